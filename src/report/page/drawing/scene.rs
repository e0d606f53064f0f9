//! What a figure shows, before it has any geometry.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::super::json::clip;
use super::super::limits::NAME;
use super::super::network::{Network, Vertex};
use crate::emulator::{Message, Portrait, Setup, Totals, approximately};

/// Of the text beside a vertex or on an edge.
const CAPTION: usize = 16;
/// The grade of a violation. Below it, each grade reaches twice as far as the one before.
pub(super) const OVER: usize = 5;

/// The graph is drawn whole, so a vertex's place is the vertex, and a link is a slot.
#[derive(Debug, Default)]
pub(super) struct Scene {
    pub(super) title: String,
    pub(super) network: Network,
    pub(super) arrows: Vec<Arrow>,
    pub(super) portraits: Vec<Portrait>,
    pub(super) looks: Vec<Look>,
    /// The marks of the whole run, so that each has the same shape in every round.
    pub(super) marks: Vec<&'static str>,
    /// What stands beside the vertices, and what on the edges.
    pub(super) captions: Vec<String>,
    pub(super) edge_caption: &'static str,
    pub(super) edge_texts: BTreeMap<usize, String>,
    /// What each edge has paid, as a share of the most that any has.
    pub(super) paid: BTreeMap<usize, f64>,
    /// The length that grades are shares of.
    pub(super) full_length: u64,
    budget: Option<u64>,
}

#[derive(Debug)]
pub(super) struct Arrow {
    pub(super) link: usize,
    pub(super) length: u64,
    /// What it says, the fullest first: `short t=5`, `short 5` and `short`.
    pub(super) wordings: [String; 3],
}

/// A vertex at the moment that is drawn.
#[derive(Debug)]
pub(super) struct Look {
    /// Its place among the scene's marks.
    pub(super) mark: Option<usize>,
    pub(super) halted: bool,
    /// Whether its output is final.
    pub(super) answered: bool,
    pub(super) faulty: bool,
    pub(super) captions: Vec<String>,
}

impl Arrow {
    pub(super) fn new(message: &Message) -> Self {
        let (kind, full) = (message.kind(), message.decoded());
        let values = message.fields().into_iter().filter_map(|field| field.value);
        let brief = values.fold(kind.to_owned(), |words, value| format!("{words} {value}"));
        // The long name of a lone value would fit beside some arrows and not beside others.
        let is_padded = full.matches('=').count() == 1 && full.len() > brief.len() + 3;
        let wordings = [if is_padded { &brief } else { &full }, &brief, kind];
        let wordings = wordings.map(|words| clip(words.trim(), NAME));
        Self { link: message.slot, length: message.length(), wordings }
    }
}

impl Scene {
    pub(super) fn new(network: Network, budget: Option<u64>) -> Self {
        let portraits = vec![Portrait::default(); network.vertices.len()];
        Self { network, portraits, budget, ..Self::default() }
    }

    pub(super) fn add_mark(&mut self, mark: Option<&'static str>) {
        self.marks.extend(mark.filter(|mark| !self.marks.contains(mark)));
    }

    pub(super) fn grade(&self, length: u64) -> usize {
        (0..OVER).filter(|&grade| length > self.longest_of(grade)).count()
    }

    pub(super) fn longest_of(&self, grade: usize) -> u64 {
        self.full_length >> (OVER - 1 - grade)
    }

    /// Decides what is shown of `round`, or of the result.
    pub(super) fn finish(
        &mut self,
        setup: &Setup,
        totals: Totals,
        round: Option<u32>,
        gauge: Option<usize>,
        paid: &BTreeMap<usize, BigRational>,
    ) {
        let program = clip(setup.about.name(), NAME);
        self.title = match round {
            Some(0) => "The graph".into(),
            Some(round) => format!("Round {round} of {program}"),
            None => format!("The result of {program}"),
        };
        self.full_length = self.budget.unwrap_or(totals.max_bits).max(1);
        self.arrows.retain(|_| round.is_some());
        self.add_looks(round, totals.rounds);
        match round {
            Some(1..) => self.caption_round(gauge),
            _ => self.caption_graph(round.is_none()),
        }

        let most = paid.values().max();
        let share = |sum: &BigRational| (sum / most?).to_f64();
        self.paid = paid.iter().filter_map(|(&edge, sum)| Some((edge, share(sum)?))).collect();
        let sums = paid.iter().map(|(&edge, sum)| (edge, clip(&approximately(sum), CAPTION)));
        (self.edge_caption, self.edge_texts) = match paid.is_empty() {
            true => ("edge weight", self.network.edge_weights.clone()),
            false if round.is_some() => ("paid so far", sums.collect()),
            false => ("paid", sums.collect()),
        };
    }

    fn add_looks(&mut self, round: Option<u32>, rounds: u32) {
        let Network { vertices, answers, .. } = &self.network;
        // A vertex that its answer singles out has a mark, even if its program gives it none.
        self.marks.extend(Some(answers.name).filter(|name| !self.marks.contains(name)));
        let now = round.unwrap_or(rounds);
        let look = |(place, vertex): (usize, &Vertex)| {
            let answered = now >= vertex.halted.unwrap_or(rounds);
            let is_chosen = answered && answers.vertices.contains(&place);
            let mark = self.portraits[place].mark.or(is_chosen.then_some(answers.name));
            Look {
                mark: self.marks.iter().position(|&known| Some(known) == mark),
                halted: round.is_some() && answered && vertex.halted.is_some(),
                answered,
                faulty: vertex.faulty && now == rounds,
                captions: Vec::new(),
            }
        };
        self.looks = vertices.iter().enumerate().map(look).collect();
    }

    /// A round shows the gauge that changes, if the program has one.
    fn caption_round(&mut self, gauge: Option<usize>) {
        let gauges =
            self.portraits.iter().flat_map(|portrait| portrait.gauges.get(gauge.unwrap_or(0)));
        let Some(name) = gauges.map(|gauge| gauge.0).next() else {
            return self.caption_graph(true);
        };
        let value = |portrait: &Portrait| {
            portrait
                .gauges
                .iter()
                .find(|gauge| gauge.0 == name)
                .map(|gauge| approximately(&gauge.1))
        };
        self.caption(name, self.portraits.iter().map(value).collect());
    }

    /// What the vertices are given, and those outputs that are not drawn as shapes.
    fn caption_graph(&mut self, with_outputs: bool) {
        let Network { vertices, answers, has_own_ids, .. } = &self.network;
        let column = |is_shown: bool, text: &dyn Fn(usize, &Vertex) -> Option<String>| {
            let texts = vertices.iter().enumerate().map(|(place, vertex)| text(place, vertex));
            if is_shown { texts.collect() } else { Vec::new() }
        };
        let output = |place: usize, vertex: &Vertex| {
            let output = vertex.columns.iter().find(|column| column.0 == "output");
            let output = output.or(vertex.columns.first()).filter(|_| self.looks[place].answered);
            output.map(|column| column.1.clone()).filter(|text| text != "false")
        };
        let is_shaped = !answers.vertices.is_empty() || !answers.links.is_empty();
        let mut names = vertices.iter().flat_map(|vertex| vertex.columns.first());
        let output_name = names.next().map(|column| column.0.replace('_', " ")).unwrap_or_default();
        let is_weighted = vertices.iter().any(|vertex| vertex.weight != "1");
        let outputs = column(with_outputs && !is_shaped, &output);
        // The beginnings of long outputs would only be clutter.
        let fit = outputs.iter().flatten().all(|text| text.len() <= CAPTION);
        let columns = [
            (&*output_name, if fit { outputs } else { Vec::new() }),
            ("weight", column(is_weighted, &|_, vertex| Some(vertex.weight.clone()))),
            ("id", column(*has_own_ids, &|_, vertex| vertex.id.map(|id| id.to_string()))),
            ("input", column(true, &|_, vertex| vertex.input.clone())),
        ];
        columns.into_iter().for_each(|(name, texts)| self.caption(name, texts));
    }

    /// The first caption is explained by the legend, and later ones carry their names.
    fn caption(&mut self, name: &str, texts: Vec<Option<String>>) {
        let name = clip(name, NAME);
        if texts.iter().any(Option::is_some) {
            let prefix = if self.captions.is_empty() { String::new() } else { format!("{name} ") };
            for (look, text) in self.looks.iter_mut().zip(texts) {
                look.captions.extend(text.map(|text| prefix.clone() + &clip(&text, CAPTION)));
            }
            self.captions.push(name);
        }
    }
}
