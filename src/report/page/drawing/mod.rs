//! One round of a run as an SVG figure. It has the page's layout, shapes and light colours.

mod canvas;
mod edges;
mod legend;
mod scene;
mod space;
mod vertices;

use std::io::{self, Write};

use super::json::paragraph;
use super::network::Network;
use super::part::{Part, WHOLE_EDGES, WHOLE_VERTICES};
use super::payments::Payments;
use super::states::States;
use crate::emulator::{Ending, Insight, Observer, Outcome, Results, RunError, Setup, Traffic};
use crate::graph::Graph;
use canvas::Canvas;
use scene::{Arrow, Scene};
use space::Space;

/// Observes a run, and draws one round of it, or its result, as an SVG figure for a slide or a
/// paper. A graph has the same layout in every round, and on its [`Page`](crate::report::Page).
///
/// ```
/// use congest::algorithms::VertexCover;
/// use congest::{Graph, Runnable, Settings, report::Drawing, wire::Codec};
///
/// let graph = Graph::from_edges([("a", "b"), ("b", "c")])?;
/// let program = VertexCover::new(&graph, "1/2".parse()?, Codec::Gamma);
/// let (mut drawing, mut svg) = (Drawing::of_round(2), Vec::new());
/// program.run(&graph, &Settings::default(), &mut [&mut drawing])?;
/// drawing.write(&mut svg)?;
/// assert!(svg.starts_with(b"<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[doc(alias = "figure", alias = "svg")]
pub struct Drawing {
    /// `None` for the result.
    round: Option<u32>,
    notice: Option<String>,
    watch: Option<Watch>,
    /// How many rounds the run took, once it has ended.
    rounds: Option<u32>,
}

/// What is kept while the run goes by.
#[derive(Debug)]
struct Watch {
    part: Part,
    states: States,
    payments: Payments,
    scene: Scene,
    /// The place among a vertex's gauges of the first that ever changes.
    gauge: Option<usize>,
}

impl Drawing {
    /// Draws the messages of a round, and the state after it. Round 0 is the plain graph, with
    /// its weights, ids and cut.
    pub fn of_round(round: u32) -> Self {
        Self { round: Some(round), ..Self::of_result() }
    }

    /// Draws what the run came to, without messages. If a violation stopped the run, it draws
    /// that round instead.
    pub fn of_result() -> Self {
        Self { round: None, notice: None, watch: None, rounds: None }
    }

    /// Adds a warning below the figure, such as that the run was not replayed.
    #[must_use]
    pub fn with_notice(mut self, text: &str) -> Self {
        self.notice = Some(paragraph(text));
        self
    }

    /// Refuses a graph that is too large to draw. A run on it would fail before its first round.
    pub fn check(graph: &Graph) -> Result<(), RunError> {
        whole(graph).map(drop).map_err(RunError::Refused)
    }

    /// Writes the figure. The same run gives the same bytes.
    ///
    /// It fails if no run was observed to its end, if the run has no such round, or if `out` fails.
    pub fn write(self, mut out: impl Write) -> Result<(), RunError> {
        let (Some(Watch { mut scene, .. }), Some(rounds)) = (self.watch, self.rounds) else {
            let cause = "a drawing needs a run that was observed to its end";
            return Err(RunError::Refused(cause.into()));
        };
        if let Some(round) = self.round.filter(|&round| round > rounds) {
            let cause =
                format!("there is no round {round} to draw: the run ends with round {rounds}");
            return Err(RunError::Refused(cause));
        }
        scene.network.lay_out();
        let (mut space, mut canvas) = (Space::new(&scene.network), Canvas::default());
        edges::draw(&scene, &space, &mut canvas);
        vertices::draw(&scene, &space, &mut canvas);
        // Text gets its room in this order.
        edges::label_arrows(&scene, &mut space, &mut canvas, true);
        vertices::label(&scene, &mut space, &mut canvas);
        edges::label(&scene, &mut space, &mut canvas);
        edges::label_arrows(&scene, &mut space, &mut canvas, false);
        let size = legend::draw(&scene, self.notice.as_deref(), space.size, &mut canvas);
        out.write_all(canvas.finish(size, &scene.title).as_bytes())?;
        Ok(out.flush()?)
    }
}

fn whole(graph: &Graph) -> Result<Part, String> {
    Part::whole(graph).ok_or_else(|| {
        format!(
            "a drawing holds at most {WHOLE_VERTICES} vertices and {WHOLE_EDGES} edges, and this \
             graph has {} and {}",
            graph.vertex_count(),
            graph.edge_count()
        )
    })
}

impl Observer for Drawing {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        let part = whole(setup.graph).map_err(io::Error::other)?;
        let scene = Scene::new(Network::new(setup, &part), setup.budget());
        let (states, payments) = (States::new(part.vertices.len()), Payments::default());
        self.watch = Some(Watch { part, states, payments, scene, gauge: None });
        Ok(())
    }

    fn reads_payments(&self) -> bool {
        self.round != Some(0)
    }

    fn watched(&self) -> Vec<usize> {
        let watch = self.watch.as_ref().filter(|_| self.round != Some(0));
        watch.map_or_else(Vec::new, |watch| watch.part.vertices.clone())
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        let (Some(watch), round) = (&mut self.watch, traffic.round().get()) else { return Ok(()) };
        watch.states.add_round(setup, traffic);
        if self.round.is_none_or(|drawn| round <= drawn) {
            watch.payments.add_round(setup, traffic, &watch.part);
        }
        if self.round.map_or(traffic.load().violations > 0, |drawn| round == drawn) {
            watch.scene.arrows = traffic.messages().map(|message| Arrow::new(&message)).collect();
        }
        Ok(())
    }

    fn insight(&mut self, insight: &Insight) {
        let (Some(watch), vertex) = (&mut self.watch, insight.vertex()) else { return };
        let mut gauges = watch.states.portrait(vertex).gauges.iter().zip(insight.gauges());
        watch.gauge = gauges.position(|(old, new)| old != new).into_iter().chain(watch.gauge).min();
        let is_drawn = self.round.is_none_or(|drawn| insight.round() <= drawn);
        if watch.states.add_step(vertex, insight).is_some() {
            watch.scene.add_mark(insight.mark());
            if is_drawn {
                watch.scene.portraits[vertex].clone_from(&insight.portrait);
            }
        }
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        let Some(Watch { part, states, payments, scene, gauge }) = &mut self.watch else {
            return Ok(());
        };
        let rounds = *self.rounds.insert(outcome.totals.rounds);
        let round = self.round.or((outcome.ending == Ending::Stopped).then_some(rounds));
        if round != Some(0) {
            scene.network.add_results(setup, part, outcome, results);
            scene.network.add_halts(states);
        }
        scene.finish(setup, outcome.totals, round, *gauge, &payments.sums);
        Ok(())
    }
}
