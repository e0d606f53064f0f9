//! How the longest message grows with n. This is read from a few sizes, so it is never a proof.

use std::collections::BTreeMap;

use super::series::maximized;
use crate::experiments::{Run, Source};
use crate::report::prose::{counted, grouped};
use crate::wire::log_n;

/// A size, and the greatest value of a figure at that size.
type Point = (u64, u64);

pub(super) struct Growth {
    longest: Vec<Point>,
    cut_bits: Vec<Point>,
    /// Files need have nothing in common, so they show no trend. Nor do the worst cases of
    /// another column.
    is_one_family: bool,
    /// The power of the logarithm in the budget.
    power: u32,
}

/// `⌈log₂ n⌉` to a power.
pub(super) fn log_n_to(power: u32) -> String {
    match power {
        0 | 1 => "⌈log₂ n⌉".into(),
        2 => "⌈log₂ n⌉²".into(),
        3 => "⌈log₂ n⌉³".into(),
        _ => format!("⌈log₂ n⌉^{power}"),
    }
}

impl Growth {
    pub(super) fn of(runs: &[&Run], power: u32) -> Self {
        let points = |figure: fn(&Run) -> Option<u64>| {
            let mut most = BTreeMap::new();
            for (n, value) in runs.iter().filter_map(|run| Some((run.vertices, figure(run)?))) {
                most.entry(n).and_modify(|it| *it = value.max(*it)).or_insert(value);
            }
            Vec::from_iter(most)
        };
        Self {
            longest: points(|run| Some(run.totals()?.max_bits)),
            cut_bits: points(|run| Some(run.outcome.as_ref().ok()?.cut?.bits)),
            is_one_family: runs.iter().all(|run| {
                !matches!(run.source, Source::File { .. })
                    && matches!(maximized(run), None | Some("max_bits" | "cut_bits"))
            }),
            power: power.max(1),
        }
    }

    /// The end of the sentence about the budget, unless no run got that far.
    pub(super) fn conclusion(&self) -> Option<String> {
        let holds_from = |power| {
            let c = self.longest.iter().map(|&point| least_c(point, power)).max()?;
            Some(format!("c·{} would hold from c = {}", log_n_to(power), grouped(c)))
        };
        let mut text = match self.rise(1) {
            _ if self.longest.iter().map(|point| point.1).max()? == 0 => {
                return Some(", but no message was sent.".into());
            }
            None => format!("; on these graphs, {}.", holds_from(1)?),
            Some(points) => {
                let listed = if self.longest.len() <= 8 { &self.longest } else { &points };
                let values = listed.iter().map(|&point| grouped(least_c(point, 1)));
                let values = values.collect::<Vec<_>>().join(", ");
                match points[..] {
                    [a, b, c] if slope(b, c) > slope(a, b) => format!(
                        ". Least c keeps rising ({values}), so this does not look like O(log n)."
                    ),
                    _ => {
                        format!(". Least c rises ({values}); larger sizes would show if it stops.")
                    }
                }
            }
        };
        if self.power > 1 && self.rise(self.power).is_none() {
            text += &format!(" On these graphs, {}.", holds_from(self.power)?);
        }
        Some(text)
    }

    /// The sizes that show least c rising up to the largest, if it does.
    fn rise(&self, power: u32) -> Option<Vec<Point>> {
        let (points, count) = (&self.longest, self.longest.len());
        let last = *points.last().filter(|_| self.is_one_family && count > 1)?;
        let spread = vec![points[0], points[count / 2], last];
        // The smallest graphs may need a large c for a constant, and close sizes may share one.
        let choices = [points[count.saturating_sub(3)..].to_vec(), spread];
        let rises = |points: &Vec<Point>| {
            points.is_sorted_by(|&a, &b| least_c(a, power) < least_c(b, power))
        };
        choices.into_iter().rev().find(rises)
    }

    /// The growth from the smallest size to the largest, against log n and against n.
    pub(super) fn sentences(&self) -> Option<String> {
        let ends = |points: &[Point]| {
            let mut usable = points.iter().filter(|&&(n, value)| n > 1 && value > 0);
            Some((*usable.next()?, *usable.next_back()?)).filter(|_| self.is_one_family)
        };
        let (first, last) = ends(&self.longest)?;
        let mut text = format!(
            "From n = {} to {}, n grows ×{:.1}, log n ×{:.1}, and the longest message ×{:.1}{}.",
            grouped(first.0),
            grouped(last.0),
            last.0 as f64 / first.0 as f64,
            log(last.0) / log(first.0),
            last.1 as f64 / first.1 as f64,
            self.rise(1).map(|_| like_power(first, last)).unwrap_or_default(),
        );
        if let Some((first, last)) = ends(&self.cut_bits) {
            let factor = last.1 as f64 / first.1 as f64;
            text +=
                &format!(" The bits over the cut grow ×{factor:.1}{}.", like_power(first, last));
        }
        let sizes = counted(self.longest.len(), "size");
        Some(format!("{text} That is evidence from {sizes}, not proof."))
    }
}

fn least_c((n, bits): Point, power: u32) -> u64 {
    bits.div_ceil(log_n(n as usize).saturating_pow(power))
}

/// The bits that one doubling of n adds. For a·log n + b it is constant.
fn slope(from: Point, to: Point) -> f64 {
    (to.1 as f64 - from.1 as f64) / (log(to.0) - log(from.0))
}

/// The power of n that would grow as much.
fn like_power(from: Point, to: Point) -> String {
    format!(", like n^{:.2}", (log(to.1) - log(from.1)) / (log(to.0) - log(from.0)))
}

/// libm gives the same digits on every platform.
fn log(count: u64) -> f64 {
    libm::log2(count as f64)
}
