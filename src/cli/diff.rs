//! `congest diff`.

use std::path::PathBuf;

use crate::report::write_diff;
use crate::transcript::Transcript;

use crate::cli::failure::{Failure, Result};
use crate::cli::files::is_dash;
use crate::cli::options::FormatOption;
use crate::cli::progress::Progress;
use crate::cli::terminal::Stdout;
use crate::cli::verify::open;

/// Show where two transcripts diverge, and why
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest diff before.txt after.txt
  congest run graph.txt --transcript - | congest diff expected.txt -

Exit status: 0 the same run, 1 the runs differ, 2 a file cannot be compared.")]
pub(crate) struct Diff {
    /// A transcript, or - for standard input
    a: PathBuf,

    /// The transcript to compare it with
    b: PathBuf,

    /// Compare only the graph, and which bits crossed which edge in which round
    #[arg(long)]
    bits_only: bool,

    #[command(flatten)]
    format: FormatOption,
}

impl Diff {
    pub(crate) fn execute(self) -> Result {
        if is_dash(&self.a) && is_dash(&self.b) {
            return Err(Failure::unable("only one of the transcripts can be standard input"));
        }
        let progress = Progress::new("comparing");
        let compare = if self.bits_only { Transcript::diff_bits } else { Transcript::diff };
        let diff =
            open(&self.a).and_then(|a| compare(a, open(&self.b)?)).map_err(Failure::unable)?;
        drop(progress);
        let format = self.format.format;
        write_diff(Stdout::new().showing(format), &diff, format)?;
        if diff.is_equal() { Ok(()) } else { Err(Failure::Check(None)) }
    }
}
