//! The paper's claims, each on seeded random graphs, for both variants and under shuffled ports.
//! The payments δ are worked out here from the messages, not taken from the vertices.

use std::collections::BTreeMap;

use congest::algorithms::{Epsilon, VertexCover, VertexCoverLocal};
use congest::wire::{self, Budget, Codec};
use congest::{BigRational, Emulator, Family, Generator, Graph, GraphBuilder, Outcome, Program};
use congest::{Round, Runnable, Settings, algorithms::CoverNode};
use num_traits::{ToPrimitive, Zero};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

#[derive(Clone, Debug)]
struct Case {
    graph: Graph,
    epsilon: Epsilon,
    codec: Codec,
    is_section_4: bool,
}

#[derive(Debug)]
struct Sent {
    round: u32,
    from: usize,
    to: usize,
    kind: String,
    value: Option<BigRational>,
    bits: String,
}

struct Run {
    messages: Vec<Sent>,
    in_cover: Vec<bool>,
    iterations: Vec<u32>,
    remaining: Vec<BigRational>,
    halted: Vec<u32>,
    proven_max_bits: Option<u64>,
    outcome: Outcome,
}

fn ratio(numerator: u32, denominator: u32) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn weight() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => Just("1".into()),
        8 => (1..30u32).prop_map(|weight| weight.to_string()),
        1 => Just("0".into()),
        2 => (1..40u32, 1..8u32).prop_map(|(above, below)| format!("{above}/{below}")),
        1 => (1..1u128 << 110).prop_map(|weight| weight.to_string()),
    ]
}

fn case() -> impl Strategy<Value = Case> {
    let vertices = prop::collection::vec(weight(), 1..=11);
    let edges = prop::collection::vec((0..11usize, 0..11usize), 0..40);
    let codec = prop::sample::select(vec![Codec::Gamma, Codec::Delta, Codec::Fixed]);
    let rules = ((1..6u32, 1..12u32), codec, any::<bool>(), any::<Option<u64>>());
    (vertices, edges, rules).prop_map(|(weights, edges, (epsilon, codec, local, ports))| {
        let (mut builder, n) = (GraphBuilder::new(), weights.len());
        for (vertex, weight) in weights.into_iter().enumerate() {
            builder.weight(vertex, weight).unwrap();
        }
        for (u, v) in edges {
            builder.edge(u % n, v % n).unwrap();
        }
        let graph = ports.into_iter().fold(builder.build().unwrap(), Graph::with_shuffled_ports);
        let epsilon = Epsilon::new(epsilon.0, epsilon.1).unwrap();
        Case { graph, epsilon, codec, is_section_4: !local || codec == Codec::Fixed }
    })
}

fn section_4() -> impl Strategy<Value = Case> {
    case().prop_map(|case| Case { is_section_4: true, ..case })
}

impl Case {
    fn run(&self) -> Run {
        self.run_with(BTreeMap::new())
    }

    fn run_with(&self, starts: BTreeMap<usize, Round>) -> Run {
        let Self { graph, epsilon, codec, .. } = self;
        let mut settings = Settings::default().with_budget(Budget::NONE);
        settings.starts = starts;
        match self.is_section_4 {
            true => watch(graph, &VertexCover::new(graph, *epsilon, *codec), &settings),
            false => {
                watch(graph, &VertexCoverLocal::new(graph, *epsilon, *codec).unwrap(), &settings)
            }
        }
    }

    fn prime(&self) -> BigRational {
        self.epsilon.to_rational() / (self.epsilon.to_rational() + ratio(2, 1))
    }

    /// Each reply as (replier, asker, what both pay, whether it fell short), in the user's units.
    fn payments(&self, run: &Run) -> Vec<(usize, usize, BigRational, bool)> {
        let vault = |vertex| self.prime() * self.graph.weight(vertex) / ratio(2, 1);
        let (mut requests, mut payments) = (BTreeMap::new(), Vec::new());
        for &Sent { from, to, ref kind, ref value, .. } in &run.messages {
            let value = value.clone().unwrap_or_default();
            match &**kind {
                "degree" => _ = requests.insert((from, to), vault(from) / value),
                "request" => _ = requests.insert((from, to), value / self.graph.scale()),
                "accept" => payments.push((from, to, requests[&(to, from)].clone(), false)),
                "short" => payments.push((from, to, vault(from) * value, true)),
                "grant" => {
                    let grant = value / self.graph.scale();
                    payments.push((from, to, grant.clone(), grant < requests[&(to, from)]));
                }
                _ => {}
            }
        }
        payments
    }

    fn weight_of(&self, is_member: impl Fn(usize) -> bool) -> BigRational {
        self.graph.vertices().filter(|&v| is_member(v)).map(|v| self.graph.weight(v)).sum()
    }

    fn optimum(&self) -> BigRational {
        let (graph, edges) = (&self.graph, self.graph.edges().collect::<Vec<_>>());
        let covers = |set: &u32| edges.iter().all(|&(u, v)| set & (1 << u | 1 << v) != 0);
        let members = |set: u32| graph.vertices().filter(move |v| set & 1 << v != 0);
        let weight = |set: &u32| members(*set).map(|v| graph.wire_weight(v)).sum::<u128>();
        let best = (0..1 << graph.vertex_count()).filter(covers).min_by_key(weight).unwrap();
        self.weight_of(|vertex| best & 1 << vertex != 0)
    }
}

fn watch<V, P: Program<Node = CoverNode<V>>>(
    graph: &Graph,
    program: &P,
    settings: &Settings,
) -> Run {
    let mut emulator = Emulator::new(graph, program, settings).unwrap();
    let mut messages = Vec::new();
    while let Some(traffic) = emulator.step().unwrap() {
        messages.extend(traffic.messages().map(|message| Sent {
            round: message.round().get(),
            from: message.from(),
            to: message.to(),
            kind: message.kind().into(),
            value: message.value().map(|value| value.parse().unwrap()),
            bits: wire::text(message.bits()),
        }));
    }
    let nodes = emulator.nodes();
    Run {
        messages,
        in_cover: nodes.iter().map(CoverNode::in_cover).collect(),
        iterations: nodes.iter().map(CoverNode::iterations).collect(),
        remaining: nodes.iter().map(CoverNode::remaining).collect(),
        halted: graph.vertices().map(|vertex| emulator.halted(vertex).unwrap()).collect(),
        proven_max_bits: program.about().proven_max_bits(),
        outcome: emulator.run(&mut []).unwrap(),
    }
}

fn config() -> Config {
    Config {
        cases: 200,
        rng_seed: RngSeed::Fixed(160_203_713),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn section_2_delta_is_valid_and_bounds_the_optimum(case in case()) {
        let run = case.run();
        let payments = case.payments(&run);
        for vertex in case.graph.vertices() {
            let own = payments.iter().filter(|&&(u, v, ..)| vertex == u || vertex == v);
            let paid: BigRational = own.map(|payment| &payment.2).sum();
            prop_assert!(paid <= case.graph.weight(vertex));
            prop_assert_eq!(&run.remaining[vertex], &(case.graph.weight(vertex) - paid));
        }
        let total: BigRational = payments.iter().map(|payment| &payment.2).sum();
        prop_assert_eq!(run.outcome.findings.get("lower_bound").unwrap().as_rational(), Some(&total));
        prop_assert!(total <= case.optimum());
    }

    #[test]
    fn section_3_the_result_is_a_cover_of_nearly_paid_vertices(case in case()) {
        let run = case.run();
        prop_assert!(run.outcome.is_ok());
        prop_assert!(case.graph.edges().all(|(u, v)| run.in_cover[u] || run.in_cover[v]));
        for vertex in case.graph.vertices().filter(|&vertex| run.in_cover[vertex]) {
            prop_assert!(run.remaining[vertex] <= case.prime() * case.graph.weight(vertex));
        }
    }

    #[test]
    fn theorem_2_1_the_cover_is_within_2_plus_epsilon_of_the_optimum(case in case()) {
        let run = case.run();
        let weight = case.weight_of(|vertex| run.in_cover[vertex]);
        prop_assert_eq!(run.outcome.findings.get("cover_weight").unwrap().as_rational(), Some(&weight));
        prop_assert!(weight <= (case.epsilon.to_rational() + ratio(2, 1)) * case.optimum());
    }

    #[test]
    fn sections_3_and_4_whoever_replies_short_joins_the_cover(case in case()) {
        let run = case.run();
        for (replier, .., fell_short) in case.payments(&run) {
            prop_assert!(!fell_short || run.in_cover[replier]);
        }
        for reply in run.messages.iter().filter(|sent| sent.kind == "short") {
            prop_assert_eq!(run.halted[reply.from], reply.round + 1);
        }
    }

    #[test]
    fn lemma_3_3_iterations_are_bounded_by_the_degree(case in case()) {
        let (run, h) = (case.run(), if case.is_section_4 { 2.0 } else { 1.0 });
        for vertex in case.graph.vertices() {
            let bound = lemma_3_3(case.graph.degree(vertex), h, &case.prime());
            prop_assert!(f64::from(run.iterations[vertex]) <= bound);
        }
        let most = run.iterations.iter().max().unwrap();
        let weight_round = u32::from(case.is_section_4 && case.graph.edge_count() > 0);
        prop_assert_eq!(run.outcome.totals.rounds, weight_round + 3 * most);
    }

    #[test]
    fn section_4_t_is_small_and_no_message_passes_the_proven_bound(case in section_4()) {
        let run = case.run();
        prop_assert_eq!(run.proven_max_bits.is_some(), case.graph.edge_count() > 0);
        for sent in &run.messages {
            prop_assert!(Some(sent.bits.len() as u64) <= run.proven_max_bits);
            if sent.kind == "short" {
                prop_assert!(sent.value <= Some(ratio(2, 1) / case.prime() - ratio(1, 1)));
            }
        }
    }

    #[test]
    fn staggered_starts_keep_the_messages_the_cover_and_twice_the_time(
        case in case(),
        starts in prop::collection::vec((0..11usize, 1..30u32), 1..4),
    ) {
        let n = case.graph.vertex_count();
        let starts = starts.into_iter().map(|(v, round)| (v % n, Round::new(round).unwrap()));
        let starts: BTreeMap<_, _> = starts.collect();
        let (plain, late) = (case.run(), case.run_with(starts.clone()));
        prop_assert_eq!(by_edge(&plain), by_edge(&late));
        prop_assert_eq!(&plain.in_cover, &late.in_cover);
        let components = case.graph.components();
        for vertex in case.graph.vertices().filter(|&vertex| case.graph.degree(vertex) > 0) {
            let woke = late.messages.iter().find(|sent| sent.from == vertex).unwrap().round;
            let reached = late.messages.iter().find(|sent| sent.to == vertex).map(|sent| sent.round + 1);
            let named = starts.keys().any(|&other| components[other] == components[vertex]);
            let alarm = if named { starts.get(&vertex).map(|round| round.get()) } else { Some(1) };
            prop_assert_eq!(Some(woke), alarm.into_iter().chain(reached).min());
            prop_assert!(late.halted[vertex] + 1 - woke <= 2 * plain.halted[vertex]);
        }
    }
}

fn by_edge(run: &Run) -> BTreeMap<(usize, usize), Vec<&str>> {
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    run.messages
        .iter()
        .for_each(|sent| edges.entry((sent.from, sent.to)).or_default().push(&*sent.bits));
    edges
}

fn lemma_3_3(degree: usize, h: f64, prime: &BigRational) -> f64 {
    if degree.is_zero() {
        return 0.0;
    }
    let d = degree as f64;
    let k = if degree <= 16 { d + 1.0 } else { d.log2() / d.log2().log2() };
    h * k / prime.to_f64().unwrap() + d.log2() / k.log2()
}

#[test]
fn lemma_3_3_holds_at_large_degrees_too() {
    for (family, n) in [(Family::Half, 120), (Family::Preferential, 600), (Family::Star, 400)] {
        let graph = Generator::new(family, n).with_weights(1..=1000).graph().unwrap();
        let case =
            Case { graph, epsilon: Epsilon::default(), codec: Codec::Gamma, is_section_4: true };
        let run = case.run();
        for vertex in case.graph.vertices() {
            let bound = lemma_3_3(case.graph.degree(vertex), 2.0, &case.prime());
            assert!(f64::from(run.iterations[vertex]) <= bound);
        }
    }
}

#[test]
fn section_4_fixes_what_section_3_breaks_on_the_half_graph() {
    for (n, section_3, section_4) in [(16, 40, 7), (64, 192, 11)] {
        let graph = Generator::new(Family::Half, n).graph().unwrap();
        let (epsilon, settings) =
            (Epsilon::default(), Settings::default().with_budget(Budget::NONE));
        let longest = |program: &dyn Runnable| {
            program.run(&graph, &settings, &mut []).unwrap().totals.max_bits
        };
        assert_eq!(
            longest(&VertexCoverLocal::new(&graph, epsilon, Codec::Gamma).unwrap()),
            section_3
        );
        assert_eq!(longest(&VertexCover::new(&graph, epsilon, Codec::Gamma)), section_4);
    }
}
