//! The search for a graph that breaks a bound.

#[cfg(all(feature = "cli", unix))]
mod commands;
mod coverage;
mod faults;
mod figures;
#[cfg(all(feature = "cli", unix))]
#[allow(dead_code, reason = "it is shared with the tests of the other commands")]
#[path = "../cli/scratch.rs"]
mod scratch;

use congest::algorithms::{Algorithm, Parameters};
use congest::experiments::Search;
use congest::{Graph, RunError, Runnable, Settings};

type Made = Result<Box<dyn Runnable>, RunError>;

fn built_in(name: &str) -> impl Fn(&Graph) -> Made + Sync + use<> {
    let algorithm: Algorithm = name.parse().unwrap();
    move |graph| algorithm.program(graph, &Parameters::default())
}

fn seeded(search: &Search, seed: u64, threads: usize) -> Search {
    let mut settings = Settings::default();
    (settings.seed, settings.threads, settings.max_rounds) = (seed, threads.try_into().ok(), 100);
    search.clone().with_settings(settings)
}

fn dimacs(graph: &Graph) -> String {
    let mut text = Vec::new();
    congest::formats::write_dimacs(graph, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}
