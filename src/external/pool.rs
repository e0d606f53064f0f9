//! The processes of one run: one for all vertices, or one for each.

use std::collections::VecDeque;
use std::io;
use std::process::ExitStatus;
use std::thread;
use std::time::Duration;

use super::answer::Answer;
use super::command::CommandLine;
use super::error::ProgramError;
use super::idle::Idle;
use super::pipes::Link;
use super::process::Process;
use crate::emulator::{Remedy, Round, RunWarning};

pub(super) struct Pool {
    command: CommandLine,
    isolated: bool,
    link: Link,
    /// By vertex under isolation, where each starts with its first question.
    workers: Vec<Worker>,
    /// Isolated processes are asked only as many at a time as there are cores. All at once, they
    /// would spend their timeouts waiting for each other, above all while they start.
    waiting: VecDeque<(usize, Vec<u8>)>,
    at_work: usize,
    /// 1 until the first answer, so that a program that cannot run says so only once.
    window: usize,
    cores: usize,
}

#[derive(Default)]
struct Worker {
    process: Option<Process>,
    /// The vertex and round of the last answer that was awaited.
    last: Option<(usize, Round)>,
    awaited: u64,
}

impl Pool {
    /// A pool of one process for all vertices, or of one for each of so many isolated ones.
    /// The first is started at once, to refuse a command that cannot start.
    pub(super) fn start(
        command: &CommandLine,
        isolated: Option<usize>,
        idle: &Idle,
    ) -> Result<Self, String> {
        let count = isolated.unwrap_or(1).max(1);
        let cores = isolated.and_then(|_| thread::available_parallelism().ok());
        let mut pool = Self {
            command: command.clone(),
            isolated: isolated.is_some(),
            link: Link::for_processes(count)?,
            workers: (0..count).map(|_| Worker::default()).collect(),
            waiting: VecDeque::new(),
            at_work: 0,
            window: 1,
            cores: cores.map_or(1, usize::from),
        };
        pool.workers[0].process = idle.take();
        pool.process(0).map_err(|error| command.cannot_start(&error))?;
        Ok(pool)
    }

    pub(super) fn ask(&mut self, vertex: usize, question: &[u8]) {
        if self.isolated {
            self.waiting.push_back((vertex, question.into()));
        } else if let Some(process) = &mut self.workers[0].process {
            process.ask(question);
        }
    }

    /// Waits for a vertex's answer. Answers must be taken in the order of the questions.
    pub(super) fn answer<T>(
        &mut self,
        vertex: usize,
        degree: usize,
        round: Round,
        apply: impl FnOnce(Answer) -> T,
    ) -> Result<T, ProgramError> {
        let worker = self.worker(vertex);
        self.workers[worker].last = Some((vertex, round));
        self.workers[worker].awaited += 1;
        while self.at_work < self.window
            && let Some((next, question)) = self.waiting.pop_front()
        {
            let process = self.process(next).map_err(ProgramError::CannotStart)?;
            process.ask(&question);
            process.send();
            self.at_work += 1;
        }
        (self.at_work, self.window) = (self.at_work.saturating_sub(1), self.cores);
        self.process(worker).map_err(ProgramError::CannotStart)?.answer(degree, apply)
    }

    /// Which line of its input the question was whose answer a vertex has just awaited.
    pub(super) fn question_number(&self, vertex: usize) -> u64 {
        self.workers[self.worker(vertex)].awaited
    }

    /// Resets the process for another run, or lets the processes exit by themselves.
    /// It warns of the first that ends badly, and fails if one has printed a line too many.
    pub(super) fn close(
        &mut self,
        idle: &Idle,
    ) -> Result<Option<RunWarning>, (usize, Round, ProgramError)> {
        // An isolated process is never reused: it could tell a vertex what another has learned.
        if let Worker { process: slot, last: Some((vertex, round)), .. } = &mut self.workers[0]
            && let Some(process) = slot.as_mut().filter(|it| !self.isolated && it.can_reset())
            && process.reset().map_err(|error| (*vertex, *round, error))?
        {
            idle.offer(slot);
        }
        let asked = self.workers.drain(..).filter_map(|worker| worker.process.zip(worker.last));
        let mut asked: Vec<_> = asked.collect();
        asked.iter_mut().for_each(|(process, _)| process.close_input());
        let (timeout, mut warning, mut has_waited) = (self.command.timeout, None, false);
        for (mut process, (vertex, round)) in asked {
            // Once one has used up the timeout, so have the others.
            let status = process.finish(if has_waited { Duration::ZERO } else { timeout });
            let status = status.map_err(|error| (vertex, round, error))?;
            has_waited |= status.is_none();
            warning = warning.or_else(|| bad_end(status, timeout));
            if warning.is_none() {
                idle.note_good_end();
            }
        }
        Ok(warning)
    }

    fn worker(&self, vertex: usize) -> usize {
        if self.isolated { vertex } else { 0 }
    }

    fn process(&mut self, worker: usize) -> io::Result<&mut Process> {
        match &mut self.workers[worker].process {
            Some(process) => Ok(process),
            empty => Ok(empty.insert(Process::start(&self.command, self.link)?)),
        }
    }
}

/// Working scripts often end on an error when their input ends, so this is only a warning.
fn bad_end(status: Option<ExitStatus>, timeout: Duration) -> Option<RunWarning> {
    let (cause, remedy) = match status {
        Some(status) if status.success() => return None,
        Some(status) => (format!("the program ended with an error after the run ({status})"), None),
        None => (
            format!("the program was killed: it still ran {timeout:?} after its input had ended"),
            Some(Remedy::Timeout),
        ),
    };
    Some(RunWarning::Program { cause, remedy })
}
