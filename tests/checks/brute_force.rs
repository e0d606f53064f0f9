//! On every graph of 4 vertices, each check accepts exactly the outputs that its definition does.

use std::collections::BTreeSet;

use congest::checks::Check;
use congest::{Graph, GraphBuilder, Ids};
use serde_json::json;

use crate::{figures, judge, with_setup};

const N: usize = 4;
const PAIRS: [(usize, usize); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

/// Every list of `length` numbers below `base`.
fn tuples(base: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    let digits =
        move |code| (0..length).map(|place| code / base.pow(place as u32) % base).collect();
    (0..base.pow(length as u32)).map(digits)
}

/// Every graph with edge weights below `weights`. Ports and ids do not follow the vertex order.
fn graphs(weights: usize) -> impl Iterator<Item = Graph> {
    tuples(weights + 1, PAIRS.len()).zip(0..).map(|(choices, seed)| {
        let mut builder = GraphBuilder::new();
        (0..N).for_each(|vertex| _ = builder.vertex(vertex).unwrap());
        for ((u, v), choice) in PAIRS.into_iter().zip(choices).filter(|&(_, choice)| choice > 0) {
            builder.weighted_edge(u, v, choice - 1).unwrap();
        }
        builder.build().unwrap().with_shuffled_ports(seed).with_ids(Ids::Shuffled, seed).unwrap()
    })
}

/// Floyd and Warshall's distances, with `N` where there is no path.
fn distances(edges: impl IntoIterator<Item = (usize, usize)>) -> [[usize; N]; N] {
    let mut hops = std::array::from_fn(|u| std::array::from_fn(|v| if u == v { 0 } else { N }));
    for (u, v) in edges {
        (hops[u][v], hops[v][u]) = (1, 1);
    }
    for step in tuples(N, 3) {
        let (u, v, via) = (step[0], step[1], step[2]);
        hops[u][v] = hops[u][v].min(hops[u][via] + hops[via][v]);
    }
    hops
}

/// `truth` gives the first figure of a right output. In an output, `N` stands for null.
fn compare(check: Check, truth: impl Fn(&Graph, &[usize]) -> Option<usize>) {
    let is_set = matches!(check, Check::VertexCover | Check::Mis);
    let to_json = |&x: &usize| if is_set { json!(x == 1) } else { json!((x < N).then_some(x)) };
    for graph in graphs(1) {
        let mut right = 0;
        with_setup(&graph, |setup| {
            for outputs in tuples(if is_set { 2 } else { N + 1 }, N) {
                let verdict = judge(check, setup, &outputs.iter().map(to_json).collect::<Vec<_>>());
                let figure = verdict.ok().map(|findings| figures(check, &findings));
                let first = figure.map(|all| all.split(' ').next().unwrap().parse().unwrap());
                assert_eq!(first, truth(&graph, &outputs), "{outputs:?} on {graph:?}");
                right += usize::from(first.is_some());
            }
        });
        assert!(right > 0, "every graph has a solution");
    }
}

#[test]
fn vertex_cover() {
    compare(Check::VertexCover, |graph, x| {
        graph.edges().all(|(u, v)| x[u] + x[v] >= 1).then(|| x.iter().sum())
    });
}

#[test]
fn mis() {
    compare(Check::Mis, |graph, x| {
        let is_independent = |x: &[usize]| graph.edges().all(|(u, v)| x[u] + x[v] <= 1);
        let mut larger = tuples(2, N).filter(|y| y != x && (0..N).all(|v| y[v] >= x[v]));
        (is_independent(x) && !larger.any(|y| is_independent(&y))).then(|| x.iter().sum())
    });
}

#[test]
fn matching() {
    compare(Check::Matching, |graph, x| {
        let names = |u, v| graph.neighbor(u, x[u]) == Some(v);
        let pairs = graph.edges().filter(|&(u, v)| names(u, v) && names(v, u)).count();
        let is_matching = 2 * pairs == x.iter().filter(|&&port| port < N).count();
        (is_matching && graph.edges().all(|(u, v)| x[u] < N || x[v] < N)).then_some(pairs)
    });
}

#[test]
fn coloring() {
    compare(Check::Coloring, |graph, x| {
        let used = BTreeSet::from_iter(x).len();
        let is_proper = !x.contains(&N) && graph.edges().all(|(u, v)| x[u] != x[v]);
        (is_proper && used <= graph.max_degree() + 1).then_some(used)
    });
}

#[test]
fn leader() {
    compare(Check::Leader, |graph, x| {
        let first = graph.components();
        let component = |u: usize| (0..N).filter(|&v| first[u] == first[v]).collect::<Vec<_>>();
        let agrees =
            |all: Vec<usize>| all.iter().any(|&l| all.iter().all(|&v| x[v] == graph.id(l)));
        (0..N).map(component).all(agrees).then(|| BTreeSet::from_iter(x).len())
    });
}

#[test]
fn distances_from_the_first_of_each_component() {
    compare(Check::Distances, |graph, x| {
        if x[0] != 0 {
            return None;
        }
        let truth = distances(graph.edges()).map(|row| row.into_iter().find(|&d| d < N).unwrap());
        (x == truth).then(|| truth.into_iter().max().unwrap())
    });
}

#[test]
fn any_minimum_forest_passes_and_nothing_else() {
    let mut graphs_with_several = 0;
    // Three weights make 4,096 graphs, of which a seventh are enough.
    for graph in graphs(2).chain(graphs(3).step_by(7)) {
        let port = |u, v| graph.neighbors(u).position(|other| other == v).unwrap();
        let reach = |edges: &[_]| distances(edges.to_vec()).map(|row| row.map(|hops| hops < N));
        let all: Vec<_> = graph.edges().collect();
        let whole = reach(&all);
        let subsets = tuples(2, all.len()).map(|x| {
            let edges: Vec<_> = (0..all.len()).filter(|&e| x[e] == 1).map(|e| all[e]).collect();
            let weight: u128 =
                edges.iter().map(|&(u, v)| graph.wire_edge_weight(u, port(u, v))).sum();
            // Of the subsets that span, those with the fewest edges are the forests.
            let cost = (reach(&edges) == whole).then_some((edges.len(), weight));
            (edges, cost)
        });
        let subsets: Vec<_> = subsets.collect();
        let least = subsets.iter().filter_map(|(_, cost)| *cost).min().unwrap();
        with_setup(&graph, |setup| {
            for (edges, cost) in &subsets {
                let mut ports = vec![Vec::new(); N];
                for &(u, v) in edges {
                    ports[u].push(port(u, v));
                    ports[v].push(port(v, u));
                }
                let verdict = judge(Check::Mst, setup, json!(ports).as_array().unwrap());
                let found = verdict.ok().map(|findings| figures(Check::Mst, &findings));
                let expected = (*cost == Some(least)).then(|| format!("{} {}", least.0, least.1));
                assert_eq!(found, expected, "{edges:?} on {graph:?}");
            }
        });
        graphs_with_several +=
            usize::from(subsets.iter().filter(|s| s.1 == Some(least)).count() > 1);
    }
    assert!(graphs_with_several > 100);
}
