//! The page of one run. A run that fits is recorded whole as it goes by. For a larger one the tally
//! chooses a part, and a second run is recorded.

use std::io::{self, Write};

use serde::Serialize;

use super::heading::{Heading, Notes};
use super::html::{self, RunData};
use super::json::paragraph;
use super::limits::ROOM;
use super::part::Part;
use super::recording::Recording;
use super::tally::Tally;
use crate::emulator::{Insight, Observer, Outcome, Results, RunError, Setup, Traffic};

/// Observes a run, and writes it as one HTML page that works offline and stays under 10 MB.
///
/// ```
/// use congest::algorithms::VertexCover;
/// use congest::{Graph, Runnable, Settings, report::Page, wire::Codec};
///
/// let graph = Graph::from_edges([("a", "b"), ("b", "c")])?;
/// let program = VertexCover::new(&graph, "1/2".parse()?, Codec::Gamma);
/// let settings = Settings::default();
/// let (mut page, mut html) = (Page::new(), Vec::new());
/// program.run(&graph, &settings, &mut [&mut page])?;
/// page.write(&mut html, |again| program.run(&graph, &settings, &mut [again]).map(drop))?;
/// assert!(html.starts_with(b"<!doctype html>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Page {
    heading: Heading,
    tally: Tally,
    /// The whole run, for as long as it fits; else, once it has ended, a part yet to be recorded.
    recording: Option<Recording>,
    notes: Notes,
    opens_at_failure: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data {
    #[serde(flatten)]
    run: RunData,
    opens_at_failure: bool,
}

impl Page {
    /// A page that has seen no run yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a warning above the drawing, such as that the run was not replayed.
    /// Its first sentence is set in bold.
    #[must_use]
    pub fn with_notice(mut self, text: &str) -> Self {
        self.notes.notice = Some(paragraph(text));
        self
    }

    /// Says what to do about the run's violation, if it has one. Text between backticks is code.
    #[must_use]
    pub fn with_advice(mut self, text: &str) -> Self {
        self.notes.advice = Some(paragraph(text));
        self
    }

    /// Opens the page at the first violation, or else at the end of a run that failed. For a run
    /// without a failure, it opens at the longest message.
    #[must_use]
    pub fn opening_at_failure(mut self) -> Self {
        self.opens_at_failure = true;
        self
    }

    /// Takes the error with which the observed run broke off. The page then shows the rounds
    /// before it, provided that they can be shown whole, and marks the vertex that failed.
    #[must_use]
    pub fn with_error(mut self, error: &RunError) -> Self {
        self.notes.error = Some(paragraph(&error.to_string()));
        self.heading.add_totals(self.tally.totals);
        if let Some(recording) = &mut self.recording {
            recording.totals = Some(self.tally.totals);
            if let RunError::Node { vertex, .. } = error {
                recording.network.mark_faulty(vertex);
            }
        }
        self
    }

    /// Writes the page of the run that was observed. The same run gives the same bytes.
    ///
    /// `replay` must show the same run once more to the observer that it is given. It is called
    /// only for a run too large to show whole, whose busiest part is known only at its end.
    ///
    /// It fails if no run was observed to its end, if the replay fails or goes differently, or
    /// if `out` fails.
    pub fn write(
        self,
        out: impl Write,
        replay: impl FnOnce(&mut dyn Observer) -> Result<(), RunError>,
    ) -> Result<(), RunError> {
        let Self { heading, tally, recording, notes, opens_at_failure } = self;
        let is_over = heading.ending.is_some() || notes.error.is_some();
        let Some(mut recording) = recording.filter(|_| is_over) else {
            return Err(RunError::Refused(
                "a page needs a run that was observed to its end".into(),
            ));
        };
        if recording.totals.is_none() {
            replay(&mut recording)?;
            if recording.totals != Some(tally.totals) {
                return Err(RunError::Refused(
                    "this run is too large for a page to show whole, so it was repeated to record \
                     its busiest part, but it went differently the second time; a program must \
                     take all its randomness from its seed"
                        .into(),
                ));
            }
            recording.drop_idle_ends();
        }
        recording.network.lay_out();
        let run = RunData { heading, notes, chart: tally.chart(), recording };
        Ok(html::write(out, &Data { run, opens_at_failure })?)
    }

    /// The recording, unless the run has outgrown it.
    fn whole(&mut self) -> Option<&mut Recording> {
        self.recording.take_if(|recording| recording.is_partial());
        self.recording.as_mut()
    }
}

impl Observer for Page {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        (self.heading, self.tally) = (Heading::new(setup), Tally::new(setup.graph));
        self.recording = Part::whole(setup.graph).map(|part| Recording::new(part, 0, ROOM));
        self.whole().map_or(Ok(()), |recording| recording.begin(setup))
    }

    fn reads_fields(&self) -> bool {
        self.recording.is_some()
    }

    fn watched(&self) -> Vec<usize> {
        self.recording.as_ref().map_or_else(Vec::new, Recording::watched)
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        self.tally.add(traffic);
        self.whole().map_or(Ok(()), |recording| recording.round(setup, traffic))
    }

    fn insight(&mut self, insight: &Insight) {
        if let Some(recording) = self.whole() {
            recording.insight(insight);
        }
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        self.heading.add_outcome(outcome);
        self.tally.totals = outcome.totals;
        if let Some(recording) = self.whole() {
            return recording.end(setup, outcome, results);
        }
        let part = Part::busiest(setup.graph, &self.tally);
        self.recording = Some(Recording::new(part, self.tally.focus(), ROOM));
        self.tally.forget_edges();
        Ok(())
    }
}
