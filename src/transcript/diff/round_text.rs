//! One round of one side, as text. Only lines that differ are parsed.

use memchr::{memchr_iter, memmem};

use super::super::error::Result;
use super::super::index::LabelIndex;
use super::super::lines::{Lines, Position, first_line};
use super::super::syntax::{MessageLine, text};
use super::Examples;
use crate::emulator::Round;
use crate::graph::Graph;

/// A smaller round is compared however many lines it has, since it may be an edit worth showing.
const HARMLESS_BYTES: usize = 16 << 20;

#[derive(Clone, Debug)]
pub(crate) struct SentMessage {
    pub(crate) line: u64,
    pub(crate) from: String,
    pub(crate) kind: String,
    pub(crate) values: String,
    pub(crate) bits: String,
}

/// The message lines of one round.
pub(super) struct RoundText {
    pub(super) text: Vec<u8>,
    /// The first line's position.
    position: Position,
    pub(super) lines: u64,
    /// Under shuffled ports, where each line of `text` stood before they were sorted.
    origins: Vec<u32>,
}

impl RoundText {
    pub(super) fn new(position: &Position) -> Self {
        Self { text: Vec::new(), position: position.clone(), lines: 0, origins: Vec::new() }
    }

    /// Reads the next round. A run that is over has no lines.
    pub(super) fn read(&mut self, lines: &mut Lines, graph: &Graph) -> Result<Option<Round>> {
        let round = lines.begin_round()?;
        self.text.clear();
        self.origins.clear();
        (self.position.line, self.position.round) = (lines.position.line, lines.position.round);
        while round.is_some() && !matches!(lines.peek()?.first(), Some(b'r' | b'e')) {
            // The next line that is no message is a `round`, a `result` or the `end`.
            let mut block = lines.block()?;
            for start in [b"\nr", b"\ne"] {
                block = memmem::find(block, start).map_or(block, |end| &block[..=end]);
            }
            self.text.extend_from_slice(block);
            let length = block.len();
            lines.skip(length);
            let count = lines.position.line - self.position.line;
            if count > graph.slot_count() as u64 && self.text.len() > HARMLESS_BYTES {
                return Err(self
                    .position
                    .fault("the round has more messages than the graph has ports"));
            }
        }
        self.lines = lines.position.line - self.position.line;
        Ok(round)
    }

    /// The message that starts at a byte, and the start of the next.
    #[inline]
    pub(super) fn line(&self, start: usize) -> Result<Option<(MessageLine<'_>, usize)>> {
        if start == self.text.len() {
            return Ok(None);
        }
        let line = first_line(&self.text[start..]);
        let text = str::from_utf8(line).map_err(|_| "the line is not UTF-8".into());
        match text.and_then(MessageLine::parse) {
            Ok(message) => Ok(Some((message, start + line.len() + 1))),
            Err(cause) => {
                Err(Position { line: self.number(start), ..self.position.clone() }.fault(cause))
            }
        }
    }

    fn number(&self, start: usize) -> u64 {
        let index = memchr_iter(b'\n', &self.text[..start]).count();
        self.position.line + self.origins.get(index).map_or(index as u64, |&origin| origin.into())
    }

    pub(super) fn sent(&self, start: usize, message: &MessageLine) -> SentMessage {
        let (from, kind) = (text(message.from), text(message.kind));
        let (values, bits) = (message.values.into(), message.bits.into());
        SentMessage { line: self.number(start), from, kind, values, bits }
    }

    pub(super) fn sent_to(&self, receiver: &str) -> Result<Examples<SentMessage>> {
        let (mut heard, mut start) = (Examples::default(), 0);
        while let Some((message, next)) = self.line(start)? {
            if message.to == receiver {
                heard.add(|| self.sent(start, &message));
            }
            start = next;
        }
        Ok(heard)
    }

    /// Orders the lines by sender and receiver, as they are when ports are not shuffled.
    pub(super) fn sort(&mut self, index: &LabelIndex) -> Result<()> {
        let (mut keys, mut start) = (Vec::new(), 0);
        while let Some((message, next)) = self.line(start)? {
            let edge = [message.from, message.to].map(|end| index.find(end).unwrap_or(0) as u32);
            keys.push((edge, keys.len() as u32, start, next));
            start = next;
        }
        keys.sort_unstable();
        let mut text = Vec::with_capacity(self.text.len());
        keys.iter()
            .for_each(|&(_, _, start, next)| text.extend_from_slice(&self.text[start..next]));
        (self.text, self.origins) = (text, keys.iter().map(|key| key.1).collect());
        Ok(())
    }
}
