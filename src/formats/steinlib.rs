//! SteinLib: `SECTION Graph` with `Nodes N` and `E U V WEIGHT`, among other sections.

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Fault, Result, fail, shown};
use super::numbers;
use super::text::Text;

/// The banner, or `SECTION Graph` with a count below it.
pub(super) fn fit(clues: &Clues) -> Fit {
    let lines = clues.head.lines(&['#']).take(100);
    let lines: Vec<String> = lines.filter(|line| line.len() < 200).map(str::to_lowercase).collect();
    let opens_graph = |[heading, count]: &[String; 2]| {
        heading.split_whitespace().eq(["section", "graph"])
            && ["nodes", "edges", "arcs"].iter().any(|word| count.starts_with(word))
    };
    let has_banner = lines.first().is_some_and(|line| line.starts_with("33d32945 stp"));
    Fit::marked(has_banner || lines.array_windows().any(opens_graph))
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let (mut section, mut vertices, mut edges) = (String::new(), None, None);
    let (mut weighed, mut other_sections) = (0, 0);
    while let Some(line) = text.line()? {
        let mut words = line.split_whitespace().take_while(|word| !word.starts_with('#'));
        let Some(first) = words.next() else { continue };
        match (&*section, &*first.to_ascii_lowercase(), vertices) {
            (_, "section", _) => {
                section = words.next().unwrap_or("").to_ascii_lowercase();
                let is_read = ["graph", "nodeweights", "comment", "comments"].contains(&&*section);
                other_sections += u64::from(!is_read);
            }
            (_, "end" | "eof", _) => section.clear(),
            ("graph", "nodes", Some(_)) => {
                fail!("this is a second `Nodes` line; a file holds one graph")
            }
            ("graph", "nodes", None) => {
                let count = *vertices.insert(numbers::vertex_count(words.next())?);
                out.graph.add_numbers(1..u64::from(count) + 1)?;
            }
            ("graph", "edges" | "arcs", _) => edges = Some(numbers::edge_count(words.next())?),
            ("graph", kind @ ("e" | "a" | "aa"), Some(count)) => {
                let u = numbers::vertex(words.next(), count)?;
                out.link(u, numbers::vertex(words.next(), count)?, words.next())?;
                out.directed_edges += u64::from(kind == "a");
            }
            ("nodeweights", "nw", Some(count)) => {
                weighed += 1;
                let (vertex, weight) = match (words.next(), words.next()) {
                    (vertex, Some(weight)) => (numbers::vertex(vertex, count)?, weight),
                    (weight, None) => (numbers::among(weighed, count)?, weight.unwrap_or("")),
                };
                out.weigh(vertex, weight)?;
            }
            ("graph" | "nodeweights", _, None) => fail!("a line such as `Nodes 5` must come first"),
            ("graph", ..) => {
                fail!("a line of the graph must start with E or A, not {}", shown(first))
            }
            _ => {}
        }
    }
    if section == "graph" {
        return Err(Fault::cut_short("before the END of the graph"));
    }
    if let Some(edges) = edges {
        out.compare_count(edges, out.graph.link_count() + out.graph.loop_count(), "edge");
    }
    out.ignored(other_sections, "section", " of terminals, coordinates or other data");
    Ok(())
}
