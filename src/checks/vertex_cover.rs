//! Vertex cover: every edge has an end in the set.

use num_traits::Zero;

use super::outputs::{edge_name, find_edge, read_set};
use super::{Flaw, optimum};
use crate::emulator::{Findings, Results, approximately};
use crate::graph::{Graph, counted};

pub(super) fn judge(graph: &Graph, results: &dyn Results) -> Result<Findings, Flaw> {
    let in_cover = read_set(graph, results)?;
    if let Some((u, v)) = find_edge(graph, |u, v| !in_cover[u] && !in_cover[v]) {
        let cause = format!("the edge {} has no end in the cover", edge_name(graph, u, v));
        return Err(Flaw::new(cause, [u, v]));
    }
    let cover = || graph.vertices().filter(|&vertex| in_cover[vertex]);
    let (size, weight) = (cover().count(), graph.weight_of(cover()));
    let optimum = optimum::least_cover_weight(graph);
    let ratio = optimum.as_ref().filter(|least| !least.is_zero()).map(|least| &weight / least);
    let quality = match (&optimum, &ratio) {
        (None, _) => {
            format!("; the optimum is only found up to {} vertices", optimum::MAX_VERTICES)
        }
        (Some(least), _) if *least == weight => ", which is optimal".into(),
        (Some(_), None) => ", where the optimum is 0".into(),
        (Some(least), Some(ratio)) => {
            format!(", {} times the optimum of {}", approximately(ratio), approximately(least))
        }
    };
    let (vertices, shown) = (counted(size, "vertex"), approximately(&weight));
    Ok(Findings::new()
        .line("Check", format!("a vertex cover of {vertices} and weight {shown}{quality}"))
        .fact("cover_size", size)
        .fact("cover_weight", weight)
        .fact("optimum", optimum)
        .fact("ratio", ratio))
}
