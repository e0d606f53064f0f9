//! The Python helper, `congest_node.py`.

use std::fs;
use std::process::Command;

use congest::wire::{Budget, Code, Writer};
use congest::{External, Graph, Runnable, Settings};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::fixtures::{Outputs, path, snapshot};

fn bits(code: Code, number: u128) -> String {
    let mut writer = Writer::new();
    writer.number("x", code, number);
    congest::wire::text(&writer.into_bits().unwrap())
}

/// A folder with the helper, and a program in it whose `node` has this body.
fn program(body: &str) -> (TempDir, External) {
    program_after("", body)
}

/// The same, with some lines before `node`.
fn program_after(start: &str, body: &str) -> (TempDir, External) {
    let folder = tempfile::tempdir().unwrap();
    fs::copy("docs/examples/congest_node.py", folder.path().join("congest_node.py")).unwrap();
    let body = body.replace('\n', "\n    ");
    let text = format!("from congest_node import *\n{start}def node(v):\n    {body}\nrun(node)\n");
    let file = folder.path().join("mine.py");
    fs::write(&file, text).unwrap();
    let program = External::new(&format!("python3 '{}'", file.display())).unwrap();
    (folder, program)
}

fn run(program: &External, graph: &Graph, settings: &Settings) -> Value {
    let mut outputs = Outputs::default();
    let outcome = program.run(graph, settings, &mut [&mut outputs]).unwrap();
    assert!(outcome.is_ok() && outcome.warnings.is_empty(), "{outcome:?}");
    outputs.values.into()
}

fn outputs(body: &str, graph: &Graph) -> Value {
    run(&program(body).1, graph, &Settings::default().with_budget(Budget::NONE))
}

#[test]
#[ignore = "needs Python"]
fn the_codecs_write_what_the_library_writes_and_read_it_back() {
    let numbers: Vec<u128> = (0..70).chain([255, 256, u64::MAX.into(), u128::MAX]).collect();
    let body = format!(
        "codes = [[gamma(x), delta(x), fixed(x, 128)] for x in {numbers:?}]
[m] = yield v.to_all('1' + ''.join(map(''.join, codes)))
assert m.bit()
assert all([m.gamma(), m.delta(), m.fixed(128)] == [x] * 3 for x in {numbers:?})
assert m.left == 0
return codes"
    );
    let codes = [Code::Gamma, Code::Delta, Code::Fixed(128)];
    let expected: Vec<_> = numbers.iter().map(|&x| codes.map(|code| bits(code, x))).collect();
    assert_eq!(outputs(&body, &path(2))[0], json!(expected));
}

#[test]
#[ignore = "needs Python"]
fn messages_go_to_their_ports_under_their_kinds() {
    let (_folder, program) = program(
        "inbox = yield v.to(0, '1', 'left') + v.to(v.ports[1:], '01')
return {m.bits for m in inbox}",
    );
    let text = congest::transcript::of(&path(3), &program, &Settings::default()).unwrap();
    snapshot("helper_transcript", &text);
}

#[test]
#[ignore = "needs Python"]
fn a_sleeper_wakes_after_mail_and_may_leave_an_output() {
    let body = "v.output = 'asleep'
if v.id == 0:
    yield
    yield
    yield v.sleep(v.to_all('1'))
inbox = yield v.sleep()
return [v.round, [bool(m) for m in inbox]]";
    assert_eq!(outputs(body, &path(3)), json!(["asleep", [4, [true, false]], "asleep"]));
}

#[test]
#[ignore = "needs Python"]
fn a_reset_forgets_vertices_and_their_random_numbers() {
    let (_folder, program) = program(
        "import os
v.output = [os.getpid(), v.random.getrandbits(40), v.random.getrandbits(40)]
yield v.sleep()
raise AssertionError('it lives on from an earlier run')",
    );
    let [_, first, other, again] = [0, 0, 1, 0].map(|seed| {
        let mut settings = Settings::default();
        settings.seed = seed;
        run(&program, &path(2), &settings)
    });
    assert_eq!(first, again);
    assert_eq!(first[0][0], other[0][0]);
    assert!([&first[0][2], &first[1][1], &other[0][1]].iter().all(|&drawn| *drawn != first[0][1]));
}

#[test]
#[ignore = "needs Python"]
fn a_run_never_sees_the_global_variables_of_another() {
    for (start, body) in [
        ("seen = []\n", "seen.append(v.id)\nreturn len(seen)"),
        ("count = 0\n", "global count\ncount += 1\nreturn count"),
        ("class State: count = 0\n", "State.count += 1\nreturn State.count"),
        ("import random\nrandom.seed(1)\n", "return random.random()"),
        ("huge = [10**9999]\n", "huge[0] += 1\nreturn huge[0] % 10"),
    ] {
        let (_folder, program) = program_after(start, body);
        let [first, _, third] = [(); 3].map(|()| run(&program, &path(2), &Settings::default()));
        assert_eq!(first, third, "{start}");
    }
}

#[cfg(feature = "cli")]
#[test]
#[ignore = "needs Python"]
fn prints_go_to_standard_error() {
    let (folder, _) = program("print('vertex', v.id)\nimport os\nos.system('echo child')");
    let text = fs::read_to_string(folder.path().join("mine.py")).unwrap();
    fs::write(folder.path().join("mine.py"), text.replace("def ", "print('loading')\ndef "))
        .unwrap();
    fs::write(folder.path().join("edge.txt"), "a b\n").unwrap();
    for unbuffered in ["", "1"] {
        let output = Command::new(env!("CARGO_BIN_EXE_congest"))
            .args(["run", "edge.txt", "--program", "python3 mine.py"])
            .env("PYTHONUNBUFFERED", unbuffered)
            .current_dir(&folder)
            .output()
            .unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{stderr}");
        assert_eq!(stderr, "loading\nvertex 0\nchild\nvertex 1\nchild\n");
    }
}

#[test]
#[ignore = "needs Python"]
fn a_mistake_is_shown_with_its_vertex_round_and_line() {
    let mistakes = [
        "raise KeyError(v.id)",
        "yield '101'",
        "yield v.to_all(5)",
        "yield v.to_all(bin(5))",
        "yield v.to(2, '1')",
        "yield v.to_all('1') + v.to(1, '0')",
        "gamma(-1)",
        "fixed(4, 2)",
        "v.inbox[0].gamma()",
        "v.inbox[1].bit()",
        "v.max_degree",
        "v.edge_weights",
        "return object",
        "input()",
        "raise SystemExit(0)",
    ];
    let errors = mistakes.map(|mistake| {
        let body =
            format!("yield v.to_all('01') if v.id == 0 else None\nif v.id == 1:\n    {mistake}");
        let (folder, program) = program(&body);
        let error = program.run(&path(3), &Settings::default(), &mut []).unwrap_err().to_string();
        let error = error.replace(&format!("{}/", folder.path().display()), "");
        // Some versions of Python underline a part of the line.
        let lines = error.lines().filter(|line| !line.trim().chars().all(|c| "^~".contains(c)));
        lines.collect::<Vec<_>>().join("\n")
    });
    snapshot("helper_mistakes", &errors.join("\n\n"));
}
