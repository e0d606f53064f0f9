//! Node-link JSON, as d3 and networkx write it, and its kin from Cytoscape, graphology, vis.js and
//! the JSON Graph Format. This file finds the nodes and links, and holds one at a time.

mod records;
mod source;

use std::cell::RefCell;
use std::fmt;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::collector::Collector;
use super::error::{Fault, Result};
use super::text::{MAX_TOKEN_BYTES, Text, newlines};
use crate::formats::head::Head;
use records::Records;
use source::{Shared, Source};

/// `{1,2} {2,3}` and `[a] [b]` are edges.
pub(super) fn recognise(head: Head) -> bool {
    let mut signs = head.lines(&['/']).flat_map(str::chars).filter(|c| !c.is_whitespace());
    matches!(
        (signs.next(), signs.next()),
        (Some('{' | '['), None | Some('{' | '[' | '"' | '}' | ']')) | (Some('{'), Some('\'' | '/'))
    )
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "string");
    let source = RefCell::new(Source::new(text));
    let mut records = Records::default();
    let mut parser = serde_json::Deserializer::from_reader(Shared(&source));
    let part = Part { role: Role::File, source: &source, records: &mut records, out };
    if let Err(error) = part.deserialize(&mut parser).and_then(|()| parser.end()) {
        return Err(source.borrow_mut().fault.take().unwrap_or_else(|| malformed(&error)));
    }
    records.finish(out)
}

fn malformed(error: &serde_json::Error) -> Fault {
    if error.is_eof() {
        return Fault::cut_short("inside the JSON");
    }
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let what = if error.is_data() { "node-link" } else { "valid" };
    Fault::new(format!("this is not {what} JSON: {cause}"))
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A graph, or a bare list of links.
    File,
    /// An object with nodes and links, or one list of both.
    Graph,
    Graphs,
    Nodes,
    Links,
}

/// A value of the file that may hold nodes or links.
struct Part<'p, 't, 'a, 'o> {
    role: Role,
    source: &'p RefCell<Source<'t, 'a>>,
    records: &'p mut Records,
    out: &'p mut Collector<'o>,
}

impl<'t, 'a, 'o> Part<'_, 't, 'a, 'o> {
    fn inner(&mut self, role: Role) -> Part<'_, 't, 'a, 'o> {
        Part { role, source: self.source, records: self.records, out: self.out }
    }

    /// Reads a value that is held in memory whole.
    fn held<T>(&self, read: impl FnOnce() -> T) -> T {
        self.source.borrow_mut().room = MAX_TOKEN_BYTES as u64;
        let value = read();
        self.source.borrow_mut().room = u64::MAX;
        value
    }

    fn add<E: de::Error>(&mut self, key: Option<&str>, record: &RawValue) -> Result<(), E> {
        let mut source = self.source.borrow_mut();
        let line = source.text.line_number().saturating_sub(newlines(record.get()));
        self.records.add(self.role, key, record.get(), line, self.out).map_err(|fault| {
            source.fault = Some(fault.showing(line, &records::excerpt(record.get())));
            E::custom("")
        })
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
        self.records.has_links |= self.role == Role::Links;
        while let Some(record) = self.held(|| list.next_element::<Box<RawValue>>())? {
            self.add(None, &record)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<(), A::Error> {
        self.records.has_links |= self.role == Role::Links;
        while let Some(key) = object.next_key::<String>()? {
            if matches!(self.role, Role::Nodes | Role::Links) {
                let record = self.held(|| object.next_value::<Box<RawValue>>())?;
                self.add(Some(&key), &record)?;
                continue;
            }
            let role = match &*key.to_ascii_lowercase() {
                "graph" | "elements" if self.records.is_empty() => Role::Graph,
                "graphs" if self.records.is_empty() => Role::Graphs,
                "nodes" | "vertices" => Role::Nodes,
                "links" | "edges" => Role::Links,
                "directed" => {
                    let value = self.held(|| object.next_value::<Box<RawValue>>())?;
                    self.records.is_directed = value.get() == "true";
                    continue;
                }
                _ => {
                    object.next_value::<IgnoredAny>()?;
                    continue;
                }
            };
            object.next_value_seed(self.inner(role))?;
        }
        Ok(())
    }

    // A name or a count under one of these keys, as in `"graph": {"nodes": 34}`, is passed over.

    fn visit_str<E>(self, _: &str) -> Result<(), E> {
        Ok(())
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        Ok(())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }
}
