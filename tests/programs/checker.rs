//! Checkers, which are shell scripts here.

use std::fs;
use std::time::Duration;

use congest::algorithms::{Leader, VertexCover};
use congest::checks::Inspection;
use congest::wire::Codec;
use congest::{Checker, Graph, GraphBuilder, Ids, Outcome, RunError, Runnable, Settings};
use serde_json::{Value, json};

use crate::fixtures::{graph, path, snapshot};

fn checker(script: &str) -> Checker {
    Checker::new(&shell_words::join(["sh", "-c", script])).unwrap()
}

fn judge(checker: Checker, graph: &Graph) -> Result<Outcome, RunError> {
    let inspection = Inspection::default().with_check(checker);
    inspection.run(&Leader::new(graph, Codec::Gamma), graph, &Settings::default(), &mut [])
}

fn input(program: &dyn Runnable, graph: &Graph, settings: &Settings) -> Value {
    let file = tempfile::NamedTempFile::new().unwrap();
    let copy = checker(&format!("cat >'{}'", file.path().display()));
    let outcome = Inspection::default().with_check(copy).run(program, graph, settings, &mut []);
    assert_eq!(outcome.unwrap().check.unwrap().correct, Some(true));
    serde_json::from_slice(&fs::read(file).unwrap()).unwrap()
}

#[test]
fn a_checker_reads_every_vertex() {
    let mut builder = GraphBuilder::new();
    builder.weighted_edge(7, 30, "1/2").unwrap().weighted_edge(30, 9, "4").unwrap();
    builder.weight(9, "2/3").unwrap();
    let graph = builder.build().unwrap().with_ids(Ids::Labels, 0).unwrap();
    let mut settings = Settings::default();
    settings.inputs = Some(["\"a\"".into(), true.into(), congest::Value::NULL].into());
    let expected = json!([
        {"label": "7", "id": 7, "weight": "3", "input": "\"a\"", "neighbors": ["30"],
         "edge_weights": ["1"], "output": 7},
        {"label": "9", "id": 9, "weight": "2", "input": true, "neighbors": ["30"],
         "edge_weights": ["8"], "output": 7},
        {"label": "30", "id": 30, "weight": "3", "input": null, "neighbors": ["7", "9"],
         "edge_weights": ["1", "8"], "output": 7},
    ]);
    assert_eq!(input(&Leader::new(&graph, Codec::Gamma), &graph, &settings), expected);
}

#[test]
fn what_a_run_lacks_is_null_and_a_cover_is_true_or_false() {
    let graph = path(1);
    let cover = VertexCover::new(&graph, Default::default(), Codec::Gamma);
    let expected = json!([{"label": "0", "id": 0, "weight": "1", "input": null, "neighbors": [],
        "edge_weights": null, "output": false}]);
    assert_eq!(input(&cover, &graph, &Settings::default()), expected);
}

#[test]
fn a_reason_and_status_1_make_the_result_wrong() {
    let outcome = judge(checker(r"printf 'no\033[2J good\r\nat all\n'; exit 1"), &path(2)).unwrap();
    assert!(!outcome.is_ok());
    assert_eq!(outcome.check.unwrap().flaw.unwrap().cause, "no\\u001b[2J good\nat all");
}

#[test]
fn any_other_ending_is_the_failure_of_the_checker() {
    let hasty = |script| checker(script).with_timeout(Duration::from_millis(500));
    let checkers = [
        checker("exit 1"),
        checker("echo; echo trouble >&2; exit 1").with_stderr(false),
        checker("echo wrong; exit 2"),
        checker("kill -KILL $$"),
        hasty("sleep 300"),
        hasty("echo wrong; exec >&-; sleep 300"),
        hasty("yes"),
        Checker::new("no-such-checker").unwrap(),
    ];
    let errors = checkers.map(|checker| {
        let error = judge(checker, &path(2)).unwrap_err();
        assert!(matches!(error, RunError::Checker { .. }), "{error}");
        error.to_string()
    });
    snapshot("failed_checkers", &errors.join("\n\n"));
}

#[test]
fn a_checker_may_print_much_read_nothing_and_leave_a_child() {
    let large = graph(5000, []);
    assert!(judge(checker("sleep 300 & exit 0"), &large).unwrap().is_ok());
    let outcome = judge(checker("cat; exit 1"), &large).unwrap();
    let cause = outcome.check.unwrap().flaw.unwrap().cause;
    assert!(cause.starts_with(r#"[{"label":"0""#) && cause.ends_with('…') && cause.len() < 5000);
}

#[test]
fn an_unfinished_run_starts_no_checker() {
    let (graph, settings) = (path(3), Settings::default().with_budget("1".parse().unwrap()));
    let inspection = Inspection::default().with_check(checker("exit 9"));
    let outcome = inspection.run(&Leader::new(&graph, Codec::Gamma), &graph, &settings, &mut []);
    assert_eq!(outcome.unwrap().check.unwrap().correct, None);
}
