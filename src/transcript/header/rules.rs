//! The first lines of a header: the program, the size of the graph and the rules.

use std::fmt::Display;
use std::str::FromStr;

use super::super::error::{Result, excerpt};
use super::super::lines::Lines;
use super::super::syntax::{
    Parsed, assignment, canonical, name, number, unquoted, word, wrong_form,
};
use crate::algorithms::Algorithm;
use crate::emulator::About;
use crate::graph::{MAX_EDGES, MAX_VERTICES, quoted};
use crate::wire::Budget;

/// What the `graph` line announces.
#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub(super) vertices: usize,
    pub(super) edges: usize,
}

pub(in crate::transcript) fn program_line(about: &About, is_built_in: bool) -> String {
    let keyword = if is_built_in { "algorithm" } else { "custom" };
    let parameter =
        |(name, value): &(String, String)| format!(" {}", assignment(name, &quoted(value)));
    let parameters: String = about.parameters.iter().map(parameter).collect();
    format!("{keyword} {}{parameters}", quoted(about.name()))
}

pub(super) fn budget_line(budget: Budget, vertices: usize) -> String {
    match budget.bits(vertices) {
        Some(bits) => format!("budget {budget} bits={bits}"),
        None => "budget none".into(),
    }
}

pub(super) fn program(line: &str) -> Parsed<(About, Option<Algorithm>)> {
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

pub(super) fn counts(line: &str) -> Parsed<Counts> {
    let words = || {
        let (vertices, edges) = line.strip_prefix("graph vertices=")?.split_once(" edges=")?;
        Some((number::<u32>(vertices)? as usize, number::<u32>(edges)? as usize))
    };
    let (vertices, edges) = words().ok_or_else(|| wrong_form(line, "graph vertices=N edges=M"))?;
    match vertices <= MAX_VERTICES && edges <= MAX_EDGES {
        true => Ok(Counts { vertices, edges }),
        false => Err("the limits are 50,000,000 vertices and 250,000,000 edges".into()),
    }
}

pub(super) fn budget(line: &str, vertices: usize) -> Parsed<Budget> {
    let budget = line.strip_prefix("budget ").and_then(|mut rest| word(&mut rest)?.parse().ok());
    let budget = budget.ok_or_else(|| wrong_form(line, "budget 4logn+16 bits=B"))?;
    canonical(budget, line, &budget_line(budget, vertices))
}

pub(super) fn setting<T: FromStr + Display>(line: &str, keyword: &str) -> Parsed<T> {
    let value = line.strip_prefix(keyword).and_then(|rest| rest.trim().parse::<T>().ok());
    let value = value.ok_or_else(|| wrong_form(line, &format!("{keyword} VALUE")))?;
    let due = format!("{keyword} {value}");
    canonical(value, line, &due)
}

pub(super) fn optional<T: FromStr + Display>(
    lines: &mut Lines,
    keyword: &str,
) -> Result<Option<T>> {
    let is_there = lines.peek()?.starts_with(keyword.as_bytes());
    is_there.then(|| lines.take(|line| setting(line, keyword))).transpose()
}
