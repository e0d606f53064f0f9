//! METIS: a header `N M [FMT [NCON]]`, then a line of neighbours for each vertex.

use foldhash::HashSet;

use super::clues::{Clues, Fit};
use super::collector::{Collector, Handle};
use super::error::{Fault, Result, counted, fail, shown, try_push};
use super::format::Format;
use super::head::Head;
use super::numbers::{self, is_numeric, mark, whole};
use super::text::{MAX_LINE_BYTES, Text};
use crate::graph::MAX_VERTICES;

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['%', '#'])
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().take_while(|word| !word.starts_with('%'))
}

struct Header {
    vertices: u32,
    edges: u64,
    has_sizes: bool,
    /// How many weights each vertex has.
    weights: u64,
    has_edge_weights: bool,
}

impl Header {
    fn parse(line: &str) -> Result<Self> {
        let mut words = words(line);
        let vertices = numbers::vertex_count(words.next())?;
        let edges = numbers::edge_count(words.next())?;
        let code = words.next().unwrap_or("0");
        let Some(flags) = u8::from_str_radix(code, 2).ok().filter(|&flags| flags < 8) else {
            fail!("the format code {} is not up to three digits, each 0 or 1", shown(code));
        };
        let (Some(weights), None) = (whole(words.next().unwrap_or("1")), words.next()) else {
            fail!("a METIS header has at most four numbers: vertices, edges, format, weights");
        };
        let [has_edge_weights, has_weights, has_sizes] = [1, 2, 4].map(|flag| flags & flag != 0);
        let weights = if has_weights { weights.max(1) } else { 0 };
        Ok(Self { vertices, edges, has_sizes, weights, has_edge_weights })
    }

    /// Passes on each neighbour in a vertex's line with the edge's weight, and gives the vertex's
    /// first weight, or a blank.
    fn row<'a>(
        &self,
        line: &'a str,
        mut neighbor: impl FnMut(Handle, Option<&str>) -> Result<()>,
    ) -> Result<&'a str> {
        let mut words = words(line).peekable();
        let mut weight = "";
        if words.peek().is_some() {
            if self.has_sizes {
                words.next();
            }
            for index in 0..self.weights {
                let Some(word) = words.next() else {
                    fail!("the header gives each vertex {}", counted(self.weights, "weight"));
                };
                weight = if index == 0 { word } else { weight };
            }
        }
        while let Some(word) = words.next() {
            let other = numbers::vertex(Some(word), self.vertices)?;
            let edge_weight = words.next_if(|word| self.has_edge_weights && is_numeric(word));
            if self.has_edge_weights && edge_weight.is_none() {
                fail!("the header gives each edge a weight, but the one to {word} has none");
            }
            neighbor(other, edge_weight)?;
        }
        Ok(weight)
    }
}

/// Lists that agree with each other and with the header.
pub(super) fn fit(clues: &Clues) -> Fit {
    match (compare(clues.head), clues.named) {
        (Match::Only, _) => Fit::Proven,
        (Match::AlsoTable, _) if !clues.is_called_table() => Fit::Likely,
        (Match::Near, None | Some(Format::Metis)) => Fit::Possible,
        _ => Fit::No,
    }
}

pub(super) fn is_damaged(head: Head) -> bool {
    compare(head) == Match::Damaged
}

/// How well the start of a file fits METIS, which has no mark but that its numbers agree.
#[derive(Clone, Copy, PartialEq)]
enum Match {
    /// It is valid METIS and no table.
    Only,
    /// It is valid METIS, and has as many numbers in each line as in the first.
    AlsoTable,
    /// It is no table, and each line could be METIS, but they do not agree.
    Near,
    /// It starts with numbers like METIS, and is no likely table.
    Damaged,
    No,
}

fn compare(head: Head) -> Match {
    let complete = head.text.rfind('\n').filter(|_| !head.is_whole_file);
    let mut lines = (head.text[..complete.unwrap_or(head.text.len())].lines())
        .filter(|line| !is_comment(line))
        .skip_while(|line| line.trim().is_empty());
    let first = lines.next().unwrap_or("");
    if words(first).count() < 2 || words(first).any(|word| whole(word).is_none()) {
        return Match::No;
    }
    let rows = || lines.clone().filter(|line| !line.trim().is_empty());
    let header = Header::parse(first).ok();
    if let Some(header) = &header
        && let Some(is_confirmed) = agreement(header, lines.clone(), head.is_whole_file)
    {
        // The line of a hub may be longer than the head.
        let is_hub = !head.is_whole_file && rows().next().is_none();
        let width = words(first).count();
        return match (!is_hub && rows().all(|line| words(line).count() == width), is_confirmed) {
            (false, _) => Match::Only,
            (true, true) => Match::AlsoTable,
            (true, false) => Match::No,
        };
    }
    let width = words(first).count();
    if header.as_ref().is_some_and(|header| is_directed(header, lines.clone(), head.is_whole_file))
        && rows().any(|line| words(line).count() != width)
        && (width > 2 || head.is_whole_file && rows().count() > 3)
    {
        return Match::Only;
    }
    let sample = || rows().take(1000);
    let width = sample().next().map_or(0, |line| words(line).count().clamp(2, 4));
    let is_table = width > 0 && sample().all(|line| words(line).count() == width);
    let is_vast = |line: &str| words(line).filter_map(whole).any(|n| n > MAX_VERTICES as u64);
    let is_near = header.is_some_and(|header| {
        sample().any(|line| words(line).count() > 2)
            && sample().count() <= header.vertices as usize + 1
            && sample().all(|line| header.row(line, |_, _| Ok(())).is_ok())
    });
    match is_table {
        true if !is_vast(first) || sample().any(is_vast) => Match::No,
        false if is_near => Match::Near,
        _ => Match::Damaged,
    }
}

/// Whether each edge stands at one end only, as in the directed graphs of PACE 2022.
fn is_directed<'a>(
    header: &Header,
    lines: impl Iterator<Item = &'a str>,
    is_whole_file: bool,
) -> bool {
    let (mut rows, mut entries, mut widths) = (0, 0, HashSet::default());
    for (vertex, line) in (1..).zip(lines) {
        let mut has_loop = false;
        let row = header.row(line, |other, _| {
            (entries, has_loop) = (entries + 1, has_loop || other == vertex);
            Ok(())
        });
        if row.is_err() || has_loop || vertex > header.vertices && !line.trim().is_empty() {
            return false;
        }
        rows = vertex;
        widths.insert(words(line).count());
    }
    match is_whole_file {
        true => rows >= header.vertices && entries == header.edges,
        false => widths.len() > 3 && entries <= header.edges,
    }
}

/// `None` if the lines contradict the header or each other, and else whether they confirm it.
fn agreement<'a>(
    header: &Header,
    lines: impl Iterator<Item = &'a str>,
    is_whole_file: bool,
) -> Option<bool> {
    let (mut unanswered, mut neighbors) = (HashSet::default(), Vec::new());
    let (mut rows, mut answered, mut entries) = (0, 0, 0);
    for (vertex, line) in (1..).zip(lines) {
        if vertex > header.vertices && !line.trim().is_empty() {
            return None;
        }
        neighbors.clear();
        header.row(line, |other, _| try_push(&mut neighbors, other)).ok()?;
        for &other in &neighbors {
            if other > vertex {
                unanswered.insert((vertex, other));
            } else if other < vertex {
                unanswered.remove(&(other, vertex)).then_some(())?;
                answered += 1;
            }
        }
        (rows, entries) = (vertex, entries + neighbors.len() as u64);
    }
    if unanswered.iter().any(|&(_, other)| is_whole_file || other <= rows) {
        return None;
    }
    if !is_whole_file {
        return (entries <= 2 * header.edges).then_some(answered > 0);
    }
    // Editors trim the empty lines of the last vertices, and authors miscount the edges.
    let has_edges = answered > 0 && answered == header.edges;
    let has_rows =
        (1..=rows).contains(&header.vertices) && (answered > 0 || entries + header.edges == 0);
    (has_edges || has_rows).then_some(answered == header.edges)
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let header = loop {
        match text.line()? {
            None => return Err(Fault::cut_short("before the header")),
            Some(line) if is_comment(line) || line.trim().is_empty() => {}
            Some(line) => break Header::parse(line)?,
        }
    };
    out.graph.add_numbers(1..u64::from(header.vertices) + 1)?;
    let max_degree = header.edges.min(header.vertices.into()) as usize;
    text.limit(MAX_LINE_BYTES + 32 * max_degree, "line");

    // For each vertex, the marks of the earlier ones that list it, less those that it lists.
    let mut balances = Vec::<u64>::new();
    balances.try_reserve_exact(header.vertices as usize + 1)?;
    balances.resize(header.vertices as usize + 1, 0);
    let (mut vertex, mut disagreement) = (0, None);
    while let Some(line) = text.line()? {
        if is_comment(line) || vertex == header.vertices && line.trim().is_empty() {
            continue;
        }
        if vertex == header.vertices {
            let vertices = counted(vertex, "vertex");
            fail!("this line is one too many for {vertices}; an empty line is a vertex too");
        }
        vertex += 1;
        let weight = header.row(line, |other, weight| {
            if other != vertex {
                let balance = &mut balances[other.max(vertex) as usize];
                let change = if other > vertex { mark(vertex) } else { mark(other).wrapping_neg() };
                *balance = balance.wrapping_add(change);
            }
            out.link(vertex, other, weight)
        })?;
        out.weigh(vertex, weight)?;
        if balances[vertex as usize] != 0 && disagreement.is_none() {
            disagreement = Some(text.locate(Fault::new(format!(
                "vertex {vertex} does not list the same earlier vertices as list it; METIS has \
                 each edge at both ends, and an empty line for a vertex with none"
            ))));
        }
    }

    let (links, loops) = (out.graph.link_count(), out.graph.loop_count());
    // Only empty lines can be lost at the end without harm.
    let is_cut = vertex < header.vertices
        && (header.weights > 0
            || links / 2 < header.edges
            || balances[vertex as usize + 1..].iter().any(|&balance| balance != 0));
    let is_listed_once = links + loops == header.edges && vertex == header.vertices;
    let edges = match disagreement {
        Some(_) if is_listed_once => {
            out.directed_edges = links;
            links
        }
        Some(fault) => return Err(fault),
        None if is_cut => return Err(Fault::cut_short(&format!("before vertex {}", vertex + 1))),
        None => links / 2,
    };
    if ![edges, links, edges + loops / 2].contains(&header.edges) {
        out.compare_count(header.edges, edges + loops, "edge");
    }
    out.lists_edges_twice = true;
    out.edges_with_data = if header.has_edge_weights { edges } else { 0 };
    let further_weights = header.weights.saturating_sub(1);
    out.ignored(further_weights, "further weight", " of each vertex; the first counts");
    if header.has_sizes {
        out.warn(format!("ignored the sizes of {}", counted(vertex, "vertex")));
    }
    Ok(())
}
