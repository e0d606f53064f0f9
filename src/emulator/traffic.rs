//! A round's messages, as observers see them.

use std::sync::LazyLock;

use num_rational::BigRational;

use super::batch::{Batch, Entry, Layout, Packet};
use super::{Payment, Port, Round};
use crate::graph::Graph;
use crate::wire::{Bits, Field};

/// What some messages add up to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Load {
    /// How many there are.
    pub messages: u64,
    /// The sum of their lengths.
    pub total_bits: u64,
    /// The length of the longest.
    pub max_bits: u64,
    /// How many are longer than the budget.
    pub violations: u64,
}

impl Load {
    #[must_use]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            messages: self.messages + other.messages,
            total_bits: self.total_bits + other.total_bits,
            max_bits: self.max_bits.max(other.max_bits),
            violations: self.violations + other.violations,
        }
    }
}

/// Everything that was sent in one round.
#[derive(Clone, Copy, Debug)]
pub struct Traffic<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) round: Round,
    pub(crate) budget: Option<u64>,
    pub(crate) batches: &'a [Batch],
    pub(crate) payments: &'a [Payment],
}

impl<'a> Traffic<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        round: Round,
        budget: Option<u64>,
        batches: &'a [Batch],
    ) -> Self {
        Self { graph, round, budget, batches, payments: &[] }
    }

    /// The round.
    pub fn round(&self) -> Round {
        self.round
    }

    /// What the round's messages add up to.
    pub fn load(&self) -> Load {
        let loads = self.batches.iter().map(|batch| batch.load);
        loads.fold(Load::default(), Load::plus)
    }

    /// The messages, by sender and then by the sender's port.
    pub fn messages(&self) -> impl Iterator<Item = Message<'a>> + use<'a> {
        let traffic = *self;
        self.batches.iter().flat_map(move |batch| {
            let (mut from, mut slots, mut notes) = (0, 0..0, &batch.notes[..]);
            batch.entries.iter().map(move |&entry| {
                if entry.slot as usize >= slots.end {
                    from = traffic.graph.source_from(from, entry.slot as usize);
                    slots = traffic.graph.slots(from);
                }
                let layout = notes.first().filter(|note| note.0 == entry.slot);
                notes = &notes[usize::from(layout.is_some())..];
                traffic.message(batch, entry, from, layout.map(|note| note.1))
            })
        })
    }

    /// Calls `visit` with each message's slot and length: the cheapest way to see a round.
    #[inline]
    pub(crate) fn each_length(&self, mut visit: impl FnMut(usize, usize)) {
        for batch in self.batches {
            let entries = batch.entries.iter();
            match batch.parcels.len() {
                0 => entries.for_each(|e| visit(e.slot as usize, e.packed.inline_length())),
                _ => entries.for_each(|&e| visit(e.slot as usize, batch.length(e))),
            }
        }
    }

    /// The message on one slot, unless it was silent.
    pub(crate) fn on_slot(&self, slot: usize) -> Option<Message<'a>> {
        let slot = slot as u32;
        self.batches.iter().find_map(|batch| {
            let index = batch.entries.binary_search_by_key(&slot, |e| e.slot).ok()?;
            let note = batch.notes.binary_search_by_key(&slot, |note| note.0).ok();
            let from = self.graph.source_from(0, slot as usize);
            let layout = note.map(|note| batch.notes[note].1);
            Some(self.message(batch, batch.entries[index], from, layout))
        })
    }

    #[inline]
    pub(crate) fn message(
        &self,
        batch: &'a Batch,
        entry: Entry,
        from: usize,
        layout: Option<u32>,
    ) -> Message<'a> {
        static UNKNOWN: LazyLock<Layout> = LazyLock::new(Layout::default);
        let packet = batch.parcels.open(entry.packed);
        Message {
            graph: self.graph,
            round: self.round,
            from,
            slot: entry.slot as usize,
            is_violation: self.budget.is_some_and(|cap| packet.length as u64 > cap),
            packet,
            payments: self.payments,
            layout: layout.map_or_else(|| &*UNKNOWN, |layout| &batch.layouts[layout as usize]),
        }
    }
}

/// One message, as an observer sees it.
#[derive(Clone, Copy, Debug)]
pub struct Message<'a> {
    graph: &'a Graph,
    round: Round,
    from: usize,
    is_violation: bool,
    payments: &'a [Payment],
    pub(crate) slot: usize,
    pub(crate) packet: Packet<'a>,
    pub(crate) layout: &'a Layout,
}

impl<'a> Message<'a> {
    /// The round in which it was sent.
    pub fn round(&self) -> Round {
        self.round
    }

    /// The sender.
    #[inline]
    pub fn from(&self) -> usize {
        self.from
    }

    /// The receiver.
    #[inline]
    pub fn to(&self) -> usize {
        self.graph.target(self.slot)
    }

    /// The sender's port.
    pub fn port(&self) -> Port {
        Port::new(self.slot - self.graph.slots(self.from).start)
    }

    /// The bits that crossed the edge.
    pub fn bits(&self) -> &Bits {
        self.packet.bits()
    }

    /// How many bits there are.
    #[inline]
    pub fn length(&self) -> u64 {
        self.packet.length as u64
    }

    /// Whether it is longer than the budget.
    #[inline]
    pub fn is_violation(&self) -> bool {
        self.is_violation
    }

    /// What this reply made both ends of its edge pay, under the terms of
    /// [`Results::paid`](super::Results::paid).
    pub fn paid(&self) -> Option<&'a BigRational> {
        let index = self.payments.binary_search_by_key(&self.slot, |payment| payment.0).ok()?;
        Some(&self.payments[index].1)
    }

    /// What the sender called it.
    pub fn kind(&self) -> &'a str {
        &self.layout.kind
    }

    /// Its fields, decoded from its bits.
    pub fn fields(&self) -> Vec<Field> {
        let stored = self.layout.stored.split(' ').filter_map(|word| {
            let (name, value) = word.split_once('=')?;
            Some(Field { name: name.into(), value: Some(value.into()), span: None })
        });
        let mut reader = self.packet.reader();
        let decoded = self.layout.fields.iter().map_while(|spec| {
            let (start, mut text) = (self.packet.length - reader.remaining(), Vec::new());
            spec.show(&mut reader, &mut text).ok()?;
            Some(Field {
                name: spec.word(),
                value: String::from_utf8(text).ok().filter(|_| spec.has_value()),
                span: Some(start..self.packet.length - reader.remaining()),
            })
        });
        stored.chain(decoded).collect()
    }

    /// What it says: its one number, or `name=value` for each of several.
    pub fn value(&self) -> Option<String> {
        let specs = &self.layout.fields;
        // The usual message has at most one value, whose name need not be spelt.
        if self.layout.stored.is_empty() && specs.iter().filter(|spec| spec.has_value()).count() < 2
        {
            let (mut reader, mut text) = (self.packet.reader(), Vec::new());
            specs.iter().try_for_each(|spec| spec.show(&mut reader, &mut text)).ok()?;
            return String::from_utf8(text).ok().filter(|text| !text.is_empty());
        }
        let mut values = self.named_values();
        match values.len() {
            0 | 1 => values.pop().map(|(_, value)| value),
            _ => Some(words(&values)),
        }
    }

    /// Its kind and values, as in `short t=5`.
    pub(crate) fn decoded(&self) -> String {
        match &self.named_values()[..] {
            [] => self.kind().into(),
            values => format!("{} {}", self.kind(), words(values)),
        }
    }

    fn named_values(&self) -> Vec<(String, String)> {
        let fields = self.fields().into_iter();
        fields.filter_map(|f| Some((f.name, f.value?))).collect()
    }
}

fn words(values: &[(String, String)]) -> String {
    let words = values.iter().map(|(name, value)| format!("{name}={value}"));
    words.collect::<Vec<_>>().join(" ")
}
