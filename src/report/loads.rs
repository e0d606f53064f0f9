//! What each edge has carried so far.

use std::collections::BTreeMap;

use crate::emulator::{Load, Traffic};
use crate::graph::Graph;

/// Eight bytes for each slot, since a graph can be large. What outgrows them is spilled.
#[derive(Debug, Default)]
pub(super) struct EdgeLoads {
    tallies: Vec<Tally>,
    spilled: BTreeMap<usize, Load>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    total_bits: u32,
    messages: u16,
    max_bits: u16,
}

impl EdgeLoads {
    pub(super) fn new(graph: &Graph) -> Self {
        Self { tallies: vec![Tally::default(); graph.slot_count()], spilled: BTreeMap::new() }
    }

    pub(super) fn add(&mut self, traffic: &Traffic) {
        let tallies = &mut self.tallies[..];
        traffic.each_length(|slot, length| {
            let tally = &mut tallies[slot];
            match u16::try_from(length) {
                // 2¹⁶ − 1 messages of under 2¹⁶ bits fit the total.
                Ok(length) if tally.messages < u16::MAX => {
                    tally.total_bits += u32::from(length);
                    tally.messages += 1;
                    tally.max_bits = tally.max_bits.max(length);
                }
                _ => spill(&mut self.spilled, slot, tally, length as u64),
            }
        });
    }

    /// Each edge in order, with the load of both its directions. Violations are not counted.
    pub(super) fn edges<'a>(
        &'a self,
        graph: &'a Graph,
    ) -> impl Iterator<Item = (usize, usize, Load)> + 'a {
        graph.edge_slots().map(|(u, slot)| (u, graph.target(slot), self.both_ways(graph, slot)))
    }

    /// The edges with the most bits, the earlier first among equals.
    pub(super) fn busiest(&self, graph: &Graph, count: usize) -> Vec<(usize, usize, Load)> {
        let mut top: Vec<(usize, usize, Load)> = Vec::new();
        let mut least = 1;
        for (slot, tally) in self.tallies.iter().enumerate() {
            // Only an edge's busier direction needs the other one, which lies far off in memory.
            if 2 * u64::from(tally.total_bits) < least && !self.spilled.contains_key(&slot) {
                continue;
            }
            let load = self.both_ways(graph, slot);
            if load.total_bits >= least {
                let (a, b) = (graph.target(slot), graph.target(graph.reverses()[slot] as usize));
                top.push((a.min(b), a.max(b), load));
                top.sort_by_key(|&(u, v, load)| (u64::MAX - load.total_bits, u, v));
                top.dedup();
                top.truncate(count);
                least = top.get(count - 1).map_or(1, |last| last.2.total_bits);
            }
        }
        top
    }

    #[inline]
    fn both_ways(&self, graph: &Graph, slot: usize) -> Load {
        let of = |slot: usize| {
            let load = self.tallies[slot].load();
            self.spilled.get(&slot).map_or(load, |spilled| spilled.plus(load))
        };
        of(slot).plus(of(graph.reverses()[slot] as usize))
    }
}

impl Tally {
    fn load(self) -> Load {
        Load {
            messages: self.messages.into(),
            total_bits: self.total_bits.into(),
            max_bits: self.max_bits.into(),
            violations: 0,
        }
    }
}

#[cold]
fn spill(spilled: &mut BTreeMap<usize, Load>, slot: usize, tally: &mut Tally, length: u64) {
    let message = Load { messages: 1, total_bits: length, max_bits: length, violations: 0 };
    let load = spilled.entry(slot).or_default();
    *load = load.plus(std::mem::take(tally).load()).plus(message);
}
