//! Checking a transcript against its program, line by line.
//!
//! The program runs again, and each round that it sends is compared with the file before the next
//! is taken. Up to the first difference, then, every vertex has received just the recorded bits.

use std::cmp::Ordering;
use std::io;

use super::body::{BodyWriter, closing_line, named_totals};
use super::error::{Result, TranscriptError, excerpt};
use super::header::{Header, knowledge_lines, program_line};
use super::index::LabelIndex;
use super::lines::{Lines, Position, common_lines, first_line};
use super::syntax::{EndLine, MessageLine, ResultLine};
use crate::algorithms::Algorithm;
use crate::emulator::{Observer, Outcome, Results, Setup, Traffic};
use crate::graph::Graph;

/// The first observer of a replay, so that the others see only what has passed.
pub(super) struct LineComparer<'r, 'a> {
    header: &'r Header,
    lines: &'r mut Lines<'a>,
    body: BodyWriter,
}

impl<'r, 'a> LineComparer<'r, 'a> {
    pub(super) fn new(header: &'r Header, lines: &'r mut Lines<'a>) -> Self {
        Self { header, lines, body: BodyWriter::new(&header.graph) }
    }

    /// Fails if the program's type asks for knowledge that the header does not grant.
    fn compare_knowledge(&self, setup: &Setup) -> Result<()> {
        let (stored, replayed) = (knowledge_lines(&self.header.setup()), knowledge_lines(setup));
        let Some(index) = (0..replayed.len()).find(|&at| stored.get(at) != replayed.get(at)) else {
            return Ok(());
        };
        let position = self.lines.position.at(self.header.knowledge_line + index as u64);
        Err(position.fault(format!("this program needs the line `{}`", excerpt(&replayed[index]))))
    }

    /// The first release did not hold a program to its proven bound, so it closed a run that broke
    /// the bound as any other. Such a file tells the truth about every message and result, and
    /// the outcome is the replay's, which is wrong.
    fn closes_without_bound(&mut self, setup: &Setup, outcome: &Outcome) -> Result<bool> {
        let is_broken = setup.about.proven_max_bits().is_some_and(|b| outcome.totals.max_bits > b);
        if !is_broken || outcome.wrong_output.is_none() || self.lines.version > 1 {
            return Ok(false);
        }
        let totals = named_totals(outcome.totals).map(|(name, count)| (name.into(), count.into()));
        Ok(EndLine::parse(&String::from_utf8_lossy(self.lines.peek()?)).is_ok_and(|end| {
            matches!(&*end.ending, "finished" | "wrong-output") && end.values.starts_with(&totals)
        }))
    }
}

impl Observer for LineComparer<'_, '_> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        let stored = program_line(&self.header.about, self.header.algorithm.is_some());
        let replayed = program_line(&setup.about, Algorithm::of(setup).is_some());
        let cause = match (stored == replayed, self.header.seeded, setup.seeded) {
            (false, ..) => both("the replay is of another program", &stored, &replayed),
            (_, true, false) => "this program takes no seed, but a `seed` line follows".into(),
            (_, false, true) => "this program takes a seed, but no `seed` line follows".into(),
            _ => return self.compare_knowledge(setup).map_err(io::Error::other),
        };
        Err(io::Error::other(program_fault(&self.lines.position, cause)))
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        self.lines.position.round = traffic.round().get();
        let mut sink = |due: &[u8]| expect(self.lines, setup.graph, due).map_err(io::Error::other);
        self.body.round(traffic, &mut sink)
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        let mut sink = |due: &[u8]| expect(self.lines, setup.graph, due).map_err(io::Error::other);
        self.body.results(setup.graph, outcome, results, &mut sink)?;
        let due = closing_line(outcome)?;
        let mut close = || {
            match self.closes_without_bound(setup, outcome)? {
                true => self.lines.take(|_| Ok(()))?,
                false => expect(self.lines, setup.graph, due.as_bytes())?,
            }
            self.lines.finish()
        };
        close().map_err(io::Error::other)
    }
}

/// A fault of the line that names the program.
pub(super) fn program_fault(position: &Position, cause: impl std::fmt::Display) -> TranscriptError {
    position.at(2).fault(cause)
}

/// Passes these lines, or fails at the first that the file lacks.
fn expect(lines: &mut Lines, graph: &Graph, mut due: &[u8]) -> Result<()> {
    while !due.is_empty() {
        let same = common_lines(lines.block()?, due);
        if same == 0 {
            let found = String::from_utf8_lossy(lines.peek()?).into_owned();
            let due = String::from_utf8_lossy(first_line(due));
            let mut position = lines.position.clone();
            // A surplus message at the end of a round is met when the next round is due.
            if due.starts_with("round ") && !found.starts_with("round ") {
                let before = position.round - 1;
                if MessageLine::parse(&found).is_ok_and(|message| message.round == before) {
                    position.round = before;
                }
            }
            return Err(position.fault(both(&difference(graph, &found, &due), &found, &due)));
        }
        lines.skip(same);
        due = &due[same..];
    }
    Ok(())
}

fn both(cause: &str, found: &str, due: &str) -> String {
    // Long lines are shown from where they diverge.
    let same = found.bytes().zip(due.bytes()).take_while(|(a, b)| a == b).count();
    let start = if same > 150 { found.floor_char_boundary(same - 30) } else { 0 };
    let lead = if start > 0 { "…" } else { "" };
    let [found, due] = [found, due].map(|line| excerpt(&line.as_bytes()[start..]));
    format!("{cause}\n  the file:    {lead}{found}\n  the replay:  {lead}{due}")
}

/// Says in words how the line that was found differs from the one that is due.
fn difference(graph: &Graph, found: &str, due: &str) -> String {
    let index = LabelIndex::new(graph);
    let order = match rank(graph, &index, found) {
        Ok(rank_found) => Ok(rank_found).cmp(&rank(graph, &index, due)),
        Err(cause) => return cause,
    };
    let edge = |line: &MessageLine| format!("{} to {}", excerpt(line.from), excerpt(line.to));
    match (order, MessageLine::parse(found), MessageLine::parse(due)) {
        (Ordering::Greater, _, Ok(due)) => format!("the message from {} is missing", edge(&due)),
        (Ordering::Greater, ..) => "a line is missing".into(),
        (Ordering::Less, Ok(found), _) => {
            format!("the program sends no message from {} at this point", edge(&found))
        }
        (Ordering::Less, ..) => "this line is one too many".into(),
        (Ordering::Equal, Ok(found), Ok(due)) if found.bits != due.bits => {
            format!("the bits from {} are not those that the sender's program sends", edge(&due))
        }
        (Ordering::Equal, Ok(found), Ok(due)) if found.is_marked != due.is_marked => {
            "the `over-budget` mark does not agree with the budget".into()
        }
        (Ordering::Equal, Ok(_), _) => "the words do not say what the bits mean".into(),
        (Ordering::Equal, ..) => {
            match (ResultLine::parse(due), EndLine::parse(found), EndLine::parse(due)) {
                (Ok(due), ..) => {
                    format!("this is not the result that {} comes to", excerpt(due.vertex))
                }
                (_, Ok(found), Ok(due)) => closing_difference(&found, &due),
                _ => "the line is not as the replay writes it".into(),
            }
        }
    }
}

fn closing_difference(found: &EndLine, due: &EndLine) -> String {
    match due.values.iter().find(|value| !found.values.contains(value)) {
        Some((name, _)) => format!("the closing line has `{}` wrong", excerpt(name)),
        None => "the closing line does not tell how the run ended".into(),
    }
}

/// Where a line belongs in a transcript: its section, round, and slot or vertex.
fn rank(
    graph: &Graph,
    index: &LabelIndex,
    line: &str,
) -> std::result::Result<(u8, u32, usize), String> {
    match line.split_once(' ') {
        Some(("round", round)) => Ok((1, round.parse().unwrap_or(0), 0)),
        Some(("result", _)) => Ok((2, 0, index.find(ResultLine::parse(line)?.vertex)?)),
        Some(("end", _)) => EndLine::parse(line).map(|_| (3, 0, 0)),
        _ if !line.starts_with(|first: char| first.is_ascii_digit()) => Ok((0, 0, 0)),
        _ => {
            let message = MessageLine::parse(line)?;
            message.check_length()?;
            Ok((1, message.round, 1 + super::playback::slot(graph, index, &message, 0)?))
        }
    }
}
