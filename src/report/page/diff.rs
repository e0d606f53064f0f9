//! The page that shows two runs side by side. The script finds the messages that differ.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use serde::Serialize;

use super::heading::{Heading, Notes};
use super::html::{self, RunData};
use super::json::{clip, paragraph};
use super::layout;
use super::limits::{NAME, ROOM};
use super::part::Part;
use super::recording::Recording;
use crate::emulator::{Insight, Observer, Outcome, Results, RunError, Setup, Traffic};
use crate::transcript::Diff;

/// Bytes for the rounds of each run. What a page holds besides rounds is there twice.
const SIDE_ROOM: usize = ROOM * 3 / 8;

/// Writes two runs as one HTML page, which steps through both on one layout. It opens at their
/// first difference, and shows how that spreads. Of a large graph it shows the vertices nearest to
/// that difference.
///
/// ```
/// use congest::report::DiffPage;
/// use congest::transcript::{Recorder, Transcript};
/// use congest::{Graph, Observer, Runnable, Settings, algorithms::VertexCover, wire::Codec};
///
/// let graph = Graph::from_edges([("a", "b"), ("b", "c")])?;
/// let epsilon = "1/2".parse()?;
/// let programs = [Codec::Gamma, Codec::Fixed].map(|codec| VertexCover::new(&graph, epsilon, codec));
/// let show = |side: usize, observer: &mut dyn Observer| {
///     programs[side].run(&graph, &Settings::default(), &mut [observer]).map(drop)
/// };
/// let (mut a, mut b, mut html) = (Vec::new(), Vec::new(), Vec::new());
/// show(0, &mut Recorder::new(&mut a))?;
/// show(1, &mut Recorder::new(&mut b))?;
/// let diff = Transcript::read(&a[..], "gamma")?.diff(Transcript::read(&b[..], "fixed")?)?;
/// DiffPage::new(&diff).write(&mut html, show)?;
/// assert!(html.starts_with(b"<!doctype html>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct DiffPage<'a> {
    diff: &'a Diff,
    notices: [Option<String>; 2],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data {
    runs: [RunData; 2],
    /// For each run, the place of each of its vertices among those of both.
    places: [Vec<usize>; 2],
    names: [String; 2],
    bits_only: bool,
    is_equal: bool,
    /// The first message that differs: its round, and the places of its sender and receiver.
    first: Option<(u32, usize, usize)>,
    /// Each setting that differs, with its two values.
    changes: Vec<[String; 3]>,
    same_graph: bool,
    /// How many vertices differ in their result.
    results: u64,
}

impl<'a> DiffPage<'a> {
    /// The page of the two runs that were compared, A and B.
    pub fn new(diff: &'a Diff) -> Self {
        Self { diff, notices: [None, None] }
    }

    /// Adds a warning about A (side 0) or B (side 1), as [`Page`](super::Page::with_notice) does.
    /// Panics for another side.
    #[must_use]
    pub fn with_notice(mut self, side: usize, text: &str) -> Self {
        self.notices[side] = Some(paragraph(text));
        self
    }

    /// Writes the page. `show` must show run A (side 0) or B (side 1) to the observer that it is
    /// given, and may be asked for the same side twice. It fails if `show` or `out` fails.
    pub fn write(
        self,
        out: impl Write,
        mut show: impl FnMut(usize, &mut dyn Observer) -> Result<(), RunError>,
    ) -> Result<(), RunError> {
        let diff = self.diff;
        let mut record = |side: usize, other: Option<&Side>| {
            let wanted = other.filter(|other| !other.is_whole).map(|other| other.labels.clone());
            let mut recorder = SideRecorder { diff, wanted, side: None };
            show(side, &mut recorder)?;
            let cause = "a page needs a run that was observed to its end";
            let ended = recorder.side.filter(|side| side.recording.totals.is_some());
            ended.ok_or_else(|| RunError::Refused(cause.into()))
        };
        let mut a = record(0, None)?;
        let b = record(1, Some(&a))?;
        if a.is_whole && !b.is_whole {
            a = record(0, Some(&b))?;
        }

        let mut sides = [a, b];
        let (places, by_label) = lay_out_together(&mut sides);
        let first = diff.first().and_then(|(round, from, to)| {
            Some((round.get(), *by_label.get(from)?, *by_label.get(to)?))
        });
        let mut notices = self.notices.into_iter();
        let runs = sides.map(|Side { heading, recording, .. }| {
            let notes = Notes { notice: notices.next().flatten(), ..Notes::default() };
            RunData { heading, notes, recording }
        });
        let changes = diff.settings.kept.iter().map(|change| {
            let [a, b] = change.sides.each_ref().map(ToString::to_string);
            [&change.name, &a, &b].map(|text| clip(text, NAME))
        });
        let data = Data {
            runs,
            places,
            names: diff.names.each_ref().map(|name| clip(name, 3 * NAME)),
            bits_only: diff.is_bits_only(),
            is_equal: diff.is_equal(),
            first,
            changes: changes.collect(),
            same_graph: diff.same_graph(),
            results: diff.results.count,
        };
        Ok(html::write(out, &data)?)
    }
}

/// Lays out the union of both graphs. Gives each side's places in it, and each label's.
fn lay_out_together(sides: &mut [Side; 2]) -> ([Vec<usize>; 2], BTreeMap<String, usize>) {
    let (mut by_label, mut links) = (BTreeMap::new(), BTreeSet::new());
    let places = sides.each_ref().map(|side| {
        let place = |label: &String| {
            let next = by_label.len();
            *by_label.entry(label.clone()).or_insert(next)
        };
        let places: Vec<usize> = side.labels.iter().map(place).collect();
        let own = side.recording.network.links.iter();
        links.extend(own.map(|&[from, to, _]| (places[from], places[to])));
        places
    });
    let points = layout::place(&vec![false; by_label.len()], links.into_iter());
    for (side, places) in sides.iter_mut().zip(&places) {
        let vertices = side.recording.network.vertices.iter_mut();
        vertices.zip(places).for_each(|(vertex, &place)| vertex.at = points[place]);
    }
    (places, by_label)
}

/// One of the two runs.
struct Side {
    heading: Heading,
    recording: Recording,
    /// Of the vertices that are shown.
    labels: Vec<String>,
    is_whole: bool,
}

struct SideRecorder<'a> {
    diff: &'a Diff,
    /// The labels that the other side shows, if it cannot show all.
    wanted: Option<Vec<String>>,
    side: Option<Side>,
}

impl Observer for SideRecorder<'_> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        let (graph, first) = (setup.graph, self.diff.first());
        let ends = first.into_iter().flat_map(|(_, from, to)| [from, to]);
        let mut centres: Vec<usize> = ends.filter_map(|label| graph.find(label)).collect();
        let whole = Part::whole(graph).filter(|_| self.wanted.is_none());
        let is_whole = whole.is_some();
        let part = whole.unwrap_or_else(|| match &self.wanted {
            None if centres.is_empty() => Part::around(graph, vec![0]),
            None => Part::around(graph, centres),
            Some(labels) => {
                centres.extend(labels.iter().filter_map(|label| graph.find(label)));
                Part::between(graph, BTreeSet::from_iter(centres))
            }
        });
        let labels = part.vertices.iter().map(|&vertex| graph.label(vertex).into()).collect();
        let focus = first.map_or(0, |first| first.0.get());
        let (heading, recording) = (Heading::new(setup), Recording::new(part, focus, SIDE_ROOM));
        self.side.insert(Side { heading, recording, labels, is_whole }).recording.begin(setup)
    }

    fn reads_payments(&self) -> bool {
        true
    }

    fn watched(&self) -> Vec<usize> {
        self.side.iter().flat_map(|side| side.recording.watched()).collect()
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        self.side.iter_mut().try_for_each(|side| side.recording.round(setup, traffic))
    }

    fn insight(&mut self, insight: &Insight) {
        self.side.iter_mut().for_each(|side| side.recording.insight(insight));
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        self.side.iter_mut().try_for_each(|side| {
            side.heading.add_outcome(outcome);
            side.recording.end(setup, outcome, results)
        })
    }
}
