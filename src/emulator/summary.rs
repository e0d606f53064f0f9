//! A whole run as one record.

use super::{Outcome, Setup, Value};

type Record = Vec<(String, Value)>;

/// The columns of the `summary` view. What does not apply to the program is left out.
///
/// A program's parameter or figure that has one of our names gets an underscore. A figure that the
/// check reports too keeps its place, and has the check's value.
pub(crate) fn summary(setup: &Setup, outcome: &Outcome) -> Record {
    let (graph, about, totals) = (setup.graph, &setup.about, outcome.totals);
    let first = [
        ("vertices", graph.vertex_count().into()),
        ("edges", graph.edge_count().into()),
        ("algorithm", about.name().into()),
    ];
    let mut middle = vec![
        ("budget", setup.budget().into()),
        ("rounds", totals.rounds.into()),
        ("messages", totals.messages.into()),
        ("total_bits", totals.total_bits.into()),
        ("max_bits", totals.max_bits.into()),
    ];
    middle.extend(about.proven_max_bits.clone().map(|bits| ("proven_max_bits", bits)));
    middle.push(("violations", totals.violations.into()));
    middle.push(("split_rounds", totals.split_rounds.into()));
    let mut last = vec![("ending", outcome.word().into()), ("unstarted", outcome.unstarted.into())];
    if let Some(check) = &outcome.check {
        last.extend([("check", check.name.as_str().into()), ("correct", check.correct.into())]);
    }
    let cut = outcome.cut.iter().flat_map(|cut| [("cut_edges", cut.edges), ("cut_bits", cut.bits)]);
    let cut: Vec<_> = cut.map(|(name, count)| (name, count.into())).collect();

    let ours = || first.iter().chain(&middle).chain(&last).chain(&cut);
    let add = |record: &mut Record, (name, value): (String, Value)| {
        let is_ours = ours().any(|column| column.0 == name);
        add_column(record, if is_ours { name + "_" } else { name }, value);
    };
    let owned = |(name, value): &(&str, Value)| (name.to_string(), value.clone());
    let mut judged = outcome.check.as_ref().map_or(Vec::new(), |it| it.findings.facts.clone());

    let mut record: Record = first.iter().map(owned).collect();
    for (name, value) in &about.parameters {
        add(&mut record, (name.clone(), value.as_str().into()));
    }
    record.extend(middle.iter().map(owned));
    let is_undeclared = |name: &str| about.figures.iter().all(|figure| figure.0 != name);
    let found = |name| outcome.findings.get(name);
    let declared = about.figures.iter().map(|(name, value)| (name, found(name).unwrap_or(value)));
    let others = outcome.findings.facts.iter().filter(|fact| is_undeclared(&fact.0));
    for (name, value) in declared.chain(others.map(|(name, value)| (name, value))) {
        let shared = judged.iter().position(|fact| fact.0 == *name).map(|at| judged.remove(at));
        add(&mut record, shared.unwrap_or_else(|| (name.clone(), value.clone())));
    }
    record.extend(last.iter().map(owned));
    judged.into_iter().for_each(|fact| add(&mut record, fact));
    record.extend(cut.iter().map(owned));
    record
}

/// A name that is taken gets underscores until it is free.
pub(crate) fn add_column(record: &mut Record, mut name: String, value: Value) {
    while record.iter().any(|(taken, _)| *taken == name) {
        name.push('_');
    }
    record.push((name, value));
}
