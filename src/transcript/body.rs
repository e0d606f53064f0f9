//! Spelling the lines of rounds, results and totals, quickly enough to keep up with a run.

use std::io::{self, Write};

use super::OVER_BUDGET;
use super::syntax::{assignment, check_line_length};
use crate::emulator::{Batch, Ending, Message, Outcome, Results, Totals, Traffic, Value};
use crate::graph::{Graph, quoted};
use crate::wire;

pub(super) const BLOCK_BYTES: usize = 64 << 10;
const TAILS: usize = 1 << 10;

/// Takes whole lines.
type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

/// Spells the lines after the header, for a file or for a replay to compare with one.
#[derive(Default)]
pub(super) struct BodyWriter {
    block: Vec<u8>,
    /// Each vertex's label as a word, if it is short.
    words: Vec<ShortText<16>>,
    /// The ends of recent lines, from the kind on. Most messages are like one sent just before.
    tails: Vec<(Key, ShortText<48>)>,
    batches: u64,
}

/// The number of a batch, and a message's layout and packed bits in it.
type Key = (u64, u64);

/// A little text that is copied whole and then cut, which is quicker than a copy of its length.
/// The last byte is that length, or 0 for a text that does not fit.
#[derive(Clone, Copy)]
struct ShortText<const N: usize>([u8; N]);

impl<const N: usize> ShortText<N> {
    fn of(text: &[u8]) -> Self {
        let mut bytes = [0; N];
        if text.len() < N {
            bytes[..text.len()].copy_from_slice(text);
            bytes[N - 1] = text.len() as u8;
        }
        Self(bytes)
    }

    /// Tells whether there was a text to append.
    #[inline(always)]
    fn append_to(&self, block: &mut Vec<u8>) -> bool {
        let (start, length) = (block.len(), usize::from(self.0[N - 1]));
        block.extend_from_slice(&self.0);
        block.truncate(start + length);
        length > 0
    }
}

impl BodyWriter {
    pub(super) fn new(graph: &Graph) -> Self {
        let word = |vertex| ShortText::of(quoted(graph.label(vertex)).as_bytes());
        Self {
            words: graph.vertices().map(word).collect(),
            tails: vec![(Key::default(), ShortText::of(&[])); TAILS],
            ..Self::default()
        }
    }

    pub(super) fn round(&mut self, traffic: &Traffic, sink: Sink) -> io::Result<()> {
        writeln!(self.block, "round {}", traffic.round())?;
        traffic.batches.iter().try_for_each(|batch| self.batch(traffic, batch, sink))?;
        flush(&mut self.block, sink)
    }

    fn batch(&mut self, traffic: &Traffic, batch: &Batch, sink: Sink) -> io::Result<()> {
        if batch.notes.len() < batch.entries.len() {
            return Err(io::Error::other("a transcript needs an observer that reads fields"));
        }
        self.batches += 1;
        let Self { block, words, tails, batches } = self;
        let (graph, mut digits) = (traffic.graph, itoa::Buffer::new());
        let round = digits.format(traffic.round().get()).as_bytes();
        let label = |block: &mut Vec<u8>, vertex| {
            block.extend_from_slice(quoted(graph.label(vertex)).as_bytes());
        };
        let (mut from, mut next_sender, mut head) = (0, 0, ShortText::<32>::of(&[]));
        let mut receivers = Vec::new();
        for (entries, notes) in batch.entries.chunks(256).zip(batch.notes.chunks(256)) {
            // Looked up together, so that their cache misses overlap.
            receivers.clear();
            receivers.extend(entries.iter().map(|entry| words[graph.target(entry.slot as usize)]));
            for ((&entry, &(_, layout)), receiver) in entries.iter().zip(notes).zip(&receivers) {
                let (start, slot) = (block.len(), entry.slot as usize);
                if slot >= next_sender || !head.append_to(block) {
                    from = graph.source_from(from, slot);
                    next_sender = graph.slots(from).end;
                    block.extend_from_slice(round);
                    block.push(b' ');
                    if !words[from].append_to(block) {
                        label(block, from);
                    }
                    block.extend_from_slice(b" -> ");
                    head = ShortText::of(&block[start..]);
                }
                if !receiver.append_to(block) {
                    label(block, graph.target(slot));
                }
                let key = u64::from(layout) << 32 | u64::from(entry.packed.word());
                let hash = key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - TAILS.ilog2());
                let (known, tail) = &mut tails[hash as usize];
                if *known != (*batches, key) || !tail.append_to(block) {
                    let start = block.len();
                    spell_tail(&traffic.message(batch, entry, from, Some(layout)), block);
                    (*known, *tail) = ((*batches, key), ShortText::of(&block[start..]));
                }
                end_line(block, start, sink)?;
            }
        }
        Ok(())
    }

    pub(super) fn results(
        &mut self,
        graph: &Graph,
        outcome: &Outcome,
        results: &dyn Results,
        sink: Sink,
    ) -> io::Result<()> {
        for vertex in graph.vertices().take_while(|_| outcome.ending == Ending::Finished) {
            let (start, label) = (self.block.len(), quoted(graph.label(vertex)));
            let halted = results.halted(vertex).map_or("never".into(), |round| round.to_string());
            let output = results.output(vertex).to_json();
            writeln!(self.block, "result {label} halted={halted} {output}")?;
            end_line(&mut self.block, start, sink)?;
        }
        flush(&mut self.block, sink)
    }
}

/// The last line of a transcript, with its line end.
pub(super) fn closing_line(outcome: &Outcome) -> io::Result<String> {
    let mut line = format!("end {}", outcome.word());
    let totals = named_totals(outcome.totals).map(|(name, count)| (name.into(), count.into()));
    let cause = outcome.wrong_output.iter().map(|cause| ("cause".into(), cause.as_str().into()));
    let values = totals.into_iter().chain(outcome.findings.facts.clone()).chain(cause);
    for (name, value) in values.collect::<Vec<(String, Value)>>() {
        line.extend([" ", &assignment(&name, &value.to_json())]);
    }
    line.push('\n');
    check_line_length(line.len()).map(|()| line)
}

#[inline(always)]
fn end_line(block: &mut Vec<u8>, start: usize, sink: Sink) -> io::Result<()> {
    match block.len() {
        ..BLOCK_BYTES => Ok(()),
        end => check_line_length(end - start).and_then(|()| flush(block, sink)),
    }
}

fn flush(block: &mut Vec<u8>, sink: Sink) -> io::Result<()> {
    sink(block)?;
    block.clear();
    Ok(())
}

#[inline(never)]
fn spell_tail(message: &Message, block: &mut Vec<u8>) {
    let mut word = |text: &str| {
        block.push(b' ');
        block.extend_from_slice(text.as_bytes());
    };
    word(&quoted(message.kind()));
    if !message.layout.stored.is_empty() {
        word(&message.layout.stored);
    }
    let mut reader = message.packet.reader();
    for field in &message.layout.fields {
        if field.has_value() {
            block.push(b' ');
            block.extend_from_slice(field.word().as_bytes());
            block.push(b'=');
        }
        // The sender wrote these very fields.
        _ = field.show(&mut reader, block);
    }
    if message.is_violation() {
        block.push(b' ');
        block.extend_from_slice(OVER_BUDGET.as_bytes());
    }
    block.push(b' ');
    block.extend_from_slice(itoa::Buffer::new().format(message.length()).as_bytes());
    block.push(b' ');
    block.extend_from_slice(wire::text(message.bits()).as_bytes());
    block.push(b'\n');
}

/// The totals as the closing line has them.
pub(super) fn named_totals(totals: Totals) -> [(&'static str, u64); 6] {
    [
        ("rounds", totals.rounds.into()),
        ("messages", totals.messages),
        ("total_bits", totals.total_bits),
        ("max_bits", totals.max_bits),
        ("violations", totals.violations),
        ("split_rounds", totals.split_rounds),
    ]
}
