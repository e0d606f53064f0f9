//! Why a search has no verdict.

use super::Search;
use crate::emulator::{RunError, Settings};
use crate::graph::{GenerateError, Graph, IdError, counted, grouped, printable, quoted};

/// Why a search has no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// No graph has the size, the degrees and the connectivity that were asked for.
    #[error("there is no graph to try within these limits")]
    NoGraph,
    /// The graphs would be too large to search.
    #[error("a search takes up to {} vertices, not {}", grouped(Search::MAX_VERTICES), grouped(.vertices))]
    #[non_exhaustive]
    TooManyVertices {
        /// How many were asked for.
        vertices: usize,
    },
    /// An exhaustive search was asked for, and would take more than 2³² runs.
    #[error("{} have more than 2³² cases, too many to try them all", counted(.vertices, "vertex"))]
    #[non_exhaustive]
    TooManyCases {
        /// How many were asked for.
        vertices: usize,
    },
    /// The summary has no such column of numbers.
    #[error(
        "{} is no numeric column of the summary; there are {}",
        quoted(.column),
        printable(&.numeric.join(", "))
    )]
    #[non_exhaustive]
    NoSuchColumn {
        /// The name that was given.
        column: String,
        /// The columns that can be maximised.
        numeric: Vec<String>,
    },
    /// The column was empty in every run.
    #[error("{} had no value in any of {}", quoted(.column), counted(.runs, "run"))]
    #[non_exhaustive]
    NoValue {
        /// The column.
        column: String,
        /// How many runs were made.
        runs: u64,
    },
    /// A range of weights is empty or too wide.
    #[error(transparent)]
    Weights(#[from] GenerateError),
    /// A graph cannot have the ids.
    #[error(transparent)]
    Ids(#[from] IdError),
    /// The program refused every graph, or a run could not be judged, as when a checker fails.
    #[error("{error}")]
    #[non_exhaustive]
    Run {
        /// The graph of that run.
        graph: Box<Graph>,
        /// Its settings.
        settings: Box<Settings>,
        /// What went wrong.
        error: RunError,
    },
}

impl SearchError {
    pub(crate) fn of_run(graph: Graph, settings: Settings, error: RunError) -> Self {
        Self::Run { graph: graph.into(), settings: settings.into(), error }
    }
}
