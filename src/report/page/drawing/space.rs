//! Where the layout falls in a figure, and which room is still free for text.

use super::super::layout::{Point, RESOLUTION};
use super::super::network::Network;
use super::canvas::Text;

/// An edge of a small graph is this long, which leaves room for a message's words.
const EDGE_LENGTH: f64 = 175.0;
/// A larger graph shrinks to fit this, unless its vertices would get closer than `LEAST_GAP`.
const SLIDE: [f64; 2] = [900.0, 520.0];
const LEAST_GAP: f64 = 48.0;
const LEAST_WIDTH: f64 = 340.0;

#[derive(Debug)]
pub(super) struct Space {
    pub(super) size: Point,
    pub(super) spots: Vec<Point>,
    pub(super) radius: f64,
    /// How thick arrows are, as a share of their full width.
    pub(super) boldness: f64,
    /// The size of the labels, if they all fit inside their vertices.
    pub(super) inner_size: Option<f64>,
    /// What vertices and text cover.
    taken: Vec<Area>,
    /// What each edge covers with its arrows, and its ends.
    edges: Vec<(Area, [usize; 2])>,
}

/// A box that may be turned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub(super) centre: Point,
    pub(super) size: Point,
    /// The direction of its width, of length 1.
    pub(super) axis: Point,
}

impl Area {
    pub(super) fn upright(centre: Point, size: Point) -> Self {
        Self { centre, size, axis: Point::new(1.0, 0.0) }
    }

    /// How far it reaches from its centre in a direction.
    fn reach(&self, way: Point) -> f64 {
        (self.size.x * self.axis.dot(way).abs() + self.size.y * self.axis.cross(way).abs()) / 2.0
    }

    fn overlaps(&self, other: &Self) -> bool {
        let ways = [self.axis, self.axis.right(), other.axis, other.axis.right()];
        let apart = self.centre - other.centre;
        ways.into_iter().all(|way| apart.dot(way).abs() < self.reach(way) + other.reach(way))
    }
}

impl Space {
    /// It depends on the graph alone, so that figures of several rounds can replace each other.
    pub(super) fn new(network: &Network) -> Self {
        let at = network.vertices.iter().map(|vertex| vertex.at.map(f64::from));
        let points: Vec<Point> = at.map(|[x, y]| Point::new(x, y)).collect();
        let ((low, high), gap) = (Point::bounds(&points), gap(&points));
        let extent = high - low;
        let fitted = (SLIDE[0] / extent.x).min(SLIDE[1] / extent.y);
        let scale = fitted.max(LEAST_GAP / gap).min(EDGE_LENGTH / RESOLUTION);
        let radius = (gap * scale * 0.27).clamp(5.0, 17.0);

        let widths = network.vertices.iter().map(|v| Text::bold(&v.label, 1.0, "").width());
        let widest = widths.fold(0.5, f64::max);
        let inner_size =
            Some((radius * 1.65 / widest).min(radius * 0.95)).filter(|&size| size >= 9.0);
        let margin = match inner_size {
            Some(_) => Point::new(80.0, 56.0),
            None => Point::new((30.0 + 13.0 * widest).clamp(80.0, 170.0), 68.0),
        };
        let mut size = extent * scale + margin * 2.0;
        size.x = size.x.max(LEAST_WIDTH);
        let place = |&point: &Point| size * 0.5 + (point - (low + high) * 0.5) * scale;
        let spots: Vec<Point> = points.iter().map(place).collect();

        let ends = network.links.iter().map(|&[from, to, _]| [from, to]).filter(|[u, v]| u < v);
        let ink: f64 = ends.clone().map(|[u, v]| (spots[u] - spots[v]).length()).sum();
        let boldness =
            (size.x * size.y / (ink + 1.0) / 70.0).min(gap * scale / 70.0).clamp(0.3, 1.0);
        let edge = |[u, v]: [usize; 2]| {
            let (centre, along) = ((spots[u] + spots[v]) * 0.5, spots[v] - spots[u]);
            let size = Point::new(along.length(), 12.0 * boldness);
            (Area { centre, size, axis: along.unit() }, [u, v])
        };
        let body = |&spot: &Point| Area::upright(spot, Point::new(radius, radius) * 2.0);
        let (edges, taken) = (ends.map(edge).collect(), spots.iter().map(body).collect());
        Self { size, spots, radius, boldness, inner_size, taken, edges }
    }

    /// Takes the first of these areas that is free, and in which no edge lies but the one between
    /// `own`. If `may_hide_edges`, it then settles for the one that hides the fewest.
    pub(super) fn claim(
        &mut self,
        areas: impl IntoIterator<Item = Area>,
        own: Option<[usize; 2]>,
        may_hide_edges: bool,
    ) -> Option<Area> {
        let own = own.map(|[u, v]| [u.min(v), u.max(v)]);
        let hidden = |area: &Area| {
            self.edges.iter().filter(|edge| Some(edge.1) != own && edge.0.overlaps(area)).count()
        };
        let free = areas.into_iter().filter(|area| self.is_free(area));
        let (count, area) = free.map(|area| (hidden(&area), area)).min_by_key(|pair| pair.0)?;
        (count == 0 || may_hide_edges).then(|| *self.taken.push_mut(area))
    }

    fn is_free(&self, area: &Area) -> bool {
        let from_middle = area.centre - self.size * 0.5;
        let is_inside =
            |way: Point| from_middle.dot(way).abs() + area.reach(way) < self.size.dot(way) / 2.0;
        is_inside(Point::new(1.0, 0.0))
            && is_inside(Point::new(0.0, 1.0))
            && !self.taken.iter().any(|taken| taken.overlaps(area))
    }
}

/// How close the closer vertices are.
fn gap(points: &[Point]) -> f64 {
    let nearest = |(vertex, &point): (usize, &Point)| {
        let others = points.iter().enumerate().filter(|other| other.0 != vertex);
        others.map(|(_, &other)| (other - point).length()).fold(RESOLUTION, f64::min)
    };
    let mut gaps: Vec<f64> = points.iter().enumerate().map(nearest).collect();
    gaps.sort_by(f64::total_cmp);
    gaps.get(gaps.len() / 10).map_or(RESOLUTION, |gap| gap.max(1.0))
}
