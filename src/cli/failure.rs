//! How a command fails, and with which exit status.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::formats::ReadError;
use crate::transcript::TranscriptError;
use crate::{GenerateError, Outcome, RunError};

use crate::cli::{advice, signals, terminal};

pub(crate) type Result<T = (), E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// A check failed. The output may have said all there is to say.
    Check(Option<String>),
    /// The command could not run.
    Unable(String),
    /// The reader has left, and the command has no other output and no verdict.
    ClosedPipe,
    /// Ctrl-C ended the command, which has reported what it had.
    Interrupted,
}

impl Failure {
    pub(crate) fn unable(cause: impl Display) -> Self {
        Self::Unable(cause.to_string())
    }

    /// The same failure, with one more line in its message.
    pub(crate) fn followed_by(mut self, line: &str) -> Self {
        if let Self::Check(Some(message)) | Self::Unable(message) = &mut self {
            message.extend(["\n  ", line]);
        }
        self
    }

    pub(crate) fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::ClosedPipe => (0, None),
            Self::Interrupted => (signals::INTERRUPTED, None),
            Self::Check(message) => (1, message),
            Self::Unable(message) => (2, Some(message)),
        };
        message.inspect(|message| terminal::error(message));
        status.into()
    }
}

/// Prints the warnings of a run, and fails unless it finished within the budget with a right result.
pub(crate) fn judge(outcome: &Outcome) -> Result {
    outcome.warnings.iter().map(advice::warning).for_each(terminal::warn);
    advice::failure(outcome).map_or(Ok(()), |message| Err(Failure::Check(Some(message))))
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::unable(error),
        }
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        match error {
            GenerateError::Io(error) => error.into(),
            _ => Self::unable(error),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::unable(error)
    }
}

impl From<RunError> for Failure {
    fn from(error: RunError) -> Self {
        match error {
            RunError::Observer(error) => error.into(),
            RunError::Node { .. } => Self::Check(Some(advice::run_error(&error))),
            _ => Self::Unable(advice::run_error(&error)),
        }
    }
}

impl From<TranscriptError> for Failure {
    fn from(error: TranscriptError) -> Self {
        match error {
            TranscriptError::Run(error) => error.into(),
            TranscriptError::False { .. } => Self::Check(Some(error.to_string())),
            _ => Self::unable(error),
        }
    }
}
