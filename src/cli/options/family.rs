//! Which graphs are generated.

use crate::{Family, Generator, Sets, WeightRange};

use super::one_of;

#[derive(clap::Args)]
pub(crate) struct FamilyOptions {
    /// The kind of graph
    #[arg(value_parser = one_of::<Family>(Family::ALL.iter().map(|family| family.name())))]
    pub(crate) family: Family,

    #[command(flatten)]
    shape: ShapeOptions,

    /// Draw whole weights from A to B, both included, as in 1..200 or 1..n^2 (by default, all are 1)
    #[arg(long, value_name = "A..B", allow_hyphen_values = true, help_heading = "Graph")]
    weights: Option<WeightRange>,

    /// Draw whole edge weights from A to B, in the same way
    #[arg(long, value_name = "A..B", allow_hyphen_values = true, help_heading = "Graph")]
    edge_weights: Option<WeightRange>,
}

impl FamilyOptions {
    pub(crate) fn generator(&self, vertices: usize, seed: u64) -> Generator {
        let generator = self.shape.generator(self.family, vertices).with_seed(seed);
        let generator = generator.with_weight_range(self.weights.unwrap_or_default());
        self.edge_weights.into_iter().fold(generator, Generator::with_edge_weights)
    }
}

/// What only some families take.
#[derive(clap::Args, Default, PartialEq)]
pub(crate) struct ShapeOptions {
    /// The mean degree of random, regular and preferential, for N·D/2 edges (by default, 4)
    #[arg(long, value_name = "D", help_heading = "Graph")]
    degree: Option<usize>,

    /// Whether the players' sets in disjointness meet, for a diameter of 3 and not 2 (by default, disjoint)
    #[arg(long, help_heading = "Graph")]
    #[arg(value_parser = one_of::<Sets>(Sets::ALL.iter().map(|sets| sets.name())))]
    sets: Option<Sets>,
}

impl ShapeOptions {
    pub(crate) fn generator(&self, family: Family, vertices: usize) -> Generator {
        let generator = Generator::new(family, vertices);
        let generator = self.degree.into_iter().fold(generator, Generator::with_degree);
        self.sets.into_iter().fold(generator, Generator::with_sets)
    }
}
