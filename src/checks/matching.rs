//! Maximal matching: partners name each other, and no edge could be added.

use super::Flaw;
use super::outputs::{count_or_null, edge_name, find_edge, name, read, slot};
use crate::emulator::{Findings, Results};
use crate::graph::{Graph, counted};

pub(super) fn judge(graph: &Graph, results: &dyn Results) -> Result<Findings, Flaw> {
    let ports = read(graph, results, "its partner's port, or null", count_or_null)?;
    let mut partners = vec![None; graph.vertex_count()];
    for (vertex, port) in ports.into_iter().enumerate() {
        if let Some(port) = port {
            partners[vertex] = Some(graph.target(slot(graph, vertex, port)?));
        }
    }
    let mut claims = graph.vertices().filter_map(|u| Some((u, partners[u]?)));
    if let Some((u, v)) = claims.find(|&(u, v)| partners[v] != Some(u)) {
        let (asker, asked) = (name(graph, u), name(graph, v));
        let other = partners[v].map_or("no partner".into(), |other| name(graph, other));
        let cause =
            format!("vertex {asker} names {asked} as its partner, but {asked} names {other}");
        return Err(Flaw::new(cause, [u, v].into_iter().chain(partners[v])));
    }
    if let Some((u, v)) = find_edge(graph, |u, v| partners[u].is_none() && partners[v].is_none()) {
        let edge = edge_name(graph, u, v);
        let cause = format!("the matching is not maximal: neither end of {edge} has a partner");
        return Err(Flaw::new(cause, [u, v]));
    }
    let size = partners.iter().flatten().count() / 2;
    let sentence = format!("a maximal matching of {}", counted(size, "edge"));
    Ok(Findings::new().line("Check", sentence).fact("matching_size", size))
}
