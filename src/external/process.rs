//! One running program: questions go in, lines come out, and a missing line is looked into.

use std::io;
use std::mem;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::answer::{Answer, was_reset};
use super::command::CommandLine;
use super::error::{Line, ProgramError, RESET};
use super::group::ProcessGroup;
use super::pipes::{CHUNK, Link};

/// How long a program gets to show what is the matter with it.
const GRACE: Duration = Duration::from_secs(1);
/// How often a silent program is checked for having exited.
const POLL_INTERVAL: Duration = Duration::from_millis(50);
const MAX_LINE_BYTES: usize = 64 << 20;

pub(super) struct Process {
    group: ProcessGroup,
    pub(super) timeout: Duration,
    /// `None` once it is closed.
    input: Option<Sender<Vec<u8>>>,
    unsent: Vec<u8>,
    output: Receiver<Vec<u8>>,
    /// What it has printed, of which the first `taken` bytes are dealt with.
    printed: Vec<u8>,
    taken: usize,
    /// The last whole line, without its end.
    line: Vec<u8>,
    /// Both count from the start of the run.
    questions: u64,
    lines: u64,
    /// Whether it has said that it can be reset.
    is_resettable: bool,
}

/// Why there is no next line.
#[derive(PartialEq)]
enum NoLine {
    Silence,
    End,
    EndlessLine,
}

impl Process {
    pub(super) fn start(program: &CommandLine, link: Link) -> io::Result<Self> {
        let mut command = Command::new(&program.executable);
        command.args(&program.arguments);
        if !program.shows_stderr {
            command.stderr(Stdio::null());
        }
        let (input, output) = link.attach(&mut command)?;
        Ok(Self {
            group: ProcessGroup::spawn(command)?,
            timeout: program.timeout,
            input: Some(input),
            unsent: Vec::new(),
            output,
            printed: Vec::new(),
            taken: 0,
            line: Vec::new(),
            questions: 0,
            lines: 0,
            is_resettable: false,
        })
    }

    /// Queues a question, which is a whole line. It never waits.
    pub(super) fn ask(&mut self, question: &[u8]) {
        self.questions += 1;
        self.unsent.extend_from_slice(question);
        if self.unsent.len() >= CHUNK {
            self.send();
        }
    }

    pub(super) fn send(&mut self) {
        if let Some(input) = self.input.as_ref().filter(|_| !self.unsent.is_empty()) {
            _ = input.send(mem::take(&mut self.unsent));
        }
    }

    /// Waits for the answer to the oldest open question, and hands it to `apply`.
    pub(super) fn answer<T>(
        &mut self,
        degree: usize,
        apply: impl FnOnce(Answer) -> T,
    ) -> Result<T, ProgramError> {
        self.await_line()?;
        let line = Line { number: self.lines, text: &self.line };
        let answer = Answer::read(line, degree).map(|answer| {
            self.is_resettable |= answer.resettable;
            apply(answer)
        });
        // A stray line that passed for an answer has shifted the others, and is the real cause.
        let is_ahead = self.lines == self.questions && self.taken < self.printed.len();
        if matches!(answer, Err(ProgramError::BadAnswer(..))) || answer.is_ok() && is_ahead {
            self.close_input();
            self.drain(GRACE)?;
        }
        answer
    }

    pub(super) fn can_reset(&self) -> bool {
        self.is_resettable && self.input.is_some() && self.lines == self.questions
    }

    /// Tells the program to forget the run, and returns whether it could. Either answer proves
    /// that no line of that run is left.
    pub(super) fn reset(&mut self) -> Result<bool, ProgramError> {
        self.ask(format!("{RESET}\n").as_bytes());
        self.await_line().map_err(|error| ProgramError::NoReset(error.into()))?;
        let Some(was_reset) = was_reset(&self.line) else {
            let line = Line { number: self.lines, text: &self.line };
            return Err(ProgramError::BadReset(line.quote()));
        };
        if self.taken < self.printed.len() {
            return Err(ProgramError::ExtraLine(self.unfinished().quote()));
        }
        (self.questions, self.lines) = (0, 0);
        Ok(was_reset)
    }

    /// Tells the program that no more questions will come.
    pub(super) fn close_input(&mut self) {
        self.send();
        self.input = None;
    }

    /// Waits for a program whose input is closed, and tells how it ended, if it did in time.
    pub(super) fn finish(&mut self, limit: Duration) -> Result<Option<ExitStatus>, ProgramError> {
        let start = Instant::now();
        self.drain(limit)?;
        Ok(self.exit(limit.saturating_sub(start.elapsed())))
    }

    /// Closes the input, and returns how the program ended, if it did within its timeout, with
    /// the first `most` bytes that it printed.
    pub(super) fn into_output(mut self, most: usize) -> (Option<ExitStatus>, Vec<u8>) {
        self.close_input();
        let (start, timeout) = (Instant::now(), self.timeout);
        let left = || timeout.saturating_sub(start.elapsed());
        while self.receive(left()).is_ok() && !left().is_zero() {
            self.printed.truncate(most);
        }
        (self.exit(left()), self.printed)
    }

    /// Reads all that is still to come, and tells whether the output ended in time.
    fn drain(&mut self, limit: Duration) -> Result<bool, ProgramError> {
        let start = Instant::now();
        loop {
            let surplus = match self.advance(limit.saturating_sub(start.elapsed())) {
                Ok(()) if self.lines <= self.questions => continue,
                Ok(()) => Line { number: self.lines, text: &self.line },
                Err(missing) if self.lines < self.questions || self.taken == self.printed.len() => {
                    return Ok(missing == NoLine::End);
                }
                Err(_) => self.unfinished(),
            };
            return Err(ProgramError::ExtraLine(surplus.quote()));
        }
    }

    /// How the program ended, if it does so in time.
    fn exit(&mut self, limit: Duration) -> Option<ExitStatus> {
        let start = Instant::now();
        while self.group.status().is_none() && start.elapsed() < limit {
            thread::sleep(Duration::from_millis(1));
        }
        self.group.status()
    }

    fn await_line(&mut self) -> Result<(), ProgramError> {
        self.send();
        self.advance(self.timeout).map_err(|missing| match missing {
            NoLine::Silence => self.explain_silence(),
            NoLine::End => self.explain_end(),
            NoLine::EndlessLine => ProgramError::EndlessLine(self.unfinished().quote()),
        })
    }

    /// Moves the next whole line to `line`.
    fn advance(&mut self, limit: Duration) -> Result<(), NoLine> {
        let (mut searched, mut start) = (self.taken, None);
        loop {
            if let Some(offset) = memchr::memchr(b'\n', &self.printed[searched..]) {
                self.line.clear();
                self.line.extend_from_slice(&self.printed[self.taken..searched + offset]);
                (self.taken, self.lines) = (searched + offset + 1, self.lines + 1);
                return Ok(());
            }
            self.printed.drain(..mem::take(&mut self.taken));
            searched = self.printed.len();
            if searched > MAX_LINE_BYTES {
                return Err(NoLine::EndlessLine);
            }
            let left = limit.saturating_sub(start.get_or_insert_with(Instant::now).elapsed());
            self.receive(left)?;
        }
    }

    /// Waits a little for more output, and fails if no time is `left`.
    fn receive(&mut self, left: Duration) -> Result<(), NoLine> {
        match self.output.recv_timeout(left.min(POLL_INTERVAL)) {
            Ok(chunk) => self.printed.extend_from_slice(&chunk),
            Err(RecvTimeoutError::Disconnected) => return Err(NoLine::End),
            Err(RecvTimeoutError::Timeout) if left.is_zero() => return Err(NoLine::Silence),
            Err(RecvTimeoutError::Timeout) => _ = self.group.status(),
        }
        Ok(())
    }

    fn unfinished(&self) -> Line<'_> {
        Line { number: self.lines + 1, text: &self.printed[self.taken..] }
    }

    fn explain_end(&mut self) -> ProgramError {
        match self.exit(GRACE) {
            Some(status) if status.success() && self.taken < self.printed.len() => {
                ProgramError::NoLineEnd(self.unfinished().quote())
            }
            status => ProgramError::Ended(status),
        }
    }

    /// An experiment tells the causes apart. A slow program answers if it is given longer. One
    /// that does not flush answers when its input is closed, since exiting empties its buffer.
    fn explain_silence(&mut self) -> ProgramError {
        let timeout = self.timeout;
        match self.advance(GRACE) {
            Ok(()) => return ProgramError::Late(timeout),
            Err(NoLine::End) => return self.explain_end(),
            Err(_) => self.close_input(),
        }
        let before = self.lines;
        let ended = self.drain(GRACE);
        if self.lines == before && self.taken < self.printed.len() {
            ProgramError::NoLineEnd(self.unfinished().quote())
        } else if self.lines >= self.questions {
            ProgramError::Unflushed(timeout)
        } else if self.lines > before {
            ProgramError::Late(timeout)
        } else if matches!(ended, Ok(true)) {
            ProgramError::Skipped(timeout)
        } else {
            ProgramError::Hung(timeout)
        }
    }
}
