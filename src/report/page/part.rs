//! The vertices and edges that a page shows: all of them, or the busiest.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

use super::limits::{MAX_ROUNDS, ROOM, SHOWN_BITS};
use super::tally::Tally;
use crate::emulator::{Message, Traffic};
use crate::graph::Graph;

/// The largest graph that is shown whole.
pub(super) const WHOLE_VERTICES: usize = 600;
pub(super) const WHOLE_EDGES: usize = 6000;
/// The largest part of a larger run: what can be read without zooming.
const PART_VERTICES: usize = 100;
const PART_EDGES: usize = 250;
/// The same where two runs share the screen.
const NEAR_VERTICES: usize = 60;
/// Rather than show fewer edges than this, a page shows fewer rounds.
const LEAST_EDGES: usize = 80;
/// About what a message and the sentence on it take, besides its bits.
const MESSAGE_BYTES: u64 = 120;

#[derive(Debug)]
pub(super) struct Part {
    /// In order. The page knows a vertex by its place here.
    pub(super) vertices: Vec<usize>,
    /// Both directions of each edge, in order. The page calls a place here a link.
    pub(super) slots: Vec<usize>,
}

impl Part {
    pub(super) fn whole(graph: &Graph) -> Option<Self> {
        let fits = graph.vertex_count() <= WHOLE_VERTICES && graph.edge_count() <= WHOLE_EDGES;
        fits.then(|| Self {
            vertices: graph.vertices().collect(),
            slots: (0..graph.slot_count()).collect(),
        })
    }

    /// The vertices nearest to some `centres`, with all the edges between them.
    pub(super) fn around(graph: &Graph, centres: Vec<usize>) -> Self {
        let (mut vertices, mut queue) =
            (BTreeSet::from_iter(centres.clone()), VecDeque::from(centres));
        while let Some(vertex) = queue.pop_front() {
            for neighbor in graph.neighbors(vertex) {
                if vertices.len() < NEAR_VERTICES && vertices.insert(neighbor) {
                    queue.push_back(neighbor);
                }
            }
        }
        Self::between(graph, vertices)
    }

    /// These vertices, with all the edges between them.
    pub(super) fn between(graph: &Graph, vertices: BTreeSet<usize>) -> Self {
        let slots = vertices.iter().flat_map(|&vertex| graph.slots(vertex));
        let slots = slots.filter(|&slot| vertices.contains(&graph.target(slot))).collect();
        Self { vertices: Vec::from_iter(vertices), slots }
    }

    /// Starts from the `faulty` vertices, the tally's landmarks and the busiest edge, and keeps
    /// adding the busiest edge that touches what it has. The busiest edges alone would rarely be
    /// connected.
    pub(super) fn busiest(graph: &Graph, tally: &Tally, faulty: &[usize]) -> Self {
        let totals = tally.totals;
        let mut growth = Growth {
            graph,
            tally,
            vertices: BTreeSet::new(),
            slots: BTreeSet::new(),
            frontier: BinaryHeap::new(),
        };
        let faulty = &faulty[..faulty.len().min(PART_VERTICES / 4)];
        faulty.iter().for_each(|&vertex| growth.add_vertex(vertex));
        let slots = faulty.iter().flat_map(|&vertex| graph.slots(vertex));
        let among = slots.filter(|&slot| faulty.contains(&graph.target(slot)));
        among.for_each(|slot| _ = growth.add(slot));
        let mut seeds = growth.busiest_of(0..graph.slot_count()).into_iter();
        tally.landmarks().chain(seeds.next()).for_each(|slot| _ = growth.add(slot));

        let mean_length = (totals.total_bits / totals.messages.max(1)).max(1);
        let mut bytes = 0;
        while growth.slots.len() < 2 * PART_EDGES
            && (growth.slots.len() < 2 * LEAST_EDGES || bytes < ROOM as u64 * 3 / 4)
            && let Some(slot) = growth.frontier.pop().map(|edge| edge.2).or_else(|| seeds.next())
        {
            if growth.add(slot) {
                let most = 2 * u64::from(totals.rounds.min(MAX_ROUNDS));
                let messages = most.min(tally.edge_bits(graph, slot) / mean_length);
                bytes += messages * (MESSAGE_BYTES + 2 * mean_length.min(SHOWN_BITS as u64));
            }
        }
        if growth.slots.len() == graph.slot_count() {
            let room = PART_VERTICES - growth.vertices.len();
            growth.vertices.extend(graph.vertices().filter(|&v| graph.degree(v) == 0).take(room));
        }
        Self { vertices: Vec::from_iter(growth.vertices), slots: Vec::from_iter(growth.slots) }
    }

    pub(super) fn place(&self, vertex: usize) -> Option<usize> {
        self.vertices.binary_search(&vertex).ok()
    }

    /// The link that stands for a slot's edge: the one from its first end.
    pub(super) fn edge(&self, graph: &Graph, slot: usize) -> Option<usize> {
        self.slots.binary_search(&slot.min(graph.reverses()[slot] as usize)).ok()
    }

    /// A round's messages on this part, each with its link.
    pub(super) fn messages<'a>(&self, traffic: &Traffic<'a>) -> Vec<(usize, Message<'a>)> {
        if traffic.load().messages <= self.slots.len() as u64 {
            let link = |message: &Message| self.slots.binary_search(&message.slot).ok();
            traffic.messages().filter_map(|message| Some((link(&message)?, message))).collect()
        } else {
            let slots = self.slots.iter().enumerate();
            slots.filter_map(|(link, &slot)| Some((link, traffic.on_slot(slot)?))).collect()
        }
    }

    /// Each link's sender and receiver, by their places, and the sender's port.
    pub(super) fn links(&self, graph: &Graph) -> Vec<[usize; 3]> {
        let link = |&slot: &usize| {
            let (from, to) = (graph.source_from(0, slot), graph.target(slot));
            Some([self.place(from)?, self.place(to)?, slot - graph.slots(from).start])
        };
        self.slots.iter().filter_map(link).collect()
    }
}

struct Growth<'a> {
    graph: &'a Graph,
    tally: &'a Tally,
    vertices: BTreeSet<usize>,
    slots: BTreeSet<usize>,
    /// Slots by their bits. Of equals the oldest comes first, which keeps the part compact.
    frontier: BinaryHeap<(u64, Reverse<usize>, usize)>,
}

impl Growth<'_> {
    /// Adds a slot's edge, unless it is there already or its ends find no room.
    fn add(&mut self, slot: usize) -> bool {
        let reverse = self.graph.reverses()[slot] as usize;
        let mut ends = vec![self.graph.target(reverse), self.graph.target(slot)];
        ends.retain(|end| !self.vertices.contains(end));
        if self.vertices.len() + ends.len() > PART_VERTICES || !self.slots.insert(slot) {
            return false;
        }
        self.slots.insert(reverse);
        ends.into_iter().for_each(|end| self.add_vertex(end));
        true
    }

    fn add_vertex(&mut self, vertex: usize) {
        self.vertices.insert(vertex);
        for slot in self.busiest_of(self.graph.slots(vertex)) {
            let bits = self.tally.edge_bits(self.graph, slot);
            self.frontier.push((bits, Reverse(self.vertices.len()), slot));
        }
    }

    /// As many of these slots as a part can hold, the busiest first.
    fn busiest_of(&self, slots: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut best = BinaryHeap::new();
        for slot in slots {
            let entry = (Reverse(self.tally.edge_bits(self.graph, slot)), slot);
            if best.len() < 2 * PART_EDGES {
                best.push(entry);
            } else if let Some(mut worst) = best.peek_mut().filter(|worst| entry < **worst) {
                *worst = entry;
            }
        }
        best.into_sorted_vec().into_iter().map(|entry| entry.1).collect()
    }
}
