//! The benchmark instances of weighted vertex cover: n, then n weights, then a matrix of 0 and 1.

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Fault, Result, counted, fail};
use super::numbers::{self, is_numeric, whole};
use super::text::{MAX_TOKEN_BYTES, Text};

fn words(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    words.take_while(|word| !word.starts_with(['#', '%']))
}

/// A count, which that of the edges may follow, that many numbers, and its square of zeros and
/// ones.
pub(super) fn fit(clues: &Clues) -> Fit {
    let mut lines = clues.head.lines(&['#', '%']);
    let counts: Option<Vec<u64>> =
        lines.next().and_then(|line| words(line).take(3).map(whole).collect());
    let (Some(&[n @ (1..)]) | Some(&[n @ (3..), _])) = counts.as_deref() else { return Fit::No };
    let has_line_of_weights =
        lines.clone().next().is_some_and(|line| words(line).count() as u64 == n);
    if !has_line_of_weights && n.saturating_mul(n) > clues.head.text.len() as u64 {
        return Fit::No;
    }
    let mut numbers = lines.flat_map(words).peekable();
    // Without weights, the first number would be on the diagonal.
    let starts_with_weight =
        numbers.peek().is_some_and(|&first| numbers::entry(first).is_ok_and(|e| e.is_some()));
    let are_weights = numbers.by_ref().take(n.try_into().unwrap_or(usize::MAX)).all(is_numeric);
    let entries =
        numbers.try_fold(0, |count, entry| numbers::is_bit(entry).then_some(count + 1u64));
    match entries.filter(|_| are_weights) {
        Some(entries) if entries == n.saturating_mul(n) && n > 1 => Fit::Proven,
        // The rest is beyond the head, or is missing, which the reader will say.
        Some(entries) if has_line_of_weights && starts_with_weight && n > 2 && entries >= n => {
            let is_plain_matrix = clues.head.is_whole_file && entries == n * (n - 1);
            if is_plain_matrix { Fit::Possible } else { Fit::Proven }
        }
        entries => Fit::possible(entries == Some(1) && n == 1),
    }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "line");
    // Row 0 has the weights. Lines may be wrapped anywhere.
    let (mut size, mut row, mut column) = (None, 0, 1);
    while let Some(line) = text.line()? {
        for word in words(line) {
            let Some(size) = size else {
                let count = *size.insert(numbers::vertex_count(Some(word))?);
                out.graph.add_numbers(1..u64::from(count) + 1)?;
                break;
            };
            if row > size || size == 0 {
                fail!(
                    "this is more than the weights and the matrix of {}",
                    counted(size, "vertex")
                );
            } else if row == 0 {
                out.weigh(column, word)?;
            } else if let Some(value) = numbers::entry(word)? {
                let weight = out.note_entry([row, column], &value);
                out.link(row, column, weight)?;
            }
            (row, column) = if column == size { (row + 1, 1) } else { (row, column + 1) };
        }
    }
    out.lists_edges_twice = true;
    match size {
        Some(size) if row <= size => Err(Fault::cut_short("before the last entry of the matrix")),
        _ => Ok(()),
    }
}
