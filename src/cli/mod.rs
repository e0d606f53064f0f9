//! The `congest` command: arguments, files and the terminal around the library.

mod completions;
mod diff;
mod display;
mod failure;
mod files;
mod generate;
mod init;
mod options;
mod progress;
mod run;
mod search;
mod snapshot;
mod sweep;
mod terminal;
mod verify;
mod view;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A bit-accurate emulator of the CONGEST model.
///
/// Vertices exchange real bit strings under a budget of O(log n) bits a message, and congest
/// reports the bits on every edge in every round.
#[derive(Parser)]
#[command(
    name = "congest",
    version,
    max_term_width = 80,
    after_help = "\
Examples:
  congest run graph.txt
  congest generate half 64 | congest run - --algorithm vertex-cover-local
  congest run --help

Exit status: 0 all is well, 1 a check failed, 2 the command could not run."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(Box<run::Run>),
    View(view::View),
    Verify(verify::Verify),
    Diff(diff::Diff),
    Generate(generate::Generate),
    Sweep(Box<sweep::Sweep>),
    Search(Box<search::Search>),
    Snapshot(Box<snapshot::Snapshot>),
    Init(Box<init::Init>),
    Completions(completions::Completions),
}

/// Runs the command on the arguments of this process.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    // Without the handler, Ctrl-C leaves a temporary file, or a program that hangs, behind.
    _ = ctrlc::set_handler(|| {
        let _no_more_files = files::discard_unfinished();
        crate::External::kill_all();
        progress::erase();
        std::process::exit(130);
    });
    let done = match cli.command {
        Command::Run(command) => command.execute(),
        Command::View(command) => command.execute(),
        Command::Verify(command) => command.execute(),
        Command::Diff(command) => command.execute(),
        Command::Generate(command) => command.execute(),
        Command::Sweep(command) => command.execute(),
        Command::Search(command) => command.execute(),
        Command::Snapshot(command) => command.execute(),
        Command::Init(command) => command.execute(),
        Command::Completions(command) => command.execute(),
    };
    done.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
