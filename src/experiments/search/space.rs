//! Which cases a search may try.

use std::ops::RangeInclusive;

use super::case::{Case, Edge};
use super::{Search, SearchError};
use crate::graph::WeightRange;
use crate::graph::random::Random;

/// Of a search's own graphs, so that its population stays small in memory.
pub(super) const MAX_EDGES: usize = 100_000;

pub(super) type Weights = RangeInclusive<u128>;

pub(super) struct Space {
    pub(super) sizes: RangeInclusive<usize>,
    /// When maximising, only the largest size. A failure is still shrunk to a smaller one.
    pub(super) searched: RangeInclusive<usize>,
    pub(super) connected: bool,
    pub(super) max_degree: usize,
    pub(super) is_given: bool,
    weights: WeightRange,
    edge_weights: WeightRange,
}

impl Space {
    pub(super) fn new(search: &Search) -> Result<Self, SearchError> {
        let vertices = search.vertices;
        if vertices > Search::MAX_VERTICES {
            return Err(SearchError::TooManyVertices { vertices });
        }
        let space = Self {
            is_given: false,
            weights: search.weights,
            edge_weights: search.edge_weights.unwrap_or_default(),
            ..Self::of_given_graphs(search)
        };
        let has_weights = |size| space.weights.at(size).and(space.edge_weights.at(size));
        has_weights(vertices)?;
        let least = (*space.sizes.start()..=vertices).find(|&size| has_weights(size).is_ok());
        let most = match space.max_degree {
            degree @ (0 | 1) if space.connected => vertices.min(degree + 1),
            _ => vertices,
        };
        let first = least.map(|least| if search.column.is_some() { vertices } else { least });
        match least.zip(first) {
            Some((least, first)) if first <= most => {
                Ok(Self { sizes: least..=most, searched: first..=most, ..space })
            }
            _ => Err(SearchError::NoGraph),
        }
    }

    /// Any size and any weights, though shrinking takes none below 1.
    pub(super) fn of_given_graphs(search: &Search) -> Self {
        let any = WeightRange::from(1..=u128::MAX);
        let sizes = search.least_vertices.max(1)..=usize::MAX;
        Self {
            searched: sizes.clone(),
            sizes,
            connected: search.connected,
            max_degree: search.max_degree.unwrap_or(usize::MAX),
            is_given: true,
            weights: any,
            edge_weights: any,
        }
    }

    /// The weights of the vertices and of the edges, at one of the sizes.
    pub(super) fn weights(&self, size: usize) -> [Weights; 2] {
        let ranges = [self.weights, self.edge_weights];
        ranges.map(|range| range.at(size).expect("every size has been checked to have weights"))
    }

    /// Whether the case has an allowed size and shape.
    pub(super) fn allows(&self, case: &Case) -> bool {
        self.sizes.contains(&case.size())
            && (self.is_given || case.edges.len() <= MAX_EDGES)
            && (case.size() <= self.max_degree
                || case.degrees().iter().all(|&degree| degree <= self.max_degree))
            && (!self.connected || case.components().iter().all(|&first| first == 0))
    }

    /// Brings the weights into their ranges, which may end at a power of the size.
    pub(super) fn clamp_weights(&self, case: &mut Case) {
        if !self.is_given {
            let [vertices, edges] = self.weights(case.size()).map(Weights::into_inner);
            case.weights.iter_mut().for_each(|it| *it = (*it).clamp(vertices.0, vertices.1));
            case.edges.iter_mut().for_each(|it| it.weight = it.weight.clamp(edges.0, edges.1));
        }
    }

    /// Drops and adds random edges to make the case allowed, and tells whether that worked.
    pub(super) fn fit(&self, case: &mut Case, random: &mut Random) -> bool {
        case.tidy();
        if !self.allows(case) {
            let mut degrees = vec![0; case.size()];
            random.shuffle(&mut case.edges);
            case.edges.truncate(MAX_EDGES - case.size());
            case.edges.retain(|edge| {
                let fits = edge.ends().iter().all(|&end| degrees[end] < self.max_degree);
                edge.ends().iter().for_each(|&end| degrees[end] += usize::from(fits));
                fits
            });
            if self.connected {
                self.connect(case, degrees, random);
            }
            case.tidy();
            if !self.allows(case) {
                return false;
            }
        }
        self.clamp_weights(case);
        true
    }

    /// Joins each component to those before it, between vertices that have room for an edge.
    fn connect(&self, case: &mut Case, mut degrees: Vec<usize>, random: &mut Random) {
        let components = case.components();
        let mut open: Vec<_> = (0..case.size()).filter(|&v| degrees[v] < self.max_degree).collect();
        random.shuffle(&mut open);
        open.sort_by_key(|&vertex| components[vertex]);
        let mut joined: Vec<usize> = Vec::new();
        for component in open.chunk_by(|&u, &v| components[u] == components[v]) {
            if !joined.is_empty() {
                let other = joined.swap_remove(random.below(joined.len() as u64) as usize);
                case.edges.push(Edge::new(component[0], other, 1));
                [component[0], other].into_iter().for_each(|end| degrees[end] += 1);
                joined.extend(Some(other).filter(|&other| degrees[other] < self.max_degree));
            }
            joined.extend(component.iter().filter(|&&vertex| degrees[vertex] < self.max_degree));
        }
    }
}
