//! `congest run`.

use std::path::PathBuf;

use crate::OnOverflow;
use crate::algorithms::{Algorithm, Epsilon};

use crate::cli::display::DisplayOptions;
use crate::cli::failure::{Result, judge};
use crate::cli::options::{
    self, ExternalOptions, InputOptions, ParameterOptions, RuleOptions, one_of,
};
use crate::cli::{algorithms, silence};

/// Run an algorithm on a graph, and hold every message to the budget
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest run graph.txt --epsilon 0.1
  congest run edges.csv --weights costs.csv --show vertices --format csv
  congest run graph.txt --budget 2logn --on-overflow record --show rounds
  congest run graph.txt --transcript run.txt --html run.html
  congest run graph.txt --program 'python3 mine.py'")]
pub(crate) struct Run {
    /// What runs at each vertex
    #[arg(long, value_name = "NAME", default_value_t = algorithms::default(), conflicts_with = "program")]
    #[arg(value_parser = algorithms::parser())]
    #[arg(help_heading = "Algorithm")]
    algorithm: Algorithm,

    /// The ε of the (2+ε)-approximation, read exactly: 1/2 (the default), 0.1, 1e-2
    #[arg(long, value_name = "X", allow_hyphen_values = true, help_heading = "Algorithm")]
    epsilon: Option<Epsilon>,

    #[command(flatten)]
    parameters: ParameterOptions,

    /// Fixes the random choices of a randomised program
    #[arg(long, value_name = "N", default_value_t, help_heading = "Algorithm")]
    seed: u64,

    #[command(flatten)]
    rules: RuleOptions,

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
        let (external, scripts) = (self.external.program()?, self.external.paths());
        let built_in = if external.is_some() { &[][..] } else { &[self.algorithm] };
        self.parameters.warn_of_unused(self.epsilon.is_some(), built_in);
        let inputs: Vec<_> = self.input.paths().chain(scripts.iter().map(|path| &**path)).collect();
        let display = self.display.open(self.transcript.as_deref(), &inputs)?;

        let mut graph = self.input.read()?;
        if let Some(seed) = self.shuffle_ports {
            graph = graph.with_shuffled_ports(seed);
        }
        let mut settings = self.rules.settings().with_on_overflow(self.on_overflow);
        settings.seed = self.seed;
        settings.starts = options::starts(&graph, &self.start, settings.max_rounds)?;
        let program = match external {
            Some(program) => program,
            None => self.algorithm.program(&graph, &self.parameters.with_epsilon(self.epsilon))?,
        };
        let program = silence::watched(program);
        judge(&display.show(&graph, |observers| program.run(&graph, &settings, observers))?)
    }
}
