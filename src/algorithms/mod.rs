//! The node programs that come with `congest`.
//!
//! Each is a [`Program`](crate::Program) that can be built and run directly. [`Algorithm`] finds
//! one by the name that the command line and transcripts use.

mod apsp;
mod bfs;
mod gather;
mod leader;
mod mst;
mod registry;
mod vertex_cover;

pub use apsp::{Apsp, ApspNode};
pub use bfs::{Bfs, BfsNode};
pub use gather::{Gather, GatherNode};
pub use leader::{Leader, LeaderNode};
pub use mst::{Mst, MstNode};
pub use registry::{Algorithm, Parameters};
pub use vertex_cover::{CoverNode, Epsilon, Section3, Section4, VertexCover, VertexCoverLocal};
