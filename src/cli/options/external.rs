//! A program in another language.

use std::path::PathBuf;
use std::time::Duration;

use crate::cli::failure::{Failure, Result};
use crate::{External, Runnable, external};

#[derive(clap::Args)]
pub(crate) struct ExternalOptions {
    /// A node program in another language, which answers one JSON line with another
    #[arg(long, value_name = "COMMAND", group = "child", help_heading = "Your own program")]
    program: Option<String>,

    /// Start the program once for each vertex, to prove that vertices share no state
    #[arg(long, requires = "program", help_heading = "Your own program")]
    isolate: bool,

    #[command(flatten)]
    patience: TimeoutOption,
}

/// The time for the options in the group `child`: `--program` and `--checker`.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("child").multiple(true))]
pub(crate) struct TimeoutOption {
    /// How long a program or a checker may take to answer, or to exit [default: 10]
    #[arg(long, value_name = "SECONDS", requires = "child", help_heading = "Your own program")]
    #[arg(value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) timeout: Option<Duration>,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let timeout = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    timeout.filter(|timeout| !timeout.is_zero()).ok_or("give seconds above 0, such as 60 or 0.5")
}

impl ExternalOptions {
    /// The program, if one was given.
    pub(crate) fn external(&self) -> Result<Option<External>> {
        let Some(command) = &self.program else {
            return Ok(None);
        };
        let program = External::new(command);
        let mut program =
            program.map_err(|cause| Failure::unable(format!("--program: {cause}")))?;
        if let Some(timeout) = self.timeout() {
            program = program.with_timeout(timeout);
        }
        Ok(Some(program.with_isolation(self.isolate)))
    }

    pub(crate) fn program(&self) -> Result<Option<Box<dyn Runnable>>> {
        Ok(self.external()?.map(|program| Box::new(program) as _))
    }

    /// The time for the program, and for a checker too.
    pub(crate) fn timeout(&self) -> Option<Duration> {
        self.patience.timeout
    }

    /// These options as they would be typed.
    pub(crate) fn words(&self) -> Vec<String> {
        let program = self.program.iter().flat_map(|command| ["--program".into(), command.clone()]);
        let seconds = self.timeout().map(|timeout| timeout.as_secs_f64().to_string());
        let timeout = seconds.into_iter().flat_map(|seconds| ["--timeout".into(), seconds]);
        program.chain(self.isolate.then(|| "--isolate".into())).chain(timeout).collect()
    }

    /// The words of the command, any of which may name a file that must not be overwritten.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        let words = self.program.iter().flat_map(|command| external::words(command));
        words.flatten().map(PathBuf::from).collect()
    }
}
