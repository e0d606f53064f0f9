//! `congest search` and `congest sweep worst`, as a user runs them.

use std::io::Write;
use std::process::Command;

use serde_json::{Value, json};

use crate::scratch::{Ran, Scratch};

const SECTION_3: &str = "search --vertices 16 --algorithm vertex-cover-local";

/// Halts at once with false. At degree 3 it complains and exits.
const CRASH: &str = r#"while read -r line; do
case $line in *'"degree": 3'*) echo "it's 100% broken" >&2; exit 3;; esac
echo '{"halt":true,"output":false}'; done"#;

fn scratch() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("it's.sh", CRASH);
    scratch
}

fn record(scratch: &Scratch, arguments: &str) -> (Value, Ran) {
    let ran = scratch.run(&format!("{arguments} --format json"));
    (serde_json::from_str(&ran.out).expect(&ran.err), ran)
}

#[test]
fn screens() {
    scratch().snapshot(
        "search",
        &[
            "search --vertices 4",
            "search --vertices 4 --maximize max_bits --algorithm vertex-cover-local --format csv",
            "search --vertices 3 --weights 1..3 --maximize ratio --check vertex-cover",
            "search --vertices 4 --algorithm bfs --root 3 --connected --shuffle-ports 1",
            "search --vertices 9 --runs 100 --algorithm leader --ids n^2 --witness w.dimacs",
            "search --vertices 9 --algorithm gather --budget 20",
            "search --vertices 9 --algorithm leader --max-rounds 3 --format json",
            r#"search --vertices 2 --program "sh it\\'s.sh""#,
            r#"search --vertices 9 --program "sh it\\'s.sh""#,
            "search --graphs g.txt --maximize rounds",
            "sweep worst --sizes 3,4 --algorithm vertex-cover,vertex-cover-local",
        ],
    );
}

#[test]
fn mistakes_are_named_and_leave_no_file() {
    let scratch = scratch();
    scratch.write("bad.g6", "Bw\nB\n");
    let names = scratch.names();
    let mistakes = [
        "",
        "--vertices 0",
        "--vertices 20000",
        "--vertices 9 --exhaustive",
        "--vertices 3 --runs 0",
        "--vertices 3 --maximize bits",
        "--vertices 1 --maximize certified_ratio",
        "--vertices 3 --maximize rounds --on-overflow stop",
        "--vertices 3 --maximize rounds --connected --max-degree 1",
        "--vertices 3 --weights 5..2",
        "--vertices 3 --edge-weights",
        "--vertices 3 --algorithm bfs --root 4",
        "--vertices 3 --algorithm vertex-cover-local --codec fixed",
        "--vertices 3 --checker false",
        "--vertices 3 --header",
        "--vertices 3 --graphs g.txt",
        "--graphs g.txt --edge-weights 1..2",
        "--graphs g.txt --algorithm leader --ids labels",
        "--graphs g.txt --html g.txt",
        "--graphs bad.g6",
    ];
    scratch.snapshot("search_mistakes", &mistakes.map(|it| format!("search --witness w {it}")));
    assert_eq!(scratch.names(), names);
}

#[test]
fn the_command_shows_the_same_failure() {
    let scratch = scratch();
    scratch.write("odd.txt", "a%s b\\n 2.5\nb\\n it's 7\nit's z 1/3\nz a%s 9\nz y 1\n");
    scratch.write("ids.txt", "3 500\n500 70000\n");
    for arguments in [
        SECTION_3,
        "search --vertices 8 --algorithm vertex-cover-local --on-overflow record --epsilon 1/7",
        "search --vertices 9 --weights 1..n^9 --codec delta --budget 2logn+9 --witness=-w.gz",
        "search --vertices 7 --algorithm mst --edge-weights 1..n^20 --ids n^2 --shuffle-ports 4",
        "search --vertices 7 --algorithm leader --ids n^9 --seed 5 --witness 'a b.csv'",
        "search --vertices 7 --algorithm bfs --root 3 --cut 1..4 --check distances --max-rounds 4",
        "search --vertices 4 --start 2@20000",
        "search --graphs odd.txt --algorithm bfs --root 'b\\n' --max-rounds 2 --witness w",
        "search --graphs odd.txt --algorithm mst --cut \"a%s,it's\" --max-rounds 3",
        "search --graphs ids.txt --algorithm leader --ids labels --budget 12",
        r#"search --vertices 9 --program "sh it\\'s.sh" --isolate --timeout 60"#,
        r#"search --vertices 9 --program "sh it\\'s.sh" --check mst"#,
        "search --vertices 9 --checker 'sh -c \"echo no; exit 1\"'",
    ] {
        let (found, ran) = record(&scratch, arguments);
        let again = scratch.shell(found["command"].as_str().unwrap());
        let error = |ran: &Ran| ran.err.split_once("error: ").expect(&ran.err).1.to_owned();
        assert_eq!((ran.status, again.status, error(&ran)), (1, 1, error(&again)), "{found}");
    }
}

#[test]
fn the_command_shows_the_best_value() {
    let scratch = scratch();
    for (arguments, column) in [
        ("search --vertices 7 --algorithm vertex-cover-local --weights 1..99", "max_bits"),
        ("search --vertices 7 --algorithm leader --ids shuffled --cut 1..n/2", "cut_bits"),
        ("search --vertices 7 --algorithm mst --edge-weights 0..n", "forest_weight"),
        ("search --vertices 7 --check vertex-cover --weights 1..9", "ratio"),
        ("sweep worst --sizes 7 --algorithm leader --ids n^2 --seed 3", "total_bits"),
    ] {
        let (found, _) = record(&scratch, &format!("{arguments} --runs 200 --maximize {column}"));
        let found = found.get(0).unwrap_or(&found);
        let again = scratch.shell(&format!("{} --format json", found["command"].as_str().unwrap()));
        let summary: Value = serde_json::from_str(&again.out).expect(&again.err);
        assert_eq!((&summary[column], &summary["vertices"]), (&found["best"], &json!(7)));
        assert!(found.get(column).is_none_or(|value| *value == found["best"]));
    }
}

#[test]
fn all_output_is_the_same_on_any_number_of_threads() {
    let scratch = scratch();
    let [one, three] = [1, 3].map(|threads| {
        let ran = scratch.run(&format!("{SECTION_3} --witness w --html p --threads {threads}"));
        [ran.out, ran.err, scratch.read("w"), scratch.read("p")]
    });
    assert!(one == three && one[2].starts_with("p edge 8 "));
    assert!(one[3].contains(r#""opening":"failure""#));
    assert_eq!(scratch.run(&format!("{SECTION_3} --witness -")).out, one[2]);
}

#[test]
fn a_crash_is_heard_once_and_gets_its_page() {
    let scratch = scratch();
    let ran = scratch.run(r#"search --vertices 9 --program "sh it\\'s.sh" --html p"#);
    assert_eq!((ran.status, ran.err.matches("100% broken").count()), (1, 1), "{}", ran.err);
    assert!(scratch.read("p").contains("failed in round 1"));
}

#[test]
fn a_failure_that_does_not_come_again_is_pointed_out() {
    let scratch = scratch();
    scratch.write("once.sh", format!("[ -e seen ] || {{ : > seen; exit 1; }}\n{CRASH}"));
    let ran = scratch.run("search --vertices 1 --program 'sh once.sh'");
    assert!(ran.status == 1 && ran.err.contains("went differently"), "{}", ran.err);
}

#[test]
fn given_graphs_come_from_folders_and_pipes() {
    let scratch = scratch();
    scratch.shell("mkdir -p d/e; cp g.txt d/2; echo '?!' > d/.x; printf 'Bw\\nC~\\n' > d/e/10.g6");
    let (found, _) = record(&scratch, "search --graphs d --maximize edges");
    assert_eq!([&found["runs"], &found["best"]], [3, 6]);
    assert_eq!(found["source"], "graph 2 of d/e/10.g6");
    let (found, _) = record(&scratch, "search --graphs d --max-degree 2");
    assert_eq!((&found["verdict"], &found["runs"]), (&json!("none-found"), &json!(2)));
    assert_eq!(record(&scratch, "search --graphs d --runs 2").0["exhaustive"], false);
    let endless = scratch.shell("yes 'C~' | congest search --graphs - --budget 3");
    assert!(endless.status == 1 && endless.out.contains("REFUTED"), "{}", endless.err);
}

#[test]
fn ctrl_c_reports_and_writes_the_best_so_far() {
    let scratch = scratch();
    let mut search =
        scratch.command("search --graphs - --maximize edges --witness w --format json");
    let mut child = search.spawn().unwrap();
    let (mut input, graphs) = (child.stdin.take().unwrap(), "Bw\n".repeat(100_000));
    // A pipe holds far less, so the search is under way once this is written.
    input.write_all(graphs.as_bytes()).unwrap();
    assert!(
        Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap().success()
    );
    while input.write_all(graphs.as_bytes()).is_ok() {}
    let ran = Ran::of_output(child.wait_with_output().unwrap());
    let found: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!((ran.status, &found["best"], &found["exhaustive"]), (130, &json!(3), &json!(false)));
    assert_eq!(scratch.read("w"), "p edge 3 3\ne 1 2\ne 1 3\ne 2 3\n");
}
