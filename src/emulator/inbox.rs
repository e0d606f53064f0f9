//! The receiving side: a slot for every port of every vertex, and one vertex's view of them.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use bitvec::field::BitField;
use rayon::ThreadPool;
use rayon::prelude::*;

use super::batch::{Batch, Packed, Packet, Parcels};
use super::{Fault, Port, Round};
use crate::graph::Graph;
use crate::wire::{BitString, Bits, Code, DecodeError, Payload, Reader};

/// What reached a vertex in the round before.
#[derive(Clone, Copy, Debug)]
pub struct Inbox<'a> {
    round: Round,
    slots: &'a [AtomicU32],
    parcels: &'a Parcels,
}

impl<'a> Inbox<'a> {
    /// The round that is being taken now.
    pub fn round(&self) -> Round {
        self.round
    }

    /// All of the vertex's ports, in order.
    #[inline]
    pub fn ports(&self) -> impl ExactSizeIterator<Item = Port> + Clone + use<> {
        (0..self.slots.len() as u32).map(Port)
    }

    /// The message on a port, unless it was silent.
    #[inline(always)]
    pub fn get(&self, port: Port) -> Option<Received<'a>> {
        let packed = self.slots.get(port.index())?.load(Relaxed);
        (packed != 0).then(|| Received { port, packet: self.parcels.open(Packed(packed)) })
    }

    /// The message on a port that owes one. Silence is a fault.
    #[inline(always)]
    pub fn require(&self, port: Port) -> Result<Received<'a>, Fault> {
        self.get(port).ok_or_else(|| Fault::silence(port))
    }

    /// The typed message on a port that owes one. Silence is a fault.
    #[inline(always)]
    pub fn read<M: Payload>(&self, port: Port, codes: M::Codes) -> Result<M, Fault> {
        let packed = self.slots.get(port.index()).map(|slot| Packed(slot.load(Relaxed)));
        match packed.and_then(|packed| packed.read(codes)) {
            Some(message) => Ok(message),
            None => self.read_slowly(port, codes),
        }
    }

    #[cold]
    #[inline(never)]
    fn read_slowly<M: Payload>(&self, port: Port, codes: M::Codes) -> Result<M, Fault> {
        self.require(port)?.read(codes)
    }

    /// All messages, in port order.
    #[inline]
    pub fn messages(&self) -> impl Iterator<Item = Received<'a>> + use<'a> {
        let inbox = *self;
        self.ports().filter_map(move |port| inbox.get(port))
    }
}

/// A message as its receiver has it: a port and bits, and nothing else.
#[derive(Clone, Copy, Debug)]
pub struct Received<'a> {
    port: Port,
    packet: Packet<'a>,
}

impl<'a> Received<'a> {
    /// The port on which it came.
    #[inline]
    pub fn port(&self) -> Port {
        self.port
    }

    /// Its bits.
    pub fn bits(&self) -> &Bits {
        self.packet.bits()
    }

    /// Decodes it with `fields`. Bits that are missing or left over are a fault.
    #[inline(always)]
    pub fn decode<T>(
        self,
        fields: impl FnOnce(&mut Reader<'a>) -> Result<T, DecodeError>,
    ) -> Result<T, Fault> {
        let decoded = self.packet.reader().whole(fields);
        decoded.map_err(|error| Fault::on_port(self.port, error))
    }

    /// Decodes it as a typed message.
    #[inline(always)]
    pub fn read<M: Payload>(self, codes: M::Codes) -> Result<M, Fault> {
        self.packet.reader().payload(codes).map_err(|error| Fault::on_port(self.port, error))
    }

    /// Decodes a message that is one number.
    #[inline(always)]
    pub fn number<T: TryFrom<u128>>(self, code: Code) -> Result<T, Fault> {
        self.decode(
            #[inline(always)]
            |reader| reader.number(code),
        )
    }
}

/// Every vertex's inbox. A slot has one sender, so atomics only let threads share the array.
#[derive(Debug)]
pub(crate) struct Mailboxes {
    slots: Vec<AtomicU32>,
    parcels: Parcels,
    /// The slots in use, if they are so few that emptying them one by one is cheaper.
    in_use: Option<Vec<u32>>,
}

impl Mailboxes {
    pub(crate) fn new(slots: usize) -> Self {
        Self {
            slots: (0..slots).map(|_| 0.into()).collect(),
            parcels: Parcels::default(),
            in_use: Some(Vec::new()),
        }
    }

    #[inline(always)]
    pub(crate) fn inbox(&self, slots: std::ops::Range<usize>, round: Round) -> Inbox<'_> {
        Inbox { round, slots: &self.slots[slots], parcels: &self.parcels }
    }

    /// Puts kept messages back into these slots. No other slot may be read afterwards.
    pub(crate) fn overwrite<'b>(&mut self, kept: impl Iterator<Item = (Port, &'b BitString)>) {
        self.parcels.clear();
        for (port, bits) in kept {
            let words = bits.as_raw_slice();
            let packed = match bits.len() {
                length @ ..=Packed::INLINE_BITS => Packed::inline(length, bits.load_be()),
                length => self.parcels.push(length, words.iter().copied()),
            };
            self.slots[port.index()] = packed.0.into();
        }
    }

    /// Replaces all mail with the messages of these batches.
    pub(super) fn deliver(&mut self, graph: &Graph, batches: &[Batch], pool: Option<&ThreadPool>) {
        self.empty(pool);
        let reverses = graph.reverses();
        let mut parcels_before = Vec::with_capacity(batches.len());
        for batch in batches {
            parcels_before.push(self.parcels.len() as u32);
            self.parcels.append(&batch.parcels);
        }
        let slots = &self.slots[..];
        let scatter = |(batch, &before): (&Batch, &u32)| {
            let store = |slot: u32, packed: Packed| {
                slots[reverses[slot as usize] as usize].store(packed.0, Relaxed);
            };
            match before {
                0 => batch.entries.iter().for_each(|e| store(e.slot, e.packed)),
                _ => batch.entries.iter().for_each(|e| store(e.slot, e.packed.rebased(before))),
            }
        };
        match pool {
            Some(pool) => {
                pool.install(|| batches.par_iter().zip(&parcels_before).for_each(scatter))
            }
            None => batches.iter().zip(&parcels_before).for_each(scatter),
        }
        let messages: usize = batches.iter().map(|batch| batch.entries.len()).sum();
        self.in_use = (messages < slots.len() / 32).then(|| {
            let entries = batches.iter().flat_map(|batch| &batch.entries);
            entries.map(|entry| reverses[entry.slot as usize]).collect()
        });
    }

    fn empty(&mut self, pool: Option<&ThreadPool>) {
        let zero = |slots: &mut [AtomicU32]| slots.fill_with(AtomicU32::default);
        match (self.in_use.take(), pool) {
            (Some(few), _) => few.iter().for_each(|&s| self.slots[s as usize] = 0.into()),
            (None, Some(pool)) => {
                pool.install(|| self.slots.par_chunks_mut(1 << 16).for_each(zero))
            }
            (None, None) => zero(&mut self.slots),
        }
        self.parcels.clear();
    }
}
