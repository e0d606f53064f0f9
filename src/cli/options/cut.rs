//! `--cut`: a set of vertices, as labels and ranges of numbers or as a file of labels.

use std::ops::RangeInclusive;
use std::path::Path;

use crate::{Graph, RunError, formats};

use super::vertex;

#[derive(Clone)]
pub(super) struct VertexSet {
    pub(super) text: String,
    /// What the file holds. It is read once, since it may be a pipe.
    lines: Option<String>,
}

impl VertexSet {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let read = |path| formats::read_text(Path::new(path)).map_err(|error| error.to_string());
        let lines = text.strip_prefix('@').map(read).transpose()?;
        match lines.as_deref().unwrap_or(text).trim() {
            "" => Err("it names no vertex".into()),
            _ => Ok(Self { text: text.into(), lines }),
        }
    }

    pub(super) fn file(&self) -> Option<&str> {
        self.text.strip_prefix('@')
    }

    /// A text that is a label always means that vertex, even if it has a comma, dots or spaces.
    pub(super) fn vertices(&self, graph: &Graph) -> Result<Vec<usize>, RunError> {
        let find = |text: &str, place: &str| match graph.find(text) {
            Some(found) => Ok(found),
            None => vertex(graph, text.trim(), place),
        };
        if let Some(lines) = &self.lines {
            let labels = lines.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
            let place = |number: u64| format!("--cut {}, line {number}", self.text);
            return labels.map(|(label, number)| find(label, &place(number))).collect();
        }
        if let Some(only) = graph.find(&self.text) {
            return Ok(vec![only]);
        }
        let mut side = Vec::new();
        for item in self.text.split(',') {
            let place = format!("--cut {item}");
            match item.split_once("..").filter(|_| graph.find(item.trim()).is_none()) {
                None => side.push(find(item, "--cut")?),
                Some(ends) => {
                    let numbers = range(ends, graph.vertex_count() as u64);
                    for number in
                        numbers.map_err(|it| RunError::Refused(format!("{place}: {it}")))?
                    {
                        side.push(vertex(graph, &number.to_string(), &place)?);
                    }
                }
            }
        }
        Ok(side)
    }
}

/// A range that depends on n may be empty in a small graph.
fn range((first, last): (&str, &str), n: u64) -> Result<RangeInclusive<u64>, &'static str> {
    match (end(first.trim(), n), end(last.trim(), n)) {
        (Some(a), Some(b)) if a <= b || first.contains('n') || last.contains('n') => Ok(a..=b),
        (Some(_), Some(_)) => Err("the range ends before it starts"),
        _ => Err("a range is written like 1..9, 1..n/2, n/2+1..n or 0..n-1"),
    }
}

/// A number, or n with a divisor and an offset, either of which may be left out.
fn end(text: &str, n: u64) -> Option<u64> {
    let Some(rest) = text.strip_prefix('n') else { return text.parse().ok() };
    let (divisor, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
    let divisor = if divisor.is_empty() { 1 } else { divisor.strip_prefix('/')?.parse().ok()? };
    n.checked_div(divisor)?.checked_add_signed(if offset.is_empty() {
        0
    } else {
        offset.parse().ok()?
    })
}
