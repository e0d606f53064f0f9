//! `mst`, judged by the check of its problem, which shares no code with it.

use congest::algorithms::Mst;
use congest::checks::{Check, Inspection};
use congest::formats::{self, ReadOptions};
use congest::{Emulator, Family, Generator, Graph, Ids, Outcome, Program, Round, Settings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::fixtures::{path, snapshot, weighted};

/// A run that must be right, and keep its budget.
fn run(graph: &Graph, settings: &Settings) -> Outcome {
    let inspection = Inspection::default().with_check(Check::Mst);
    let outcome = inspection.run(&Mst::new(graph), graph, settings, &mut []).unwrap();
    assert!(outcome.is_ok() && outcome.warnings.is_empty(), "{outcome:?}");
    for figure in ["forest_edges", "forest_weight"] {
        let checked = outcome.check.as_ref().unwrap().findings.get(figure).unwrap();
        assert_eq!(outcome.findings.get(figure), Some(checked));
    }
    outcome
}

fn unlimited() -> Settings {
    Settings::default().with_budget("none".parse().unwrap())
}

/// Sparse or dense, with weights that are all zero, often equal, or up to n².
fn graphs() -> impl Strategy<Value = Graph> {
    let graph = (1..30usize, 0..3usize, 1..6usize).prop_flat_map(|(n, range, density)| {
        let edge = (0..n, 0..n, 0..=[0, 2, n * n][range]);
        proptest::collection::vec(edge, 0..density * n).prop_map(move |edges| weighted(n, edges))
    });
    (graph, any::<u64>()).prop_map(|(graph, seed)| graph.with_shuffled_ports(seed))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::with_cases(300)
    })]

    #[test]
    fn the_forest_is_minimum_under_any_ids(graph in graphs(), seed: u64) {
        run(&graph, &Settings::default());
        run(&graph.clone().with_ids(Ids::Shuffled, seed).unwrap(), &Settings::default());
        run(&graph.with_ids(Ids::Power(5), seed).unwrap(), &unlimited());
    }

    #[test]
    fn late_starts_change_no_message(
        graph in graphs(),
        starts in proptest::collection::vec((0..30usize, 1..40u32), 1..5),
    ) {
        let mut settings = Settings::default();
        let start = |&(v, round)| (v % graph.vertex_count(), Round::new(round).unwrap());
        settings.starts.extend(starts.iter().map(start));
        let (late, plain) = (run(&graph, &settings), run(&graph, &Settings::default()));
        prop_assert_eq!(late.totals.total_bits, plain.totals.total_bits);
    }
}

#[test]
fn the_default_budget_holds_weights_of_n_squared() {
    for n in [2, 3, 4, 5, 8, 15, 16, 17, 255, 256, 4096] {
        let graph = weighted(n, (1..n).map(|v| (v - 1, v, n * n)));
        let proven = Mst::new(&graph).about().proven_max_bits();
        assert!(proven <= Settings::default().budget.bits(n), "{n} vertices");
    }
    let generator = Generator::new(Family::Random, 256).with_edge_weights(65_535..=65_536);
    let graph = generator.graph().unwrap();
    let longest = run(&graph, &Settings::default()).totals.max_bits;
    assert_eq!(Some(longest), Mst::new(&graph).about().proven_max_bits());
}

#[test]
fn a_path_that_needs_every_phase_keeps_the_bounds() {
    // Weights like the marks of a ruler make fragments merge in pairs.
    let graph = weighted(512, (1..512usize).map(|v| (v - 1, v, v.trailing_zeros())));
    let totals = run(&graph, &Settings::default()).totals;
    assert!((512..=3 * 512 * 10).contains(&totals.rounds), "{totals:?}");
    assert!(totals.messages <= 4 * 511 * 10, "{totals:?}");
}

#[test]
fn weights_may_be_fractions_huge_or_absent() {
    let weight =
        |graph| run(&graph, &unlimited()).findings.get("forest_weight").unwrap().to_string();
    assert_eq!(weight(weighted(3, [(0, 1, "1/2"), (1, 2, "1/3"), (0, 2, "0.51")])), "5/6");
    let huge = weighted(3, [(0, 1, u128::MAX), (1, 2, u128::MAX)]);
    assert_eq!(weight(huge), "680564733841876926926749214863536422910");
    assert_eq!(weight(path(5)), "4");
    assert_eq!(run(&path(1), &unlimited()).totals.rounds, 0);
}

#[test]
fn its_own_check_rejects_another_forest_and_a_slow_run() {
    let [graph, other] = [1, 9].map(|weight| weighted(3, [(0, 1, weight), (1, 2, 2), (0, 2, 3)]));
    let program = Mst::new(&graph);
    let mut emulator = Emulator::new(&graph, &program, &Settings::default()).unwrap();
    emulator.run(&mut []).unwrap();
    let check = |graph, rounds| program.check(graph, emulator.nodes(), rounds);
    assert!(check(&graph, 18).is_ok());
    assert!(check(&graph, 19).unwrap_err().contains("19 rounds"));
    assert!(check(&other, 0).unwrap_err().contains("vertex \"0\" has other edges"));
}

#[test]
fn a_run_of_two_merges_keeps_its_bits() {
    let graph = weighted(4, [(0, 1, 0), (1, 2, 5), (2, 3, 1), (3, 0, 5)]);
    let text = congest::transcript::of(&graph, &Mst::new(&graph), &Settings::default()).unwrap();
    snapshot("mst", &text);
}

#[test]
#[ignore = "needs ../shared"]
fn the_forests_of_the_shared_graphs_weigh_what_the_manifest_says() {
    let folder = "../shared/graphs/edge-weighted";
    let manifest = std::fs::read_to_string(format!("{folder}/manifest.tsv")).unwrap();
    let rows: Vec<Vec<_>> = manifest.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert!(rows.len() >= 4);
    for row in rows {
        let mut options = ReadOptions::default();
        options.edge_weights = true;
        options.edge_weight_attribute = Some(row[2].to_owned()).filter(|name| !name.is_empty());
        let graph = formats::read_path(format!("{folder}/{}", row[0]), &options).unwrap().graph;
        let findings = run(&graph, &Settings::default()).findings;
        assert_eq!(findings.get("forest_weight").unwrap().to_string(), row[5], "{}", row[0]);
    }
}
