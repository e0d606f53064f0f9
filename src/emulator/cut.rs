//! A split of the vertices in two, and the traffic between the sides.

use std::sync::Arc;

use super::Traffic;
use crate::graph::Graph;

/// One side of a cut. The other side is every other vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut(Arc<[bool]>);

/// What crossed a [`Cut`] in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CutLoad {
    /// How many edges have an end on each side.
    pub edges: u64,
    /// The bits on those edges, in both directions.
    pub bits: u64,
}

impl Cut {
    /// The cut with these vertices on one side. Panics if the graph lacks one of them.
    pub fn new(graph: &Graph, side: impl IntoIterator<Item = usize>) -> Self {
        let mut members = vec![false; graph.vertex_count()];
        side.into_iter().for_each(|vertex| members[vertex] = true);
        Self(members.into())
    }

    /// Whether a vertex is on this side.
    pub fn contains(&self, vertex: usize) -> bool {
        self.0.get(vertex) == Some(&true)
    }

    /// The bits that crossed the cut in one round, in both directions.
    pub fn bits(&self, traffic: &Traffic) -> u64 {
        let crossing = traffic.messages().filter(|m| self.separates(m.from(), m.to()));
        crossing.map(|message| message.length()).sum()
    }

    pub(crate) fn edges(&self, graph: &Graph) -> u64 {
        graph.edges().filter(|&(u, v)| self.separates(u, v)).count() as u64
    }

    pub(crate) fn separates(&self, u: usize, v: usize) -> bool {
        self.contains(u) != self.contains(v)
    }
}
