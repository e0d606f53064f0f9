//! The library says what is wrong, and this file says what to type.

use crate::{Ending, Outcome, Remedy, RunError, RunWarning, Violation, report};

const MORE_ROUNDS: &str = "`--max-rounds N` raises the limit.";
const MORE_TIME: &str = "\n  If it only needs longer, raise --timeout.";

/// What went wrong in a run, unless it is ok.
pub(crate) fn failure(outcome: &Outcome) -> Option<String> {
    report::failure_with(outcome, &for_violation(outcome), MORE_ROUNDS)
}

/// The options that would get a run past its violation, if it has one.
pub(crate) fn for_violation(outcome: &Outcome) -> String {
    let Some(first) = &outcome.violation else { return String::new() };
    let longest = outcome.totals.max_bits;
    let last = match outcome.ending {
        Ending::Stopped if first.advice.is_some() || !first.remedies.is_empty() => {
            Some("`--on-overflow record` runs on and counts every violation.".into())
        }
        Ending::Stopped => Some(format!(
            "Send less in one round, or raise the budget: this message needs `--budget {}`. \
             `--on-overflow record` runs on and finds the longest.",
            first.bits.len()
        )),
        _ if first.remedies.contains(&Remedy::Budget(longest)) => None,
        _ => Some(format!("The least budget that holds this run is `--budget {longest}`.")),
    };
    remedies(first).into_iter().chain(last).collect::<Vec<_>>().join(" ")
}

/// The best remedy of each sort, in one sentence.
fn remedies(violation: &Violation) -> Option<String> {
    let mut remedies = violation.remedies.clone();
    remedies.dedup_by_key(|remedy| std::mem::discriminant(remedy));
    let option = |remedy| match remedy {
        Remedy::Budget(bits) => format!("`--budget {bits}`"),
        Remedy::Codec(codec, bits) if bits <= violation.budget => {
            format!("`--codec {codec}`, which needs only {bits} bits")
        }
        Remedy::Codec(codec, bits) => format!("`--codec {codec} --budget {bits}`"),
        Remedy::Algorithm(name) => format!("`--algorithm {name}`"),
        Remedy::Timeout => "a longer `--timeout`".into(),
    };
    let options: Vec<_> = remedies.into_iter().map(option).collect();
    (!options.is_empty()).then(|| format!("Use {}.", options.join(", or ")))
}

pub(crate) fn warning(warning: &RunWarning) -> String {
    match warning {
        RunWarning::Program { remedy: Some(Remedy::Timeout), .. } => {
            format!("{warning}{MORE_TIME}")
        }
        RunWarning::Unstarted { .. } => {
            format!("{warning}\n  Without --start, all start in round 1.")
        }
        _ => warning.to_string(),
    }
}

pub(crate) fn run_error(error: &RunError) -> String {
    match error {
        RunError::Node { remedy: Some(Remedy::Timeout), .. } => format!("{error}{MORE_TIME}"),
        _ => error.to_string(),
    }
}
