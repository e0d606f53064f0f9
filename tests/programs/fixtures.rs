//! Small graphs, and ways to look at a run.

use std::io;

use congest::{Graph, GraphBuilder, Observer, Outcome, Results, Setup};
use serde_json::{Value, json};

pub(crate) fn graph(n: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    let mut builder = GraphBuilder::new();
    (0..n).for_each(|vertex| _ = builder.vertex(vertex).unwrap());
    edges.into_iter().filter(|(u, v)| u != v).for_each(|(u, v)| _ = builder.edge(u, v).unwrap());
    builder.build().unwrap()
}

pub(crate) fn weighted<W: ToString>(
    n: usize,
    edges: impl IntoIterator<Item = (usize, usize, W)>,
) -> Graph {
    let mut builder = GraphBuilder::new();
    (0..n).for_each(|vertex| _ = builder.vertex(vertex).unwrap());
    for (u, v, weight) in edges.into_iter().filter(|(u, v, _)| u != v) {
        builder.weighted_edge(u, v, weight.to_string().as_str()).unwrap();
    }
    builder.build().unwrap()
}

pub(crate) fn path(n: usize) -> Graph {
    graph(n, (1..n).map(|v| (v - 1, v)))
}

/// Collects what each vertex came to.
#[derive(Default)]
pub(crate) struct Outputs {
    pub(crate) values: Vec<Value>,
    pub(crate) proven_max_bits: Option<u64>,
}

impl Observer for Outputs {
    fn end(&mut self, setup: &Setup, _: &Outcome, results: &dyn Results) -> io::Result<()> {
        self.values = setup.graph.vertices().map(|v| json!(results.output(v))).collect();
        self.proven_max_bits = setup.about.proven_max_bits();
        Ok(())
    }
}

pub(crate) fn snapshot(name: &str, text: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../snapshots/programs");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}

/// A node program that is a shell script.
#[cfg(unix)]
pub(crate) fn script(text: &str) -> congest::External {
    congest::External::new(&shell_words::join(["sh", "-c", text])).unwrap()
}
