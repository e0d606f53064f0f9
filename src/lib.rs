//! A bit-accurate emulator of the CONGEST model.
//!
//! The vertices of a [`Graph`] each run a [`Node`], in synchronous rounds. Only bit strings cross
//! the edges, and the emulator holds each one to a [`Budget`](wire::Budget) of O(log n) bits.
//!
//! ```
//! use congest::algorithms::VertexCover;
//! use congest::wire::Codec;
//! use congest::{Graph, Runnable, Settings};
//!
//! let edges = [("a", "b"), ("b", "c"), ("c", "d")];
//! let graph = Graph::from_edges_and_weights(edges, [("a", 6), ("d", 2)])?;
//! let program = VertexCover::new(&graph, "1".parse()?, Codec::Gamma);
//!
//! // Under the default budget of 4·⌈log₂ n⌉ + 16 bits, it finds a cover and certifies it.
//! let outcome = program.run(&graph, &Settings::default(), &mut [])?;
//! assert!(outcome.is_ok());
//! assert_eq!((outcome.totals.rounds, outcome.totals.max_bits), (7, 6));
//! assert_eq!(outcome.findings.get("lower_bound").unwrap().to_string(), "23/12");
//!
//! // Under 5 bits, one reply does not fit.
//! let tight = Settings::default().with_budget("5".parse()?);
//! let violation = program.run(&graph, &tight, &mut [])?.violation.unwrap();
//! assert_eq!((violation.round.get(), &*violation.from, &*violation.kind), (3, "b", "short"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | see |
//! |---|---|
//! | get a graph | [`GraphBuilder`], [`Generator`], [`formats`] |
//! | write an algorithm | [`Program`], [`Node`], [`wire`]; in another language, [`External`] |
//! | judge its outputs | [`checks`] |
//! | find a graph that breaks it | [`experiments`] |
//! | give it the whole command | `cli::main` |
//! | step through a run | [`Emulator`] |
//! | watch its messages | [`Observer`], [`report`] |
//! | snapshot, verify or compare runs | [`transcript`] |
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `cli` | yes | the command, and the module `cli` |
//! | `archives` | yes | reading bzip2, xz, zip and tar |
//! | `petgraph` | no | a graph from one of petgraph's |

pub mod algorithms;
pub mod checks;
#[cfg(feature = "cli")]
pub mod cli;
mod emulator;
pub mod experiments;
mod external;
pub mod formats;
mod graph;
pub mod report;
pub mod transcript;
pub mod wire;

pub use emulator::{
    About, Anonymous, EdgeWeights, Emulator, Ending, Fault, Findings, Identified, Inbox, Input,
    Insight, IsRoot, Knowledge, Load, MaxDegree, Message, Next, Node, Observer, OnOverflow, Outbox,
    Outcome, Port, Portrait, Program, Received, Remedy, Results, Round, RunError, RunWarning,
    Runnable, Settings, Setup, Totals, Traffic, Value, Violation,
};
pub use external::{Checker, External};
pub use graph::random::Random;
pub use graph::{
    Family, GenerateError, Generator, Graph, GraphBuilder, GraphError, IdError, Ids, IntoWeight,
    Sets, Weight, WeightError, WeightRange,
};
/// The exact rationals of the API, from num-rational.
pub use num_rational::BigRational;

/// The Rust in the docs is compiled and run with the tests.
#[cfg(doctest)]
mod docs {
    #[doc = include_str!("../docs/checks.md")]
    struct Checks;
    #[doc = include_str!("../docs/input.md")]
    struct Input;
    #[doc = include_str!("../docs/rust.md")]
    struct Rust;
    #[doc = include_str!("../docs/search.md")]
    struct Search;
    #[doc = include_str!("../docs/sweeps.md")]
    struct Sweeps;
    #[doc = include_str!("../docs/transcripts.md")]
    struct Transcripts;
}
