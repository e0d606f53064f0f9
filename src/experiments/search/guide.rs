//! The guided search: a population of walkers that anneal, of which the worst are dropped.
//!
//! Each walker begins at the best start of one shape, so a path is among them even when dense
//! graphs look better at first. A search for a failure cannot see how near it is to one. As in
//! PerfFuzz, it keeps a team of walkers for each figure of the run and drives all of them up, and
//! it goes on drawing fresh starts.

use std::ops::RangeInclusive;

use super::SearchError;
use super::case::Case;
use super::mutate::{Mutator, SEEDS};
use super::session::Session;
use super::starts::{self, ORDERS, SHAPES, below};
use crate::graph::random::Random;

const MAX_TEAMS: usize = 12;
/// A team's walkers at the beginning, and at the end.
const WIDTHS: [usize; 2] = [2 * SHAPES, 4];
/// The first temperature, as a share of what a step down usually loses.
const HEAT: f64 = 0.1;
/// Far from the streams of ports, vertices and generators.
const FIRST_STREAM: u64 = 1 << 62;

/// Searches these sizes until the session has made so many runs.
///
/// The budget steps up after each power of two, so those sizes are the tightest. They get their
/// turns first, which also finds a small witness before a large one.
pub(super) fn search(
    session: &mut Session,
    sizes: RangeInclusive<usize>,
    runs: u64,
) -> Result<(), SearchError> {
    let (mut least, most) = sizes.clone().into_inner();
    let tops: Vec<usize> = sizes.filter(|&size| size.is_power_of_two() || size == most).collect();
    let share = (runs - session.progress.runs) / (2 * tops.len().max(2) as u64 - 1);
    for top in tops {
        let until = if top == most { runs } else { session.progress.runs + share };
        session.progress.vertices = top;
        let mutator = Mutator { space: session.space, sizes: least..=top, varies_seed: false };
        Guide { mutator, teams: Vec::new() }.run(session, until)?;
        least = top + 1;
    }
    Ok(())
}

struct Guide<'a> {
    mutator: Mutator<'a>,
    /// One for each of a trial's signals.
    teams: Vec<Team>,
}

#[derive(Default)]
struct Team {
    walkers: Vec<Walker>,
    /// What a step down usually loses, which sets the temperature whatever the signal's unit is.
    usual_loss: f64,
    turn: usize,
}

#[derive(Clone)]
struct Walker {
    case: Case,
    score: f64,
}

#[derive(Clone, Copy)]
enum Task {
    Start(usize),
    Step { team: usize, walker: usize },
}

impl Guide<'_> {
    fn run(&mut self, session: &mut Session, until: u64) -> Result<(), SearchError> {
        let (first, search) = (session.progress.runs, session.runner.search);
        let runs = until - first;
        let start_runs = (runs / 10).max((runs / 2).min((2 * SHAPES * ORDERS) as u64));
        let mut random = Random::new(search.settings.seed, FIRST_STREAM / 2 + first);
        let mut started = 0;
        while session.progress.runs < until && !session.is_over() {
            let (number, done) = (session.progress.runs, session.progress.runs - first);
            // Longer batches keep more threads busy, and shorter ones learn sooner.
            let length = (runs / 256).clamp(16, 128).min(until - number);
            let age = done.saturating_sub(start_runs) as f64 / (runs - start_runs) as f64;
            self.mutator.varies_seed = session.is_seeded;
            self.teams.iter_mut().for_each(|team| team.cull(age));
            let task = |turn: u64| {
                let is_fresh = turn < start_runs || search.column.is_none() && turn % 4 == 3;
                (!is_fresh).then(|| self.step(turn)).flatten().unwrap_or_else(|| {
                    started += 1;
                    Task::Start(started - 1)
                })
            };
            let tasks: Vec<Task> = (done..done + length).map(task).collect();
            let case = |index: usize| {
                let mut random =
                    Random::new(search.settings.seed, FIRST_STREAM + number + index as u64);
                self.case(tasks[index], search.settings.seed, &mut random)
            };
            for (&task, trial) in tasks.iter().zip(session.try_batch(tasks.len(), case)?) {
                let Some(trial) = trial else { continue };
                match task {
                    Task::Start(index) => self.offer(index, &trial.case, trial.signals()),
                    Task::Step { team, walker } => {
                        if let Some(&score) = trial.signals().get(team) {
                            let next = Walker { case: trial.case, score };
                            self.teams[team].step(walker, next, age, &mut random);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Whose turn it is. The first team has two turns in three, and the others share the third.
    fn step(&mut self, turn: u64) -> Option<Task> {
        let others = self.teams.len().checked_sub(1)? as u64;
        let team = if others > 0 && turn % 4 == 2 { 1 + (turn / 4 % others) as usize } else { 0 };
        let Team { walkers, turn, .. } = &mut self.teams[team];
        *turn = (*turn + 1) % walkers.len();
        Some(Task::Step { team, walker: *turn })
    }

    fn case(&self, task: Task, seed: u64, random: &mut Random) -> Case {
        match task {
            Task::Step { team, walker } => {
                self.mutator.mutant(&self.teams[team].walkers[walker].case, random)
            }
            Task::Start(index) => {
                let (least, most) = self.mutator.sizes.clone().into_inner();
                let is_full = index < SHAPES * ORDERS || below(2, random) == 0;
                let size = if is_full { most } else { least + below(most - least + 1, random) };
                let seed = if self.mutator.varies_seed { random.below(SEEDS) } else { seed };
                Case { seed, ..starts::case(self.mutator.space, size, index, random) }
            }
        }
    }

    /// A start takes the place of its shape's walker in each team where it does better.
    fn offer(&mut self, index: usize, case: &Case, signals: &[f64]) {
        for (team, &score) in signals.iter().take(MAX_TEAMS).enumerate() {
            if team == self.teams.len() {
                self.teams.push(Team::default());
            }
            let (walkers, width) = (&mut self.teams[team].walkers, WIDTHS[0]);
            let has_room = index < width || walkers.is_empty();
            match walkers.get_mut(index % width) {
                Some(walker) if walker.score < score => {
                    *walker = Walker { case: case.clone(), score }
                }
                None if has_room => walkers.push(Walker { case: case.clone(), score }),
                _ => {}
            }
        }
    }
}

impl Team {
    /// Metropolis's rule, at a temperature that falls to 0 as `age` goes from 0 to 1.
    fn step(&mut self, walker: usize, next: Walker, age: f64, random: &mut Random) {
        let loss = self.walkers[walker].score - next.score;
        if loss > 0.0 && loss < f64::MAX / 2.0 {
            self.usual_loss += (loss - self.usual_loss) / 64.0;
        }
        let temperature = self.usual_loss * HEAT * (1.0 - age);
        let chance = (1 + random.below(1 << 32)) as f64 / (1u64 << 32) as f64;
        if loss <= -temperature * libm::log(chance) {
            self.walkers[walker] = next;
        }
    }

    /// Drops the worst walkers, so that the few that are left by the end go deep.
    fn cull(&mut self, age: f64) {
        let [first, last] = WIDTHS.map(|width| width as f64);
        let width = (first * libm::pow(last / first, age)).ceil() as usize;
        if self.walkers.len() > width {
            self.walkers.sort_by(|a, b| b.score.total_cmp(&a.score));
            self.walkers.truncate(width);
        }
    }
}
