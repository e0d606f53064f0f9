//! A search under way: it runs cases in batches, and keeps the best.
//!
//! A batch is fixed before it starts and is read in order, so threads never change a result.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::case::Case;
use super::space::{MAX_EDGES, Space};
use super::trial::{End, Runner, Trial};
use super::{Found, Progress, SearchError, Verdict, Witness, shrink, starts};
use crate::emulator::RunWarning;
use crate::graph::random::Random;

const MAX_THREADS: usize = 256;
const MAX_BATCH: usize = 1024;

type Watch<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

pub(super) struct Session<'a> {
    pub(super) runner: &'a Runner<'a>,
    pub(super) space: &'a Space,
    pub(super) progress: Progress,
    pub(super) is_interrupted: bool,
    /// Whether the seed could matter to any run so far.
    pub(super) is_seeded: bool,
    /// The threads besides the caller's.
    pool: Option<ThreadPool>,
    watch: Watch<'a>,
    /// The first trial that failed, or else the first with the greatest value.
    best: Option<Trial>,
    settled: Option<usize>,
    refused: u64,
    first_refusal: Option<SearchError>,
    warnings: Vec<RunWarning>,
    has_check: bool,
    has_checked_column: bool,
}

impl<'a> Session<'a> {
    pub(super) fn new(
        runner: &'a Runner<'a>,
        space: &'a Space,
        planned: Option<u64>,
        watch: Watch<'a>,
    ) -> Self {
        let threads = runner.search.settings.threads;
        let threads = threads.or_else(|| std::thread::available_parallelism().ok());
        let others = threads.map_or(1, NonZeroUsize::get).min(MAX_THREADS) - 1;
        // Where there are no threads, as on WebAssembly, the caller does all.
        let pool = (others > 0).then(|| ThreadPoolBuilder::new().num_threads(others).build().ok());
        Self {
            runner,
            space,
            progress: Progress { planned, ..Progress::default() },
            is_interrupted: false,
            is_seeded: false,
            pool: pool.flatten(),
            watch,
            best: None,
            settled: None,
            refused: 0,
            first_refusal: None,
            warnings: Vec::new(),
            has_check: false,
            has_checked_column: false,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.is_interrupted || self.best.as_ref().is_some_and(|best| best.failure().is_some())
    }

    /// Notes that every case of this size has passed.
    pub(super) fn settle(&mut self, size: usize) {
        if self.refused == 0 {
            self.settled = Some(size);
        }
    }

    /// Tries cases until one fails, and tells whether all were tried and passed.
    pub(super) fn try_all(
        &mut self,
        cases: impl Iterator<Item = Case>,
    ) -> Result<bool, SearchError> {
        let mut cases = cases.fuse().peekable();
        // Small batches first, so that a slow program soon has a best to show.
        let mut length = 8;
        while !self.is_over() && cases.peek().is_some() {
            let (mut batch, mut bulk) = (Vec::new(), 0);
            while batch.len() < length
                && bulk < 4 * MAX_EDGES
                && let Some(case) = cases.next()
            {
                bulk += case.size() + case.edges.len();
                self.progress.vertices = case.size();
                batch.push(case);
            }
            if self.try_batch(batch.len(), |index| batch[index].clone())?.len() < batch.len() {
                return Ok(false);
            }
            length = MAX_BATCH.min(2 * length);
        }
        Ok(self.best.as_ref().is_none_or(|best| best.failure().is_none()) && cases.peek().is_none())
    }

    /// Tries a batch up to its first failure, and gives back the trials that passed.
    pub(super) fn try_batch(
        &mut self,
        length: usize,
        case: impl Fn(usize) -> Case + Sync,
    ) -> Result<Vec<Option<Trial>>, SearchError> {
        let trials = self.trials(length, |index| Some(case(index)), |it| it.failure().is_some())?;
        self.progress.runs += trials.len() as u64;
        trials.into_iter().flatten().map(|trial| self.record(trial)).collect()
    }

    /// Runs the cases up to the first that `ends` the batch. An interruption cuts it shorter.
    pub(super) fn trials(
        &mut self,
        length: usize,
        case: impl Fn(usize) -> Option<Case> + Sync,
        ends: impl Fn(&Trial) -> bool + Sync,
    ) -> Result<Vec<Option<Trial>>, SearchError> {
        let slots: Vec<OnceLock<_>> = (0..length).map(|_| OnceLock::new()).collect();
        let (runner, next, limit) = (self.runner, AtomicUsize::new(0), AtomicUsize::new(length));
        let take_one = || {
            let index = Some(next.fetch_add(1, Relaxed)).filter(|&it| it < limit.load(Relaxed))?;
            let trial = case(index).map(|case| runner.trial(case)).transpose().map_err(Box::new);
            if trial.as_ref().map_or(true, |trial| trial.as_ref().is_some_and(&ends)) {
                limit.fetch_min(index + 1, Relaxed);
            }
            _ = slots[index].set(trial);
            Some(index)
        };
        let runs_before = self.progress.runs;
        let mut work_and_watch = || {
            while let Some(index) = take_one() {
                if !self.progress.is_shrinking {
                    self.progress.runs = runs_before + index as u64 + 1;
                }
                if (self.watch)(&self.progress).is_break() {
                    self.is_interrupted = true;
                    limit.fetch_min(next.load(Relaxed), Relaxed);
                    break;
                }
            }
        };
        match &self.pool {
            None => work_and_watch(),
            Some(pool) => pool.in_place_scope(|scope| {
                scope.spawn_broadcast(|_, _| while take_one().is_some() {});
                work_and_watch();
            }),
        }
        self.progress.runs = runs_before;
        let done = slots.into_iter().take(limit.into_inner()).map_while(OnceLock::into_inner);
        done.map(|trial| trial.map_err(|error| *error)).collect()
    }

    fn record(&mut self, trial: Trial) -> Result<Option<Trial>, SearchError> {
        self.is_seeded |= trial.is_seeded;
        self.has_check |= trial.has_check;
        if self.warnings.is_empty() {
            self.warnings.clone_from(&trial.warnings);
        }
        match trial.end {
            End::Refused(error) => {
                self.refused += 1;
                if self.refused == 1 && !self.admits_any()? {
                    return Err(*error);
                }
                self.first_refusal.get_or_insert(*error);
            }
            End::Failed(..) => self.best = Some(trial),
            End::Passed(ref value, ref signals) => {
                if trial.beats(self.best.as_ref()) {
                    let (case, end) =
                        (trial.case.clone(), End::Passed(value.clone(), signals.clone()));
                    self.best = Some(Trial { case, end, warnings: Vec::new(), ..trial });
                    self.progress.best.clone_from(value);
                } else if let (Some(column), None) = (&self.runner.search.column, &self.best)
                    && !std::mem::replace(&mut self.has_checked_column, true)
                {
                    self.runner.check_column(&trial.case, column)?;
                }
                return Ok(Some(trial));
            }
        }
        Ok(None)
    }

    /// Tells a program that takes only some graphs from one that cannot run at all.
    fn admits_any(&self) -> Result<bool, SearchError> {
        if self.space.is_given {
            return Ok(true);
        }
        let (mut random, seed) = (Random::new(0, 0), self.runner.search.settings.seed);
        for index in 0..starts::SHAPES {
            let case = starts::case(self.space, *self.space.sizes.end(), index, &mut random);
            if !matches!(self.runner.trial(Case { seed, ..case })?.end, End::Refused(_)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Shrinks what was found, and gives the verdict.
    pub(super) fn finish(mut self, tried_all: bool) -> Result<Found, SearchError> {
        let (search, runs) = (self.runner.search, self.progress.runs);
        if runs == self.refused && !self.is_interrupted {
            return Err(self.first_refusal.unwrap_or(SearchError::NoGraph));
        }
        let exhaustive = tried_all && self.refused == 0;
        let witness = self.best.take().map(|best| self.witness(best)).transpose()?;
        let verdict = match (&witness, &search.column) {
            (Some(Witness { failure: Some(_), .. }), _) => Verdict::Refuted,
            (Some(_), _) => Verdict::BestFound,
            (None, Some(column)) if !self.is_interrupted => {
                return Err(SearchError::NoValue { column: column.clone(), runs });
            }
            (None, None) if exhaustive && !self.space.is_given => Verdict::Holds,
            (None, _) => Verdict::NoneFound,
        };
        Ok(Found {
            verdict,
            exhaustive,
            runs,
            refused: self.refused,
            settled: self.settled.map(|most| *self.space.searched.start()..=most),
            best: self.progress.best.filter(|_| verdict == Verdict::BestFound),
            witness,
            interrupted: self.is_interrupted,
            warnings: self.warnings,
            search: search.clone(),
            is_seeded: self.is_seeded,
            has_check: self.has_check,
            sizes: (!self.space.is_given).then(|| self.space.searched.clone()),
            source: None,
        })
    }

    fn witness(&mut self, found: Trial) -> Result<Witness, SearchError> {
        let shrunk_from = (found.case.size(), found.case.edges.len());
        let trial = shrink::shrink(self, found)?;
        let (graph, settings) = self.runner.prepare(&trial.case)?;
        let (failure, source) = (trial.failure(), trial.case.given.map(|given| given.index));
        let result = match trial.end {
            End::Failed(_, result) => *result,
            _ => self.runner.run(&graph, &settings, &mut []),
        };
        let is_minimal = failure.is_some() && !self.is_interrupted;
        Ok(Witness { graph, settings, failure, result, shrunk_from, is_minimal, source })
    }
}
