//! A sweep as a figure: the longest message against n, and beside it the time that runs took.

mod axis;
mod panel;
mod pen;

use std::collections::{BTreeMap, BTreeSet};

use plotters::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::growth::log_n_to;
use super::series::{Series, heading, maximized, shortened, time};
use crate::experiments::{Run, Sweep, rounded};
use panel::{Curve, Panel};
use pen::{Area, Drawn, FAINT_INK, INK, PX, Pen, Point, font};

// In pixels.
const PANEL_WIDTH: i32 = 460;
const PANEL_HEIGHT: i32 = 350;
const INDENT: i32 = 76;
const LINE_HEIGHT: i32 = 22;
const SAMPLE_WIDTH: i32 = 44;

const VERTICES: &str = "vertices, n";
const DEGREE: &str = "largest degree, Δ";

pub(super) fn svg(sweep: &Sweep) -> String {
    let series = sweep.series();
    let panels = panels(sweep, &series);
    let width = PANEL_WIDTH * panels.len() as i32;
    let legend = legend(sweep, &series, &panels, width);
    let height = legend.last().map_or(PANEL_HEIGHT, |entry| entry.at.1) + LINE_HEIGHT + 16;
    let caption = match sweep.seed_count() {
        0 | 1 => sweep.caption(),
        seeds => format!("{}, worst of {seeds} seeds", sweep.caption()),
    };

    let mut svg = String::new();
    let size = ((width * PX) as u32, (height * PX) as u32);
    let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    draw(page, &panels, &legend, &caption).expect("drawing into a string cannot fail");

    // The backend knows no view box of another size than the picture's, and no title.
    let drawing = svg.split_once('\n').map_or("", |(_, drawing)| drawing);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {} {}\" role=\"img\" stroke-linejoin=\"round\">\n<title>{}</title>\n{drawing}",
        size.0,
        size.1,
        html_escape::encode_text(&caption),
    )
}

fn draw(page: Area, panels: &[Panel], legend: &[Entry], caption: &str) -> Drawn {
    page.fill(&WHITE)?;
    let (above, _) = page.split_vertically(PANEL_HEIGHT * PX);
    for ((panel, area), letter) in
        panels.iter().zip(above.split_evenly((1, panels.len()))).zip('a'..)
    {
        panel.draw(&page, &area, letter)?;
    }
    for Entry { pen, text, at } in legend {
        let (x, y) = (at.0 * PX, at.1 * PX);
        pen.line(&page, &[(x, y), (x + 34 * PX, y)])?;
        pen.marker(&page, (x + 17 * PX, y))?;
        page.draw_text(text, &font(13, FontStyle::Normal, INK), (x + SAMPLE_WIDTH * PX, y))?;
    }
    let at = (INDENT * PX, page.dim_in_pixel().1 as i32 - 14 * PX);
    page.draw_text(caption, &font(12, FontStyle::Normal, FAINT_INK), at)?;
    page.present()
}

fn panels(sweep: &Sweep, series: &[Series]) -> Vec<Panel> {
    let vertices = |run: &Run| run.vertices;
    let curves = |pen: fn(usize) -> Pen, x: fn(&Run) -> u64, y: &dyn Fn(&Run) -> Option<u64>| {
        let of_series = |(index, series): (usize, &Series)| {
            (pen(index), curve(series.runs.iter().copied(), x, y))
        };
        series.iter().enumerate().map(of_series).collect::<Vec<_>>()
    };
    let against_n = |title: &str, y_name: &str, curves| Panel {
        title: title.into(),
        x_name: VERTICES,
        y_name: y_name.into(),
        curves,
    };
    let bits = [
        vec![(Pen::Budget, curve(sweep.runs.iter(), vertices, &|run| run.budget))],
        curves(Pen::Bound, vertices, &|run| run.about.proven_max_bits()),
        curves(Pen::Measured, vertices, &|run| Some(run.totals()?.max_bits)),
    ];
    let mut panels = vec![against_n("Longest message", "bits", bits.concat())];

    let times: BTreeSet<&str> = sweep.runs.iter().map(|run| time(run).0).collect();
    for &column in &times {
        let by_degree = column != "rounds" && series.iter().all(|it| follows_degree(it, column));
        let x = if by_degree { |run: &Run| run.max_degree } else { vertices };
        let bounds = curves(Pen::Bound, x, &|run| time(run).2.filter(|_| time(run).0 == column));
        let measured = curves(Pen::Measured, x, &|run| run.cell(column)?.as_count());
        let name = heading(column);
        let title: String = name.chars().take(1).flat_map(char::to_uppercase).collect();
        let title = title + &name.chars().skip(1).collect::<String>();
        let panel = against_n(&title, &name, [bounds, measured].concat());
        panels.push(Panel { x_name: if by_degree { DEGREE } else { VERTICES }, ..panel });
    }

    let cut_bits = |run: &Run| Some(run.outcome.as_ref().ok()?.cut?.bits);
    if sweep.runs.iter().any(|run| cut_bits(run).is_some()) {
        panels.push(against_n("Over the cut", "bits", curves(Pen::Measured, vertices, &cut_bits)));
    }
    let is_drawn = |it: &&str| times.contains(it) || ["max_bits", "cut_bits"].contains(it);
    if let Some(column) = sweep.runs.iter().find_map(maximized).filter(|it| !is_drawn(it)) {
        // The axes hold counts, so fractions are drawn in hundredths.
        let value = |run: &Run| rounded(run.cell(column)?);
        let is_whole = sweep.runs.iter().filter_map(value).all(|value| value.fract() == 0.0);
        let (scale, unit) = if is_whole { (1.0, "") } else { (100.0, " × 100") };
        let y = |run: &Run| Some((value(run)? * scale).round() as u64);
        let name = shortened(column) + unit;
        panels.push(against_n("Worst found", &name, curves(Pen::Measured, vertices, &y)));
    }
    panels
}

/// Whether Δ alone fixes the bound on this column, so that it is best drawn against Δ.
fn follows_degree(series: &Series, column: &str) -> bool {
    let mut bounds = BTreeMap::new();
    let mut runs = series.runs.iter().filter(|run| time(run).0 == column);
    runs.all(|run| time(run).2.is_none_or(|it| *bounds.entry(run.max_degree).or_insert(it) == it))
}

fn curve<'a>(
    runs: impl Iterator<Item = &'a Run>,
    x: fn(&Run) -> u64,
    y: &dyn Fn(&Run) -> Option<u64>,
) -> Curve {
    let mut curve = Curve::new();
    for (x, y) in runs.filter_map(|run| Some((x(run), y(run)?))) {
        curve.entry(x).and_modify(|most| *most = y.max(*most)).or_insert(y);
    }
    curve
}

struct Entry {
    pen: Pen,
    text: String,
    /// In pixels.
    at: Point,
}

/// The series, then the lines that they are held against, in as many rows as they need.
fn legend(sweep: &Sweep, series: &[Series], panels: &[Panel], width: i32) -> Vec<Entry> {
    let mut texts: Vec<_> =
        (0..).map(Pen::Measured).zip(series.iter().map(Series::label)).collect();
    if sweep.runs.iter().any(|run| run.budget.is_some()) {
        let power = sweep.settings.budget.log_power();
        let formula = sweep.settings.budget.to_string().replace("logn", &log_n_to(1));
        let formula = formula.replace(&format!("log^{power}n"), &log_n_to(power));
        texts.push((Pen::Budget, format!("budget, {} bits", formula.replace('+', " + "))));
    }
    let mut curves = panels.iter().flat_map(|panel| &panel.curves);
    if curves.any(|(pen, curve)| matches!(pen, Pen::Bound(_)) && !curve.is_empty()) {
        texts.push((Pen::AnyBound, "proven bound".into()));
    }
    let (mut x, mut y) = (INDENT, PANEL_HEIGHT + LINE_HEIGHT * 2 / 3);
    let place = |(pen, text): (Pen, String)| {
        // The viewer's font is unknown, so this is a generous guess.
        let length = SAMPLE_WIDTH + text.width() as i32 * 13 / 2;
        if x > INDENT && x + length > width {
            (x, y) = (INDENT, y + LINE_HEIGHT);
        }
        let at = (x, y);
        x += length + 20;
        Entry { pen, text, at }
    };
    texts.into_iter().map(place).collect()
}
