//! The least weight of a vertex cover of a small graph, by branch and bound.
//!
//! What a lightest cover leaves out is a heaviest independent set, so that is what we look for.

use std::iter::successors;

use num_rational::BigRational;

use crate::graph::Graph;

/// One bit for each vertex.
type Set = u32;

pub(super) const MAX_VERTICES: usize = Set::BITS as usize;

/// The weight of a lightest vertex cover, unless the graph has more than [`MAX_VERTICES`].
pub(super) fn least_cover_weight(graph: &Graph) -> Option<BigRational> {
    if graph.vertex_count() > MAX_VERTICES {
        return None;
    }
    let mut search = Search::default();
    for vertex in graph.vertices() {
        search.neighbors[vertex] = graph.neighbors(vertex).map(only).sum();
        search.weights[vertex] = graph.wire_weight(vertex);
    }
    search.extend(Choice::default(), graph.vertices().map(only).sum());
    Some(graph.weight_of(graph.vertices().filter(|&vertex| search.best.set & only(vertex) == 0)))
}

#[derive(Default)]
struct Search {
    neighbors: [Set; MAX_VERTICES],
    weights: [u128; MAX_VERTICES],
    best: Choice,
}

/// An independent set.
#[derive(Clone, Copy, Default)]
struct Choice {
    set: Set,
    weight: Sum,
}

/// A sum of weights, which can need 133 bits.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Sum {
    carries: u8,
    low: u128,
}

impl Sum {
    fn plus(self, weight: u128) -> Self {
        let (low, carry) = self.low.overflowing_add(weight);
        Self { carries: self.carries + u8::from(carry), low }
    }
}

impl Search {
    /// Tries the ways to add vertices of `free`, of which none has a neighbour in `choice`.
    fn extend(&mut self, mut choice: Choice, mut free: Set) {
        // A vertex with at most one free neighbour, and no heavier one, is in some best set.
        while let Some(vertex) = members(free).find(|&vertex| self.is_safe(vertex, free)) {
            (choice, free) = self.take(vertex, choice, free);
        }
        if choice.weight > self.best.weight {
            self.best = choice;
        }
        if self.upper_bound(choice, free) > self.best.weight
            && let Some(hub) =
                members(free).max_by_key(|&v| (self.neighbors[v] & free).count_ones())
        {
            self.extend(choice, free & !only(hub));
            let (choice, free) = self.take(hub, choice, free);
            self.extend(choice, free);
        }
    }

    fn is_safe(&self, vertex: usize, free: Set) -> bool {
        let around = self.neighbors[vertex] & free;
        around == 0
            || around.is_power_of_two() && self.weights[first(around)] <= self.weights[vertex]
    }

    fn take(&self, vertex: usize, choice: Choice, free: Set) -> (Choice, Set) {
        let (set, weight) = (choice.set | only(vertex), choice.weight.plus(self.weights[vertex]));
        (Choice { set, weight }, free & !only(vertex) & !self.neighbors[vertex])
    }

    /// Takes one amount off all weights in a clique, again and again, until no weight is left.
    /// An independent set has at most one vertex in each clique, so it gains at most the amounts.
    fn upper_bound(&self, choice: Choice, mut free: Set) -> Sum {
        let (mut bound, mut left) = (choice.weight, self.weights);
        while free != 0 {
            let (amount, mut adjacent_to_all) = (left[first(free)], free);
            bound = bound.plus(amount);
            while adjacent_to_all != 0 {
                let vertex = first(adjacent_to_all);
                adjacent_to_all &= self.neighbors[vertex];
                left[vertex] = left[vertex].saturating_sub(amount);
                if left[vertex] == 0 {
                    free &= !only(vertex);
                }
            }
        }
        bound
    }
}

fn only(vertex: usize) -> Set {
    1 << vertex
}

fn first(set: Set) -> usize {
    set.trailing_zeros() as usize
}

fn members(set: Set) -> impl Iterator<Item = usize> {
    let rests = successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(first)
}
