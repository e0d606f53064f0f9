//! Is this output right? A check looks at a run, and never changes it.

mod inspection;
mod judge;

pub use crate::emulator::{Cut, CutLoad, Flaw, Judgement};
pub use inspection::Inspection;
pub use judge::{Judge, JudgeError};
