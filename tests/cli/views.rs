//! What a run looks like.

use serde_json::{Value, json};

use crate::scratch::{Scratch, WORKED};

const VIEWS: [&str; 7] = ["summary", "rounds", "edges", "matrix", "messages", "vertices", "kinds"];

fn assert_fits(screen: &str, lines: usize) {
    assert!(screen.lines().count() <= lines, "{screen}");
    assert!(screen.lines().all(|line| line.chars().count() <= 80), "{screen}");
}

#[test]
fn each_view_in_each_format() {
    for view in VIEWS {
        let command = |format| format!("{WORKED} --show {view} --format {format}");
        Scratch::new().snapshot(&format!("view_{view}"), &["table", "csv", "json"].map(command));
    }
}

#[test]
fn the_default_screen() {
    let scratch = Scratch::new();
    scratch.write("big.txt", scratch.ok("generate preferential 200 --weights 1..200"));
    scratch.write("lone.txt", "p edge 2 0\n");
    let commands =
        [WORKED, "run big.txt --budget none", "run g.txt --epsilon 1/300", "run lone.txt"];
    scratch.snapshot("screen", &commands);
}

#[test]
fn a_long_run_with_long_labels_fits_two_screens() {
    let scratch = Scratch::new();
    let long = "a-very-long-label-".repeat(9);
    scratch.write("long.txt", format!("{long}1 {long}2\n{long}2 {long}3\n"));
    for epsilon in ["1", "1/9", "1/500", "1/5000"] {
        assert_fits(&scratch.ok(&format!("run long.txt --epsilon {epsilon}")), 50);
    }
}

#[test]
fn csv_and_json_default_to_the_summary() {
    let scratch = Scratch::new();
    for format in ["csv", "json"] {
        let command = format!("{WORKED} --format {format}");
        assert_eq!(scratch.ok(&command), scratch.ok(&format!("{command} --show summary")));
    }
}

#[test]
fn a_view_without_rows_is_still_well_formed() {
    let scratch = Scratch::new();
    scratch.write("lone.txt", "p edge 2 0\n");
    for view in &VIEWS[1..5] {
        let command = format!("run lone.txt --show {view} --format");
        assert_eq!(scratch.ok(&format!("{command} json")), "[]\n");
        assert_eq!(scratch.ok(&format!("{command} csv")).lines().count(), 1);
    }
}

#[test]
fn shuffled_ports_leave_rows_in_vertex_order() {
    let scratch = Scratch::new();
    scratch.write("k.txt", scratch.ok("generate complete 7"));
    for view in ["edges", "matrix"] {
        let ends = |options| {
            let csv = scratch.ok(&format!("run k.txt --show {view} --format csv {options}"));
            csv.lines().map(|line| line[..3].to_owned()).collect::<Vec<_>>()
        };
        assert_eq!(ends(""), ends("--shuffle-ports 1"));
    }
}

#[test]
fn labels_stay_text() {
    let scratch = Scratch::new();
    let labels = ["-7", "=1+2", "@sum", "a,\"b\"", "red\u{1b}[31m", "two\nlines"];
    let links: Vec<_> =
        labels.windows(2).map(|ends| json!({"source": ends[0], "target": ends[1]})).collect();
    scratch.write(
        "g.json",
        json!({"nodes": labels.map(|id| json!({"id": id})), "links": links}).to_string(),
    );

    let rows: Vec<Value> =
        serde_json::from_str(&scratch.ok("run g.json --show vertices --format json")).unwrap();
    assert_eq!(rows.iter().map(|row| &row["vertex"]).collect::<Vec<_>>(), labels);
    let csv = scratch.ok("run g.json --show vertices --format csv");
    let cells = csv::Reader::from_reader(csv.as_bytes())
        .into_records()
        .map(|row| row.unwrap()[0].to_owned());
    assert_eq!(cells.collect::<Vec<_>>(), [&["-7", "'=1+2", "'@sum"], &labels[3..]].concat());

    let shows = VIEWS.map(|view| format!("--show {view}"));
    for options in
        shows.iter().map(|show| &**show).chain(["", "--explain a,\\\"b\\\"", "--budget 4"])
    {
        let ran = scratch.run(&format!("run g.json {options}"));
        assert!(ran.status < 2 && !(ran.out + &ran.err).contains('\u{1b}'), "{options}");
    }
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let scratch = Scratch::new();
    let is_coloured = |variables: &[&str]| {
        let output =
            scratch.command(WORKED).envs(variables.iter().map(|name| (name, "1"))).output();
        output.unwrap().stdout.contains(&0x1b)
    };
    assert!(!is_coloured(&[]) && is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_vertex_explains_itself() {
    let options = [
        "b",
        "d --format csv",
        "a --algorithm vertex-cover-local",
        "a --budget 4",
        "a --start d@2",
    ];
    Scratch::new()
        .snapshot("explain", &options.map(|options| format!("{WORKED} --explain {options}")));
}
