//! The graph6, sparse6 and digraph6 of nauty: a graph to a line, six bits to a character.

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Fault, Result, counted, fail};
use super::text::{MAX_TOKEN_BYTES, Text};
use crate::graph::{GraphError, MAX_VERTICES};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

fn six_bits(byte: u8) -> Option<u8> {
    byte.checked_sub(b'?').filter(|&bits| bits < 64)
}

/// The number of vertices that a code starts with, and the length of that number.
fn order(code: &[u8]) -> Option<(u64, usize)> {
    let digits = match code {
        [b'~', b'~', ..] => 2..8,
        [b'~', ..] => 1..4,
        _ => 0..1,
    };
    let append = |number: u64, &byte: &u8| Some(number << 6 | u64::from(six_bits(byte)?));
    Some((code.get(digits.clone())?.iter().try_fold(0, append)?, digits.end))
}

/// Without a header, every line must be a code: `Edge` is one, but may be a title.
pub(super) fn fit(clues: &Clues) -> Fit {
    let is_code = |line: &str| {
        let code = line.strip_prefix([':', ';', '&']).unwrap_or(line).as_bytes();
        let Some((n, start)) = order(code).map(|(n, start)| (u128::from(n), start)) else {
            return false;
        };
        let bits = if line.starts_with('&') { n * n } else { n * n.saturating_sub(1) / 2 };
        // A long form is mark enough, and its line may be longer than the head.
        let fits = line.starts_with([':', ';'])
            || start > 1
            || bits.div_ceil(6) == (code.len() - start) as u128;
        fits && code.iter().all(|&byte| six_bits(byte).is_some())
    };
    let lines = || clues.head.lines(&[]).take(100);
    let Some(first) = lines().next() else { return Fit::No };
    let has_header = HEADERS.iter().any(|header| first.starts_with(header));
    // A bar is in the code, and divides cells too.
    let may_be_table = clues.is_called_table()
        && (first.len() < 10 || lines().all(|line| line.matches('|').count() == 1));
    Fit::marked(has_header || lines().all(is_code) && !may_be_table)
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.begin_after_blanks()?;
    for header in HEADERS {
        if text.eat(header)? {
            text.begin_after_blanks()?;
        }
    }
    let is_sparse = text.eat(":")?;
    let is_directed = !is_sparse && text.eat("&")?;
    while text.rest().len() < 8 && text.fill()? {}
    let Some((n, length)) = order(text.rest_bytes()) else {
        fail!("this line does not start with a number of vertices in graph6's code");
    };
    if n > MAX_VERTICES as u64 {
        return Err(GraphError::TooManyVertices.into());
    }
    text.advance(length);
    out.graph.add_numbers(0..n)?;
    let mut bits = Bits { text, held: 0, count: 0 };
    if is_sparse {
        sparse(&mut bits, n, out)
    } else {
        dense(&mut bits, n as u32, is_directed, out)
    }?;
    text.limit(MAX_TOKEN_BYTES, "line");
    let rest = text.line()?.unwrap_or("").trim();
    if !rest.is_empty() && !is_sparse {
        fail!("the line is too long for a graph of {}", counted(n, "vertex"));
    }
    while !out.reads_each
        && let Some(line) = text.line()?
    {
        out.further_graphs += u64::from(!line.trim().is_empty());
    }
    Ok(())
}

/// The upper triangle column by column, or for a digraph the whole matrix row by row.
fn dense(bits: &mut Bits, n: u32, is_directed: bool, out: &mut Collector) -> Result<()> {
    for u in 0..n {
        for v in 0..if is_directed { n } else { u } {
            match bits.take(1)? {
                Some(0) => {}
                Some(_) => out.graph.link(u, v)?,
                None => {
                    let vertices = counted(n, "vertex");
                    fail!("the line is too short for a graph of {vertices}; it may be cut short");
                }
            }
        }
    }
    out.directed_edges = if is_directed { out.graph.link_count() } else { 0 };
    Ok(())
}

/// Pairs of a bit, which steps to the next vertex, and a vertex to jump ahead or link back to.
fn sparse(bits: &mut Bits, n: u64, out: &mut Collector) -> Result<()> {
    let width = u64::BITS - n.saturating_sub(1).leading_zeros();
    // Repeats are allowed, but an endless line of them is not.
    let most_pairs = n * n + (1 << 20);
    let mut vertex = 0;
    for _ in 0..most_pairs {
        let Some(pair) = bits.take(1 + width)? else {
            return Ok(());
        };
        let other = pair & ((1 << width) - 1);
        vertex += pair >> width;
        if vertex >= n || other >= n {
            return Ok(());
        } else if other > vertex {
            vertex = other;
        } else {
            out.graph.link(other as u32, vertex as u32)?;
        }
    }
    let (vertices, edges) = (counted(n, "vertex"), counted(most_pairs, "edge"));
    Err(Fault::new(format!("the line is over the limit of {edges} for {vertices}")))
}

/// The bits of one line, which is not held in memory.
struct Bits<'t, 'a> {
    text: &'t mut Text<'a>,
    held: u64,
    count: u32,
}

impl Bits<'_, '_> {
    /// The next bits as a number, unless the line ends first.
    #[inline]
    fn take(&mut self, count: u32) -> Result<Option<u64>> {
        while self.count < count {
            self.text.begin();
            let Some(byte) = self.text.peek()?.filter(|byte| !byte.is_ascii_whitespace()) else {
                return Ok(None);
            };
            let Some(bits) = six_bits(byte) else {
                fail!("graph6 and sparse6 use only the characters from ? to ~");
            };
            self.text.advance(1);
            self.held = self.held << 6 | u64::from(bits);
            self.count += 6;
        }
        self.count -= count;
        Ok(Some(self.held >> self.count & ((1 << count) - 1)))
    }
}
