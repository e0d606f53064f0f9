//! The lines before the first round: all that a replay needs.

use std::fmt::Display;
use std::io::{self, Write};
use std::str::FromStr;

use super::error::{Result, excerpt};
use super::index::LabelIndex;
use super::lines::Lines;
use super::syntax::{assignment, name, number, unquoted, word, wrong_form};
use super::{MAGIC, VERSION};
use crate::algorithms::Algorithm;
use crate::emulator::{About, Round, Settings, Setup};
use crate::graph::{Graph, GraphBuilder, Weight, natural_order, normalized, quoted};
use crate::wire::Budget;

/// Spelt out, so that the format does not change with the default.
const USUAL_MAX_ROUNDS: u32 = 1_000_000;

type Parsed<T> = std::result::Result<T, String>;

#[derive(Debug)]
pub(super) struct Header {
    pub(super) graph: Graph,
    pub(super) about: About,
    /// `None` for a program that is not built in.
    pub(super) algorithm: Option<Algorithm>,
    pub(super) settings: Settings,
    pub(super) seeded: bool,
}

pub(super) fn write(out: &mut impl Write, setup: &Setup) -> io::Result<()> {
    let (graph, settings) = (setup.graph, &setup.settings);
    writeln!(out, "{MAGIC}{VERSION}")?;
    writeln!(out, "{}", program_line(&setup.about, Algorithm::of(setup).is_some()))?;
    writeln!(out, "graph vertices={} edges={}", graph.vertex_count(), graph.edge_count())?;
    writeln!(out, "{}", budget_line(settings.budget, graph.vertex_count()))?;
    writeln!(out, "on-overflow {}", settings.on_overflow)?;
    if let Some(seed) = graph.port_seed() {
        writeln!(out, "shuffle-ports {seed}")?;
    }
    if setup.seeded {
        writeln!(out, "seed {}", settings.seed)?;
    }
    if settings.max_rounds != USUAL_MAX_ROUNDS {
        writeln!(out, "max-rounds {}", settings.max_rounds)?;
    }
    let label = |vertex| quoted(graph.label(vertex));
    for vertex in graph.vertices() {
        writeln!(out, "vertex {} weight={}", label(vertex), graph.weight(vertex))?;
    }
    for (&vertex, round) in &settings.starts {
        writeln!(out, "start {} round={round}", label(vertex))?;
    }
    for (u, v) in graph.edges() {
        let words = ["edge ", &label(u), " ", &label(v), "\n"];
        words.iter().try_for_each(|word| out.write_all(word.as_bytes()))?;
    }
    Ok(())
}

pub(super) fn program_line(about: &About, is_built_in: bool) -> String {
    let keyword = if is_built_in { "algorithm" } else { "custom" };
    let parameter =
        |(name, value): &(String, String)| format!(" {}", assignment(name, &quoted(value)));
    let parameters: String = about.parameters.iter().map(parameter).collect();
    format!("{keyword} {}{parameters}", quoted(about.name()))
}

fn budget_line(budget: Budget, vertices: usize) -> String {
    match budget.bits(vertices) {
        Some(bits) => format!("budget {budget} bits={bits}"),
        None => "budget none".into(),
    }
}

impl Header {
    /// Every header has one spelling, so any edit changes its meaning or is refused.
    pub(super) fn read(lines: &mut Lines) -> Result<Self> {
        let (about, algorithm) = lines.take(program)?;
        let (vertices, edges) = lines.take(counts)?;
        let budget = lines.take(|line| budget(line, vertices))?;
        let on_overflow = lines.take(|line| setting(line, "on-overflow"))?;
        let port_seed = optional(lines, "shuffle-ports")?;
        let seed = optional(lines, "seed")?;
        let max_rounds = optional(lines, "max-rounds")?.unwrap_or(USUAL_MAX_ROUNDS);
        let mut settings = Settings::default().with_budget(budget).with_on_overflow(on_overflow);
        (settings.seed, settings.max_rounds) = (seed.unwrap_or(0), max_rounds);

        let graph = read_vertices(lines, vertices)?;
        let index = LabelIndex::new(&graph);
        while lines.peek()?.starts_with(b"start ") {
            let last = settings.starts.last_key_value().map(|(&vertex, _)| vertex);
            let (vertex, round) = lines.take(|line| start(line, &index, last))?;
            settings.starts.insert(vertex, round);
        }
        let mut links = Vec::new();
        for _ in 0..edges {
            links.push(lines.take(|line| edge(line, &index, links.last().copied(), edges))?);
        }
        let mut graph = graph.with_edges(links);
        if let Some(seed) = port_seed {
            graph = graph.with_shuffled_ports(seed);
        }
        Ok(Self { graph, about, algorithm, settings, seeded: seed.is_some() })
    }

    pub(super) fn setup(&self) -> Setup<'_> {
        let (about, settings) = (self.about.clone(), self.settings.clone());
        Setup::new(&self.graph, about, settings, self.seeded)
    }
}

fn canonical<T>(value: T, line: &str, due: &str) -> Parsed<T> {
    match line == due {
        true => Ok(value),
        false => Err(format!("`{}` should read `{}`", excerpt(line), excerpt(due))),
    }
}

fn program(line: &str) -> Parsed<(About, Option<Algorithm>)> {
    let words = || {
        let mut rest = line;
        let is_built_in = word(&mut rest)? != "custom";
        let mut about = About::new(&unquoted(word(&mut rest)?).ok()?);
        while !rest.is_empty() {
            about = about.with_parameter(&name(&mut rest)?, unquoted(word(&mut rest)?).ok()?);
        }
        (line == program_line(&about, is_built_in)).then_some((about, is_built_in))
    };
    let (about, is_built_in) =
        words().ok_or_else(|| wrong_form(line, "algorithm NAME PARAMETERS"))?;
    let algorithm = is_built_in.then(|| about.name().parse::<Algorithm>()).transpose();
    let unknown = |known| format!("no algorithm is called {}: {known}", excerpt(about.name()));
    let algorithm = algorithm.map_err(unknown)?;
    Ok((about, algorithm))
}

fn counts(line: &str) -> Parsed<(usize, usize)> {
    let words = || {
        let (vertices, edges) = line.strip_prefix("graph vertices=")?.split_once(" edges=")?;
        Some((number::<u32>(vertices)? as usize, number::<u32>(edges)? as usize))
    };
    let (vertices, edges) = words().ok_or_else(|| wrong_form(line, "graph vertices=N edges=M"))?;
    match vertices <= crate::graph::MAX_VERTICES && edges <= crate::graph::MAX_EDGES {
        true => Ok((vertices, edges)),
        false => Err("the limits are 50,000,000 vertices and 250,000,000 edges".into()),
    }
}

fn budget(line: &str, vertices: usize) -> Parsed<Budget> {
    let budget = line.strip_prefix("budget ").and_then(|mut rest| word(&mut rest)?.parse().ok());
    let budget = budget.ok_or_else(|| wrong_form(line, "budget 4logn+16 bits=B"))?;
    canonical(budget, line, &budget_line(budget, vertices))
}

fn setting<T: FromStr + Display>(line: &str, keyword: &str) -> Parsed<T> {
    let value = line.strip_prefix(keyword).and_then(|rest| rest.trim().parse::<T>().ok());
    let value = value.ok_or_else(|| wrong_form(line, &format!("{keyword} VALUE")))?;
    let due = format!("{keyword} {value}");
    canonical(value, line, &due)
}

fn optional<T: FromStr + Display>(lines: &mut Lines, keyword: &str) -> Result<Option<T>> {
    let is_there = lines.peek()?.starts_with(keyword.as_bytes());
    is_there.then(|| lines.take(|line| setting(line, keyword))).transpose()
}

fn read_vertices(lines: &mut Lines, count: usize) -> Result<Graph> {
    let (mut builder, mut previous) = (GraphBuilder::new(), String::new());
    for place in 0..count {
        lines.take(|line| {
            let words = || {
                let mut rest = line.strip_prefix("vertex ")?;
                Some((word(&mut rest)?, rest.strip_prefix("weight=")?))
            };
            let (word, text) =
                words().ok_or_else(|| too_few(line, "vertex LABEL weight=W", count))?;
            let label = unquoted(word)?;
            canonical((), word, &quoted(&normalized(&label)))?;
            if place > 0 && natural_order(&previous, &label).is_ge() {
                return Err(format!("the vertex {} is repeated or out of order", excerpt(word)));
            }
            let weight = text.parse::<Weight>().map_err(|cause| format!("the weight: {cause}"))?;
            if number::<u128>(text).is_none() {
                canonical((), text, &weight.to_rational().to_string())?;
            }
            builder.weight(&label, weight).map_err(|cause| cause.to_string())?;
            previous.replace_range(.., &label);
            Ok(())
        })?;
    }
    builder.build().map_err(|cause| lines.position.fault(cause))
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
    count: usize,
) -> Parsed<(u32, u32)> {
    let words = || {
        let mut rest = line.strip_prefix("edge ").filter(|rest| !rest.ends_with(' '))?;
        Some((word(&mut rest)?, word(&mut rest)?)).filter(|_| rest.is_empty())
    };
    let (u, v) = words().ok_or_else(|| too_few(line, "edge U V", count))?;
    match (index.find(u)? as u32, index.find(v)? as u32) {
        edge if edge.0 < edge.1 && Some(edge) > last => Ok(edge),
        _ => Err(format!("`{}` is a loop, repeated or out of order", excerpt(line))),
    }
}

fn too_few(line: &str, form: &str, count: usize) -> String {
    format!(
        "the `graph` line announces {count} lines like `{form}`, but here is `{}`",
        excerpt(line)
    )
}
