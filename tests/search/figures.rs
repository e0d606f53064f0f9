//! What a search finds in the built-in algorithms. The benchmark has the figures that take longer.

use congest::BigRational;
use congest::checks::{Check, Inspection};
use congest::experiments::{Failure, Search, Verdict};

use crate::{built_in, seeded};

fn best(search: &Search, algorithm: &str) -> u64 {
    search.run(built_in(algorithm)).unwrap().best.unwrap().as_count().unwrap()
}

#[test]
fn small_sizes_are_settled() {
    let longest = |n, algorithm| best(&Search::new(n).maximizing("max_bits"), algorithm);
    assert_eq!([3, 4, 5].map(|n| longest(n, "vertex-cover-local")), [10, 12, 12]);
    assert_eq!(longest(5, "vertex-cover"), 5);
    let found = Search::new(5).run(built_in("vertex-cover")).unwrap();
    assert_eq!((found.verdict, found.runs, found.settled), (Verdict::Holds, 1099, Some(1..=5)));
}

#[test]
fn section_3_breaks_the_budget_on_8_vertices() {
    for seed in 0..2 {
        let found = seeded(&Search::new(16), seed, 2).run(built_in("vertex-cover-local")).unwrap();
        assert_eq!(found.failure(), Some(Failure::Violation));
        assert_eq!(found.witness.unwrap().graph.vertex_count(), 8);
    }
}

/// It takes the degrees 5, 7, 8 and 9, and no graph gives more.
#[test]
fn the_longest_message_on_10_vertices_is_found() {
    let search = Search::new(10).maximizing("max_bits").with_runs(1500);
    assert_eq!(best(&search, "vertex-cover-local"), 50);
}

#[test]
fn weights_bring_the_ratio_near_its_limit() {
    let search = Search::new(4).maximizing("ratio").with_weights(1..=1000).with_runs(3000);
    let (check, program) =
        (Inspection::default().with_check(Check::VertexCover), built_in("vertex-cover"));
    let found = search.run(|graph| Ok(check.clone().attached_to(program(graph)?))).unwrap();
    let ratio: BigRational = found.best.unwrap().to_string().parse().unwrap();
    assert!(ratio > "56/25".parse().unwrap() && ratio <= "9/4".parse().unwrap(), "{ratio}");
}

#[test]
fn the_path_is_found_for_leader() {
    for n in [9, 24] {
        assert!(best(&Search::new(n).maximizing("rounds").with_runs(200), "leader") >= n as u64);
    }
}

#[test]
fn fractions_are_compared_exactly() {
    let found = Search::new(4).maximizing("certified_ratio").run(built_in("vertex-cover")).unwrap();
    let outcome = found.witness.unwrap().result.unwrap();
    assert_eq!(found.best.as_ref(), outcome.findings.get("certified_ratio"));
    assert_eq!(found.best.unwrap().to_string(), "5/2");
}
