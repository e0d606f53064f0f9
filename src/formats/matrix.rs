//! An adjacency matrix: bare, or with the names of the vertices above it, beside it or both.

use foldhash::{HashMap, HashSet};

use super::clues::{Clues, Fit};
use super::collector::{Collector, PendingWeight};
use super::error::{Fault, Result, counted, fail, shown};
use super::nodes::{self, Node, PendingEdges};
use super::numbers::{self, is_bit, is_numeric, whole};
use super::table::row::{Dialect, Row};
use super::text::{MAX_TOKEN_BYTES, Text};

/// Where the entries stand in a table.
#[derive(Clone)]
struct Frame {
    dialect: Dialect,
    /// Rows of titles or counts.
    titles: usize,
    /// The names above the columns, if there are any.
    above: Vec<String>,
    /// The column of the rows' names.
    beside: Option<usize>,
    first_column: usize,
    size: usize,
    /// Whether the rows have the columns' names, in any order.
    has_same_names: bool,
}

/// A square with a zero diagonal, of only 0 and 1, symmetric, or with the same names on two sides.
pub(super) fn fit(clues: &Clues) -> Fit {
    best_frame(clues).map_or(Fit::No, |(_, fit)| fit)
}

/// Of the frames that have a square in them, the one with the best evidence.
fn best_frame(clues: &Clues) -> Option<(Frame, Fit)> {
    // Between tabs a cell may be empty.
    let tabs = Dialect::Separator(b'\t');
    let tabbed = clues.rows.iter().any(|row| row.is_tabbed).then(|| tabs.sample(clues.head));
    let mut best: Option<(Frame, Fit)> = None;
    for (dialect, rows) in
        [(clues.dialect, &clues.rows)].into_iter().chain(tabbed.iter().map(|rows| (tabs, rows)))
    {
        for mut frame in frames(dialect, rows) {
            let fit = frame.weigh(&rows[frame.first_row()..], clues);
            if fit > best.as_ref().map(|best| best.1) {
                best = fit.map(|fit| (frame, fit));
            }
        }
    }
    best
}

fn frames(dialect: Dialect, rows: &[Row]) -> Vec<Frame> {
    let is_title = |[row, next]: &[Row; 2]| {
        let is_size =
            row.len() == 2 && next.len() > 2 && row.cells().all(|cell| whole(cell).is_some());
        is_size
            || row.filled().count() == 1
                && packed(row).is_none_or(|bits| bits != next.cell(0).len())
    };
    let titles = rows.array_windows().take(10).take_while(|pair| is_title(pair)).count();
    let Some(top) = rows.get(titles) else { return Vec::new() };
    let margin = rows[titles..].iter().filter_map(|row| row.filled().next()).min().unwrap_or(0);
    let names: Vec<String> = top.filled().map(|column| top.cell(column).to_owned()).collect();
    let frame = |above: &[String], is_beside: bool, size| Frame {
        dialect,
        titles,
        above: above.to_vec(),
        beside: is_beside.then_some(margin),
        first_column: margin + usize::from(is_beside),
        size,
        has_same_names: false,
    };
    let width = packed(top).unwrap_or(top.len() - margin);
    let has_corner = !top.cell(margin).is_empty();
    let frames = [
        Some(frame(&names, true, names.len())),
        (has_corner && !is_numeric(&names[0])).then(|| frame(&names[1..], true, names.len() - 1)),
        has_corner.then(|| frame(&[], false, width)),
        has_corner.then(|| frame(&names, false, names.len())),
        has_corner.then(|| frame(&[], true, width - 1)),
    ];
    frames.into_iter().flatten().collect()
}

/// The length of a row such as `0110`.
fn packed(row: &Row) -> Option<usize> {
    let bits = row.cell(0);
    (row.len() == 1 && bits.bytes().all(|byte| b"01".contains(&byte))).then_some(bits.len())
}

impl Frame {
    fn first_row(&self) -> usize {
        self.titles + usize::from(!self.above.is_empty())
    }

    /// The entries of a row, unless it has too few or too many.
    fn entries<'r>(&self, row: &'r Row) -> Option<Vec<&'r str>> {
        let columns = self.first_column..self.first_column + self.size;
        if self.first_column == 0 && packed(row) == Some(self.size) {
            return Some(columns.map(|at| &row.cell(0)[at..=at]).collect());
        }
        (row.len()..=row.width)
            .contains(&columns.end)
            .then(|| columns.map(|at| row.cell(at)).collect())
    }

    /// `None` if the rows are no square of numbers in this frame.
    fn weigh(&mut self, rows: &[Row], clues: &Clues) -> Option<Fit> {
        if rows.is_empty() || rows.len() > self.size || clues.is_complete && rows.len() < self.size
        {
            return None;
        }
        let cells: Vec<Vec<&str>> =
            rows.iter().map(|row| self.entries(row)).collect::<Option<_>>()?;
        let all = || cells.iter().flatten();
        let above: Vec<&str> = self.above.iter().map(String::as_str).collect();
        let beside: Vec<&str> =
            rows.iter().filter_map(|row| Some(row.cell(self.beside?))).collect();
        let [columns, named_rows] =
            [&above, &beside].map(|names| names.iter().collect::<HashSet<_>>());
        self.has_same_names = named_rows.len() == rows.len() && named_rows.is_subset(&columns);

        // The reader points at the odd cell that is no number.
        let unreadable = all().filter(|cell| numbers::entry(cell).is_err()).count();
        if unreadable > 0 && !(self.has_same_names && 8 * unreadable < all().count()) {
            return None;
        }
        let is_binary = all().all(|cell| is_bit(cell));
        let has_zero_diagonal =
            (0..rows.len()).all(|at| matches!(numbers::entry(cells[at][at]), Ok(None)));
        let is_symmetric = (0..rows.len()).all(|u| (0..u).all(|v| cells[u][v] == cells[v][u]));
        let is_large = self.size > 3;
        let has_numbers = above.iter().chain(&beside).any(|name| is_numeric(name));
        let ascend = |names: &[&str]| {
            names.iter().map(|name| whole(name)).is_sorted_by(|a, b| a.is_some() && a < b)
        };
        let is_matrix = match (above.is_empty(), beside.is_empty()) {
            _ if self.has_same_names && (!has_numbers || has_zero_diagonal || is_large) => {
                return Some(if self.size > 1 { Fit::Proven } else { Fit::Possible });
            }
            _ if self.has_same_names => return Some(Fit::Possible),
            // Other names on the two sides are two kinds of vertex, unless the entries deny it.
            (false, false) => has_zero_diagonal && is_symmetric,
            _ if has_numbers && ascend(&above) && ascend(&beside) => {
                has_zero_diagonal && (is_binary || is_symmetric || is_large)
            }
            _ if has_numbers => has_zero_diagonal && is_symmetric && is_large && self.titles == 0,
            _ if clues.has_header && !is_large => has_zero_diagonal && is_symmetric && is_binary,
            _ => is_binary || has_zero_diagonal || is_symmetric && is_large,
        };
        Some(match self.size {
            3.. if is_matrix => Fit::Proven,
            _ => Fit::possible(is_matrix || self.size > 4 && !clues.has_header),
        })
    }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "line");
    while !text.rest().contains('\n') && text.fill()? {}
    let clues = Clues::new(text.head(), None, out.options);
    // A frame that does not fit still shows where the file departs from it.
    let guess = || {
        let is_named = |row: Option<&Row>| row.is_some_and(|row| !is_numeric(row.cell(0)));
        frames(clues.dialect, &clues.rows).into_iter().find(|frame| {
            frame.above.is_empty() != is_named(clues.rows.get(frame.titles))
                && frame.beside.is_some() == is_named(clues.rows.last())
        })
    };
    let Some(frame) = best_frame(&clues).map(|best| best.0).or_else(guess) else {
        return Err(Fault::of_file("there is no square matrix in the file"));
    };
    let is_count = |row: &Row| whole(row.cell(0)) == Some(frame.size as u64);
    let titles = clues.rows.iter().take(frame.titles).filter(|row| !is_count(row)).count();
    out.ignored(titles as u64, "row", " above the matrix");

    let node = |at: usize| {
        let name = frame.above.get(at).map(|name| name.as_str().into());
        Node { id: Some((at + 1).to_string().into()), name, ..Node::default() }
    };
    let mut nodes: Vec<Node> = (0..frame.size).map(node).collect();
    let mut unused: HashMap<&str, usize> =
        frame.above.iter().map(String::as_str).zip(0..).collect();
    let (mut row, mut rows, mut edges) = (Row::default(), 0, PendingEdges::default());
    let columns = counted(frame.size as u64, "column");
    for _ in 0..frame.first_row() {
        frame.dialect.read(text, &mut row)?;
    }
    while frame.dialect.read(text, &mut row)? {
        let Some(entries) = frame.entries(&row).filter(|_| rows < frame.size) else {
            fail!("the matrix has {columns}, and this row does not fit such a square");
        };
        let mut u = rows;
        match frame.beside.map(|column| row.cell(column)) {
            Some(name) if frame.has_same_names => match unused.remove(name) {
                Some(column) => u = column,
                None => fail!("the row {} is repeated or has no column", shown(name)),
            },
            Some(name) => nodes[u].name = Some(name.into()),
            None => {}
        }
        let line = text.line_number();
        for (v, entry) in entries.into_iter().enumerate() {
            if let Some(value) = numbers::entry(entry)? {
                let weight = out.note_entry([u as u32, v as u32], &value);
                out.edges_with_data += u64::from(weight.is_some());
                let weight = weight.filter(|_| out.edge_weight.is("weight"));
                let weight = weight.and_then(|weight| PendingWeight::new(weight, line, ""));
                let [u, v] = [u, v].map(|end| nodes[end].id.as_deref().unwrap_or(""));
                edges.push([u, v], weight.as_ref(), line)?;
            }
        }
        rows += 1;
    }
    if rows < frame.size {
        return Err(Fault::cut_short(&format!(
            "after {} of {columns}",
            counted(rows as u64, "row")
        )));
    }
    out.lists_edges_twice = true;
    nodes::link_by_ids(&nodes, edges, out)
}
