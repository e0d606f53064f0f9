//! `congest generate` and `congest sweep`, as a user runs them.

use std::fmt::Write;
use std::fs;
use std::process::{Command, Stdio};

use congest::{Family, Generator};
use serde_json::Value;
use tempfile::TempDir;

use crate::assert_snapshot;

struct Folder(TempDir);

struct Output {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_congest"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command
    }

    fn congest(&self, arguments: &str) -> Output {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Output { status: output.status.code().unwrap(), stdout, stderr }
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.congest(&format!("{arguments} --format json")).stdout).unwrap()
    }

    fn dialogue(&self, commands: &[&str]) -> String {
        let mut dialogue = String::new();
        for arguments in commands {
            let Output { status, stdout, stderr } = self.congest(arguments);
            writeln!(dialogue, "$ congest {arguments}\n{stdout}{stderr}[exit {status}]\n").unwrap();
        }
        dialogue
    }

    fn is_empty(&self) -> bool {
        fs::read_dir(&self.0).unwrap().next().is_none()
    }
}

#[test]
fn a_generated_file_begins_with_the_command_that_makes_it() {
    let folder = Folder::new();
    for &family in Family::ALL {
        let file = folder.congest(&format!("generate {family} 14 --weights 1..9 --seed 3")).stdout;
        let mut expected = Vec::new();
        Generator::new(family, 14).with_weights(1..=9).with_seed(3).write(&mut expected).unwrap();
        assert_eq!(file.as_bytes(), expected);
        let command = file.lines().next().unwrap().strip_prefix("c congest ").unwrap();
        assert_eq!(folder.congest(command).stdout, file);
    }
}

#[test]
fn generate_ends_quietly_at_a_closed_pipe() {
    let folder = Folder::new();
    let mut command = folder.command("generate complete 20000");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_row_is_the_summary_of_the_same_run() {
    let folder = Folder::new();
    let rows = folder.json(
        "sweep random --sizes 9,30,9 --degree 3 --weights 0..50 --seed 5 --seeds 2 --budget 2logn \
         --algorithm vertex-cover,leader,vertex-cover-local --epsilon 1,0.25,1/4",
    );
    let rows = rows.as_array().unwrap();
    assert_eq!(rows.len(), 2 * 2 * (2 + 1 + 2));
    for row in rows {
        let (n, seed) = (&row["vertices"], &row["seed"]);
        let graph = folder
            .congest(&format!("generate random {n} --degree 3 --weights 0..50 --seed {seed}"));
        fs::write(folder.0.path().join("graph"), graph.stdout).unwrap();
        let algorithm = row["algorithm"].as_str().unwrap();
        let epsilon = row["epsilon"].as_str().unwrap_or("1");
        let run = format!("run graph --algorithm {algorithm} --epsilon {epsilon}");
        let summary = folder.json(&format!("{run} --budget 2logn --on-overflow record"));
        for (name, value) in row.as_object().unwrap() {
            if !["family", "seed", "max_degree", "least_c"].contains(&name.as_str()) {
                assert_eq!(value, &summary[name], "{name} of {row}");
            }
        }
        assert!(summary.as_object().unwrap().keys().all(|name| row.get(name).is_some()));

        let c = row["least_c"].as_u64().unwrap();
        assert_eq!(folder.congest(&format!("{run} --budget {c}logn")).status, 0);
        assert_eq!(folder.congest(&format!("{run} --budget {}logn", c - 1)).status, 1);
    }
}

#[test]
fn section_3_leaves_the_budget_and_the_figure_in_the_docs_shows_it() {
    let folder = Folder::new();
    let sweep = "sweep half --sizes 16,64,256,512 --algorithm vertex-cover,vertex-cover-local";
    assert_snapshot("half", &folder.dialogue(&[&format!("{sweep} --plot bits.svg")]));
    let plot = fs::read_to_string(folder.0.path().join("bits.svg")).unwrap();
    assert!(
        plot.lines().eq(include_str!("../../docs/bits.svg").lines()),
        "draw it again with `congest {sweep} --plot docs/bits.svg`"
    );
}

#[test]
fn rows_in_each_format() {
    let dialogue = Folder::new().dialogue(&[
        "sweep grid --sizes 4,16 --algorithm bfs,vertex-cover --format csv",
        "sweep star --sizes 5 --format json",
        "sweep tree --sizes 10,100 --seeds 2 --epsilon 1,1/10 --weights 1..200",
        "sweep cycle --sizes 8,32 --algorithm gather,apsp --budget none",
        "sweep path --sizes 4,40 --algorithm leader --max-rounds 10 --budget 4",
        "sweep path --sizes 1",
    ]);
    assert_snapshot("rows", &dialogue);
}

#[test]
fn mistakes_are_named_and_leave_no_file() {
    let folder = Folder::new();
    let dialogue = folder.dialogue(&[
        "generate half 7",
        "generate star 5 --degree 2",
        "generate star 5 --weights 1-9",
        "generate star 5 --weights -1..9",
        "generate star 2 --seed 1",
        "sweep half --sizes 16,17 --plot a.svg",
        "sweep half --sizes 16 --plot a.png",
        "sweep half --sizes 16 --seeds 0",
        "sweep half",
        "sweep half --sizes 16 --runs 9",
        "sweep worst --sizes 16 --degree 3",
        "sweep half --sizes 16 --check mis",
        "sweep half --sizes 16 --seeds 2 --seed 18446744073709551615",
        "sweep half --sizes 4 --algorithm vertex-cover,vertex-cover-local --codec fixed --plot a.svg",
    ]);
    assert_snapshot("mistakes", &dialogue);
    let unwritable = folder.congest("sweep half --sizes 4 --plot missing/a.svg");
    assert_eq!((unwritable.status, unwritable.stdout.as_str()), (2, ""));
    assert!(folder.is_empty());
}

#[test]
fn a_plot_can_take_the_place_of_the_rows() {
    let folder = Folder::new();
    let Output { status, stdout, .. } = folder.congest("sweep star --sizes 4,8 --plot -");
    assert!(status == 0 && stdout.starts_with("<svg") && stdout.ends_with("</svg>\n"));
    assert!(folder.is_empty());
}

#[test]
fn the_traffic_over_the_cut_of_disjointness_grows_like_k_squared() {
    for sets in ["disjoint", "meeting"] {
        let sweep = "sweep disjointness --sizes 10,18,34,66 --algorithm apsp --cut 1..n/2";
        let rows = Folder::new().json(&format!("{sweep} --sets {sets}"));
        let per_pair = [2, 4, 8, 16].into_iter().zip(rows.as_array().unwrap()).map(|(k, row)| {
            assert_eq!(row["cut_edges"], 2 * k + 1);
            assert_eq!(row["diameter"], if sets == "disjoint" { 2 } else { 3 });
            row["cut_bits"].as_u64().unwrap() / (k * k)
        });
        // Terms of lower order still count at k = 2.
        let per_pair: Vec<u64> = per_pair.collect();
        assert!(per_pair[1] > 100 && per_pair[1..].is_sorted(), "{per_pair:?}");
    }
}

#[test]
fn a_row_with_ids_edge_weights_a_check_and_a_cut_is_that_of_the_same_run() {
    let folder = Folder::new();
    let graph = "--edge-weights 1..n^2 --seed 4";
    let options = "--algorithm mst --ids n^3 --budget 3log^2n --check mst --cut 1..n/2";
    let rows = folder.json(&format!("sweep random --sizes 20 {graph} {options}"));
    let file = folder.congest(&format!("generate random 20 {graph}")).stdout;
    fs::write(folder.0.path().join("graph"), file).unwrap();
    let summary = folder.json(&format!("run graph --seed 4 {options}"));
    let from_file = folder.json(&format!("sweep --graphs graph --seed 4 {options}"));
    assert_eq!(summary["correct"], true);
    for (name, value) in summary.as_object().unwrap() {
        assert_eq!([&rows[0][name], &from_file[0][name]], [value; 2], "{name}");
    }
}

/// Joins the set if it has the greatest degree, and exits at degree 3.
#[cfg(unix)]
const STUDENT: &str = r#"while read -r line; do case $line in
*'"degree": 3'*) exit 1;;
*'"degree": 2'*'"max_degree": 2'*) echo '{"halt":true,"output":true}';;
*) echo '{"halt":true,"output":false}';; esac; done"#;

#[cfg(unix)]
#[test]
fn a_folder_of_graphs_grades_a_program() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new();
    let path = |name| folder.0.path().join(name);
    fs::write(path("student"), format!("#!/bin/sh\n{STUDENT}")).unwrap();
    fs::create_dir(path("graphs")).unwrap();
    fs::write(path("graphs/1.txt"), "a b\nb c\n").unwrap();
    fs::write(path("graphs/2.txt"), "a b\na c\na d\n").unwrap();
    fs::write(path("graphs/10.g6"), "Bg\nBw\n").unwrap();
    fs::set_permissions(path("student"), fs::Permissions::from_mode(0o755)).unwrap();
    let sweep = "sweep --graphs graphs --program ./student --knows max-degree --check mis";
    let dialogue = folder.dialogue(&[
        sweep,
        &format!("{sweep} --format csv --plot a.svg"),
        "sweep --graphs graphs/1.txt missing --checker true",
        "sweep --graphs graphs --checker false",
        "sweep --graphs graphs --algorithm bfs --root d",
    ]);
    assert_snapshot("graded", &dialogue);
    assert!(fs::read_to_string(path("a.svg")).unwrap().ends_with("</svg>\n"));
}

#[test]
fn the_worst_cases_are_plotted_like_a_family() {
    let folder = Folder::new();
    let rows = folder.json(
        "sweep worst --sizes 3,4,7 --runs 300 --algorithm leader --maximize messages --plot a.svg",
    );
    let column =
        |name| Value::from_iter(rows.as_array().unwrap().iter().map(|it| it[name].clone()));
    assert_eq!(column("exhaustive"), serde_json::json!([true, true, false]));
    assert_eq!(column("best"), column("messages"));
    let search =
        folder.json("search --vertices 7 --runs 300 --algorithm leader --maximize messages");
    assert_eq!(rows[2]["command"], search["command"]);
    assert!(fs::read_to_string(folder.0.path().join("a.svg")).unwrap().contains("Worst found"));
    // These graphs were not chosen for their longest message, so they show no trend in it.
    let screen = folder.dialogue(&["sweep worst --sizes 3,4 --maximize rounds"]);
    assert!(screen.contains("Budget held in 2 runs") && !screen.contains("grows"), "{screen}");
}
