//! `congest view`.

use std::path::PathBuf;

use crate::checks::Check;
use crate::transcript::Transcript;

use crate::cli::display::DisplayOptions;
use crate::cli::failure::{Failure, Result, judge};
use crate::cli::options::{CheckOptions, ExternalOptions};
use crate::cli::stored::{self, CheckedRun, Rereadable, Trust};
use crate::cli::terminal;

/// Show a stored run, as `run` would have
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest view run.txt
  congest view run.txt --show messages --format csv
  congest view run.txt --explain 7
  congest view run.txt --html run.html
  congest view mine.txt --program 'python3 mine.py' --check mis")]
pub(crate) struct View {
    /// A transcript, or - for standard input
    transcript: PathBuf,

    #[command(flatten)]
    display: DisplayOptions,

    #[command(flatten)]
    checks: CheckOptions,

    #[command(flatten)]
    external: ExternalOptions,
}

impl View {
    pub(crate) fn execute(self) -> Result {
        let program = self.external.program()?;
        let inputs = [vec![self.transcript.clone()], self.external.paths(), self.checks.paths()];
        let inputs: Vec<_> = inputs.iter().flatten().map(PathBuf::as_path).collect();
        let display = self.display.open(None, &inputs)?;

        let source = Rereadable::new(&self.transcript)?;
        let transcript = source.open().map_err(|error| Failure::unable(stored::refusal(&error)))?;
        self.checks.validate(transcript.algorithm().as_slice())?;
        self.checks.check().map_or(Ok(()), |check| admit(check, &transcript))?;
        let graph = transcript.graph().clone();
        let inspection = self.checks.inspection(&graph, self.external.timeout())?;

        let warning = stored::not_replayed(&transcript);
        let run = CheckedRun::new(&source, transcript, program.as_deref())?;
        if let Trust::Consistent = run.trust {
            terminal::warn(warning);
        }
        let display = run.notice().into_iter().fold(display, |it, notice| it.with_notice(notice));
        let shown = display.show(&graph, &inspection, |observers| run.show(observers));
        match (&run.trust, shown) {
            (Trust::False(doubt), Ok(_)) => Err(Failure::Check(Some(format!(
                "the run is shown as it is recorded, but it does not verify:\n{doubt}"
            )))),
            (Trust::False(doubt), Err(failure)) => {
                terminal::error(format!("the run does not verify:\n{doubt}"));
                Err(failure)
            }
            (_, shown) => judge(&shown?),
        }
    }
}

/// A check cannot tell the vertices anything after the run, so the file must hold what it implies.
fn admit(check: Check, transcript: &Transcript) -> Result {
    let lack = if check.needs_root() && !transcript.settings().knows_root {
        "--knows root"
    } else if check.needs_edge_weights() && !transcript.graph().has_edge_weights() {
        "--edge-weights"
    } else {
        return Ok(());
    };
    let name = transcript.name();
    let cause = format!("--check {check} needs a run with `{lack}`, and {name} is not one");
    Err(Failure::unable(cause).followed_by(&format!("Run it again with `--check {check}`.")))
}
