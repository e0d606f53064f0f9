//! The two variants as programs: what is set up before a run, and judged after it.

use std::sync::Arc;

use super::bounds::{Extremes, iteration_bound};
use super::rules::{Rules, Variant, unit};
use super::section3::Section3;
use super::section4::Section4;
use super::{CoverNode, Epsilon, certificate};
use crate::emulator::{About, Anonymous, Findings, Program, Remedy, RunError, Value, Violation};
use crate::graph::Graph;
use crate::wire::{Codec, log_n};

/// Section 4 of the paper: a (2+ε)-approximate weighted vertex cover in the CONGEST model.
///
/// A finished run has the [facts](Findings::get) `cover_size`, `cover_weight`, `lower_bound`,
/// `certified_ratio` and `max_iterations`.
#[derive(Clone, Debug)]
pub struct VertexCover {
    rules: Arc<Rules<Section4>>,
    extremes: Extremes,
}

/// Section 3 of the paper: the same algorithm with real fractions on the wire, which can outgrow
/// any O(log n) budget. It has the facts of [`VertexCover`].
#[derive(Clone, Debug)]
pub struct VertexCoverLocal {
    rules: Arc<Rules<Section3>>,
    extremes: Extremes,
}

impl VertexCover {
    /// The program for this graph. The graph gives the widths of the `fixed` codec, the proven
    /// bounds, and the units in which results are shown.
    pub fn new(graph: &Graph, epsilon: Epsilon, codec: Codec) -> Self {
        let extremes = Extremes::of(graph);
        let rules = Rules::new(extremes.codes(codec), graph, epsilon, codec).into();
        Self { rules, extremes }
    }
}

impl VertexCoverLocal {
    /// The program for this graph. The `fixed` codec is refused, as no width is known in advance.
    pub fn new(graph: &Graph, epsilon: Epsilon, codec: Codec) -> Result<Self, RunError> {
        if codec == Codec::Fixed {
            return Err(RunError::Refused(
                "vertex-cover-local cannot use the fixed codec, since no width is known in advance \
                 for its fractions; use gamma or delta"
                    .into(),
            ));
        }
        let variant = Section3 { code: codec.code(u128::MAX), unit: unit(epsilon) };
        let rules = Rules::new(variant, graph, epsilon, codec).into();
        Ok(Self { rules, extremes: Extremes::of(graph) })
    }
}

impl Program for VertexCover {
    type Knows = Anonymous;
    type Node = CoverNode<Section4>;

    fn about(&self) -> About {
        let bits = self.extremes.proven_max_bits(self.rules.epsilon, self.rules.codec);
        self.rules.about("vertex-cover", self.extremes.max_degree).with_proven_max_bits(bits)
    }

    fn node(&self, me: Anonymous) -> Self::Node {
        CoverNode::new(&self.rules, me)
    }

    fn check(&self, graph: &Graph, nodes: &[Self::Node], _: u32) -> Result<Findings, String> {
        self.rules.check(graph, nodes)
    }

    fn columns(&self, graph: &Graph, vertex: usize, node: &Self::Node) -> Vec<(String, Value)> {
        self.rules.columns(graph.degree(vertex), node)
    }

    fn advice(&self, graph: &Graph, violation: &Violation) -> Option<String> {
        let bits_with = |codec| self.extremes.proven_max_bits(self.rules.epsilon, codec);
        let least = bits_with(self.rules.codec)?;
        let mut advice = String::new();
        let weight_bits = self.extremes.max_weight.max(1).ilog2() + 1;
        let log_n = log_n(graph.vertex_count());
        // A t is at most the ratio of two weights.
        if violation.kind == "weight"
            || violation.kind == "short" && u64::from(weight_bits) > 2 * log_n
        {
            let scaled = match graph.scale().bits() {
                1 => String::new(),
                2..64 => {
                    format!(" once all are multiplied by {} to make them whole", graph.scale())
                }
                _ => " once all are scaled to whole numbers".into(),
            };
            advice = format!(
                "The paper assumes weights of O(log n) bits. Here ⌈log₂ n⌉ is {log_n}, and the largest \
                 weight has {weight_bits} bits{scaled}. ",
            );
        }
        Some(advice + &format!("No message of this run can be longer than {least} bits."))
    }

    fn remedies(&self) -> Vec<Remedy> {
        let bits = |codec| self.extremes.proven_max_bits(self.rules.epsilon, codec);
        Codec::ALL.iter().filter_map(|&codec| Some(Remedy::Codec(codec, bits(codec)?))).collect()
    }

    fn answer(&self, node: &Self::Node) -> Value {
        node.in_cover().into()
    }
}

impl Program for VertexCoverLocal {
    type Knows = Anonymous;
    type Node = CoverNode<Section3>;

    fn about(&self) -> About {
        self.rules.about("vertex-cover-local", self.extremes.max_degree).with_proven_max_bits(None)
    }

    fn node(&self, me: Anonymous) -> Self::Node {
        CoverNode::new(&self.rules, me)
    }

    fn check(&self, graph: &Graph, nodes: &[Self::Node], _: u32) -> Result<Findings, String> {
        self.rules.check(graph, nodes)
    }

    fn columns(&self, graph: &Graph, vertex: usize, node: &Self::Node) -> Vec<(String, Value)> {
        self.rules.columns(graph.degree(vertex), node)
    }

    fn answer(&self, node: &Self::Node) -> Value {
        node.in_cover().into()
    }

    fn remedies(&self) -> Vec<Remedy> {
        vec![Remedy::Algorithm("vertex-cover")]
    }

    fn advice(&self, _: &Graph, violation: &Violation) -> Option<String> {
        let bits = self.extremes.proven_max_bits(self.rules.epsilon, self.rules.codec)?;
        let too = match bits > violation.budget {
            true => " That is over this budget too: the paper assumes weights of O(log n) bits.",
            false => "",
        };
        Some(format!(
            "Section 3 sends amounts as fractions, whose denominators collect the degrees of all who \
             paid before. Section 4 sends whole numbers, here of at \
             most {bits} bits.{too}"
        ))
    }
}

impl<V: Variant> Rules<V> {
    fn about(&self, name: &str, max_degree: usize) -> About {
        let facts =
            ["cover_size", "cover_weight", "lower_bound", "certified_ratio", "max_iterations"];
        let about = About::new(name)
            .with_parameter("epsilon", self.epsilon)
            .with_parameter("codec", self.codec)
            .with_time_bound("max_iterations", "iteration_bound");
        let about = About { has_payments: true, ..about };
        let about = facts.iter().fold(about, |about, fact| about.with_figure(fact, Value::NULL));
        about.with_figure("iteration_bound", iteration_bound(max_degree, self.epsilon, V::VAULTS))
    }

    fn check(&self, graph: &Graph, nodes: &[CoverNode<V>]) -> Result<Findings, String> {
        let claim = |vertex: usize| (nodes[vertex].in_cover, &nodes[vertex].remaining);
        let findings = certificate::check(graph, self.epsilon, &self.shown_unit, claim)?;
        Ok(findings
            .fact("max_iterations", nodes.iter().map(CoverNode::iterations).max().unwrap_or(0)))
    }

    fn columns(&self, degree: usize, node: &CoverNode<V>) -> Vec<(String, Value)> {
        vec![
            ("in_cover".into(), node.in_cover().into()),
            ("iterations".into(), node.iterations().into()),
            ("iteration_bound".into(), iteration_bound(degree, self.epsilon, V::VAULTS).into()),
            ("remaining".into(), node.remaining().into()),
        ]
    }
}
