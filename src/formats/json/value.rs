//! JSON values, held as text so that numbers keep their digits.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::formats::error::{Fault, Result};
use crate::formats::numbers::is_numeric;
use crate::graph::MAX_LABEL_BYTES;

pub(super) fn malformed(error: &serde_json::Error) -> Fault {
    if error.is_eof() {
        return Fault::cut_short("inside the JSON");
    }
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let what = if error.is_data() { "node-link" } else { "valid" };
    Fault::new(format!("this is not {what} JSON: {cause}"))
}

/// The start of a record on one line.
pub(super) fn excerpt(record: &str) -> String {
    record[..record.floor_char_boundary(400)].split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(super) fn items(list: &str) -> Result<Vec<&str>> {
    let items: Vec<&RawValue> = serde_json::from_str(list).map_err(|error| malformed(&error))?;
    Ok(items.into_iter().map(RawValue::get).collect())
}

pub(super) fn members(object: &str) -> Result<Vec<(String, &str)>> {
    let members: BTreeMap<String, &RawValue> =
        serde_json::from_str(object).map_err(|error| malformed(&error))?;
    Ok(members.into_iter().map(|(key, value)| (key, value.get())).collect())
}

/// A value as text. A list is a tuple of networkx, and is written as in its edge lists.
pub(super) fn text(value: &str) -> Result<Cow<'_, str>> {
    Ok(match value.as_bytes() {
        [b'"', .., b'"'] if !value.contains('\\') => value[1..value.len() - 1].into(),
        [b'"', ..] => serde_json::from_str::<String>(value).map_err(|e| malformed(&e))?.into(),
        [b'[', ..] if value.len() <= MAX_LABEL_BYTES => {
            let items: Result<Vec<_>> = items(value)?.into_iter().map(text).collect();
            format!("({})", items?.join(", ")).into()
        }
        _ => value.into(),
    })
}

/// Starts an id that is a string such as `"1"`, which may be another node than the number 1.
const IN_QUOTES: char = '\0';

/// A value as an id: its text, with a mark if it is a number in quotes.
pub(super) fn id(value: &str) -> Result<Cow<'_, str>> {
    let text = text(value)?;
    let needs_mark = value.starts_with('"') && (is_numeric(&text) || text.starts_with(IN_QUOTES));
    Ok(if needs_mark { format!("{IN_QUOTES}{text}").into() } else { text })
}

/// An [`id`] without its mark.
pub(super) fn label(id: &str) -> &str {
    id.strip_prefix(IN_QUOTES).unwrap_or(id)
}

/// The same text for an [`id`] however its number is written: `1.0` is `1`.
pub(super) fn canonical(id: &str) -> &str {
    let is_decimal = is_numeric(id) && id.matches('.').count() == 1 && !id.contains(['e', 'E']);
    if is_decimal { id.trim_end_matches('0').trim_end_matches('.') } else { id }
}

/// The members of an object, then those of the object in which some programs keep its data.
pub(super) struct Fields<'a> {
    pub(super) all: Vec<(String, &'a str)>,
    outer: usize,
}

impl<'a> Fields<'a> {
    pub(super) fn of(object: &'a str) -> Result<Self> {
        let (inner, mut all): (Vec<_>, Vec<_>) =
            members(object)?.into_iter().partition(|(key, value)| {
                ["data", "attributes", "metadata", "properties"].contains(&&**key)
                    && value.starts_with('{')
            });
        let is_given = |(_, value): &(String, &str)| *value != "null";
        all.retain(is_given);
        let outer = all.len();
        for (_, object) in inner {
            all.extend(members(object)?.into_iter().filter(is_given));
        }
        Ok(Self { all, outer })
    }

    /// The value of the first of these keys that is there, looking in the outer object first.
    pub(super) fn get(&self, keys: &[&str]) -> Option<&'a str> {
        [&self.all[..self.outer], &self.all[self.outer..]].into_iter().find_map(|fields| {
            let find = |key: &str| {
                let exact = fields.iter().find(|(known, _)| known == key);
                exact.or_else(|| fields.iter().find(|(known, _)| known.eq_ignore_ascii_case(key)))
            };
            keys.iter().find_map(|key| find(key)).map(|&(_, value)| value)
        })
    }

    /// Where it may be a node, what has an id is a link only under the usual names.
    pub(super) fn ends(&self, may_be_node: bool) -> Option<[&'a str; 2]> {
        let names =
            if may_be_node && self.get(&["id"]).is_some() { &END_NAMES[..2] } else { &END_NAMES };
        names.iter().find_map(|&[u, v]| Some([self.get(&[u])?, self.get(&[v])?]))
    }
}

pub(super) const END_NAMES: [[&str; 2]; 10] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["sources", "targets"],
    ["senders", "receivers"],
    ["u", "v"],
    ["node1", "node2"],
    ["v1", "v2"],
    ["src", "dest"],
    ["row", "col"],
];
