//! Breadth-first search: one wave, which reaches distance d in round d.

use serde::Serialize;

use crate::wire::{Code, Codec, DecodeError, Payload, Reader, Writer};
use crate::{About, Fault, Findings, Graph, Identified, Inbox, Next, Node, Outbox, Portrait};
use crate::{Ids, Program, Remedy, RunError, Settings, Value, Violation};

/// Every vertex learns its distance from a root, in at most depth + 1 rounds.
///
/// Whether it is a root is a vertex's input; [`Leader`](super::Leader) is how a network finds one
/// by itself. The output is the distance, or null where no root reaches. A finished run has the
/// [facts](Findings::get) `reached`, `depth` and `round_bound`.
#[derive(Clone, Debug)]
pub struct Bfs {
    codec: Codec,
    last_id: u128,
    /// In ascending order.
    roots: Vec<usize>,
    root_label: Option<String>,
}

impl Bfs {
    /// The search from the vertex with the label `root`, or else from each component's first.
    pub fn new(graph: &Graph, root: Option<&str>, codec: Codec) -> Result<Self, RunError> {
        let missing = |label| RunError::Refused(format!("the root {label:?} is not in the graph"));
        let roots = match root {
            Some(label) => vec![graph.find(label).ok_or_else(|| missing(label))?],
            None => graph.vertices().zip(graph.components()).filter_map(own_first).collect(),
        };
        let root_label = root.map(|_| graph.label(roots[0]).into());
        Ok(Self {
            codec,
            last_id: graph.vertex_count().saturating_sub(1) as u128,
            roots,
            root_label,
        })
    }

    fn max_bits(&self, codec: Codec) -> u64 {
        codec.code(self.last_id).length(self.last_id)
    }
}

fn own_first((vertex, first): (usize, usize)) -> Option<usize> {
    (vertex == first).then_some(vertex)
}

/// The sender's distance from the root.
struct Wave {
    distance: u32,
}

impl Payload for Wave {
    type Codes = Code;

    fn kind(&self) -> &str {
        "wave"
    }

    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.number("distance", code, self.distance);
    }

    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        Ok(Self { distance: bits.number(code)? })
    }
}

/// A vertex of [`Bfs`].
#[derive(Debug)]
pub struct BfsNode {
    code: Code,
    distance: Option<u32>,
}

impl Node for BfsNode {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        // All mail comes from the layer before, so the first message tells as much as any.
        if let Some(message) = inbox.messages().next() {
            let Wave { distance: theirs } = message.read(self.code)?;
            self.distance = Some(theirs.saturating_add(1));
            outbox.explain_port(message.port(), || format!("is at distance {theirs}."));
        }
        let Some(distance) = self.distance else {
            outbox.explain(|| "It is no root, so it sleeps until the wave comes.".into());
            return Ok(Next::Sleep);
        };
        let unheard = inbox.ports().filter(|&port| inbox.get(port).is_none());
        outbox.explain(|| match unheard.clone().count() {
            0 => format!("It is at distance {distance}, with nobody left to tell."),
            _ => format!("It is at distance {distance}, and tells all who have not told it."),
        });
        outbox.put_each(unheard, Wave { distance }, self.code);
        Ok(Next::Halt)
    }

    fn output(&self) -> impl Serialize {
        self.distance
    }

    fn portray(&self, portrait: &mut Portrait) {
        if let Some(distance) = self.distance {
            portrait.gauge("distance", crate::BigRational::from_integer(distance.into()));
        }
        if self.distance == Some(0) {
            portrait.mark("root");
        }
    }
}

impl Program for Bfs {
    type Knows = Identified;
    type Node = BfsNode;

    fn about(&self) -> About {
        let mut about = About::new("bfs").with_parameter("codec", self.codec);
        if let Some(label) = &self.root_label {
            about = about.with_parameter("root", label);
        }
        let about = about.with_proven_max_bits(Some(self.max_bits(self.codec)));
        let about = about.with_time_bound("rounds", "round_bound");
        let facts = ["reached", "depth", "round_bound"];
        facts.iter().fold(about, |about, fact| about.with_figure(fact, Value::NULL))
    }

    fn node(&self, me: Identified) -> BfsNode {
        let is_root = self.roots.binary_search(&me.id).is_ok();
        BfsNode { code: self.codec.code(self.last_id), distance: is_root.then_some(0) }
    }

    fn admit(&self, graph: &Graph, settings: &Settings) -> Result<(), String> {
        match graph.ids() {
            Ids::Order if settings.starts.is_empty() => Ok(()),
            Ids::Order => Err("bfs takes no staggered start: it starts at its root".into()),
            _ => Err("bfs takes no ids: it sends only distances".into()),
        }
    }

    fn check(&self, graph: &Graph, nodes: &[BfsNode], rounds: u32) -> Result<Findings, String> {
        let truth = graph.distances(self.roots.iter().copied());
        if let Some(v) = graph.vertices().find(|&v| nodes[v].distance != truth[v]) {
            return Err(format!("vertex {:?} has the wrong distance", graph.label(v)));
        }
        let reached = truth.iter().flatten().count();
        let depth = truth.into_iter().flatten().max().unwrap_or(0);
        let (bound, n) = (depth + 1, nodes.len());
        if rounds > bound {
            return Err(format!("it took {rounds} rounds, but depth + 1 is {bound}"));
        }
        Ok(Findings::new()
            .fact("reached", reached)
            .fact("depth", depth)
            .fact("round_bound", bound)
            .line("Distances", format!("right; {reached} of {n} reached, to a depth of {depth}"))
            .line("Time", format!("within the bound of depth + 1 = {bound} rounds")))
    }

    fn advice(&self, _: &Graph, _: &Violation) -> Option<String> {
        Some("A message is one distance below n.".into())
    }

    fn remedies(&self) -> Vec<Remedy> {
        vec![Remedy::Codec(Codec::Fixed, self.max_bits(Codec::Fixed))]
    }
}
