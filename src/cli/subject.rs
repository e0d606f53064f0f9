//! What a sweep or a search runs on each graph, and the `run` command that does the same on one.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use crate::algorithms::{Algorithm, Epsilon, Parameters};
use crate::checks::{Inspection, Judge};
use crate::experiments::{self, Search, SearchError, Witness};
use crate::{External, Family, Generator, Graph, Observer, OnOverflow, Outcome};
use crate::{Round, RunError, Runnable, Settings, formats};

use crate::cli::command_name;
use crate::cli::failure::{Failure, Result};
use crate::cli::options::{self, AlgorithmOptions, ExternalOptions, RunOptions, typed};

#[derive(Clone)]
pub(crate) struct Subject<'a> {
    shared: &'a RunOptions,
    chosen: Algorithm,
    parameters: Parameters,
    /// It takes the place of the algorithm.
    external: Option<External>,
    judge: Option<Arc<dyn Judge>>,
    starts: &'a [String],
    /// The options of `run` that are the same for every graph.
    words: Vec<String>,
}

impl<'a> Subject<'a> {
    pub(crate) fn new(
        (algorithm, epsilon): (Algorithm, Option<Epsilon>),
        shared: &'a RunOptions,
        external: &ExternalOptions,
        starts: &'a [String],
    ) -> Result<Self> {
        let mut words =
            [AlgorithmOptions { algorithm, epsilon }.words(), external.words(), shared.words()]
                .concat();
        words.extend(starts.iter().flat_map(|start| typed("start", Some(start))));
        Ok(Self {
            shared,
            chosen: algorithm,
            parameters: shared.parameters(epsilon),
            external: external.external()?,
            judge: shared.checks.judge(external.timeout())?,
            starts,
            words,
        })
    }

    pub(crate) fn algorithm(&self) -> Option<Algorithm> {
        self.external.is_none().then_some(self.chosen)
    }

    /// The same without the program's standard error, which a search would repeat in every run.
    pub(crate) fn quiet(&self) -> Self {
        Self { external: self.external.clone().map(|it| it.with_stderr(false)), ..self.clone() }
    }

    /// The program for one graph. It is refused if an option names a vertex that the graph lacks.
    pub(crate) fn program(&self, graph: &Graph) -> Result<Box<dyn Runnable>, RunError> {
        let program: Box<dyn Runnable> = match &self.external {
            Some(external) => Box::new(external.clone()),
            None => self.chosen.program(graph, &self.parameters)?,
        };
        let cut = self.shared.checks.cut(graph)?;
        let program = Inspection { check: self.judge.clone(), cut }.attached_to(program);
        let root = self.shared.root(graph, self.algorithm())?;
        let starts = options::starts(graph, self.starts, u32::MAX)?;
        Ok(match starts.is_empty() && root.is_none() {
            true => program,
            false => Box::new(Placed { program, root, starts }),
        })
    }

    /// Gives a search the rules of the network, and the ids.
    pub(crate) fn ruled(&self, search: Search, seed: u64, on_overflow: OnOverflow) -> Search {
        let max_rounds = self.shared.rules.max_rounds.unwrap_or(Search::DEFAULT_MAX_ROUNDS);
        let settings = Settings { seed, max_rounds, on_overflow, ..self.shared.settings() };
        // A search's own graphs are labelled 1 to n, so the small ones may lack a named vertex.
        let fits = |&size: &usize| {
            let path = Generator::new(Family::Path, size).graph();
            path.is_ok_and(|path| self.program(&path).is_ok())
        };
        let most = Some(search.vertices).filter(|&most| most <= Search::MAX_VERTICES).filter(fits);
        let least = (1..=most.unwrap_or(0)).find(fits).unwrap_or(1);
        let ids = self.shared.ids(self.algorithm());
        search.with_settings(settings).with_least_vertices(least).with_ids(ids)
    }

    /// The command that repeats a witness's run. The graph is piped in, unless it is in a file.
    pub(crate) fn command(&self, witness: &Witness, file: Option<&Path>) -> String {
        let needs_limit = witness.failure == Some(experiments::Failure::RoundLimit);
        self.command_for(&witness.graph, &witness.settings, needs_limit, file)
    }

    fn command_for(
        &self,
        graph: &Graph,
        settings: &Settings,
        needs_limit: bool,
        file: Option<&Path>,
    ) -> String {
        let (pipe, source) = match file.and_then(Path::to_str).filter(|_| is_numbered(graph)) {
            Some(file) if file.starts_with('-') => (String::new(), format!("./{file}")),
            Some(file) => (String::new(), file.into()),
            None => (format!("printf {} | ", shell_words::quote(&printf_text(graph))), "-".into()),
        };
        let limit = self.shared.rules.max_rounds.or(needs_limit.then_some(settings.max_rounds));
        let overflow = Some(settings.on_overflow).filter(|&it| it != OnOverflow::default());
        let words = [
            vec![command_name(), "run".into(), source],
            self.words.clone(),
            Vec::from_iter(graph.has_edge_weights().then(|| "--edge-weights".into())),
            typed("shuffle-ports", graph.port_seed()),
            typed("seed", Some(settings.seed).filter(|&seed| seed != 0)),
            typed("max-rounds", limit),
            typed("on-overflow", overflow),
        ];
        pipe + &shell_words::join(words.concat())
    }

    /// The error of a search, with the option that it is about.
    pub(crate) fn failure(&self, error: SearchError) -> Failure {
        Failure::Unable(match error {
            SearchError::Run { graph, settings, error: error @ RunError::Checker { .. } } => {
                let command = self.command_for(&graph, &settings, false, None);
                format!("{error}\n  That was in this run:\n    {command}")
            }
            SearchError::Run { error: error @ RunError::Panic { .. }, .. } => {
                return Failure::Check(Some(error.to_string()));
            }
            SearchError::Run { error, .. } => return error.into(),
            SearchError::NoSuchColumn { .. } | SearchError::NoValue { .. } => {
                format!("--maximize: {error}")
            }
            SearchError::TooManyCases { .. } => format!(
                "--exhaustive: {error}\n  Narrow them with --max-degree or fewer weights, or pipe \
                 one graph of each shape from nauty's geng into `--graphs -`."
            ),
            SearchError::Ids(_) => format!("--ids {}: {error}", self.shared.ids(None)),
            _ => error.to_string(),
        })
    }
}

/// Whether the labels are 1 to n, as in DIMACS.
pub(crate) fn is_numbered(graph: &Graph) -> bool {
    graph.vertices().all(|vertex| graph.label(vertex) == (vertex + 1).to_string())
}

/// The graph as DIMACS, or as JSON if it has other labels, in the escapes of `printf`.
fn printf_text(graph: &Graph) -> String {
    let mut text = Vec::new();
    if is_numbered(graph) {
        _ = formats::write_dimacs(graph, &mut text);
    } else {
        let node = |v| json!({"id": graph.label(v), "weight": graph.weight(v).to_string()});
        let link = |(u, slot): (usize, usize)| {
            let (source, target) = (graph.label(u), graph.label(graph.target(slot)));
            let weight = graph.edge_weight(u, slot - graph.slots(u).start).to_string();
            match graph.has_edge_weights() {
                true => json!({"source": source, "target": target, "weight": weight}),
                false => json!({"source": source, "target": target}),
            }
        };
        let nodes = Vec::from_iter(graph.vertices().map(node));
        let links = Vec::from_iter(graph.edge_slots().map(link));
        text = json!({"nodes": nodes, "links": links}).to_string().into();
    }
    String::from_utf8_lossy(&text).replace('\\', r"\\").replace('%', "%%").replace('\n', r"\n")
}

/// A program with the settings that name vertices of one graph.
struct Placed {
    program: Box<dyn Runnable>,
    root: Option<usize>,
    starts: BTreeMap<usize, Round>,
}

impl Runnable for Placed {
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        let settings =
            Settings { root: self.root, starts: self.starts.clone(), ..settings.clone() };
        self.program.run(graph, &settings, observers)
    }
}
