//! What runs at the vertices.

use crate::algorithms::{Algorithm, Epsilon};

use super::typed;
use crate::cli::algorithms;

/// One algorithm with one ε. `sweep` takes lists of both.
#[derive(clap::Args)]
pub(crate) struct AlgorithmOptions {
    /// What runs at each vertex
    #[arg(long, value_name = "NAME", default_value_t = algorithms::default())]
    #[arg(value_parser = algorithms::parser(), conflicts_with = "program")]
    #[arg(help_heading = "Algorithm")]
    pub(crate) algorithm: Algorithm,

    /// The ε of the (2+ε)-approximation, read exactly, as in 1/3, 0.1 or 1e-2 [default: 1/2]
    #[arg(long, value_name = "X", allow_hyphen_values = true, help_heading = "Algorithm")]
    pub(crate) epsilon: Option<Epsilon>,
}

impl AlgorithmOptions {
    /// These options as they would be typed.
    pub(crate) fn words(&self) -> Vec<String> {
        let algorithm = Some(self.algorithm).filter(|&chosen| chosen != algorithms::default());
        [typed("algorithm", algorithm), typed("epsilon", self.epsilon)].concat()
    }
}
