//! JSON that can stand inside a script element, and text cut to a known size in it.

use serde::Serialize;
use serde_json::value::RawValue;

use super::limits::TEXT;
use crate::graph::printable;

/// JSON with no `<` in it, so that no text can end the element. Its size is final.
pub(super) type Json = Box<RawValue>;

pub(super) fn json(value: &impl Serialize) -> Json {
    let text = serde_json::to_string(value).expect("the page's maps have numbers as keys");
    RawValue::from_string(text.replace('<', "\\u003c")).expect("`<` only occurs in strings")
}

/// The text with invisible characters spelt out, and cut with `…` to about `room` bytes of JSON.
pub(super) fn clip(text: &str, room: usize) -> String {
    let (mut clipped, mut size) = (String::new(), 0);
    for c in printable(&text[..text.ceil_char_boundary(room + 1)]).chars() {
        size += match c {
            '<' => 6,
            '"' | '\\' => 2,
            _ => c.len_utf8(),
        };
        if size > room {
            return clipped + "…";
        }
        clipped.push(c);
    }
    clipped
}

/// Sentences on one line, cut to what a notice may take.
pub(super) fn paragraph(text: &str) -> String {
    clip(&Vec::from_iter(text.split_whitespace()).join(" "), 2 * TEXT)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_cut_by_its_size_in_the_page() {
        assert_eq!(clip("abc", 3), "abc");
        assert_eq!(clip("abcd", 3), "abc…");
        assert_eq!(clip("ééé", 3), "é…");
        assert_eq!(json(&clip("<<<", 12)).get(), r#""\u003c\u003c…""#);
    }
}
