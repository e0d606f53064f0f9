//! GraphML, GEXF, GML, DOT and JSON.

use congest::formats::{self, ReadOptions};

use crate::{assert_graphs, described};

#[test]
fn graphml() {
    let weight = r#"<key id="w" for="node" attr.name="Weight"><default>2</default></key>"#;
    let cases = [
        // A key is found by its id.
        (
            r#"<key id="weight" for="node" attr.name="age"/><key id="d" attr.name="weight"/>"#,
            r#"<node id="a"><data key="weight">9</data><data key="d"> 1e-1 </data></node>"#,
            "a, a=1/10",
        ),
        (
            r#"<key id="weight" for="edge" attr.name="weight"><default>9</default></key>"#,
            r#"<node id="a"><data key="weight">9</data></node>"#,
            "a",
        ),
        (
            &format!(r#"{weight}<key id="w" for="edge" attr.name="weight"/>"#),
            r#"<edge source="a" target="b&amp;&#99;"><data key="w">9</data></edge>
               <node id="a"><data key="w"><![CDATA[3]]>&#46;5</data></node><node id="b&amp;c"/>"#,
            "a-b&c, a=7/2, b&c=2",
        ),
        (
            weight,
            r#"<node id="g"><graph><node id="g::a"><data key="w">5</data></node></graph></node>
               <edge source="g" target="g::a" sourceport="north"/>"#,
            "g-g::a, g=2, g::a=5",
        ),
        ("", r#"<node id="a"><data key="x"><graph><node id="b"/></graph></data></node>"#, "a"),
        ("", r#"<node id="a"/><!-- <node id="b"/> --></graph><graph><node id="c"/>"#, "a"),
        ("", r#"<node id='a'><data key='weight'>4</data></node><node id='a'/>"#, "a, a=4"),
    ];
    for (keys, body, expected) in cases {
        assert_graphs(&[(&format!("<graphml>{keys}<graph>{body}</graph></graphml>"), expected)]);
    }
    assert_graphs(&[(
        r#"<!DOCTYPE g:graphml SYSTEM "graphml.dtd">
           <g:graphml xmlns:g="g"><g:graph><g:node id="a"/></g:graph></g:graphml>"#,
        "a",
    )]);
}

#[test]
fn gml() {
    let edge = "edge [ source 1 target 2 weight 9 ]";
    let cases = [
        (r#"node [ id 2 label "1" ] node [ id 1 label "A &amp; &#233;" ]"#, "1-A & é"),
        (r#"node [ id 1 label "a" ] node [ id 2 label "a" ]"#, "1-2"),
        (r#"node [ id 1 label "a" ] node [ id 02 ]"#, "1-2"),
        ("node[id 1 weight 1e-05]NODE[ID 2 Weight \"7/3\"]", "1-2, 1=1/100000, 2=7/3"),
        ("node [ graphics [ id 9 weight 4 x [ ] ] id 1 ]\n# ]\nnode [ id 2 x -INF ]", "1-2"),
        (r#"node [ id 1 label "] # C:\" ] node [ id 2 label "a \"b\" c" ]"#, r#"] # C:\-a "b" c"#),
        ("node\u{a0}[\u{a0}id\u{a0}1 ] node [ id 2 ]", "1-2"),
    ];
    for (nodes, expected) in cases {
        assert_graphs(&[(&format!("Creator \"x\"\ngraph\n[ {edge} {nodes} ]"), expected)]);
    }
    assert_graphs(&[("graph [ node [ id A ] ] graph [ node [ id B ] ]", "A")]);
}

#[test]
fn dot_statements() {
    assert_graphs(&[
        ("strict DiGraph \"g\" { a -> b -> c; d }", "a-b, b-c, d"),
        ("graph{a--b[weight=5];c[weight=2][x=y,z=1;]}", "a-b, c, c=2"),
        ("graph { a -- {b c} -- d }", "a-b, a-c, b-d, c-d"),
        ("graph { a, b -- c }", "a-c, b-c"),
        ("graph { a:p:n -- b:\"q\" }", "a-b"),
        ("graph { subgraph s { a { b } } subgraph s { c } -- d }", "a-d, b-d, c-d"),
        ("graph { rankdir=LR; graph [weight=3]; edge [weight=4]; a -- {} }", "a"),
        ("# 1\n/* a -- b **/ graph { // c\nd -- e # f\n} graph { g }", "d-e"),
    ]);
}

#[test]
fn dot_ids() {
    assert_graphs(&[
        (r#"graph { "a" -- a; "b \"c\"" -- "node" }"#, r#"b "c"-node, a"#),
        ("graph { \"a\" + /* */ \"b\\\nc\" -- \"//\\\\\" }", r"//\\-abc"),
        ("graph { <<b>x</b>> -- é [label=<a \" b>] }", "<b>x</b>-é"),
        ("graph { -1.5--.5; 2b [weight=1e-2] }", "-1.5-.5, 2b, 2b=1/100"),
        ("graph {\u{a0}a\u{a0}--\u{a0}b }", "a-b"),
    ]);
}

#[test]
fn a_dot_default_holds_for_nodes_that_are_first_named_in_its_scope() {
    assert_graphs(&[
        ("graph { a; node [weight=2]; a -- b }", "a-b, b=2"),
        ("graph { node [weight=2] { a; node [weight=3] b } c }", "a, b, c, a=2, b=3, c=2"),
        ("graph { subgraph s { node [weight=2] } a subgraph s { b } }", "a, b, b=2"),
        ("graph { node [weight=2] node [x=y] a b [weight=3] b [weight=4] }", "a, b, a=2, b=4"),
        ("graph { node [weight=2] a [weight=\"\"] { node [weight=\"\"] b } }", "a, b"),
    ]);
}

#[test]
fn json_ends_and_names() {
    let cases = [
        (r#"{"id": 1}, {"id": 2}, {"id": 0}"#, "0-1, 2"),
        (r#"{"id": 5}, {"id": 1}, {"id": 7}"#, "1-5, 7"),
        (r#"{"name": "a"}, {"id": "b", "name": "x"}, {}"#, "a-b, 2"),
        (r#"{"name": "1"}, {"name": "7"}, {"name": "0"}"#, "1-7, 0"),
        (r#"{"name": "a"}, {"name": "b"}, {"name": "a"}"#, "0-1, 2"),
        (r#""a", "b""#, "a-b"),
        (r#"{"x": NaN, "weight": null}, {"x": -Infinity, "Weight": "7/3"}"#, "0-1, 1=7/3"),
        (r#"{"weight": 9007199254740993}, {"weight": 0.1}"#, "0-1, 0=9007199254740993, 1=1/10"),
    ];
    for (nodes, expected) in cases {
        let file = format!(r#"{{"edges": [{{"source": 0, "target": 1}}], "nodes": [{nodes}]}}"#);
        assert_graphs(&[(&file, expected)]);
    }
}

#[test]
fn json_of_other_programs() {
    let link = r#"{"source": "a", "target": "\u0062"}"#;
    let data = r#"{"data": {"id": "a", "weight": 2}}, {"data": {"id": "b"}}"#;
    let files = [
        format!(r#"{{"elements": {{"nodes": [{data}], "edges": [{{"data": {link}}}]}}}}"#),
        format!(r#"{{"elements": [{data}, {{"data": {link}}}]}}"#),
        format!(r#"{{"graph": [["name", "g"]], "nodes": [{data}], "links": [["a", "b"]]}}"#),
        format!(
            r#"{{"graph": {{"nodes": 2}}, "nodes": [{data}], "edges": [{{"from": "a", "to": "b"}}]}}"#
        ),
        format!(
            r#"{{"nodes": [{data}], "links": [{{"source": {{"id": "a"}}, "target": {{"id": "b"}}}}]}}"#
        ),
        format!(
            r#"{{"nodes": [{{"name": "a", "weight": 2}}, {{"name": "b"}}], "links": [{link}]}}"#
        ),
        format!(
            r#"{{"nodes": [{{"key": "a", "attributes": {{"weight": 2}}}}, {{"key": "b"}}],
                "edges": [{link}]}}"#
        ),
        format!(
            r#"{{"graphs": [{{"nodes": {{"a": {{"metadata": {{"weight": 2}}}}, "b": {{}}}},
                "edges": [{link}]}}, {{}}]}}"#
        ),
    ];
    for file in files {
        assert_graphs(&[(&file, "a-b, a=2")]);
    }
    assert_graphs(&[
        (&format!("[{link}]"), "a-b"),
        ("[[1, 2], [2, 3]]", "1-2, 2-3"),
        (r#"{"links": [{"source": [0, 0], "target": [0, 1]}]}"#, "(0, 0)-(0, 1)"),
    ]);
}

#[test]
fn another_attribute_can_be_the_weight() {
    let mut options = ReadOptions::default();
    options.weight_attribute = Some("Cost".into());
    for file in [
        r#"<graphml><key id="k" attr.name="cost"/><graph><node id="a">
           <data key="k">3</data><data key="weight">9</data></node></graph></graphml>"#,
        "graph [ node [ id a cost 3 weight 9 ] ]",
        "graph { a [cost=3 weight=9] }",
        r#"{"nodes": [{"id": "a", "cost": 3, "weight": 9}], "links": []}"#,
        "*Vertices 1\n1 a cost 3 weight 9\n",
    ] {
        let loaded = formats::read(file.as_bytes(), "input", &options).unwrap();
        assert_eq!(described(&loaded.graph), "a, a=3", "{file}");
    }
}

#[test]
fn gexf() {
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
    ]);
}
