//! What went wrong in a sweep.

use crate::experiments::{Failure, Run, Source, Sweep, wrong_result};
use crate::report::prose::{counted, grouped, hanging};

impl Sweep {
    /// What went wrong, unless every run [is ok](crate::Outcome::is_ok): a headline, then the
    /// details.
    pub fn failure(&self) -> Option<String> {
        self.failure_with_advice("")
    }

    /// The caller's advice ends the sentence about the round limit.
    ///
    /// A wrong or missing result is told before a violation, which a sweep may well be looking for.
    pub(crate) fn failure_with_advice(&self, round_limit_advice: &str) -> Option<String> {
        let series = self.series();
        let runs = || series.iter().flat_map(|it| it.runs.iter().map(move |run| (it, *run)));
        let tell = |what: &str, cause: &dyn Fn(&Run) -> Option<String>| {
            let mut failed = runs().filter_map(|(series, run)| Some((series, run, cause(run)?)));
            let (series, run, cause) = failed.next()?;
            let (count, all) = (grouped(1 + failed.count()), counted(self.runs.len(), "run"));
            // A program in another language has no other name.
            let program = Some(series.label()).filter(|label| label != "program");
            let details = [
                hanging("  graph    ", &name(run)),
                program.map(|label| hanging("  program  ", &label)).unwrap_or_default(),
                hanging("  cause    ", cause.lines().next().unwrap_or_default()),
            ];
            Some(format!(
                "{count} of {all} {what}, first this one:\n{}",
                details.concat().trim_end()
            ))
        };
        let parts = [
            tell("broke off", &|run| run.outcome.as_ref().err().cloned()),
            tell("gave a wrong result", &|run| {
                Some(wrong_result(run.outcome.as_ref().ok()?)?.into())
            }),
            tell("reached the round limit", &|run| {
                let limit = counted(run.totals()?.rounds, "round");
                let cause = format!("it had not ended after {limit}{round_limit_advice}");
                (run.failure() == Some(Failure::RoundLimit)).then_some(cause)
            }),
            tell("broke the budget", &|run| {
                let first = run.outcome.as_ref().ok()?.violation.as_ref()?;
                let (length, budget) = (grouped(first.bits.len()), grouped(first.budget));
                let (round, from, to) = (first.round, &first.from, &first.to);
                Some(format!(
                    "in round {round}, {from} -> {to} has {length} bits, and the budget is {budget}"
                ))
            }),
        ];
        parts.into_iter().flatten().reduce(|before, part| before + "\nAlso, " + &part)
    }
}

fn name(run: &Run) -> String {
    match &run.source {
        Source::Generated(it) => format!("`congest generate {it}`"),
        Source::File { name, number: 1 } => name.clone(),
        Source::File { name, number } => format!("{name}, graph {}", grouped(number)),
        Source::Worst { .. } => {
            format!("a search's witness of {}", counted(run.vertices, "vertex"))
        }
    }
}
