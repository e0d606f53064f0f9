//! Why a stored run cannot be used.

use crate::emulator::{Round, RunError};
use crate::graph::printable;

/// Why a transcript could not be read, or is not believed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TranscriptError {
    /// The input cannot be read, is no transcript, or has a version from the future.
    #[error("{}: {}", printable(.name), printable(.cause))]
    #[non_exhaustive]
    Unreadable {
        /// The name of the input.
        name: String,
        /// What is wrong with it.
        cause: String,
        /// Whether it is another kind of file altogether.
        is_foreign: bool,
    },
    /// It starts as a transcript, but is malformed, cut, or not what its program does.
    #[error("{}, line {line}{}: {cause}", printable(.name), in_round(*.round))]
    #[non_exhaustive]
    False {
        /// The name of the input.
        name: String,
        /// The first line at fault, from 1.
        line: u64,
        /// The round of that line, or the last before it. The header has none.
        round: Option<Round>,
        /// What is wrong there.
        cause: String,
    },
    /// The program that was given for the replay failed, or an observer did.
    #[error(transparent)]
    Run(#[from] RunError),
}

fn in_round(round: Option<Round>) -> String {
    round.map_or(", before round 1".into(), |round| format!(", round {round}"))
}

impl From<std::io::Error> for TranscriptError {
    fn from(error: std::io::Error) -> Self {
        // An observer can only fail with an I/O error, so the replay's check hides in one.
        error.downcast().unwrap_or_else(|error| RunError::Observer(error).into())
    }
}

pub(super) type Result<T> = std::result::Result<T, TranscriptError>;

/// A line or word of a transcript, short and safe enough to quote.
pub(super) fn excerpt(text: impl AsRef<[u8]>) -> String {
    const MOST_BYTES: usize = 200;
    let text = text.as_ref();
    let start = String::from_utf8_lossy(&text[..text.len().min(MOST_BYTES)]);
    printable(&start).into_owned() + if text.len() > MOST_BYTES { "…" } else { "" }
}
