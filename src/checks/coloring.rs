//! Colouring: neighbours differ, and at most Δ + 1 colours are used.

use foldhash::HashMap;

use super::Flaw;
use super::outputs::{find_edge, name, names, read, shortened};
use crate::emulator::{Findings, Results, Value};
use crate::graph::{Graph, counted, grouped};

pub(super) fn judge(graph: &Graph, results: &dyn Results) -> Result<Findings, Flaw> {
    let colors = read(graph, results, "a natural number", digits)?;
    if let Some((u, v)) = find_edge(graph, |u, v| colors[u] == colors[v]) {
        let (first, second, color) = (name(graph, u), name(graph, v), shortened(colors[u].clone()));
        let cause = format!("the neighbours {first} and {second} both have colour {color}");
        return Err(Flaw::new(cause, [u, v]));
    }
    let mut first_with = HashMap::default();
    for (vertex, color) in colors.iter().enumerate() {
        first_with.entry(color).or_insert(vertex);
    }
    let (used, allowed) = (first_with.len(), graph.max_degree() + 1);
    let (count, limit) = (counted(used, "colour"), grouped(allowed));
    if used > allowed {
        let mut all_different: Vec<usize> = first_with.into_values().collect();
        all_different.sort_unstable();
        all_different.truncate(allowed + 1);
        let names = names(graph, &all_different);
        let cause = format!("{count} are used, but Δ + 1 is {limit}: vertices {names} all differ");
        return Err(Flaw::new(cause, all_different));
    }
    let sentence = format!("a proper colouring with {count}, where Δ + 1 is {limit}");
    Ok(Findings::new().line("Check", sentence).fact("colors", used))
}

/// A colour is only compared, so it stays text and can be of any size.
fn digits(output: &Value) -> Option<String> {
    Some(output.to_json()).filter(|json| json.bytes().all(|byte| byte.is_ascii_digit()))
}
