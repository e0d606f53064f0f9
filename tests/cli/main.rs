//! The `congest` command, run as a user runs it.

#![cfg(feature = "cli")]

mod docs;
mod errors;
mod files;
mod real_graphs;
mod scratch;
#[cfg(unix)]
mod shell;
mod snapshot;
mod stored;
mod views;
