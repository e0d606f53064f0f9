//! What looks at a run without changing it: a check of its outputs, and a cut.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crate::algorithms::Algorithm;
use crate::checks::{Check, Cut, Inspection, Judge};
use crate::{Checker, Graph, RunError, external};

use super::cut::VertexSet;
use super::{one_of, typed};
use crate::cli::failure::{Failure, Result};

#[derive(clap::Args)]
pub(crate) struct CheckOptions {
    /// Judge the outputs as a solution of this problem
    #[arg(long, value_name = "NAME", help_heading = "Checks")]
    #[arg(value_parser = one_of::<Check>(Check::ALL.iter().map(|check| check.name())))]
    check: Option<Check>,

    /// Judge them with a command, which reads them as JSON and exits 0, or prints why and exits 1
    #[arg(long, value_name = "COMMAND", conflicts_with = "check", help_heading = "Checks")]
    #[arg(group = "child")]
    checker: Option<String>,

    /// Count the bits between these vertices and the rest: a,b,c or 1..9,12 or 1..n/2 or @FILE
    #[arg(long, value_name = "SET", value_parser = VertexSet::parse, help_heading = "Checks")]
    cut: Option<VertexSet>,
}

impl CheckOptions {
    pub(crate) fn check(&self) -> Option<Check> {
        self.check
    }

    pub(crate) fn has_checker(&self) -> bool {
        self.checker.is_some()
    }

    /// Refuses the check of another problem than a built-in algorithm solves.
    pub(crate) fn validate(&self, algorithms: &[Algorithm]) -> Result {
        let Some(check) = self.check else { return self.judge(None).map(drop) };
        let mut built_in = algorithms.iter().filter(|algorithm| algorithm.is_built_in());
        let Some(other) = built_in.find(|it| it.problem() != Some(check.name())) else {
            return Ok(());
        };
        let fitting =
            other.problem().map_or("--checker COMMAND".into(), |it| format!("--check {it}"));
        let solver = Algorithm::ALL.iter().find(|it| it.problem() == Some(check.name()));
        let solver = solver.map_or("--program COMMAND".into(), |it| format!("--algorithm {it}"));
        Err(Failure::unable(format!(
            "--check {check} is for another problem than {other} solves\n  Judge {other} with \
             `{fitting}`, or run `{solver}`."
        )))
    }

    /// The check, or the checker with so much time.
    pub(crate) fn judge(&self, timeout: Option<Duration>) -> Result<Option<Arc<dyn Judge>>> {
        let Some(command) = &self.checker else {
            return Ok(self.check.map(|check| Arc::new(check) as _));
        };
        let checker = Checker::new(command);
        let checker = checker.map_err(|cause| Failure::unable(format!("--checker: {cause}")))?;
        Ok(Some(Arc::new(timeout.into_iter().fold(checker, Checker::with_timeout))))
    }

    pub(crate) fn cut(&self, graph: &Graph) -> Result<Option<Cut>, RunError> {
        self.cut.as_ref().map(|side| Ok(Cut::new(graph, side.vertices(graph)?))).transpose()
    }

    pub(crate) fn inspection(
        &self,
        graph: &Graph,
        timeout: Option<Duration>,
    ) -> Result<Inspection> {
        Ok(Inspection { check: self.judge(timeout)?, cut: self.cut(graph)? })
    }

    /// The files that these options may name, which must not be overwritten.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        let words = self.checker.iter().flat_map(|command| external::words(command)).flatten();
        let file = self.cut.as_ref().and_then(VertexSet::file);
        words.map(PathBuf::from).chain(file.map(PathBuf::from)).collect()
    }

    /// These options as they would be typed.
    pub(crate) fn words(&self) -> Vec<String> {
        let cut = typed("cut", self.cut.as_ref().map(|side| &side.text));
        [typed("check", self.check), typed("checker", self.checker.as_ref()), cut].concat()
    }
}
