//! What the names in a header row mean.

use super::row::Row;
use crate::formats::numbers::{count_up, is_numeric, whole};

/// How many rows of titles and notes may stand above a header.
pub(super) const MAX_TITLE_ROWS: usize = 10;

/// Earlier names win, since a table with `source` and `target` may have a `start` and an `end` too.
const SOURCES: [&str; 12] = [
    "source", "from", "src", "subject", "origin", "sender", "tail", "start", "parent", "ego", "u",
    "i",
];
const TARGETS: [&str; 16] = [
    "target",
    "to",
    "dst",
    "dest",
    "destination",
    "tgt",
    "trg",
    "object",
    "receiver",
    "recipient",
    "head",
    "end",
    "child",
    "alter",
    "v",
    "j",
];
/// What stands before the 1 and 2, or the A and B, of names such as `node1` and `V2`.
const STEMS: [&str; 20] = [
    "node",
    "vertex",
    "id",
    "nodeid",
    "numericid",
    "name",
    "v",
    "x",
    "end",
    "endpoint",
    "column",
    "col",
    "user",
    "person",
    "author",
    "city",
    "character",
    "protein",
    "gene",
    "interactor",
];
const LABELS: [&str; 7] = ["id", "node", "vertex", "nodeid", "vertexid", "label", "name"];
const DATA: [&str; 6] = ["weight", "weights", "value", "score", "timestamp", "count"];

/// A name in lower case, with nothing but its letters and digits.
fn key(name: &str) -> String {
    let letters = name.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// The key without words that say nothing of its role: `FromNodeId` is `from`.
fn role(name: &str) -> String {
    let key = key(name);
    let mut role = key.as_str();
    for filler in ["id", "name", "label", "node", "vertex"] {
        role = (role.strip_suffix(filler).or(role.strip_prefix(filler))).unwrap_or(role);
    }
    role.to_owned()
}

/// The columns that are named as the two ends of an edge.
pub(super) fn ends(header: &Row) -> Option<[usize; 2]> {
    let find = |cells: &[String], name: &str| cells.iter().position(|cell| cell == name);
    let roles: Vec<String> = header.cells().map(role).collect();
    let first_of = |names: &[&str]| names.iter().find_map(|name| find(&roles, name));
    let by_role = first_of(&SOURCES).zip(first_of(&TARGETS));
    let keys: Vec<String> = header.cells().map(key).collect();
    let by_number = STEMS.iter().find_map(|stem| {
        let find = |suffix| find(&keys, &format!("{stem}{suffix}"));
        let pairs = [("0", "1"), ("1", "2"), ("a", "b")];
        pairs.into_iter().find_map(|(u, v)| find(u).zip(find(v)))
    });
    // `node1,node2,start,end` has dates in its last columns.
    let is_plain = |&(u, _): &(usize, usize)| SOURCES[..3].contains(&&*roles[u]);
    let (u, v) = by_role.filter(is_plain).or(by_number).or(by_role)?;
    Some([u.min(v), u.max(v)])
}

/// The columns that are named as holding a vertex's label, likeliest first.
pub(super) fn labels(header: &Row) -> Vec<usize> {
    let find = |name: &&str| header.cells().position(|cell| key(cell) == *name);
    LABELS.iter().filter_map(find).collect()
}

/// Whether this is a usual name for a column of vertices that each have a row.
pub(crate) fn is_label(name: &str) -> bool {
    LABELS.contains(&&*key(name)) || key(name) == "source"
}

/// Whether this is a usual name for a column that numbers the edges.
pub(super) fn is_row_number(name: &str) -> bool {
    let names =
        ["", "no", "nr", "row", "index", "idx", "unnamed0", "edge", "edgeid", "link", "linkid"];
    names.contains(&&*key(name))
}

/// Whether two names go together, as `A` and `B`, `port1` and `port2`, or `left` and `right`.
pub(super) fn are_pair(first: &str, second: &str) -> bool {
    let [mut first, mut second] = [first, second].map(key);
    if [("first", "second"), ("left", "right")].contains(&(&first, &second)) {
        return true;
    }
    let last = first.pop().zip(second.pop());
    first == second && matches!(last, Some(('a', 'b') | ('1', '2') | ('0', '1')))
}

/// Whether this is a usual name for a column of numbers.
pub(super) fn is_data(name: &str) -> bool {
    DATA.contains(&&*key(name))
}

/// Whether every row has one cell more than the header.
pub(super) fn lacks_name(header: &Row, rows: &[Row]) -> bool {
    !rows.is_empty() && rows.iter().all(|row| row.len() == header.len() + 1)
}

/// Whether each row starts with a name that the header has no cell for. R's `write.table` quotes
/// them, and a printed data frame indents its header past their numbers.
pub(super) fn has_row_names(header: &Row, rows: &[Row]) -> bool {
    let is_number = |row: &Row| !row.is_indented && whole(row.cell(0)).is_some();
    let has_names = count_up(header.cells()) || !header.cells().any(is_numeric);
    lacks_name(header, rows)
        && (header.starts_quoted && rows.iter().all(|row| row.starts_quoted)
            || header.is_indented && header.len() > 1 && has_names && rows.iter().all(is_number))
}
