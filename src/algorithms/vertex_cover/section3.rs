//! Section 3 of the paper: Algorithm 1 as it stands, for the LOCAL model.
//!
//! Amounts travel as fractions, which can outgrow any O(log n) budget. Line numbers are those of
//! Algorithm 1.

use std::mem::take;
use std::sync::Arc;

use super::exact::{Amount, EPSILON_PRIME, Share};
use super::neighbors::Neighbors;
use super::node::{State, Vertex};
use super::rules::Rules;
use super::sentences as say;
use crate::wire::{Code, DecodeError, Payload, Reader, Writer};
use crate::{Anonymous, BigRational, Fault, Inbox, Next, Outbox};

/// Line 5, with ε′ = ε / (2 + ε).
pub(super) fn vault(weight: u128) -> Share {
    EPSILON_PRIME * weight
}

/// A vertex of [`VertexCoverLocal`](super::VertexCoverLocal).
#[derive(Debug)]
pub struct Section3 {
    /// ε and the codes, which every vertex knows.
    rules: Arc<Rules>,
    /// w₀(v).
    weight: u128,
    /// wᵢ(v).
    remaining: Amount,
    /// Nᵢ(v), whose size is dᵢ(v).
    live: Neighbors,
    /// i.
    iterations: u32,
    in_cover: bool,
    sent: Sent,
}

/// What the vertex sent last, and so what it hears next from each live neighbour.
#[derive(Clone, Copy, Debug)]
enum Sent {
    Nothing,
    Requests,
    Replies,
    Status,
}

impl Vertex for Section3 {
    /// Lines 1–4.
    fn new(rules: Arc<Rules>, Anonymous { weight, degree, .. }: Anonymous) -> Self {
        let (remaining, live) = (Amount::of(weight, rules.epsilon), Neighbors::all(degree));
        Self { rules, weight, remaining, live, iterations: 0, in_cover: false, sent: Sent::Nothing }
    }

    /// Line 6: one turn of the loop takes three rounds.
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        if let Sent::Status = self.sent {
            self.hear_statuses(inbox, outbox)?;
        }
        // Lines 28 and 32–33.
        if self.live.is_empty() {
            return Ok(Next::Halt);
        }
        self.sent = match self.sent {
            Sent::Nothing | Sent::Status => self.request(outbox),
            Sent::Requests => self.reply(inbox, outbox)?,
            Sent::Replies => self.settle(inbox, outbox)?,
        };
        Ok(Next::Continue)
    }

    fn state(&self) -> State<'_> {
        let Self { ref rules, weight, ref remaining, ref live, iterations, in_cover, .. } = *self;
        State { rules, weight, vault: vault(weight), remaining, live, iterations, in_cover }
    }
}

impl Section3 {
    /// Lines 10–12: ask each live neighbour for vault / d.
    fn request(&mut self, outbox: &mut Outbox) -> Sent {
        let amount = self.rules.wire.value(&(vault(self.weight) / self.live.len()));
        outbox.put_each(self.live.ports(), Request { amount }, self.rules.amount_code);
        outbox.explain(|| say::request(self.state()));
        self.iterations += 1;
        Sent::Requests
    }

    /// Lines 7 and 17–23: answer the requests in port order, from the bank.
    fn reply(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Sent, Fault> {
        let (rules, own_vault) = (&*self.rules, vault(self.weight));
        let bank = &mut self.remaining;
        *bank -= own_vault;
        for neighbor in self.live.iter() {
            let Request { amount } = inbox.read(neighbor.port, rules.amount_code)?;
            let request = rules.wire.quantity(&amount);
            outbox.explain_port(neighbor.port, || say::asked(rules, &request, bank));
            if *bank >= request {
                *bank -= request;
                outbox.put(neighbor.port, Reply { amount }, rules.amount_code);
                outbox.conclude(say::accepted);
            } else {
                // Line 20: the budget is the whole bank.
                let amount = rules.wire.value(&take(bank));
                outbox.put(neighbor.port, Reply { amount }, rules.amount_code);
                outbox.conclude(say::granted);
                neighbor.mark();
            }
        }
        self.remaining += own_vault;
        Ok(Sent::Replies)
    }

    /// Lines 13–16 and 26–27: pay for the replies, and join the cover if little is left.
    fn settle(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Sent, Fault> {
        let (rules, request) = (&*self.rules, vault(self.weight) / self.live.len());
        let mut accepted = 0;
        for neighbor in self.live.iter() {
            let Reply { amount } = inbox.read(neighbor.port, rules.amount_code)?;
            let paid = rules.wire.quantity(&amount);
            if Amount::from(request) <= paid {
                accepted += 1;
            } else {
                outbox.explain_port(neighbor.port, || say::paid_short(rules, &paid));
                self.remaining -= paid;
                neighbor.mark();
            }
        }
        self.remaining -= request.times(accepted);
        // Line 16, at both ends: whoever replied short is in the cover, and both know it.
        self.live.drop_marked();

        self.in_cover = self.remaining <= EPSILON_PRIME * self.weight;
        outbox.explain(|| say::settled(self.state(), accepted, request));
        outbox.put_each(self.live.ports(), Status { in_cover: self.in_cover }, ());
        if self.in_cover {
            self.live.clear();
        }
        Ok(Sent::Status)
    }

    /// Lines 29–31: drop the neighbours that have joined the cover.
    fn hear_statuses(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<(), Fault> {
        for neighbor in self.live.iter() {
            if let Status { in_cover: true } = inbox.read(neighbor.port, ())? {
                outbox.explain_port(neighbor.port, say::joined);
                neighbor.mark();
            }
        }
        self.live.drop_marked();
        Ok(())
    }
}

/// Line 12: the sender's vault / degree.
pub(super) struct Request {
    pub(super) amount: BigRational,
}

impl Payload for Request {
    type Codes = Code;
    fn kind(&self) -> &str {
        "request"
    }
    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.fraction("amount", code, &self.amount);
    }
    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        bits.fraction(code).map(|amount| Self { amount })
    }
}

/// Line 21: both ends pay this budget.
pub(super) struct Reply {
    pub(super) amount: BigRational,
}

impl Payload for Reply {
    type Codes = Code;
    fn kind(&self) -> &str {
        "grant"
    }
    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.fraction("amount", code, &self.amount);
    }
    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        bits.fraction(code).map(|amount| Self { amount })
    }
}

/// Line 27. A vertex that stays says so too, since a late neighbour cannot tell silence from delay.
struct Status {
    in_cover: bool,
}

impl Payload for Status {
    type Codes = ();
    fn kind(&self) -> &str {
        if self.in_cover { "cover" } else { "stay" }
    }
    fn encode(&self, (): (), bits: &mut Writer) {
        bits.tag(self.in_cover);
    }
    fn decode((): (), bits: &mut Reader) -> Result<Self, DecodeError> {
        bits.tag().map(|in_cover| Self { in_cover })
    }
}
