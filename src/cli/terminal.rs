//! Standard output and standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

use crate::graph::printable;
use crate::report::Format;

use crate::cli::progress;

/// A stream that drops all it is given once its reader has left, so that the command goes on to
/// write its other files and give its verdict.
pub(crate) struct UntilClosed<W> {
    out: W,
    is_closed: bool,
}

impl<W: Write> UntilClosed<W> {
    pub(crate) fn new(out: W) -> Self {
        Self { out, is_closed: false }
    }

    fn attempt(&mut self, write: impl FnOnce(&mut W) -> io::Result<()>) -> io::Result<()> {
        match if self.is_closed { Ok(()) } else { write(&mut self.out) } {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            written => written?,
        }
        Ok(())
    }
}

impl<W: Write> Write for UntilClosed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|out| out.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(W::flush)
    }
}

/// Standard output, byte for byte. A closed pipe ends this output, and not the command.
pub(crate) struct Stdout {
    out: UntilClosed<io::Stdout>,
    ends_with_pipe: bool,
    spells_controls: bool,
}

impl Stdout {
    pub(crate) fn new() -> Self {
        Self { out: UntilClosed::new(io::stdout()), ends_with_pipe: false, spells_controls: false }
    }

    /// Makes a closed pipe an error, for work that has no other purpose than this output.
    pub(crate) fn ending_with_pipe(self) -> Self {
        Self { ends_with_pipe: true, ..self }
    }

    /// Of the formats, CSV alone holds labels verbatim.
    pub(crate) fn showing(self, format: Format) -> Self {
        if format == Format::Csv { self.spelling_controls() } else { self }
    }

    /// On a terminal, control and invisible characters are spelt out.
    pub(crate) fn spelling_controls(self) -> Self {
        Self { spells_controls: io::stdout().is_terminal(), ..self }
    }

    /// Whether colour is wanted. On Windows, asking also switches it on.
    pub(crate) fn has_color() -> bool {
        AutoStream::auto(io::stdout()).current_choice() == ColorChoice::AlwaysAnsi
    }

    fn judged(&self, written: io::Result<()>) -> io::Result<()> {
        match written {
            Err(error) => Err(io::Error::other(format!("cannot write standard output: {error}"))),
            _ if self.ends_with_pipe && self.out.is_closed => Err(io::ErrorKind::BrokenPipe.into()),
            _ => Ok(()),
        }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = progress::aside(&io::stdout(), || match self.spells_controls {
            true => self.out.write_all(&without_controls(bytes)),
            false => self.out.write_all(bytes),
        });
        self.judged(written).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.out.flush();
        self.judged(flushed)
    }
}

/// Text from a user, such as a path, with the control and invisible characters but newline spelt out.
pub(crate) fn shown(text: impl Display) -> String {
    text.to_string().split('\n').map(printable).collect::<Vec<_>>().join("\n")
}

fn without_controls(bytes: &[u8]) -> Vec<u8> {
    let chunks = bytes.utf8_chunks();
    chunks.flat_map(|chunk| [shown(chunk.valid()).as_bytes(), chunk.invalid()].concat()).collect()
}

pub(crate) fn warn(message: impl Display) {
    complain("warning", AnsiColor::Yellow, message);
}

pub(crate) fn error(message: impl Display) {
    complain("error", AnsiColor::Red, message);
}

fn complain(word: &str, color: AnsiColor, message: impl Display) {
    let style: Style = color.on_default().bold();
    let print = || writeln!(anstream::stderr(), "{style}{word}:{style:#} {}", shown(message));
    // There is nowhere left to report that standard error is closed.
    _ = progress::aside(&io::stderr(), print);
}
