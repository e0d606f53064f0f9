//! The help, the completions and docs/commands.md describe the same commands.

use std::collections::BTreeSet;

use crate::scratch::Scratch;

/// Each command with its help.
fn commands() -> Vec<(String, String)> {
    let scratch = Scratch::new();
    let help = scratch.ok("--help");
    let list = help.split("\n\n").find(|part| part.starts_with("Commands:")).unwrap();
    let names = list.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names = names.filter(|name| !["", "help"].contains(name));
    names.map(|name| (name.into(), scratch.ok(&format!("{name} --help")))).collect()
}

fn options(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_ascii_lowercase() && c != '-');
    words.filter(|word| word.starts_with("--") && !word.ends_with('-')).collect()
}

#[test]
fn the_help_lists_the_commands() {
    Scratch::new().snapshot("help", &["--help"]);
}

#[test]
fn every_command_has_examples_and_completions() {
    let scratch = Scratch::new();
    let scripts = ["bash", "zsh", "fish"].map(|shell| scratch.ok(&format!("completions {shell}")));
    for (name, help) in commands() {
        let examples = help.split_once("Examples:\n").unwrap().1.split("\n\n").next().unwrap();
        // An example that the help has wrapped cannot be pasted.
        let lines = examples.replace("\\\n", "");
        assert!(lines.lines().all(|line| line.contains("congest ")), "{examples}");
        assert!(examples.contains(&format!("congest {name} ")), "{examples}");
        assert!(scripts.iter().all(|it| it.contains(&name) && it.contains("vertex-cover-local")));
    }
}

#[test]
fn the_reference_has_every_option_and_no_other() {
    let (reference, commands) = (include_str!("../../docs/commands.md"), commands());
    let real: BTreeSet<_> = commands.iter().flat_map(|(_, help)| options(help)).collect();
    let documented = options(reference);
    // That one is cargo's.
    assert_eq!(real.symmetric_difference(&documented).collect::<Vec<_>>(), [&"--example"]);
    assert!(commands.iter().all(|(name, _)| reference.contains(&format!("`{name} "))));
}
