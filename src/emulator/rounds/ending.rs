//! What a run comes to: an error, or an outcome and each vertex's results.

use super::Emulator;
use crate::emulator::{
    Ending, Fault, Findings, Node, Outcome, Program, Results, Round, RunError, Value, Violation,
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

    pub(super) fn outcome(&self) -> Outcome {
        let (graph, ending) = (self.setup.graph, self.ending.unwrap_or(Ending::Finished));
        let checked = match ending {
            Ending::Finished => self.program.check(graph, &self.nodes, self.totals.rounds),
            _ => Ok(Findings::new()),
        };
        let violation = self.violation.clone().map(|violation| Violation {
            advice: self.program.advice(graph, &violation),
            ..violation
        });
        Outcome {
            ending,
            totals: self.totals,
            violation,
            wrong_output: checked.as_ref().err().cloned(),
            findings: checked.unwrap_or_default(),
        }
    }
}

pub(super) struct Finals<'e, 'a, P: Program>(pub(super) &'e Emulator<'a, P>);

impl<P: Program> Finals<'_, '_, P> {
    fn exist(&self) -> bool {
        self.0.ending == Some(Ending::Finished)
    }
}

impl<P: Program> Results for Finals<'_, '_, P> {
    fn halted(&self, vertex: usize) -> Option<u32> {
        self.0.halted(vertex).filter(|_| self.exist())
    }

    fn output(&self, vertex: usize) -> Value {
        let output = || Value::json(&self.0.nodes[vertex].output());
        self.exist().then(output).into()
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
