//! `congest snapshot`.

use std::fs;

use crate::scratch::{Scratch, WORKED};
#[cfg(unix)]
use crate::stored::with_shell_program;

/// With the folder `s`, which holds the worked example as `a.txt`.
fn with_snapshot() -> Scratch {
    let scratch = Scratch::new();
    fs::create_dir_all(scratch.path("s/deep")).unwrap();
    scratch.ok(&format!("{WORKED} --transcript s/a.txt"));
    scratch
}

/// The worked example as a program with another reply would have written it.
fn outdated(scratch: &Scratch) -> String {
    scratch.read("s/a.txt").replace("t=5 6 000110", "t=4 6 000101")
}

/// The exit status, and the rows without their header.
fn rows(scratch: &Scratch, arguments: &str) -> (i32, String) {
    let ran = scratch.run(&format!("snapshot {arguments} --format csv"));
    (ran.status, ran.out.replace("file,status\n", "").replace('\\', "/"))
}

#[cfg(unix)]
#[test]
fn it_tells_what_changed_and_what_failed() {
    let scratch = with_snapshot();
    scratch.write("s/b.txt", outdated(&scratch));
    scratch.write("s/deep/c.txt", scratch.read("s/a.txt").replace("algorithm ", "custom "));
    scratch.write("s/README.md", "# Snapshots\n");
    scratch.write("s/.gitattributes", "* -text\n");
    let commands =
        ["s", "s --format json", "s/b.txt --accept", "s/a.txt s/b.txt", "g.txt", "absent", "-"];
    scratch.snapshot("snapshot", &commands.map(|rest| format!("snapshot {rest}")));
}

#[test]
fn each_is_run_again_with_its_own_graph_and_settings() {
    let scratch = with_snapshot();
    scratch.write("e.txt", "a b 3\nb c 1/2\nc a 2\n");
    let runs = [
        "g.txt --algorithm bfs --root c --codec delta --check distances",
        "g.txt --algorithm leader --ids n^3 --seed 4 --budget 9log^2n",
        "e.txt --algorithm mst --shuffle-ports 3",
        "g.txt --start d@3 --budget 2 --on-overflow record",
        "g.txt --max-rounds 2",
    ];
    for (index, run) in runs.iter().enumerate() {
        assert!(scratch.run(&format!("run {run} --transcript s/{index}.gz")).status < 2, "{run}");
    }
    assert!(scratch.ok("snapshot s").ends_with("6 snapshots: 6 same.\n"));
}

#[test]
fn a_limit_on_rounds_gives_up_and_changes_no_transcript() {
    let scratch = with_snapshot();
    assert_eq!(rows(&scratch, "s --max-rounds 7"), (0, "s/a.txt,same\n".into()));
    assert_eq!(rows(&scratch, "s --max-rounds 6 --accept"), (1, "s/a.txt,failed\n".into()));
    assert!(scratch.run("snapshot s --max-rounds 6").err.contains("goes on after round 6"));
}

#[test]
fn accepting_rewrites_only_what_changed_and_keeps_it_packed() {
    let scratch = with_snapshot();
    let (good, crlf) = (scratch.read("s/a.txt"), scratch.read("s/a.txt").replace('\n', "\r\n"));
    scratch.write("s/b.txt", outdated(&scratch));
    scratch.write("s/c.gz", outdated(&scratch));
    scratch.write("s/cut.txt", &good[..good.find("round 5").unwrap()]);
    scratch.write("s/a.txt", &crlf);
    let all =
        |status| format!("s/a.txt,same\ns/b.txt,{status}\ns/c.gz,{status}\ns/cut.txt,{status}\n");
    assert_eq!(rows(&scratch, "s"), (1, all("changed")));
    assert_ne!(scratch.read("s/b.txt"), good);
    assert_eq!(rows(&scratch, "s --accept"), (0, all("accepted")));
    assert_eq!(rows(&scratch, "s"), (0, all("same")));
    assert_eq!(
        ["a", "b", "cut"].map(|it| scratch.read(&format!("s/{it}.txt"))),
        [&*crlf, &good, &good]
    );
    assert!(fs::read(scratch.path("s/c.gz")).unwrap().starts_with(&[0x1f, 0x8b]));
    assert_eq!(fs::read_dir(scratch.path("s")).unwrap().count(), 5);
}

#[test]
fn a_snapshot_that_is_lost_fails_and_the_others_still_run() {
    let scratch = with_snapshot();
    let good = scratch.read("s/a.txt");
    let lost = [
        String::new(),
        "a pointer to a file that was never fetched\n".into(),
        format!("<<<<<<< HEAD\n{good}"),
        good.replace("transcript 1", "transcript 9"),
        good.replace("transcript 1", "transcript one"),
        good.replace("edge b c\n", ""),
        good.replace("epsilon=1", "epsilon=0"),
    ];
    for text in lost {
        scratch.write("s/0.txt", &text);
        assert_eq!(rows(&scratch, "s --accept"), (1, "s/0.txt,failed\ns/a.txt,same\n".into()));
        assert_eq!(scratch.read("s/0.txt"), text);
    }
    let nothing = scratch.run("snapshot s/deep");
    assert!(nothing.status == 2 && nothing.err.contains("no transcript was found"));
}

#[cfg(unix)]
#[test]
fn a_run_that_fails_never_replaces_a_good_snapshot() {
    let scratch = with_snapshot();
    let run = "run g.txt --program 'sh node.sh' --budget 2 --max-rounds 5 --transcript s/mine.txt";
    let accept = "s/mine.txt --program 'sh node.sh' --accept";
    with_shell_program(&scratch, "1");
    scratch.ok(run);
    let (good, script) = (scratch.read("s/mine.txt"), scratch.read("node.sh"));
    let failing = [
        (script.replace("\\\"1\\\"", "\\\"111\\\""), "changed", "over the budget"),
        (script.replace("halt\\\": true", "halt\\\": false"), "changed", "had not ended"),
        ("read -r _; echo nonsense".into(), "failed", "failed in round 1"),
    ];
    for (script, status, cause) in failing {
        scratch.write("node.sh", script);
        assert_eq!(rows(&scratch, accept), (1, format!("s/mine.txt,{status}\n")));
        assert!(scratch.run(&format!("snapshot {accept}")).err.contains(cause), "{cause}");
        assert_eq!(scratch.read("s/mine.txt"), good);
    }
    with_shell_program(&scratch, "10");
    assert_eq!(rows(&scratch, accept), (0, "s/mine.txt,accepted\n".into()));
    scratch.ok("verify s/mine.txt --program 'sh node.sh'");

    // A snapshot of a violation is there to pin one.
    with_shell_program(&scratch, "111");
    assert_eq!(scratch.run(run).status, 1);
    with_shell_program(&scratch, "101");
    let ran = scratch.run(&format!("snapshot {accept}"));
    assert!(ran.status == 0 && ran.err.contains("fails, as the old one did"), "{}", ran.err);
    assert_eq!(rows(&scratch, accept), (0, "s/mine.txt,same\n".into()));
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_snapshot_whole() {
    let scratch = with_snapshot();
    let old = outdated(&scratch);
    scratch.write("s/a.txt", &old);
    let ran = scratch.shell("ulimit -f 1; congest snapshot s --accept");
    assert!(ran.status != 0 && scratch.read("s/a.txt") == old, "{}", ran.err);
    assert_eq!(fs::read_dir(scratch.path("s")).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn accepting_replaces_the_file_in_one_step_and_follows_a_link() {
    let scratch = with_snapshot();
    let (good, old) = (scratch.read("s/a.txt"), outdated(&scratch));
    scratch.write("elsewhere.txt", &old);
    std::os::unix::fs::symlink("../elsewhere.txt", scratch.path("s/link.txt")).unwrap();
    std::os::unix::fs::symlink("..", scratch.path("s/deep/circle")).unwrap();
    let reader = fs::File::open(scratch.path("elsewhere.txt")).unwrap();
    assert_eq!(rows(&scratch, "s --accept"), (0, "s/a.txt,same\ns/link.txt,accepted\n".into()));
    assert!(scratch.path("s/link.txt").is_symlink() && scratch.read("elsewhere.txt") == good);
    assert_eq!(std::io::read_to_string(reader).unwrap(), old);
}

#[cfg(unix)]
#[test]
fn it_never_runs_a_command_that_a_file_names() {
    let scratch = with_snapshot();
    scratch.write("node.sh", "touch ran\n");
    let good = scratch.read("s/a.txt");
    let first = "algorithm vertex-cover epsilon=1 codec=gamma";
    for line in ["custom \"sh node.sh\"", "custom program command=\"sh node.sh\"", "algorithm sh"] {
        scratch.write("s/a.txt", good.replace(first, line));
        assert_eq!(rows(&scratch, "s --accept"), (1, "s/a.txt,failed\n".into()));
    }
    // Nor does `--program` take over the snapshot of another program.
    scratch.write("s/a.txt", good.replace(first, "custom heaviest"));
    assert_eq!(rows(&scratch, "s --program 'sh node.sh' --accept"), (1, "s/a.txt,failed\n".into()));
    scratch.write("s/a.txt", good);
    assert_eq!(rows(&scratch, "s --program 'sh node.sh'"), (0, "s/a.txt,same\n".into()));
    assert!(scratch.run("snapshot s --program 'sh node.sh'").err.contains("was not run"));
    assert!(!scratch.path("ran").exists());
}
