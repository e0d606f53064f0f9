//! Whether a table of edges has a header, and which columns hold the ends.

use super::columns::{self, MAX_TITLE_ROWS};
use super::row::Row;
use crate::formats::attribute::is_same_name;
use crate::formats::collector::Collector;
use crate::formats::error::{Fault, Result, listed, shown};
use crate::formats::format::Format;
use crate::formats::numbers::{count_up, is_numeric, whole};
use crate::formats::options::Hint;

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

/// Whether a header names the two ends, with names that are no labels.
pub(crate) fn names_ends(sample: &[Row]) -> bool {
    named_row(sample).is_some_and(|(index, ends)| {
        let names = ends.map(|end| sample[index].cell(end));
        names[0].len() > 2
            || !sample[index + 1..].iter().flat_map(Row::cells).any(|cell| names.contains(&cell))
    })
}

/// Whether the first column only numbers the rows, if it counts up beside two columns of labels.
pub(crate) fn has_row_numbers(sample: &[Row]) -> Option<bool> {
    let header = sample.first().filter(|top| whole(top.cell(0)).is_none());
    let rows = &sample[usize::from(header.is_some())..];
    let all = |test: fn(&str) -> bool| {
        rows.iter().all(|row| row.len() > 2 && test(row.cell(1)) && test(row.cell(2)))
    };
    let are_words = all(|cell| !is_numeric(cell)) && !rows.iter().any(Row::has_arrow);
    if !count_up(rows.iter().map(|row| row.cell(0)))
        || !are_words && !all(|cell| whole(cell).is_some())
    {
        return None;
    }
    let is_path = rows.array_windows().all(|[row, next]| row.cell(1) == next.cell(0));
    match header.map(|header| [0, 1, 2].map(|column| header.cell(column))) {
        Some([_, second, third]) if columns::are_pair(second, third) => Some(true),
        Some([.., third]) if columns::is_data(third) => None,
        Some([_, "col" | "column", _]) => None,
        Some([first, ..]) if columns::is_row_number(first) => Some(true),
        _ if are_words => rows
            .iter()
            .any(|row| rows.iter().any(|other| row.cell(1) == other.cell(2)))
            .then_some(true),
        _ => (rows.len() > 2 && !is_path).then_some(false),
    }
}

/// The row that has the names among the chosen columns, if any is a name, and the columns.
fn chosen(sample: &[Row], columns: &[String; 2]) -> Result<(Option<usize>, [usize; 2])> {
    let is_named = columns.iter().any(|column| whole(column).is_none());
    let width = sample.iter().map(|row| row.width).max().unwrap_or(0);
    let find = |index: usize, column: &String| match whole(column) {
        Some(number) => (1..=width as u64).contains(&number).then(|| number as usize - 1),
        None => (sample[index].cells().position(|cell| is_same_name(cell, column))).map(|at| {
            at + usize::from(columns::has_row_names(&sample[index], &sample[index + 1..]))
        }),
    };
    let mut top = 0..sample.len().min(MAX_TITLE_ROWS + 1);
    match top.find_map(|index| Some((index, find(index, &columns[0])?, find(index, &columns[1])?)))
    {
        Some((_, u, v)) if u == v => Err(Fault::of_file("the two ends must be different columns")),
        Some((index, u, v)) => Ok((is_named.then_some(index), [u.min(v), u.max(v)])),
        None => {
            let first = sample.iter().find(|row| row.len() > 1).or(sample.first());
            let cells = listed(first.into_iter().flat_map(Row::cells));
            let [u, v] = [0, 1].map(|end| shown(&columns[end]));
            Err(Fault::of_file(format!(
                "the table lacks column {u} or {v}; it has 1 to {width}, which start with {cells}"
            )))
        }
    }
}

impl Layout {
    pub(super) fn has_names(sample: &[Row]) -> bool {
        named_row(sample).is_some()
            || sample.split_first().is_some_and(|(first, rest)| {
                is_above_index(first, rest) && rest.iter().all(|row| row.len() == first.len())
            })
    }

    pub(super) fn find(sample: &[Row], format: Format, out: &mut Collector) -> Result<Self> {
        let options = out.options;
        let chosen = options.columns.as_ref().map(|columns| chosen(sample, columns)).transpose()?;
        if let Some((Some(index), ends)) = chosen {
            let (header, evidence) = (sample[index].clone(), Evidence::Certain);
            return Ok(Self { ends, first_row: index + 1, header, evidence, format });
        }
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
        let is_open = named.is_none()
            && chosen.is_none()
            && !is_indexed
            && !has_row_names
            && options.header != Some(false);
        let row_numbers =
            is_open.then(|| has_row_numbers(&sample[index.min(sample.len())..])).flatten();
        match row_numbers {
            Some(true) => out.guess(
                "read the first column as the numbers of the rows",
                "if it is an end",
                Hint::Columns([1, 2]),
            ),
            Some(false) => out.guess(
                "read the first column as an end",
                "if it only numbers the rows",
                Hint::Columns([2, 3]),
            ),
            None if named.is_some()
                && chosen.is_none()
                && !has_row_names
                && columns::lacks_name(&header, rows)
                && rows.len() > 2
                && count_up(rows.iter().map(|row| row.cell(0))) =>
            {
                let other = "if it only numbers the rows, give it a name in the header";
                out.warn(format!("read the first column as an end; {other}"));
            }
            None => {}
        }
        let is_numbered = row_numbers == Some(true);
        let left = margin + usize::from(is_indexed || is_numbered);
        let is_indexed = is_indexed || is_numbered && whole(header.cell(0)).is_none();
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
            let ends = chosen.map_or([margin, margin + 1], |(_, ends)| ends);
            return Ok(Self { ends, first_row: 0, header, evidence, format });
        }
        let ends =
            chosen.map_or(ends.map(|end| end + usize::from(has_row_names)), |(_, ends)| ends);
        Ok(Self { ends, first_row: index + 1, header, evidence, format })
    }

    /// Whether the top of the table shows a header, so that the rows below it have known cells.
    pub(super) fn has_header(&self) -> bool {
        self.evidence != Evidence::Position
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
            && (is_csv
                || title.cell(0).contains(' ')
                || out.graph.is_numbered() && has_others && !is_numeric(title.cell(0)))
        {
            let title = shown(title.cell(0));
            out.warn(format!(
                "read line {line} ({title}) as a vertex; if it is a title, start it with #"
            ));
        }
        above
    }
}
