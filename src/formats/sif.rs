//! Cytoscape's SIF: a source, a relation, and any number of targets.

use foldhash::HashSet;

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Result, shown};
use super::format::Format;
use super::numbers::is_numeric;
use super::options::Hint;
use super::table::row::{Dialect, Row};
use super::text::Text;

const USUAL_RELATIONS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// A second column that repeats a few words, none of them a name, between columns of names.
pub(super) fn fit(clues: &Clues) -> Fit {
    let rows = &clues.rows;
    let full = || rows.iter().filter(|row| row.len() > 2);
    if clues.named == Some(Format::Sif) {
        return Fit::possible(full().count() > 0 || rows.iter().all(|row| row.len() == 1));
    }
    let sources: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    let relations: HashSet<_> = full().map(|row| row.cell(1)).collect();
    let targets = || full().flat_map(|row| row.cells().skip(2));
    let is_relation =
        |word: &&str| !word.is_empty() && !is_numeric(word) && !sources.contains(word);
    if clues.has_header
        || relations.is_empty()
        || !relations.iter().all(is_relation)
        || full().any(Row::has_arrow)
        || targets().any(|target| relations.contains(target) || target.starts_with('{'))
        || rows.iter().any(|row| row.len() == 2 && !relations.contains(row.cell(1)))
    {
        return Fit::No;
    }
    let is_numbered = sources.iter().all(|source| is_numeric(source));
    let is_data =
        |cell: &str| cell == "." || is_numeric(cell) && (!is_numbered || cell.contains('.'));
    let repeats = 2 * relations.len() <= full().count();
    let is_linked = targets().any(|target| sources.contains(target));
    let is_usual = relations.iter().any(|relation| USUAL_RELATIONS.contains(relation));
    match () {
        _ if targets().any(is_data) => Fit::No,
        _ if is_usual && (repeats || relations.iter().all(|r| r.len() == 2)) => Fit::Proven,
        // Numbers after two labels are well-shaped edge data.
        _ if targets().all(is_numeric) => {
            Fit::possible(is_linked && repeats || full().count() == 1)
        }
        _ if repeats && is_linked => Fit::Proven,
        // A relation stands between the same names in no tree of adjacency lists.
        _ if is_linked && relations.len() < full().count() => Fit::Likely,
        _ if repeats && full().any(|row| row.len() != rows[0].len()) && relations.len() == 1 => {
            Fit::Likely
        }
        _ => Fit::possible(repeats || is_linked || full().count() == 1),
    }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let Clues { mut dialect, rows, .. } = Clues::new(text.head(), None, out.options);
    // One tab anywhere makes spaces part of the names.
    if rows.iter().filter(|row| row.len() > 2).all(|row| row.is_tabbed)
        && rows.iter().any(|row| row.is_tabbed)
    {
        dialect = Dialect::Tabs;
    }
    let mut row = Row::default();
    if let [first, rest @ ..] = &rows[..] {
        let recurs = |cell| rest.iter().any(|row| row.cells().any(|other| other == cell));
        if out.options.header == Some(true) && out.options.weights.is_none() {
            dialect.read(text, &mut row)?;
        } else if first.len() == 3
            && rest.len() > 1
            && !first.cells().any(recurs)
            && out.options.header.is_none()
        {
            let ends = [0, 2].map(|column| shown(first.cell(column))).join(", ");
            out.guess(
                format!("read the first row ({ends}) as an edge"),
                "if it is a header",
                Hint::Header(true),
            );
        }
    }
    while dialect.read(text, &mut row)? {
        let source = out.graph.add(row.cell(0))?;
        for target in row.cells().skip(2).filter(|target| !target.is_empty()) {
            let target = out.graph.add(target)?;
            out.graph.link(source, target)?;
        }
    }
    Ok(())
}
