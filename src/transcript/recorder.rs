//! Writing a run down.

use std::io::{self, BufWriter, Write};

use super::body::{BLOCK_BYTES, BodyWriter, closing_line};
use super::header;
use crate::emulator::{Observer, Outcome, Results, Setup, Traffic};

/// Streams a run's transcript.
pub struct Recorder<W: Write> {
    out: BufWriter<W>,
    body: BodyWriter,
}

impl<W: Write> Recorder<W> {
    /// Writes to `out`, which needs no buffer and is flushed when the run ends.
    pub fn new(out: W) -> Self {
        Self { out: BufWriter::with_capacity(BLOCK_BYTES, out), body: BodyWriter::default() }
    }
}

impl<W: Write> Observer for Recorder<W> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        self.body = BodyWriter::new(setup.graph);
        header::write(&mut self.out, setup)
    }

    fn round(&mut self, _: &Setup, traffic: &Traffic) -> io::Result<()> {
        self.body.round(traffic, &mut |lines| self.out.write_all(lines))
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        self.body.results(setup.graph, outcome, results, &mut |lines| self.out.write_all(lines))?;
        self.out.write_all(closing_line(outcome)?.as_bytes())?;
        self.out.flush()
    }
}
