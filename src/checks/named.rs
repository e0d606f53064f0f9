//! The problems that have a check of their own.

use std::fmt;
use std::str::FromStr;

use super::{Judge, JudgeError, coloring, distances, leader, matching, mis, mst, vertex_cover};
use crate::emulator::{Findings, Results, Setup};
use crate::graph::quoted;

/// A problem whose outputs can be judged. As text: `vertex-cover`, `mis`, `matching`, `coloring`,
/// `leader`, `distances` or `mst`.
///
/// ```
/// use congest::algorithms::VertexCover;
/// use congest::checks::{Check, Inspection};
/// use congest::wire::Codec;
/// use congest::{Graph, Settings};
///
/// let square = Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
/// let program = VertexCover::new(&square, "1/2".parse()?, Codec::Gamma);
/// let inspection = Inspection::default().with_check(Check::VertexCover);
/// let outcome = inspection.run(&program, &square, &Settings::default(), &mut [])?;
///
/// let judgement = outcome.check.unwrap();
/// assert_eq!(judgement.correct, Some(true));
/// assert_eq!(judgement.findings.get("optimum").unwrap().to_string(), "2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Check {
    /// Each vertex outputs true or false, and every edge has an end that is true. The figures are
    /// `cover_size` and `cover_weight`, and up to 32 vertices the exact `optimum` and `ratio`.
    VertexCover,
    /// Each vertex outputs true or false, and the true ones are a maximal independent set.
    /// The figure is `set_size`.
    Mis,
    /// Each vertex outputs its partner's port or null, and the pairs are a maximal matching.
    /// The figure is `matching_size`.
    Matching,
    /// Each vertex outputs a natural number. Neighbours differ, and at most Δ + 1 numbers are used.
    /// The figure is `colors`.
    Coloring,
    /// All vertices of a component output the id of the same one of them. The figure is `leaders`.
    Leader,
    /// Each vertex outputs its distance from the [root](Setup::roots), or null if it has no path
    /// there. The figure is `depth`.
    Distances,
    /// Each vertex outputs a list of ports. Both ends of an edge agree, and the edges are a minimum
    /// spanning forest. The figures are `forest_edges` and `forest_weight`.
    Mst,
}

impl Check {
    /// Every check.
    pub const ALL: &[Self] = &[
        Self::VertexCover,
        Self::Mis,
        Self::Matching,
        Self::Coloring,
        Self::Leader,
        Self::Distances,
        Self::Mst,
    ];

    /// Its name as text.
    pub fn name(self) -> &'static str {
        match self {
            Self::VertexCover => "vertex-cover",
            Self::Mis => "mis",
            Self::Matching => "matching",
            Self::Coloring => "coloring",
            Self::Leader => "leader",
            Self::Distances => "distances",
            Self::Mst => "mst",
        }
    }

    /// Whether a vertex must be told if it is a root, to solve this problem.
    pub fn needs_root(self) -> bool {
        self == Self::Distances
    }

    /// Whether the problem is about edge weights. In a graph without them, each edge weighs 1.
    pub fn needs_edge_weights(self) -> bool {
        self == Self::Mst
    }
}

impl Judge for Check {
    fn name(&self) -> &str {
        Self::name(*self)
    }

    fn figures(&self) -> &[&str] {
        match self {
            Self::VertexCover => &["cover_size", "cover_weight", "optimum", "ratio"],
            Self::Mis => &["set_size"],
            Self::Matching => &["matching_size"],
            Self::Coloring => &["colors"],
            Self::Leader => &["leaders"],
            Self::Distances => &["depth"],
            Self::Mst => &["forest_edges", "forest_weight"],
        }
    }

    fn judge(&self, setup: &Setup, results: &dyn Results) -> Result<Findings, JudgeError> {
        Ok(match self {
            Self::VertexCover => vertex_cover::judge(setup.graph, results),
            Self::Mis => mis::judge(setup.graph, results),
            Self::Matching => matching::judge(setup.graph, results),
            Self::Coloring => coloring::judge(setup.graph, results),
            Self::Leader => leader::judge(setup, results),
            Self::Distances => distances::judge(setup, results),
            Self::Mst => mst::judge(setup.graph, results),
        }?)
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::name(*self))
    }
}

/// The text names no [`Check`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no check {}; the checks are {}", quoted(.text), all_names())]
pub struct UnknownCheck {
    text: String,
}

fn all_names() -> String {
    Check::ALL.iter().copied().map(Check::name).collect::<Vec<_>>().join(", ")
}

impl FromStr for Check {
    type Err = UnknownCheck;

    fn from_str(text: &str) -> Result<Self, UnknownCheck> {
        let name = if text == "colouring" { "coloring" } else { text };
        let known = Self::ALL.iter().copied().find(|&check| Self::name(check) == name);
        known.ok_or_else(|| UnknownCheck { text: text.into() })
    }
}
