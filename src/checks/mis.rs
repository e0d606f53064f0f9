//! Maximal independent set: no two members are neighbours, and no vertex could be added.

use super::Flaw;
use super::outputs::{find_edge, name, read_set};
use crate::emulator::{Findings, Results};
use crate::graph::{Graph, counted};

pub(super) fn judge(graph: &Graph, results: &dyn Results) -> Result<Findings, Flaw> {
    let in_set = read_set(graph, results)?;
    if let Some((u, v)) = find_edge(graph, |u, v| in_set[u] && in_set[v]) {
        let (first, second) = (name(graph, u), name(graph, v));
        let cause = format!("the neighbours {first} and {second} are both in the set");
        return Err(Flaw::new(cause, [u, v]));
    }
    let could_join =
        |&vertex: &usize| !in_set[vertex] && !graph.neighbors(vertex).any(|v| in_set[v]);
    if let Some(vertex) = graph.vertices().find(could_join) {
        let name = name(graph, vertex);
        let cause =
            format!("the set is not maximal: neither vertex {name} nor a neighbour is in it");
        return Err(Flaw::new(cause, [vertex]));
    }
    let size = in_set.iter().filter(|&&is_in| is_in).count();
    let sentence = format!("a maximal independent set of {}", counted(size, "vertex"));
    Ok(Findings::new().line("Check", sentence).fact("set_size", size))
}
