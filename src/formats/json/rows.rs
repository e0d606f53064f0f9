//! A list of lists: a matrix, two lists of ends, each vertex's neighbours, or else pairs.

use foldhash::HashSet;

use super::links::{Links, Placed, neighbors};
use super::value::{items, text};
use crate::formats::collector::Collector;
use crate::formats::error::Result;
use crate::formats::numbers::{self, is_bit, is_numeric, whole};

impl Links {
    /// `vertex` gives the one at a position. `are_links` if a key says that the rows are edges.
    pub(super) fn add_rows(
        &mut self,
        rows: &[Placed],
        vertex: &dyn Fn(usize) -> String,
        are_links: bool,
        out: &mut Collector,
    ) -> Result<()> {
        let cells = rows.iter().map(|row| row.check(items(row.0))).collect::<Result<Vec<_>>>()?;
        let mut rows = rows.iter().zip(&cells).enumerate();
        match &cells[..] {
            _ if is_matrix(&cells) && !(are_links && cells.len() == 3) => {
                rows.try_for_each(|(u, (row, cells))| {
                    row.check(self.add_entries(u, cells, vertex, row.1, out))
                })
            }
            [sources, targets] if sources.len() > 3 && !are_pairs(&cells) => {
                let line = rows.next().map_or(0, |(_, (row, _))| row.1);
                self.add_columns([sources, targets], &[], line, out)
            }
            _ if !are_links && are_lists(&cells) => rows
                .try_for_each(|(u, (&row, _))| row.check(self.add_neighbors(&vertex(u), row, out))),
            _ if !are_links && are_items(&cells) => rows.try_for_each(|(_, (row, cells))| {
                row.check(self.add_neighbors(cells[0], Placed(cells[1], row.1), out))
            }),
            _ => {
                if let Some(doubt) = doubt(&cells).filter(|_| !are_links) {
                    out.warn(doubt.into());
                }
                rows.try_for_each(|(_, (row, _))| row.check(self.add_pair(row.0, row.1, out)))
            }
        }
    }

    /// Row `u` of a matrix.
    fn add_entries(
        &mut self,
        u: usize,
        cells: &[&str],
        vertex: &dyn Fn(usize) -> String,
        line: u64,
        out: &mut Collector,
    ) -> Result<()> {
        self.add_neighbors(&vertex(u), Placed("[]", line), out)?;
        for (v, cell) in cells.iter().enumerate() {
            if let Some(value) = numbers::entry(cell.trim_matches('"'))? {
                let weight = out.note_entry([u as u32, v as u32], &value);
                self.add([&vertex(u), &vertex(v)], weight, line, out)?;
            }
        }
        Ok(())
    }
}

fn is_matrix(rows: &[Vec<&str>]) -> bool {
    let n = rows.len();
    let is_zero = |cell: &str| matches!(numbers::entry(cell.trim_matches('"')), Ok(None));
    n > 2
        && rows.iter().all(|row| row.len() == n)
        && (rows.iter().flatten().all(|cell| is_bit(cell))
            || (0..n).all(|at| is_zero(rows[at][at]))
            || n > 3 && (0..n).all(|u| (0..u).all(|v| rows[u][v] == rows[v][u])))
}

fn are_pairs(rows: &[Vec<&str>]) -> bool {
    rows.iter().all(|row| matches!(row.len(), 2 | 3) || row.len() == 4 && row[3].starts_with('{'))
}

/// The position of a row that a cell holds, alone or before a weight.
fn position(cell: &str, rows: &[Vec<&str>]) -> Option<usize> {
    let number = match cell.starts_with('[') {
        true => items(cell).ok().filter(|pair| pair.len() == 2)?[0],
        false => cell,
    };
    whole(number).filter(|&v| v < rows.len() as u64).map(|v| v as usize)
}

/// Whether rows list each other back. It scans them, so they should be as short as pairs.
fn are_mutual(rows: &[Vec<&str>]) -> bool {
    let list = |u: usize| rows[u].iter().map(|cell| position(cell, rows));
    let answers = |v: usize, u: usize| v != u && list(v).any(|back| back == Some(u));
    (0..rows.len()).all(|u| list(u).all(|v| v.is_some_and(|v| answers(v, u))))
}

/// Whether each row holds the positions of its neighbours. Rows of two numbers are sooner pairs.
fn are_lists(rows: &[Vec<&str>]) -> bool {
    if are_pairs(rows) {
        rows.iter().any(|row| row.len() > 2 || row[0].starts_with('[')) && are_mutual(rows)
    } else {
        rows.iter().flatten().all(|cell| position(cell, rows).is_some())
    }
}

/// Whether a row is a vertex and then a list or an object.
pub(super) fn is_item(row: &[&str]) -> bool {
    matches!(row, [u, list] if !u.starts_with(['[', '{']) && list.starts_with(['[', '{']))
}

/// What a dictionary's `items()` gives: each vertex once, with neighbours among the others.
fn are_items(rows: &[Vec<&str>]) -> bool {
    let keys = rows.iter().map_while(|row| is_item(row).then(|| text(row[0]).ok())?);
    let keys: HashSet<_> = keys.collect();
    let is_key = |(v, _): &(String, _)| text(v).is_ok_and(|v| keys.contains(&*v));
    keys.len() == rows.len()
        && rows.iter().any(|row| neighbors(row[1]).is_ok_and(|list| list.iter().any(is_key)))
}

/// What else rows that are read as pairs may be.
fn doubt(rows: &[Vec<&str>]) -> Option<&'static str> {
    if rows.is_empty() || !are_pairs(rows) {
        return None;
    }
    let ends = || rows.iter().flat_map(|row| row.iter().take(2));
    // A grid has tuples for vertices too, but no more of them than it has edges.
    let are_tuples =
        ends().all(|end| end.starts_with('[')) && ends().collect::<HashSet<_>>().len() > rows.len();
    if are_tuples {
        Some(
            "read each list of two tuples as one edge; if the tuples are edges, put them in one list",
        )
    } else if rows.iter().all(|row| is_item(row)) {
        Some(
            "read each inner list as one vertex; if it holds neighbours, write a dictionary of lists",
        )
    } else if rows.iter().all(|row| row[0].starts_with('[') && is_numeric(row[1])) {
        Some(
            "read each tuple as one vertex; if it is an edge before its weight, write (u, v, weight)",
        )
    } else if rows.len() > 3 && are_mutual(rows) {
        Some("read each list as an edge; if they list neighbours, put them under the key adjacency")
    } else if rows.len() == 2 && rows.iter().all(|row| row.len() == 3 && whole(row[2]).is_some()) {
        Some(
            "read the two lists as weighted edges; if they list the ends, put them under the key edge_index",
        )
    } else {
        None
    }
}
