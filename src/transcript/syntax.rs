//! The grammar of single lines.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::io;
use std::str::FromStr;

use serde_json::value::RawValue;

use super::error::excerpt;
use super::{MAX_LINE_BYTES, OVER_BUDGET};
use crate::emulator::{Value, compact_json};
use crate::graph::{natural_order, quoted};

/// What a line or a word says, or what is wrong with it.
pub(super) type Parsed<T> = Result<T, String>;

/// `3 b -> a short t=5 6 000110`. Labels and the kind are words, still in their quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MessageLine<'a> {
    pub(super) round: u32,
    pub(super) from: &'a str,
    pub(super) to: &'a str,
    pub(super) kind: &'a str,
    pub(super) values: &'a str,
    pub(super) is_marked: bool,
    pub(super) length: u64,
    pub(super) bits: &'a str,
}

/// `result a halted=4 {"in_cover":false}`, or `halted=never`.
#[derive(Clone, Copy, Debug)]
pub(super) struct ResultLine<'a> {
    pub(super) vertex: &'a str,
    pub(super) halted: Option<u32>,
    pub(super) output: &'a str,
}

/// `end finished rounds=7 cover_weight="2"`: each value is JSON.
#[derive(Clone, Debug)]
pub(super) struct EndLine {
    pub(super) ending: String,
    pub(super) values: Vec<(String, Value)>,
}

impl<'a> MessageLine<'a> {
    #[inline]
    pub(super) fn parse(line: &'a str) -> Parsed<Self> {
        Self::words(line)
            .ok_or_else(|| wrong_form(line, "ROUND FROM -> TO KIND VALUES LENGTH BITS"))
    }

    #[inline]
    fn words(mut rest: &'a str) -> Option<Self> {
        let (round, from) = (number(word(&mut rest)?)?, word(&mut rest)?);
        rest = rest.strip_prefix("-> ")?;
        let (to, kind) = (word(&mut rest)?, word(&mut rest)?);
        let (bits, length) = (last_word(&mut rest), number(last_word(&mut rest))?);
        let mut unmarked = rest;
        let is_marked = last_word(&mut unmarked) == OVER_BUDGET;
        let values = if is_marked { unmarked } else { rest };
        Some(Self { round, from, to, kind, values, is_marked, length, bits })
    }

    /// Fails unless the bits are bits, and as many as the line says.
    pub(super) fn check_length(&self) -> Parsed<()> {
        if self.bits.is_empty() || !self.bits.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
            return Err(format!("the last word, `{}`, is no bit string", excerpt(self.bits)));
        }
        match (self.length, self.bits.len() as u64) {
            (said, real) if said == real => Ok(()),
            (said, real) => Err(format!("the length is {real}, but the line says {said}")),
        }
    }
}

impl<'a> ResultLine<'a> {
    pub(super) fn parse(line: &'a str) -> Parsed<Self> {
        let words = || {
            let mut rest = line.strip_prefix("result ")?;
            let vertex = word(&mut rest)?;
            let halted = match word(&mut rest)?.strip_prefix("halted=")? {
                "never" => None,
                round => Some(number(round)?),
            };
            Some(Self { vertex, halted, output: rest })
        };
        words().ok_or_else(|| wrong_form(line, "result VERTEX halted=ROUND JSON"))
    }
}

impl EndLine {
    pub(super) fn parse(line: &str) -> Parsed<Self> {
        let words = || {
            let mut rest = line.strip_prefix("end ")?;
            let mut end = Self { ending: word(&mut rest)?.into(), values: Vec::new() };
            while !rest.is_empty() {
                end.values.push((name(&mut rest)?, json(&mut rest)?));
            }
            Some(end)
        };
        words().ok_or_else(|| wrong_form(line, "end ENDING NAME=VALUE …"))
    }
}

pub(super) fn wrong_form(line: &str, form: &str) -> String {
    format!("a line like `{form}` is due, but this one is `{}`", excerpt(line))
}

/// The value, if the text that it was read from is its one spelling.
pub(super) fn canonical<T>(value: T, text: &str, due: &str) -> Parsed<T> {
    match text == due {
        true => Ok(value),
        false => Err(format!("`{}` should read `{}`", excerpt(text), excerpt(due))),
    }
}

/// Refuses to write a line that could not be read again.
pub(super) fn check_line_length(bytes: usize) -> io::Result<()> {
    match bytes < MAX_LINE_BYTES {
        true => Ok(()),
        false => Err(io::Error::other("a line of the transcript would pass the limit of 64 MiB")),
    }
}

/// A vertex's input or output.
pub(super) fn json_value(text: &str, noun: &str) -> Parsed<Value> {
    let mut rest = text;
    let value = json(&mut rest).filter(|_| rest.is_empty());
    value.ok_or_else(|| format!("the {noun} `{}` is not JSON", excerpt(text)))
}

/// A whole number in its one spelling.
#[inline]
pub(super) fn number<T: FromStr>(word: &str) -> Option<T> {
    let is_plain = word == "0" || word.starts_with(|first| matches!(first, '1'..='9'));
    word.parse().ok().filter(|_| is_plain)
}

/// Takes a word, with any quotes, and the space after it.
#[inline]
pub(super) fn word<'a>(rest: &mut &'a str) -> Option<&'a str> {
    token(rest, b' ')
}

/// Takes `name=`, as [`assignment`] writes it.
pub(super) fn name(rest: &mut &str) -> Option<String> {
    Some(unquoted(token(rest, b'=')?).ok()?.into())
}

/// `name=value`, where the value is a word or JSON.
pub(super) fn assignment(name: &str, value: &str) -> String {
    match quoted(name) {
        Cow::Borrowed(plain) if plain.contains('=') => format!("\"{plain}\"={value}"),
        name => format!("{name}={value}"),
    }
}

/// The text that a word stands for.
#[inline]
pub(super) fn unquoted(word: &str) -> Parsed<Cow<'_, str>> {
    if !word.starts_with('"') {
        return Ok(word.into());
    }
    let text = serde_json::from_str::<String>(word);
    text.map(Cow::from).map_err(|_| format!("{} is not a JSON string", excerpt(word)))
}

/// The label or kind that a word stands for, or the word if it is malformed.
pub(super) fn text(word: &str) -> String {
    unquoted(word).unwrap_or(word.into()).into()
}

/// The order of the vertices that two words name.
#[inline]
pub(super) fn word_order(a: &str, b: &str) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    natural_order(&unquoted(a).unwrap_or(a.into()), &unquoted(b).unwrap_or(b.into()))
}

#[inline]
fn token<'a>(rest: &mut &'a str, separator: u8) -> Option<&'a str> {
    let bytes = rest.as_bytes();
    let length = if bytes.first() == Some(&b'"') {
        let mut escaped = true;
        let closes = |&byte: &u8| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        };
        bytes.iter().position(closes)? + 1
    } else {
        bytes.iter().position(|&byte| byte == separator).unwrap_or(bytes.len())
    };
    let (token, after) = rest.split_at(length);
    *rest = if after.is_empty() { after } else { after.strip_prefix(char::from(separator))? };
    (length > 0).then_some(token)
}

#[inline]
fn last_word<'a>(rest: &mut &'a str) -> &'a str {
    let start = rest.bytes().rposition(|byte| byte == b' ').map_or(0, |space| space + 1);
    let word = &rest[start..];
    *rest = &rest[..start.saturating_sub(1)];
    word
}

/// Takes a JSON value and the space after it.
fn json(rest: &mut &str) -> Option<Value> {
    let mut values = serde_json::Deserializer::from_str(rest).into_iter::<&RawValue>();
    let value = Value::from_json(compact_json(values.next()?.ok()?.get()));
    let after = &rest[values.byte_offset()..];
    *rest = if after.is_empty() { after } else { after.strip_prefix(' ')? };
    Some(value)
}
