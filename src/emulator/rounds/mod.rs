//! The round loop.

mod ending;
mod stepping;
mod watching;

use std::any::TypeId;
use std::num::NonZeroUsize;
use std::sync::LazyLock;

use rayon::ThreadPool;

use super::batch::{Batch, Parcels};
use super::inbox::Mailboxes;
use super::knowledge::sealed::Briefing;
use super::schedule::Schedule;
use super::shard::Shard;
use super::{
    Auditor, Ending, Fault, Inbox, Observer, OnOverflow, Outcome, Program, Round, RunError, Sealed,
    Settings, Setup, Totals, Traffic, Violation, broken_bound, fact,
};
use crate::graph::{Graph, has_memory_for};
use ending::NodeResults;

const MAX_THREADS: usize = 256;

/// Asking reads files, which would triple the cost of a tiny run.
static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZeroUsize::get));

/// A run in progress, to be stepped and inspected between rounds.
/// [`Runnable::run`](super::Runnable::run) takes all the steps at once.
///
/// ```
/// use congest::algorithms::VertexCover;
/// use congest::{Emulator, Graph, Settings, wire::Codec};
///
/// let graph = Graph::from_edges([("a", "b"), ("b", "c")])?;
/// let program = VertexCover::new(&graph, "1/2".parse()?, Codec::Gamma);
/// let mut emulator = Emulator::new(&graph, &program, &Settings::default())?;
/// while let Some(traffic) = emulator.step()? {
///     println!("round {}: {} bits", traffic.round(), traffic.load().total_bits);
///     println!("b has {} left", emulator.nodes()[1].remaining());
/// }
/// assert!(emulator.nodes()[1].in_cover());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Emulator<'a, P: Program> {
    setup: Setup<'a>,
    program: &'a P,
    nodes: Vec<P::Node>,
    auditor: Option<Box<dyn Auditor<P::Node>>>,
    schedule: Schedule,
    mailboxes: Mailboxes,
    shards: Vec<Shard>,
    /// The last round's messages, one batch for each shard that was in use.
    batches: Vec<Batch>,
    threads: usize,
    pool: Option<ThreadPool>,
    /// Shows every due vertex its mail before any of them steps.
    lookahead: Option<fn(&mut P::Node, &Inbox)>,
    records_fields: bool,
    watched: Vec<bool>,
    totals: Totals,
    violation: Option<Violation>,
    /// The first message that was longer than the program's proven bound.
    broken_bound: Option<String>,
    ending: Option<Ending>,
    fault: Option<(usize, Fault)>,
    is_overfull: bool,
}

impl<'a, P: Program> Emulator<'a, P> {
    /// A run before its first round.
    pub fn new(graph: &'a Graph, program: &'a P, settings: &Settings) -> Result<Self, RunError> {
        settings.admit(graph).map_err(RunError::Refused)?;
        program.admit(graph, settings).map_err(RunError::Refused)?;
        // The schedule, an auditor's accounts, the mailboxes and a round of messages come on top.
        let bytes = graph.vertex_count() as u64 * (size_of::<P::Node>() as u64 + 112)
            + graph.slot_count() as u64 * 24;
        if bytes > 1 << 24 && !has_memory_for(bytes) {
            return Err(RunError::OutOfMemory { bytes });
        }
        let has_ids = P::Knows::READS & fact::ID != 0;
        let mut setup = Setup::new(graph, program.about(), settings.clone(), has_ids);
        setup.program_type = Some(TypeId::of::<P>());
        setup.settings.knows_max_degree |= P::Knows::NEEDS & fact::MAX_DEGREE != 0;
        setup.settings.knows_root |= P::Knows::NEEDS & fact::IS_ROOT != 0;
        let briefing = Briefing::new(&setup);
        Ok(Self {
            nodes: graph.vertices().map(|v| program.node(P::Knows::of(&briefing, v))).collect(),
            setup,
            program,
            auditor: program.auditor(graph),
            schedule: Schedule::new(graph, &settings.starts),
            mailboxes: Mailboxes::new(graph.slot_count()),
            shards: Vec::new(),
            batches: Vec::new(),
            threads: settings.threads.map_or_else(|| *CORES, NonZeroUsize::get).min(MAX_THREADS),
            pool: None,
            lookahead: None,
            records_fields: true,
            watched: Vec::new(),
            totals: Totals::default(),
            violation: None,
            broken_bound: None,
            ending: None,
            fault: None,
            is_overfull: false,
        })
    }

    /// For nodes that ask another process: all questions of a round go out before the first
    /// answer is awaited, and the answers are taken in the same order.
    pub(crate) fn with_lookahead(mut self, lookahead: fn(&mut P::Node, &Inbox)) -> Self {
        self.lookahead = Some(lookahead);
        self.threads = 1;
        self
    }

    /// The nodes, in vertex order.
    pub fn nodes(&self) -> &[P::Node] {
        &self.nodes
    }

    /// The round in which a vertex halted, if it has.
    pub fn halted(&self, vertex: usize) -> Option<u32> {
        self.schedule.halted(vertex)
    }

    /// The sums so far.
    pub fn totals(&self) -> Totals {
        self.totals
    }

    /// Takes one round and returns its messages, or `None` when the run is over.
    pub fn step(&mut self) -> Result<Option<Traffic<'_>>, RunError> {
        let round = Round::after(self.totals.rounds);
        if self.ending.is_none() && self.fault.is_none() && !self.is_overfull {
            self.step_vertices(round);
            if self.settle(round) {
                return Ok(Some(self.traffic(round)));
            }
        }
        match &self.fault {
            Some((vertex, fault)) => Err(self.failure(*vertex, round, fault.clone())),
            None if self.is_overfull => Err(RunError::Refused(
                "a round may hold at most 2²⁷ different messages of more than 27 bits".into(),
            )),
            None => Ok(None),
        }
    }

    /// Takes the remaining rounds, and shows them to the observers.
    pub fn run(&mut self, observers: &mut [&mut dyn Observer]) -> Result<Outcome, RunError> {
        for observer in observers.iter_mut() {
            observer.begin(&self.setup)?;
        }
        self.records_fields = observers.iter().any(|observer| observer.reads_fields());
        if observers.iter().any(|observer| observer.reads_payments()) {
            let (graph, by_message) = (self.setup.graph, self.records_fields);
            self.auditor.iter_mut().for_each(|auditor| auditor.itemize(graph, by_message));
        }
        let mut insights = self.watch(observers.iter().flat_map(|observer| observer.watched()));
        let mut going = true;
        loop {
            for insight in insights {
                observers.iter_mut().for_each(|o| o.insight(&insight));
            }
            if !going {
                break;
            }
            let round = self.step()?.map(|traffic| traffic.round());
            going = round.is_some();
            if let Some(round) = round {
                for observer in observers.iter_mut() {
                    observer.round(&self.setup, &self.traffic(round))?;
                }
            }
            insights = self.take_insights();
        }
        let outcome = self.outcome()?;
        for observer in observers {
            observer.end(&self.setup, &outcome, &NodeResults(self))?;
        }
        Ok(outcome)
    }

    fn traffic(&self, round: Round) -> Traffic<'_> {
        Traffic {
            graph: self.setup.graph,
            round,
            budget: self.setup.budget(),
            batches: &self.batches,
            payments: self.auditor.as_ref().map_or(&[], |auditor| auditor.payments()),
        }
    }

    /// Judges and delivers what was sent, and tells whether that made a round.
    fn settle(&mut self, round: Round) -> bool {
        let (graph, count) = (self.setup.graph, self.batches.len());
        if self.batches.iter().map(|b| b.parcels.len()).sum::<usize>() > Parcels::LIMIT {
            self.is_overfull = true;
            return false;
        }
        // One thread would have stopped at the first fault, so later shards do not count.
        if let Some(failed) = self.shards[..count].iter().position(|s| s.fault.is_some()) {
            self.batches.truncate(failed + 1);
            self.fault = self.shards[failed].fault.take();
        }
        let beyond_limit = self.totals.rounds >= self.setup.settings.max_rounds;
        if self.violation.is_none() && !beyond_limit {
            self.violation = Violation::first(&self.traffic(round), self.setup.settings.budget);
            if self.violation.is_some() && self.setup.settings.on_overflow == OnOverflow::Stop {
                self.cut_after_violation();
                (self.ending, self.fault) = (Some(Ending::Stopped), None);
            }
        }
        if self.fault.is_some() {
            return false;
        }
        if self.ending.is_none() {
            self.schedule.absorb(&self.shards[..count]);
            // Vertices that only read their last mail, and halt or sleep, make no round.
            if self.traffic(round).load().messages == 0 && !self.schedule.is_busy() {
                self.ending = Some(Ending::Finished);
            } else if beyond_limit {
                self.ending = Some(Ending::RoundLimit);
            }
            if self.ending.is_some() {
                return false;
            }
            let traffic = Traffic::new(graph, round, self.setup.budget(), &self.batches);
            if self.broken_bound.is_none() {
                self.broken_bound = broken_bound(&traffic, self.setup.about.proven_max_bits());
            }
            let pool = self.pool.as_ref().filter(|_| count > 1);
            let mut audit = || self.auditor.iter_mut().for_each(|auditor| auditor.round(&traffic));
            let mut deliver = || self.mailboxes.deliver(graph, &self.batches, pool);
            match pool {
                Some(pool) => pool.join(audit, deliver),
                None => (audit(), deliver()),
            };
            self.schedule.wake(graph, &self.batches, Round::after(round.get()));
        }
        let mut totals = self.totals;
        totals.add(&self.traffic(round));
        self.totals = totals;
        true
    }

    fn cut_after_violation(&mut self) {
        let budget = self.setup.budget();
        let broken = self.batches.iter().position(|b| b.load.violations > 0);
        self.batches.truncate(broken.map_or(0, |index| index + 1));
        if let Some(batch) = self.batches.last_mut() {
            let fits = |&&entry: &&_| Some(batch.length(entry) as u64) <= budget;
            let kept = batch.entries.iter().take_while(fits).count() + 1;
            batch.entries.truncate(kept);
            batch.measure(budget);
        }
    }
}
