//! The links of a JSON file, from objects, pairs, lists of neighbours or two lists of ends.

use foldhash::HashSet;

use super::value::{self, END_NAMES, Fields, excerpt, items, members, text};
use crate::formats::collector::{Collector, PendingWeight};
use crate::formats::error::{Fault, Result, counted, fail};
use crate::formats::nodes::PendingEdges;
use crate::formats::numbers::{self, is_numeric};
use crate::graph::IntoWeight;

/// Keys whose value is the whole graph, in lower case and without underscores.
const WRAPPERS: [&str; 10] = [
    "edgeindex",
    "edgelist",
    "adjacency",
    "adjacencylist",
    "adjacencymatrix",
    "adjlist",
    "adj",
    "matrix",
    "neighbors",
    "data",
];

/// A value, and the line where it starts.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a>(pub(super) &'a str, pub(super) u64);

impl Placed<'_> {
    pub(super) fn check<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|fault| fault.showing(self.1, &excerpt(self.0)))
    }
}

#[derive(Default)]
pub(super) struct Links {
    pub(super) ends: PendingEdges,
    /// An end in quotes is sooner a name than a position.
    pub(super) has_quoted_end: bool,
    /// Whether the file has a place for links, even an empty one.
    pub(super) are_given: bool,
    pub(super) with_data: u64,
}

fn quoted(key: &str) -> String {
    serde_json::Value::from(key).to_string()
}

impl Links {
    /// `data` is a weight, or an object of attributes.
    pub(super) fn add(
        &mut self,
        ends: [&str; 2],
        data: Option<&str>,
        line: u64,
        out: &mut Collector,
    ) -> Result<()> {
        let weight = match data.filter(|&data| data != "null") {
            Some(object) if object.starts_with('{') => {
                let fields = Fields::of(object)?.all;
                let is_id = |key: &str| ["id", "key"].contains(&key);
                let named_ends =
                    fields.iter().filter(|(key, value)| !is_id(key) && ends.contains(value));
                let data = fields.iter().filter(|(key, _)| !is_id(key)).count()
                    - named_ends.take(2).count();
                self.with_data += u64::from(data > 0);
                fields.iter().find(|(key, _)| out.edge_weight.matches(key)).map(|field| field.1)
            }
            weight => {
                self.with_data += u64::from(weight.is_some());
                weight.filter(|_| out.edge_weight.is("weight") || out.edge_weight.is_found)
            }
        };
        let weight =
            weight.map(text).transpose()?.and_then(|weight| PendingWeight::new(&weight, line, ""));
        let [u, v] = ends.map(|end| self.id(end));
        let (u, v) = (u?, v?);
        // The message for a bad weight names the ends.
        let is_bad = weight.as_ref().is_some_and(|weight| weight.into_weight().is_err());
        let ends = if is_bad { [value::label(&u), value::label(&v)] } else { [&*u, &*v] };
        self.ends.push(ends, weight.as_ref(), line)
    }

    fn id<'a>(&mut self, mut end: &'a str) -> Result<std::borrow::Cow<'a, str>> {
        // Once d3 has drawn a graph, each end is a copy of its node.
        if end.starts_with('{') {
            let id = Fields::of(end)?.get(&["id", "index", "name"]);
            end = id.ok_or_else(|| Fault::new("an end of this link has no id"))?;
        }
        self.has_quoted_end |= end.starts_with('"');
        self.are_given = true;
        value::id(end)
    }

    /// `[u, v]`, perhaps with a weight or attributes.
    pub(super) fn add_pair(&mut self, list: &str, line: u64, out: &mut Collector) -> Result<()> {
        match items(list)?[..] {
            [u, v] => self.add([u, v], None, line, out),
            [u, v, data] if !data.starts_with('[') || !u.starts_with('[') => {
                self.add([u, v], Some(data), line, out)
            }
            // networkx puts a multigraph's key before the attributes.
            [u, v, _, data] if data.starts_with('{') => self.add([u, v], Some(data), line, out),
            _ => fail!("a link that is a list must hold its two ends"),
        }
    }

    /// A vertex, and a list or an object of its neighbours.
    pub(super) fn add_neighbors(
        &mut self,
        u: &str,
        Placed(list, line): Placed,
        out: &mut Collector,
    ) -> Result<()> {
        out.lists_edges_twice = true;
        let vertex = self.id(u)?;
        self.ends.add(&vertex, line)?;
        let mut neighbors = neighbors(list)?;
        // pandas writes a matrix as objects that have every vertex, and zero for no edge.
        if list.starts_with('{') && neighbors.iter().any(|(v, _)| v == u) {
            neighbors.retain(|(_, data)| {
                data.is_none_or(|data| !matches!(numbers::entry(data), Ok(None)))
            });
        }
        neighbors.iter().try_for_each(|(v, data)| self.add([u, v], *data, line, out))
    }

    pub(super) fn add_columns(
        &mut self,
        [sources, targets]: [&[&str]; 2],
        weights: &[&str],
        line: u64,
        out: &mut Collector,
    ) -> Result<()> {
        let mut lengths = [targets.len()].into_iter().chain(Some(weights.len()).filter(|&n| n > 0));
        if let Some(other) = lengths.find(|&length| length != sources.len()) {
            let first = counted(sources.len() as u64, "item");
            return Err(Fault::of_file(format!(
                "one list of the links has {first}, and another {other}"
            )));
        }
        self.are_given = true;
        (0..sources.len()).try_for_each(|at| {
            self.add([sources[at], targets[at]], weights.get(at).copied(), line, out)
        })
    }

    /// The members of an object that has no list of links. Does nothing if they are no graph.
    pub(super) fn add_members(
        &mut self,
        all: &[(&str, Placed)],
        vertex: &dyn Fn(usize) -> String,
        has_nodes: bool,
        out: &mut Collector,
    ) -> Result<()> {
        // Two lists of ends may well have a vertex called `source`.
        let keys: HashSet<&str> =
            all.iter().map(|&(key, _)| key).filter(|key| !END_NAMES[0].contains(key)).collect();
        let is_key = |(end, _): &(String, _)| {
            text(end).is_ok_and(|end| keys.contains(value::canonical(&end)) || keys.contains(&*end))
        };
        let is_list = |value: &str| value.starts_with(['[', '{']) || value == "null";
        let are_lists = !all.is_empty() && all.iter().all(|(_, value)| is_list(value.0));
        let is_linked = are_lists
            && all
                .iter()
                .any(|(_, value)| neighbors(value.0).is_ok_and(|list| list.iter().any(is_key)));
        let find = |name: &str| {
            let is_it = |key: &str| key.replace(['_', '-'], "").eq_ignore_ascii_case(name);
            all.iter()
                .find(|(key, value)| !is_linked && is_it(key) && value.0.starts_with(['[', '{']))
                .copied()
        };
        let weights = all
            .iter()
            .filter(|(_, value)| !is_linked && value.0.starts_with(['[', '{']))
            .find(|(key, _)| {
                out.edge_weight.matches(key)
                    || out.edge_weight.is("weight") && ["weights", "edge_weight"].contains(key)
            });
        let weights = weights.map_or(Ok(Vec::new()), |(_, value)| column(value.0))?;

        if let Some([u, v]) = END_NAMES.iter().find_map(|[u, v]| Some([find(u)?.1, find(v)?.1])) {
            self.add_columns([&column(u.0)?, &column(v.0)?], &weights, u.1, out)
        } else if let Some((key, Placed(inner, line))) = WRAPPERS.into_iter().find_map(find) {
            if inner.starts_with('{') {
                let inner = members(inner)?;
                let inner: Vec<_> =
                    inner.iter().map(|(key, value)| (&**key, Placed(value, line))).collect();
                return self.add_members(&inner, vertex, false, out);
            }
            let (key, rows) = (key.to_ascii_lowercase(), items(inner)?);
            let rows: Vec<_> = rows.into_iter().map(|row| Placed(row, line)).collect();
            let is_square = rows.iter().all(|row| {
                items(row.0).is_ok_and(|cells| cells.len() == rows.len() && !row.0.contains('{'))
            });
            match rows[..] {
                _ if !rows.iter().all(|row| row.0.starts_with('[')) => Ok(()),
                [u, v] if key.ends_with("index") => {
                    self.add_columns([&items(u.0)?, &items(v.0)?], &weights, line, out)
                }
                _ if key.starts_with(['a', 'n']) && !is_square => {
                    (0..rows.len()).try_for_each(|u| self.add_neighbors(&vertex(u), rows[u], out))
                }
                _ => self.add_rows(&rows, vertex, key.starts_with('e'), out),
            }
        } else if is_linked {
            self.add_lists(all, out)
        } else if let Some(links) =
            all.iter().map(|&(_, link)| Some((ends(link.0)?, link))).collect::<Option<Vec<_>>>()
        {
            links
                .into_iter()
                .try_for_each(|(ends, link)| link.check(self.add(ends, Some(link.0), link.1, out)))
        } else if !has_nodes && all.iter().all(|&(key, list)| may_be_neighbors(key, list.0)) {
            self.add_lists(all, out)?;
            if self.ends.len() > 0 {
                out.warn("read each key as a vertex, though no neighbour is a key".into());
            }
            Ok(())
        } else {
            Ok(())
        }
    }

    fn add_lists(&mut self, all: &[(&str, Placed)], out: &mut Collector) -> Result<()> {
        all.iter()
            .try_for_each(|&(key, list)| list.check(self.add_neighbors(&quoted(key), list, out)))
    }
}

/// pandas writes a column as an object, with a key for each row.
fn column(value: &str) -> Result<Vec<&str>> {
    match value.starts_with('{') {
        true => Ok(members(value)?.into_iter().map(|member| member.1).collect()),
        false => items(value),
    }
}

fn ends(link: &str) -> Option<[&str; 2]> {
    Fields::of(link).ok()?.ends(false)
}

/// Any settings would pass for an object of weights whose neighbours are no keys.
fn may_be_neighbors(key: &str, list: &str) -> bool {
    let has_attributes =
        |(_, data): &(_, Option<&str>)| data.is_some_and(|data| data.starts_with('{'));
    !["edges", "links"].contains(&key)
        && neighbors(list)
            .is_ok_and(|found| list.starts_with('[') || found.iter().all(has_attributes))
}

/// Each neighbour as a JSON value, with its weight or its attributes.
pub(super) fn neighbors(list: &str) -> Result<Vec<(String, Option<&str>)>> {
    let is_data =
        |data: &str| data.starts_with('{') || is_numeric(data) || ["null", "true"].contains(&data);
    let neighbor = |item| {
        Ok(match (str::as_bytes(item)[0], item) {
            (b'{', object) => {
                match Fields::of(object)?.get(&["id", "target", "to", "node", "vertex", "name"]) {
                    Some(id) => (id.to_owned(), Some(object)),
                    None => fail!("a neighbour that is an object must have an id"),
                }
            }
            (b'[', pair) => match items(pair)?[..] {
                [id, data] if is_data(data) => (id.to_owned(), Some(data)),
                _ => fail!("a neighbour that is a list must hold an id and a weight"),
            },
            (_, "null") => fail!("null is no neighbour"),
            (_, id) => (id.to_owned(), None),
        })
    };
    match list.as_bytes()[0] {
        b'[' => items(list)?.into_iter().map(neighbor).collect(),
        b'{' => members(list)?
            .into_iter()
            .map(|(key, data)| match data {
                _ if is_data(data) => Ok((quoted(&key), Some(data).filter(|&data| data != "true"))),
                _ => fail!("a neighbour under a key must have a weight or an object"),
            })
            .collect(),
        _ if list == "null" => Ok(Vec::new()),
        _ => fail!("the neighbours must be a list or an object"),
    }
}
