//! The sentences about a run's check and its cut.

use super::prose::{counted, headed};
use crate::emulator::{CutLoad, Judgement, Outcome};

/// The lines of the check and the cut, if the run has them.
pub(super) fn lines(budget: Option<u64>, outcome: &Outcome) -> String {
    let check = outcome.check.iter().map(|check| headed("Check", &verdict(check)));
    check.chain(outcome.cut.map(|cut| headed("Cut", &traffic(cut, budget)))).collect()
}

fn verdict(Judgement { correct, flaw, findings, .. }: &Judgement) -> String {
    let found: Vec<_> = findings.lines.iter().map(|(_, sentence)| sentence.as_str()).collect();
    match (correct, flaw) {
        (None, _) => "not judged, since the run did not finish".into(),
        (_, Some(flaw)) => format!("WRONG: {}", flaw.cause.replace('\n', " ")),
        _ if found.is_empty() => "correct".into(),
        _ => format!("correct: {}", found.join("; ")),
    }
}

fn traffic(CutLoad { edges, bits }: CutLoad, budget: Option<u64>) -> String {
    if edges == 0 {
        return "no edge joins the two sides".into();
    }
    let crossed = format!("{} crossed its {}", counted(bits, "bit"), counted(edges, "edge"));
    let Some(budget) = budget.filter(|_| bits > 0) else { return crossed };
    // An edge carries a message each way in a round.
    let rounds = counted(bits.div_ceil(budget).div_ceil(2 * edges), "round");
    format!("{crossed}; under the budget, this run's traffic needs at least {rounds}")
}
