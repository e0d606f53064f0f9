//! Brackets as Python and its kin print them, turned into JSON token by token.

use crate::formats::collector::check_nesting;
use crate::formats::error::{Result, fail};
use crate::formats::head::Head;
use crate::formats::numbers::is_numeric;
use crate::formats::text::Text;

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    List,
    Dictionary,
    /// The brackets of `EdgeView(…)` or `np.int64(…)`, which stand for what is in them.
    Call,
}

#[derive(Default)]
pub(super) struct Translator {
    /// Each with the sign that closes it.
    open: Vec<(Bracket, u8)>,
    follows_value: bool,
    follows_colon: bool,
    /// The file's values need a list around them, which is open.
    is_wrapped: bool,
    values: u64,
    has_nesting: bool,
}

/// The head of a file as JSON, as far as it translates.
pub(super) struct Trial {
    pub(super) is_readable: bool,
    pub(super) values: u64,
    needs_list: bool,
}

pub(super) fn trial(head: Head) -> Trial {
    let (mut translator, mut json) = (Translator::default(), b"[".to_vec());
    let mut has_ended = false;
    if let Some(mut text) = Text::of_head(head) {
        has_ended = loop {
            match translator.token(&mut text, &mut json) {
                Ok(true) => {}
                end => break end.is_ok(),
            }
        };
        has_ended |= !head.is_whole_file && text.rest().len() < 10_000;
    }
    let is_flat = !translator.has_nesting && json.get(1) != Some(&b'{');
    json.extend(head.is_whole_file.then_some(b']'));
    let parsed = serde_json::from_slice::<serde::de::IgnoredAny>(&json);
    let is_readable =
        has_ended && parsed.map_or_else(|e| e.is_eof() && !head.is_whole_file, |_| true);
    Trial { is_readable, values: translator.values, needs_list: translator.values > 1 || is_flat }
}

fn is_in_word(byte: u8) -> bool {
    !b",:;()[]{}=\n".contains(&byte)
}

impl Translator {
    pub(super) fn start(head: Head, json: &mut Vec<u8>) -> Self {
        let is_wrapped = trial(head).needs_list;
        json.extend(is_wrapped.then_some(b'['));
        Self { is_wrapped, ..Self::default() }
    }

    /// Appends the next token, unless the text has ended.
    pub(super) fn token(&mut self, text: &mut Text, json: &mut Vec<u8>) -> Result<bool> {
        text.begin_after_blanks()?;
        let is_key =
            !self.follows_colon && matches!(self.open.last(), Some((Bracket::Dictionary, _)));
        match text.peek()? {
            None if self.open.is_empty() && std::mem::take(&mut self.is_wrapped) => json.push(b']'),
            None => return Ok(false),
            Some(b'#') => _ = text.line()?,
            Some(b',' | b';') => text.advance(1),
            Some(b':') => {
                text.advance(1);
                (self.follows_value, self.follows_colon) = (false, true);
                json.push(b':');
            }
            Some(sign @ (b')' | b']' | b'}')) => {
                match self.open.pop().filter(|&(_, closing)| closing == sign) {
                    None => fail!("this `{}` closes no bracket of its kind", char::from(sign)),
                    Some((Bracket::List, _)) => json.push(b']'),
                    Some((Bracket::Dictionary, _)) => json.push(b'}'),
                    Some((Bracket::Call, _)) => {}
                }
                text.advance(1);
                self.follows_value = true;
            }
            Some(b'(') if is_key => {
                let tuple = text.take_while(|byte| byte != b':')?.trim().to_owned();
                self.value(&string(&tuple), json);
            }
            Some(sign @ (b'(' | b'[' | b'{')) => {
                text.advance(1);
                let (bracket, opening) = match sign == b'{' && opens_dictionary(text)? {
                    true => (Bracket::Dictionary, "{"),
                    false => (Bracket::List, "["),
                };
                self.value(opening, json);
                // The `{…}` in `(1, 2, {…})` is no nesting.
                let outer = self.open.iter().rfind(|open| open.0 != Bracket::Call);
                self.has_nesting |=
                    outer.is_some_and(|open| bracket == Bracket::List || open.1 != b')');
                self.follows_value = false;
                self.open.push((bracket, if sign == b'(' { b')' } else { sign + 2 }));
            }
            Some(quote @ (b'\'' | b'"')) => self.value(&quoted(text, quote)?, json),
            Some(_) if text.rest().starts_with("u'") => text.advance(1),
            // The first argument of a `defaultdict`.
            Some(_) if text.eat("<class '")? => {
                _ = text.take_while(|byte| !b",\n".contains(&byte))?
            }
            Some(_) if text.eat("set()")? => self.value("[]", json),
            Some(_) => self.word(text, is_key, json)?,
        }
        check_nesting(self.open.len()).map(|()| true)
    }

    fn value(&mut self, value: &str, json: &mut Vec<u8>) {
        json.extend(self.follows_value.then_some(b','));
        json.extend(value.bytes());
        self.values += u64::from(self.open.iter().all(|open| open.0 == Bracket::Call));
        (self.follows_value, self.follows_colon) = (true, false);
    }

    fn word(&mut self, text: &mut Text, is_key: bool, json: &mut Vec<u8>) -> Result<()> {
        let words = text.take_while(is_in_word)?.trim().to_owned();
        if text.eat("(")? {
            self.open.push((Bracket::Call, b')'));
        } else if text.eat("=")? {
            // `edges = […]` at the start, or `dtype=int32` after an array.
            match self.open.last() {
                Some((Bracket::Call, _)) => _ = text.take_while(|byte| !b",)".contains(&byte))?,
                None if self.values == 0 => {}
                _ => fail!("only one list can be given a name"),
            }
        } else if self.open.is_empty() {
            fail!("this stands outside all brackets");
        } else if words.split_whitespace().all(is_numeric) && !is_key {
            // numpy puts no commas between numbers.
            for number in words.split_whitespace() {
                let is_valid = serde_json::from_str::<serde::de::IgnoredAny>(number).is_ok();
                self.value(&if is_valid { number.into() } else { string(number) }, json);
            }
        } else {
            match &*words {
                _ if words.contains("->") || words.contains("--") => {
                    fail!("an edge must be a pair in brackets")
                }
                "..." => fail!("`...` stands for entries that were not printed"),
                "None" | "True" | "False" | "null" | "true" | "false" if !is_key => {
                    self.value(&words.to_lowercase().replace("none", "null"), json);
                }
                _ => self.value(&string(&words), json),
            }
        }
        Ok(())
    }
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A string in quotes, as one of JSON.
fn quoted(text: &mut Text, quote: u8) -> Result<String> {
    text.advance(1);
    let mut is_escaped = false;
    let is_inside = |byte| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && byte == b'\\';
        was_escaped || byte != quote
    };
    let content = text.take_while(is_inside)?.to_owned();
    if text.peek()?.is_none() {
        fail!("a quote is opened here and never closed");
    }
    text.advance(1);
    let pieces = content.split("\\\\").map(|piece| piece.replace("\\'", "'").replace("\\\"", "\""));
    let as_json = format!("\"{content}\"");
    let is_json = quote == b'"' && serde_json::from_str::<String>(&as_json).is_ok();
    Ok(if is_json { as_json } else { string(&pieces.collect::<Vec<_>>().join("\\")) })
}

/// Whether a colon follows the first item after a brace, which a set has not.
fn opens_dictionary(text: &mut Text) -> Result<bool> {
    while text.rest().len() < 10_000 && text.fill()? {}
    let (mut depth, mut quote, mut is_empty) = (0, None, true);
    for byte in text.rest().bytes().take(10_000) {
        match (byte, quote) {
            (_, Some(open)) => quote = quote.filter(|_| byte != open),
            (b'\'' | b'"', _) => quote = Some(byte),
            (b':' | b',' | b'}', _) if depth == 0 => return Ok(byte == b':' || is_empty),
            (b'(' | b'[' | b'{', _) => depth += 1,
            (b')' | b']' | b'}', _) => depth -= 1,
            _ => {}
        }
        is_empty &= byte.is_ascii_whitespace();
    }
    Ok(false)
}
