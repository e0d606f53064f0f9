//! Programs that say that they can be reset, and so serve many runs with one process.

use std::collections::BTreeSet;
use std::time::Duration;
use std::{fs, thread};

use congest::{External, RunError, Runnable, Settings};
use rustix::process::{Pid, test_kill_process};

use crate::fixtures::{Outputs, path, script, snapshot};

const ECHO: &str = r#"seen=0; echo '{"reset":true}'"#;

/// Each vertex outputs the process id, and how many questions have come since the last reset.
/// The first vertex of a graph of five fails.
fn counter(resettable: bool, on_reset: &str, at_end: &str) -> External {
    script(&format!(
        r#"seen=0; while read -r line; do case $line in
            '{{"reset": true}}') {on_reset} ;;
            *'"n": 5'*) echo '{{"error": "five"}}' ;;
            *) seen=$((seen + 1))
               echo "{{\"halt\": true, \"output\": [$$, $seen], \"resettable\": {resettable}}}" ;;
        esac; done; {at_end}"#
    ))
}

/// The process that served a run on so many vertices.
fn process(program: &External, n: usize) -> i64 {
    let mut outputs = Outputs::default();
    assert!(program.run(&path(n), &Settings::default(), &mut [&mut outputs]).unwrap().is_ok());
    assert_eq!(outputs.values[0][1], 1, "it remembers an earlier run");
    outputs.values[0][0].as_i64().unwrap()
}

fn processes(program: &External, runs: usize) -> BTreeSet<i64> {
    (0..runs).map(|run| process(&program.clone(), 1 + run % 4)).collect()
}

#[test]
fn after_the_first_run_one_process_serves_all() {
    assert_eq!(processes(&counter(true, ECHO, ""), 20).len(), 2);
}

#[test]
fn any_other_program_is_started_again_and_never_sees_a_reset() {
    assert_eq!(processes(&counter(false, "exit 9", ""), 5).len(), 5);
    assert_eq!(processes(&counter(true, "exit 9", "").with_isolation(true), 5).len(), 5);
}

#[test]
fn a_program_may_decline_a_reset() {
    assert_eq!(processes(&counter(true, r#"echo '{"reset": false}'"#, ""), 5).len(), 5);
}

#[test]
fn threads_share_the_processes_which_end_with_the_program() {
    let folder = tempfile::tempdir().unwrap();
    let program = counter(true, ECHO, &format!("touch '{}'/$$", folder.path().display()));
    let mut all = processes(&program, 1);
    thread::scope(|scope| {
        let threads = [(); 3].map(|()| scope.spawn(|| processes(&program, 30)));
        all.extend(threads.into_iter().flat_map(|thread| thread.join().unwrap()));
    });
    assert!(all.len() <= 4, "{all:?}");
    drop(program);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), all.len(), "each ends by itself");
    assert!(all.iter().all(|&id| test_kill_process(Pid::from_raw(id as i32).unwrap()).is_err()));
}

#[test]
fn a_process_that_failed_is_not_reused_and_a_stopped_one_is() {
    let program = counter(true, ECHO, "");
    process(&program, 2);
    let kept = process(&program, 2);
    let mut settings = Settings::default();
    settings.max_rounds = 0;
    program.run(&path(2), &settings, &mut []).unwrap();
    assert_eq!(process(&program, 2), kept);
    assert!(program.run(&path(5), &Settings::default(), &mut []).is_err());
    assert_ne!(process(&program, 2), kept);
}

#[test]
fn a_program_that_ends_badly_does_so_in_every_run() {
    let run = |program: &External| program.run(&path(2), &Settings::default(), &mut []);
    let (failing, chatty) = (counter(true, ECHO, "exit 3"), counter(true, ECHO, "echo done"));
    for _ in 0..3 {
        assert_eq!(run(&failing).unwrap().warnings.len(), 1);
        assert!(run(&chatty).unwrap_err().to_string().contains("more lines than"));
    }
}

#[test]
fn a_bad_reset_fails_the_first_run() {
    let errors = ["echo {}", "exit 4", "sleep 300"].map(|on_reset| {
        let program = counter(true, on_reset, "").with_timeout(Duration::from_secs(2));
        let error = program.run(&path(2), &Settings::default(), &mut []).unwrap_err();
        assert!(matches!(error, RunError::Node { .. }));
        error.to_string()
    });
    snapshot("bad_resets", &errors.join("\n\n"));
}
