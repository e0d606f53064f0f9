//! `--start`: which vertices start by themselves, and when.

use std::collections::BTreeMap;

use crate::graph::grouped;
use crate::{Graph, Round, RunError};

use crate::cli::terminal;

/// Every round is emulated and reported, and so many silent ones already take minutes.
const LONGEST_WAIT: u32 = 1_000_000_000;

pub(crate) fn starts(
    graph: &Graph,
    texts: &[String],
    max_rounds: u32,
) -> Result<BTreeMap<usize, Round>, RunError> {
    let mut starts = BTreeMap::new();
    let mut first_of_component: BTreeMap<usize, (Round, &str)> = BTreeMap::new();
    let components = if texts.is_empty() { Vec::new() } else { graph.components() };
    for text in texts {
        let (vertex, round) = start(graph, text)?;
        if starts.insert(vertex, round).is_some_and(|earlier| earlier != round) {
            return Err(RunError::Refused(format!("--start {text}: the vertex has two rounds")));
        }
        // A vertex with no neighbour never waits.
        if graph.degree(vertex) > 0 {
            let first = first_of_component.entry(components[vertex]).or_insert((round, text));
            *first = (*first).min((round, text));
        }
    }
    // Only a component's first start is sure to be waited for: a message may wake the others.
    match first_of_component.into_values().max() {
        Some((round, text)) if round.get() > LONGEST_WAIT => {
            return Err(RunError::Refused(format!(
                "--start {text}: nothing in that vertex's component would happen for {} rounds\n  \
                 A component must start by round {}. Give an earlier round, or start another of \
                 its vertices first.",
                grouped(round.get() - 1),
                grouped(LONGEST_WAIT)
            )));
        }
        Some((round, text)) if round.get() - 1 > max_rounds => terminal::warn(format!(
            "--start {text} comes after the limit of {} rounds, so the run cannot finish",
            grouped(max_rounds)
        )),
        _ => {}
    }
    Ok(starts)
}

/// Reads `LABEL[@ROUND]`. A label may hold an `@` itself.
fn start(graph: &Graph, text: &str) -> Result<(usize, Round), RunError> {
    let Some((label, round)) = text.rsplit_once('@').filter(|_| graph.find(text).is_none()) else {
        return Ok((super::vertex(graph, text, "--start")?, Round::FIRST));
    };
    let vertex = super::vertex(graph, label, "--start")?;
    let round = round.parse().ok().and_then(Round::new).ok_or_else(|| {
        RunError::Refused(format!(
            "--start {text}: a round is a whole number from 1 to {}",
            u32::MAX
        ))
    })?;
    Ok((vertex, round))
}
