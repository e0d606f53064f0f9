//! The default screen: the verdict, the result, the rounds and the edges, in 80 columns.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::inspection;
use super::loads::EdgeLoads;
use super::matrix::Matrix;
use super::prose::{WIDTH, clipped, counted, grouped, hanging, headed};
use super::table::aligned;
use super::timeline::{Span, Timeline};
use crate::emulator::{Ending, Outcome, Setup, Totals, Traffic};
use crate::graph::{Graph, printable};

const ROUND_ROWS: usize = 25;
const MATRIX_ROWS: usize = 40;
const BUSIEST_EDGES: usize = 8;
const BAR: u64 = 16;
/// Naming the kinds of message slows a run, which only a large one would feel.
const MOST_SLOTS_WITH_KINDS: usize = 20_000;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const STRONG: Style = Style::new().bold();

/// What the caller chooses of the screen.
#[derive(Clone, Default)]
pub(super) struct Look {
    pub(super) color: bool,
    pub(super) notices: Vec<String>,
    pub(super) matrix_name: Option<&'static str>,
}

pub(super) struct Screen {
    pub(super) shows_kinds: bool,
    look: Look,
    timeline: Timeline,
    loads: EdgeLoads,
    /// For as long as it might fit.
    matrix: Option<Matrix>,
}

impl Screen {
    pub(super) fn new(setup: &Setup, look: Look) -> Self {
        let slots = setup.graph.slot_count();
        Self {
            shows_kinds: slots <= MOST_SLOTS_WITH_KINDS,
            look,
            timeline: Timeline::default(),
            loads: EdgeLoads::new(setup.graph),
            matrix: (slots <= MATRIX_ROWS).then(Matrix::default),
        }
    }

    pub(super) fn add(&mut self, traffic: &Traffic) {
        self.timeline.add(traffic, self.shows_kinds);
        self.loads.add(traffic);
        self.matrix.take_if(|matrix| matrix.rounds() > WIDTH);
        self.matrix.iter_mut().for_each(|matrix| matrix.add(traffic));
    }

    pub(super) fn text(&self, setup: &Setup, outcome: &Outcome) -> String {
        let mut parts = vec![self.first_line_strong(&title(setup)), self.verdict(setup, outcome)];
        if outcome.totals.messages > 0 {
            let edges = self.matrix(setup).unwrap_or_else(|| self.busiest(setup.graph));
            parts.push(self.first_line_strong(&self.rounds(setup, outcome.totals)));
            parts.push(self.first_line_strong(&edges));
        }
        parts.join("\n")
    }

    fn verdict(&self, setup: &Setup, outcome: &Outcome) -> String {
        let totals = outcome.totals;
        let mut text: String = self.look.notices.iter().map(|it| headed("Notice", it)).collect();
        text += &headed("Budget", &budget_verdict(setup.budget(), outcome))
            .replacen("held", &self.painted("held", GOOD), 1)
            .replacen("BROKEN", &self.painted("BROKEN", BAD), 1);
        if setup.budget().is_some() {
            let arithmetic = setup.settings.budget.arithmetic(setup.graph.vertex_count());
            text += &headed("", &format!("a message may have {arithmetic} bits"));
        }
        if let Some(bits) = setup.about.proven_max_bits() {
            let claim = format!("no message can exceed {}", counted(bits, "bit"));
            text += &match totals.max_bits {
                longest if longest <= bits => headed("Proven", &claim),
                longest => headed("Claimed", &format!("WRONG: {claim}, but one has {longest}")),
            };
        }
        for (heading, sentence) in &outcome.findings.lines {
            text += &headed(heading, sentence);
        }
        let unfinished = match (outcome.ending, &outcome.wrong_output) {
            (Ending::Stopped, _) => Some("none: the run stopped at that message".into()),
            (Ending::RoundLimit, _) => Some("none: the run reached its round limit".into()),
            (_, wrong) => wrong.as_ref().map(|cause| format!("WRONG: {cause}")),
        };
        text.extend(unfinished.map(|sentence| headed("Result", &sentence)));
        text += &inspection::lines(setup.budget(), outcome);
        let mut cost = cost(totals);
        if totals.split_rounds > totals.rounds.into() && outcome.ending == Ending::Finished {
            let rounds = counted(totals.split_rounds, "round");
            cost += &format!("; {rounds} if long messages were cut to fit");
        }
        text += &headed("Cost", &cost);
        text.replace(" WRONG: ", &format!(" {}: ", self.painted("WRONG", BAD)))
    }

    fn rounds(&self, setup: &Setup, totals: Totals) -> String {
        let spans = self.timeline.in_rows(ROUND_ROWS);
        let merged = spans.iter().any(|span| span.last > span.first);
        let full = setup.budget().unwrap_or(totals.max_bits);
        let scale = if setup.budget().is_some() { "of the budget" } else { "" };
        let rounds = if merged { "rounds" } else { "round" };
        let header = [rounds, "kinds", "messages", "bits", "longest", scale];
        let row = |span: &Span| {
            let (Span { first, last, load, kinds }, full) = (span, u128::from(full));
            let filled = (u128::from(load.max_bits * BAR).div_ceil(full) as u64).min(BAR) as usize;
            let bar = "█".repeat(filled) + &"·".repeat(BAR as usize - filled);
            vec![
                if last > first { format!("{first}–{last}") } else { first.to_string() },
                clipped(&printable(&kinds.join(" ")), 14).into(),
                grouped(load.messages),
                grouped(load.total_bits),
                grouped(load.max_bits),
                if load.violations > 0 { bar + " over" } else { bar },
            ]
        };
        let mut rows = vec![header.map(String::from).to_vec()];
        rows.extend(spans.iter().map(row));
        let mut text = aligned(&rows, &[1, 5]);
        let any_kind = spans.iter().flat_map(|span| &span.kinds).any(|kind| !kind.is_empty());
        if merged || !any_kind || !fits(&text) {
            rows.iter_mut().for_each(|row| _ = row.remove(1));
            text = aligned(&rows, &[4]);
        }
        text.replace("█ over", &format!("█ {}", self.painted("over", BAD)))
    }

    fn matrix(&self, setup: &Setup) -> Option<String> {
        let (graph, matrix) = (setup.graph, self.matrix.as_ref()?);
        let cell = |bits: u32| match bits {
            0 => "·".into(),
            _ if setup.budget().is_some_and(|cap| u64::from(bits) > cap) => format!("{bits}!"),
            _ => bits.to_string(),
        };
        let rounds = (1..=matrix.rounds()).map(|round| round.to_string());
        let mut rows = vec![[String::new()].into_iter().chain(rounds).collect::<Vec<_>>()];
        for (from, to, bits) in matrix.rows(graph) {
            let edge = format!("{} → {}", label(graph, from, 12), label(graph, to, 12));
            rows.push([edge].into_iter().chain(bits.into_iter().map(cell)).collect());
        }
        let mut table = aligned(&rows, &[0]);
        if !fits(&table) {
            table = tight(&rows);
        }
        fits(&table).then(|| format!("Bits on each edge, by round\n{table}"))
    }

    fn busiest(&self, graph: &Graph) -> String {
        let mut rows = vec![["edge", "messages", "bits", "longest"].map(String::from).to_vec()];
        for (u, v, load) in self.loads.busiest(graph, BUSIEST_EDGES) {
            let edge = format!("{} – {}", label(graph, u, 20), label(graph, v, 20));
            let counts = [load.messages, load.total_bits, load.max_bits].map(grouped);
            rows.push([edge].into_iter().chain(counts).collect());
        }
        let table = aligned(&rows, &[0]);
        let matrix = self.look.matrix_name.unwrap_or("the matrix view");
        format!("Busiest edges ({matrix} has every edge in every round)\n{table}")
    }

    fn first_line_strong(&self, text: &str) -> String {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        format!("{}\n{rest}", self.painted(first, STRONG))
    }

    fn painted(&self, text: &str, style: Style) -> String {
        if self.look.color { format!("{style}{text}{style:#}") } else { text.into() }
    }
}

/// Whether the budget held, and by what margin.
pub(super) fn budget_verdict(budget: Option<u64>, outcome: &Outcome) -> String {
    let Totals { max_bits, violations, .. } = outcome.totals;
    let longest = counted(max_bits, "bit");
    match (budget, &outcome.violation) {
        (None, _) if max_bits == 0 => "none, and no message was sent".into(),
        (None, _) => format!("none: the longest message has {longest}"),
        (Some(_), None) if max_bits == 0 => "held: no message was sent".into(),
        (Some(cap), None) => {
            let spare = grouped(cap - max_bits);
            format!("held: the longest message has {longest} of {}, {spare} to spare", grouped(cap))
        }
        (Some(cap), Some(first)) => {
            let (round, excess) = (first.round, grouped(max_bits - cap));
            match violations {
                1 => format!("BROKEN in round {round}: a message has {longest}, {excess} too many"),
                _ => format!(
                    "BROKEN by {}: the longest has {longest}, {excess} too many",
                    counted(violations, "message")
                ),
            }
        }
    }
}

pub(super) fn cost(totals: Totals) -> String {
    let counts =
        [(totals.rounds.into(), "round"), (totals.messages, "message"), (totals.total_bits, "bit")];
    counts.map(|(count, noun)| counted(count, noun)).join(", ")
}

fn title(setup: &Setup) -> String {
    let (graph, about) = (setup.graph, &setup.about);
    let parameters = about.parameters.iter().map(|(name, value)| format!("{name} {value}"));
    let parameters = match parameters.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => none,
        some => format!(" ({})", clipped(&some, 200)),
    };
    let (n, m) = (counted(graph.vertex_count(), "vertex"), counted(graph.edge_count(), "edge"));
    hanging("", &format!("{}{parameters} on {n} and {m}", about.name()))
}

fn label(graph: &Graph, vertex: usize, width: usize) -> String {
    clipped(&printable(graph.label(vertex)), width).into()
}

fn fits(text: &str) -> bool {
    text.lines().all(|line| line.width() <= WIDTH)
}

/// The matrix with one space between its rounds.
fn tight(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells = (1..row.len()).map(|column| format!(" {:>1$}", row[column], width(column)));
        let padding = " ".repeat(width(0) - row[0].width());
        format!("{}{padding} {}\n", row[0], cells.collect::<String>())
    };
    rows.iter().map(line).collect()
}
