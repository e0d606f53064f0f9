//! `--inputs`: a value for each vertex, from a JSON object or a table.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::emulator::compact_json;
use crate::{Graph, Value, formats};

use super::vertex;
use crate::cli::failure::{Failure, Result};
use crate::cli::files::is_dash;

/// The inputs in vertex order. A vertex that the file leaves out gets null.
pub(crate) fn inputs(graph: &Graph, path: &Path) -> Result<Arc<[Value]>> {
    if is_dash(path) {
        return Err(Failure::unable("--inputs takes a file; only the graph can be -"));
    }
    let (text, name) = (formats::read_text(path)?, path.display().to_string());
    let is_json = text.trim_start().starts_with(['{', '[']) && !starts_with_label(graph, &text)
        || path.extension().is_some_and(|extension| extension == "json");
    if !is_json {
        return Ok(formats::texts_by_vertex(&text, &name, graph)?
            .into_iter()
            .map(Value::from)
            .collect());
    }
    let mut inputs = vec![None; graph.vertex_count()];
    for (label, value) in
        members(&text).map_err(|error| Failure::unable(format!("{name}: {error}")))?
    {
        if inputs[vertex(graph, &label, &name)?].replace(value).is_some() {
            return Err(Failure::unable(format!("{name}: vertex {label:?} has two inputs")));
        }
    }
    Ok(inputs.into_iter().map(Value::from).collect())
}

fn starts_with_label(graph: &Graph, text: &str) -> bool {
    let first = text.trim_start().split([' ', '\t', ',', ';']).next();
    first.is_some_and(|word| graph.find(word).is_some())
}

fn members(text: &str) -> serde_json::Result<Vec<(String, Value)>> {
    let mut json = serde_json::Deserializer::from_str(text);
    let entries = json.deserialize_map(Members)?;
    json.end().map(|()| entries)
}

/// Keeps a repeated key, which a map would drop, and every digit of a number.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(String, Value)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"an object from labels to inputs, such as {"a": 1}"#)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::new();
        while let Some((label, json)) = map.next_entry::<String, &RawValue>()? {
            entries.push((label, Value::from_json(compact_json(json.get()))));
        }
        Ok(entries)
    }
}
