//! One pair of axes with its curves.

use std::collections::BTreeMap;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Axis;
use super::pen::{Area, Drawn, FAINT_INK, INK, PX, Pen, Point, font};

const GRID: RGBAColor = RGBAColor(0, 0, 0, 0.1);
const OVER_BUDGET: RGBColor = RGBColor(0xf6, 0xec, 0xe8);

/// The largest y that was seen at each x.
pub(super) type Curve = BTreeMap<u64, u64>;

pub(super) struct Panel {
    pub(super) title: String,
    pub(super) x_name: &'static str,
    pub(super) y_name: String,
    /// Later curves are drawn over earlier ones.
    pub(super) curves: Vec<(Pen, Curve)>,
}

impl Panel {
    pub(super) fn draw(&self, page: &Area, area: &Area, letter: char) -> Drawn {
        let points = self.curves.iter().flat_map(|(_, curve)| curve);
        let across = Axis::across(points.clone().map(|(&x, _)| x));
        let upward = Axis::upward(points.map(|(_, &y)| y));
        let mut chart = ChartBuilder::on(area)
            .margin_top(30 * PX)
            .margin_right(20 * PX)
            .x_label_area_size(46 * PX)
            .y_label_area_size(76 * PX)
            .build_cartesian_2d(across.clone(), upward.clone())?;
        let (left, top) = chart.backend_coord(&(across.ends.start, upward.ends.end));
        let (right, bottom) = chart.backend_coord(&(across.ends.end, upward.ends.start));

        let mut lines: Vec<(Pen, Vec<Point>)> = Vec::new();
        for (pen, curve) in self.curves.iter().filter(|(_, curve)| !curve.is_empty()) {
            let point = |(&x, &y)| chart.backend_coord(&(across.place(x), upward.place(y)));
            let mut line: Vec<Point> = curve.iter().map(point).collect();
            if let Pen::Budget = pen {
                line.insert(0, (left, line[0].1));
                line.push((right, line[line.len() - 1].1));
                let region = [&line[..], &[(right, top), (left, top)]].concat();
                page.draw(&Polygon::new(region, OVER_BUDGET))?;
                let style = font(12, FontStyle::Italic, FAINT_INK);
                page.draw_text("over budget", &style, (left + 8 * PX, top + 12 * PX))?;
            }
            lines.push((*pen, line));
        }

        chart
            .configure_mesh()
            .bold_line_style(GRID.stroke_width(7))
            .axis_style(INK.stroke_width(10))
            .set_all_tick_mark_size(4 * PX)
            .label_style(font(13, FontStyle::Normal, INK))
            .draw()?;
        lines.iter().try_for_each(|(pen, line)| pen.line(page, line))?;
        draw_markers(page, &lines)?;

        let title = format!("({letter}) {}", self.title);
        page.draw_text(&title, &font(14, FontStyle::Bold, INK), (left, top - 16 * PX))?;
        let named = |name: &str, axis: &Axis| match axis.is_logarithmic {
            true => format!("{name} (log scale)"),
            false => name.to_owned(),
        };
        let centred = font(14, FontStyle::Normal, INK).pos(Pos::new(HPos::Center, VPos::Center));
        let (below, beside) = (bottom + 36 * PX, area.get_base_pixel().0 + 16 * PX);
        page.draw_text(&named(self.x_name, &across), &centred, (left.midpoint(right), below))?;
        let turned = centred.transform(FontTransform::Rotate270);
        page.draw_text(&named(&self.y_name, &upward), &turned, (beside, top.midpoint(bottom)))
    }
}

/// Series that meet at a point stand side by side there, so that no marker hides another.
fn draw_markers(page: &Area, lines: &[(Pen, Vec<Point>)]) -> Drawn {
    let mut crowds: BTreeMap<Point, BTreeMap<usize, Vec<Pen>>> = BTreeMap::new();
    for (pen, line) in lines {
        let (Pen::Measured(series) | Pen::Bound(series)) = *pen else { continue };
        for &point in line {
            crowds.entry(point).or_default().entry(series).or_default().push(*pen);
        }
    }
    for ((x, y), crowd) in crowds {
        let gaps = crowd.len() as i32 - 1;
        let step = (13 * PX).min(40 * PX / gaps.max(1));
        for (index, pens) in (0..).zip(crowd.into_values()) {
            let at = (x + index * step - gaps * step / 2, y);
            pens.iter().try_for_each(|pen| pen.marker(page, at))?;
        }
    }
    Ok(())
}
