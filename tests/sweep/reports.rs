//! A sweep serves a program that it has never seen, and draws whatever it is given.

use congest::algorithms::{Algorithm, Epsilon, Parameters};
use congest::report::{Format, Sweep};
use congest::wire::Budget;
use congest::{
    About, Family, Fault, Findings, Generator, Graph, Identified, Inbox, Next, Node, Outbox,
    Program, RunError, Settings,
};
use quick_xml::events::Event;

const NAME: &str = "=</text><script>&\u{1b}\u{ffff}";

/// Sends a random number of bits once, and is judged wrong on a graph of five vertices.
struct Stranger;

struct Shout(u64);

impl Program for Stranger {
    type Knows = Identified;
    type Node = Shout;

    fn about(&self) -> About {
        About::new(NAME).with_parameter("seed", "<b>")
    }

    fn node(&self, me: Identified) -> Shout {
        Shout(1 + me.random().below(1000))
    }

    fn check(&self, graph: &Graph, _: &[Shout], _: u32) -> Result<Findings, String> {
        if graph.vertex_count() == 5 { Err("five is wrong".into()) } else { Ok(Findings::new()) }
    }
}

impl Node for Shout {
    fn step(&mut self, _: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        outbox.send_all("noise", |bits| (0..self.0).for_each(|_| bits.tag(true)));
        Ok(Next::Halt)
    }

    fn output(&self) -> impl serde::Serialize {
        self.0
    }
}

fn strangers(sizes: &[usize], seeds: u64) -> Sweep {
    let mut sweep = Sweep::new(Settings::default().with_budget(Budget::NONE));
    for (&n, seed) in sizes.iter().flat_map(|n| (0..seeds).map(move |seed| (n, seed))) {
        let generator = Generator::new(Family::Path, n).with_seed(seed);
        sweep.run(&generator, |_| Ok(Box::new(Stranger))).unwrap();
    }
    sweep
}

fn add(sweep: &mut Sweep, generator: &Generator, algorithm: &str, epsilon: Epsilon) {
    let mut parameters = Parameters::default();
    parameters.epsilon = epsilon;
    let algorithm: Algorithm = algorithm.parse().unwrap();
    sweep.run(generator, |graph| algorithm.program(graph, &parameters)).unwrap();
}

fn written(sweep: &Sweep, format: Format) -> String {
    let mut bytes = Vec::new();
    sweep.write(&mut bytes, format).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The plot's texts, once it is seen to be well-formed, made of shapes, and drawn on its page.
fn texts(sweep: &Sweep) -> Vec<String> {
    let svg = sweep.plot();
    assert!(!svg.contains(['\u{1b}', '\u{ffff}']));
    let mut reader = quick_xml::Reader::from_str(&svg);
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                let known =
                    ["svg", "title", "text", "rect", "line", "polyline", "polygon", "circle"];
                assert!(known.map(quick_xml::name::QName).contains(&tag.name()), "{tag:?}");
            }
            Event::Eof => break,
            _ => {}
        }
    }
    let quoted =
        |name: &'static str| svg.split(name).skip(1).map(|it| it.split('"').next().unwrap());
    let numbers = |text: &str| -> Vec<u32> {
        text.split([' ', ',']).filter(|it| !it.is_empty()).map(|it| it.parse().unwrap()).collect()
    };
    let page = numbers(quoted("viewBox=\"").next().unwrap());
    for points in quoted("points=\"").map(numbers) {
        assert!(points.chunks(2).all(|point| point[0] <= page[2] && point[1] <= page[3]));
    }
    let lines = svg.lines().filter(|line| !line.starts_with('<'));
    lines.map(|line| quick_xml::escape::unescape(line).unwrap().into()).collect()
}

fn titles(sweep: &Sweep) -> Vec<String> {
    texts(sweep).into_iter().filter(|text| text.starts_with('(')).collect()
}

#[test]
fn a_programs_words_stay_text() {
    let sweep = strangers(&[2, 3], 1);
    assert!(texts(&sweep).iter().any(|text| text.starts_with("=</text><script>&")));
    assert!(!written(&sweep, Format::Table).contains('\u{1b}'));
    assert!(written(&sweep, Format::Csv).contains(",'=</text>"));
    let rows: serde_json::Value = serde_json::from_str(&written(&sweep, Format::Json)).unwrap();
    assert_eq!(rows[0]["algorithm"], NAME);
    assert_eq!((&rows[0]["seed"], &rows[0]["seed_"]), (&0.into(), &"<b>".into()));
}

#[test]
fn the_seed_reaches_the_program() {
    let rows = written(&strangers(&[2], 2), Format::Json);
    let rows: serde_json::Value = serde_json::from_str(&rows).unwrap();
    assert_ne!(rows[0]["total_bits"], rows[1]["total_bits"]);
}

#[test]
fn a_wrong_result_fails_the_sweep() {
    assert_eq!(strangers(&[4, 6], 1).failure(), None);
    let sweep = strangers(&[4, 5, 6], 1);
    let failure = sweep.failure().unwrap();
    assert!(failure.starts_with("1 of 3 runs gave a wrong result"), "{failure}");
    assert!(failure.contains("generate path 5") && failure.ends_with("five is wrong"), "{failure}");
    assert!(
        written(&sweep, Format::Table).replace('\n', " ").contains("1 run gave a WRONG result")
    );
}

#[test]
fn an_impossible_graph_adds_no_row() {
    let mut sweep = Sweep::new(Settings::default());
    let result = sweep.run(&Generator::new(Family::Half, 3), |_| Ok(Box::new(Stranger)));
    assert!(matches!(result, Err(RunError::Refused(_))));
    assert_eq!(written(&sweep, Format::Json), "[]\n");
    assert_eq!(titles(&sweep), ["(a) Longest message"]);
}

#[test]
fn each_program_gets_its_measure_of_time() {
    let mut sweep = strangers(&[4, 8], 1);
    assert_eq!(titles(&sweep), ["(a) Longest message", "(b) Rounds"]);
    assert!(!texts(&sweep).iter().any(|text| text.contains("budget") || text.contains("bound")));
    add(&mut sweep, &Generator::new(Family::Path, 4), "vertex-cover", Epsilon::default());
    assert_eq!(titles(&sweep)[1..], ["(b) Iterations", "(c) Rounds"]);
}

#[test]
fn odd_sweeps_are_drawn_with_numbers_on_their_axes() {
    for (sizes, ticks) in [
        (vec![1], vec!["1"]),
        (vec![1, 2, 3], vec!["1", "2", "3"]),
        (vec![100, 101], vec!["100", "101"]),
        ((101..140).collect(), vec!["110", "120", "130"]),
        (vec![20, 21, 3000], vec!["50", "100", "1,000"]),
    ] {
        let mut sweep = Sweep::new(Settings::default());
        for &n in &sizes {
            add(&mut sweep, &Generator::new(Family::Star, n), "vertex-cover", Epsilon::default());
        }
        let texts = texts(&sweep);
        assert!(ticks.iter().all(|tick| texts.iter().any(|text| text == tick)), "{texts:?}");
    }
}

#[test]
fn the_legend_grows_with_the_series() {
    let mut sweep = Sweep::new(Settings::default());
    for (n, denominator) in [4, 400].into_iter().flat_map(|n| (2..22).map(move |d| (n, d))) {
        let epsilon = Epsilon::new(1, denominator).unwrap();
        add(&mut sweep, &Generator::new(Family::Star, n), "vertex-cover", epsilon);
    }
    let texts = texts(&sweep);
    assert_eq!(texts.iter().filter(|text| text.starts_with("vertex-cover, ε = 1/")).count(), 20);
}

#[test]
fn columns_give_way_to_keep_the_table_in_80() {
    let mut sweep = Sweep::new(Settings::default());
    for seed in [0, u64::MAX] {
        let generator = Generator::new(Family::Tree, 1000).with_seed(seed);
        add(&mut sweep, &generator, "vertex-cover", Epsilon::default());
    }
    let table = written(&sweep, Format::Table);
    assert!(table.lines().all(|line| line.chars().count() <= 80), "{table}");
    assert!(table.contains("least c") && !table.contains("edges"), "{table}");
}

#[test]
fn only_a_c_that_rises_faster_than_log_n_is_said_not_to_look_like_it() {
    let conclusion = |family, sizes: &[usize], algorithm| {
        let mut sweep = Sweep::new(Settings::default());
        for &n in sizes {
            add(&mut sweep, &Generator::new(family, n), algorithm, Epsilon::default());
        }
        written(&sweep, Format::Table).replace('\n', " ")
    };
    let rising = conclusion(Family::Half, &[128, 16, 64], "vertex-cover-local");
    assert!(rising.contains("does not look like O(log n)") && rising.contains("not proof"));
    assert!(!rising.contains("would hold"), "{rising}");
    let two = conclusion(Family::Half, &[16, 64], "vertex-cover-local");
    assert!(two.contains("Least c rises (10, 32); larger sizes"), "{two}");
    for (family, algorithm) in [(Family::Half, "vertex-cover"), (Family::Path, "leader")] {
        let steady = conclusion(family, &[4, 16, 64, 128], algorithm);
        assert!(steady.contains("would hold") && !steady.contains("not look"), "{steady}");
    }
}
