//! The node trait, and what a node may know.

use std::fmt;

use serde::Serialize;

use super::{Inbox, Outbox, Portrait, Remedy, Settings};
use crate::graph::Graph;
use crate::graph::random::Random;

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

/// What an anonymous vertex knows at the start: no label, no index, not even n.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Anonymous {
    /// Its number of ports.
    pub degree: usize,
    /// Its weight, in wire units.
    pub weight: u128,
    /// Whether vertices may [start](super::Settings::starts) in different rounds.
    pub staggered: bool,
}

/// What a vertex with an identity knows at the start.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Identified {
    /// Its place in vertex order, from 0.
    pub id: usize,
    /// The number of vertices.
    pub n: usize,
    /// Its number of ports.
    pub degree: usize,
    /// Its weight, in wire units.
    pub weight: u128,
    /// Whether vertices may [start](super::Settings::starts) in different rounds.
    pub staggered: bool,
    run_seed: u64,
}

impl Identified {
    /// The vertex's own random source, fixed by the run's seed and the id. Each call starts it anew.
    pub fn random(&self) -> Random {
        // Stream 0 shuffles ports.
        Random::new(self.run_seed, self.id as u64 + 1)
    }
}

/// What a program's vertices know at the start: [`Anonymous`] or [`Identified`].
pub trait Knowledge: sealed::Sealed {}

impl Knowledge for Anonymous {}
impl Knowledge for Identified {}

pub(super) mod sealed {
    use super::{Anonymous, Graph, Identified, Settings};

    pub trait Sealed {
        const SEEDED: bool;

        fn of(graph: &Graph, vertex: usize, settings: &Settings) -> Self;
    }

    impl Sealed for Anonymous {
        const SEEDED: bool = false;

        fn of(graph: &Graph, vertex: usize, settings: &Settings) -> Self {
            Self {
                degree: graph.degree(vertex),
                weight: graph.wire_weight(vertex),
                staggered: !settings.starts.is_empty(),
            }
        }
    }

    impl Sealed for Identified {
        const SEEDED: bool = true;

        fn of(graph: &Graph, vertex: usize, settings: &Settings) -> Self {
            Self {
                id: vertex,
                n: graph.vertex_count(),
                degree: graph.degree(vertex),
                weight: graph.wire_weight(vertex),
                staggered: !settings.starts.is_empty(),
                run_seed: settings.seed,
            }
        }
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

    #[allow(dead_code)]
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
