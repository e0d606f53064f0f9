//! The edges of a figure, the arrows along them, and the text on both.

use std::cmp::Reverse;

use super::super::layout::Point;
use super::canvas::{BAD, Canvas, EDGE_CAPTION, INK, PAPER, QUIET, Text, fill, stroke, turn};
use super::scene::{Arrow, OVER, Scene};
use super::space::{Area, Space};

/// Each grade's colour, the colour of text on it, and its width.
pub(super) const GRADES: [(&str, &str, f64); OVER + 1] = [
    ("#5fbfa9", INK, 2.2),
    ("#35a3c4", INK, 2.9),
    ("#2573b5", PAPER, 3.6),
    ("#34449b", PAPER, 4.4),
    ("#2a1659", PAPER, 5.4),
    (BAD, PAPER, 6.5),
];
pub(super) const PAID: &str = "#e6d3f5";
pub(super) const CHOSEN: &str = "#ffb340";
/// With more messages or edges, numbers would hide the graph.
const MOST_LABELED: usize = 120;
/// With more links, words would, unless the messages are few.
const MOST_WORDED: usize = 44;
const FEW_MESSAGES: usize = 16;

/// The line that a link's arrow takes: it keeps to the right of its edge.
struct Lane {
    start: Point,
    way: Point,
    length: f64,
    ends: [usize; 2],
}

impl Lane {
    fn new(scene: &Scene, space: &Space, link: usize) -> Self {
        let [from, to, _] = scene.network.links[link];
        let along = space.spots[to] - space.spots[from];
        let (way, span) = (along.unit(), along.length());
        let [head, tail] = [5.0, 2.0].map(|clear| (space.radius + clear).min(span / 4.0));
        let start = space.spots[from] + way * tail + way.right() * (0.5 + 4.5 * space.boldness);
        Self { start, way, length: span - head - tail, ends: [from, to] }
    }

    fn at(&self, along: f64, right: f64) -> Point {
        self.start + self.way * along + self.way.right() * right
    }
}

pub(super) fn cut_style() -> String {
    stroke(QUIET, 2.0) + " stroke-dasharray=\"9 6\""
}

/// Where the line between the sides of the cut stands, if there are two.
pub(super) fn cut(scene: &Scene, spots: &[Point]) -> Option<f64> {
    let xs = |side| {
        let all = scene.network.vertices.iter().zip(spots);
        all.filter(move |pair| pair.0.side == side).map(|pair| pair.1.x)
    };
    Some(xs(true).reduce(f64::max)?.midpoint(xs(false).reduce(f64::min)?))
}

/// The links that the outputs so far have chosen.
pub(super) fn chosen(scene: &Scene) -> impl Iterator<Item = [usize; 3]> {
    let links = scene.network.answers.links.iter().map(|&link| scene.network.links[link]);
    links.filter(|link| scene.looks[link[0]].answered)
}

pub(super) fn draw(scene: &Scene, space: &Space, canvas: &mut Canvas) {
    let (links, spots) = (&scene.network.links, &space.spots);
    if let Some(x) = cut(scene, spots) {
        canvas.line(Point::new(x, 10.0), Point::new(x, space.size.y - 10.0), &cut_style());
    }
    for (&edge, share) in &scene.paid {
        let ([from, to, _], width) = (links[edge], (5.0 + 19.0 * share) * space.boldness);
        canvas.line(spots[from], spots[to], &stroke(PAID, width));
    }
    for [from, to, _] in chosen(scene) {
        let middle = (spots[from] + spots[to]) * 0.5;
        let style = stroke(CHOSEN, 4.0 + 6.0 * space.boldness) + " stroke-linecap=\"round\"";
        canvas.line(spots[from], middle, &style);
    }
    let wire = if scene.arrows.is_empty() { QUIET } else { "#b9c1cc" };
    let wire = stroke(wire, 0.4 + space.boldness);
    for &[from, to, _] in links.iter().filter(|link| link[0] < link[1]) {
        canvas.line(spots[from], spots[to], &wire);
    }
    for arrow in by_length(scene).into_iter().rev() {
        let (lane, grade) = (Lane::new(scene, space, arrow.link), scene.grade(arrow.length));
        let boldness = if grade == OVER { space.boldness.max(0.7) } else { space.boldness };
        let half = GRADES[grade].2 * boldness / 2.0;
        let barb = half + 0.8 + 2.6 * boldness;
        let neck = (lane.length - 2.3 * barb).max(0.0);
        let side = |sign: f64| [(0.0, sign * half), (neck, sign * half), (neck, sign * barb)];
        let corners = side(1.0).into_iter().chain([(lane.length, 0.0)]);
        let corners = corners.chain(side(-1.0).into_iter().rev());
        canvas.polygon(corners.map(|(along, right)| lane.at(along, right)), &fill(GRADES[grade].0));
    }
}

/// The longest first.
fn by_length(scene: &Scene) -> Vec<&Arrow> {
    let mut arrows = Vec::from_iter(&scene.arrows);
    arrows.sort_by_key(|arrow| Reverse(arrow.length));
    arrows
}

/// Puts each edge's payment or weight on it.
pub(super) fn label(scene: &Scene, space: &mut Space, canvas: &mut Canvas) {
    for (&edge, words) in scene.edge_texts.iter().filter(|_| labels_edges(scene)) {
        let [from, to, _] = scene.network.links[edge];
        let (start, along) = (space.spots[from], space.spots[to] - space.spots[from]);
        let text = Text::bold(words, 12.0, EDGE_CAPTION);
        let size = Point::new(text.width() + 7.0, 15.0);
        // A long text lies along its edge, which leaves both sides to the messages' words.
        let is_along = words.len() > 2 && !scene.arrows.is_empty();
        let axis = if is_along { along.unit() } else { Point::new(1.0, 0.0) };
        let shares = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];
        let areas = shares.map(|share| Area { centre: start + along * share, size, axis });
        if let Some(area) = space.claim(areas, Some([from, to]), true) {
            let style = format!("{} {}{}", fill(PAPER), stroke(PAID, 1.0), turn(area.centre, axis));
            canvas.plate(area.centre, size, &style);
            canvas.text_along(area.centre, axis, text);
        }
    }
}

/// In a crowd, a round's figure is about its messages.
pub(super) fn labels_edges(scene: &Scene) -> bool {
    let is_crowded = scene.arrows.len() > FEW_MESSAGES && scene.network.links.len() > MOST_WORDED;
    (1..=MOST_LABELED).contains(&scene.edge_texts.len()) && !is_crowded
}

/// Labels the violations, or the other messages, as fully as there is room for.
pub(super) fn label_arrows(
    scene: &Scene,
    space: &mut Space,
    canvas: &mut Canvas,
    violations: bool,
) {
    let arrows = by_length(scene).into_iter();
    let arrows = arrows.filter(|arrow| (scene.grade(arrow.length) == OVER) == violations);
    let count = scene.arrows.len();
    for arrow in arrows.take(if violations || count <= MOST_LABELED { MOST_LABELED } else { 0 }) {
        let (lane, grade) = (Lane::new(scene, space, arrow.link), scene.grade(arrow.length));
        let is_worded =
            violations || count <= FEW_MESSAGES || scene.network.links.len() <= MOST_WORDED;
        if !is_worded || !put_words(arrow, grade, &lane, space, canvas) {
            put_length(arrow, grade, &lane, space, canvas);
        }
    }
}

/// What a message says and how long it is, beside its arrow. Returns whether there was room.
fn put_words(
    arrow: &Arrow,
    grade: usize,
    lane: &Lane,
    space: &mut Space,
    canvas: &mut Canvas,
) -> bool {
    let (sign, color) = if grade == OVER { ("!", BAD) } else { ("", INK) };
    let bits = format!("{} bit{}{sign}", arrow.length, if arrow.length == 1 { "" } else { "s" });
    let wordings = arrow.wordings.iter().filter(|words| !words.is_empty());
    for words in wordings.map(|words| format!("{words} · {bits}")).chain([bits.clone()]) {
        let text = Text { is_bold: grade == OVER, ..Text::plain(&words, 12.0, color) };
        let (size, slack) = (Point::new(text.width(), 12.0), lane.length - text.width());
        // Farther out, the words pass the text on the edge.
        let places =
            [11.0, 16.0].map(|aside| [0.5, 0.25, 0.75, 0.0, 1.0].map(|share| (share, aside)));
        let areas = places.into_iter().flatten().filter(|_| slack >= 0.0).map(|(share, aside)| {
            Area { centre: lane.at(size.x / 2.0 + share * slack, aside), size, axis: lane.way }
        });
        if let Some(area) = space.claim(areas, Some(lane.ends), false) {
            canvas.text_along(area.centre, area.axis, text);
            return true;
        }
    }
    false
}

/// A message's length, on its arrow and nearer to the sender.
fn put_length(arrow: &Arrow, grade: usize, lane: &Lane, space: &mut Space, canvas: &mut Canvas) {
    let words = format!("{}{}", arrow.length, if grade == OVER { "!" } else { "" });
    let text = Text::bold(&words, 10.5, GRADES[grade].1);
    let size = Point::new(text.width() + 7.0, 14.0);
    let shares = [0.25, 0.17, 0.33, 0.1, 0.41].into_iter();
    let areas = shares.map(|share| Area::upright(lane.at(lane.length * share, 2.0), size));
    if let Some(area) = space.claim(areas, Some(lane.ends), true) {
        canvas.plate(
            area.centre,
            size,
            &format!("{} {}", fill(GRADES[grade].0), stroke(PAPER, 1.0)),
        );
        canvas.text(area.centre, text);
    }
}
