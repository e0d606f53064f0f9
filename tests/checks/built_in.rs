//! The checks on real runs.

use congest::algorithms::{Bfs, Leader, VertexCover};
use congest::checks::{Check, Inspection};
use congest::wire::Codec;
use congest::{Graph, Outcome, Runnable, Settings};

use crate::{figures, graph};

fn run(check: Check, program: &dyn Runnable, graph: &Graph) -> Outcome {
    let inspection = Inspection::default().with_check(check);
    inspection.run(program, graph, &Settings::default(), &mut []).unwrap()
}

#[test]
fn an_algorithm_passes_the_check_of_its_problem_and_fails_another() {
    let graph = graph("a-b b-c c-d a=6 d=2 e");
    let cover = VertexCover::new(&graph, "1".parse().unwrap(), Codec::Gamma);
    let search = Bfs::new(&graph, Some("b"), Codec::Gamma).unwrap();
    let programs: [(Check, &dyn Runnable, &str); 3] = [
        (Check::VertexCover, &cover, "2 2 2 1"),
        (Check::Leader, &Leader::new(&graph, Codec::Gamma), "2"),
        (Check::Distances, &search, "2"),
    ];
    for (own, program, expected) in programs {
        for &check in Check::ALL {
            let outcome = run(check, program, &graph);
            assert_eq!(outcome.is_ok(), check == own, "{own} as {check}");
        }
        assert_eq!(figures(own, &run(own, program, &graph).check.unwrap().findings), expected);
    }
}
