//! From the labels in a transcript's lines to its vertices.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::error::excerpt;
use super::syntax::unquoted;
use crate::graph::Graph;

#[derive(Debug)]
pub(super) struct LabelIndex<'a> {
    graph: &'a Graph,
    table: HashTable<u32>,
    hasher: RandomState,
}

impl<'a> LabelIndex<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        let hasher = RandomState::default();
        let mut table = HashTable::with_capacity(graph.vertex_count());
        let hash = |&vertex: &u32| hasher.hash_one(graph.label(vertex as usize));
        for vertex in 0..graph.vertex_count() as u32 {
            table.insert_unique(hash(&vertex), vertex, hash);
        }
        Self { graph, table, hasher }
    }

    /// The vertex that a word names.
    pub(super) fn find(&self, word: &str) -> Result<usize, String> {
        let label = &*unquoted(word)?;
        let is_it = |&vertex: &u32| self.graph.label(vertex as usize) == label;
        let vertex = self.table.find(self.hasher.hash_one(label), is_it);
        vertex
            .map(|&vertex| vertex as usize)
            .ok_or_else(|| format!("no `vertex` line has the label `{}`", excerpt(word)))
    }
}
