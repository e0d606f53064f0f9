//! Many runs side by side, a row for each.

mod run;

use super::{Found, Search, SearchError};
use crate::emulator::{OnOverflow, Outcome, RunError, Runnable, Settings};
use crate::graph::{Generator, Graph, Ids};
use run::Recorder;
pub(crate) use run::{Run, Source};

type Made = Result<Box<dyn Runnable>, RunError>;

/// Runs programs on many graphs, and reports the runs as rows and as a figure.
///
/// Runs that differ only in size and seed form a series, which is one curve.
///
/// ```
/// use congest::experiments::Sweep;
/// use congest::{Family, Generator, Settings, algorithms::Gather, report::Format, wire::Codec};
///
/// let mut sweep = Sweep::new(Settings::default());
/// for n in [4, 16, 64] {
///     sweep.run(&Generator::new(Family::Grid, n), |_| Ok(Box::new(Gather::new(Codec::Gamma))))?;
/// }
/// sweep.write(std::io::stdout(), Format::Csv)?;
/// assert!(sweep.plot().starts_with("<svg"));
/// assert!(sweep.failure().unwrap().contains("broke the budget"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sweep {
    pub(crate) settings: Settings,
    pub(crate) ids: Ids,
    pub(crate) runs: Vec<Run>,
}

impl Sweep {
    /// A sweep with no run yet. Whatever the settings say, violations are recorded and not stopped
    /// at, and each run has its own seed.
    pub fn new(settings: Settings) -> Self {
        let settings = settings.with_on_overflow(OnOverflow::Record);
        Self { settings, ids: Ids::Order, runs: Vec::new() }
    }

    /// Gives the graphs such ids, drawn with the seed of each run.
    #[must_use]
    pub fn with_ids(self, ids: Ids) -> Self {
        Self { ids, ..self }
    }

    /// Generates the graph, runs on it the program that `program` makes for it, and adds the row.
    /// A graph that cannot be generated is [refused](RunError::Refused).
    pub fn run(
        &mut self,
        generator: &Generator,
        program: impl FnOnce(&Graph) -> Result<Box<dyn Runnable>, RunError>,
    ) -> Result<Outcome, RunError> {
        let graph = generator.graph().map_err(|error| RunError::Refused(error.to_string()))?;
        let graph = self.identified(graph, generator.seed())?;
        self.add(Source::Generated(generator.clone()), &graph, generator.seed(), program)
    }

    /// Runs on a graph from a file, and adds a row with that name. A node that fails is still an
    /// error, but its run gets a row, so that the sweep can go on.
    pub fn run_on(
        &mut self,
        file: &str,
        graph: &Graph,
        seed: u64,
        program: impl FnOnce(&Graph) -> Result<Box<dyn Runnable>, RunError>,
    ) -> Result<Outcome, RunError> {
        self.run_on_nth(file, 1, graph, seed, program)
    }

    /// For a file that holds several graphs, counted from 1.
    pub(crate) fn run_on_nth(
        &mut self,
        file: &str,
        number: u64,
        graph: &Graph,
        seed: u64,
        program: impl FnOnce(&Graph) -> Made,
    ) -> Result<Outcome, RunError> {
        let source = Source::File { name: file.into(), number };
        match self.ids {
            Ids::Order => self.add(source, graph, seed, program),
            _ => self.add(source, &self.identified(graph.clone(), seed)?, seed, program),
        }
    }

    /// Runs a [maximising](Search::maximizing) search under the sweep's budget, and adds the row of
    /// its witness. A search that is not told otherwise maximises `max_bits`.
    pub fn run_worst(
        &mut self,
        search: &Search,
        program: impl Fn(&Graph) -> Result<Box<dyn Runnable>, RunError> + Sync,
    ) -> Result<Found, SearchError> {
        let mut search = search.clone();
        search.column.get_or_insert_with(|| "max_bits".into());
        search.settings.budget = self.settings.budget;
        let found = search.run(&program)?;
        self.add_worst(&found, None, program)?;
        Ok(found)
    }

    /// Adds the row of a search's witness, which `command` shows again.
    pub(crate) fn add_worst(
        &mut self,
        found: &Found,
        command: Option<String>,
        program: impl FnOnce(&Graph) -> Made,
    ) -> Result<(), SearchError> {
        let Some(witness) = &found.witness else { return Ok(()) };
        let ended = |it| SearchError::of_run(witness.graph.clone(), witness.settings.clone(), it);
        // Only a search catches a panic outside a step, so that run is not made again.
        if let Err(RunError::Panic { cause }) = &witness.result {
            return Err(ended(RunError::Panic { cause: cause.clone() }));
        }
        let source = Source::Worst {
            search: Box::new(found.search.clone()),
            best: found.best.clone(),
            exhaustive: found.exhaustive,
            runs: found.runs,
            command,
        };
        match self.record(source, &witness.graph, &witness.settings, program) {
            Ok(_) | Err(RunError::Node { .. }) => Ok(()),
            Err(error) => Err(ended(error)),
        }
    }

    fn identified(&self, graph: Graph, seed: u64) -> Result<Graph, RunError> {
        graph.with_ids(self.ids, seed).map_err(|error| RunError::Refused(error.to_string()))
    }

    fn add(
        &mut self,
        source: Source,
        graph: &Graph,
        seed: u64,
        program: impl FnOnce(&Graph) -> Made,
    ) -> Result<Outcome, RunError> {
        self.record(source, graph, &Settings { seed, ..self.settings.clone() }, program)
    }

    fn record(
        &mut self,
        source: Source,
        graph: &Graph,
        settings: &Settings,
        program: impl FnOnce(&Graph) -> Made,
    ) -> Result<Outcome, RunError> {
        let mut recorder = Recorder { source: &source, run: None };
        let result = program(graph)?.run(graph, settings, &mut [&mut recorder]);
        self.runs.extend(match &result {
            Ok(_) => recorder.run,
            Err(error @ RunError::Node { .. }) if !matches!(source, Source::Generated(_)) => {
                recorder.run.map(|run| run.broken_off(error))
            }
            Err(_) => None,
        });
        result
    }
}
