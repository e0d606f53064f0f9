//! What a caller can say about a file, and which of it a message asks for.

use std::fmt;
use std::path::PathBuf;

use super::format::Format;

/// How to read a graph. The default detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of the graph file.
    pub format: Option<Format>,
    /// A table of labels and weights, which replaces any weights in the graph file.
    pub weights: Option<PathBuf>,
    /// The vertex attribute, or the column of the weights table, that holds the weight, in any
    /// letter case. `None` stands for `weight`. Another name that the file lacks is an error.
    pub weight_attribute: Option<String>,
    /// Whether the first row of a table names its columns.
    pub header: Option<bool>,
    /// Whether to read edge weights: the format's own, the attribute or column `weight`, or an edge
    /// list's third column. An edge that has none weighs 1.
    pub edge_weights: bool,
    /// The edge attribute or column that holds the weight, in any letter case. A column may be
    /// given by its number from 1. It implies [`edge_weights`](Self::edge_weights).
    pub edge_weight_attribute: Option<String>,
    /// The columns of a table that hold the two ends of an edge, each by name or by number from 1.
    pub columns: Option<[String; 2]>,
    /// The file to read in a zip or tar archive: its path, or the last parts of it.
    pub member: Option<String>,
}

/// What may settle an error or a warning: mostly a field of [`ReadOptions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// Set [`format`](ReadOptions::format) to this.
    Format(Format),
    /// Set [`header`](ReadOptions::header) to this.
    Header(bool),
    /// Set [`columns`](ReadOptions::columns), likely to these numbers.
    Columns([usize; 2]),
    /// Set [`member`](ReadOptions::member).
    Member,
    /// Set [`weights`](ReadOptions::weights).
    Weights,
    /// Set [`weight_attribute`](ReadOptions::weight_attribute).
    WeightAttribute,
    /// Set [`edge_weight_attribute`](ReadOptions::edge_weight_attribute).
    EdgeWeightAttribute,
    /// Open the file as a transcript.
    Transcript,
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(format) => write!(f, "set `format` to {format}"),
            Self::Header(header) => write!(f, "set `header` to {header}"),
            Self::Columns([u, v]) => write!(f, "set `columns` to {u} and {v}"),
            Self::Member => f.write_str("set `member`"),
            Self::Weights => f.write_str("set `weights`"),
            Self::WeightAttribute => f.write_str("set `weight_attribute`"),
            Self::EdgeWeightAttribute => f.write_str("set `edge_weight_attribute`"),
            Self::Transcript => f.write_str("open it as a transcript"),
        }
    }
}
