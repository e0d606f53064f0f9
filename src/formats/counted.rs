//! A counted list: n and m, perhaps the weights of the vertices, then m pairs or weighted triples.

use std::collections::BTreeSet;

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Fault, Result, counted, fail, shown};
use super::fast_lines;
use super::format::Format;
use super::numbers::{self, count_up, is_numeric, whole};
use super::options::Hint;
use super::table::row::Row;
use super::text::Text;

/// What stands above the edges.
struct Top {
    /// The words for n and m. Some files give only one count.
    counts: Vec<String>,
    count_rows: usize,
    /// One row of n weights, or n rows of a weight that may follow an id.
    weight_rows: usize,
    has_ids: bool,
}

impl Top {
    fn find(clues: &Clues) -> Option<Self> {
        let numbers = |row: &Row| -> Option<Vec<String>> {
            let words =
                row.cells().flat_map(str::split_whitespace).take_while(|&word| word != "//");
            words.map(|word| whole(word).map(|_| word.to_owned())).collect()
        };
        let mut counts =
            numbers(clues.rows.first()?).filter(|counts| (1..4).contains(&counts.len()))?;
        let second = clues.rows.get(1).and_then(numbers).filter(|m| m.len() + counts.len() == 2);
        let count_rows = 1 + usize::from(second.is_some());
        counts.extend(second.into_iter().flatten());

        let n = usize::try_from(whole(&counts[0])?).unwrap_or(usize::MAX);
        let body = || clues.dialect.rows(clues.head).skip(count_rows);
        let edges = counts.get(1).and_then(|m| whole(m));
        // Two or three weights look like an edge, and an id with its weight always does.
        let leaves_edges = |weight_rows: usize| match clues.head.is_whole_file {
            true => body().count().checked_sub(weight_rows).map(|rows| rows as u64) == edges,
            false => {
                edges.is_some_and(|edges| edges > n as u64)
                    || body().take(n).any(|row| whole(row.cell(1)).is_none())
            }
        };
        let width = clues.rows.get(count_rows).map_or(0, Row::len);
        let ids = body().take(n).map(|row| row.cell(0).to_owned());
        let has_ids = edges.is_some()
            && count_up(ids)
            && body().take(n).all(|row| row.len() == 2)
            && leaves_edges(n);
        let weight_rows = match width {
            _ if has_ids => n,
            1 if body().take(n).all(|row| row.len() == 1) => n,
            _ => usize::from(width == n && (n > 3 || leaves_edges(1))),
        };
        Some(Self { counts, count_rows, weight_rows, has_ids })
    }
}

/// Counts that match what follows and cannot be an edge of it.
pub(super) fn fit(clues: &Clues) -> Fit {
    let Some(top) = Top::find(clues) else { return Fit::No };
    let is_one_row = top.count_rows == 1 && top.weight_rows == 0;
    if is_one_row && clues.options.header.is_some() && clues.options.weights.is_none() {
        return Fit::No;
    }
    let counts: Vec<u64> = top.counts.iter().filter_map(|count| whole(count)).collect();
    let (n, is_whole_file) = (counts[0], clues.head.is_whole_file);
    let (mut rows, mut triples, mut repeats_top) = (0, 0, false);
    let (mut names, mut numbers) = (BTreeSet::new(), BTreeSet::new());
    let mut body = clues.dialect.rows(clues.head).skip(top.count_rows);
    if !body.by_ref().take(top.weight_rows).all(|row| row.cells().all(is_numeric)) {
        return Fit::No;
    }
    for row in body {
        let [u, v] = [row.cell(0), row.cell(1)];
        for end in [u, v] {
            whole(end)
                .map_or_else(|| names.insert(end.to_owned()), |number| numbers.insert(number));
        }
        if numbers.last() > Some(&n) || names.len() as u64 > n || !(2..5).contains(&row.len()) {
            // A list under two lone numbers is suspect even so.
            return Fit::possible(
                top.count_rows == 2 && rows > 2 && clues.rows[2..].iter().all(|row| row.len() > 1),
            );
        }
        repeats_top |= top.counts == [u, v] || top.counts == [v, u];
        (rows, triples) = (rows + 1, triples + u64::from(row.len() > 2));
    }
    let is_numbered = !numbers.is_empty();
    let &[_, m, ..] = &counts[..] else {
        return Fit::possible(rows > 0 && is_numbered == names.is_empty());
    };
    let matches = if is_whole_file { rows == m || rows == m.saturating_mul(2) } else { rows <= m };
    let is_outside = m > n || numbers.contains(&0) && !numbers.contains(&n) || !is_numbered;
    let is_no_edge = is_outside || n == m && !clues.is_called_table();
    match () {
        _ if n == 0 || is_numbered && !names.is_empty() => Fit::No,
        _ if !matches => Fit::possible(rows > 2 && (m > n || !is_one_row)),
        _ if rows == 0 && is_whole_file => Fit::Possible,
        _ if counts.len() > 2 => Fit::possible(is_whole_file && triples == 0),
        _ if top.count_rows == 2 || top.weight_rows > 0 && (n > 3 || m > n) => Fit::Proven,
        _ if top.weight_rows > 0 => Fit::Possible,
        _ if triples == rows && rows > 1 => Fit::Proven,
        _ if rows > 2 && m > n => Fit::Proven,
        _ if rows > 2 && is_no_edge => Fit::Likely,
        // Both readings give one graph.
        _ if repeats_top && numbers.len() as u64 == n => Fit::No,
        // In a larger file, the reader of edge lists warns once it has counted the rows.
        _ => Fit::possible(is_whole_file),
    }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let clues = Clues::new(text.head(), None, out.options);
    let (Some(top), dialect) = (Top::find(&clues), clues.dialect) else {
        return Err(Fault::of_file("the numbers of vertices and edges must come first"));
    };
    let n = numbers::vertex_count(Some(&top.counts[0]))?;
    let m = top.counts.get(1).map(|m| numbers::edge_count(Some(m))).transpose()?;
    let (mut row, mut weights) = (Row::default(), Vec::new());
    for index in 0..top.count_rows + top.weight_rows {
        if !dialect.read(text, &mut row)? {
            return Err(Fault::cut_short("among the weights"));
        } else if index >= top.count_rows && top.has_ids {
            let vertex = out.graph.add(row.cell(0))?;
            out.weigh(vertex, row.cell(1))?;
        } else if index >= top.count_rows {
            // Only the edges tell whether the vertices count from 0 or from 1.
            let line = text.line_number();
            weights.try_reserve(row.len())?;
            weights.extend(row.cells().map(|weight| (weight.to_owned(), line)));
        }
    }
    loop {
        while let Some((u, v)) = fast_lines::pair(text, b"", b' ') {
            let (u, v) = (out.graph.add_number(u)?, out.graph.add_number(v)?);
            out.graph.link(u, v)?;
        }
        if !dialect.read(text, &mut row)? {
            break;
        } else if row.len() < 2 {
            fail!("an edge needs two ends, and this row has only {}", shown(row.cell(0)));
        }
        let (u, v) = (out.graph.add(row.cell(0))?, out.graph.add(row.cell(1))?);
        out.link(u, v, row.cells().nth(2))?;
    }

    let edges = out.graph.link_count() + out.graph.loop_count();
    match m {
        None if edges == u64::from(n) && weights.is_empty() => {
            out.warn(format!("read the count {n} as that of the edges, not of the vertices"));
            return Ok(());
        }
        Some(m) if edges != m && top.has_ids => {
            let (m, edges) = (counted(m, "edge"), counted(edges, "row"));
            return Err(Fault::of_file(format!(
                "the file declares {m}, but has {edges} below the weights"
            )));
        }
        Some(m) if edges != 2 * m => out.compare_count(m, edges, "edge"),
        _ => {}
    }
    let first = out
        .add_unnamed_vertices(n)
        .map_err(|fault| fault.hint("if each row is an edge", Hint::Format(Format::EdgeList)))?;
    for ((weight, line), place) in weights.into_iter().zip(0..) {
        let Some(first) = first else {
            return Err(Fault::of_file("weights with no ids need vertices that count from 0 or 1"));
        };
        out.weigh(first + place, &weight).map_err(|fault| fault.at(line))?;
    }
    Ok(())
}
