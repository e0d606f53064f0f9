//! Output files, which are written whole or not at all, and never over an input.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use flate2::Compression;
use flate2::write::GzEncoder;
use same_file::Handle;
use tempfile::TempPath;

use crate::cli::failure::{Failure, Result};

/// The temporary files that Ctrl-C must remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every unfinished file. No file is begun or finished while the guard lives.
pub(crate) fn discard_unfinished() -> impl Sized {
    let paths = unfinished();
    paths.iter().for_each(|path| _ = fs::remove_file(path));
    paths
}

/// Whether a path stands for standard input or output.
pub(crate) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// A file that takes its name when it is [finished](Self::finish). A name in `.gz` packs it.
pub(crate) struct OutputFile {
    name: PathBuf,
    sink: Sink,
    /// The temporary file and its destination. A device or a pipe is written directly.
    pending: Option<(TempPath, PathBuf)>,
}

enum Sink {
    Plain(File),
    Packed(Box<GzEncoder<File>>),
}

impl OutputFile {
    /// Refuses a path that is one of the `inputs`, among which `-` is standard input.
    pub(crate) fn create(path: &Path, inputs: &[&Path]) -> Result<Self> {
        if inputs.iter().any(|input| is_same_file(path, input)) {
            let path = path.display();
            return Err(Failure::unable(format!("{path} is an input, so it is not overwritten")));
        }
        let (file, pending) = begin(path).map_err(|error| cannot_write(path, &error))?;
        let sink = match path.extension().is_some_and(|extension| extension == "gz") {
            true => Sink::Packed(GzEncoder::new(file, Compression::fast()).into()),
            false => Sink::Plain(file),
        };
        Ok(Self { name: path.into(), sink, pending })
    }

    /// Whether the two would end up as one file.
    pub(crate) fn collides(&self, other: &Self) -> bool {
        matches!((&self.pending, &other.pending), (Some((_, a)), Some((_, b))) if a == b)
    }

    pub(crate) fn finish(self) -> Result {
        let finish = || {
            match self.sink {
                Sink::Plain(file) => drop(file),
                Sink::Packed(encoder) => drop(encoder.finish()?),
            }
            let _no_interrupt = unfinished();
            self.pending.map_or(Ok(()), |(temporary, path)| Ok(temporary.persist(path)?))
        };
        Ok(finish().map_err(|error| cannot_write(&self.name, &error))?)
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.sink {
            Sink::Plain(file) => file.write(bytes),
            Sink::Packed(encoder) => encoder.write(bytes),
        };
        written.map_err(|error| cannot_write(&self.name, &error))
    }

    /// Nothing is buffered but what gzip holds back until the file is finished.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn begin(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let existing = fs::metadata(path).ok();
    if existing.is_some() {
        // A rename would replace even a file that is protected from writing.
        let file = File::options().write(true).open(path)?;
        if !file.metadata()?.is_file() {
            return Ok((file, None));
        }
    }
    let destination = resolved(path)?;
    let mut paths = unfinished();
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".congest-")
        .make_in(destination.parent().unwrap_or(path), |path| File::create_new(path))?
        .into_parts();
    paths.push(temporary.to_path_buf());
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    Ok((file, Some((temporary, destination))))
}

/// The path with its links followed, so that a link stays a link.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|missing| {
        let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let path = std::path::absolute(path)?;
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) if !is_folder => Ok(fs::canonicalize(folder)?.join(name)),
            _ => Err(missing),
        }
    })
}

fn is_same_file(output: &Path, input: &Path) -> bool {
    // Opening a named pipe would block.
    let regular = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if is_dash(input) { Handle::stdin().ok() } else { regular(input) };
    input.is_some() && regular(output) == input
}

fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    // The error of a temporary file names it, which would only confuse.
    let cause = error.to_string();
    let cause = cause.split(" at path ").next().unwrap_or_default();
    io::Error::new(error.kind(), format!("cannot write {}: {cause}", path.display()))
}
