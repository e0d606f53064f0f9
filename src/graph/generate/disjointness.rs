//! The graph whose diameter tells whether two players' sets are disjoint.

use std::fmt;
use std::str::FromStr;

use super::{Edge, GenerateError, Random, shapes};

/// Whether the players' sets in a [`Disjointness`](super::Family::Disjointness) graph meet.
///
/// With one seed, the two graphs differ only in the two edges of the shared pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sets {
    /// They share no pair, and the diameter is 2.
    #[default]
    Disjoint,
    /// They share one pair, and the diameter is 3.
    Meeting,
}

impl Sets {
    /// Both kinds.
    pub const ALL: &[Self] = &[Self::Disjoint, Self::Meeting];

    /// Its name as text.
    pub fn name(self) -> &'static str {
        match self {
            Self::Disjoint => "disjoint",
            Self::Meeting => "meeting",
        }
    }
}

impl fmt::Display for Sets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Sets {
    type Err = GenerateError;

    fn from_str(name: &str) -> Result<Self, GenerateError> {
        let known = Self::ALL.iter().find(|sets| sets.name().eq_ignore_ascii_case(name));
        known.copied().ok_or(GenerateError::UnknownSets)
    }
}

/// How many of the k² pairs a player holds alone.
fn held_alone(k: u64) -> u64 {
    k * k / 3
}

pub(super) fn edge_count(n: u64, sets: Sets) -> u64 {
    let k = n / 4;
    let held = held_alone(k) + u64::from(sets == Sets::Meeting);
    let one_side = 2 * k + k * (k - 1) + (k * k - held);
    2 * one_side + 2 * k + 1
}

/// Each side is its hub, then its two cliques.
pub(super) fn edges(n: u32, sets: Sets, mut random: Random) -> impl Iterator<Item = Edge> {
    let (k, side) = (n / 4, n / 2);
    let spokes = [0, side].into_iter().flat_map(move |hub| (1..side).map(move |v| (hub, hub + v)));
    let cliques = [1, 1 + k, side + 1, side + 1 + k]
        .into_iter()
        .flat_map(move |first| shapes::complete(k).map(move |(u, v)| (first + u, first + v)));
    let cut = (0..side).map(move |v| (v, side + v));

    // Each pair draws a ticket from an urn: who holds it, and how many such tickets are left.
    let (all, alone, meet) = (u64::from(k).pow(2), held_alone(k.into()), sets == Sets::Meeting);
    let mut urn = [
        ([true, false], alone),
        ([false, true], alone),
        ([meet, meet], 1),
        ([false, false], all - 2 * alone - 1),
    ];
    let between = (0..all).flat_map(move |pair| {
        let (mut ticket, mut kind) = (random.below(all - pair), 0);
        while ticket >= urn[kind].1 {
            ticket -= urn[kind].1;
            kind += 1;
        }
        urn[kind].1 -= 1;
        let (i, j) = ((pair / u64::from(k)) as u32, (pair % u64::from(k)) as u32);
        let lacking = [0, side].into_iter().zip(urn[kind].0).filter(|&(_, holds)| !holds);
        lacking.map(move |(hub, _)| (hub + 1 + i, hub + 1 + k + j))
    });
    spokes.chain(cliques).chain(cut).chain(between)
}
