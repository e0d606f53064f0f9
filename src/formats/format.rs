//! The formats, their names and their extensions.

use std::fmt;
use std::str::FromStr;

use crate::graph::quoted;

/// A graph file format.
///
/// It parses from its [`name`](Self::name), and from other usual names such as `tsv` or `sparse6`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Two labels on a line, as SNAP, KONECT and networkx write them.
    EdgeList,
    /// A table of edges, divided by commas, semicolons, tabs or bars.
    Csv,
    /// DIMACS: `p edge`, with `e` lines for edges and `n` lines for weights.
    Dimacs,
    /// PACE: `p td`, then bare pairs.
    Pace,
    /// The adjacency lists of METIS.
    Metis,
    /// A square matrix in Matrix Market form.
    MatrixMarket,
    /// GraphML.
    GraphMl,
    /// GML, the Graph Modelling Language.
    Gml,
    /// Graphviz's DOT.
    Dot,
    /// Node-link JSON, as d3, networkx and Cytoscape write it.
    Json,
    /// The graph6, sparse6 and digraph6 of nauty.
    Graph6,
    /// Pajek's `.net`.
    Pajek,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::EdgeList,
        Self::Csv,
        Self::Dimacs,
        Self::Pace,
        Self::Metis,
        Self::MatrixMarket,
        Self::GraphMl,
        Self::Gml,
        Self::Dot,
        Self::Json,
        Self::Graph6,
        Self::Pajek,
    ];

    /// Its name as text.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The name, then other names and the extensions that point to this format.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::EdgeList => &["edgelist", "edges", "snap", "konect", "ncol"],
            Self::Csv => &["csv", "tsv"],
            Self::Dimacs => &["dimacs", "col", "clq", "mis", "mwvc"],
            Self::Pace => &["pace"],
            Self::Metis => &["metis", "chaco", "graph", "mgraph"],
            Self::MatrixMarket => &["mtx", "matrixmarket", "mm"],
            Self::GraphMl => &["graphml"],
            Self::Gml => &["gml"],
            Self::Dot => &["dot", "gv", "graphviz"],
            Self::Json => &["json", "nodelink", "cyjs"],
            Self::Graph6 => &["graph6", "sparse6", "digraph6", "g6", "s6", "d6"],
            Self::Pajek => &["pajek", "net", "paj"],
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`Format`] has. Its message lists the names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no format called {}; the formats are {}",
    quoted(.0),
    Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")
)]
pub struct ParseFormatError(String);

impl FromStr for Format {
    type Err = ParseFormatError;

    fn from_str(name: &str) -> Result<Self, ParseFormatError> {
        let key = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let mut formats = Self::ALL.iter().copied();
        (formats.find(|format| format.names().contains(&&*key)))
            .ok_or_else(|| ParseFormatError(name.to_owned()))
    }
}
