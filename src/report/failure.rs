//! Why a run failed.

use super::prose::{clipped, counted, grouped, hanging};
use crate::emulator::{Ending, Judgement, Outcome, Violation};
use crate::graph::quoted;
use crate::wire;

/// What went wrong in a run, unless it [is ok](Outcome::is_ok): a headline, then the details in
/// lines of 80 columns. A violation's [remedies](Violation::remedies) are left to the caller.
pub fn failure(outcome: &Outcome) -> Option<String> {
    failure_with(outcome, "", "")
}

/// The same, with the caller's sentences on what to do about a violation and the round limit.
pub(crate) fn failure_with(
    outcome: &Outcome,
    fewer_bits: &str,
    more_rounds: &str,
) -> Option<String> {
    let mut parts = Vec::new();
    parts.extend(outcome.violation.as_ref().map(|first| violation(first, outcome, fewer_bits)));
    if outcome.ending == Ending::Stopped && outcome.violation.is_none() {
        parts.push(
            "the run was stopped by its own budget, so its later messages are unknown".into(),
        );
    }
    if outcome.ending == Ending::RoundLimit {
        let limit = counted(outcome.totals.rounds, "round");
        let advice = format!(
            "{more_rounds} A run ends when every vertex has halted, or sleeps with no message on \
             its way."
        );
        parts
            .push(format!("the run had not ended after {limit}\n{}", hanging("  ", advice.trim())));
    }
    if let Some(cause) = &outcome.wrong_output {
        parts.push(format!("the result is wrong\n{}", hanging("  ", cause)));
    }
    if let Some(Judgement { name, flaw: Some(flaw), .. }) = &outcome.check {
        let cause: String = flaw.cause.lines().map(|line| hanging("  ", line)).collect();
        let judge =
            if name == "checker" { name.clone() } else { format!("check {}", quoted(name)) };
        parts.push(format!("the result is wrong, by the {judge}\n{cause}"));
    }
    (!parts.is_empty()).then(|| parts.join("\nAlso, ").trim_end().into())
}

fn violation(first: &Violation, outcome: &Outcome, remedy: &str) -> String {
    let (length, totals) = (first.bits.len() as u64, outcome.totals);
    let mut text = match totals.violations {
        1 => format!("a message is over the budget in round {}\n", first.round),
        many => {
            format!(
                "{} messages are over the budget, the first in round {}\n",
                grouped(many),
                first.round
            )
        }
    };
    let [from, to] = [&first.from, &first.to].map(|end| clipped(&quoted(end), 100).into_owned());
    let details = [
        ("edge", format!("{from} -> {to}")),
        ("message", clipped(&first.decoded, 200).into()),
        ("bits", clipped(&wire::text(&first.bits), 68).into()),
        (
            "length",
            format!("{}, {} too many", counted(length, "bit"), grouped(length - first.budget)),
        ),
        ("budget", format!("{} bits", first.arithmetic)),
    ];
    for (name, detail) in details.iter().filter(|(_, detail)| !detail.is_empty()) {
        text += &hanging(&format!("  {name:<8} "), detail);
    }
    let advice = format!("{} {remedy}", first.advice.as_deref().unwrap_or_default());
    text + "\n" + &hanging("  ", advice.trim())
}
