//! Checks, cuts and the certificate, on the screen and in the views.

use congest::BigRational;
use serde_json::json;

use crate::scratch::{Scratch, WORKED};

#[test]
fn the_screen_has_the_check_and_the_cut() {
    let options = ["--check vertex-cover --cut a,b", "--cut a --budget none", "--cut a,b,c,d"];
    let commands = options.map(|options| format!("{WORKED} {options}"));
    let stopped = format!("{WORKED} --check vertex-cover --max-rounds 1");
    Scratch::new().snapshot("checks", &[&commands[..], &[stopped]].concat());
}

#[cfg(unix)]
#[test]
fn a_wrong_result_fails_and_a_broken_checker_gives_no_verdict() {
    let scratch = Scratch::new();
    scratch.write("yes.sh", r#"while read -r _; do echo '{"halt":true,"output":true}'; done"#);
    scratch.write("no.sh", "cat > /dev/null; echo 'a is too happy'; exit 1");
    let run = |options| scratch.run(&format!("run g.txt --program 'sh yes.sh' {options}"));
    for (options, cause) in [("--check mis", "a and b"), ("--checker 'sh no.sh'", "too happy")] {
        let ran = run(options);
        assert!(ran.status == 1 && ran.err.contains(cause), "{}", ran.err);
        assert!(ran.out.contains("Check      WRONG: "), "{}", ran.out);
    }
    assert_eq!(run("--check vertex-cover").status, 0);
    for options in ["--checker false --transcript t.txt", "--checker 'sleep 9' --timeout 0.5"] {
        let ran = run(options);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains("checker"),
            "{}",
            ran.err
        );
    }
    assert_eq!(scratch.read("t.txt"), run("--transcript -").out);
    assert!(run("--checker 'sh no.sh' --html no.sh").err.contains("is an input"));
    let slow = scratch.run("run g.txt --checker 'sleep 9' --timeout 0.1");
    assert!(slow.status == 2 && slow.err.contains("timeout"), "{}", slow.err);
}

#[test]
fn a_cut_is_named_in_many_ways() {
    let scratch = Scratch::new();
    scratch.write("k.txt", scratch.ok("generate half 8 --weights 1..9"));
    scratch.write("side.txt", "1\r\n\r\n 2\n3\n4");
    let messages = scratch.json("run k.txt --show messages");
    let side = |label: &serde_json::Value| label.as_str().unwrap() <= "4";
    let crossing =
        messages.as_array().unwrap().iter().filter(|m| side(&m["from"]) != side(&m["to"]));
    let bits: u64 = crossing.map(|message| message["length"].as_u64().unwrap()).sum();
    for set in ["1..4", "1..n/2", "n/2+1..n", "'4, 1..3,2'", "5..n-1,8", "@side.txt"] {
        assert_eq!(scratch.json(&format!("run k.txt --cut {set}"))["cut_bits"], bits, "{set}");
    }
    let rounds = scratch.column("run k.txt --cut 1..4 --show rounds", "cut_bits");
    assert_eq!(rounds.as_array().unwrap().iter().flat_map(|it| it.as_u64()).sum::<u64>(), bits);
    assert!(bits > 0);

    scratch.write("odd.csv", "\"a,b\",1..2\n1..2,c\n");
    for (set, edges) in [("a,b", 1), ("1..2", 2), ("1..2,c", 1)] {
        assert_eq!(scratch.json(&format!("run odd.csv --cut {set}"))["cut_edges"], edges);
    }
}

#[test]
fn bad_checks_name_their_cause() {
    let scratch = Scratch::new();
    scratch.write("p.txt", scratch.ok("generate path 4"));
    scratch.write("side.txt", "1\n9\n");
    scratch.write("empty.txt", "\n");
    let options = [
        "--check mis",
        "--algorithm apsp --check distances",
        "--check vertex-cover --checker true",
        "--checker ''",
        "--cut 1,9",
        "--cut 1..99999999999",
        "--cut 3..1",
        "--cut 1..half",
        "--cut 1..n/0",
        "--cut ''",
        "--cut @side.txt",
        "--cut @empty.txt",
        "--cut @side.txt --transcript side.txt",
        "--algorithm bfs --show payments",
    ];
    scratch.snapshot("bad_checks", &options.map(|options| format!("run p.txt {options}")));
}

#[test]
fn the_payments_are_the_certificate() {
    let scratch = Scratch::new();
    let paid = scratch.column(&format!("{WORKED} --show payments"), "paid");
    assert_eq!(paid, json!(["11/12", "1/12", "11/12"]));

    scratch.write("r.txt", scratch.ok("generate random 12 --weights 1..50"));
    let exact = |value: &serde_json::Value| value.as_str().unwrap().parse::<BigRational>().unwrap();
    let run = "run r.txt --shuffle-ports 3 --start 5@2";
    let edges = scratch.json(&format!("{run} --show payments"));
    for vertex in scratch.json(&format!("{run} --show vertices")).as_array().unwrap() {
        let own = edges.as_array().unwrap().iter();
        let own = own.filter(|edge| [&edge["u"], &edge["v"]].contains(&&vertex["vertex"]));
        let paid: BigRational = own.map(|edge| exact(&edge["paid"])).sum();
        assert_eq!(paid + exact(&vertex["remaining"]), exact(&vertex["weight"]));
    }
}
