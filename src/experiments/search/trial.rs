//! One run on one case, and what a search keeps of it.

use std::io;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::case::Case;
use super::{Failure, Search, SearchError, panics};
use crate::emulator::{Findings, RunWarning, Value, summary};
use crate::emulator::{Observer, Outcome, Repr, Results, RunError, Runnable, Settings, Setup};
use crate::graph::Graph;

pub(super) type MakeProgram<'a> =
    &'a (dyn Fn(&Graph) -> Result<Box<dyn Runnable>, RunError> + Sync);

pub(super) struct Trial {
    pub(super) case: Case,
    /// Whether the seed could matter to the run.
    pub(super) is_seeded: bool,
    /// Whether a check judged it, or the program reported findings of its own.
    pub(super) has_check: bool,
    pub(super) warnings: Vec<RunWarning>,
    pub(super) end: End,
}

pub(super) enum End {
    /// With the value that is maximised, and the figures that the guide tries to raise.
    Passed(Option<Value>, Vec<f64>),
    Failed(Failure, Box<Result<Outcome, RunError>>),
    Refused(Box<SearchError>),
}

impl Trial {
    pub(super) fn failure(&self) -> Option<Failure> {
        if let End::Failed(failure, _) = self.end { Some(failure) } else { None }
    }

    pub(super) fn value(&self) -> Option<&Value> {
        if let End::Passed(value, _) = &self.end { value.as_ref() } else { None }
    }

    pub(super) fn signals(&self) -> &[f64] {
        if let End::Passed(_, signals) = &self.end { signals } else { &[] }
    }

    /// Whether it has a value, and the other has a smaller one or none. This is exact.
    pub(super) fn beats(&self, other: Option<&Self>) -> bool {
        let (Some(ours), Some(other)) = (self.value(), other.filter(|it| it.value().is_some()))
        else {
            return self.value().is_some();
        };
        let (rounded, theirs) = (self.signals()[0], other.signals()[0]);
        let is_close = rounded == theirs && Some(ours) != other.value();
        rounded > theirs || is_close && exact(ours) > other.value().and_then(exact)
    }
}

pub(super) struct Runner<'a> {
    pub(super) search: &'a Search,
    program: MakeProgram<'a>,
    settings: Settings,
}

impl<'a> Runner<'a> {
    pub(super) fn new(search: &'a Search, program: MakeProgram<'a>) -> Self {
        Self { search, program, settings: search.run_settings() }
    }

    /// The graph and the settings that a case stands for.
    pub(super) fn prepare(&self, case: &Case) -> Result<(Graph, Settings), SearchError> {
        let graph = case.graph(self.search.edge_weights.is_some() && case.given.is_none());
        let graph = self.search.port_seed.into_iter().fold(graph, Graph::with_shuffled_ports);
        let graph = graph.with_ids(self.search.ids, case.seed)?;
        Ok((graph, Settings { seed: case.seed, ..self.settings.clone() }))
    }

    pub(super) fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        let result = panics::quietly(|| (self.program)(graph)?.run(graph, settings, observers));
        result.unwrap_or_else(|cause| Err(RunError::Panic { cause }))
    }

    pub(super) fn trial(&self, case: Case) -> Result<Trial, SearchError> {
        let (graph, settings) = self.prepare(&case)?;
        let mut gauge = Gauge { column: self.search.column.as_deref(), ..Gauge::default() };
        let result = self.run(&graph, &settings, &mut [&mut gauge]);
        let warnings = result.as_ref().map(|it| it.warnings.clone()).unwrap_or_default();
        let end = match result {
            Ok(outcome) => match Failure::of(&outcome) {
                Some(failure) => End::Failed(failure, Box::new(Ok(outcome))),
                None if gauge.column.is_none() && outcome.violation.is_some() => {
                    End::Failed(Failure::Violation, Box::new(Ok(outcome)))
                }
                None if gauge.column.is_none() => {
                    End::Passed(None, signals(&outcome, gauge.budget))
                }
                None => {
                    let signal = gauge.value.as_ref().and_then(rounded);
                    End::Passed(signal.and(gauge.value), signal.into_iter().collect())
                }
            },
            Err(error @ (RunError::Node { .. } | RunError::Panic { .. })) => {
                End::Failed(Failure::ProgramFailed, Box::new(Err(error)))
            }
            Err(error @ RunError::Refused(_)) => {
                End::Refused(Box::new(SearchError::of_run(graph, settings, error)))
            }
            Err(error) => return Err(SearchError::of_run(graph, settings, error)),
        };
        Ok(Trial { case, is_seeded: gauge.is_seeded, has_check: gauge.has_check, warnings, end })
    }

    /// Fails if the summary of this case shows that the column can never have a number.
    pub(super) fn check_column(&self, case: &Case, column: &str) -> Result<(), SearchError> {
        let (graph, settings) = self.prepare(case)?;
        let mut gauge = Gauge { summary: Some(Vec::new()), ..Gauge::default() };
        if let Err(error) = self.run(&graph, &settings, &mut [&mut gauge]) {
            return Err(SearchError::of_run(graph, settings, error));
        }
        let mut columns = gauge.summary.unwrap_or_default();
        columns.retain(|(_, value)| *value == Value::NULL || rounded(value).is_some());
        let numeric: Vec<String> = columns.into_iter().map(|(name, _)| name).collect();
        match numeric.iter().any(|name| name == column) {
            true => Ok(()),
            false => Err(SearchError::NoSuchColumn { column: column.into(), numeric }),
        }
    }
}

/// Reads from a run what its outcome does not hold.
#[derive(Default)]
struct Gauge<'a> {
    column: Option<&'a str>,
    value: Option<Value>,
    summary: Option<Vec<(String, Value)>>,
    budget: Option<u64>,
    is_seeded: bool,
    has_check: bool,
}

impl Observer for Gauge<'_> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        (self.budget, self.is_seeded) = (setup.budget(), setup.seeded);
        Ok(())
    }

    fn reads_fields(&self) -> bool {
        false
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, _: &dyn Results) -> io::Result<()> {
        self.has_check = outcome.check.is_some() || outcome.findings != Findings::new();
        if let Some(all) = &mut self.summary {
            *all = summary(setup, outcome);
        }
        // The whole summary costs a fifth of a tiny run, so the usual columns go without it.
        let totals = outcome.totals;
        self.value = self.column.and_then(|column| match column {
            "max_bits" => Some(totals.max_bits.into()),
            "total_bits" => Some(totals.total_bits.into()),
            "messages" => Some(totals.messages.into()),
            "rounds" => Some(totals.rounds.into()),
            _ => summary(setup, outcome).into_iter().find(|it| it.0 == column).map(|it| it.1),
        });
        Ok(())
    }
}

/// What may lead to a failure as it grows: first the longest message against the budget, then the
/// length and the traffic of the run, then whatever the program counts.
fn signals(outcome: &Outcome, budget: Option<u64>) -> Vec<f64> {
    let totals = outcome.totals;
    let excess = totals.max_bits as f64 - budget.unwrap_or(0) as f64;
    let judged = outcome.check.iter().flat_map(|check| &check.findings.facts);
    let facts = outcome.findings.facts.iter().chain(judged);
    let facts = facts.map(|(_, value)| rounded(value).unwrap_or(f64::MIN));
    [excess, totals.rounds.into(), totals.messages as f64].into_iter().chain(facts).collect()
}

pub(crate) fn rounded(value: &Value) -> Option<f64> {
    match &value.0 {
        Repr::Count(count) => Some(*count as f64),
        Repr::Exact(exact) => exact.to_f64(),
        Repr::Json(json) => json.parse().ok(),
        _ => None,
    }
}

fn exact(value: &Value) -> Option<BigRational> {
    value.to_string().parse().ok().or_else(|| BigRational::from_float(rounded(value)?))
}
