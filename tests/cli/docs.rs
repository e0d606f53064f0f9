//! The docs' commands print what the docs say, and their links lead somewhere.
//!
//! In a `console` block, a line that starts with `$ ` is a command, and the lines after it are
//! its output. `...` stands for any lines, and `[exit N]` for a status other than 0.
//! With `DOCS=WORD` in the environment, only the pages with that word in their path are run.

use std::fs;
use std::path::{Path, PathBuf};

use crate::scratch::Scratch;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Folders that tools make under docs/.
const BUILT: [&str; 3] = ["target", "node_modules", "__pycache__"];

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| !BUILT.iter().any(|name| path.ends_with(name)));
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = files(&Path::new(ROOT).join("docs")).into_iter();
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let read = |path: PathBuf| (path.clone(), fs::read_to_string(path).unwrap());
    pages.chain([Path::new(ROOT).join("README.md")]).map(read).collect()
}

/// Each command of a page, with the lines that it should print.
fn commands(page: &str) -> Vec<(String, Vec<&str>)> {
    let (mut commands, mut in_block) = (Vec::<(String, Vec<&str>)>::new(), false);
    for line in page.lines() {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            _ if line.starts_with("```") => in_block = line == "```console",
            _ if !in_block => {}
            (Some(command), _) => commands.push((command.into(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => {
                *command += &format!("\n{line}")
            }
            (None, last) => last.expect("a console block starts with a command").1.push(line),
        }
    }
    commands
}

fn is_match(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skip| is_match(rest, &actual[skip..])),
        Some((line, rest)) => actual.first() == Some(line) && is_match(rest, &actual[1..]),
    }
}

/// What is wrong with the commands of a page.
fn faults(page: &str) -> Vec<String> {
    let scratch = Scratch::new();
    for file in files(&Path::new(ROOT).join("docs")) {
        let copy = scratch.path(file.strip_prefix(ROOT).unwrap().to_str().unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(file, copy).unwrap();
    }
    let check = |(command, expected): (String, Vec<&str>)| {
        let script = format!("exec 2>&1\n{}", command.replace("cargo run --release --", "congest"));
        let output = scratch.script(&script).output().unwrap();
        let mut actual = String::from_utf8(output.stdout).unwrap();
        if !output.status.success() {
            actual += &format!("[exit {}]\n", output.status.code().unwrap());
        }
        let lines: Vec<_> = actual.lines().collect();
        let owns_up = output.status.success() || expected.last() == lines.last();
        (!owns_up || !is_match(&expected, &lines)).then(|| format!("$ {command}\n{actual}"))
    };
    commands(page).into_iter().filter_map(check).collect()
}

fn assert_true(needs_python: bool) {
    let mut checked = 0;
    let mut wrong = String::new();
    let only = std::env::var("DOCS").unwrap_or_default();
    let is_chosen =
        |path: &Path| path.strip_prefix(ROOT).unwrap().to_str().unwrap().contains(&only);
    for (path, page) in pages().into_iter().filter(|(path, _)| is_chosen(path)) {
        if commands(&page).iter().any(|(command, _)| command.contains("python")) == needs_python {
            checked += commands(&page).len();
            wrong.extend(
                faults(&page).iter().map(|fault| format!("\n== {}\n{fault}", path.display())),
            );
        }
    }
    assert!(checked > 0 || pages().iter().any(|(path, _)| !only.is_empty() && is_chosen(path)));
    assert!(wrong.is_empty(), "these commands print otherwise:{wrong}");
}

#[cfg(unix)]
#[test]
fn the_commands_print_what_the_docs_say() {
    assert_true(false);
}

#[test]
#[ignore = "needs Python"]
fn the_commands_with_python_print_what_the_docs_say() {
    assert_true(true);
}

#[cfg(unix)]
#[test]
fn a_page_that_is_wrong_is_noticed() {
    let count = |block: &str| faults(&format!("```console\n{block}\n```\n")).len();
    assert_eq!(count("$ seq 4\n1\n...\n4\n$ false\n[exit 1]"), 0);
    assert_eq!(count("$ seq 4\n1\n4\n$ seq 2\n1\n$ false\n..."), 3);
}

#[test]
fn links_lead_to_files() {
    for (path, page) in pages() {
        let prose = page.split("```").step_by(2);
        for target in prose.flat_map(|text| text.split("](").skip(1)) {
            let file = target.split([')', '#']).next().unwrap();
            let exists = path.parent().unwrap().join(file).exists();
            assert!(exists || file.starts_with("https://"), "{}: {file}", path.display());
        }
    }
}
