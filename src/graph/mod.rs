//! The network: a simple undirected graph with labels, exact weights and numbered ports.
//!
//! A vertex is a `usize`, its place from 0 in the natural order of the labels
//! (`2 < 10 < a < v2 < v10`). Ports ascend by that order too, so a graph is the same whatever
//! order its edges were given in.

mod builder;
mod counts;
mod edge_weights;
mod generate;
mod ids;
mod labels;
mod links;
mod memory;
pub(crate) mod random;
mod weight;

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

pub(crate) use builder::on_wire;
pub use builder::{GraphBuilder, GraphError};

pub(crate) use counts::{counted, grouped};
use edge_weights::EdgeWeights;
pub use generate::{Family, GenerateError, Generator, Sets, WeightRange};
use ids::IdTable;
pub use ids::{IdError, Ids};
pub(crate) use labels::{Labels, natural_order, normalized, printable, quoted};
use links::Links;
pub(crate) use memory::has_memory_for;
pub use weight::{IntoWeight, Weight, WeightError};

pub(crate) const MAX_VERTICES: usize = 50_000_000;
pub(crate) const MAX_EDGES: usize = 250_000_000;
pub(crate) const MAX_LABEL_BYTES: usize = 4096;

/// A simple undirected graph with a label and a weight on every vertex.
///
/// Methods that take a vertex panic unless it is below [`vertex_count`](Self::vertex_count).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    labels: Labels,
    links: Links,
    /// Empty when every wire weight is 1.
    wire_weights: Vec<u128>,
    scale: BigInt,
    port_seed: Option<u64>,
    edge_weights: Option<Box<EdgeWeights>>,
    ids: Option<Box<IdTable>>,
}

impl Graph {
    /// Takes labels in natural order, and edges between their places. An edge may repeat but may
    /// not be a loop. `wire_weights` has one entry for each vertex, or none if all are 1.
    pub(crate) fn assemble(
        labels: Labels,
        edges: Vec<(u32, u32)>,
        mut wire_weights: Vec<u128>,
        scale: BigInt,
    ) -> Self {
        if wire_weights.iter().all(|&weight| weight == 1) {
            wire_weights = Vec::new();
        }
        Self {
            links: Links::new(labels.len(), edges),
            labels,
            wire_weights,
            scale,
            port_seed: None,
            edge_weights: None,
            ids: None,
        }
    }

    /// The same vertices with other edges, unweighted and given as for [`Self::assemble`].
    pub(crate) fn with_edges(self, edges: Vec<(u32, u32)>) -> Self {
        let links = Links::new(self.vertex_count(), edges);
        Self { links, port_seed: None, edge_weights: None, ..self }
    }

    /// The number of vertices, n.
    pub fn vertex_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.slot_count() / 2
    }

    /// All vertices, in order.
    pub fn vertices(&self) -> Range<usize> {
        0..self.vertex_count()
    }

    /// Each edge once, as `(u, v)` with `u < v`, in order.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.edge_slots().map(|(u, slot)| (u, self.target(slot)))
    }

    /// The label of a vertex.
    #[inline]
    pub fn label(&self, vertex: usize) -> &str {
        self.labels.get(vertex)
    }

    /// The vertex with this label.
    pub fn find(&self, label: &str) -> Option<usize> {
        self.labels.find(&normalized(label))
    }

    /// The number of neighbours of a vertex.
    #[inline]
    pub fn degree(&self, vertex: usize) -> usize {
        self.slots(vertex).len()
    }

    /// The largest degree, Δ.
    pub fn max_degree(&self) -> usize {
        self.vertices().map(|v| self.degree(v)).max().unwrap_or(0)
    }

    /// The neighbours of a vertex, in the order of its ports.
    #[inline]
    pub fn neighbors(&self, vertex: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.links.targets[self.slots(vertex)].iter().map(|&target| target as usize)
    }

    /// The neighbour behind one of a vertex's ports, if it has that port.
    pub fn neighbor(&self, vertex: usize, port: usize) -> Option<usize> {
        self.slots(vertex).nth(port).map(|slot| self.target(slot))
    }

    /// The weight of a vertex, as it was given.
    pub fn weight(&self, vertex: usize) -> BigRational {
        unscaled(self.wire_weight(vertex).into(), &self.scale)
    }

    /// The sum of all weights.
    pub fn total_weight(&self) -> BigRational {
        self.weight_of(self.vertices())
    }

    /// The integer that a vertex holds and sends: its weight times [`scale`](Self::scale).
    #[inline]
    pub fn wire_weight(&self, vertex: usize) -> u128 {
        assert!(vertex < self.vertex_count(), "no vertex {vertex}");
        self.wire_weights.get(vertex).copied().unwrap_or(1)
    }

    /// The least common multiple of the weights' denominators.
    pub fn scale(&self) -> &BigInt {
        &self.scale
    }

    /// The same graph with each vertex's ports permuted, in the same way on every platform.
    #[must_use]
    pub fn with_shuffled_ports(mut self, seed: u64) -> Self {
        let weights = self
            .has_edge_weights()
            .then(|| (self.wire_edge_weights().collect(), self.edge_scale().clone()));
        self.links.shuffle(seed);
        self.port_seed = Some(seed);
        match weights {
            Some((by_edge, scale)) => self.with_edge_weights(by_edge, scale),
            None => self,
        }
    }

    /// The seed that the ports were shuffled with, if they were.
    pub(crate) fn port_seed(&self) -> Option<u64> {
        self.port_seed
    }

    /// For each vertex, the first vertex of its component.
    pub fn components(&self) -> Vec<usize> {
        let mut first = vec![usize::MAX; self.vertex_count()];
        let mut stack = Vec::new();
        for root in self.vertices() {
            if first[root] == usize::MAX {
                first[root] = root;
                stack.push(root);
            }
            while let Some(vertex) = stack.pop() {
                for neighbor in self.neighbors(vertex) {
                    if first[neighbor] == usize::MAX {
                        first[neighbor] = root;
                        stack.push(neighbor);
                    }
                }
            }
        }
        first
    }

    /// The number of edges from the nearest of `sources` to each vertex, if there is a path.
    pub fn distances(&self, sources: impl IntoIterator<Item = usize>) -> Vec<Option<u32>> {
        let mut distances = vec![None; self.vertex_count()];
        let mut queue: std::collections::VecDeque<_> = sources.into_iter().collect();
        for &source in &queue {
            distances[source] = Some(0);
        }
        while let Some(vertex) = queue.pop_front() {
            for neighbor in self.neighbors(vertex) {
                if distances[neighbor].is_none() {
                    distances[neighbor] = distances[vertex].map(|distance| distance + 1);
                    queue.push_back(neighbor);
                }
            }
        }
        distances
    }

    /// The total weight of some vertices, summed as integers so that only one fraction is reduced.
    pub(crate) fn weight_of(&self, vertices: impl Iterator<Item = usize>) -> BigRational {
        let (low, carries) = vertices.fold((0_u128, 0_u32), |(low, carries), vertex| {
            let (low, carry) = low.overflowing_add(self.wire_weight(vertex));
            (low, carries + u32::from(carry))
        });
        unscaled((BigInt::from(carries) << 128) + low, &self.scale)
    }
}

fn unscaled(wire_units: BigInt, scale: &BigInt) -> BigRational {
    if scale.bits() == 1 { wire_units.into() } else { BigRational::new(wire_units, scale.clone()) }
}

/// The exponent of `n` or `n^C`, which is at least 1.
fn power_of_n(text: &str) -> Option<u32> {
    match text.strip_prefix('n')? {
        "" => Some(1),
        raised => raised.strip_prefix('^')?.parse().ok().filter(|&power| power > 0),
    }
}

/// A slot is one direction of one edge. Slots are numbered by sender, then port.
impl Graph {
    pub(crate) fn slot_count(&self) -> usize {
        self.links.targets.len()
    }

    #[inline]
    pub(crate) fn slots(&self, vertex: usize) -> Range<usize> {
        self.links.slots(vertex)
    }

    /// The vertex that sends on a slot. It is not before `from`, and is found sooner if near it.
    #[inline]
    pub(crate) fn source_from(&self, from: usize, slot: usize) -> usize {
        let ends = &self.links.starts[from + 1..];
        let is_before = |&end: &u32| end as usize <= slot;
        match ends.iter().take(16).take_while(|end| is_before(end)).count() {
            16 => from + ends.partition_point(is_before),
            near => from + near,
        }
    }

    /// The vertex that a slot leads to.
    #[inline]
    pub(crate) fn target(&self, slot: usize) -> usize {
        self.links.targets[slot] as usize
    }

    /// For each slot, the slot of the same edge in the other direction.
    #[inline]
    pub(crate) fn reverses(&self) -> &[u32] {
        &self.links.reverses
    }

    /// A vertex's slots in the order of its neighbours, which shuffled ports do not follow.
    pub(crate) fn slots_in_vertex_order(&self, vertex: usize) -> Vec<usize> {
        let mut slots: Vec<usize> = self.slots(vertex).collect();
        slots.sort_unstable_by_key(|&slot| self.target(slot));
        slots
    }

    /// Each edge once, as its first end and that end's slot, in the order of [`Self::edges`].
    pub(crate) fn edge_slots(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.vertices().flat_map(move |u| {
            let mut slots = self.slots_in_vertex_order(u);
            slots.retain(|&slot| self.target(slot) > u);
            slots.into_iter().map(move |slot| (u, slot))
        })
    }
}
