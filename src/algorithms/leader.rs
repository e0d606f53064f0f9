//! Leader election: ids flood the network, and a smaller one overruns a larger.

use serde::Serialize;

use crate::wire::{Code, Codec, DecodeError, Payload, Reader, Writer};
use crate::{About, BigRational, Fault, Findings, Graph, Identified, Inbox, Next, Node, Outbox};
use crate::{Portrait, Program, Remedy, Settings, Value, Violation};

/// Every vertex learns the least id in its component, in at most depth + 2 rounds, where the depth
/// is the greatest distance from a leader, and so at most the diameter.
///
/// Only a vertex whose id is below all its neighbours' starts a flood. So ids in order along a path
/// cost a linear number of messages, though the worst order still costs edges × diameter. No vertex
/// halts, as none can tell that no smaller id is on its way: the run ends when all sleep.
///
/// The output is the leader's id. A finished run has the [facts](Findings::get) `leaders` and
/// `round_bound`.
#[derive(Clone, Debug)]
pub struct Leader {
    codec: Codec,
    last_id: u128,
}

impl Leader {
    /// The election on this graph, whose ids give the width of the `fixed` codec.
    pub fn new(graph: &Graph, codec: Codec) -> Self {
        Self { codec, last_id: graph.id_bound().saturating_sub(1).into() }
    }

    fn max_bits(&self, codec: Codec) -> u64 {
        codec.code(self.last_id).length(self.last_id)
    }
}

/// The sender's own id, in round 1.
struct Hello {
    id: usize,
}

impl Payload for Hello {
    type Codes = Code;

    fn kind(&self) -> &str {
        "hello"
    }

    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.number("id", code, self.id);
    }

    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        Ok(Self { id: bits.number(code)? })
    }
}

/// The least id that the sender has heard of, in any later round.
struct Flood {
    id: usize,
}

impl Payload for Flood {
    type Codes = Code;

    fn kind(&self) -> &str {
        "flood"
    }

    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.number("id", code, self.id);
    }

    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        Ok(Self { id: bits.number(code)? })
    }
}

/// A vertex of [`Leader`].
#[derive(Debug)]
pub struct LeaderNode {
    code: Code,
    /// Its own id, until a flood brings a smaller one.
    least: usize,
    /// Whether it has stood for leader and has not been beaten.
    leads: bool,
}

impl Node for LeaderNode {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let (code, own) = (self.code, self.least);
        let mut smaller = None;
        for message in inbox.messages() {
            let id = match inbox.round().get() {
                2 => message.read::<Hello>(code)?.id,
                _ => message.read::<Flood>(code)?.id,
            };
            if id < smaller.map_or(own, |(least, _)| least) {
                smaller = Some((id, message.port()));
            }
        }
        match (inbox.round().get(), smaller) {
            (1, _) => {
                outbox.explain(|| format!("It tells its neighbours its id, {own}."));
                outbox.put_all(Hello { id: own }, code);
            }
            (2, None) => {
                self.leads = true;
                outbox.explain(|| "No neighbour has a smaller id, so it starts a flood.".into());
                outbox.put_all(Flood { id: own }, code);
            }
            (2, Some((id, port))) => {
                outbox.explain_port(port, || format!("has the smaller id {id}."));
                outbox.explain(|| "So it cannot be the leader, and starts no flood.".into());
            }
            (_, Some((id, port))) => {
                (self.least, self.leads) = (id, false);
                outbox.explain_port(port, || format!("brought the id {id}, the least so far."));
                let knows =
                    |port| inbox.get(port)?.read::<Flood>(code).ok().filter(|it| it.id == id);
                let others = inbox.ports().filter(|&port| knows(port).is_none());
                outbox.put_each(others, Flood { id }, code);
            }
            (_, None) => outbox.explain(|| format!("Nothing that it heard beats the id {own}.")),
        }
        Ok(Next::Sleep)
    }

    fn output(&self) -> impl Serialize {
        self.least
    }

    fn portray(&self, portrait: &mut Portrait) {
        portrait.gauge("least id", BigRational::from_integer(self.least.into()));
        if self.leads {
            portrait.mark("leader");
        }
    }
}

impl Program for Leader {
    type Knows = Identified;
    type Node = LeaderNode;

    fn about(&self) -> About {
        About::new("leader")
            .with_parameter("codec", self.codec)
            .with_proven_max_bits(Some(self.max_bits(self.codec)))
            .with_figure("leaders", Value::NULL)
            .with_figure("round_bound", Value::NULL)
            .with_time_bound("rounds", "round_bound")
    }

    fn node(&self, me: Identified) -> LeaderNode {
        LeaderNode { code: self.codec.code(self.last_id), least: me.id, leads: me.degree == 0 }
    }

    fn admit(&self, _: &Graph, settings: &Settings) -> Result<(), String> {
        match settings.starts.is_empty() {
            true => Ok(()),
            false => Err("leader takes no staggered start: all tell their ids in round 1".into()),
        }
    }

    fn check(&self, graph: &Graph, nodes: &[LeaderNode], rounds: u32) -> Result<Findings, String> {
        // By the first vertex of each component, its vertex of least id.
        let (components, mut winners) = (graph.components(), Vec::from_iter(graph.vertices()));
        for (v, &first) in components.iter().enumerate() {
            winners[first] = std::cmp::min_by_key(winners[first], v, |&v| graph.id(v));
        }
        let winner = |v: usize| winners[components[v]];
        if let Some(v) = graph.vertices().find(|&v| nodes[v].least != graph.id(winner(v))) {
            let (label, found, least) = (graph.label(v), nodes[v].least, graph.id(winner(v)));
            return Err(format!("vertex {label:?} follows id {found}, but the least is {least}"));
        }
        let leaders = graph.vertices().filter(|&v| winner(v) == v);
        let bound = graph.distances(leaders.clone()).into_iter().flatten().max().unwrap_or(0) + 2;
        if rounds > bound {
            return Err(format!("it took {rounds} rounds, but depth + 2 is {bound}"));
        }
        let count = leaders.count();
        let result = match count {
            1 => format!("one, {:?}, whose id every vertex knows", graph.label(winner(0))),
            _ => format!("{count}, and every vertex knows the least id in its component"),
        };
        Ok(Findings::new()
            .fact("leaders", count)
            .fact("round_bound", bound)
            .line("Leaders", result)
            .line("Time", format!("within the bound of depth + 2 = {bound} rounds")))
    }

    fn advice(&self, _: &Graph, _: &Violation) -> Option<String> {
        Some("A message is one id.".into())
    }

    fn remedies(&self) -> Vec<Remedy> {
        vec![Remedy::Codec(Codec::Fixed, self.max_bits(Codec::Fixed))]
    }
}
