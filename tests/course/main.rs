//! What tests/cli/docs.rs cannot see of the course: its figures, its prose and its exercises.
#![cfg(feature = "cli")]

mod claims;
mod exercises;
mod figures;
#[allow(dead_code)]
#[path = "../cli/scratch.rs"]
mod scratch;

use std::fs;
use std::path::{Path, PathBuf};

use scratch::{Ran, Scratch};

fn course() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/course")
}

/// A file of the course, with the line ends that it has in the repository.
fn read(name: &str) -> String {
    fs::read_to_string(course().join(name)).unwrap().replace("\r\n", "\n")
}

/// The names of the files in a folder of the course that end in `suffix`.
fn names(folder: &str, suffix: &str) -> Vec<String> {
    let files = fs::read_dir(course().join(folder)).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = names.filter(|name| name.ends_with(suffix)).collect();
    names.sort();
    names
}

fn chapters() -> Vec<String> {
    names("", ".md").iter().filter(|name| *name != "README.md").map(|name| read(name)).collect()
}

/// A folder with the course's programs and the helper.
fn with_programs() -> Scratch {
    let scratch = Scratch::new();
    for name in ["congest_node.py", "linial.py"] {
        scratch.write(name, read(&format!("../examples/{name}")));
    }
    scratch.write("fragments.py", read("fragments.py"));
    for folder in ["exercises", "solutions"] {
        for name in names(folder, ".py") {
            scratch.write(&name, read(&format!("{folder}/{name}")));
        }
    }
    scratch
}

/// A graph as DIMACS, from a file of the course or from the arguments of `generate`.
fn graph(source: &str) -> String {
    match source.ends_with(".dimacs") {
        true => read(source),
        false => Scratch::new().ok(&format!("generate {source}")),
    }
}

fn run(scratch: &Scratch, source: &str, options: &str) -> Ran {
    scratch.pipe(&graph(source), &format!("run - {options}"))
}
