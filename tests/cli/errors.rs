//! What the command says when it cannot run, or when a check fails.

use crate::scratch::{Scratch, WORKED};

#[test]
fn a_violation_teaches() {
    let scratch = Scratch::new();
    scratch.write("heavy.txt", "a 123456.789\nb 1\nc 1\nd 2\n");
    scratch.write("half.txt", scratch.ok("generate half 64"));
    let commands = [
        "run g.txt --weights heavy.txt",
        &format!("{WORKED} --budget 2logn --on-overflow record"),
        "run half.txt --algorithm vertex-cover-local --show summary --format csv",
        "run half.txt --budget logn+2 --show rounds",
        &format!("{WORKED} --max-rounds 3 --show vertices"),
    ];
    scratch.snapshot("violations", &commands);
}

#[test]
fn the_advice_of_a_violation_works() {
    let scratch = Scratch::new();
    scratch.write("heavy.txt", "a 1234.567\nb 1\nc 1\nd 2\n");
    let advice = scratch.run("run g.txt --weights heavy.txt").err;
    let options: Vec<_> =
        advice.split('`').skip(1).step_by(2).filter(|o| !o.contains("overflow")).collect();
    assert_eq!(options, ["--budget 41", "--codec fixed"]);
    for option in options {
        scratch.ok(&format!("run g.txt --weights heavy.txt {option}"));
    }
    assert_eq!(scratch.run("run g.txt --weights heavy.txt --budget 40").status, 1);
}

#[test]
fn bad_options_name_their_cause() {
    let options = [
        "--epsilon 0",
        "--epsilon -1",
        "--epsilon half",
        "--epsilon 1e-10",
        "--budget 4n",
        "--budget 0",
        "--threads 0",
        "--algorithm vertex-cover-local --codec fixed",
        "--algorithm bfs --program cat",
        "--start z",
        "--start a@0",
        "--start a@2 --start a@3",
        "--explain z",
        "--explain a --show rounds",
        "--transcript - --html -",
        "--transcript x --html ./x",
        "--html x --svg x",
        "--svg figure.png",
        "--round 2",
        "--svg - --round 99",
        "--html - --round 99",
        "--max-rounds 1e6",
        "--seed -1",
        "--json",
        "--weights -",
        "--root a --format csv",
    ];
    Scratch::new().snapshot("bad_options", &options.map(|options| format!("run g.txt {options}")));
}

#[test]
fn a_common_mistake_is_answered_with_what_to_type() {
    let commands = [
        "run g.txt --budget 'O(log n)'",
        "verify t.txt '--budget=O(log² n)'",
        "g.txt",
        "g.txt --epsilon 1",
        "--epsilon 1 run g.txt",
        "run g.txt --algorithm mine.py",
        "run g.txt --program python3 -u mine.py --show rounds",
        "run --program python3 mine.py g.txt",
        "run --program python3 mine.py",
        "sweep path --sizes 4 --program=./mine 7",
        "run g.txt --checker python3 judge.py",
        "snapshot s --program python3.12 -u mine.py",
        "run g.txt --budget 3 log n + 8",
        "run g.txt --budget 'O(log' 'n)'",
        "run g.txt --weights 1..10",
        "run g.txt --edge-weights 1..n^2",
    ];
    Scratch::new().snapshot("mistakes", &commands);
}

#[test]
fn what_only_looks_like_a_mistake_runs() {
    let scratch = Scratch::new();
    scratch.write("1..10", scratch.read("w.txt"));
    assert_eq!(scratch.ok("run g.txt --weights 1..10 --epsilon 1"), scratch.ok(WORKED));
    assert!(scratch.run("run g.txt --program ./mine --sho rounds").err.contains("'--show'"));
    scratch.write("signed.txt", "-7 -8\n");
    scratch.ok("run signed.txt --explain -7 --start -8 --cut -7");
    assert!(scratch.run("verfy g.txt").err.contains("'verify'"));
}

#[test]
fn only_a_start_that_nothing_can_bring_forward_is_refused() {
    let scratch = Scratch::new();
    scratch.write("two.txt", "p edge 5 2\ne 1 2\ne 3 4\n");
    for starts in ["1@4000000000", "1@4000000000 --start 3", "1@4000000000 --max-rounds 4294967295"]
    {
        let ran = scratch.run(&format!("run two.txt --start {starts}"));
        assert!(ran.status == 2 && ran.err.contains("--start 1@4000000000: "), "{}", ran.err);
    }
    for starts in ["1@4000000000 --start 2", "5@4000000000", "1@200"] {
        scratch.ok(&format!("run two.txt --start {starts}"));
    }
    let late = scratch.run("run two.txt --start 1@50 --max-rounds 20");
    assert!(late.status == 1 && late.err.starts_with("warning: --start 1@50 comes after"));
}

#[test]
fn no_error_prints_an_invisible_character() {
    let (scratch, label) = (Scratch::new(), "x\u{202e}y");
    scratch.write("odd.txt", format!("{label} b\n{label} {label}\n"));
    scratch.write("bad.txt", format!("{label} {label}\n"));
    let options = ["--start", "--explain", "--budget", "--show", "--weights", "--program", "--"];
    let commands = options.map(|option| format!("run g.txt {option} {label}"));
    let others = [
        format!("run odd.txt --start {label}@0"),
        format!("run g.txt --{label}"),
        format!("run g.txt --algorithm bfs --root {label}"),
        format!("run g.txt --transcript {label}/t.txt"),
        format!("view {label}"),
        format!("{label}.txt"),
        label.into(),
        "run odd.txt --budget 1".into(),
        "run odd.txt --weights bad.txt".into(),
    ];
    for command in commands.iter().chain(&others) {
        let ran = scratch.run(command);
        assert!(ran.status > 0 && ran.err.contains("202e"), "{command}: {}", ran.err);
        assert!(!ran.err.contains('\u{202e}'), "{command}");
    }
}

#[test]
fn bad_input_exits_2_with_the_file_and_the_line() {
    let scratch = Scratch::new();
    scratch.write("bad.dimacs", "p edge 2 1\ne 1 x\n");
    let ran = scratch.run("run bad.dimacs");
    assert!(
        ran.status == 2 && ran.out.is_empty() && ran.err.starts_with("error: bad.dimacs, line 2: ")
    );
    let ran = scratch.run("run missing.txt");
    assert!(ran.status == 2 && ran.err.contains("missing.txt"));
}

#[test]
fn a_warning_goes_to_standard_error_alone() {
    let scratch = Scratch::new();
    let ran = scratch.pipe("a b\nb c\nc d\nd d\n", "run - --format json");
    assert_eq!((ran.status, ran.out), (0, scratch.ok("run g.txt --format json")));
    assert!(ran.err.starts_with("warning: dropped 1 self-loop"));
    let ran = scratch.run("run g.txt --transcript - --show rounds");
    assert_eq!((ran.status, ran.out), (0, scratch.ok("run g.txt --transcript -")));
    assert!(ran.err.starts_with("warning: --show is ignored"));
}
