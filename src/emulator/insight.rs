//! What a watched vertex reveals about itself. It goes to observers, never to other vertices.

use num_rational::BigRational;

/// A vertex's state for display, as [`Node::portray`](super::Node::portray) describes it.
#[doc(alias("State", "NodeState", "Gauges"))]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Portrait {
    pub(crate) gauges: Vec<(&'static str, BigRational)>,
    pub(crate) mark: Option<&'static str>,
}

impl Portrait {
    /// Shows a quantity. The page draws a vertex's gauges as bars on one scale.
    pub fn gauge(&mut self, name: &'static str, value: BigRational) {
        self.gauges.push((name, value));
    }

    /// Singles the vertex out with a word, such as `cover` or `leader`.
    pub fn mark(&mut self, word: &'static str) {
        self.mark = Some(word);
    }
}

/// The trace of one step of a watched vertex: its explanations, and its state afterwards.
#[doc(alias("Trace", "StepTrace", "Explanation"))]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Insight {
    pub(crate) vertex: usize,
    pub(crate) round: u32,
    pub(crate) sentences: Vec<String>,
    /// For each sentence, the neighbour that it is about.
    pub(crate) subjects: Vec<Option<usize>>,
    pub(crate) portrait: Portrait,
    /// Whether the vertex never steps again.
    pub(crate) halts: bool,
    /// Whether the vertex halted without sending, after it had read the mail of `round`.
    pub(crate) is_epilogue: bool,
}

impl Insight {
    /// The vertex.
    pub fn vertex(&self) -> usize {
        self.vertex
    }

    /// The round of the step, or 0 for the state before the run. A step that halts without
    /// sending belongs to the round before, so a vertex can have two insights in one round.
    pub fn round(&self) -> u32 {
        self.round
    }

    /// What the vertex [explained](super::Outbox::explain), with neighbours' labels filled in.
    pub fn sentences(&self) -> &[String] {
        &self.sentences
    }

    /// The vertex's [gauges](Portrait::gauge) after the step.
    pub fn gauges(&self) -> &[(&'static str, BigRational)] {
        &self.portrait.gauges
    }

    /// The vertex's [mark](Portrait::mark) after the step.
    pub fn mark(&self) -> Option<&'static str> {
        self.portrait.mark
    }
}
