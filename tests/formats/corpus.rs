//! Whole files against the counts that are known for them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use congest::algorithms::{Epsilon, VertexCover};
use congest::formats::{self, Loaded, ReadOptions};
use congest::wire::{Budget, Codec};
use congest::{BigRational, Graph, Runnable, Settings};

use crate::{described, try_read};

type Row = BTreeMap<String, String>;

fn folder(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn rows(table: &Path) -> Vec<Row> {
    let text = fs::read_to_string(table).unwrap_or_else(|e| panic!("{}: {e}", table.display()));
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = lines.next().unwrap();
    lines.map(|cells| header.clone().zip(cells).collect()).collect()
}

/// Reads a file by its name and by its content alone, and checks its size.
fn read_as_listed(folder: &Path, row: &Row) -> Loaded {
    let (name, path) = (&row["file"], folder.join(&row["file"]));
    let loaded = formats::read_path(&path, &ReadOptions::default()).unwrap();
    let graph = &loaded.graph;
    assert_eq!(graph.vertex_count().to_string(), row["vertices"], "{name}");
    assert_eq!(graph.edge_count().to_string(), row["edges"], "{name}");
    assert_eq!(graph.total_weight().to_string(), row["total_weight"], "{name}");
    assert!(try_read(fs::read(path).unwrap()).unwrap().graph == *graph, "{name} with no name");
    loaded
}

#[test]
fn awkward_files_have_their_expected_counts() {
    let folder = folder("tests/formats/awkward");
    let rows = rows(&folder.join("expected.tsv"));
    assert!(rows.len() > 10);
    for row in &rows {
        read_as_listed(&folder, row);
    }
}

/// The files that are refused, each with the true cause.
const REFUSED: [(&str, &str); 7] = [
    ("edge_index_two_rows.txt", "an edge in each column"),
    ("leda_undirected.gw", "a LEDA file"),
    ("ligra_offsets.adj", "a Ligra file"),
    ("rMatGraph_J_5_100", "a Ligra file"),
    ("tntp_tabs_net.tntp", "a TNTP file"),
    ("sheet_source_target.xlsx", "a spreadsheet"),
    ("utf16-lone-surrogates.txt", "not valid UTF-16"),
];

/// Files whose counts would be right in a wrong reading too.
const GRAPHS: [(&str, &str); 8] = [
    (
        "pajek_inner_quotes_bare.net",
        r#"12" Gate-Pier "B", 12" Gate-The "New" Mill, Low Ford-Pier "B", Low Ford-The "New" Mill, Low Ford-The "Old" Mill, The "New" Mill-The "Old" Mill"#,
    ),
    ("json-graphology-id-permuted.json", "1-2, 3, 3=9"),
    ("json-float-ids.json", "1.0-2.0, 3.0, 3.0=9"),
    ("json-int-and-string-id.json", r#"1-"1", 2-"1""#),
    ("graphml-latin-1.graphml", "b-é"),
    ("pace-2022-directed.gr", "1-2, 1-3, 1-4, 2-3"),
    ("pajek-vector-after-second-network.paj", "1-2, 3, 2=5"),
    ("look_first_column_counts_up.csv", "0-1, 0-2, 1-3, 1-4, 2-5, 2-6"),
];

fn assert_layouts(folder: &Path, manifest: &str) {
    let rows = rows(&folder.join(manifest));
    assert!(rows.len() > 5);
    for row in &rows {
        let name = &row["file"];
        let find = |table: &[(&str, &'static str)]| {
            table.iter().find(|(file, _)| file == name).map(|found| found.1)
        };
        let content = fs::read(folder.join(name)).unwrap();
        if let Some(cause) = find(&REFUSED) {
            let error = try_read(content).unwrap_err().to_string();
            assert!(row["outcome"] == "read-or-refuse" && error.contains(cause), "{name}: {error}");
            continue;
        }
        let graph = read_as_listed(folder, row).graph;
        for other in ["g.txt", "g.csv", "g.edges", "g.graph", "g.json"] {
            let renamed = formats::read(&content[..], other, &ReadOptions::default());
            let is_table = ["lookalike", "row-number-column", "csv-comment-like-rows"]
                .contains(&&*row["kind"]);
            assert!(
                renamed.is_ok_and(|loaded| loaded.graph == graph) || is_table && other != "g.txt",
                "{name} as {other}"
            );
        }
        find(&GRAPHS).inspect(|expected| assert_eq!(described(&graph), *expected, "{name}"));
    }
}

#[test]
#[cfg(feature = "archives")]
fn each_layout_has_its_expected_counts() {
    assert_layouts(&folder("tests/formats/layouts"), "expected.tsv");
}

#[test]
#[ignore = "needs ../shared"]
fn shared_layouts_match_their_manifests() {
    assert_layouts(&folder("../shared/layouts"), "expected.tsv");
    assert_layouts(&folder("../shared/graphs/layouts"), "manifest.tsv");
}

#[test]
#[ignore = "needs ../shared/graphs"]
fn shared_files_match_the_manifest() {
    let folder = folder("../shared/graphs");
    let rows = rows(&folder.join("manifest.tsv"));
    assert!(rows.len() > 30);
    for row in &rows {
        let Loaded { graph, format, .. } = read_as_listed(&folder, row);
        assert_eq!(Ok(format), row["format"].parse(), "{}", row["file"]);
        if row["rounds"].is_empty() {
            continue;
        }
        let program = VertexCover::new(&graph, "1/2".parse::<Epsilon>().unwrap(), Codec::Gamma);
        let settings = Settings::default().with_budget("none".parse::<Budget>().unwrap());
        let outcome = program.run(&graph, &settings, &mut []).unwrap();
        assert!(outcome.is_ok(), "{}", row["file"]);
        let totals = outcome.totals;
        for (column, found) in [
            ("rounds", totals.rounds.to_string()),
            ("messages", totals.messages.to_string()),
            ("total_bits", totals.total_bits.to_string()),
            ("max_bits", totals.max_bits.to_string()),
            ("cover_weight", outcome.findings.get("cover_weight").unwrap().to_string()),
        ] {
            assert_eq!(found, row[column], "{column} of {}", row["file"]);
        }
    }
}

#[test]
#[ignore = "needs ../shared/graphs"]
fn a_shared_gephi_node_table_gives_weights_by_a_named_column() {
    let folder = folder("../shared/graphs");
    let mut options = ReadOptions::default();
    options.weights = Some(folder.join("quaker-nodes.csv"));
    let error = formats::read_path(folder.join("quaker-edges.csv"), &options).unwrap_err();
    assert!(error.to_string().contains("birthdate, deathdate"), "{error}");

    options.weight_attribute = Some("birthdate".into());
    let graph = formats::read_path(folder.join("quaker-edges.csv"), &options).unwrap().graph;
    assert_eq!(graph.weight(graph.find("George Keith").unwrap()).to_string(), "1638");
}

/// Kruskal's algorithm.
fn forest_weight(graph: &Graph) -> BigRational {
    let ports = graph
        .vertices()
        .flat_map(|u| graph.neighbors(u).enumerate().map(move |(port, v)| (u, port, v)));
    let mut edges: Vec<_> = ports.map(|(u, port, v)| (graph.edge_weight(u, port), u, v)).collect();
    edges.sort();
    let mut trees: Vec<usize> = graph.vertices().collect();
    edges.retain(|&(_, u, v)| {
        let (from, to) = (trees[u], trees[v]);
        trees.iter_mut().filter(|tree| **tree == from).for_each(|tree| *tree = to);
        from != to
    });
    edges.into_iter().map(|edge| edge.0).sum()
}

#[test]
#[ignore = "needs ../shared/graphs"]
fn shared_files_have_their_edge_weights() {
    let folder = folder("../shared/graphs/edge-weighted");
    let rows = rows(&folder.join("manifest.tsv"));
    assert!(rows.len() > 3);
    for row in &rows {
        let mut options = ReadOptions::default();
        options.edge_weights = true;
        options.edge_weight_attribute =
            Some(row["attribute"].clone()).filter(|name| !name.is_empty());
        let graph = formats::read_path(folder.join(&row["file"]), &options).unwrap().graph;
        assert_eq!(graph.vertex_count().to_string(), row["vertices"], "{}", row["file"]);
        assert_eq!(graph.edge_count().to_string(), row["edges"], "{}", row["file"]);
        assert_eq!(forest_weight(&graph).to_string(), row["forest_weight"], "{}", row["file"]);
    }
}
