//! Cytoscape's SIF: a source, a relation, and any number of targets.

use foldhash::HashSet;

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Result, listed};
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
    let are_few = repeats && relations.len() < 5;
    // Unlike the data of a star's edges.
    let variety = targets().collect::<HashSet<_>>().len();
    let are_names = variety > 2.max(relations.len()) && 2 * variety > sources.len();
    let is_csv = matches!(clues.dialect, Dialect::Separator(_));
    // Numbers after two labels are well-shaped edge data, so they need more evidence.
    match targets().all(is_numeric) {
        _ if targets().any(is_data) => Fit::No,
        _ if is_usual && (repeats || relations.iter().all(|r| r.len() == 2)) => Fit::Proven,
        true if is_linked && are_few && 5 * relations.len() <= full().count() => Fit::Likely,
        true => Fit::possible(are_few || is_linked && repeats || full().count() == 1),
        false if is_linked && repeats => Fit::Proven,
        false if is_linked && relations.len() < full().count() => Fit::Likely,
        false if are_few && are_names && !is_csv => Fit::Likely,
        false => Fit::possible(repeats || is_linked || full().count() == 1),
    }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let Clues { mut dialect, rows, .. } = Clues::new(text.head(), None, out.options);
    // One tab anywhere makes spaces part of the names.
    if rows.iter().any(|row| row.is_tabbed) && rows.iter().all(|row| row.is_tabbed || row.len() < 3)
    {
        dialect = Dialect::Tabs;
    }
    let mut row = Row::default();
    let recurs = |cell| rows[1..].iter().flat_map(Row::cells).any(|other| other == cell);
    match out.options.header {
        Some(true) if out.options.weights.is_none() => _ = dialect.read(text, &mut row)?,
        None if rows.len() > 2 && rows[0].len() == 3 && !rows[0].cells().any(recurs) => {
            let message = format!("read the first row ({}) as an edge", listed(rows[0].cells()));
            out.guess(message, "if it is a header", Hint::Header(true));
        }
        _ => {}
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
