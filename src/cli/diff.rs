//! `congest diff`.

use std::path::{Path, PathBuf};

use crate::report::{DiffPage, write_diff};
use crate::transcript::{self, Transcript, TranscriptError};

use crate::cli::failure::{Failure, Result};
use crate::cli::files::{OutputFile, is_dash};
use crate::cli::options::FormatOption;
use crate::cli::progress::Progress;
use crate::cli::stored::{self, CheckedRun, Rereadable, Trust};
use crate::cli::terminal::{self, Stdout};

/// Show where two transcripts diverge, and why
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest diff before.txt after.txt
  congest run graph.txt --transcript - | congest diff expected.txt -
  congest diff built-in.txt mine.txt --bits-only --html both.html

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

    /// Also write a page that steps through both runs together (- is standard output)
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    html: Option<PathBuf>,
}

impl Diff {
    pub(crate) fn execute(self) -> Result {
        if is_dash(&self.a) && is_dash(&self.b) {
            return Err(Failure::unable("only one of the transcripts can be standard input"));
        }
        let diff = match &self.html {
            Some(path) => self.compare_on_page(path)?,
            None => {
                let diff = self.compare(stored::open(&self.a), || stored::open(&self.b))?;
                self.print(&diff).map(|()| diff)?
            }
        };
        if diff.is_equal() { Ok(()) } else { Err(Failure::Check(None)) }
    }

    fn compare<'a>(&self, a: Opened, b: impl FnOnce() -> Opened<'a>) -> Result<transcript::Diff> {
        let _progress = Progress::new("comparing");
        let compare = if self.bits_only { Transcript::diff_bits } else { Transcript::diff };
        a.and_then(|a| compare(a, b()?)).map_err(|error| Failure::unable(stored::refusal(&error)))
    }

    fn print(&self, diff: &transcript::Diff) -> Result {
        let format = self.format.format;
        Ok(write_diff(Stdout::new().showing(format), diff, format)?)
    }

    /// A page shows what the vertices hold, so here each run is replayed if it can be.
    fn compare_on_page(&self, path: &Path) -> Result<transcript::Diff> {
        let mut out = OutputFile::create(path, &[&self.a, &self.b])?;
        let sources = [Rereadable::new(&self.a)?, Rereadable::new(&self.b)?];
        let diff = self.compare(sources[0].open(), || sources[1].open())?;
        let (mut page, mut runs) = (DiffPage::new(&diff), Vec::new());
        for (side, source) in sources.iter().enumerate() {
            let run = CheckedRun::new(source, source.open().map_err(Failure::unable)?, None)?;
            let shown = "so the page shows it as it is recorded";
            match &run.trust {
                Trust::Replayed => {}
                Trust::Consistent => {
                    terminal::warn(format!("{} was not replayed, {shown}", source.name))
                }
                Trust::False(doubt) => {
                    terminal::warn(format!("{} does not verify, {shown}:\n{doubt}", source.name))
                }
            }
            page = run.notice().into_iter().fold(page, |page, text| page.with_notice(side, text));
            runs.push(run);
        }
        page.write(&mut out, |side, observer| {
            runs[side].show(&mut [&mut Progress::new("drawing"), observer]).map(drop)
        })?;
        let has_taken_stdout = out.is_stdout();
        out.finish()?;
        if !has_taken_stdout {
            self.print(&diff)?;
        }
        Ok(diff)
    }
}

type Opened<'a> = Result<Transcript<'a>, TranscriptError>;
