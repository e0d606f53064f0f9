//! A whole run as one record.

use super::{Outcome, Setup, Value};

/// The columns of the `summary` view. What does not apply to the program is left out.
pub(crate) fn summary(setup: &Setup, outcome: &Outcome) -> Vec<(String, Value)> {
    let (graph, about, totals) = (setup.graph, &setup.about, outcome.totals);
    let mut record: Vec<(String, Value)> = Vec::new();
    let mut add = |name: &str, value: Value| add_column(&mut record, name.into(), value);
    add("vertices", graph.vertex_count().into());
    add("edges", graph.edge_count().into());
    add("algorithm", about.name().into());
    about.parameters.iter().for_each(|(name, value)| add(name, value.as_str().into()));
    add("budget", setup.budget().into());
    add("rounds", totals.rounds.into());
    add("messages", totals.messages.into());
    add("total_bits", totals.total_bits.into());
    add("max_bits", totals.max_bits.into());
    if let Some(bits) = &about.proven_max_bits {
        add("proven_max_bits", bits.clone());
    }
    add("violations", totals.violations.into());
    add("split_rounds", totals.split_rounds.into());
    for (name, value) in &about.figures {
        add(name, outcome.findings.get(name).unwrap_or(value).clone());
    }
    for (name, value) in &outcome.findings.facts {
        if !about.figures.iter().any(|(figure, _)| figure == name) {
            add(name, value.clone());
        }
    }
    add("ending", outcome.word().into());
    record
}

/// A program may have chosen one of our names, which then gets underscores until it is free.
pub(crate) fn add_column(record: &mut Vec<(String, Value)>, mut name: String, value: Value) {
    while record.iter().any(|(taken, _)| *taken == name) {
        name.push('_');
    }
    record.push((name, value));
}
