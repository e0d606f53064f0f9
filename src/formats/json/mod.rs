//! JSON in node-link form and its kin, and the same shapes in Python's brackets. This file finds
//! the nodes and links, and holds one at a time.

mod links;
mod python;
mod records;
mod rows;
mod source;
mod value;

use std::cell::RefCell;
use std::fmt;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Fault, Result};
use super::format::Format;
use super::head::Head;
use super::table::row::Row;
use super::table::shape::is_balanced;
use super::text::{MAX_TOKEN_BYTES, Text, newlines};
use records::{Records, Role};
use source::{Shared, Source};

/// A list of all the first ends is one value.
const MAX_LIST_BYTES: usize = 1 << 30;

/// Whether the first signs are JSON's. `{1,2} {2,3}` and `[a] [b]` are edges.
pub(super) fn opens(head: Head) -> bool {
    let mut signs = head.lines(&['/']).flat_map(str::chars).filter(|c| !c.is_whitespace());
    matches!(
        (signs.next(), signs.next()),
        (Some('{' | '['), None | Some('{' | '[' | '"' | '}' | ']')) | (Some('{'), Some('\'' | '/'))
    )
}

/// Brackets that can be read to the end, and are neither JSON nor parts of an edge list's labels.
pub(super) fn fit_pairs(clues: &Clues) -> Fit {
    let (head, first) = (clues.head, clues.head.lines(&['#']).next().unwrap_or(""));
    let Some((before, after)) = first.split_once(['(', '[', '{']) else { return Fit::No };
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
    };
    let is_named = before.split_once('=').is_some_and(|(name, _)| is_name(name.trim()))
        || is_name(before) && after.starts_with(['[', '{', '<']);
    let is_edge = |row: &Row| {
        row.cells().take(2).all(is_balanced)
            && !row.cells().skip(2).any(|cell| cell.starts_with(['(', '[']))
    };
    let is_table = !opens(head)
        && clues.rows.iter().all(is_edge)
        && clues.rows.iter().any(|row| row.len() > 1);
    let is_json =
        || serde_json::from_str::<IgnoredAny>(head.text).map_or_else(|e| e.is_eof(), |_| true);
    if !is_named && (is_table || !before.is_empty()) || opens(head) && is_json() {
        return Fit::No;
    }
    // One value with JSON's own quotes is better refused as damaged JSON.
    let has_json_quotes = opens(head) && head.text.matches(['"', '\'', '(']).next() == Some("\"");
    let trial = python::trial(head);
    Fit::marked(trial.is_readable && (trial.values > 1 || !has_json_quotes))
}

pub(super) fn read(text: &mut Text, out: &mut Collector, format: Format) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "string");
    let source = RefCell::new(Source::new(text, format == Format::Pairs));
    let (mut records, mut waiting) = (Records::default(), None);
    let mut parser = serde_json::Deserializer::from_reader(Shared(&source));
    let (role, is_nested) = (Role::File, false);
    let part = Part {
        role,
        is_nested,
        source: &source,
        records: &mut records,
        waiting: &mut waiting,
        out,
    };
    if let Err(error) = part.deserialize(&mut parser).and_then(|()| parser.end()) {
        return Err(source.borrow_mut().fault.take().unwrap_or_else(|| value::malformed(&error)));
    }
    waiting.map_or_else(|| records.finish(out), Err)
}

/// A value of the file that may hold nodes or links.
struct Part<'p, 't, 'a, 'o> {
    role: Role,
    /// Under `graph`, where networkx keeps attributes of any name.
    is_nested: bool,
    /// The first fault there, which counts unless the file has its own nodes or links.
    waiting: &'p mut Option<Fault>,
    source: &'p RefCell<Source<'t, 'a>>,
    records: &'p mut Records,
    out: &'p mut Collector<'o>,
}

impl<'t, 'a, 'o> Part<'_, 't, 'a, 'o> {
    fn inner(&mut self, role: Role) -> Part<'_, 't, 'a, 'o> {
        let is_nested = self.is_nested || role == Role::Graph;
        Part {
            role,
            is_nested,
            source: self.source,
            records: self.records,
            waiting: self.waiting,
            out: self.out,
        }
    }

    /// Reads a value that is held in memory whole.
    fn held<T>(&self, role: Role, read: impl FnOnce() -> T) -> T {
        let limit = if role == Role::Nodes { MAX_TOKEN_BYTES } else { MAX_LIST_BYTES };
        self.source.borrow_mut().held = Some((0, limit));
        let value = read();
        self.source.borrow_mut().held = None;
        value
    }

    fn add<E: de::Error>(&mut self, role: Role, key: Option<&str>, record: &str) -> Result<(), E> {
        let mut source = self.source.borrow_mut();
        let line = source.text.line_number().saturating_sub(newlines(record));
        let added = self.records.add(role, key, record, line, self.out);
        match added.map_err(|fault| fault.showing(line, &value::excerpt(record))) {
            Ok(()) => {}
            Err(fault) if self.is_nested => _ = self.waiting.get_or_insert(fault),
            Err(fault) => {
                source.fault = Some(fault);
                return Err(E::custom(""));
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Part<'_, '_, '_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Part<'_, '_, '_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<(), A::Error> {
        if self.role == Role::Graphs {
            list.next_element_seed(self.inner(Role::Graph))?;
            while list.next_element::<IgnoredAny>()?.is_some() {
                self.out.further_graphs += 1;
            }
            return Ok(());
        }
        self.records.links.are_given |= self.role == Role::Links;
        while let Some(record) = self.held(self.role, || list.next_element::<Box<RawValue>>())? {
            self.add(self.role, None, record.get())?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<(), A::Error> {
        self.records.links.are_given |= self.role == Role::Links;
        let has_records = matches!(self.role, Role::Nodes | Role::Links);
        // Whether the nodes and the links so far came from under `graph`.
        let mut are_nested = [false; 2];
        while let Some(key) = object.next_key::<String>()? {
            let list = match &*key.to_ascii_lowercase() {
                "graph" | "elements" if self.records.is_empty() => Some(Role::Graph),
                "graphs" if self.records.is_empty() => Some(Role::Graphs),
                "nodes" | "vertices" => Some(Role::Nodes),
                "links" | "edges" => Some(Role::Links),
                _ => None,
            };
            // A name or a count under one of these keys is no list.
            if let Some(role) =
                list.filter(|_| !has_records && self.source.borrow_mut().is_before_list())
            {
                if matches!(role, Role::Graph | Role::Graphs) {
                    are_nested = [true; 2];
                } else if std::mem::take(&mut are_nested[usize::from(role == Role::Links)]) {
                    self.records.forget(role);
                    *self.waiting = None;
                }
                object.next_value_seed(self.inner(role))?;
                continue;
            }
            let role = if has_records { self.role } else { Role::Other };
            match self.held(role, || object.next_value::<Box<RawValue>>())?.get() {
                flag @ ("true" | "false") if !has_records => {
                    self.records.is_directed |=
                        flag == "true" && key.eq_ignore_ascii_case("directed");
                }
                record => self.add(role, Some(&key), record)?,
            }
        }
        Ok(())
    }
}
