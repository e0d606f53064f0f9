//! What a vertex is told at the start. A program asks for it by type, and can reach nothing else.

use super::{Setup, Value};
use crate::graph::random::Random;
use sealed::{Briefing, Sealed};

/// What a program's vertices know at the start: [`Anonymous`] or [`Identified`], alone or in a
/// tuple with any of [`MaxDegree`], [`IsRoot`], [`Input`] and [`EdgeWeights`].
///
/// One of those four in an `Option` is told only if the run's [`Settings`](super::Settings) or
/// its graph give it.
pub trait Knowledge: Sealed {}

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
    /// Its place in vertex order, from 0, unless the graph has [other ids](crate::Graph::with_ids).
    pub id: usize,
    /// What every id is below.
    pub id_bound: u64,
    /// The number of vertices.
    pub n: usize,
    /// Its number of ports.
    pub degree: usize,
    /// Its weight, in wire units.
    pub weight: u128,
    /// Whether vertices may [start](super::Settings::starts) in different rounds.
    pub staggered: bool,
    pub(crate) place: usize,
    run_seed: u64,
}

impl Identified {
    /// The vertex's own random source, fixed by the run's seed and by its place in vertex order,
    /// whatever its id. Each call starts it anew.
    pub fn random(&self) -> Random {
        // Stream 0 shuffles ports.
        Random::new(self.run_seed, self.place as u64 + 1)
    }
}

/// Δ, the greatest degree in the graph.
#[derive(Clone, Copy, Debug)]
pub struct MaxDegree(pub usize);

/// Whether the vertex is a [root](Setup::roots).
#[derive(Clone, Copy, Debug)]
pub struct IsRoot(pub bool);

/// The vertex's [input](super::Settings::inputs), or null.
#[derive(Clone, Debug)]
pub struct Input(pub Value);

/// The weight of the edge at each port, in wire units. In a graph without any, each is 1.
#[derive(Clone, Debug)]
pub struct EdgeWeights(pub Vec<u128>);

/// The facts that a type can hold, a bit each.
pub(crate) mod fact {
    pub(crate) const ID: u8 = 1;
    pub(crate) const MAX_DEGREE: u8 = 2;
    pub(crate) const IS_ROOT: u8 = 4;
    pub(crate) const INPUT: u8 = 8;
    pub(crate) const EDGE_WEIGHTS: u8 = 16;
}

pub(crate) mod sealed {
    use super::{Setup, fact};

    pub trait Sealed {
        /// The facts that it can hold.
        const READS: u8;
        /// Those of them that it holds in every run.
        const NEEDS: u8 = Self::READS;

        fn of(briefing: &Briefing, vertex: usize) -> Self;
    }

    pub trait Extra: Sealed {}

    /// The facts of a run, worked out once for all vertices.
    pub struct Briefing<'a> {
        pub(super) setup: &'a Setup<'a>,
        pub(super) given: u8,
        pub(super) max_degree: usize,
        pub(super) roots: Vec<bool>,
    }

    impl<'a> Briefing<'a> {
        pub(crate) fn new(setup: &'a Setup<'a>) -> Self {
            let Setup { graph, settings, .. } = setup;
            let facts = [
                (settings.knows_max_degree, fact::MAX_DEGREE),
                (settings.knows_root, fact::IS_ROOT),
                (settings.inputs.is_some(), fact::INPUT),
                (graph.has_edge_weights(), fact::EDGE_WEIGHTS),
            ];
            Self {
                setup,
                given: facts.iter().filter(|fact| fact.0).map(|fact| fact.1).sum(),
                max_degree: if settings.knows_max_degree { graph.max_degree() } else { 0 },
                roots: if settings.knows_root { setup.roots() } else { Vec::new() },
            }
        }
    }
}

impl Sealed for Anonymous {
    const READS: u8 = 0;

    fn of(briefing: &Briefing, vertex: usize) -> Self {
        let Setup { graph, settings, .. } = briefing.setup;
        let staggered = !settings.starts.is_empty();
        Self { degree: graph.degree(vertex), weight: graph.wire_weight(vertex), staggered }
    }
}

impl Sealed for Identified {
    const READS: u8 = fact::ID;

    fn of(briefing: &Briefing, place: usize) -> Self {
        let Setup { graph, settings, .. } = briefing.setup;
        let Anonymous { degree, weight, staggered } = Anonymous::of(briefing, place);
        let (id, id_bound, n) = (graph.id(place), graph.id_bound(), graph.vertex_count());
        Self { id, id_bound, n, degree, weight, staggered, place, run_seed: settings.seed }
    }
}

macro_rules! extras {
    ($($name:ident: $fact:ident, $value:expr;)*) => {$(
        impl sealed::Extra for $name {}
        impl Sealed for $name {
            const READS: u8 = fact::$fact;

            fn of(briefing: &Briefing, vertex: usize) -> Self {
                let value: fn(&Briefing, usize) -> _ = $value;
                Self(value(briefing, vertex))
            }
        }
    )*};
}

extras! {
    MaxDegree: MAX_DEGREE, |run, _| run.max_degree;
    IsRoot: IS_ROOT, |run, v| run.roots[v];
    Input: INPUT, |run, v| run.setup.settings.inputs.as_ref().map(|all| all[v].clone()).into();
    EdgeWeights: EDGE_WEIGHTS, |run, v| {
        run.setup.graph.slots(v).map(|slot| run.setup.graph.slot_weight(slot)).collect()
    };
}

impl<K: sealed::Extra> sealed::Extra for Option<K> {}
impl<K: sealed::Extra> Sealed for Option<K> {
    const READS: u8 = K::READS;
    const NEEDS: u8 = 0;

    fn of(briefing: &Briefing, vertex: usize) -> Self {
        (briefing.given & K::READS != 0).then(|| K::of(briefing, vertex))
    }
}

impl Knowledge for Anonymous {}
impl Knowledge for Identified {}

macro_rules! tuples {
    ($(($($extra:ident),*))*) => {$(
        impl<K: Knowledge, $($extra: sealed::Extra),*> Knowledge for (K, $($extra),*) {}
        impl<K: Knowledge, $($extra: sealed::Extra),*> Sealed for (K, $($extra),*) {
            const READS: u8 = K::READS $(| $extra::READS)*;
            const NEEDS: u8 = K::NEEDS $(| $extra::NEEDS)*;

            fn of(briefing: &Briefing, vertex: usize) -> Self {
                (K::of(briefing, vertex), $($extra::of(briefing, vertex)),*)
            }
        }
    )*};
}

tuples!((A)(A, B)(A, B, C)(A, B, C, D));
