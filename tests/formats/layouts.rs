//! The layouts that have no mark, what else they come as, and the edge lists that look like them.

use congest::formats::Format::{
    self, AdjList, Counted, Csv, EdgeList, Json, Matrix, Pairs, Sif, Tgf,
};
use congest::formats::Hint;

use crate::{assert_graphs, described, read_named, read_with, try_read};

/// Checks that each file is in this format, and gives this graph.
#[track_caller]
fn assert_all(format: Format, expected: &str, files: &[&str]) {
    let outcome = |file: &&str| match try_read(file) {
        Ok(loaded) if (loaded.format, &*described(&loaded.graph)) == (format, expected) => None,
        Ok(loaded) => Some(format!("{file:?} as {}: {}", loaded.format, described(&loaded.graph))),
        Err(error) => Some(format!("{file:?}: {error}")),
    };
    let wrong: Vec<_> = files.iter().filter_map(outcome).collect();
    assert!(wrong.is_empty(), "not {format}: {expected}\n{}", wrong.join("\n"));
}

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

/// The graph of a file, and its warnings.
fn with_warnings(file: &str) -> (String, String) {
    let loaded = try_read(file).unwrap();
    (described(&loaded.graph), loaded.warnings.iter().map(ToString::to_string).collect())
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
fn lists_that_may_be_no_pairs_get_a_warning() {
    for (file, warning) in [
        ("[(1, 2), (2, 3)]\n[(3, 4), (4, 5)]\n", "if the tuples are edges"),
        ("[[[1, 2], [2, 3]]]", "if the tuples are edges"),
        ("[('a', ['x', 'y']), ('b', ['y'])]", "if it holds neighbours"),
        ("[((1, 2), 5), ((2, 3), 7)]", "before its weight"),
        ("[[1, 3], [0, 2], [1, 3], [2, 0]]", "under the key adjacency"),
    ] {
        assert!(with_warnings(file).1.contains(warning), "{file}");
    }
    let square = "[((0, 0), (0, 1)), ((0, 1), (1, 1)), ((1, 1), (1, 0)), ((1, 0), (0, 0))]";
    assert_eq!(with_warnings(square).1, "");
    let items: Vec<_> = (0..20_000).map(|v| format!("({v}, [{}])", v + 1)).collect();
    assert_eq!(try_read(items.join("\n")).unwrap().graph.vertex_count(), 20_001);
}

#[test]
fn a_tag_that_is_read_as_a_comment_gets_a_warning() {
    for row in ["a #rust", "#rust a", "#rust #go", "#rust 2", "a\t#rust\t3"] {
        let (graph, warnings) = with_warnings(&format!("a 2\n{row}\n"));
        assert_eq!(graph, "2-a");
        assert!(warnings.contains("#rust on line 2 as a comment"), "{row}: {warnings}");
    }
    let comments = "#source target\n#nodes 2\na 2 #note\n#a 2\n#a b\n# see a\n2 b\n";
    assert_eq!(with_warnings(comments).1, "");
    assert_eq!(with_warnings("a \"#rust\"\n"), ("#rust-a".into(), String::new()));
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

#[test]
fn gexf_and_steinlib() {
    assert_graphs(&[
        (
            r#"<gexf xmlns="http://gexf.net/1.3" xmlns:viz="v"><graph>
               <attributes class="edge"><attribute id="0" title="weight"/></attributes>
               <attributes class="node"><attribute id="weight" title="age"/>
                 <attribute id="0" title="Weight"><default>2</default></attribute></attributes>
               <nodes><node id="1" label="a"><viz:size value="9"/><attvalues>
                 <attvalue for="weight" value="40"/><attvalue for="0" value="5"/></attvalues>
                 <nodes><node id="2" label="b"/></nodes></node></nodes>
               <edges><edge source="1" target="2"><attvalues><attvalue for="0" value="9"/>
                 </attvalues></edge></edges></graph></gexf>"#,
            "a-b, a=5, b=2",
        ),
        (r#"<gexf><graph><edges><edge source="x" target="y"/></edges></graph></gexf>"#, "x-y"),
        (
            "section graph\nnodes 3\narcs 1\na 1 2 4\nend\nSECTION Tree Decomposition\nb 1 2\n1 3\nEND\n",
            "1-2, 3",
        ),
        (
            "SECTION Graph\nNodes 2\nE 1 2\nEND\nSECTION NodeWeights\nNW 4\nNW 0.5\nEND\nEOF\n",
            "1-2, 1=4, 2=1/2",
        ),
    ]);
}

#[test]
fn edge_lists_keep_their_data() {
    assert_all(
        EdgeList,
        "a-b, b-c",
        &[
            "a b friend\nb c colleague\n",
            "a b 2020-01-05 10:30\nb c 2021-02-06 11:00\n",
            "a b a\nb c c\n",
            "a b foot path\nb c road\n",
            "a -> b 5\nb -> c 7\n",
            "a b\n#\nb c\n",
        ],
    );
    assert_all(
        EdgeList,
        "1-2, 2-3, 3-4",
        &["1 2\n2 3 1 1700000000\n3 4 2\n", "1 2\n2 3\n3 4\n#\n1 2\n"],
    );
    assert_all(Csv, "1-2, 2-3", &["1;2;5;\n2;3;1;\n", "row,col,data\n1,2,5\n2,3,1\n"]);
    assert_all(EdgeList, "a-b, a-c, c-d", &["a b\nc d\n#\na c\n"]);
    assert_all(EdgeList, "a-z, b-z, c-z", &["a z foe\nb z friend\nc z foe\n"]);
    assert_all(Csv, "0-1, 0-2, 1-3", &["child;boss;w\n1;0;2\n2;0\n3;1;2\n"]);
    assert_all(EdgeList, "GO:1-GO:2, GO:2-GO:3", &["GO:1 GO:2\nGO:2 GO:3\n"]);
    assert_all(EdgeList, "1-x, 2-x, 2-y", &["1 x 5\n2 x 1\n2 y 2\n"]);
    assert_all(Csv, "a-b, b-c", &["from,to,via\na,b,c\nb,c,a\n"]);
}

#[test]
fn small_edge_lists_get_no_needless_doubt() {
    for file in [
        "1 2\n",
        "2 1\n",
        "1 2\n2 3\n",
        "0 1\n1 2\n2 0\n",
        "3 2\n1 2\n2 3\n",
        "1 2 5\n2 3 7\n3 1 4\n",
    ] {
        let warnings = try_read(file).unwrap().warnings;
        assert!(
            warnings.iter().all(|warning| warning.hints().count() == 0),
            "{file}: {warnings:?}"
        );
    }
}

/// Where both fit, the edge list wins, and the option that it names gives the other reading.
#[test]
fn a_doubt_names_the_other_reading() {
    for (file, format, other) in [
        ("4 3\n1 2\n2 3\n3 1\n", Counted, "1-2, 1-3, 2-3, 4"),
        ("4\n0 1\n1 2\n", Counted, "0-1, 1-2, 3"),
        ("1 2\n2 3 5\n3 4\n", AdjList, "1-2, 2-3, 2-5, 3-4"),
        ("0 1\n1 0\n", Matrix, "1-2"),
        ("1 to 2\n2 to 3\n", Sif, "1-2, 2-3"),
        ("1 a\n2 b\n#\n", Tgf, "a, b"),
    ] {
        let loaded = try_read(file).unwrap();
        assert_eq!(loaded.format, EdgeList, "{file}");
        let mut hints = loaded.warnings.iter().flat_map(|warning| warning.hints());
        assert!(hints.any(|hint| hint == Hint::Format(format)), "{file}: {:?}", loaded.warnings);
        let loaded = read_with(file, |options| options.format = Some(format)).unwrap();
        assert_eq!(described(&loaded.graph), other, "{file}");
    }
}

#[test]
fn what_has_not_the_shape_of_an_edge_list_is_refused() {
    for file in [
        "[(1, 2), (2,",
        "NODES\n1\n2\nEDGES\n1 2\n",
        "Nodes: 3\nEdges: 2\n1 2\n2 3\n",
        "t 3 2\nv 0 7\nv 1 7\nv 2 7\ne 0 1\ne 1 2\n",
        "edge(1,2).\nedge(2,3).\n",
        "0 0 1 2 3\n1 2 2 3 0\n",
        "a binds b 0.9\nb binds c 0.7\n",
        "a b c\na c d\nb d a\n",
        "a -> b -> c\n",
        "a 2\nb {}\nc {}\n",
        "1 0 1 0\n1 1 0 0\n0 1 1 1\n",
        ",x,y,z\na,1,0,1\nb,0,1,1\nc,1,1,0\n",
        "0\n1 0\n1 0 0\n0 1 1 0\n",
        "1 0.5 0.25\n2 0.75 0.5\n3 0.1 0.9\n",
        "n 4\nm 2\n1 2\n2 3\n",
        "4 vertices\n1 2\n2 3\n",
        "V = {1,2,3}\nE = {(1,2)}\n",
        "1-2, 2-3, 3-1",
        "{1 -> 2, 2 -> 3}",
        "a,b,c,d,note\n0,1,1,0,x\n1,0,0,1,y\n1,0,0,0,z\n",
        "<1,2>\n<2,3>\n",
        "1 2 3 -1\n2 1 -1\n",
        "Node 0: 1\nNode 1: 0\n",
        "4\n0 1 1 0\n1 0 0 0\n1 0 0 1\n0 0 1 0\n5 6 7 8\n",
        "     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n",
        "+ 3/3 edges from 1a2b3c4:\n[1] 1--2 2--3 1--3\n",
        "  (0, 1)\t1.0\n  (1, 2)\t2.5\n",
        "a-b 5\nb-c 7\n",
        "name: park\ncode: PK\n",
        "These are the paths of the park in spring.\n",
    ] {
        let error = try_read(file).map(|loaded| described(&loaded.graph)).expect_err(file);
        let is_table = |hint| matches!(hint, Hint::Format(EdgeList | Csv));
        assert!(error.hints().any(is_table), "{file}: {error}");
    }
}

#[test]
fn columns_choose_the_ends() {
    let read = |file: &str, u: &str, v: &str| {
        let loaded = read_with(file, |options| options.columns = Some([u.into(), v.into()]));
        loaded.map_or_else(|error| error.to_string(), |loaded| described(&loaded.graph))
    };
    let table = "Ferries\nsource,target,via\na,b,c\nb,c,d\n";
    assert_eq!(read(table, "Via", "source"), "a-c, b-d");
    assert_eq!(read(table, "2", "3"), "b-c, c-d");
    assert_eq!(read(table, "1", "via"), "a-c, b-d");
    assert_eq!(read("0 5 6\n1 6 7\n2 7 5\n", "2", "3"), "5-6, 5-7, 6-7");
    assert_eq!(read("0 1 1\n1 0 0\n1 0 0\n", "1", "2"), "0-1");
    assert!(read(table, "1", "4").contains("it has 1 to 3"));
    assert!(read(table, "0", "1").contains("it has 1 to 3"));
    assert!(read(table, "source", "port").contains("source, target, via"));
    assert!(read(table, "2", "target").contains("different columns"));
    assert!(read("graph { a -- b }", "1", "2").contains("DOT, which has no columns"));
}

#[test]
fn a_column_of_row_numbers_is_no_end() {
    assert_graphs(&[
        ("row,left,right\n1,7,8\n2,8,9\n", "7-8, 8-9"),
        ("Ferries\nn,A,B\n1,7,8\n2,8,9\n", "7-8, 8-9"),
        ("id,port_a,port_b\n0,x,y\n1,y,z\n", "x-y, y-z"),
        ("1,x,y\n2,y,z\n3,z,w\n", "w-z, x-y, y-z"),
        ("   source  target\n0       1       2\n1       2       3\n", "1-2, 2-3"),
        ("   0  1\n0  5  6\n3  6  7\n", "5-6, 6-7"),
        ("  V1 V2\n1  a  b\n2  b  c\n", "a-b, b-c"),
        ("id,boss,weight\n1,0,5\n2,0,6\n3,1,7\n", "0-1, 0-2, 1-3"),
    ]);
    let (graph, warnings) = with_warnings("source target\n0 5 6\n1 6 7\n2 7 5\n");
    assert!(graph == "0-5, 1-6, 2-7" && warnings.contains("give it a name"), "{graph}: {warnings}");
    let doubtful = try_read("0 5 6\n1 6 7\n2 7 5\n").unwrap();
    assert!(doubtful.warnings.iter().any(|warning| warning.hints().eq([Hint::Columns([2, 3])])));
}

#[test]
fn a_row_with_a_comment_mark_is_data_below_a_header() {
    for (row, expected) in [
        ("# of shops,a", "# of shops-a, a-b"),
        ("% off,c", "% off-c, a-b"),
        ("// cdn,a", "// cdn-a, a-b"),
        ("# b,c", "a-b"),
        ("#b,a", "a-b"),
    ] {
        let loaded = try_read(format!("Source,Target\n{row}\na,b\n")).unwrap();
        assert_eq!(described(&loaded.graph), expected, "{row}");
        assert!(loaded.warnings[0].to_string().contains("first on line 2"), "{row}");
    }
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
