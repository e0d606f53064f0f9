//! The lines of a header that hold the network: vertices, staggered starts and edges.

use std::io::{self, Write};

use super::super::error::{Result, TranscriptError, excerpt};
use super::super::index::LabelIndex;
use super::super::lines::{Lines, Position};
use super::super::syntax::{
    Parsed, canonical, check_line_length, json_value, number, unquoted, word, wrong_form,
};
use super::knowledge::KnowledgeLines;
use super::rules::Counts;
use crate::emulator::{Round, Settings, Setup, Value};
use crate::graph::{
    Graph, GraphBuilder, GraphError, Ids, Weight, WeightError, counted, has_memory_for,
    natural_order, normalized, on_wire, quoted,
};

pub(super) fn write(out: &mut impl Write, setup: &Setup) -> io::Result<()> {
    let (graph, settings) = (setup.graph, &setup.settings);
    let label = |vertex| quoted(graph.label(vertex));
    for vertex in graph.vertices() {
        let mut line = format!("vertex {} weight={}", label(vertex), graph.weight(vertex));
        if setup.ids() != Ids::Order {
            line += &format!(" id={}", graph.id(vertex));
        }
        if let Some(inputs) = &settings.inputs {
            line += " input=";
            inputs.get(vertex).unwrap_or(&Value::NULL).push_json(&mut line);
        }
        line.push('\n');
        check_line_length(line.len())?;
        out.write_all(line.as_bytes())?;
    }
    for (&vertex, round) in &settings.starts {
        writeln!(out, "start {} round={round}", label(vertex))?;
    }
    for (u, slot) in graph.edge_slots() {
        let words = ["edge ", &label(u), " ", &label(graph.target(slot))];
        words.iter().try_for_each(|word| out.write_all(word.as_bytes()))?;
        if graph.has_edge_weights() {
            write!(out, " weight={}", graph.edge_weight(u, slot - graph.slots(u).start))?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// Reads the graph, and puts the inputs, the starts and what the vertices know in the settings.
pub(super) fn read(
    lines: &mut Lines,
    counts: Counts,
    knowledge: &KnowledgeLines,
    settings: &mut Settings,
) -> Result<Graph> {
    // About the most that reading holds at once.
    let per_edge = if knowledge.has_edge_weights() { 128 } else { 32 };
    if !has_memory_for(128 * counts.vertices as u64 + per_edge * counts.edges as u64) {
        return Err(out_of_memory(&lines.position, counts));
    }
    let graph = read_vertices(lines, counts, knowledge, settings)?;
    let index = LabelIndex::new(&graph);
    while lines.peek()?.starts_with(b"start ") {
        let last = settings.starts.last_key_value().map(|(&vertex, _)| vertex);
        let (vertex, round) = lines.take(|line| start(line, &index, last))?;
        settings.starts.insert(vertex, round);
    }
    let (first, is_weighted) = (lines.position.line, knowledge.has_edge_weights());
    let (mut edges, mut weights) = (Vec::with_capacity(counts.edges), Vec::new());
    for _ in 0..counts.edges {
        let last = edges.last().copied();
        let (ends, weight) = lines.take(|line| edge(line, &index, last, counts, is_weighted))?;
        edges.push(ends);
        weights.extend(weight);
    }
    let graph = graph.with_edges(edges);
    if !is_weighted {
        return Ok(graph);
    }
    let too_wide = format!("the weight {}", WeightError::TooWideTogether);
    let (wire, scale) =
        on_wire(&weights).map_err(|at| lines.position.at(first + at as u64).fault(too_wide))?;
    Ok(graph.with_edge_weights(wire, scale))
}

fn out_of_memory(position: &Position, Counts { vertices, edges }: Counts) -> TranscriptError {
    let (vertices, edges) = (counted(vertices, "vertex"), counted(edges, "edge"));
    position.unreadable(format!("there is not enough memory for its {vertices} and {edges}"))
}

/// A graph with the vertices, their weights and their ids, and no edge.
fn read_vertices(
    lines: &mut Lines,
    counts: Counts,
    knowledge: &KnowledgeLines,
    settings: &mut Settings,
) -> Result<Graph> {
    let first = lines.position.clone();
    let refusal = |line, error| match error {
        GraphError::OutOfMemory => out_of_memory(&first, counts),
        error => first.at(line).fault(error),
    };
    let (mut builder, mut label) = (GraphBuilder::new(), String::new());
    let (mut ids, mut inputs, mut input_bytes) = (Vec::new(), Vec::new(), 0);
    for place in 0..counts.vertices as u64 {
        let weight = lines.take(|line| {
            let vertex = VertexLine::parse(line, counts, knowledge)?;
            let next = unquoted(vertex.label)?;
            canonical((), vertex.label, &quoted(&normalized(&next)))?;
            if place > 0 && natural_order(&label, &next).is_ge() {
                let label = excerpt(vertex.label);
                return Err(format!("the vertex {label} is repeated or out of order"));
            }
            label.replace_range(.., &next);
            ids.extend(vertex.id);
            inputs.extend(vertex.input.map(input).transpose()?);
            input_bytes += vertex.input.map_or(0, str::len);
            weight(vertex.weight)
        })?;
        builder.weight(&label, weight).map_err(|error| refusal(first.line + place, error))?;
        // No count announces how long the inputs are, so room for more is asked for as they come.
        if input_bytes > INPUT_STEP {
            input_bytes = 0;
            if !has_memory_for(16 * INPUT_STEP as u64) {
                return Err(first.unreadable("there is not enough memory for its inputs"));
            }
        }
    }
    let graph = builder.build().map_err(|error| refusal(lines.position.line, error))?;
    let graph = knowledge.apply(graph, settings)?;
    settings.inputs = knowledge.has_inputs().then(|| inputs.into());
    match ids.iter().enumerate().find(|&(vertex, &id)| graph.id(vertex) != id) {
        None => Ok(graph),
        Some((vertex, id)) => Err(first.at(first.line + vertex as u64).fault(format!(
            "by the `ids` line this vertex has the id {}, not {id}",
            graph.id(vertex)
        ))),
    }
}

const INPUT_STEP: usize = 32 << 20;

/// `vertex a weight=6 id=17 input={"x":1}`, where the header decides about the last two.
struct VertexLine<'a> {
    label: &'a str,
    weight: &'a str,
    id: Option<usize>,
    input: Option<&'a str>,
}

impl<'a> VertexLine<'a> {
    fn parse(line: &'a str, counts: Counts, knowledge: &KnowledgeLines) -> Parsed<Self> {
        let words = || {
            let mut rest = line.strip_prefix("vertex ").filter(|rest| !rest.ends_with(' '))?;
            let (label, weight) = (word(&mut rest)?, word(&mut rest)?.strip_prefix("weight=")?);
            let mut vertex = Self { label, weight, id: None, input: None };
            if knowledge.has_ids() {
                vertex.id = Some(number(word(&mut rest)?.strip_prefix("id=")?)?);
            }
            if knowledge.has_inputs() {
                vertex.input = Some(std::mem::take(&mut rest).strip_prefix("input=")?);
            }
            rest.is_empty().then_some(vertex)
        };
        words().ok_or_else(|| {
            let id = if knowledge.has_ids() { " id=ID" } else { "" };
            let input = if knowledge.has_inputs() { " input=JSON" } else { "" };
            too_few(line, &format!("vertex LABEL weight=W{id}{input}"), counts.vertices)
        })
    }
}

fn weight(text: &str) -> Parsed<Weight> {
    let weight = text.parse::<Weight>().map_err(|cause| format!("the weight: {cause}"))?;
    if number::<u128>(text).is_none() {
        canonical((), text, &weight.to_rational().to_string())?;
    }
    Ok(weight)
}

fn input(text: &str) -> Parsed<Value> {
    let value = json_value(text, "input")?;
    let due = value.to_json();
    canonical(value, text, &due)
}

fn start(line: &str, index: &LabelIndex, last: Option<usize>) -> Parsed<(usize, Round)> {
    let words = || {
        let mut rest = line.strip_prefix("start ")?;
        Some((word(&mut rest)?, Round::new(number(rest.strip_prefix("round=")?)?)?))
    };
    let (label, round) = words().ok_or_else(|| wrong_form(line, "start LABEL round=R"))?;
    match index.find(label)? {
        vertex if Some(vertex) > last => Ok((vertex, round)),
        _ => Err(format!("the start of {} is repeated or out of order", excerpt(label))),
    }
}

fn edge(
    line: &str,
    index: &LabelIndex,
    last: Option<(u32, u32)>,
    counts: Counts,
    is_weighted: bool,
) -> Parsed<((u32, u32), Option<Weight>)> {
    let words = || {
        let mut rest = line.strip_prefix("edge ").filter(|rest| !rest.ends_with(' '))?;
        let (u, v) = (word(&mut rest)?, word(&mut rest)?);
        match is_weighted {
            true => Some((u, v, Some(rest.strip_prefix("weight=")?))),
            false => rest.is_empty().then_some((u, v, None)),
        }
    };
    let form = if is_weighted { "edge U V weight=W" } else { "edge U V" };
    let (u, v, text) = words().ok_or_else(|| too_few(line, form, counts.edges))?;
    match (index.find(u)? as u32, index.find(v)? as u32) {
        ends if ends.0 < ends.1 && Some(ends) > last => Ok((ends, text.map(weight).transpose()?)),
        _ => Err(format!("`{}` is a loop, repeated or out of order", excerpt(line))),
    }
}

fn too_few(line: &str, form: &str, count: usize) -> String {
    format!(
        "the `graph` line announces {count} lines like `{form}`, but here is `{}`",
        excerpt(line)
    )
}
