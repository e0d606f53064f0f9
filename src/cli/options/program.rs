//! What runs at the vertices.

use std::path::PathBuf;
use std::time::Duration;

use crate::algorithms::{Algorithm, Epsilon, Parameters};
use crate::wire::Codec;
use crate::{External, Runnable};

use super::one_of;
use crate::cli::failure::{Failure, Result};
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

#[derive(clap::Args)]
pub(crate) struct ExternalOptions {
    /// A node program in another language, which answers one JSON line with another
    #[arg(long, value_name = "COMMAND", help_heading = "Your own program")]
    program: Option<String>,

    /// Start the program once for each vertex, to prove that vertices share no state
    #[arg(long, requires = "program", help_heading = "Your own program")]
    isolate: bool,

    /// How long one answer may take (by default, 10)
    #[arg(long, value_name = "SECONDS", requires = "program", help_heading = "Your own program")]
    #[arg(value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let timeout = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    timeout.filter(|timeout| !timeout.is_zero()).ok_or("give seconds above 0, such as 60 or 0.5")
}

impl ExternalOptions {
    /// The program, if one was given.
    pub(crate) fn program(&self) -> Result<Option<Box<dyn Runnable>>> {
        let Some(command) = &self.program else {
            return Ok(None);
        };
        let program = External::new(command);
        let mut program =
            program.map_err(|cause| Failure::unable(format!("--program: {cause}")))?;
        if let Some(timeout) = self.timeout {
            program = program.with_timeout(timeout);
        }
        Ok(Some(Box::new(program.with_isolation(self.isolate))))
    }

    /// The words of the command, any of which may name a file that must not be overwritten.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        let words = self.program.iter().flat_map(|command| shell_words::split(command));
        words.flatten().map(PathBuf::from).collect()
    }
}
