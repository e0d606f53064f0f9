//! What all vertices of a run have in common.

use super::Epsilon;
use super::bounds::Extremes;
use super::exact::Unit;
use crate::graph::Graph;
use crate::wire::{Code, Codec};

#[derive(Debug)]
pub(super) struct Rules {
    pub(super) epsilon: Epsilon,
    pub(super) weight_code: Code,
    pub(super) degree_code: Code,
    pub(super) t_code: Code,
    /// For the fractions of section 3.
    pub(super) amount_code: Code,
    /// Turns amounts into those fractions, and back.
    pub(super) wire: Unit,
    /// Turns amounts into the user's units. No decision reads it.
    pub(super) shown: Unit,
}

impl Rules {
    pub(super) fn new(graph: &Graph, extremes: Extremes, epsilon: Epsilon, codec: Codec) -> Self {
        let [weight_code, degree_code, t_code] = extremes.codes(codec);
        let amount_code = codec.code(u128::MAX);
        let (wire, shown) = (Unit::new(epsilon, &1.into()), Unit::new(epsilon, graph.scale()));
        Self { epsilon, weight_code, degree_code, t_code, amount_code, wire, shown }
    }
}
