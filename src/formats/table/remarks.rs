//! Cells that start with `#`, `%` or `//`: comments, or labels such as `#rust`.

use super::row::Row;
use crate::formats::attribute::is_same_name;
use crate::formats::collector::Collector;
use crate::formats::error::{Result, counted, shown, try_push};
use crate::formats::head::Head;
use crate::formats::numbers::is_numeric;
use crate::formats::text::Text;

/// Such rows below a header. They wait until the other rows have shown what the labels are.
#[derive(Default)]
pub(super) struct Remarks {
    /// Each with its line, and whether it has the commas of prose.
    rows: Vec<(u64, Row, bool)>,
}

/// The first cell without its mark, if it has one.
fn unmarked(row: &Row) -> Option<&str> {
    let cell = row.cell(0);
    let is_marked = !row.starts_quoted && (cell.starts_with(['#', '%']) || cell.starts_with("//"));
    is_marked.then(|| cell.trim_start_matches(['#', '%', '/']).trim())
}

impl Remarks {
    /// Takes the row if it has a mark and the header's cells.
    pub(super) fn hold(&mut self, row: &Row, header: &Row, text: &mut Text) -> Result<bool> {
        if unmarked(row).is_none() || row.width != header.width && row.len() != header.len() {
            return Ok(false);
        }
        let is_prose = text.excerpt().contains(", ");
        try_push(&mut self.rows, (text.line_number(), row.clone(), is_prose)).map(|()| true)
    }

    /// Gives back the rows that are data.
    pub(super) fn settle(
        self,
        header: &Row,
        ends: [usize; 2],
        out: &mut Collector,
    ) -> Vec<(u64, Row)> {
        let is_known = |label: &str| out.graph.contains(label);
        let is_comment = |(_, row, is_prose): &(u64, Row, bool)| {
            let (first, other) = (unmarked(row).unwrap_or(""), row.cell(ends[1]));
            match () {
                _ if ends[0] > 0 || first.is_empty() || other.is_empty() => row.is_remark,
                _ if is_known(row.cell(0)) => false,
                _ if row.is_remark => {
                    is_known(first)
                        || is_same_name(first, header.cell(0))
                        || *is_prose && !is_known(other)
                }
                _ => is_known(first) && is_known(other),
            }
        };
        let (comments, data): (Vec<_>, Vec<_>) = self.rows.into_iter().partition(is_comment);
        for (rows, what) in [
            (&comments, "commented out; to keep one, put its first cell in quotes"),
            (&data, "data, not as a comment"),
        ] {
            if let Some((line, ..)) = rows.first() {
                let rows = counted(rows.len() as u64, "row");
                out.warn(format!(
                    "read {rows} with a leading #, % or //, first on line {line}, as {what}"
                ));
            }
        }
        data.into_iter().map(|(line, row, _)| (line, row)).collect()
    }
}

/// The lines at the start of an edge list that would be edges if `#rust` were a label. It is a
/// comment there, so all that can be done is to say so.
pub(super) struct Tags(Vec<(usize, [String; 2])>);

fn tag(word: &str) -> Option<&str> {
    word.strip_prefix('#').filter(|rest| rest.starts_with(char::is_alphabetic))
}

impl Tags {
    pub(super) fn find(head: Head) -> Self {
        let top = head.text.lines().take_while(|line| line.is_empty() || line.starts_with('#'));
        let top = top.count();
        let pair = |(number, line): (usize, &str)| {
            let mut words = line.split_whitespace();
            let ends = [words.next()?, words.next()?];
            let has_tag = ends.iter().any(|end| tag(end).is_some());
            // Such as `#nodes 5`.
            let is_count = number <= top && is_numeric(ends[1]);
            (has_tag && !is_count && words.all(is_numeric))
                .then(|| (number, ends.map(str::to_owned)))
        };
        let lines = (1..).zip(head.text.lines()).filter(|(_, line)| line.contains('#'));
        Self(lines.filter_map(pair).collect())
    }

    /// An edge that is commented out has a label after the mark, and a header has no label at all.
    pub(super) fn warn(self, out: &mut Collector) {
        let is_new = |end: &str| tag(end).is_some_and(|name| !out.graph.contains(name));
        let is_end = |end: &str| is_new(end) || out.graph.contains(end);
        if let Some((line, [u, v])) = self.0.iter().find(|(_, [u, v])| is_end(u) && is_end(v)) {
            let word = shown(if is_new(u) { u } else { v });
            out.warn(format!(
                "read {word} on line {line} as a comment; put a label that starts with # in quotes"
            ));
        }
    }
}
