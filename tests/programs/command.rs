//! `--program`, `--isolate` and `--timeout`, through the real command.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Output, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

const CONGEST: &str = env!("CARGO_BIN_EXE_congest");

/// Each vertex of an edge sends the script's argument and halts.
const SEND: &str = r#"while read -r _; do echo "{\"send\": [\"$1\"], \"halt\": true}"; done"#;

/// A folder with `edge.txt`, and this script as `node.sh`.
fn folder(script: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("edge.txt"), "a b\n").unwrap();
    fs::write(folder.path().join("node.sh"), script).unwrap();
    folder
}

/// The exit status of a line of shell, and all that it printed.
pub(crate) fn shell(folder: &TempDir, line: &str) -> (i32, String) {
    let line = format!("congest() {{ \"$0\" \"$@\"; }}; {line}");
    let mut command = Command::new("sh");
    let Output { status, stdout, stderr } =
        command.args(["-c", &line, CONGEST]).current_dir(folder).output().unwrap();
    (status.code().unwrap(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

#[track_caller]
pub(crate) fn expect(folder: &TempDir, line: &str, status: i32, words: &str) {
    let (found, text) = shell(folder, line);
    assert!(found == status && text.contains(words), "{line}\nexit {found}\n{text}");
}

#[test]
fn a_program_is_run_caught_diffed_and_verified() {
    let folder = &folder(SEND);
    let run = "congest run edge.txt --budget 3 --program";
    expect(folder, &format!("{run} 'sh node.sh 101' --transcript a.txt"), 0, "held");
    expect(folder, &format!("{run} 'sh node.sh 1011' --transcript b.txt"), 1, "1 too many");
    expect(folder, "congest diff a.txt b.txt", 1, "1011");
    expect(folder, "congest verify a.txt", 0, "not replayed");
    expect(folder, "congest verify a.txt --program 'sh node.sh 101' --isolate", 0, "is a true");
    expect(folder, "congest verify a.txt --program 'sh node.sh 100'", 1, "round 1");
}

#[test]
fn a_program_gets_its_page_and_its_sweep() {
    let folder = &folder(SEND);
    let run = "congest run edge.txt --program 'sh node.sh 1011' --budget 3 --html -";
    expect(folder, run, 1, "<!doctype html>");
    let sweep = "congest sweep path --sizes 2 --program 'sh node.sh 1011' --format json";
    expect(folder, sweep, 0, "\"program\"");
}

#[test]
fn a_failed_program_exits_1_and_leaves_no_transcript() {
    let folder = &folder("echo trouble >&2; exit 7");
    let run = "congest run edge.txt --program 'sh node.sh' --transcript a.txt";
    expect(folder, run, 1, "trouble\nerror: vertex a failed in round 1: the program crashed");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 2);
}

#[test]
fn a_bad_end_is_a_warning_and_keeps_the_status() {
    let program = "--program 'sh node.sh 1' --timeout 2";
    let failing = &folder(&format!("{SEND}; exit 3"));
    let warning = "the program ended with an error after the run (exit status: 3)";
    expect(failing, &format!("congest run edge.txt --transcript a.txt {program}"), 0, warning);
    expect(failing, &format!("congest verify a.txt {program}"), 0, warning);
    expect(failing, &format!("congest sweep path --sizes 2 {program}"), 0, warning);
    expect(failing, &format!("congest snapshot a.txt {program}"), 0, warning);
    let lingering = &folder(&format!("{SEND}; sleep 300"));
    expect(lingering, &format!("congest run edge.txt {program}"), 0, "raise --timeout");
}

#[test]
fn a_checker_gives_the_status() {
    let run = "congest run edge.txt --algorithm leader --checker 'sh node.sh'";
    expect(&folder("exit 0"), &format!("{run} --format csv"), 0, ",checker,true");
    expect(&folder("echo too few; exit 1"), run, 1, "too few");
    expect(&folder("exit 1"), run, 2, "gave no reason");
    expect(&folder("sleep 300"), &format!("{run} --timeout 0.25"), 2, "seems to hang");
}

#[test]
fn the_timeout_is_in_seconds() {
    let folder = &folder("sleep 300");
    expect(folder, "congest run edge.txt --program 'sh node.sh' --timeout 0.25", 1, "within 250ms");
    expect(folder, "congest run edge.txt --program 'sh node.sh' --timeout 0.25", 1, "--timeout");
    for bad in ["0", "-1", "nan", "inf", "soon"] {
        expect(folder, &format!("congest run edge.txt --program sh --timeout {bad}"), 2, "above 0");
    }
}

#[test]
fn a_command_that_cannot_start_exits_2() {
    let folder = &folder("");
    expect(folder, "congest run edge.txt --program ''", 2, "the command is empty");
    expect(folder, "congest run edge.txt --program no-such-thing", 2, "no such command");
    expect(folder, "congest run edge.txt --program .", 2, "it is a folder");
}

#[test]
fn isolation_makes_do_with_few_open_files_or_names_the_limit() {
    let folder = &folder(SEND);
    let matching: String = (0..20).map(|edge| format!("a{edge} b{edge}\n")).collect();
    fs::write(folder.path().join("forty.txt"), matching).unwrap();
    let run = "congest run forty.txt --program 'sh node.sh 1' --isolate";
    expect(folder, &format!("ulimit -n 64; {run}"), 0, "40 messages");
    expect(folder, &format!("ulimit -n 40; {run}"), 2, "(ulimit -n) is 40");
}

#[test]
fn an_interrupt_kills_the_program_and_its_children() {
    for signal in [Signal::INT, Signal::TERM] {
        let folder = folder("(sleep 60; echo survived >&2) & echo started >&2; wait");
        let mut congest = Command::new(CONGEST)
            .args(["run", "edge.txt", "--program", "sh node.sh", "--timeout", "300"])
            .current_dir(&folder)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stderr, mut text) =
            (BufReader::new(congest.stderr.take().unwrap()), String::new());
        stderr.read_line(&mut text).unwrap();
        kill_process(Pid::from_child(&congest), signal).unwrap();
        // They all share this pipe, so it ends when the last of them does.
        stderr.read_to_string(&mut text).unwrap();
        assert_eq!((&*text, congest.wait().unwrap().code()), ("started\n", Some(130)));
    }
}
