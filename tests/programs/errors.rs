//! Programs that break the protocol: what their authors are told, and that nothing is left running.

use std::process::Command;
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use congest::{External, Outcome, Remedy, RunError, RunWarning, Runnable, Settings};

use crate::fixtures::{path, script, snapshot};

const PATIENT: Duration = Duration::from_secs(60);
const HASTY: Duration = Duration::from_millis(500);

/// Runs a script on the path of three. It first starts a child of its own, and both hold a named
/// pipe open, which only ends for its reader when all of them are gone.
fn run(text: &str, set_up: impl FnOnce(External) -> External) -> Result<Outcome, RunError> {
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("alive");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let text = format!("exec 3>'{}'; sleep 300 >/dev/null 2>&1 &\n{text}", fifo.display());
    let (gone, all_gone) = mpsc::channel();
    thread::spawn(move || gone.send(fs::read(fifo).is_ok()));
    let result = set_up(script(&text)).run(&path(3), &Settings::default(), &mut []);
    assert_eq!(all_gone.recv_timeout(PATIENT), Ok(true), "a process was left behind");
    result
}

fn failure(text: &str, timeout: Duration) -> String {
    let error = run(text, |program| program.with_timeout(timeout)).unwrap_err();
    assert!(matches!(error, RunError::Node { .. }), "{error}");
    error.to_string()
}

/// A script that is well behaved, except that it does this for vertex 1 in round 2.
fn failing(fault: &str) -> String {
    format!(
        r#"while read -r line; do case $line in
            *'"id": 1, "round": 2'*) {fault} ;;
            *) echo {{}} ;;
        esac; done"#
    )
}

#[test]
fn a_bad_answer_is_quoted_with_its_fault() {
    let answers = [
        r#"{"send": [null, null, "1"]}"#,
        r#"{"send": ["1"]}"#,
        r#"{"send": ["0b1", null]}"#,
        r#"{"send": ["", null]}"#,
        r#"{"send": [1, 0]}"#,
        r#"{"send": {"0": "1"}}"#,
        r#"{"send": ["1", "1"], "kinds": ["one"]}"#,
        r#"{"send": ["1", "1"], "kinds": ""}"#,
        r#"{"halt": 1}"#,
        r#"{"sleep": "yes"}"#,
        r#"{"halt": true, "halt": false}"#,
        r#"{"sent": ["1", "1"]}"#,
        r#"{"halt": True}"#,
        r#"["1", "1"]"#,
    ];
    let errors = answers.map(|answer| failure(&failing(&format!("echo '{answer}'")), PATIENT));
    snapshot("bad_answers", &errors.join("\n\n"));
}

#[test]
fn a_debugging_print_is_recognised() {
    let prints = ["echo got here", "echo", r#"echo "$line""#, r"printf '\033[2J\377\n'"];
    let errors = prints.map(|print| failure(&failing(&format!("{print}; echo {{}}")), PATIENT));
    assert!(errors.iter().all(|error| error.contains("debugging print")));
    snapshot("debugging_prints", &errors.join("\n\n"));
}

#[test]
fn a_line_too_many_voids_the_run_even_at_its_end() {
    let text = r#"while read -r _; do echo '{"halt": true}'; done; echo done"#;
    snapshot("line_too_many", &failure(text, PATIENT));
}

#[test]
fn output_without_end_is_cut_short() {
    assert!(failure("yes {}", PATIENT).contains("more lines than it was asked"));
    assert!(failure("cat /dev/zero", PATIENT).contains("limit of 64 MiB"));
}

#[test]
fn an_early_end_is_reported_with_its_status() {
    let errors =
        ["exit 3", "exit 0", "printf {}; exit 0"].map(|end| failure(&failing(end), PATIENT));
    snapshot("early_ends", &errors.join("\n\n"));
    assert!(failure(&failing("kill -KILL $$"), PATIENT).contains("crashed (signal: 9"));
}

#[test]
fn a_crash_is_noticed_though_a_child_holds_the_output_open() {
    assert!(failure("sleep 300 & exit 3", PATIENT).contains("crashed"));
}

#[test]
fn a_hang_is_killed() {
    let error = run("sleep 300", |program| program.with_timeout(HASTY)).unwrap_err();
    assert!(matches!(error, RunError::Node { remedy: Some(Remedy::Timeout), .. }));
    snapshot("hang", &error.to_string());
}

#[test]
fn a_missing_flush_is_recognised() {
    // As a buffer would, this holds its answers back until its input ends.
    let text = r#"held=; while read -r _; do held="$held{}\n"; done; printf "$held""#;
    snapshot("missing_flush", &failure(text, HASTY));
}

#[test]
fn a_missing_newline_is_recognised() {
    assert!(failure("while read -r _; do printf {}; done", HASTY).contains("with a newline"));
}

#[test]
fn a_question_without_an_answer_is_recognised() {
    assert!(failure("cat >/dev/null", HASTY).contains("Every question needs an answer"));
}

#[test]
fn under_isolation_lines_count_in_the_failing_process() {
    let error = run(&failing("echo oops"), |program| program.with_isolation(true)).unwrap_err();
    let error = error.to_string();
    assert!(error.starts_with("vertex 1 failed in round 2"), "{error}");
    assert!(error.contains("line 2 of its output: oops"), "{error}");
}

#[test]
fn a_program_reports_its_own_error() {
    let error = failure(&failing(r#"printf '%s\n' '{"error": "no luck\n\u001b[2J"}'"#), PATIENT);
    assert_eq!(error, "vertex 1 failed in round 2: no luck\n\\u001b[2J");
}

/// The warnings about a program that answers well, and does this when its input ends.
fn warnings(ending: &str, timeout: Duration) -> Vec<RunWarning> {
    let text = format!(r#"while read -r _; do echo '{{"halt": true}}'; done; {ending}"#);
    let [shared, isolated] = [false, true].map(|isolated| {
        run(&text, |program| program.with_isolation(isolated).with_timeout(timeout)).unwrap()
    });
    assert!(shared.is_ok());
    assert_eq!(shared, isolated);
    shared.warnings
}

#[test]
fn an_error_at_the_end_is_a_warning() {
    assert_eq!(warnings("exit 0", PATIENT), []);
    for (ending, words) in [("exit 3", "exit status: 3"), ("kill -KILL $$", "signal: 9")] {
        let found = warnings(ending, PATIENT);
        assert!(matches!(&found[..], [one] if one.to_string().contains(words)), "{found:?}");
    }
}

#[test]
fn a_program_has_the_timeout_to_finish() {
    assert_eq!(warnings("sleep 1.5", PATIENT), []);
}

#[test]
fn a_program_that_lingers_is_killed_with_a_warning() {
    let timeout = Duration::from_secs(2);
    for ending in ["sleep 300", "exec >&-; sleep 300"] {
        let [warning] = &warnings(ending, timeout)[..] else { panic!("not one warning") };
        assert!(matches!(warning, RunWarning::Program { remedy: Some(Remedy::Timeout), .. }));
        assert!(warning.to_string().contains("killed: it still ran 2s after"));
    }
}
