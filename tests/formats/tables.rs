//! Edge lists, CSV and tables of weights.

use congest::formats::{self, Hint, ReadOptions};

use crate::{assert_graphs, described, read_with, read_with_weights, try_read, with_warnings};

#[test]
fn edge_lists() {
    assert_graphs(&[
        ("# note\nC# F# # more\n% note\n50% a#b", "50%-a#b, C#-F#"),
        ("a b\nc\n\n", "a-b, c"),
        ("1 2 7\n2 3 0.5\n", "1-2, 2-3"),
        ("a b {'weight': 2, 'color': 'red'}\nb c {}\n", "a-b, b-c"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1), (0, 1)-(1, 1)"),
        ("La Paz\tLima\nLima\troom #4\nSan José\n", "La Paz-Lima, Lima-room #4, San José"),
        ("\"La Paz\" Lima\nLima Quito\n", "La Paz-Lima, Lima-Quito"),
        ("% bip unweighted\n1 1\n2 1\n", "L1-R1, L2-R1"),
        ("% sym positive\n1 2\t5\t99\n2 3\t1\t98\n", "1-2, 2-3"),
        ("a -> b\nb -> c\n", "a-b, b-c"),
        ("1 → 2\n2 – 3\n", "1-2, 2-3"),
        ("2020-01 5\n2020-02 5\n", "5-2020-01, 5-2020-02"),
        ("(0, 1) 0\n(0, 1) 1\n(1, 2) 1\n", "0-(0, 1), 1-(0, 1), 1-(1, 2)"),
        ("01 1\n1 A\nA a\n", "01-1, 1-A, A-a"),
        ("Zoe\u{308} b\nZoë c\n", "Zoë-b, Zoë-c"),
        ("source target\n1 2\n", "1-2"),
        ("// exported\n1 2\n", "1-2"),
    ]);
}

#[test]
fn numbers_of_every_length_are_read_by_their_digits() {
    let numbers = (1..=21).map(|length| "987654321012345678909"[..length].to_owned());
    let numbers: Vec<String> = numbers.collect();
    let pairs = || numbers.windows(2);
    let file: String = pairs().map(|pair| pair.join(" ") + "\n").collect();
    let edges: Vec<String> = pairs().map(|pair| pair.join("-")).collect();
    assert_graphs(&[(&format!("0 0\n{file}"), &(edges.join(", ") + ", 0"))]);
}

/// Lines of plain numbers take a faster way through the reader, and a leading space bars it.
#[test]
fn plain_lines_mean_what_other_lines_do() {
    let data = ["", " 1.5", " -3 1e9", " ", " 0 #", " {}"].iter().cycle();
    let lines: Vec<_> = (0..60).zip(data).map(|(v, data)| format!("{v} {}{data}", v * v)).collect();
    for separator in [" ", "\t", ";"] {
        let [plain, indented] = ["\n", "\n "].map(|end| {
            let lines: Vec<_> = lines.iter().map(|line| line.replace(' ', separator)).collect();
            try_read(lines.join(end)).unwrap()
        });
        assert_eq!(plain.graph.edge_count(), 58);
        assert_eq!((plain.graph, plain.warnings), (indented.graph, indented.warnings));
    }
}

#[test]
fn headers() {
    assert_graphs(&[
        ("u,v\n1,2\n", "1-2"),
        ("u,v\nv,w\n", "u-v, v-w"),
        ("left,right\n1,2\n", "1-2"),
        ("Lima,Quito\nCusco,Arica\n", "Arica-Cusco, Lima-Quito"),
        ("v1,v2\nv3,v4\n", "v1-v2, v3-v4"),
        ("source,target\ntarget,sink\n", "sink-target, source-target"),
        ("Id,Type,Target,Source\n7,Directed,a,b\n", "a-b"),
        ("FromNodeId\tToNodeId\na\tb\n", "a-b"),
        (",source,target\n0,a,b\n1,b,c\n", "a-b, b-c"),
        ("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a-b, b-c"),
        ("Details,,Values\nsource,target,weight\na,b,1\n", "a-b"),
        ("Project,Ferries\nSource,Target\na,b\n", "a-b"),
        ("source,target\na,b\nsource,target\nb,c\n", "a-b, b-c"),
        ("person1,person2\na,b\n", "a-b"),
        ("| from | to |\n|---|:--|\n| a | b |\n", "a-b"),
        ("```csv\nfrom,to\na,b\n```\n", "a-b"),
    ]);
}

#[test]
fn quotes_and_separators() {
    assert_graphs(&[
        ("\"Doe, J.\",\" a \"\"b\"\"\"\n", " a \"b\"-Doe, J."),
        ("Doe, J.;Roe, K.\nRoe, K.;Poe, E.\n", "Doe, J.-Roe, K., Poe, E.-Roe, K."),
        ("a|b\nb|c\n", "a-b, b-c"),
        ("sep=:\na:b\n", "a-b"),
        ("\"two\nlines\",b\nb,c\n", "b-c, b-two\nlines"),
        ("from,to\n#rust,#go\n# a note, with a comma\n#go,#c\n", "#c-#go, #go-#rust"),
        ("from,to\na,b\nc,\n", "a-b, c"),
    ]);
}

#[test]
fn the_header_options_settle_the_first_row() {
    let read = |file: &str, header| {
        let mut options = ReadOptions::default();
        options.header = Some(header);
        let loaded = formats::read(file.as_bytes(), "input", &options).unwrap();
        assert_eq!(loaded.warnings, []);
        described(&loaded.graph)
    };
    assert_eq!(read("Lima,Quito\nCusco,Arica\n", true), "Arica-Cusco");
    assert_eq!(read("source,target\n1,2\n", false), "1-2, source-target");
    assert_eq!(read("3 2\n1 2\n2 3\n", true), "1-2, 2-3");
}

#[test]
fn tables_of_weights() {
    for (table, expected) in [
        ("a 2\nb 7/3\n", "a-b, a=2, b=7/3"),
        ("a 2,5\nb 1e3\n", "a-b, a=5/2, b=1000"),
        ("a;1,234\nb;0,5\n", "a-b, a=617/500, b=1/2"),
        ("a,\"1,234.5\"\nb,\"2,000\"\n", "a-b, a=2469/2, b=2000"),
        ("a\t1 234\nb\t0\n", "a-b, a=1234, b=0"),
        ("Id,Label,Weight\n1,a,4\n2,b,5\n", "a-b, a=4, b=5"),
        ("town,cost\na,4\nc,5\n", "a-b, c, a=4, c=5"),
        ("a,2\na,2.0\nb,\n", "a-b, a=2"),
    ] {
        let loaded = read_with_weights("a b\n", table, ReadOptions::default()).unwrap();
        assert_eq!(described(&loaded.graph), expected, "{table}");
    }
}

#[test]
fn a_table_replaces_the_weights_of_the_graph_file() {
    let file = "p edge 2 1\nn 1 9\nn 2 -4\ne 1 2\n";
    let loaded = read_with_weights(file, "2 5\n", ReadOptions::default()).unwrap();
    assert_eq!(described(&loaded.graph), "1-2, 2=5");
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
