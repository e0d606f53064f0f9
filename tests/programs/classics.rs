//! `bfs`, `leader`, `gather` and `apsp`, against answers that are worked out here.

use congest::algorithms::{Algorithm, Apsp, Bfs, Gather, Leader, Parameters};
use congest::wire::{Budget, Codec};
use congest::{Emulator, Ending, Graph, Insight, Observer, Program};
use congest::{Round, RunError, Runnable, Settings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::fixtures::{Outputs, graph, path, snapshot};

const CLASSICS: [&str; 4] = ["bfs", "leader", "gather", "apsp"];

fn program(name: &str, graph: &Graph, codec: Codec) -> Box<dyn Runnable> {
    let mut parameters = Parameters::default();
    parameters.codec = codec;
    name.parse::<Algorithm>().unwrap().program(graph, &parameters).unwrap()
}

/// Floyd and Warshall's, which shares nothing with the programs' own checks.
fn all_distances(graph: &Graph) -> Vec<Vec<Option<u32>>> {
    let row = |u| graph.vertices().map(|v| (u == v).then_some(0)).collect();
    let mut table: Vec<Vec<_>> = graph.vertices().map(row).collect();
    for (u, v) in graph.edges() {
        (table[u][v], table[v][u]) = (Some(1), Some(1));
    }
    for via in graph.vertices() {
        for (u, v) in graph.vertices().flat_map(|u| graph.vertices().map(move |v| (u, v))) {
            let detour = table[u][via].zip(table[via][v]).map(|(there, on)| there + on);
            table[u][v] = table[u][v].into_iter().chain(detour).min();
        }
    }
    table
}

fn graphs() -> impl Strategy<Value = Graph> {
    let edges = |n| proptest::collection::vec((0..n, 0..n), 0..2 * n);
    (1..24usize)
        .prop_flat_map(move |n| (Just(n), edges(n), any::<u64>()))
        .prop_map(|(n, edges, seed)| graph(n, edges).with_shuffled_ports(seed))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn outputs_rounds_and_bits_are_as_promised(
        graph in graphs(),
        codec in proptest::sample::select(vec![Codec::Gamma, Codec::Delta, Codec::Fixed]),
    ) {
        let table = all_distances(&graph);
        let first = |v: usize| table[v].iter().position(Option::is_some).unwrap();
        let diameter = *table.iter().flatten().flatten().max().unwrap();
        for name in CLASSICS {
            let budget = if name == "gather" { Budget::NONE } else { Budget::default() };
            let (settings, mut outputs) = (Settings::default().with_budget(budget), Outputs::default());
            let outcome = program(name, &graph, codec).run(&graph, &settings, &mut [&mut outputs])?;
            prop_assert!(outcome.is_ok(), "{name}: {outcome:?}");
            let expected = graph.vertices().map(|v| match name {
                "bfs" => json!(table[v][first(v)]),
                "leader" => json!(first(v)),
                "gather" => json!(graph.edges().filter(|e| first(e.0) == first(v)).collect::<Vec<_>>()),
                _ => json!(table[v]),
            });
            prop_assert_eq!(outputs.values, expected.collect::<Vec<_>>(), "{}", name);
            let beyond = match name {
                "bfs" => 1,
                "apsp" => graph.vertex_count() as u32,
                _ => 2,
            };
            prop_assert!(outcome.totals.rounds <= diameter + beyond, "{name}");
            prop_assert!(outputs.proven_max_bits.is_none_or(|bits| outcome.totals.max_bits <= bits));
        }
    }
}

#[test]
fn a_root_reaches_only_its_own_component() {
    let (graph, mut outputs) = (graph(5, [(0, 1), (2, 3), (3, 4)]), Outputs::default());
    let bfs = Bfs::new(&graph, Some("4"), Codec::Gamma).unwrap();
    assert!(bfs.run(&graph, &Settings::default(), &mut [&mut outputs]).unwrap().is_ok());
    assert_eq!(json!(outputs.values), json!([null, null, 2, 1, 0]));
    let missing = Bfs::new(&graph, Some("x"), Codec::Gamma).unwrap_err();
    assert_eq!(missing.to_string(), r#"the root "x" is not in the graph"#);
}

#[test]
fn a_flood_along_a_path_sends_a_linear_number_of_messages() {
    let graph = path(20_000);
    for (name, per_edge) in [("bfs", 1), ("leader", 3)] {
        let outcome =
            program(name, &graph, Codec::Gamma).run(&graph, &Settings::default(), &mut []);
        let outcome = outcome.unwrap();
        assert!(outcome.is_ok());
        assert_eq!(outcome.totals.messages, per_edge * 19_999);
        // So a path of a million vertices fits the default limit of a million rounds.
        assert!(outcome.totals.rounds <= 20_000);
    }
}

#[test]
fn the_budget_catches_gather_and_points_to_apsp() {
    let graph = path(32);
    let outcome = Gather::new(Codec::Gamma).run(&graph, &Settings::default(), &mut []).unwrap();
    assert_eq!(outcome.ending, Ending::Stopped);
    assert_eq!(outcome.violation.unwrap().remedies, [congest::Remedy::Algorithm("apsp")]);
}

#[test]
fn the_advised_budget_is_enough() {
    let graph = path(20);
    for name in ["bfs", "leader", "apsp"] {
        let run = |budget: &str| {
            let settings = Settings::default().with_budget(budget.parse().unwrap());
            program(name, &graph, Codec::Gamma).run(&graph, &settings, &mut []).unwrap()
        };
        let remedies = run("2").violation.unwrap().remedies;
        let congest::Remedy::Budget(bits) = remedies[0] else { panic!("{remedies:?}") };
        assert!(run(&bits.to_string()).is_ok(), "{remedies:?}");
    }
}

fn refusal(name: &str, graph: &Graph, settings: &Settings) -> String {
    match program(name, graph, Codec::Gamma).run(graph, settings, &mut []) {
        Err(RunError::Refused(why)) => why,
        other => panic!("{name} was not refused: {other:?}"),
    }
}

#[test]
fn the_quadratic_ones_name_their_limits() {
    let dense = graph(201, (0..201).flat_map(|u| (0..u).map(move |v| (u, v))));
    let settings = Settings::default();
    assert!(refusal("gather", &path(2_001), &settings).contains("2,000 vertices"));
    assert!(refusal("gather", &dense, &settings).contains("20,000 edges"));
    assert!(refusal("apsp", &path(5_001), &settings).contains("5,000 vertices"));
}

#[test]
fn staggered_starts_are_refused() {
    let mut settings = Settings::default();
    settings.starts.insert(1, Round::FIRST);
    for name in CLASSICS {
        assert!(refusal(name, &path(3), &settings).contains("staggered start"));
    }
}

/// What the check says of a run on a path: against another graph, and with too many rounds.
fn complaints(program: &impl Program) -> [String; 2] {
    let (graph, other) = (path(4), graph(4, [(0, 1), (2, 3)]));
    let settings = Settings::default().with_budget(Budget::NONE);
    let mut emulator = Emulator::new(&graph, program, &settings).unwrap();
    let outcome = emulator.run(&mut []).unwrap();
    let bound = outcome.findings.get("round_bound").unwrap().as_count().unwrap() as u32;
    let check = |graph, rounds| program.check(graph, emulator.nodes(), rounds);
    assert!(check(&graph, bound).is_ok());
    [check(&other, 0).unwrap_err(), check(&graph, bound + 1).unwrap_err()]
}

#[test]
fn each_check_rejects_a_wrong_output_and_a_slow_run() {
    let (graph, codec) = (path(4), Codec::Gamma);
    let all = [
        complaints(&Bfs::new(&graph, None, codec).unwrap()),
        complaints(&Leader::new(&graph, codec)),
        complaints(&Gather::new(codec)),
        complaints(&Apsp::new(&graph, codec)),
    ];
    snapshot("classic_checks", &all.concat().join("\n"));
}

#[test]
fn a_vertex_that_falls_asleep_last_still_tells_its_story() {
    struct Last(Option<Insight>);
    impl Observer for Last {
        fn watched(&self) -> Vec<usize> {
            vec![2]
        }
        fn insight(&mut self, insight: &Insight) {
            self.0 = Some(insight.clone());
        }
    }
    let (graph, mut last) = (path(3), Last(None));
    let leader = Leader::new(&graph, Codec::Gamma);
    let outcome = leader.run(&graph, &Settings::default(), &mut [&mut last]).unwrap();
    let insight = last.0.unwrap();
    assert_eq!(insight.round(), outcome.totals.rounds);
    assert_eq!(insight.sentences(), ["1 brought the id 0, the least so far."]);
}
