//! What the watched vertices have revealed so far.

use crate::emulator::{Insight, OnOverflow, Portrait, Setup, Traffic};

/// The latest state of each vertex of a part, by its place.
#[derive(Debug)]
pub(super) struct States {
    states: Vec<State>,
    /// The round and the sender of the message that stopped the run.
    stop: Option<(u32, usize)>,
}

#[derive(Clone, Debug, Default)]
struct State {
    portrait: Portrait,
    has_spoken: bool,
    halted: Option<u32>,
}

impl States {
    pub(super) fn new(count: usize) -> Self {
        Self { states: vec![State::default(); count], stop: None }
    }

    pub(super) fn add_round(&mut self, setup: &Setup, traffic: &Traffic) {
        if traffic.load().violations > 0 && setup.settings.on_overflow == OnOverflow::Stop {
            let last = traffic.messages().last();
            self.stop = last.map(|message| (traffic.round().get(), message.from()));
        }
    }

    /// Whether the step changed the vertex's portrait. It is `None` for a step after the message
    /// that stopped the run, which is no part of the run.
    pub(super) fn add_step(&mut self, place: usize, insight: &Insight) -> Option<bool> {
        if self.stop.is_some_and(|stop| (insight.round(), insight.vertex()) > stop) {
            return None;
        }
        let state = &mut self.states[place];
        let changed = state.portrait != insight.portrait;
        if changed {
            state.portrait.clone_from(&insight.portrait);
        }
        state.has_spoken |= changed || !insight.sentences().is_empty();
        // A mute program's page must not depend on insights, which its stored run cannot give.
        state.halted = (insight.halts && state.has_spoken).then_some(insight.round());
        Some(changed)
    }

    pub(super) fn portrait(&self, place: usize) -> &Portrait {
        &self.states[place].portrait
    }

    pub(super) fn halted(&self, place: usize) -> Option<u32> {
        self.states[place].halted
    }
}
