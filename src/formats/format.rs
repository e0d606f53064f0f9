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
    /// JSON: nodes and links as d3, networkx and Cytoscape write them, or lists of neighbours.
    Json,
    /// The graph6, sparse6 and digraph6 of nauty.
    Graph6,
    /// Pajek's `.net`.
    Pajek,
    /// A vertex and its neighbours on each line.
    AdjList,
    /// An adjacency matrix, with or without names.
    Matrix,
    /// The benchmark of weighted vertex cover: n, then n weights, then a matrix.
    WeightsMatrix,
    /// The numbers of vertices and edges, then the edges.
    Counted,
    /// Pairs in brackets, as Python prints them.
    Pairs,
    /// Gephi's GEXF.
    Gexf,
    /// Cytoscape's SIF.
    Sif,
    /// The Trivial Graph Format.
    Tgf,
    /// SteinLib's `.stp`.
    SteinLib,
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
        Self::AdjList,
        Self::Matrix,
        Self::WeightsMatrix,
        Self::Counted,
        Self::Pairs,
        Self::Gexf,
        Self::Sif,
        Self::Tgf,
        Self::SteinLib,
    ];

    /// Its name as text.
    pub fn name(self) -> &'static str {
        self.words().1[0]
    }

    /// What a sentence calls it.
    pub(super) fn described(self) -> &'static str {
        self.words().0
    }

    /// That description, then the name, other names and the extensions that point to this format.
    fn words(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::EdgeList => ("an edge list", &["edgelist", "edges", "snap", "konect", "ncol"]),
            Self::Csv => ("CSV", &["csv", "tsv"]),
            Self::Dimacs => ("DIMACS", &["dimacs", "col", "clq", "mis", "mwvc"]),
            Self::Pace => ("PACE", &["pace"]),
            Self::Metis => ("METIS", &["metis", "chaco", "graph", "mgraph"]),
            Self::MatrixMarket => ("Matrix Market", &["mtx", "matrixmarket", "mm"]),
            Self::GraphMl => ("GraphML", &["graphml"]),
            Self::Gml => ("GML", &["gml"]),
            Self::Dot => ("DOT", &["dot", "gv", "graphviz"]),
            Self::Json => ("JSON", &["json", "nodelink", "cyjs"]),
            Self::Graph6 => ("graph6", &["graph6", "sparse6", "digraph6", "g6", "s6", "d6"]),
            Self::Pajek => ("Pajek", &["pajek", "net", "paj"]),
            Self::AdjList => ("an adjacency list", &["adjlist", "adjacencylist"]),
            Self::Matrix => ("an adjacency matrix", &["matrix", "adjacencymatrix"]),
            Self::WeightsMatrix => ("weights above a matrix", &["weights-matrix", "weightsmatrix"]),
            Self::Counted => ("a list of edges below its counts", &["counted"]),
            Self::Pairs => ("a list in brackets", &["pairs"]),
            Self::Gexf => ("GEXF", &["gexf"]),
            Self::Sif => ("SIF", &["sif"]),
            Self::Tgf => ("TGF", &["tgf"]),
            Self::SteinLib => ("SteinLib", &["steinlib", "stp"]),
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
        (formats.find(|format| format.words().1.contains(&&*key)))
            .ok_or_else(|| ParseFormatError(name.to_owned()))
    }
}
