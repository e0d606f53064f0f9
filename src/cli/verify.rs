//! `congest verify`.

use std::path::PathBuf;

use crate::report::write_verdict;
use crate::transcript::TranscriptError;
use crate::wire::Budget;

use crate::cli::failure::{Failure, Result, judge};
use crate::cli::options::{ExternalOptions, FormatOption, ThreadsOption};
use crate::cli::progress::Progress;
use crate::cli::stored;
use crate::cli::terminal::{self, Stdout};

/// Check a transcript by replaying it, trusting nothing in the file
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest verify run.txt
  congest verify run.txt.gz --budget 2logn
  congest verify mine.txt --program 'python3 mine.py' --require-replay

Exit status: 0 a true transcript of a run within the budget, 1 a false one or a
run that fails, 2 a file that is no transcript or cannot be read.")]
pub(crate) struct Verify {
    /// A transcript, or - for standard input
    transcript: PathBuf,

    /// Judge the messages by this budget, in place of the run's
    #[arg(long, value_name = "B", help_heading = "Network")]
    budget: Option<Budget>,

    /// Fail if there is no program to replay, so that only consistency can be checked
    #[arg(long)]
    require_replay: bool,

    #[command(flatten)]
    threads: ThreadsOption,

    #[command(flatten)]
    format: FormatOption,

    #[command(flatten)]
    external: ExternalOptions,
}

impl Verify {
    pub(crate) fn execute(self) -> Result {
        let program = self.external.program()?;
        let mut progress = Progress::new("reading the graph");
        let transcript = stored::open(&self.transcript).map_err(|error| match error {
            TranscriptError::Unreadable { .. } => Failure::unable(stored::refusal(&error)),
            error => error.into(),
        })?;
        let not_replayed = stored::not_replayed(&transcript);
        let mut transcript =
            stored::with_program(transcript, program.as_deref())?.with_threads(self.threads.count);
        if let Some(budget) = self.budget {
            transcript = transcript.with_budget(budget);
        }
        let mut verdict = transcript.verify(&mut [&mut progress])?;
        verdict.requires_replay = self.require_replay;
        drop(progress);
        write_verdict(Stdout::new(), &verdict, self.format.format)?;
        match (verdict.replayed, verdict.requires_replay) {
            (true, _) => {}
            (false, false) => terminal::warn(not_replayed),
            (false, true) => {
                terminal::error(not_replayed);
                return judge(&verdict.outcome).and(Err(Failure::Check(None)));
            }
        }
        judge(&verdict.outcome)
    }
}
