//! Finds out what divides the cells of a table.

use super::row::{Dialect, declared_separator};
use crate::formats::format::Format;
use crate::formats::head::Head;
use crate::formats::numbers::is_numeric;

/// The comma is last because the others are chosen when cells hold commas.
pub(super) const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];

/// The separator of a CSV file, or `None` if blanks divide the cells better than any separator.
/// A file that `is_called_csv` gets the benefit of the doubt.
pub(crate) fn separator(head: Head, is_called_csv: bool) -> Option<u8> {
    if let Some(declared) = head.text.lines().next().and_then(declared_separator) {
        return Some(declared);
    }
    let mut lines: Vec<String> = head.lines(&['#', '%']).take(1000).map(skeleton).collect();
    if lines.is_empty() && is_called_csv {
        lines = head.lines(&[]).take(1000).map(skeleton).collect();
    }
    let divided = |separator| lines.iter().filter(|line| divides(separator, line)).count();
    let best = SEPARATORS.into_iter().rev().max_by_key(|&s| divided(s))?;
    let with_separator = divided(best);
    let has_blanks = |line: &&String| !divides(best, line) && line.contains(char::is_whitespace);
    let with_blanks = lines.iter().filter(has_blanks).count();
    // Titles come first, so in a close call the last line speaks for the table.
    let ends_divided = lines.last().is_some_and(|line| divides(best, line));
    let wins =
        with_separator > with_blanks || ends_divided && with_separator + 1 >= with_blanks.max(2);
    let in_labels = lines.len() > 1 && lines.iter().all(|line| joins_labels(best, line));
    (with_separator > 0 && (is_called_csv || wins && !in_labels)).then_some(best)
}

/// How to read a table of edges in either format.
pub(super) fn of(head: Head, format: Format) -> Dialect {
    match format {
        Format::Csv => Dialect::Separator(separator(head, true).unwrap_or(b',')),
        _ => of_edge_list(head),
    }
}

/// How to read a file that has no separator but blanks.
pub(crate) fn of_edge_list(head: Head) -> Dialect {
    let has_spaced_label = Dialect::Blanks.sample(head).iter().any(|row| {
        row.is_tabbed && row.len() > 1 && row.cells().take(2).any(|cell| cell.contains(' '))
    });
    if has_spaced_label { Dialect::Tabs } else { Dialect::Blanks }
}

/// The line without its comment, and with an `x` for all that is in quotes or brackets.
fn skeleton(line: &str) -> String {
    let mut kept = String::new();
    let mut rest = &line[..line.floor_char_boundary(10_000)];
    // A bracket that is never closed is looked into only once.
    let mut unclosed = String::new();
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let closing = match c {
            '(' | '[' | '{' if unclosed.contains(c) => None,
            '"' => rest.find('"'),
            '(' => rest.find(')'),
            '[' => rest.find(']'),
            '{' => rest.rfind('}'),
            '#' | '%' if kept.trim_end().contains([' ', '\t']) && kept.ends_with([' ', '\t']) => {
                if !kept.contains([',', ';', '|'])
                    && !rest.starts_with(|c: char| c.is_ascii_digit())
                {
                    break;
                }
                None
            }
            _ => None,
        };
        if closing.is_none() && "([{".contains(c) && !unclosed.contains(c) {
            unclosed.push(c);
        }
        rest = &rest[closing.map_or(0, |at| at + 1)..];
        kept.push(if closing.is_some() { 'x' } else { c });
    }
    kept.trim_end().to_owned()
}

/// Whether the separator stands between the first two cells, rather than in some later data.
fn divides(separator: u8, line: &str) -> bool {
    let Some((before, after)) = line.split_once(char::from(separator)) else {
        return false;
    };
    let others = [',', ';', '|'];
    // `a,<tab>b` is CSV with a stray tab.
    if separator == b'\t' && (before.ends_with(others) || after.starts_with(others)) {
        return false;
    }
    // In `a,b,red;blue` the commas came first, unlike in `Doe, J., Jr.;Roe, K.`.
    let is_third_cell = |&other: &char| {
        before.matches(other).count() >= 2 && !before.contains(", ") && !is_numeric(before)
    };
    // In `a b 2,5` the blanks came first, unlike in `Route no 66,5`, which is rarer.
    let words: Vec<&str> = before.split_whitespace().take(3).collect();
    let is_third_word = matches!(words[..], [u, v, data]
        if is_numeric(u) && is_numeric(v) || separator == b',' && is_numeric(data) && is_numeric(after));
    !others.iter().any(is_third_cell) && (separator == b'\t' || !is_third_word)
}

/// Whether the line is two labels with the separator inside both: `0,0 0,1` or `sp|P1 sp|P2`.
fn joins_labels(separator: u8, line: &str) -> bool {
    let separator = char::from(separator);
    let is_joined = |word: &&str| {
        word.trim_matches(separator).contains(separator) && (separator == '|' || is_numeric(word))
    };
    line.split_whitespace().take(2).filter(is_joined).count() == 2
}
