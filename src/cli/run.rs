//! `congest run`.

use std::path::PathBuf;

use crate::algorithms::Algorithm;
use crate::{Graph, Observer, OnOverflow, Settings};

use crate::cli::display::DisplayOptions;
use crate::cli::failure::{Failure, Result, judge};
use crate::cli::options::{
    self, AlgorithmOptions, ExternalOptions, InputOptions, RunOptions, one_of,
};
use crate::cli::silence;

/// Run an algorithm on a graph, and hold every message to the budget
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest run graph.txt --epsilon 0.1
  congest run edges.csv --weights costs.csv --show vertices --format csv
  congest run graph.txt --budget 2logn --on-overflow record --show rounds
  congest run graph.txt --transcript run.txt --html run.html
  congest run graph.txt --program 'python3 mine.py' --ids n^3 --check mis
  congest run graph.txt --cut 1..n/2 --svg round3.svg --round 3")]
pub(crate) struct Run {
    #[command(flatten)]
    algorithm: AlgorithmOptions,

    /// Fixes random ids, and the choices of a randomised program
    #[arg(long, value_name = "N", default_value_t, help_heading = "Algorithm")]
    seed: u64,

    #[command(flatten)]
    shared: RunOptions,

    /// Each vertex's input: a JSON object from label to value, or a table of label and text
    #[arg(long, value_name = "FILE", help_heading = "What a vertex is told")]
    inputs: Option<PathBuf>,

    /// Stop at the first message over the budget, or deliver and count such messages
    #[arg(long, value_name = "MODE", default_value_t, help_heading = "Network")]
    #[arg(value_parser = one_of::<OnOverflow>(["stop", "record"]))]
    on_overflow: OnOverflow,

    /// Permute each vertex's ports
    #[arg(long, value_name = "SEED", help_heading = "Network")]
    shuffle_ports: Option<u64>,

    /// A vertex that starts by itself, in round 1 unless told; messages wake the rest (repeatable)
    #[arg(long, value_name = "LABEL[@ROUND]", help_heading = "Network")]
    start: Vec<String>,

    #[command(flatten)]
    display: DisplayOptions,

    /// Also write the run's transcript (- is standard output; a name in .gz packs it)
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    transcript: Option<PathBuf>,

    #[command(flatten)]
    input: InputOptions,

    #[command(flatten)]
    external: ExternalOptions,
}

impl Run {
    pub(crate) fn execute(self) -> Result {
        let (shared, epsilon) = (&self.shared, self.algorithm.epsilon);
        let external = self.external.program()?;
        let algorithm = external.is_none().then_some(self.algorithm.algorithm);
        if let Some(algorithm) = algorithm.filter(|_| self.inputs.is_some()) {
            options::require(algorithm, "inputs", "--inputs")?;
        }
        shared.validate(algorithm.as_slice(), epsilon.is_some())?;
        let scripts = [self.external.paths(), shared.checks.paths()].concat();
        let files = scripts.iter().chain(&self.inputs).map(PathBuf::as_path);
        let files: Vec<_> = self.input.paths().chain(files).collect();
        let display = self.display.open(self.transcript.as_deref(), &files)?;

        let graph = self.graph(algorithm)?;
        let settings = self.settings(&graph, algorithm)?;
        let inspection = shared.checks.inspection(&graph, self.external.timeout())?;
        let program = silence::watched(match external {
            Some(program) => program,
            None => self.algorithm.algorithm.program(&graph, &shared.parameters(epsilon))?,
        });
        let run = |observers: &mut [&mut dyn Observer]| program.run(&graph, &settings, observers);
        judge(&display.show(&graph, &inspection, run)?)
    }

    fn graph(&self, algorithm: Option<Algorithm>) -> Result<Graph> {
        let graph = self.input.read_graph(self.shared.needs_edge_weights(algorithm.as_slice()))?;
        if graph.has_edge_weights() {
            self.shared.warn_of_unread_edge_weights(algorithm.as_slice());
        }
        let graph = self.shuffle_ports.into_iter().fold(graph, Graph::with_shuffled_ports);
        let ids = self.shared.ids(algorithm);
        graph
            .with_ids(ids, self.seed)
            .map_err(|error| Failure::unable(format!("--ids {ids}: {error}")))
    }

    fn settings(&self, graph: &Graph, algorithm: Option<Algorithm>) -> Result<Settings> {
        let shared = self.shared.settings();
        Ok(Settings {
            on_overflow: self.on_overflow,
            seed: self.seed,
            root: self.shared.root(graph, algorithm)?,
            inputs: self.inputs.as_deref().map(|path| options::inputs(graph, path)).transpose()?,
            starts: options::starts(graph, &self.start, shared.max_rounds)?,
            ..shared
        })
    }
}
