//! Looking for the graph on which a program fails, or does worst.
//!
//! A `case` is a graph with a seed, and the `space` says which are allowed. Cases come from
//! `every`, which lists them all, or from the `guide`, which takes `starts` and `mutate`s them. The
//! `session` runs them in batches, each as a `trial`, and `shrink` makes what it found small.

mod case;
mod count;
mod error;
mod every;
mod found;
mod guide;
mod mutate;
mod panics;
mod session;
mod shrink;
mod space;
mod starts;
mod trial;

use std::ops::ControlFlow;

use crate::emulator::{OnOverflow, RunError, Runnable, Settings};
use crate::graph::{Graph, Ids, WeightRange};
pub use error::SearchError;
pub(crate) use found::wrong_result;
pub use found::{Failure, Found, Progress, Verdict, Witness};
use session::Session;
use space::Space;
use trial::Runner;
pub(crate) use trial::rounded;

/// Looks for a graph on which a program fails, or for the one that maximises a figure.
///
/// If all labelled graphs fit in the [runs](Self::with_runs), it tries every one. If not, it starts
/// from every [`Family`](crate::Family) and from random graphs, and mutates the most promising.
/// What it finds is shrunk. The seed of the [settings](Self::with_settings) fixes the whole search,
/// on any number of threads.
///
/// ```
/// use congest::algorithms::VertexCoverLocal;
/// use congest::experiments::{Failure, Search, Verdict};
/// use congest::{Graph, RunError, Runnable, wire::Codec};
///
/// fn section_3(graph: &Graph) -> Result<Box<dyn Runnable>, RunError> {
///     Ok(Box::new(VertexCoverLocal::new(graph, Default::default(), Codec::Gamma)?))
/// }
///
/// let worst = Search::new(4).maximizing("max_bits").run(section_3)?;
/// assert_eq!((worst.exhaustive, worst.runs, worst.best), (true, 64, Some(12u64.into())));
///
/// let found = Search::new(16).run(section_3)?;
/// let witness = found.witness.unwrap();
/// assert_eq!((found.verdict, witness.failure), (Verdict::Refuted, Some(Failure::Violation)));
/// assert_eq!(witness.graph.vertex_count(), 8);
/// # Ok::<(), congest::experiments::SearchError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    pub(crate) vertices: usize,
    pub(crate) least_vertices: usize,
    pub(crate) column: Option<String>,
    pub(crate) settings: Settings,
    pub(crate) runs: Option<u64>,
    pub(crate) exhaustive: bool,
    pub(crate) weights: WeightRange,
    pub(crate) edge_weights: Option<WeightRange>,
    pub(crate) connected: bool,
    pub(crate) max_degree: Option<usize>,
    pub(crate) ids: Ids,
    pub(crate) port_seed: Option<u64>,
}

impl Search {
    /// How many runs a search spends, unless it is told.
    pub const DEFAULT_RUNS: u64 = 50_000;
    /// The round limit of a search, unless it is given settings.
    pub const DEFAULT_MAX_ROUNDS: u32 = 10_000;
    /// The most vertices that a search's own graphs can have.
    pub const MAX_VERTICES: usize = 10_000;

    /// A search for a graph of up to so many vertices on which the run [fails](Failure).
    pub fn new(vertices: usize) -> Self {
        Self {
            vertices,
            least_vertices: 1,
            column: None,
            settings: Settings { max_rounds: Self::DEFAULT_MAX_ROUNDS, ..Settings::default() },
            runs: None,
            exhaustive: false,
            weights: WeightRange::default(),
            edge_weights: None,
            connected: false,
            max_degree: None,
            ids: Ids::Order,
            port_seed: None,
        }
    }

    /// Looks instead for the graph of exactly that many vertices with the greatest value in this
    /// column of the summary. Violations are then recorded, and are no failure.
    #[must_use]
    pub fn maximizing(self, column: &str) -> Self {
        Self { column: Some(column.into()), ..self }
    }

    /// Sets the budget, the round limit, the seed and the threads. Each run takes one thread.
    #[must_use]
    pub fn with_settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// Sets how many runs are spent before shrinking.
    #[must_use]
    pub fn with_runs(self, runs: u64) -> Self {
        Self { runs: Some(runs), ..self }
    }

    /// Whether to try every case, however many runs that takes. More than 2³² are refused.
    #[must_use]
    pub fn with_exhaustive(self, exhaustive: bool) -> Self {
        Self { exhaustive, ..self }
    }

    /// Leaves out smaller graphs, as when a program names one of the vertices.
    #[must_use]
    pub fn with_least_vertices(self, least_vertices: usize) -> Self {
        Self { least_vertices, ..self }
    }

    /// Searches over these weights of the vertices. By default all are 1.
    #[must_use]
    pub fn with_weights(self, weights: impl Into<WeightRange>) -> Self {
        Self { weights: weights.into(), ..self }
    }

    /// Gives the edges weights, and searches over these.
    #[must_use]
    pub fn with_edge_weights(self, weights: impl Into<WeightRange>) -> Self {
        Self { edge_weights: Some(weights.into()), ..self }
    }

    /// Whether to try connected graphs only, also while shrinking.
    #[must_use]
    pub fn with_connected(self, connected: bool) -> Self {
        Self { connected, ..self }
    }

    /// Tries only graphs with no greater degree, also while shrinking.
    #[must_use]
    pub fn with_max_degree(self, degree: usize) -> Self {
        Self { max_degree: Some(degree), ..self }
    }

    /// Gives every graph such ids. A search that is not exhaustive also varies their seed.
    #[must_use]
    pub fn with_ids(self, ids: Ids) -> Self {
        Self { ids, ..self }
    }

    /// Gives every graph [shuffled ports](Graph::with_shuffled_ports).
    #[must_use]
    pub fn with_shuffled_ports(self, seed: u64) -> Self {
        Self { port_seed: Some(seed), ..self }
    }

    /// Searches, with the program that `program` makes for each graph. A graph for which it is
    /// [refused](RunError::Refused) is counted and left out. To have the outputs judged,
    /// [attach](crate::checks::Inspection::attached_to) a check to the program.
    ///
    /// A panic is a failure of the program, and is not printed. For that, the first search wraps the
    /// panic hook of the process, which goes on hearing of all other panics.
    pub fn run(
        &self,
        program: impl Fn(&Graph) -> Result<Box<dyn Runnable>, RunError> + Sync,
    ) -> Result<Found, SearchError> {
        self.run_with_progress(program, |_| ControlFlow::Continue(()))
    }

    /// Like [`run`](Self::run), and calls `progress` on this thread between runs. If that breaks,
    /// the search ends with the best that it has.
    pub fn run_with_progress(
        &self,
        program: impl Fn(&Graph) -> Result<Box<dyn Runnable>, RunError> + Sync,
        mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Found, SearchError> {
        let space = Space::new(self)?;
        let runs = self.runs.unwrap_or(Self::DEFAULT_RUNS);
        let (least, most) = space.searched.clone().into_inner();
        let cases = count::cases(&space, least..=most);
        if self.exhaustive && cases.is_none() {
            return Err(SearchError::TooManyCases { vertices: self.vertices });
        }
        let all = cases.filter(|&cases| self.exhaustive || cases <= runs);
        let runner = Runner::new(self, &program);
        let mut session = Session::new(&runner, &space, all.or(Some(runs)), &mut progress);

        // Small sizes are cheap to settle, and a failure among them is a smallest one.
        let is_cheap = |&size: &usize| {
            all.is_some() || count::cases(&space, least..=size).is_some_and(|it| it <= runs / 8)
        };
        let mut next = least;
        for size in (least..=most).take_while(is_cheap) {
            if !session.try_all(every::cases(&space, size, self.settings.seed))? {
                break;
            }
            session.settle(size);
            next = size + 1;
        }
        if all.is_none() {
            guide::search(&mut session, next..=most, runs)?;
        }
        session.finish(next > most)
    }

    /// Like [`run_with_progress`](Self::run_with_progress), on the given graphs in place of its own.
    /// It tries all that are allowed, unless it was given fewer [runs](Self::with_runs), and holds
    /// only a few at a time. Its number of vertices and its ranges of weights do not apply, and
    /// its ids and ports replace the graphs' own.
    pub fn run_on(
        &self,
        graphs: impl IntoIterator<Item = Graph>,
        program: impl Fn(&Graph) -> Result<Box<dyn Runnable>, RunError> + Sync,
        mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Found, SearchError> {
        let (space, runner) = (Space::of_given_graphs(self), Runner::new(self, &program));
        let runs = self.runs.filter(|_| !self.exhaustive);
        let mut session = Session::new(&runner, &space, runs, &mut progress);
        let cases =
            (0..).zip(graphs).map(|(at, it)| case::Case::given(&it, at, self.settings.seed));
        let mut cases = cases.filter(|case| space.allows(case));
        let runs = runs.and_then(|runs| runs.try_into().ok()).unwrap_or(usize::MAX);
        let tried_all = session.try_all(cases.by_ref().take(runs))?;
        // What interrupts a search may also have cut its input short.
        let tried_all = tried_all && !session.is_interrupted && cases.next().is_none();
        session.finish(tried_all)
    }

    /// The settings of every run, but for the seed.
    fn run_settings(&self) -> Settings {
        let on_overflow =
            self.column.as_ref().map_or(self.settings.on_overflow, |_| OnOverflow::Record);
        Settings { on_overflow, threads: 1.try_into().ok(), ..self.settings.clone() }
    }
}
