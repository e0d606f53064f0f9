//! The two variants as programs: what is set up before a run, and judged after it.

use std::sync::Arc;

use super::audit::{Audit, Section};
use super::bounds::{Extremes, iteration_bound};
use super::node::node;
use super::rules::Rules;
use super::{CoverNode, Epsilon, Section3, Section4, certificate};
use crate::emulator::{
    About, Anonymous, Auditor, Findings, Program, Remedy, RunError, Value, Violation,
};
use crate::graph::Graph;
use crate::wire::{Codec, log_n};

/// Section 4 of the paper: a (2+ε)-approximate weighted vertex cover in the CONGEST model.
///
/// A finished run has the [facts](Findings::get) `cover_size`, `cover_weight`, `lower_bound`,
/// `certified_ratio` and `max_iterations`. A run works them out from its messages, and holds the
/// nodes to them. [`Program::check`] alone sees no message, so it takes the nodes' word.
#[derive(Clone, Debug)]
pub struct VertexCover(Common);

/// Section 3 of the paper: the same algorithm with real fractions on the wire, which can outgrow
/// any O(log n) budget. It has the facts of [`VertexCover`].
#[derive(Clone, Debug)]
pub struct VertexCoverLocal(Common);

#[derive(Clone, Debug)]
struct Common {
    section: Section,
    codec: Codec,
    extremes: Extremes,
    rules: Arc<Rules>,
}

impl VertexCover {
    /// The program for this graph. The graph gives the widths of the `fixed` codec, the proven
    /// bounds, and the units in which results are shown.
    pub fn new(graph: &Graph, epsilon: Epsilon, codec: Codec) -> Self {
        Self(Common::new(Section::Four, graph, epsilon, codec))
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
        Ok(Self(Common::new(Section::Three, graph, epsilon, codec)))
    }
}

/// The methods of [`Program`] that are the same in both sections.
macro_rules! in_common {
    () => {
        type Knows = Anonymous;

        fn node(&self, me: Anonymous) -> Self::Node {
            node(&self.0.rules, me)
        }

        fn auditor(&self, graph: &Graph) -> Option<Box<dyn Auditor<Self::Node>>> {
            Some(Box::new(Audit::new(graph, &self.0.rules, self.0.section)))
        }

        fn check(&self, graph: &Graph, nodes: &[Self::Node], _: u32) -> Result<Findings, String> {
            certificate::check(graph, &self.0.rules, nodes, |v| nodes[v].state().remaining)
        }

        fn answer(&self, node: &Self::Node) -> Value {
            node.in_cover().into()
        }

        fn columns(&self, graph: &Graph, vertex: usize, node: &Self::Node) -> Vec<(String, Value)> {
            vec![
                ("in_cover".into(), node.in_cover().into()),
                ("iterations".into(), node.iterations().into()),
                ("iteration_bound".into(), self.0.iteration_bound(graph.degree(vertex)).into()),
                ("remaining".into(), node.remaining().into()),
            ]
        }
    };
}

impl Program for VertexCover {
    type Node = CoverNode<Section4>;
    in_common!();

    fn about(&self) -> About {
        self.0.about("vertex-cover").with_proven_max_bits(self.0.section4_bits(self.0.codec))
    }

    fn advice(&self, graph: &Graph, violation: &Violation) -> Option<String> {
        let least = self.0.section4_bits(self.0.codec)?;
        let mut advice = String::new();
        let weight_bits = self.0.extremes.max_weight.max(1).ilog2() + 1;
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
        let remedy = |codec| Some(Remedy::Codec(codec, self.0.section4_bits(codec)?));
        Codec::ALL.into_iter().filter_map(remedy).collect()
    }
}

impl Program for VertexCoverLocal {
    type Node = CoverNode<Section3>;
    in_common!();

    fn about(&self) -> About {
        self.0.about("vertex-cover-local").with_proven_max_bits(None)
    }

    fn remedies(&self) -> Vec<Remedy> {
        vec![Remedy::Algorithm("vertex-cover")]
    }

    fn advice(&self, _: &Graph, violation: &Violation) -> Option<String> {
        let bits = self.0.section4_bits(self.0.codec)?;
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

impl Common {
    fn new(section: Section, graph: &Graph, epsilon: Epsilon, codec: Codec) -> Self {
        let extremes = Extremes::of(graph);
        Self { section, codec, extremes, rules: Rules::new(graph, extremes, epsilon, codec).into() }
    }

    fn about(&self, name: &str) -> About {
        let about = About { has_payments: true, ..About::new(name) }
            .with_parameter("epsilon", self.rules.epsilon)
            .with_parameter("codec", self.codec)
            .with_time_bound("max_iterations", "iteration_bound");
        ["cover_size", "cover_weight", "lower_bound", "certified_ratio", "max_iterations"]
            .iter()
            .fold(about, |about, fact| about.with_figure(fact, Value::NULL))
            .with_figure("iteration_bound", self.iteration_bound(self.extremes.max_degree))
    }

    fn section4_bits(&self, codec: Codec) -> Option<u64> {
        self.extremes.proven_max_bits(self.rules.epsilon, codec)
    }

    fn iteration_bound(&self, degree: usize) -> u64 {
        let vaults = if self.section == Section::Four { 2 } else { 1 };
        iteration_bound(degree, self.rules.epsilon, vaults)
    }
}
