//! Vertex labels: their order, their storage, and how to show them safely.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::TryReserveError;
use std::fmt::Write;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Labels in natural order, end to end in one string.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Labels {
    text: String,
    ends: Vec<usize>,
}

impl Labels {
    /// Adds a label that comes after all the others in natural order.
    pub(crate) fn push(&mut self, label: &str) {
        self.text.push_str(label);
        self.ends.push(self.text.len());
    }

    /// Makes room for one more label.
    pub(super) fn try_reserve(&mut self, label: &str) -> Result<(), TryReserveError> {
        self.text.try_reserve(label.len()).and(self.ends.try_reserve(1))
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    pub(crate) fn find(&self, label: &str) -> Option<usize> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match natural_order(self.get(middle), label) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Some(middle),
            }
        }
        None
    }
}

/// Compares run by run: digit runs by value and before text runs, text runs by bytes. Labels that
/// are still tied, such as `01` and `1`, go by their bytes.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(label: &str) -> impl Iterator<Item = (bool, usize, &[u8])> {
        let same_kind = |x: &u8, y: &u8| x.is_ascii_digit() == y.is_ascii_digit();
        label.as_bytes().chunk_by(same_kind).map(|run| {
            if run[0].is_ascii_digit() {
                let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
                (false, digits.len(), digits)
            } else {
                (true, 0, run)
            }
        })
    }
    runs(a).cmp(runs(b)).then_with(|| a.cmp(b))
}

/// The label in Unicode's composed form (NFC).
pub(crate) fn normalized(label: &str) -> Cow<'_, str> {
    if label.is_ascii() || is_nfc(label) {
        label.into()
    } else {
        label.nfc().collect::<String>().into()
    }
}

/// Characters that a terminal or an editor would obey, or would not show. The list is spelt out
/// because transcripts depend on it and must not change with the Unicode version.
fn is_hidden(c: char) -> bool {
    matches!(c,
        '\0'..='\x1f' | '\x7f'..='\u{a0}' | '\u{ad}' | '\u{61c}' | '\u{1680}' | '\u{180e}'
        | '\u{2000}'..='\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202f}'
        | '\u{205f}'..='\u{206f}' | '\u{3000}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn push_escaped(text: &mut String, c: char) {
    match c {
        '\n' => text.push_str("\\n"),
        '\r' => text.push_str("\\r"),
        '\t' => text.push_str("\\t"),
        _ if is_hidden(c) => _ = write!(text, "\\u{:04x}", c as u32),
        _ => text.push(c),
    }
}

/// The text with control and invisible characters spelt out, so a terminal only shows it.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_hidden) {
        return text.into();
    }
    let mut shown = String::new();
    text.chars().for_each(|c| push_escaped(&mut shown, c));
    shown.into()
}

/// The text as one word: itself if it is plain, else a JSON string.
pub(crate) fn quoted(text: &str) -> Cow<'_, str> {
    let plain = |c| !matches!(c, ' ' | '"' | '\\') && !is_hidden(c);
    if !text.is_empty() && text.chars().all(plain) {
        return text.into();
    }
    let mut word = String::from('"');
    for c in text.chars() {
        if matches!(c, '"' | '\\') {
            word.push('\\');
        }
        push_escaped(&mut word, c);
    }
    word.push('"');
    word.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_sort_naturally() {
        let sorted = ["", "01", "1", "1a", "2", "10", "B", "a", "v", "v2", "v10", "v-1", "é"];
        let mut labels = sorted;
        labels.reverse();
        labels.sort_by(|a, b| natural_order(a, b));
        assert_eq!(labels, sorted);
    }

    #[test]
    fn a_quoted_label_is_json_with_nothing_hidden() {
        assert_eq!(quoted("C#"), "C#");
        let label = "a \"b\"\\\n\x1b[0m\u{202e}";
        assert_eq!(quoted(label), r#""a \"b\"\\\n\u001b[0m\u202e""#);
        assert_eq!(serde_json::from_str::<String>(&quoted(label)).unwrap(), label);
    }
}
