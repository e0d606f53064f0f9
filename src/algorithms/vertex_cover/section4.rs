//! Section 4 of the paper: Algorithm 1 in messages of O(log n) bits.
//!
//! Weights are sent once. After that a request is only the sender's degree, and a reply is `accept`
//! or a whole number t of the replier's vaults. Line numbers are those of Algorithm 1.

use std::mem::take;
use std::sync::Arc;

use super::exact::{Amount, EPSILON_PRIME, Share};
use super::neighbors::Neighbors;
use super::node::{State, Vertex};
use super::rules::Rules;
use super::sentences as say;
use crate::wire::{Code, DecodeError, Payload, Reader, Writer};
use crate::{Anonymous, Fault, Inbox, Next, Outbox};

/// Line 5, with ε′ = ε / (2 + ε). Section 4 halves it: a reply is rounded down by up to one vault,
/// and what the replier then has left must still be within the threshold.
pub(super) fn vault(weight: u128) -> Share {
    EPSILON_PRIME * weight / 2
}

/// A vertex of [`VertexCover`](super::VertexCover).
#[derive(Debug)]
pub struct Section4 {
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
    Weight,
    Requests,
    Replies,
    Status,
}

impl Vertex for Section4 {
    /// Lines 1–4.
    fn new(rules: Arc<Rules>, Anonymous { weight, degree, .. }: Anonymous) -> Self {
        let (remaining, live) = (Amount::of(weight, rules.epsilon), Neighbors::all(degree));
        Self { rules, weight, remaining, live, iterations: 0, in_cover: false, sent: Sent::Nothing }
    }

    /// Line 6: one turn of the loop takes three rounds.
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        match self.sent {
            Sent::Weight => self.hear_weights(inbox, outbox)?,
            Sent::Status => self.hear_statuses(inbox, outbox)?,
            _ => {}
        }
        // Lines 28 and 32–33.
        if self.live.is_empty() {
            return Ok(Next::Halt);
        }
        self.sent = match self.sent {
            Sent::Nothing => self.tell_weight(outbox),
            Sent::Weight | Sent::Status => self.request(outbox),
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

impl Section4 {
    /// Section 4 adds this round, so that every neighbour can work out the vault.
    fn tell_weight(&mut self, outbox: &mut Outbox) -> Sent {
        outbox.put_all(Weight(self.weight), self.rules.weight_code);
        outbox.explain(say::weight_told);
        if self.weight == 0 {
            // Its vault is 0, so it could not count in vaults. Joining costs nothing.
            outbox.explain(say::weightless);
            self.in_cover = true;
            self.live.clear();
        }
        Sent::Weight
    }

    fn hear_weights(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<(), Fault> {
        self.live
            .learn_weights(|port| Ok(inbox.read::<Weight>(port, self.rules.weight_code)?.0))?;
        for neighbor in self.live.iter().filter(|neighbor| neighbor.weight == 0) {
            outbox.explain_port(neighbor.port, say::weightless_neighbor);
            neighbor.mark();
        }
        self.live.drop_marked();
        Ok(())
    }

    /// Lines 10–12: ask each live neighbour for vault / d. Section 4 sends only d.
    fn request(&mut self, outbox: &mut Outbox) -> Sent {
        let degree = self.live.len();
        outbox.put_each(self.live.ports(), Request { degree }, self.rules.degree_code);
        outbox.explain(|| say::request(self.state()));
        self.iterations += 1;
        Sent::Requests
    }

    /// Lines 7 and 17–23: answer the requests in port order, from the bank.
    fn reply(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Sent, Fault> {
        let (rules, own_vault) = (&*self.rules, vault(self.weight));
        let (bank, mut unpaid) = (&mut self.remaining, Amount::default());
        *bank -= own_vault;
        for neighbor in self.live.iter() {
            let Request { degree } = inbox.read(neighbor.port, rules.degree_code)?;
            let request = vault(neighbor.weight) / degree;
            outbox.explain_port(neighbor.port, || say::asked(rules, &request, bank));
            if *bank >= request {
                *bank -= request;
                outbox.put(neighbor.port, Reply::Accept, rules.t_code);
                outbox.conclude(say::accepted);
            } else {
                // Line 20: the budget is the whole bank. Section 4 rounds it down to whole vaults.
                let budget = take(bank);
                let t = budget.floor_div(own_vault);
                unpaid += budget - own_vault.times(t);
                outbox.put(neighbor.port, Reply::Short { t }, rules.t_code);
                outbox.conclude(|| say::rounded(t));
                neighbor.mark();
            }
        }
        self.remaining += unpaid;
        self.remaining += own_vault;
        Ok(Sent::Replies)
    }

    /// Lines 13–16 and 26–27: pay for the replies, and join the cover if little is left.
    fn settle(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Sent, Fault> {
        let (rules, request) = (&*self.rules, vault(self.weight) / self.live.len());
        let mut accepted = 0;
        for neighbor in self.live.iter() {
            match inbox.read(neighbor.port, rules.t_code)? {
                Reply::Accept => accepted += 1,
                Reply::Short { t } => {
                    let paid = vault(neighbor.weight).times(t);
                    outbox.explain_port(neighbor.port, || say::paid_short(rules, &paid));
                    self.remaining -= paid;
                    neighbor.mark();
                }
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

/// w₀ of the sender.
pub(super) struct Weight(pub(super) u128);

impl Payload for Weight {
    type Codes = Code;
    fn kind(&self) -> &str {
        "weight"
    }
    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.number("w", code, self.0);
    }
    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        bits.number(code).map(Self)
    }
}

/// Line 12: it stands for the sender's vault / degree.
pub(super) struct Request {
    pub(super) degree: u32,
}

impl Payload for Request {
    type Codes = Code;
    fn kind(&self) -> &str {
        "degree"
    }
    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.number("d", code, self.degree);
    }
    #[inline(always)]
    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        let degree = bits.number(code)?;
        (degree > 0).then_some(Self { degree }).ok_or(DecodeError::ZeroDenominator)
    }
}

/// Line 21: both ends pay the request, or else t of the sender's vaults.
pub(super) enum Reply {
    Accept,
    Short { t: u64 },
}

impl Payload for Reply {
    type Codes = Code;
    fn kind(&self) -> &str {
        if matches!(self, Self::Accept) { "accept" } else { "short" }
    }
    #[inline(always)]
    fn encode(&self, code: Code, bits: &mut Writer) {
        bits.tag(matches!(self, Self::Accept));
        if let Self::Short { t } = *self {
            bits.number("t", code, t);
        }
    }
    #[inline(always)]
    fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
        Ok(if bits.tag()? { Self::Accept } else { Self::Short { t: bits.number(code)? } })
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
