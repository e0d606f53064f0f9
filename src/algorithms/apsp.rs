//! All-pairs distances: n searches share the edges, and the nearest news goes first.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::wire::{Code, Codec, DecodeError, Payload, Reader, Writer};
use crate::{About, BigRational, Fault, Findings, Graph, Identified, Inbox, Next, Node, Outbox};
use crate::{Ids, Portrait, Program, Remedy, Settings, Value, Violation};

const MAX_VERTICES: usize = 5_000;

/// Every vertex learns its distance from every other, by pipelining: in each round it sends the
/// least (distance, source) pair that it has not sent yet.
///
/// The k-th least pair of a vertex, at distance d, leaves it by round d + k. So a run takes at most
/// n + diameter rounds, where n need only count the largest component. It ends when all sleep.
///
/// The output is the list of distances by id, with null for another component. A finished run has
/// the [facts](Findings::get) `diameter` and `round_bound`. More than 5,000 vertices are refused.
#[derive(Clone, Debug)]
pub struct Apsp {
    codec: Codec,
    last_id: u128,
}

impl Apsp {
    /// The program for this graph, whose size gives the widths of the `fixed` codec.
    pub fn new(graph: &Graph, codec: Codec) -> Self {
        Self { codec, last_id: graph.vertex_count().saturating_sub(1) as u128 }
    }

    fn max_bits(&self, codec: Codec) -> u64 {
        2 * codec.code(self.last_id).length(self.last_id)
    }
}

/// The sender's distance from one source.
struct Pair {
    source: u16,
    distance: u16,
}

impl Payload for Pair {
    type Codes = Code;

    fn kind(&self) -> &str {
        "pair"
    }

    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.number("source", code, self.source);
        bits.number("distance", code, self.distance);
    }

    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        Ok(Self { source: bits.number(code)?, distance: bits.number(code)? })
    }
}

/// A vertex of [`Apsp`].
#[derive(Debug)]
pub struct ApspNode {
    code: Code,
    /// By source, the shortest distance heard of so far.
    distances: Vec<Option<u16>>,
    /// The (distance, source) pairs that the neighbours have yet to hear.
    unsent: BTreeSet<(u16, u16)>,
}

impl Node for ApspNode {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let code = self.code;
        for message in inbox.messages() {
            let port = message.port();
            let Pair { source, distance: theirs } = message.read(code)?;
            let best = self.distances.get_mut(usize::from(source));
            let best = best.ok_or_else(|| Fault::on_port(port, "the source is no vertex"))?;
            let distance = theirs.saturating_add(1);
            if best.is_none_or(|best| distance < best) {
                if let Some(longer) = best.replace(distance) {
                    self.unsent.remove(&(longer, source));
                }
                self.unsent.insert((distance, source));
                outbox.explain_port(port, || format!("puts id {source} at distance {distance}."));
            }
        }
        if let Some((distance, source)) = self.unsent.pop_first() {
            let waiting = self.unsent.len();
            outbox.explain(|| {
                format!(
                    "Its nearest news is id {source} at distance {distance}; {waiting} in line."
                )
            });
            outbox.put_all(Pair { source, distance }, code);
        } else {
            outbox.explain(|| "It has no news to pass on.".into());
        }
        Ok(if self.unsent.is_empty() { Next::Sleep } else { Next::Continue })
    }

    fn output(&self) -> impl Serialize {
        &self.distances
    }

    fn portray(&self, portrait: &mut Portrait) {
        let mut gauge = |name, n: usize| portrait.gauge(name, BigRational::from_integer(n.into()));
        gauge("sources known", self.distances.iter().flatten().count());
        gauge("in line", self.unsent.len());
        gauge("n", self.distances.len());
    }
}

impl Program for Apsp {
    type Knows = Identified;
    type Node = ApspNode;

    fn about(&self) -> About {
        About::new("apsp")
            .with_parameter("codec", self.codec)
            .with_proven_max_bits(Some(self.max_bits(self.codec)))
            .with_figure("diameter", Value::NULL)
            .with_figure("round_bound", Value::NULL)
            .with_time_bound("rounds", "round_bound")
    }

    fn node(&self, me: Identified) -> ApspNode {
        ApspNode {
            code: self.codec.code(self.last_id),
            distances: (0..me.n).map(|source| (source == me.id).then_some(0)).collect(),
            unsent: [(0, me.id as u16)].into(),
        }
    }

    fn admit(&self, graph: &Graph, settings: &Settings) -> Result<(), String> {
        match graph.vertex_count() {
            n if n > MAX_VERTICES => Err(format!(
                "apsp keeps n distances at every vertex and is limited to 5,000 vertices, \
                 but the graph has {n}"
            )),
            _ if graph.ids() != Ids::Order => Err("apsp needs the ids 0 to n − 1 in order".into()),
            _ if settings.starts.is_empty() => Ok(()),
            _ => Err("apsp takes no staggered start: its round bound would not hold".into()),
        }
    }

    fn check(&self, graph: &Graph, nodes: &[ApspNode], rounds: u32) -> Result<Findings, String> {
        let (mut diameter, mut largest) = (0, 0);
        for (v, node) in nodes.iter().enumerate() {
            let truth = graph.distances([v]);
            if !node.distances.iter().map(|found| found.map(u32::from)).eq(truth.iter().copied()) {
                return Err(format!("vertex {:?} has a wrong distance", graph.label(v)));
            }
            largest = largest.max(truth.iter().flatten().count() as u32);
            diameter = truth.into_iter().flatten().fold(diameter, u32::max);
        }
        let bound = largest + diameter;
        let sum = format!("{largest} connected vertices + diameter {diameter} = {bound} rounds");
        if rounds > bound {
            return Err(format!("it took {rounds} rounds, but the bound is {sum}"));
        }
        Ok(Findings::new()
            .fact("diameter", diameter)
            .fact("round_bound", bound)
            .line("Distances", "right for every pair of vertices")
            .line("Time", format!("within the bound of {sum}")))
    }

    fn advice(&self, _: &Graph, _: &Violation) -> Option<String> {
        Some("A message is two numbers below n.".into())
    }

    fn remedies(&self) -> Vec<Remedy> {
        vec![Remedy::Codec(Codec::Fixed, self.max_bits(Codec::Fixed))]
    }
}
