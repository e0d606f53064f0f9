//! Why a graph cannot be generated.

use super::Family;
use crate::graph::quoted;

/// Why a graph cannot be generated. All but [`Io`](Self::Io) are found before any work is done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// No family has this name.
    #[error("{} is no family of graphs; the families are {}", quoted(.name), Family::names())]
    #[non_exhaustive]
    UnknownFamily {
        /// The name that was given.
        name: String,
    },
    /// The family has no graph this small.
    #[error("the smallest {family} graph has {least} {}", if *.least == 1 { "vertex" } else { "vertices" })]
    #[non_exhaustive]
    TooFewVertices {
        /// The family.
        family: Family,
        /// The size of its smallest graph.
        least: usize,
    },
    /// There are too many vertices.
    #[error("{vertices} vertices are over the limit of 50,000,000")]
    #[non_exhaustive]
    TooManyVertices {
        /// How many were asked for.
        vertices: usize,
    },
    /// There would be too many edges.
    #[error(
        "this {family} graph of {vertices} vertices would have {edges} edges, over the limit of \
         250,000,000"
    )]
    #[non_exhaustive]
    TooManyEdges {
        /// The family.
        family: Family,
        /// The number of vertices.
        vertices: usize,
        /// How many edges it would have.
        edges: u64,
    },
    /// The half graph was given an odd number of vertices.
    #[error(
        "the half graph has two equal sides, so it cannot have {vertices} vertices; take {} or {}",
        .vertices - 1,
        .vertices + 1
    )]
    #[non_exhaustive]
    OddHalf {
        /// How many were asked for.
        vertices: usize,
    },
    /// The disjointness graph was given a number of vertices that is not 4k + 2.
    #[error(
        "the disjointness graph has 4k + 2 vertices, so it cannot have {vertices}; take {} or {}",
        (.vertices - 2) / 4 * 4 + 2,
        (.vertices - 2) / 4 * 4 + 6
    )]
    #[non_exhaustive]
    UnevenCliques {
        /// How many were asked for.
        vertices: usize,
    },
    /// Sets were given to a family that has no players.
    #[error("a {family} graph takes no sets; only disjointness does")]
    #[non_exhaustive]
    SetsNotTaken {
        /// The family.
        family: Family,
    },
    /// The text names no [`Sets`](super::Sets).
    #[error("the sets are either disjoint or meeting")]
    UnknownSets,
    /// A degree was given to a family whose shape fixes its degrees.
    #[error("a {family} graph takes no degree; only random, regular and preferential do")]
    #[non_exhaustive]
    DegreeNotTaken {
        /// The family.
        family: Family,
    },
    /// The degree is not below the number of vertices.
    #[error(
        "the degree must be below the number of vertices, and {degree} is not below {vertices}"
    )]
    #[non_exhaustive]
    DegreeTooLarge {
        /// The degree.
        degree: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// A regular graph was given an odd degree and an odd number of vertices.
    #[error(
        "no graph has {vertices} vertices of degree {degree}: each edge has two ends, so one of \
         these numbers must be even"
    )]
    #[non_exhaustive]
    OddDegreeSum {
        /// The degree.
        degree: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// The range of the weights ends before it starts.
    #[error("there is no weight from {least} up to {most}; give the smaller one first")]
    #[non_exhaustive]
    NoWeights {
        /// The start of the range.
        least: u128,
        /// Its end.
        most: u128,
    },
    /// The text is no [`WeightRange`](super::WeightRange).
    #[error("weights are written like 1..200 or 1..n^2, with whole numbers from 0 and below 2¹²⁸")]
    UnreadableRange,
    /// The end of a range of weights is too large at this size.
    #[error("weights up to n^{power} need more than the limit of 128 bits for n = {vertices}")]
    #[non_exhaustive]
    WeightsTooWide {
        /// The exponent.
        power: u32,
        /// The number of vertices.
        vertices: usize,
    },
    /// The system has no memory left for the graph.
    #[error("there is not enough memory for this graph")]
    OutOfMemory,
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
