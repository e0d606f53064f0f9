//! Borůvka's algorithm: each fragment of the forest adds its lightest outgoing edge, again and again.
//!
//! A fragment is a tree with a leader, and at first a single vertex. A phase has three parts:
//!
//! 1. `begin_phase`: the leader's id spreads down the tree, and to its neighbours.
//! 2. `collect`: the lightest outgoing edge is reported up to the leader.
//! 3. `merge_or_finish`: the fragment hangs itself on that edge, so fragments at least double.
//!
//! No clock ends a phase. A vertex sleeps until it has heard what it needs, and early mail waits.

use std::collections::VecDeque;

use serde::Serialize;

use crate::wire::{Code, Codec, DecodeError, Payload, Reader, Writer};
use crate::{About, BigRational, EdgeWeights, Fault, Findings, Graph, Identified, Inbox, Next};
use crate::{Node, Outbox, Port, Portrait, Program, Value, Violation};

/// A minimum spanning forest, in at most 3n·(⌊log₂ n⌋ + 1) rounds. Ids break ties between weights.
///
/// The longest message is an edge. With its weight in the delta code and its ids in a fixed width,
/// it keeps the default budget for weights up to n² and ids below n.
///
/// The output is the list of a vertex's ports in the forest. A finished run has the
/// [facts](Findings::get) `forest_edges`, `forest_weight` and `round_bound`.
#[derive(Clone, Debug)]
pub struct Mst {
    id_code: Code,
    max_bits: u64,
}

impl Mst {
    /// The algorithm on this graph, whose ids give the width of an id.
    pub fn new(graph: &Graph) -> Self {
        let id_code = Codec::Fixed.code(graph.id_bound().saturating_sub(1).into());
        let heaviest = edges(graph).map(|(edge, ..)| edge.weight).max().unwrap_or(0);
        Self { id_code, max_bits: 2 + Code::Delta.length(heaviest) + 2 * id_code.length(0) }
    }
}

/// An edge as both its ends name it. No two compare equal, so the minimum forest is unique.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    weight: u128,
    low: usize,
    high: usize,
}

impl Edge {
    fn new(weight: u128, u: usize, v: usize) -> Self {
        Self { weight, low: u.min(v), high: u.max(v) }
    }
}

#[derive(Clone, Copy, Debug)]
enum Message {
    /// A phase begins, and this is the id of the sender's leader.
    Fragment(usize),
    /// To the parent: the lightest edge that leaves the fragment from the sender's subtree.
    Report(Option<Edge>),
    /// To the child whose edge was the lightest, which becomes the sender's parent.
    Reroot,
    /// Over that edge, which joins the forest.
    Connect,
    /// To the children: no edge leaves the fragment.
    Done,
}

impl Payload for Message {
    type Codes = Code;

    fn kind(&self) -> &str {
        match self {
            Self::Fragment(_) => "fragment",
            Self::Report(_) => "report",
            Self::Reroot => "reroot",
            Self::Connect => "connect",
            Self::Done => "done",
        }
    }

    fn encode(&self, id_code: Code, bits: &mut Writer) {
        let mut tag = |tag: &str| tag.bytes().for_each(|bit| bits.tag(bit == b'1'));
        match *self {
            Self::Fragment(leader) => {
                tag("0");
                bits.number("leader", id_code, leader);
            }
            Self::Report(Some(edge)) => {
                tag("10");
                bits.number("weight", Code::Delta, edge.weight);
                bits.number("low", id_code, edge.low);
                bits.number("high", id_code, edge.high);
            }
            Self::Report(None) => tag("1100"),
            Self::Reroot => tag("1101"),
            Self::Connect => tag("1110"),
            Self::Done => tag("1111"),
        }
    }

    fn decode(id_code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        Ok(if !bits.tag()? {
            Self::Fragment(bits.number(id_code)?)
        } else if !bits.tag()? {
            let weight = bits.number(Code::Delta)?;
            Self::Report(Some(Edge::new(weight, bits.number(id_code)?, bits.number(id_code)?)))
        } else {
            let last = [Self::Report(None), Self::Reroot, Self::Connect, Self::Done];
            last[bits.number::<usize>(Code::Fixed(2))?]
        })
    }
}

/// A vertex of [`Mst`].
#[derive(Debug)]
pub struct MstNode {
    me: Identified,
    id_code: Code,
    links: Vec<Link>,
    stage: Stage,
    leader: usize,
    parent: Option<Port>,
    /// The lightest outgoing edge that it has heard of in this phase, and the way there.
    lightest: Option<(Edge, Port)>,
}

/// What a vertex knows of the edge at one port.
#[derive(Debug)]
struct Link {
    weight: u128,
    /// The neighbour's id, which is its leader's in the first phase.
    id: Option<usize>,
    role: Role,
    /// A neighbour is at most one phase ahead, so at most two messages wait.
    mail: VecDeque<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Undecided,
    InForest,
    /// Both ends are in one fragment, so it would close a cycle.
    Rejected,
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    Start,
    /// It has heard from the ports below this one.
    Collect(usize),
    Follow(Port),
}

impl Node for MstNode {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        for message in inbox.messages() {
            self.links[message.port().index()].mail.push_back(message.read(self.id_code)?);
        }
        match self.stage {
            Stage::Start => self.begin_phase(self.me.id, outbox),
            Stage::Collect(heard) => self.collect(heard, outbox),
            Stage::Follow(parent) => self.follow(parent, outbox),
        }
    }

    fn output(&self) -> impl Serialize {
        self.forest_ports().map(Port::index).collect::<Vec<_>>()
    }

    fn portray(&self, portrait: &mut Portrait) {
        portrait.gauge("fragment", BigRational::from_integer(self.leader.into()));
        if self.parent.is_none() {
            portrait.mark("leader");
        }
    }
}

impl MstNode {
    /// Names the leader to the children, and to the neighbours that may be in other fragments.
    fn begin_phase(&mut self, leader: usize, outbox: &mut Outbox) -> Result<Next, Fault> {
        (self.leader, self.lightest, self.stage) = (leader, None, Stage::Collect(0));
        outbox.explain(|| format!("It begins a phase in the fragment of id {leader}."));
        if self.active_ports(0).next().is_none() {
            return self.collect(0, outbox);
        }
        outbox.put_each(self.active_ports(0), Message::Fragment(leader), self.id_code);
        Ok(Next::Continue)
    }

    /// Hears from each of those in turn. Then it reports the lightest edge, or as leader takes it.
    fn collect(&mut self, mut heard: usize, outbox: &mut Outbox) -> Result<Next, Fault> {
        while let Some(port) = { self.active_ports(heard).next() } {
            let link = &mut self.links[port.index()];
            let edge = match link.mail.pop_front() {
                None => {
                    self.stage = Stage::Collect(port.index());
                    return Ok(Next::Sleep);
                }
                Some(Message::Connect) => {
                    outbox.explain_port(port, || "has connected, and is now its child.".into());
                    link.role = Role::InForest;
                    continue;
                }
                Some(Message::Fragment(leader)) if leader == self.leader => {
                    outbox.explain_port(port, || "is in the same fragment.".into());
                    link.role = Role::Rejected;
                    None
                }
                Some(Message::Fragment(leader)) => {
                    Some(Edge::new(link.weight, self.me.id, *link.id.get_or_insert(leader)))
                }
                Some(Message::Report(edge)) => edge,
                Some(_) => return Err(Fault::on_port(port, "a child sent a parent's message")),
            };
            self.lightest = self.lightest.into_iter().chain(edge.map(|edge| (edge, port))).min();
            heard = port.index() + 1;
        }
        let edge = self.lightest.map(|(edge, _)| edge);
        outbox.explain(|| match edge.map(|edge| edge.weight) {
            Some(weight) => format!("The lightest outgoing edge of its subtree weighs {weight}."),
            None => "Its subtree has no outgoing edge.".into(),
        });
        Ok(match self.parent {
            Some(parent) => self.tell_parent(parent, Message::Report(edge), outbox),
            None => self.merge_or_finish(outbox),
        })
    }

    /// Acts on the parent's next message.
    fn follow(&mut self, parent: Port, outbox: &mut Outbox) -> Result<Next, Fault> {
        let link = &mut self.links[parent.index()];
        match link.mail.pop_front() {
            None => Ok(Next::Sleep),
            Some(Message::Fragment(leader)) => self.begin_phase(leader, outbox),
            // What it has reported tells the two apart: an edge, or none.
            Some(Message::Reroot | Message::Done) => Ok(self.merge_or_finish(outbox)),
            // In each new fragment, just one edge was chosen from both sides. Its lower end leads.
            Some(Message::Connect) if Some(self.me.id) < link.id => {
                outbox.explain_port(parent, || "chose the same edge, with a greater id.".into());
                self.parent = None;
                self.begin_phase(self.me.id, outbox)
            }
            Some(Message::Connect) => self.follow(parent, outbox),
            Some(Message::Report(_)) => Err(Fault::on_port(parent, "a parent sent a report")),
        }
    }

    /// Moves the root towards the lightest edge and over it, or halts if there is none.
    fn merge_or_finish(&mut self, outbox: &mut Outbox) -> Next {
        let Some((_, port)) = self.lightest else {
            outbox.explain(|| "The fragment spans its component.".into());
            outbox.put_each(self.active_ports(0), Message::Done, self.id_code);
            return Next::Halt;
        };
        outbox.explain_port(port, || "is the way to the lightest edge, and its new parent.".into());
        let role = std::mem::replace(&mut self.links[port.index()].role, Role::InForest);
        let message = if role == Role::InForest { Message::Reroot } else { Message::Connect };
        self.tell_parent(port, message, outbox)
    }

    fn tell_parent(&mut self, parent: Port, message: Message, outbox: &mut Outbox) -> Next {
        (self.parent, self.stage) = (Some(parent), Stage::Follow(parent));
        outbox.put(parent, message, self.id_code);
        Next::Continue
    }

    /// The ports of its children and its undecided edges, from this one on.
    fn active_ports(&self, first: usize) -> impl Iterator<Item = Port> + Clone {
        let ports =
            (first..self.links.len()).filter(|&port| self.links[port].role != Role::Rejected);
        ports.map(Port::new).filter(|&port| Some(port) != self.parent)
    }

    fn forest_ports(&self) -> impl Iterator<Item = Port> {
        (0..self.links.len()).filter(|&port| self.links[port].role == Role::InForest).map(Port::new)
    }
}

impl Program for Mst {
    type Knows = (Identified, EdgeWeights);
    type Node = MstNode;

    fn about(&self) -> About {
        About::new("mst")
            .with_proven_max_bits(Some(self.max_bits))
            .with_figure("forest_edges", Value::NULL)
            .with_figure("forest_weight", Value::NULL)
            .with_figure("round_bound", Value::NULL)
            .with_time_bound("rounds", "round_bound")
    }

    fn node(&self, (me, EdgeWeights(weights)): Self::Knows) -> MstNode {
        let link = |weight| Link { weight, id: None, role: Role::Undecided, mail: VecDeque::new() };
        MstNode {
            me,
            id_code: self.id_code,
            links: weights.into_iter().map(link).collect(),
            stage: Stage::Start,
            leader: me.id,
            parent: None,
            lightest: None,
        }
    }

    fn check(&self, graph: &Graph, nodes: &[MstNode], rounds: u32) -> Result<Findings, String> {
        let forest = kruskal(graph);
        for (v, node) in nodes.iter().enumerate() {
            let is_in = |port: &usize| forest.binary_search(&edge_at(graph, v, *port).0).is_ok();
            if !node.forest_ports().map(Port::index).eq((0..graph.degree(v)).filter(is_in)) {
                let label = graph.label(v);
                return Err(format!("vertex {label:?} has other edges than the minimum forest"));
            }
        }
        let weight = forest.iter().map(|edge| BigRational::from_integer(edge.weight.into()));
        let weight = weight.sum::<BigRational>() / graph.edge_scale();
        let (size, n) = (forest.len(), nodes.len() as u64);
        let plural = if size == 1 { "" } else { "s" };
        let findings = Findings::new()
            .line("Forest", format!("{size} edge{plural} of weight {weight}, the least possible"))
            .fact("forest_edges", size)
            .fact("forest_weight", weight);
        // A phase goes down, up and along a tree. A late start can delay it without limit.
        let bound = 3 * n * u64::from(n.max(1).ilog2() + 1);
        if nodes.iter().any(|node| node.me.staggered) {
            return Ok(findings.fact("round_bound", Value::NULL));
        } else if u64::from(rounds) > bound {
            return Err(format!("it took {rounds} rounds, but 3n·(⌊log₂ n⌋ + 1) is {bound}"));
        }
        let time = format!("within the bound of 3n·(⌊log₂ n⌋ + 1) = {bound} rounds");
        Ok(findings.fact("round_bound", bound).line("Time", time))
    }

    fn advice(&self, _: &Graph, _: &Violation) -> Option<String> {
        Some("A report holds an edge's weight and two ids.".into())
    }
}

/// The edge at a vertex's port, and its two ends.
fn edge_at(graph: &Graph, v: usize, port: usize) -> (Edge, usize, usize) {
    let u = graph.neighbor(v, port).unwrap_or(v);
    (Edge::new(graph.wire_edge_weight(v, port), graph.id(v), graph.id(u)), v, u)
}

fn edges(graph: &Graph) -> impl Iterator<Item = (Edge, usize, usize)> {
    let of = move |v| (0..graph.degree(v)).map(move |port| edge_at(graph, v, port));
    graph.vertices().flat_map(of).filter(|(_, v, u)| v < u)
}

/// The minimum spanning forest, from its lightest edge to its heaviest.
fn kruskal(graph: &Graph) -> Vec<Edge> {
    let (mut edges, mut parents) = (Vec::from_iter(edges(graph)), Vec::from_iter(graph.vertices()));
    edges.sort_unstable();
    edges.retain(|&(_, v, u)| {
        let [v, u] = [v, u].map(|mut end| {
            while parents[end] != end {
                parents[end] = parents[parents[end]];
                end = parents[end];
            }
            end
        });
        parents[v.max(u)] = v.min(u);
        v != u
    });
    edges.into_iter().map(|(edge, ..)| edge).collect()
}
