//! Weights on edges, from every format that has them.

use congest::formats::{Hint, Loaded, ReadError};

use crate::{described, read_with, try_read};

fn weighted(file: &str) -> Result<Loaded, ReadError> {
    read_with(file, |options| options.edge_weights = true)
}

fn by_attribute(file: &str, name: &str) -> Result<Loaded, ReadError> {
    read_with(file, |options| options.edge_weight_attribute = Some(name.into()))
}

/// The path 1 – 2 – 3 with the weights 2.5 and 7, under a name that stands for `NAME`.
const NAMED: &[&str] = &[
    "1 2 {'color': 'red', 'NAME': 2.5}\n2 3 {'NAME': np.int64(7), 'note': 'a, b'}\n",
    "time,NAME,source,target\n9,2.5,1,2\n9,7,2,3\n",
    "from;to;NAME\n1;2;2,5\n2;3;7,000\n",
    "\"from\" \"to\" \"NAME\"\n\"1\" 1 2 2.5\n\"2\" 2 3 7\n",
    r#"<graphml><key id="k" for="edge" attr.name="NAME"><default>7</default></key><graph>
       <node id="1"/><node id="2"/><node id="3"/><edge source="2" target="3"/>
       <edge source="1" target="2"><data key="k">2.5</data></edge></graph></graphml>"#,
    "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]
     edge [ NAME 2.5 source 1 target 2 ] edge [ source 2 target 3 NAME 7 ] ]",
    "graph { edge [NAME=7]; 1 -- 2 [NAME=2.5]; 2 -- {3} }",
    r#"{"links": [{"source": 1, "target": 2, "NAME": 2.5},
                  {"data": {"source": 2, "target": 3, "NAME": "7"}}]}"#,
    r#"{"1": {"2": {"NAME": 2.5}}, "2": {"3": {"NAME": 7}}}"#,
    r#"{"source": [1, 2], "target": [2, 3], "NAME": [2.5, 7]}"#,
    "[(1, 2, {'NAME': 2.5}), (2, 3, {'NAME': 7})]",
    r#"<gexf><graph><attributes class="edge"><attribute id="0" title="NAME"><default>7</default>
       </attribute></attributes><edges><edge source="2" target="3"/><edge source="1" target="2">
       <attvalues><attvalue for="0" value="2.5"/></attvalues></edge></edges></graph></gexf>"#,
];

/// The same path in formats with one place for the weight.
const UNNAMED: &[&str] = &[
    "1 2 2.5\n2 3 7 1700000000\n",
    "1 -- 2 5/2\n2 -- 3 7\n",
    "p sp 3 3\na 1 2 9\na 2 1 2.5\na 2 3 7\n",
    "3 2 1\n2 2.5\n1 2.5 3 7\n2 7\n",
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 0.25D+01\n3 2 7\n3 3 -1\n",
    "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2.5\n0\n0\n7\n0\n",
    "*Vertices 3\n*Edges\n1 2 2.5 c Red\n2 3 7\n",
    "*Vertices 3\n*Matrix\n0 2.5 0\n0 0 7\n0 0 0\n",
    r#"{"edges": [[1, 2, 2.5], [2, 3, 7]]}"#,
    r#"{"1": {"2": 2.5}, "2": {"3": 7}}"#,
    "[(1, 2, 2.5), (2, 3, 7)]",
    "0 2.5 0\n2.5 0 7\n0 7 0\n",
    "3\n2\n1 2 2.5\n2 3 7\n",
    "1: 2(2.5)\n2: 1(2.5) 3(7)\n",
    "1\t2,2.5\n2\t1,2.5\t3,7\n",
    "1\n2\n3\n#\n1 2 2.5\n2 3 7\n",
    "SECTION Graph\nNodes 3\nE 1 2 2.5\nE 2 3 7\nEND\n",
    r#"<gexf><graph><edges><edge source="1" target="2" weight="2.5"/>
       <edge source="2" target="3" weight="7"/></edges></graph></gexf>"#,
];

#[test]
fn every_format_gives_them_on_request() {
    let named = NAMED.iter().map(|file| file.replace("NAME", "Weight"));
    for file in named.chain(UNNAMED.iter().map(ToString::to_string)) {
        let loaded = weighted(&file).unwrap_or_else(|error| panic!("{error}\n{file}"));
        assert_eq!(described(&loaded.graph), "1-2:5/2, 2-3:7", "{file}");
        assert_eq!(loaded.graph.edge_scale().to_string(), "2");
        assert!(!loaded.warnings.iter().any(|w| w.to_string().contains("ignored the weights")));
        assert_eq!(described(&try_read(&file).unwrap().graph), "1-2, 2-3", "{file}");
    }
}

#[test]
fn another_attribute_can_hold_them() {
    for file in NAMED.iter().map(|file| file.replace("NAME", "km")) {
        let loaded = by_attribute(&file, "KM").unwrap_or_else(|error| panic!("{error}\n{file}"));
        assert_eq!(described(&loaded.graph), "1-2:5/2, 2-3:7", "{file}");
        let error = by_attribute(&file, "miles").unwrap_err();
        assert!(error.to_string().contains("km"), "{error}");
        assert!(error.hints().eq([Hint::EdgeWeightAttribute]), "{error}");
    }
    for file in UNNAMED {
        assert!(by_attribute(file, "km").is_err(), "{file}");
    }
    assert_eq!(described(&by_attribute("1 2 9 4\n", "4").unwrap().graph), "1-2:4");
}

#[test]
fn a_missing_weight_is_one_and_is_counted() {
    for file in [
        "1 2\n2 3 7\n",
        "1 2 {}\n2 3 {'weight': 7}\n",
        "p edge 3 2\ne 1 2\ne 2 3 7\n",
        "graph { 1 -- 2 [weight=NaN]; 2 -- 3 [weight=7] }",
        r#"[{"source": 1, "target": 2, "weight": null}, {"source": 2, "target": 3, "weight": 7}]"#,
    ] {
        let loaded = weighted(file).unwrap();
        assert_eq!(described(&loaded.graph), "1-2:1, 2-3:7", "{file}");
        let warning = "gave weight 1 to 1 edge with no weight in the file";
        assert!(loaded.warnings.iter().any(|found| found.to_string() == warning), "{file}");
    }
}

#[test]
fn a_bad_weight_is_refused_only_when_weights_are_read() {
    let files = NAMED.iter().map(|file| file.replace("NAME", "weight"));
    for file in files.chain(UNNAMED.iter().map(ToString::to_string)) {
        let file = file.replace('7', "-7");
        let error = weighted(&file).unwrap_err();
        let causes = ["between 2 and 3 is negative", "between 3 and 2 is negative"];
        let is_named = causes.iter().any(|cause| error.to_string().contains(cause));
        assert!(is_named && error.line().is_some(), "{error}\n{file}");
        assert!(try_read(&file).is_ok(), "{file}");
    }
    assert!(weighted("a;b;1,234\n").unwrap_err().to_string().contains("ambiguous"));
    assert!(weighted("a b 1e30\nb c 1e-30\n").unwrap_err().to_string().contains("128 bits"));
}
