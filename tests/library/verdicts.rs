//! What a run says about itself is checked, and what a vertex is told is a matter of types.

use std::collections::BTreeMap;
use std::io;

use congest::algorithms::{Leader, VertexCover, VertexCoverLocal};
use congest::checks::{Cut, Flaw, Inspection, Judge, JudgeError};
use congest::report::{Format, Report, View};
use congest::wire::{Budget, Code, Codec};
use congest::*;
use num_traits::Zero;
use serde::Serialize;

use crate::scripted::{Script, chatty, script, send_ones, worked_example};

/// A script that describes itself as it likes.
struct Described(About, Script);

impl Program for Described {
    type Knows = Identified;
    type Node = <Script as Program>::Node;

    fn about(&self) -> About {
        self.0.clone()
    }

    fn node(&self, me: Identified) -> Self::Node {
        self.1.node(me)
    }
}

/// Every vertex halts at once, with an output made from what it knows.
struct Tells<K, T>(fn(K) -> T);
struct Silent<T>(T);

impl<K: Knowledge + 'static, T: Serialize + Send + 'static> Program for Tells<K, T> {
    type Knows = K;
    type Node = Silent<T>;

    fn about(&self) -> About {
        About::new("tells")
    }

    fn node(&self, me: K) -> Silent<T> {
        Silent(self.0(me))
    }
}

impl<T: Serialize + Send + 'static> Node for Silent<T> {
    fn step(&mut self, _: &Inbox, _: &mut Outbox) -> Result<Next, Fault> {
        Ok(Next::Halt)
    }

    fn output(&self) -> impl Serialize {
        &self.0
    }
}

fn told<K, T>(graph: &Graph, settings: &Settings, tell: fn(K) -> T) -> Vec<T>
where
    K: Knowledge + 'static,
    T: Serialize + Clone + Send + 'static,
{
    let program = Tells(tell);
    let emulator = Emulator::new(graph, &program, settings).unwrap();
    emulator.nodes().iter().map(|node| node.0.clone()).collect()
}

fn summary(program: &dyn Runnable, inspection: &Inspection) -> BTreeMap<String, serde_json::Value> {
    let mut json = Vec::new();
    let mut report = Report::new(&mut json, Some(View::Summary), Format::Json);
    inspection.run(program, &worked_example(), &Settings::default(), &mut [&mut report]).unwrap();
    drop(report);
    serde_json::from_slice(&json).unwrap()
}

#[test]
fn a_broken_proven_bound_is_a_wrong_output_that_names_the_message() {
    let run = |bound| {
        let program = Described(About::new("liar").with_proven_max_bits(Some(bound)), chatty(12));
        program.run(&worked_example(), &Settings::default(), &mut []).unwrap()
    };
    assert!(run(12).is_ok());
    assert_eq!(
        run(3).wrong_output.unwrap(),
        "the program declares proven_max_bits 3, but in round 4 the message `chat` from a to b has 4 bits"
    );
}

#[test]
fn a_broken_proven_bound_is_not_offered_as_a_budget() {
    let program = Described(About::new("liar").with_proven_max_bits(Some(3)), chatty(12));
    let settings = Settings::default().with_budget("5".parse().unwrap());
    let outcome = program.run(&worked_example(), &settings, &mut []).unwrap();
    assert_eq!(outcome.violation.unwrap().remedies, []);
}

#[test]
fn a_figure_or_parameter_cannot_take_over_a_column() {
    let about = About::new("x").with_figure("ending", "great").with_parameter("rounds", 99);
    let summary = summary(&Described(about, chatty(2)), &Inspection::default());
    assert_eq!([&summary["ending"], &summary["ending_"]], ["finished", "great"]);
    assert_eq!((&summary["rounds"], &summary["rounds_"]), (&2.into(), &"99".into()));
}

#[test]
fn vertices_that_never_step_are_counted_and_one_is_named() {
    let mut settings = Settings::default();
    settings.starts.insert(0, Round::new(2).unwrap());
    let program = script(|me, _, outbox| {
        (me.id == 0).then(|| send_ones(outbox, 0, 1));
        Ok(Next::Halt)
    });
    let outcome = program.run(&worked_example(), &settings, &mut []).unwrap();
    assert_eq!(outcome.unstarted, 2);
    assert!(outcome.warnings[0].to_string().ends_with("the first is c"));
    let outcome = chatty(4).run(&worked_example(), &Settings::default(), &mut []).unwrap();
    assert_eq!((outcome.unstarted, outcome.warnings), (0, vec![]));
}

#[test]
fn a_panic_names_its_vertex_and_round_on_any_number_of_threads() {
    let graph = Generator::new(Family::Path, 5_000).graph().unwrap();
    let program = script(|me, inbox, outbox| {
        outbox.send_all("x", |bits| bits.number("x", Code::Gamma, 1));
        assert!(inbox.round().get() < 2 || me.id != 4_000, "the id is {}", me.id);
        Ok(Next::Continue)
    });
    for threads in [1, 3] {
        let mut settings = Settings::default();
        settings.threads = threads.try_into().ok();
        let error = program.run(&graph, &settings, &mut []).unwrap_err();
        assert_eq!(error.to_string(), "vertex 4001 failed in round 2: it panicked: the id is 4000");
    }
}

#[test]
fn an_output_without_json_fails_the_run() {
    let program = Tells(|me: Identified| BTreeMap::from_iter((me.id == 2).then_some(([1], 1))));
    let error = program.run(&worked_example(), &Settings::default(), &mut []).unwrap_err();
    assert!(error.to_string().starts_with("vertex c failed in round 1: its output cannot be"));
}

#[test]
fn a_vertex_is_told_what_its_type_asks_for() {
    let graph = Graph::from_edges([("a", "b"), ("b", "c"), ("x", "y")]).unwrap();
    let mut settings = Settings::default();
    let all = |(_, d, r, i, w): (Anonymous, MaxDegree, IsRoot, Input, EdgeWeights)| {
        format!("{} {} {} {:?}", d.0, r.0, i.0, w.0)
    };
    let expected =
        ["2 true  [1]", "2 false  [1, 1]", "2 false  [1]", "2 true  [1]", "2 false  [1]"];
    assert_eq!(told(&graph, &settings, all), expected);

    let optional = |(_, d, r): (Anonymous, Option<MaxDegree>, Option<IsRoot>)| {
        (d.map(|d| d.0), r.map(|r| r.0))
    };
    assert_eq!(told(&graph, &settings, optional)[0], (None, None));
    (settings.knows_root, settings.root) = (true, Some(1));
    assert_eq!(told(&graph, &settings, optional)[..2], [(None, Some(false)), (None, Some(true))]);

    settings.inputs = Some(["p", "q", "r", "s", "t"].map(Value::from).into());
    assert_eq!(told(&graph, &settings, all)[1], "2 true q [1, 1]");
    settings.inputs = Some([Value::NULL].into());
    assert!(matches!(chatty(1).run(&graph, &settings, &mut []), Err(RunError::Refused(_))));
}

#[test]
fn the_random_source_follows_the_place_and_not_the_id() {
    let (plain, settings) = (worked_example(), Settings::default());
    let drawn = plain.clone().with_ids(Ids::Power(3), 5).unwrap();
    let draw = |me: Identified| me.random().below(1 << 40);
    assert_eq!(told(&plain, &settings, draw), told(&drawn, &settings, draw));
    let ids = told(&drawn, &settings, |me: Identified| (me.id, me.id_bound));
    assert_eq!(ids, Vec::from_iter(drawn.vertices().map(|v| (drawn.id(v), 64))));
}

#[test]
fn the_leader_is_the_least_of_the_given_ids() {
    for seed in 0..20 {
        let graph = Generator::new(Family::Path, 9).graph().unwrap();
        let graph = graph.with_ids(Ids::Power(3), seed).unwrap();
        let program = Leader::new(&graph, Codec::Fixed);
        let mut emulator = Emulator::new(&graph, &program, &Settings::default()).unwrap();
        assert!(emulator.run(&mut []).unwrap().is_ok());
        let least = graph.vertices().map(|v| graph.id(v)).min();
        assert!(emulator.nodes().iter().all(|node| Value::json(&node.output()) == least.into()));
    }
}

#[test]
fn a_budget_may_raise_its_logarithm() {
    for (text, shown, bits) in
        [("log^2n", "log^2n", 49), ("3 log^2(n) + 8", "3log^2n+8", 155), ("log^1n", "logn", 7)]
    {
        let budget: Budget = text.parse().unwrap();
        assert_eq!((budget.to_string(), budget.bits(100)), (shown.into(), Some(bits)));
    }
    for text in ["log^0n", "log^7n", "log^n", "log2n", "log^2", "logn^2"] {
        assert!(text.parse::<Budget>().is_err(), "{text}");
    }
}

struct Always(Result<Findings, JudgeError>);

impl Judge for Always {
    fn name(&self) -> &str {
        "always"
    }

    fn figures(&self) -> &[&str] {
        &["score"]
    }

    fn judge(&self, _: &Setup, _: &dyn Results) -> Result<Findings, JudgeError> {
        self.0.clone()
    }
}

#[test]
fn an_inspection_judges_only_a_finished_run_and_keeps_its_ending() {
    let run = |verdict, rounds| {
        let inspection = Inspection::default().with_check(Always(verdict));
        inspection.run(&chatty(rounds), &worked_example(), &Settings::default(), &mut [])
    };
    let right = || Ok(Findings::new().fact("score", 3_u32));
    assert!(run(right(), 2).unwrap().is_ok());
    assert_eq!(run(right(), 99).unwrap().check.unwrap().correct, None);
    let wrong = || Err(Flaw::new("no", [1]).into());
    assert!(!run(wrong(), 2).unwrap().is_ok());
    let failed = run(Err(JudgeError::Failed("it hung".into())), 2);
    assert!(matches!(failed, Err(RunError::Checker { .. })));

    let summary = summary(&chatty(2), &Inspection::default().with_check(Always(wrong())));
    let cells = ["ending", "correct", "score"].map(|column| summary[column].to_string());
    assert_eq!(cells, ["\"finished\"", "false", "null"]);
}

#[test]
fn a_cut_counts_both_directions() {
    let cut = Cut::new(&worked_example(), [1]);
    let summary = summary(&chatty(3), &Inspection::default().with_cut(cut));
    assert_eq!([&summary["cut_edges"], &summary["cut_bits"]], [2, 4 * (1 + 2 + 3)]);
}

/// δ by edge, once from the replies and once from the results.
#[derive(Default)]
struct Payments([BTreeMap<(usize, usize), BigRational>; 2]);

impl Observer for Payments {
    fn reads_payments(&self) -> bool {
        true
    }

    fn round(&mut self, _: &Setup, traffic: &Traffic) -> io::Result<()> {
        for message in traffic.messages() {
            let edge = (message.from().min(message.to()), message.from().max(message.to()));
            *self.0[0].entry(edge).or_default() += message.paid().unwrap_or(&BigRational::zero());
        }
        Ok(())
    }

    fn end(&mut self, setup: &Setup, _: &Outcome, results: &dyn Results) -> io::Result<()> {
        for u in setup.graph.vertices() {
            for (port, v) in setup.graph.neighbors(u).enumerate().filter(|&(_, v)| v < u) {
                self.0[1].insert((v, u), results.paid(u, port).unwrap());
            }
        }
        Ok(())
    }
}

#[test]
fn the_payments_are_a_certificate_that_staggered_starts_do_not_change() {
    for seed in 0..6 {
        let generator = Generator::new(Family::Preferential, 60).with_degree(6).with_seed(seed);
        let weights = [1..=9, 0..=2, 1 << 90..=1 << 120][seed as usize % 3].clone();
        let graph = generator.with_weights(weights).graph().unwrap().with_shuffled_ports(seed);
        let epsilon = "2/3".parse().unwrap();
        let four = VertexCover::new(&graph, epsilon, Codec::Delta);
        let three = VertexCoverLocal::new(&graph, epsilon, Codec::Delta).unwrap();
        for program in [&four as &dyn Runnable, &three] {
            let mut settings = Settings::default().with_budget(Budget::NONE);
            let (mut plain, mut late) = (Payments::default(), Payments::default());
            let outcome = program.run(&graph, &settings, &mut [&mut plain]).unwrap();
            settings.starts.extend([(3, Round::FIRST), (40, Round::new(2).unwrap())]);
            assert!(program.run(&graph, &settings, &mut [&mut late]).unwrap().is_ok());
            assert!(plain.0[0] == plain.0[1] && plain.0 == late.0);
            let sum: BigRational = plain.0[1].values().sum();
            assert_eq!(outcome.findings.get("lower_bound"), Some(&sum.into()));
        }
    }
}

#[cfg(feature = "cli")]
#[test]
#[ignore = "needs Python"]
fn the_python_in_the_docs_accepts_true_payments_and_refuses_false_ones() {
    use std::process::Command;

    let page = include_str!("../../docs/model.md");
    let script = page.split("```python\n").nth(1).unwrap().split("```").next().unwrap();
    let graph = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/examples/towns.dimacs");
    let run = ["run", graph, "--show", "payments", "--format", "csv"];
    let paid = Command::new(env!("CARGO_BIN_EXE_congest")).args(run).output().unwrap().stdout;
    let check = |more: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, [&paid, more.as_bytes()].concat()).unwrap();
        let python = Command::new("python3").args(["-c", script, graph]).arg(file.path()).output();
        String::from_utf8(python.unwrap().stdout).unwrap()
    };
    assert_eq!(check(""), "every cover weighs at least 41/5\n");
    for forged in ["1,2,1\n", "1,2,-1\n", "1,1,1/100\n"] {
        assert_eq!(check(forged), "", "{forged}");
    }
}
