//! Where the graph comes from.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use crate::Graph;
use crate::formats::{self, Format, Hint, ReadError, ReadOptions, Warning};

use super::one_of;
use crate::cli::failure::{Failure, Result};
use crate::cli::files::is_dash;
use crate::cli::progress::Progress;
use crate::cli::terminal;

const STANDARD_INPUT: &str = "standard input";

#[derive(clap::Args)]
pub(crate) struct InputOptions {
    /// A graph file in any common format, or - for standard input
    graph: PathBuf,

    #[command(flatten)]
    reading: ReadingOptions,

    /// A table of labels and weights
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    weights: Option<PathBuf>,

    /// Read edge weights: the format's own, the attribute or column weight, or a third column
    #[arg(long, help_heading = "Input")]
    edge_weights: bool,
}

impl InputOptions {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.weights.iter().chain([&self.graph]).map(PathBuf::as_path)
    }

    /// Reads the graph. An algorithm or a check may imply `--edge-weights`.
    pub(crate) fn read_graph(&self, implies_edge_weights: bool) -> Result<Graph> {
        if self.weights.as_deref().is_some_and(is_dash) {
            return Err(Failure::unable("--weights takes a file; only the graph can be -"));
        }
        let mut options = self.reading.options(self.edge_weights || implies_edge_weights);
        options.weights.clone_from(&self.weights);
        let is_typed = is_dash(&self.graph) && io::stdin().is_terminal();
        let progress = (!is_typed).then(|| Progress::new("reading the graph"));
        let loaded = match is_dash(&self.graph) {
            true => formats::read(io::stdin().lock(), STANDARD_INPUT, &options),
            false => formats::read_path(&self.graph, &options),
        };
        drop(progress);
        let loaded = loaded.map_err(|error| refusal(&error))?;
        loaded.warnings.iter().map(worded).for_each(terminal::warn);
        Ok(loaded.graph)
    }
}

/// How any graph file is read.
#[derive(clap::Args)]
pub(crate) struct ReadingOptions {
    /// The graph's format, when its name and content do not tell
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    #[arg(value_parser = one_of::<Format>(Format::ALL.iter().map(|format| format.name())))]
    input_format: Option<Format>,

    /// The vertex attribute or column that holds the weight (by default, weight)
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    weight_attribute: Option<String>,

    /// The edge attribute or column that holds the weight; implies --edge-weights
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    edge_weight_attribute: Option<String>,

    /// The two columns of a table that hold the ends, by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns, help_heading = "Input")]
    columns: Option<[String; 2]>,

    /// The file to read in a zip or tar archive
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    member: Option<String>,

    /// A table's first row names its columns
    #[arg(long, help_heading = "Input")]
    header: bool,

    /// A table's first row is data
    #[arg(long, conflicts_with = "header", help_heading = "Input")]
    no_header: bool,
}

impl ReadingOptions {
    /// Every graph of a file, or of standard input for `-`, with its warnings in words.
    pub(crate) fn read_each(
        &self,
        path: &Path,
        edge_weights: bool,
    ) -> Result<impl Iterator<Item = Result<(Graph, Vec<String>)>> + use<>> {
        let options = self.options(edge_weights);
        let graphs = match is_dash(path) {
            true => formats::read_each(io::stdin().lock(), STANDARD_INPUT, &options),
            false => formats::read_each_path(path, &options),
        };
        Ok(graphs.map_err(|error| refusal(&error))?.map(|loaded| {
            let loaded = loaded.map_err(|error| refusal(&error))?;
            Ok((loaded.graph, loaded.warnings.iter().map(worded).collect()))
        }))
    }

    fn options(&self, edge_weights: bool) -> ReadOptions {
        ReadOptions {
            format: self.input_format,
            weight_attribute: self.weight_attribute.clone(),
            header: (self.header || self.no_header).then_some(self.header),
            edge_weights,
            columns: self.columns.clone(),
            member: self.member.clone(),
            edge_weight_attribute: self.edge_weight_attribute.clone(),
            ..ReadOptions::default()
        }
    }
}

fn two_columns(text: &str) -> std::result::Result<[String; 2], &'static str> {
    match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [u, v] if !u.is_empty() && !v.is_empty() => Ok([u.into(), v.into()]),
        _ => Err("give two columns with a comma between them, such as 2,3 or from,to"),
    }
}

/// The message for a file that could not be read, with the flags that may settle it.
pub(crate) fn refusal(error: &ReadError) -> Failure {
    Failure::unable(error.worded(advice))
}

fn worded(warning: &Warning) -> String {
    warning.worded(advice)
}

fn advice(hint: Hint) -> String {
    match hint {
        Hint::Format(format) => format!("pass --input-format {format}"),
        Hint::Header(true) => "pass --header".into(),
        Hint::Header(false) => "pass --no-header".into(),
        Hint::Columns([u, v]) => format!("pass --columns {u},{v}"),
        Hint::Member => "pass --member".into(),
        Hint::Weights => "pass --weights".into(),
        Hint::WeightAttribute => "pass --weight-attribute".into(),
        Hint::EdgeWeightAttribute => "pass --edge-weight-attribute".into(),
        Hint::Transcript => "use `congest view` or `congest verify`".into(),
    }
}
