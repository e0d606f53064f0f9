//! What `verify` found.

use std::io::{self, Write};

use super::prose::{hanging, headed};
use super::screen::{budget_verdict, cost};
use super::table::{Format, write_record};
use crate::emulator::{Ending, Value};
use crate::transcript::Verdict;

/// Says what was checked in a true transcript, and how its run stands to the budget.
pub fn write_verdict(mut out: impl Write, verdict: &Verdict, format: Format) -> io::Result<()> {
    let (outcome, totals) = (&verdict.outcome, verdict.outcome.totals);
    if format != Format::Table {
        let record: [(_, Value); 11] = [
            ("ok", (outcome.is_ok() && (verdict.replayed || !verdict.requires_replay)).into()),
            ("replayed", verdict.replayed.into()),
            ("budget", verdict.budget.into()),
            ("rounds", totals.rounds.into()),
            ("messages", totals.messages.into()),
            ("total_bits", totals.total_bits.into()),
            ("max_bits", totals.max_bits.into()),
            ("violations", totals.violations.into()),
            ("violation_line", verdict.violation_line.into()),
            ("ending", outcome.word().into()),
            ("unstarted", outcome.unstarted.into()),
        ];
        return write_record(&mut out, format, &record.map(|(name, value)| (name.into(), value)));
    }
    let (state, checked) = match (verdict.replayed, outcome.ending) {
        (true, Ending::Finished) => ("true", "replayed: each message and result is its program's"),
        (true, _) => {
            ("true", "replayed: each message is its program's, but the run did not finish")
        }
        (false, _) => (
            "consistent",
            "only links, lengths and totals. It was not replayed, as its program was not given, so \
             its messages and results may be false.",
        ),
    };
    let but = if outcome.is_ok() { "" } else { ", of a run that fails" };
    let mut text = hanging("", &format!("{} is a {state} transcript{but}", verdict.name)) + "\n";
    text += &headed("Checked", checked);
    let line = verdict.violation_line.map(|line| format!(" (see line {line})")).unwrap_or_default();
    text += &headed("Budget", &(budget_verdict(verdict.budget, outcome) + &line));
    for (heading, sentence) in &outcome.findings.lines {
        text += &headed(heading, sentence);
    }
    text += &headed("Cost", &cost(totals));
    out.write_all(text.as_bytes())
}
