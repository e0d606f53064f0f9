//! Numbers and sentences as a terminal of 80 columns shows them.

use std::borrow::Cow;

use textwrap::{Options, WordSplitter};
use unicode_width::UnicodeWidthStr;

use crate::emulator::{Repr, Value, approximately};
use crate::graph::printable;
pub(super) use crate::graph::{counted, grouped};

pub(super) const WIDTH: usize = 80;

/// A value for people: nothing hidden, and a long fraction as a marked decimal.
pub(crate) fn shown(value: &Value) -> String {
    match &value.0 {
        Repr::Null => "-".into(),
        Repr::Exact(exact) => approximately(exact),
        Repr::Count(count) => itoa::Buffer::new().format(*count).into(),
        Repr::Text(text) => printable(text).into(),
        _ => printable(&value.to_string()).into(),
    }
}

/// The text in at most `width` columns, with its middle left out if need be.
pub(super) fn clipped(text: &str, width: usize) -> Cow<'_, str> {
    if text.width() <= width {
        return text.into();
    }
    let fitting = |chars: &mut dyn Iterator<Item = char>, mut room: usize| -> Vec<char> {
        let fits = |c: &char| {
            let left = room.checked_sub(c.to_string().width());
            left.map(|left| room = left).is_some()
        };
        chars.take_while(fits).collect()
    };
    let start = fitting(&mut text.chars(), width / 2);
    let end = fitting(&mut text.chars().rev(), width.saturating_sub(1) / 2);
    start.into_iter().chain(['…']).chain(end.into_iter().rev()).collect::<String>().into()
}

/// Wrapped lines that hang from `lead`. An option in backticks is never broken.
pub(super) fn hanging(lead: &str, text: &str) -> String {
    // `printable` has spelt out every no-break space, so those that remain are ours.
    let mut in_code = false;
    let glue = |c| {
        in_code ^= c == '`';
        if in_code && c == ' ' { '\u{a0}' } else { c }
    };
    let text: String = printable(text).chars().map(glue).collect();
    let indent = " ".repeat(lead.width());
    let options = Options::new(WIDTH).word_splitter(WordSplitter::NoHyphenation);
    let options = options.initial_indent(lead).subsequent_indent(&indent);
    textwrap::fill(&text, options).replace('\u{a0}', " ") + "\n"
}

/// A sentence under a one-word heading.
pub(super) fn headed(heading: &str, text: &str) -> String {
    hanging(&format!("{:<10} ", printable(heading)), text)
}

/// The first few of `total` items, and how many more there are.
pub(super) fn listed(few: &[impl AsRef<str>], total: u64) -> String {
    let list = few.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
    match total - few.len() as u64 {
        0 => list,
        more => format!("{list} and {} more", grouped(more)),
    }
}
