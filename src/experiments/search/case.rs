//! A graph with a seed, in a form that is cheap to change.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::graph::{Graph, Labels};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Edge {
    pub(super) ends: (u32, u32),
    pub(super) weight: u128,
}

impl Edge {
    pub(super) fn new(u: usize, v: usize, weight: u128) -> Self {
        Self { ends: (u.min(v) as u32, u.max(v) as u32), weight }
    }

    pub(super) fn ends(self) -> [usize; 2] {
        [self.ends.0 as usize, self.ends.1 as usize]
    }

    /// The end that is not `vertex`, if one is.
    pub(super) fn across(self, vertex: usize) -> Option<usize> {
        let [u, v] = self.ends();
        (vertex == u || vertex == v).then(|| u + v - vertex)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Case {
    /// One for each vertex, in wire units.
    pub(super) weights: Vec<u128>,
    /// In order and each once, after [`Case::tidy`].
    pub(super) edges: Vec<Edge>,
    /// Of the program and of drawn ids.
    pub(super) seed: u64,
    pub(super) given: Option<Box<Given>>,
}

/// What a user's graph has that a search's own do not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Given {
    pub(super) index: u64,
    /// `None` stands for 1 to n.
    pub(super) labels: Option<Labels>,
    pub(super) scale: BigInt,
    pub(super) edge_scale: Option<BigInt>,
}

impl Case {
    pub(super) fn given(graph: &Graph, index: u64, seed: u64) -> Self {
        let mut labels = Labels::default();
        graph.vertices().for_each(|vertex| labels.push(graph.label(vertex)));
        let edge = |((u, v), weight)| Edge::new(u, v, weight);
        let mut case = Self {
            weights: graph.vertices().map(|vertex| graph.wire_weight(vertex)).collect(),
            edges: graph.edges().zip(graph.wire_edge_weights()).map(edge).collect(),
            seed,
            given: Some(Box::new(Given {
                index,
                labels: Some(labels),
                scale: graph.scale().clone(),
                edge_scale: graph.has_edge_weights().then(|| graph.edge_scale().clone()),
            })),
        };
        case.tidy();
        case
    }

    pub(super) fn size(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.size()];
        self.edges.iter().flat_map(|edge| edge.ends()).for_each(|end| degrees[end] += 1);
        degrees
    }

    /// For each vertex, the first vertex of its component.
    pub(super) fn components(&self) -> Vec<usize> {
        let mut parents: Vec<usize> = (0..self.size()).collect();
        for edge in &self.edges {
            let [u, v] = edge.ends().map(|mut vertex| {
                while parents[vertex] != vertex {
                    parents[vertex] = parents[parents[vertex]];
                    vertex = parents[vertex];
                }
                vertex
            });
            parents[u.max(v)] = u.min(v);
        }
        // A parent comes before its children.
        (0..parents.len()).for_each(|vertex| parents[vertex] = parents[parents[vertex]]);
        parents
    }

    /// Sorts the edges, and drops loops and repeats.
    pub(super) fn tidy(&mut self) {
        self.edges.retain(|edge| edge.ends.0 != edge.ends.1);
        self.edges.sort_by_key(|edge| edge.ends);
        self.edges.dedup_by_key(|edge| edge.ends);
    }

    /// Keeps these vertices, in this order, with the edges among them.
    pub(super) fn arrange(&mut self, order: &[usize]) {
        let mut places = vec![None; self.size()];
        order.iter().enumerate().for_each(|(place, &vertex)| places[vertex] = Some(place));
        self.weights = order.iter().map(|&vertex| self.weights[vertex]).collect();
        let moved = |edge: &Edge| {
            let [u, v] = edge.ends();
            Some(Edge::new(places[u]?, places[v]?, edge.weight))
        };
        self.edges = self.edges.iter().filter_map(moved).collect();
        if let Some(labels) = self.given.as_mut().and_then(|given| given.labels.as_mut()) {
            let all = std::mem::take(labels);
            order.iter().for_each(|&vertex| labels.push(all.get(vertex)));
        }
        self.tidy();
    }

    /// The graph as it would be read from a file. `weighs_edges` is for a search's own graphs.
    pub(super) fn graph(&self, weighs_edges: bool) -> Graph {
        let given = self.given.as_deref();
        let labels = given.and_then(|given| given.labels.clone()).unwrap_or_else(|| {
            let mut labels = Labels::default();
            (1..=self.size()).for_each(|label| labels.push(itoa::Buffer::new().format(label)));
            labels
        });
        let (weights, scale) = in_lowest_terms(self.weights.clone(), given.map(|it| &it.scale));
        let ends = self.edges.iter().map(|edge| edge.ends).collect();
        let graph = Graph::assemble(labels, ends, weights, scale);
        let scale = given.and_then(|given| given.edge_scale.as_ref());
        if scale.is_none() && !weighs_edges {
            return graph;
        }
        let (weights, scale) =
            in_lowest_terms(self.edges.iter().map(|e| e.weight).collect(), scale);
        graph.with_edge_weights(weights, scale)
    }
}

/// Shrinking may remove the only weight that needed a factor of the scale.
fn in_lowest_terms(mut weights: Vec<u128>, scale: Option<&BigInt>) -> (Vec<u128>, BigInt) {
    let Some(scale) = scale.filter(|scale| scale.bits() > 1) else {
        return (weights, 1.into());
    };
    let factor = scale.gcd(&weights.iter().fold(0, |all, weight| weight.gcd(&all)).into());
    // A factor beyond 128 bits divides only weights of 0.
    let divisor = u128::try_from(&factor).unwrap_or(1);
    weights.iter_mut().for_each(|weight| *weight /= divisor);
    (weights, scale / factor)
}
