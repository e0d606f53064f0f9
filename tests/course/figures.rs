//! Each figure is what `--svg` draws today. With `INSTA_UPDATE=always`, the files are rewritten.

use std::{env, fs};

use crate::{chapters, course, names, read, run, with_programs};

/// Each figure's name, its graph, and the options of its run.
const FIGURES: &[(&str, &str, &str)] = &[
    ("complete", "complete 8", "--round 0"),
    ("disjointness", "disjointness 10 --seed 3", "--algorithm apsp --cut 1..5 --round 0"),
    ("edge", "edge.dimacs", "--round 0"),
    ("greedy", "path 8", "--program 'python3 coloring.py' --ids shuffled --check coloring"),
    ("grid", "grid 64", "--round 0"),
    ("half", "half 16", "--round 0"),
    ("heavy", "cycle 16 --weights 1..1000000", "--budget none --round 0"),
    ("path", "../examples/path.dimacs", "--round 0"),
    (
        "path-grants",
        "../examples/path.dimacs",
        "--epsilon 1 --algorithm vertex-cover-local --round 2",
    ),
    ("preferential", "preferential 30 --degree 2", "--round 0"),
    ("primes", "../examples/primes.dimacs", "--budget none --round 0"),
    ("square", "cycle 4", "--round 0"),
    ("star", "star 10", "--round 0"),
    ("towns", "../examples/towns.dimacs", "--round 0"),
    ("towns-paid", "../examples/towns.dimacs", ""),
    ("tree", "grid 9 --edge-weights 1..9", "--algorithm mst --check mst"),
    ("unmatched", "path 4", "--program 'python3 matching.py' --check matching"),
    ("weighted-grid", "grid 9 --edge-weights 1..9", "--algorithm mst --round 0"),
    ("witness", "witness.dimacs", "--algorithm vertex-cover-local --round 8"),
];

fn assert_current(needs_python: bool) {
    let scratch = with_programs();
    let mut stale = Vec::<&str>::new();
    let figures = FIGURES.iter().filter(|figure| figure.2.contains("python") == needs_python);
    for (name, graph, options) in figures {
        let ran = run(&scratch, graph, &format!("{options} --svg {name}.svg"));
        assert!(ran.status < 2, "{name}: {}", ran.err);
        let (drawn, file) = (scratch.read(&format!("{name}.svg")), format!("figures/{name}.svg"));
        if env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
            fs::write(course().join(&file), &drawn).unwrap();
        }
        stale.extend((read(&file) != drawn).then_some(*name));
    }
    assert!(stale.is_empty(), "{stale:?} are drawn differently now; run with INSTA_UPDATE=always");
}

#[test]
fn the_figures_are_current() {
    assert_current(false);
}

#[test]
#[ignore = "needs Python"]
fn the_figures_of_python_programs_are_current() {
    assert_current(true);
}

#[test]
fn every_chapter_has_a_figure_and_every_figure_a_chapter() {
    let chapters = chapters();
    assert!(chapters.iter().all(|chapter| chapter.contains("](figures/")));
    for file in names("figures", ".svg") {
        assert!(
            FIGURES.iter().any(|(name, ..)| file == format!("{name}.svg")),
            "{file} is not drawn"
        );
        assert!(chapters.iter().any(|text| text.contains(&format!("(figures/{file})"))), "{file}");
    }
}
