//! An algorithm as a whole: it makes the nodes, and judges their results.

use super::{
    About, Auditor, Emulator, Knowledge, Node, Observer, Outcome, Remedy, RunError, Settings,
    Value, Violation,
};
use crate::graph::Graph;

/// A distributed algorithm with its parameters, which are common knowledge.
///
/// Only [`node`](Self::node) takes part in the run. The other methods are the experimenter's:
/// they come before or after it, and may see everything.
pub trait Program: 'static {
    /// What each vertex [knows](Knowledge) at the start, such as `(Identified, MaxDegree)`.
    type Knows: Knowledge;

    /// What runs at each vertex.
    type Node: Node;

    /// The name and parameters that transcripts and reports show.
    fn about(&self) -> About;

    /// The node for a vertex that knows this much.
    fn node(&self, me: Self::Knows) -> Self::Node;

    /// Refuses a run that the program cannot serve, before any node is made. An error says why.
    fn admit(&self, graph: &Graph, settings: &Settings) -> Result<(), String> {
        let _ = (graph, settings);
        Ok(())
    }

    /// Judges a finished run, from its nodes in vertex order and its number of rounds.
    /// An error says what is wrong with the result.
    fn check(&self, graph: &Graph, nodes: &[Self::Node], rounds: u32) -> Result<Findings, String> {
        let _ = (graph, nodes, rounds);
        Ok(Findings::new())
    }

    /// A vertex's cells in the `vertices` view. `halted` is shown before the last of them.
    fn columns(&self, graph: &Graph, vertex: usize, node: &Self::Node) -> Vec<(String, Value)> {
        let _ = (graph, vertex);
        vec![("output".into(), Value::json(&node.output()))]
    }

    /// A vertex's output as a [check](crate::checks) reads it, if that is not the whole output.
    fn answer(&self, node: &Self::Node) -> Value {
        Value::json(&node.output())
    }

    /// Why this program broke the budget here.
    fn advice(&self, graph: &Graph, violation: &Violation) -> Option<String> {
        let _ = (graph, violation);
        None
    }

    /// The codecs or algorithms that send less. The emulator adds the budget of
    /// [`proven_max_bits`](About::with_proven_max_bits), and drops codecs that do not beat it.
    fn remedies(&self) -> Vec<Remedy> {
        Vec::new()
    }

    /// What checks the nodes against their messages.
    #[doc(hidden)]
    fn auditor(&self, graph: &Graph) -> Option<Box<dyn Auditor<Self::Node>>> {
        let _ = graph;
        None
    }
}

/// The figures and sentences that a check reports about a correct result.
#[doc(alias("Figures", "Metrics", "CheckReport"))]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    pub(crate) facts: Vec<(String, Value)>,
    pub(crate) lines: Vec<(String, String)>,
}

impl Findings {
    /// Nothing to report.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a column to the summary and to the transcript's closing line.
    #[must_use]
    pub fn fact(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.facts.push((name.into(), value.into()));
        self
    }

    /// Adds a sentence for people, under a one-word heading.
    #[must_use]
    pub fn line(mut self, heading: &str, sentence: impl Into<String>) -> Self {
        self.lines.push((heading.into(), sentence.into()));
        self
    }

    /// The fact with this name.
    pub fn get(&self, name: &str) -> Option<&Value> {
        let fact = self.facts.iter().find(|(known, _)| known == name);
        fact.map(|(_, value)| value)
    }
}

/// Anything that runs on a graph: every [`Program`], and a program in another language.
pub trait Runnable {
    /// Runs to the end, and shows every round to the observers.
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError>;
}

impl<P: Program> Runnable for P {
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        Emulator::new(graph, self, settings)?.run(observers)
    }
}
