//! The line protocol, spoken by shell scripts that keep to it.

use std::time::Duration;

use congest::wire::Budget;
use congest::{Ending, External, Graph, Ids, Round, RunError, Runnable, Settings};
use serde_json::{Value, json};

use crate::fixtures::{Outputs, graph, path, script, weighted};

/// Sends in round 1 on the path of three, and outputs its question of round 2.
const MIRROR: &str = r#"while read -r line; do case $line in
    *'"round": 2'*) echo "{\"halt\": true, \"output\": $line}" ;;
    *'"id": 0'*) echo '{"send": ["011"]}' ;;
    *'"id": 1'*) echo '{"send": [null, "10"], "kinds": [null, "two"], "halt": false}' ;;
    *) echo '{}' ;;
esac; done"#;

fn outputs(program: &External, graph: &Graph, settings: &Settings) -> Vec<Value> {
    let mut outputs = Outputs::default();
    assert!(program.run(graph, settings, &mut [&mut outputs]).unwrap().is_ok());
    outputs.values
}

#[test]
fn a_question_holds_what_the_vertex_knows_and_heard() {
    let edges = [("a", "b"), ("b", "c")];
    let graph =
        Graph::from_edges_and_weights(edges, [("a", "1/2"), ("b", "3"), ("c", "0")]).unwrap();
    let mut questions = outputs(&script(MIRROR), &graph, &Settings::default());
    questions.iter_mut().for_each(|question| _ = question.as_object_mut().unwrap().remove("seed"));
    let expected = json!([
        {"id": 0, "round": 2, "n": 3, "degree": 1, "weight": "1", "inbox": [null]},
        {"id": 1, "round": 2, "n": 3, "degree": 2, "weight": "6", "inbox": ["011", null]},
        {"id": 2, "round": 2, "n": 3, "degree": 1, "weight": "0", "inbox": ["10"]},
    ]);
    assert_eq!(json!(questions), expected);
}

/// The keys that each vertex's question gains, or whose values change, from a plain run's.
fn news(graph: &Graph, settings: &Settings) -> Value {
    let program =
        script(r#"while read -r line; do printf '{"halt": true, "output": %s}\n' "$line"; done"#);
    let plain = outputs(&program, &path(3), &Settings::default());
    let mut questions = outputs(&program, graph, settings);
    for (question, plain) in questions.iter_mut().zip(plain) {
        question.as_object_mut().unwrap().retain(|key, value| plain.get(key) != Some(value));
    }
    questions.into()
}

#[test]
fn each_option_adds_only_its_own_key() {
    let with = |change: fn(&mut Settings)| {
        let mut settings = Settings::default();
        change(&mut settings);
        news(&path(3), &settings)
    };
    assert_eq!(with(|it| it.knows_max_degree = true), json!(vec![json!({"max_degree": 2}); 3]));
    assert_eq!(with(|it| it.root = Some(1)), json!([{}, {}, {}]));
    let roots = |roots: [bool; 3]| json!(roots.map(|root| json!({"root": root})));
    assert_eq!(with(|it| it.knows_root = true), roots([true, false, false]));
    assert_eq!(with(|it| (it.knows_root, it.root) = (true, Some(1))), roots([false, true, false]));
    let inputs = with(|it| {
        let list = congest::Value::json(&json!([1, {"a": null}]));
        it.inputs = Some(["two\n\"lines\"".into(), list, congest::Value::NULL].into());
    });
    assert_eq!(
        inputs,
        json!([{"input": "two\n\"lines\""}, {"input": [1, {"a": null}]}, {"input": null}])
    );
}

#[test]
fn ids_come_with_their_bound_and_leave_the_seeds_alone() {
    let graph = Graph::from_edges([(10, 20), (20, 99)]).unwrap().with_ids(Ids::Labels, 0).unwrap();
    let expected = [10, 20, 99].map(|id| json!({"id": id, "id_bound": 100}));
    assert_eq!(news(&graph, &Settings::default()), json!(expected));
    let isolated = script("read -r _; echo '{\"halt\": true, \"output\": 1}'").with_isolation(true);
    assert_eq!(outputs(&isolated, &graph, &Settings::default()), [1, 1, 1]);
}

#[test]
fn edge_weights_come_by_port_in_wire_units() {
    let graph = weighted(3, [(0, 1, "1/2"), (1, 2, "7/3")]);
    let expected = [&["3"][..], &["3", "14"], &["14"]].map(|it| json!({"edge_weights": it}));
    assert_eq!(news(&graph, &Settings::default()), json!(expected));
}

#[test]
fn seeds_differ_by_vertex_and_run_and_fit_a_double() {
    let mut seeds = Vec::new();
    for seed in [0, 1, 0] {
        let mut settings = Settings::default();
        settings.seed = seed;
        let questions = outputs(&script(MIRROR), &path(3), &settings);
        seeds.extend(questions.iter().map(|question| question["seed"].as_u64().unwrap()));
    }
    assert_eq!(seeds.split_off(6), seeds[..3]);
    assert_eq!(seeds.iter().collect::<std::collections::BTreeSet<_>>().len(), 6);
    assert!(seeds.iter().all(|&seed| seed < 1 << 53));
}

#[test]
fn halting_in_silence_takes_no_round() {
    let totals = script(MIRROR).run(&path(3), &Settings::default(), &mut []).unwrap().totals;
    assert_eq!((totals.rounds, totals.messages, totals.total_bits), (1, 2, 5));
}

#[test]
fn mail_for_a_halted_vertex_is_counted_and_dropped() {
    let program = script(
        r#"while read -r line; do case $line in
            *'"id": 0, "round": 1'*) echo '{"halt": true}' ;;
            *'"id": 0'*) exit 1 ;;
            *'"round": 3'*) echo '{"send": ["1"], "halt": true}' ;;
            *) echo '{"send": ["1"]}' ;;
        esac; done"#,
    );
    assert_eq!(program.run(&path(2), &Settings::default(), &mut []).unwrap().totals.messages, 3);
}

#[test]
fn the_last_output_counts_and_keeps_its_digits() {
    let big = "340282366920938463463374607431768211455";
    let program = script(&format!(
        r#"read -r _; echo '{{"output": 1}}'; read -r _; echo '{{"output": "{big}"}}'
        read -r _; printf '{{"halt": true, "output": null}}\r\n'"#
    ));
    assert_eq!(outputs(&program, &path(1), &Settings::default()), [big]);
}

#[test]
fn one_bit_too_many_is_caught() {
    let run = |bits: usize| {
        let answer = json!({"send": ["1".repeat(bits)], "kinds": "chatter", "halt": true});
        let program = script(&format!("while read -r _; do echo '{answer}'; done"));
        program.run(&path(2), &Settings::default(), &mut []).unwrap()
    };
    assert!(run(20).is_ok());
    let violation = run(21).violation.unwrap();
    assert_eq!((&*violation.kind, violation.bits.len(), violation.budget), ("chatter", 21, 20));
}

#[test]
fn a_program_that_never_halts_meets_the_round_limit() {
    let mut settings = Settings::default();
    settings.max_rounds = 5;
    let outcome = script("while read -r _; do echo {}; done").run(&path(3), &settings, &mut []);
    assert_eq!(outcome.unwrap().ending, Ending::RoundLimit);
}

#[test]
fn a_sleeping_vertex_is_asked_only_after_mail() {
    // Vertex 0 sends in round 4. The others output the rounds in which they were asked.
    let program = script(
        r#"while read -r line; do round=${line#*'"round": '}; round=${round%%,*}; case $line in
            *'"id": 0, "round": 4'*) echo '{"send": ["1"], "halt": true, "sleep": true}' ;;
            *'"id": 0'*) echo '{"sleep": false}' ;;
            *'"id": 1'*) one="$one $round"; echo "{\"sleep\": true, \"output\": \"$one\"}" ;;
            *) two="$two $round"; echo "{\"sleep\": true, \"output\": \"$two\"}" ;;
        esac; done"#,
    );
    assert_eq!(
        json!(outputs(&program, &path(3), &Settings::default())),
        json!([null, " 1 5", " 1"])
    );
}

#[test]
fn a_word_with_a_hash_reaches_the_program() {
    let command = r#"sh -c 'read -r _; echo "{\"halt\": true, \"output\": \"$0 $1\"}"' #one two"#;
    let program = External::new(command).unwrap();
    assert_eq!(outputs(&program, &path(1), &Settings::default()), ["#one two"]);
}

#[test]
fn a_late_vertex_is_first_asked_when_it_starts() {
    let mut settings = Settings::default();
    settings.starts.insert(0, Round::new(3).unwrap());
    let program = script(
        r#"while read -r line; do echo "{\"send\": [\"1\"], \"halt\": true, \"output\": $line}"; done"#,
    );
    let questions = outputs(&program, &path(2), &settings);
    assert_eq!([&questions[0]["round"], &questions[1]["round"]], [3, 4]);
}

#[test]
fn isolation_takes_away_what_vertices_shared() {
    let program = script(
        r#"seen=0; while read -r _; do
            seen=$((seen + 1)); echo "{\"halt\": true, \"output\": $seen}"
        done"#,
    );
    let (graph, settings) = (path(4), Settings::default());
    assert_eq!(outputs(&program, &graph, &settings), [1, 2, 3, 4]);
    assert_eq!(outputs(&program.with_isolation(true), &graph, &settings), [1, 1, 1, 1]);
}

#[test]
fn isolation_changes_nothing_for_an_honest_program() {
    let (graph, settings) = (path(3), Settings::default());
    let isolated = outputs(&script(MIRROR).with_isolation(true), &graph, &settings);
    assert_eq!(isolated, outputs(&script(MIRROR), &graph, &settings));
}

#[test]
fn isolation_is_limited_to_a_thousand_vertices() {
    let program = script("exit 1").with_isolation(true);
    let error = program.run(&path(1001), &Settings::default(), &mut []).unwrap_err();
    assert!(matches!(error, RunError::Refused(why) if why.contains("1,000 vertices")));
}

#[test]
fn rounds_and_lines_far_larger_than_a_pipe_do_not_deadlock() {
    let matching = |n: usize| graph(n, (0..n / 2).map(|v| (2 * v, 2 * v + 1)));
    let settings = Settings::default().with_budget(Budget::NONE);
    for (n, bits) in [(2_000, 100), (2, 100_000)] {
        let program = script(&format!(
            r#"bits=$(printf %0{bits}d 0); while read -r line; do case $line in
                *'"round": 1'*) echo "{{\"send\": [\"$bits\"]}}" ;;
                *) echo "{{\"send\": [\"$bits\"], \"halt\": true}}" ;;
            esac; done"#
        ));
        let program = program.with_timeout(Duration::from_secs(60));
        let outcome = program.run(&matching(n), &settings, &mut []).unwrap();
        assert_eq!(outcome.totals.total_bits, 2 * n as u64 * bits);
    }
}

#[test]
fn a_command_that_cannot_start_is_refused() {
    for (command, cause) in [("", "is empty"), ("sh 'x", "never closed")] {
        assert!(External::new(command).unwrap_err().to_string().contains(cause));
    }
    for (command, cause) in [
        ("no-such-interpreter x.py", "no such command"),
        ("docs/examples/starter.py", "needs its interpreter"),
        ("README.md", "it is a file, but no command"),
        ("DEBUG=1 python3 x.py", "begin with `env`"),
        ("docs/examples", "it is a folder"),
        ("docs x.py", "it is a folder"),
    ] {
        let error = External::new(command).unwrap().run(&path(2), &Settings::default(), &mut []);
        assert!(matches!(error, Err(RunError::Refused(why)) if why.contains(cause)), "{command}");
    }
}
