//! What a check says of each sort of wrong output, and of right ones that look odd.

use congest::checks::Check::{self, Coloring, Distances, Leader, Matching, Mis, Mst, VertexCover};
use congest::{Graph, Ids, Value};
use serde_json::{Value as Json, json};

use crate::{figures, graph, judge, with_setup};

/// The figures, or the cause and the marked vertices.
fn verdict(check: Check, graph: &Graph, outputs: &Json) -> String {
    match with_setup(graph, |setup| judge(check, setup, outputs.as_array().unwrap())) {
        Ok(findings) => format!("right: {}", figures(check, &findings)),
        Err(flaw) => {
            let marked: Vec<_> = flaw.vertices.iter().map(|&vertex| graph.label(vertex)).collect();
            format!("{} [{}]", flaw.cause, marked.join(" "))
        }
    }
}

#[track_caller]
fn assert_says(check: Check, words: &str, outputs: Json, expected: &str) {
    assert_eq!(verdict(check, &graph(words), &outputs), expected);
}

const PATH: &str = "a-b b-c";

#[test]
fn a_wrong_type_or_a_missing_output_names_the_vertex_and_the_right_type() {
    let cases = [
        (VertexCover, json!([false, true, false]), "true or false"),
        (Mis, json!([true, false, true]), "true or false"),
        (Matching, json!([null, 1, 0]), "its partner's port, or null"),
        (Coloring, json!([0, 1, 0]), "a natural number"),
        (Leader, json!([0, 0, 0]), "an id"),
        (Distances, json!([0, 1, 2]), "its distance from the root, or null"),
        (Mst, json!([[0], [0, 1], [0]]), "a list of ports"),
    ];
    assert_eq!(cases.len(), Check::ALL.len());
    let values =
        json!([true, 1, [0], "true", "1", "", -1, 1.0, 0.5, {"port": 0}, ["0"], [-1], [[0]]]);
    for (check, right, expected) in cases {
        assert!(verdict(check, &graph(PATH), &right).starts_with("right"), "{check}");
        let with_b = |output: &Json| json!([right[0], output, right[2]]);
        let own_type = [Json::is_boolean, Json::is_u64, Json::is_array].map(|is| is(&right[1]));
        for (place, value) in values.as_array().unwrap().iter().enumerate() {
            if own_type.get(place) != Some(&true) {
                let cause = format!("vertex b outputs {value}, but must output {expected} [b]");
                assert_says(check, PATH, with_b(value), &cause);
            }
        }
        let missing = match check {
            Matching => "vertex c names b as its partner, but b names no partner [c b]".into(),
            Distances => "vertex b has no output, but is at distance 1 from the root a [b]".into(),
            _ => format!("vertex b has no output, but must output {expected} [b]"),
        };
        assert_says(check, PATH, with_b(&Json::Null), &missing);
        assert!(!verdict(check, &graph(PATH), &json!([null, null, null])).starts_with("right"));
    }
}

#[test]
fn labels_and_outputs_stay_short_and_printable() {
    let graph = Graph::from_edges([("a \u{1b}[2J", "b")]).unwrap();
    let cause = |outputs: Json| {
        with_setup(&graph, |setup| judge(Mis, setup, outputs.as_array().unwrap()))
            .unwrap_err()
            .cause
    };
    assert_eq!(
        cause(json!([true, true])),
        r#"the neighbours "a \u001b[2J" and b are both in the set"#
    );
    let long = format!("\u{202e}{}", "é".repeat(10_000));
    let start = format!(r#""\u202e{}…"#, "é".repeat(33));
    assert_eq!(
        cause(json!([true, long])),
        format!("vertex b outputs {start}, but must output true or false")
    );
}

#[test]
fn vertex_cover() {
    let says = |words, outputs, expected| assert_says(VertexCover, words, outputs, expected);
    says(PATH, json!([true, false, false]), "the edge b – c has no end in the cover [b c]");
    says("a-b b-c a=1/2 b=3", json!([false, true, false]), "right: 1 3 3/2 2");
    says("a-b a=0", json!([true, true]), "right: 2 1 0 -");
    says("a", json!([false]), "right: 0 0 0 -");
}

#[test]
fn mis() {
    let says = |words, outputs, expected| assert_says(Mis, words, outputs, expected);
    says(PATH, json!([false, true, true]), "the neighbours b and c are both in the set [b c]");
    let not_maximal = "the set is not maximal: neither vertex c nor a neighbour is in it [c]";
    says(PATH, json!([true, false, false]), not_maximal);
    says("a-b c", json!([true, false, false]), not_maximal);
    says(PATH, json!([false, true, false]), "right: 1");
}

#[test]
fn matching() {
    let says = |words, outputs, expected| assert_says(Matching, words, outputs, expected);
    says(PATH, json!([1, 0, null]), "vertex a names port 1, but has 1 port, numbered from 0 [a]");
    says("a", json!([0]), "vertex a names port 0, but has 0 ports, numbered from 0 [a]");
    says(PATH, json!([0, 1, 0]), "vertex a names b as its partner, but b names c [a b c]");
    let not_maximal = "the matching is not maximal: neither end of c – d has a partner [c d]";
    says("a-b b-c c-d", json!([0, 0, null, null]), not_maximal);
    says("a-b b-c c-d", json!([null, 1, 0, null]), "right: 1");
    let huge = verdict(Matching, &graph(PATH), &json!([0, u64::MAX, null]));
    assert!(huge.starts_with("vertex b names port 18446744073709551615,"), "{huge}");
}

#[test]
fn coloring() {
    let says = |words, outputs, expected| assert_says(Coloring, words, outputs, expected);
    says(PATH, json!([0, 7, 7]), "the neighbours b and c both have colour 7 [b c]");
    let too_many = "4 colours are used, but Δ + 1 is 2: vertices a, b, d all differ [a b d]";
    says("a-b c-d e", json!([0, 1, 0, 2, 3]), too_many);
    says(PATH, json!([1000, u64::MAX, 5]), "right: 3");
}

#[test]
fn a_colour_may_have_more_than_64_bits() {
    struct Large;
    impl congest::Results for Large {
        fn halted(&self, _: usize) -> Option<u32> {
            None
        }
        fn output(&self, vertex: usize) -> Value {
            Value::json(&(u128::MAX - vertex as u128))
        }
    }
    let findings =
        with_setup(&graph(PATH), |s| congest::checks::Judge::judge(&Coloring, s, &Large));
    assert_eq!(figures(Coloring, &findings.unwrap()), "3");
}

#[test]
fn leader() {
    let says = |words, outputs, expected| assert_says(Leader, words, outputs, expected);
    says(
        PATH,
        json!([0, 0, 2]),
        "the neighbours b and c disagree: they output the ids 0 and 2 [b c]",
    );
    says(PATH, json!([3, 3, 3]), "vertex a outputs the id 3, which belongs to no vertex [a]");
    let foreign = "vertex c outputs the id 1, which belongs to b, in another component [c b]";
    says("a-b c-d", json!([1, 1, 1, 1]), foreign);
    says("a-b c-d e", json!([1, 1, 2, 2, 4]), "right: 3");
}

#[test]
fn a_leader_is_named_by_its_id_and_not_its_place() {
    let graph = graph("10-20 20-30").with_ids(Ids::Labels, 0).unwrap();
    assert_eq!(verdict(Leader, &graph, &json!([20, 20, 20])), "right: 1");
    let by_place = "vertex 10 outputs the id 0, which belongs to no vertex [10]";
    assert_eq!(verdict(Leader, &graph, &json!([0, 0, 0])), by_place);
}

#[test]
fn distances() {
    let says = |words, outputs, expected| assert_says(Distances, words, outputs, expected);
    says(PATH, json!([1, 2, 3]), "vertex a outputs 1, but is at distance 0 from the root a [a]");
    let nearest = "vertex c outputs 2, but is at distance 1 from the root a [c]";
    says("a-c c-b", json!([0, 3, 2]), nearest);
    let wraps = "vertex b outputs 4294967297, but is at distance 1 from the root a [b]";
    says(PATH, json!([0, (1_u64 << 32) + 1, 2]), wraps);
    let second = "vertex d has no output, but is at distance 1 from the root c [d]";
    says("a-b c-d", json!([0, 1, 0, null]), second);
    says("a-b c-d d-e", json!([0, 1, 0, 1, 2]), "right: 2");
}

#[test]
fn one_root_reaches_only_its_component() {
    with_setup(&graph("a-b c"), |setup| {
        let mut setup = setup.clone();
        setup.settings.root = Some(1);
        assert!(judge(Distances, &setup, &[json!(1), json!(0), Json::Null]).is_ok());
        let flaw = judge(Distances, &setup, &[json!(1), json!(0), json!(0)]).unwrap_err();
        let cause = "vertex c outputs 0, but has no path to the root, and so must output null";
        assert_eq!((&*flaw.cause, flaw.vertices), (cause, vec![2]));
    });
}

#[test]
fn mst() {
    let square = "a-b=1 b-c=5/2 c-d=1 a-d=2 d-e=0";
    let says = |outputs, expected| assert_says(Mst, square, outputs, expected);
    says(json!([[1, 0], [0], [1], [2, 0, 1], [0]]), "right: 4 4");
    says(
        json!([[2], [], [], [], []]),
        "vertex a names port 2, but has 2 ports, numbered from 0 [a]",
    );
    says(json!([[0, 0], [0], [], [], []]), "vertex a lists port 0 twice [a]");
    says(json!([[0], [], [], [], []]), "vertex a lists its edge to b, but b does not [a b]");
    says(json!([[], [0], [], [], []]), "vertex b lists its edge to a, but a does not [b a]");
    let cycle = "the edges form a cycle through c, b, a, d [c b a d]";
    says(json!([[0, 1], [0, 1], [0, 1], [0, 1, 2], [0]]), cycle);
    let split = "no path in the forest joins the neighbours d and e [d e]";
    says(json!([[0, 1], [0], [1], [0, 1], []]), split);
    let heavy = "the forest is not minimum: a – d, of weight 2, could replace b – c, of weight 5/2";
    says(json!([[0], [0, 1], [0, 1], [1, 2], [0]]), &format!("{heavy} [a b c d]"));
}

#[test]
fn a_forest_may_weigh_more_than_128_bits() {
    let words = format!("a-b={0} b-c={0} a-c={1}", u128::MAX, u128::MAX - 1);
    let right = "right: 2 680564733841876926926749214863536422909";
    assert_says(Mst, &words, json!([[0, 1], [0], [0]]), right);
    assert!(verdict(Mst, &graph(&words), &json!([[0], [0, 1], [1]])).contains("not minimum"));
}

#[test]
fn a_long_cycle_is_named_in_part_and_marked_whole() {
    let cycle = Graph::from_edges((0..100).map(|v| (v, (v + 1) % 100))).unwrap();
    let flaw = with_setup(&cycle, |s| judge(Mst, s, &vec![json!([0, 1]); 100])).unwrap_err();
    assert!(flaw.cause.ends_with("92, 91 and 92 others"), "{}", flaw.cause);
    assert_eq!(flaw.vertices.len(), 100);
}

#[test]
fn names_are_read_back() {
    assert!(Check::ALL.iter().all(|check| check.to_string().parse() == Ok(*check)));
    assert_eq!("colouring".parse(), Ok(Coloring));
    assert_eq!(
        "tree".parse::<Check>().unwrap_err().to_string(),
        "there is no check tree; the checks are vertex-cover, mis, matching, coloring, leader, \
         distances, mst"
    );
}
