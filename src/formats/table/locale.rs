//! Numbers as spreadsheets write them: `2,5`, `1,234.5`, `1.234,5`, `1 234`.

use crate::formats::error::{Result, try_push};
use crate::formats::text::Text;

/// What a number's own digits say about its decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    Is(char),
    /// `1,234` or `1.234`, with this sign: a fraction or a thousand.
    Unclear(char),
    Absent,
}

const SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Whether the text is digits in groups of three, as in `12,345,678`.
fn is_grouped(whole: &str, signs: &[char]) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = whole.trim_start_matches(['+', '-']).split(signs);
    let first = groups.next().unwrap_or("");
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && is_digits(first)
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

fn other(mark: char) -> char {
    if mark == ',' { '.' } else { ',' }
}

pub(super) fn mark(number: &str) -> Mark {
    let Some(last) = number.chars().rfind(|&c| c == ',' || c == '.') else {
        return Mark::Absent;
    };
    match (is_grouped(number, &[last]), number.matches(last).count()) {
        (true, 1) => Mark::Unclear(last),
        (true, _) => Mark::Is(other(last)),
        (false, _) => Mark::Is(last),
    }
}

/// The number with a decimal point and no grouping. What is not well grouped stays unreadable.
pub(super) fn plain(number: &str, mark: char) -> String {
    let (whole, fraction) = number.split_at(number.find(mark).unwrap_or(number.len()));
    let fraction = fraction.replacen(mark, ".", 1);
    match [&SPACES[..], &[other(mark)]].into_iter().find(|signs| is_grouped(whole, signs)) {
        Some(signs) => whole.replace(signs, "") + &fraction,
        None => whole.to_owned() + &fraction,
    }
}

/// Reads a column of numbers, in which one number's decimal mark can settle another's.
#[derive(Default)]
pub(super) struct Numbers<Owner> {
    has_decimal_comma: bool,
    has_decimal_point: bool,
    has_grouping_point: bool,
    unclear: Vec<(u64, Owner, Box<str>)>,
}

impl<Owner> Numbers<Owner> {
    /// The [`plain`] number, unless the cell is blank or must wait for [`Self::finish`].
    pub(super) fn read(
        &mut self,
        cell: &str,
        owner: Owner,
        text: &mut Text,
    ) -> Result<Option<String>> {
        Ok(match mark(cell) {
            _ if cell.is_empty() => None,
            Mark::Absent => Some(plain(cell, '.')),
            Mark::Unclear(_) => {
                try_push(&mut self.unclear, (text.line_number(), owner, cell.into()))?;
                None
            }
            Mark::Is(mark) => {
                self.has_decimal_comma |= mark == ',';
                self.has_decimal_point |= mark == '.';
                self.has_grouping_point |= mark == ',' && cell.contains('.');
                Some(plain(cell, mark))
            }
        })
    }

    /// Passes on each number that waited, or its cell and what to write if it is still ambiguous.
    pub(super) fn finish(
        self,
        mut take: impl FnMut(Owner, Result<String, (&str, String)>) -> Result<()>,
    ) -> Result<()> {
        for (line, owner, cell) in self.unclear {
            let number = match (cell.contains(','), self.has_decimal_comma, self.has_decimal_point)
            {
                (false, false, _) | (_, false, true) => Ok(plain(&cell, '.')),
                (true, true, false) => Ok(plain(&cell, ',')),
                (false, true, false) if self.has_grouping_point => Ok(plain(&cell, ',')),
                _ => {
                    let whole = cell.replace([',', '.'], "");
                    Err((
                        &*cell,
                        format!("write {whole} for the whole number or {cell}0 for the fraction"),
                    ))
                }
            };
            take(owner, number).map_err(|fault| fault.at(line))?;
        }
        Ok(())
    }
}
