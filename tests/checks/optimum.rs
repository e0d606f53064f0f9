//! The vertex cover's `optimum`, against other ways to find it.

use congest::checks::Check;
use congest::{Family, Generator, Graph};
use num_bigint::BigUint;
use proptest::prelude::*;
use serde_json::json;

use crate::{graph, judge, with_setup};

fn optimum(graph: &Graph) -> String {
    let everything = vec![json!(true); graph.vertex_count()];
    let findings = with_setup(graph, |setup| judge(Check::VertexCover, setup, &everything));
    findings.unwrap().get("optimum").unwrap().to_string()
}

/// The first vertex with an edge left is in the cover, or else all its neighbours are.
fn by_branching(graph: &Graph, left: u64) -> BigUint {
    let around = |u| graph.neighbors(u).map(|v| 1 << v).sum::<u64>() & left;
    let Some(u) = graph.vertices().find(|&u| left >> u & 1 == 1 && around(u) != 0) else {
        return BigUint::ZERO;
    };
    let with = |taken: u64| {
        let weights =
            graph.vertices().filter(|v| taken >> v & 1 == 1).map(|v| graph.wire_weight(v));
        weights.sum::<BigUint>() + by_branching(graph, left & !taken)
    };
    with(1 << u).min(with(around(u)))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, failure_persistence: None, ..Default::default() })]

    #[test]
    fn it_equals_a_plain_search(
        n in 1..=20_usize,
        density in 0..100_usize,
        weights in prop::sample::select(vec![
            1..=1, 0..=3, 1..=1000, 0..=u128::MAX, u128::MAX - 3..=u128::MAX,
        ]),
        seed: u64,
    ) {
        let degree = (n - 1) * density * density / 10_000;
        let random = Generator::new(Family::Random, n).with_degree(degree).with_seed(seed);
        let graph = random.with_weights(weights).graph().unwrap();
        prop_assert_eq!(optimum(&graph), by_branching(&graph, u64::MAX).to_string());
    }
}

#[test]
fn it_reaches_32_vertices_and_no_further() {
    let of = |family, n| optimum(&Generator::new(family, n).graph().unwrap());
    assert_eq!([of(Family::Cycle, 31), of(Family::Path, 32)], ["16", "16"]);
    assert_eq!([of(Family::Complete, 32), of(Family::Star, 32)], ["31", "1"]);
    assert_eq!(of(Family::Star, 33), "");
    for degree in [6, 10, 20] {
        let random = Generator::new(Family::Random, 32).with_degree(degree);
        let graph = random.with_weights(u128::MAX - 9..=u128::MAX).graph().unwrap();
        assert_eq!(optimum(&graph), by_branching(&graph, u64::MAX).to_string());
    }
}

#[test]
fn it_is_in_the_users_units() {
    assert_eq!(optimum(&graph("a-b b-c a=1/3 b=0.6 c=1/4")), "7/12");
}
