//! The content chooses the format, and the extension only settles a doubt.

use congest::formats::Format::{self, Csv, EdgeList, Graph6, MatrixMarket, Metis, Pace};
use congest::formats::{self, ReadOptions};

use crate::writers::{self, Sample};
use crate::{described, read_named, try_read};

#[test]
fn a_wrong_extension_does_not_mislead() {
    let sample = Sample {
        weights: vec!["2".into(); 4],
        labels: (1..=4).map(|number| number.to_string()).collect(),
        edges: vec![(0, 1), (1, 2), (1, 3)],
    };
    for file in writers::all(&sample) {
        for extension in ["txt", "gr", "graph", "edges", "net", "dot", "xml", "mtx", "gml.gz"] {
            let loaded = read_named(&format!("g.{extension}"), &file.text).unwrap();
            assert_eq!(loaded.format, file.format, "{extension}:\n{}", file.text);
        }
    }
}

#[test]
fn lookalikes_are_told_apart() {
    let triangle = "3 3\n2 3\n1 3\n1 2\n";
    for (name, file, format) in [
        ("g.graph", triangle, Metis),
        ("g.edges", triangle, EdgeList),
        ("g.graph", "3 2\n1 2\n2 3\n", EdgeList),
        ("g.gr", "p td 2 1\n1 2\n", Pace),
        ("g.mtx", "3 3 1\n1 2\n", MatrixMarket),
        ("g.txt", "3 3 2\n1 2\n2 3\n", MatrixMarket),
        ("g.txt", "3 3 7\n1 2 1\n2 3 1\n", EdgeList),
        ("g.txt", "0 0\n", EdgeList),
        ("g.txt", "1 0\n", EdgeList),
        ("g.txt", "4000000000 1\n1 2\n", EdgeList),
        ("g.txt", "p q\nq r\n", EdgeList),
        ("g.txt", "p q 3\nq r 4\n", EdgeList),
        ("g.txt", "c d\ne f\n", EdgeList),
        ("g.txt", "graph theory\ntheory proof\n", EdgeList),
        ("g.txt", "graph theory {'weight': 2}\n", EdgeList),
        ("g.txt", "<http://a> <http://b>\n", EdgeList),
        ("g.txt", "[a] [b]\n", EdgeList),
        ("g.txt", "Edge\na b\n", EdgeList),
        ("g.txt", "D|C\n", Graph6),
        ("g.csv", "D|C\n", Csv),
    ] {
        assert_eq!(read_named(name, file).unwrap().format, format, "{name}:\n{file}");
    }
}

/// Only the first megabyte is seen before the choice.
#[test]
fn large_files_are_told_by_their_start() {
    let n = 100_000;
    let cycle = (1..=n).map(|v| format!("{} {}\n", (v + n - 2) % n + 1, v % n + 1));
    let loaded = try_read(format!("{n} {n}\n") + &cycle.collect::<String>()).unwrap();
    assert_eq!((loaded.format, loaded.graph.edge_count()), (Metis, n));

    let descending: String = (0..n).map(|v| format!("{} {}\n", 900_000 - v, 899_999 - v)).collect();
    let loaded = try_read(descending).unwrap();
    assert_eq!((loaded.format, loaded.graph.edge_count()), (EdgeList, n));
}

#[test]
fn a_given_format_is_obeyed() {
    let mut options = ReadOptions::default();
    options.format = Some(Metis);
    let loaded = formats::read(&b"3 2\n2 3\n\n\n"[..], "g.csv", &options).unwrap();
    assert_eq!(described(&loaded.graph), "1-2, 1-3");
}

#[test]
fn every_format_parses_from_its_name() {
    for &format in Format::ALL {
        assert_eq!(format.name().to_uppercase().parse(), Ok(format));
    }
    assert!("leda".parse::<Format>().unwrap_err().to_string().contains("edgelist, csv, dimacs"));
}
