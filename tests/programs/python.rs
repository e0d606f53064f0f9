//! The Python examples of the docs.

use std::collections::BTreeSet;
use std::fs;
use std::io::Cursor;

use congest::algorithms::VertexCover;
use congest::transcript::{self, Transcript};
use congest::wire::{Budget, Codec};
use congest::{External, Family, Generator, Graph, GraphBuilder, Ids, Round, Runnable, Settings};
use serde_json::Value;

use crate::fixtures::{Outputs, graph, path, snapshot};

/// Two tangles, and some vertices with no neighbour.
fn tangles() -> Graph {
    let edges = (0..60).map(|k| (k * 7 % 23, k * k % 19));
    graph(50, edges.flat_map(|(u, v)| [(u, v), (u + 24, v / 2 + 24)]))
}

fn example(command: &str) -> External {
    External::new(&format!("python3 -B docs/examples/{command}")).unwrap()
}

fn outputs(program: &External, graph: &Graph, settings: &Settings) -> Vec<Value> {
    let mut outputs = Outputs::default();
    let outcome = program.run(graph, settings, &mut [&mut outputs]).unwrap();
    assert!(outcome.is_ok() && outcome.warnings.is_empty(), "{outcome:?}");
    outputs.values
}

fn settings(budget: &str, seed: u64) -> Settings {
    let mut settings = Settings::default().with_budget(budget.parse().unwrap());
    settings.seed = seed;
    settings
}

#[test]
#[ignore = "needs Python"]
fn the_starter_finds_the_least_id_within_two_hops() {
    let graph = tangles();
    let least =
        |v| graph.distances([v]).iter().position(|hops| matches!(hops, Some(..=2))).unwrap();
    let expected: Vec<_> = graph.vertices().map(least).collect();
    assert_eq!(outputs(&example("starter.py"), &graph, &settings("logn", 0)), expected);
}

#[test]
#[ignore = "needs Python"]
fn the_first_node_finds_the_least_id_of_its_component() {
    let (program, graph) = (example("node.py"), tangles());
    assert_eq!(outputs(&program, &graph, &Settings::default()), graph.components());
}

#[test]
#[ignore = "needs Python"]
fn luby_finds_a_maximal_independent_set_that_depends_on_the_seed() {
    let luby = example("luby.py");
    // Two vertices draw 3 bits, so they tie now and then.
    for graph in [tangles(), path(2)] {
        let sets: Vec<_> =
            (0..12).map(|seed| outputs(&luby, &graph, &settings("3logn", seed))).collect();
        for (set, v) in sets.iter().flat_map(|set| graph.vertices().map(move |v| (set, v))) {
            assert_eq!(set[v], graph.neighbors(v).all(|u| set[u] == false), "vertex {v}");
        }
        assert!(sets.iter().any(|set| *set != sets[0]));
    }
}

#[test]
#[ignore = "needs Python and ../shared"]
fn luby_runs_as_the_shared_copy_of_release_1_does() {
    let released = External::new("python3 ../shared/release-1/transcripts/luby.py").unwrap();
    let luby = example("luby.py");
    for (graph, seed) in
        [tangles(), path(2), path(7)].iter().flat_map(|g| (0..6).map(move |s| (g, s)))
    {
        let mut settings = settings("3logn", seed);
        settings.starts.extend(Round::new(seed as u32 / 2).map(|round| (seed as usize % 2, round)));
        let run = |program| transcript::of(graph, program, &settings).unwrap();
        assert_eq!(run(&luby), run(&released));
    }
}

#[test]
#[ignore = "needs Python"]
fn luby_keeps_its_bits() {
    let text = transcript::of(&path(5), &example("luby.py"), &Settings::default()).unwrap();
    snapshot("luby", &text);
}

/// Asserts that the two implementations send the same bits and choose the same cover.
fn assert_same_as_built_in(python: &External, graph: &Graph, epsilon: &str, codec: Codec) {
    let settings = Settings::default().with_budget(Budget::NONE);
    let built_in = VertexCover::new(graph, epsilon.parse().unwrap(), codec);
    let a = transcript::of(graph, &built_in, &settings).unwrap();
    let b = transcript::of(graph, python, &settings).unwrap();
    let read = |text: &str| Transcript::read(Cursor::new(text.to_owned()), "run").unwrap();
    assert!(read(&a).diff_bits(read(&b)).unwrap().is_equal(), "{a}\n{b}");
    let mut emulator = congest::Emulator::new(graph, &built_in, &settings).unwrap();
    emulator.run(&mut []).unwrap();
    let cover: Vec<_> = emulator.nodes().iter().map(|node| node.in_cover()).collect();
    assert_eq!(outputs(python, graph, &settings), cover);
}

#[test]
#[ignore = "needs Python"]
fn section_4_sends_the_bits_of_the_built_in_on_the_golden_vectors() {
    let mut compared = 0;
    for file in fs::read_dir("tests/library/vectors").unwrap() {
        let vector: Value =
            serde_json::from_slice(&fs::read(file.unwrap().path()).unwrap()).unwrap();
        let (given, mut builder) = (&vector["given"], GraphBuilder::new());
        let [epsilon, codec] = ["epsilon", "codec"].map(|key| given[key].as_str().unwrap());
        for (label, weight) in given["weights"].as_object().unwrap() {
            builder.weight(label, weight.as_str().unwrap()).unwrap();
        }
        for edge in given["edges"].as_array().unwrap() {
            builder.edge(edge[0].as_str().unwrap(), edge[1].as_str().unwrap()).unwrap();
        }
        let graph = builder.build().unwrap();
        let weights = || graph.vertices().map(|v| graph.wire_weight(v)).filter(|&w| w > 0);
        let (least, most) = (weights().min().unwrap_or(1), weights().max().unwrap_or(1));
        let options = format!("--epsilon {epsilon} --codec {codec} --w-min {least} --w-max {most}");
        let python = example(&format!("section4.py {options}"));
        assert_same_as_built_in(&python, &graph, epsilon, codec.parse().unwrap());
        compared += 1;
    }
    assert!(compared >= 16);
}

#[test]
#[ignore = "needs Python"]
fn section_4_sends_the_bits_of_the_built_in_on_random_graphs() {
    let python = example("section4.py");
    for seed in 0..90 {
        let weights = [1..=1, 0..=3, 1..=1000, 1 << 100..=u128::MAX][seed % 4].clone();
        let generator = Generator::new(Family::Random, 8 + seed % 23).with_degree(1 + seed % 5);
        let graph = generator.with_weights(weights).with_seed(seed as u64).graph().unwrap();
        assert_same_as_built_in(&python, &graph.with_shuffled_ports(1), "1/2", Codec::Gamma);
    }
}

#[test]
#[ignore = "needs Python"]
fn linial_colours_from_large_ids_within_the_default_budget() {
    let (linial, mut settings) = (example("linial.py"), Settings::default());
    settings.knows_max_degree = true;
    let family = |family, n| Generator::new(family, n).graph().unwrap();
    let shapes =
        [(Family::Cycle, 1001), (Family::Complete, 9), (Family::Star, 30), (Family::Random, 300)];
    let graphs = [path(1), path(2), graph(9, []), tangles()];
    for graph in graphs.into_iter().chain(shapes.map(|(shape, n)| family(shape, n))) {
        for ids in ["order", "shuffled", "n^3"] {
            let graph = graph.clone().with_ids(ids.parse::<Ids>().unwrap(), 1).unwrap();
            let colors = outputs(&linial, &graph, &settings);
            assert!(graph.edges().all(|(u, v)| colors[u] != colors[v]));
            let used: BTreeSet<_> = colors.iter().map(|color| color.as_u64().unwrap()).collect();
            assert!(used.last() <= Some(&(graph.max_degree() as u64)));
        }
    }
    // Ids in order are the worst case for a greedy colouring: it would take n rounds.
    assert!(linial.run(&path(3000), &settings, &mut []).unwrap().totals.rounds <= 30);
}
