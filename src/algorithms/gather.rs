//! The LOCAL habit: send all that you know, until you know it all.

use serde::Serialize;

use crate::wire::{BitString, Code, Codec, DecodeError, EncodeError, Payload, Reader, Writer};
use crate::{About, BigRational, Fault, Findings, Graph, Identified, Inbox, Next, Node, Outbox};
use crate::{Ids, Portrait, Program, Remedy, Settings, Value, Violation};

const MAX_VERTICES: usize = 2_000;
const MAX_EDGES: usize = 20_000;

/// Every vertex learns its whole component in at most diameter + 2 rounds, with messages as long as
/// the graph. It is here to be caught by the budget; [`Apsp`](super::Apsp) is the fix.
///
/// The output is the list of edges, as pairs of ids. A finished run has the [facts](Findings::get)
/// `diameter` and `round_bound`. More than 2,000 vertices or 20,000 edges are refused.
#[derive(Clone, Debug)]
pub struct Gather {
    codec: Codec,
}

impl Gather {
    /// The program, for any graph.
    pub fn new(codec: Codec) -> Self {
        Self { codec }
    }
}

/// The sender's id, in round 1.
struct Hello {
    id: u16,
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

/// The adjacency lists that the sender knows, each as its vertex, its length and its entries.
struct Known {
    lists: usize,
    adjacency: BitString,
}

impl Payload for Known {
    type Codes = Code;

    fn kind(&self) -> &str {
        "known"
    }

    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.number("lists", code, self.lists);
        bits.bits("adjacency", &self.adjacency);
    }

    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        Ok(Self { lists: bits.number(code)?, adjacency: bits.bits(bits.remaining())? })
    }
}

/// A vertex of [`Gather`].
#[derive(Debug)]
pub struct GatherNode {
    code: Code,
    id: usize,
    /// By id, the neighbours of each vertex whose list has come this far.
    lists: Vec<Option<Box<[u16]>>>,
}

impl GatherNode {
    fn known(&self) -> impl Iterator<Item = (usize, &[u16])> {
        self.lists.iter().enumerate().filter_map(|(id, list)| Some((id, list.as_deref()?)))
    }

    fn write_lists(&self) -> Result<BitString, EncodeError> {
        let mut bits = Writer::new();
        for (id, list) in self.known() {
            bits.number("id", self.code, id);
            bits.number("degree", self.code, list.len());
            list.iter().for_each(|&neighbor| bits.number("neighbour", self.code, neighbor));
        }
        bits.into_bits()
    }

    fn read_lists(&mut self, lists: usize, bits: &mut Reader) -> Result<(), DecodeError> {
        let mut list = Vec::new();
        for _ in 0..lists {
            let id: usize = bits.number(self.code)?;
            list.clear();
            for _ in 0..bits.number::<usize>(self.code)? {
                list.push(bits.number(self.code)?);
            }
            let place = self.lists.get_mut(id).ok_or(DecodeError::TooLarge)?;
            place.get_or_insert_with(|| list[..].into());
        }
        Ok(())
    }
}

impl Node for GatherNode {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let (code, id) = (self.code, self.id);
        if inbox.round().get() == 1 && inbox.ports().len() > 0 {
            outbox.explain(|| format!("It tells its neighbours its id, {id}."));
            outbox.put_all(Hello { id: id as u16 }, code);
            return Ok(Next::Continue);
        }
        if self.lists[id].is_none() {
            let neighbors = inbox.messages().map(|message| Ok(message.read::<Hello>(code)?.id));
            let mut list: Box<[u16]> = neighbors.collect::<Result<_, Fault>>()?;
            list.sort_unstable();
            self.lists[id] = Some(list);
        } else {
            for message in inbox.messages() {
                let Known { lists, adjacency } = message.read(code)?;
                let read = Reader::decode(&adjacency, |bits| self.read_lists(lists, bits));
                read.map_err(|error| Fault::on_port(message.port(), error))?;
            }
        }
        let (count, adjacency) = (self.known().count(), self.write_lists().map_err(Fault::new)?);
        outbox.put_all(Known { lists: count, adjacency }, code);
        // The neighbours are at most one step behind, so this last message completes them too.
        let has_list = |&id: &u16| matches!(self.lists.get(usize::from(id)), Some(Some(_)));
        let is_whole = self.known().all(|(_, list)| list.iter().all(has_list));
        outbox.explain(|| {
            let all = if is_whole { "That is its whole component" } else { "Some are missing" };
            let n = self.lists.len();
            format!("It sends all the adjacency lists that it has, {count} of {n}. {all}.")
        });
        Ok(if is_whole { Next::Halt } else { Next::Continue })
    }

    fn output(&self) -> impl Serialize {
        let arcs = self.known().flat_map(|(u, list)| list.iter().map(move |&v| (u, v.into())));
        arcs.filter(|(u, v)| u < v).collect::<Vec<(usize, usize)>>()
    }

    fn portray(&self, portrait: &mut Portrait) {
        portrait.gauge("lists known", BigRational::from_integer(self.known().count().into()));
        portrait.gauge("n", BigRational::from_integer(self.lists.len().into()));
    }
}

impl Program for Gather {
    type Knows = Identified;
    type Node = GatherNode;

    fn about(&self) -> About {
        About::new("gather")
            .with_parameter("codec", self.codec)
            .with_proven_max_bits(None)
            .with_figure("diameter", Value::NULL)
            .with_figure("round_bound", Value::NULL)
            .with_time_bound("rounds", "round_bound")
    }

    fn node(&self, me: Identified) -> GatherNode {
        GatherNode { code: self.codec.code(me.n as u128), id: me.id, lists: vec![None; me.n] }
    }

    fn admit(&self, graph: &Graph, settings: &Settings) -> Result<(), String> {
        let (n, m) = (graph.vertex_count(), graph.edge_count());
        if n > MAX_VERTICES || m > MAX_EDGES {
            return Err(format!(
                "gather keeps a copy of the graph at every vertex and is limited to 2,000 vertices \
                 and 20,000 edges, but the graph has {n} and {m}"
            ));
        }
        match graph.ids() {
            Ids::Order if settings.starts.is_empty() => Ok(()),
            Ids::Order => {
                Err("gather takes no staggered start: all tell their ids in round 1".into())
            }
            _ => Err("gather needs the ids 0 to n − 1 in order".into()),
        }
    }

    fn check(&self, graph: &Graph, nodes: &[GatherNode], rounds: u32) -> Result<Findings, String> {
        let sorted = |v| {
            let mut list: Box<[u16]> = graph.neighbors(v).map(|id| id as u16).collect();
            list.sort_unstable();
            list
        };
        let lists: Vec<_> = graph.vertices().map(sorted).collect();
        let mut diameter = 0;
        for (v, node) in nodes.iter().enumerate() {
            let distances = graph.distances([v]);
            let truth = distances.iter().zip(&lists).map(|(distance, list)| distance.map(|_| list));
            if !truth.eq(node.lists.iter().map(Option::as_ref)) {
                return Err(format!("vertex {:?} has learnt the wrong graph", graph.label(v)));
            }
            diameter = distances.into_iter().flatten().fold(diameter, u32::max);
        }
        let bound = diameter + 2;
        if rounds > bound {
            return Err(format!("it took {rounds} rounds, but diameter + 2 is {bound}"));
        }
        Ok(Findings::new()
            .fact("diameter", diameter)
            .fact("round_bound", bound)
            .line("Graph", "every vertex knows every edge of its component")
            .line("Time", format!("within the bound of diameter + 2 = {bound} rounds")))
    }

    fn advice(&self, _: &Graph, _: &Violation) -> Option<String> {
        let advice = "gather sends all that a vertex knows, which grows to the whole graph, so no \
            budget of O(log n) bits can hold it. If distances are what you need, apsp sends \
            one at a time.";
        Some(advice.into())
    }

    fn remedies(&self) -> Vec<Remedy> {
        vec![Remedy::Algorithm("apsp")]
    }
}
