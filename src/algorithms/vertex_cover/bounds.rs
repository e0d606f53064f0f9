//! What is known before a run: the longest message, and the most iterations.

use super::Epsilon;
use crate::graph::Graph;
use crate::wire::{Code, Codec};

/// The largest value that each field of section 4 can have in a graph.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extremes {
    pub(super) max_weight: u128,
    /// ⌊Wmax / Wmin⌋.
    weight_ratio: u128,
    pub(super) max_degree: usize,
    vertices: usize,
}

impl Extremes {
    pub(super) fn of(graph: &Graph) -> Self {
        let weights = || graph.vertices().map(|vertex| graph.wire_weight(vertex));
        let max_weight = weights().max().unwrap_or(0);
        Self {
            max_weight,
            weight_ratio: max_weight / weights().filter(|&weight| weight > 0).min().unwrap_or(1),
            max_degree: graph.max_degree(),
            vertices: graph.vertex_count(),
        }
    }

    /// The codes of a weight, a degree and a t.
    pub(super) fn codes(self, codec: Codec) -> [Code; 3] {
        let max_degree = self.vertices.saturating_sub(1) as u128;
        [self.max_weight, max_degree, self.weight_ratio].map(|largest| codec.code(largest))
    }

    /// No message of section 4 is longer. A graph with no edge has no message to bound.
    pub(super) fn proven_max_bits(self, epsilon: Epsilon, codec: Codec) -> Option<u64> {
        // A budget is below a request, which is at most a neighbour's vault, and at most the bank.
        let (numerator, denominator) = epsilon.units_in_weight();
        let max_t = self.weight_ratio.min((numerator / u64::from(denominator) - 1).into());
        let [weight, degree, t] = self.codes(codec);
        let longest = weight.length(self.max_weight).max(degree.length(self.max_degree as u128));
        (self.max_degree > 0).then(|| longest.max(1 + t.length(max_t)))
    }
}

/// Lemma 3.3, rounded down: h·K/ε′ + log d / log K, where h vaults make the threshold.
///
/// The lemma holds for any K > 1, so the bound at Δ holds for every vertex. It is only reported,
/// and libm gives the same digits on every platform.
pub(super) fn iteration_bound(degree: usize, epsilon: Epsilon, vaults: u64) -> u64 {
    if degree == 0 {
        return 0;
    }
    let log = libm::log2(degree as f64);
    let k = if degree <= 16 { degree as f64 + 1.0 } else { log / libm::log2(log) };
    let (numerator, denominator) = epsilon.units_in_weight();
    ((vaults * numerator / 2) as f64 * k / f64::from(denominator) + log / libm::log2(k)) as u64
}
