//! Every case of one size, in a fixed order.

use super::case::{Case, Edge};
use super::space::{Space, Weights};

/// Every allowed labelled graph of this size, with every choice of weights.
pub(super) fn cases(space: &Space, size: usize, seed: u64) -> impl Iterator<Item = Case> {
    let ranges = space.weights(size);
    let empty = Case { weights: vec![*ranges[0].start(); size], seed, ..Case::default() };
    let lightest = *ranges[1].start();
    std::iter::successors(Some(empty), move |case| next_graph(case, space.max_degree, lightest))
        .filter(|case| space.allows(case))
        .flat_map(move |graph| {
            let ranges = ranges.clone();
            std::iter::successors(Some(graph), move |case| next_weights(case, &ranges))
        })
}

/// Counts in binary over the pairs of vertices, the last pair fastest. No graph that a degree
/// rules out is visited, since adding edges to it could not bring the degree down.
fn next_graph(case: &Case, max_degree: usize, weight: u128) -> Option<Case> {
    let (mut next, mut degrees) = (case.clone(), case.degrees());
    let size = if max_degree == 0 { 0 } else { case.size() };
    for (u, v) in (0..size).rev().flat_map(|u| (u + 1..size).rev().map(move |v| (u, v))) {
        if next.edges.pop_if(|last| last.ends() == [u, v]).is_some() {
            (degrees[u], degrees[v]) = (degrees[u] - 1, degrees[v] - 1);
        } else if degrees[u].max(degrees[v]) < max_degree {
            next.edges.push(Edge::new(u, v, weight));
            return Some(next);
        }
    }
    None
}

/// Counts over the weights like an odometer.
fn next_weights(case: &Case, [vertices, edges]: &[Weights; 2]) -> Option<Case> {
    if vertices.start() == vertices.end() && edges.start() == edges.end() {
        return None;
    }
    let mut next = case.clone();
    let of_edges = next.edges.iter_mut().map(|edge| (&mut edge.weight, edges));
    for (weight, range) in next.weights.iter_mut().map(|it| (it, vertices)).chain(of_edges) {
        if *weight < *range.end() {
            *weight += 1;
            return Some(next);
        }
        *weight = *range.start();
    }
    None
}
