//! What a check made of a run's outputs.

use super::Findings;

/// The verdict of a [check](crate::checks).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Judgement {
    /// The check's name.
    pub name: String,
    /// Whether the outputs are right, or `None` if the run did not finish.
    pub correct: Option<bool>,
    /// The check's figures. They are null unless the outputs are right.
    pub findings: Findings,
    /// What is wrong, if anything is.
    pub flaw: Option<Flaw>,
}

/// Why outputs are wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flaw {
    /// A sentence that names the vertices.
    pub cause: String,
    /// The vertices that show it.
    pub vertices: Vec<usize>,
}

impl Flaw {
    /// A flaw with this cause, which these vertices show.
    pub fn new(cause: impl Into<String>, vertices: impl IntoIterator<Item = usize>) -> Self {
        Self { cause: cause.into(), vertices: vertices.into_iter().collect() }
    }
}
