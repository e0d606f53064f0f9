//! Many runs: a [`Sweep`] over graphs that you choose, and a [`Search`] for the worst graph.

mod search;
mod sweep;

pub use search::{Failure, Found, Progress, Search, SearchError, Verdict, Witness};
pub(crate) use search::{rounded, wrong_result};
pub use sweep::Sweep;
pub(crate) use sweep::{Run, Source};
