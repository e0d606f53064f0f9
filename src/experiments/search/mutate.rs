//! Small random changes to a case: its edges, its vertex order, its weights and its seed.

use std::ops::RangeInclusive;

use super::case::{Case, Edge};
use super::space::{Space, Weights};
use super::starts::{self, below};
use crate::graph::random::Random;

/// Seeds stay short, since users read them in a command.
pub(super) const SEEDS: u64 = 1_000_000;

/// Changes cases within a space.
pub(super) struct Mutator<'a> {
    pub(super) space: &'a Space,
    pub(super) sizes: RangeInclusive<usize>,
    pub(super) varies_seed: bool,
}

impl Mutator<'_> {
    /// An allowed case that is one or a few changes away, and differs if it can.
    pub(super) fn mutant(&self, parent: &Case, random: &mut Random) -> Case {
        for _ in 0..16 {
            let mut case = parent.clone();
            self.change(&mut case, random);
            while below(3, random) == 0 {
                self.change(&mut case, random);
            }
            if self.space.fit(&mut case, random) && case != *parent {
                return case;
            }
        }
        parent.clone()
    }

    fn change(&self, case: &mut Case, random: &mut Random) {
        let [weights, edge_weights] = self.space.weights(case.size());
        let if_varied = |range: &Weights| if range.start() < range.end() { 12 } else { 0 };
        let shares = [
            12,
            4,
            if_varied(&weights),
            if_varied(&edge_weights),
            usize::from(self.varies_seed) * 2,
            usize::from(self.sizes.start() < self.sizes.end()) * 2,
        ];
        let mut draw = below(shares.iter().sum(), random);
        let kind = shares.iter().position(|&it| draw.checked_sub(it).map(|d| draw = d).is_none());
        match kind {
            Some(0) => change_edges(case, &edge_weights, random),
            Some(1) => change_order(case, random),
            Some(2) => change_weight(case.weights.iter_mut().collect(), &weights, random),
            Some(3) => {
                let all = case.edges.iter_mut().map(|edge| &mut edge.weight);
                change_weight(all.collect(), &edge_weights, random);
            }
            Some(4) => case.seed = random.below(SEEDS),
            _ => self.change_size(case, &edge_weights, random),
        }
    }

    /// Adds a leaf at any place in the order, or removes a vertex.
    fn change_size(&self, case: &mut Case, edge_weights: &Weights, random: &mut Random) {
        let (size, vertex) = (case.size(), below(case.size(), random));
        let mut order = Vec::from_iter(0..size);
        if size < *self.sizes.end() && (size == *self.sizes.start() || below(3, random) > 0) {
            case.weights.push(case.weights[vertex]);
            case.edges.push(Edge::new(vertex, size, starts::weight(edge_weights, random)));
            order.insert(below(size + 1, random), size);
        } else {
            order.remove(vertex);
        }
        case.arrange(&order);
    }
}

/// Loops and repeats that this makes are tidied away afterwards.
fn change_edges(case: &mut Case, weights: &Weights, random: &mut Random) {
    let size = case.size();
    let [u, v] = [(); 2].map(|()| below(size, random));
    let weight = starts::weight(weights, random);
    let edges = &mut case.edges;
    if edges.is_empty() {
        return edges.push(Edge::new(u, v, weight));
    }
    let [first, second] = [(); 2].map(|()| below(edges.len(), random));
    let [[a, b], [c, d]] = [first, second].map(|index| {
        let mut ends = edges[index].ends();
        ends.rotate_left(below(2, random));
        ends
    });
    let isolate = |edges: &mut Vec<Edge>| edges.retain(|edge| edge.across(u).is_none());
    match below(21, random) {
        0..4 => edges.push(Edge::new(u, v, weight)),
        4..8 => _ = edges.swap_remove(first),
        // Move one end of an edge.
        8..12 => edges[first] = Edge::new(a, u, edges[first].weight),
        // Move many from a to u, which changes only those two degrees.
        12..15 => {
            let percent = below(100, random);
            let mut is_free = vec![true; size];
            is_free[u] = false;
            edges.iter().filter_map(|edge| edge.across(u)).for_each(|end| is_free[end] = false);
            for edge in edges {
                let end = edge.across(a).filter(|&end| is_free[end]);
                if let Some(end) = end.filter(|_| below(100, random) <= percent) {
                    *edge = Edge::new(u, end, edge.weight);
                }
            }
        }
        // Cross two edges over, which keeps every degree.
        15 => {
            edges[first] = Edge::new(a, d, edges[first].weight);
            edges[second] = Edge::new(c, b, edges[second].weight);
        }
        // Make u a twin of v.
        16 => {
            isolate(edges);
            let copy = |edge: &Edge| Some(Edge::new(u, edge.across(v)?, edge.weight));
            edges.extend(edges.iter().filter_map(copy).collect::<Vec<_>>());
        }
        // Put u in the middle of an edge.
        17 => {
            edges.swap_remove(first);
            isolate(edges);
            edges.extend([a, b].map(|end| Edge::new(u, end, weight)));
        }
        // Make u a leaf.
        18 => {
            isolate(edges);
            edges.push(Edge::new(u, v, weight));
        }
        // Join u to all. Single edges hardly ever add up to the greatest degree.
        19 => edges.extend((0..size).map(|end| Edge::new(u, end, weight))),
        // Give u new leaves. Each hands its edges to a neighbour, so that paths stay whole.
        _ => {
            for _ in 0..=below(size.min(32) / 2, random) {
                let leaf = below(size, random);
                let heir = edges.iter().find_map(|edge| edge.across(leaf)).unwrap_or(leaf);
                for edge in edges.iter_mut() {
                    *edge = edge.across(leaf).map_or(*edge, |to| Edge::new(heir, to, edge.weight));
                }
                edges.push(Edge::new(leaf, u, weight));
            }
        }
    }
}

/// The order decides the ports and the ids.
fn change_order(case: &mut Case, random: &mut Random) {
    let [u, v] = [(); 2].map(|()| below(case.size(), random));
    let mut order = Vec::from_iter(0..case.size());
    let between = &mut order[u.min(v)..=u.max(v)];
    match below(6, random) {
        0 | 1 => between.swap(0, between.len() - 1),
        2 => between.reverse(),
        _ if u < v => between.rotate_left(1),
        _ => between.rotate_right(1),
    }
    case.arrange(&order);
}

fn change_weight(mut weights: Vec<&mut u128>, range: &Weights, random: &mut Random) {
    if weights.is_empty() {
        return;
    }
    let [one, other] = [(); 2].map(|()| below(weights.len(), random));
    let old = *weights[one];
    // A step of any magnitude up to the weight itself.
    let step = (old >> below(old.max(1).ilog2() as usize + 1, random)).max(1);
    *weights[one] = match below(8, random) {
        0 | 1 => starts::weight(range, random),
        2 => *weights[other],
        3 => std::mem::replace(weights[other], old),
        4 | 5 => old.saturating_add(step),
        _ => old.saturating_sub(step),
    };
}
