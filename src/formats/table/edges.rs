//! Tables with an edge in each row: edge lists (SNAP, KONECT, networkx), CSV and TSV.

use super::dialect;
use super::edge_weights::EdgeWeights;
use super::header::Layout;
use super::remarks::{Remarks, Tags};
use super::row::{Dialect, Row};
use crate::formats::collector::Collector;
use crate::formats::error::{Result, counted};
use crate::formats::fast_lines;
use crate::formats::format::Format;
use crate::formats::head::Head;
use crate::formats::numbers::{is_numeric, whole};
use crate::formats::options::Hint;
use crate::formats::text::Text;

/// Which of the two table formats a file is in. Tabs alone do not make an edge list TSV.
pub(in crate::formats) fn format(head: Head, is_called_csv: bool) -> Format {
    match dialect::separator(head, is_called_csv) {
        Some(b'\t')
            if !is_called_csv && !Layout::has_names(&Dialect::Separator(b'\t').sample(head)) =>
        {
            Format::EdgeList
        }
        Some(_) => Format::Csv,
        None => Format::EdgeList,
    }
}

/// What KONECT and SNAP say in a file's first comment.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Bipartite,
    Directed,
    Unstated,
}

impl Kind {
    fn of(head: Head) -> Self {
        let first = head.lines(&[]).next().unwrap_or("");
        let word = first.trim_start_matches(['%', '#']).split_whitespace().next();
        match (first.chars().next(), &*word.unwrap_or("").to_ascii_lowercase()) {
            (Some('%'), "bip") => Self::Bipartite,
            (Some('%'), "asym") | (Some('#'), "directed") => Self::Directed,
            _ => Self::Unstated,
        }
    }
}

pub(in crate::formats) fn read(text: &mut Text, out: &mut Collector, format: Format) -> Result<()> {
    let head = text.head();
    let kind = Kind::of(head);
    let dialect = dialect::of(head, format);
    let separator =
        if let Dialect::Separator(separator) = dialect { Some(separator) } else { None };
    let sample = dialect.sample(head);
    let tags = separator.is_none().then(|| Tags::find(head));
    // In a smaller file, detection has seen whether the first row counts the others.
    let may_be_counts =
        !head.is_whole_file && out.options.header.is_none() && out.options.format.is_none();
    let layout = Layout::find(&sample, format, out)?;
    let gap = separator.unwrap_or(if sample.last().is_some_and(|row| row.is_tabbed) {
        b'\t'
    } else {
        b' '
    });
    let takes_pairs = layout.ends == [0, 1] && kind != Kind::Bipartite;

    let rows = sample.get(layout.first_row..).unwrap_or_default();
    let weights =
        out.edge_weight.is_read.then(|| EdgeWeights::find(&layout.header, rows, layout.ends, out));
    let skips_data = takes_pairs && weights.is_none();
    let mut table = Table {
        weights,
        ends: layout.ends,
        kind,
        dialect,
        spaced_rows: 0,
        tabbed_rows: 0,
        open_rows: 0,
    };
    let mut row = Row::default();
    let mut above = Vec::new();
    while above.len() < layout.first_row && dialect.read(text, &mut row)? {
        above.push((text.line_number(), row.clone()));
    }
    let mut remarks = Remarks::default();
    row.takes_remarks = separator.is_some() && layout.has_header();
    loop {
        while takes_pairs && let Some((u, v)) = fast_lines::pair(text, b"", gap) {
            let (u, v) = (out.graph.add_number(u)?, out.graph.add_number(v)?);
            out.graph.link(u, v)?;
        }
        while skips_data && let Some((u, v)) = fast_lines::pair_with_data(text, gap) {
            let (u, v) = (out.graph.add_number(u)?, out.graph.add_number(v)?);
            out.graph.link(u, v)?;
            out.edges_with_data += 1;
        }
        if !dialect.read(text, &mut row)? {
            break;
        }
        let is_held = row.takes_remarks && remarks.hold(&row, &layout.header, text)?;
        if !is_held && !row.is_remark && !layout.repeats_header(&row) {
            table.add(&row, text, out)?;
        }
    }
    for (line, row) in remarks.settle(&layout.header, layout.ends, out) {
        table.add(&row, text, out).map_err(|fault| fault.at(line))?;
    }
    for (line, row) in layout.settle(above, out) {
        table.add(&row, text, out).map_err(|fault| fault.at(line))?;
    }
    tags.into_iter().for_each(|tags| tags.warn(out));
    table.finish(sample.first().filter(|_| may_be_counts), out)
}

struct Table {
    ends: [usize; 2],
    kind: Kind,
    dialect: Dialect,
    weights: Option<EdgeWeights>,
    /// Rows of words that only spaces divide.
    spaced_rows: u64,
    tabbed_rows: u64,
    /// Rows that have data but lack an end, such as a row of totals.
    open_rows: u64,
}

impl Table {
    fn add(&mut self, row: &Row, text: &mut Text, out: &mut Collector) -> Result<()> {
        let is_edge_list = !matches!(self.dialect, Dialect::Separator(_));
        let has_arrow = is_edge_list && self.ends == [0, 1] && row.has_arrow();
        let [u, v] = if has_arrow { [0, 2] } else { self.ends }.map(|column| row.cell(column));
        let mut add = |label: &str, side: &str| match label {
            "" => Ok(None),
            _ if self.kind == Kind::Bipartite => out.graph.add(&[side, label].concat()).map(Some),
            _ => out.graph.add(label).map(Some),
        };
        if let (Some(from), Some(to)) = (add(u, "L")?, add(v, "R")?) {
            match &mut self.weights {
                Some(weights) => weights.link([from, to], row, has_arrow.into(), text, out)?,
                None => out.graph.link(from, to)?,
            }
            let mut data = row.filled().filter(|&column| row.cell(column) != "{}");
            out.edges_with_data += u64::from(data.nth(2 + usize::from(has_arrow)).is_some());
            out.directed_edges += u64::from(has_arrow && ["->", "→"].contains(&row.cell(1)));
            self.tabbed_rows += u64::from(row.is_tabbed);
            self.spaced_rows += u64::from(is_edge_list && !row.is_tabbed && !is_numeric(u));
        } else {
            self.open_rows += u64::from(row.filled().any(|column| column > self.ends[1]));
        }
        Ok(())
    }

    fn finish(self, first: Option<&Row>, out: &mut Collector) -> Result<()> {
        self.weights.map_or(Ok(()), |weights| weights.finish(out))?;
        let edges = out.graph.link_count() + out.graph.loop_count();
        let vertices = out.graph.vertex_count();
        if self.kind == Kind::Directed {
            out.directed_edges = edges;
        }
        if self.tabbed_rows > 0 && self.spaced_rows > 0 {
            let lines = counted(self.spaced_rows, "line");
            out.warn(format!("split {lines} at spaces, though other lines have tabs"));
        }
        if self.open_rows > 0 {
            let rows = counted(self.open_rows, "row");
            out.warn(format!(
                "found {rows} with data but an end missing; a label alone is a vertex"
            ));
        }
        if edges == 0 && vertices > 0 {
            let labels = counted(vertices, "label");
            out.warn(format!("found {labels} and no edge: no row has two labels"));
        }
        if let Some(first) = first.filter(|first| first.len() == 2 && edges > 3)
            && let (Some(n), Some(m)) = (whole(first.cell(0)), whole(first.cell(1)))
            && m == edges - 1
            && (vertices.saturating_sub(2)..=2 * vertices).contains(&n)
        {
            let message = format!("read the first row, {n} {m}, as an edge");
            out.guess(
                message,
                "if it counts the vertices and edges",
                Hint::Format(Format::Counted),
            );
        }
        Ok(())
    }
}
