//! The vertices of a figure, and the text beside them.

use std::f64::consts::{PI, TAU};

use super::super::json::clip;
use super::super::layout::Point;
use super::canvas::{BAD, CAPTION, Canvas, INK, PAPER, QUIET, Text, fill, stroke};
use super::scene::Scene;
use super::space::{Area, Space};

/// A mark's corners, how far they are turned, its fill and its outline.
const MARKS: [(u8, f64, &str, &str); 4] = [
    (4, 0.5, "#ffb340", "#6b3f00"),
    (4, 0.0, "#d9b8f5", "#4d2277"),
    (6, 0.5, "#b5dd7e", "#2f5207"),
    (3, 0.0, "#f7b3cd", "#7a1f43"),
];
const TEXT_SIZE: f64 = 13.0;

/// How a vertex is drawn.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Symbol<'a> {
    pub(super) mark: Option<usize>,
    pub(super) paint: Option<&'a str>,
    pub(super) halted: bool,
    pub(super) root: bool,
    pub(super) faulty: bool,
}

impl Symbol<'_> {
    pub(super) fn draw(self, centre: Point, radius: f64, canvas: &mut Canvas) {
        let mark = self.mark.map(|mark| MARKS[mark % MARKS.len()]);
        let plain = if self.halted { ("#e7eaef", QUIET) } else { (PAPER, INK) };
        let (inside, outline) = mark.map_or(plain, |mark| (mark.2, mark.3));
        let width = (radius / 5.0).min(1.8);
        let ring = radius * if mark.is_some() { 1.4 } else { 1.1 };
        if self.faulty {
            let style = format!("{} {}", fill("#ffe1e3"), stroke(BAD, 1.6 * width));
            canvas.circle(centre, ring + 3.5 * width, &style);
        }
        if self.root {
            canvas.circle(centre, ring + width, &format!("{} {}", fill(PAPER), stroke(INK, width)));
        }
        let mut style =
            format!("{} {}", fill(self.paint.unwrap_or(inside)), stroke(outline, width));
        if self.halted {
            style += " stroke-dasharray=\"3.5 3\"";
        }
        let Some((corners, turn, ..)) = mark else { return canvas.circle(centre, radius, &style) };
        let reach = 0.92 * radius / libm::cos(PI / f64::from(corners.max(4)));
        let corner = |corner: u8| {
            let angle = (f64::from(corner) + turn) * TAU / f64::from(corners) - PI / 2.0;
            centre + Point::at_angle(angle) * reach
        };
        canvas.polygon((0..corners).map(corner), &style);
    }
}

pub(super) fn symbol(scene: &Scene, vertex: usize) -> Symbol<'_> {
    let look = &scene.looks[vertex];
    let color = scene.network.answers.colors.get(&vertex).filter(|_| look.answered);
    Symbol {
        mark: look.mark,
        paint: color.map(|color| &*color.1),
        halted: look.halted,
        root: scene.network.vertices[vertex].root,
        faulty: look.faulty,
    }
}

pub(super) fn draw(scene: &Scene, space: &Space, canvas: &mut Canvas) {
    for (vertex, &spot) in space.spots.iter().enumerate() {
        symbol(scene, vertex).draw(spot, space.radius, canvas);
        if let Some(size) = space.inner_size {
            canvas.text(spot, Text::bold(&scene.network.vertices[vertex].label, size, INK));
        }
    }
}

/// Puts each vertex's captions beside it, below its label if that does not fit inside.
pub(super) fn label(scene: &Scene, space: &mut Space, canvas: &mut Canvas) {
    for (vertex, look) in scene.looks.iter().enumerate() {
        let name = clip(&scene.network.vertices[vertex].label, 24);
        let name = space.inner_size.is_none().then(|| Text::bold(&name, TEXT_SIZE, INK));
        let captions = look.captions.iter().map(|text| Text::bold(text, TEXT_SIZE, CAPTION));
        let mut lines: Vec<Text> = name.into_iter().chain(captions).collect();
        let Symbol { root, faulty, .. } = symbol(scene, vertex);
        let radius = space.radius + if root || faulty { 8.0 } else { 0.0 };
        // Where all the lines find no room, the first ones may.
        while !lines.is_empty() {
            let width = lines.iter().map(Text::width).fold(0.0, f64::max);
            let size = Point::new(width + 2.0, TEXT_SIZE * lines.len() as f64);
            if let Some(area) = space.claim(around(space.spots[vertex], radius, size), None, true) {
                canvas.plate(area.centre, size, &format!("{} fill-opacity=\"0.8\"", fill(PAPER)));
                for (row, &line) in lines.iter().enumerate() {
                    let down = (row as f64 + 0.5) * TEXT_SIZE - size.y / 2.0;
                    canvas.text(area.centre + Point::new(0.0, down), line);
                }
                break;
            }
            lines.pop();
        }
    }
}

/// The eight places for a box beside a vertex.
fn around(spot: Point, radius: f64, size: Point) -> [Area; 8] {
    let ways = [(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)];
    ways.map(|(across, down)| {
        let clear = radius
            + if across == 0 {
                4.0
            } else if down == 0 {
                7.0
            } else {
                0.5
            };
        let [x, y] = [(across, size.x), (down, size.y)]
            .map(|(way, side)| f64::from(way) * (clear + side / 2.0));
        Area::upright(spot + Point::new(x, y), size)
    })
}
