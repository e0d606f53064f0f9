//! The families by name.

use std::fmt;
use std::str::FromStr;

use super::GenerateError;

/// A kind of graph that a [`Generator`](super::Generator) makes. Its vertices are labelled 1 to n.
///
/// The three families that take a degree d have ⌊n·d/2⌋ edges, so d is their mean degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Each vertex is joined to the next.
    Path,
    /// A path whose ends are joined.
    Cycle,
    /// The first vertex is joined to all the others.
    Star,
    /// Every pair is joined.
    Complete,
    /// Rows of ⌈√n⌉ vertices, of which the last may be short.
    Grid,
    /// A tree, drawn uniformly from all trees on the labels.
    Tree,
    /// The edges are drawn uniformly from all pairs: the G(n, m) of Erdős and Rényi.
    Random,
    /// A random graph in which every vertex has degree d. The draw is not exactly uniform.
    Regular,
    /// Preferential attachment: after a clique of d + 1 vertices, each newcomer picks d/2 earlier
    /// ones in proportion to their degrees. For an odd d it rounds down and up in turn.
    Preferential,
    /// The half graph: a₁…aₖ, then b₁…bₖ, with an edge aᵢ–bⱼ for j ≤ i.
    Half,
    /// The graph of the diameter's lower bound, on 4k + 2 vertices. Each half is one player's: a hub
    /// and two k-cliques, with the i-th vertex of one joined to the j-th of the other unless the
    /// player holds the pair (i, j). The 2k + 1 edges of the cut join the halves vertex by vertex.
    /// Each player holds a random third of the pairs; see [`Sets`](super::Sets).
    Disjointness,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Path,
        Self::Cycle,
        Self::Star,
        Self::Complete,
        Self::Grid,
        Self::Tree,
        Self::Random,
        Self::Regular,
        Self::Preferential,
        Self::Half,
        Self::Disjointness,
    ];

    /// Its name as text.
    pub fn name(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Cycle => "cycle",
            Self::Star => "star",
            Self::Complete => "complete",
            Self::Grid => "grid",
            Self::Tree => "tree",
            Self::Random => "random",
            Self::Regular => "regular",
            Self::Preferential => "preferential",
            Self::Half => "half",
            Self::Disjointness => "disjointness",
        }
    }

    /// Whether its degree can be chosen.
    pub fn takes_degree(self) -> bool {
        matches!(self, Self::Random | Self::Regular | Self::Preferential)
    }

    /// Whether its edges depend on the seed.
    pub fn is_random(self) -> bool {
        matches!(self, Self::Tree | Self::Disjointness) || self.takes_degree()
    }

    pub(super) fn names() -> String {
        Self::ALL.iter().map(|family| family.name()).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = GenerateError;

    fn from_str(name: &str) -> Result<Self, GenerateError> {
        let known = Self::ALL.iter().find(|family| family.name().eq_ignore_ascii_case(name));
        known.copied().ok_or_else(|| GenerateError::UnknownFamily { name: name.to_owned() })
    }
}
