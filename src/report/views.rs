//! The views of a run.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::str::FromStr;

use super::kinds::KindLoads;
use super::loads::EdgeLoads;
use super::matrix::Matrix;
use super::screen::{Look, Screen};
use super::table::{Format, Table, write_record};
use crate::emulator::summary;
use crate::emulator::{Observer, Outcome, Results, Setup, Traffic, Value};
use crate::graph::Graph;
use crate::wire::{self, ParseError};

const ROUNDS: [&str; 5] = ["round", "messages", "total_bits", "max_bits", "violations"];
const MESSAGES: [&str; 7] = ["round", "from", "to", "kind", "value", "length", "bits"];
const EDGES: [&str; 5] = ["u", "v", "messages", "total_bits", "max_bits"];

/// What a row of a report stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The whole run.
    Summary,
    /// A round.
    Rounds,
    /// An edge, with both its directions.
    Edges,
    /// A directed edge, with its bits in each round.
    Matrix,
    /// A message.
    Messages,
    /// A vertex, with its result.
    Vertices,
    /// A kind of message, in order of first use.
    Kinds,
}

impl View {
    /// Every view.
    pub const ALL: &[Self] = &[
        Self::Summary,
        Self::Rounds,
        Self::Edges,
        Self::Matrix,
        Self::Messages,
        Self::Vertices,
        Self::Kinds,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Summary => "summary",
            Self::Rounds => "rounds",
            Self::Edges => "edges",
            Self::Matrix => "matrix",
            Self::Messages => "messages",
            Self::Vertices => "vertices",
            Self::Kinds => "kinds",
        }
    }
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for View {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        Self::ALL.iter().copied().find(|view| view.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|view| view.name()).collect();
            ParseError(format!("the views are {}", names.join(", ")))
        })
    }
}

/// Writes one view of a run.
pub struct Report<W: Write> {
    out: BufWriter<W>,
    view: Option<View>,
    format: Format,
    look: Look,
    state: State,
}

/// What a view keeps between rounds.
enum State {
    Summary,
    Vertices,
    Screen(Screen),
    Rounds(Table),
    Messages(Table),
    Edges(EdgeLoads),
    Matrix(Matrix),
    Kinds(KindLoads),
}

impl<W: Write> Report<W> {
    /// With no view, a table is one screen for a person, and CSV and JSON are the summary.
    pub fn new(out: W, view: Option<View>, format: Format) -> Self {
        Self {
            out: BufWriter::with_capacity(64 << 10, out),
            view,
            format,
            look: Look::default(),
            state: State::Summary,
        }
    }

    /// Whether the screen may use a terminal's colours. It says all in words too.
    #[must_use]
    pub fn with_color(mut self, color: bool) -> Self {
        self.look.color = color;
        self
    }

    /// Adds a sentence that the reader of the screen must not miss, such as that the run was not
    /// replayed. The views of rows have no place for it.
    #[must_use]
    pub fn with_notice(mut self, sentence: &str) -> Self {
        self.look.notices.push(sentence.into());
        self
    }

    /// How the screen tells its reader to get the matrix.
    #[cfg(feature = "cli")]
    pub(crate) fn with_matrix_called(mut self, name: &'static str) -> Self {
        self.look.matrix_name = Some(name);
        self
    }
}

impl<W: Write> Observer for Report<W> {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        self.state = match self.view {
            None if self.format == Format::Table => {
                State::Screen(Screen::new(setup, self.look.clone()))
            }
            None | Some(View::Summary) => State::Summary,
            Some(View::Vertices) => State::Vertices,
            Some(View::Rounds) => State::Rounds(Table::new(self.format, ROUNDS)),
            Some(View::Messages) => State::Messages(Table::new(self.format, MESSAGES)),
            Some(View::Edges) => State::Edges(EdgeLoads::new(setup.graph)),
            Some(View::Matrix) => State::Matrix(Matrix::default()),
            Some(View::Kinds) => State::Kinds(KindLoads::default()),
        };
        Ok(())
    }

    fn reads_fields(&self) -> bool {
        match &self.state {
            State::Screen(screen) => screen.shows_kinds,
            state => matches!(state, State::Messages(_) | State::Kinds(_)),
        }
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        let (round, load) = (traffic.round().get(), traffic.load());
        match &mut self.state {
            State::Summary | State::Vertices => {}
            State::Screen(screen) => screen.add(traffic),
            State::Edges(loads) => loads.add(traffic),
            State::Matrix(matrix) => matrix.add(traffic),
            State::Kinds(kinds) => kinds.add(traffic),
            State::Rounds(table) => {
                let row =
                    [round.into(), load.messages, load.total_bits, load.max_bits, load.violations];
                table.row(&mut self.out, &row.map(Value::from))?;
            }
            State::Messages(table) => {
                for message in traffic.messages() {
                    let row = [
                        round.into(),
                        setup.graph.label(message.from()).into(),
                        setup.graph.label(message.to()).into(),
                        message.kind().into(),
                        message.value().into(),
                        message.length().into(),
                        wire::text(message.bits()).into(),
                    ];
                    table.row(&mut self.out, &row)?;
                }
            }
        }
        Ok(())
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        let (out, format, graph) = (&mut self.out, self.format, setup.graph);
        match &mut self.state {
            State::Summary => write_record(out, format, &summary(setup, outcome)),
            State::Vertices => write_vertices(out, format, graph, results),
            State::Screen(screen) => out.write_all(screen.text(setup, outcome).as_bytes()),
            State::Rounds(table) | State::Messages(table) => table.finish(out),
            State::Edges(loads) => write_edges(out, format, graph, loads),
            State::Matrix(matrix) => write_matrix(out, format, graph, matrix),
            State::Kinds(kinds) => write_kinds(out, format, kinds),
        }?;
        out.flush()
    }
}

fn write_edges(
    out: &mut dyn Write,
    format: Format,
    graph: &Graph,
    loads: &EdgeLoads,
) -> io::Result<()> {
    let mut table = Table::new(format, EDGES);
    for (u, v, load) in loads.edges(graph) {
        let [u, v] = [u, v].map(|end| graph.label(end).into());
        table.row(
            out,
            &[u, v, load.messages.into(), load.total_bits.into(), load.max_bits.into()],
        )?;
    }
    table.finish(out)
}

fn write_kinds(out: &mut dyn Write, format: Format, kinds: &KindLoads) -> io::Result<()> {
    let mut table = Table::new(format, ["kind", "messages", "total_bits", "max_bits"]);
    for (kind, load) in &kinds.loads {
        let [messages, total, max] =
            [load.messages, load.total_bits, load.max_bits].map(Value::from);
        table.row(out, &[kind.as_str().into(), messages, total, max])?;
    }
    table.finish(out)
}

fn write_matrix(
    out: &mut dyn Write,
    format: Format,
    graph: &Graph,
    matrix: &Matrix,
) -> io::Result<()> {
    let mut names = vec!["from".to_owned(), "to".into()];
    match format {
        Format::Json => names.push("bits".into()),
        _ => names.extend((1..=matrix.rounds()).map(|round| round.to_string())),
    }
    let mut table = Table::new(format, names);
    for (from, to, bits) in matrix.rows(graph) {
        let mut row = vec![graph.label(from).into(), graph.label(to).into()];
        match format {
            Format::Json => row.push(Value::json(&bits)),
            _ => row.extend(bits.into_iter().map(Value::from)),
        }
        table.row(out, &row)?;
    }
    table.finish(out)
}

fn write_vertices(
    out: &mut dyn Write,
    format: Format,
    graph: &Graph,
    results: &dyn Results,
) -> io::Result<()> {
    let record = |vertex| {
        let mut own = results.columns(vertex);
        own.insert(own.len().saturating_sub(1), ("halted".into(), results.halted(vertex).into()));
        own
    };
    let names = graph.vertices().take(1).flat_map(record).map(|(name, _)| name);
    let common = ["vertex", "weight", "degree"].map(String::from);
    let mut table = Table::new(format, common.into_iter().chain(names));
    for vertex in graph.vertices() {
        let (label, weight) = (graph.label(vertex), graph.weight(vertex));
        let mut row = vec![label.into(), weight.into(), graph.degree(vertex).into()];
        row.extend(record(vertex).into_iter().map(|(_, value)| value));
        table.row(out, &row)?;
    }
    table.finish(out)
}
