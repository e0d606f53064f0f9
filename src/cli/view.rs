//! `congest view`.

use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use crate::transcript::{Transcript, TranscriptError};
use crate::{Observer, RunError};

use crate::cli::display::DisplayOptions;
use crate::cli::failure::{Failure, Result, judge};
use crate::cli::files::is_dash;
use crate::cli::progress::Progress;

/// Show a stored run, as `run` would have
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest view run.txt
  congest view run.txt --show messages --format csv
  congest view run.txt --explain 7
  congest view run.txt --html run.html")]
pub(crate) struct View {
    /// A transcript, or - for standard input
    transcript: PathBuf,

    #[command(flatten)]
    display: DisplayOptions,
}

impl View {
    pub(crate) fn execute(self) -> Result {
        let display = self.display.open(None, &[&self.transcript])?;
        let name = match is_dash(&self.transcript) {
            true => "standard input".into(),
            false => self.transcript.display().to_string(),
        };
        let unreadable = |error| Failure::unable(format!("{name}: {error}"));
        let file = rereadable(&self.transcript).map_err(unreadable)?;
        let open = || {
            (&file).rewind()?;
            Transcript::read(&file, &name)
        };

        // A first pass, so that nothing is shown of a file that turns out to be malformed.
        let transcript = open().map_err(Failure::unable)?;
        let graph = transcript.graph().clone();
        let doubt = transcript.verify(&mut [&mut Progress::new("checking")]).err();
        if doubt.is_some() {
            open().and_then(|transcript| transcript.play(&mut [])).map_err(Failure::unable)?;
        }
        let take = |observers: &mut [&mut dyn Observer]| match doubt {
            None => Ok(open()?.verify(observers)?.outcome),
            Some(_) => open()?.play(observers),
        };
        let outcome = display.show(&graph, |observers| {
            take(observers).map_err(|error| match error {
                TranscriptError::Run(error) => error,
                changed_meanwhile => RunError::Observer(io::Error::other(changed_meanwhile)),
            })
        })?;
        match doubt {
            None => judge(&outcome),
            Some(doubt) => Err(Failure::Check(Some(format!(
                "the run is shown as it is recorded, but it does not verify:\n{doubt}"
            )))),
        }
    }
}

/// The file itself, or a copy of what can be read only once.
fn rereadable(path: &Path) -> io::Result<File> {
    let mut input: Box<dyn io::Read> = match is_dash(path) {
        true => Box::new(io::stdin().lock()),
        false if path.is_file() => return File::open(path),
        false => Box::new(File::open(path)?),
    };
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut input, &mut copy)?;
    Ok(copy)
}
