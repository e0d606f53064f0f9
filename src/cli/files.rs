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
use crate::cli::terminal::{Stdout, UntilClosed};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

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

/// What messages call an input.
pub(crate) fn named(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// Refuses a name that promises another kind of picture.
pub(crate) fn require_svg(option: &str, path: &Path) -> Result {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if ["png", "pdf", "jpg", "jpeg", "eps", "gif"].iter().all(|other| extension != *other) {
        return Ok(());
    }
    let better = path.with_extension("svg");
    let (path, better) = (path.display(), better.display());
    Err(Failure::unable(format!("{option} {path}: the picture is SVG; name it {better}")))
}

/// Creates the file of each option that was given, and refuses two that would end up as one.
pub(crate) fn create_all<const N: usize>(
    options: [(&str, Option<&Path>); N],
    inputs: &[&Path],
) -> Result<[Option<OutputFile>; N]> {
    let mut files: [Option<OutputFile>; N] = [const { None }; N];
    for (index, (option, path)) in options.into_iter().enumerate() {
        let Some(path) = path else { continue };
        let file = OutputFile::create(path, inputs)?;
        if let Some(earlier) =
            files.iter().position(|it| it.as_ref().is_some_and(|it| it.collides(&file)))
        {
            let clash = match file.is_stdout() {
                true => "cannot both go to standard output",
                false => "name the same file",
            };
            return Err(Failure::unable(format!("{} and {option} {clash}", options[earlier].0)));
        }
        files[index] = Some(file);
    }
    Ok(files)
}

/// A file that takes its name when it is [finished](Self::finish). A name in `.gz` packs it, and
/// `-` is standard output. If it is a pipe whose reader leaves, the rest is dropped.
pub(crate) struct OutputFile {
    name: PathBuf,
    sink: Sink,
    place: Place,
}

enum Sink {
    Plain(Box<dyn Write + Send>),
    Packed(Box<GzEncoder<Box<dyn Write + Send>>>),
}

enum Place {
    Stdout,
    /// A device, a pipe or a file that the shell opened, which is written directly.
    Stream,
    /// A temporary file and its destination.
    Pending(TempPath, PathBuf),
}

impl OutputFile {
    /// Refuses a path that is one of the `inputs`, among which `-` is standard input.
    pub(crate) fn create(path: &Path, inputs: &[&Path]) -> Result<Self> {
        let input =
            |input: &Path| if is_dash(input) { Handle::stdin().ok() } else { regular(input) };
        if !is_dash(path) && inputs.iter().any(|it| is_same_file(path, input(it))) {
            let path = path.display();
            return Err(Failure::unable(format!("{path} is an input, so it is not overwritten")));
        }
        let (out, place) = begin(path).map_err(|error| cannot_write(path, &error))?;
        let sink = match path.extension().is_some_and(|extension| extension == "gz") {
            true => Sink::Packed(GzEncoder::new(out, Compression::fast()).into()),
            false => Sink::Plain(out),
        };
        Ok(Self { name: path.into(), sink, place })
    }

    /// Whether it is standard output, under any name.
    pub(crate) fn is_stdout(&self) -> bool {
        matches!(self.place, Place::Stdout)
    }

    /// Whether it can be read again under its name.
    pub(crate) fn is_kept(&self) -> bool {
        matches!(self.place, Place::Pending(..))
    }

    /// Whether the two would end up as one file.
    pub(crate) fn collides(&self, other: &Self) -> bool {
        match (&self.place, &other.place) {
            (Place::Pending(_, a), Place::Pending(_, b)) => a == b,
            _ => self.is_stdout() && other.is_stdout(),
        }
    }

    pub(crate) fn finish(self) -> Result {
        let finish = || {
            match self.sink {
                Sink::Plain(out) => out,
                Sink::Packed(encoder) => encoder.finish()?,
            }
            .flush()?;
            let Place::Pending(temporary, destination) = self.place else { return Ok(()) };
            let mut paths = unfinished();
            paths.retain(|path| *path != *temporary);
            Ok(temporary.persist(destination)?)
        };
        Ok(finish().map_err(|error| cannot_write(&self.name, &error))?)
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.sink {
            Sink::Plain(out) => out.write(bytes),
            Sink::Packed(encoder) => encoder.write(bytes),
        };
        written.map_err(|error| cannot_write(&self.name, &error))
    }

    /// What little is buffered is written when the file is finished.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn begin(path: &Path) -> io::Result<(Box<dyn Write + Send>, Place)> {
    let stdout = || Ok((Box::new(Stdout::new().spelling_controls()) as _, Place::Stdout));
    let stream = |file: File| Ok((Box::new(UntilClosed::new(file)) as _, Place::Stream));
    // Replacing a file that the shell has opened would lose what it holds, and what else is printed.
    if is_dash(path) || is_same_file(path, Handle::stdout().ok()) {
        return stdout();
    }
    if is_same_file(path, Handle::stderr().ok()) {
        return stream(Handle::stderr()?.as_file().try_clone()?);
    }
    let destination = resolved(path);
    if let Some(descriptor) = destination.as_deref().ok().filter(|path| is_descriptor(path)) {
        return match descriptor.ends_with("1") {
            true => stdout(),
            false => stream(File::options().append(true).open(path)?),
        };
    }
    let existing = fs::metadata(path).ok();
    if existing.is_some() {
        // A rename would replace even a file that is protected from writing.
        let file = File::options().write(true).open(path)?;
        if !file.metadata()?.is_file() {
            return stream(file);
        }
    }
    let destination = destination?;
    let mut paths = unfinished();
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".congest-")
        .make_in(destination.parent().unwrap_or(path), |path| File::create_new(path))?
        .into_parts();
    paths.push(temporary.to_path_buf());
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    Ok((Box::new(file), Place::Pending(temporary, destination)))
}

/// The path with its links followed, also to a file that is yet to be made, so that a link stays
/// a link. The name of a descriptor is not followed.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), is_folder) else {
            break;
        };
        let folder = fs::canonicalize(folder)?;
        path = folder.join(name);
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = folder.join(target),
            _ => return Ok(path),
        }
    }
    fs::canonicalize(path)
}

/// Whether a resolved path is one of this process's open files, as `/dev/stdout` is.
fn is_descriptor(path: &Path) -> bool {
    let folders = ["/dev/fd", "/proc/self/fd"].into_iter().flat_map(fs::canonicalize);
    folders.into_iter().any(|folder| path.parent() == Some(&folder))
}

/// Opening anything but a regular file could block.
fn regular(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

fn is_same_file(path: &Path, other: Option<Handle>) -> bool {
    other.is_some() && regular(path) == other
}

fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    // The error of a temporary file names it, which would only confuse.
    let cause = error.to_string();
    let cause = cause.split(" at path ").next().unwrap_or_default();
    match cause.starts_with("cannot write") {
        true => io::Error::other(cause),
        false => io::Error::other(format!("cannot write {}: {cause}", path.display())),
    }
}
