//! The graphs of a sweep or a search: their weights, or files that take their place.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, iter};

use crate::graph::natural_order;
use crate::{Graph, WeightRange};

use super::ReadingOptions;
use crate::cli::failure::{Failure, Result};
use crate::cli::terminal;

/// So many different warnings about the files are shown.
const WARNINGS: usize = 20;

/// The command's own source of graphs is in the group `made`.
#[derive(clap::Args)]
#[command(mut_group("ReadingOptions", |group| group.conflicts_with("made")))]
pub(crate) struct GraphOptions {
    /// Whole weights from A to B, both included, as in 1..200 or 1..n^2 [default: 1]
    #[arg(long, value_name = "A..B", allow_hyphen_values = true, help_heading = "Graph")]
    #[arg(conflicts_with = "graphs")]
    pub(crate) weights: Option<WeightRange>,

    /// Whole edge weights from A to B; with --graphs and no range, the files' own
    #[arg(long, value_name = "A..B", help_heading = "Graph")]
    edge_weights: Option<Option<WeightRange>>,

    /// Take every graph of these files or folders instead (- is standard input)
    #[arg(long, value_name = "FILE", num_args = 1.., help_heading = "Graph")]
    #[arg(conflicts_with = "made")]
    graphs: Vec<PathBuf>,

    #[command(flatten)]
    reading: ReadingOptions,
}

/// A graph from a file.
pub(crate) struct Given<'a> {
    pub(crate) file: &'a Path,
    /// Which of the file's graphs it is, from 1.
    pub(crate) number: u64,
    pub(crate) graph: Graph,
}

impl GraphOptions {
    pub(crate) fn are_given(&self) -> bool {
        !self.graphs.is_empty()
    }

    pub(crate) fn has_edge_weights(&self) -> bool {
        self.edge_weights.is_some()
    }

    /// The edge weights of graphs that the command makes. Those that are only implied are 1.
    pub(crate) fn edge_weights(&self, are_implied: bool) -> Result<Option<WeightRange>> {
        match (self.edge_weights, self.are_given()) {
            (Some(Some(_)), true) => Err(Failure::unable(
                "with --graphs, --edge-weights takes no range: it reads the files' own",
            )),
            (Some(None), false) => {
                Err(Failure::unable("--edge-weights needs a range, such as 1..200 or 1..n^2"))
            }
            (_, true) => Ok(None),
            (range, false) => Ok(range.flatten().or(are_implied.then(WeightRange::default))),
        }
    }

    /// The files of `--graphs`, with those of each folder in its place.
    pub(crate) fn files(&self) -> Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for path in &self.graphs {
            let before = files.len();
            add_files(path, path.is_dir(), &mut files)?;
            if files.len() == before {
                return Err(Failure::unable(format!("--graphs: {} has no file", path.display())));
            }
        }
        Ok(files)
    }

    /// Reads one graph at a time, and prints each new warning.
    pub(crate) fn read<'a>(
        &'a self,
        files: &'a [PathBuf],
        implies_edge_weights: bool,
    ) -> impl Iterator<Item = Result<Given<'a>>> {
        let edge_weights = self.has_edge_weights() || implies_edge_weights;
        let graphs = files.iter().flat_map(move |file| {
            let graphs: Box<dyn Iterator<Item = _>> =
                match self.reading.read_each(file, edge_weights) {
                    Ok(graphs) => Box::new(graphs),
                    Err(failure) => Box::new(iter::once(Err(failure))),
                };
            (1..).zip(graphs).map(move |(number, read)| (file, number, read))
        });
        let mut said = BTreeSet::new();
        graphs.map(move |(file, number, read)| {
            let (graph, warnings) = read?;
            for warning in warnings {
                if said.len() < WARNINGS && said.insert(warning.clone()) {
                    terminal::warn(format!("{}: {warning}", file.display()));
                }
            }
            Ok(Given { file, number, graph })
        })
    }
}

/// Leaves out hidden files, and follows no link to a folder, which could lead in a circle.
pub(crate) fn add_files(path: &Path, is_folder: bool, files: &mut Vec<PathBuf>) -> Result {
    let unreadable = |error| Failure::unable(format!("{}: {error}", path.display()));
    if !is_folder {
        files.push(path.into());
        return Ok(());
    }
    let mut entries: Vec<_> = fs::read_dir(path).and_then(Iterator::collect).map_err(unreadable)?;
    let name = |entry: &fs::DirEntry| entry.file_name().to_string_lossy().into_owned();
    entries.retain(|entry| !name(entry).starts_with('.'));
    entries.sort_by(|a, b| natural_order(&name(a), &name(b)));
    entries.iter().try_for_each(|entry| {
        add_files(&entry.path(), entry.file_type().map_err(unreadable)?.is_dir(), files)
    })
}
