//! What is counted for the whole of a run, in memory that does not grow with its rounds.

use serde::Serialize;

use crate::emulator::{Totals, Traffic};
use crate::graph::Graph;

/// Beyond so many bars, neighbours are merged. It is even.
const MAX_BARS: usize = 5000;

#[derive(Debug, Default)]
pub(super) struct Tally {
    pub(super) totals: Totals,
    /// The bits sent on each slot. They only rank edges, so they may saturate.
    bits: Vec<u32>,
    /// The longest message of each `2^merges` rounds.
    bars: Vec<u64>,
    merges: u32,
    violation: Option<Place>,
    /// The first of the longest messages.
    longest: Option<Place>,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    round: u32,
    slot: usize,
    length: u64,
}

/// The longest message of each `span` rounds.
#[derive(Debug, Serialize)]
pub(super) struct Chart {
    span: u64,
    longest: Vec<u64>,
}

impl Tally {
    pub(super) fn new(graph: &Graph) -> Self {
        Self { bits: vec![0; graph.slot_count()], ..Self::default() }
    }

    pub(super) fn add(&mut self, traffic: &Traffic) {
        let (round, load) = (traffic.round().get(), traffic.load());
        self.totals.add(traffic);
        traffic.each_length(|slot, length| {
            self.bits[slot] = self.bits[slot].saturating_add(length as u32);
        });
        let first_of_at_least = |least| {
            let message = traffic.messages().find(|message| message.length() >= least)?;
            Some(Place { round, slot: message.slot, length: message.length() })
        };
        if load.max_bits > self.longest.map_or(0, |place| place.length) {
            self.longest = first_of_at_least(load.max_bits);
        }
        if load.violations > 0 && self.violation.is_none() {
            self.violation = traffic.budget.and_then(|budget| first_of_at_least(budget + 1));
        }

        if ((round - 1) >> self.merges) as usize == MAX_BARS {
            self.bars = self.bars.chunks(2).map(|pair| pair[0].max(pair[1])).collect();
            self.merges += 1;
        }
        match self.bars.get_mut(((round - 1) >> self.merges) as usize) {
            Some(bar) => *bar = load.max_bits.max(*bar),
            None => self.bars.push(load.max_bits),
        }
    }

    /// The bits that crossed a slot's edge, in both directions.
    pub(super) fn edge_bits(&self, graph: &Graph, slot: usize) -> u64 {
        u64::from(self.bits[slot]) + u64::from(self.bits[graph.reverses()[slot] as usize])
    }

    /// The slots that a page must show: those of the first violation and the longest message.
    pub(super) fn landmarks(&self) -> impl Iterator<Item = usize> {
        [self.violation, self.longest].into_iter().flatten().map(|place| place.slot)
    }

    /// The round that a page must show.
    pub(super) fn focus(&self) -> u32 {
        self.violation.or(self.longest).map_or(0, |place| place.round)
    }

    pub(super) fn forget_edges(&mut self) {
        self.bits = Vec::new();
    }

    pub(super) fn chart(&self) -> Chart {
        Chart { span: 1 << self.merges, longest: self.bars.clone() }
    }
}
