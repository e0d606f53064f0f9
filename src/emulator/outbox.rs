//! The sending side: where a vertex's messages are encoded, measured and filed.

use std::ops::Range;

use super::batch::{Batch, Entry, Packed};
use super::{Fault, Port};
use crate::wire::{Payload, Writer};

/// Takes what a vertex sends in this round.
///
/// A message is its bits. Its `kind` and the names of its fields label it in transcripts and
/// reports, and never reach the receiver. An empty message, a second message on one port, or a
/// port that the vertex lacks fails the run.
#[derive(Debug, Default)]
pub struct Outbox {
    pub(super) batch: Batch,
    writer: Writer,
    first_slot: u32,
    degree: u32,
    /// Messages up to this length need nothing but packing.
    plain_bits: usize,
    /// Whether the last message was such, so that a long one is rarely written twice.
    expects_plain: bool,
    /// Messages over this length get a layout.
    noted_above: u64,
    /// While ports are used in ascending order, none can be used twice.
    next_port: u64,
    disordered: bool,
    fault: Option<Fault>,
    pub(super) remarks: Option<Vec<(Option<Port>, String)>>,
}

impl Outbox {
    /// Sends a typed message.
    #[inline(always)]
    pub fn put<M: Payload>(&mut self, port: Port, message: M, codes: M::Codes) {
        self.put_each([port], message, codes);
    }

    /// Sends the same typed message on every port.
    #[inline(always)]
    pub fn put_all<M: Payload>(&mut self, message: M, codes: M::Codes) {
        self.put_each((0..self.degree).map(Port), message, codes);
    }

    /// Sends the same typed message on each of some ports.
    #[inline(always)]
    pub fn put_each<M: Payload>(
        &mut self,
        ports: impl IntoIterator<Item = Port>,
        message: M,
        codes: M::Codes,
    ) {
        let plain = self.pack_plain(
            #[inline(always)]
            |bits| message.encode(codes, bits),
        );
        match plain {
            Some(packed) => self.file(ports, packed),
            None => self.put_unusual(ports, message, codes),
        }
    }

    /// Sends the bits that `write` puts down. It may be called more than once.
    #[inline(always)]
    pub fn send(&mut self, port: Port, kind: &str, write: impl Fn(&mut Writer)) {
        self.send_each([port], kind, write);
    }

    /// Sends the same message on every port.
    #[inline(always)]
    pub fn send_all(&mut self, kind: &str, write: impl Fn(&mut Writer)) {
        self.send_each((0..self.degree).map(Port), kind, write);
    }

    /// Sends the same message on each of some ports.
    #[inline(always)]
    pub fn send_each(
        &mut self,
        ports: impl IntoIterator<Item = Port>,
        kind: &str,
        write: impl Fn(&mut Writer),
    ) {
        match self.pack_plain(&write) {
            Some(packed) => self.file(ports, packed),
            None => self.send_unusual(ports, kind, &write),
        }
    }

    /// Says why the vertex acts as it does. `sentence` is only called if someone is listening.
    #[inline(always)]
    pub fn explain(&mut self, sentence: impl FnOnce() -> String) {
        if let Some(remarks) = &mut self.remarks {
            remarks.push((None, sentence()));
        }
    }

    /// Like [`explain`](Self::explain), for a sentence about one neighbour. Reports put the
    /// neighbour's label before it, so it reads like `asked for 1 and the bank held 5/6`.
    #[inline(always)]
    pub fn explain_port(&mut self, port: Port, sentence: impl FnOnce() -> String) {
        if let Some(remarks) = &mut self.remarks {
            remarks.push((Some(port), sentence()));
        }
    }

    /// Continues the last sentence.
    #[inline(always)]
    pub(crate) fn conclude(&mut self, ending: impl FnOnce() -> String) {
        if let Some((_, sentence)) = self.remarks.as_mut().and_then(|remarks| remarks.last_mut()) {
            sentence.push_str(&ending());
        }
    }

    /// Starts a batch in which messages over `noted_above` bits get a layout.
    pub(super) fn begin_batch(&mut self, noted_above: u64) {
        self.batch.clear();
        self.noted_above = noted_above;
        self.plain_bits = noted_above.min(Packed::INLINE_BITS as u64) as usize;
        self.writer.records_fields = noted_above == 0;
    }

    #[inline(always)]
    pub(super) fn begin_vertex(&mut self, slots: Range<usize>) {
        self.first_slot = slots.start as u32;
        self.degree = slots.len() as u32;
        self.next_port = 0;
    }

    /// Puts the vertex's messages in port order, and tells whether it sent any.
    #[inline(always)]
    pub(super) fn end_vertex(&mut self, vertex: u32) -> Result<bool, Fault> {
        if self.disordered {
            self.restore_order()?;
        }
        if self.next_port > 0 {
            self.batch.senders.push((vertex, self.batch.entries.len() as u32));
        }
        Ok(self.next_port > 0)
    }

    /// Takes back what a vertex sent before it failed.
    pub(super) fn discard_vertex(&mut self) {
        self.batch.entries.retain(|e| e.slot < self.first_slot);
        self.batch.notes.retain(|note| note.0 < self.first_slot);
    }

    /// Packs a message that needs nothing else, if the last one was such.
    #[inline(always)]
    fn pack_plain(&mut self, write: impl Fn(&mut Writer)) -> Option<Packed> {
        if !self.expects_plain {
            return None;
        }
        // A writer of its own can live in registers.
        let mut writer = Writer::new();
        write(&mut writer);
        let (length, bits) = writer.short();
        (length.wrapping_sub(1) < self.plain_bits).then(|| Packed::inline(length, bits))
    }

    #[inline(always)]
    fn file(&mut self, ports: impl IntoIterator<Item = Port>, packed: Packed) {
        let (first_slot, before) = (self.first_slot, self.batch.entries.len());
        let (mut next_port, mut ascending) = (self.next_port, true);
        // One more than the degree is a fault already, so an endless list ends.
        let ports = ports.into_iter().take(self.degree as usize + 1);
        self.batch.entries.extend(ports.map(|port| {
            ascending &= u64::from(port.0) >= next_port;
            next_port = u64::from(port.0) + 1;
            Entry { slot: first_slot.wrapping_add(port.0), packed }
        }));
        self.next_port = next_port;
        if !ascending || next_port > self.degree.into() || packed.0 == 0 {
            self.check_unusual(before);
        }
    }

    #[inline(never)]
    fn put_unusual<M: Payload>(
        &mut self,
        ports: impl IntoIterator<Item = Port>,
        message: M,
        codes: M::Codes,
    ) {
        self.send_unusual(ports, message.kind(), &|bits| message.encode(codes, bits));
    }

    #[inline(never)]
    fn send_unusual(
        &mut self,
        ports: impl IntoIterator<Item = Port>,
        kind: &str,
        write: &impl Fn(&mut Writer),
    ) {
        self.writer.clear();
        write(&mut self.writer);
        let (length, before) = (self.writer.short().0, self.batch.entries.len());
        self.expects_plain = length <= self.plain_bits;
        let noted = length as u64 > self.noted_above;
        if noted && !self.writer.records_fields {
            // Recording fields costs time, so it is done again only for the message that needs it.
            self.writer.clear();
            self.writer.records_fields = true;
            write(&mut self.writer);
            self.writer.records_fields = false;
        }
        if !matches!(self.writer.checked_length(), Ok(1..)) {
            return self.file(ports, Packed(0));
        }
        let packed = self.batch.pack(&self.writer);
        self.file(ports, packed);
        if noted {
            let layout = self.batch.layout(kind, &self.writer.fields, "");
            let Batch { entries, notes, .. } = &mut self.batch;
            notes.extend(entries[before..].iter().map(|entry| (entry.slot, layout)));
        }
    }

    /// Looks at the entries from `first` on, and takes them back if one cannot be sent.
    #[cold]
    fn check_unusual(&mut self, first: usize) {
        self.disordered = true;
        let fault = self.batch.entries[first..].iter().find_map(|entry| {
            let port = Port(entry.slot.wrapping_sub(self.first_slot));
            if port.0 >= self.degree {
                Some(Fault::new(no_such_port(port.index(), self.degree as usize)))
            } else if let Err(error) = self.writer.checked_length() {
                Some(Fault::on_port(port, format!("the message cannot be sent: {error}")))
            } else {
                let empty = "the message is empty, and a message has at least one bit";
                (entry.packed.0 == 0).then(|| Fault::on_port(port, empty))
            }
        });
        if let Some(fault) = fault {
            self.batch.entries.truncate(first);
            self.fault.get_or_insert(fault);
        }
    }

    #[cold]
    fn restore_order(&mut self) -> Result<(), Fault> {
        self.disordered = false;
        if let Some(fault) = self.fault.take() {
            return Err(fault);
        }
        let Batch { entries, notes, .. } = &mut self.batch;
        let earlier = notes.partition_point(|note| note.0 < self.first_slot);
        notes[earlier..].sort_unstable();
        let earlier = entries.partition_point(|entry| entry.slot < self.first_slot);
        let own = &mut entries[earlier..];
        own.sort_unstable_by_key(|entry| entry.slot);
        match own.windows(2).find(|pair| pair[0].slot == pair[1].slot) {
            None => Ok(()),
            Some(pair) => Err(Fault::on_port(
                Port(pair[0].slot - self.first_slot),
                "it sent a second message, and a port takes one a round",
            )),
        }
    }
}

/// What is wrong with sending on a port that a vertex of this degree lacks.
pub(crate) fn no_such_port(port: usize, degree: usize) -> String {
    let ports = match degree {
        0 => "it has no port".into(),
        1 => "its only port is 0".into(),
        _ => format!("its ports are 0 to {}", degree - 1),
    };
    format!("it sent on port {port}, but {ports}")
}
