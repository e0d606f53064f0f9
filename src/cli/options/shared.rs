//! What `run`, `sweep` and `search` share: parameters, what vertices are told, rules and checks.
//!
//! With `--program` there is no algorithm: the list of them is empty.

use clap::ValueEnum;

use crate::algorithms::{Algorithm, Epsilon, Parameters};
use crate::checks::Check;
use crate::wire::Codec;
use crate::{Graph, Ids, RunError, Settings};

use super::{CheckOptions, RuleOptions, one_of, typed, vertex};
use crate::cli::failure::{Failure, Result};
use crate::cli::{algorithms, terminal};

#[derive(clap::Args)]
pub(crate) struct RunOptions {
    /// How numbers are written [default: gamma]
    #[arg(long, help_heading = "Algorithm", value_parser = one_of::<Codec>(["gamma", "delta", "fixed"]))]
    codec: Option<Codec>,

    /// The root of bfs and of --knows root [default: each component's first vertex]
    #[arg(long, value_name = "LABEL", help_heading = "Algorithm")]
    root: Option<String>,

    /// The ids: order (0 to n − 1), shuffled, n^C (random, below that power) or labels
    #[arg(long, value_name = "KIND", default_value_t, help_heading = "What a vertex is told")]
    ids: Ids,

    /// Also tell each vertex the largest degree, or whether it is a root
    #[arg(long, value_name = "FACT,…", value_delimiter = ',')]
    #[arg(help_heading = "What a vertex is told")]
    knows: Vec<Fact>,

    #[command(flatten)]
    pub(crate) rules: RuleOptions,

    #[command(flatten)]
    pub(crate) checks: CheckOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Fact {
    MaxDegree,
    Root,
}

impl RunOptions {
    /// Refuses what an algorithm cannot honour, and warns of what is ignored.
    pub(crate) fn validate(&self, algorithms: &[Algorithm], has_epsilon: bool) -> Result {
        self.checks.validate(algorithms)?;
        for &algorithm in algorithms {
            if self.ids(Some(algorithm)) != Ids::Order {
                require(algorithm, "ids", &format!("--ids {}", self.ids))?;
            }
            for fact in &self.knows {
                match fact {
                    Fact::MaxDegree => require(algorithm, "max-degree", "--knows max-degree")?,
                    Fact::Root => require(algorithm, "is-root", "--knows root")?,
                }
            }
        }
        let is_unused = |name| !algorithms.iter().any(|algorithm| algorithm.takes(name));
        let tells_root = self.knows_root() || !is_unused("is-root");
        let parameters = [
            ("epsilon", has_epsilon, ""),
            ("codec", self.codec.is_some(), ""),
            ("root", self.root.is_some() && !tells_root, ", or with --knows root"),
        ];
        for (name, _, or) in
            parameters.into_iter().filter(|&(name, given, _)| given && is_unused(name))
        {
            let mut warning =
                format!("--{name} is ignored: it is for {}{or}", takers(name).join(", "));
            if let Some(own) = algorithms.iter().find(|algorithm| !algorithm.is_built_in()) {
                warning +=
                    &format!("\n  To give it to {own}, call `with_parameters(&[{name:?}])`.");
            }
            terminal::warn(warning);
        }
        for anonymous in algorithms.iter().filter(|&&it| self.ids(Some(it)) != self.ids) {
            terminal::warn(format!("--ids is ignored: the vertices of {anonymous} have no ids"));
        }
        Ok(())
    }

    /// Whether an algorithm or the check implies `--edge-weights`.
    pub(crate) fn needs_edge_weights(&self, algorithms: &[Algorithm]) -> bool {
        self.checks.check().is_some_and(Check::needs_edge_weights)
            || algorithms.iter().any(|algorithm| algorithm.takes("edge-weights"))
    }

    /// For a graph that has edge weights: warns if nothing reads them.
    pub(crate) fn warn_of_unread_edge_weights(&self, algorithms: &[Algorithm]) {
        let are_read = self.needs_edge_weights(algorithms) || self.checks.has_checker();
        if let Some(algorithm) = algorithms.first().filter(|_| !are_read) {
            terminal::warn(format!(
                "{algorithm} does not read edge weights, so they change nothing"
            ));
        }
    }

    pub(crate) fn parameters(&self, epsilon: Option<Epsilon>) -> Parameters {
        Parameters {
            epsilon: epsilon.unwrap_or_default(),
            codec: self.codec.unwrap_or_default(),
            root: self.root.clone(),
        }
    }

    pub(crate) fn ids(&self, algorithm: Option<Algorithm>) -> Ids {
        if algorithm.is_some_and(Algorithm::is_anonymous) { Ids::Order } else { self.ids }
    }

    /// All but the [root](Self::root), which depends on the graph.
    pub(crate) fn settings(&self) -> Settings {
        Settings {
            knows_max_degree: self.knows.contains(&Fact::MaxDegree),
            knows_root: self.knows_root(),
            ..self.rules.settings()
        }
    }

    /// The one vertex that is told that it is the root.
    pub(crate) fn root(
        &self,
        graph: &Graph,
        algorithm: Option<Algorithm>,
    ) -> Result<Option<usize>, RunError> {
        let is_implied = algorithm.is_some_and(|it| it.takes("is-root") && !it.is_built_in());
        let label = self.root.as_deref().filter(|_| self.knows_root() || is_implied);
        label.map(|label| vertex(graph, label, "--root")).transpose()
    }

    /// These options as they would be typed, without `--max-rounds` and `--threads`.
    pub(crate) fn words(&self) -> Vec<String> {
        let facts = self.knows.iter().filter_map(Fact::to_possible_value);
        let facts = facts.map(|fact| fact.get_name().to_owned()).collect::<Vec<_>>().join(",");
        let words = [
            typed("codec", self.codec),
            typed("root", self.root.as_ref()),
            typed("ids", Some(self.ids).filter(|&ids| ids != Ids::Order)),
            typed("knows", Some(facts).filter(|facts| !facts.is_empty())),
            typed("budget", Some(self.rules.budget).filter(|&it| it != Default::default())),
            self.checks.words(),
        ];
        words.concat()
    }

    fn knows_root(&self) -> bool {
        self.knows.contains(&Fact::Root) || self.checks.check().is_some_and(Check::needs_root)
    }
}

/// Refuses an option that the algorithm cannot honour, and names those that can.
pub(crate) fn require(algorithm: Algorithm, taken: &str, option: &str) -> Result {
    if algorithm.takes(taken) {
        return Ok(());
    }
    let takers = takers(taken).join(", ");
    let and = if takers.is_empty() { "" } else { " and " };
    Err(Failure::unable(format!(
        "{algorithm} cannot use {option}; it is for {takers}{and}your own --program"
    )))
}

fn takers(taken: &str) -> Vec<&'static str> {
    algorithms::all().filter(|algorithm| algorithm.takes(taken)).map(Algorithm::name).collect()
}
