//! Section 2: why the result is a cover within 2 + ε of the optimum, checked exactly.
//!
//! Every payment δ over an edge lowers both its ends, so Σ δ is half of all the weight that was
//! given up. If no vertex gave up more than it had, Σ δ is a lower bound on every cover.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::CoverNode;
use super::exact::{Amount, EPSILON_PRIME, Share};
use super::rules::Rules;
use crate::emulator::{Findings, approximately};
use crate::graph::{Graph, grouped, quoted};

/// Judges the nodes' cover, given each vertex's weight less its payments.
pub(super) fn check<'a, V>(
    graph: &Graph,
    rules: &Rules,
    nodes: &[CoverNode<V>],
    left: impl Fn(usize) -> &'a Amount,
) -> Result<Findings, String> {
    let name = |vertex| quoted(graph.label(vertex));
    let in_cover: Vec<bool> = nodes.iter().map(CoverNode::in_cover).collect();
    for u in graph.vertices() {
        if *left(u) < Share::of(0) {
            return Err(format!("vertex {} paid more than its weight", name(u)));
        }
        if in_cover[u] && *left(u) > EPSILON_PRIME * graph.wire_weight(u) {
            let name = name(u);
            return Err(format!(
                "vertex {name} joined the cover before it paid 1 − ε′ of its weight"
            ));
        }
        if !in_cover[u]
            && let Some(v) = graph.neighbors(u).find(|&v| !in_cover[v])
        {
            return Err(format!("the edge {} – {} has no end in the cover", name(u), name(v)));
        }
    }
    let cover = || graph.vertices().filter(|&vertex| in_cover[vertex]);
    let (size, weight) = (cover().count(), graph.weight_of(cover()));
    let remaining = rules.shown.value(&Amount::total(graph.vertices().map(left)));
    let lower_bound = (graph.total_weight() - remaining) / BigInt::from(2);
    let guarantee = rules.epsilon.to_rational() + BigInt::from(2);
    // Theorem 2.1 says that the checks above imply this one.
    if weight > &guarantee * &lower_bound {
        let [weight, lower_bound] = [&weight, &lower_bound].map(approximately);
        return Err(format!(
            "the cover weighs {weight}, more than 2 + ε = {guarantee} times the lower bound of {lower_bound}"
        ));
    }
    let ratio = (!lower_bound.is_zero()).then(|| &weight / &lower_bound);
    let sentence = match &ratio {
        Some(ratio) => format!(
            "at most {} times the optimum, where 2 + ε = {} was promised",
            decimal_above(ratio),
            approximately(&guarantee),
        ),
        None => "optimal, since it weighs nothing".into(),
    };
    let members = match cover().map(name).take(9).collect::<Vec<_>>().join(", ") {
        few if (1..9).contains(&size) && few.len() <= 30 => format!(": {{{few}}}"),
        _ => String::new(),
    };
    let (some, all) = (grouped(size), grouped(graph.vertex_count()));
    Ok(Findings::new()
        .line(
            "Cover",
            format!("{some} of {all} vertices, weight {}{members}", approximately(&weight)),
        )
        .line(
            "Optimum",
            format!("at least {}, the sum of all payments", approximately(&lower_bound)),
        )
        .line("Certified", sentence)
        .fact("cover_size", size)
        .fact("cover_weight", weight)
        .fact("lower_bound", lower_bound)
        .fact("certified_ratio", ratio)
        .fact("max_iterations", nodes.iter().map(CoverNode::iterations).max().unwrap_or(0)))
}

/// Three decimals, rounded up so that "at most" stays true.
fn decimal_above(ratio: &BigRational) -> String {
    let thousandths: BigInt = (ratio.numer() * 1000 + ratio.denom() - 1) / ratio.denom();
    let decimal = format!("{}.{:03}", &thousandths / 1000, &thousandths % 1000);
    decimal.trim_end_matches('0').trim_end_matches('.').into()
}
