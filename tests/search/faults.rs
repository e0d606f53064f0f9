//! Programs with a fault that few graphs bring out. A search finds each, and nothing in its twin.

use std::process::Command;

use congest::checks::{Check, Inspection};
use congest::experiments::{Failure, Search, SearchError, Sweep, Verdict, Witness};
use congest::wire::Code;
use congest::{About, Ending, Fault, Graph, GraphBuilder, Identified, Inbox, IsRoot, Next, Node};
use congest::{Outbox, Program, RunError};

use crate::{Made, dimacs, seeded};

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    /// Distances are sent in four bits.
    Wrap,
    /// A step panics at degree 11.
    Crash,
    /// A step fails at a vertex of degree 6 or more that is at least 8 hops from the root.
    FarHub,
    /// Making the node panics at degree 5.
    Setup,
    /// A vertex that hears from three others at once never stops.
    Spin,
    /// A vertex of degree 3 fails with one seed in 200.
    Luck,
    /// A tie of weights is broken by three bits of the id.
    Tie,
}

/// Finds each vertex's distance from its root.
struct Flood(Option<Bug>);

struct Wave {
    bug: Option<Bug>,
    me: Identified,
    is_root: bool,
    distance: Option<u32>,
}

impl Program for Flood {
    type Knows = (Identified, IsRoot);
    type Node = Wave;

    fn about(&self) -> About {
        About::new("flood")
    }

    fn node(&self, (me, IsRoot(is_root)): Self::Knows) -> Wave {
        assert!(self.0 != Some(Bug::Setup) || me.degree != 5, "no room for five ports");
        Wave { bug: self.0, me, is_root, distance: None }
    }
}

impl Node for Wave {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        if self.distance.is_some() {
            return Ok(Next::Continue);
        }
        let distance = match inbox.messages().next() {
            Some(message) => message.number::<u32>(Code::Gamma)? + 1,
            None if self.is_root => 0,
            None => return Ok(Next::Sleep),
        };
        self.distance = Some(distance);
        let sent = if self.bug == Some(Bug::Wrap) { distance % 16 } else { distance };
        outbox.send_all("distance", |bits| bits.number("hops", Code::Gamma, sent));
        match (self.bug, self.me.degree) {
            (Some(Bug::Crash), 11) => panic!("eleven ports"),
            (Some(Bug::FarHub), 6..) if distance >= 8 => Err(Fault::new("a far hub")),
            (Some(Bug::Spin), _) if inbox.messages().count() == 3 => Ok(Next::Continue),
            (Some(Bug::Luck), 3) if self.me.random().below(200) == 0 => Err(Fault::new("unlucky")),
            _ => Ok(Next::Halt),
        }
    }

    fn output(&self) -> impl serde::Serialize {
        self.distance
    }
}

/// A maximal independent set: a vertex joins once it outranks all neighbours that are left.
struct Greedy(Option<Bug>);

struct Candidate {
    rank: u128,
    joins: bool,
}

impl Program for Greedy {
    type Knows = Identified;
    type Node = Candidate;

    fn about(&self) -> About {
        About::new("greedy")
    }

    fn node(&self, me: Identified) -> Candidate {
        let tie = if self.0 == Some(Bug::Tie) { me.id % 8 } else { me.id };
        Candidate { rank: me.weight * me.n as u128 + tie as u128, joins: false }
    }
}

impl Node for Candidate {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        if inbox.round().get() % 2 == 1 {
            if inbox.messages().next().is_some() {
                return Ok(Next::Halt);
            }
            outbox.send_all("rank", |bits| bits.number("rank", Code::Fixed(16), self.rank));
            return Ok(Next::Continue);
        }
        for message in inbox.messages() {
            if message.number::<u128>(Code::Fixed(16))? > self.rank {
                return Ok(Next::Continue);
            }
        }
        self.joins = true;
        outbox.send_all("joined", |bits| bits.tag(true));
        Ok(Next::Halt)
    }

    fn output(&self) -> impl serde::Serialize {
        self.joins
    }
}

fn program(bug: Bug, is_planted: bool) -> Made {
    let (planted, checked) = (is_planted.then_some(bug), |it| Inspection::default().with_check(it));
    Ok(match bug {
        Bug::Tie => checked(Check::Mis).attached_to(Box::new(Greedy(planted))),
        _ => checked(Check::Distances).attached_to(Box::new(Flood(planted))),
    })
}

/// The graph without one vertex or edge, or with one weight halved, in every way.
fn steps(graph: &Graph) -> Vec<Graph> {
    let build = |gone: Option<usize>, cut: Option<(usize, usize)>, halved: Option<usize>| {
        let mut builder = GraphBuilder::new();
        for v in graph.vertices().filter(|&v| Some(v) != gone) {
            let weight = graph.wire_weight(v) >> u32::from(Some(v) == halved);
            builder.vertex(v).unwrap().weight(v, weight).unwrap();
        }
        for (u, v) in graph.edges().filter(|&(u, v)| ![Some(u), Some(v)].contains(&gone)) {
            if Some((u, v)) != cut {
                builder.edge(u, v).unwrap();
            }
        }
        builder.build().unwrap()
    };
    let heavy = graph.vertices().filter(|&v| graph.wire_weight(v) > 1);
    (graph.vertices().map(|v| build(Some(v), None, None)))
        .chain(graph.edges().map(|edge| build(None, Some(edge), None)))
        .chain(heavy.map(|v| build(None, None, Some(v))))
        .collect()
}

/// The witnesses from several seeds, each seen to fail by itself and to be shrunk.
fn witnesses(bug: Bug, search: &Search, failure: Failure) -> Vec<Witness> {
    // Far fewer than by default, since this build is slow.
    let search = &search.clone().with_runs(if bug == Bug::FarHub { 6000 } else { 2000 });
    let twin = seeded(search, 0, 2).with_runs(2000).run(|_| program(bug, false)).unwrap();
    assert_eq!((twin.verdict, twin.runs), (Verdict::NoneFound, 2000));
    let find = |seed| {
        let found = seeded(search, seed, 2).run(|_| program(bug, true)).unwrap();
        assert_eq!((found.verdict, found.failure()), (Verdict::Refuted, Some(failure)), "{seed}");
        let witness = found.witness.unwrap();
        let fails = |graph: &Graph| {
            let ran = program(bug, true).unwrap().run(graph, &witness.settings, &mut []);
            !ran.is_ok_and(|outcome| outcome.is_ok())
        };
        if bug != Bug::Setup {
            assert!(witness.is_minimal && fails(&witness.graph));
            assert!(!steps(&witness.graph).iter().any(fails), "{}", dimacs(&witness.graph));
        }
        witness
    };
    (0..2).map(find).collect()
}

fn size(witness: &Witness) -> (usize, usize) {
    (witness.graph.vertex_count(), witness.graph.edge_count())
}

#[test]
fn a_field_that_wraps_at_some_distance() {
    for witness in witnesses(Bug::Wrap, &Search::new(24), Failure::WrongOutput) {
        assert_eq!(size(&witness), (18, 17));
    }
}

#[test]
fn a_crash_at_some_degree() {
    for witness in witnesses(Bug::Crash, &Search::new(20), Failure::ProgramFailed) {
        assert_eq!((size(&witness), witness.graph.max_degree()), ((12, 11), 11));
        assert!(witness.result.unwrap_err().to_string().ends_with("it panicked: eleven ports"));
    }
}

#[test]
fn a_crash_that_needs_both_a_degree_and_a_distance() {
    for witness in witnesses(Bug::FarHub, &Search::new(16), Failure::ProgramFailed) {
        assert_eq!(size(&witness), (14, 13));
    }
}

#[test]
fn a_crash_outside_a_step() {
    for witness in witnesses(Bug::Setup, &Search::new(20), Failure::ProgramFailed) {
        assert_eq!(size(&witness), (6, 5));
        let Err(RunError::Panic { cause, .. }) = witness.result else { panic!("another error") };
        assert!(
            cause.contains("faults.rs") && cause.ends_with("no room for five ports"),
            "{cause}"
        );
    }
}

#[test]
fn a_tie_that_is_broken_wrongly() {
    let search = Search::new(12).with_weights(1..=1000);
    for witness in witnesses(Bug::Tie, &search, Failure::WrongOutput) {
        assert_eq!(dimacs(&witness.graph), "p edge 9 1\ne 1 9\n");
    }
}

#[test]
fn a_run_that_never_ends() {
    for witness in witnesses(Bug::Spin, &Search::new(9), Failure::RoundLimit) {
        assert_eq!((size(&witness), witness.result.unwrap().ending), ((5, 6), Ending::RoundLimit));
    }
}

#[test]
fn a_fault_that_needs_a_rare_seed() {
    for witness in witnesses(Bug::Luck, &Search::new(7), Failure::ProgramFailed) {
        assert_eq!(witness.graph.edge_count(), 3);
    }
}

#[test]
fn a_failure_ends_a_maximising_search_and_is_shrunk() {
    let found = Search::new(20).maximizing("rounds").run(|_| program(Bug::Crash, true)).unwrap();
    assert_eq!((found.verdict, &found.best), (Verdict::Refuted, &None));
    assert_eq!(size(&found.witness.unwrap()), (12, 11));
}

#[test]
fn a_crash_outside_a_step_ends_a_sweep_of_worst_cases() {
    let mut sweep = Sweep::new(Default::default());
    let ended = sweep.run_worst(&Search::new(9), |_| program(Bug::Setup, true));
    let Err(SearchError::Run { graph, error: RunError::Panic { .. }, .. }) = ended else {
        panic!("{ended:?}")
    };
    assert_eq!(graph.edge_count(), 5);
}

#[test]
fn a_search_prints_no_panic() {
    let mut tests = Command::new(std::env::current_exe().unwrap());
    let output = tests.args(["--nocapture", "a_failure_ends_a_maximising"]).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("1 passed"));
    assert_eq!(String::from_utf8(output.stderr).unwrap(), "");
}
