//! The views of a run.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::str::FromStr;

use super::kinds::KindLoads;
use super::loads::EdgeLoads;
use super::matrix::Matrix;
use super::rows::{write_edges, write_kinds, write_matrix, write_payments, write_vertices};
use super::screen::{Look, Screen};
use super::table::{Format, Table, write_record};
use crate::emulator::summary;
use crate::emulator::{Cut, Observer, Outcome, Results, Setup, Traffic, Value};
use crate::wire::{self, ParseError};

const ROUNDS: [&str; 5] = ["round", "messages", "total_bits", "max_bits", "violations"];
const MESSAGES: [&str; 7] = ["round", "from", "to", "kind", "value", "length", "bits"];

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
    /// An edge, with what both its ends paid for it. It is the certificate of a vertex cover, and
    /// any other program's run fails to show it.
    Payments,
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
        Self::Payments,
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
            Self::Payments => "payments",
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
    Payments,
    Rounds(Table, Option<Cut>),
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
            Some(View::Rounds) => {
                let names = ROUNDS.into_iter().chain(setup.cut.as_ref().map(|_| "cut_bits"));
                State::Rounds(Table::new(self.format, names), setup.cut.clone())
            }
            Some(View::Payments) if setup.about.has_payments() => State::Payments,
            Some(View::Payments) => {
                let cause = "there are no payments to show: they are worked out only while a built-in vertex cover runs";
                return Err(io::Error::other(cause));
            }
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

    fn reads_payments(&self) -> bool {
        matches!(self.state, State::Payments)
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        let (round, load) = (traffic.round().get(), traffic.load());
        match &mut self.state {
            State::Summary | State::Vertices | State::Payments => {}
            State::Screen(screen) => screen.add(traffic),
            State::Edges(loads) => loads.add(traffic),
            State::Matrix(matrix) => matrix.add(traffic),
            State::Kinds(kinds) => kinds.add(traffic),
            State::Rounds(table, cut) => {
                let row =
                    [round.into(), load.messages, load.total_bits, load.max_bits, load.violations];
                let row = row.into_iter().chain(cut.as_ref().map(|cut| cut.bits(traffic)));
                table.row(&mut self.out, &row.map(Value::from).collect::<Vec<_>>())?;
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
            State::Vertices => write_vertices(out, format, setup, results),
            State::Payments => write_payments(out, format, graph, results),
            State::Screen(screen) => out.write_all(screen.text(setup, outcome).as_bytes()),
            State::Rounds(table, _) | State::Messages(table) => table.finish(out),
            State::Edges(loads) => write_edges(out, format, graph, loads),
            State::Matrix(matrix) => write_matrix(out, format, graph, matrix),
            State::Kinds(kinds) => write_kinds(out, format, kinds),
        }?;
        out.flush()
    }
}
