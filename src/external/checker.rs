//! A check in another language: a child process that reads all outputs, and judges by its status.

use std::time::Duration;

use serde::Serialize;

use super::command::CommandLine;
use super::error::{MAX_REPORT_BYTES, shortened};
use super::pipes::Link;
use super::process::Process;
use crate::checks::{Flaw, Judge, JudgeError};
use crate::emulator::{Findings, Results, Setup, Value};
use crate::graph::printable;
use crate::wire::ParseError;

/// A command that judges the outputs of a run, as `docs/checks.md` describes.
///
/// It reads a JSON array with an object for each vertex. It exits with status 0 if the result is
/// right, and otherwise prints why and exits with status 1. Any other ending is its own failure.
///
/// ```no_run
/// use congest::checks::Inspection;
/// use congest::{Checker, External, Graph, Settings};
///
/// let (graph, program) = (Graph::from_edges([("a", "b")])?, External::new("python3 mine.py")?);
/// let inspection = Inspection::default().with_check(Checker::new("python3 judge.py")?);
/// assert!(inspection.run(&program, &graph, &Settings::default(), &mut [])?.is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Checker(CommandLine);

/// One vertex. What its program was told is written as in a question.
#[derive(Serialize)]
struct Entry<'a> {
    label: &'a str,
    id: usize,
    weight: String,
    input: Option<&'a Value>,
    neighbors: Vec<&'a str>,
    edge_weights: Option<Vec<String>>,
    output: Value,
}

impl Checker {
    /// The checker that this command starts. It is split as for [`External`](super::External).
    pub fn new(command: &str) -> Result<Self, ParseError> {
        CommandLine::new(command).map(Self)
    }

    /// How long one verdict may take. The default is 10 seconds.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self(CommandLine { timeout, ..self.0 })
    }

    /// Whether what the checker prints on standard error passes through, as it does by default.
    #[must_use]
    pub fn with_stderr(self, shows_stderr: bool) -> Self {
        Self(CommandLine { shows_stderr, ..self.0 })
    }
}

impl Judge for Checker {
    /// The command is left out, so that a summary holds no path.
    fn name(&self) -> &str {
        "checker"
    }

    fn judge(&self, setup: &Setup, results: &dyn Results) -> Result<Findings, JudgeError> {
        let mut process = Process::start(&self.0, Link::Pipes).map_err(|error| {
            JudgeError::Failed(format!("the checker failed: {}", self.0.cannot_start(&error)))
        })?;
        process.ask(b"[");
        for vertex in setup.graph.vertices() {
            let mut json = Vec::from(if vertex == 0 { "" } else { "," });
            serde_json::to_writer(&mut json, &entry(setup, results, vertex))
                .map_err(|error| JudgeError::Failed(error.to_string()))?;
            process.ask(&json);
        }
        process.ask(b"]\n");

        let (status, printed) = process.into_output(MAX_REPORT_BYTES + 1);
        let reason = shortened(&printed, MAX_REPORT_BYTES);
        let reason = reason.trim().lines().map(printable).collect::<Vec<_>>().join("\n");
        let failure = match status.map(|status| (status, status.code())) {
            Some((_, Some(0))) => return Ok(Findings::new().line("Check", "the checker passed it")),
            Some((_, Some(1))) if !reason.is_empty() => return Err(Flaw::new(reason, []).into()),
            Some((_, Some(1))) => "the checker exited with status 1 and gave no reason\n  \
                If it did not crash, it must print why the result is wrong on standard output."
                .into(),
            Some((status, _)) if reason.is_empty() => format!("the checker crashed ({status})"),
            Some((status, _)) => {
                format!("the checker crashed ({status}) after it printed:\n{reason}")
            }
            None => format!(
                "the checker seems to hang, and was killed at its timeout of {:?}",
                self.0.timeout
            ),
        };
        Err(JudgeError::Failed(failure))
    }
}

fn entry<'a>(setup: &'a Setup, results: &dyn Results, vertex: usize) -> Entry<'a> {
    let graph = setup.graph;
    let weight = |port| graph.wire_edge_weight(vertex, port).to_string();
    Entry {
        label: graph.label(vertex),
        id: setup.id(vertex),
        weight: graph.wire_weight(vertex).to_string(),
        input: setup.settings.inputs.as_ref().map(|inputs| &inputs[vertex]),
        neighbors: graph.neighbors(vertex).map(|neighbor| graph.label(neighbor)).collect(),
        edge_weights: graph
            .has_edge_weights()
            .then(|| (0..graph.degree(vertex)).map(weight).collect()),
        output: results.answer(vertex),
    }
}
