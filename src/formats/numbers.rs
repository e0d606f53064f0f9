//! Counts and vertex numbers, for the formats that declare a size and number their vertices.

use super::collector::Handle;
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
    if !is_numeric(entry) && !["inf", "nan"].contains(&&*unsigned.to_ascii_lowercase()) {
        fail!("the entry {} is not a number", shown(entry));
    }
    let mut mantissa = unsigned.bytes().take_while(|b| !b"eEdD".contains(b));
    Ok(mantissa.all(|byte| b"0.,".contains(&byte)))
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
pub(super) fn vertex(word: Option<&str>, count: u32) -> Result<Handle> {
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
pub(super) fn ends((u, v): (u32, u32), count: u32) -> Result<(Handle, Handle)> {
    Ok((among(u, count)?, among(v, count)?))
}

#[inline(always)]
pub(super) fn among(vertex: u32, count: u32) -> Result<Handle> {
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
