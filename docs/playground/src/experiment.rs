//! All of a request but its graph: what runs, under which rules, and what judges it.

use congest::algorithms::{Algorithm, Parameters};
use congest::checks::{Check, Cut, Inspection};
use congest::{Graph, Ids, Observer, Outcome, RunError, Runnable, Settings};

use crate::host;
use crate::request::{Problem, Request};
use crate::script::Script;

#[derive(Clone)]
pub(crate) struct Experiment {
    /// `None` stands for the student's node.
    pub(crate) algorithm: Option<Algorithm>,
    pub(crate) parameters: Parameters,
    pub(crate) settings: Settings,
    pub(crate) ids: Ids,
    check: Option<Check>,
    /// Whether the first half of the vertices is one side of a cut.
    pub(crate) is_cut: bool,
}

impl Experiment {
    /// Reads the fields as the command reads its options, so that the transcripts are the same.
    pub(crate) fn new(request: &Request) -> Result<Self, Problem> {
        let is_script = request.text("algorithm") == "javascript";
        let algorithm = if is_script { None } else { request.parse("algorithm")? };
        let mut parameters = Parameters::default();
        parameters.epsilon = request.parse("epsilon")?.unwrap_or_default();
        parameters.codec = request.parse("codec")?.unwrap_or_default();
        parameters.root = request.parse("root")?;

        let check: Option<Check> = request.parse("check")?;
        let mut settings = Settings::default()
            .with_budget(request.parse("budget")?.unwrap_or_default())
            .with_on_overflow(request.parse("overflow")?.unwrap_or_default());
        let usual_rounds = if is_script { Script::MAX_ROUNDS } else { settings.max_rounds };
        settings.max_rounds = request.number("maxRounds", u32::MAX)?.unwrap_or(usual_rounds);
        settings.seed = request.number("seed", u64::MAX)?.unwrap_or(0);
        settings.threads = 1.try_into().ok();
        settings.knows_max_degree = request.is_set("knowsMaxDegree");
        settings.knows_root = request.is_set("knowsRoot") || check.is_some_and(Check::needs_root);

        let ids = request.parse("ids")?.unwrap_or_default();
        if let Some(cause) = algorithm.is_none().then(host::reset).flatten() {
            return Err(Problem::of("code", cause));
        }
        Ok(Self { algorithm, parameters, settings, ids, check, is_cut: request.is_set("cut") })
    }

    /// Gives a graph its ids, and finds the root in it.
    pub(crate) fn prepare(&mut self, graph: Graph) -> Result<Graph, Problem> {
        if let Some(label) = &self.parameters.root {
            let missing = || Problem::of("root", format!("no vertex has the label {label}"));
            let root = graph.find(label).ok_or_else(missing)?;
            self.settings.root = self.settings.knows_root.then_some(root);
        }
        graph.with_ids(self.ids, self.settings.seed).map_err(|error| Problem::of("ids", error))
    }
}

impl Runnable for Experiment {
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        let program = match self.algorithm {
            Some(algorithm) => algorithm.program(graph, &self.parameters)?,
            None => Box::new(Script),
        };
        let mut inspection =
            self.check.into_iter().fold(Inspection::default(), Inspection::with_check);
        inspection.cut = self.is_cut.then(|| Cut::new(graph, 0..graph.vertex_count() / 2));
        inspection.run(&*program, graph, settings, observers)
    }
}
