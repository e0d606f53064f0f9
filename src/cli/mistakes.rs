//! Common mistakes on the command line, each answered with what to type instead.

use std::error::Error;
use std::num::{IntErrorKind, ParseIntError};
use std::path::Path;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser};

use crate::WeightRange;

use crate::cli::failure::Result;
use crate::cli::terminal::shown;
use crate::cli::{Cli, command_name};

const INTERPRETERS: [&str; 7] = ["python", "pypy", "node", "ruby", "perl", "bash", "sh"];
const SCRIPTS: [&str; 6] = [".py", ".js", ".mjs", ".rb", ".pl", ".sh"];

/// The mistake in these arguments, if it is a known one. Some of them still parse.
pub(super) fn explain(words: &[String], error: Option<&clap::Error>) -> Option<String> {
    let unquoted = |option| unquoted_value(words, option, error.is_none());
    (big_o(words).or_else(|| range_for_a_file(words)))
        .or_else(|| ["--program", "--checker", "--budget"].into_iter().find_map(unquoted))
        .or_else(|| bad_value(error?).or_else(|| missing_command(words)))
}

/// Prints clap's own message, in which the user's words are safe to show.
pub(super) fn print(mut error: clap::Error) -> Result {
    let context: Vec<_> = error.context().map(|(kind, value)| (kind, value.clone())).collect();
    for (kind, value) in context {
        match value {
            ContextValue::String(text) => _ = error.insert(kind, ContextValue::String(shown(text))),
            // Its tip to pass an unknown option as a value is almost never what was meant.
            ContextValue::StyledStrs(_) => _ = error.remove(kind),
            _ => {}
        }
    }
    if error.use_stderr() {
        error.exit()
    }
    Ok(error.print()?)
}

fn bad_value(error: &clap::Error) -> Option<String> {
    let option = error.get(ContextKind::InvalidArg)?.to_string();
    let value = error.get(ContextKind::InvalidValue)?.to_string();
    if option.starts_with("--algorithm") && is_path(&value) {
        let interpreter = if value.ends_with(".py") { "python3 " } else { "" };
        return Some(format!(
            "--algorithm takes a name, and {value} is a file\n  To run your own program, use \
             `--program {}`.",
            shell_words::quote(&format!("{interpreter}{value}"))
        ));
    }
    let cause = error.source()?.downcast_ref::<ParseIntError>()?;
    (*cause.kind() == IntErrorKind::InvalidDigit)
        .then(|| format!("{option} must be a whole number from 0, in digits, and {value} is not"))
}

fn big_o(words: &[String]) -> Option<String> {
    let text = value_of(words, "--budget")?;
    let (symbol, inside) = text.split_once('(')?;
    ["O", "o", "Θ", "Theta"].contains(&symbol.trim()).then_some(())?;
    let inside = inside.replace([' ', '(', ')', '{', '}'], "");
    let example = match &*inside.replace('²', "^2") {
        "1" => "Type a number of bits, such as `--budget 32`".into(),
        "log" | "logn" => {
            "Type, for example, `--budget 3logn` or the default, `--budget 4logn+16`".into()
        }
        power if power.starts_with("log^") => format!("Type, for example, `--budget 4{power}`"),
        _ => "`--budget 4logn+16` is the default, and `--budget none` sets no limit".into(),
    };
    Some(format!(
        "--budget needs the constants that {symbol}(…) hides\n  {example}.\n  `{} sweep` \
         finds the least constant that a family of graphs needs.",
        command_name()
    ))
}

fn range_for_a_file(words: &[String]) -> Option<String> {
    let options = [("--weights", "takes a file of"), ("--edge-weights", "reads the graph's own")];
    let mistake = |(option, meaning)| {
        let range = value_of(words, option).filter(|text| text.contains(".."))?;
        (range.parse::<WeightRange>().is_ok() && !Path::new(range).exists()).then(|| {
            let name = command_name();
            format!(
                "in `run`, {option} {meaning} weights, and {range} is a range\n  To draw random \
                 weights, generate the graph:\n    {name} generate random 100 {option} {range} | \
                 {name} run -{}",
                if option == "--weights" { "" } else { " --edge-weights" }
            )
        })
    };
    options.into_iter().filter(|_| words.first().is_some_and(|it| it == "run")).find_map(mistake)
}

/// A value whose words the shell has split. It takes the fewest words that make the line parse.
fn unquoted_value(words: &[String], option: &str, parses: bool) -> Option<String> {
    let apart = |word: &String| match word.split_once('=') {
        Some((name, value)) if name == option => vec![name.into(), value.into()],
        _ => vec![word.clone()],
    };
    let words: Vec<String> = words.iter().flat_map(apart).collect();
    let first = words.iter().position(|word| word == option)? + 1;
    let joined =
        |end: usize| [&words[..first], &[words[first..end].join(" ")], &words[end..]].concat();
    let (program, rest) = words[first..].split_first()?;
    let flags = rest.iter().take_while(|it| it.starts_with('-') && !it.starts_with("--")).count();
    let is_script = INTERPRETERS.contains(&program.trim_end_matches(|c: char| !c.is_alphabetic()))
        && rest.get(flags).is_some_and(|next| SCRIPTS.iter().any(|end| next.ends_with(end)));
    let least = first + 2 + if is_script { flags } else { 0 };
    let mut lines = (least..=words.len()).map(joined);
    let has_option = |line: &Vec<String>| line[first].contains(" --") && !is_script;
    let repaired = lines.find(|line| !parses && !has_option(line) && is_valid(line));
    let repaired = repaired.or_else(|| is_script.then(|| joined(least)))?;
    Some(format!("{option} takes one word, so put its value in quotes:{}", typed(&repaired)))
}

fn missing_command(words: &[String]) -> Option<String> {
    let first = words.first()?;
    let is_command = |word: &String| Cli::command().find_subcommand(word).is_some();
    if let Some(place) = words.iter().position(is_command) {
        let moved = [&words[place..=place], &words[..place], &words[place + 1..]].concat();
        return is_valid(&moved).then(|| format!("the command comes first:{}", typed(&moved)));
    }
    if first != "-" && !is_path(first) {
        return None;
    }
    let [run, view] = ["run", "view"].map(|command| [&[command.to_owned()], words].concat());
    let mut text = format!("a command must come before {first}\n  To run an algorithm on a graph:");
    text += &typed(&run);
    if is_valid(&view) {
        text += &format!("\n  To show a transcript:{}", typed(&view));
    }
    Some(text)
}

fn is_path(word: &str) -> bool {
    word.contains(['.', '/']) || Path::new(word).is_file()
}

fn value_of<'a>(words: &'a [String], option: &str) -> Option<&'a str> {
    words.iter().enumerate().find_map(|(index, word)| match word.strip_prefix(option)? {
        "" => words.get(index + 1).map(String::as_str),
        rest => rest.strip_prefix('='),
    })
}

fn is_valid(words: &[String]) -> bool {
    Cli::try_parse_from([command_name()].iter().chain(words)).is_ok()
}

/// The command on a line of its own.
fn typed(words: &[String]) -> String {
    format!("\n    {} {}", command_name(), shell_words::join(words))
}
