//! `congest verify`.

use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use crate::report::write_verdict;
use crate::transcript::{Transcript, TranscriptError};
use crate::wire::Budget;

use crate::cli::failure::{Failure, Result, judge};
use crate::cli::files::is_dash;
use crate::cli::options::{ExternalOptions, FormatOption, threads};
use crate::cli::progress::Progress;
use crate::cli::terminal::Stdout;

/// Check a transcript by replaying it, trusting nothing in the file
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest verify run.txt
  congest verify run.txt.gz --budget 2logn
  congest verify mine.txt --program 'python3 mine.py'

Exit status: 0 a true transcript of a run within the budget, 1 a false one or a
run that fails, 2 no transcript.")]
pub(crate) struct Verify {
    /// A transcript, or - for standard input
    transcript: PathBuf,

    /// Judge the messages by this budget, in place of the run's
    #[arg(long, value_name = "B")]
    budget: Option<Budget>,

    /// How many threads to use (by default, all cores)
    #[arg(long, value_name = "N", value_parser = threads)]
    threads: Option<NonZeroUsize>,

    #[command(flatten)]
    format: FormatOption,

    #[command(flatten)]
    external: ExternalOptions,
}

impl Verify {
    pub(crate) fn execute(self) -> Result {
        let program = self.external.program()?;
        let mut progress = Progress::new("reading the graph");
        let mut transcript = open(&self.transcript)?.with_threads(self.threads);
        if let Some(program) = &program {
            if let Some(algorithm) = transcript.algorithm() {
                let cause =
                    format!("this is a run of {algorithm}, which replays without --program");
                return Err(Failure::unable(cause));
            }
            transcript = transcript.with_program(&**program);
        }
        if let Some(budget) = self.budget {
            transcript = transcript.with_budget(budget);
        }
        let verdict = transcript.verify(&mut [&mut progress])?;
        drop(progress);
        write_verdict(Stdout::new(), &verdict, self.format.format)?;
        judge(&verdict.outcome)
    }
}

/// Opens a file, or standard input for `-`.
pub(crate) fn open<'a>(path: &Path) -> std::result::Result<Transcript<'a>, TranscriptError> {
    match is_dash(path) {
        true => Transcript::read(io::stdin().lock(), "standard input"),
        false => Transcript::open(path),
    }
}
