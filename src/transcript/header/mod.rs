//! The lines before the first round: all that a replay needs.
//!
//! Every header has one spelling, so any edit changes its meaning or is refused.

mod knowledge;
mod network;
mod rules;

use std::io::{self, Write};

use super::MAGIC;
use super::error::Result;
use super::lines::Lines;
use crate::algorithms::Algorithm;
use crate::emulator::{About, Settings, Setup};
use crate::graph::Graph;
use knowledge::KnowledgeLines;
pub(super) use knowledge::knowledge_lines;
pub(super) use rules::program_line;

/// Spelt out, so that the format does not change with the default.
const USUAL_MAX_ROUNDS: u32 = 1_000_000;

#[derive(Debug)]
pub(super) struct Header {
    pub(super) graph: Graph,
    pub(super) about: About,
    /// `None` for a program that is not built in.
    pub(super) algorithm: Option<Algorithm>,
    pub(super) settings: Settings,
    pub(super) seeded: bool,
    /// The number of the line at which format 2 tells what the vertices know.
    pub(super) knowledge_line: u64,
}

/// The oldest format that holds a run, so that older releases read as much as they can.
fn version(setup: &Setup) -> u32 {
    let is_old = knowledge_lines(setup).is_empty() && setup.settings.budget.log_power() <= 1;
    if is_old { 1 } else { 2 }
}

pub(super) fn write(out: &mut impl Write, setup: &Setup) -> io::Result<()> {
    let (graph, settings) = (setup.graph, &setup.settings);
    writeln!(out, "{MAGIC}{}", version(setup))?;
    writeln!(out, "{}", program_line(&setup.about, Algorithm::of(setup).is_some()))?;
    writeln!(out, "graph vertices={} edges={}", graph.vertex_count(), graph.edge_count())?;
    writeln!(out, "{}", rules::budget_line(settings.budget, graph.vertex_count()))?;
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
    knowledge_lines(setup).iter().try_for_each(|line| writeln!(out, "{line}"))?;
    network::write(out, setup)
}

impl Header {
    pub(super) fn read(lines: &mut Lines) -> Result<Self> {
        let (about, algorithm) = lines.take(rules::program)?;
        let counts = lines.take(rules::counts)?;
        let budget = lines.take(|line| rules::budget(line, counts.vertices))?;
        let on_overflow = lines.take(|line| rules::setting(line, "on-overflow"))?;
        let port_seed = rules::optional(lines, "shuffle-ports")?;
        let seed = rules::optional(lines, "seed")?;
        let max_rounds = rules::optional(lines, "max-rounds")?.unwrap_or(USUAL_MAX_ROUNDS);
        let mut settings = Settings::default().with_budget(budget).with_on_overflow(on_overflow);
        (settings.seed, settings.max_rounds) = (seed.unwrap_or(0), max_rounds);

        let (seeded, knowledge_line) = (seed.is_some(), lines.position.line);
        let knowledge = KnowledgeLines::read(lines, seeded)?;
        let mut graph = network::read(lines, counts, &knowledge, &mut settings)?;
        if let Some(seed) = port_seed {
            graph = graph.with_shuffled_ports(seed);
        }
        let header = Self { graph, about, algorithm, settings, seeded, knowledge_line };
        let setup = header.setup();
        knowledge.check_spelling(&setup)?;
        match version(&setup) {
            due if due == lines.version => Ok(header),
            due => Err(lines.position.at(1).fault(format!(
                "such a run is written in format {due}, not in format {}",
                lines.version
            ))),
        }
    }

    pub(super) fn setup(&self) -> Setup<'_> {
        let (about, settings) = (self.about.clone(), self.settings.clone());
        Setup::new(&self.graph, about, settings, self.seeded)
    }
}
