//! Borůvka's algorithm.

use crate::wire::Codec;
use crate::{About, EdgeWeights, Graph, Identified, Program, Settings};

/// A minimum spanning forest.
#[derive(Clone, Debug)]
pub struct Mst;

impl Mst {
    /// The program for this graph.
    pub fn new(_: &Graph, _: Codec) -> Self {
        Self
    }
}

impl Program for Mst {
    type Knows = (Identified, EdgeWeights);
    type Node = super::leader::LeaderNode;

    fn about(&self) -> About {
        About::new("mst")
    }

    fn node(&self, _: Self::Knows) -> Self::Node {
        unreachable!("no run is admitted")
    }

    fn admit(&self, _: &Graph, _: &Settings) -> Result<(), String> {
        Err("mst is not written yet".into())
    }
}
