//! Who steps in which round, so that a round costs only what its active vertices cost.

use std::collections::BTreeMap;

use super::batch::Batch;
use super::shard::Shard;
use super::{Outcome, Round, RunWarning};
use crate::graph::Graph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Life {
    Unstarted,
    Awake,
    Asleep,
    Halted(u32),
}

#[derive(Debug)]
pub(crate) struct Schedule {
    lives: Vec<Life>,
    /// The vertices that step in the next round, in order.
    pub(super) due: Vec<u32>,
    /// How many vertices a message would wake or start.
    waiting: usize,
    /// The vertices that start by themselves, the latest first.
    alarms: Vec<(Round, u32)>,
}

impl Schedule {
    pub(crate) fn new(graph: &Graph, starts: &BTreeMap<usize, Round>) -> Self {
        let mut lives = vec![Life::Awake; graph.vertex_count()];
        if !starts.is_empty() {
            // A vertex with no neighbour has nobody to be late for.
            let linked = starts.keys().copied().filter(|&v| graph.degree(v) > 0);
            for (life, distance) in lives.iter_mut().zip(graph.distances(linked)) {
                if distance.is_some() {
                    *life = Life::Unstarted;
                }
            }
        }
        let awake = (0..lives.len() as u32).filter(|&v| lives[v as usize] == Life::Awake);
        let due: Vec<u32> = awake.collect();
        let mut alarms: Vec<_> = starts.iter().map(|(&v, &round)| (round, v as u32)).collect();
        alarms.sort_unstable_by(|a, b| b.cmp(a));
        let mut schedule = Self { waiting: lives.len() - due.len(), lives, due, alarms };
        schedule.wake(graph, &[], Round::FIRST);
        schedule
    }

    pub(super) fn halted(&self, vertex: usize) -> Option<u32> {
        match self.lives[vertex] {
            Life::Halted(round) => Some(round),
            _ => None,
        }
    }

    pub(crate) fn has_started(&self, vertex: usize) -> bool {
        self.lives[vertex] != Life::Unstarted
    }

    /// Counts the vertices that never took a step, and warns of them.
    pub(crate) fn report_unstarted(&self, graph: &Graph, outcome: &mut Outcome) {
        let mut unstarted = graph.vertices().filter(|&vertex| !self.has_started(vertex));
        if let Some(first) = unstarted.next() {
            let (count, first) = (1 + unstarted.count(), graph.label(first).into());
            outcome.unstarted = count;
            outcome.warnings.push(RunWarning::Unstarted { count, first });
        }
    }

    /// Whether any vertex will step again without a further message.
    pub(super) fn is_busy(&self) -> bool {
        !self.due.is_empty() || !self.alarms.is_empty()
    }

    /// Takes note of what the vertices chose to do after their step.
    pub(super) fn absorb(&mut self, shards: &[Shard]) {
        self.due.clear();
        for shard in shards {
            self.due.extend_from_slice(&shard.awake);
            self.waiting += shard.asleep.len();
            for &vertex in &shard.asleep {
                self.lives[vertex as usize] = Life::Asleep;
            }
            for &(vertex, round) in &shard.halted {
                self.lives[vertex as usize] = Life::Halted(round);
            }
        }
    }

    /// Adds the vertices that have mail, and those whose start falls in round `next`.
    pub(crate) fn wake(&mut self, graph: &Graph, mail: &[Batch], next: Round) {
        let before = self.due.len();
        if self.waiting > 0 {
            for entry in mail.iter().flat_map(|batch| &batch.entries) {
                self.rouse(graph.target(entry.slot as usize));
            }
        }
        while let Some(&(round, vertex)) = self.alarms.last() {
            if self.lives[vertex as usize] == Life::Unstarted {
                if round > next {
                    break;
                }
                self.rouse(vertex as usize);
            }
            self.alarms.pop();
        }
        if self.due.len() > before {
            self.due.sort();
        }
    }

    /// Follows a round that is played back, in which no vertex steps.
    pub(crate) fn pass_round(&mut self, graph: &Graph, mail: &[Batch], next: Round) {
        self.due.clear();
        self.wake(graph, mail, next);
    }

    fn rouse(&mut self, vertex: usize) {
        if matches!(self.lives[vertex], Life::Unstarted | Life::Asleep) {
            self.lives[vertex] = Life::Awake;
            self.waiting -= 1;
            self.due.push(vertex as u32);
        }
    }
}
