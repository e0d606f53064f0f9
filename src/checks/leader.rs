//! Leader election: each component agrees on the id of one of its own vertices.

use super::Flaw;
use super::outputs::{find_edge, name, read};
use crate::emulator::{Findings, Results, Setup, Value};
use crate::graph::grouped;

pub(super) fn judge(setup: &Setup, results: &dyn Results) -> Result<Findings, Flaw> {
    let graph = setup.graph;
    let votes = read(graph, results, "an id", Value::as_count)?;
    if let Some((u, v)) = find_edge(graph, |u, v| votes[u] != votes[v]) {
        let (first, second) = (name(graph, u), name(graph, v));
        let ids = format!("the ids {} and {}", votes[u], votes[v]);
        let cause = format!("the neighbours {first} and {second} disagree: they output {ids}");
        return Err(Flaw::new(cause, [u, v]));
    }
    let id = |vertex| setup.id(vertex) as u64;
    let leaders: Vec<usize> = graph.vertices().filter(|&v| votes[v] == id(v)).collect();
    if let Some(lost) = graph.distances(leaders.iter().copied()).iter().position(Option::is_none) {
        let owner = graph.vertices().find(|&vertex| id(vertex) == votes[lost]);
        let whose = owner.map_or("no vertex".into(), |owner| {
            format!("{}, in another component", name(graph, owner))
        });
        let (name, vote) = (name(graph, lost), votes[lost]);
        let cause = format!("vertex {name} outputs the id {vote}, which belongs to {whose}");
        return Err(Flaw::new(cause, [lost].into_iter().chain(owner)));
    }
    let sentence = match leaders[..] {
        [one] => format!("all agree on the leader {}, whose id is {}", name(graph, one), id(one)),
        _ => format!("each of {} components agrees on a leader", grouped(leaders.len())),
    };
    Ok(Findings::new().line("Check", sentence).fact("leaders", leaders.len()))
}
