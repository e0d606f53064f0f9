//! `congest sweep`.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::value_parser;

use crate::algorithms::{Algorithm, Epsilon};
use crate::experiments::{self, Search};
use crate::graph::grouped;
use crate::{
    Family, Generator, Graph, Ids, OnOverflow, Outcome, RunError, RunWarning, WeightRange,
};

use crate::cli::failure::{Failure, Result};
use crate::cli::files::{self, OutputFile};
use crate::cli::options::{self, ExternalOptions, FormatOption, GraphOptions, RunOptions};
use crate::cli::options::{SearchOptions, ShapeOptions};
use crate::cli::progress::Progress;
use crate::cli::subject::Subject;
use crate::cli::terminal::{self, Stdout};
use crate::cli::{advice, algorithms, silence};

/// Run on a family of graphs at several sizes, and tabulate or plot the runs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest sweep half --sizes 16,64,256,512 --plot bits.svg \\
      --algorithm vertex-cover,vertex-cover-local
  congest sweep preferential --sizes 100,1000,10000 --weights 1..200 \\
      --epsilon 1,1/2,1/10 --seeds 5 --format csv
  congest sweep grid --sizes 16,64,256 --program 'python3 mine.py'
  congest sweep worst --sizes 8,16,32 --algorithm vertex-cover-local
  congest sweep --graphs tests/ --program 'python3 mine.py' --check mis

A message over the budget is counted and the run goes on. The rows and the plot
are still written, and the exit status is 1.")]
pub(crate) struct Sweep {
    /// The kind of graph, or worst: the graph of each size that a search finds
    #[arg(group = "made", requires = "sizes", required_unless_present = "graphs", value_parser = kinds())]
    family: Option<Kind>,

    /// The numbers of vertices, as in 16,64,256
    #[arg(long, value_name = "N,…", value_delimiter = ',', conflicts_with = "graphs")]
    #[arg(help_heading = "Graph")]
    sizes: Vec<usize>,

    #[command(flatten)]
    shape: ShapeOptions,

    /// Repeat each run with so many seeds, for both the graph and the program
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Graph")]
    #[arg(value_parser = value_parser!(u64).range(1..=1_000_000))]
    seeds: u64,

    /// The first of those seeds
    #[arg(long, value_name = "S", default_value_t, help_heading = "Graph")]
    seed: u64,

    /// What runs at each vertex
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', conflicts_with = "program")]
    #[arg(value_parser = algorithms::parser())]
    #[arg(default_values_t = [algorithms::default()], help_heading = "Algorithm")]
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
    search: SearchOptions,

    #[command(flatten)]
    graphs: GraphOptions,

    #[command(flatten)]
    external: ExternalOptions,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Family(Family),
    Worst,
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    let names = Family::ALL.iter().map(|family| family.name()).chain(["worst"]);
    PossibleValuesParser::new(names).map(|name| name.parse().map_or(Kind::Worst, Kind::Family))
}

/// A sweep under way. Every program meets one graph before any meets the next, so that a faulty one
/// fails early.
struct Work<'a> {
    options: &'a Sweep,
    subjects: Vec<Subject<'a>>,
    seeds: RangeInclusive<u64>,
    needs_edge_weights: bool,
    edge_weights: Option<WeightRange>,
    sweep: experiments::Sweep,
    has_warned: bool,
}

impl Sweep {
    pub(crate) fn execute(self) -> Result {
        let mut work = self.plan()?;
        let given = self.graphs.files()?;
        let plot = self.plot.as_deref().map(|path| self.open_plot(path, &given)).transpose()?;
        let done = match self.family {
            Some(Kind::Family(family)) => work.on_family(family),
            Some(Kind::Worst) => work.on_worst(),
            None => work.on_files(&given),
        };
        // The rows before a run that could not be made may have been long in coming.
        let (sweep, format) = (work.sweep, self.format.format);
        if !sweep.runs.is_empty() && !plot.as_ref().is_some_and(OutputFile::is_stdout) {
            sweep.write(Stdout::new().showing(format), format)?;
        }
        let is_whole = matches!(done, Ok(()) | Err(Failure::Interrupted));
        if let Some(mut out) = plot.filter(|_| is_whole && !sweep.runs.is_empty()) {
            out.write_all(sweep.plot().as_bytes())?;
            out.finish()?;
        }
        match sweep.failure_with_advice("; `--max-rounds N` allows more") {
            Some(message) if is_whole => Err(Failure::Check(Some(message))),
            _ => done,
        }
    }

    fn plan(&self) -> Result<Work<'_>> {
        if self.family != Some(Kind::Worst) && self.search != SearchOptions::default() {
            return Err(Failure::unable(
                "--maximize, --runs, --exhaustive, --connected and --max-degree are for `sweep worst`",
            ));
        }
        if !matches!(self.family, Some(Kind::Family(_))) && self.shape != ShapeOptions::default() {
            return Err(Failure::unable("--degree and --sets are for a family of graphs"));
        }
        let last_seed = self.seed.checked_add(self.seeds - 1);
        let too_large = || Failure::unable("--seed and --seeds go past the last seed, 2⁶⁴ − 1");
        let subject = |program| Subject::new(program, &self.shared, &self.external, &[]);
        let built_in = if self.external.external()?.is_some() { &[] } else { &self.algorithm[..] };
        self.shared.validate(built_in, !self.epsilon.is_empty())?;
        if self.graphs.has_edge_weights() {
            self.shared.warn_of_unread_edge_weights(built_in);
        }
        let needs_edge_weights = self.shared.needs_edge_weights(built_in);
        let reads_ids = built_in.is_empty() || built_in.iter().any(|it| !it.is_anonymous());
        let ids = if reads_ids { self.shared.ids(None) } else { Ids::Order };
        Ok(Work {
            options: self,
            subjects: self.programs(built_in).into_iter().map(subject).collect::<Result<_>>()?,
            seeds: self.seed..=last_seed.ok_or_else(too_large)?,
            needs_edge_weights,
            edge_weights: self.graphs.edge_weights(needs_edge_weights)?,
            sweep: experiments::Sweep::new(self.shared.settings()).with_ids(ids),
            has_warned: false,
        })
    }

    fn open_plot(&self, path: &Path, given: &[PathBuf]) -> Result<OutputFile> {
        files::require_svg("--plot", path)?;
        let scripts = [self.external.paths(), self.shared.checks.paths()].concat();
        OutputFile::create(
            path,
            &Vec::from_iter(given.iter().chain(&scripts).map(PathBuf::as_path)),
        )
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
        if programs.is_empty() { vec![(algorithms::default(), None)] } else { distinct(&programs) }
    }
}

impl<'a> Work<'a> {
    /// Each size with each seed and each program.
    fn steps(&self) -> impl Iterator<Item = (usize, u64, Subject<'a>)> + use<'a> {
        let (seeds, subjects) = (self.seeds.clone(), self.subjects.clone());
        let sizes = distinct(&self.options.sizes).into_iter();
        let graphs = sizes.flat_map(move |size| seeds.clone().map(move |seed| (size, seed)));
        graphs.flat_map(move |(size, seed)| {
            subjects.clone().into_iter().map(move |it| (size, seed, it))
        })
    }

    fn on_family(&mut self, family: Family) -> Result {
        let (Sweep { shape, graphs, sizes, seeds, .. }, edge_weights) =
            (self.options, self.edge_weights);
        let generator = |size| {
            let generator = shape.generator(family, size);
            let generator = generator.with_weight_range(graphs.weights.unwrap_or_default());
            edge_weights.into_iter().fold(generator, Generator::with_edge_weights)
        };
        sizes.iter().try_for_each(|&size| generator(size).edge_count().map(drop))?;
        let all = seeds * (distinct(sizes).len() * self.subjects.len()) as u64;
        let progress = Progress::new("starting");
        for (done, (size, seed, subject)) in (0..).zip(self.steps()) {
            progress.set(done, all, || format!("run {} of {all}, n = {size}", done + 1));
            let generator = generator(size).with_seed(seed);
            let ran =
                self.sweep.run(&generator, |graph| subject.program(graph).map(silence::watched));
            self.note(ran, &subject, || format!("`congest generate {generator}`"))?;
        }
        Ok(())
    }

    fn on_files(&mut self, paths: &[PathBuf]) -> Result {
        let (progress, subjects) = (Progress::new("starting"), self.subjects.clone());
        for given in self.options.graphs.read(paths, self.needs_edge_weights) {
            let given = given?;
            let name = given.file.display().to_string();
            let place =
                || format!("graph {} of {}", grouped(given.number), files::named(given.file));
            progress.say(terminal::shown(place()));
            for (seed, subject) in
                self.seeds.clone().flat_map(|s| subjects.iter().map(move |it| (s, it)))
            {
                let program = |graph: &Graph| subject.program(graph).map(silence::watched);
                match self.sweep.run_on_nth(&name, given.number, &given.graph, seed, program) {
                    Err(RunError::Node { .. }) => {}
                    ran => self.note(ran, subject, place)?,
                }
            }
        }
        Ok(())
    }

    fn on_worst(&mut self) -> Result {
        for (size, seed, subject) in self.steps() {
            let search = self.options.search.search(Some(size), subject.algorithm().is_none());
            let search = Search {
                column: search.column.clone().or(Some("max_bits".into())),
                weights: self.options.graphs.weights.unwrap_or_default(),
                edge_weights: self.edge_weights,
                ..subject.ruled(search, seed, OnOverflow::Record)
            };
            let quiet = subject.quiet();
            let found = search.run_with_progress(|it| quiet.program(it), options::watch(&search));
            let found = found.map_err(|error| subject.failure(error))?;
            self.warn(&found.warnings);
            let command = found.witness.as_ref().map(|witness| subject.command(witness, None));
            let added = self.sweep.add_worst(&found, command, |graph| subject.program(graph));
            added.map_err(|error| subject.failure(error))?;
            if found.interrupted {
                terminal::warn(format!("the search of {size} vertices was interrupted"));
                return Err(Failure::Interrupted);
            }
        }
        Ok(())
    }

    /// Prints the warnings of a run, or says where its error ended the sweep.
    fn note(
        &mut self,
        ran: Result<Outcome, RunError>,
        subject: &Subject,
        graph: impl Fn() -> String,
    ) -> Result {
        let name = subject.algorithm().map_or("the program", Algorithm::name);
        let place = || format!("The sweep stopped at {name} on {}.", graph());
        self.warn(&ran.map_err(|error| Failure::from(error).followed_by(&place()))?.warnings);
        Ok(())
    }

    /// The first run that has warnings speaks for all.
    fn warn(&mut self, warnings: &[RunWarning]) {
        if !self.has_warned {
            warnings.iter().map(advice::warning).for_each(terminal::warn);
            self.has_warned = !warnings.is_empty();
        }
    }
}

fn distinct<T: Copy + PartialEq>(items: &[T]) -> Vec<T> {
    let firsts = items.iter().enumerate().filter(|&(index, item)| !items[..index].contains(item));
    firsts.map(|(_, &item)| item).collect()
}
