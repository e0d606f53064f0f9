//! The wording of errors and warnings.

use std::fmt::Write;

use congest::formats::{self, Loaded, ReadError, ReadOptions};

use crate::{described, gzip, read_named, read_with_weights, try_read};

fn outcome(result: Result<Loaded, ReadError>) -> String {
    match result {
        Ok(loaded) => {
            loaded.warnings.iter().fold(
                format!("{}: {}", loaded.format, described(&loaded.graph)),
                |text, warning| format!("{text}\nwarning: {warning}"),
            )
        }
        // The name of a temporary table varies.
        Err(error) if error.file().len() > 12 => {
            format!("error: {}", error.to_string().replace(error.file(), "weights"))
        }
        Err(error) => format!("error: {error}"),
    }
}

fn snapshot(name: &str, cases: impl IntoIterator<Item = (String, String)>) {
    let mut text = String::new();
    for (file, outcome) in cases {
        writeln!(
            text,
            "> {}\n{outcome}\n",
            file.replace('\n', "⏎").escape_debug().to_string().replace("\\\"", "\"")
        )
        .unwrap();
    }
    insta::with_settings!({
        snapshot_path => "../../snapshots/formats",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, text) });
}

/// A file may start with its name and `: `.
fn snapshot_files(name: &str, files: &[&str]) {
    let read = |file: &str| match file.split_once(": ").filter(|_| file.starts_with("g.")) {
        Some((name, content)) => read_named(name, content),
        None => try_read(file),
    };
    snapshot(name, files.iter().map(|&file| (file.to_owned(), outcome(read(file)))));
}

#[test]
fn what_is_no_graph() {
    snapshot_files(
        "no_graph",
        &[
            " \n",
            "# only a comment\n",
            "source,target\n",
            "<!DOCTYPE html>\n<html><body>Sign in</body></html>",
            "<?xml version=\"1.0\"?><gexf/>",
            "PK\x03\x04",
            "GIF89a",
            "version https://git-lfs.github.com/spec/v1\n",
            "404: Not Found",
            "congest transcript 1\nalgorithm vertex-cover\n",
            "{\"message\": \"Not Found\"}",
            "p cnf 2 1\n1 -2 0\n",
            "0,1,1,0\n1,0,0,1\n1,1,0,0\n",
            "Id,Label\n1,a\n",
            "name: park\ncode: PK\n",
            "```dot\ngraph {\na -- b\n}\n```\n",
            "a pp b 0.9\nb pp c 0.5\n",
            "a b c\na c d\nb d a\n",
            "NODES\n1\n2\nEDGES\n1 2\n",
            "[(1, 2), (2,",
            "0 0 1 2 3\n1 2 2 3 0\n",
        ],
    );
}

#[test]
fn faults_in_files_of_lines() {
    snapshot_files(
        "faults_in_lines",
        &[
            "a,b\n\"c,d\ne,f\n",
            "a b\nc\0 d\n",
            "e 1 2\ne 2 3\n",
            "My graph\np edge 2 1\ne 1 2\n",
            "p edge 2 1\ne 1 3\n",
            "p edge 2 1\ne 0 1\n",
            "p edge 2 1\ne 1\n",
            "p edge 2 1\nx1 \x1b[2J\n",
            "p edge 2 1\nn 1 -3\n",
            "p edge 2 1\nv 1 heavy\n",
            "p edge 2 1\nn 1 2\nn 1 3\n",
            "p edge 4000000000 1\n",
            "g.graph: 3 2\n2\n1 3\n",
            "g.graph: 3 1\n3\n1\n",
            "g.graph: 2 1\n2\n\n1\n",
            "g.graph: 2 1 12\n2\n1\n",
            "g.graph: 2 1 1\n2\n1\n",
            "%%MatrixMarket matrix coordinate pattern general\n3 4 1\n1 2\n",
            "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 x\n",
            "%%MatrixMarket matrix array real general\n2 2\n0\n1\n",
            "g.g6: DQ\n",
            ">>graph6<<DQcc\n",
            "SECTION Graph\nNodes 2\nE 1 3\nEND\n",
            "SECTION Graph\nNodes 2\nE 1 2\n",
            "g.matrix: 0 1 1\n1 0 -\n1 *\n",
            "3\n1 -2 3\n0 1 1\n1 0 0\n1 0 0\n",
            "*Edges\n1 2\n",
            "*Vertices 2\n1 \"a\n",
            "*Vertices 2\n1 a\n1 b\n",
            "*Vertices 2\n*Edges\n1 3\n",
            "*Vertices 2\n*Vector weight\n*Vertices 2\n5\n",
        ],
    );
}

#[test]
fn faults_in_nested_files() {
    snapshot_files(
        "faults_in_nesting",
        &[
            "<graphml>\n<graph>\n<node id=\"a\">\n</graph>",
            "<graphml><graph>\n<node id=\"a\"/>",
            "<graphml><graph>\n<edge source=\"a\"/>",
            "<graphml><graph><node id=\"a\">\n<data key=\"weight\">INF</data>",
            "<graphml><graph><node id=\"a\"/></graph>\n<key id=\"weight\"/>",
            "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]",
            "graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]",
            "graph [\nnode [ id 1\nweight -2\nlabel \"a\" ]\n]",
            "graph [\nnode [ id 1 label \"a ]\n]",
            "graph [\nnode [ id 1 ]",
            "graph {\na -- ;\n}",
            "graph {\nSan-José -- b\n}",
            "graph {\na -- node\n}",
            "graph {\nnode [weight=x]\na\n}",
            "digraph my-graph {\na -> b\n}",
            "graph {\na -- b",
            "{\"nodes\": [\n{\"id\": \"a\"},\n]}",
            "{\"nodes\": [{\"id\": \"a\"}], \"links\": [\n{\"source\": \"a\", \"target\": \"b\"}]}",
            "{\"nodes\": [{}, {}], \"links\": [\n{\"source\": 1, \"target\": 2}]}",
            "{\"links\": [\n{\n\"source\": 1\n}]}",
            "{\"links\": [], \"nodes\": [\n{\"id\": \"a\", \"weight\": NaN}]}",
            "{\"a\": [\"b\"],\n\"b\": [[\"a\"]]}",
            "{\"from\": [1, 2], \"to\": [3]}",
            "[(1, 2),\n(3,)]",
            "<gexf><graph><nodes>\n<node label=\"a\"/>",
        ],
    );
}

#[test]
fn what_is_dropped_or_guessed() {
    snapshot_files(
        "warnings",
        &[
            "# Directed graph\n1 2 5\n2 1 5\n3 3 1\n",
            "Lima,Quito\nCusco,Arica\n",
            "left right\n1 2\n",
            "Ferries\nfrom,to,km\na,b,5\nTotal,,5\n",
            "Ferries\n1,2\n",
            "4 4\n1 2\n2 3\n3 4\n1 3\n",
            "4 3\n1 2\n2 3\n3 1\n",
            "0 1 2\n0 0 0\n0 0 0\n",
            "row,A,B\n1,7,8\n2,8,9\n",
            "from,to\na,b\n# a,c\n# of shops,a\n",
            "a\nb\n",
            "p edge 3 5\nn 1 2\ne 1 2\n",
            "3 3\n2 3\n1 3\n1 2\n",
            "4 3 10\n3 2\n4 1 3\n",
            "2 1 111 2\n9 5 8 2 7\n9 6 8 1 7\n",
            "3 3 2\n1 2\n2 3\n",
            "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 2 0\n2 1 4\n",
            "A_\nBw\nBW\n",
            "*Vertices 2\n1 a\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n1\n1\n",
            "<graphml><graph><node id=\"a\"/><node id=\"a\"/><edge source=\"a\" target=\"b\"/>\
             <hyperedge/><locator/></graph><graph/></graphml>",
            "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] ]",
            "digraph { a -> b [weight=2] }",
            "{\"nodes\": [{\"id\": 1}, {\"id\": 2}], \"links\": [{\"source\": 0, \"target\": 1}]}",
            "{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"a\"}], \"links\": []}",
        ],
    );
}

#[test]
fn tables_of_weights() {
    let tables = [
        "a,2\nc,3\n",
        "a;1,234\nb;2\n",
        "a,1,5\n",
        "a,2\nb,3\na,4\n",
        "a,2\nb,n/a\n",
        "id,age,size\na,1,2\n",
        "a\nb\n",
    ];
    let read = |table| outcome(read_with_weights("a b\n", table, ReadOptions::default()));
    snapshot("weights", tables.map(|table| (table.to_owned(), read(table))));
}

#[test]
fn faults_of_bytes_and_options() {
    let mut options = ReadOptions::default();
    options.weight_attribute = Some("cost".into());
    let cases = [
        ("Windows-1252", try_read(b"Zo\xeb b\n")),
        ("two encodings", try_read(b"Zo\xc3\xab b\nZo\xeb c\n")),
        ("cut gzip", try_read(&gzip(b"a b\nb c\n")[..15])),
        ("no file", formats::read_path("missing.txt", &options)),
        ("no such attribute", formats::read(&b"graph { a [size=2] }"[..], "input", &options)),
    ];
    snapshot("bytes_and_options", cases.map(|(case, result)| (case.into(), outcome(result))));
}
