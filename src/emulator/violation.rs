//! A message that broke the budget, or its program's own bound.

use super::{Remedy, Round, Traffic};
use crate::graph::{counted, printable, quoted};
use crate::wire::{BitString, Budget};

/// A message longer than the budget.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The round in which it was sent.
    pub round: Round,
    /// The sender's label.
    pub from: String,
    /// The receiver's label.
    pub to: String,
    /// What the sender called it.
    pub kind: String,
    /// What it says, as [`Message::value`](super::Message::value) gives it.
    pub value: Option<String>,
    /// Its bits.
    pub bits: BitString,
    /// The budget that it broke, in bits.
    pub budget: u64,
    /// The program's [advice](super::Program::advice).
    pub advice: Option<String>,
    /// What would let the run pass: the proven budget first, then the codecs from the best.
    pub remedies: Vec<Remedy>,
    pub(crate) decoded: String,
    /// How the budget comes about.
    pub(crate) arithmetic: String,
}

impl Violation {
    /// The first message of a round that is over this budget.
    pub(crate) fn first(traffic: &Traffic, budget: Budget) -> Option<Self> {
        let graph = traffic.graph;
        let cap = budget.bits(graph.vertex_count()).filter(|&cap| traffic.load().max_bits > cap)?;
        let message = traffic.messages().find(|message| message.length() > cap)?;
        Some(Self {
            round: message.round(),
            from: graph.label(message.from()).into(),
            to: graph.label(message.to()).into(),
            kind: message.kind().into(),
            value: message.value(),
            bits: message.bits().into(),
            budget: cap,
            advice: None,
            remedies: Vec::new(),
            decoded: message.decoded(),
            arithmetic: budget.arithmetic(graph.vertex_count()),
        })
    }
}

/// Names the round's first message that is longer than `proven_max_bits`, if there is one.
pub(crate) fn broken_bound(traffic: &Traffic, proven_max_bits: Option<u64>) -> Option<String> {
    let bound = proven_max_bits.filter(|&bound| traffic.load().max_bits > bound)?;
    let message = traffic.messages().find(|message| message.length() > bound)?;
    let [from, to] = [message.from(), message.to()].map(|end| quoted(traffic.graph.label(end)));
    let decoded: String = message.decoded().chars().take(60).collect();
    Some(format!(
        "the program declares proven_max_bits {bound}, but in round {} the message `{}` from \
         {from} to {to} has {}",
        message.round(),
        printable(&decoded),
        counted(message.length(), "bit"),
    ))
}
