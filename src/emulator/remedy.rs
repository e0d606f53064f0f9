//! What a user could change so that a run passes.

use crate::wire::Codec;

/// A change to a run that would remove a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// A budget of so many bits.
    Budget(u64),
    /// This codec, under which no message is longer than so many bits.
    Codec(Codec, u64),
    /// The algorithm of this name.
    Algorithm(&'static str),
    /// More time for a program to answer.
    Timeout,
}
