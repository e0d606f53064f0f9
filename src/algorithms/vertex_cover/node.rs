//! What the emulator and the reports see of a vertex, in either section.

use std::sync::Arc;

use num_rational::BigRational;
use serde::Serialize;

use super::exact::{Amount, EPSILON_PRIME, Share};
use super::neighbors::Neighbors;
use super::queues::Queues;
use super::rules::Rules;
use crate::emulator::{Anonymous, Fault, Inbox, Next, Node, Outbox, Portrait, Value};

/// The node program of one section. It is written as if all vertices started together.
pub(super) trait Vertex: Send + 'static {
    fn new(rules: Arc<Rules>, me: Anonymous) -> Self;

    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault>;

    fn state(&self) -> State<'_>;
}

/// All that a vertex says about itself. The auditor holds it to this.
pub(super) struct State<'a> {
    pub(super) rules: &'a Rules,
    pub(super) weight: u128,
    pub(super) vault: Share,
    pub(super) remaining: &'a Amount,
    pub(super) live: &'a Neighbors,
    pub(super) iterations: u32,
    pub(super) in_cover: bool,
}

/// One vertex of a [`VertexCover`](super::VertexCover) or
/// [`VertexCoverLocal`](super::VertexCoverLocal) run. `V` is [`Section4`](super::Section4) or
/// [`Section3`](super::Section3).
#[derive(Debug)]
pub struct CoverNode<V> {
    vertex: V,
    /// [`Vertex::state`], so that the public methods need no bound on `V`.
    state: fn(&V) -> State<'_>,
    /// Only under staggered starts.
    queues: Option<Box<Queues>>,
}

pub(super) fn node<V: Vertex>(rules: &Arc<Rules>, me: Anonymous) -> CoverNode<V> {
    let queues = me.staggered.then(|| Queues::new(me.degree).into());
    CoverNode { vertex: V::new(Arc::clone(rules), me), state: V::state, queues }
}

impl<V> CoverNode<V> {
    /// Whether the vertex has joined the cover.
    pub fn in_cover(&self) -> bool {
        self.state().in_cover
    }

    /// How many iterations it has begun.
    pub fn iterations(&self) -> u32 {
        self.state().iterations
    }

    /// What is left of its weight, in the user's units. Between a reply and the status that
    /// follows, it has paid for its neighbours' requests and not yet for its own.
    pub fn remaining(&self) -> BigRational {
        let State { rules, remaining, .. } = self.state();
        rules.shown.value(remaining)
    }

    pub(super) fn state(&self) -> State<'_> {
        (self.state)(&self.vertex)
    }
}

impl<V: Vertex> Node for CoverNode<V> {
    /// Under staggered starts, a step waits until every live neighbour has taken the one before.
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let mut inbox = *inbox;
        if let Some(queues) = &mut self.queues {
            queues.receive(&inbox);
            if !queues.is_ready() {
                return Ok(Next::Sleep);
            }
            inbox = queues.inbox(inbox.round());
        }
        let next = self.vertex.step(&inbox, outbox)?;
        if next == Next::Halt && !self.in_cover() {
            outbox.explain(|| "No live neighbour is left, so it halts outside the cover.".into());
        }
        if let Some(queues) = &mut self.queues {
            queues.expect(self.vertex.state().live.ports());
            if next == Next::Continue && !queues.is_ready() {
                return Ok(Next::Sleep);
            }
        }
        Ok(next)
    }

    fn output(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Output {
            in_cover: bool,
            iterations: u32,
            remaining: Value,
        }
        let remaining = self.remaining().into();
        Output { in_cover: self.in_cover(), iterations: self.iterations(), remaining }
    }

    fn portray(&self, portrait: &mut Portrait) {
        let State { rules, weight, vault, in_cover, .. } = self.state();
        let (remaining, vault) = (self.remaining(), rules.shown.value(&vault));
        let bank = (&remaining - &vault).max(BigRational::default());
        portrait.gauge("weight", rules.shown.value(&Amount::of(weight, rules.epsilon)));
        portrait.gauge("remaining", remaining);
        portrait.gauge("bank", bank);
        portrait.gauge("vault", vault);
        portrait.gauge("threshold", rules.shown.value(&(EPSILON_PRIME * weight)));
        if in_cover {
            portrait.mark("cover");
        }
    }
}
