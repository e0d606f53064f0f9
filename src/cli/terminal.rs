//! Standard output and standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use crate::report::Format;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

/// Standard output, byte for byte.
pub(crate) struct Stdout {
    out: io::Stdout,
    outlives_pipe: bool,
    spells_controls: bool,
}

impl Stdout {
    /// A closed pipe ends the command.
    pub(crate) fn new() -> Self {
        Self { out: io::stdout(), outlives_pipe: false, spells_controls: false }
    }

    /// Lets the command go on past a closed pipe, to write its files and give its exit status.
    pub(crate) fn outliving_pipe(self, outlives_pipe: bool) -> Self {
        Self { outlives_pipe, ..self }
    }

    /// CSV alone holds labels verbatim, so on a terminal its control characters are spelt out.
    pub(crate) fn showing(self, format: Format) -> Self {
        Self { spells_controls: format == Format::Csv && self.out.is_terminal(), ..self }
    }

    /// Whether colour is wanted. On Windows, asking also switches it on.
    pub(crate) fn has_color() -> bool {
        AutoStream::auto(io::stdout()).current_choice() == ColorChoice::AlwaysAnsi
    }

    fn judged(&self, written: io::Result<()>) -> io::Result<()> {
        written.or_else(|error| match error.kind() {
            io::ErrorKind::BrokenPipe if self.outlives_pipe => Ok(()),
            kind => Err(io::Error::new(kind, format!("cannot write standard output: {error}"))),
        })
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = crate::cli::progress::aside(|| match self.spells_controls {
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

/// Text from a user, such as a path, with the control characters but newline spelt out.
pub(crate) fn shown(text: impl Display) -> String {
    String::from_utf8_lossy(&without_controls(text.to_string().as_bytes())).into()
}

fn without_controls(bytes: &[u8]) -> Vec<u8> {
    let mut safe = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c.is_control() && c != '\n' {
                true => safe.extend(c.escape_default().map(|ascii| ascii as u8)),
                false => safe.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        safe.extend(chunk.invalid());
    }
    safe
}

pub(crate) fn warn(message: impl Display) {
    complain("warning", AnsiColor::Yellow, message);
}

pub(crate) fn error(message: impl Display) {
    complain("error", AnsiColor::Red, message);
}

fn complain(word: &str, color: AnsiColor, message: impl Display) {
    let style: Style = color.on_default().bold();
    // There is nowhere left to report that standard error is closed.
    _ = writeln!(anstream::stderr(), "{style}{word}:{style:#} {}", shown(message));
}
