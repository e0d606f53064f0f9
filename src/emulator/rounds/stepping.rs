//! Sharing a round's vertices out among threads.

use std::mem;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use super::Emulator;
use crate::emulator::shard::{Shard, Stage};
use crate::emulator::{Program, Round};

/// Fewer vertices than this are stepped sooner than they are handed to another thread.
const LEAST_SHARD: usize = 512;
/// Several shards for each thread even out vertices of unequal degree.
const SHARDS_PER_THREAD: usize = 8;

impl<P: Program> Emulator<'_, P> {
    /// Steps every due vertex, and leaves what they sent in `batches`.
    pub(super) fn step_vertices(&mut self, round: Round) {
        let count = self.plan_shards();
        for (shard, batch) in self.shards.iter_mut().zip(self.batches.drain(..)) {
            shard.outbox.batch = batch;
        }
        let (graph, due, budget) = (self.setup.graph, &self.schedule.due, self.setup.budget());
        let stage = Stage {
            graph,
            mailboxes: &self.mailboxes,
            round,
            budget,
            noted_above: if self.records_fields { 0 } else { self.next_to_report() },
            watched: &self.watched,
        };
        if let Some(lookahead) = self.lookahead {
            for vertex in due.iter().map(|&vertex| vertex as usize) {
                let inbox = self.mailboxes.inbox(graph.slots(vertex), round);
                lookahead(&mut self.nodes[vertex], &inbox);
            }
        }
        let shards = &mut self.shards[..count];
        match &self.pool {
            Some(pool) if count > 1 => {
                let (mut rest, mut first) = (&mut self.nodes[..], 0);
                let mut jobs = Vec::with_capacity(count);
                for (index, shard) in shards.iter_mut().enumerate() {
                    let due = &due[due.len() * index / count..due.len() * (index + 1) / count];
                    let end = due[due.len() - 1] as usize + 1;
                    let nodes;
                    (nodes, rest) = rest.split_at_mut(end - first);
                    jobs.push((shard, due, mem::replace(&mut first, end), nodes));
                }
                pool.install(|| {
                    let jobs = jobs.into_par_iter().with_max_len(1);
                    jobs.for_each(|(shard, due, first, nodes)| {
                        shard.step(&stage, due, first, nodes)
                    });
                });
            }
            _ => shards[0].step(&stage, due, 0, &mut self.nodes),
        }
        let batches = shards.iter_mut().map(|shard| mem::take(&mut shard.outbox.batch));
        self.batches.extend(batches);
    }

    /// The length above which a message would be the first to break the budget or a proven bound.
    fn next_to_report(&self) -> u64 {
        let budget = self.setup.budget().filter(|_| self.violation.is_none());
        let proven = self.setup.about.proven_max_bits().filter(|_| self.broken_bound.is_none());
        budget.into_iter().chain(proven).min().unwrap_or(u64::MAX)
    }

    /// How many shards this round is cut into. Threads are started when first needed.
    fn plan_shards(&mut self) -> usize {
        let wanted = (self.schedule.due.len() / LEAST_SHARD).min(self.threads * SHARDS_PER_THREAD);
        if self.threads > 1 && wanted > 1 && self.pool.is_none() {
            // A system that refuses threads only makes the run slower.
            self.pool = ThreadPoolBuilder::new().num_threads(self.threads).build().ok();
            self.threads = if self.pool.is_some() { self.threads } else { 1 };
        }
        let count = if self.threads > 1 { wanted.max(1) } else { 1 };
        if self.shards.len() < count {
            self.shards.resize_with(count, Shard::default);
        }
        count
    }
}
