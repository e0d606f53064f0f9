//! The node trait.

use std::fmt;

use serde::Serialize;

use super::{Inbox, Outbox, Portrait, Remedy};

/// The state and behaviour of one vertex.
///
/// A node is `'static` and is handed nothing but its mail, so it cannot borrow the graph or
/// another vertex. All that it learns about them it decodes from bits.
pub trait Node: Send + 'static {
    /// Takes one round: reads what was sent to this vertex in the round before, and sends.
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault>;

    /// The vertex's result, as it appears in transcripts and in the `vertices` view.
    fn output(&self) -> impl Serialize;

    /// Describes the vertex's present state, for the page and for `--explain`.
    fn portray(&self, portrait: &mut Portrait) {
        let _ = portrait;
    }
}

/// What a vertex does after a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Next {
    /// Steps again in the next round.
    Continue,
    /// Steps again in the round after a message reaches it, and costs nothing until then.
    /// A run ends when nothing is in flight and every vertex is asleep or halted.
    Sleep,
    /// Never steps again. If this step sent nothing, the vertex halted in the round before.
    Halt,
}

/// One of a vertex's links, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Port(pub(super) u32);

impl Port {
    /// The port with this number. Sending on a port that the vertex lacks fails the run.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index.try_into().unwrap_or(u32::MAX))
    }

    /// The port's number.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Why a vertex cannot go on. The emulator adds the vertex and the round.
#[derive(Clone, Debug)]
pub struct Fault(Box<(Option<Port>, String, Option<Remedy>)>);

impl Fault {
    /// A fault with this cause.
    #[cold]
    pub fn new(cause: impl fmt::Display) -> Self {
        Self(Box::new((None, cause.to_string(), None)))
    }

    /// A fault on one port. The report names the neighbour behind it.
    #[cold]
    pub fn on_port(port: Port, cause: impl fmt::Display) -> Self {
        Self(Box::new((Some(port), cause.to_string(), None)))
    }

    pub(crate) fn with_remedy(mut self, remedy: Option<Remedy>) -> Self {
        self.0.2 = remedy;
        self
    }

    #[cold]
    pub(crate) fn silence(port: Port) -> Self {
        Self::on_port(port, "a message was due, but none came")
    }

    pub(super) fn into_parts(self) -> (Option<Port>, String, Option<Remedy>) {
        *self.0
    }
}
