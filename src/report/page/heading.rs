//! What the top of a page says about the whole run.

use serde::Serialize;

use super::json::clip;
use super::limits::{NAME, TEXT};
use crate::emulator::{Ending, Outcome, Setup, Totals};

/// Of a program's parameters, and of its findings.
const SHOWN_ENTRIES: usize = 12;

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Heading {
    program: String,
    settings: Vec<(String, String)>,
    vertices: usize,
    edges: usize,
    /// What weights are multiplied by on the wire.
    scale: String,
    budget: Option<u64>,
    arithmetic: String,
    proven_max_bits: Option<u64>,
    rounds: u32,
    messages: u64,
    total_bits: u64,
    max_bits: u64,
    violations: u64,
    split_rounds: u64,
    /// `None` if the run failed before its end.
    pub(super) ending: Option<&'static str>,
    wrong_output: Option<String>,
    findings: Vec<(String, String)>,
}

impl Heading {
    pub(super) fn new(setup: &Setup) -> Self {
        let graph = setup.graph;
        Self {
            program: clip(setup.about.name(), 2 * NAME),
            settings: settings(setup),
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            scale: clip(&graph.scale().to_string(), NAME),
            budget: setup.budget(),
            arithmetic: setup.settings.budget.arithmetic(graph.vertex_count()),
            proven_max_bits: setup.about.proven_max_bits(),
            ..Self::default()
        }
    }

    pub(super) fn add_totals(&mut self, totals: Totals) {
        self.rounds = totals.rounds;
        self.messages = totals.messages;
        self.total_bits = totals.total_bits;
        self.max_bits = totals.max_bits;
        self.violations = totals.violations;
        self.split_rounds = totals.split_rounds;
    }

    pub(super) fn add_outcome(&mut self, outcome: &Outcome) {
        self.add_totals(outcome.totals);
        self.ending = Some(match outcome.ending {
            Ending::Finished => "finished",
            Ending::Stopped => "stopped",
            Ending::RoundLimit => "limit",
        });
        self.wrong_output = outcome.wrong_output.as_deref().map(|cause| clip(cause, TEXT));
        self.findings = entries(&outcome.findings.lines, TEXT);
    }
}

/// What the page's caller has to add to the heading.
#[derive(Debug, Default, Serialize)]
pub(super) struct Notes {
    pub(super) notice: Option<String>,
    pub(super) advice: Option<String>,
    /// Why the run failed before its end.
    pub(super) error: Option<String>,
}

fn settings(setup: &Setup) -> Vec<(String, String)> {
    let starts = setup.settings.starts.len();
    let others = [
        ("seed", setup.seeded.then(|| setup.settings.seed.to_string())),
        ("port seed", setup.graph.port_seed().map(|seed| seed.to_string())),
        ("staggered starts", (starts > 0).then(|| starts.to_string())),
    ];
    let mut settings = entries(&setup.about.parameters, 2 * NAME);
    settings.extend(others.into_iter().filter_map(|(name, value)| Some((name.into(), value?))));
    settings
}

fn entries(entries: &[(String, String)], room: usize) -> Vec<(String, String)> {
    let shown = entries.iter().take(SHOWN_ENTRIES);
    shown.map(|(name, text)| (clip(name, NAME), clip(text, room))).collect()
}
