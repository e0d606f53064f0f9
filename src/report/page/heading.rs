//! What the top of a page says about the whole run.

use serde::Serialize;

use super::json::{clip, paragraph};
use super::limits::{NAME, TEXT};
use crate::emulator::{Ending, Judgement, Outcome, Setup, Totals};
use crate::graph::Ids;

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
    warnings: Vec<String>,
    check: Option<CheckVerdict>,
    /// The edges of the cut, and the bits that crossed them.
    cut: Option<[u64; 2]>,
}

#[derive(Debug, Serialize)]
struct CheckVerdict {
    name: String,
    /// `None` if the run did not finish.
    correct: Option<bool>,
    flaw: Option<String>,
    /// What the outputs are, if they are right.
    sentence: Option<String>,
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
        let warnings = outcome.warnings.iter().take(SHOWN_ENTRIES);
        self.warnings = warnings.map(|warning| paragraph(&warning.to_string())).collect();
        self.check = outcome.check.as_ref().map(CheckVerdict::new);
        self.cut = outcome.cut.map(|cut| [cut.edges, cut.bits]);
    }
}

impl CheckVerdict {
    fn new(judgement: &Judgement) -> Self {
        Self {
            name: clip(&judgement.name, NAME),
            correct: judgement.correct,
            flaw: judgement.flaw.as_ref().map(|flaw| paragraph(&flaw.cause)),
            sentence: judgement.findings.lines.first().map(|line| paragraph(&line.1)),
        }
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
        ("ids", (setup.ids() != Ids::Order).then(|| setup.ids().to_string())),
        ("told Δ", setup.settings.knows_max_degree.then(|| setup.graph.max_degree().to_string())),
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
