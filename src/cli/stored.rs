//! Opening transcripts for the commands that read them, and how far each can be believed.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use crate::transcript::{Transcript, TranscriptError};
use crate::{Observer, Outcome, RunError, Runnable};

use crate::cli::failure::{Failure, Result};
use crate::cli::files::is_dash;
use crate::cli::progress::Progress;
use crate::cli::{algorithms, command_name};

const STDIN: &str = "standard input";

/// Opens a file, or standard input for `-`, to be read once.
pub(crate) fn open<'a>(path: &Path) -> Result<Transcript<'a>, TranscriptError> {
    let transcript = match is_dash(path) {
        true => Transcript::read(io::stdin().lock(), STDIN),
        false => Transcript::open(path),
    };
    Ok(transcript?.with_algorithms(algorithms::own()))
}

/// Why a file did not open, with a hint for one that is no transcript, such as a graph.
pub(crate) fn refusal(error: &TranscriptError) -> String {
    match error {
        TranscriptError::Unreadable { is_foreign: true, .. } => {
            format!("{error}. `{} run GRAPH --transcript FILE` writes one", command_name())
        }
        _ => error.to_string(),
    }
}

/// Gives a transcript the `--program` that replays it, if there is one.
pub(crate) fn with_program<'a>(
    transcript: Transcript<'a>,
    program: Option<&'a dyn Runnable>,
) -> Result<Transcript<'a>> {
    match (program, transcript.algorithm()) {
        (None, _) => Ok(transcript),
        (Some(program), None) => Ok(transcript.with_program(program)),
        (Some(_), Some(algorithm)) => Err(Failure::unable(format!(
            "this is a run of {algorithm}, which replays without --program"
        ))),
    }
}

/// Whether it is the run of a `--program`. All of those have one name, since no command is stored.
pub(crate) fn is_external(transcript: &Transcript) -> bool {
    transcript.algorithm().is_none() && transcript.about().name() == "program"
}

/// What to give the command, so that it can run a transcript's program.
pub(crate) fn missing_program(transcript: &Transcript) -> String {
    match is_external(transcript) {
        true => "give its program with `--program COMMAND`".into(),
        false => format!("use the binary that has the algorithm {:?}", transcript.about().name()),
    }
}

/// The warning for a transcript that has no program to replay.
pub(crate) fn not_replayed(transcript: &Transcript) -> String {
    format!(
        "{} was not replayed, so its messages and results may be false\n  To replay it, {}.",
        transcript.name(),
        missing_program(transcript)
    )
}

/// A transcript that is read several times. What can be read only once is copied as it is used,
/// so an input that is no transcript is left at its first false line.
pub(crate) struct Rereadable {
    pub(crate) name: String,
    file: File,
    uncopied: RefCell<Option<Box<dyn Read>>>,
}

impl Rereadable {
    pub(crate) fn new(path: &Path) -> Result<Self> {
        let name = if is_dash(path) { STDIN.into() } else { path.display().to_string() };
        let open = || -> io::Result<(File, Option<Box<dyn Read>>)> {
            Ok(match is_dash(path) {
                true => (tempfile::tempfile()?, Some(Box::new(io::stdin()))),
                false if path.is_file() => (File::open(path)?, None),
                false => (tempfile::tempfile()?, Some(Box::new(File::open(path)?))),
            })
        };
        let (file, uncopied) =
            open().map_err(|error| Failure::unable(format!("{name}: {error}")))?;
        Ok(Self { name, file, uncopied: uncopied.into() })
    }

    /// The transcript from its start. The one before must be done with.
    pub(crate) fn open(&self) -> Result<Transcript<'_>, TranscriptError> {
        (&self.file).rewind()?;
        Ok(Transcript::read(self, &self.name)?.with_algorithms(algorithms::own()))
    }
}

impl Read for &Rereadable {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut count = (&self.file).read(buffer)?;
        let mut uncopied = self.uncopied.borrow_mut();
        if let Some(input) = uncopied.as_mut().filter(|_| count == 0 && !buffer.is_empty()) {
            count = input.read(buffer)?;
            (&self.file).write_all(&buffer[..count])?;
            uncopied.take_if(|_| count == 0);
        }
        Ok(count)
    }
}

/// A well-formed transcript, ready to be shown.
pub(crate) struct CheckedRun<'a> {
    source: &'a Rereadable,
    program: Option<&'a dyn Runnable>,
    pub(crate) trust: Trust,
}

pub(crate) enum Trust {
    Replayed,
    /// There is no program to replay.
    Consistent,
    /// The replay does not agree with it.
    False(TranscriptError),
}

impl<'a> CheckedRun<'a> {
    /// Goes through a transcript of `source`, so that nothing is shown of a malformed file.
    pub(crate) fn new(
        source: &'a Rereadable,
        transcript: Transcript<'a>,
        program: Option<&'a dyn Runnable>,
    ) -> Result<Self> {
        let has_program = program.is_some() || transcript.algorithm().is_some();
        let verdict =
            with_program(transcript, program)?.verify(&mut [&mut Progress::new("checking")]);
        let trust = match verdict {
            Ok(verdict) if verdict.replayed => Trust::Replayed,
            Ok(_) => Trust::Consistent,
            Err(
                doubt @ (TranscriptError::False { .. }
                | TranscriptError::Run(RunError::Node { .. })),
            ) if has_program => {
                source.open().and_then(|run| run.play(&mut [])).map_err(Failure::unable)?;
                Trust::False(doubt)
            }
            Err(TranscriptError::Run(error)) => return Err(error.into()),
            Err(error) => return Err(Failure::unable(error)),
        };
        Ok(Self { source, program, trust })
    }

    /// What a screen or a page must say above a run that was not replayed.
    pub(crate) fn notice(&self) -> Option<&'static str> {
        match self.trust {
            Trust::Replayed => None,
            Trust::Consistent => Some(
                "This run was not replayed. Only links, lengths and totals were checked, so its \
                 messages and results may be false.",
            ),
            Trust::False(_) => Some(
                "This transcript does not verify, so it is shown as it is recorded, not replayed.",
            ),
        }
    }

    pub(crate) fn show(&self, observers: &mut [&mut dyn Observer]) -> Result<Outcome, RunError> {
        let shown = self.source.open().and_then(|transcript| match self.trust {
            Trust::Replayed => {
                let transcript =
                    self.program.into_iter().fold(transcript, Transcript::with_program);
                Ok(transcript.verify(observers)?.outcome)
            }
            _ => transcript.play(observers),
        });
        shown.map_err(|error| match error {
            TranscriptError::Run(error) => error,
            changed_meanwhile => RunError::Observer(io::Error::other(changed_meanwhile)),
        })
    }
}
