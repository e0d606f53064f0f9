//! SVG elements. They use only attributes of SVG 1.1, which slide and LaTeX tools all read.

use html_escape::encode_text;
use unicode_width::UnicodeWidthChar;

use super::super::layout::Point;

pub(super) const INK: &str = "#17202c";
pub(super) const QUIET: &str = "#5a6676";
pub(super) const PAPER: &str = "#ffffff";
pub(super) const BAD: &str = "#c81e2b";
/// Of the text beside a vertex, and of that on an edge.
pub(super) const CAPTION: &str = "#8a4d00";
pub(super) const EDGE_CAPTION: &str = "#6a2c91";

#[derive(Debug, Default)]
pub(super) struct Canvas {
    elements: String,
}

/// A line of text around a point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Text<'a> {
    pub(super) words: &'a str,
    pub(super) size: f64,
    pub(super) color: &'a str,
    pub(super) is_bold: bool,
}

impl<'a> Text<'a> {
    pub(super) fn plain(words: &'a str, size: f64, color: &'a str) -> Self {
        Self { words, size, color, is_bold: false }
    }

    pub(super) fn bold(words: &'a str, size: f64, color: &'a str) -> Self {
        Self { words, size, color, is_bold: true }
    }

    /// A little more than it takes in Helvetica, since the reader's font is unknown.
    pub(super) fn width(&self) -> f64 {
        let width = |c: char| match c {
            ' ' | '/' | '.' | ',' | ':' | '!' | '·' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' => 0.32,
            'm' | 'w' | 'M' | 'W' | '…' | '@' | '%' => 0.95,
            'A'..='Z' => 0.72,
            _ => [0.0, 0.57, 1.0][c.width().unwrap_or(1).min(2)],
        };
        let ems: f64 = self.words.chars().map(width).sum();
        ems * self.size * if self.is_bold { 1.04 } else { 1.0 }
    }
}

impl Canvas {
    /// `style` is attributes, here and below.
    pub(super) fn line(&mut self, from: Point, to: Point, style: &str) {
        self.elements += &format!("<path d=\"M{}L{}\" {style}/>\n", pair(from), pair(to));
    }

    pub(super) fn polygon(&mut self, corners: impl IntoIterator<Item = Point>, style: &str) {
        let points = Vec::from_iter(corners.into_iter().map(pair)).join(" ");
        self.elements += &format!("<polygon points=\"{points}\" {style}/>\n");
    }

    pub(super) fn circle(&mut self, Point { x, y }: Point, radius: f64, style: &str) {
        self.elements +=
            &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {style}/>\n");
    }

    /// A box with round corners.
    pub(super) fn plate(&mut self, centre: Point, size: Point, style: &str) {
        let (Point { x, y }, Point { x: width, y: height }) = (centre - size * 0.5, size);
        self.elements += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
             rx=\"4\" {style}/>\n"
        );
    }

    pub(super) fn text(&mut self, centre: Point, text: Text) {
        self.text_along(centre, Point::new(1.0, 0.0), text);
    }

    /// Text that runs in the direction of `axis`, or against it if it would be upside down.
    pub(super) fn text_along(&mut self, centre: Point, axis: Point, text: Text) {
        let Text { words, size, color, is_bold } = text;
        let turn = turn(centre, axis);
        let weight = if is_bold { " font-weight=\"bold\"" } else { "" };
        let (x, y, words) = (centre.x, centre.y + 0.35 * size, encode_text(words));
        self.elements += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size:.1}\" fill=\"{color}\"\
             {weight}{turn}>{words}</text>\n"
        );
    }

    /// The whole document. It has its own background, so that it can be read on a dark page.
    pub(super) fn finish(self, size: Point, title: &str) -> String {
        let (width, height, title) = (size.x.ceil(), size.y.ceil(), encode_text(title));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
             text-anchor=\"middle\" stroke-linejoin=\"round\">\n<title>{title}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"{PAPER}\"/>\n{}</svg>\n",
            self.elements
        )
    }
}

pub(super) fn fill(color: &str) -> String {
    format!("fill=\"{color}\"")
}

pub(super) fn stroke(color: &str, width: f64) -> String {
    format!("stroke=\"{color}\" stroke-width=\"{width:.1}\"")
}

/// Turns an element to lie along `axis`, but never upside down.
pub(super) fn turn(centre: Point, axis: Point) -> String {
    match libm::atan(axis.y / axis.x).to_degrees() {
        degrees if degrees.abs() < 0.05 => String::new(),
        degrees => format!(" transform=\"rotate({degrees:.1} {})\"", pair(centre)),
    }
}

fn pair(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}
