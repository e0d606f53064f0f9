//! A search runs the graphs that it says it ran, and no others.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;

use congest::experiments::{Found, Search, SearchError, Verdict};
use congest::report::Format;
use congest::{Family, Generator, Graph, Ids, RunError, WeightRange};

use crate::{built_in, dimacs, seeded};

/// The result, and every graph that the program was made for.
fn tried(search: &Search) -> (Found, Vec<Graph>) {
    let (graphs, leader) = (Mutex::new(Vec::new()), built_in("leader"));
    let mut planned = None;
    let program = |graph: &Graph| {
        graphs.lock().unwrap().push(graph.clone());
        leader(graph)
    };
    let found = search.run_with_progress(program, |progress| {
        planned = progress.planned;
        Continue(())
    });
    let found = found.unwrap();
    assert_eq!(planned, Some(found.runs));
    (found, graphs.into_inner().unwrap())
}

fn is_connected(graph: &Graph) -> bool {
    graph.distances([0]).iter().all(Option::is_some)
}

#[test]
fn an_exhaustive_search_runs_each_case_once() {
    let cases = [
        (Search::new(4), 1 + 2 + 8 + 64),
        (Search::new(5).with_connected(true), 1 + 1 + 4 + 38 + 728),
        // Matchings, then paths and cycles.
        (Search::new(6).with_max_degree(1), 1 + 2 + 4 + 10 + 26 + 76),
        (Search::new(6).with_max_degree(2).with_connected(true), 1 + 1 + 4 + 15 + 72 + 420),
        (Search::new(9).with_max_degree(0), 9),
        (Search::new(3).with_weights(0..=2), 3 + 2 * 9 + 8 * 27),
        (Search::new(3).with_weights("1..n".parse::<WeightRange>().unwrap()), 1 + 2 * 4 + 8 * 27),
        (Search::new(3).with_edge_weights(1..=2), 1 + 3 + 27),
        (Search::new(4).with_least_vertices(4).with_runs(1).with_exhaustive(true), 64),
    ];
    for (search, count) in cases {
        let (found, graphs) = tried(&search);
        assert_eq!((found.verdict, found.exhaustive, found.runs), (Verdict::Holds, true, count));
        let distinct: BTreeSet<_> = graphs.iter().map(dimacs).collect();
        assert_eq!([graphs.len(), distinct.len()], [count as usize; 2], "{search:?}");
    }
}

#[test]
fn one_run_too_few_does_not_hold() {
    assert_eq!(tried(&Search::new(4).with_runs(75)).0.verdict, Verdict::Holds);
    for runs in [1, 2, 9, 74] {
        let (found, _) = tried(&Search::new(4).with_runs(runs));
        assert_eq!((found.verdict, found.exhaustive), (Verdict::NoneFound, false));
        assert!(found.runs == runs && !found.describe().contains("holds"));
    }
}

#[test]
fn a_guided_search_keeps_to_its_limits_also_while_shrinking() {
    let weights: WeightRange = "2..n".parse().unwrap();
    let search = Search::new(11).with_connected(true).with_max_degree(3).with_runs(600);
    let search = search.with_weights(weights).with_edge_weights(5..=9);
    for (search, least) in [(search.clone(), 2), (search.maximizing("messages"), 11)] {
        for graph in tried(&search).1 {
            let n = graph.vertex_count();
            assert!((least..=11).contains(&n) && is_connected(&graph) && graph.max_degree() <= 3);
            for v in graph.vertices() {
                assert!((2..=n as u128).contains(&graph.wire_weight(v)));
                let mut ports = 0..graph.degree(v);
                assert!(ports.all(|port| (5..=9).contains(&graph.wire_edge_weight(v, port))));
            }
        }
    }
}

#[test]
fn only_a_guided_search_varies_drawn_ids() {
    let first_ids = |search: Search| {
        let graphs = tried(&search.with_least_vertices(4).with_ids(Ids::Power(3))).1;
        graphs.iter().map(|graph| graph.id(0)).collect::<BTreeSet<_>>().len()
    };
    assert_eq!(first_ids(Search::new(4)), 1);
    assert!(first_ids(Search::new(4).with_runs(63)) > 5);
}

#[test]
fn threads_change_nothing() {
    let refuting = Search::new(8).with_weights(1..=99).with_runs(400);
    for search in [Search::new(9).maximizing("total_bits").with_runs(200), refuting] {
        let text = |seed, threads| {
            let found = seeded(&search, seed, threads).run(built_in("vertex-cover-local")).unwrap();
            let mut text = Vec::new();
            found.write(&mut text, Format::Table, None).unwrap();
            text
        };
        let one = text(1, 1);
        assert!(one == text(1, 2) && one == text(1, 7) && one != text(2, 1));
    }
}

#[test]
fn a_search_that_is_stopped_keeps_its_best_and_claims_no_more() {
    let stopped = |search: Search| {
        let stop = |it: &congest::experiments::Progress| {
            if it.runs < 40 { Continue(()) } else { Break(()) }
        };
        seeded(&search, 0, 1).run_with_progress(built_in("leader"), stop).unwrap()
    };
    let found = stopped(Search::new(5));
    assert_eq!((found.verdict, found.runs, &found.settled), (Verdict::NoneFound, 40, &Some(1..=3)));
    assert!(found.interrupted && !found.exhaustive);
    let found = stopped(Search::new(5).maximizing("rounds"));
    assert!(found.interrupted && !found.exhaustive && found.describe().contains("may give more"));
    assert_eq!(found.best, Some(found.witness.unwrap().result.unwrap().totals.rounds.into()));
}

#[test]
fn given_graphs_are_read_as_they_are_needed_and_never_hold() {
    let (graph, read) = (Generator::new(Family::Path, 2).graph().unwrap(), Cell::new(0));
    let graphs = std::iter::repeat_n(graph, 6000).inspect(|_| read.set(read.get() + 1));
    let found = Search::new(0).run_on(graphs, built_in("bfs"), |progress| {
        assert!(read.get() <= progress.runs + 1100);
        Continue(())
    });
    let found = found.unwrap();
    assert_eq!((found.verdict, found.exhaustive, found.runs), (Verdict::NoneFound, true, 6000));
}

#[test]
fn a_refused_graph_is_not_said_to_hold() {
    let bfs = built_in("bfs");
    let picky = |graph: &Graph| match is_connected(graph) {
        true => bfs(graph),
        false => Err(RunError::Refused("not connected".into())),
    };
    let found = Search::new(3).run(picky).unwrap();
    assert_eq!((found.verdict, found.exhaustive, found.refused), (Verdict::NoneFound, false, 5));
    let never = Search::new(30).run(|_| Err(RunError::Refused("never".into())));
    assert!(matches!(never, Err(SearchError::Run { .. })));
}
