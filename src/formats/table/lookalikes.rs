//! Tables that would pass for a list of edges, and give a wrong graph.

use std::collections::BTreeSet;

use super::columns;
use super::row::{Dialect, Row};
use crate::formats::error::{Fault, Result};
use crate::formats::numbers::{is_numeric, is_zero};
use crate::formats::{Format, Hint};

pub(super) fn refuse(sample: &[Row], dialect: Dialect, is_whole_file: bool) -> Result<()> {
    let is_csv = matches!(dialect, Dialect::Separator(_));
    let what = if is_matrix(sample, is_whole_file) {
        "an adjacency matrix, which is read only as Matrix Market or Pajek"
    } else if is_vertex_table(sample) {
        "a table of vertices, which goes beside the edges"
    } else if has_blocks(sample) {
        "source code, or DOT, GML or JSON with something else before it"
    } else if sample.len() > 1 && sample.iter().all(starts_with_key) {
        "adjacency lists or YAML, which congest does not read"
    } else if !is_csv && is_ragged(sample) {
        "prose, or adjacency lists that are not valid METIS"
    } else {
        return Ok(());
    };
    let format = if is_csv { Format::Csv } else { Format::EdgeList };
    Err(Fault::of_file(format!("this looks like {what}"))
        .hint("if each row is an edge", Hint::Format(format)))
}

fn is_matrix(sample: &[Row], is_whole_file: bool) -> bool {
    let Some((first, rest)) = sample.split_first() else {
        return false;
    };
    // The corner above the names of the rows may be empty, named or missing.
    let names_rows = |corner: usize| {
        let names = rest.iter().map(|row| row.cell(0));
        rest.len() > 2
            && names.eq(first.cells().skip(corner).take(rest.len().max(first.len().min(999))))
    };
    let has_numbers = || {
        rest.iter()
            .all(|row| row.len() > 3 && row.cells().skip(1).all(|c| c.is_empty() || is_numeric(c)))
    };
    let is_square = first.len() > 2
        && (sample.len() == first.len() || !is_whole_file && first.len() > 100)
        && sample.iter().all(|row| row.len() == first.len());
    let has_zero_diagonal =
        || (sample.iter().enumerate()).all(|(i, row)| is_zero(row.cell(i)).unwrap_or(false));
    (names_rows(0) || names_rows(1)) && has_numbers() || is_square && has_zero_diagonal()
}

fn is_vertex_table(sample: &[Row]) -> bool {
    sample.first().is_some_and(|header| {
        let labels = columns::labels(header);
        let describes_vertex = labels.contains(&1) || columns::is_data(header.cell(1));
        labels.contains(&0) && describes_vertex && columns::ends(header).is_none()
    })
}

fn has_blocks(sample: &[Row]) -> bool {
    let opens = |row: &Row| row.cells().last().is_some_and(|cell| cell.ends_with(['{', '[']));
    let closes = |row: &Row| row.len() == 1 && ["}", "]"].contains(&row.cell(0));
    sample.iter().take(20).any(opens) && sample.iter().any(closes)
}

/// Whether a row is like `1: 2 3`.
fn starts_with_key(row: &Row) -> bool {
    let first = row.cell(0);
    !row.starts_quoted && first.split(' ').next().is_some_and(|word| word.ends_with(':'))
}

/// Edge data makes rows wide, but not of many different widths.
fn is_ragged(sample: &[Row]) -> bool {
    let width = |row: &Row| row.cells().take_while(|cell| !cell.starts_with('{')).count();
    let rows = sample.iter().filter(|row| !row.is_tabbed);
    let widths: BTreeSet<usize> = rows.map(width).filter(|&width| width > 1).collect();
    let has_words_as_data =
        |row: &Row| row.len() < 3 || is_numeric(row.cell(1)) && !row.cells().all(is_numeric);
    let wide_rows = sample.iter().filter(|row| width(row) > 2).count();
    widths.len() > 2
        && widths.last() > Some(&4)
        && wide_rows > 2
        && !sample.iter().all(has_words_as_data)
}
