//! `congest completions`.

use std::io::Write;
use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::failure::Result;
use crate::cli::terminal::Stdout;
use crate::cli::{Cli, command_name};

/// Print a shell's script for completing commands and options
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(congest completions bash)
  congest completions zsh > ~/.zfunc/_congest
  congest completions fish > ~/.config/fish/completions/congest.fish")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn execute(self) -> Result {
        let path = PathBuf::from(command_name());
        let name = path.file_name().unwrap_or_default();
        // The generator panics if it cannot write, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut Cli::command(),
            name.to_string_lossy(),
            &mut script,
        );
        Ok(Stdout::new().write_all(&script)?)
    }
}
