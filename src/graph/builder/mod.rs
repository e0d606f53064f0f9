//! From labels, edges and weights in any order to a [`Graph`].

mod edges;
#[cfg(feature = "petgraph")]
mod petgraph;
mod vertices;
mod weights;

use std::fmt::Display;
use std::ops::Range;

use super::{
    Graph, IntoWeight, Labels, MAX_EDGES, MAX_LABEL_BYTES, MAX_VERTICES, Weight, WeightError,
    has_memory_for, quoted,
};
use edges::{Edges, WeightedEdges};
use vertices::{Handle, Places, Vertices};
use weights::Weights;
pub(crate) use weights::on_wire;

// The messages below spell these out.
const _: () =
    assert!(MAX_VERTICES == 50_000_000 && MAX_EDGES == 250_000_000 && MAX_LABEL_BYTES == 4096);

/// Why a graph cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// A weight is negative, unreadable or too wide.
    #[error("the weight of vertex {} {cause}", quoted(.vertex))]
    #[non_exhaustive]
    Weight {
        /// The vertex's label.
        vertex: String,
        /// What is wrong with its weight.
        cause: WeightError,
    },
    /// One vertex was given two different weights.
    #[error("vertex {} has two different weights, {first} and {second}", quoted(.vertex))]
    #[non_exhaustive]
    TwoWeights {
        /// The vertex's label.
        vertex: String,
        /// The weight that it had.
        first: Weight,
        /// The weight that it was then given.
        second: Weight,
    },
    /// Each weight fits the wire alone, but not over the denominator that all of them share.
    #[error(
        "the weight of vertex {} needs more than the limit of 128 bits once all weights are \
         brought to a common denominator; round the weights to fewer digits",
        quoted(.vertex)
    )]
    #[non_exhaustive]
    ScaledWeightTooWide {
        /// The label of a vertex whose weight does not fit.
        vertex: String,
    },
    /// An edge's weight is negative, unreadable or too wide, alone or over the common denominator.
    #[error("the weight of the edge between {} and {} {cause}", quoted(&.ends[0]), quoted(&.ends[1]))]
    #[non_exhaustive]
    EdgeWeight {
        /// The labels of its ends.
        ends: [String; 2],
        /// What is wrong with its weight.
        cause: WeightError,
    },
    /// A label is too long.
    #[error("the label that starts with {} is over the limit of 4,096 bytes", quoted(.start))]
    #[non_exhaustive]
    LabelTooLong {
        /// The label's first characters.
        start: String,
    },
    /// Two nodes of a petgraph graph were given one label.
    #[error("two nodes have the label {}", quoted(.label))]
    #[non_exhaustive]
    RepeatedLabel {
        /// The label.
        label: String,
    },
    /// There are too many vertices.
    #[error("the graph is over the limit of 50,000,000 vertices")]
    TooManyVertices,
    /// There are too many edges.
    #[error("the graph is over the limit of 250,000,000 edges")]
    TooManyEdges,
    /// Too many edges were given, counting every repeat and loop.
    #[error("over 500,000,000 edges are listed, repeats included, which is the limit")]
    TooManyListedEdges,
    /// The system has no memory left for the graph.
    #[error("there is not enough memory for this graph")]
    OutOfMemory,
}

/// Collects vertices, edges and weights in any order.
///
/// A label is any text of up to 4,096 bytes, and is brought to Unicode's composed form (NFC).
/// Repeated and reversed edges merge. A loop is dropped and its vertex stays.
///
/// ```
/// let mut builder = congest::GraphBuilder::new();
/// builder.edge("mill", "barn")?.edge("barn", "well")?;
/// builder.vertex("gate")?.weight("barn", "2.5")?;
/// let graph = builder.build()?;
/// assert_eq!((graph.vertex_count(), graph.edge_count()), (4, 2));
/// assert_eq!(graph.total_weight().to_string(), "11/2");
/// # Ok::<(), congest::GraphError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    vertices: Vertices,
    edges: Edges<()>,
    /// Those that were given a weight, once any was or the graph is to have them.
    weighted_edges: Option<WeightedEdges>,
    weights: Weights,
    /// With repeats and loops.
    listed: u64,
    loops: u64,
    /// With repeats, and without loops.
    weighted_links: u64,
}

impl GraphBuilder {
    /// An empty builder.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a vertex, if it is new. It weighs 1 until it is given a weight.
    pub fn vertex(&mut self, label: impl Display) -> Result<&mut Self, GraphError> {
        self.add(&label.to_string())?;
        Ok(self)
    }

    /// Adds an edge and its ends.
    pub fn edge(&mut self, u: impl Display, v: impl Display) -> Result<&mut Self, GraphError> {
        let (u, v) = (self.add(&u.to_string())?, self.add(&v.to_string())?);
        self.link(u, v)?;
        Ok(self)
    }

    /// Adds an edge with a weight, and its ends. An edge that is added without one then weighs 1,
    /// and of a repeated or reversed edge the least weight counts.
    pub fn weighted_edge(
        &mut self,
        u: impl Display,
        v: impl Display,
        weight: impl IntoWeight,
    ) -> Result<&mut Self, GraphError> {
        let (u, v) = (self.add(&u.to_string())?, self.add(&v.to_string())?);
        self.link_weighted(u, v, weight)?;
        Ok(self)
    }

    /// Gives a vertex its weight, and adds it if it is new. A second, different weight is an error.
    pub fn weight(
        &mut self,
        label: impl Display,
        weight: impl IntoWeight,
    ) -> Result<&mut Self, GraphError> {
        let vertex = self.add(&label.to_string())?;
        self.weigh(vertex, weight)?;
        Ok(self)
    }

    /// The graph. It fails if the weights over their common denominator do not fit 128 bits.
    pub fn build(self) -> Result<Graph, GraphError> {
        if !has_memory_for(self.bytes_to_build()) {
            return Err(GraphError::OutOfMemory);
        }
        let (labels, places) = self.vertices.sorted();
        let (wire_weights, scale) =
            self.weights.scaled(labels.len(), |vertex| places.of(vertex) as usize).map_err(
                |place| GraphError::ScaledWeightTooWide { vertex: labels.get(place).to_owned() },
            )?;
        let graph = match self.weighted_edges {
            None => {
                let placed = |((u, v), ())| (places.of(u), places.of(v));
                let edges = self.edges.0.into_iter().map(placed).collect();
                drop(places);
                Graph::assemble(labels, edges, wire_weights, scale)
            }
            Some(weighted) => {
                let (edges, weights) = merged(self.edges, weighted, &places);
                let (by_edge, edge_scale) =
                    weights::on_wire(&weights).map_err(|at| too_wide(&labels, edges[at]))?;
                drop(weights);
                Graph::assemble(labels, edges, wire_weights, scale)
                    .with_edge_weights(by_edge, edge_scale)
            }
        };
        if graph.edge_count() > MAX_EDGES {
            return Err(GraphError::TooManyEdges);
        }
        Ok(graph)
    }

    /// An upper estimate of what [`Self::build`] takes, beyond what the builder holds.
    fn bytes_to_build(&self) -> u64 {
        let per_vertex = if self.weights.len() == 0 { 48 } else { 112 };
        let (weighted, per_edge) =
            self.weighted_edges.as_ref().map_or((0, 12), |edges| (edges.0.len(), 112));
        per_vertex * self.vertex_count()
            + 2 * self.vertices.name_bytes() as u64
            + per_edge * (self.edges.0.len() + weighted) as u64
    }
}

/// Each edge once, between places and in the order of [`Graph::edges`], and its least weight.
fn merged(
    plain: Edges<()>,
    mut all: WeightedEdges,
    places: &Places,
) -> (Vec<(u32, u32)>, Vec<Weight>) {
    all.0.extend(plain.0.into_iter().map(|(ends, ())| (ends, 1.into())));
    all.0.iter_mut().for_each(|((u, v), _)| (*u, *v) = (places.of(*u), places.of(*v)));
    all.merge();
    all.0.into_iter().unzip()
}

fn too_wide(labels: &Labels, (u, v): (u32, u32)) -> GraphError {
    let ends = [u, v].map(|end| labels.get(end as usize).to_owned());
    GraphError::EdgeWeight { ends, cause: WeightError::TooWideTogether }
}

/// The readers' way in: a label is looked up once, and its handle stands for it from then on.
impl GraphBuilder {
    #[inline]
    pub(crate) fn add(&mut self, label: &str) -> Result<Handle, GraphError> {
        self.vertices.add(label)
    }

    /// Adds the vertex whose label is this number.
    #[inline]
    pub(crate) fn add_number(&mut self, number: u32) -> Result<Handle, GraphError> {
        self.vertices.add_number(number)
    }

    /// Adds a vertex for each number. These numbers are their own handles.
    pub(crate) fn add_numbers(&mut self, numbers: Range<u64>) -> Result<(), GraphError> {
        if numbers.end - numbers.start > MAX_VERTICES as u64 {
            return Err(GraphError::TooManyVertices);
        }
        for number in numbers {
            self.add_number(number as u32)?;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn link(&mut self, u: Handle, v: Handle) -> Result<(), GraphError> {
        if self.count_link(u, v)? { self.edges.push(u, v, ()) } else { Ok(()) }
    }

    pub(crate) fn link_weighted(
        &mut self,
        u: Handle,
        v: Handle,
        weight: impl IntoWeight,
    ) -> Result<(), GraphError> {
        let weight = weight.into_weight().map_err(|cause| GraphError::EdgeWeight {
            ends: [self.label(u), self.label(v)],
            cause,
        })?;
        let is_edge = self.count_link(u, v)?;
        self.weighted_links += u64::from(is_edge);
        let edges = self.weighted_edges.get_or_insert_default();
        if is_edge { edges.push(u, v, weight) } else { Ok(()) }
    }

    /// Adds the edges of another builder, with the vertex of this one for each of its own.
    pub(crate) fn take_edges(
        &mut self,
        other: Self,
        vertex: impl Fn(Handle) -> Handle,
    ) -> Result<(), GraphError> {
        let weighted = other.weighted_edges.unwrap_or_default().0;
        // The loops and repeats that it no longer holds still count.
        self.listed += other.listed - (other.edges.0.len() + weighted.len()) as u64;
        self.loops += other.loops;
        self.weighted_links += other.weighted_links - weighted.len() as u64;
        other.edges.0.into_iter().try_for_each(|((u, v), ())| self.link(vertex(u), vertex(v)))?;
        weighted
            .into_iter()
            .try_for_each(|((u, v), weight)| self.link_weighted(vertex(u), vertex(v), weight))
    }

    /// Gives the graph edge weights, even if no edge is given one.
    pub(crate) fn weigh_edges(&mut self) {
        self.weighted_edges.get_or_insert_default();
    }

    /// Whether this is an edge, and no loop.
    #[inline]
    fn count_link(&mut self, u: Handle, v: Handle) -> Result<bool, GraphError> {
        // Many files list each edge in both directions, so `build` has the last word.
        if self.listed == 2 * MAX_EDGES as u64 {
            return Err(GraphError::TooManyListedEdges);
        }
        self.listed += 1;
        if u == v {
            self.loops += 1;
        }
        Ok(u != v)
    }

    pub(crate) fn weigh(
        &mut self,
        vertex: Handle,
        weight: impl IntoWeight,
    ) -> Result<(), GraphError> {
        let weight = weight
            .into_weight()
            .map_err(|cause| GraphError::Weight { vertex: self.label(vertex), cause })?;
        self.weights.make_room().map_err(|_| GraphError::OutOfMemory)?;
        self.weights.insert(vertex, weight).map_err(|(first, second)| GraphError::TwoWeights {
            vertex: self.label(vertex),
            first,
            second,
        })
    }

    pub(crate) fn label(&self, vertex: Handle) -> String {
        self.vertices.label(vertex)
    }

    pub(crate) fn contains(&self, label: &str) -> bool {
        self.vertices.contains(label)
    }

    pub(crate) fn vertex_count(&self) -> u64 {
        self.vertices.len() as u64
    }

    /// Whether every label is a whole number.
    pub(crate) fn is_numbered(&self) -> bool {
        self.vertices.are_numbers()
    }

    /// Whether every label is a plain number below `end`.
    pub(crate) fn is_numbered_below(&self, end: u32) -> bool {
        self.vertices.are_numbers_below(end)
    }

    /// The edges given so far, with repeats and without loops.
    pub(crate) fn link_count(&self) -> u64 {
        self.listed - self.loops
    }

    pub(crate) fn weighted_link_count(&self) -> u64 {
        self.weighted_links
    }

    pub(crate) fn loop_count(&self) -> u64 {
        self.loops
    }

    pub(crate) fn weight_count(&self) -> u64 {
        self.weights.len() as u64
    }
}

impl Graph {
    /// A graph from its edges, with every weight 1.
    ///
    /// ```
    /// let path = congest::Graph::from_edges([(1, 2), (2, 3)])?;
    /// assert_eq!(path.vertex_count(), 3);
    /// # Ok::<(), congest::GraphError>(())
    /// ```
    pub fn from_edges<L: Display>(
        edges: impl IntoIterator<Item = (L, L)>,
    ) -> Result<Self, GraphError> {
        Self::from_edges_and_weights(edges, std::iter::empty::<(L, Weight)>())
    }

    /// A graph from its edges and its vertices' weights. A vertex with no weight weighs 1, and a
    /// label that only has a weight is an isolated vertex.
    ///
    /// ```
    /// let path = congest::Graph::from_edges_and_weights([("a", "b"), ("b", "c")], [("b", "7/3")])?;
    /// assert_eq!(path.total_weight().to_string(), "13/3");
    /// # Ok::<(), congest::GraphError>(())
    /// ```
    pub fn from_edges_and_weights<L: Display>(
        edges: impl IntoIterator<Item = (L, L)>,
        weights: impl IntoIterator<Item = (L, impl IntoWeight)>,
    ) -> Result<Self, GraphError> {
        let mut builder = GraphBuilder::new();
        for (u, v) in edges {
            builder.edge(u, v)?;
        }
        for (label, weight) in weights {
            builder.weight(label, weight)?;
        }
        builder.build()
    }
}
