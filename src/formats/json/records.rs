//! What the nodes and links of a JSON file mean. Values stay text, so numbers keep their digits.

use std::borrow::Cow;
use std::collections::BTreeMap;

use foldhash::HashMap;
use serde_json::value::RawValue;

use super::{Role, malformed};
use crate::formats::collector::{Collector, PendingWeight};
use crate::formats::error::{Fault, Result, counted, fail, shown};
use crate::formats::nodes::{self, Node, PendingEdges};
use crate::formats::numbers::whole;
use crate::graph::{MAX_LABEL_BYTES, normalized};

/// The start of a record on one line.
pub(super) fn excerpt(record: &str) -> String {
    record[..record.floor_char_boundary(400)].split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The members of an object, then those of the object in which some programs keep its data.
struct Fields<'a>(Vec<(String, &'a str)>);

impl<'a> Fields<'a> {
    fn of(object: &'a str) -> Result<Self> {
        let members = |object: &'a str| -> Result<Vec<(String, &'a str)>> {
            let members: BTreeMap<String, &RawValue> =
                serde_json::from_str(object).map_err(|error| malformed(&error))?;
            let members = members.into_iter().map(|(key, value)| (key, value.get()));
            Ok(members.filter(|&(_, value)| value != "null").collect())
        };
        let (inner, mut fields): (Vec<_>, Vec<_>) =
            members(object)?.into_iter().partition(|(key, value)| {
                ["data", "attributes", "metadata", "properties"].contains(&&**key)
                    && value.starts_with('{')
            });
        for (_, object) in inner {
            fields.extend(members(object)?);
        }
        Ok(Self(fields))
    }

    /// The value of the first of these keys that is there.
    fn get(&self, keys: &[&str]) -> Option<&'a str> {
        let find = |key: &str| {
            let exact = self.0.iter().find(|(known, _)| known == key);
            exact.or_else(|| self.0.iter().find(|(known, _)| known.eq_ignore_ascii_case(key)))
        };
        keys.iter().find_map(|key| find(key)).map(|&(_, value)| value)
    }

    fn ends(&self) -> Option<[&'a str; 2]> {
        let names = [["source", "target"], ["from", "to"]];
        names.into_iter().find_map(|[u, v]| Some([self.get(&[u])?, self.get(&[v])?]))
    }
}

fn items(list: &str) -> Result<Vec<&str>> {
    let items: Vec<&RawValue> = serde_json::from_str(list).map_err(|error| malformed(&error))?;
    Ok(items.into_iter().map(RawValue::get).collect())
}

/// A value as text. A list is a tuple of networkx, and is written as in its edge lists.
fn text(value: &str) -> Result<Cow<'_, str>> {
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

#[derive(Default)]
pub(super) struct Records {
    nodes: Vec<Node>,
    ends: PendingEdges,
    /// An end in quotes is sooner a name than a position.
    has_quoted_end: bool,
    pub(super) has_links: bool,
    pub(super) is_directed: bool,
}

impl Records {
    pub(super) fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.ends.len() == 0
    }

    /// Takes an item of a list, or the member of an object with its `key`.
    pub(super) fn add(
        &mut self,
        role: Role,
        key: Option<&str>,
        record: &str,
        line: u64,
        out: &mut Collector,
    ) -> Result<()> {
        let fields = record.starts_with('{').then(|| Fields::of(record)).transpose()?;
        let ends = fields.as_ref().and_then(Fields::ends);
        match (role, fields, ends) {
            (Role::Nodes, fields, _) | (Role::File | Role::Graph, fields @ Some(_), None) => {
                let node = node(key, record, fields, line, out)?;
                nodes::push(&mut self.nodes, node)
            }
            (_, Some(fields), Some(ends)) => {
                let ids = fields.0.iter().filter(|(key, _)| key == "id" || key == "key").count();
                let weight = fields
                    .0
                    .iter()
                    .find(|(key, _)| out.edge_weight.matches(key))
                    .map(|field| field.1);
                self.link(ends, weight, fields.0.len() > 2 + ids, line, out)
            }
            (_, None, _) if record.starts_with('[') && key.is_none() => match items(record)?[..] {
                // Old networkx writes the graph's own attributes as pairs.
                _ if role == Role::Graph => Ok(()),
                [u, v] => self.link([u, v], None, false, line, out),
                // Alone in a file, rows of three may be a matrix.
                [u, v, w] if role == Role::Links => self.link(
                    [u, v],
                    Some(w).filter(|_| out.edge_weight.is("weight")),
                    true,
                    line,
                    out,
                ),
                _ => fail!("a link that is a list must hold its two ends"),
            },
            _ => fail!("a link must have a source and a target"),
        }
    }

    fn link(
        &mut self,
        ends: [&str; 2],
        weight: Option<&str>,
        has_data: bool,
        line: u64,
        out: &mut Collector,
    ) -> Result<()> {
        // Once d3 has drawn a graph, each end is a copy of its node.
        let [u, v] = ends.map(|end| {
            let id = if end.starts_with('{') {
                let id = Fields::of(end)?.get(&["id", "index", "name"]);
                id.ok_or_else(|| Fault::new("an end of this link has no id"))?
            } else {
                end
            };
            self.has_quoted_end |= id.starts_with('"');
            text(id)
        });
        self.has_links = true;
        out.edges_with_data += u64::from(has_data);
        let weight =
            weight.map(text).transpose()?.and_then(|weight| PendingWeight::new(&weight, line, ""));
        self.ends.push([&u?, &v?], weight.as_ref(), line)
    }

    pub(super) fn finish(self, out: &mut Collector) -> Result<()> {
        let Self { nodes, ends, has_quoted_end, has_links, is_directed } = self;
        if !has_links {
            return Err(Fault::of_file(
                "this JSON has no list called links or edges, so it is not in node-link form",
            ));
        }
        out.directed_edges = if is_directed { ends.len() } else { 0 };
        if nodes.is_empty() {
            return ends.link(out, |label, out| Ok(out.graph.add(label)?));
        }
        let (ids, names) = (places(&nodes, |node| &node.id), places(&nodes, |node| &node.name));
        let position =
            |end: &str| whole(end).filter(|&n| n < nodes.len() as u64).map(|n| n as usize);
        let lacking = |places: &Places| ends.words().find(|end| !places.contains_key(&**end));
        let are_positions = ends.words().all(|end| position(&end).is_some());
        let known = match (lacking(&ids), lacking(&names)) {
            (None, _) if !ids.is_empty() => Some(&ids),
            (_, None) if has_quoted_end || !are_positions => Some(&names),
            (stranger, _) if are_positions => {
                if let Some(end) = stranger.filter(|_| ends.words().any(|e| ids.contains_key(&*e)))
                {
                    out.warn(format!(
                        "read the ends of links as positions in the list of nodes, since no node \
                         has the id {}",
                        shown(&end)
                    ));
                }
                None
            }
            _ if !ids.is_empty() => Some(&ids),
            _ => has_quoted_end.then_some(&names),
        };

        let numbers = |place: usize| Cow::Owned(place.to_string());
        let mut labels: Vec<Cow<str>> = (nodes.iter().enumerate())
            .map(|(place, n)| {
                n.id.as_deref().or(n.name.as_deref()).map_or(numbers(place), Cow::from)
            })
            .collect();
        if let Some(label) = nodes::first_repeat(labels.iter().map(|label| &**label)).map(shown) {
            // Where the ends are these labels, nothing could tell such nodes apart.
            let is_known =
                |label: &Cow<str>| known.is_some_and(|k| k.contains_key(&normalized(label)));
            if labels.iter().all(is_known) {
                let distinct = known.map_or(0, Places::len);
                let nodes = counted(nodes.len().saturating_sub(distinct) as u64, "node");
                out.warn(format!("merged {nodes} into an earlier one of that name, first {label}"));
            } else {
                out.warn(format!("named the vertices by position, since two are called {label}"));
                labels = (0..nodes.len()).map(numbers).collect();
            }
        }
        let vertices: Vec<_> = (nodes.iter().zip(&labels))
            .map(|(node, label)| node.add(label, out))
            .collect::<Result<_>>()?;
        ends.link(out, |end, _| match known.map_or(position(end), |k| k.get(end).copied()) {
            Some(place) => Ok(vertices[place]),
            None if known.is_some() => Err(nodes::no_such_node(end)),
            None => {
                let last = nodes.len() - 1;
                fail!("a link ends at {}, but the nodes' positions are 0 to {last}", shown(end))
            }
        })
    }
}

type Places<'a> = HashMap<Cow<'a, str>, usize>;

fn places(nodes: &[Node], key: fn(&Node) -> &Option<Box<str>>) -> Places<'_> {
    let keys = nodes.iter().enumerate();
    keys.filter_map(|(place, node)| Some((normalized(key(node).as_deref()?), place))).collect()
}

fn node(
    key: Option<&str>,
    record: &str,
    fields: Option<Fields>,
    line: u64,
    out: &mut Collector,
) -> Result<Node> {
    let boxed = |value: Option<&str>| value.map(|value| text(value).map(Box::from)).transpose();
    let mut node = Node { line, id: key.map(Box::from), ..Node::default() };
    let Some(fields) = fields else {
        if key.is_some() {
            fail!("a node under a key must be an object");
        }
        return Ok(Node { id: boxed(Some(record))?, ..node });
    };
    node.id = node.id.or(boxed(fields.get(&["id", "key"]))?);
    node.name = boxed(fields.get(&["name"]))?;
    for (key, value) in &fields.0 {
        if out.vertex_weight.matches(key) {
            node.weights.extend(PendingWeight::new(&text(value)?, line, &excerpt(record)));
        }
    }
    Ok(node)
}
