//! The programming exercises. Their chapters run each judge on the starter and on the solution.

use crate::{chapters, names, read, run, with_programs};

#[test]
fn each_chapter_shows_the_starters_judge_failing_it_and_passing_the_solution() {
    let (starters, chapters) = (names("exercises", ".py"), chapters().concat());
    assert!(starters.len() >= 4);
    for name in starters {
        let starter = read(&format!("exercises/{name}"));
        let after = starter.split_once("Judge it with:\n\n").unwrap().1;
        let judge = after.split_once("\"\"\"").unwrap().0;
        let shown = |command: &str| {
            let after = chapters.split_once(&format!("$ {command}")).expect(command).1;
            after.split_once("```").unwrap().0
        };
        assert!(shown(judge).ends_with("[exit 1]\n"), "{name}");
        assert!(!shown(&judge.replace(".py", "_solution.py")).contains("[exit"), "{name}");
    }
}

#[test]
#[ignore = "needs Python"]
fn the_solutions_pass_more_than_their_judges_ask() {
    let scratch = with_programs();
    for (check, weights, limit) in [
        ("distances", "", "--budget 1"),
        ("coloring", "", "--max-rounds 100"),
        // A rank holds two ids, and these have 3·log n bits each.
        ("mst", "--edge-weights 0..2", "--budget 6logn+16"),
        ("matching", "", ""),
    ] {
        let program = format!("--program 'python3 {check}_solution.py' --check {check} {limit}");
        let search = format!("search --vertices 7 --runs 150 --ids n^3 {program} {weights}");
        let ran = scratch.run(&search);
        assert_eq!(ran.status, 0, "{check}: {}{}", ran.out, ran.err);

        let graph = format!("random 8 --degree 2 {weights}");
        let ran = run(&scratch, &graph, &format!("{program} --isolate --shuffle-ports 1"));
        assert_eq!(ran.status, 0, "{check}: {}{}", ran.out, ran.err);
    }
}
