//! Running with a check and a cut.

use std::io;
use std::sync::Arc;

use super::{Judge, JudgeError};
use crate::emulator::{
    Cut, CutLoad, Ending, Findings, Insight, Judgement, Observer, Outcome, Results, RunError,
    Runnable, Settings, Setup, Traffic, Value,
};
use crate::graph::Graph;

/// A check of a run's outputs, a cut to measure, or both. They fill in [`Outcome::check`] and
/// [`Outcome::cut`], for the caller and for every observer.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Inspection {
    /// What judges the outputs.
    pub check: Option<Arc<dyn Judge>>,
    /// The cut whose traffic is counted.
    pub cut: Option<Cut>,
}

impl Inspection {
    /// This inspection with a check.
    #[must_use]
    pub fn with_check(self, check: impl Judge + 'static) -> Self {
        Self { check: Some(Arc::new(check)), ..self }
    }

    /// This inspection with a cut.
    #[must_use]
    pub fn with_cut(self, cut: Cut) -> Self {
        Self { cut: Some(cut), ..self }
    }

    /// Like [`Runnable::run`], with the check and the cut.
    pub fn run(
        &self,
        program: &dyn Runnable,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        if self.check.is_none() && self.cut.is_none() {
            return program.run(graph, settings, observers);
        }
        let mut inspector = self.around(observers);
        let outcome = program.run(graph, settings, &mut [&mut inspector])?;
        inspector.complete(outcome)
    }

    /// The program with this inspection of its runs, as a sweep or a search takes it.
    pub fn attached_to(self, program: Box<dyn Runnable>) -> Box<dyn Runnable> {
        Box::new(Inspected(self, program))
    }

    /// One observer that stands in for these, for a run that the caller starts or plays back.
    pub(crate) fn around<'a, 'o>(
        &'a self,
        observers: &'a mut [&'o mut dyn Observer],
    ) -> Inspector<'a, 'o> {
        Inspector { inspection: self, observers, cut: None, judged: Ok(None) }
    }
}

struct Inspected(Inspection, Box<dyn Runnable>);

impl Runnable for Inspected {
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        self.0.run(&*self.1, graph, settings, observers)
    }
}

pub(crate) struct Inspector<'a, 'o> {
    inspection: &'a Inspection,
    observers: &'a mut [&'o mut dyn Observer],
    cut: Option<CutLoad>,
    judged: Result<Option<Judgement>, String>,
}

impl Inspector<'_, '_> {
    /// Adds the check and the cut to the run's outcome. If the judge failed, the observers were
    /// not ended.
    pub(crate) fn complete(&self, outcome: Outcome) -> Result<Outcome, RunError> {
        let check = self.judged.clone().map_err(|cause| RunError::Checker { cause })?;
        Ok(Outcome { check, cut: self.cut, ..outcome })
    }

    fn extended<'g>(&self, setup: &Setup<'g>) -> Setup<'g> {
        let check = self.inspection.check.as_ref().map(|judge| judge.name().into());
        Setup { check, cut: self.inspection.cut.clone(), ..setup.clone() }
    }
}

impl Observer for Inspector<'_, '_> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        let setup = self.extended(setup);
        self.cut = setup.cut.as_ref().map(|cut| CutLoad { edges: cut.edges(setup.graph), bits: 0 });
        self.observers.iter_mut().try_for_each(|observer| observer.begin(&setup))
    }

    fn reads_fields(&self) -> bool {
        self.observers.iter().any(|observer| observer.reads_fields())
    }

    fn reads_payments(&self) -> bool {
        self.observers.iter().any(|observer| observer.reads_payments())
    }

    fn watched(&self) -> Vec<usize> {
        self.observers.iter().flat_map(|observer| observer.watched()).collect()
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        if let (Some(cut), Some(load)) = (&self.inspection.cut, &mut self.cut) {
            load.bits += cut.bits(traffic);
        }
        self.observers.iter_mut().try_for_each(|observer| observer.round(setup, traffic))
    }

    fn insight(&mut self, insight: &Insight) {
        self.observers.iter_mut().for_each(|observer| observer.insight(insight));
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        let finished = (outcome.ending == Ending::Finished).then_some(results);
        let check = self.inspection.check.as_deref();
        self.judged = check.map(|judge| judgement(judge, setup, finished)).transpose();
        let Ok(outcome) = self.complete(outcome.clone()) else { return Ok(()) };
        let setup = self.extended(setup);
        self.observers.iter_mut().try_for_each(|observer| observer.end(&setup, &outcome, results))
    }
}

fn judgement(
    judge: &dyn Judge,
    setup: &Setup,
    results: Option<&dyn Results>,
) -> Result<Judgement, String> {
    let blank = || judge.figures().iter().fold(Findings::new(), |all, f| all.fact(f, Value::NULL));
    let (correct, findings, flaw) = match results.map(|results| judge.judge(setup, results)) {
        None => (None, blank(), None),
        Some(Ok(findings)) => (Some(true), findings, None),
        Some(Err(JudgeError::Wrong(flaw))) => (Some(false), blank(), Some(flaw)),
        Some(Err(JudgeError::Failed(cause))) => return Err(cause),
    };
    Ok(Judgement { name: judge.name().into(), correct, findings, flaw })
}
