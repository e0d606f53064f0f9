//! Distances: each vertex knows its number of hops from the root.

use super::Flaw;
use super::outputs::{count_or_null, name, read};
use crate::emulator::{Findings, Results, Setup};
use crate::graph::grouped;

pub(super) fn judge(setup: &Setup, results: &dyn Results) -> Result<Findings, Flaw> {
    let (graph, is_root) = (setup.graph, setup.roots());
    let claims = read(graph, results, "its distance from the root, or null", count_or_null)?;
    let truth = graph.distances(graph.vertices().filter(|&vertex| is_root[vertex]));
    let wrong = graph.vertices().filter(|&vertex| claims[vertex] != truth[vertex].map(u64::from));
    // A mistake spreads away from the root, so the nearest one is the most likely cause.
    if let Some(vertex) = wrong.min_by_key(|&vertex| truth[vertex].unwrap_or(u32::MAX)) {
        let claim = claims[vertex].map_or("has no output".into(), |hops| format!("outputs {hops}"));
        let components = graph.components();
        let root = graph.vertices().find(|&v| is_root[v] && components[v] == components[vertex]);
        let fact = match root.zip(truth[vertex]) {
            Some((root, hops)) => {
                format!("is at distance {hops} from the root {}", name(graph, root))
            }
            None => "has no path to the root, and so must output null".into(),
        };
        let cause = format!("vertex {} {claim}, but {fact}", name(graph, vertex));
        return Err(Flaw::new(cause, [vertex]));
    }
    let depth = truth.into_iter().flatten().max().unwrap_or(0);
    let sentence =
        format!("every distance from the root is right; the depth is {}", grouped(depth));
    Ok(Findings::new().line("Check", sentence).fact("depth", depth))
}
