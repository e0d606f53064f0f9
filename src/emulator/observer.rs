//! The one stream that every report and the transcript are made from.

use std::any::TypeId;
use std::io;

use num_rational::BigRational;

use super::{About, Cut, Insight, Outcome, Settings, Traffic, Value};
use crate::graph::{Graph, Ids};

/// Sees a run go by, one round at a time. An error from any method ends the run.
#[allow(unused_variables)]
pub trait Observer {
    /// Called before the first round.
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        Ok(())
    }

    /// Whether this observer reads the kinds and fields of messages. If no observer does, the run
    /// is faster, and only violations have them. Asked after [`begin`](Self::begin).
    fn reads_fields(&self) -> bool {
        true
    }

    /// Whether this observer reads what is [paid](Results::paid) over each edge, which costs time
    /// and memory. Asked after [`begin`](Self::begin).
    fn reads_payments(&self) -> bool {
        false
    }

    /// The vertices that this observer wants [insights](Self::insight) into.
    /// Asked after [`begin`](Self::begin).
    fn watched(&self) -> Vec<usize> {
        Vec::new()
    }

    /// Called for every round, silent ones too.
    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        Ok(())
    }

    /// Called for every step of a vertex that any observer watches, after the step's round.
    fn insight(&mut self, insight: &Insight) {}

    /// Called after the last round, unless a node failed.
    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        Ok(())
    }
}

/// What is being run, on what, and how.
#[derive(Clone, Debug)]
pub struct Setup<'a> {
    /// The network.
    pub graph: &'a Graph,
    /// The program.
    pub about: About,
    /// The rules.
    pub settings: Settings,
    /// Whether the vertices have ids, and with them random sources.
    pub(crate) seeded: bool,
    /// Tells a built-in program from another of the same name.
    pub(crate) program_type: Option<TypeId>,
    /// The name of the check, in `begin` and `end`.
    pub(crate) check: Option<String>,
    /// The cut that is measured, in `begin` and `end`.
    pub(crate) cut: Option<Cut>,
}

impl<'a> Setup<'a> {
    pub(crate) fn new(graph: &'a Graph, about: About, settings: Settings, seeded: bool) -> Self {
        Self { graph, about, settings, seeded, program_type: None, check: None, cut: None }
    }

    /// The budget in bits, unless it is `none`.
    pub fn budget(&self) -> Option<u64> {
        self.settings.budget.bits(self.graph.vertex_count())
    }

    /// How the vertices got their ids. An anonymous program ignores the graph's.
    pub(crate) fn ids(&self) -> Ids {
        if self.seeded { self.graph.ids() } else { Ids::Order }
    }

    /// The id that a vertex was told, or its place in vertex order if it was told none.
    pub fn id(&self, vertex: usize) -> usize {
        if self.seeded { self.graph.id(vertex) } else { vertex }
    }

    /// For each vertex, whether it is a root: the [one that is set](Settings::root), or the one
    /// that the program's parameter `root` names, or else the first of its component.
    pub fn roots(&self) -> Vec<bool> {
        let graph = self.graph;
        match self.settings.root.or_else(|| graph.find(self.about.parameter("root")?)) {
            Some(root) => graph.vertices().map(|vertex| vertex == root).collect(),
            None => graph.vertices().zip(graph.components()).map(|(v, first)| v == first).collect(),
        }
    }
}

/// What each vertex came to. It is worked out on demand, since a graph can be large.
/// A run that did not finish has no results: every value is absent.
pub trait Results {
    /// The round in which the vertex halted: 0 for before the first, `None` if it never did.
    fn halted(&self, vertex: usize) -> Option<u32>;

    /// The vertex's [output](super::Node::output).
    fn output(&self, vertex: usize) -> Value;

    /// The vertex's [answer](super::Program::answer), which is what a check reads.
    fn answer(&self, vertex: usize) -> Value {
        self.output(vertex)
    }

    /// δ(e) for the edge at a vertex's port, in the user's units. Only the vertex covers have it,
    /// and only if an observer [asks](Observer::reads_payments).
    fn paid(&self, vertex: usize, port: usize) -> Option<BigRational> {
        let _ = (vertex, port);
        None
    }

    /// The vertex's [columns](super::Program::columns).
    fn columns(&self, vertex: usize) -> Vec<(String, Value)> {
        vec![("output".into(), self.output(vertex))]
    }
}
