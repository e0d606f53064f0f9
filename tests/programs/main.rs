//! Programs other than the vertex covers: the classics, and those that users write.

mod bound;
#[cfg(unix)]
mod checker;
mod classics;
#[cfg(all(unix, feature = "cli"))]
mod command;
#[cfg(unix)]
mod errors;
mod fixtures;
mod helper;
#[cfg(all(unix, feature = "cli"))]
mod init;
mod mst;
mod outside;
#[cfg(unix)]
mod protocol;
mod python;
#[cfg(unix)]
mod reset;

// The classics are compiled once more here, where `crate::` reaches only the public API.
use congest::*;
#[allow(dead_code, unreachable_pub)]
#[path = "../../src/algorithms"]
mod on_the_public_api {
    mod apsp;
    mod bfs;
    mod gather;
    mod leader;
    mod mst;
}
