//! One round of a recording, kept as the JSON that the page will hold, so that its size is known.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::Serialize;

use super::json::{Json, clip, json};
use super::limits::{NAME, SHOWN_BITS, TEXT};
use super::part::Part;
use crate::emulator::{Insight, Message, Portrait, Traffic, approximately};
use crate::wire;

const SHOWN_FIELDS: usize = 200;
const SHOWN_GAUGES: usize = 8;
const ABRIDGED_BITS: usize = 64;

#[derive(Debug, Default, Serialize)]
pub(super) struct RoundLog {
    pub(super) round: u32,
    /// The messages, bits, longest message and violations of the whole graph.
    load: [u64; 4],
    /// The different messages.
    contents: Vec<Json>,
    /// For each message its link, then its place in `contents`.
    sent: Vec<usize>,
    /// The vertices whose portrait changed, each with the new one.
    pub(super) portraits: Vec<(usize, Json)>,
    /// The edges over which something was paid, each with its sum so far.
    pub(super) payments: Vec<(usize, Json)>,
    /// Each is a vertex, the neighbour that it speaks of if any, and a sentence.
    remarks: Vec<Json>,
    /// Whether anything was left out for want of room.
    pub(super) abridged: bool,
    /// At least its size in the page.
    #[serde(skip)]
    pub(super) bytes: usize,
    #[serde(skip)]
    remark_bytes: usize,
}

impl RoundLog {
    pub(super) fn new(round: u32) -> Self {
        Self { round, bytes: 220, ..Self::default() }
    }

    /// Messages that come after `room` bytes are abridged.
    pub(super) fn add_messages(&mut self, traffic: &Traffic, part: &Part, room: usize) {
        let (load, messages) = (traffic.load(), part.messages(traffic));
        self.load = [load.messages, load.total_bits, load.max_bits, load.violations];
        let mut places = HashMap::new();
        // The first violation is never abridged: it is what the reader comes for.
        let violation = messages.iter().find(|sent| sent.1.is_violation()).map(|sent| sent.0);
        for (link, message) in &messages {
            let abridged = self.bytes > room && violation != Some(*link);
            let content = content(message, abridged);
            let place = *places.entry(content.get().to_owned()).or_insert_with(|| {
                self.bytes += content.get().len() + 1;
                self.contents.push(content);
                self.contents.len() - 1
            });
            self.abridged |= abridged;
            self.sent.extend([*link, place]);
            self.bytes += digits(*link) + digits(place) + 2;
        }
    }

    pub(super) fn add_payment(&mut self, edge: usize, sum: &BigRational) {
        let sum = json(&amount(sum, NAME));
        self.bytes += entry_bytes(&sum);
        self.payments.push((edge, sum));
    }

    pub(super) fn is_silent(&self) -> bool {
        let changes = self.portraits.len() + self.payments.len();
        self.sent.is_empty() && changes == 0 && self.remarks.is_empty()
    }

    pub(super) fn add_portrait(&mut self, place: usize, portrait: &Portrait) {
        let portrait = mark_and_gauges(portrait);
        self.bytes += entry_bytes(&portrait);
        self.portraits.push((place, portrait));
    }

    /// Adds what a vertex said, up to `room` bytes a round, except of neighbours that are not shown.
    pub(super) fn add_remarks(
        &mut self,
        place: usize,
        insight: &Insight,
        part: &Part,
        room: usize,
    ) {
        for (sentence, subject) in insight.sentences().iter().zip(&insight.subjects) {
            let subject = subject.map(|neighbor| part.place(neighbor));
            if subject == Some(None) {
                continue;
            }
            if self.remark_bytes > room {
                self.abridged = true;
                return;
            }
            let remark = json(&(place, subject.flatten(), clip(sentence, 2 * TEXT)));
            self.remark_bytes += remark.get().len() + 1;
            self.bytes += remark.get().len() + 1;
            self.remarks.push(remark);
        }
    }
}

/// A message's kind, length, bits, fields, and the number of fields left out. One that is long
/// enough to be cut also has a checksum, by which two runs can still be compared.
/// A field is its name, its value and its span.
fn content(message: &Message, abridged: bool) -> Json {
    let shown = message.bits().len().min(if abridged { ABRIDGED_BITS } else { SHOWN_BITS });
    let fields = if abridged { Vec::new() } else { message.fields() };
    let mut room = 4 * SHOWN_BITS;
    let kept = fields.iter().take(SHOWN_FIELDS).map_while(|field| {
        let span = field.span.as_ref().map(|span| [span.start, span.end]);
        let value = field.value.as_deref().map(|value| clip(value, TEXT));
        room = room.checked_sub(value.as_ref().map_or(0, String::len))?;
        span.is_none_or(|[start, _]| start < shown).then(|| (clip(&field.name, NAME), value, span))
    });
    let kept: Vec<_> = kept.collect();
    let (kind, bits) = (clip(message.kind(), NAME), wire::text(&message.bits()[..shown]));
    let (length, more) = (message.length(), fields.len() - kept.len());
    if length <= ABRIDGED_BITS as u64 {
        return json(&(kind, length, bits, kept, more));
    }
    let mut checksum = flate2::Crc::new();
    checksum.update(wire::text(message.bits()).as_bytes());
    json(&(kind, length, bits, kept, more, checksum.sum()))
}

/// An exact value, a size to draw it by, and for a long fraction a decimal.
fn amount(value: &BigRational, room: usize) -> (String, Option<f32>, Option<String>) {
    let (exact, near) = (value.to_string(), approximately(value));
    let near = (near != exact).then(|| clip(&near, NAME));
    (clip(&exact, room), value.to_f32(), near)
}

/// A gauge is its name and its amount.
fn mark_and_gauges(portrait: &Portrait) -> Json {
    let gauge = |(name, value): &(&str, BigRational)| {
        let (exact, size, near) = amount(value, TEXT);
        (clip(name, NAME), exact, size, near)
    };
    let gauges: Vec<_> = portrait.gauges.iter().take(SHOWN_GAUGES).map(gauge).collect();
    json(&(portrait.mark.map(|mark| clip(mark, NAME)), gauges))
}

/// What a value takes in a list, with its vertex or link.
pub(super) fn entry_bytes(value: &Json) -> usize {
    value.get().len() + 10
}

fn digits(number: usize) -> usize {
    number.max(1).ilog10() as usize + 1
}
