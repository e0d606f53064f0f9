//! Judging stored messages by a budget, and finding the line of the first that breaks it.

use std::io;

use crate::emulator::{Observer, Setup, Totals, Traffic, Violation};
use crate::wire::Budget;

/// Holds the messages to a budget that need not be the run's.
pub(super) struct BudgetCheck {
    budget: Budget,
    pub(super) totals: Totals,
    /// The line that opens the next round.
    line: u64,
    /// The first violation, and its line.
    pub(super) first: Option<(Violation, u64)>,
}

impl BudgetCheck {
    pub(super) fn new(budget: Budget, line: u64) -> Self {
        Self { budget, totals: Totals::default(), line, first: None }
    }
}

impl Observer for BudgetCheck {
    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        let (budget, load) = (self.budget.bits(setup.graph.vertex_count()), traffic.load());
        let before = self.totals.violations;
        self.totals.add(&Traffic { budget, ..*traffic });
        self.totals.violations = before;
        if let Some(cap) = budget.filter(|&cap| load.max_bits > cap) {
            traffic
                .each_length(|_, length| self.totals.violations += u64::from(length as u64 > cap));
            if self.first.is_none() {
                let fitting = traffic.messages().take_while(|message| message.length() <= cap);
                let line = self.line + 1 + fitting.count() as u64;
                self.first = Violation::first(traffic, self.budget).map(|first| (first, line));
            }
        }
        self.line += 1 + load.messages;
        Ok(())
    }
}
