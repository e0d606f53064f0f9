//! Every payment, worked out from the graph, ε and the bits that crossed each edge.
//!
//! The auditor reads no node while the run goes on. A vertex sends at most one step's messages in a
//! round, in a fixed cycle, so counting its steps tells what they are, whenever it started. A reply
//! makes both ends of its edge pay. At the end, each node's own account must match.

use std::mem::replace;
use std::sync::Arc;

use foldhash::HashMap;
use num_rational::BigRational;
use num_traits::Zero;
use prefetch_index::prefetch_index;

use super::exact::{Amount, InUnits, Quantity, Share};
use super::node::{CoverNode, State};
use super::rules::Rules;
use super::{certificate, section3, section4};
use crate::emulator::{Auditor, Batch, Entry, Findings, Payment, Traffic, approximately};
use crate::graph::{Graph, quoted};
use crate::wire::DecodeError;

/// How many replies early a request is fetched into the cache.
const AHEAD: usize = 24;

/// Which messages a run has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Section {
    Three,
    Four,
}

pub(super) struct Audit {
    rules: Arc<Rules>,
    section: Section,
    /// By vertex, its weight less what it has paid.
    left: Vec<Amount>,
    requests: Vec<Request>,
    /// By requester, 0 less the short replies to its open request. Its bank does not feel them yet.
    owed: HashMap<usize, Amount>,
    /// By the lower slot of an edge, 0 less what was paid over it. Empty unless itemized.
    by_edge: Vec<Amount>,
    by_message: Option<Vec<Payment>>,
    /// The first broken rule.
    offence: Option<String>,
}

/// A vertex's open request. Every reply looks one up, so it is kept small.
#[derive(Clone, Copy)]
struct Request {
    /// Its weight, or `u32::MAX` if the graph must be asked.
    weight: u32,
    degree: u32,
    accepted: u32,
    /// Counts from 1 for the first request: 0 is the weight round.
    next_step: u32,
}

/// Why a vertex's messages are not the algorithm's.
struct Offence(&'static str);

impl From<DecodeError> for Offence {
    fn from(_: DecodeError) -> Self {
        Self("sent a message that does not decode")
    }
}

fn require(holds: bool, offence: &'static str) -> Result<(), Offence> {
    holds.then_some(()).ok_or(Offence(offence))
}

impl Audit {
    pub(super) fn new(graph: &Graph, rules: &Arc<Rules>, section: Section) -> Self {
        let weights = || graph.vertices().map(|vertex| graph.wire_weight(vertex));
        let request = |weight: u128| Request {
            weight: weight.try_into().unwrap_or(u32::MAX),
            degree: 0,
            accepted: 0,
            next_step: (section == Section::Three).into(),
        };
        Self {
            rules: Arc::clone(rules),
            section,
            left: weights().map(|weight| Amount::of(weight, rules.epsilon)).collect(),
            requests: weights().map(request).collect(),
            owed: HashMap::default(),
            by_edge: Vec::new(),
            by_message: None,
            offence: None,
        }
    }

    fn read(&mut self, graph: &Graph, batch: &Batch) -> Result<(), (usize, Offence)> {
        let (mut start, mut fetched) = (0, 0);
        for &(v, end) in &batch.senders {
            let (v, end) = (v as usize, end as usize);
            if end + AHEAD > fetched && self.requests[v].next_step % 3 == 2 {
                let first = fetched.max(start);
                fetched = batch.entries.len().min(first + AHEAD).max(end);
                for entry in &batch.entries[first..fetched] {
                    prefetch_index(&self.requests, graph.target(entry.slot as usize));
                }
            }
            let sent = &batch.entries[replace(&mut start, end)..end];
            self.step(graph, v, batch, sent).map_err(|offence| (v, offence))?;
        }
        Ok(())
    }

    /// Reads one step of a vertex.
    #[inline(always)]
    fn step(
        &mut self,
        graph: &Graph,
        v: usize,
        batch: &Batch,
        sent: &[Entry],
    ) -> Result<(), Offence> {
        let (step, rules) = (self.requests[v].next_step, &*self.rules);
        self.requests[v].next_step += 1;
        let is_broadcast = || batch.same_bits(sent);
        match (step, step % 3) {
            (0, _) => {
                let section4::Weight(told) = batch.read(sent[0], rules.weight_code)?;
                require(told == graph.wire_weight(v) && is_broadcast(), "told a false weight")
            }
            (_, 1) => {
                let degree = sent.len() as u32;
                let is_equal_part = if self.section == Section::Four {
                    batch.read::<section4::Request>(sent[0], rules.degree_code)?.degree == degree
                } else {
                    let section3::Request { amount } = batch.read(sent[0], rules.amount_code)?;
                    let part = self.vault(graph, v) / degree;
                    Amount::from(part) == rules.wire.quantity(&amount)
                };
                require(
                    is_equal_part && is_broadcast(),
                    "did not ask for equal parts of its vault",
                )?;
                self.settle(graph, v);
                self.requests[v].degree = degree;
                Ok(())
            }
            (_, 2) => self.replies(graph, v, batch, sent),
            // A status pays nothing. Whether a vertex was right to join shows at the end.
            _ => Ok(()),
        }
    }

    fn replies(
        &mut self,
        graph: &Graph,
        v: usize,
        batch: &Batch,
        mut sent: &[Entry],
    ) -> Result<(), Offence> {
        let vault = self.vault(graph, v);
        self.left[v] -= vault;
        loop {
            if self.section == Section::Four && self.by_edge.is_empty() {
                sent = self.plain_accepts(graph, v, sent);
            }
            let Some(&entry) = sent.split_off_first() else { break };
            self.reply(graph, v, batch, entry)?;
        }
        self.left[v] += vault;
        Ok(())
    }

    /// Books one reply. Meanwhile `left[v]` is the bank of `v`.
    #[inline(never)]
    fn reply(
        &mut self,
        graph: &Graph,
        v: usize,
        batch: &Batch,
        entry: Entry,
    ) -> Result<(), Offence> {
        let (slot, u) = (entry.slot as usize, graph.target(entry.slot as usize));
        let Request { accepted, degree, .. } = self.requests[u];
        require(accepted < degree, "answered a request that was not made")?;
        let request = self.vault(graph, u) / degree;
        match self.section {
            Section::Four => match batch.read(entry, self.rules.t_code)? {
                section4::Reply::Accept => self.accept(graph, v, slot, request),
                section4::Reply::Short { t } => {
                    let paid = self.vault(graph, v).times(t);
                    self.fall_short(graph, v, slot, request, (t > 0).then_some(paid))
                }
            },
            Section::Three => {
                let section3::Reply { amount } = batch.read(entry, self.rules.amount_code)?;
                match self.rules.wire.quantity(&amount) {
                    paid if Amount::from(request) == paid => self.accept(graph, v, slot, request),
                    paid => {
                        self.fall_short(graph, v, slot, request, (!paid.is_zero()).then_some(paid))
                    }
                }
            }
        }
    }

    /// Books the leading `accept`s that machine words settle, and returns the other replies. They
    /// are nearly all of a run, so this loop is kept small.
    #[inline(always)]
    fn plain_accepts<'a>(&mut self, graph: &Graph, v: usize, sent: &'a [Entry]) -> &'a [Entry] {
        let (bank, mut rest) = (&mut self.left[v], sent);
        while let [entry, later @ ..] = rest
            && let Some(section4::Reply::Accept) = entry.packed.read(self.rules.t_code)
            && let request = &mut self.requests[graph.target(entry.slot as usize)]
            && request.accepted < request.degree
            && request.weight < u32::MAX
            && bank.pay_quickly(section4::vault(request.weight.into()) / request.degree)
        {
            request.accepted += 1;
            rest = later;
        }
        rest
    }

    fn accept(
        &mut self,
        graph: &Graph,
        v: usize,
        slot: usize,
        request: Share,
    ) -> Result<(), Offence> {
        require(self.left[v] >= request, "accepted more than its bank held")?;
        self.left[v] -= request;
        self.requests[graph.target(slot)].accepted += 1;
        self.note(graph, slot, request);
        Ok(())
    }

    fn fall_short(
        &mut self,
        graph: &Graph,
        v: usize,
        slot: usize,
        request: Share,
        paid: Option<impl Quantity + InUnits + Clone>,
    ) -> Result<(), Offence> {
        let Some(paid) = paid else {
            self.note(graph, slot, Share::of(0));
            return Ok(());
        };
        require(self.left[v] >= paid, "offered more than its bank held")?;
        require(Amount::from(request) > paid, "offered more than it was asked for")?;
        self.left[v] -= paid.clone();
        *self.owed.entry(graph.target(slot)).or_default() -= paid.clone();
        self.note(graph, slot, paid);
        Ok(())
    }

    /// Itemizes a payment, if anyone asked for that.
    fn note(&mut self, graph: &Graph, slot: usize, paid: impl Quantity + InUnits) {
        if !self.by_edge.is_empty() {
            self.by_message
                .iter_mut()
                .for_each(|all| all.push((slot, self.rules.shown.value(&paid))));
            self.by_edge[slot.min(graph.reverses()[slot] as usize)] -= paid;
        }
    }

    #[inline(always)]
    fn vault(&self, graph: &Graph, vertex: usize) -> Share {
        let weight = match self.requests[vertex].weight {
            u32::MAX => graph.wire_weight(vertex),
            narrow => narrow.into(),
        };
        if self.section == Section::Four {
            section4::vault(weight)
        } else {
            section3::vault(weight)
        }
    }

    /// Pays for a vertex's open request.
    #[inline(always)]
    fn settle(&mut self, graph: &Graph, vertex: usize) {
        let Request { degree, accepted, .. } = self.requests[vertex];
        if accepted < degree
            && let Some(owed) = self.owed.remove(&vertex)
        {
            self.left[vertex] += owed;
        }
        let request = self.vault(graph, vertex) / degree.max(1);
        self.left[vertex] -= request.times(accepted.into());
        self.requests[vertex].accepted = 0;
    }
}

impl<V> Auditor<CoverNode<V>> for Audit {
    fn itemize(&mut self, graph: &Graph, by_message: bool) {
        self.by_edge.resize(graph.slot_count(), Amount::default());
        self.by_message = by_message.then(Vec::new);
    }

    fn round(&mut self, traffic: &Traffic) {
        let graph = traffic.graph;
        self.by_message.iter_mut().for_each(Vec::clear);
        if self.offence.is_none() {
            let read = traffic.batches.iter().try_for_each(|batch| self.read(graph, batch));
            self.offence = read.err().map(|(vertex, Offence(what))| {
                let name = quoted(graph.label(vertex));
                format!("in round {}, vertex {name} {what}", traffic.round())
            });
        }
    }

    fn payments(&self) -> &[Payment] {
        self.by_message.as_deref().unwrap_or_default()
    }

    fn paid(&self, graph: &Graph, slot: usize) -> Option<BigRational> {
        let edge = self.by_edge.get(slot.min(graph.reverses()[slot] as usize))?;
        self.offence.is_none().then(|| -self.rules.shown.value(edge))
    }

    fn verdict(&mut self, graph: &Graph, nodes: &[CoverNode<V>]) -> Result<Findings, String> {
        self.offence.clone().map_or(Ok(()), Err)?;
        graph.vertices().for_each(|vertex| self.settle(graph, vertex));
        self.owed.drain().for_each(|(vertex, owed)| self.left[vertex] += owed);
        for (vertex, node) in nodes.iter().enumerate() {
            let (State { remaining, iterations, .. }, left) = (node.state(), &self.left[vertex]);
            let name = || quoted(graph.label(vertex));
            if !remaining.equals(left) {
                let [claimed, left] =
                    [remaining, left].map(|it| approximately(&self.rules.shown.value(it)));
                let name = name();
                return Err(format!(
                    "vertex {name} reports {claimed} left, but the messages on its edges leave {left}"
                ));
            }
            let requests = (self.requests[vertex].next_step + 1) / 3;
            if iterations != requests {
                let name = name();
                return Err(format!(
                    "vertex {name} reports {iterations} iterations, but took {requests}"
                ));
            }
        }
        certificate::check(graph, &self.rules, nodes, |vertex| &self.left[vertex])
    }
}
