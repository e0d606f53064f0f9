//! `congest init`, and the folder that it writes.

use std::fs;
use std::process::Command;

use crate::command::{expect, shell};

const FILES: &str =
    "./README.md\n./congest_node.py\n./graph.dimacs\n./node.py\n./snapshots/graph.txt\n";

#[test]
fn it_writes_five_files_that_belong_together() {
    let folder = &tempfile::tempdir().unwrap();
    expect(folder, "congest init new/start", 0, "congest run graph.dimacs");
    assert_eq!(shell(folder, "cd new/start; find . -type f | LC_ALL=C sort").1, FILES);
    expect(folder, "congest verify new/start/snapshots/graph.txt", 0, "72 messages");
    expect(folder, "congest run new/start/graph.dimacs", 0, "6 vertices and 6 edges");
    expect(folder, "echo mine > notes; congest init . && cat notes", 0, "mine");
}

#[test]
fn it_writes_nothing_if_a_name_is_taken() {
    let taken = FILES.lines().map(|name| format!("echo mine > {name}"));
    for make in taken.chain(["ln -s nowhere node.py".into(), "mkdir README.md".into()]) {
        let folder = &tempfile::tempdir().unwrap();
        let list = "find . | sort; find . -type f -exec cat {} +";
        let before = shell(folder, &format!("mkdir snapshots; {make}; {list}"));
        expect(folder, "congest init .", 2, "so nothing was written");
        assert_eq!(shell(folder, list), before);
    }
}

#[test]
fn a_file_in_the_place_of_a_folder_is_named() {
    let folder = &tempfile::tempdir().unwrap();
    expect(folder, "touch snapshots; congest init .", 2, "cannot create the folder ./snapshots");
    expect(folder, "congest init snapshots", 2, "cannot create the folder snapshots");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
#[ignore = "needs Python"]
fn the_commands_of_its_readme_pass_until_the_program_changes() {
    let folder = &tempfile::tempdir().unwrap();
    expect(folder, "congest init .", 0, "README.md");
    let run = "congest run graph.dimacs --program 'python3 node.py' --transcript -";
    expect(folder, &format!("{run} | cmp - snapshots/graph.txt"), 0, "");
    let readme = fs::read_to_string(folder.path().join("README.md")).unwrap();
    let commands: Vec<_> = readme.lines().filter(|line| line.starts_with("congest ")).collect();
    assert_eq!(commands.len(), 6);
    commands.iter().for_each(|command| expect(folder, command, 0, ""));

    let program = folder.path().join("node.py");
    fs::write(&program, fs::read_to_string(&program).unwrap().replace("gamma", "delta")).unwrap();
    expect(folder, "congest snapshot snapshots --program 'python3 node.py'", 1, "changed");
}

#[test]
#[ignore = "needs cargo, and a checkout"]
fn its_files_are_in_the_package() {
    let arguments = ["package", "--list", "--allow-dirty", "--offline"];
    let list = Command::new(env!("CARGO")).args(arguments).output().unwrap().stdout;
    let list = String::from_utf8(list).unwrap();
    let included = include_str!("../../src/cli/init.rs").split("include_str!(\"").skip(1);
    let paths: Vec<_> = included.map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(paths.len(), 5);
    for path in paths {
        let path = format!("src/cli/{path}").replace("src/cli/../../", "");
        assert!(list.lines().any(|line| line == path), "{path} is not in:\n{list}");
    }
}
