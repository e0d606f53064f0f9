//! Reading graph files: every format, with no option.

#[cfg(feature = "archives")]
mod archives;
mod building;
mod collisions;
mod corpus;
mod detection;
mod doubts;
mod edge_weights;
mod layouts;
mod limits;
mod manual;
mod messages;
mod mutations;
mod nested;
mod numbered;
mod round_trip;
mod saved;
mod tables;
mod writers;

use std::io::Write;

use congest::Graph;
use congest::formats::{self, Format, Loaded, ReadError, ReadOptions};
use flate2::Compression;
use flate2::write::GzEncoder;

/// Reads as from standard input, so that only the content tells the format.
fn try_read(content: impl AsRef<[u8]>) -> Result<Loaded, ReadError> {
    read_named("input", content)
}

fn read_named(name: &str, content: impl AsRef<[u8]>) -> Result<Loaded, ReadError> {
    formats::read(content.as_ref(), name, &ReadOptions::default())
}

fn read_with(
    content: impl AsRef<[u8]>,
    set: impl FnOnce(&mut ReadOptions),
) -> Result<Loaded, ReadError> {
    let mut options = ReadOptions::default();
    set(&mut options);
    formats::read(content.as_ref(), "input", &options)
}

fn read_with_weights(
    graph: &str,
    table: impl AsRef<[u8]>,
    mut options: ReadOptions,
) -> Result<Loaded, ReadError> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(table.as_ref()).unwrap();
    options.weights = Some(file.path().into());
    formats::read(graph.as_bytes(), "input", &options)
}

fn gzip(content: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::default());
    packer.write_all(content).unwrap();
    packer.finish().unwrap()
}

/// A whole graph in a line: its edges, its isolated vertices, then the weights that are not 1,
/// as in `a-b, b-c, d, b=5/2`. An edge with a weight is `a-b:3`.
fn described(graph: &Graph) -> String {
    let label = |vertex| graph.label(vertex).to_owned();
    let weight = |u, v| graph.edge_weight(u, graph.neighbors(u).position(|w| w == v).unwrap());
    let edges = graph.edges().map(|(u, v)| match graph.has_edge_weights() {
        true => format!("{}-{}:{}", label(u), label(v), weight(u, v)),
        false => format!("{}-{}", label(u), label(v)),
    });
    let isolated = graph.vertices().filter(|&v| graph.degree(v) == 0).map(label);
    let weights = graph.vertices().map(|v| format!("{}={}", label(v), graph.weight(v)));
    let parts = edges.chain(isolated).chain(weights.filter(|weight| !weight.ends_with("=1")));
    parts.collect::<Vec<_>>().join(", ")
}

/// Checks that each file gives the graph beside it.
#[track_caller]
fn assert_graphs(cases: &[(&str, &str)]) {
    for (file, expected) in cases {
        let loaded = try_read(file).unwrap_or_else(|error| panic!("{error}\nin\n{file}"));
        assert_eq!(described(&loaded.graph), *expected, "read as {}:\n{file}", loaded.format);
    }
}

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

/// The graph of a file, and its warnings.
fn with_warnings(file: &str) -> (String, String) {
    let loaded = try_read(file).unwrap();
    (described(&loaded.graph), loaded.warnings.iter().map(ToString::to_string).collect())
}
