//! Files are written whole or not at all, and nothing is lost.

use std::io::Read;

use crate::scratch::{Scratch, WORKED};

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
fn a_figure_shows_the_round_that_is_asked_for() {
    let scratch = Scratch::new();
    scratch.ok(&format!("{WORKED} --transcript t.txt --svg 3.svg --round 3"));
    let figure = |round| scratch.ok(&format!("view t.txt --svg - {round}"));
    assert!(figure("--round 3") == scratch.read("3.svg") && figure("").contains("<svg"));
    assert!(figure("--round 3") != figure("--round 2") && figure("--round 0") != figure(""));
    assert!(scratch.ok("view t.txt --html -") != scratch.ok("view t.txt --html - --round 3"));

    assert_eq!(scratch.run("view t.txt --svg 3.svg --round 8").status, 2);
    assert!(figure("--round 3") == scratch.read("3.svg"));
    let stopped = scratch.run(&format!("{WORKED} --budget 5 --svg - --round 7"));
    assert!(stopped.status == 2 && stopped.err.contains("over the budget in round 3"));
}

#[test]
fn a_name_in_gz_packs_the_transcript() {
    let scratch = Scratch::new();
    scratch.ok(&format!("{WORKED} --transcript t.gz"));
    let (file, mut text) = (std::fs::File::open(scratch.path("t.gz")).unwrap(), String::new());
    flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
    assert_eq!(text, scratch.ok(&format!("{WORKED} --transcript -")));
}

#[cfg(unix)]
#[test]
fn a_dangling_link_is_followed() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("runs")).unwrap();
    std::os::unix::fs::symlink("new.txt", scratch.path("runs/link.txt")).unwrap();
    scratch.ok("run g.txt --transcript runs/link.txt");
    assert!(scratch.path("runs/link.txt").is_symlink());
    assert!(scratch.read("runs/new.txt").starts_with("congest"));
    assert_eq!(scratch.run("run g.txt --transcript runs/link.txt --html runs/new.txt").status, 2);

    std::os::unix::fs::symlink("loop", scratch.path("loop")).unwrap();
    assert_eq!(scratch.run("run g.txt --transcript loop").status, 2);
    assert!(scratch.path("loop").is_symlink());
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
