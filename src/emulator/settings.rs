//! The rules of a run that belong to the network, not to the algorithm.

use std::collections::BTreeMap;
use std::fmt;
use std::num::{NonZeroU32, NonZeroUsize};
use std::str::FromStr;
use std::sync::Arc;

use super::Value;
use crate::graph::Graph;
use crate::wire::{Budget, ParseError};

/// How a run is emulated. Start from the default and change what you need.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The cap on one message.
    pub budget: Budget,
    /// What a message over the budget does to the run.
    pub on_overflow: OnOverflow,
    /// Fixes the random sources of [`Identified`](super::Identified) vertices.
    pub seed: u64,
    /// A run that needs more rounds is stopped. The default is 1,000,000.
    pub max_rounds: u32,
    /// The vertices that start by themselves, and when. Every vertex starts at the latest in the
    /// round after a message reaches it. A component with no entry here starts whole in round 1.
    pub starts: BTreeMap<usize, Round>,
    /// How many threads step the vertices, or `None` for all cores. It never changes a result.
    pub threads: Option<NonZeroUsize>,
    /// Whether vertices are told Δ. A program that knows [`MaxDegree`](super::MaxDegree) sets it.
    pub knows_max_degree: bool,
    /// Whether vertices are told if they are a root. [`IsRoot`](super::IsRoot) sets it.
    pub knows_root: bool,
    /// The only root. Without one, the first vertex of each component is a root.
    pub root: Option<usize>,
    /// The [input](super::Input) of each vertex, in vertex order.
    pub inputs: Option<Arc<[Value]>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            budget: Budget::default(),
            on_overflow: OnOverflow::default(),
            seed: 0,
            max_rounds: 1_000_000,
            starts: BTreeMap::new(),
            threads: None,
            knows_max_degree: false,
            knows_root: false,
            root: None,
            inputs: None,
        }
    }
}

impl Settings {
    /// Refuses what does not fit the graph.
    pub(super) fn admit(&self, graph: &Graph) -> Result<(), String> {
        let n = graph.vertex_count();
        if let Some(vertex) = self.starts.keys().find(|&&vertex| vertex >= n) {
            return Err(format!("there is no vertex {vertex} to start"));
        }
        if let Some(root) = self.root.filter(|&root| root >= n) {
            return Err(format!("there is no vertex {root} to be the root"));
        }
        match &self.inputs {
            Some(all) if all.len() != n => {
                Err(format!("there are {} inputs for {n} vertices", all.len()))
            }
            _ => Ok(()),
        }
    }

    /// These settings under another budget.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// These settings with another answer to a violation.
    #[must_use]
    pub fn with_on_overflow(mut self, on_overflow: OnOverflow) -> Self {
        self.on_overflow = on_overflow;
        self
    }
}

/// What happens when a message is longer than the budget.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OnOverflow {
    /// The run ends with the first such message.
    #[default]
    Stop,
    /// The message is delivered and counted.
    Record,
}

impl fmt::Display for OnOverflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stop => "stop",
            Self::Record => "record",
        })
    }
}

impl FromStr for OnOverflow {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match text {
            "stop" => Ok(Self::Stop),
            "record" => Ok(Self::Record),
            _ => Err(ParseError("the choices are stop and record".into())),
        }
    }
}

/// A round's number. Rounds count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Round(NonZeroU32);

impl Round {
    /// Round 1.
    pub const FIRST: Self = Self(NonZeroU32::MIN);

    /// The round with this number, unless it is 0.
    pub fn new(number: u32) -> Option<Self> {
        NonZeroU32::new(number).map(Self)
    }

    /// The round's number.
    pub fn get(self) -> u32 {
        self.0.get()
    }

    /// The round that follows so many.
    pub(crate) fn after(rounds: u32) -> Self {
        Self(NonZeroU32::MIN.saturating_add(rounds))
    }
}

impl fmt::Display for Round {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
