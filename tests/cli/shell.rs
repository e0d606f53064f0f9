//! Pipes, redirections, limits and signals lose no file and no verdict.

use std::io::{BufRead, BufReader, Read};
use std::process::Child;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::scratch::{Scratch, WORKED};

/// A run of very many rounds.
const ENDLESS: &str = "run g.txt --epsilon 1/4000000000 --max-rounds 4000000000";

/// Its output is far more than a pipe holds, and its first violation comes late.
const BROKEN: &str = "run half.txt --algorithm vertex-cover-local --on-overflow record";

fn with_half_graph() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("half.txt", scratch.ok("generate half 64"));
    scratch
}

/// The status and the errors of a command whose reader leaves after ten bytes.
fn cut_short(scratch: &Scratch, arguments: &str) -> (i32, String) {
    let mut child = scratch.command(arguments).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_closed_pipe_leaves_the_verdict() {
    let scratch = with_half_graph();
    for output in ["--transcript -", "--transcript /dev/stdout", "--show messages --format csv"] {
        let (status, errors) = cut_short(&scratch, &format!("{BROKEN} {output}"));
        assert!(status == 1 && errors.contains("over the budget"), "{output}: {errors}");
        assert_eq!(cut_short(&scratch, &format!("run half.txt {output}")), (0, String::new()));
    }
    assert_eq!(cut_short(&scratch, "generate path 40000000"), (0, String::new()));
}

#[test]
fn a_closed_pipe_leaves_the_other_files() {
    let scratch = with_half_graph();
    let whole = scratch.run(&format!("{BROKEN} --transcript -")).out;
    cut_short(&scratch, &format!("{BROKEN} --show messages --format json --transcript t.txt"));
    assert!(scratch.read("t.txt") == whole);

    let reader = "mkfifo pipe; head -c 10 pipe > /dev/null &";
    let ran = scratch.shell(&format!("{reader} congest {BROKEN} --transcript pipe --html p.html"));
    assert!(ran.status == 1 && ran.out.contains("BROKEN"), "{}", ran.err);
    assert!(scratch.read("p.html").trim_end().ends_with("</html>"));
}

#[test]
fn a_file_that_the_shell_opened_is_added_to() {
    let scratch = Scratch::new();
    let transcript = scratch.ok(&format!("{WORKED} --transcript -"));
    for output in ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"] {
        scratch.write("log", "before\n");
        assert_eq!(scratch.shell(&format!("congest {WORKED} --transcript {output}")).status, 0);
        assert_eq!(scratch.read("log"), format!("before\n{transcript}"), "{output}");
    }
}

#[test]
fn a_file_over_the_size_limit_is_an_error_and_leaves_nothing() {
    let scratch = with_half_graph();
    let ran = scratch.shell("ulimit -f 8; congest run half.txt --transcript t.txt");
    assert!(ran.status == 2 && ran.err.starts_with("error: cannot write t.txt: "), "{}", ran.err);
    assert_eq!(scratch.names(), ["g.txt", "half.txt", "w.txt"]);
}

/// An endless run, once it has begun its transcript.
fn writing(scratch: &Scratch, prelude: &str) -> Child {
    let script = format!("ulimit -c 0; {prelude} exec congest {ENDLESS} --transcript t.txt");
    let mut child = scratch.script(&script).spawn().unwrap();
    while scratch.names().len() == 2 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(1));
    }
    child
}

#[test]
fn a_signal_leaves_no_file() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP, Signal::QUIT] {
        let scratch = Scratch::new();
        let mut child = writing(&scratch, "");
        kill_process(Pid::from_child(&child), signal).unwrap();
        // Under `nohup cargo test`, or in the background, the last two are ignored.
        if [Signal::HUP, Signal::QUIT].contains(&signal) {
            std::thread::sleep(Duration::from_millis(300));
            kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
        }
        let status = child.wait().unwrap();
        assert!(status.code() == Some(130) || signal == Signal::QUIT && !status.success());
        assert_eq!(scratch.names(), ["g.txt", "w.txt"], "{signal:?}");
    }
}

#[test]
fn a_hangup_does_not_end_a_run_under_nohup() {
    let scratch = Scratch::new();
    let mut child = writing(&scratch, "trap '' HUP;");
    kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    std::thread::sleep(Duration::from_millis(500));
    assert!(child.try_wait().unwrap().is_none());
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_long_silence_is_mentioned_once() {
    let scratch = Scratch::new();
    let program = r#"sh -c 'while read -r _; do sleep 0.05; echo {}; done'"#;
    let mut command = scratch.command("run g.txt --program");
    let mut child = command.arg(program).spawn().unwrap();
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let first = errors.next().unwrap();
    assert_eq!(first, "warning: no message has been sent for 3 seconds, since round 1");
    std::thread::sleep(Duration::from_secs(1));
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(errors.all(|line| !line.contains("no message")));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_fails_every_command() {
    let scratch = Scratch::new();
    scratch.ok("run g.txt --transcript t.txt");
    let stored = ["view t.txt", "verify t.txt", "diff t.txt t.txt", "snapshot t.txt"];
    for command in stored.iter().chain(&["run g.txt", "completions bash", "--help", "--version"]) {
        let ran = scratch.shell(&format!("congest {command} > /dev/full"));
        assert!(ran.status == 2 && ran.err.contains("No space left"), "{command}: {}", ran.err);
    }
}
