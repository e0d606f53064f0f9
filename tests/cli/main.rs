//! The `congest` command, run as a user runs it.

#![cfg(feature = "cli")]

mod checks;
mod docs;
mod errors;
mod files;
mod help;
#[cfg(unix)]
mod knowledge;
#[cfg(unix)]
mod own;
mod real_graphs;
mod reports;
mod scratch;
#[cfg(unix)]
mod shell;
mod snapshot;
mod stored;
mod views;
