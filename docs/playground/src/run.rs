//! One run, as the viewer's page or as a transcript.

use std::io::{self, Write};

use congest::report::Page;
use congest::transcript::Recorder;
use congest::{Outcome, Remedy, RunError, Runnable};
use serde_json::{Value, json};

use crate::experiment::Experiment;
use crate::graph::Source;
use crate::request::{Problem, Request};

const MAX_TRANSCRIPT_BYTES: usize = 50_000_000;

/// A node's error is no problem of the job: the page then shows the rounds before it, if it can.
pub(crate) fn page(request: &Request) -> Result<Value, Problem> {
    let Source { graph, positions, .. } = Source::new(request)?;
    let mut experiment = Experiment::new(request)?;
    let graph = experiment.prepare(graph)?;
    let settings = &experiment.settings;
    let mut page = positions.into_iter().fold(Page::new(), Page::with_positions);
    let (mut error, mut warnings) = (None, Vec::new());
    match experiment.run(&graph, settings, &mut [&mut page]) {
        Ok(outcome) => {
            warnings.extend(outcome.warnings.iter().map(ToString::to_string));
            page = page.with_advice(&advice(&outcome).unwrap_or_default());
            page = if outcome.is_ok() { page } else { page.opening_at_failure() };
        }
        Err(failure @ RunError::Node { .. }) => {
            page = page.with_error(&failure).opening_at_failure();
            error = Some(failure.to_string());
        }
        Err(refusal) => return Err(refusal.into()),
    }
    let mut html = Vec::new();
    let html = match page
        .write(&mut html, |again| experiment.run(&graph, settings, &mut [again]).map(drop))
    {
        Ok(()) => Some(String::from_utf8(html)?),
        Err(_) if error.is_some() => None,
        Err(refusal) => return Err(refusal.into()),
    };
    Ok(json!({ "page": html, "error": error, "warnings": warnings }))
}

/// The ways out of a violation, in the words of the playground's controls.
fn advice(outcome: &Outcome) -> Option<String> {
    let violation = outcome.violation.as_ref()?;
    let remedies = violation.remedies.iter().filter_map(|remedy| match remedy {
        Remedy::Budget(bits) => Some(format!("the budget `{bits}`")),
        Remedy::Codec(codec, _) => Some(format!("the codec `{codec}`")),
        Remedy::Algorithm(name) => Some(format!("the algorithm `{name}`")),
        _ => None,
    });
    let way_out = match remedies.collect::<Vec<_>>().join(", or ") {
        none if none.is_empty() => "Send less in one round, or raise the budget.".into(),
        some => format!("Try {some}."),
    };
    Some(violation.advice.iter().map(|why| format!("{why} ")).chain([way_out]).collect())
}

pub(crate) fn transcript(request: &Request) -> Result<Value, Problem> {
    let mut experiment = Experiment::new(request)?;
    let graph = experiment.prepare(Source::new(request)?.graph)?;
    let mut text = Limited(Vec::new());
    let run = experiment.run(&graph, &experiment.settings, &mut [&mut Recorder::new(&mut text)]);
    run.map_err(|error| format!("this run has no transcript: {error}"))?;
    Ok(json!({ "text": String::from_utf8(text.0)? }))
}

struct Limited(Vec<u8>);

impl Write for Limited {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_TRANSCRIPT_BYTES {
            return Err(io::Error::other("it would be over the playground's limit of 50 MB"));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
