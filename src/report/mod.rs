//! What people see of a run. Each report is an [`Observer`](crate::Observer).
//!
//! ```
//! use congest::report::{Format, Report, View};
//! use congest::{Graph, Runnable, Settings, algorithms::VertexCover, wire::Codec};
//!
//! let graph = Graph::from_edges([("a", "b")])?;
//! let program = VertexCover::new(&graph, "1/2".parse()?, Codec::Gamma);
//! let mut csv = Vec::new();
//! let mut report = Report::new(&mut csv, Some(View::Rounds), Format::Csv);
//! program.run(&graph, &Settings::default(), &mut [&mut report])?;
//! # drop(report);
//! assert!(csv.starts_with(b"round,messages,total_bits,max_bits,violations\n1,2,6,3,0\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diff;
mod failure;
mod inspection;
mod kinds;
mod loads;
mod matrix;
mod page;
mod prose;
mod rows;
mod screen;
mod search;
mod story;
mod sweep;
mod table;
mod timeline;
mod verdict;
mod views;

pub use crate::experiments::Sweep;
pub use diff::write_diff;
pub use failure::failure;
#[cfg(feature = "cli")]
pub(crate) use failure::failure_with;
pub use page::*;
#[cfg(feature = "cli")]
pub(crate) use prose::shown;
pub use story::Story;
pub use table::Format;
#[cfg(feature = "cli")]
pub(crate) use table::Table;
pub use verdict::write_verdict;
pub use views::{Report, View};
