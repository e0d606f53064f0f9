//! A stored run shown to observers as it stands, with the checks that need no program.

use super::body::named_totals;
use super::error::{Result, excerpt};
use super::header::Header;
use super::index::LabelIndex;
use super::lines::Lines;
use super::syntax::{EndLine, MessageLine, Parsed, ResultLine, json_value, unquoted};
use crate::emulator::{
    Batch, Ending, Findings, Observer, OnOverflow, Outcome, Results, Round, Schedule, Setup,
    Totals, Traffic, Value, Violation, broken_bound,
};
use crate::graph::{Graph, quoted};
use crate::wire::{MAX_MESSAGE_BITS, Writer};

struct Playback<'a> {
    setup: Setup<'a>,
    index: LabelIndex<'a>,
    batch: Batch,
    bits: Writer,
    totals: Totals,
    violation: Option<Violation>,
    is_stopped: bool,
    /// For each vertex, the last round in which it sent.
    last_sent: Vec<u32>,
    /// Knows which vertices have started.
    schedule: Schedule,
}

struct StoredResults {
    /// When each vertex halted, and its output.
    vertices: Vec<(Option<u32>, Value)>,
    /// Whether the outputs are those of a built-in vertex cover.
    is_cover: bool,
}

pub(super) fn play(
    header: &Header,
    proven_max_bits: Option<u64>,
    lines: &mut Lines,
    observers: &mut [&mut dyn Observer],
) -> Result<Outcome> {
    let graph = &header.graph;
    let mut run = Playback {
        setup: header.setup(),
        index: LabelIndex::new(graph),
        batch: Batch::default(),
        bits: Writer::new(),
        totals: Totals::default(),
        violation: None,
        is_stopped: false,
        last_sent: vec![0; graph.vertex_count()],
        schedule: Schedule::new(graph, &header.settings.starts),
    };
    let mut broken = None;
    observers.iter_mut().try_for_each(|observer| observer.begin(&run.setup))?;
    while !run.is_stopped && run.totals.rounds < header.settings.max_rounds {
        let Some(round) = lines.begin_round()? else { break };
        run.batch.clear();
        while !run.is_stopped && lines.peek()?.first().is_some_and(u8::is_ascii_digit) {
            lines.take(|line| run.message(round, line))?;
        }
        let budget = run.setup.budget();
        run.batch.measure(budget);
        let traffic = Traffic::new(graph, round, budget, std::slice::from_ref(&run.batch));
        run.totals.add(&traffic);
        run.violation =
            run.violation.or_else(|| Violation::first(&traffic, header.settings.budget));
        observers.iter_mut().try_for_each(|observer| observer.round(&run.setup, &traffic))?;
        broken = broken.or_else(|| broken_bound(&traffic, proven_max_bits));
        if !run.is_stopped {
            run.schedule.pass_round(graph, traffic.batches, Round::after(round.get()));
        }
    }
    let is_cover = header.algorithm.is_some_and(|it| it.problem() == Some("vertex-cover"));
    let mut results = StoredResults { vertices: Vec::new(), is_cover };
    let is_finished = !run.is_stopped && !lines.peek()?.starts_with(b"end round-limit ");
    for vertex in graph.vertices().take_while(|_| is_finished) {
        results.vertices.push(lines.take(|line| run.result(vertex, line))?);
    }
    let mut outcome = lines.take(|line| run.outcome(is_finished, line))?;
    lines.finish()?;
    if broken.is_some() && is_finished {
        (outcome.wrong_output, outcome.findings) = (broken, Findings::new());
    }
    run.schedule.report_unstarted(graph, &mut outcome);
    observers.iter_mut().try_for_each(|observer| observer.end(&run.setup, &outcome, &results))?;
    Ok(outcome)
}

impl Playback<'_> {
    fn message(&mut self, round: Round, line: &str) -> Parsed<()> {
        let message = MessageLine::parse(line)?;
        if message.round != round.get() {
            return Err(format!("the message says that it is of round {}", message.round));
        }
        message.check_length()?;
        if message.bits.len() > MAX_MESSAGE_BITS {
            return Err("the message is longer than the limit of 2²⁴ bits".into());
        }
        if !message.values.is_empty() && !message.values.split(' ').all(|word| word.contains('=')) {
            return Err(format!("`{}` is not like `name=value`", excerpt(message.values)));
        }
        let next = self.batch.entries.last().map_or(0, |entry| entry.slot as usize + 1);
        let slot = slot(self.setup.graph, &self.index, &message, next)?;
        if slot < next {
            return Err("the message is a second one on its port, or out of order".into());
        }
        if message.is_marked != self.setup.budget().is_some_and(|cap| message.length > cap) {
            return Err(match message.is_marked {
                true => "the message is marked `over-budget`, but it fits".into(),
                false => "the message is over the budget, but is not marked so".into(),
            });
        }
        self.is_stopped = message.is_marked && self.setup.settings.on_overflow == OnOverflow::Stop;
        let sender = self.index.find(message.from)?;
        if !self.schedule.has_started(sender) {
            return Err(format!("{} sends, but it has not started", excerpt(message.from)));
        }
        self.last_sent[sender] = round.get();
        self.bits.clear();
        self.bits.digits(message.bits.as_bytes());
        self.batch.push_stored(slot, &unquoted(message.kind)?, message.values, &self.bits);
        Ok(())
    }

    fn result(&self, vertex: usize, line: &str) -> Parsed<(Option<u32>, Value)> {
        let (result, sent) = (ResultLine::parse(line)?, self.last_sent[vertex]);
        if self.index.find(result.vertex)? != vertex {
            let due = excerpt(&*quoted(self.setup.graph.label(vertex)));
            return Err(format!("the result of {due} is due here"));
        }
        match result.halted {
            Some(round) if round < sent => {
                Err(format!("the vertex sent in round {sent}, so it did not halt in round {round}"))
            }
            Some(round) if round > self.totals.rounds => {
                Err(format!("the run has no round {round}"))
            }
            Some(_) if !self.schedule.has_started(vertex) => {
                Err("the vertex never started, so it did not halt".into())
            }
            halted => Ok((halted, json_value(result.output, "output")?)),
        }
    }

    fn outcome(&self, is_finished: bool, line: &str) -> Parsed<Outcome> {
        let EndLine { ending: word, values } = EndLine::parse(line)?;
        let mut values = values.into_iter();
        for (name, count) in named_totals(self.totals) {
            if values.next() != Some((name.into(), count.into())) {
                return Err(format!("the lines add up to {name}={count}, not as this line says"));
            }
        }
        let ending = match (is_finished, self.is_stopped) {
            (true, _) => Ending::Finished,
            (_, true) => Ending::Stopped,
            _ if self.totals.rounds == self.setup.settings.max_rounds => Ending::RoundLimit,
            _ => return Err("the run has not reached its round limit".into()),
        };
        let cause = match (word == "wrong-output").then(|| values.next_back()) {
            None => None,
            Some(Some((name, cause))) if name == "cause" => Some(cause.to_string()),
            Some(_) => return Err("a `wrong-output` line must end with its `cause`".into()),
        };
        let outcome = Outcome {
            violation: self.violation.clone(),
            wrong_output: cause,
            findings: Findings { facts: values.collect(), lines: Vec::new() },
            ..Outcome::new(ending, self.totals)
        };
        match outcome.word() {
            due if due == word => Ok(outcome),
            due => {
                Err(format!("by its lines the run's ending is `{due}`, not `{}`", excerpt(word)))
            }
        }
    }
}

/// The slot of a message, looked for from slot `near` on.
pub(super) fn slot(
    graph: &Graph,
    index: &LabelIndex,
    message: &MessageLine,
    near: usize,
) -> Parsed<usize> {
    let (from, to) = (index.find(message.from)?, index.find(message.to)?);
    let slots = graph.slots(from);
    let near = near.clamp(slots.start, slots.end);
    let slot = (near..slots.end).chain(slots.start..near).find(|&slot| graph.target(slot) == to);
    slot.ok_or_else(|| {
        format!("no edge joins {} and {}", excerpt(message.from), excerpt(message.to))
    })
}

impl Results for StoredResults {
    fn halted(&self, vertex: usize) -> Option<u32> {
        self.vertices.get(vertex)?.0
    }

    fn output(&self, vertex: usize) -> Value {
        self.vertices.get(vertex).map(|result| result.1.clone()).into()
    }

    fn answer(&self, vertex: usize) -> Value {
        #[derive(serde::Deserialize)]
        struct CoverOutput {
            in_cover: bool,
        }
        let output = self.output(vertex);
        let cover = self.is_cover.then(|| output.parse::<CoverOutput>()).flatten();
        cover.map_or(output, |cover| cover.in_cover.into())
    }
}
