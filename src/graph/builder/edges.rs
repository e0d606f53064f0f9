//! The edges while a graph is built, in memory that repeats cannot fill.

use std::hash::BuildHasher;

use foldhash::HashSet;
use foldhash::fast::FixedState;

use super::{GraphError, Handle, Weight};

/// Lists shorter than this are not worth searching for repeats.
const SHORT: usize = 1 << 18;
/// One in so many distinct edges is looked at, to estimate how many there are.
const SAMPLE: u64 = 1024;

/// Edges, each with a weight or with `()`. Of a repeated or reversed edge the least weight counts.
#[derive(Clone, Debug)]
pub(super) struct Edges<W>(pub(super) Vec<((Handle, Handle), W)>);

pub(super) type WeightedEdges = Edges<Weight>;

impl<W> Default for Edges<W> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<W: Ord> Edges<W> {
    #[inline]
    pub(super) fn push(&mut self, u: Handle, v: Handle, weight: W) -> Result<(), GraphError> {
        if self.0.len() == self.0.capacity() {
            self.make_room()?;
        }
        self.0.push(((u, v), weight));
        Ok(())
    }

    /// Puts each edge's lesser end first, sorts the edges, and keeps one of each.
    pub(super) fn merge(&mut self) {
        self.0.iter_mut().for_each(|((u, v), _)| (*u, *v) = (*u.min(v), *u.max(v)));
        self.0.sort_unstable();
        self.0.dedup_by_key(|edge| edge.0);
    }

    /// Sorting is slow, so it is done only if it will free most of the list. A file that lists each
    /// edge in both directions is never sorted here.
    #[cold]
    fn make_room(&mut self) -> Result<(), GraphError> {
        if self.0.len() >= SHORT && self.is_mostly_repeats() {
            self.merge();
        }
        self.0.try_reserve(self.0.len().max(1)).map_err(|_| GraphError::OutOfMemory)
    }

    /// Whether, by a sample, under a third are distinct. It stops as soon as that many are seen.
    fn is_mostly_repeats(&self) -> bool {
        let key = |u: Handle, v: Handle| u64::from(u.min(v)) << 32 | u64::from(u.max(v));
        let hashes = self.0.iter().map(|&((u, v), _)| FixedState::default().hash_one(key(u, v)));
        let (mut seen, enough) = (HashSet::default(), self.0.len() as u64 / 3 / SAMPLE);
        let distinct = hashes.filter(|&hash| hash % SAMPLE == 0 && seen.insert(hash));
        (distinct.take(enough as usize).count() as u64) < enough
    }
}
