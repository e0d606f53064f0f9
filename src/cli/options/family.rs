//! Which graphs are generated.

use std::ops::RangeInclusive;

use crate::{Family, Generator};

use super::one_of;

#[derive(clap::Args)]
pub(crate) struct FamilyOptions {
    /// The kind of graph
    #[arg(value_parser = one_of::<Family>(Family::ALL.iter().map(|family| family.name())))]
    pub(crate) family: Family,

    /// The mean degree of random, regular and preferential, for N·D/2 edges (by default, 4)
    #[arg(long, value_name = "D", help_heading = "Graph")]
    degree: Option<usize>,

    /// Draw whole weights from A to B, both included, as in 1..200 (by default, all are 1)
    #[arg(long, value_name = "A..B", value_parser = weights, allow_hyphen_values = true)]
    #[arg(help_heading = "Graph")]
    weights: Option<RangeInclusive<u128>>,
}

impl FamilyOptions {
    pub(crate) fn generator(&self, vertices: usize, seed: u64) -> Generator {
        let generator = Generator::new(self.family, vertices).with_seed(seed);
        let generator = self.degree.into_iter().fold(generator, Generator::with_degree);
        self.weights.iter().cloned().fold(generator, Generator::with_weights)
    }

    /// Whether the seed makes any difference to the graph.
    pub(crate) fn is_random(&self) -> bool {
        self.family.is_random() || self.weights.as_ref().is_some_and(|w| w.start() < w.end())
    }
}

/// Reads `A..B`, Rust's `A..=B`, or one weight for all.
fn weights(text: &str) -> Result<RangeInclusive<u128>, &'static str> {
    let (least, most) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
    match (least.trim().parse(), most.trim().parse()) {
        (Ok(least), Ok(most)) => Ok(least..=most),
        _ => Err("weights are written like 1..200, with whole numbers from 0 and below 2¹²⁸"),
    }
}
