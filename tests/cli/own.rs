//! A user's Rust program has the whole command: docs/examples/heaviest.rs.

use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use crate::scratch::{Ran, Scratch};

/// `cargo test` has built it already, but `cargo test --test cli` has not.
static EXAMPLE: LazyLock<String> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--example", "heaviest", "--message-format", "json"]);
    let built = Ran::of_output(cargo.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap());
    let mut artifacts = built.out.lines().flat_map(serde_json::from_str::<Value>);
    artifacts.find_map(|it| it["executable"].as_str().map(String::from)).expect(&built.err)
});

fn heaviest(scratch: &Scratch, arguments: &str) -> Ran {
    Ran::of(scratch.prepared(&*EXAMPLE, arguments.split(' ')), "")
}

#[test]
fn it_is_the_default_among_the_built_in_names() {
    let scratch = Scratch::new();
    for start in ["", " --start d@3"] {
        let run = format!("run g.txt --weights w.txt --show vertices --format csv{start}");
        let ran = heaviest(&scratch, &run);
        assert_eq!((ran.status, ran.out.matches(",6\n").count()), (0, 4), "{}", ran.out);
    }
    assert_eq!(
        heaviest(&scratch, "run g.txt --algorithm bfs").out,
        scratch.ok("run g.txt --algorithm bfs")
    );
    assert!(heaviest(&scratch, "run --help").out.contains("heaviest, vertex-cover"));
    assert!(heaviest(&scratch, "completions bash").out.contains("_heaviest"));
    assert!(heaviest(&scratch, "run g.txt --epsilon 1").err.contains("with_parameters"));
    assert_eq!(scratch.run("run g.txt --algorithm heaviest").status, 2);
    assert_eq!(heaviest(&scratch, "run g.txt --knows max-degree").status, 2);
}

#[test]
fn its_transcripts_are_replayed() {
    let scratch = Scratch::new();
    heaviest(&scratch, "run g.txt --weights w.txt --transcript t.txt");
    for command in
        ["verify t.txt --require-replay", "view t.txt", "diff t.txt t.txt", "snapshot t.txt"]
    {
        let ran = heaviest(&scratch, command);
        assert_eq!((ran.status, &*ran.err), (0, ""), "{command}");
    }
    let text = scratch.read("t.txt");
    let last = text.rfind(" 6\n").unwrap();
    scratch.write("forged.txt", format!("{} 7{}", &text[..last], &text[last + 2..]));
    assert_eq!(heaviest(&scratch, "verify forged.txt").status, 1);
    assert_eq!(heaviest(&scratch, "diff t.txt forged.txt").status, 1);
    assert_eq!(heaviest(&scratch, "snapshot forged.txt").status, 1);
    // Without the program, the same file can only be called consistent.
    assert_eq!(scratch.run("verify forged.txt").status, 0);
    assert!(scratch.run("view forged.txt").out.contains("not replayed"));
    assert_eq!(heaviest(&scratch, "snapshot forged.txt --accept").status, 0);
    assert_eq!(scratch.read("forged.txt"), text);
}

#[test]
fn it_is_swept_and_searched() {
    let scratch = Scratch::new();
    let sweep = heaviest(&scratch, "sweep path --sizes 4,8 --algorithm heaviest,bfs --format csv");
    assert_eq!((sweep.status, sweep.out.matches(",heaviest,").count()), (0, 2), "{}", sweep.err);

    assert!(heaviest(&scratch, "sweep path --sizes 4").out.contains("heaviest"));

    let search = heaviest(&scratch, "search --vertices 3 --weights 1..4 --budget 4 --format json");
    let found: Value = serde_json::from_str(&search.out).expect(&search.err);
    let again = scratch.shell(found["command"].as_str().unwrap());
    assert!(search.status == 1 && again.status == 1 && again.out.starts_with("heaviest"));
}
