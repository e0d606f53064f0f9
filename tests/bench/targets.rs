//! Every speed and memory target, as a ratio taken in one run. `cargo bench -- NAME` takes one
//! group of them. The floor is `floor.rs`, built as a program of its own.

// Only for the linters.
#[cfg(clippy)]
#[allow(dead_code)]
mod floor;
mod measure;
#[path = "../reference/mod.rs"]
mod reference;
mod search;

use std::fs::File;
use std::path::Path;
use std::process::{Command, ExitCode};

use congest::{BigRational, Family, Generator, Graph};
use measure::Target::{AtLeast, AtMost};
use measure::{Scores, best, emulate, peak, seconds, transcript_hash, wall};

const EPSILON: &str = "1/10";
const MILLION: usize = 1_000_000;

struct Bench {
    folder: tempfile::TempDir,
    scores: Scores,
}

type Group = (&'static str, fn(&mut Bench));

const GROUPS: [Group; 9] = [
    ("floor", Bench::floor),
    ("threads", Bench::threads),
    ("memory", Bench::memory),
    ("hard", Bench::hard_cases),
    ("transcripts", Bench::transcripts),
    ("python", Bench::python),
    ("reference", Bench::reference),
    ("search", Bench::search),
    ("worst", Bench::worst_cases),
];

fn main() -> ExitCode {
    let (flags, names): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|a| a.starts_with('-'));
    // `cargo test --all-targets` builds this without optimisation, and runs it too.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let mut bench = Bench { folder, scores: Scores::default() };
    println!("{:<44} {:>7}  target", "what", "ratio");
    for (name, group) in GROUPS {
        if names.is_empty() || names.iter().any(|wanted| wanted == name) {
            group(&mut bench);
        }
    }
    if bench.scores.missed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Preferential attachment with about so many edges, five for each vertex.
fn usual(edges: usize) -> Generator {
    Generator::new(Family::Preferential, edges / 5).with_degree(10).with_weights(1..=200)
}

fn congest(words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_congest"));
    command.args(words);
    command
}

fn run(file: &str, epsilon: &str, more: &[&str]) -> Command {
    congest(&[&["run", file, "--epsilon", epsilon, "--threads", "1"], more].concat())
}

impl Bench {
    fn path(&self, name: &str) -> String {
        self.folder.path().join(name).to_str().unwrap().into()
    }

    fn file(&self, edges: usize) -> String {
        let path = self.path(&format!("{edges}.dimacs"));
        if !Path::new(&path).exists() {
            let file = File::create(&path).unwrap();
            usual(edges).write(&file).unwrap();
            file.sync_all().unwrap();
        }
        path
    }

    fn floor(&mut self) {
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bench/floor.rs");
        let floor = self.path("floor");
        wall(
            Command::new("rustc")
                .args(["-Copt-level=3", "--edition=2021", "-o", &floor])
                .arg(source),
        );
        let [small, large] = [(MILLION, 9), (10 * MILLION, 3)].map(|(edges, turns)| {
            let file = self.file(edges);
            let messages = emulate(&usual(edges).graph().unwrap(), EPSILON, 2).messages.to_string();
            let ours = || wall(&mut run(&file, EPSILON, &[]));
            (
                best(turns, [&ours, &|| wall(Command::new(&floor).args([&file, &messages]))]),
                messages,
            )
        });
        let ([ours, floor], messages) = small;
        let detail = format!("{ours:.3} s / {floor:.3} s, {messages} messages");
        // The aim is 3. The rest is for noise.
        self.scores.add("whole run of 1,000,000 edges / floor", ours / floor, AtMost(3.5), &detail);
        let (growth, floors) = (large.0[0] / ours, large.0[1] / floor);
        let (what, detail) =
            ("growth to ten times the edges / floor's", format!("{growth:.1} / {floors:.1}"));
        self.scores.add(what, growth / floors, AtMost(1.5), &detail);
    }

    fn threads(&mut self) {
        let graph = usual(MILLION).graph().unwrap();
        assert_eq!(transcript_hash(&graph, EPSILON, 1), transcript_hash(&graph, EPSILON, 2));
        let rounds = |threads| emulate(&graph, EPSILON, threads).rounds;
        let times = best(9, [&|| rounds(1), &|| rounds(2)]);
        self.scores.times("rounds on one thread / on two, same bytes", times, AtLeast(1.4));
    }

    fn memory(&mut self) {
        let file = self.file(5 * MILLION);
        for (what, view) in [("summary", &["--show", "summary"][..]), ("default screen", &[])] {
            let bytes = peak(&mut congest(&[&["run", &file, "--epsilon", EPSILON], view].concat()));
            let (what, detail) =
                (format!("bytes an edge of 5,000,000: {what}"), format!("{:.0} MB", bytes / 1e6));
            self.scores.add(&what, bytes / 5e6, AtMost(128.0), &detail);
        }
    }

    fn hard_cases(&mut self) {
        let graph = usual(MILLION).graph().unwrap();
        let star = Generator::new(Family::Star, MILLION + 1).with_weights(1..=200).graph().unwrap();
        let grid = Generator::new(Family::Grid, 707 * 707).graph().unwrap();
        let cost = |graph: &Graph, epsilon| {
            let timing = emulate(graph, epsilon, 1);
            timing.whole * 1e9 / timing.messages as f64
        };
        // At ε = 1/1000 a tenth of the graph already sends 500,000,000 messages.
        let tenth = usual(MILLION / 10).graph().unwrap();
        let cases = [
            ("star", &star, EPSILON, &graph),
            ("unit grid", &grid, EPSILON, &graph),
            ("ε = 1/1000", &tenth, "1/1000", &tenth),
        ];
        for (name, hard, epsilon, usual) in cases {
            let [hard, usual] = best(2, [&|| cost(hard, epsilon), &|| cost(usual, EPSILON)]);
            let (what, detail) = (
                format!("cost of a message / usual: {name}"),
                format!("{hard:.1} ns / {usual:.1} ns"),
            );
            self.scores.add(&what, hard / usual, AtMost(5.0), &detail);
        }
    }

    /// Two transcripts of runs that differ in one vertex's weight.
    fn pair(&self, edges: usize, epsilon: &str) -> [String; 2] {
        let (file, changed) = (self.file(edges), self.path("changed.dimacs"));
        let text = std::fs::read_to_string(&file).unwrap();
        std::fs::write(&changed, text.replacen("\nn 1 ", "\nn 1 1", 1)).unwrap();
        [(file, "a.txt"), (changed, "b.txt")].map(|(graph, name)| {
            let path = self.path(name);
            wall(&mut run(&graph, epsilon, &["--transcript", &path]));
            File::open(&path).unwrap().sync_all().unwrap();
            path
        })
    }

    fn transcripts(&mut self) {
        let commands = |bench: &Self, edges, epsilon| {
            let ([a, b], file, fresh) =
                (bench.pair(edges, epsilon), bench.file(edges), bench.path("c.txt"));
            move |task| match task {
                "write" => {
                    _ = std::fs::remove_file(&fresh);
                    run(&file, epsilon, &["--transcript", &fresh])
                }
                "verify" => congest(&["verify", &a, "--threads", "1"]),
                _ => congest(&["diff", &a, &b]),
            }
        };
        let tasks = ["write", "verify", "diff"];
        let (command, file) = (commands(self, MILLION, EPSILON), self.file(MILLION));
        for task in tasks {
            let times =
                best(3, [&|| wall(&mut command(task)), &|| wall(&mut run(&file, EPSILON, &[]))]);
            self.scores.times(&format!("{task} a transcript / the run"), times, AtMost(5.0));
        }
        let [short, long] = [EPSILON, "1/100"].map(|epsilon| {
            let command = commands(self, MILLION / 10, epsilon);
            tasks.map(|task| peak(&mut command(task)))
        });
        for ((task, short), long) in tasks.into_iter().zip(short).zip(long) {
            let detail = format!("{:.1} MB / {:.1} MB", long / 1e6, short / 1e6);
            let what = format!("memory to {task}, ε = 1/100 / ε = 1/10");
            self.scores.add(&what, long / short, AtMost(1.25), &detail);
        }
    }

    fn python(&mut self) {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bench/trivial.py");
        let (file, lines) = (self.file(MILLION / 20), self.path("lines.jsonl"));
        let with = |words: &[&str]| {
            wall(&mut congest(&["run", &file, "--program", &shell_words::join(words)]))
        };
        with(&["sh", "-c", r#"tee "$0" | python3 "$1""#, &lines, script]);
        let alone = || wall(Command::new("python3").arg(script).stdin(File::open(&lines).unwrap()));
        let times = best(5, [&|| with(&["python3", script]), &alone]);
        self.scores.times("a Python program / its script alone", times, AtMost(2.0));
    }

    fn reference(&mut self) {
        let epsilon: BigRational = EPSILON.parse().unwrap();
        let wide = usual(MILLION / 20).with_weights(1 << 100..=u128::MAX);
        let cases = [("usual weights", usual(MILLION), 40.0), ("128-bit weights", wide, 1.0)];
        for (name, generator, target) in cases {
            let graph = generator.graph().unwrap();
            let plain = seconds(|| reference::run(&graph, &epsilon, &mut ()));
            let [ours] = best(3, [&|| emulate(&graph, EPSILON, 1).whole]);
            self.scores.times(
                &format!("plain reference / ours: {name}"),
                [plain, ours],
                AtLeast(target),
            );
        }
    }
}
