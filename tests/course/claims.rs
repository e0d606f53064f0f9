//! The numbers and reasons that the chapters give in prose, checked against runs.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::ops::RangeBounds;
use std::str::FromStr;

use congest::{BigRational, Graph};
use num_traits::Zero;
use serde::de::DeserializeOwned;

use crate::scratch::Scratch;
use crate::{graph, run, with_programs};

#[derive(serde::Deserialize)]
struct Message {
    round: u32,
    from: u32,
    to: u32,
    kind: String,
    value: String,
    length: u32,
    bits: String,
}

/// A view of a run with no budget.
fn view<T: DeserializeOwned>(graph: &str, options: &str) -> Vec<T> {
    let ran = run(&with_programs(), graph, &format!("--budget none --format csv {options}"));
    assert_eq!(ran.status, 0, "{}", ran.err);
    csv::Reader::from_reader(ran.out.as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn messages(graph: &str, options: &str) -> Vec<Message> {
    view(graph, &format!("{options} --show messages"))
}

fn column<T: FromStr<Err: Debug>>(graph: &str, options: &str, name: &str) -> Vec<T> {
    let rows = view::<BTreeMap<String, String>>(graph, options);
    rows.iter().map(|row| row[name].parse().unwrap()).collect()
}

fn rounds(graph: &str, options: &str) -> u32 {
    messages(graph, options).last().unwrap().round
}

fn fraction(numerator: u32, denominator: u32) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

const LOCAL: &str = "--algorithm vertex-cover-local";

fn longest_from(messages: &[Message], vertex: u32) -> &Message {
    messages.iter().filter(|m| m.from == vertex).max_by_key(|m| m.length).unwrap()
}

#[test]
fn chapter_2_the_payments_add_up_to_the_lower_bound() {
    let paid = column::<BigRational>("../examples/towns.dimacs", "--show payments", "paid");
    assert_eq!(paid.iter().sum::<BigRational>(), fraction(41, 5));
}

#[test]
fn chapter_2_the_corners_of_a_square_send_the_same_bits() {
    let messages = messages("cycle 4", "");
    let alike =
        |round: &[Message]| round.len() == 8 && round.iter().all(|m| m.bits == round[0].bits);
    assert!(messages.chunk_by(|a, b| a.round == b.round).all(alike));
}

#[test]
fn chapter_3_the_sender_of_a_short_grant_is_in_the_cover() {
    let graph = "random 40 --weights 1..50";
    let in_cover = column::<bool>(graph, &format!("{LOCAL} --show vertices"), "in_cover");
    let (mut asked, mut short) = (BTreeMap::new(), BTreeSet::new());
    for m in messages(graph, LOCAL) {
        match &*m.kind {
            "request" => _ = asked.insert((m.from, m.to), m.value),
            "grant" if asked[&(m.to, m.from)] != m.value => _ = short.insert(m.from),
            _ => {}
        }
    }
    assert!(short.len() > 10 && short.iter().all(|&vertex| in_cover[vertex as usize - 1]));
}

#[test]
fn chapter_4_the_longest_message_comes_from_a_bank_that_lasts() {
    let (small, large) = (messages("half 64", LOCAL), messages("half 256", LOCAL));
    assert_eq!(longest_from(&small, 33).bits, longest_from(&large, 129).bits);
    let seen = [129, 137, 128].map(|v| longest_from(&large, v)).map(|m| (m.length, m.round));
    assert_eq!(seen, [(154, 2), (734, 5), (730, 2)]);

    let amount: BigRational = longest_from(&large, 137).value.parse().unwrap();
    let requests: BigRational = (9..=128).map(|degree| fraction(1, 5 * degree)).sum();
    assert_eq!(amount, fraction(3, 5) - requests);
    let mut primes = (2..=128).filter(|p| (2..*p).all(|factor| p % factor != 0));
    assert!(primes.all(|prime: u32| (amount.denom() % prime).is_zero()));
    assert_eq!((amount.numer().bits(), amount.denom().bits()), (182, 186));

    let senders: Vec<_> = large.iter().filter(|m| m.length > 48).map(|m| m.from).collect();
    assert_eq!((senders.len(), BTreeSet::from_iter(&senders).len()), (88, 88));
    let shuffled = format!("{LOCAL} --shuffle-ports 1 --show summary");
    assert_eq!(column::<u32>("half 256", &shuffled, "max_bits"), [732]);
}

#[test]
fn chapter_4_no_grant_is_short_on_a_complete_graph() {
    let messages = messages("complete 16", LOCAL);
    let amounts = messages.iter().filter(|m| !m.value.is_empty()).map(|m| &*m.value);
    assert_eq!(BTreeSet::from_iter(amounts), ["1/75"].into());
}

#[test]
fn chapter_5_equal_weights_make_t_zero_and_a_halved_vault_doubles_the_iterations() {
    let half = messages("half 64", "");
    let shorts = half.iter().filter(|m| m.kind == "short").map(|m| &*m.value);
    assert_eq!(BTreeSet::from_iter(shorts), ["0"].into());
    assert_eq!([rounds("cycle 9", LOCAL) / 3, rounds("cycle 9", "") / 3], [2, 4]);
}

#[test]
fn chapters_5_and_6_the_smaller_of_two_bounds_limits_t() {
    let largest_t = |graph, epsilon: &str| {
        let all = messages(graph, &format!("--epsilon {epsilon}"));
        let shorts = all.iter().filter(|m| m.kind == "short");
        shorts.map(|m| m.value.parse::<u32>().unwrap()).max().unwrap()
    };
    assert_eq!(largest_t("random 200 --weights 1..1000", "1/2"), 9);
    assert_eq!(largest_t("random 200 --weights 1..4", "1/20"), 3);
    assert!(largest_t("edge.dimacs", "1/100000") < 1000);
}

#[test]
fn chapter_7_the_extra_iteration_is_chance() {
    let sweep = "sweep preferential --sizes 100,1000,10000 --degree 10 --weights 1..200 --seed 1";
    assert_eq!(Scratch::new().ok(sweep).matches(" 6 of ").count(), 3);
}

#[test]
fn chapter_7_nine_leaves_empty_the_bank_of_a_star() {
    let all = messages("star 1000", "");
    let accepted = all.iter().filter(|m| m.from == 1 && m.kind == "accept").map(|m| m.to);
    assert!(accepted.eq(2..=10));
}

#[test]
fn chapter_8_a_leaf_hears_of_one_source_in_each_round() {
    let all = messages("star 64", "--algorithm apsp");
    assert!(all.iter().filter(|m| m.to == 64).map(|m| m.round).eq(1..=64));
}

#[test]
fn chapter_8_the_kth_nearest_source_is_forwarded_by_round_d_plus_k() {
    let mut sent = BTreeMap::<_, BTreeSet<_>>::new();
    for message in messages("grid 64", "--algorithm apsp") {
        let distance: u32 = message.value.rsplit('=').next().unwrap().parse().unwrap();
        sent.entry(message.from).or_default().insert((distance, message.round));
    }
    assert_eq!(sent.values().map(BTreeSet::len).sum::<usize>(), 64 * 64);
    assert!(
        sent.values().all(|pairs| pairs.iter().zip(1..).all(|(&(d, round), k)| round <= d + k))
    );
}

#[test]
#[ignore = "needs Python"]
fn chapter_9_a_constant_leader_passes_only_with_ids_in_order() {
    let scratch = with_programs();
    scratch.write("zero.py", "from congest_node import run\nrun(lambda v: 0)\n");
    let statuses = ["order", "n^3"].map(|ids| {
        let options = format!("--program 'python3 zero.py' --check leader --ids {ids}");
        run(&scratch, "../examples/towns.dimacs", &options).status
    });
    assert_eq!(statuses, [0, 1]);
}

#[test]
#[ignore = "needs Python"]
fn chapter_10_greedy_takes_as_long_as_the_longest_chain_of_rising_ids() {
    for ids in ["shuffled", "n^3", "labels"] {
        let greedy = format!("--program 'python3 coloring.py' --ids {ids}");
        let ids = column::<u64>("path 64", &format!("{greedy} --show vertices"), "id");
        let chains = ids.chunk_by(|a, b| a < b).chain(ids.chunk_by(|a, b| a > b));
        let longest = chains.map(<[_]>::len).max().unwrap();
        assert_eq!(rounds("path 64", &greedy) as usize, 1 + longest);
    }
}

#[test]
#[ignore = "needs Python"]
fn chapter_10_linials_longest_message_is_an_id() {
    let linial = "--program 'python3 linial.py' --knows max-degree --ids n^3 --show rounds";
    let lengths = column::<u32>("path 64", linial, "max_bits");
    assert!(lengths[0] == 3 * 6 && lengths[1..].iter().all(|&bits| bits < lengths[0]));
}

/// The edges over which `mst` connects fragments in some rounds.
fn joined(graph: &str, rounds: impl RangeBounds<u32>) -> Vec<(u32, u32)> {
    let all = messages(graph, "--algorithm mst");
    let joins = all.iter().filter(|m| m.kind == "connect" && rounds.contains(&m.round));
    Vec::from_iter(BTreeSet::from_iter(joins.map(|m| (m.from.min(m.to), m.from.max(m.to)))))
}

#[test]
fn chapter_11_the_grid_takes_two_phases() {
    let grid = "grid 9 --edge-weights 1..9";
    assert_eq!(joined(grid, ..=2), [(1, 2), (2, 3), (4, 5), (6, 9), (7, 8), (8, 9)]);
    assert_eq!(joined(grid, 3..), [(2, 5), (5, 6)]);
}

#[test]
fn chapter_11_equal_weights_give_a_star_and_random_ones_long_paths() {
    let star = Vec::from_iter((2..=64).map(|leaf| (1, leaf)));
    assert_eq!(joined("complete 64 --edge-weights 1..1", ..), star);
    let tree = Graph::from_edges(joined("complete 64 --edge-weights 1..n^2", ..)).unwrap();
    assert!(tree.distances([0]).into_iter().flatten().max() >= Some(10));
}

#[test]
fn chapter_12_the_sets_remove_two_edges_and_gather_takes_five_rounds() {
    let edges = graph("disjointness 10 --seed 3");
    let pairs = ["2 4", "2 5", "3 4", "3 5", "7 9", "7 10", "8 9", "8 10"];
    let missing = pairs.into_iter().filter(|pair| !edges.contains(&format!("e {pair}\n")));
    assert!(missing.eq(["3 5", "7 10"]));
    assert_eq!(rounds("disjointness 18 --sets meeting", "--algorithm gather"), 5);
}

#[test]
fn chapter_11_the_judge_has_ties_weights_of_0_and_several_components() {
    let source = "random 24 --degree 3 --edge-weights 0..5";
    let weights = column::<u32>(source, "--algorithm mst --show edges", "weight");
    assert!(weights.iter().filter(|&&weight| weight == 0).count() > 1);
    assert!(column::<u32>(source, "--algorithm mst --show summary", "forest_edges")[0] < 23);
}

#[test]
fn chapter_13_the_long_message_is_the_first_short_grant_of_its_sender() {
    let all = messages("witness.dimacs", LOCAL);
    let asked = |grant: &Message| {
        let is_its = |m: &&Message| (m.round + 1, m.from, m.to) == (grant.round, grant.to, 4);
        &all.iter().find(is_its).unwrap().value
    };
    let mut grants = all.iter().filter(|m| m.from == 4 && m.kind == "grant");
    let short = grants.find(|grant| grant.value != *asked(grant)).unwrap();
    assert_eq!((short.round.div_ceil(3), &*short.value), (3, "241/2100"));
}

#[test]
#[ignore = "needs Python"]
fn chapter_13_the_witness_of_the_matching_is_a_path_of_four_vertices() {
    let scratch = with_programs();
    scratch
        .run("search --vertices 10 --program 'python3 matching.py' --check matching --witness w");
    let degrees = scratch.column("run w --show vertices", "degree");
    let mut degrees: Vec<u32> = serde_json::from_value(degrees).unwrap();
    degrees.sort_unstable();
    assert_eq!(degrees, [1, 1, 2, 2]);
}
