//! What a search found, and exactly what it covered.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use super::Format;
use super::prose::{counted, grouped, headed, listed, shown};
use super::table::write_record;
use crate::emulator::Value;
use crate::experiments::{Failure, Found, Verdict, Witness};
use crate::graph::{Graph, Ids, WeightRange, printable};

/// So many edges or weights are listed on the screen.
const LISTED: usize = 60;

impl Found {
    /// For people, in lines of 80 columns: the verdict, what was covered, and the witness.
    pub fn describe(&self) -> String {
        let mut text = headed("Verdict", &self.headline()) + &headed("Searched", &self.coverage());
        if let Some(witness) = &self.witness {
            text += &headed("Witness", &self.origin(witness));
            for (heading, list) in lists(&witness.graph) {
                text += &headed(heading, &list);
            }
        }
        text
    }

    /// Writes the description, or one record as CSV or JSON. `command` shows the witness again.
    pub fn write(
        &self,
        mut out: impl Write,
        format: Format,
        command: Option<&str>,
    ) -> io::Result<()> {
        if format == Format::Table {
            // On a line of its own and unbroken, so that it can be copied.
            let command = command.map(|it| format!("\nTo see its run:\n{}\n", printable(it)));
            out.write_all((self.describe() + &command.unwrap_or_default()).as_bytes())?;
            return out.flush();
        }
        let graph = self.witness.as_ref().map(|witness| &witness.graph);
        let record: [(&str, Value); 12] = [
            ("verdict", self.verdict.name().into()),
            ("exhaustive", self.exhaustive.into()),
            ("runs", self.runs.into()),
            ("failure", self.failure().map(Failure::name).into()),
            ("maximize", self.search.column.as_deref().into()),
            ("best", self.best.clone().into()),
            ("vertices", graph.map(Graph::vertex_count).into()),
            ("edges", graph.map(Graph::edge_count).into()),
            ("command", command.into()),
            ("refused", self.refused.into()),
            ("interrupted", self.interrupted.into()),
            ("source", self.source().into()),
        ];
        write_record(&mut out, format, &record.map(|(name, value)| (name.into(), value)))?;
        out.flush()
    }

    fn headline(&self) -> String {
        let column = self.search.column.as_deref().unwrap_or_default();
        let best = self.best.as_ref().map(shown).unwrap_or_default();
        match (self.verdict, self.failure()) {
            (_, Some(Failure::Violation)) => "REFUTED: a message breaks the budget".into(),
            (_, Some(Failure::WrongOutput)) => "REFUTED: a result is wrong".into(),
            (_, Some(Failure::ProgramFailed)) => "REFUTED: the program fails".into(),
            (_, Some(Failure::RoundLimit)) => {
                let limit = counted(self.search.settings.max_rounds, "round");
                format!("REFUTED: a run has not ended after {limit}")
            }
            (Verdict::Holds, _) => format!("holds in every case below: {}", self.passed()),
            (Verdict::BestFound, _) if self.exhaustive => {
                format!("{column} is {best} at most, over every case below")
            }
            (Verdict::BestFound, _) => {
                format!("{column} reaches {best}, the best found; a graph not tried may give more")
            }
            _ if self.search.column.is_some() => format!("none found: {column} had no value yet"),
            _ => format!("none found: {}. That says nothing of graphs not tried.", self.passed()),
        }
    }

    /// What a run that does not fail has shown.
    fn passed(&self) -> String {
        let settings = &self.search.settings;
        let kept = match settings.budget.bits(2) {
            Some(_) => format!("kept the budget {}", settings.budget),
            None => "had no budget to keep".into(),
        };
        let outputs = if self.has_check {
            "and passed its check"
        } else {
            "and no check of its outputs was reported"
        };
        format!("each run ended, {kept}, {outputs}")
    }

    fn coverage(&self) -> String {
        let (runs, kind) = (counted(self.runs, "run"), self.kind());
        let mut text = match (&self.sizes, &self.settled) {
            (None, _) if self.exhaustive => format!("{runs}, one on each given graph{kind}"),
            (None, _) => format!("{runs}, on the first of the given graphs{kind}"),
            (Some(sizes), _) if self.exhaustive => {
                format!("{runs}, one on each labelled graph of {}{kind}", vertices(sizes))
            }
            (Some(sizes), None) => format!("{runs} on some graphs of {}{kind}", vertices(sizes)),
            (Some(sizes), Some(settled)) => format!(
                "{runs}: every labelled graph of {}, then some of up to {}{kind}",
                vertices(settled),
                grouped(sizes.end())
            ),
        };
        if self.exhaustive || self.settled.is_some() {
            let scope = if self.exhaustive { "" } else { "Where all were tried: " };
            text += &format!(". {scope}{}", self.fixed());
        }
        if self.refused > 0 {
            let refused = counted(self.refused, "graph");
            text += &format!(". The program refused {refused}, which went untested");
        }
        text + if self.interrupted { ". It was INTERRUPTED." } else { "." }
    }

    /// The limits on the graphs, as in `; connected, with every choice of weights 1..3`.
    fn kind(&self) -> String {
        let search = &self.search;
        let weights = |name: &str, range: WeightRange| match self.exhaustive && !range.is_constant()
        {
            true => format!("every choice of {name} {range}"),
            false => format!("{name} {range}"),
        };
        let mut parts = Vec::from_iter(search.connected.then(|| "connected only".to_owned()));
        parts.extend(search.max_degree.map(|degree| format!("degrees up to {degree}")));
        if self.sizes.is_some() {
            let is_unit = search.weights == WeightRange::default();
            parts.push(if is_unit {
                "unit weights".into()
            } else {
                weights("weights", search.weights)
            });
            parts.extend(search.edge_weights.map(|range| weights("edge weights", range)));
        }
        if parts.is_empty() { String::new() } else { format!(" ({})", parts.join(", ")) }
    }

    /// What an exhaustive search does not vary.
    fn fixed(&self) -> String {
        let (search, seed) = (&self.search, self.search.settings.seed);
        let ports = match search.port_seed {
            Some(seed) => format!("ports were shuffled with seed {seed} only"),
            None => "ports were in vertex order only".into(),
        };
        let ports = if self.exhaustive { ports.replacen('p', "P", 1) } else { ports };
        match search.ids {
            _ if !self.is_seeded => ports,
            Ids::Order | Ids::Labels => format!("{ports}, and the seed was {seed} only"),
            ids => format!("{ports}, and the ids ({ids}) and the program had seed {seed} only"),
        }
    }

    fn source(&self) -> Option<String> {
        let index = self.witness.as_ref()?.source?;
        Some(self.source.clone().unwrap_or_else(|| format!("given graph {}", grouped(index + 1))))
    }

    fn origin(&self, witness: &Witness) -> String {
        let size = |(n, m)| format!("{} and {}", counted(n, "vertex"), counted(m, "edge"));
        let now = (witness.graph.vertex_count(), witness.graph.edge_count());
        let mut text = size(now);
        if now != witness.shrunk_from {
            text += &format!(", shrunk from {}", size(witness.shrunk_from));
        }
        text.extend(self.source().map(|source| format!(". It comes from {source}")));
        match (witness.failure, &self.settled) {
            (None, _) => text + ".",
            _ if !witness.is_minimal => text + ". Shrinking was cut short.",
            (_, Some(settled)) if *settled.start() == 1 && *settled.end() + 1 == now.0 => {
                text + ". Every case with fewer vertices passed."
            }
            _ => text + ". No one vertex or edge can go, and no weight be halved.",
        }
    }
}

fn vertices(sizes: &RangeInclusive<usize>) -> String {
    let most = counted(sizes.end(), "vertex");
    if sizes.start() == sizes.end() {
        most
    } else {
        format!("{} to {most}", grouped(sizes.start()))
    }
}

/// The graph itself, as far as a reader would follow.
fn lists(graph: &Graph) -> Vec<(&'static str, String)> {
    let list = |items: &mut dyn Iterator<Item = String>, total: usize| {
        listed(&items.take(LISTED).collect::<Vec<_>>(), total as u64)
    };
    let mut edges = graph.edge_slots().map(|(u, slot)| {
        let ends = format!("{}-{}", graph.label(u), graph.label(graph.target(slot)));
        match graph.has_edge_weights() {
            true => format!("{ends}:{}", graph.edge_weight(u, slot - graph.slots(u).start)),
            false => ends,
        }
    });
    let mut lists = vec![("Edges", list(&mut edges, graph.edge_count()))];
    if graph.scale().bits() > 1 || graph.vertices().any(|vertex| graph.wire_weight(vertex) != 1) {
        let mut weights = graph.vertices().map(|vertex| graph.weight(vertex).to_string());
        lists.push(("Weights", list(&mut weights, graph.vertex_count())));
    }
    if graph.ids() != Ids::Order {
        let mut ids = graph.vertices().map(|vertex| graph.id(vertex).to_string());
        lists.push(("Ids", list(&mut ids, graph.vertex_count())));
    }
    lists.retain(|(_, list)| !list.is_empty());
    lists
}
