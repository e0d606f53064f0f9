//! `congest search`.

use std::path::{Path, PathBuf};

use crate::experiments::{self, Found, Witness};
use crate::graph::grouped;
use crate::report::Page;
use crate::{Observer, OnOverflow, RunError, formats};

use crate::cli::advice;
use crate::cli::failure::{Failure, Result};
use crate::cli::files::{self, OutputFile};
use crate::cli::options::{self, AlgorithmOptions, ExternalOptions, FormatOption, GraphOptions};
use crate::cli::options::{RunOptions, SearchOptions, one_of};
use crate::cli::subject::{Subject, is_numbered};
use crate::cli::terminal::{self, Stdout};

/// Search for a graph on which a run fails, or does worst, and shrink it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest search --vertices 16 --algorithm vertex-cover-local --html w.html
  congest search --vertices 24 --algorithm leader --maximize rounds
  congest search --vertices 10 --program 'python3 mine.py' --check mis
  geng -c 8 | congest search --graphs - --maximize max_bits

A run fails if it breaks the budget, gives a wrong result, crashes or does not
end. The exit status is then 1. Ctrl-C reports the best so far.")]
pub(crate) struct Search {
    /// Try graphs of up to so many vertices
    #[arg(long, value_name = "N", group = "made", help_heading = "Graph")]
    #[arg(required_unless_present = "graphs")]
    vertices: Option<usize>,

    #[command(flatten)]
    options: SearchOptions,

    /// Fixes the whole search
    #[arg(long, value_name = "S", default_value_t, help_heading = "Search")]
    seed: u64,

    #[command(flatten)]
    algorithm: AlgorithmOptions,

    #[command(flatten)]
    shared: RunOptions,

    /// Stop each run at a message over the budget, or go on (the default with --maximize)
    #[arg(long, value_name = "MODE", help_heading = "Network")]
    #[arg(value_parser = one_of::<OnOverflow>(["stop", "record"]))]
    on_overflow: Option<OnOverflow>,

    /// Permute each vertex's ports
    #[arg(long, value_name = "SEED", help_heading = "Network")]
    shuffle_ports: Option<u64>,

    /// A vertex that starts by itself, in round 1 unless told; messages wake the rest (repeatable)
    #[arg(long, value_name = "LABEL[@ROUND]", help_heading = "Network")]
    start: Vec<String>,

    #[command(flatten)]
    format: FormatOption,

    /// Write the graph that is found, as DIMACS (- is standard output)
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    witness: Option<PathBuf>,

    /// Write a page of its run, which opens at the failing round (- is standard output)
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    html: Option<PathBuf>,

    #[command(flatten)]
    graphs: GraphOptions,

    #[command(flatten)]
    external: ExternalOptions,
}

impl Search {
    pub(crate) fn execute(self) -> Result {
        let AlgorithmOptions { algorithm, epsilon } = self.algorithm;
        let subject =
            Subject::new((algorithm, epsilon), &self.shared, &self.external, &self.start)?;
        self.shared.validate(subject.algorithm().as_slice(), epsilon.is_some())?;
        let given = self.graphs.files()?;
        let scripts = [self.external.paths(), self.shared.checks.paths()].concat();
        let inputs: Vec<_> = given.iter().chain(&scripts).map(PathBuf::as_path).collect();
        let outputs = [("--witness", self.witness.as_deref()), ("--html", self.html.as_deref())];
        let [dimacs, html] = files::create_all(outputs, &inputs)?;

        let found = self.find(&subject.quiet(), &given)?;
        found.warnings.iter().map(advice::warning).for_each(terminal::warn);
        let file = self.witness.as_deref().filter(|_| dimacs.iter().any(OutputFile::is_kept));
        let command = found.witness.as_ref().map(|witness| subject.command(witness, file));
        if ![&dimacs, &html].into_iter().flatten().any(OutputFile::is_stdout) {
            let format = self.format.format;
            found.write(Stdout::new().showing(format), format, command.as_deref())?;
        }
        match &found.witness {
            Some(witness) => {
                dimacs.map_or(Ok(()), |out| write_graph(witness, out))?;
                replay(&subject, witness, html)?;
            }
            None => (outputs.iter().filter_map(|(_, path)| path.map(Path::display)))
                .for_each(|path| terminal::warn(format!("no witness, so {path} is not written"))),
        }
        match found.witness.filter(|witness| witness.failure.is_some()).map(|it| it.result) {
            Some(Ok(outcome)) => Err(Failure::Check(advice::failure(&outcome))),
            Some(Err(error)) => Err(Failure::Check(Some(advice::run_error(&error)))),
            None if found.interrupted => Err(Failure::Interrupted),
            None => Ok(()),
        }
    }

    fn find(&self, subject: &Subject, files: &[PathBuf]) -> Result<Found> {
        let algorithm = subject.algorithm();
        let search = self.options.search(self.vertices, algorithm.is_none());
        if search.column.is_some() && self.on_overflow == Some(OnOverflow::Stop) {
            return Err(Failure::unable(
                "--maximize needs whole runs, so it cannot take --on-overflow stop",
            ));
        }
        let needs_edge_weights = self.shared.needs_edge_weights(algorithm.as_slice());
        let edge_weights = self.graphs.edge_weights(needs_edge_weights)?;
        if self.graphs.has_edge_weights() {
            self.shared.warn_of_unread_edge_weights(algorithm.as_slice());
        }
        let search = experiments::Search {
            weights: self.graphs.weights.unwrap_or_default(),
            edge_weights,
            port_seed: self.shuffle_ports,
            ..subject.ruled(search, self.seed, self.on_overflow.unwrap_or_default())
        };
        let (program, watch) = (|graph: &_| subject.program(graph), options::watch(&search));
        if self.vertices.is_some() {
            return search.run_with_progress(program, watch).map_err(|it| subject.failure(it));
        }

        // Where each file begins among the graphs.
        let (mut firsts, mut unreadable) = (Vec::new(), None);
        let graphs =
            (0..).zip(self.graphs.read(files, needs_edge_weights)).map_while(|(at, read)| {
                let given = read.map_err(|failure| unreadable = Some(failure)).ok()?;
                firsts.extend((given.number == 1).then_some((at, given.file)));
                Some(given.graph)
            });
        let found = search.run_on(graphs, program, watch);
        // Ctrl-C also ends the command that feeds a pipe, perhaps in the middle of a graph.
        let stands = |found: &Found| found.interrupted || found.failure().is_some();
        if let Some(failure) = unreadable.filter(|_| !found.as_ref().is_ok_and(stands)) {
            return Err(failure);
        }
        let mut found = found.map_err(|error| subject.failure(error))?;
        found.source = found.witness.as_ref().and_then(|it| it.source).and_then(|index| {
            let (first, file) = firsts.iter().rfind(|(first, _)| *first <= index)?;
            Some(format!("graph {} of {}", grouped(index - first + 1), files::named(file)))
        });
        Ok(found)
    }
}

fn write_graph(witness: &Witness, mut out: OutputFile) -> Result {
    if !is_numbered(&witness.graph) {
        terminal::warn(
            "this run needs the graph's labels, but DIMACS numbers the vertices from 1\n  \
             The command has the graph with its labels.",
        );
    }
    formats::write_dimacs(&witness.graph, &mut out)?;
    out.finish()
}

/// Runs the witness once more, for the page, and so that a crash prints what it has to say.
fn replay(subject: &Subject, witness: &Witness, html: Option<OutputFile>) -> Result {
    let Witness { graph, settings, result, .. } = witness;
    if matches!(result, Err(RunError::Panic { .. })) {
        html.inspect(|_| terminal::warn("there is no page of a run that panics outside a step"));
        return Ok(());
    }
    let run = |observers: &mut [&mut dyn Observer]| {
        subject.program(graph)?.run(graph, settings, observers)
    };
    let mut page = html.as_ref().map(|_| Page::new().opening_at_failure());
    let again = run(&mut Vec::from_iter(page.as_mut().map(|page| page as _)));
    if again.as_ref().ok().map(|it| it.totals) != result.as_ref().ok().map(|it| it.totals) {
        terminal::warn(
            "the witness's run went differently a second time\n  A program must take all its \
             randomness from its seed, and keep nothing from one run to the next.",
        );
    }
    let (Some(page), Some(mut out)) = (page, html) else { return Ok(()) };
    let page = match &again {
        Ok(outcome) => page.with_advice(&advice::for_violation(outcome)),
        Err(error) => page.with_error(error),
    };
    page.write(&mut out, |again| run(&mut [again]).map(drop))?;
    out.finish()
}
