//! The formats that declare a size and number their vertices.

use crate::{assert_graphs, try_read};

#[test]
fn dimacs_and_pace() {
    assert_graphs(&[
        ("c x\np col 3 2\ne 1 2\nc y\ne 2 1\n", "1-2, 3"),
        ("p edges 2 1\nn 1 2.5\nn 2 7\ne 1 2\n", "1-2, 1=5/2, 2=7"),
        ("P EDGE 2 1\nv 1 4\nv 2 0.5\nE 1 2\n", "1-2, 1=4, 2=1/2"),
        ("p edge 2 1\nv 1 4\nv 2 -6\nd 1 L2\ne 1 2\n", "1-2"),
        ("p 3 1\ne 1 2\n", "1-2, 3"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", "1-2"),
        ("p ocr 2 3 2\n1 3\n2 4\n", "1-3, 2-4, 5"),
        ("p ocr 1 1 1 1\n2\n1\n1 2\n", "1-2"),
        ("c x\np td 4 2\n1 2\nc y\n2 3\n", "1-2, 2-3, 4"),
    ]);
}

#[test]
fn metis() {
    assert_graphs(&[
        ("% x\n4 2\n3\n\n% y\n1 4\n3\n", "1-3, 3-4, 2"),
        ("4 1\n2\n1", "1-2, 3, 4"),
        ("3 2 1\n2 9\n1 9 3 8\n2 8\n", "1-2, 2-3"),
        ("2 1 10\n5 2\n0 1\n", "1-2, 1=5, 2=0"),
        ("2 1 011\n5 2 9\n6 1 9\n", "1-2, 1=5, 2=6"),
        ("2 1 100\n5 2\n6 1\n", "1-2"),
        ("3 1 111 2\n9 5 8 2 7\n9 6 8 1 7\n9 4 8\n", "1-2, 3, 1=5, 2=6, 3=4"),
        ("3 4\n2\n1 3\n2\n", "1-2, 2-3"),
    ]);
}

#[test]
fn the_line_of_a_metis_hub_may_be_longer_than_other_lines_may() {
    let leaves = 200_000;
    let hub: String = (2..=leaves + 1).map(|leaf| format!("{leaf} ")).collect();
    let file = format!("{} {leaves}\n{hub}\n{}", leaves + 1, "1\n".repeat(leaves));
    assert_eq!(try_read(file).unwrap().graph.degree(0), leaves);
}

#[test]
fn matrix_market() {
    let cases = [
        ("coordinate pattern symmetric\n% x\n\n3 3 2\n2 1\n3 3\n", "1-2, 3"),
        ("coordinate real general\n3 3 3\n1 2 -.5\n2 3 0.0e7\n1 3 1e-400\n", "1-2, 1-3"),
        ("COORDINATE COMPLEX HERMITIAN\n3 3 2\n2 1 0 1\n3 1 0 -0\n", "1-2, 3"),
        ("array integer general\n3 3\n0\n0\n0\n4\n0\n0\n0\n0\n1\n", "1-2, 3"),
        ("array real symmetric\n3 3\n0\n0\n1\n0\n2\n0\n", "1-3, 2-3"),
        ("array real skew-symmetric\n3 3\n1\n0\n2\n", "1-2, 2-3"),
    ];
    for (rest, expected) in cases {
        assert_graphs(&[(&format!("%%MatrixMarket matrix {rest}"), expected)]);
    }
}

/// The first three are the examples of the format's description.
#[test]
fn graph6_and_its_kin() {
    assert_graphs(&[
        ("DQc\n", "0-2, 0-4, 1-3, 3-4"),
        (":Fa@x^\n", "0-1, 0-2, 1-2, 5-6, 3, 4"),
        ("&DI?AO?\n", "0-2, 0-4, 1-3, 3-4"),
        (">>sparse6<<:An\n>>sparse6<<:Bc\n", "0-1"),
        (">>graph6<<\nA_", "0-1"),
        ("~??BW\n", "0-2, 1-2"),
        ("~~?????BW\n", "0-2, 1-2"),
        ("@", "0"),
    ]);
}

#[test]
fn pajek() {
    let named = "*Vertices 3\n1 \"La Paz\" 0.1 0.2 box\n3 \"Ko&#269;evje\"\n2 Lima\n";
    assert_graphs(&[
        (&format!("% x\n*Network n\n{named}*Arcs\n1 2 5 c Red\n*edges\n"), "La Paz-Lima, Kočevje"),
        ("*VERTICES 4\n*EDGESLIST\n1 2 -3\n4\n*arcslist\n2 3\n", "1-2, 1-3, 2-3, 4"),
        ("*Vertices 2\n1 \"a\"\n2 \"a\"\n*Edges :1 \"knows\"\n1 2\n", "1-2"),
        ("*Vertices 3\n2 \"a\"\n*Edges\n1: 1 2\n", "1-2, 3"),
        ("*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", "a-b"),
        ("*Vertices 3\n*Matrix\n0 1 0\n0 0 -1\n0.0 0 0\n", "1-2, 2-3"),
        ("*Vertices 2\n1 \"a \\\"b\\\" c\" ic \"Light Red\"\n2 \"C:\\\"\n", r#"C:\, a "b" c"#),
        ("*Vertices 1\n*Network b\n*Vertices 1\n*Vector weight\n*Vertices 1\n5\n", "1"),
        ("*Vertices 3 1\n*Matrix\n0 1\n", "1-3, 2"),
        ("*Vertices 2\n1 a 0 0 box weight 2.5\n2 weight\n*Edges\n1 2\n", "a-weight, a=5/2"),
        (
            "*Partition p\n*Vertices 2\n7\n7\n*Network n\n*Vertices 2\n*Edges\n1 2\n\
             *Vector age\n*Vertices 2\n8\n9\n*Vector Weight.vec\n*Vertices 2\n3\n4\n\
             *Network m\n*Vertices 5\n*Edges\n4 5\n",
            "1-2, 1=3, 2=4",
        ),
    ]);
}

#[test]
fn steinlib() {
    assert_graphs(&[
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
