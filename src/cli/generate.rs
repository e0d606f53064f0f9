//! `congest generate`.

use crate::cli::failure::Result;
use crate::cli::options::FamilyOptions;
use crate::cli::progress::Progress;
use crate::cli::terminal::{self, Stdout};

/// Write a graph of a family, as DIMACS
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest generate half 64 | congest run -
  congest generate grid 100 --weights 1..200 --seed 7 > grid.dimacs
  congest generate random 50 --edge-weights 1..9 | congest run - --algorithm mst
  congest generate preferential 200000 --degree 10 > million-edges.dimacs")]
pub(crate) struct Generate {
    #[command(flatten)]
    graphs: FamilyOptions,

    /// The number of vertices
    #[arg(value_name = "N")]
    vertices: usize,

    /// Fixes the random edges and weights (by default, 0)
    #[arg(long, value_name = "S", help_heading = "Graph")]
    seed: Option<u64>,
}

impl Generate {
    pub(crate) fn execute(self) -> Result {
        let generator = self.graphs.generator(self.vertices, self.seed.unwrap_or_default());
        generator.edge_count()?;
        if self.seed.is_some() && !generator.is_random() {
            let family = self.graphs.family;
            terminal::warn(format!(
                "--seed is ignored: a {family} graph is not random without a range of --weights"
            ));
        }
        // In a pipe, the command that reads the graph shows the progress.
        let _progress = writes_to_file().then(|| Progress::new("generating the graph"));
        Ok(generator.write(Stdout::new().ending_with_pipe())?)
    }
}

fn writes_to_file() -> bool {
    let metadata = same_file::Handle::stdout().and_then(|out| out.as_file().metadata());
    metadata.is_ok_and(|metadata| metadata.is_file())
}
