//! Weights on edges, which a graph has only if it was given them.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Graph, unscaled};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct EdgeWeights {
    /// One for each slot.
    wire: Vec<u128>,
    scale: BigInt,
}

impl Graph {
    /// Whether the edges were given weights. If not, each weighs 1.
    pub fn has_edge_weights(&self) -> bool {
        self.edge_weights.is_some()
    }

    /// The weight of the edge at a vertex's port, as it was given. Panics if there is no such port.
    pub fn edge_weight(&self, vertex: usize, port: usize) -> BigRational {
        unscaled(self.wire_edge_weight(vertex, port).into(), self.edge_scale())
    }

    /// The integer that both ends of an edge are told: its weight times
    /// [`edge_scale`](Self::edge_scale). Panics if there is no such port.
    #[inline]
    pub fn wire_edge_weight(&self, vertex: usize, port: usize) -> u128 {
        let slots = self.slots(vertex);
        assert!(port < slots.len(), "vertex {vertex} has no port {port}");
        self.slot_weight(slots.start + port)
    }

    /// The least common multiple of the edge weights' denominators.
    pub fn edge_scale(&self) -> &BigInt {
        static ONE: LazyLock<BigInt> = LazyLock::new(|| 1.into());
        self.edge_weights.as_ref().map_or(&ONE, |weights| &weights.scale)
    }

    /// The wire weight of a slot's edge.
    #[inline]
    pub(crate) fn slot_weight(&self, slot: usize) -> u128 {
        self.edge_weights.as_ref().map_or(1, |weights| weights.wire[slot])
    }

    /// Each edge's wire weight, in the order of [`Self::edges`].
    pub(crate) fn wire_edge_weights(&self) -> impl Iterator<Item = u128> + '_ {
        self.edge_slots().map(|(_, slot)| self.slot_weight(slot))
    }

    /// The same graph with a wire weight for each edge, in the order of [`Self::edges`].
    pub(crate) fn with_edge_weights(mut self, by_edge: Vec<u128>, scale: BigInt) -> Self {
        assert_eq!(by_edge.len(), self.edge_count(), "one weight for each edge");
        let mut wire = vec![0; self.slot_count()];
        for ((_, slot), weight) in self.edge_slots().zip(by_edge) {
            wire[slot] = weight;
            wire[self.reverses()[slot] as usize] = weight;
        }
        self.edge_weights = Some(Box::new(EdgeWeights { wire, scale }));
        self
    }
}
