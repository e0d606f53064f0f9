//! The `congest` command: arguments, files and the terminal around the library.
//!
//! [`main`] gives your own program the whole command.

mod advice;
mod algorithms;
mod completions;
mod diff;
mod display;
mod failure;
mod files;
mod generate;
mod init;
mod mistakes;
mod options;
mod progress;
mod run;
mod search;
mod signals;
mod silence;
mod snapshot;
mod stored;
mod subject;
mod sweep;
mod terminal;
mod verify;
mod view;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::algorithms::Algorithm;
use failure::{Failure, Result};

/// A bit-accurate emulator of the CONGEST model. Vertices exchange real bit strings under a budget
/// of O(log n) bits a message, and congest reports the bits on every edge in every round.
#[derive(Parser)]
#[command(name = "congest", version, max_term_width = 80)]
#[command(mut_subcommands = |command| command.mut_args(takes_negative_numbers))]
#[command(after_help = "\
Examples:
  congest run graph.txt
  congest generate half 64 | congest run - --algorithm vertex-cover-local
  congest init mine
  congest search --vertices 5 --program 'python3 mine/node.py' --check leader

`congest COMMAND --help` has that command's options and examples.
Exit status: 0 all is well, 1 a check failed, 2 the command could not run.")]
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
    Snapshot(Box<snapshot::Snapshot>),
    Generate(generate::Generate),
    Sweep(Box<sweep::Sweep>),
    Search(Box<search::Search>),
    Init(Box<init::Init>),
    Completions(completions::Completions),
}

/// No option is called `-1`, so it is a value: a label, or a number to refuse with its cause.
fn takes_negative_numbers(arg: clap::Arg) -> clap::Arg {
    let takes_values = arg.get_action().takes_values();
    arg.allow_negative_numbers(takes_values)
}

/// Runs the command on the arguments of this process, with your `own` algorithms among its names.
///
/// The first of them is the default of `--algorithm`, and `verify` replays their transcripts. Call
/// it once, from `main`: it handles the signals of the process, and exits on a usage error.
///
/// ```no_run
#[doc = include_str!("../../docs/examples/heaviest.rs")]
/// ```
pub fn main(own: &[Algorithm]) -> ExitCode {
    let done = execute(own);
    // A signal that is ending the process holds this up, so its killed programs are not reported.
    drop(files::discard_unfinished());
    done.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn execute(own: &[Algorithm]) -> Result {
    algorithms::register(own)?;
    let parsed = Cli::try_parse();
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let error = parsed.as_ref().err();
    let mistake = mistakes::explain(&words.collect::<Vec<_>>(), error);
    if let Some(mistake) = mistake.filter(|_| error.is_none_or(clap::Error::use_stderr)) {
        return Err(Failure::Unable(mistake));
    }
    let cli = match parsed {
        Ok(cli) => cli,
        Err(error) => return mistakes::print(error),
    };
    signals::handle();
    match cli.command {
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
    }
}

/// What a user types to start this binary.
fn command_name() -> String {
    let path = std::env::args_os().next().filter(|_| !algorithms::own().is_empty());
    path.map_or("congest".into(), |path| PathBuf::from(path).display().to_string())
}
