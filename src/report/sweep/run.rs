//! What a sweep keeps of one run.

use std::io;

use crate::algorithms::Algorithm;
use crate::emulator::{About, Observer, Outcome, Results, Setup, Value};
use crate::emulator::{add_column, summary};
use crate::graph::Generator;
use crate::wire::log_n;

#[derive(Clone, Debug)]
pub(super) struct Run {
    pub(super) generator: Generator,
    pub(super) vertices: u64,
    pub(super) edges: u64,
    pub(super) max_degree: u64,
    pub(super) budget: Option<u64>,
    /// The least whole c for which c·⌈log₂ n⌉ bits hold every message.
    pub(super) least_c: u64,
    pub(super) about: About,
    pub(super) is_built_in: bool,
    pub(super) outcome: Outcome,
    pub(super) row: Vec<(String, Value)>,
}

impl Run {
    fn new(generator: &Generator, setup: &Setup, outcome: &Outcome) -> Self {
        let (graph, max_degree) = (setup.graph, setup.graph.max_degree() as u64);
        let least_c = outcome.totals.max_bits.div_ceil(log_n(graph.vertex_count()));
        let ours: [(String, Value); 4] = [
            ("family".into(), generator.family().name().into()),
            ("seed".into(), generator.seed().into()),
            ("max_degree".into(), max_degree.into()),
            ("least_c".into(), least_c.into()),
        ];
        let mut row = ours.to_vec();
        for (name, value) in summary(setup, outcome) {
            add_column(&mut row, name, value);
        }
        // `least_c` is a conclusion, so it comes last.
        row[ours.len() - 1..].rotate_left(1);
        Self {
            generator: generator.clone(),
            vertices: graph.vertex_count() as u64,
            edges: graph.edge_count() as u64,
            max_degree,
            budget: setup.budget(),
            least_c,
            about: setup.about.clone(),
            is_built_in: Algorithm::of(setup).is_some(),
            outcome: outcome.clone(),
            row,
        }
    }

    pub(super) fn cell(&self, name: &str) -> Option<&Value> {
        self.row.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    pub(super) fn counts_iterations(&self) -> bool {
        self.cell("max_iterations").is_some()
    }

    pub(super) fn max_iterations(&self) -> Option<u64> {
        self.cell("max_iterations")?.as_count()
    }

    pub(super) fn iteration_bound(&self) -> Option<u64> {
        self.cell("iteration_bound")?.as_count()
    }
}

/// Adds the run that it sees to `runs`.
pub(super) struct Witness<'a> {
    pub(super) generator: &'a Generator,
    pub(super) runs: &'a mut Vec<Run>,
}

impl Observer for Witness<'_> {
    fn reads_fields(&self) -> bool {
        false
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, _: &dyn Results) -> io::Result<()> {
        self.runs.push(Run::new(self.generator, setup, outcome));
        Ok(())
    }
}
