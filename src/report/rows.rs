//! The views that are written when the run has ended.

use std::io::{self, Write};

use super::kinds::KindLoads;
use super::loads::EdgeLoads;
use super::matrix::Matrix;
use super::table::{Format, Table};
use crate::emulator::{Results, Setup, Value, add_column};
use crate::graph::{Graph, Ids};

pub(super) fn write_edges(
    out: &mut dyn Write,
    format: Format,
    graph: &Graph,
    loads: &EdgeLoads,
) -> io::Result<()> {
    let names = ["u", "v", "messages", "total_bits", "max_bits"].into_iter();
    let mut table = Table::new(format, names.chain(graph.has_edge_weights().then_some("weight")));
    let mut row = Vec::new();
    for ((u, port), (_, v, load)) in edge_ports(graph).zip(loads.edges(graph)) {
        row.clear();
        row.extend([u, v].map(|end| Value::from(graph.label(end))));
        row.extend([load.messages, load.total_bits, load.max_bits].map(Value::from));
        row.extend(graph.has_edge_weights().then(|| graph.edge_weight(u, port).into()));
        table.row(out, &row)?;
    }
    table.finish(out)
}

pub(super) fn write_payments(
    out: &mut dyn Write,
    format: Format,
    graph: &Graph,
    results: &dyn Results,
) -> io::Result<()> {
    let mut table = Table::new(format, ["u", "v", "paid"]);
    for ((u, port), (_, v)) in edge_ports(graph).zip(graph.edges()) {
        let [from, to] = [u, v].map(|end| graph.label(end).into());
        table.row(out, &[from, to, results.paid(u, port).into()])?;
    }
    table.finish(out)
}

/// Each edge in order, as its first end and that end's port.
fn edge_ports(graph: &Graph) -> impl Iterator<Item = (usize, usize)> {
    graph.edge_slots().map(|(u, slot)| (u, slot - graph.slots(u).start))
}

pub(super) fn write_kinds(
    out: &mut dyn Write,
    format: Format,
    kinds: &KindLoads,
) -> io::Result<()> {
    let mut table = Table::new(format, ["kind", "messages", "total_bits", "max_bits"]);
    for (kind, load) in &kinds.loads {
        let [messages, total, max] =
            [load.messages, load.total_bits, load.max_bits].map(Value::from);
        table.row(out, &[kind.as_str().into(), messages, total, max])?;
    }
    table.finish(out)
}

pub(super) fn write_matrix(
    out: &mut dyn Write,
    format: Format,
    graph: &Graph,
    matrix: &Matrix,
) -> io::Result<()> {
    let mut names = vec!["from".to_owned(), "to".into()];
    match format {
        Format::Json => names.push("bits".into()),
        _ => names.extend((1..=matrix.rounds()).map(|round| round.to_string())),
    }
    let mut table = Table::new(format, names);
    for (from, to, bits) in matrix.rows(graph) {
        let mut row = vec![graph.label(from).into(), graph.label(to).into()];
        match format {
            Format::Json => row.push(Value::json(&bits)),
            _ => row.extend(bits.into_iter().map(Value::from)),
        }
        table.row(out, &row)?;
    }
    table.finish(out)
}

pub(super) fn write_vertices(
    out: &mut dyn Write,
    format: Format,
    setup: &Setup,
    results: &dyn Results,
) -> io::Result<()> {
    let graph = setup.graph;
    let id = (setup.ids() != Ids::Order).then_some("id");
    let is_ours =
        |name: &str| ["vertex", "weight", "degree", "halted"].contains(&name) || id == Some(name);
    let mut own = Vec::new();
    for (name, value) in graph.vertices().take(1).flat_map(|vertex| results.columns(vertex)) {
        add_column(&mut own, if is_ours(&name) { name + "_" } else { name }, value);
    }
    let mut names = vec!["vertex", "weight", "degree"];
    names.extend(own.iter().map(|(name, _)| name.as_str()));
    // The program's last column is its result, which may be wide.
    let halted = (names.len() - 1).max(3);
    names.insert(halted, "halted");
    let mut table = Table::new(format, names.into_iter().chain(id));
    for vertex in graph.vertices() {
        let (label, weight) = (graph.label(vertex), graph.weight(vertex));
        let mut row = vec![label.into(), weight.into(), graph.degree(vertex).into()];
        row.extend(results.columns(vertex).into_iter().map(|(_, value)| value));
        row.resize(3 + own.len(), Value::NULL);
        row.insert(halted, results.halted(vertex).into());
        row.extend(id.map(|_| setup.id(vertex).into()));
        table.row(out, &row)?;
    }
    table.finish(out)
}
