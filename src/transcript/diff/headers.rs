//! The differences in settings and graph.

use super::super::header::Header;
use super::{Change, Diff, Examples, merged};
use crate::emulator::Value;
use crate::graph::{Graph, natural_order, quoted};

impl Diff {
    pub(super) fn compare_headers(&mut self, headers: [&Header; 2]) {
        if !self.bits_only {
            self.settings = Examples::changes(headers.map(settings));
        }
        let graphs @ [a, b] = headers.map(|header| &header.graph);
        if a == b {
            return;
        }
        // Places among the vertices of both graphs, by which edges compare as numbers.
        let mut places = [Vec::new(), Vec::new()];
        let order = |&u: &usize, &v: &usize| natural_order(a.label(u), b.label(v));
        for (place, pair) in merged(a.vertices(), b.vertices(), order).enumerate() {
            for (side, vertex) in pair.into_iter().enumerate() {
                places[side].extend(vertex.map(|_| place as u32));
                if let (Some(vertex), None) = (vertex, pair[1 - side]) {
                    self.own_vertices[side].add(|| graphs[side].label(vertex).into());
                }
            }
            if let [Some(u), Some(v)] = pair
                && !same_weight(a, u, b, v)
            {
                let sides = || [a.weight(u).into(), b.weight(v).into()];
                self.weights.add(|| Change { name: a.label(u).into(), sides: sides() });
            }
        }
        let key = |side: usize, &(u, v): &(usize, usize)| (places[side][u], places[side][v]);
        for pair in merged(a.edges(), b.edges(), |e, f| key(0, e).cmp(&key(1, f))) {
            for (side, graph) in graphs.into_iter().enumerate() {
                if let (Some((u, v)), None) = (pair[side], pair[1 - side]) {
                    self.own_edges[side].add(|| (graph.label(u).into(), graph.label(v).into()));
                }
            }
        }
    }
}

fn same_weight(a: &Graph, u: usize, b: &Graph, v: usize) -> bool {
    match a.scale() == b.scale() {
        true => a.wire_weight(u) == b.wire_weight(v),
        false => a.weight(u) == b.weight(v),
    }
}

fn settings(header: &Header) -> Vec<(String, Value)> {
    let Header { graph, about, algorithm, settings, seeded } = header;
    let origin = if algorithm.is_some() { "" } else { "custom " };
    let mut all = vec![("algorithm".to_owned(), format!("{origin}{}", about.name()).into())];
    all.extend(about.parameters.iter().map(|(name, value)| (name.clone(), value.as_str().into())));
    let rules: [(_, Value); 5] = [
        ("budget", settings.budget.to_string().into()),
        ("on-overflow", settings.on_overflow.to_string().into()),
        ("shuffle-ports", graph.port_seed().into()),
        ("seed", seeded.then_some(settings.seed).into()),
        ("max-rounds", settings.max_rounds.into()),
    ];
    all.extend(rules.map(|(name, value)| (name.into(), value)));
    for (&vertex, round) in &settings.starts {
        all.push((format!("start {}", quoted(graph.label(vertex))), round.get().into()));
    }
    all
}

/// What a vertex starts with in one run and not in the other.
pub(super) fn initial_state(headers: [&Header; 2], label: &str) -> Examples<Change> {
    let scales_differ = headers[0].graph.scale() != headers[1].graph.scale();
    let initial_state = |Header { graph, settings, .. }: &Header| {
        let Some(vertex) = graph.find(label) else {
            return Vec::new();
        };
        let wire_weight = || Value::from(graph.wire_weight(vertex).to_string());
        vec![
            ("weight".into(), graph.weight(vertex).into()),
            ("weight in wire units".into(), scales_differ.then(wire_weight).into()),
            ("degree".into(), graph.degree(vertex).into()),
            ("start".into(), settings.starts.get(&vertex).map(|round| round.get()).into()),
        ]
    };
    Examples::changes(headers.map(initial_state))
}
