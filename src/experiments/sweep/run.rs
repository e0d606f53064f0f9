//! What a sweep keeps of one run.

use std::io;

use crate::emulator::{About, Ending, Findings, Judgement, Observer, Outcome, Results, RunError};
use crate::emulator::{Setup, Totals, Value, add_column, summary};
use crate::experiments::{Failure, Search, wrong_result};
use crate::graph::Generator;
use crate::wire::log_n;

/// Where the graph of a run came from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Generated(Generator),
    File {
        name: String,
        /// Which of the file's graphs it is, from 1.
        number: u64,
    },
    Worst {
        search: Box<Search>,
        best: Option<Value>,
        exhaustive: bool,
        runs: u64,
        command: Option<String>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub(crate) source: Source,
    pub(crate) seed: u64,
    pub(crate) vertices: u64,
    pub(crate) edges: u64,
    pub(crate) max_degree: u64,
    pub(crate) budget: Option<u64>,
    pub(crate) about: About,
    /// Or why a node failed.
    pub(crate) outcome: Result<Outcome, String>,
    pub(crate) row: Vec<(String, Value)>,
}

impl Source {
    /// The columns that say more about the graph. They end the row.
    fn columns(&self, cause: Option<&str>) -> Vec<(&'static str, Value)> {
        match self {
            Self::Generated(_) => Vec::new(),
            Self::File { name, number } => vec![
                ("file", name.as_str().into()),
                ("graph", (*number).into()),
                ("cause", cause.into()),
            ],
            Self::Worst { search, best, exhaustive, runs, command } => vec![
                ("maximize", search.column.as_deref().into()),
                ("best", best.clone().into()),
                ("exhaustive", (*exhaustive).into()),
                ("runs", (*runs).into()),
                ("command", command.as_deref().into()),
                ("cause", cause.into()),
            ],
        }
    }
}

impl Run {
    /// Without an outcome, the run is taken to have broken off.
    fn new(source: &Source, setup: &Setup, outcome: Option<&Outcome>) -> Self {
        let (graph, max_degree) = (setup.graph, setup.graph.max_degree() as u64);
        let (family, seed) = match source {
            Source::Generated(generator) => (Some(generator.family().name()), generator.seed()),
            Source::File { .. } => (None, setup.settings.seed),
            Source::Worst { search, .. } => (Some("worst"), search.settings.seed),
        };
        let mut run = Self {
            source: source.clone(),
            seed,
            vertices: graph.vertex_count() as u64,
            edges: graph.edge_count() as u64,
            max_degree,
            budget: setup.budget(),
            about: setup.about.clone(),
            outcome: outcome.cloned().ok_or_else(String::new),
            row: Vec::new(),
        };
        let first =
            [("family", family.into()), ("seed", seed.into()), ("max_degree", max_degree.into())];
        let last = source.columns(outcome.and_then(wrong_result));
        let least_c = ("least_c", run.least_c(1).into());
        // Ours go in first and are moved after, so that it is a program's names that give way.
        let ours = first.iter().chain([&least_c]).chain(&last);
        let mut row: Vec<_> = ours.map(|(name, value)| (name.to_string(), value.clone())).collect();
        let columns = outcome.map_or_else(|| blank_summary(setup), |it| summary(setup, it));
        let ending = first.len() + columns.iter().take_while(|it| it.0 != "ending").count();
        columns.into_iter().for_each(|(name, value)| add_column(&mut row, name, value));
        row[first.len() + 1..].rotate_left(last.len());
        row[first.len()..=ending + 1].rotate_left(1);
        run.row = row;
        run
    }

    pub(super) fn broken_off(mut self, error: &RunError) -> Self {
        let cause = error.to_string();
        if let Some(column) = self.row.iter_mut().find(|(name, _)| name == "cause") {
            column.1 = cause.as_str().into();
        }
        Self { outcome: Err(cause), ..self }
    }

    pub(crate) fn totals(&self) -> Option<Totals> {
        self.outcome.as_ref().ok().map(|outcome| outcome.totals)
    }

    pub(crate) fn failure(&self) -> Option<Failure> {
        self.outcome.as_ref().map_or(Some(Failure::ProgramFailed), Failure::of)
    }

    /// The least whole c for which c times this power of ⌈log₂ n⌉ bits hold every message.
    pub(crate) fn least_c(&self, power: u32) -> Option<u64> {
        Some(self.totals()?.max_bits.div_ceil(log_n(self.vertices as usize).saturating_pow(power)))
    }

    pub(crate) fn cell(&self, name: &str) -> Option<&Value> {
        self.row.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }
}

/// The summary of a run that broke off: only what was known before it began.
fn blank_summary(setup: &Setup) -> Vec<(String, Value)> {
    let unjudged = |name| Judgement { name, correct: None, findings: Findings::new(), flaw: None };
    let check = setup.check.clone().map(unjudged);
    let mut columns =
        summary(setup, &Outcome { check, ..Outcome::new(Ending::Stopped, Totals::default()) });
    for (name, value) in &mut columns {
        match name.as_str() {
            "ending" => *value = Failure::ProgramFailed.name().into(),
            "rounds" | "messages" | "total_bits" | "max_bits" | "violations" | "split_rounds"
            | "unstarted" => *value = Value::NULL,
            _ => {}
        }
    }
    columns
}

/// Makes the row of the run that it sees.
pub(super) struct Recorder<'a> {
    pub(super) source: &'a Source,
    pub(super) run: Option<Run>,
}

impl Observer for Recorder<'_> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        self.run = Some(Run::new(self.source, setup, None));
        Ok(())
    }

    fn reads_fields(&self) -> bool {
        false
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, _: &dyn Results) -> io::Result<()> {
        self.run = Some(Run::new(self.source, setup, Some(outcome)));
        Ok(())
    }
}
