//! The named checks: on wrong outputs of every sort, and against brute force.

mod brute_force;
mod built_in;
mod optimum;
mod wrong;

use std::io;

use congest::algorithms::Leader;
use congest::checks::{Check, Flaw, Judge, JudgeError};
use congest::wire::Codec;
use congest::{Findings, Graph, GraphBuilder, Observer, Results, Runnable, Settings, Setup, Value};
use serde_json::Value as Json;

/// What a run might have come to.
struct Outputs<'a>(&'a [Json]);

impl Results for Outputs<'_> {
    fn halted(&self, _: usize) -> Option<u32> {
        Some(0)
    }

    fn output(&self, vertex: usize) -> Value {
        Value::json(&self.0[vertex])
    }
}

/// Lends the setup of a run with ids, which only a run can make.
fn with_setup<T>(graph: &Graph, action: impl FnOnce(&Setup) -> T) -> T {
    struct Borrower<F, T>(Option<F>, Option<T>);
    impl<F: FnOnce(&Setup) -> T, T> Observer for Borrower<F, T> {
        fn begin(&mut self, setup: &Setup) -> io::Result<()> {
            self.1 = self.0.take().map(|action| action(setup));
            Ok(())
        }
    }
    let mut borrower = Borrower(Some(action), None);
    Leader::new(graph, Codec::Gamma)
        .run(graph, &Settings::default(), &mut [&mut borrower])
        .unwrap();
    borrower.1.unwrap()
}

fn judge(check: Check, setup: &Setup, outputs: &[Json]) -> Result<Findings, Flaw> {
    assert_eq!(outputs.len(), setup.graph.vertex_count());
    check.judge(setup, &Outputs(outputs)).map_err(|error| match error {
        JudgeError::Wrong(flaw) => flaw,
        other => panic!("a named check always has a verdict: {other:?}"),
    })
}

/// The check's figures, in its order, with `-` for null.
fn figures(check: Check, findings: &Findings) -> String {
    let figure = |name: &&str| match findings.get(name).unwrap() {
        value if value.is_null() => "-".into(),
        value => value.to_string(),
    };
    check.figures().iter().map(figure).collect::<Vec<_>>().join(" ")
}

/// A graph from words: `a` is a vertex, `a=2` one with a weight, `a-b` an edge, `a-b=2` likewise.
fn graph(words: &str) -> Graph {
    let mut builder = GraphBuilder::new();
    for word in words.split_whitespace() {
        let (name, weight) = word.split_once('=').map_or((word, None), |(n, w)| (n, Some(w)));
        match (name.split_once('-'), weight) {
            (Some((u, v)), Some(weight)) => builder.weighted_edge(u, v, weight),
            (Some((u, v)), None) => builder.edge(u, v),
            (None, weight) => builder.vertex(name).unwrap().weight(name, weight.unwrap_or("1")),
        }
        .unwrap();
    }
    builder.build().unwrap()
}
