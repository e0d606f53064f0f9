//! A stored run, and what can be done with it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::budget::BudgetCheck;
use super::diff::Diff;
use super::error::{Result, TranscriptError};
use super::header::Header;
use super::lines::Lines;
use super::playback;
use super::replay::{LineComparer, program_fault};
use crate::algorithms::Algorithm;
use crate::emulator::{About, Observer, Outcome, RunError, Runnable, Settings, Setup};
use crate::graph::Graph;
use crate::wire::Budget;

/// A transcript whose settings and graph have been read. Its rounds are read once, as they are
/// used, so it takes memory for the graph and one round.
pub struct Transcript<'a> {
    pub(super) header: Header,
    pub(super) lines: Lines<'a>,
    /// The built-in algorithm, or the caller's of the same name.
    algorithm: Option<Algorithm>,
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
    /// Whether the caller asks for more than consistency.
    pub(crate) requires_replay: bool,
}

impl<'a> Transcript<'a> {
    /// Opens a transcript file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        match File::open(path) {
            Ok(file) => Self::read(file, &name),
            Err(error) => Err(TranscriptError::Unreadable {
                name,
                cause: error.to_string(),
                is_foreign: false,
            }),
        }
    }

    /// Opens a transcript from any input, which needs no buffer, may be gzip, and may have CRLF
    /// line ends. Errors call it `name`.
    pub fn read(input: impl Read + 'a, name: &str) -> Result<Self> {
        let mut lines = Lines::open(input, name)?;
        let header = Header::read(&mut lines).map_err(|error| lines.true_cause(error))?;
        let (algorithm, budget) = (header.algorithm, header.settings.budget);
        Ok(Self { header, lines, algorithm, program: None, budget })
    }

    /// What errors call it.
    pub fn name(&self) -> &str {
        &self.lines.position.name
    }

    /// The name and the parameters of the program that ran.
    pub fn about(&self) -> &About {
        &self.header.about
    }

    /// The network.
    pub fn graph(&self) -> &Graph {
        &self.header.graph
    }

    /// The rules of the run.
    pub fn settings(&self) -> &Settings {
        &self.header.settings
    }

    /// The algorithm that ran, if it is built in or was [given](Self::with_algorithms).
    pub fn algorithm(&self) -> Option<Algorithm> {
        self.algorithm
    }

    /// Your own algorithms. If the transcript has the name of one, that one is replayed.
    #[must_use]
    pub fn with_algorithms(self, own: &[Algorithm]) -> Self {
        let named = own.iter().copied().find(|own| own.name() == self.header.about.name());
        Self { algorithm: self.algorithm.or(named), ..self }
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
        self.replay(observers).map_err(|error| self.lines.true_cause(error))
    }

    fn replay(&mut self, observers: &mut [&mut dyn Observer]) -> Result<Verdict> {
        let (header, position) = (&self.header, self.lines.position.clone());
        let built = if self.program.is_none() { self.build_program()? } else { None };
        let program = self.program.or(built.as_deref());

        let mut budget_check = BudgetCheck::new(self.budget, position.line);
        let mut all: Vec<&mut dyn Observer> = vec![&mut budget_check];
        all.extend(observers.iter_mut().map(|observer| &mut **observer as &mut dyn Observer));
        let mut outcome = match program {
            None => playback::play(header, None, &mut self.lines, &mut all)?,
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
            requires_replay: false,
        })
    }

    /// Shows the run to the observers as it is recorded, and steps no vertex. It checks that
    /// messages follow edges, and that starts, lengths, marks, halts and totals agree. If the
    /// [algorithm](Self::algorithm) is known, a message over its proven bound makes the result wrong.
    pub fn play(mut self, observers: &mut [&mut dyn Observer]) -> Result<Outcome> {
        let played =
            playback::play(&self.header, self.proven_max_bits(), &mut self.lines, observers);
        played.map_err(|error| self.lines.true_cause(error))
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

    /// The [algorithm](Self::algorithm) with the stored parameters, if it is known.
    pub(crate) fn build_program(&self) -> Result<Option<Box<dyn Runnable>>> {
        let Header { graph, about, .. } = &self.header;
        let built = self.algorithm.map(|algorithm| algorithm.rebuild(graph, about)).transpose();
        built.map_err(|cause| program_fault(&self.lines.position, cause))
    }

    /// A transcript holds no bound, so the program is asked, and stopped before its first round.
    fn proven_max_bits(&self) -> Option<u64> {
        struct Bound(Option<u64>);
        impl Observer for Bound {
            fn begin(&mut self, setup: &Setup) -> io::Result<()> {
                self.0 = setup.about.proven_max_bits();
                Err(io::ErrorKind::Interrupted.into())
            }
        }
        let mut bound = Bound(None);
        _ = self.build_program().ok()??.run(self.graph(), self.settings(), &mut [&mut bound]);
        bound.0
    }
}
