//! The page of one run. A run that fits is recorded whole as it goes by. For a larger one the tally
//! chooses a part, and a second run is recorded.

use std::io::{self, Write};

use serde::Serialize;

use super::answers;
use super::heading::{Heading, Notes};
use super::html::{self, RunData};
use super::json::paragraph;
use super::layout;
use super::limits::ROOM;
use super::part::Part;
use super::recording::Recording;
use super::tally::{Chart, Tally};
use crate::emulator::{Insight, Observer, Outcome, Results, RunError, Setup, Totals, Traffic};
use crate::graph::Graph;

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
    opening: Option<Opening>,
    positions: Option<Vec<[i32; 2]>>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
enum Opening {
    Round(u32),
    Failure,
}

#[derive(Serialize)]
struct Data {
    #[serde(flatten)]
    run: RunData,
    chart: Chart,
    opening: Option<Opening>,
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

    /// Opens the page at the first message over the budget or the proven bound, or else at the end
    /// of a run that failed. For a run without a failure, it opens at the longest message.
    #[must_use]
    pub fn opening_at_failure(mut self) -> Self {
        self.opening = Some(Opening::Failure);
        self
    }

    /// Opens the page at a round, or at the last if the run has fewer. Call it before the run, so
    /// that the page keeps this round even if it cannot keep all.
    #[must_use]
    pub fn opening_at(mut self, round: u32) -> Self {
        self.opening = Some(Opening::Round(round));
        self
    }

    /// Where a page draws each vertex of a graph, as x and y, with about 200 to an edge. It is the
    /// same on every machine. `None` for a graph that is too large to show whole.
    pub fn layout(graph: &Graph) -> Option<Vec<[i32; 2]>> {
        let links = Part::whole(graph)?.links(graph).into_iter().map(|[from, to, _]| (from, to));
        Some(layout::place(&vec![false; graph.vertex_count()], links))
    }

    /// Draws the vertices at these points, in vertex order, in place of their [`layout`](Self::layout).
    #[must_use]
    pub fn with_positions(mut self, positions: Vec<[i32; 2]>) -> Self {
        self.positions = Some(positions);
        self
    }

    /// Takes the error with which the observed run broke off. The page then shows the rounds
    /// before it, provided that they can be shown whole, and marks the vertex that failed.
    #[must_use]
    pub fn with_error(mut self, error: &RunError) -> Self {
        self.notes.error = Some(paragraph(&error.to_string()));
        self.heading.add_totals(self.tally.totals);
        if let Some(recording) = &mut self.recording {
            recording.break_off(self.tally.totals);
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
        let Self { heading, tally, recording, notes, opening, positions } = self;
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
        match positions {
            None => recording.network.lay_out(),
            Some(positions) => recording.place(|vertex| positions[vertex]),
        }
        let run = RunData { heading, notes, recording };
        Ok(html::write(out, &Data { run, chart: tally.chart(), opening })?)
    }

    /// The recording, unless the run has outgrown it.
    fn whole(&mut self) -> Option<&mut Recording> {
        self.recording.take_if(|recording| recording.is_partial());
        self.recording.as_mut()
    }
}

impl Observer for Page {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        if self.positions.as_ref().is_some_and(|all| all.len() != setup.graph.vertex_count()) {
            return Err(io::Error::other("a page needs one position for each vertex"));
        }
        (self.heading, self.tally) = (Heading::new(setup), Tally::new(setup.graph));
        self.recording = Part::whole(setup.graph).map(|part| Recording::new(part, 0, ROOM));
        self.whole().map_or(Ok(()), |recording| recording.begin(setup))
    }

    fn reads_fields(&self) -> bool {
        self.recording.is_some()
    }

    fn reads_payments(&self) -> bool {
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
        let part = Part::busiest(setup.graph, &self.tally, answers::faulty(outcome));
        let Totals { rounds, violations, max_bits, .. } = outcome.totals;
        let breaks_bound = setup.about.proven_max_bits().is_some_and(|bound| max_bits > bound);
        let focus = match self.opening {
            Some(Opening::Round(round)) => round.min(rounds),
            _ if outcome.is_ok() || violations > 0 || breaks_bound => self.tally.focus(),
            _ => rounds,
        };
        self.recording = Some(Recording::new(part, focus, ROOM));
        self.tally.forget_edges();
        Ok(())
    }
}
