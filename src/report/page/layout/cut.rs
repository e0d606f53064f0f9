//! Draws the two sides of a cut next to each other, so that one upright line separates them.

use super::component::{Component, edges};
use super::point::Point;
use super::stress;

/// The width of the empty strip between the sides.
const STRIP: f64 = 1.0;

pub(super) fn has_two(sides: &[bool]) -> bool {
    sides.contains(&true) && sides.contains(&false)
}

/// A component with vertices on both sides, turned so that the named side faces left.
pub(super) fn draw(component: &Component, sides: &[bool]) -> Vec<Point> {
    let points = stress::draw(component, sides);
    let centre = |side| {
        let members = on_side(&points, sides, side);
        members.iter().fold(Point::default(), |sum, &point| sum + point)
            * (1.0 / members.len() as f64)
    };
    let axis = centre(false) - centre(true);
    // Where one side surrounds the other, no direction is better than the present one.
    let axis = if axis.length() < 0.1 { Point::new(1.0, 0.0) } else { axis.unit() };
    let turned = |&point: &Point| Point::new(axis.dot(point), axis.cross(point));
    let mut points: Vec<Point> = points.iter().map(turned).collect();
    // Moving a side can put its edges through vertices.
    for _ in 0..2 {
        separate(&mut points, sides);
        stress::spread(&mut points, &edges(component));
    }
    points
}

/// Moves the other side to the right, until it is clear of the named one.
pub(super) fn separate(points: &mut [Point], sides: &[bool]) {
    let bounds = |side| Point::bounds(&on_side(points, sides, side));
    let shift = (bounds(true).1.x + STRIP - bounds(false).0.x).max(0.0);
    points.iter_mut().zip(sides).filter(|pair| !pair.1).for_each(|(point, _)| point.x += shift);
}

fn on_side(points: &[Point], sides: &[bool], side: bool) -> Vec<Point> {
    points.iter().zip(sides).filter(|pair| *pair.1 == side).map(|pair| *pair.0).collect()
}
