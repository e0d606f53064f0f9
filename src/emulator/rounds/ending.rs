//! What a run comes to: an error, or an outcome and each vertex's results.

use std::io;

use num_rational::BigRational;

use super::Emulator;
use crate::emulator::{
    Ending, Fault, Findings, Node, Outcome, Program, Remedy, Results, Round, RunError, Value,
    Violation,
};
use crate::graph::quoted;

impl<P: Program> Emulator<'_, P> {
    pub(super) fn failure(&self, vertex: usize, round: Round, fault: Fault) -> RunError {
        let graph = self.setup.graph;
        let (port, mut cause, remedy) = fault.into_parts();
        if let Some(port) = port.map(|port| port.index())
            && let Some(neighbor) = graph.neighbor(vertex, port)
        {
            cause = format!("on port {port}, to {}, {cause}", quoted(graph.label(neighbor)));
        }
        RunError::Node { vertex: graph.label(vertex).into(), round, cause, remedy }
    }

    pub(super) fn outcome(&mut self) -> Result<Outcome, RunError> {
        let mut outcome = Outcome::new(self.ending.unwrap_or(Ending::Finished), self.totals);
        if outcome.ending == Ending::Finished {
            self.require_json()?;
            match self.verdict() {
                Ok(findings) => outcome.findings = findings,
                Err(cause) => outcome.wrong_output = Some(cause),
            }
        }
        outcome.violation = self.violation.clone().map(|violation| Violation {
            advice: self.program.advice(self.setup.graph, &violation),
            remedies: self.remedies(),
            ..violation
        });
        self.schedule.report_unstarted(self.setup.graph, &mut outcome);
        Ok(outcome)
    }

    /// Fails at the first output that has no JSON.
    fn require_json(&self) -> Result<(), RunError> {
        // An auditor checks every output itself, in less time.
        for (vertex, node) in self.nodes.iter().enumerate().filter(|_| self.auditor.is_none()) {
            if let Err(error) = serde_json::to_writer(io::sink(), &node.output()) {
                let last = self.halted(vertex).unwrap_or(self.totals.rounds);
                let fault = Fault::new(format!("its output cannot be written as JSON: {error}"));
                return Err(self.failure(vertex, Round::new(last).unwrap_or(Round::FIRST), fault));
            }
        }
        Ok(())
    }

    fn verdict(&mut self) -> Result<Findings, String> {
        let graph = self.setup.graph;
        self.broken_bound.clone().map_or(Ok(()), Err)?;
        match &mut self.auditor {
            Some(auditor) => auditor.verdict(graph, &self.nodes),
            None => self.program.check(graph, &self.nodes, self.totals.rounds),
        }
    }

    fn remedies(&self) -> Vec<Remedy> {
        let proven = self.setup.about.proven_max_bits().filter(|&b| b >= self.totals.max_bits);
        let bits = |remedy: &Remedy| if let Remedy::Codec(_, bits) = remedy { *bits } else { 0 };
        let mut remedies = self.program.remedies();
        remedies.retain(|remedy| proven.is_none_or(|proven| bits(remedy) < proven));
        remedies.sort_by_key(bits);
        proven.map(Remedy::Budget).into_iter().chain(remedies).collect()
    }
}

pub(super) struct NodeResults<'e, 'a, P: Program>(pub(super) &'e Emulator<'a, P>);

impl<P: Program> NodeResults<'_, '_, P> {
    fn exist(&self) -> bool {
        self.0.ending == Some(Ending::Finished)
    }
}

impl<P: Program> Results for NodeResults<'_, '_, P> {
    fn halted(&self, vertex: usize) -> Option<u32> {
        self.0.halted(vertex).filter(|_| self.exist())
    }

    fn output(&self, vertex: usize) -> Value {
        let output = || Value::json(&self.0.nodes[vertex].output());
        self.exist().then(output).into()
    }

    fn answer(&self, vertex: usize) -> Value {
        self.exist().then(|| self.0.program.answer(&self.0.nodes[vertex])).into()
    }

    fn paid(&self, vertex: usize, port: usize) -> Option<BigRational> {
        let graph = self.0.setup.graph;
        let slot = graph.slots(vertex).nth(port).filter(|_| self.exist())?;
        self.0.auditor.as_ref()?.paid(graph, slot)
    }

    fn columns(&self, vertex: usize) -> Vec<(String, Value)> {
        let Emulator { program, setup, nodes, .. } = self.0;
        let mut columns = program.columns(setup.graph, vertex, &nodes[vertex]);
        if !self.exist() {
            columns.iter_mut().for_each(|column| column.1 = Value::NULL);
        }
        columns
    }
}
