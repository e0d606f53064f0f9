//! Files that may or may not be lists of edges: read as one, warned of, or refused.

use congest::formats::Format::{AdjList, Counted, Csv, EdgeList, Matrix, Sif, Tgf};
use congest::formats::Hint;

use crate::{assert_all, described, read_with, try_read, with_warnings};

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
