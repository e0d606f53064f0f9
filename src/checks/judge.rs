//! What every check is.

use crate::emulator::{Findings, Flaw, Results, Setup};

/// Decides whether the outputs of a finished run solve a problem.
pub trait Judge: Send + Sync {
    /// What the summary's `check` column says.
    fn name(&self) -> &str;

    /// The facts that [`judge`](Self::judge) reports, so that their columns stand in every summary.
    fn figures(&self) -> &[&str] {
        &[]
    }

    /// Judges each vertex's [answer](Results::answer), and returns the figures of a right result.
    fn judge(&self, setup: &Setup, results: &dyn Results) -> Result<Findings, JudgeError>;
}

/// Why a [`Judge`] did not pass a result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JudgeError {
    /// The result is wrong.
    Wrong(Flaw),
    /// The judge itself failed, for this reason, and gives no verdict.
    Failed(String),
}

impl From<Flaw> for JudgeError {
    fn from(flaw: Flaw) -> Self {
        Self::Wrong(flaw)
    }
}
