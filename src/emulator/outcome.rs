//! How a run ended, and what it added up to.

use std::io;

use super::{CutLoad, Findings, Judgement, Load, Remedy, Round, Traffic, Violation};
use crate::graph::{grouped, printable, quoted};

/// The sums of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// How many rounds it took.
    pub rounds: u32,
    /// How many messages were sent.
    pub messages: u64,
    /// The sum of their lengths.
    pub total_bits: u64,
    /// The length of the longest.
    pub max_bits: u64,
    /// How many were longer than the budget.
    pub violations: u64,
    /// The rounds that it would take if long messages were cut into pieces that fit.
    pub split_rounds: u64,
}

impl Totals {
    pub(crate) fn add(&mut self, traffic: &Traffic) {
        let load: Load = traffic.load();
        self.rounds += 1;
        self.messages += load.messages;
        self.total_bits += load.total_bits;
        self.max_bits = self.max_bits.max(load.max_bits);
        self.violations += load.violations;
        self.split_rounds += traffic.budget.map_or(1, |cap| load.max_bits.div_ceil(cap).max(1));
    }
}

/// Why a run is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// Every vertex halted, or sleeps with nothing in flight.
    Finished,
    /// A message broke the budget, under [`OnOverflow::Stop`](super::OnOverflow::Stop).
    Stopped,
    /// It needed more than [`max_rounds`](super::Settings::max_rounds).
    RoundLimit,
}

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Why it is over.
    pub ending: Ending,
    /// Its sums, up to and including the message that stopped it.
    pub totals: Totals,
    /// The first message over the budget.
    pub violation: Option<Violation>,
    /// What the program's [check](super::Program::check) found, if the run finished and passed.
    pub findings: Findings,
    /// What is wrong with the result, if the program's own check failed or its proven bound broke.
    pub wrong_output: Option<String>,
    /// How many vertices never took a step.
    pub unstarted: usize,
    /// What the user should know, though it does not fail the run.
    pub warnings: Vec<RunWarning>,
    /// The verdict of the [inspection](crate::checks::Inspection)'s check, if there was one.
    pub check: Option<Judgement>,
    /// What crossed the inspection's cut, if there was one.
    pub cut: Option<CutLoad>,
}

impl Outcome {
    /// An outcome with nothing more to tell.
    pub(crate) fn new(ending: Ending, totals: Totals) -> Self {
        Self {
            ending,
            totals,
            violation: None,
            findings: Findings::new(),
            wrong_output: None,
            unstarted: 0,
            warnings: Vec::new(),
            check: None,
            cut: None,
        }
    }

    /// Whether the run finished within the budget, with a result that passed every check.
    pub fn is_ok(&self) -> bool {
        self.ending == Ending::Finished
            && self.violation.is_none()
            && self.wrong_output.is_none()
            && self.check.as_ref().is_none_or(|check| check.correct == Some(true))
    }

    /// The ending as summaries and transcripts give it.
    pub(crate) fn word(&self) -> &'static str {
        match self.ending {
            Ending::Finished if self.wrong_output.is_some() => "wrong-output",
            Ending::Finished => "finished",
            Ending::Stopped => "stopped",
            Ending::RoundLimit => "round-limit",
        }
    }
}

/// Something about a run that is no failure, but should be said.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RunWarning {
    /// Some vertices never started, since no message reached them.
    #[error("{}", never_started(*.count, .first))]
    #[non_exhaustive]
    Unstarted {
        /// How many.
        count: usize,
        /// The label of the first.
        first: String,
    },
    /// A program in another language gave all its answers, but did not end well.
    #[error("{}", lines(.cause))]
    #[non_exhaustive]
    Program {
        /// What it did.
        cause: String,
        /// What might help.
        remedy: Option<Remedy>,
    },
}

fn never_started(count: usize, first: &str) -> String {
    let first = quoted(first);
    match count {
        1 => format!("vertex {first} never took a step, since no message reached it"),
        _ => format!(
            "{} vertices never took a step, since no message reached them; the first is {first}",
            grouped(count)
        ),
    }
}

/// Why a run has no outcome.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The run cannot start: its settings do not fit the program or the graph.
    #[error("{0}")]
    Refused(String),
    /// The run cannot start, since the memory for it cannot be had.
    #[error("out of memory: a run on this graph needs {} MB more", grouped(.bytes / 1_000_000))]
    #[non_exhaustive]
    OutOfMemory {
        /// About how much it needs.
        bytes: u64,
    },
    /// A node program failed, or broke a rule of the model.
    #[error("vertex {} failed in round {round}: {}", quoted(.vertex), lines(.cause))]
    #[non_exhaustive]
    Node {
        /// The vertex's label.
        vertex: String,
        /// The round of the step.
        round: Round,
        /// What went wrong.
        cause: String,
        /// What might help.
        remedy: Option<Remedy>,
    },
    /// In a [search](crate::experiments::Search), the program panicked outside a node's step.
    #[error("the program {}", lines(.cause))]
    #[non_exhaustive]
    Panic {
        /// Where, and with what message.
        cause: String,
    },
    /// The [judge](crate::checks::Judge) of the outputs failed, so there is no verdict.
    #[error("{}", lines(.cause))]
    #[non_exhaustive]
    Checker {
        /// What went wrong.
        cause: String,
    },
    /// An observer failed, as when its file cannot be written.
    #[error(transparent)]
    Observer(#[from] io::Error),
}

fn lines(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}
