//! A transcript's bytes as numbered lines, a block at a time.

use std::fmt::Display;
use std::io::Read;

use memchr::{memchr, memchr_iter, memmem, memrchr};

use super::error::{Result, TranscriptError, excerpt};
use super::input::Input;
use super::syntax::{Parsed, number};
use super::{MAGIC, MAX_LINE_BYTES, VERSION};
use crate::emulator::Round;

const BLOCK_BYTES: u64 = 128 << 10;

pub(super) struct Lines<'a> {
    input: Input<'a>,
    /// The format that the first line names.
    pub(super) version: u32,
    /// Whole lines with LF ends, and then the start of one more.
    buffer: Vec<u8>,
    unread: std::ops::Range<usize>,
    pub(super) position: Position,
}

/// Where the next line stands.
#[derive(Clone, Debug)]
pub(super) struct Position {
    pub(super) name: String,
    pub(super) line: u64,
    /// The last round that was begun, or 0.
    pub(super) round: u32,
}

impl Position {
    /// The position of a line of the header.
    pub(super) fn at(&self, line: u64) -> Self {
        Self { name: self.name.clone(), line, round: 0 }
    }

    pub(super) fn fault(&self, cause: impl Display) -> TranscriptError {
        let (name, line, round) = (self.name.clone(), self.line, Round::new(self.round));
        TranscriptError::False { name, line, round, cause: cause.to_string() }
    }

    pub(super) fn cut(&self) -> TranscriptError {
        self.fault("the file is cut: it ends here, without a whole closing line")
    }

    pub(super) fn unreadable(&self, cause: impl Display) -> TranscriptError {
        let (name, cause) = (self.name.clone(), cause.to_string());
        TranscriptError::Unreadable { name, cause, is_foreign: false }
    }
}

impl<'a> Lines<'a> {
    /// Reads past the first line, which must name the format and a version that we know.
    pub(super) fn open(input: impl Read + 'a, name: &str) -> Result<Self> {
        let position = Position { name: name.into(), line: 1, round: 0 };
        let (start, input) = Input::open(input).map_err(|error| position.unreadable(error))?;
        let version = version(&start, &position)?;
        let mut lines = Self { input, version, buffer: Vec::new(), unread: 0..0, position };
        lines.take(|_| Ok(()))?;
        Ok(lines)
    }

    /// Damaged gzip unpacks to wrong lines before its checksum tells. That is no forgery, so a
    /// false line is believed only once the rest has been unpacked.
    pub(super) fn true_cause(&mut self, error: TranscriptError) -> TranscriptError {
        let is_false = matches!(error, TranscriptError::False { .. });
        let damage = is_false.then(|| self.input.damage()).flatten();
        damage.map_or(error, |damage| self.position.unreadable(damage))
    }

    /// Some whole lines, of which there is at least one unless the file has ended.
    pub(super) fn block(&mut self) -> Result<&[u8]> {
        if self.unread.is_empty() {
            self.refill()?;
        }
        Ok(&self.buffer[self.unread.clone()])
    }

    /// Passes over whole lines of the block.
    pub(super) fn skip(&mut self, bytes: usize) {
        let skipped = &self.buffer[self.unread.start..][..bytes];
        self.position.line += memchr_iter(b'\n', skipped).count() as u64;
        self.unread.start += bytes;
    }

    /// The next line, without passing it. There must be one.
    pub(super) fn peek(&mut self) -> Result<&[u8]> {
        let Some(length) = memchr(b'\n', self.block()?) else {
            return Err(self.position.cut());
        };
        Ok(&self.buffer[self.unread.start..][..length])
    }

    /// Hands the next line to `read`, whose error becomes a fault of that line.
    #[inline]
    pub(super) fn take<T>(&mut self, read: impl FnOnce(&str) -> Parsed<T>) -> Result<T> {
        let line = self.peek()?;
        let length = line.len();
        let value = str::from_utf8(line).map_err(|_| "the line is not UTF-8".into()).and_then(read);
        let value = value.map_err(|cause| self.position.fault(cause))?;
        self.unread.start += length + 1;
        self.position.line += 1;
        Ok(value)
    }

    /// Passes the line that opens the next round, if a round is next.
    pub(super) fn begin_round(&mut self) -> Result<Option<Round>> {
        if !self.peek()?.starts_with(b"round ") {
            return Ok(None);
        }
        let round = Round::after(self.position.round);
        self.position.round = round.get();
        self.take(|line| match number(&line["round ".len()..]) == Some(round.get()) {
            true => Ok(Some(round)),
            false => Err(format!("`round {round}` is due, but the line is `{}`", excerpt(line))),
        })
    }

    /// Fails unless the file has ended.
    pub(super) fn finish(&mut self) -> Result<()> {
        self.block()?;
        match self.buffer.len() > self.unread.start {
            true => Err(self.position.fault("the file goes on after its closing line")),
            false => Ok(()),
        }
    }

    fn refill(&mut self) -> Result<()> {
        self.buffer.drain(..self.unread.end);
        self.unread = 0..0;
        while self.unread.is_empty() {
            let before = self.buffer.len();
            if before > MAX_LINE_BYTES {
                return Err(self.position.fault("the line is longer than the limit of 64 MiB"));
            }
            self.buffer.reserve(BLOCK_BYTES as usize);
            let read = self.input.by_ref().take(BLOCK_BYTES).read_to_end(&mut self.buffer);
            if read.map_err(|error| self.position.unreadable(error))? == 0 {
                break;
            }
            let end = memrchr(b'\n', &self.buffer[before..]).map_or(0, |last| before + last + 1);
            self.unread = 0..self.drop_carriage_returns(end);
        }
        Ok(())
    }

    /// Turns CRLF into LF in the lines up to `end`, and returns their new end.
    fn drop_carriage_returns(&mut self, end: usize) -> usize {
        if memchr(b'\r', &self.buffer[..end]).is_none() {
            return end;
        }
        let (mut unified, mut from) = (Vec::with_capacity(self.buffer.len()), 0);
        for at in memmem::find_iter(&self.buffer[..end], b"\r\n") {
            unified.extend_from_slice(&self.buffer[from..at]);
            from = at + 1;
        }
        unified.extend_from_slice(&self.buffer[from..]);
        let dropped = self.buffer.len() - unified.len();
        self.buffer = unified;
        end - dropped
    }
}

/// The format of a file that starts with these bytes.
fn version(start: &[u8], position: &Position) -> Result<u32> {
    let first = String::from_utf8_lossy(start);
    let first = first.lines().next().unwrap_or_default();
    Err(match first.strip_prefix(MAGIC).and_then(number::<u32>) {
        Some(version @ 1..=VERSION) => return Ok(version),
        Some(version @ 1..) => position.unreadable(format!(
            "this is a transcript of format version {version}, and this release of congest reads \
             up to version {VERSION}; use a newer release"
        )),
        _ if start.is_empty() => position.unreadable("it is empty, so no transcript"),
        _ if first.starts_with("<<<<<<<") => position.unreadable("it starts with a merge conflict"),
        _ => TranscriptError::Unreadable {
            name: position.name.clone(),
            cause: format!(
                "this is no transcript: line 1 starts with `{}`, not `{MAGIC}1`",
                excerpt(first)
            ),
            is_foreign: !first.contains(MAGIC.trim_end()),
        },
    })
}

/// How many bytes of whole lines two texts have in common at their start.
pub(super) fn common_lines(a: &[u8], b: &[u8]) -> usize {
    let mut same = 0;
    for size in [4096, 32, 1] {
        let chunks = a[same..].chunks_exact(size).zip(b[same..].chunks_exact(size));
        same += size * chunks.take_while(|(a, b)| a == b).count();
    }
    memrchr(b'\n', &a[..same]).map_or(0, |last| last + 1)
}

/// The first line of some whole lines.
pub(super) fn first_line(text: &[u8]) -> &[u8] {
    &text[..memchr(b'\n', text).unwrap_or(text.len())]
}
