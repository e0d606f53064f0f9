//! Nodes that cheat, each in one way, and what the auditor says of them.

use std::marker::PhantomData;
use std::sync::Arc;

use super::audit::{Audit, Section};
use super::bounds::Extremes;
use super::exact::{Amount, Share};
use super::node::{CoverNode, State, Vertex, node};
use super::rules::Rules;
use super::{Epsilon, Section3, Section4};
use crate::emulator::Auditor;
use crate::wire::Codec;
use crate::{
    About, Anonymous, Fault, Graph, Inbox, Next, Outbox, Program, Round, Runnable, Settings,
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Trick {
    Honest,
    /// Reports that it has nothing left.
    ReportsZero,
    ReportsFewerIterations,
    /// Tells its true weight, but answers from a bank that is larger.
    Overdraws,
    /// Its messages are right, but its own account misses one unit that the other end paid.
    KeepsAUnit,
    /// Tells a weight that it does not have.
    Inflates,
    JoinsEarly,
    StaysOut,
}

/// An honest vertex behind a false front.
struct Cheat<V> {
    honest: V,
    trick: Trick,
    reported: Amount,
}

thread_local!(static TRICK: std::cell::Cell<(Trick, usize)> = const { std::cell::Cell::new((Trick::Honest, 0)) });

impl<V: Vertex> Vertex for Cheat<V> {
    /// Only vertices of the chosen degree cheat.
    fn new(rules: Arc<Rules>, mut me: Anonymous) -> Self {
        let (trick, degree) = TRICK.get();
        let trick = if me.degree == degree { trick } else { Trick::Honest };
        me.weight *= if trick == Trick::Inflates { 2 } else { 1 };
        // Under a smaller ε the same weight is more units, while the vault stays as many.
        let rules = match trick {
            Trick::Overdraws => {
                Rules { epsilon: Epsilon::new(1, 50).unwrap(), ..self::rules(&star()) }.into()
            }
            _ => rules,
        };
        Self { honest: V::new(rules, me), trick, reported: Amount::default() }
    }

    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let next = self.honest.step(inbox, outbox)?;
        self.reported = match self.trick {
            Trick::ReportsZero => Amount::default(),
            Trick::KeepsAUnit => self.honest.state().remaining.clone() + Share::of(1),
            _ => self.honest.state().remaining.clone(),
        };
        Ok(next)
    }

    fn state(&self) -> State<'_> {
        let state = self.honest.state();
        State {
            remaining: &self.reported,
            iterations: state.iterations * u32::from(self.trick != Trick::ReportsFewerIterations),
            in_cover: (state.in_cover || self.trick == Trick::JoinsEarly)
                && self.trick != Trick::StaysOut,
            ..state
        }
    }
}

struct Cheating<V>(Arc<Rules>, Section, PhantomData<V>);

impl<V: Vertex> Program for Cheating<V> {
    type Knows = Anonymous;
    type Node = CoverNode<Cheat<V>>;

    fn about(&self) -> About {
        About::new("cheating")
    }

    fn node(&self, me: Anonymous) -> Self::Node {
        node(&self.0, me)
    }

    fn auditor(&self, graph: &Graph) -> Option<Box<dyn Auditor<Self::Node>>> {
        Some(Box::new(Audit::new(graph, &self.0, self.1)))
    }
}

const HUB: usize = 100;
const LEAF: usize = 1;

fn star() -> Graph {
    Graph::from_edges((1..=100).map(|leaf| ("hub".to_owned(), format!("v{leaf}")))).unwrap()
}

fn rules(graph: &Graph) -> Rules {
    Rules::new(graph, Extremes::of(graph), Epsilon::default(), Codec::Gamma)
}

/// The auditor's verdict on the star, which must not depend on how the vertices start.
fn verdict<V: Vertex>(section: Section, trick: Trick, degree: usize) -> String {
    let graph = star();
    let program = Cheating::<V>(rules(&graph).into(), section, PhantomData);
    TRICK.set((trick, degree));
    let mut settings = Settings::default().with_budget(crate::wire::Budget::NONE);
    let together = program.run(&graph, &settings, &mut []).unwrap();
    settings.starts.insert(7, Round::FIRST);
    let staggered = program.run(&graph, &settings, &mut []).unwrap();
    assert_eq!(together.findings, staggered.findings);
    let without_round =
        |cause: String| cause.rsplit_once(", vertex").map_or(cause.clone(), |it| it.1.into());
    let causes = [&together, &staggered].map(|it| it.wrong_output.clone().map(without_round));
    assert_eq!(causes[0], causes[1]);
    together
        .wrong_output
        .unwrap_or_else(|| together.findings.get("lower_bound").unwrap().to_string())
}

#[track_caller]
fn both_say(trick: Trick, degree: usize, words: &str) {
    let four = verdict::<Section4>(Section::Four, trick, degree);
    let three = verdict::<Section3>(Section::Three, trick, degree);
    assert!(four.contains(words) && three.contains(words), "{four}\n{three}");
}

#[test]
fn honest_nodes_pass_with_the_optimum_as_their_bound() {
    assert_eq!(verdict::<Section4>(Section::Four, Trick::Honest, HUB), "1");
    assert_eq!(verdict::<Section3>(Section::Three, Trick::Honest, HUB), "1");
}

#[test]
fn a_false_report_is_caught() {
    both_say(Trick::ReportsZero, LEAF, "vertex v1 reports 0 left, but the messages");
    both_say(Trick::ReportsFewerIterations, HUB, "vertex hub reports 0 iterations, but took 1");
}

#[test]
fn accepting_more_than_the_bank_holds_is_caught() {
    both_say(Trick::Overdraws, HUB, "vertex hub accepted more than its bank held");
}

#[test]
fn paying_at_one_end_only_is_caught() {
    both_say(
        Trick::KeepsAUnit,
        HUB,
        "vertex hub reports 1/10 left, but the messages on its edges leave 0",
    );
}

#[test]
fn a_false_weight_or_request_is_caught() {
    assert!(verdict::<Section4>(Section::Four, Trick::Inflates, HUB).contains("a false weight"));
    assert!(verdict::<Section3>(Section::Three, Trick::Inflates, HUB).contains("equal parts"));
}

#[test]
fn joining_too_early_or_not_at_all_is_caught() {
    both_say(Trick::JoinsEarly, LEAF, "vertex v1 joined the cover before it paid");
    both_say(Trick::StaysOut, HUB, "the edge hub – v1 has no end in the cover");
}
