//! The layouts that have no mark, and what else they come as.

use congest::formats::Format::{self, AdjList, Counted, Json, Matrix, Pairs, Sif, Tgf};
use congest::formats::Hint;

use crate::{assert_all, assert_graphs, described, read_named, read_with, try_read, with_warnings};

#[test]
fn adjacency_lists() {
    assert_all(
        AdjList,
        "1-2, 1-3, 1-4, 2-3, 5",
        &[
            "1 2 3 4\n2 3\n3\n4\n5\n",
            "1 2 3 4\n2 1 3\n3 1 2\n4 1\n5\n",
            "1\t2\t3\t4\t\n2\t1\t3\t\n3\t1\t2\t\n4\t1\t\n5\t\n",
            "1,2,3,4\n2,3,,\n3,,,\n4,,,\n5,,,\n",
            "node,n1,n2,n3\n1,2,3,4\n2,1,3,\n3,1,2,\n4,1,,\n5,,,\n",
            "1: 2 3 4\n2: 3\n5:\n",
            "1:2,3,4\n2:3\n5:\n",
            "1 : 2, 3, 4\n2 : 1, 3\n5 :\n",
            "1: [2, 3, 4]\n2: [3]\n5: []\n",
            "1 [2, 3, 4]\n2 [3]\n5 []\n",
            "1: {2, 3, 4}\n2: {3}\n5: set()\n",
            "1 -> 2,3,4\n2 -> 3\n5 ->\n",
            "1 -> 2 3 4\n2 -> 1 3\n3 -> 1 2\n4 -> 1\n5 ->\n",
            "1\t2,3,4\n2\t3\n5\n",
            "Graph 1\n1 2 3 4\n2 1 3\n3 1 2\n4 1\n5\n",
            "Vertices: 5\n1: 2 3 4\n2: 3\n5:\n",
            "Old park\n1,2,3,4\n2,3\n3\n4\n5\n",
            "```\n1: 2 3 4\n2: 3\n5:\n```\n",
            "1 => 2, 3, 4\n2 => 3\n5 =>\n",
            "1 --> 2 3 4\n2 --> 3\n5 -->\n",
            "1 | 2 3 4\n2 | 3\n5 |\n",
            "1;2,3,4\n2;3\n5;\n",
            "id,neighbors\n1,\"2,3,4\"\n2,3\n5,\n",
            "id,neighbors\n1,\"[2, 3, 4]\"\n2,[3]\n5,[]\n",
            "5 vertices, 4 edges\n1: 2 3 4\n2: 3\n5:\n",
            "5\n1 2 3 4\n2 1 3\n3 1 2\n4 1\n5\n",
            "1 3 2 3 4\n2 2 1 3\n3 2 1 2\n4 1 1\n5 0\n",
        ],
    );
    assert_all(
        AdjList,
        "La Paz-Lima, La Paz-Quito, Lima-Quito",
        &[
            "La Paz: Lima, Quito\nLima: Quito\nQuito:\n",
            "La Paz;Lima;Quito\nLima;Quito\n",
            "La Paz\tLima\tQuito\nLima\tLa Paz\tQuito\nQuito\tLa Paz\tLima\n",
            "'La Paz': ['Lima', 'Quito']\n'Lima': ['Quito']\n",
        ],
    );
    assert_all(AdjList, "1-2, 2-3", &["1-2\n2-3\n", "1->2\n2->3\n", "1--2\n3--2\n"]);
    let complete = "0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n";
    assert_all(AdjList, "0-1, 0-2, 0-3, 1-2, 1-3, 2-3", &[complete]);
    assert_eq!(described(&read_named("g.adjlist", "1 2 3\n").unwrap().graph), "1-2, 1-3");
}

#[test]
fn a_title_above_adjacency_lists_is_no_vertex_in_silence() {
    let (lists, graph) = ("a b c d\nb a c\nc a b\nd a\n", "a-b, a-c, a-d, b-c");
    for title in ["My graph", "Adjacency list of the park", "Graph 7"] {
        let (found, warnings) = with_warnings(&format!("{title}\n{lists}"));
        assert_eq!(found, graph);
        assert!(warnings.contains("skipped the first row"), "{title}: {warnings}");
    }
    let doubtful = format!("Friends\n{lists}");
    let loaded = try_read(&doubtful).unwrap();
    assert!(
        loaded.graph.vertex_count() == 5 && loaded.warnings[0].hints().eq([Hint::Header(true)])
    );
    let loaded = read_with(&doubtful, |options| options.header = Some(true)).unwrap();
    assert_eq!(described(&loaded.graph), graph);
    let named = with_warnings("graph: a b\na: b\nb:\n");
    assert_eq!(named, ("a-b, a-graph, b-graph".into(), String::new()));
}

#[test]
fn matrices() {
    assert_all(
        Matrix,
        "1-2, 1-3, 4",
        &[
            "0 1 1 0\n1 0 0 0\n1 0 0 0\n0 0 0 0\n",
            "0,1,1,0,\n0,0,0,0,\n0,0,0,0,\n0,0,0,0,\n",
            "4\n0 1 1 0\n1 0 0 0\n1 0 0 0\n0 0 0 0\n",
            "4 4\n0 1 1 0\n1 0 0 0\n1 0 0 0\n0 0 0 0\n",
            "0.0e+00 1.0e+00 2.5e+00 0.0e+00\n1.0e+00 0 0 0\n2.5e+00 0 0 0\n0 0 0 0\n",
            "1 1 1 0\n1 1 0 0\n1 0 1 0\n0 0 0 1\n",
            "0 3 7 inf\n3 0 inf inf\n7 inf 0 inf\ninf inf inf 0\n",
            "0;0,5;1;0\n0,5;0;0;0\n1;0;0;0\n0;0;0;0\n",
            "0110\n1000\n1000\n0000\n",
            "1,2,3,4\n0,1,1,0\n1,0,0,0\n1,0,0,0\n0,0,0,0\n",
            "2,1,3,4\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n",
            "1 0 1 1 0\n2 1 0 0 0\n3 1 0 0 0\n4 0 0 0 0\n",
            ",1,2,3,4\n1,0,1,1,0\n2,1,0,0,0\n3,1,0,0,0\n4,0,0,0,0\n",
            "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,1,1,0\n\"2\",1,0,0,0\n\"3\",1,0,0,0\n\"4\",0,0,0,0\n",
        ],
    );
    assert_all(
        Matrix,
        "u-v, u-w",
        &[
            "u v w\n0 1 1\n1 0 0\n1 0 0\n",
            "u 0 1 1\nv 1 0 0\nw 1 0 0\n",
            "  u v w\nu 0 1 1\nv 1 0 0\nw 1 0 0\n",
            "name,u,v,w\nw,1,0,0\nu,0,1,1\nv,1,0,0\n",
            "\tu\tv\tw\nu\t\t1\t1\nv\t1\t\t\nw\t1\t\t\n",
            "Ferries,,,\n,u,v,w\nu,FALSE,TRUE,TRUE\nv,TRUE,FALSE,FALSE\nw,TRUE,FALSE,FALSE\n",
            "| | u | v | w |\n|---|---|---|---|\n| u | 0 | 1 | 1 |\n| v | 1 | 0 | 0 |\n| w | 1 | 0 | 0 |\n",
        ],
    );
}

#[test]
fn weights_above_a_matrix() {
    assert_all(
        Format::WeightsMatrix,
        "1-2, 1-3, 2=2, 3=3",
        &[
            "3\n1 2 3\n0 1 1\n1 0 0\n1 0 0\n",
            "3\n\n1 2\n3\n0 1 1 1 0\n0 1 0 0\n",
            "3 2\n1 2 3\n0 1 1\n1 0 0\n1 0 0\n",
            "3\n1,2,3\n1,1,1\n0,1,0\n0,0,1\n",
        ],
    );
    let cut = try_read("4\n5 6 7 8\n0 1 1 0\n1 0 0 0\n").unwrap_err();
    assert!(cut.to_string().contains("cut short"), "{cut}");
}

#[test]
fn counted_lists() {
    assert_all(
        Counted,
        "0-1, 1-2, 2-3, 4",
        &[
            "5\n3\n0 1\n1 2\n2 3\n",
            "5 3\n0 1\n1 2\n2 3\n",
            "5,3\n0,1\n1,2\n2,3\n",
            "5\n3\n0 1 0.5\n1 2 2\n2 3 1\n",
            "5 3\n0 1\n1 0\n1 2\n2 1\n2 3\n3 2\n",
        ],
    );
    assert_all(Counted, "1-2, 2-3, 4", &["4\n2\n1 2\n2 3\n", "4 2\n1 2 7\n2 3 9\n"]);
    assert_all(Counted, "a-b, b-c, c-d", &["4 3\na b\nb c\nc d\n"]);
    assert_all(
        Counted,
        "1-2, 2-3, 4, 1=5, 2=6, 3=7, 4=1/2",
        &[
            "4 2\n1 5\n2 6\n3 7\n4 0.5\n1 2\n2 3\n",
            "4 2\n5 6 7 0.5\n1 2\n2 3\n",
            "4\n2\n5\n6\n7\n0.5\n1 2\n2 3\n",
        ],
    );
}

#[test]
fn pairs_in_brackets() {
    assert_all(
        Pairs,
        "1-2, 2-3",
        &[
            "[(1, 2), (2, 3)]",
            "[(1, 2),\n (2, 3),\n]\n",
            "(1, 2)\n(2, 3)\n",
            "(1,2),\n(2,3),\n",
            "(1, 2), (2, 3)\n",
            "[1, 2]\n[2, 3]\n",
            "{(1, 2), (2, 3)}",
            "{{1, 2}, {2, 3}}",
            "((1, 2), (2, 3))",
            "edges = [(1, 2), (2, 3)]  # a path\n",
            "EdgeView([(1, 2), (2, 3)])",
            "[(np.int64(1), np.int64(2)), (np.int64(2), np.int64(3))]",
            "[[1 2]\n [2 3]]",
            "array([[1, 2],\n       [2, 3]], dtype=int32)",
            "[(1, 2, {'weight': 2}), (2, 3, {})]",
            "(1, 2, {'weight': 2})\n(2, 3, {})\n",
            "[(1, 2, 0.5), (2, 3, 7)]",
            "{1: [2], 2: [1, 3], 3: [2]}",
            "{1: {2: {'weight': 4}}, 2: {3: {}}}",
            "dict_items([(1, [2]), (2, [1, 3]), (3, [2])])",
            "defaultdict(<class 'list'>, {1: [2], 2: [1, 3]})",
            "(1, [2])\n(2, [3])\n",
            "[(1, {2: {}}), (2, {1: {}, 3: {}}), (3, {2: {}})]",
            "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}\n",
        ],
    );
    assert_graphs(&[
        ("(1, 2)\n", "1-2"),
        (r#"[('a, b', "O'Neil"), (u'c\'d', 'a, b')]"#, "O'Neil-a, b, a, b-c'd"),
        ("(La Paz, Lima)\n(Lima, Quito)\n", "La Paz-Lima, Lima-Quito"),
        ("[((0, 0), (0, 1)), ((0, 1), (1, 1))]", "(0, 0)-(0, 1), (0, 1)-(1, 1)"),
        ("[[(1, 4), (2, 7)], [(0, 4)], [(0, 7)]]", "0-1, 0-2"),
        ("[[(1, 4), (2, 7)], [(0, 4), (2, 1)], [(0, 7), (1, 1)]]", "0-1, 0-2, 1-2"),
        ("[[0. 1. 0.]\n [1. 0. 0.]\n [0. 0. 0.]]", "0-1, 2"),
    ]);
}

#[test]
fn json_with_no_list_of_links() {
    assert_all(
        Json,
        "0-1, 1-2, 3",
        &[
            r#"{"0": [1], "1": [0, "2"], "2": [1.0], "3": []}"#,
            r#"{"0": {"1": {}}, "1": {"2": {"weight": 2}}, "3": {}}"#,
            r#"{"0": {"1": 5}, "1": {"2": 0.5}, "3": null}"#,
            r#"{"0": [[1, 5]], "1": [{"to": 2, "weight": 3}], "3": []}"#,
            r#"{"directed": false, "graph": {"0": [1], "1": [2], "3": []}}"#,
            r#"{"name": "g", "adjacency_list": {"0": [1], "1": [2], "3": []}}"#,
            r#"{"n": 4, "edges": [[0, 1], [1, 2]]}"#,
            r#"{"num_nodes": 4, "edge_index": [[0, 1], [1, 2]]}"#,
            r#"{"nodes": [0, 1, 2, 3], "edges": {"source": [0, 1], "target": [1, 2]}}"#,
            r#"{"nodes": [{"id": 0}, {"id": 1}, {"id": 2}, {"id": 3}],
            "adjacency": [[{"id": 1}], [{"id": 0}, {"id": 2}], [{"id": 1}], []]}"#,
            r#"[{"id": 0, "neighbors": [1]}, {"id": 1, "neighbors": [2]}, {"id": 2}, {"id": 3}]"#,
            r#"{"0": {"0": 0, "1": 1}, "1": {"1": 0.0, "2": 1, "3": 0}, "3": {"3": 0}}"#,
            r#"{"graph": [["name", "g"]], "nodes": [0, 1, 2, 3], "adjacency": [[1], [2], [], []]}"#,
            "[[1], [0, 2], [1], []]",
            "[[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 0]]",
        ],
    );
    assert_all(
        Json,
        "0-1, 1-2",
        &[
            "[[0, 1, 1, 2], [1, 0, 2, 1]]",
            "[[0, 1, 0.5], [1, 2, 3]]",
            r#"{"0": {"source": 0, "target": 1}, "1": {"source": 1, "target": 2}}"#,
            r#"{"src": [0, 1], "dst": [1, 2]}"#,
            r#"{"source": {"0": 0, "1": 1}, "target": {"0": 1, "1": 2}}"#,
            r#"{"edges": [{"u": 0, "v": 1}, {"u": 1.0, "v": 2}]}"#,
        ],
    );
    assert_all(
        Json,
        "a-sink, a-source",
        &[r#"{"source": ["source", "a"], "target": ["a", "sink"]}"#],
    );
    assert_all(Json, "u-v", &[r#"{"u": ["v"], "v": ["u"]}"#]);
}

#[test]
fn sif_and_tgf() {
    assert_all(
        Sif,
        "a-b, a-c, b-c, d",
        &[
            "a pp b c\nb pd c\nd\n",
            "d\na\tbinds to\tb\na\tbinds to\tc\nb\tbinds to\tc\n",
            "a,binds,b\na,binds,c\nb,binds,c\nd,,\n",
            "a binds b\na blocks c\nb binds c\nd\n",
        ],
    );
    assert_all(Sif, "1-2, 2-3", &["1 pp 2\n2 pp 3\n"]);
    assert_all(Tgf, "La Paz-Lima, Quito", &["1 La Paz\n2 Lima\n3 Quito\n#\n1 2 by air\n"]);
    assert_all(Tgf, "1-2, 3", &["1\n2\n3\n#\n1 2\n", "1 a\n2 a\n3 b\n#\n2 1\n"]);
}

/// Only the first thousand rows and the first megabyte are seen before the choice.
#[test]
fn large_files_are_told_by_their_start() {
    let lines = |n: usize, line: &dyn Fn(usize) -> String| -> String {
        (0..n).map(|v| line(v) + "\n").collect()
    };
    let cycle = |n: usize, gap: &str| {
        let entry =
            |u: usize, v: usize| if (u + 1) % n == v || (v + 1) % n == u { "1" } else { "0" };
        lines(n, &|u| (0..n).map(|v| entry(u, v)).collect::<Vec<_>>().join(gap))
    };
    let n = 60_000;
    let chords = lines(n, &|v| format!("{v} {}\n{v} {}", (v + 1) % n, (v + 7) % n));
    let lists = lines(2000, &|v| (v..=v + 1 + v % 4).map(|u| format!("{} ", u % 2000)).collect());
    for (file, format, vertices, edges) in [
        (cycle(300, ".00000000000 "), Matrix, 300, 300),
        (
            format!("300\n{}\n{}", "7 ".repeat(300), cycle(300, &" ".repeat(12))),
            Format::WeightsMatrix,
            300,
            300,
        ),
        (format!("{} {}\n{chords}", n + 1, 2 * n), Counted, n + 1, 2 * n),
        (lists, AdjList, 2000, 5000),
        (lines(n, &|v| format!("({v},          {})", v + 1)), Pairs, n + 1, n),
    ] {
        let loaded = try_read(file).unwrap();
        let graph = &loaded.graph;
        assert_eq!(
            (loaded.format, graph.vertex_count(), graph.edge_count()),
            (format, vertices, edges)
        );
    }
}
