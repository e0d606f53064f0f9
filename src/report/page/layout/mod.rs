//! Where each vertex is drawn.
//!
//! The result is the same on every machine: it uses seeded draws, the float operations that
//! IEEE 754 fixes, and `libm` for the rest. An edge is about 1 long.

mod component;
mod cut;
mod point;
mod shapes;
mod stress;

use component::distances;
use point::ASPECT;
pub(super) use point::Point;

/// The page gets whole numbers, so many to an edge.
pub(super) const RESOLUTION: f64 = 200.0;

/// A point for each vertex, given whether it is on the named side of a cut. That side is drawn
/// on the left of the other. `links` has both directions of each edge.
pub(super) fn place(sides: &[bool], links: impl Iterator<Item = (usize, usize)>) -> Vec<[i32; 2]> {
    let count = sides.len();
    let mut neighbors = vec![Vec::new(); count];
    links.for_each(|(from, to)| neighbors[from].push(to));
    // Shuffled ports must not move the drawing.
    neighbors.iter_mut().for_each(|list| list.sort_unstable());

    let mut drawings = Vec::new();
    let mut is_drawn = vec![false; count];
    for first in 0..count {
        if is_drawn[first] {
            continue;
        }
        let reach = distances(&neighbors, first);
        let members: Vec<usize> = (first..count).filter(|&v| reach[v].is_some()).collect();
        members.iter().for_each(|&member| is_drawn[member] = true);
        let renumbered = |&member: &usize| {
            neighbors[member].iter().filter_map(|v| members.binary_search(v).ok()).collect()
        };
        let component: Vec<Vec<usize>> = members.iter().map(renumbered).collect();
        let sides: Vec<bool> = members.iter().map(|&member| sides[member]).collect();
        let points = match cut::has_two(&sides) {
            true => cut::draw(&component, &sides),
            false => shapes::draw(&component).unwrap_or_else(|| {
                let points = stress::draw(&component, &sides);
                shapes::lattice(&component, &points).unwrap_or(points)
            }),
        };
        drawings.push((members, points));
    }
    let mut points = pack(count, drawings);
    if cut::has_two(sides) {
        cut::separate(&mut points, sides);
    }
    let whole = |length: f64| (length * RESOLUTION).round() as i32;
    points.into_iter().map(|point| [whole(point.x), whole(point.y)]).collect()
}

/// Puts the components on shelves, the tallest first.
fn pack(count: usize, mut drawings: Vec<(Vec<usize>, Vec<Point>)>) -> Vec<Point> {
    let size = |points: &[Point]| {
        let (low, high) = Point::bounds(points);
        high - low + Point::new(0.8, 0.8)
    };
    drawings.sort_by(|a, b| size(&b.1).y.total_cmp(&size(&a.1).y));
    let sizes: Vec<Point> = drawings.iter().map(|drawing| size(&drawing.1)).collect();
    let area: f64 = sizes.iter().map(|size| size.x * size.y).sum();
    let widths = (10..40).map(|tenths| area.sqrt() * f64::from(tenths) / 10.0);
    let shelvings = widths.map(|width| shelve(&sizes, width));
    let best = shelvings.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();

    let mut placed = vec![Point::default(); count];
    for ((members, points), corner) in drawings.iter().zip(best.1) {
        let shift = corner - Point::bounds(points).0;
        members.iter().zip(points).for_each(|(&member, &point)| placed[member] = point + shift);
    }
    placed
}

/// The width of the screen that boxes need on shelves of this width, and each box's corner.
fn shelve(sizes: &[Point], width: f64) -> (f64, Vec<Point>) {
    let (mut next, mut extent, mut corners) = (Point::default(), Point::default(), Vec::new());
    for size in sizes {
        if next.x + size.x > width {
            next = Point::new(0.0, extent.y);
        }
        corners.push(next);
        next.x += size.x;
        extent = Point::new(extent.x.max(next.x), extent.y.max(next.y + size.y));
    }
    (extent.x.max(extent.y * ASPECT), corners)
}
