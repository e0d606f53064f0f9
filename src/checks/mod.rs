//! Is this output right? A check looks at a run, and never changes it.

mod coloring;
mod distances;
mod inspection;
mod judge;
mod leader;
mod matching;
mod mis;
mod mst;
mod named;
mod optimum;
mod outputs;
mod vertex_cover;

pub use crate::emulator::{Cut, CutLoad, Flaw, Judgement};
pub use inspection::Inspection;
pub use judge::{Judge, JudgeError};
pub use named::{Check, UnknownCheck};
