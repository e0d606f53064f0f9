//! Graphs that have a better drawing than their distances give.

use std::collections::BTreeSet;
use std::f64::consts::{PI, TAU};

use super::component::{Component, distances, edges};
use super::point::{ASPECT, Point};

/// A longer path is folded.
const STRAIGHT_PATH: usize = 6;
/// A ring or two rows of more vertices than this leave no room for them.
const MOST_IN_LINE: usize = 100;

pub(super) fn draw(component: &Component) -> Option<Vec<Point>> {
    path(component).or_else(|| two_rows(component)).or_else(|| ring(component))
}

/// A path runs to and fro, as a straight one would be too thin to see.
fn path(component: &Component) -> Option<Vec<Point>> {
    let count = component.len();
    let end = component.iter().position(|neighbors| neighbors.len() < 2)?;
    if component.iter().any(|neighbors| neighbors.len() > 2) {
        return None;
    }
    let folded = (count as f64 * ASPECT).sqrt().ceil() as usize;
    let width = if count <= STRAIGHT_PATH { count } else { folded };
    let point = |step: usize| {
        let (row, column) = (step / width, step % width);
        Point::new(if row % 2 == 0 { column } else { width - 1 - column } as f64, row as f64)
    };
    distances(component, end).into_iter().map(|step| step.map(point)).collect()
}

/// A dense bipartite graph has a row for each side.
fn two_rows(component: &Component) -> Option<Vec<Point>> {
    let (count, edges) = (component.len(), edges(component));
    let sides: Vec<usize> = distances(component, 0).iter().flatten().map(|d| d % 2).collect();
    let lower: usize = sides.iter().sum();
    let sizes = [count - lower, lower];
    // A small grid has as many edges as a small half graph, but not a hub on each side.
    let has_hub =
        |side| (0..count).any(|v| sides[v] == side && component[v].len() == sizes[1 - side]);
    let least = if has_hub(0) && has_hub(1) { count + 2 } else { 2 * count };
    let is_dense = 2 * edges.len() > sizes[0] * sizes[1] && edges.len() >= least;
    if !is_dense || count > MOST_IN_LINE || edges.iter().any(|&(u, v)| sides[u] == sides[v]) {
        return None;
    }
    let (width, mut filled) = (sizes[0].max(sizes[1]) as f64, [0.0; 2]);
    let point = |&side: &usize| {
        filled[side] += 1.0;
        let x = (filled[side] - 0.5) * width / sizes[side] as f64;
        Point::new(x, side as f64 * (width - 1.0) / ASPECT)
    };
    Some(sides.iter().map(point).collect())
}

/// A nearly complete graph stands in a ring, where no edge runs through a vertex.
fn ring(component: &Component) -> Option<Vec<Point>> {
    let count = component.len();
    let is_dense = 3 * edges(component).len() > count * (count - 1);
    let radius = 0.5 / libm::sin(PI / count as f64);
    let point = |v: usize| Point::at_angle(TAU * (v as f64 + 0.5) / count as f64 + PI) * radius;
    (is_dense && (5..=MOST_IN_LINE).contains(&count)).then(|| (0..count).map(point).collect())
}

/// A drawing whose edges are all nearly level or upright becomes an exact grid, if they fit one.
pub(super) fn lattice(component: &Component, points: &[Point]) -> Option<Vec<Point>> {
    let (mut cells, mut stack) = (vec![None; points.len()], vec![(0, [0, 0])]);
    cells[0] = Some([0, 0]);
    while let Some((vertex, [x, y])) = stack.pop() {
        for &neighbor in &component[vertex] {
            let way = (points[neighbor] - points[vertex]).unit();
            let [across, down] = [way.x, way.y].map(|share| share.round() as i32);
            let cell = [x + across, y + down];
            match cells[neighbor].replace(cell) {
                _ if across != 0 && down != 0 => return None,
                Some(other) if other != cell => return None,
                Some(_) => {}
                None => stack.push((neighbor, cell)),
            }
        }
    }
    let point = |&[x, y]: &[i32; 2]| Point::new(x.into(), y.into());
    let are_distinct = BTreeSet::from_iter(&cells).len() == cells.len();
    are_distinct.then(|| cells.iter().flatten().map(point).collect())
}
