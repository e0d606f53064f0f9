//! Where a guided search starts: every family in several vertex orders, and random graphs.

use std::cmp::Reverse;

use super::case::{Case, Edge};
use super::space::{MAX_EDGES, Space, Weights};
use crate::graph::random::Random;
use crate::graph::{Family, Generator};

/// The families, then dense, bipartite and glued graphs.
pub(super) const SHAPES: usize = Family::ALL.len() + 3;
pub(super) const ORDERS: usize = 6;

/// An allowed case of this size. Consecutive indices go through the shapes, then the orders.
pub(super) fn case(space: &Space, size: usize, index: usize, random: &mut Random) -> Case {
    let mut case = Case { weights: vec![1; size], ..Case::default() };
    case.edges = shape(index % SHAPES, size, random);
    if !space.fit(&mut case, random) {
        // It was to be connected, and no vertex of some component had room for another edge.
        case.edges = (1..size).map(|vertex| Edge::new(vertex - 1, vertex, 1)).collect();
    }
    let [weights, edge_weights] = space.weights(size);
    case.weights = draws(&weights, size, random);
    let edge_weights = draws(&edge_weights, case.edges.len(), random);
    case.edges.iter_mut().zip(edge_weights).for_each(|(edge, weight)| edge.weight = weight);

    let (mut order, degrees) = (Vec::from_iter(0..size), case.degrees());
    match index / SHAPES % ORDERS {
        0 => {}
        1 => order.reverse(),
        2 => random.shuffle(&mut order),
        3 => order.sort_by_key(|&vertex| degrees[vertex]),
        4 => order.sort_by_key(|&vertex| Reverse(degrees[vertex])),
        _ => order.rotate_left(below(size, random)),
    }
    case.arrange(&order);
    case
}

fn shape(shape: usize, size: usize, random: &mut Random) -> Vec<Edge> {
    // Two sides, or one if `split` is 0, with each pair joined by the same chance.
    let by_chance = |split: usize, random: &mut Random| {
        let (percent, size) = (1 + below(100, random), size.min((2 * MAX_EDGES).isqrt()));
        let pairs = (0..size).flat_map(|v| (0..v).map(move |u| (u, v)));
        let pairs = pairs.filter(|&(u, v)| split == 0 || u < split && split <= v);
        pairs.filter(|_| below(100, random) < percent).map(|(u, v)| Edge::new(u, v, 1)).collect()
    };
    match shape.checked_sub(Family::ALL.len()) {
        None => family(Family::ALL[shape], size, random),
        Some(0) => by_chance(0, random),
        Some(1) => by_chance(1 + below(size - 1, random), random),
        // Two shapes that share a vertex, such as a star at the end of a path.
        Some(_) => {
            let joint = below(size, random);
            let [first, second] = [joint + 1, size - joint]
                .map(|size| self::shape(below(SHAPES - 1, random), size, random));
            let moved = |edge: Edge| Edge::new(edge.ends()[0] + joint, edge.ends()[1] + joint, 1);
            first.into_iter().chain(second.into_iter().map(moved)).collect()
        }
    }
}

/// The largest graph of the family that fits. Any other vertices stay isolated.
fn family(family: Family, size: usize, random: &mut Random) -> Vec<Edge> {
    let (seed, degree) = (random.next_u64(), 1 + below(1 + below(size.min(16), random), random));
    let mut generators = (1..=size).rev().map(|size| {
        let generator = Generator::new(family, size).with_seed(seed);
        if family.takes_degree() { generator.with_degree(degree) } else { generator }
    });
    let fitting = generators.find(|it| it.edge_count().is_ok_and(|edges| edges <= MAX_EDGES));
    let graph = fitting.and_then(|generator| generator.graph().ok());
    graph.iter().flat_map(|graph| graph.edges()).map(|(u, v)| Edge::new(u, v, 1)).collect()
}

/// Uniform weights hardly ever tie or reach the ends of a wide range, so some graphs draw from
/// just a few values.
fn draws(range: &Weights, count: usize, random: &mut Random) -> Vec<u128> {
    if range.start() == range.end() {
        return vec![*range.start(); count];
    }
    let style = below(6, random);
    let few: Vec<u128> = (0..style).map(|_| weight(range, random)).collect();
    let draw = |_| match style {
        0 => uniform(range, random),
        1..=3 => few[below(style, random)],
        _ => weight(range, random),
    };
    let mut weights: Vec<u128> = (0..count).map(draw).collect();
    if style == 5 {
        weights.sort_unstable();
    }
    weights
}

/// An end of the range, a uniform weight, or one of a uniform number of bits.
pub(super) fn weight(range: &Weights, random: &mut Random) -> u128 {
    let (least, span) = (*range.start(), range.end() - range.start());
    match below(8, random) {
        0 => least,
        1 => least + span,
        2..=4 => uniform(range, random),
        _ => {
            let shift = below(span.max(1).ilog2() as usize + 1, random);
            uniform(&(least..=least + (span >> shift)), random)
        }
    }
}

/// Near enough to uniform for a search.
fn uniform(range: &Weights, random: &mut Random) -> u128 {
    let draw = u128::from(random.next_u64()) << 64 | u128::from(random.next_u64());
    range.start() + (range.end() - range.start()).checked_add(1).map_or(draw, |count| draw % count)
}

/// A uniform number below `bound`, or 0 if that is 0.
pub(super) fn below(bound: usize, random: &mut Random) -> usize {
    random.below(bound as u64) as usize
}
