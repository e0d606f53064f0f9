//! What runs at the vertices.

use crate::algorithms::{Algorithm, Epsilon, Parameters};
use crate::wire::Codec;

use super::one_of;
use crate::cli::terminal;

/// The parameters of built-in algorithms, but ε, of which `sweep` takes a list.
#[derive(clap::Args)]
pub(crate) struct ParameterOptions {
    /// How numbers are written (by default, gamma)
    #[arg(long, help_heading = "Algorithm", value_parser = one_of::<Codec>(["gamma", "delta", "fixed"]))]
    codec: Option<Codec>,

    /// Where bfs starts (by default, at each component's first vertex)
    #[arg(long, value_name = "LABEL", help_heading = "Algorithm")]
    root: Option<String>,
}

impl ParameterOptions {
    pub(crate) fn with_epsilon(&self, epsilon: Option<Epsilon>) -> Parameters {
        let mut parameters = Parameters::default();
        parameters.epsilon = epsilon.unwrap_or_default();
        parameters.codec = self.codec.unwrap_or_default();
        parameters.root.clone_from(&self.root);
        parameters
    }

    /// Warns of each parameter that was given and that none of the algorithms takes.
    pub(crate) fn warn_of_unused(&self, has_epsilon: bool, algorithms: &[Algorithm]) {
        let given = [
            ("epsilon", has_epsilon),
            ("codec", self.codec.is_some()),
            ("root", self.root.is_some()),
        ];
        for (name, _) in given.into_iter().filter(|&(_, is_given)| is_given) {
            if !algorithms.iter().any(|algorithm| algorithm.takes(name)) {
                let takers = Algorithm::ALL.iter().filter(|algorithm| algorithm.takes(name));
                let takers: Vec<_> = takers.map(|algorithm| algorithm.name()).collect();
                terminal::warn(format!("--{name} is ignored: it is for {}", takers.join(", ")));
            }
        }
    }
}
