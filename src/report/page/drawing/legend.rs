//! The key below a figure. It explains only what the figure has.

use std::collections::BTreeSet;

use super::super::json::clip;
use super::super::layout::Point;
use super::super::limits::NAME;
use super::canvas::{BAD, CAPTION, Canvas, EDGE_CAPTION, QUIET, Text, fill, stroke};
use super::edges::{self, CHOSEN, GRADES, PAID};
use super::scene::{OVER, Scene};
use super::vertices::{self, Symbol};

const TEXT_SIZE: f64 = 12.0;
const ROW: f64 = 24.0;
const SPACING: f64 = 16.0;
const MOST_MARKS: usize = 4;

enum Sample<'a> {
    Vertex(Symbol<'a>),
    /// A line in this style.
    Line(String),
    /// A range of lengths in the colour of its grade.
    Grade(usize, String),
    None,
}

struct Entry<'a> {
    sample: Sample<'a>,
    words: String,
    color: &'static str,
}

impl Entry<'_> {
    fn text(&self) -> Text<'_> {
        Text::plain(&self.words, TEXT_SIZE, self.color)
    }

    fn sample_width(&self) -> f64 {
        match &self.sample {
            Sample::Grade(_, range) => Text::bold(range, 11.0, "").width() + 14.0,
            Sample::None => 0.0,
            _ => 28.0,
        }
    }

    /// With the space after it. A sample without words belongs with the next.
    fn width(&self) -> f64 {
        let words = if self.words.is_empty() { 0.0 } else { self.text().width() + SPACING };
        self.sample_width() + words
    }

    fn draw(&self, left: Point, canvas: &mut Canvas) {
        let at = |right: f64| left + Point::new(right, 0.0);
        let width = self.sample_width();
        match &self.sample {
            Sample::Vertex(symbol) => symbol.draw(at(14.0), 6.0, canvas),
            Sample::Line(style) => canvas.line(left, at(24.0), style),
            Sample::Grade(grade, range) => {
                let (centre, (color, text, _)) = (at(width / 2.0 - 2.0), GRADES[*grade]);
                canvas.plate(centre, Point::new(width - 4.0, 17.0), &fill(color));
                canvas.text(centre, Text::bold(range, 11.0, text));
            }
            Sample::None => {}
        }
        if !self.words.is_empty() {
            canvas.text(at(width + self.text().width() / 2.0), self.text());
        }
    }
}

/// Draws it in centred rows below a graph of this size, and gives the size of the whole figure.
pub(super) fn draw(scene: &Scene, notice: Option<&str>, size: Point, canvas: &mut Canvas) -> Point {
    let (entries, mut y) = (entries(scene), size.y);
    let mut rest = &entries[..];
    while !rest.is_empty() {
        let width = |count: usize| rest[..count].iter().map(Entry::width).sum::<f64>() - SPACING;
        let count = (2..=rest.len()).rfind(|&count| width(count) < size.x - SPACING).unwrap_or(1);
        let mut x = (size.x - width(count)) / 2.0;
        for entry in &rest[..count] {
            entry.draw(Point::new(x, y + 8.0), canvas);
            x += entry.width();
        }
        (rest, y) = (&rest[count..], y + ROW);
    }
    let letters = (size.x / (0.6 * TEXT_SIZE)) as usize;
    for line in notice.iter().flat_map(|notice| textwrap::wrap(notice, letters)) {
        canvas.text(Point::new(size.x / 2.0, y + 6.0), Text::plain(&line, TEXT_SIZE, BAD));
        y += 16.0;
    }
    Point::new(size.x, y + 4.0)
}

fn entries(scene: &Scene) -> Vec<Entry<'_>> {
    let mut entries = Vec::new();
    let mut add = |is_drawn: bool, sample, words: &str, color| {
        entries.extend(is_drawn.then(|| Entry { sample, words: clip(words, NAME), color }));
    };
    let grades: BTreeSet<usize> =
        scene.arrows.iter().map(|arrow| scene.grade(arrow.length)).collect();
    for &grade in &grades {
        let least = grade.checked_sub(1).map_or(0, |below| scene.longest_of(below)) + 1;
        let range = match (grade < OVER).then(|| scene.longest_of(grade)) {
            None => format!("over {}!", scene.full_length),
            Some(most) if most == least => most.to_string(),
            Some(most) => format!("{least}–{most}"),
        };
        let unit = if range == "1" { "bit" } else { "bits" };
        let words = if grades.last() == Some(&grade) { unit } else { "" };
        add(true, Sample::Grade(grade, range), words, QUIET);
    }

    let symbols: Vec<Symbol> = (0..scene.looks.len()).map(|v| vertices::symbol(scene, v)).collect();
    for (mark, name) in scene.marks.iter().enumerate().take(MOST_MARKS) {
        let sample = Symbol { mark: Some(mark), ..Symbol::default() };
        add(
            symbols.iter().any(|symbol| symbol.mark == sample.mark),
            Sample::Vertex(sample),
            name,
            QUIET,
        );
    }
    let (any, plain) = (|has: fn(&Symbol) -> bool| symbols.iter().any(has), Symbol::default());
    let signs = [
        (any(|symbol| symbol.halted), Symbol { halted: true, ..plain }, "halted"),
        (any(|symbol| symbol.root), Symbol { root: true, ..plain }, "told it is a root"),
        (any(|symbol| symbol.faulty), Symbol { faulty: true, ..plain }, "shows the fault"),
    ];
    for (is_drawn, sample, words) in signs {
        add(is_drawn, Sample::Vertex(sample), words, QUIET);
    }

    let has_side = |side| scene.network.vertices.iter().any(|vertex| vertex.side == side);
    add(has_side(true) && has_side(false), Sample::Line(edges::cut_style()), "cut", QUIET);
    let chosen = Sample::Line(stroke(CHOSEN, 8.0));
    add(edges::chosen(scene).next().is_some(), chosen, scene.network.answers.name, QUIET);
    if scene.paid.is_empty() {
        add(edges::labels_edges(scene), Sample::None, "on edges: weight", EDGE_CAPTION);
    } else {
        add(true, Sample::Line(stroke(PAID, 10.0)), scene.edge_caption, EDGE_CAPTION);
    }
    if let Some(name) = scene.captions.first() {
        add(true, Sample::None, &format!("beside vertices: {name}"), CAPTION);
    }
    entries
}
