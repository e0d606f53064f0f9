//! `congest init`.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use crate::cli::command_name;
use crate::cli::failure::{Failure, Result};
use crate::cli::files::OutputFile;
use crate::cli::terminal::{Stdout, shown};

/// Each file's name, purpose and text. The snapshot is stored, so that `init` needs no Python.
const FILES: [(&str, &str, &str); 5] = [
    ("node.py", "a node program to edit", include_str!("../../docs/examples/node.py")),
    (
        "congest_node.py",
        "the helper that it imports",
        include_str!("../../docs/examples/congest_node.py"),
    ),
    ("graph.dimacs", "a graph of six vertices", include_str!("init/graph.dimacs")),
    ("snapshots/graph.txt", "every bit of its run there", include_str!("init/snapshot.txt")),
    ("README.md", "how to run and test it", include_str!("init/README.md")),
];

/// Start a folder with a node program in Python, a graph and a snapshot test
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  congest init my-algorithm
  congest init .")]
pub(crate) struct Init {
    /// The folder, which is created if need be; no file in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Init {
    pub(crate) fn execute(self) -> Result {
        let folder = shown(self.folder.display());
        let names = FILES.into_iter().map(|(name, ..)| name);
        // A link counts even if it leads nowhere.
        let taken: Vec<_> =
            names.filter(|name| self.folder.join(name).symlink_metadata().is_ok()).collect();
        if !taken.is_empty() {
            let taken = taken.join(", ");
            let cause = format!("{folder} already has {taken}, so nothing was written");
            return Err(Failure::unable(cause).followed_by("Give a new or empty folder."));
        }
        for path in [self.folder.clone(), self.folder.join("snapshots")] {
            fs::create_dir_all(&path).map_err(|error| {
                Failure::unable(format!("cannot create the folder {}: {error}", path.display()))
            })?;
        }
        // No file takes its name until all are written.
        let mut files = Vec::new();
        for (name, _, text) in FILES {
            let mut file = OutputFile::create(&self.folder.join(name), &[])?;
            // A checkout on Windows may have changed the line ends.
            file.write_all(text.replace("\r\n", "\n").as_bytes())?;
            files.push(file);
        }
        files.into_iter().try_for_each(OutputFile::finish)?;

        let mut out = Stdout::new();
        writeln!(out, "Wrote in {folder}:")?;
        for (name, purpose, _) in FILES {
            writeln!(out, "  {name:21}{purpose}")?;
        }
        let run = "run graph.dimacs --program 'python3 node.py' --check leader";
        Ok(writeln!(out, "\nIn that folder, try:\n  {} {run}", command_name())?)
    }
}
