//! The differences in the settings, the graph and what the vertices are told.

use super::super::header::Header;
use super::{Change, Diff, EdgeChange, Examples, merged};
use crate::emulator::Value;
use crate::graph::{Graph, Ids, natural_order, quoted};

impl Diff {
    pub(super) fn compare_headers(&mut self, headers: [&Header; 2]) {
        if !self.bits_only {
            self.settings = Examples::changes(headers.map(settings));
        }
        let graphs @ [a, b] = headers.map(|header| &header.graph);
        if a == b && headers[0].settings.inputs == headers[1].settings.inputs {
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
            if let [Some(u), Some(v)] = pair {
                self.compare_vertex(headers, u, v);
            }
        }
        let ends = |side: usize, (u, slot): (usize, usize)| [u, graphs[side].target(slot)];
        let key = |side: usize, edge: &_| ends(side, *edge).map(|end| places[side][end]);
        let labels = |side: usize, edge| ends(side, edge).map(|end| graphs[side].label(end).into());
        let is_weighted = a.has_edge_weights() || b.has_edge_weights();
        for pair in merged(a.edge_slots(), b.edge_slots(), |e, f| key(0, e).cmp(&key(1, f))) {
            match pair {
                [Some(e), None] => self.own_edges[0].add(|| labels(0, e).into()),
                [None, Some(f)] => self.own_edges[1].add(|| labels(1, f).into()),
                [Some(e), Some(f)] if is_weighted => {
                    let sides = [edge_weight(a, e), edge_weight(b, f)];
                    if sides[0] != sides[1] {
                        self.edge_weights.add(|| EdgeChange { ends: labels(0, e), sides });
                    }
                }
                _ => {}
            }
        }
    }

    /// Compares vertex `u` of A with vertex `v` of B, which has the same label.
    fn compare_vertex(&mut self, headers: [&Header; 2], u: usize, v: usize) {
        let [a, b] = headers.map(|header| &header.graph);
        let change = |sides| Change { name: a.label(u).into(), sides };
        if !same_weight(a, u, b, v) {
            self.weights.add(|| change([a.weight(u).into(), b.weight(v).into()]));
        }
        if self.bits_only {
            return;
        }
        if has_ids(headers) && a.id(u) != b.id(v) {
            self.ids.add(|| change([a.id(u).into(), b.id(v).into()]));
        }
        let inputs = [input(headers[0], u), input(headers[1], v)];
        if inputs[0] != inputs[1] {
            self.inputs.add(|| change(inputs.map(Value::clone)));
        }
    }
}

/// Ids in vertex order differ only where the vertices do, which says it better.
fn has_ids(headers: [&Header; 2]) -> bool {
    headers.iter().any(|header| header.graph.ids() != Ids::Order)
}

fn input(header: &Header, vertex: usize) -> &Value {
    header.settings.inputs.as_ref().map_or(&Value::NULL, |inputs| &inputs[vertex])
}

fn edge_weight(graph: &Graph, (vertex, slot): (usize, usize)) -> Value {
    graph.edge_weight(vertex, slot - graph.slots(vertex).start).into()
}

fn same_weight(a: &Graph, u: usize, b: &Graph, v: usize) -> bool {
    match a.scale() == b.scale() {
        true => a.wire_weight(u) == b.wire_weight(v),
        false => a.weight(u) == b.weight(v),
    }
}

fn settings(header: &Header) -> Vec<(String, Value)> {
    let Header { graph, about, algorithm, settings, seeded, .. } = header;
    let origin = if algorithm.is_some() { "" } else { "custom " };
    let mut all = vec![("algorithm".to_owned(), format!("{origin}{}", about.name()).into())];
    all.extend(about.parameters.iter().map(|(name, value)| (name.clone(), value.as_str().into())));
    let rules: [(_, Value); 12] = [
        ("budget", settings.budget.to_string().into()),
        ("on-overflow", settings.on_overflow.to_string().into()),
        ("shuffle-ports", graph.port_seed().into()),
        ("seed", seeded.then_some(settings.seed).into()),
        ("max-rounds", settings.max_rounds.into()),
        ("ids", graph.ids().to_string().into()),
        ("seed of the ids", graph.id_seed().into()),
        ("knows max-degree", settings.knows_max_degree.into()),
        ("knows root", settings.knows_root.into()),
        ("known root", settings.root.map(|root| graph.label(root)).into()),
        ("inputs", settings.inputs.is_some().into()),
        ("edge-weights", graph.has_edge_weights().into()),
    ];
    all.extend(rules.map(|(name, value)| (name.into(), value)));
    for (&vertex, round) in &settings.starts {
        all.push((format!("start {}", quoted(graph.label(vertex))), round.get().into()));
    }
    all
}

/// What a vertex starts with in one run and not in the other.
pub(super) fn initial_state(headers: [&Header; 2], label: &str) -> Examples<Change> {
    let [a, b] = headers.map(|header| &header.graph);
    let is_weighted = a.has_edge_weights() || b.has_edge_weights();
    let initial_state = |header: &Header| {
        let Header { graph, settings, .. } = header;
        let Some(vertex) = graph.find(label) else {
            return Vec::new();
        };
        let wire_weight = || Value::from(graph.wire_weight(vertex).to_string());
        let facts: [(_, Value); 9] = [
            ("weight", graph.weight(vertex).into()),
            ("weight in wire units", (a.scale() != b.scale()).then(wire_weight).into()),
            ("degree", graph.degree(vertex).into()),
            ("start", settings.starts.get(&vertex).map(|round| round.get()).into()),
            ("id", has_ids(headers).then(|| graph.id(vertex)).into()),
            ("id bound", has_ids(headers).then(|| graph.id_bound()).into()),
            ("input", input(header, vertex).clone()),
            ("known max-degree", settings.knows_max_degree.then(|| graph.max_degree()).into()),
            ("root flag", settings.knows_root.then(|| header.setup().roots()[vertex]).into()),
        ];
        let mut state = facts.map(|(name, value)| (name.to_owned(), value)).to_vec();
        for slot in graph.slots(vertex).take_while(|_| is_weighted) {
            let name = format!("edge weight to {}", quoted(graph.label(graph.target(slot))));
            state.push((name, edge_weight(graph, (vertex, slot))));
        }
        let scale = (a.edge_scale() != b.edge_scale()).then(|| graph.edge_scale().to_string());
        state.push(("wire units per edge weight".into(), scale.into()));
        state
    };
    Examples::changes(headers.map(initial_state))
}
