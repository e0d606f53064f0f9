//! `congest sweep`.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use crate::algorithms::{Algorithm, Epsilon};
use crate::report;
use clap::value_parser;

use crate::cli::failure::{Failure, Result};
use crate::cli::files::{OutputFile, is_dash};
use crate::cli::options::{ExternalOptions, FamilyOptions, FormatOption, RunOptions};
use crate::cli::progress::Progress;
use crate::cli::terminal::Stdout;

/// Run on a family of graphs at several sizes, and tabulate or plot the runs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest sweep half --sizes 16,64,256,512 --plot bits.svg \\
      --algorithm vertex-cover,vertex-cover-local
  congest sweep preferential --sizes 100,1000,10000 --weights 1..200 \\
      --epsilon 1,1/2,1/10 --seeds 5 --format csv
  congest sweep grid --sizes 16,64,256 --program 'python3 mine.py'

A message over the budget is counted and the run goes on. The rows and the plot
are still written, and the exit status is 1.")]
pub(crate) struct Sweep {
    #[command(flatten)]
    graphs: FamilyOptions,

    /// The numbers of vertices, as in 16,64,256
    #[arg(long, value_name = "N,…", value_delimiter = ',', required = true)]
    #[arg(help_heading = "Graph")]
    sizes: Vec<usize>,

    /// Repeat each run with so many seeds, for both the graph and the program
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Graph")]
    #[arg(value_parser = value_parser!(u64).range(1..=1_000_000))]
    seeds: u64,

    /// The first of those seeds
    #[arg(long, value_name = "S", default_value_t, help_heading = "Graph")]
    seed: u64,

    /// What runs at each vertex
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', conflicts_with = "program")]
    #[arg(value_parser = crate::cli::algorithms::parser())]
    #[arg(default_values_t = [Algorithm::default()], help_heading = "Algorithm")]
    algorithm: Vec<Algorithm>,

    /// Each ε of the (2+ε)-approximation, read exactly: 1/2 (the default), 0.1, 1e-2
    #[arg(long, value_name = "X,…", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(help_heading = "Algorithm")]
    epsilon: Vec<Epsilon>,

    #[command(flatten)]
    shared: RunOptions,

    #[command(flatten)]
    format: FormatOption,

    /// Also draw the runs as SVG (- is standard output, in place of the rows)
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    external: ExternalOptions,
}

impl Sweep {
    pub(crate) fn execute(self) -> Result {
        for &size in &self.sizes {
            self.graphs.generator(size, self.seed).edge_count()?;
        }
        let seeds = self.seeds()?;
        let built_in = if self.external.program()?.is_some() { &[] } else { &self.algorithm[..] };
        self.shared.validate(built_in, !self.epsilon.is_empty())?;
        let file = self.plot.as_deref().filter(|path| !is_dash(path));
        let file = file.map(|path| self.open_plot(path)).transpose()?;

        let mut sweep = report::Sweep::new(self.shared.settings());
        let mut finished = 0;
        let done = self.run_all(&mut sweep, seeds, built_in, &mut finished);
        // The rows before a run that could not be made may have been long in coming.
        let mut out = Stdout::new().showing(self.format.format);
        let plots_to_stdout = self.plot.as_deref().is_some_and(is_dash);
        if finished > 0 && !plots_to_stdout {
            sweep.write(&mut out, self.format.format)?;
        }
        done?;
        if let Some(mut file) = file {
            file.write_all(sweep.plot().as_bytes())?;
            file.finish()?;
        } else if plots_to_stdout {
            out.write_all(sweep.plot().as_bytes())?;
        }
        sweep
            .failure_with_advice("; `--max-rounds N` allows more")
            .map_or(Ok(()), |message| Err(Failure::Check(Some(message))))
    }

    fn seeds(&self) -> Result<RangeInclusive<u64>> {
        let last = self.seed.checked_add(self.seeds - 1);
        let too_large = || Failure::unable("--seed and --seeds go past the last seed, 2⁶⁴ − 1");
        Ok(self.seed..=last.ok_or_else(too_large)?)
    }

    fn open_plot(&self, path: &Path) -> Result<OutputFile> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if ["png", "pdf", "jpg", "jpeg", "eps", "gif"].iter().any(|other| extension == *other) {
            let (path, better) = (path.display(), path.with_extension("svg"));
            let better = better.display();
            return Err(Failure::unable(format!("--plot {path}: a plot is SVG; name it {better}")));
        }
        let scripts = self.external.paths();
        OutputFile::create(path, &scripts.iter().map(PathBuf::as_path).collect::<Vec<_>>())
    }

    /// Every program meets one graph before any meets the next, so a faulty one fails early.
    fn run_all(
        &self,
        sweep: &mut report::Sweep,
        seeds: RangeInclusive<u64>,
        built_in: &[Algorithm],
        finished: &mut u64,
    ) -> Result {
        let (sizes, programs) = (distinct(&self.sizes), self.programs(built_in));
        let all = self.seeds * (sizes.len() * programs.len()) as u64;
        let progress = Progress::new("starting");
        for (size, seed) in sizes.into_iter().flat_map(|n| seeds.clone().map(move |s| (n, s))) {
            let generator = self.graphs.generator(size, seed);
            for &(algorithm, epsilon) in &programs {
                progress
                    .set(*finished, all, || format!("run {} of {all}, n = {size}", *finished + 1));
                let external = self.external.program()?;
                let name = if external.is_some() { "the program" } else { algorithm.name() };
                let ran = sweep.run(&generator, |graph| match external {
                    Some(program) => Ok(program),
                    None => algorithm.program(graph, &self.shared.parameters(epsilon)),
                });
                ran.map_err(|error| {
                    let place =
                        format!("The sweep stopped at {name} on `congest generate {generator}`.");
                    Failure::from(error).followed_by(&place)
                })?;
                *finished += 1;
            }
        }
        Ok(())
    }

    /// Each algorithm with each ε, if it takes one. For `--program`, one entry that is not read.
    fn programs(&self, built_in: &[Algorithm]) -> Vec<(Algorithm, Option<Epsilon>)> {
        let mut programs = Vec::new();
        for algorithm in distinct(built_in) {
            match algorithm.takes("epsilon") && !self.epsilon.is_empty() {
                true => programs.extend(self.epsilon.iter().map(|&it| (algorithm, Some(it)))),
                false => programs.push((algorithm, None)),
            }
        }
        if programs.is_empty() { vec![Default::default()] } else { distinct(&programs) }
    }
}

fn distinct<T: Copy + PartialEq>(items: &[T]) -> Vec<T> {
    let firsts = items.iter().enumerate().filter(|&(index, item)| !items[..index].contains(item));
    firsts.map(|(_, &item)| item).collect()
}
