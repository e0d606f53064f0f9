//! What the options tell a vertex.

use serde_json::{Value, json};

use crate::scratch::Scratch;

/// A program whose output is the question that it was asked.
const ECHO: &str = r#"while read -r line; do printf '{"halt":true,"output":%s}\n' "$line"; done"#;

fn with_echo() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("echo.sh", ECHO);
    scratch.write("two.txt", "10 20 0.5\n20 30 2\n40 50 0\n");
    scratch
}

/// What each vertex was told under this key.
fn told(scratch: &Scratch, arguments: &str, key: &str) -> Value {
    let rows = scratch.json(&format!("run {arguments} --program 'sh echo.sh' --show vertices"));
    rows.as_array().unwrap().iter().map(|row| row["output"][key].clone()).collect()
}

#[test]
fn ids_reach_the_vertices_and_their_view() {
    let scratch = with_echo();
    assert_eq!(told(&scratch, "two.txt --ids labels", "id"), json!([10, 20, 30, 40, 50]));
    let ids = |seed| {
        let options = format!("g.txt --ids n^3 --seed {seed}");
        let view = format!("run {options} --algorithm leader --show vertices");
        assert_eq!(scratch.column(&view, "id"), told(&scratch, &options, "id"));
        scratch.column(&view, "id")
    };
    assert_ne!(ids(1), ids(2));
    let story = scratch.run("run two.txt --algorithm leader --ids labels --explain 20").out;
    assert!(story.starts_with("Vertex 20 has id 20, weight 1"), "{story}");
    let plain = "run g.txt --algorithm leader --show vertices --format csv";
    assert_eq!(scratch.ok(&format!("{plain} --ids order")), scratch.ok(plain));
}

#[test]
fn an_anonymous_algorithm_ignores_ids() {
    let scratch = Scratch::new();
    let ran = scratch.run("run g.txt --ids labels --transcript -");
    assert_eq!((ran.status, ran.out), (0, scratch.ok("run g.txt --transcript -")));
    assert!(ran.err.starts_with("warning: --ids is ignored"));
}

#[test]
fn the_largest_degree_and_the_root_are_told_on_request() {
    let scratch = with_echo();
    let graph = "two.txt --edge-weights";
    let knows = |options: &str, key| told(&scratch, &format!("{graph} {options}"), key);
    assert_eq!(knows("--knows root,max-degree", "max_degree"), json!([2, 2, 2, 2, 2]));
    assert_eq!(knows("--knows root", "root"), json!([true, false, false, true, false]));
    assert_eq!(knows("--knows root --root 30", "root"), json!([false, false, true, false, false]));
    assert_eq!(knows("--knows max-degree", "root"), json!([null, null, null, null, null]));
    let ignored = scratch.run("run g.txt --program 'sh echo.sh' --root nobody");
    assert!(ignored.status == 0 && ignored.err.contains("--knows root"), "{}", ignored.err);
}

#[test]
fn inputs_come_from_json_or_a_table() {
    let scratch = with_echo();
    let inputs = |text: &str| {
        scratch.write("in.txt", text);
        told(&scratch, "g.txt --inputs in.txt", "input")
    };
    assert_eq!(
        inputs("\u{feff}{\"c\": [1,\n {}], \"a\": \"x\"}"),
        json!(["x", null, [1, {}], null])
    );
    for table in [
        "a 7\nc \"x, y\"\n",
        "label,input\r\na,7\r\nc,\"x, y\"\r\nd,\r\n",
        "# inputs\nc\tx, y\na\t7",
        "a;7\nc;x, y\n",
    ] {
        assert_eq!(inputs(table), json!(["7", null, "x, y", null]), "{table}");
    }
    let huge = "123456789012345678901234567890.10";
    scratch.write("in.json", format!("{{\"a\": {huge}}}"));
    let run = "run g.txt --program 'sh echo.sh' --inputs in.json";
    assert!(scratch.ok(&format!("{run} --show vertices --format csv")).contains(huge));
    assert!(scratch.run(&format!("{run} --transcript in.json")).err.contains("is an input"));
}

#[test]
fn edge_weights_are_shown_and_implied() {
    let scratch = with_echo();
    let edges = "run two.txt --algorithm mst --show edges --shuffle-ports 1";
    assert_eq!(scratch.column(edges, "weight"), json!(["1/2", "2", "0"]));
    let unread = scratch.run("run two.txt --edge-weights");
    assert!(unread.status == 0 && unread.err.contains("does not read edge weights"));

    let transcript = |options| {
        scratch.run(&format!("run two.txt --program 'sh echo.sh' --transcript - {options}")).out
    };
    assert_eq!(transcript("--check mst"), transcript("--edge-weights"));
    assert_eq!(transcript("--check distances"), transcript("--knows root"));
    assert_eq!(transcript("--check mis --cut 10"), transcript(""));
    assert_ne!(transcript("--check mst"), transcript(""));
}

#[test]
fn bfs_says_nothing_of_a_cover() {
    let scratch = Scratch::new();
    scratch.write("loop.txt", "a b\nb b\n");
    let ran = scratch.run("run loop.txt --algorithm bfs");
    assert!(
        ran.err.contains("self-loop") && !(ran.out + &ran.err).contains("cover"),
        "{}",
        ran.err
    );
}

#[test]
fn vertices_that_never_ran_are_named() {
    let ran = with_echo().run("run g.txt --program 'sh echo.sh' --start a@2 --format json");
    assert!(ran.status == 0 && ran.out.contains("\"unstarted\": 3"), "{}", ran.out);
    assert!(ran.err.starts_with("warning: 3 vertices never took a step"), "{}", ran.err);
    let story = with_echo().run("run g.txt --program 'sh echo.sh' --start a@2 --explain c").out;
    assert!(story.contains("It never took a step"), "{story}");
}

#[test]
fn a_program_that_ends_badly_is_warned_of() {
    let scratch = Scratch::new();
    scratch.write("bad.sh", format!("{ECHO}; exit 3"));
    let ran = scratch.run("run g.txt --program 'sh bad.sh'");
    assert!(ran.status == 0 && ran.err.starts_with("warning: ") && ran.err.contains('3'));
}

#[test]
fn bad_knowledge_names_its_cause() {
    let scratch = with_echo();
    let files = [
        ("stranger.json", r#"{"z": 1}"#),
        ("twice.json", r#"{"a": 1, "a": 2}"#),
        ("list.json", "[1, 2]"),
        ("broken.json", "{\"a\": 1,\n}"),
        ("stranger.txt", "a 1\nz 2\n"),
        ("twice.txt", "a 1\na 2\n"),
        ("wide.txt", "a 1\nb two words\n"),
    ];
    files.iter().for_each(|(name, text)| scratch.write(name, text));
    scratch.write("same.txt", "01 1\n");
    let inputs = files.map(|(name, _)| format!("run g.txt --program cat --inputs {name}"));
    let others = [
        "run g.txt --program cat --inputs -",
        "run g.txt --inputs w.txt",
        "run g.txt --ids random",
        "run g.txt --algorithm leader --ids labels",
        "run same.txt --algorithm leader --ids labels",
        "run g.txt --algorithm leader --ids n^27",
        "run g.txt --algorithm apsp --ids shuffled",
        "run g.txt --knows max-degree",
        "run g.txt --algorithm leader --knows root",
        "run g.txt --knows diameter",
        "run g.txt --program cat --knows root --root z",
    ];
    scratch.snapshot("bad_knowledge", &[&inputs[..], &others.map(String::from)].concat());
}
