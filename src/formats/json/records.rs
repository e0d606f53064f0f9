//! What the nodes and links of a JSON file mean.

use std::borrow::Cow;

use foldhash::HashMap;

use super::links::{Links, Placed};
use super::rows::is_item;
use super::value::{self, Fields, canonical, excerpt, label, text};
use crate::formats::collector::{Collector, PendingWeight};
use crate::formats::error::{Fault, Result, counted, fail, shown, try_push};
use crate::formats::nodes::{self, Node};
use crate::formats::numbers::{self, whole};
use crate::graph::normalized;

/// After so many pairs in a row, the rest are links too and need not be held.
const MOST_PAIRS_HELD: usize = 1000;
/// The keys of a number of vertices.
const COUNTS: [&str; 7] =
    ["n", "nodes", "vertices", "num_nodes", "numnodes", "num_vertices", "n_nodes"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A graph, or a bare list of links.
    File,
    /// An object with nodes and links, or one list of both.
    Graph,
    Graphs,
    Nodes,
    Links,
    /// Any other member of a graph.
    Other,
}

#[derive(Default)]
pub(super) struct Records {
    nodes: Vec<Node>,
    /// As in graphology, which leaves out an empty list of edges.
    has_keys: bool,
    pub(super) links: Links,
    pub(super) is_directed: bool,
    /// Lists whose meaning shows only when all are there, each with its line.
    rows: Vec<(Box<str>, u64)>,
    are_rows_pairs: bool,
    /// Nodes that list their own neighbours: an id, the list and its line.
    neighbors: Vec<(String, Box<str>, u64)>,
    /// Members under other keys, which hold the graph if nothing else does.
    others: Vec<(String, Box<str>, u64)>,
    /// Some of those stood where links do.
    has_keyed_links: bool,
}

impl Records {
    pub(super) fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.links.ends.len() == 0 && self.rows.is_empty()
    }

    /// Drops what has turned out to be an attribute of the graph.
    pub(super) fn forget(&mut self, role: Role) {
        match role {
            // Old networkx writes the graph's attributes as pairs.
            Role::Nodes if !self.links.are_given => (self.nodes, self.rows) = Default::default(),
            Role::Nodes => self.nodes.clear(),
            _ => (self.links, self.rows, self.has_keyed_links) = Default::default(),
        }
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
        let fields = (role != Role::Other && record.starts_with('{'))
            .then(|| Fields::of(record))
            .transpose()?;
        let ends = fields.as_ref().and_then(|fields| fields.ends(role != Role::Links));
        match (role, fields, ends, key) {
            (Role::Nodes, fields, ..) | (Role::File | Role::Graph, fields @ Some(_), None, _) => {
                let get = |keys| fields.as_ref().and_then(|fields| fields.get(keys));
                let (id, list) = (
                    get(&["id", "key", "name"]),
                    get(&["neighbors", "neighbours", "adjacent", "adj"]),
                );
                self.has_keys |= get(&["key"]).is_some();
                let node = node(key, record, fields, line, out)?;
                if let Some(list) = list.filter(|list| list.starts_with('[')) {
                    let id = id.map_or_else(|| written(&node, self.nodes.len()), str::to_owned);
                    try_push(&mut self.neighbors, (id, list.into(), line))?;
                }
                nodes::push(&mut self.nodes, node)
            }
            (_, _, Some(ends), _) => self.links.add(ends, Some(record), line, out),
            (.., Some(key)) => {
                self.has_keyed_links |= role == Role::Links;
                try_push(&mut self.others, (key.to_owned(), record.into(), line))
            }
            _ if !record.starts_with('[') => fail!("a link must have a source and a target"),
            _ if self.are_rows_pairs => self.links.add_pair(record, line, out),
            _ => {
                try_push(&mut self.rows, (record.into(), line))?;
                let is_pair = |row: &(Box<str>, u64)| {
                    value::items(&row.0).is_ok_and(|row| {
                        row.len() == 2 && !is_item(&row) || row.len() == 3 && role == Role::Links
                    })
                };
                self.are_rows_pairs =
                    self.rows.len() == MOST_PAIRS_HELD && self.rows.iter().all(is_pair);
                Ok(())
            }
        }
    }

    /// Finds the links in what was held.
    fn settle(&mut self, out: &mut Collector) -> Result<()> {
        let vertex =
            |at: usize| self.nodes.get(at).map_or_else(|| at.to_string(), |node| written(node, at));
        let rows: Vec<_> = self.rows.iter().map(|(row, line)| Placed(row, *line)).collect();
        self.links.add_rows(&rows, &vertex, self.links.are_given, out)?;
        if self.links.are_given && !self.has_keyed_links {
            return Ok(());
        }
        for (id, list, line) in &self.neighbors {
            self.links
                .add_neighbors(id, Placed(list, *line), out)
                .map_err(|fault| fault.at(*line))?;
        }
        let others: Vec<_> =
            self.others.iter().map(|(key, value, line)| (&**key, Placed(value, *line))).collect();
        self.links.add_members(&others, &vertex, !self.nodes.is_empty(), out)?;
        if self.has_keyed_links && self.links.ends.words().next().is_none() {
            return Err(Fault::of_file("a link must have a source and a target"));
        }
        Ok(())
    }

    pub(super) fn finish(mut self, out: &mut Collector) -> Result<()> {
        self.settle(out)?;
        let Self {
            nodes, links: Links { ends, has_quoted_end, are_given, with_data }, others, ..
        } = self;
        let has_other_list = others.iter().any(|(_, value, _)| value.starts_with('['));
        if !are_given && (!self.has_keys || has_other_list) {
            return Err(Fault::of_file(
                "there is no list called links or edges, and no list of neighbours",
            ));
        }
        out.edges_with_data = with_data;
        out.directed_edges = if self.is_directed { ends.len() } else { 0 };
        if nodes.is_empty() {
            // A number is called 1.0 only if it is never written as 1.
            let mut spellings = HashMap::default();
            for id in ends.words().filter(|id| canonical(id) != id) {
                spellings.entry(canonical(&id).to_owned()).or_insert(id);
            }
            ends.words().for_each(|id| _ = spellings.remove(label(&id)));
            ends.link(out, |id, out| {
                let id = canonical(id);
                Ok(out.graph.add(spellings.get(id).map_or(label(id), |first| first))?)
            })?;
            let count =
                others.iter().find(|(key, ..)| COUNTS.contains(&&*key.to_ascii_lowercase()));
            return match count.filter(|(_, count, _)| whole(count) > Some(out.graph.vertex_count()))
            {
                Some((_, count, _)) => {
                    out.add_unnamed_vertices(numbers::vertex_count(Some(count))?).map(drop)
                }
                None => Ok(()),
            };
        }
        let (ids, names) = (places(&nodes, |node| &node.id), places(&nodes, |node| &node.name));
        let position = |end: &str| {
            whole(label(canonical(end))).filter(|&n| n < nodes.len() as u64).map(|n| n as usize)
        };
        let lacking = |places: &Places| ends.words().find(|end| place(places, end).is_none());
        let are_positions = ends.words().all(|end| position(&end).is_some());
        let known = match (lacking(&ids), lacking(&names)) {
            (None, _) if !ids.is_empty() => Some(&ids),
            (_, None) if has_quoted_end || !are_positions => Some(&names),
            (stranger, _) if are_positions => {
                if let Some(end) =
                    stranger.filter(|_| ends.words().any(|e| place(&ids, &e).is_some()))
                {
                    out.warn(format!(
                        "read the ends of links as positions in the list of nodes, since no node \
                         has the id {}",
                        shown(label(&end))
                    ));
                }
                None
            }
            _ if !ids.is_empty() => Some(&ids),
            _ => has_quoted_end.then_some(&names),
        };

        let numbers = |place: usize| Cow::Owned(place.to_string());
        let has_twin = |id: &str| id != label(id) && ids.contains_key(label(id));
        if nodes.iter().filter_map(|node| node.id.as_deref()).any(has_twin) {
            out.warn("kept the quotes of an id where another node has it as a number".into());
        }
        let mut labels: Vec<Cow<str>> = (nodes.iter().enumerate())
            .map(|(at, node)| match (node.id.as_deref(), node.name.as_deref()) {
                (Some(id), _) if has_twin(id) => format!("\"{}\"", label(id)).into(),
                (Some(id), _) => {
                    label(place(&ids, id).and_then(|at| nodes[at].id.as_deref()).unwrap_or(id))
                        .into()
                }
                (None, Some(name)) => label(name).into(),
                (None, None) => numbers(at),
            })
            .collect();
        if let Some(name) = nodes::first_repeat(labels.iter().map(|label| &**label)).map(shown) {
            // Where the ends are these labels, nothing could tell such nodes apart.
            let is_known = |label: &Cow<str>| known.is_some_and(|k| place(k, label).is_some());
            if labels.iter().all(is_known) {
                let distinct = known.map_or(0, Places::len);
                let nodes = counted(nodes.len().saturating_sub(distinct) as u64, "node");
                out.warn(format!("merged {nodes} into an earlier one of that name, first {name}"));
            } else {
                out.warn(format!("named the vertices by position, since two are called {name}"));
                labels = (0..nodes.len()).map(numbers).collect();
            }
        }
        let vertices: Vec<_> = (nodes.iter().zip(&labels))
            .map(|(node, label)| node.add(label, out))
            .collect::<Result<_>>()?;
        ends.link(out, |end, _| match known.map_or(position(end), |k| place(k, end)) {
            Some(place) => Ok(vertices[place]),
            None if known.is_some() => Err(nodes::no_such_node(label(end))),
            None => {
                let last = nodes.len() - 1;
                fail!(
                    "a link ends at {}, but the nodes' positions are 0 to {last}",
                    shown(label(end))
                )
            }
        })
    }
}

type Places<'a> = HashMap<Cow<'a, str>, usize>;

fn places(nodes: &[Node], key: fn(&Node) -> &Option<Box<str>>) -> Places<'_> {
    let keys = nodes.iter().enumerate();
    keys.filter_map(|(place, node)| Some((normalized(canonical(key(node).as_deref()?)), place)))
        .collect()
}

/// The node with an id, or else with the same id in quotes or out of them.
fn place(places: &Places, id: &str) -> Option<usize> {
    let get = |id: &str| places.get(&*normalized(id)).copied();
    let twin = || get(canonical(label(id))).or_else(|| get(&value::id(&format!("\"{id}\"")).ok()?));
    get(canonical(id)).or_else(twin)
}

/// A JSON value that stands for the node at a position.
fn written(node: &Node, position: usize) -> String {
    match node.id.as_deref() {
        Some(id) if numbers::is_numeric(id) => id.to_owned(),
        Some(id) => serde_json::Value::from(label(id)).to_string(),
        None => position.to_string(),
    }
}

fn node(
    key: Option<&str>,
    record: &str,
    fields: Option<Fields>,
    line: u64,
    out: &mut Collector,
) -> Result<Node> {
    let boxed = |value: Option<&str>| value.map(|v| value::id(v).map(Box::from)).transpose();
    let mut node = Node { line, id: key.map(Box::from), ..Node::default() };
    let Some(fields) = fields else {
        if key.is_some() {
            fail!("a node under a key must be an object");
        }
        return Ok(Node { id: boxed(Some(record))?, ..node });
    };
    node.id = node.id.or(boxed(fields.get(&["id", "key"]))?);
    node.name = boxed(fields.get(&["name"]))?;
    for (key, value) in &fields.all {
        if out.vertex_weight.matches(key) {
            node.weights.extend(PendingWeight::new(&text(value)?, line, &excerpt(record)));
        }
    }
    Ok(node)
}
