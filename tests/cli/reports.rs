//! The screen and the failure of a run, as a user of the library gets them.

use congest::algorithms::VertexCover;
use congest::report::{self, Format, Report, View};
use congest::wire::{Code, Codec};
use congest::{About, Anonymous, Fault, Generator, Graph, Inbox, Next, Node, Outbox, Outcome};
use congest::{Family, Program, Runnable, Settings, Value};

fn screen(program: &dyn Runnable, graph: &Graph, settings: &Settings) -> (String, Outcome) {
    let mut text = Vec::new();
    let outcome =
        program.run(graph, settings, &mut [&mut Report::new(&mut text, None, Format::Table)]);
    (String::from_utf8(text).unwrap(), outcome.unwrap())
}

/// Claims 3 bits, sends 11, and gives its columns names that are taken.
struct Boaster;

impl Program for Boaster {
    type Knows = Anonymous;
    type Node = Self;

    fn about(&self) -> About {
        About::new("boaster").with_proven_max_bits(Some(3)).with_parameter("ending", "happy")
    }

    fn node(&self, _: Anonymous) -> Self {
        Self
    }

    fn columns(&self, _: &Graph, _: usize, _: &Self) -> Vec<(String, Value)> {
        ["weight", "halted", "id"].map(|name| (name.into(), "mine".into())).into()
    }
}

impl Node for Boaster {
    fn step(&mut self, _: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        outbox.send_all("long", |bits| bits.number("x", Code::Gamma, 40u8));
        Ok(Next::Halt)
    }

    fn output(&self) -> impl serde::Serialize {}
}

#[test]
fn a_broken_bound_is_not_called_proven() {
    let graph = Graph::from_edges([("a", "b")]).unwrap();
    let (text, outcome) = screen(&Boaster, &graph, &Settings::default());
    assert!(text.contains("WRONG: no message can exceed 3 bits, but one has 11"), "{text}");
    assert!(!text.contains("Proven") && report::failure(&outcome).unwrap().contains("long x=40"));
}

#[test]
fn the_library_names_no_option() {
    let graph = Generator::new(Family::Half, 16).graph().unwrap();
    let program = VertexCover::new(&graph, "1/2".parse().unwrap(), Codec::Gamma);
    let mut settings = Settings::default().with_budget("4".parse().unwrap());
    (settings.on_overflow, settings.max_rounds) = (congest::OnOverflow::Record, 3);
    let (text, outcome) = screen(&program, &graph, &settings);
    let text = text + &report::failure(&outcome).unwrap();
    assert!(["Busiest", "over the budget", "had not ended"].iter().all(|part| text.contains(part)));
    assert!(!text.contains("--"), "{text}");
}

#[test]
fn a_programs_column_does_not_take_over_one_of_ours() {
    let csv = |view| {
        let (graph, mut csv) = (Graph::from_edges([("a", "b")]).unwrap(), Vec::new());
        let mut report = Report::new(&mut csv, Some(view), Format::Csv);
        Boaster.run(&graph, &Settings::default(), &mut [&mut report]).unwrap();
        drop(report);
        String::from_utf8(csv).unwrap()
    };
    let summary = csv(View::Summary);
    assert!(summary.contains(",ending_,") && summary.ends_with(",wrong-output,0\n"), "{summary}");
    let csv = csv(View::Vertices);
    assert!(csv.starts_with("vertex,weight,degree,weight_,halted_,halted,id\na,1,1,"), "{csv}");
}
