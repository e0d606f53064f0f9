//! Files that say something about a graph's vertices, other than their weights.

use std::path::Path;

use super::dialect::SEPARATORS;
use super::row::{Dialect, Row};
use crate::formats::error::{ReadError, fail, shown};
use crate::formats::unpack::{open, with_text};
use crate::graph::Graph;

/// How a header may call the column of labels.
const LABEL_COLUMNS: [&str; 5] = ["label", "vertex", "node", "id", "name"];

/// A whole file, unpacked and decoded as a graph file is.
pub(crate) fn read_text(path: &Path) -> Result<String, ReadError> {
    let (file, name) = open(path)?;
    with_text(file, &name, |text| {
        let mut whole = String::new();
        while let Some(line) = text.line()? {
            if whole.try_reserve(line.len() + 1).is_err() {
                fail!("there is not enough memory to hold the file");
            }
            whole.extend([line, "\n"]);
        }
        Ok(whole)
    })
}

/// Each vertex's text in a table of labels and texts, if it has one.
pub(crate) fn texts_by_vertex(
    table: &str,
    name: &str,
    graph: &Graph,
) -> Result<Vec<Option<String>>, ReadError> {
    with_text(table.as_bytes(), name, |text| {
        let fit = |dialect: &Dialect| {
            let sample = dialect.sample(text.head());
            let known = sample.iter().filter(|row| graph.find(row.cell(0)).is_some()).count();
            (known, sample.iter().filter(|row| row.len() == 2).count())
        };
        let dialects = [Dialect::Blanks].into_iter().chain(SEPARATORS.map(Dialect::Separator));
        let dialect = dialects.max_by_key(fit).unwrap_or(Dialect::Blanks);
        let (mut texts, mut row, mut is_first) =
            (vec![None; graph.vertex_count()], Row::default(), true);
        while dialect.read(text, &mut row)? {
            let (label, may_be_header) = (row.cell(0), std::mem::take(&mut is_first));
            let vertex = match graph.find(label) {
                Some(vertex) => vertex,
                None if may_be_header && LABEL_COLUMNS.contains(&&*label.to_lowercase()) => {
                    continue;
                }
                None => fail!("no vertex has the label {}", shown(label)),
            };
            // Between blanks, a text that starts with # would be lost as a comment.
            if row.len() > 2 || row.len() == 1 && dialect == Dialect::Blanks {
                fail!("a row is a label and one text; put the text in double quotes");
            }
            if texts[vertex].replace((row.len() == 2).then(|| row.cell(1).to_owned())).is_some() {
                fail!("vertex {} has two rows", shown(label));
            }
        }
        Ok(texts.into_iter().map(Option::flatten).collect())
    })
}
