//! The Trivial Graph Format: an id and a label for each node, a line `#`, then the edges.

use foldhash::HashSet;

use super::clues::{Clues, Fit};
use super::collector::{Collector, PendingWeight};
use super::error::{Result, fail};
use super::nodes::{self, Node, PendingEdges};
use super::numbers::{count_up, is_numeric};
use super::table::row::SAMPLE_ROWS;
use super::text::Text;

/// The first word and the rest.
fn split(line: &str) -> (&str, &str) {
    let line = line.trim();
    line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()))
}

/// Distinct ids above a bare `#`, and below it edges between just those.
pub(super) fn fit(clues: &Clues) -> Fit {
    // With no `#` in sight, a few lines show whether these may be the nodes of a large file.
    let most = if clues.head.text.contains('#') { usize::MAX } else { SAMPLE_ROWS };
    let mut lines = clues.head.lines(&[]).take(most).map(split);
    let (mut ids, mut labels) = (HashSet::default(), Vec::new());
    let mut is_divided = false;
    for (id, label) in lines.by_ref() {
        is_divided = id == "#";
        if is_divided && !ids.is_empty() {
            break;
        } else if id.starts_with('#') || !ids.insert(id) {
            return Fit::No;
        }
        labels.push((id, label));
    }
    if !is_divided {
        let is_named = !labels.iter().any(|&(_, label)| is_numeric(split(label).0));
        let may_go_on = !clues.head.is_whole_file && is_named;
        return Fit::possible(may_go_on && count_up(labels.iter().map(|&(id, _)| id)));
    }
    let (mut edges, mut known) = (0, 0);
    for (u, rest) in lines {
        edges += 1;
        known += usize::from(ids.contains(u) && ids.contains(split(rest).0));
    }
    // Above a comment in an edge list, the second words are vertices too.
    let is_edge = |&(id, label): &(&str, &str)| label != id && ids.contains(split(label).0);
    let is_pair =
        |&(id, label): &(&str, &str)| !label.is_empty() && label != id && split(label).1.is_empty();
    let names_number = |&(id, label): &(&str, &str)| is_numeric(id) && !is_numeric(label);
    let is_table = labels.iter().any(is_edge)
        || labels.iter().all(is_pair) && !labels.iter().all(names_number);
    // The last line of a head may be cut.
    let is_closed = edges > 0 && known + usize::from(!clues.head.is_whole_file) >= edges;
    if is_closed && !is_table { Fit::Proven } else { Fit::possible(2 * known >= edges) }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let (mut nodes, mut edges, mut is_below) = (Vec::new(), PendingEdges::default(), false);
    while let Some(content) = text.line()?.map(str::to_owned) {
        let (line, (id, rest)) = (text.line_number(), split(&content));
        if id.is_empty() || id == "#" {
            is_below |= id == "#";
        } else if is_below {
            let (target, label) = split(rest);
            if target.is_empty() {
                fail!("below the line `#`, each line must have the ids of two nodes");
            }
            out.edges_with_data += u64::from(!label.is_empty());
            let weight =
                Some(label).filter(|label| is_numeric(label) && out.edge_weight.is("weight"));
            let weight = weight.and_then(|weight| PendingWeight::here(weight, text));
            edges.push([id, target], weight.as_ref(), line)?;
        } else {
            let name =
                rest.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(rest);
            let (id, name) = (Some(id.into()), Some(name.into()));
            nodes::push(&mut nodes, Node { line, id, name, weights: Vec::new() })?;
        }
    }
    nodes::link_by_ids(&nodes, edges, out)
}
