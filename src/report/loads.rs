//! What each edge has carried so far.

use crate::emulator::{Load, Traffic};
use crate::graph::Graph;

/// Four bytes for each slot, since a graph can be large. What outgrows them is spilled.
#[derive(Debug, Default)]
pub(super) struct EdgeLoads {
    /// From the high end: 14 bits of total, 10 of messages and 8 of the longest.
    tallies: Vec<u32>,
    /// The same three figures by slot. Empty until a tally overflows.
    spilled: Vec<(u64, u32, u32)>,
}

const BIT: u32 = 1 << 18;
const MESSAGE: u32 = 1 << 8;

fn unpacked(tally: u32) -> Load {
    let [total_bits, messages, max_bits] =
        [tally / BIT, tally % BIT / MESSAGE, tally % MESSAGE].map(u64::from);
    Load { messages, total_bits, max_bits, violations: 0 }
}

impl EdgeLoads {
    pub(super) fn new(graph: &Graph) -> Self {
        Self { tallies: vec![0; graph.slot_count()], spilled: Vec::new() }
    }

    pub(super) fn add(&mut self, traffic: &Traffic) {
        let (tallies, spilled) = (&mut self.tallies[..], &mut self.spilled);
        traffic.each_length(|slot, length| {
            let (tally, length) = (tallies[slot], length as u32);
            // A tally is spilled before the top bit of either sum is carried out.
            if length < MESSAGE && tally & (1 << 31 | BIT >> 1) == 0 {
                let longer = length.saturating_sub(tally % MESSAGE);
                tallies[slot] = tally + length * BIT + MESSAGE + longer;
            } else {
                spill(tallies, spilled, slot, length);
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
        let bits = |slot| self.one_way(slot).total_bits;
        let (most, mut least) = ((0..self.tallies.len()).map(bits).max().unwrap_or(0), 1);
        for u in graph.vertices() {
            for slot in graph.slots(u) {
                // The other direction lies far off in memory, so it is read only if it can matter.
                if bits(slot) + most < least || graph.target(slot) < u {
                    continue;
                }
                let load = self.both_ways(graph, slot);
                if load.total_bits >= least {
                    top.push((u, graph.target(slot), load));
                    top.sort_by_key(|&(u, v, load)| (u64::MAX - load.total_bits, u, v));
                    top.truncate(count);
                    least = top.get(count - 1).map_or(1, |last| last.2.total_bits);
                }
            }
        }
        top
    }

    #[inline(always)]
    fn one_way(&self, slot: usize) -> Load {
        let (total_bits, messages, max_bits) = self.spilled.get(slot).copied().unwrap_or_default();
        let (messages, max_bits) = (messages.into(), max_bits.into());
        unpacked(self.tallies[slot]).plus(Load { messages, total_bits, max_bits, violations: 0 })
    }

    #[inline(always)]
    fn both_ways(&self, graph: &Graph, slot: usize) -> Load {
        self.one_way(slot).plus(self.one_way(graph.reverses()[slot] as usize))
    }
}

/// Moves a slot's tally, and one more message, to its wide figures.
#[cold]
fn spill(tallies: &mut [u32], spilled: &mut Vec<(u64, u32, u32)>, slot: usize, length: u32) {
    if spilled.is_empty() {
        // Zeroed pages take no memory until they are written.
        *spilled = vec![(0, 0, 0); tallies.len()];
    }
    let load = unpacked(std::mem::take(&mut tallies[slot]));
    let (total_bits, messages, max_bits) = &mut spilled[slot];
    *total_bits += load.total_bits + u64::from(length);
    *messages += load.messages as u32 + 1;
    *max_bits = length.max(load.max_bits as u32).max(*max_bits);
}
