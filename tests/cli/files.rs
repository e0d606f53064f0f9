//! Files are written whole or not at all, and nothing is lost.

use std::io::Read;

use crate::scratch::{Scratch, WORKED};

/// A run of very many rounds.
const ENDLESS: &str = "run g.txt --epsilon 1/4000000000 --max-rounds 4000000000";

#[test]
fn an_input_is_never_overwritten() {
    let scratch = Scratch::new();
    std::fs::hard_link(scratch.path("g.txt"), scratch.path("link.txt")).unwrap();
    scratch.ok(&format!("{WORKED} --transcript t.txt"));
    let before = ["g.txt", "w.txt", "t.txt"].map(|name| scratch.read(name));
    let outputs = ["--transcript g.txt", "--html ./w.txt", "--transcript link.txt"];
    for command in outputs
        .map(|output| format!("{WORKED} {output}"))
        .iter()
        .chain([&"view t.txt --html t.txt".into()])
    {
        let ran = scratch.run(command);
        assert!(ran.status == 2 && ran.err.contains("is an input"), "{command}");
    }
    let graph = std::fs::File::open(scratch.path("g.txt")).unwrap();
    let redirected = scratch.command("run - --transcript g.txt").stdin(graph).output().unwrap();
    assert_eq!(redirected.status.code(), Some(2));
    assert_eq!(["g.txt", "w.txt", "t.txt"].map(|name| scratch.read(name)), before);
}

#[test]
fn a_run_that_cannot_start_leaves_the_old_file() {
    let scratch = Scratch::new();
    scratch.write("t.txt", "old");
    for command in
        ["run missing --transcript t.txt", "run g.txt --transcript t.txt --html no/page.html"]
    {
        assert_eq!(scratch.run(command).status, 2);
        assert_eq!((scratch.read("t.txt"), scratch.names().len()), ("old".into(), 3));
    }
    assert!(
        scratch
            .run("run g.txt --transcript no/t.txt")
            .err
            .starts_with("error: cannot write no/t.txt: ")
    );
}

#[test]
fn a_name_in_gz_packs_the_transcript() {
    let scratch = Scratch::new();
    scratch.ok(&format!("{WORKED} --transcript t.gz"));
    let (file, mut text) = (std::fs::File::open(scratch.path("t.gz")).unwrap(), String::new());
    flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
    assert_eq!(text, scratch.ok(&format!("{WORKED} --transcript -")));
}

#[test]
fn a_closed_pipe_ends_quietly_and_files_are_still_written() {
    let scratch = Scratch::new();
    let cut_short = |arguments: &str| {
        let mut child = scratch.command(arguments).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    };
    cut_short("generate path 40000000");
    cut_short("run g.txt --epsilon 1/2000 --show messages --format json --transcript t.txt");
    scratch.ok("verify t.txt");
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_no_file() {
    use rustix::process::{Pid, Signal, kill_process};

    let scratch = Scratch::new();
    let mut child = scratch.command(&format!("{ENDLESS} --transcript t.txt")).spawn().unwrap();
    while scratch.names().len() == 2 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(scratch.names(), ["g.txt", "w.txt"]);
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_a_private_file_private() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let scratch = Scratch::new();
    scratch.write("real.txt", "old");
    std::fs::set_permissions(scratch.path("real.txt"), PermissionsExt::from_mode(0o600)).unwrap();
    symlink("real.txt", scratch.path("link.txt")).unwrap();
    scratch.ok("run g.txt --transcript link.txt");
    assert!(
        scratch.path("link.txt").is_symlink() && scratch.read("real.txt").starts_with("congest")
    );
    assert_eq!(scratch.path("real.txt").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}
