//! Draws a graph so that distances on the page follow distances in the graph.
//!
//! Pairs of vertices are moved towards their distance one at a time, in random order and by
//! ever smaller steps: stochastic gradient descent on the stress.

use super::component::{Component, distances, edges};
use super::point::{ASPECT, Point};
use crate::graph::random::Random;

const SWEEPS: usize = 30;
const LAST_STEP: f64 = 0.05;
/// A graph of at most so many edges is drawn several times, and its edges keep clear of vertices.
const FEW_EDGES: usize = 120;
const ATTEMPTS: u64 = 12;
const CLEARANCE: f64 = 0.28;
/// In a graph of at most so many edges, each vertex gets `JUMPS` tries to undo a crossing.
const TANGLE_EDGES: usize = 24;
const JUMPS: u32 = 300;
/// How much farther apart two vertices are for being on different sides of a cut.
const ACROSS_CUT: f64 = 1.0;

type Pair = (usize, usize, f64);

pub(super) fn draw(component: &Component, sides: &[bool]) -> Vec<Point> {
    let (count, edges) = (component.len(), edges(component));
    let mut pairs: Vec<Pair> = Vec::new();
    for u in 0..count {
        let reach = distances(component, u).into_iter().flatten().enumerate();
        let extra = |v: usize| if sides[u] == sides[v] { 0.0 } else { ACROSS_CUT };
        pairs.extend(reach.skip(u + 1).map(|(v, distance)| (u, v, distance as f64 + extra(v))));
    }
    let is_small = edges.len() <= FEW_EDGES;
    let attempt = |seed| {
        let mut points = descend(count, &mut pairs, Random::new(seed, 0));
        spread(&mut points, &edges);
        (if is_small { clutter(&points, &pairs, &edges) } else { 0.0 }, points)
    };
    let attempts = (0..if is_small { ATTEMPTS } else { 1 }).map(attempt);
    let mut points = attempts.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
    if edges.len() <= TANGLE_EDGES && crossings(&points, &edges) > 0 {
        untangle(&mut points, component, &pairs, &edges);
    }
    level(&mut points);
    points
}

/// Tries ever shorter jumps of single vertices, and keeps the result if it has fewer crossings.
fn untangle(
    points: &mut Vec<Point>,
    component: &Component,
    pairs: &[Pair],
    edges: &[(usize, usize)],
) {
    let mut random = Random::new(0, 0);
    let (mut best, mut least) = (points.clone(), clutter(points, pairs, edges));
    for sweep in 0..JUMPS {
        let reach = 4.0 * libm::pow(0.02, f64::from(sweep) / f64::from(JUMPS));
        for vertex in 0..best.len() {
            let before = best[vertex];
            // Small steps cannot cross an edge, so early on it also tries among its neighbours.
            let neighbors = &component[vertex];
            let sum = neighbors.iter().fold(Point::default(), |sum, &other| sum + best[other]);
            let is_leap = sweep % 4 == 0 && sweep < JUMPS / 2;
            let start = if is_leap { sum * (1.0 / neighbors.len() as f64) } else { before };
            let reach = if is_leap { 0.3 } else { reach };
            best[vertex] = start + in_unit_square(&mut random) * reach;
            match clutter(&best, pairs, edges) {
                clutter if clutter < least => least = clutter,
                _ => best[vertex] = before,
            }
        }
    }
    if crossings(&best, edges) < crossings(points, edges) {
        *points = best;
    }
}

/// A point of the square of side 1 around the origin.
fn in_unit_square(random: &mut Random) -> Point {
    let mut draw = || random.below(1 << 20) as f64 / f64::from(1 << 20) - 0.5;
    Point::new(draw(), draw())
}

fn descend(count: usize, pairs: &mut [Pair], mut random: Random) -> Vec<Point> {
    let mut points: Vec<Point> = (0..count).map(|_| in_unit_square(&mut random)).collect();
    let mut step = pairs.iter().map(|pair| pair.2 * pair.2).fold(1.0, f64::max);
    let decay = libm::pow(LAST_STEP / step, 1.0 / (SWEEPS - 1) as f64);
    for sweep in 0..SWEEPS {
        // Shuffling costs more than a sweep, and a fresh order now and then does as well.
        if sweep % 6 == 0 {
            (1..pairs.len()).for_each(|i| pairs.swap(i, random.below(i as u64 + 1) as usize));
        }
        for &(u, v, distance) in &*pairs {
            pull(&mut points, u, v, distance, (step / (distance * distance)).min(1.0));
        }
        step *= decay;
    }
    points
}

/// Moves two vertices a share of the way to being `distance` apart.
fn pull(points: &mut [Point], u: usize, v: usize, distance: f64, share: f64) {
    let apart = points[u] - points[v];
    let shift = apart * (share * (1.0 - distance / apart.length()) / 2.0);
    (points[u], points[v]) = (points[u] - shift, points[v] + shift);
}

/// Turns the drawing to fill a wide screen best, with the first vertex towards the top left.
fn level(points: &mut [Point]) {
    let turned = |degrees: u32| {
        let axis = Point::at_angle(f64::from(degrees).to_radians());
        let turn = |&point| Point::new(axis.dot(point), axis.cross(point));
        let points: Vec<Point> = points.iter().map(turn).collect();
        let (low, high) = Point::bounds(&points);
        let size = high - low;
        (size.y * (size.x + size.y * ASPECT), (low + high) * 0.5, points)
    };
    let Some((_, centre, best)) = (0..180).map(turned).min_by(|a, b| a.0.total_cmp(&b.0)) else {
        return;
    };
    let first = centre - best[0];
    for (point, best) in points.iter_mut().zip(best) {
        *point = Point::new(best.x * first.x.signum(), best.y * first.y.signum());
    }
}

/// Pushes crowded vertices apart, and off the edges if those are few.
pub(super) fn spread(points: &mut [Point], edges: &[(usize, usize)]) {
    let edges = if edges.len() <= FEW_EDGES { edges } else { &[] };
    let (low, high) = Point::bounds(points);
    let area = (high.x - low.x) * (high.y - low.y);
    let gap = (0.72 * (area / points.len() as f64).sqrt()).clamp(0.1, 0.7);
    let clearance = CLEARANCE.min(gap / 2.5);
    for sweep in 0..20 {
        // The last sweeps only separate vertices, which matters most.
        for &(u, v) in edges.iter().filter(|_| sweep < 16) {
            for other in (0..points.len()).filter(|&other| other != u && other != v) {
                let away = points[other].away_from(points[u], points[v]);
                if away.length() < clearance {
                    points[other] =
                        points[other] + away * ((clearance / away.length() - 1.0) / 2.0);
                }
            }
        }
        for u in 0..points.len() {
            for v in 0..u {
                let apart = points[u] - points[v];
                if apart.dot(apart) < gap * gap {
                    pull(points, u, v, gap, 0.8);
                }
            }
        }
    }
}

/// The stress, with a price on each crossing and on each vertex that an edge comes close to.
fn clutter(points: &[Point], pairs: &[Pair], edges: &[(usize, usize)]) -> f64 {
    let strain = |&(u, v, distance): &Pair| (points[u] - points[v]).length() / distance - 1.0;
    let mut clutter: f64 = pairs.iter().map(strain).map(|strain| strain * strain).sum();
    for &(u, v) in edges {
        for other in (0..points.len()).filter(|&other| other != u && other != v) {
            let away = points[other].away_from(points[u], points[v]).length();
            let intrusion = (1.0 - away / (1.5 * CLEARANCE)).max(0.0);
            clutter += 3.0 * intrusion * intrusion;
        }
    }
    // The first crossings are the ones that a reader notices.
    let crossings = crossings(points, edges) as f64;
    clutter + 0.4 * crossings + 2.0 * crossings.sqrt()
}

fn crossings(points: &[Point], edges: &[(usize, usize)]) -> usize {
    let side = |u: usize, v: usize, w: usize| (points[v] - points[u]).cross(points[w] - points[u]);
    let parts = |(u, v), (a, b)| side(u, v, a) * side(u, v, b) < 0.0;
    let earlier = |(index, &edge): (usize, &(usize, usize))| {
        edges[..index].iter().filter(|&&other| parts(edge, other) && parts(other, edge)).count()
    };
    edges.iter().enumerate().map(earlier).sum()
}
