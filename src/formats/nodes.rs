//! For formats that list nodes apart from edges: what a node is called, and what an edge's ends
//! mean, is known only once all nodes are read.

use foldhash::{HashMap, HashSet};

use super::collector::{Collector, Handle, PendingWeight, link_pending};
use super::error::{Fault, Result, shown, try_push};
use crate::graph::{GraphBuilder, GraphError, MAX_VERTICES, normalized};

#[derive(Default)]
pub(super) struct Node {
    pub(super) line: u64,
    pub(super) id: Option<Box<str>>,
    pub(super) name: Option<Box<str>>,
    /// More than one is an error, unless they are equal.
    pub(super) weights: Vec<PendingWeight>,
}

impl Node {
    /// Makes the node a vertex.
    pub(super) fn add(&self, label: &str, out: &mut Collector) -> Result<Handle> {
        let vertex = out.graph.add(label).map_err(|error| Fault::from(error).at(self.line))?;
        self.weights.iter().try_for_each(|weight| out.weigh_pending(vertex, weight))?;
        Ok(vertex)
    }
}

pub(super) fn push(nodes: &mut Vec<Node>, mut node: Node) -> Result<()> {
    if nodes.len() == MAX_VERTICES {
        return Err(GraphError::TooManyVertices.into());
    }
    node.weights.shrink_to_fit();
    try_push(nodes, node)
}

/// The first label that would fall together with an earlier one.
pub(super) fn first_repeat<'a>(labels: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let mut seen = HashSet::default();
    labels.into_iter().find(|label| !seen.insert(normalized(label)))
}

/// Makes vertices of the nodes, of which the graph has `count`. They are called by their names if
/// every one has a name of its own, and else by their ids.
pub(super) fn add_all(nodes: &[Node], count: usize, out: &mut Collector) -> Result<Vec<Handle>> {
    let names = || nodes.iter().filter_map(|node| node.name.as_deref()).filter(|n| !n.is_empty());
    let obstacle = match first_repeat(names()) {
        Some(name) => Some(format!("two of them have the label {}", shown(name))),
        None => (names().count() < count).then(|| "not all of them have a label".to_owned()),
    };
    let loses_name =
        |node: &Node| node.name.as_ref().is_some_and(|n| !n.is_empty()) && node.name != node.id;
    if let Some(obstacle) = obstacle.as_ref().filter(|_| nodes.iter().any(loses_name)) {
        out.warn(format!("named the vertices by their ids, since {obstacle}"));
    }
    let add = |node: &Node| {
        let label = if obstacle.is_none() { &node.name } else { &node.id };
        node.add(label.as_deref().unwrap_or(""), out)
    };
    nodes.iter().map(add).collect()
}

/// Edges whose ends are still the file's words for them.
#[derive(Default)]
pub(super) struct PendingEdges {
    /// The graph whose vertices are those words.
    graph: GraphBuilder,
    /// Each word once, with the line where it first stands.
    words: Vec<(Handle, u64)>,
}

impl PendingEdges {
    pub(super) fn push(
        &mut self,
        [u, v]: [&str; 2],
        weight: Option<&PendingWeight>,
        line: u64,
    ) -> Result<()> {
        let ends = [self.add(u, line)?, self.add(v, line)?];
        link_pending(&mut self.graph, ends, weight)
    }

    /// Adds an end that may have no edge.
    pub(super) fn add(&mut self, word: &str, line: u64) -> Result<Handle> {
        let handle = self.graph.add(word)?;
        if self.graph.vertex_count() > self.words.len() as u64 {
            try_push(&mut self.words, (handle, line))?;
        }
        Ok(handle)
    }

    pub(super) fn len(&self) -> u64 {
        self.graph.link_count() + self.graph.loop_count()
    }

    /// Each word once, in composed form.
    pub(super) fn words(&self) -> impl Iterator<Item = String> {
        self.words.iter().map(|&(word, _)| self.graph.label(word))
    }

    /// Adds the edges, with the vertex that `find` gives for each word.
    pub(super) fn link(
        self,
        out: &mut Collector,
        mut find: impl FnMut(&str, &mut Collector) -> Result<Handle>,
    ) -> Result<()> {
        let mut vertices = HashMap::default();
        vertices.try_reserve(self.words.len())?;
        for &(word, line) in &self.words {
            vertices
                .insert(word, find(&self.graph.label(word), out).map_err(|fault| fault.at(line))?);
        }
        Ok(out.graph.take_edges(self.graph, |word| vertices[&word])?)
    }
}

/// Makes vertices of nodes that all have ids, and adds the edges between those ids.
pub(super) fn link_by_ids(nodes: &[Node], edges: PendingEdges, out: &mut Collector) -> Result<()> {
    let mut places = HashMap::default();
    places.try_reserve(nodes.len())?;
    for (place, node) in nodes.iter().enumerate() {
        let id = node.id.as_deref().unwrap_or("");
        if places.insert(normalized(id), place).is_some() {
            return Err(Fault::new(format!("a second node has the id {}", shown(id))).at(node.line));
        }
    }
    let vertices = add_all(nodes, nodes.len(), out)?;
    edges.link(out, |id, _| {
        places.get(id).map(|&place| vertices[place]).ok_or_else(|| no_such_node(id))
    })
}

pub(super) fn no_such_node(id: &str) -> Fault {
    Fault::new(format!("an edge ends at {}, but no node has that id", shown(id)))
}
