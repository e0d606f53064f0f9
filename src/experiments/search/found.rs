//! What a search comes to, and what it tells on the way.

use std::fmt;
use std::ops::RangeInclusive;

use super::Search;
use crate::emulator::{Ending, Outcome, RunError, RunWarning, Settings, Value};
use crate::graph::Graph;

/// The result of a [`Search`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Found {
    /// What can be said.
    pub verdict: Verdict,
    /// Whether every case was run. A search that stops at a failure has not run them all.
    pub exhaustive: bool,
    /// How many runs were made before shrinking, of all sizes.
    pub runs: u64,
    /// How many of those the program refused, so that they tested nothing.
    pub refused: u64,
    /// The numbers of vertices of which every case was run and passed.
    pub settled: Option<RangeInclusive<usize>>,
    /// The greatest value that was found, when maximising.
    pub best: Option<Value>,
    /// The graph that fails, or else the one with the best value.
    pub witness: Option<Witness>,
    /// Whether the progress callback ended the search early.
    pub interrupted: bool,
    /// Those of the first run that had any.
    pub warnings: Vec<RunWarning>,
    pub(crate) search: Search,
    /// Whether the seed could matter to any run.
    pub(crate) is_seeded: bool,
    /// Whether any run showed that its outputs were checked.
    pub(crate) has_check: bool,
    /// The numbers of vertices that were allowed, unless the graphs were given.
    pub(crate) sizes: Option<RangeInclusive<usize>>,
    /// The caller's name for the witness's [source](Witness::source).
    pub(crate) source: Option<String>,
}

/// What a search can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The run fails on the witness.
    Refuted,
    /// Every allowed graph up to the size was run, and none failed.
    Holds,
    /// No run failed. That says nothing of the graphs that were not tried.
    NoneFound,
    /// The witness has the greatest value that was seen.
    BestFound,
}

/// How a run fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// A message is over the budget of its graph.
    Violation,
    /// The result does not pass a check.
    WrongOutput,
    /// A node crashed, hung or broke a rule of the model.
    ProgramFailed,
    /// The run had not ended at the round limit.
    RoundLimit,
}

/// A graph that a search found, with all that it takes to run on it again.
#[derive(Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The graph, with its ids and ports. Its labels are 1 to n, unless it came from a given graph
    /// whose labels matter.
    pub graph: Graph,
    /// The settings of its run, with the seed that it needs.
    pub settings: Settings,
    /// How its run fails, unless it only has the best value.
    pub failure: Option<Failure>,
    /// Its run.
    pub result: Result<Outcome, RunError>,
    /// The numbers of vertices and of edges before shrinking.
    pub shrunk_from: (usize, usize),
    /// Whether shrinking went on until the failure survives no step: removing a vertex or an edge,
    /// or halving a weight.
    pub is_minimal: bool,
    /// Which of the given graphs it came from, counted from 0.
    pub source: Option<u64>,
}

/// How far a search has come.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The runs so far, without shrinking.
    pub runs: u64,
    /// How many there will be if none fails, if that is known.
    pub planned: Option<u64>,
    /// The size of the graphs that are being tried, or of the one that is being shrunk.
    pub vertices: usize,
    /// The greatest value so far, when maximising.
    pub best: Option<Value>,
    /// Whether the search is over, and its witness is being shrunk.
    pub is_shrinking: bool,
}

impl Found {
    /// How the witness's run fails, if it does.
    pub fn failure(&self) -> Option<Failure> {
        self.witness.as_ref()?.failure
    }
}

impl Verdict {
    /// Its name as text: `refuted`, `holds`, `none-found` or `best-found`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Refuted => "refuted",
            Self::Holds => "holds",
            Self::NoneFound => "none-found",
            Self::BestFound => "best-found",
        }
    }
}

impl Failure {
    /// Its name as text: `violation`, `wrong-output`, `program-failed` or `round-limit`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Violation => "violation",
            Self::WrongOutput => "wrong-output",
            Self::ProgramFailed => "program-failed",
            Self::RoundLimit => "round-limit",
        }
    }

    /// A violation that was only recorded is no failure.
    pub(crate) fn of(outcome: &Outcome) -> Option<Self> {
        match outcome.ending {
            Ending::Stopped => Some(Self::Violation),
            Ending::RoundLimit => Some(Self::RoundLimit),
            Ending::Finished => wrong_result(outcome).map(|_| Self::WrongOutput),
        }
    }
}

/// What the program's own check or the inspection's found wrong.
pub(crate) fn wrong_result(outcome: &Outcome) -> Option<&str> {
    let flaw = || Some(&outcome.check.as_ref()?.flaw.as_ref()?.cause);
    outcome.wrong_output.as_ref().or_else(flaw).map(String::as_str)
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
