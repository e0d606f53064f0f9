//! Messages at rest: what a range of vertices sent in one round.

use bitvec::view::BitView;

use super::Load;
use crate::wire::{Bits, Chunk, DecodeError, FieldSpec, Payload, Reader, Word, Writer};

/// A bit string in 32 bits. The low five hold its length, 0 for silence, and the rest its bits.
/// A longer string lies among the [`Parcels`], and then the rest is its number there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Packed(pub(super) u32);

impl Packed {
    pub(super) const INLINE_BITS: usize = 27;
    const PARCEL: u32 = 31;

    /// Takes from 1 to 27 bits, at the low end of `bits`.
    #[inline(always)]
    pub(super) fn inline(length: usize, bits: u64) -> Self {
        Self((bits << (32 - length)) as u32 | length as u32)
    }

    /// Within a batch, equal words are equal strings.
    #[inline(always)]
    pub(crate) fn word(self) -> u32 {
        self.0
    }

    /// The length of a string that is no parcel.
    #[inline(always)]
    pub(super) fn inline_length(self) -> usize {
        self.0 as usize & 31
    }

    /// The typed message, if it is inline and decodes: the usual case, which stays in registers.
    #[inline(always)]
    pub(crate) fn read<M: Payload>(self, codes: M::Codes) -> Option<M> {
        let (window, length) = (u64::from(self.0 & !31) << 32, self.0 & 31);
        let reader =
            (1..Self::PARCEL).contains(&length).then(|| Reader::new(window, length, Bits::empty()));
        reader?.payload(codes).ok()
    }

    #[inline(always)]
    fn parcel(self) -> Option<usize> {
        (self.0 & 31 == Self::PARCEL).then_some(self.0 as usize >> 5)
    }

    /// The same string, once its parcels are appended to `before` others.
    #[inline(always)]
    pub(super) fn rebased(self, before: u32) -> Self {
        Self(self.0 + self.parcel().map_or(0, |_| before << 5))
    }
}

/// The bit strings that are too long to be packed inline.
#[derive(Debug, Default)]
pub(crate) struct Parcels {
    words: Vec<Word>,
    /// Each string's first word and its length.
    spans: Vec<(usize, usize)>,
}

impl Parcels {
    pub(super) const LIMIT: usize = 1 << 27;

    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn clear(&mut self) {
        self.words.clear();
        self.spans.clear();
    }

    pub(super) fn push(&mut self, length: usize, words: impl Iterator<Item = Word>) -> Packed {
        self.spans.push((self.words.len(), length));
        self.words.extend(words);
        Packed((self.spans.len() as u32 - 1) << 5 | Packed::PARCEL)
    }

    pub(super) fn append(&mut self, other: &Self) {
        let before = self.words.len();
        let moved = |&(start, length)| (start + before, length);
        self.spans.extend(other.spans.iter().map(moved));
        self.words.extend_from_slice(&other.words);
    }

    #[inline(always)]
    fn length(&self, packed: Packed) -> usize {
        match packed.parcel() {
            None => packed.inline_length(),
            Some(parcel) => self.spans[parcel].1,
        }
    }

    #[inline(always)]
    pub(super) fn open(&self, packed: Packed) -> Packet<'_> {
        match packed.parcel() {
            None => Packet {
                first: Chunk::new(u64::from(packed.0 & !31) << 32),
                length: packed.inline_length(),
                words: &[],
            },
            Some(parcel) => {
                let (start, length) = self.spans[parcel];
                let words = &self.words[start..];
                Packet { first: Chunk::first(words), length, words }
            }
        }
    }
}

/// A bit string, opened.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packet<'a> {
    /// Its first 64 bits, from the high end.
    first: Chunk,
    pub(crate) length: usize,
    /// Starts with all of its words, if it has 64 bits or more.
    words: &'a [Word],
}

impl<'a> Packet<'a> {
    pub(crate) fn bits(&self) -> &Bits {
        match self.length {
            ..64 => &self.first.0.view_bits()[..self.length],
            _ => &self.words.view_bits()[..self.length],
        }
    }

    #[inline(always)]
    pub(crate) fn reader(self) -> Reader<'a> {
        match self.length {
            ..64 => Reader::new(self.first.get(), self.length as u32, Bits::empty()),
            _ => Reader::new(0, 0, &self.words.view_bits()[..self.length]),
        }
    }
}

/// How a message is shown to people. No receiver ever sees it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) kind: String,
    pub(crate) fields: Vec<FieldSpec>,
    /// For a message read from a transcript, its `name=value` words in place of `fields`.
    pub(crate) stored: String,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) slot: u32,
    pub(crate) packed: Packed,
}

/// The messages of consecutive vertices in one round, by slot.
#[derive(Debug, Default)]
pub(crate) struct Batch {
    pub(crate) entries: Vec<Entry>,
    /// Each vertex that sent something, and where its entries end. Empty for a stored round.
    pub(crate) senders: Vec<(u32, u32)>,
    pub(crate) parcels: Parcels,
    pub(crate) layouts: Vec<Layout>,
    /// A slot and its layout, by slot: for every entry, or only for those over the budget.
    pub(crate) notes: Vec<(u32, u32)>,
    pub(super) load: Load,
}

impl Batch {
    pub(crate) fn clear(&mut self) {
        self.entries.clear();
        self.senders.clear();
        self.load = Load::default();
        self.parcels.clear();
        self.notes.clear();
        // The few layouts of a usual program serve every round.
        if self.layouts.len() > 8 {
            self.layouts.clear();
        }
    }

    /// Stores a message, which has from 1 to 2²⁴ bits.
    pub(super) fn pack(&mut self, message: &Writer) -> Packed {
        let (length, bits) = message.short();
        if length <= Packed::INLINE_BITS {
            return Packed::inline(length, bits);
        }
        self.parcels.push(length, message.words())
    }

    /// The number of this layout, which is added unless it was added lately.
    pub(super) fn layout(&mut self, kind: &str, fields: &[FieldSpec], stored: &str) -> u32 {
        let same = |known: &Layout| {
            known.kind.len() == kind.len()
                && known.fields == fields
                && known.kind.bytes().eq(kind.bytes())
                && known.stored.bytes().eq(stored.bytes())
        };
        let back = self.layouts.iter().rev().take(8).position(same);
        if back.is_none() {
            self.layouts.push(Layout {
                kind: kind.into(),
                fields: fields.into(),
                stored: stored.into(),
            });
        }
        (self.layouts.len() - 1 - back.unwrap_or(0)) as u32
    }

    /// Appends a message that was read from a transcript.
    pub(crate) fn push_stored(&mut self, slot: usize, kind: &str, values: &str, bits: &Writer) {
        let (slot, packed) = (slot as u32, self.pack(bits));
        let layout = self.layout(kind, &[], values);
        self.entries.push(Entry { slot, packed });
        self.notes.push((slot, layout));
    }

    #[inline(always)]
    pub(crate) fn length(&self, entry: Entry) -> usize {
        self.parcels.length(entry.packed)
    }

    /// Decodes an entry as a typed message.
    #[inline(always)]
    pub(crate) fn read<M: Payload>(&self, entry: Entry, codes: M::Codes) -> Result<M, DecodeError> {
        entry.packed.read(codes).map_or_else(|| self.read_slowly(entry, codes), Ok)
    }

    #[inline(never)]
    fn read_slowly<M: Payload>(&self, entry: Entry, codes: M::Codes) -> Result<M, DecodeError> {
        self.parcels.open(entry.packed).reader().payload(codes)
    }

    /// Whether all these entries hold the same bits.
    #[inline]
    pub(crate) fn same_bits(&self, entries: &[Entry]) -> bool {
        let open = |entry: &Entry| self.parcels.open(entry.packed);
        entries.iter().all(|entry| entry.packed == entries[0].packed)
            || entries.iter().all(|entry| open(entry).bits() == open(&entries[0]).bits())
    }

    /// Works out `load`.
    pub(crate) fn measure(&mut self, budget: Option<u64>) {
        self.load = Load::default();
        self.measure_rest(budget);
    }

    /// Adds to `load` the entries that it does not count yet.
    pub(super) fn measure_rest(&mut self, budget: Option<u64>) {
        let rest = &self.entries[self.load.messages as usize..];
        let lengths = || rest.iter().map(|&entry| self.length(entry) as u64);
        let (total_bits, max_bits) = if self.parcels.spans.is_empty() {
            // The same sums in a form that the compiler can vectorise.
            let inline = || rest.iter().map(|entry| entry.packed.0 as u8 & 31);
            (inline().map(u64::from).sum(), inline().fold(0, u8::max).into())
        } else {
            (lengths().sum(), lengths().max().unwrap_or(0))
        };
        let broken = budget.filter(|&budget| max_bits > budget);
        self.load = self.load.plus(Load {
            messages: rest.len() as u64,
            total_bits,
            max_bits,
            violations: broken.map_or(0, |cap| lengths().filter(|&l| l > cap).count() as u64),
        });
    }
}
