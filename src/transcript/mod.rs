//! A run as plain text that a person can read, git can diff and a stranger can check.
//!
//! [`of`] gives a run's transcript as a string, and a [`Recorder`] streams it to a file. A stored
//! [`Transcript`] can be verified, played to observers, or compared with another.
//!
//! ```
//! use congest::transcript::{self, Transcript};
//! use congest::{Graph, Settings, algorithms::VertexCover, wire::Codec};
//!
//! let graph = Graph::from_edges([("a", "b"), ("b", "c")])?;
//! let program = VertexCover::new(&graph, "1/2".parse()?, Codec::Gamma);
//! let text = transcript::of(&graph, &program, &Settings::default())?;
//! assert!(text.contains("\n2 b -> a degree d=2 3 011\n"));
//! assert!(Transcript::read(text.as_bytes(), "true")?.verify(&mut [])?.outcome.is_ok());
//!
//! let forged = text.replace("2 b -> a degree d=2 3 011", "2 b -> a degree d=1 3 010");
//! assert!(Transcript::read(forged.as_bytes(), "forged")?.verify(&mut []).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod body;
mod budget;
pub(crate) mod diff;
mod error;
mod header;
mod index;
mod input;
mod lines;
mod playback;
mod recorder;
mod replay;
mod stored;
mod syntax;

pub use diff::Diff;
pub use error::TranscriptError;
pub use recorder::Recorder;
pub use stored::{Transcript, Verdict};

use crate::emulator::{RunError, Runnable, Settings};
use crate::graph::Graph;

/// The first line of every transcript is this, and then the version.
const MAGIC: &str = "congest transcript ";
/// The newest format. Every older one is read, and is written for as long as it holds the run.
const VERSION: u32 = 2;
/// Room for a message of 2²⁴ bits with its fields.
const MAX_LINE_BYTES: usize = 64 << 20;
/// The word before the length of a message that is a violation.
const OVER_BUDGET: &str = "over-budget";

/// Runs a program and returns its transcript. A run that breaks the budget has one too.
pub fn of(graph: &Graph, program: &dyn Runnable, settings: &Settings) -> Result<String, RunError> {
    let mut text = Vec::new();
    program.run(graph, settings, &mut [&mut Recorder::new(&mut text)])?;
    Ok(String::from_utf8(text).map_err(std::io::Error::other)?)
}
