//! How `search` and `sweep worst` search.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use crate::experiments::{self, Search};
use crate::graph::{counted, grouped, printable};
use crate::report::shown;

use crate::cli::progress::Progress;
use crate::cli::signals;

/// A program in another language is slower by far.
const EXTERNAL_RUNS: u64 = 2_000;
const UPDATE: Duration = Duration::from_millis(50);

#[derive(clap::Args, Default, PartialEq)]
pub(crate) struct SearchOptions {
    /// Find the graph of exactly N vertices with the greatest value in this column of the summary
    #[arg(long, value_name = "COLUMN", help_heading = "Search")]
    maximize: Option<String>,

    /// How many runs to spend before shrinking [default: 50000; with --program, 2000]
    #[arg(long, value_name = "R", help_heading = "Search")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    runs: Option<u64>,

    /// Try every case, up to 2³² of them [default: if they all fit in --runs]
    #[arg(long, help_heading = "Search")]
    exhaustive: bool,

    /// Try connected graphs only
    #[arg(long, help_heading = "Search")]
    connected: bool,

    /// Try only graphs with no greater degree
    #[arg(long, value_name = "D", help_heading = "Search")]
    max_degree: Option<usize>,
}

impl SearchOptions {
    /// A search of up to so many vertices, or else of given graphs.
    pub(crate) fn search(&self, vertices: Option<usize>, is_external: bool) -> Search {
        let search = Search::new(vertices.unwrap_or_default());
        let search = self.maximize.as_deref().into_iter().fold(search, Search::maximizing);
        let runs = self.runs.or(vertices.and(is_external.then_some(EXTERNAL_RUNS)));
        let search = runs.into_iter().fold(search, Search::with_runs);
        let search = self.max_degree.into_iter().fold(search, Search::with_max_degree);
        search.with_exhaustive(self.exhaustive).with_connected(self.connected)
    }
}

/// Shows a search's progress on a terminal, and ends the search at Ctrl-C.
pub(crate) fn watch(
    search: &Search,
) -> impl FnMut(&experiments::Progress) -> ControlFlow<()> + use<> {
    let column = printable(search.column.as_deref().unwrap_or_default()).into_owned();
    let (bar, interrupt) = (Progress::new("starting"), signals::catch_interrupt());
    let mut next = Instant::now();
    move |progress| {
        if Instant::now() >= next {
            next = Instant::now() + UPDATE;
            let doing = match &progress.best {
                _ if progress.is_shrinking => "shrinking".into(),
                Some(best) => format!("best {column} {}", shown(best)),
                None => "no failure".into(),
            };
            let (runs, size) = (grouped(progress.runs), counted(progress.vertices, "vertex"));
            let text = format!("{doing}, {size}, run {runs}");
            match progress.planned {
                Some(all) => bar.set(progress.runs, all, || text),
                None => bar.say(text),
            }
        }
        match interrupt.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }
}
