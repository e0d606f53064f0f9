//! The ids that vertices are told.

use std::fmt;
use std::str::FromStr;

use foldhash::HashSet;

use super::random::{Random, stream};
use super::{Graph, grouped, quoted};

/// Ids reach other languages as JSON numbers, which are exact up to 2⁵³.
const MAX_BOUND: u64 = if usize::BITS < 53 { usize::MAX as u64 } else { 1 << 53 };

/// How the vertices get their ids. As text: `order`, `shuffled`, `n^3` or `labels`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ids {
    /// A vertex's id is its place in vertex order.
    #[default]
    Order,
    /// A random permutation of 0 to n − 1.
    Shuffled,
    /// Distinct random numbers below this power of n.
    Power(u32),
    /// The labels, which must be distinct natural numbers below 2⁵³.
    Labels,
}

/// Why a graph cannot have some [`Ids`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IdError {
    /// The text names no kind of ids.
    #[error("{} is not order, shuffled, labels, or a power of n such as n^3", quoted(.text))]
    #[non_exhaustive]
    Unreadable {
        /// The text that was given.
        text: String,
    },
    /// The power of n is too large, or is 0.
    #[error(
        "ids below n^{power} are out of range for n = {}: the bound must be from n up to {}",
        grouped(.vertices),
        limit()
    )]
    #[non_exhaustive]
    PowerOutOfRange {
        /// The exponent.
        power: u32,
        /// The number of vertices.
        vertices: usize,
    },
    /// A label is no natural number, or is too large.
    #[error("the label {} is no id: ids are natural numbers below {}", quoted(.label), limit())]
    #[non_exhaustive]
    NotAnId {
        /// The label.
        label: String,
    },
    /// Two labels, such as `01` and `1`, are the same number.
    #[error("the labels {first} and {second} are the same id, and ids must be distinct")]
    #[non_exhaustive]
    Repeated {
        /// One label.
        first: String,
        /// The other.
        second: String,
    },
}

fn limit() -> String {
    format!("2^{}", (MAX_BOUND - 1).ilog2() + 1)
}

impl fmt::Display for Ids {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Order => f.pad("order"),
            Self::Shuffled => f.pad("shuffled"),
            Self::Power(power) => f.pad(&format!("n^{power}")),
            Self::Labels => f.pad("labels"),
        }
    }
}

impl FromStr for Ids {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        match text {
            "order" => Some(Self::Order),
            "shuffled" => Some(Self::Shuffled),
            "labels" => Some(Self::Labels),
            _ => super::power_of_n(text).map(Self::Power),
        }
        .ok_or_else(|| IdError::Unreadable { text: text.to_owned() })
    }
}

/// The ids of one graph, unless they are [`Ids::Order`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct IdTable {
    kind: Ids,
    seed: Option<u64>,
    bound: u64,
    ids: Vec<usize>,
}

impl Graph {
    /// The same graph with other ids. Random ones follow from `seed` alike on every platform.
    pub fn with_ids(mut self, ids: Ids, seed: u64) -> Result<Self, IdError> {
        let vertices = self.vertex_count();
        let drawn = |bound| {
            let random = Random::new(seed, stream::IDS);
            IdTable { kind: ids, seed: Some(seed), bound, ids: distinct(vertices, bound, random) }
        };
        self.ids = match ids {
            Ids::Order => None,
            Ids::Shuffled => Some(drawn(vertices as u64)),
            Ids::Power(power) => {
                let bound = (vertices as u64).checked_pow(power);
                let bound = bound.filter(|&bound| power > 0 && bound <= MAX_BOUND);
                Some(drawn(bound.ok_or(IdError::PowerOutOfRange { power, vertices })?))
            }
            Ids::Labels => Some(self.ids_from_labels()?),
        }
        .map(Box::new);
        Ok(self)
    }

    /// How the vertices got their ids.
    pub fn ids(&self) -> Ids {
        self.ids.as_ref().map_or(Ids::Order, |table| table.kind)
    }

    /// The id of a vertex.
    #[inline]
    pub fn id(&self, vertex: usize) -> usize {
        assert!(vertex < self.vertex_count(), "no vertex {vertex}");
        self.ids.as_ref().map_or(vertex, |table| table.ids[vertex])
    }

    /// What every id is below: n, a power of n, or the largest label plus 1.
    pub fn id_bound(&self) -> u64 {
        self.ids.as_ref().map_or(self.vertex_count() as u64, |table| table.bound)
    }

    /// The seed that the ids were drawn with, if they were drawn.
    pub(crate) fn id_seed(&self) -> Option<u64> {
        self.ids.as_ref()?.seed
    }

    fn ids_from_labels(&self) -> Result<IdTable, IdError> {
        let mut ids = Vec::with_capacity(self.vertex_count());
        for vertex in self.vertices() {
            let label = self.label(vertex);
            let id = label.parse::<u64>().ok().filter(|&id| id < MAX_BOUND && !label.contains('+'));
            let id = id.ok_or_else(|| IdError::NotAnId { label: label.to_owned() })? as usize;
            // Vertex order is by value, so equal numbers are next to each other.
            if ids.last() == Some(&id) {
                let first = self.label(vertex - 1).to_owned();
                return Err(IdError::Repeated { first, second: label.to_owned() });
            }
            ids.push(id);
        }
        let bound = ids.last().map_or(0, |&largest| largest as u64 + 1);
        Ok(IdTable { kind: Ids::Labels, seed: None, bound, ids })
    }
}

/// Transcripts store only the seed, so these draws are part of their format.
fn distinct(count: usize, bound: u64, mut random: Random) -> Vec<usize> {
    if bound == count as u64 {
        let mut ids: Vec<usize> = (0..count).collect();
        random.shuffle(&mut ids);
        return ids;
    }
    let mut taken = HashSet::default();
    let draws = std::iter::repeat_with(|| random.below(bound) as usize);
    draws.filter(|&id| taken.insert(id)).take(count).collect()
}
