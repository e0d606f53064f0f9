//! Each family has the shape that it promises, and a seed gives one graph for ever.

use std::collections::BTreeMap;
use std::fmt::Write;

use congest::formats::{self, ReadOptions};
use congest::{Family, Generator, Graph, Sets};

use crate::assert_snapshot;

fn text(generator: &Generator) -> String {
    let mut bytes = Vec::new();
    generator.write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn edges(graph: &Graph) -> String {
    let edges = graph.edges().map(|(u, v)| format!("{}-{}", graph.label(u), graph.label(v)));
    edges.collect::<Vec<_>>().join(" ")
}

/// How often each graph comes up.
fn tally(generator: &Generator, seeds: u64) -> BTreeMap<String, u64> {
    let mut counts = BTreeMap::new();
    for seed in 0..seeds {
        *counts.entry(edges(&generator.clone().with_seed(seed).graph().unwrap())).or_default() += 1;
    }
    counts
}

#[test]
fn the_fixed_shapes() {
    for (family, n, expected) in [
        (Family::Path, 4, "1-2 2-3 3-4"),
        (Family::Cycle, 4, "1-2 1-4 2-3 3-4"),
        (Family::Star, 4, "1-2 1-3 1-4"),
        (Family::Complete, 4, "1-2 1-3 1-4 2-3 2-4 3-4"),
        (Family::Grid, 4, "1-2 1-3 2-4 3-4"),
        (Family::Grid, 7, "1-2 1-4 2-3 2-5 3-6 4-5 4-7 5-6"),
        (Family::Half, 6, "1-4 2-4 2-5 3-4 3-5 3-6"),
    ] {
        assert_eq!(edges(&Generator::new(family, n).graph().unwrap()), expected, "{family}");
    }
}

#[test]
fn what_is_written_reads_back_as_the_same_graph() {
    for &family in Family::ALL {
        for n in (1..40).filter(|&n| family != Family::Half || n % 2 == 0) {
            for weights in [1..=1, 0..=3, 0..=u128::MAX] {
                let generator = Generator::new(family, n).with_seed(n as u64).with_weights(weights);
                let is_odd_size = family == Family::Disjointness && (n < 6 || n % 4 != 2);
                if family == Family::Cycle && n < 3 || is_odd_size {
                    continue;
                }
                let graph = generator.graph().unwrap();
                let file = text(&generator);
                let read = formats::read(file.as_bytes(), "-", &ReadOptions::default()).unwrap();
                assert_eq!(read.graph, graph, "{generator}");
                assert!(read.warnings.is_empty(), "{generator}: {:?}", read.warnings);
                assert_eq!(graph.vertex_count(), n, "{generator}");
                assert_eq!(graph.edge_count(), generator.edge_count().unwrap(), "{generator}");
            }
        }
    }
}

#[test]
fn every_possible_degree_is_met() {
    let small = (1..18).flat_map(|n| (0..n).map(move |degree| (n, degree)));
    let large = [(2000, 3), (2000, 12), (200, 99), (200, 100), (200, 198), (200, 199)];
    for (n, degree) in small.chain(large) {
        for seed in 0..if n < 9 { 40 } else { 2 } {
            let make = |family| Generator::new(family, n).with_degree(degree).with_seed(seed);
            for family in [Family::Random, Family::Preferential] {
                let graph = make(family).graph().unwrap();
                assert_eq!(graph.edge_count(), n * degree / 2, "{}", make(family));
            }
            if n * degree % 2 == 0 {
                let graph = make(Family::Regular).graph().unwrap();
                assert!(graph.vertices().all(|v| graph.degree(v) == degree), "{n} {degree} {seed}");
            }
        }
    }
}

#[test]
fn trees_are_connected() {
    for n in 1..60 {
        let graph = Generator::new(Family::Tree, n).with_seed(n as u64).graph().unwrap();
        assert_eq!((graph.edge_count(), graph.components()), (n - 1, vec![0; n]));
    }
}

#[test]
fn trees_and_random_graphs_are_uniform() {
    // Cayley's 4² trees, and the 15 ways to choose two of six pairs.
    let random = Generator::new(Family::Random, 4).with_degree(1);
    for (generator, graphs) in [(Generator::new(Family::Tree, 4), 16), (random, 15)] {
        let counts = tally(&generator, 200 * graphs);
        assert_eq!(counts.len() as u64, graphs);
        assert!(counts.values().all(|count| (150..250).contains(count)), "{counts:?}");
    }
}

#[test]
fn every_regular_graph_can_come_up() {
    for degree in [2, 3] {
        assert_eq!(tally(&Generator::new(Family::Regular, 6).with_degree(degree), 2000).len(), 70);
    }
}

#[test]
fn preferential_attachment_grows_hubs() {
    let max_degree = |family| Generator::new(family, 10_000).graph().unwrap().max_degree();
    assert!(max_degree(Family::Preferential) > 5 * max_degree(Family::Random));
}

#[test]
fn weights_fill_their_range_and_leave_the_edges_alone() {
    let plain = Generator::new(Family::Random, 100);
    for least in [0, 7, u128::MAX - 2] {
        let graph = plain.clone().with_weights(least..=least + 2).graph().unwrap();
        let mut weights: Vec<_> = graph.vertices().map(|v| graph.wire_weight(v)).collect();
        weights.sort_unstable();
        weights.dedup();
        assert_eq!(weights, [least, least + 1, least + 2]);
        assert_eq!(edges(&graph), edges(&plain.graph().unwrap()));
    }
}

#[test]
fn a_range_may_end_at_a_power_of_n() {
    let weighted = |range: &str| {
        Generator::new(Family::Path, 5).with_weight_range(range.parse().unwrap()).graph()
    };
    assert_eq!(weighted("1..n").unwrap(), weighted("1..5").unwrap());
    assert_eq!(weighted("2..n^3").unwrap(), weighted("2..125").unwrap());
    assert!(weighted("1..n^56").unwrap_err().to_string().contains("128 bits"));
    assert!(weighted("6..n").is_err());
}

#[test]
fn disjointness_has_a_narrow_cut_and_far_pairs_only_where_the_sets_meet() {
    for (sets, far_pairs) in [(Sets::Disjoint, 0), (Sets::Meeting, 2)] {
        for (k, seed) in (1..=5).flat_map(|k| (0..4).map(move |seed| (k, seed))) {
            let n = 4 * k + 2;
            let generator = Generator::new(Family::Disjointness, n).with_sets(sets).with_seed(seed);
            let graph = generator.graph().unwrap();
            let crossing = graph.edges().filter(|&(u, v)| (u < n / 2) != (v < n / 2));
            assert_eq!(crossing.count(), 2 * k + 1);
            let is_near =
                |u, v| graph.neighbors(u).any(|w| w == v || graph.neighbors(w).any(|x| x == v));
            let far =
                (0..n).flat_map(|u| (0..u).map(move |v| (u, v))).filter(|&(u, v)| !is_near(u, v));
            assert_eq!(far.count(), far_pairs, "k = {k}, seed {seed}");
        }
    }
}

#[test]
fn seeded_results_are_pinned() {
    let mut all = String::new();
    for family in [Family::Tree, Family::Random, Family::Regular, Family::Preferential] {
        all += &text(&Generator::new(family, 7).with_seed(1).with_weights(1..=200));
    }
    all += &text(&Generator::new(Family::Path, 3).with_weights(0..=1 << 100));
    // Larger graphs take the other branches, and are pinned by a checksum.
    for family in [Family::Random, Family::Regular, Family::Preferential] {
        for (n, degree) in [(3000, 3), (100, 49), (100, 90)] {
            let generator = Generator::new(family, n).with_degree(degree).with_seed(u64::MAX);
            let mut checksum = flate2::Crc::new();
            checksum.update(text(&generator).as_bytes());
            writeln!(all, "{generator}: {:08x}", checksum.sum()).unwrap();
        }
    }
    assert_snapshot("seeded", &all);
}

#[test]
fn impossible_graphs_are_refused_before_anything_is_written() {
    let mut all = format!("{}\n", "wheel".parse::<Family>().unwrap_err());
    for generator in [
        Generator::new(Family::Path, 0),
        Generator::new(Family::Cycle, 2),
        Generator::new(Family::Half, 1),
        Generator::new(Family::Half, 7),
        Generator::new(Family::Path, 50_000_001),
        Generator::new(Family::Complete, 22_362),
        Generator::new(Family::Random, 50_000_000).with_degree(49_999_999),
        Generator::new(Family::Grid, 9).with_degree(4),
        Generator::new(Family::Random, 5).with_degree(5),
        Generator::new(Family::Regular, 5).with_degree(3),
        Generator::new(Family::Star, 5).with_weights(std::ops::RangeInclusive::new(9, 2)),
    ] {
        let mut written = Vec::new();
        let error = generator.write(&mut written).unwrap_err().to_string();
        assert!(written.is_empty());
        assert_eq!(generator.graph().unwrap_err().to_string(), error);
        writeln!(all, "{error}").unwrap();
    }
    assert_snapshot("impossible", &all);
    assert_eq!(Generator::new(Family::Complete, 22_361).edge_count().unwrap(), 249_995_980);
}
