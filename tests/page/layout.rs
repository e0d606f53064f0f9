//! Where vertices are drawn. An edge is about 200 long.

use congest::report::Page;
use congest::{Graph, Runnable, Settings};

use crate::{Written, cover, graph, path};

fn points(graph: &Graph) -> Vec<[i64; 2]> {
    let page = Written::of_cover(graph);
    let point = |vertex: &serde_json::Value| [0, 1].map(|i| vertex["at"][i].as_i64().unwrap());
    page.recorded("vertices").iter().map(point).collect()
}

fn distance(a: [i64; 2], b: [i64; 2]) -> i64 {
    ((a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2)).isqrt()
}

fn crossings(graph: &Graph) -> usize {
    let (at, edges) = (points(graph), Vec::from_iter(graph.edges()));
    let side = |(u, v): (usize, usize), w: usize| {
        let [along, to] = [v, w].map(|end| [at[end][0] - at[u][0], at[end][1] - at[u][1]]);
        (along[0] * to[1] - along[1] * to[0]).signum()
    };
    let parts = |edge, (a, b)| side(edge, a) * side(edge, b) < 0;
    let pairs = edges.iter().flat_map(|&e| edges.iter().map(move |&f| (e, f)));
    pairs.filter(|&(e, f)| e < f && parts(e, f) && parts(f, e)).count()
}

fn grid(side: usize) -> Graph {
    let edges = (0..side * side).flat_map(|v| [(v, v + side), (v, v + 1)]);
    graph(edges.filter(|&(u, v)| v < side * side && (v - u == side || v % side > 0)))
}

fn towns() -> Graph {
    graph([(1, 2), (1, 4), (2, 3), (2, 5), (3, 4), (4, 5), (5, 6)])
}

#[test]
fn simple_planar_graphs_have_no_crossing() {
    let cycle = graph((0..12).map(|v| (v, (v + 1) % 12)));
    for graph in [towns(), cycle, path(40)] {
        assert_eq!(crossings(&graph), 0, "{} vertices", graph.vertex_count());
    }
}

#[test]
fn a_grid_is_exact() {
    for graph in [3, 4, 6].map(grid) {
        let at = points(&graph);
        assert!(at.iter().flatten().all(|length| length % 200 == 0), "{at:?}");
        assert!(graph.edges().all(|(u, v)| distance(at[u], at[v]) == 200), "{at:?}");
    }
}

#[test]
fn vertices_keep_apart() {
    let star = graph((1..60).map(|v| (0, v)));
    let complete = graph((0..12).flat_map(|u| (0..u).map(move |v| (u, v))));
    let half = graph((0..8).flat_map(|a| (0..=a).map(move |b| (a, 8 + b))));
    let pieces = graph((0..40).map(|v| (v, v / 4 * 4 + (v + 1) % 4)).chain([(50, 51)]));
    for graph in [star, complete, half, pieces, grid(6), towns()] {
        let at = points(&graph);
        let gaps = (0..at.len()).flat_map(|u| (0..u).map(move |v| (u, v)));
        let least = gaps.map(|(u, v)| distance(at[u], at[v])).min().unwrap();
        assert!(least >= 40, "{least} among {} vertices", at.len());
    }
}

#[test]
fn the_layout_is_the_same_on_every_machine_and_under_shuffled_ports() {
    let expected = [[125, 121], [240, 0], [0, 71], [124, 288], [347, 211], [543, 285]];
    assert_eq!(points(&towns()), expected);
    assert_eq!(points(&towns().with_shuffled_ports(3)), expected);
}

#[test]
fn a_caller_can_read_the_layout_and_replace_it() {
    let (graph, settings) = (towns(), Settings::default());
    let mut layout = Page::layout(&graph).unwrap();
    assert_eq!(Vec::from_iter(layout.iter().map(|at| at.map(i64::from))), points(&graph));
    layout[5] = [-7, 9];
    let page = Written::on(Page::new().with_positions(layout), &graph, &cover(&graph), &settings);
    assert_eq!(page.recorded("vertices")[5]["at"], serde_json::json!([-7, 9]));
    let mut too_few = Page::new().with_positions(Vec::new());
    assert!(cover(&graph).run(&graph, &settings, &mut [&mut too_few]).is_err());
}
