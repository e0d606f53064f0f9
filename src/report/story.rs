//! One vertex's story, round by round.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};

use num_rational::BigRational;

use super::prose::{clipped, counted, hanging, listed, shown};
use super::table::{Format, Table};
use crate::emulator::{
    Ending, Insight, Message, Observer, Outcome, Results, Setup, Traffic, approximately,
};
use crate::graph::{Graph, Ids, quoted};
use crate::wire;

const MOST_NAMES: usize = 20;

/// A log of one vertex: what it sent and heard in each round, and why it acted as it did.
///
/// As CSV or JSON, a row has the columns `round`, `event` and `text`.
#[doc(alias("explain", "log", "trace", "VertexLog"))]
pub struct Story<W: Write> {
    out: BufWriter<W>,
    vertex: usize,
    /// For CSV and JSON.
    table: Option<Table>,
    notices: String,
    round: u32,
    has_heard: bool,
    /// Each with its round. An insight comes up to a round late, so they wait to be sorted.
    events: Vec<(u32, Event, String)>,
    gauges: Vec<(&'static str, BigRational)>,
}

/// In the order in which they happen within a round.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Acts,
    Sends,
    Holds,
    Hears,
    Concludes,
    HoldsAfter,
    Ends,
}

impl Event {
    fn name(self) -> &'static str {
        match self {
            Self::Acts | Self::Concludes => "why",
            Self::Sends => "sends",
            Self::Holds | Self::HoldsAfter => "holds",
            Self::Hears => "hears",
            Self::Ends => "result",
        }
    }
}

impl<W: Write> Story<W> {
    /// The story of this vertex. A run on a graph that lacks it fails.
    pub fn new(out: W, vertex: usize, format: Format) -> Self {
        Self {
            out: BufWriter::new(out),
            vertex,
            table: (format != Format::Table)
                .then(|| Table::new(format, ["round", "event", "text"])),
            notices: String::new(),
            round: 0,
            has_heard: false,
            events: Vec::new(),
            gauges: Vec::new(),
        }
    }

    /// Adds a sentence under the title, as [`Report::with_notice`](super::Report::with_notice) does.
    #[must_use]
    pub fn with_notice(mut self, sentence: &str) -> Self {
        self.notices += &hanging("Notice: ", sentence);
        self
    }

    /// One event for each different message, with all the neighbours that it went to or came from.
    fn exchange<'a>(
        &mut self,
        graph: &Graph,
        event: Event,
        messages: impl Iterator<Item = Message<'a>>,
    ) {
        let (mut groups, mut places) = (Vec::<(String, Vec<usize>)>::new(), HashMap::new());
        let mut messages: Vec<_> = messages.collect();
        messages.sort_by_key(|message| (message.from(), message.to()));
        for message in messages {
            let (decoded, bits) = (message.decoded(), wire::text(message.bits()));
            let place = *places.entry((decoded.clone(), bits.clone())).or_insert(groups.len());
            if place == groups.len() {
                let bits = match bits.len() {
                    ..=40 => bits,
                    length => format!("{}, {length} bits", clipped(&bits, 24)),
                };
                let over = if message.is_violation() { " OVER THE BUDGET" } else { "" };
                let text = format!("{} [{bits}]{over}", clipped(&decoded, 200));
                groups.push((text.trim_start().into(), Vec::new()));
            }
            groups[place].1.push(if event == Event::Sends { message.to() } else { message.from() });
        }
        let direction = if event == Event::Sends { "to" } else { "from" };
        for (text, neighbors) in groups {
            self.events.push((
                self.round,
                event,
                format!("{text} {direction} {}", names(graph, &neighbors)),
            ));
        }
    }

    /// Writes the events of the rounds before `end`.
    fn tell_before(&mut self, end: u64) -> io::Result<()> {
        self.events.sort_by_key(|&(round, event, _)| (round, event));
        let count = self.events.partition_point(|&(round, ..)| u64::from(round) < end);
        let mut section = String::new();
        for (round, event, text) in self.events.drain(..count) {
            if let Some(table) = &mut self.table {
                table.row(&mut self.out, &[round.into(), event.name().into(), text.into()])?;
                continue;
            }
            let heading = match round {
                _ if event == Event::Ends => "At the end".into(),
                0 => "At the start".into(),
                _ => format!("Round {round}"),
            };
            if heading != section {
                section = heading;
                writeln!(self.out, "\n{section}")?;
            }
            let lead = match event {
                Event::Acts | Event::Concludes | Event::Ends => "  ".into(),
                _ => format!("    {}  ", event.name()),
            };
            write!(self.out, "{}", hanging(&lead, &text))?;
        }
        Ok(())
    }
}

impl<W: Write> Observer for Story<W> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        let (graph, vertex) = (setup.graph, self.vertex);
        if vertex >= graph.vertex_count() {
            return Err(io::Error::other(format!("there is no vertex {vertex} to explain")));
        }
        let neighbors: Vec<_> = graph.neighbors(vertex).collect();
        let id = match setup.ids() {
            Ids::Order => String::new(),
            _ => format!("id {}, ", setup.id(vertex)),
        };
        let mut title = format!(
            "Vertex {} has {id}weight {} and {}",
            quoted(graph.label(vertex)),
            approximately(&graph.weight(vertex)),
            counted(neighbors.len(), "neighbour"),
        );
        if !neighbors.is_empty() {
            title += &format!(": {}", names(graph, &neighbors));
        }
        match self.table {
            None => write!(self.out, "{}{}", hanging("", &title), self.notices),
            Some(_) => Ok(()),
        }
    }

    fn watched(&self) -> Vec<usize> {
        vec![self.vertex]
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        self.tell_before(self.round.into())?;
        self.round = traffic.round().get();
        let (graph, slots) = (setup.graph, setup.graph.slots(self.vertex));
        self.exchange(graph, Event::Sends, slots.clone().filter_map(|slot| traffic.on_slot(slot)));
        let heard = graph.reverses()[slots].iter().map(|&back| traffic.on_slot(back as usize));
        self.has_heard |= heard.clone().any(|message| message.is_some());
        self.exchange(graph, Event::Hears, heard.flatten());
        Ok(())
    }

    fn insight(&mut self, insight: &Insight) {
        if insight.vertex != self.vertex {
            return;
        }
        let round = insight.round;
        let (why, holds) = match insight.is_epilogue {
            true => (Event::Concludes, Event::HoldsAfter),
            false => (Event::Acts, Event::Holds),
        };
        self.events.extend(insight.sentences.iter().map(|sentence| (round, why, sentence.clone())));
        let changed = insight.gauges().iter().filter(|gauge| !self.gauges.contains(gauge));
        let changed = changed.map(|(name, value)| format!("{name} {}", approximately(value)));
        let changed = changed.collect::<Vec<_>>().join(", ");
        if !changed.is_empty() {
            self.events.push((round, holds, changed));
        }
        self.gauges = insight.gauges().to_vec();
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        let columns = results.columns(self.vertex);
        let columns = columns.iter().map(|(name, value)| format!("{name} {}", shown(value)));
        let result = clipped(&columns.collect::<Vec<_>>().join(", "), 400).into_owned();
        let waits = outcome.unstarted > 0 && !setup.settings.starts.contains_key(&self.vertex);
        let ending = match (outcome.ending, results.halted(self.vertex)) {
            (Ending::Finished, Some(0)) => format!("It halted before round 1, with {result}."),
            (Ending::Finished, Some(round)) => {
                format!("It halted in round {round}, with {result}.")
            }
            (Ending::Finished, None)
                if waits && !self.has_heard && setup.graph.degree(self.vertex) > 0 =>
            {
                "It never took a step, since no message reached it.".into()
            }
            (Ending::Finished, None) => format!("It sleeps, with {result}."),
            _ => format!("The run was stopped in round {}, so there is no result.", self.round),
        };
        self.events.push((self.round, Event::Ends, ending));
        self.tell_before(u64::MAX)?;
        if let Some(table) = &mut self.table {
            table.finish(&mut self.out)?;
        }
        self.out.flush()
    }
}

fn names(graph: &Graph, vertices: &[usize]) -> String {
    let few: Vec<_> = vertices.iter().take(MOST_NAMES).map(|&v| quoted(graph.label(v))).collect();
    listed(&few, vertices.len() as u64)
}
