//! Whether a table of edges has a header, and which columns hold the ends.

use super::columns::{self, MAX_TITLE_ROWS};
use super::row::Row;
use crate::formats::collector::Collector;
use crate::formats::error::shown;
use crate::formats::format::Format;
use crate::formats::numbers::{is_numeric, whole};
use crate::formats::options::{Hint, ReadOptions};

/// How far the top of a table shows that a row is its header.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    Certain,
    /// The user said so.
    Given,
    /// It is the header unless its cells turn up as labels.
    UsualNames,
    /// It is the header if its cells are the only labels that are not numbers.
    Position,
}

pub(super) struct Layout {
    pub(super) ends: [usize; 2],
    /// The rows before this one are held back until the rest is read.
    pub(super) first_row: usize,
    /// The row that may be the header.
    pub(super) header: Row,
    evidence: Evidence,
    format: Format,
}

/// The first row that names the two ends, if nothing above it looks like part of the table.
fn named_row(sample: &[Row]) -> Option<(usize, [usize; 2])> {
    let mut top = sample.iter().take(MAX_TITLE_ROWS + 1).enumerate();
    let (index, ends) = top.find_map(|(index, row)| Some((index, columns::ends(row)?)))?;
    let (titles, header, rows) = (&sample[..index], &sample[index], &sample[index + 1..]);
    let is_label =
        |cell: &str| rows.iter().any(|row| ends.iter().any(|&end| row.cell(end) == cell));
    let is_long = ends.iter().any(|&end| header.cell(end).len() > 3);
    let is_title = |row: &Row| {
        let is_numbers = row.len() > 1 && row.cells().all(is_numeric);
        let is_prose = row.len() != header.len()
            || header.cell(ends[0]).eq_ignore_ascii_case("source")
            || row.cells().any(|cell| cell.is_empty() || cell.contains([' ', ':']))
            || row.cells().any(is_numeric);
        let has_label =
            row.len() > 1 && row.cells().take(2).any(|cell| !cell.is_empty() && is_label(cell));
        row.filled().count() == 1 || is_long && is_prose && !is_numbers && !has_label
    };
    // `v1,v2` above `v3,v4` is an edge like the others.
    let stem = |cell: &str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let is_like_next = rows
        .first()
        .is_some_and(|next| ends.iter().all(|&end| stem(header.cell(end)) == stem(next.cell(end))));
    (titles.iter().all(is_title) && !is_like_next).then_some((index, ends))
}

/// Whether a row is the header of pandas or R, which leave the cell above the index empty.
fn is_above_index(row: &Row, rows: &[Row]) -> bool {
    row.cell(0).is_empty()
        && row.len() > 2
        && rows.first().is_some_and(|next| !next.cell(0).is_empty())
}

impl Layout {
    pub(super) fn has_names(sample: &[Row]) -> bool {
        named_row(sample).is_some()
            || sample.split_first().is_some_and(|(first, rest)| {
                is_above_index(first, rest) && rest.iter().all(|row| row.len() == first.len())
            })
    }

    pub(super) fn find(sample: &[Row], format: Format, options: &ReadOptions) -> Self {
        let named = named_row(sample);
        let is_wide = |row: &Row| row.filled().count() > 1;
        let first_wide = sample.iter().take(MAX_TITLE_ROWS + 1).position(is_wide);
        let index = named.map(|(index, _)| index).or(first_wide).unwrap_or(0);
        let header = sample.get(index).cloned().unwrap_or_default();
        let rows = sample.get(index + 1..).unwrap_or_default();

        let margin =
            sample.iter().skip(index).filter_map(|row| row.filled().next()).min().unwrap_or(0);
        let is_indexed = margin == 0 && is_above_index(&header, rows);
        let has_row_names = columns::has_row_names(&header, rows);
        let left = margin + usize::from(is_indexed);
        let ends = named.map_or([left, left + 1], |(_, ends)| ends);
        let names_data = (left + 2..header.len()).any(|column| {
            columns::is_data(header.cell(column))
                && rows.first().is_some_and(|next| is_numeric(next.cell(column)))
        });
        let is_letters = ends.iter().all(|&end| header.cell(end).len() == 1);
        let evidence = match options.header {
            // With a weights table, the option may be meant for that alone.
            Some(true) if format == Format::EdgeList && options.weights.is_some() => {
                Evidence::UsualNames
            }
            _ if is_indexed || has_row_names || ends != [left, left + 1] => Evidence::Certain,
            _ if named.is_some() && names_data => Evidence::Certain,
            Some(true) => Evidence::Given,
            _ if names_data => Evidence::UsualNames,
            _ if named.is_some() && !(is_letters && format == Format::EdgeList) => {
                Evidence::UsualNames
            }
            _ => Evidence::Position,
        };
        if options.header == Some(false) {
            let (header, evidence) = (Row::default(), Evidence::Position);
            return Self { ends: [margin, margin + 1], first_row: 0, header, evidence, format };
        }
        let ends = ends.map(|end| end + usize::from(has_row_names));
        Self { ends, first_row: index + 1, header, evidence, format }
    }

    /// Files that were joined repeat their header.
    pub(super) fn repeats_header(&self, row: &Row) -> bool {
        matches!(self.evidence, Evidence::Certain | Evidence::UsualNames)
            && row.cells().eq(self.header.cells())
            && self.header.cells().any(|cell| cell.len() > 2)
    }

    /// Takes the rows that were held back, with their line numbers, once all others are in the
    /// graph. Gives them back if they are no header and no titles.
    pub(super) fn settle(&self, above: Vec<(u64, Row)>, out: &mut Collector) -> Vec<(u64, Row)> {
        let Some((line, row)) = above.last() else {
            return above;
        };
        let cells = self.ends.map(|end| row.cell(end));
        let are_new = !cells.iter().any(|cell| cell.is_empty() || out.graph.contains(cell));
        let has_others = out.graph.vertex_count() > 0;
        let stand_out =
            !cells.iter().any(|cell| is_numeric(cell)) && has_others && out.graph.is_numbered();
        let is_header = match self.evidence {
            Evidence::Certain | Evidence::Given => true,
            Evidence::UsualNames => are_new,
            Evidence::Position => are_new && stand_out,
        };
        let described = format!("line {line} ({}, {})", shown(cells[0]), shown(cells[1]));
        let is_csv = self.format == Format::Csv;
        let is_doubtful = out.options.header.is_none()
            && match self.evidence {
                Evidence::Certain | Evidence::Given => false,
                Evidence::UsualNames => !is_header,
                Evidence::Position if is_header => !is_csv,
                Evidence::Position => {
                    are_new && has_others && (is_csv || row.is_tabbed && !is_numeric(cells[0]))
                }
            };
        let counts_edges = whole(cells[1]) == Some(out.graph.link_count());
        let looks_like_edge = self.evidence == Evidence::Given
            && !counts_edges
            && cells.iter().all(|cell| out.graph.contains(cell));
        if is_doubtful && is_header {
            out.guess(
                format!("read {described} as a header"),
                "if it is an edge",
                Hint::Header(false),
            );
        } else if is_doubtful {
            out.guess(
                format!("read {described} as an edge"),
                "if it is a header",
                Hint::Header(true),
            );
        } else if looks_like_edge {
            out.warn(format!("skipped {described} as the header, though both are vertices"));
        }
        if is_header {
            out.ignored(above.len() as u64 - 1, "row", " above the header");
            return Vec::new();
        }
        if let [(line, title), _, ..] = &above[..]
            && (is_csv || title.cell(0).contains(' '))
        {
            let title = shown(title.cell(0));
            out.warn(format!(
                "read line {line} ({title}) as a vertex; if it is a title, start it with #"
            ));
        }
        above
    }
}
