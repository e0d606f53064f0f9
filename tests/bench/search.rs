//! The speed and memory of a search, and the figures that it must reach.

use congest::algorithms::VertexCover;
use congest::experiments::Search;
use congest::wire::Codec;
use congest::{Graph, GraphBuilder, RunError, Runnable, Settings};
use serde_json::Value;

use crate::measure::Target::{AtLeast, AtMost};
use crate::measure::{best, peak, seconds, wall};
use crate::{Bench, congest};

const SECTION_3: &str = "--algorithm vertex-cover-local";

fn section_4(graph: &Graph) -> Result<Box<dyn Runnable>, RunError> {
    Ok(Box::new(VertexCover::new(graph, Default::default(), Codec::Gamma)))
}

fn on_threads(threads: usize) -> Settings {
    let mut settings = Settings::default();
    settings.threads = threads.try_into().ok();
    settings
}

/// Builds every labelled graph of six vertices, and runs section 4 on it.
fn bare_loop() -> u64 {
    let pairs = Vec::from_iter((1..=6).flat_map(|u| (u + 1..=6).map(move |v| (u, v))));
    let settings = on_threads(1);
    let longest = |chosen: u32| {
        let mut builder = GraphBuilder::new();
        (1..=6).for_each(|vertex| _ = builder.vertex(vertex).unwrap());
        let edges = pairs.iter().enumerate().filter(|(at, _)| chosen >> at & 1 == 1);
        edges.for_each(|(_, (u, v))| _ = builder.edge(u, v).unwrap());
        let graph = builder.build().unwrap();
        section_4(&graph).unwrap().run(&graph, &settings, &mut []).unwrap().totals.max_bits
    };
    (0..1 << pairs.len()).map(longest).max().unwrap()
}

fn search(options: &str) -> std::process::Command {
    congest(&Vec::from_iter(["search"].into_iter().chain(options.split(' '))))
}

fn found(options: &str) -> Value {
    serde_json::from_slice(&search(options).args(["--format", "json"]).output().unwrap().stdout)
        .unwrap()
}

impl Bench {
    pub(crate) fn search(&mut self) {
        let timed = |vertices, threads| {
            let search = Search::new(vertices).maximizing("max_bits");
            seconds(|| search.with_settings(on_threads(threads)).run(section_4).unwrap())
        };
        let [bare, one, two] = best(7, [&|| seconds(bare_loop), &|| timed(6, 1), &|| timed(6, 2)]);
        self.scores.times(
            "bare loop / search, all graphs of 6 vertices",
            [bare, one],
            AtLeast(0.8),
        );
        self.scores.times("that search on one thread / on two", [one, two], AtLeast(1.6));
        let guided = best(3, [&|| timed(12, 1), &|| timed(12, 2)]);
        self.scores.times("a guided search on one thread / on two", guided, AtLeast(1.6));

        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bench/brief.py");
        let with = |mode| {
            let program = shell_words::join(["python3", script, mode]);
            let mut search = search("--vertices 6 --maximize rounds --runs 500 --threads 1");
            wall(search.args(["--program", &program]))
        };
        let times = best(2, [&|| with("anew"), &|| with("reset")]);
        self.scores.times("a program started anew / one that is reset", times, AtLeast(10.0));

        let [short, long] = [40_000, 400_000]
            .map(|runs| peak(&mut search(&format!("--vertices 10 --runs {runs}"))));
        let detail = format!("{:.1} MB / {:.1} MB", long / 1e6, short / 1e6);
        self.scores.add(
            "memory for 400,000 runs / for 40,000",
            long / short,
            AtMost(1.25),
            &detail,
        );
    }

    /// These need an optimised build, but no clock.
    pub(crate) fn worst_cases(&mut self) {
        let most = |options: &str, column, n| {
            found(&format!("{options} --maximize {column} --vertices {n}"))["best"]
                .as_f64()
                .unwrap()
        };
        let all = [6, 7].map(|n| most(&format!("{SECTION_3} --exhaustive"), "max_bits", n));
        assert_eq!(all, [28.0; 2]);
        assert_eq!(
            ["max_bits", "rounds"].map(|column| most("--exhaustive", column, 6)),
            [5.0, 16.0]
        );
        assert_eq!(found("--vertices 6")["verdict"], "holds");

        // No graph gives more than these; docs/search.md says why.
        for (n, ceiling) in [(8, 40.0), (12, 64.0), (16, 78.0), (32, 190.0)] {
            let (what, bits) =
                (format!("section 3's bits on {n} vertices"), most(SECTION_3, "max_bits", n));
            self.scores.add(&what, bits, AtLeast(ceiling), "");
        }
        let rounds = most("--algorithm leader", "rounds", 24);
        self.scores.add("leader's rounds on 24 vertices", rounds, AtLeast(24.0), "");
    }
}
