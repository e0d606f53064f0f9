//! Records a part of a run round by round, and keeps the rounds near a focus that fit the page.

use std::collections::{BTreeMap, VecDeque};
use std::io;

use serde::Serialize;

use super::json::Json;
use super::limits::MAX_ROUNDS;
use super::network::Network;
use super::part::Part;
use super::payments::Payments;
use super::round::{self, RoundLog};
use super::states::States;
use crate::emulator::{Insight, Observer, Outcome, Results, Setup, Totals, Traffic};

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Recording {
    #[serde(flatten)]
    pub(super) network: Network,
    /// The portraits that held before the first log, by vertex.
    before: BTreeMap<usize, Json>,
    /// What had been paid before the first log, by edge.
    paid_before: BTreeMap<usize, Json>,
    /// Of consecutive rounds. Round 0 is the state before the run.
    logs: VecDeque<RoundLog>,
    #[serde(skip)]
    part: Part,
    #[serde(skip)]
    states: States,
    #[serde(skip)]
    payments: Payments,
    #[serde(skip)]
    window: Window,
    /// Of the run that was recorded, once it has ended.
    #[serde(skip)]
    pub(super) totals: Option<Totals>,
}

/// Which rounds are kept.
#[derive(Debug)]
struct Window {
    /// The round that is kept whatever else has to go.
    focus: u32,
    bytes: usize,
    room: usize,
    /// Whether a round or a detail was left out, and whether later rounds are.
    is_partial: bool,
    is_full: bool,
}

impl Recording {
    /// It keeps the rounds around `focus` that fit in `room` bytes.
    pub(super) fn new(part: Part, focus: u32, room: usize) -> Self {
        let opening = RoundLog::new(0);
        Self {
            network: Network::default(),
            before: BTreeMap::new(),
            paid_before: BTreeMap::new(),
            payments: Payments::default(),
            states: States::new(part.vertices.len()),
            part,
            window: Window { focus, bytes: opening.bytes, room, is_partial: false, is_full: false },
            logs: [opening].into(),
            totals: None,
        }
    }

    /// Whether a round or a detail was left out.
    pub(super) fn is_partial(&self) -> bool {
        self.window.is_partial
    }

    /// Draws each vertex of the graph at a given point.
    pub(super) fn place(&mut self, point: impl Fn(usize) -> [i32; 2]) {
        for (shown, &vertex) in self.network.vertices.iter_mut().zip(&self.part.vertices) {
            shown.at = point(vertex);
        }
    }

    /// Ends the recording of a run that failed before its end.
    pub(super) fn break_off(&mut self, totals: Totals) {
        self.network.add_halts(&self.states);
        self.totals = Some(totals);
    }

    /// Of a long run, the rounds in which this part only waits are not worth a place.
    pub(super) fn drop_idle_ends(&mut self) {
        if self.window.is_full || self.logs[0].round > 0 {
            let idle = |log: &mut RoundLog| log.is_silent() && log.round != self.window.focus;
            while self.logs.pop_front_if(idle).is_some() {}
            while self.logs.pop_back_if(idle).is_some() {}
        }
    }

    /// Drops rounds from the end that is farther from the focus, until the rest fits.
    fn trim(&mut self) {
        while (self.window.bytes > self.window.room || self.logs.len() > MAX_ROUNDS as usize + 1)
            && self.logs.len() > 1
        {
            self.window.is_partial = true;
            let (first, last) = (self.logs[0].round, self.logs[self.logs.len() - 1].round);
            if self.window.focus.saturating_sub(first) > last.saturating_sub(self.window.focus) {
                self.drop_first();
            } else if let Some(log) = self.logs.pop_back() {
                self.window.bytes -= log.bytes;
                self.window.is_full = true;
            }
        }
    }

    fn drop_first(&mut self) {
        let Some(log) = self.logs.pop_front() else { return };
        self.window.bytes -= log.bytes;
        let changes = [(log.portraits, &mut self.before), (log.payments, &mut self.paid_before)];
        for (changes, before) in changes {
            for (key, value) in changes {
                self.window.bytes += round::entry_bytes(&value);
                let replaced = before.insert(key, value);
                self.window.bytes -= replaced.as_ref().map_or(0, round::entry_bytes);
            }
        }
    }
}

impl Window {
    /// Whether a round comes too long before the focus to be kept.
    fn is_early(&self, round: u32) -> bool {
        self.focus.saturating_sub(round) > MAX_ROUNDS
    }
}

impl Observer for Recording {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        self.network = Network::new(setup, &self.part);
        Ok(())
    }

    fn reads_payments(&self) -> bool {
        true
    }

    fn watched(&self) -> Vec<usize> {
        self.part.vertices.clone()
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        self.states.add_round(setup, traffic);
        if !self.window.is_full {
            let mut log = RoundLog::new(traffic.round().get());
            if !self.window.is_early(log.round) {
                log.add_messages(traffic, &self.part, self.window.room / 4);
            }
            for edge in self.payments.add_round(setup, traffic, &self.part) {
                log.add_payment(edge, &self.payments.sums[&edge]);
            }
            self.window.bytes += log.bytes;
            self.window.is_partial |= log.abridged;
            self.logs.push_back(log);
            self.trim();
        }
        Ok(())
    }

    fn insight(&mut self, insight: &Insight) {
        let Some(place) = self.part.place(insight.vertex()) else { return };
        let Some(changed) = self.states.add_step(place, insight) else { return };
        // A last step belongs to the round before, which may just have been dropped.
        let index = insight.round().saturating_sub(self.logs[0].round);
        let Some(log) = self.logs.get_mut(index as usize) else { return };
        self.window.bytes -= log.bytes;
        if changed {
            log.add_portrait(place, &insight.portrait);
        }
        if log.round == insight.round() && !self.window.is_early(log.round) {
            log.add_remarks(place, insight, &self.part, self.window.room / 8);
        }
        self.window.bytes += log.bytes;
        self.window.is_partial |= log.abridged;
        self.trim();
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        self.network.add_results(setup, &self.part, outcome, results);
        self.network.add_halts(&self.states);
        self.totals = Some(outcome.totals);
        Ok(())
    }
}
