//! The outputs of a run as something to draw: a set of vertices, a set of edges, or colours.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::part::Part;
use crate::algorithms::Algorithm;
use crate::checks::Check;
use crate::emulator::{Outcome, Results, Setup, Value};

/// Light enough for dark text, and distinct under the common kinds of colour blindness for as
/// long as that is possible.
const COLORS: [u32; 12] = [
    0x7fc4f0, 0xffb340, 0x62d0a8, 0xf0a3cb, 0xf7ec6e, 0xb3a0f2, 0xf58a6b, 0xc5ccd6, 0xb5dd5e,
    0xc9a27c, 0xa8f0ee, 0xfcdcc4,
];

/// Vertices and links go by their places in the part.
#[derive(Debug, Default, Serialize)]
pub(super) struct Answers {
    /// What the chosen vertices or links are called.
    pub(super) name: &'static str,
    pub(super) vertices: BTreeSet<usize>,
    /// Each is chosen by its sender, so an edge whose ends agree is here twice.
    pub(super) links: BTreeSet<usize>,
    /// Each vertex's colour, as its number and its paint.
    pub(super) colors: BTreeMap<usize, (String, String)>,
}

impl Answers {
    /// Reads the outputs as the run's problem defines them. One of the wrong type is not drawn.
    pub(super) fn new(setup: &Setup, part: &Part, results: &dyn Results) -> Self {
        let graph = setup.graph;
        let answers: Vec<Value> = part.vertices.iter().map(|&v| results.answer(v)).collect();
        let all = || part.vertices.iter().copied().zip(&answers).enumerate();
        let vertices = |name, is_chosen: &dyn Fn(usize, &Value) -> bool| {
            let chosen = all().filter(|&(_, (vertex, answer))| is_chosen(vertex, answer));
            Self { name, vertices: chosen.map(|(place, _)| place).collect(), ..Self::default() }
        };
        let links = |name, ports: fn(&Value) -> Vec<usize>| {
            let slots = all().flat_map(|(_, (vertex, answer))| {
                ports(answer).into_iter().filter_map(move |port| graph.slots(vertex).nth(port))
            });
            let links = slots.filter_map(|slot| part.slots.binary_search(&slot).ok());
            Self { name, links: links.collect(), ..Self::default() }
        };
        let is_true = |_, answer: &Value| answer.as_bool() == Some(true);
        // A user's checker has no shape of its own, but the algorithm that it judges may.
        let problems = [setup.problem(), Algorithm::of(setup).and_then(Algorithm::problem)];
        match problems.into_iter().find_map(|name| name?.parse().ok()) {
            Some(Check::VertexCover) => vertices("cover", &is_true),
            Some(Check::Mis) => vertices("independent set", &is_true),
            Some(Check::Leader) => vertices("leader", &|v, id| id.parse() == Some(setup.id(v))),
            Some(Check::Matching) => links("matching", |port| Vec::from_iter(port.parse())),
            Some(Check::Mst) => links("tree", |ports| ports.parse().unwrap_or_default()),
            Some(Check::Coloring) => Self { colors: colors(&answers), ..Self::default() },
            _ => vertices("output true", &is_true),
        }
    }
}

/// The vertices that show why a run's check failed.
pub(super) fn faulty(outcome: &Outcome) -> &[usize] {
    let flaw = outcome.check.as_ref().and_then(|check| check.flaw.as_ref());
    flaw.map_or(&[], |flaw| &flaw.vertices)
}

fn colors(answers: &[Value]) -> BTreeMap<usize, (String, String)> {
    let used: BTreeSet<u64> = answers.iter().filter_map(Value::as_count).collect();
    let color = |(place, answer): (usize, &Value)| {
        let number = answer.as_count()?;
        Some((place, (number.to_string(), paint(used.range(..number).count()))))
    };
    answers.iter().enumerate().filter_map(color).collect()
}

/// A different light colour for each rank.
fn paint(rank: usize) -> String {
    // An odd factor permutes the 2²¹ colours whose three channels are in the upper half.
    let mixed = (rank as u32).wrapping_mul(0x9e_3779);
    let further = 0x80_8080 | (mixed & 0x7f) | (mixed << 1 & 0x7f00) | (mixed << 2 & 0x7f_0000);
    format!("#{:06x}", COLORS.get(rank).copied().unwrap_or(further))
}
