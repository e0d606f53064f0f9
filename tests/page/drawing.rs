//! The SVG figure.

use congest::checks::{Check, Cut, Inspection};
use congest::report::Drawing;
use congest::wire::Budget;
use congest::{Graph, RunError, Runnable, Settings};
use quick_xml::events::Event;
use serde_json::json;

use crate::outputs::Outputs;
use crate::{cover, graph, path, worked_example};

struct Svg(String);

impl Svg {
    fn of(
        mut drawing: Drawing,
        graph: &Graph,
        program: &dyn Runnable,
        settings: &Settings,
        inspection: &Inspection,
    ) -> Result<Self, RunError> {
        inspection.run(program, graph, settings, &mut [&mut drawing])?;
        let mut svg = Vec::new();
        drawing.write(&mut svg)?;
        let svg = String::from_utf8(svg).unwrap();
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
        Ok(Self(svg))
    }

    fn of_cover(drawing: Drawing, graph: &Graph) -> Result<Self, RunError> {
        Self::of(drawing, graph, &cover(graph), &Settings::default(), &Inspection::default())
    }

    fn of_outputs(check: Check, outputs: serde_json::Value) -> Self {
        let (program, inspection) = (Outputs(outputs), Inspection::default().with_check(check));
        Self::of(Drawing::of_result(), &path(4), &program, &Settings::default(), &inspection)
            .unwrap()
    }

    /// The text of each text element, as an XML parser reads it.
    fn texts(&self) -> Vec<String> {
        let (mut reader, mut texts) = (quick_xml::Reader::from_str(&self.0), Vec::new());
        loop {
            match reader.read_event().unwrap() {
                Event::Start(tag)
                    if tag.name() == quick_xml::events::BytesStart::new("text").name() =>
                {
                    let span = reader.read_to_end(tag.name()).unwrap();
                    let raw = &self.0[span.start as usize..span.end as usize];
                    texts.push(quick_xml::escape::unescape(raw).unwrap().into_owned());
                }
                Event::Eof => return texts,
                _ => {}
            }
        }
    }

    fn has(&self, text: &str) -> bool {
        self.texts().iter().any(|found| found == text)
    }

    /// How many elements with this tag have this text among their attributes.
    fn count(&self, tag: &str, attribute: &str) -> usize {
        self.0.lines().filter(|line| line[1..].starts_with(tag) && line.contains(attribute)).count()
    }

    /// The x of each text that is one of these.
    fn xs(&self, texts: &[&str]) -> Vec<f64> {
        let line = |text| self.0.lines().find(|line| line.contains(&format!(">{text}</text>")));
        texts
            .iter()
            .map(|text| line(text).unwrap().split('"').nth(1).unwrap().parse().unwrap())
            .collect()
    }
}

const MARK: &str = r##"fill="#ffb340""##;
const CHOSEN: &str = r##"stroke="#ffb340""##;
const FAULT: &str = r##"stroke="#c81e2b""##;

#[test]
fn round_0_is_the_plain_graph() {
    let svg = Svg::of_cover(Drawing::of_round(0), &worked_example()).unwrap();
    assert_eq!(svg.texts(), ["a", "b", "c", "d", "6", "1", "1", "2", "beside vertices: weight"]);
    assert_eq!(
        [svg.count("circle", ""), svg.count("path", ""), svg.count("polygon", "")],
        [4, 3, 0]
    );
}

#[test]
fn a_round_has_its_messages_and_no_later_mark() {
    let svg = Svg::of_cover(Drawing::of_round(3), &worked_example()).unwrap();
    assert!(svg.has("short t=5 · 6 bits") && svg.has("beside vertices: remaining"), "{}", svg.0);
    assert_eq!((svg.count("polygon", ""), svg.count("polygon", MARK)), (6, 0));
}

#[test]
fn the_result_has_the_marks_and_no_message_and_nothing_moves_between_rounds() {
    let drawings = [Drawing::of_result(), Drawing::of_round(0), Drawing::of_round(5)];
    let [result, others @ ..] = drawings.map(|it| Svg::of_cover(it, &worked_example()).unwrap());
    // The third is in the legend.
    assert_eq!((result.count("polygon", ""), result.count("polygon", MARK)), (3, 3));
    let labels = ["a", "b", "c", "d"];
    assert!(others.iter().all(|other| other.xs(&labels) == result.xs(&labels)));
}

#[test]
fn the_result_of_a_stopped_run_is_its_violation() {
    let (graph, none) = (worked_example(), Inspection::default());
    let settings = Settings::default().with_budget("5".parse::<Budget>().unwrap());
    let svg = Svg::of(Drawing::of_result(), &graph, &cover(&graph), &settings, &none).unwrap();
    assert!(svg.has("short t=5 · 6 bits!") && svg.has("over 5!"), "{}", svg.0);
}

#[test]
fn matchings_and_colours_are_drawn_as_such_and_faults_are_ringed() {
    let right = Svg::of_outputs(Check::Matching, json!([0, 0, 1, 0]));
    assert!(right.has("matching") && !right.has("shows the fault"));
    // Each end draws its half of an edge, and the legend has one more of each sign.
    assert_eq!((right.count("path", CHOSEN), right.count("circle", FAULT)), (4 + 1, 0));
    let wrong = Svg::of_outputs(Check::Matching, json!([0, 0, 1, null]));
    assert_eq!((wrong.count("path", CHOSEN), wrong.count("circle", FAULT)), (3 + 1, 2 + 1));

    let colored = Svg::of_outputs(Check::Coloring, json!([7, 9, 7, "red"]));
    let fills = ["#7fc4f0", "#ffb340"].map(|fill| colored.count("circle", fill));
    assert_eq!((fills, colored.has("red"), colored.has("shows the fault")), ([2, 1], true, true));
}

#[test]
fn the_sides_of_a_cut_stand_apart() {
    let cycle = graph((0..6).map(|v| (v, (v + 1) % 6)));
    let inspection = Inspection::default().with_cut(Cut::new(&cycle, [1, 3, 4]));
    let settings = Settings::default();
    let svg =
        Svg::of(Drawing::of_round(0), &cycle, &cover(&cycle), &settings, &inspection).unwrap();
    let line = svg.0.lines().find(|line| line.contains("stroke-dasharray")).unwrap();
    let cut: f64 = line.split(['M', ',']).nth(1).unwrap().parse().unwrap();
    assert!(svg.xs(&["1", "3", "4"]).iter().all(|&x| x < cut - 30.0));
    assert!(svg.xs(&["0", "2", "5"]).iter().all(|&x| x > cut + 30.0));
}

#[test]
fn labels_and_notices_stay_text() {
    let graph = Graph::from_edges([("</text>&", "a\u{1}")]).unwrap();
    let svg = Svg::of_cover(Drawing::of_round(0).with_notice("<Not> replayed."), &graph).unwrap();
    assert_eq!(svg.texts(), ["</text>&", "a\\u0001", "<Not> replayed."]);
}

#[test]
fn graphs_without_an_edge_have_a_figure() {
    assert_eq!(Svg::of_cover(Drawing::of_result(), &graph([])).unwrap().count("circle", ""), 0);
    assert!(Svg::of_cover(Drawing::of_result(), &graph([(7, 7)])).unwrap().has("7"));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let error =
        |round, graph| Svg::of_cover(Drawing::of_round(round), graph).err().unwrap().to_string();
    let (small, large) = (worked_example(), path(601));
    assert_eq!(error(8, &small), "there is no round 8 to draw: the run ends with round 7");
    assert!(error(0, &large).ends_with("6000 edges, and this graph has 601 and 600"));
    assert_eq!(Drawing::check(&large).unwrap_err().to_string(), error(0, &large));
    assert!(Drawing::of_result().write(Vec::new()).is_err());
}
