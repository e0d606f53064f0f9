//! The vertices and edges of a part, with all that is drawn of them apart from the rounds.

use std::collections::BTreeMap;

use serde::Serialize;

use super::answers::{self, Answers};
use super::json::clip;
use super::layout;
use super::limits::{NAME, TEXT};
use super::part::Part;
use super::states::States;
use crate::emulator::{Outcome, Results, Setup};
use crate::graph::Ids;

/// Bytes for the results of all vertices, and for their inputs.
const COLUMN_ROOM: usize = 600_000;
const INPUT_ROOM: usize = 100_000;
const SHOWN_COLUMNS: usize = 8;

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Network {
    pub(super) vertices: Vec<Vertex>,
    /// Each link's sender and receiver, and the sender's port.
    pub(super) links: Vec<[usize; 3]>,
    /// By the link that stands for the edge, if the graph has them.
    pub(super) edge_weights: BTreeMap<usize, String>,
    /// Whether the vertices have ids other than their places in vertex order.
    pub(super) has_own_ids: bool,
    pub(super) answers: Answers,
}

#[derive(Debug, Default, Serialize)]
pub(super) struct Vertex {
    pub(super) label: String,
    /// Unless the vertices are anonymous.
    pub(super) id: Option<usize>,
    pub(super) weight: String,
    degree: usize,
    pub(super) input: Option<String>,
    /// Whether it is told that it is a root.
    pub(super) root: bool,
    /// Whether it is on the side of the cut that was named.
    pub(super) side: bool,
    pub(super) at: [i32; 2],
    pub(super) halted: Option<u32>,
    pub(super) columns: Vec<(String, String)>,
    /// Whether it shows what is wrong with the run.
    pub(super) faulty: bool,
}

impl Network {
    /// What is known before the run, but for the layout.
    pub(super) fn new(setup: &Setup, part: &Part) -> Self {
        let graph = setup.graph;
        let input_room = (INPUT_ROOM / part.vertices.len().max(1)).min(TEXT);
        let input = |vertex: usize| {
            let input = setup.settings.inputs.as_ref()?.get(vertex)?;
            (!input.is_null()).then(|| clip(&input.to_string(), input_room))
        };
        let roots = if setup.settings.knows_root { setup.roots() } else { Vec::new() };
        let vertex = |&vertex: &usize| Vertex {
            label: clip(graph.label(vertex), 3 * NAME),
            id: setup.seeded.then(|| graph.id(vertex)),
            weight: clip(&graph.weight(vertex).to_string(), 2 * NAME),
            degree: graph.degree(vertex),
            input: input(vertex),
            root: roots.get(vertex) == Some(&true),
            side: setup.cut.as_ref().is_some_and(|cut| cut.contains(vertex)),
            ..Vertex::default()
        };
        let links = part.links(graph);
        let weight = |(link, &[from, to, port]): (usize, &[usize; 3])| {
            let weight = || graph.edge_weight(part.vertices[from], port).to_string();
            (from < to && graph.has_edge_weights()).then(|| (link, clip(&weight(), NAME / 2)))
        };
        Self {
            vertices: part.vertices.iter().map(vertex).collect(),
            edge_weights: links.iter().enumerate().filter_map(weight).collect(),
            links,
            has_own_ids: setup.ids() != Ids::Order,
            answers: Answers::default(),
        }
    }

    pub(super) fn add_results(
        &mut self,
        setup: &Setup,
        part: &Part,
        outcome: &Outcome,
        results: &dyn Results,
    ) {
        for (shown, &vertex) in self.vertices.iter_mut().zip(&part.vertices) {
            let mut columns = results.columns(vertex);
            columns.truncate(SHOWN_COLUMNS);
            let room = (COLUMN_ROOM / part.vertices.len() / columns.len().max(1)).min(2 * TEXT);
            let columns = columns.iter().map(|(name, value)| (name, value.to_string()));
            let columns = columns.filter(|(_, text)| !text.is_empty());
            shown.columns =
                columns.map(|(name, text)| (clip(name, NAME), clip(&text, room))).collect();
            shown.halted = results.halted(vertex);
        }
        for place in answers::faulty(outcome).iter().filter_map(|&vertex| part.place(vertex)) {
            self.vertices[place].faulty = true;
        }
        self.answers = Answers::new(setup, part, results);
    }

    /// A run that did not finish has no results, but its watched vertices said when they halted.
    pub(super) fn add_halts(&mut self, states: &States) {
        for (place, vertex) in self.vertices.iter_mut().enumerate() {
            vertex.halted = vertex.halted.or(states.halted(place));
        }
    }

    pub(super) fn mark_faulty(&mut self, label: &str) {
        let label = clip(label, 3 * NAME);
        self.vertices.iter_mut().for_each(|vertex| vertex.faulty |= vertex.label == label);
    }

    pub(super) fn lay_out(&mut self) {
        let links = self.links.iter().map(|&[from, to, _]| (from, to));
        let sides: Vec<bool> = self.vertices.iter().map(|vertex| vertex.side).collect();
        let points = layout::place(&sides, links);
        self.vertices.iter_mut().zip(points).for_each(|(vertex, at)| vertex.at = at);
    }
}
