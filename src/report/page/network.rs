//! The vertices and edges of a part, with all that is drawn of them apart from the rounds.

use serde::Serialize;

use super::json::clip;
use super::layout;
use super::limits::{NAME, TEXT};
use super::part::Part;
use super::states::States;
use crate::emulator::{Results, Setup};

/// Bytes for the results of all vertices.
const COLUMN_ROOM: usize = 600_000;
const SHOWN_COLUMNS: usize = 8;

#[derive(Debug, Default, Serialize)]
pub(super) struct Network {
    pub(super) vertices: Vec<Vertex>,
    /// Each link's sender and receiver, and the sender's port.
    pub(super) links: Vec<[usize; 3]>,
}

#[derive(Debug, Default, Serialize)]
pub(super) struct Vertex {
    pub(super) label: String,
    /// Unless the vertices are anonymous.
    pub(super) id: Option<usize>,
    pub(super) weight: String,
    degree: usize,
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
        let vertex = |&vertex: &usize| Vertex {
            label: clip(graph.label(vertex), 3 * NAME),
            id: setup.seeded.then_some(vertex),
            weight: clip(&graph.weight(vertex).to_string(), 2 * NAME),
            degree: graph.degree(vertex),
            ..Vertex::default()
        };
        Self { vertices: part.vertices.iter().map(vertex).collect(), links: part.links(graph) }
    }

    pub(super) fn add_results(&mut self, part: &Part, states: &States, results: &dyn Results) {
        for (place, (shown, &vertex)) in self.vertices.iter_mut().zip(&part.vertices).enumerate() {
            let mut columns = results.columns(vertex);
            columns.truncate(SHOWN_COLUMNS);
            let room = (COLUMN_ROOM / part.vertices.len() / columns.len().max(1)).min(2 * TEXT);
            let columns = columns.iter().map(|(name, value)| (name, value.to_string()));
            let columns = columns.filter(|(_, text)| !text.is_empty());
            shown.columns =
                columns.map(|(name, text)| (clip(name, NAME), clip(&text, room))).collect();
            shown.halted = results.halted(vertex).or(states.halted(place));
        }
    }

    pub(super) fn mark_faulty(&mut self, label: &str) {
        let label = clip(label, 3 * NAME);
        self.vertices.iter_mut().for_each(|vertex| vertex.faulty |= vertex.label == label);
    }

    pub(super) fn lay_out(&mut self) {
        let links = self.links.iter().map(|&[from, to, _]| (from, to));
        let points = layout::place(self.vertices.len(), links);
        self.vertices.iter_mut().zip(points).for_each(|(vertex, at)| vertex.at = at);
    }
}
