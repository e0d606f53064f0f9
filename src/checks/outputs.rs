//! The outputs of a run, read as the type that a problem asks for.

use std::borrow::Cow;

use super::Flaw;
use crate::emulator::{Results, Value};
use crate::graph::{Graph, counted, quoted};

/// How many vertices a message lists, and how many characters of an output it shows.
const LISTED: usize = 8;
const SHOWN: usize = 40;

/// Every vertex's output. `expected` says in words what `parse` accepts.
pub(super) fn read<T>(
    graph: &Graph,
    results: &dyn Results,
    expected: &str,
    parse: impl Fn(&Value) -> Option<T>,
) -> Result<Vec<T>, Flaw> {
    let read_one = |vertex| {
        let output = results.answer(vertex);
        parse(&output).ok_or_else(|| {
            let found = match output.is_null() {
                true => "has no output".into(),
                false => format!("outputs {}", shortened(output.to_json())),
            };
            let cause =
                format!("vertex {} {found}, but must output {expected}", name(graph, vertex));
            Flaw::new(cause, [vertex])
        })
    };
    graph.vertices().map(read_one).collect()
}

/// For each vertex, whether it says that it is in the set.
pub(super) fn read_set(graph: &Graph, results: &dyn Results) -> Result<Vec<bool>, Flaw> {
    read(graph, results, "true or false", Value::as_bool)
}

/// A natural number or null, as a parser for [`read`].
pub(super) fn count_or_null(output: &Value) -> Option<Option<u64>> {
    if output.is_null() { Some(None) } else { output.as_count().map(Some) }
}

/// The slot of a port that a vertex named in its output.
pub(super) fn slot(graph: &Graph, vertex: usize, port: u64) -> Result<usize, Flaw> {
    let slot = usize::try_from(port).ok().and_then(|port| graph.slots(vertex).nth(port));
    slot.ok_or_else(|| {
        let (name, ports) = (name(graph, vertex), counted(graph.degree(vertex), "port"));
        let cause = format!("vertex {name} names port {port}, but has {ports}, numbered from 0");
        Flaw::new(cause, [vertex])
    })
}

/// The first edge whose ends pass the test. Unlike [`Graph::edges`], it sorts nothing.
pub(super) fn find_edge(
    graph: &Graph,
    test: impl Fn(usize, usize) -> bool,
) -> Option<(usize, usize)> {
    let mut edges = graph.vertices().flat_map(|u| graph.neighbors(u).map(move |v| (u, v)));
    edges.find(|&(u, v)| u < v && test(u, v))
}

/// A vertex, for a message.
pub(super) fn name(graph: &Graph, vertex: usize) -> Cow<'_, str> {
    quoted(graph.label(vertex))
}

/// An edge, for a message.
pub(super) fn edge_name(graph: &Graph, u: usize, v: usize) -> String {
    format!("{} – {}", name(graph, u), name(graph, v))
}

/// The first few of some vertices, for a message.
pub(super) fn names(graph: &Graph, vertices: &[usize]) -> String {
    let few: Vec<_> = vertices.iter().take(LISTED).map(|&vertex| name(graph, vertex)).collect();
    match vertices.len() - few.len() {
        0 => few.join(", "),
        more => format!("{} and {}", few.join(", "), counted(more, "other")),
    }
}

/// The start of an output, for a message.
pub(super) fn shortened(mut json: String) -> String {
    if let Some((end, _)) = json.char_indices().nth(SHOWN) {
        json.replace_range(end.., "…");
    }
    json
}
