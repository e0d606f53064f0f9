//! What a file must show before it is read as a table of edges: two labels in a row, or the odd
//! lone one, and after them only data.

use std::collections::BTreeSet;

use foldhash::HashSet;

use super::row::{ARROWS, Dialect, Row};
use super::{columns, dialect, header};
use crate::formats::format::Format;
use crate::formats::head::Head;
use crate::formats::numbers::{is_bit, is_numeric, whole};
use crate::formats::options::Hint;

const LISTS: Option<Hint> = Some(Hint::Format(Format::AdjList));
const HEADINGS: [&str; 7] = ["section", "nodes", "vertices", "edges", "arcs", "links", "eof"];

/// What the file looks like if it lacks that shape, and what may read it.
pub(crate) fn flaw(head: Head, format: Format) -> Option<(&'static str, Option<Hint>)> {
    let dialect = dialect::of(head, format);
    let (rows, is_csv) = (&dialect.sample(head)[..], matches!(dialect, Dialect::Separator(_)));
    Some(match () {
        _ if is_vertex_table(rows) => ("a table of vertices, which goes beside the edges", None),
        _ if has_blocks(rows) => {
            ("source code, or DOT, GML or JSON with something else before it", None)
        }
        _ if !rows.is_empty() && rows.iter().all(starts_with_key) => {
            ("YAML or other keys and values", LISTS)
        }
        _ if header::names_ends(rows) || header::has_row_numbers(rows) == Some(true) => {
            return None;
        }
        _ if is_matrix(rows) => (
            "a matrix that is not square, or whose rows and columns have other names",
            Some(Hint::Format(Format::Matrix)),
        ),
        _ if has_headings(rows) || has_tags(rows) || has_preamble(rows) => {
            ("a format with headings or tagged lines that congest does not read", None)
        }
        _ if is_printed_by_r(rows) => ("what R prints; save the edges with write.csv", None),
        _ if has_joined_ends(rows) => {
            ("both ends in one cell, before a weight; write each end in its own column", None)
        }
        _ if has_torn_brackets(rows) => (
            "source code, or lists in brackets that are not whole",
            Some(Hint::Format(Format::Pairs)),
        ),
        _ if is_transposed(rows) => {
            ("rows of ends with an edge in each column; write one edge in each row", LISTS)
        }
        _ if is_one_row_of_edges(rows) => {
            ("many edges in one row; write one edge in each row", None)
        }
        _ if has_relations(rows) => {
            ("a table with a relation between the two ends", Some(Hint::Columns([1, 3])))
        }
        _ if goes_on_with_vertices(rows) => ("rows of more than two vertices", LISTS),
        _ if !is_csv && (is_ragged(rows) || is_prose(rows)) => {
            ("prose, or adjacency lists that are not valid METIS", LISTS)
        }
        _ => return None,
    })
}

/// Whether over half of the rows pass a test.
fn most(rows: &[Row], test: impl Fn(&Row) -> bool) -> bool {
    2 * rows.iter().filter(|row| test(row)).count() > rows.len()
}

/// A header such as `Id,Label`, or fractions where the second ends should be.
fn is_vertex_table(rows: &[Row]) -> bool {
    let has_header = rows.first().is_some_and(|header| {
        let labels = columns::labels(header);
        let describes_vertex = labels.contains(&1) || columns::is_data(header.cell(1));
        labels.contains(&0) && describes_vertex && columns::ends(header).is_none()
    });
    let is_fraction =
        |cell: &str| cell.parse::<f64>().is_ok_and(|number| number.fract().abs() > 0.0);
    let firsts: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    has_header
        || rows.len() > 2
            && firsts.len() == rows.len()
            && !firsts.iter().any(|first| is_fraction(first))
            && most(rows, |row| is_fraction(row.cell(1)))
}

fn has_blocks(rows: &[Row]) -> bool {
    let opens = |row: &Row| row.cells().last().is_some_and(|cell| cell.ends_with(['{', '[']));
    let closes = |row: &Row| row.len() == 1 && !row.has_quotes && ["}", "]"].contains(&row.cell(0));
    rows.iter().take(20).any(opens) && rows.iter().any(closes)
}

/// Whether a row is like `name: x`, `Node 1: x`, `name = x` or YAML's `- x`.
fn starts_with_key(row: &Row) -> bool {
    let mut words = row.cells().flat_map(|cell| cell.split(' '));
    let [first, second] = [words.next(), words.next()].map(Option::unwrap_or_default);
    let is_key = first.ends_with(':') || second.ends_with(':') || ["=", ":="].contains(&second);
    !row.has_quotes && (is_key || ["-", "---"].contains(&first))
}

/// Wide rows of zeros and ones, below a header or not, or the lower half of a square.
fn is_matrix(rows: &[Row]) -> bool {
    // It may have names, and one more column.
    let is_bits = |row: &Row| {
        let bits = row.cells().skip(1).filter(|cell| is_bit(cell)).count();
        row.len() > 3 && is_bit(row.cell(1)) && bits >= 3.max(row.len() - 2)
    };
    // A star around 0 or 1 may have data that is 0 or 1 too.
    let seconds: HashSet<_> =
        rows.iter().filter(|row| is_bits(row)).map(|row| row.cell(1)).collect();
    let is_no_star = seconds.len() > 1 || rows.iter().any(|row| row.len() > 5);
    let is_triangle = rows.len() > 3 && rows.iter().zip(1..).all(|(row, width)| row.len() == width);
    is_triangle || is_no_star && most(rows, is_bits)
}

/// Lines such as `SECTION Graph`, `Nodes: 5` and `[edges]`.
fn has_headings(rows: &[Row]) -> bool {
    let is_numbered = most(rows, |row| is_numeric(row.cell(0)));
    let is_heading = |row: &Row| {
        let first = row.cell(0);
        let word = first.trim_matches(|c: char| c.is_ascii_punctuation());
        let stands_out = is_numbered || word != first || !word.contains(char::is_lowercase);
        HEADINGS.iter().any(|heading| heading.eq_ignore_ascii_case(word))
            && (stands_out || row.len() == 1)
            && (row.len() == 1 || word == "SECTION" || row.cells().last().is_some_and(is_numeric))
            && !row.has_quotes
            && !rows.iter().any(|other| other.cell(1) == first)
    };
    rows.iter().any(is_heading)
}

/// Rows such as `n 4` and `2 edges`, above nothing but numbers.
fn has_preamble(rows: &[Row]) -> bool {
    let is_numbers = |row: &Row| row.cells().take(2).all(is_numeric);
    let (top, rest) = rows.split_at(rows.iter().take(10).position(is_numbers).unwrap_or(0));
    let words: Vec<_> =
        top.iter().flat_map(|row| row.cells().take(2)).filter(|cell| !is_numeric(cell)).collect();
    let counts = |row: &&Row| {
        row.len() > 1 && row.cells().take(2).any(is_numeric) || row.cell(0).contains('=')
    };
    let is_heading = |word: &&str| HEADINGS.contains(&word.trim_end_matches(','));
    top.iter().filter(counts).count() > usize::from(!words.iter().any(is_heading))
        && words.iter().collect::<HashSet<_>>().len() == words.len()
        && !top.iter().any(|row| row.has_quotes)
        && rest.iter().all(is_numbers)
}

/// `v 1 7` and `e 1 2` throughout.
fn has_tags(rows: &[Row]) -> bool {
    let has_tag =
        |row: &Row, tags: &[&str]| tags.iter().any(|tag| tag.eq_ignore_ascii_case(row.cell(0)));
    let is_edge = |row: &&Row| has_tag(row, &["e", "edge"]) && row.len() > 2;
    rows.iter().filter(is_edge).count() > 1
        && rows.iter().all(|row| has_tag(row, &["t", "v", "n", "e", "node", "vertex", "edge"]))
        && !rows.iter().any(|row| rows[0].cell(0) == row.cell(1) || row.cell(1) == "e")
}

/// A matrix below `[,1] [,2]`, or igraph's `[1] 1--2 2--3`.
fn is_printed_by_r(rows: &[Row]) -> bool {
    let has_edges = |row: &Row| row.cell(1).contains("--") || row.cell(1).contains("->");
    let is_first = |row: &Row| row.cell(0) == "[1,]" || row.cell(0) == "[1]" && has_edges(row);
    rows.iter().take(10).any(|row| is_first(row) && !row.has_arrow())
}

/// `a-b 5`, or `(0, 1) 5` as scipy prints a sparse matrix.
fn has_joined_ends(rows: &[Row]) -> bool {
    fn ends(row: &Row) -> Option<(&str, &str)> {
        let tuple = row.cell(0).strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
        let ends = tuple.map_or(row.cell(0).split_once('-'), |tuple| tuple.split_once(','));
        let is_weighted = row.len() == 2 && !row.has_quotes && is_numeric(row.cell(1));
        let (u, v) = ends.filter(|_| is_weighted && !is_numeric(row.cell(0)))?;
        Some((u.trim(), v.trim_matches([' ', '-', '>'])))
    }
    let pairs: HashSet<_> = rows.iter().filter_map(ends).collect();
    let firsts: HashSet<_> = pairs.iter().map(|pair| pair.0).collect();
    // scipy puts up to three lines above the entries.
    pairs.len() > 1
        && pairs.len() + 3 >= rows.len()
        && rows.last().and_then(ends).is_some()
        && pairs.len() == rows.iter().filter_map(ends).count()
        && pairs.iter().any(|pair| firsts.contains(pair.1))
}

pub(crate) fn is_balanced(cell: &str) -> bool {
    cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count()
}

/// Ends such as `[(1,`, or networkx's `{…}` in the place of one.
fn has_torn_brackets(rows: &[Row]) -> bool {
    let is_whole = |cell: &str| is_balanced(cell) && cell.starts_with('<') == cell.ends_with('>');
    let is_torn =
        |row: &Row| !row.has_quotes && !row.has_arrow() && !row.cells().take(2).all(is_whole);
    let is_call = |row: &Row| {
        row.len() == 1
            && !row.has_quotes
            && row.cell(0).contains(',')
            && row.cell(0).ends_with([')', '.', ']'])
    };
    let is_dictionary = |row: &Row| {
        row.len() > 1 && !row.has_quotes && (row.cell(1) == "{}" || row.cell(1).starts_with("{'"))
    };
    most(rows, is_torn) || most(rows, is_call) || rows.iter().any(is_dictionary)
}

/// One or two long rows of small numbers, as in PyTorch Geometric's `edge_index`.
fn is_transposed(rows: &[Row]) -> bool {
    let is_long = |row: &Row| {
        let is_small =
            |cell| whole(cell).is_some_and(|n| n <= 2 * row.len() as u64 || row.len() > 8);
        row.len() > 4 && row.cells().skip(1).all(is_small)
    };
    matches!(rows, [_] | [_, _]) && rows.iter().all(is_long)
        || matches!(rows, [u, v, _] if u.len() > 8 && is_long(u) && is_long(v))
}

/// `1-2, 2-3, 3-1`.
fn is_one_row_of_edges(rows: &[Row]) -> bool {
    let is_edge = |cell: &str| cell.contains(['-', ',', ';', '>']);
    matches!(rows, [row] if row.len() > 2 && row.cells().all(is_edge))
}

/// The labels in a column.
fn labels(rows: &[Row], column: usize) -> HashSet<&str> {
    rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect()
}

/// `a binds b 0.9`, which SIF is not.
fn has_relations(rows: &[Row]) -> bool {
    let [first, second, third] = [0, 1, 2].map(|column| labels(rows, column));
    2 * second.len() <= rows.len()
        && second.is_disjoint(&first)
        && !rows.iter().any(Row::has_arrow)
        && third.intersection(&first).any(|label| !is_numeric(label))
}

/// A third cell that repeats one of the row's own ends, such as the winner, is data.
fn goes_on_with_vertices(rows: &[Row]) -> bool {
    let ends = |row: &'_ Row| [0, 1 + usize::from(row.has_arrow())];
    let vertices: HashSet<_> =
        rows.iter().flat_map(|row| ends(row).map(|end| row.cell(end))).collect();
    let goes_on = |row: &&Row| {
        let [u, v] = ends(row);
        let further = row.cells().skip(v + 1).take_while(|cell| !cell.starts_with('{'));
        further.filter(|cell| !cell.is_empty() && !is_numeric(cell)).any(|cell| {
            ARROWS.contains(&cell) && !["-", "–"].contains(&cell)
                || vertices.contains(cell) && cell != row.cell(u) && cell != row.cell(v)
        })
    };
    let wide = rows.iter().filter(|row| row.len() > ends(row)[1] + 1).count();
    // Below a header, the columns have meanings of their own.
    let has_header = rows.split_first().filter(|_| rows.len() > 1).is_some_and(|(top, rest)| {
        rest.iter().all(|row| {
            row.width == top.width
                && !row.cells().any(|cell| top.cells().take(20).any(|name| name == cell))
        })
    });
    wide > 0 && !has_header && 3 * rows.iter().filter(goes_on).count() >= wide
}

/// The cells of a row that spaces divide, up to networkx's `{…}`.
fn words(row: &Row) -> impl Iterator<Item = &str> {
    row.cells().take_while(|cell| !row.is_tabbed && !cell.starts_with('{'))
}

/// Edge data makes rows wide, but not of many different widths.
fn is_ragged(rows: &[Row]) -> bool {
    let widths = || rows.iter().map(|row| words(row).count());
    let distinct: BTreeSet<usize> = widths().filter(|&width| width > 1).collect();
    let has_words_as_data =
        |row: &Row| row.len() < 3 || is_numeric(row.cell(1)) && !row.cells().all(is_numeric);
    // Some lists of neighbours end with -1.
    let are_ended = rows.iter().all(|row| row.cells().last() == Some("-1"));
    distinct.len() > 1 && are_ended
        || distinct.len() > 2
            && distinct.last() > Some(&4)
            && widths().filter(|&width| width > 2).count() > 2
            && !rows.iter().all(has_words_as_data)
}

fn is_prose(rows: &[Row]) -> bool {
    let is_word = |word: &&str| word.starts_with(char::is_alphabetic) && !word.contains('=');
    let is_sentence =
        |row: &Row| words(row).filter(is_word).count() > 5 && !is_numeric(row.cell(0));
    let linked = labels(rows, 0).intersection(&labels(rows, 1)).count();
    3 * rows.iter().filter(|row| is_sentence(row)).count() > rows.len() && 3 * linked < rows.len()
}
