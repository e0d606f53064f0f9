//! A stored run, and what can be done with it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::diff::Diff;
use super::error::{Result, TranscriptError};
use super::header::Header;
use super::lines::Lines;
use super::playback;
use super::replay::{LineComparer, program_fault};
use crate::algorithms::{Algorithm, Parameters};
use crate::emulator::{
    Observer, Outcome, RunError, Runnable, Settings, Setup, Totals, Traffic, Violation,
};
use crate::graph::Graph;
use crate::wire::Budget;

/// A transcript whose settings and graph have been read. Its rounds are read once, as they are
/// used, so it takes memory for the graph and one round.
pub struct Transcript<'a> {
    pub(super) header: Header,
    pub(super) lines: Lines<'a>,
    program: Option<&'a dyn Runnable>,
    budget: Budget,
}

/// What [`Transcript::verify`] found in a true transcript.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the program ran again. If not, only links, lengths and totals were checked.
    pub replayed: bool,
    /// The run, judged by the budget that was asked for. A true transcript can tell of a failure.
    pub outcome: Outcome,
    /// The line of the first violation.
    pub violation_line: Option<u64>,
    pub(crate) name: String,
    pub(crate) budget: Option<u64>,
}

impl<'a> Transcript<'a> {
    /// Opens a transcript file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        match File::open(path) {
            Ok(file) => Self::read(file, &name),
            Err(error) => Err(TranscriptError::Unreadable { name, cause: error.to_string() }),
        }
    }

    /// Opens a transcript from any input, which needs no buffer, may be gzip, and may have CRLF
    /// line ends. Errors call it `name`.
    pub fn read(input: impl Read + 'a, name: &str) -> Result<Self> {
        let mut lines = Lines::open(input, name)?;
        let header = Header::read(&mut lines)?;
        Ok(Self { budget: header.settings.budget, header, lines, program: None })
    }

    /// The network.
    pub fn graph(&self) -> &Graph {
        &self.header.graph
    }

    /// The rules of the run.
    pub fn settings(&self) -> &Settings {
        &self.header.settings
    }

    /// The algorithm that ran, if it is built in.
    pub fn algorithm(&self) -> Option<Algorithm> {
        self.header.algorithm
    }

    /// The program for [`verify`](Self::verify) to replay. A built-in algorithm needs none.
    #[must_use]
    pub fn with_program(self, program: &'a dyn Runnable) -> Self {
        Self { program: Some(program), ..self }
    }

    /// Another budget for [`verify`](Self::verify) to judge the messages by.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// How many threads the replay may use. The default is all cores.
    #[must_use]
    pub fn with_threads(mut self, threads: Option<std::num::NonZeroUsize>) -> Self {
        self.header.settings.threads = threads;
        self
    }

    /// Replays every vertex, compares all that it sends and outputs with the file, and checks the
    /// result again. Without a program to replay, it makes the checks of [`play`](Self::play).
    /// The observers see each round once it has passed.
    pub fn verify(mut self, observers: &mut [&mut dyn Observer]) -> Result<Verdict> {
        let (header, position) = (&self.header, self.lines.position.clone());
        let built_in = header.algorithm.filter(|_| self.program.is_none());
        let built = built_in.map(|algorithm| build(algorithm, header)).transpose();
        let built = built.map_err(|cause| program_fault(&position, cause))?;
        let program = self.program.or(built.as_deref());

        let mut budget_check = BudgetCheck::new(self.budget, position.line);
        let mut all: Vec<&mut dyn Observer> = vec![&mut budget_check];
        all.extend(observers.iter_mut().map(|observer| &mut **observer as &mut dyn Observer));
        let mut outcome = match program {
            None => playback::play(header, &mut self.lines, &mut all)?,
            Some(program) => {
                let mut check = LineComparer::new(header, &mut self.lines);
                all.insert(0, &mut check);
                let outcome = program.run(&header.graph, &header.settings, &mut all);
                outcome.map_err(|error| match error {
                    RunError::Observer(error) => error.into(),
                    RunError::Refused(cause) if built.is_some() => program_fault(&position, cause),
                    error => error.into(),
                })?
            }
        };
        let (violation, violation_line) = budget_check.first.unzip();
        if self.budget != header.settings.budget {
            (outcome.totals, outcome.violation) = (budget_check.totals, violation);
        }
        let budget = self.budget.bits(header.graph.vertex_count());
        Ok(Verdict {
            replayed: program.is_some(),
            outcome,
            violation_line,
            name: position.name,
            budget,
        })
    }

    /// Shows the run to the observers as it is recorded, and runs no program. It checks that
    /// messages follow edges, and that lengths, marks, halts and totals agree.
    pub fn play(mut self, observers: &mut [&mut dyn Observer]) -> Result<Outcome> {
        playback::play(&self.header, &mut self.lines, observers)
    }

    /// Compares two transcripts by meaning. It does not verify them.
    pub fn diff(self, other: Transcript) -> Result<Diff> {
        Diff::new(self, other, false)
    }

    /// Compares only the graphs, and which bits crossed which edge in which round, so that two
    /// implementations of one protocol can be equal.
    pub fn diff_bits(self, other: Transcript) -> Result<Diff> {
        Diff::new(self, other, true)
    }
}

fn build(algorithm: Algorithm, header: &Header) -> std::result::Result<Box<dyn Runnable>, String> {
    let mut parameters = Parameters::default();
    for (name, value) in &header.about.parameters {
        parameters.set(name, value).map_err(|cause| cause.to_string())?;
    }
    algorithm.program(&header.graph, &parameters).map_err(|cause| cause.to_string())
}

/// Holds the messages to a budget that need not be the run's.
struct BudgetCheck {
    budget: Budget,
    totals: Totals,
    /// The line that opens the next round.
    line: u64,
    first: Option<(Violation, u64)>,
}

impl BudgetCheck {
    fn new(budget: Budget, line: u64) -> Self {
        Self { budget, totals: Totals::default(), line, first: None }
    }
}

impl Observer for BudgetCheck {
    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        let (budget, load) = (self.budget.bits(setup.graph.vertex_count()), traffic.load());
        let before = self.totals.violations;
        self.totals.add(&Traffic { budget, ..*traffic });
        self.totals.violations = before;
        if let Some(cap) = budget.filter(|&cap| load.max_bits > cap) {
            traffic
                .each_length(|_, length| self.totals.violations += u64::from(length as u64 > cap));
            if self.first.is_none() {
                let fitting = traffic.messages().take_while(|message| message.length() <= cap);
                let line = self.line + 1 + fitting.count() as u64;
                self.first = Violation::first(traffic, self.budget).map(|first| (first, line));
            }
        }
        self.line += 1 + load.messages;
        Ok(())
    }
}
