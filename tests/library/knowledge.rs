//! Format 2, which holds what the vertices are told.

use congest::algorithms::{Algorithm, Parameters};
use congest::report::{self, Format};
use congest::transcript::{self, Recorder, Transcript};
use congest::wire::Code;
use congest::{
    About, EdgeWeights, Fault, Graph, GraphBuilder, Identified, Ids, Inbox, Input, IsRoot,
    MaxDegree, Next, Node, Outbox, Port, Program, Round, Settings, Value,
};
use serde_json::json;

use crate::forgeries::edited;
use crate::scripted::{cover_transcript, worked_example};
use crate::snapshots::assert;

/// This file is never to be written again: every release must open it as it is.
pub(crate) const STORED: &str = include_str!("version-2.txt");

/// Each vertex sends all that it is told. It wrote [`STORED`], so it must not change either.
pub(crate) struct Teller;

type Told = (Identified, Option<MaxDegree>, Option<IsRoot>, Option<Input>, Option<EdgeWeights>);

pub(crate) struct Telling(Told);

impl Program for Teller {
    type Knows = Told;
    type Node = Telling;

    fn about(&self) -> About {
        About::new("teller")
    }

    fn node(&self, told: Told) -> Telling {
        Telling(told)
    }
}

impl Node for Telling {
    fn step(&mut self, _: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let (me, max_degree, is_root, input, weights) = &self.0;
        for port in 0..me.degree {
            outbox.send(Port::new(port), "told", |bits| {
                bits.number("id", Code::Gamma, me.id);
                bits.number("delta", Code::Gamma, max_degree.map_or(0, |it| it.0));
                bits.number("root", Code::Gamma, is_root.map_or(0, |it| 1 + u8::from(it.0)));
                let length = input.as_ref().map_or(0, |it| it.0.to_string().len());
                bits.number("input", Code::Gamma, length);
                bits.number("weight", Code::Gamma, weights.as_ref().map_or(0, |it| it.0[port]));
            });
        }
        Ok(Next::Halt)
    }

    fn output(&self) -> impl serde::Serialize {
        let (me, .., input, _) = &self.0;
        (me.id_bound, me.random().below(100), input.as_ref().map(|it| it.0.clone()))
    }
}

type Change = fn(&mut Graph, &mut Settings);

fn weighted(middle: &str) -> Graph {
    let mut builder = GraphBuilder::new();
    for (u, v, weight) in [("a", "b", "1"), ("b", "c", middle), ("c", "d", "1")] {
        builder.weighted_edge(u, v, weight).unwrap();
    }
    builder.weight("a", 6).unwrap().weight("d", 2).unwrap();
    builder.build().unwrap()
}

fn give_ids(graph: &mut Graph, ids: &str, seed: u64) {
    *graph = graph.clone().with_ids(ids.parse().unwrap(), seed).unwrap();
}

fn give_inputs(settings: &mut Settings, second: Value) {
    settings.inputs = Some([Value::NULL, second, Value::NULL, Value::NULL].into());
}

/// The teller's run on the worked example, after a change.
fn run(change: impl FnOnce(&mut Graph, &mut Settings)) -> String {
    let (mut graph, mut settings) = (worked_example(), Settings::default());
    settings.budget = "99".parse().unwrap();
    change(&mut graph, &mut settings);
    transcript::of(&graph, &Teller, &settings).unwrap()
}

/// Each new fact alone, and the line that tells of it.
const FACTS: [(Change, &str); 8] = [
    (|graph, _| give_ids(graph, "shuffled", 1), "ids shuffled seed=1 bound=4"),
    (|graph, _| give_ids(graph, "n^3", 2), "ids n^3 seed=2 bound=64"),
    (|_, settings| settings.knows_max_degree = true, "knows max-degree"),
    (|_, settings| settings.knows_root = true, "knows root"),
    (|_, it| (it.knows_root, it.root) = (true, Some(2)), "knows root vertex=c"),
    (|_, settings| give_inputs(settings, "x".into()), "inputs"),
    (|graph, _| *graph = weighted("5/2"), "edge-weights"),
    (|_, settings| settings.budget = "9log^2n+8".parse().unwrap(), "budget 9log^2n+8 bits=44"),
];

fn read(text: &str) -> Transcript<'_> {
    Transcript::read(text.as_bytes(), "run.txt").unwrap()
}

fn replay(text: impl AsRef<[u8]>) -> Result<transcript::Verdict, transcript::TranscriptError> {
    Transcript::read(text.as_ref(), "run.txt")?.with_program(&Teller).verify(&mut [])
}

/// The run of [`STORED`], which uses every line of the format.
fn everything() -> String {
    let mut builder = GraphBuilder::new();
    let edges =
        [("2", "10", "3/2"), ("2", "New York", "0"), ("10", "New York", "7"), ("10", "z", "1/3")];
    for (u, v, weight) in edges {
        builder.weighted_edge(u, v, weight).unwrap();
    }
    builder.weight("2", "2.5").unwrap().vertex("lone").unwrap();
    let graph = builder.build().unwrap().with_ids(Ids::Power(3), 7).unwrap().with_shuffled_ports(1);
    let mut settings = Settings::default().with_budget("3log^2n+8".parse().unwrap());
    (settings.on_overflow, settings.seed) = ("record".parse().unwrap(), 5);
    (settings.max_rounds, settings.starts) = (50, [(1, Round::new(2).unwrap())].into());
    (settings.knows_max_degree, settings.knows_root) = (true, true);
    settings.root = graph.find("New York");
    let inputs =
        [json!(7), json!("two words\n"), json!({"at": [-1.5, true]}), json!(null), json!("7")];
    settings.inputs = Some(inputs.iter().map(Value::json).collect());
    transcript::of(&graph, &Teller, &settings).unwrap()
}

#[test]
fn a_stored_version_2_transcript_opens_whole_and_is_written_again() {
    assert_eq!(everything(), STORED);
    let (mut replayed, mut played) = (Vec::new(), Vec::new());
    let verdict =
        read(STORED).with_program(&Teller).verify(&mut [&mut Recorder::new(&mut replayed)]);
    let outcome = read(STORED).play(&mut [&mut Recorder::new(&mut played)]).unwrap();
    assert_eq!(verdict.unwrap().outcome.totals, outcome.totals);
    assert!(replayed == STORED.as_bytes() && played == replayed);
}

#[test]
fn format_2_is_written_only_for_a_run_that_uses_a_new_fact() {
    let plain = run(|_, _| {});
    assert!(plain.starts_with("congest transcript 1\n"));
    assert_eq!(run(|_, settings| settings.root = Some(1)), plain);
    for (change, line) in FACTS {
        let text = run(change);
        assert!(text.starts_with("congest transcript 2\n"), "{text}");
        assert!(text.lines().any(|other| other == line), "{text}");
        assert!(replay(&text).unwrap().replayed && read(&text).play(&mut []).is_ok());
    }
}

#[test]
fn an_anonymous_program_ignores_ids_and_stays_in_format_1() {
    let with_ids = worked_example().with_ids(Ids::Shuffled, 1).unwrap();
    let [plain, told] =
        [worked_example(), with_ids].map(|it| cover_transcript(&it, "1", &Settings::default()));
    assert_eq!(plain, told);
}

#[test]
fn a_built_in_algorithm_is_replayed_with_ids_from_labels() {
    let graph = Graph::from_edges([(90, 7), (7, 12)]).unwrap().with_ids(Ids::Labels, 0).unwrap();
    let leader = "leader".parse::<Algorithm>().unwrap().program(&graph, &Parameters::default());
    let text = transcript::of(&graph, &*leader.unwrap(), &Settings::default()).unwrap();
    assert!(text.contains("\nids labels bound=91\nvertex 7 weight=1 id=7\n"), "{text}");
    assert!(read(&text).graph() == &graph && read(&text).verify(&mut []).unwrap().replayed);
}

#[test]
fn a_graph_without_edges_keeps_its_inputs() {
    let mut settings = Settings::default();
    settings.inputs = Some([Value::from(" a=\"b\" ")].into());
    let mut builder = GraphBuilder::new();
    builder.vertex("id=1 input=2").unwrap();
    let text = transcript::of(&builder.build().unwrap(), &Teller, &settings).unwrap();
    assert_eq!(read(&text).settings().inputs, settings.inputs);
}

#[test]
fn an_input_that_could_not_be_read_again_is_not_written() {
    let mut settings = Settings::default();
    give_inputs(&mut settings, "x".repeat(64 << 20).into());
    let error = transcript::of(&worked_example(), &Teller, &settings).unwrap_err();
    assert!(error.to_string().contains("limit of 64 MiB"));
}

#[test]
fn a_replay_says_what_is_false_in_the_new_lines() {
    let edits = [
        ("transcript 2", "transcript 1"),
        ("seed 5\n", ""),
        ("n^3 seed=7", "n^3 seed=8"),
        ("n^3 seed=7", "n^03 seed=7"),
        ("n^3 seed=7", "n^30 seed=7"),
        ("n^3 seed=7", "labels"),
        ("n^3 seed=7", "order seed=7"),
        (" seed=7", ""),
        ("bound=125", "bound=126"),
        (" id=", " id=1"),
        ("knows max-degree\n", ""),
        ("knows max-degree\n", "knows max-degree 9\n"),
        ("vertex=\"New York\"", "vertex=z"),
        ("vertex=\"New York\"", "vertex=York"),
        ("vertex=\"New York\"", "vertex=\"z\""),
        ("inputs\n", ""),
        ("input=7", "input=8"),
        ("input=7", "input=seven"),
        ("[-1.5,true]", "[-1.5, true]"),
        ("edge-weights\n", ""),
        ("weight=3/2", "weight=5/2"),
        ("weight=3/2", "weight=1.5"),
        ("weight=3/2", "weight=-3/2"),
        (" weight=3/2", ""),
        ("York\" weight=7", &format!("York\" weight={}", u128::MAX)),
        ("3log^2n+8", "3log^3n+8"),
    ];
    let error = |(from, to): (&str, &str)| {
        assert!(STORED.contains(from), "{from}");
        replay(STORED.replacen(from, to, 1)).unwrap_err().to_string()
    };
    assert("library", "false_knowledge", &edits.map(error).join("\n"));
}

#[test]
fn each_format_is_refused_for_a_run_of_the_other() {
    let refusal = |text: String| replay(text).unwrap_err().to_string();
    let plain = run(|_, _| {}).replace("transcript 1", "transcript 2");
    assert!(refusal(plain).contains("line 1, before round 1: such a run is written in format 1"));
    for (change, _) in FACTS {
        assert!(refusal(run(change).replace("transcript 2", "transcript 1")).contains("format 1"));
    }
}

#[test]
fn each_lost_doubled_or_moved_line_and_each_flipped_bit_of_the_new_lines_is_caught() {
    let line = |start| STORED.lines().position(|line| line.starts_with(start)).unwrap();
    for index in line("ids ")..line("round 1") {
        assert!(replay(edited(STORED, |lines| _ = lines.remove(index))).is_err());
        assert!(replay(edited(STORED, |lines| lines.insert(index, lines[index].clone()))).is_err());
        assert!(replay(edited(STORED, |lines| lines.swap(index - 1, index))).is_err());
    }
    // The teller does not read the weights of vertices, so another one makes another true run.
    let is_unread = |byte: usize| {
        let line = STORED[..byte].rsplit('\n').next().unwrap();
        line.starts_with("vertex ") && line.contains(" weight=") && !line.contains(" id")
    };
    for byte in STORED.find("ids ").unwrap()..STORED.find("round 1\n").unwrap() {
        for bit in (0..8).filter(|_| !is_unread(byte)) {
            let mut forged = STORED.as_bytes().to_vec();
            forged[byte] ^= 1 << bit;
            assert!(replay(&forged).is_err(), "{}", String::from_utf8_lossy(&forged));
        }
    }
}

#[test]
fn a_program_that_needs_knowledge_is_not_replayed_without_its_line() {
    struct Needy;
    impl Program for Needy {
        type Knows = (Identified, MaxDegree);
        type Node = Telling;

        fn about(&self) -> About {
            About::new("needy")
        }

        fn node(&self, (me, _): Self::Knows) -> Telling {
            Telling((me, None, None, None, None))
        }
    }
    let text = transcript::of(&worked_example(), &Needy, &Settings::default()).unwrap();
    assert!(read(&text).with_program(&Needy).verify(&mut []).is_ok());
    let hidden = text.replace("knows max-degree\n", "").replace("transcript 2", "transcript 1");
    let error = read(&hidden).with_program(&Needy).verify(&mut []).unwrap_err().to_string();
    assert!(error.contains("line 7") && error.contains("needs the line `knows max-degree`"));
}

fn told(a: &str, b: &str, format: Format) -> String {
    let mut text = Vec::new();
    report::write_diff(&mut text, &read(a).diff(read(b)).unwrap(), format).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn diff_explains_a_difference_in_each_new_fact() {
    let [shuffled, power, max_degree, first, third, input, weights, budget] =
        FACTS.map(|(change, _)| run(change));
    let plain = run(|_, _| {});
    let pairs = [
        (&plain, &shuffled),
        (&power, &run(|graph, _| give_ids(graph, "n^3", 3))),
        (&plain, &max_degree),
        (&plain, &first),
        (&first, &third),
        (&input, &run(|_, settings| give_inputs(settings, "longer".into()))),
        (&run(|_, it| give_inputs(it, "7".into())), &run(|_, it| give_inputs(it, 7_u32.into()))),
        (&run(|graph, _| *graph = weighted("2")), &run(|graph, _| *graph = weighted("3"))),
        (&run(|graph, _| *graph = weighted("2")), &weights),
        (&plain, &run(|graph, _| *graph = weighted("1"))),
        (&plain, &budget),
    ];
    let causes = pairs.map(|(a, b)| {
        let text = told(a, b, Format::Table);
        let end = text.find("\nHow it spreads").or(text.find("\nResults")).unwrap();
        text[text.find("Settings").unwrap()..end].to_owned()
    });
    assert("library", "diff_of_knowledge", &causes.join("\n----\n"));
}

#[test]
fn diff_gives_the_new_facts_to_programs() {
    let other = run(|graph, settings| {
        *graph = weighted("5/2");
        give_ids(graph, "n^3", 2);
        give_inputs(settings, "x".into());
    });
    let json: serde_json::Value =
        serde_json::from_str(&told(&run(|_, _| {}), &other, Format::Json)).unwrap();
    let edge = json!({"count": 1, "examples": [{"u": "b", "v": "c", "a": "1", "b": "5/2"}]});
    assert_eq!(json["graph"]["edge_weights"], edge);
    assert_eq!(
        json["inputs"],
        json!({"count": 1, "examples": [{"name": "b", "a": null, "b": "x"}]})
    );
    assert_eq!(json["ids"]["count"], 4);
}

#[test]
fn by_their_bits_runs_differ_in_edge_weights_and_not_in_what_is_told() {
    let equal = |a: &str, b: &str| read(a).diff_bits(read(b)).unwrap().is_equal();
    let [x, y] = ["x", "y"].map(|input| run(|_, settings| give_inputs(settings, input.into())));
    assert!(equal(&x, &y) && !read(&x).diff(read(&y)).unwrap().is_equal());
    let [two, three] =
        ["2", "3"].map(|it| cover_transcript(&weighted(it), "1", &Settings::default()));
    assert!(!equal(&two, &three));
}
