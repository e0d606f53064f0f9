//! DIMACS (`p edge N M`, `n ID WEIGHT`, `e U V`) and its PACE form (`p td N M`, bare pairs).

use super::collector::{Collector, Handle, PendingWeight};
use super::error::{Fault, Result, fail, shown, try_push};
use super::fast_lines;
use super::format::Format;
use super::head::Head;
use super::numbers::{self, whole};
use super::text::Text;

/// Problems on a graph whose `n` lines are sources, sinks and supplies, not weights.
const FLOW_PROBLEMS: [&str; 3] = ["max", "min", "asn"];
const OTHER_PROBLEMS: [&str; 4] = ["cnf", "wcnf", "sat", "hs"];

fn is_comment(line: &str) -> bool {
    line.starts_with(['c', 'C', '#', '%'])
}

fn is_usual(problem: &str) -> bool {
    ["edge", "edges", "col", "td", "tw", "ocr"]
        .iter()
        .any(|usual| usual.eq_ignore_ascii_case(problem))
}

/// Which of the two a file is, by its `p` line and the line after that.
pub(super) fn kind(head: Head) -> Option<Format> {
    let mut lines = (head.lines(&[]).filter(|line| !is_comment(line)))
        .map(|line| line.split_whitespace().take(5).collect::<Vec<_>>());
    let is_edge =
        |words: &[&str]| matches!(words, ["e" | "E", u, v, ..] if whole(u).and(whole(v)).is_some());
    let is_problem = |words: &[&str]| {
        matches!(words, ["p" | "P", _, n, m] if whole(n).and(whole(m)).is_some())
            && is_usual(words[1])
    };
    match lines.next()?.as_slice() {
        ["p" | "P", problem, n, rest @ ..] if whole(problem).is_none() => {
            let problem = problem.to_ascii_lowercase();
            let next = lines.next();
            let has_bare_pairs = next.as_ref().map(|words| whole(words[0]).is_some());
            let is_pace = has_bare_pairs.unwrap_or(problem.starts_with('t'));
            // `p q 3` is a weighted edge.
            let has_counts = whole(n).and(rest.first().and_then(|m| whole(m))).is_some();
            let goes_on = is_pace || next.is_none_or(|words| words[0].len() == 1);
            let format = if is_pace { Format::Pace } else { Format::Dimacs };
            (is_usual(&problem) || has_counts && goes_on).then_some(format)
        }
        // Without its `p` line, the file would pass for a star around a vertex called `e`.
        first if is_edge(first) || first[0] == "p" => {
            let others: Vec<_> = lines.take(100).collect();
            (!others.is_empty() && others.iter().all(|words| is_edge(words) || is_problem(words)))
                .then_some(Format::Dimacs)
        }
        // So would one with a title that is no comment.
        _ => lines.take(20).any(|words| is_problem(&words)).then_some(Format::Dimacs),
    }
}

struct Problem {
    vertices: u32,
    edges: u64,
    is_flow: bool,
    /// PACE 2024 may list the vertices in some order, one on each line.
    has_order: bool,
}

fn problem(text: &mut Text) -> Result<Problem> {
    while let Some(line) = text.line()? {
        let mut words = line.split_whitespace().peekable();
        match words.next() {
            Some("p" | "P") => {}
            Some(word) if !is_comment(word) => {
                fail!("a line such as `p edge 5 4` must come first, with the size of the graph")
            }
            _ => continue,
        }
        let name = words.next_if(|name| whole(name).is_none()).unwrap_or("").to_ascii_lowercase();
        if OTHER_PROBLEMS.contains(&&*name) {
            fail!("this is a {name} problem, not a graph");
        }
        let mut vertices = numbers::vertex_count(words.next())?;
        if name == "ocr" {
            // It counts the two sides apart.
            vertices += numbers::vertex_count(words.next())?;
        }
        return Ok(Problem {
            vertices,
            edges: numbers::edge_count(words.next())?,
            has_order: name == "ocr" && words.next().is_some(),
            is_flow: FLOW_PROBLEMS.contains(&&*name),
        });
    }
    Err(Fault::of_file("there is no line such as `p edge 5 4` with the size of the graph"))
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let Problem { vertices, edges, is_flow, has_order } = problem(text)?;
    out.graph.add_numbers(1..u64::from(vertices) + 1)?;
    // A `d` line anywhere makes coordinates of the `v` lines, so they wait for the end.
    let mut v_lines: Vec<(Handle, PendingWeight)> = Vec::new();
    let mut plain_v_lines: Vec<(Handle, u32, u64)> = Vec::new();
    let (mut has_coordinates, mut other_lines) = (false, 0);
    loop {
        while !is_flow && let Some((vertex, weight)) = fast_lines::pair(text, b"n ", b' ') {
            out.weigh_exactly(numbers::among(vertex, vertices)?, weight)?;
        }
        while let Some((vertex, weight)) = fast_lines::pair(text, b"v ", b' ') {
            let line = (numbers::among(vertex, vertices)?, weight, text.line_number());
            try_push(&mut plain_v_lines, line)?;
        }
        while let Some(pair) = fast_lines::pair(text, b"e ", b' ') {
            let (u, v) = numbers::ends(pair, vertices)?;
            out.graph.link(u, v)?;
        }
        while let Some(pair) = fast_lines::pair(text, b"", b' ') {
            let (u, v) = numbers::ends(pair, vertices)?;
            out.graph.link(u, v)?;
        }
        let Some(line) = text.line()? else { break };
        let mut words = line.split_whitespace().take_while(|word| !word.starts_with(['#', '%']));
        let Some(first) = words.next().filter(|word| !is_comment(word)) else {
            continue;
        };
        match first {
            "n" | "N" if is_flow => other_lines += 1,
            "n" | "N" | "v" | "V" => {
                let vertex = numbers::vertex(words.next(), vertices)?;
                match (words.next(), words.next()) {
                    (None, _) => {}
                    (Some(weight), None) if matches!(first, "v" | "V") => {
                        let weight = weight.to_owned();
                        if let Some(weight) = PendingWeight::here(&weight, text) {
                            try_push(&mut v_lines, (vertex, weight))?;
                        }
                    }
                    (Some(_), Some(_)) if matches!(first, "v" | "V") => other_lines += 1,
                    (Some(_), Some(more)) if !is_comment(more) => {
                        fail!("vertex {vertex} has more than one weight")
                    }
                    (Some(weight), _) => out.weigh(vertex, weight)?,
                }
            }
            "d" | "D" => has_coordinates = true,
            "x" | "X" => {}
            _ if has_order && line.trim() == first => other_lines += 1,
            "p" | "P" => fail!("this is a second `p` line; a file holds one graph"),
            _ => {
                let u = match first {
                    "e" | "E" | "a" | "A" => words.next(),
                    _ if whole(first).is_some() => Some(first),
                    _ => fail!("a line must start with c, e, n or v, not {}", shown(first)),
                };
                let u = numbers::vertex(u, vertices)?;
                out.link(
                    u,
                    numbers::vertex(words.next(), vertices)?,
                    words.next().filter(|word| !is_comment(word)),
                )?;
                out.directed_edges += u64::from(matches!(first, "a" | "A"));
            }
        }
    }
    if has_coordinates {
        other_lines += (v_lines.len() + plain_v_lines.len()) as u64;
    } else {
        for (vertex, weight, line) in plain_v_lines {
            out.weigh_exactly(vertex, weight).map_err(|fault| fault.at(line))?;
        }
        v_lines.iter().try_for_each(|(vertex, weight)| out.weigh_pending(*vertex, weight))?;
    }
    out.ignored(other_lines, "line", " of coordinates or other vertex data");

    // Authors disagree on whether an edge counts once or twice.
    let found = out.graph.link_count() + out.graph.loop_count();
    if found != 2 * edges && 2 * found != edges {
        out.compare_count(edges, found, "edge");
    }
    Ok(())
}
