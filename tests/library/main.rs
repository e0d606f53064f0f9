//! The library through its public API.

mod emulator;
mod exactness;
mod forgeries;
mod knowledge;
#[path = "../reference/mod.rs"]
mod reference;
mod scripted;
mod snapshots;
mod transcripts;
mod vectors;
mod verdicts;
mod wire;
