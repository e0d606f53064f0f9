//! Where the graph comes from.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use crate::Graph;
use crate::formats::{self, Format, ReadOptions};

use super::one_of;
use crate::cli::failure::{Failure, Result};
use crate::cli::files::is_dash;
use crate::cli::progress::Progress;
use crate::cli::terminal;

#[derive(clap::Args)]
pub(crate) struct InputOptions {
    /// A graph file in any common format, or - for standard input
    graph: PathBuf,

    /// The graph's format, when its name and content do not tell
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    #[arg(value_parser = one_of::<Format>(Format::ALL.iter().map(|format| format.name())))]
    input_format: Option<Format>,

    /// A table of labels and weights
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    weights: Option<PathBuf>,

    /// The vertex attribute or column that holds the weight (by default, weight)
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    weight_attribute: Option<String>,

    /// A table's first row names its columns
    #[arg(long, help_heading = "Input")]
    header: bool,

    /// A table's first row is data
    #[arg(long, conflicts_with = "header", help_heading = "Input")]
    no_header: bool,
}

impl InputOptions {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.weights.iter().chain([&self.graph]).map(PathBuf::as_path)
    }

    pub(crate) fn read(&self) -> Result<Graph> {
        if self.weights.as_deref().is_some_and(is_dash) {
            return Err(Failure::unable("--weights takes a file; only the graph can be -"));
        }
        let mut options = ReadOptions::default();
        options.format = self.input_format;
        options.weights.clone_from(&self.weights);
        options.weight_attribute.clone_from(&self.weight_attribute);
        options.header = (self.header || self.no_header).then_some(self.header);
        let is_typed = is_dash(&self.graph) && io::stdin().is_terminal();
        let progress = (!is_typed).then(|| Progress::new("reading the graph"));
        let loaded = match is_dash(&self.graph) {
            true => formats::read(io::stdin().lock(), "standard input", &options),
            false => formats::read_path(&self.graph, &options),
        }?;
        drop(progress);
        loaded.warnings.iter().for_each(terminal::warn);
        Ok(loaded.graph)
    }
}
