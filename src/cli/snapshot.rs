//! `congest snapshot`.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use crate::graph::{counted, printable};
use crate::report::{Format, Table, write_diff};
use crate::transcript::{Diff, Recorder, Transcript, TranscriptError};
use crate::{Observer, Outcome, Runnable, Setup, Traffic};

use crate::cli::failure::{Failure, Result};
use crate::cli::files::{OutputFile, is_dash};
use crate::cli::options::{ExternalOptions, FormatOption, ThreadsOption, add_files};
use crate::cli::progress::Progress;
use crate::cli::silence::Silence;
use crate::cli::terminal::{self, Stdout};
use crate::cli::{advice, stored};

/// Run stored transcripts again, and show those that have changed
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest run graph.txt --transcript snapshots/graph.txt
  congest snapshot snapshots
  congest snapshot snapshots --program 'python3 mine.py' --accept

Exit status: 0 each is the same or was accepted, 1 one has changed or could not
be run again, 2 there is nothing to run.")]
pub(crate) struct Snapshot {
    /// Transcripts, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Rewrite those that have changed; a run that fails never replaces a good one
    #[arg(long)]
    accept: bool,

    /// Give up on a run that has not ended after so many rounds
    #[arg(long, value_name = "N", help_heading = "Network")]
    max_rounds: Option<u32>,

    #[command(flatten)]
    threads: ThreadsOption,

    #[command(flatten)]
    format: FormatOption,

    #[command(flatten)]
    external: ExternalOptions,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Same,
    Changed,
    Accepted,
    Failed,
}

impl Status {
    const ALL: [Self; 4] = [Self::Same, Self::Changed, Self::Accepted, Self::Failed];

    fn name(self) -> &'static str {
        ["same", "changed", "accepted", "failed"][self as usize]
    }
}

/// What came of running one snapshot again.
struct Finding {
    status: Status,
    diff: Option<Diff>,
    /// For standard error.
    remarks: Vec<String>,
}

impl Snapshot {
    pub(crate) fn execute(self) -> Result {
        let program = self.external.program()?;
        let format = self.format.format;
        let mut out = Stdout::new().showing(format);
        let mut table = Table::new(format, ["file", "status"]);
        let (mut statuses, mut is_program_unused) = (Vec::new(), program.is_some());
        for (path, is_expected) in files(&self.paths)? {
            let name = path.display().to_string();
            let finding = match stored::open(&path) {
                Err(TranscriptError::Unreadable { is_foreign: true, .. }) if !is_expected => {
                    terminal::warn(format!("{name} is skipped: it is no transcript"));
                    continue;
                }
                Err(error) => Finding::failed(stored::refusal(&error)),
                Ok(old) => {
                    // A file never chooses a command: it gets the user's own, or none.
                    let given = program.as_deref().filter(|_| stored::is_external(&old));
                    is_program_unused &= given.is_none();
                    let finding = self.run_again(&path, old, given);
                    finding.unwrap_or_else(|failure| Finding::failed(message(failure)))
                }
            };
            match format {
                Format::Table => finding.write(&mut out, &name)?,
                _ => table.row(&mut out, &[name.as_str().into(), finding.status.name().into()])?,
            }
            finding.remarks.iter().for_each(terminal::error);
            statuses.push(finding.status);
        }
        match format {
            _ if statuses.is_empty() => {
                return Err(Failure::unable("no transcript was found; `--transcript` writes one"));
            }
            Format::Table => writeln!(out, "{}", self.summary(&statuses))?,
            _ => table.finish(&mut out)?,
        }
        if is_program_unused {
            terminal::warn("--program was not run, since none of these is a snapshot of one");
        }
        let is_good = |status: &Status| matches!(status, Status::Same | Status::Accepted);
        if statuses.iter().all(is_good) { Ok(()) } else { Err(Failure::Check(None)) }
    }

    fn run_again(
        &self,
        path: &Path,
        old: Transcript,
        given: Option<&dyn Runnable>,
    ) -> Result<Finding> {
        let name = path.display();
        let old = old.with_threads(self.threads.count);
        let built = old.build_program()?;
        let Some(program) = built.as_deref().or(given) else {
            let remedy = stored::missing_program(&old);
            return Err(Failure::unable(format!("{name}: to run it again, {remedy}")));
        };
        let (new, outcome) = record(&old, program, self.max_rounds)
            .map_err(|failure| Failure::unable(format!("{name}: {}", message(failure))))?;
        for warning in &outcome.warnings {
            terminal::warn(format!("{name}: {}", advice::warning(warning)));
        }
        let mut remarks = Vec::new();
        // A file with a whole header and a broken body can be written again. It may have been good.
        let (diff, was_good) = match Transcript::open(path)?.play(&mut []) {
            Ok(before) => (Some(old.diff(reread(&new)?)?), before.is_ok()),
            Err(error @ TranscriptError::False { .. }) => {
                remarks.push(error.to_string());
                (None, true)
            }
            Err(error) => return Err(error.into()),
        };
        let (mut status, failure) = (Status::Changed, advice::failure(&outcome));
        if diff.as_ref().is_some_and(Diff::is_equal) {
            return Ok(Finding { status: Status::Same, diff: None, remarks });
        } else if let Some(failure) = failure.as_ref().filter(|_| was_good) {
            let kept = if self.accept { ", so it does not replace the snapshot" } else { "" };
            remarks.push(format!("{name}: the new run fails{kept}:\n{failure}"));
        } else if self.accept {
            let mut file = OutputFile::create(path, &[])?;
            (&new).rewind()?;
            io::copy(&mut &new, &mut file)?;
            file.finish()?;
            (status, remarks) = (Status::Accepted, Vec::new());
            if let Some(failure) = failure {
                terminal::warn(format!(
                    "{name}: the new run fails, as the old one did:\n{failure}"
                ));
            }
        }
        Ok(Finding { status, diff, remarks })
    }

    fn summary(&self, statuses: &[Status]) -> String {
        let count = |status| statuses.iter().filter(|&&other| other == status).count();
        let present = Status::ALL.into_iter().filter(|&status| count(status) > 0);
        let parts: Vec<_> = present.map(|it| format!("{} {}", count(it), it.name())).collect();
        let hint = match count(Status::Changed) > 0 && !self.accept {
            true => "\nIf a change is right, `--accept` keeps it.",
            false => "",
        };
        format!("{}: {}.{hint}", counted(statuses.len(), "snapshot"), parts.join(", "))
    }
}

/// Runs a program on a transcript's graph and settings, into a temporary file.
fn record(old: &Transcript, program: &dyn Runnable, limit: Option<u32>) -> Result<(File, Outcome)> {
    let file = tempfile::tempfile()?;
    let (mut progress, mut silence) = (Progress::new("starting"), Silence::default());
    let mut recorder = Recorder::new(file.try_clone()?);
    let observers: &mut [&mut dyn Observer] =
        &mut [&mut RoundLimit(limit), &mut progress, &mut silence, &mut recorder];
    Ok((file, program.run(old.graph(), old.settings(), observers)?))
}

/// Not a setting of the run, since that would change its transcript.
struct RoundLimit(Option<u32>);

impl Observer for RoundLimit {
    fn round(&mut self, _: &Setup, traffic: &Traffic) -> io::Result<()> {
        match self.0.filter(|&limit| traffic.round().get() > limit) {
            Some(limit) => Err(io::Error::other(format!("the run goes on after round {limit}"))),
            None => Ok(()),
        }
    }
}

fn message(failure: Failure) -> String {
    match failure {
        Failure::Check(Some(message)) | Failure::Unable(message) => message,
        _ => "it was interrupted".into(),
    }
}

fn reread(mut file: &File) -> Result<Transcript<'_>, TranscriptError> {
    file.rewind()?;
    Transcript::read(file, "the new run")
}

impl Finding {
    fn failed(cause: String) -> Self {
        Self { status: Status::Failed, diff: None, remarks: vec![cause] }
    }

    fn write(&self, out: &mut Stdout, name: &str) -> io::Result<()> {
        writeln!(out, "{:<10} {}", self.status.name(), printable(name))?;
        if let Some(diff) = &self.diff {
            writeln!(out)?;
            write_diff(&mut *out, diff, Format::Table)?;
            writeln!(out)?;
        }
        Ok(())
    }
}

/// The files under these paths, each with whether it must be a transcript.
fn files(paths: &[PathBuf]) -> Result<Vec<(PathBuf, bool)>> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_file() && !path.is_dir() {
            let absence = fs::metadata(path).err().filter(|_| !is_dash(path));
            let stream = || "a snapshot is a file, not standard input or a pipe".into();
            let cause = absence.map_or_else(stream, |error| error.to_string());
            return Err(Failure::unable(format!("{}: {cause}", path.display())));
        }
        let mut files = Vec::new();
        add_files(path, path.is_dir(), &mut files)?;
        for file in files {
            // A broken link is a snapshot that is lost, so it gets its row.
            if file.exists() && !file.is_file() {
                terminal::warn(format!("{} is skipped: it is no file", file.display()));
            } else {
                let has_usual_name = file.extension().is_some_and(|it| it == "txt" || it == "gz");
                let is_expected = has_usual_name || file == *path;
                found.push((file, is_expected));
            }
        }
    }
    Ok(found)
}
