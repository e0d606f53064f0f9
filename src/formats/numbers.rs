//! Counts and vertex numbers, for the formats that declare a size and number their vertices.

use std::borrow::Cow;

use super::error::{Fault, Result, counted, fail, shown};
use crate::graph::{GraphError, MAX_EDGES, MAX_VERTICES};

/// The value of a word of digits. One that is too large becomes `u64::MAX`, past every limit.
#[inline]
pub(super) fn whole(word: &str) -> Option<u64> {
    let append = |number: u64, byte: u8| {
        let digit = char::from(byte).to_digit(10)?;
        Some(number.saturating_mul(10).saturating_add(digit.into()))
    };
    word.bytes().try_fold(0, append).filter(|_| !word.is_empty())
}

/// Whether a word is written like a number of any kind, such as `-3`, `2,5` or `1e-05`.
pub(super) fn is_numeric(word: &str) -> bool {
    let digits = word.trim_start_matches(['+', '-', '.']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.bytes().all(|b| b"0123456789+-.,/eEdD".contains(&b))
}

/// Whether a matrix entry is zero, by its digits: `1e-400` is not.
pub(super) fn is_zero(entry: &str) -> Result<bool> {
    let unsigned = entry.trim_start_matches(['+', '-']);
    if !is_numeric(entry) && !["inf", "infinity", "nan"].contains(&&*unsigned.to_ascii_lowercase())
    {
        fail!("the entry {} is not a number", shown(entry));
    }
    let mut mantissa = unsigned.bytes().take_while(|b| !b"eEdD".contains(b));
    Ok(mantissa.all(|byte| b"0.,".contains(&byte)))
}

/// The value of a cell of an adjacency matrix, unless it stands for no edge.
pub(super) fn entry(cell: &str) -> Result<Option<Cow<'_, str>>> {
    let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    Ok(match cell {
        "1" => Some(cell.into()),
        _ if is_any(&["0", "", "-", ".", "false", "null", "na", "nan", "inf", "infinity", "∞"]) => {
            None
        }
        _ if is_any(&["true", "x"]) => Some("1".into()),
        _ => (!is_zero(cell)?).then(|| cell.replace(',', ".").into()),
    })
}

/// Whether a cell is 0 or 1, however it is written.
pub(super) fn is_bit(cell: &str) -> bool {
    matches!(cell, "0" | "1")
        || matches!(cell.replace(',', ".").parse::<f64>(), Ok(0.0 | 1.0))
        || ["true", "false"].iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Whether the words are 0, 1, 2, … or 1, 2, 3, ….
pub(super) fn count_up(words: impl Iterator<Item = impl AsRef<str>>) -> bool {
    let mut numbers = words.map(|word| whole(word.as_ref()));
    let Some(Some(first @ 0..2)) = numbers.next() else { return false };
    numbers.zip(first + 1..).all(|(number, next)| number == Some(next))
}

/// Spreads a vertex over 64 bits, so that equal sums mean equal lists.
pub(super) fn mark(vertex: u32) -> u64 {
    let spread = u64::from(vertex).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (spread ^ spread >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

pub(super) fn vertex_count(word: Option<&str>) -> Result<u32> {
    declared(word, "vertices", MAX_VERTICES, GraphError::TooManyVertices).map(|count| count as u32)
}

pub(super) fn edge_count(word: Option<&str>) -> Result<u64> {
    declared(word, "edges", MAX_EDGES, GraphError::TooManyEdges)
}

/// Refuses a number of edges that is over the limit.
pub(super) fn check_edges(count: u64) -> Result<()> {
    if count > MAX_EDGES as u64 { Err(GraphError::TooManyEdges.into()) } else { Ok(()) }
}

fn declared(word: Option<&str>, things: &str, limit: usize, excess: GraphError) -> Result<u64> {
    let Some(word) = word else {
        fail!("the number of {things} is missing");
    };
    match whole(word) {
        None => fail!("{} is not a number of {things}", shown(word)),
        Some(count) if count > limit as u64 => Err(excess.into()),
        Some(count) => Ok(count),
    }
}

/// One of the vertices 1 to `count`.
#[inline]
pub(super) fn vertex(word: Option<&str>, count: u32) -> Result<u32> {
    let Some(word) = word else {
        fail!("a vertex number is missing");
    };
    match whole(word) {
        None => fail!("{} is not a vertex number", shown(word)),
        Some(number) if (1..=count.into()).contains(&number) => Ok(number as u32),
        Some(_) => Err(no_such_vertex(word, count)),
    }
}

/// The two ends of an edge among the vertices 1 to `count`.
#[inline(always)]
pub(super) fn ends((u, v): (u32, u32), count: u32) -> Result<(u32, u32)> {
    Ok((among(u, count)?, among(v, count)?))
}

#[inline(always)]
pub(super) fn among(vertex: u32, count: u32) -> Result<u32> {
    if (1..=count).contains(&vertex) { Ok(vertex) } else { Err(no_such_vertex(vertex, count)) }
}

#[cold]
fn no_such_vertex(word: impl ToString, count: u32) -> Fault {
    Fault::new(format!(
        "there is no vertex {}: the file declares {}, numbered from 1",
        shown(&word.to_string()),
        counted(count, "vertex")
    ))
}
