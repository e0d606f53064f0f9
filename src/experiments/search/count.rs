//! How many cases a space has, without listing them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_integer::binomial;

use super::space::{Space, Weights};

/// An exhaustive search tries no more.
const LIMIT: u64 = 1 << 32;

/// The cases of these sizes, unless they are more than 2³².
pub(super) fn cases(space: &Space, sizes: RangeInclusive<usize>) -> Option<u64> {
    sizes.into_iter().try_fold(0, |sum: u64, size| {
        let [weights, edge_weights] = space.weights(size).map(choices);
        let cases = graphs(space, size, &edge_weights)? * weights.pow(size as u32);
        sum.checked_add(cases.try_into().ok()?).filter(|&sum| sum <= LIMIT)
    })
}

fn choices(weights: Weights) -> BigUint {
    BigUint::from(weights.end() - weights.start()) + 1u8
}

/// The labelled graphs of one size, each as often as its edges can be weighted.
fn graphs(space: &Space, size: usize, per_edge: &BigUint) -> Option<BigUint> {
    if space.max_degree == 0 {
        return Some(1u8.into());
    }
    let (mut all, mut connected) = (vec![BigUint::from(1u8)], vec![BigUint::ZERO]);
    for n in 1..=size {
        all.push(completions(vec![space.max_degree; n], per_edge, &mut BTreeMap::new()));
        // In a graph that is not connected, the first vertex's component has some k < n vertices.
        let apart = (1..n).map(|k| binomial(n - 1, k - 1) * &connected[k] * &all[n - k]);
        connected.push(&all[n] - apart.sum::<BigUint>());
        // More vertices never have fewer graphs.
        if *if space.connected { &connected[n] } else { &all[n] } > LIMIT.into() {
            return None;
        }
    }
    if space.connected { connected.pop() } else { all.pop() }
}

/// In how many ways vertices can be joined that each have room for so many more edges.
fn completions(
    mut room: Vec<usize>,
    per_edge: &BigUint,
    known: &mut BTreeMap<Vec<usize>, BigUint>,
) -> BigUint {
    room.retain(|&edges| edges > 0);
    let others = room.len().saturating_sub(1);
    room.iter_mut().for_each(|edges| *edges = others.min(*edges));
    room.sort_unstable();
    if let Some(count) = known.get(&room) {
        return count.clone();
    }
    let Some((&last, rest)) = room.split_last() else {
        return 1u8.into();
    };
    // The last vertex's choices of neighbours: the room that each leaves, its degree, its number.
    let mut choices = vec![(Vec::new(), 0, BigUint::from(1u8))];
    for alike in rest.chunk_by(|a, b| a == b) {
        let extend = |(left, degree, ways): (Vec<usize>, usize, BigUint)| {
            (0..=alike.len().min(last - degree)).map(move |taken| {
                let more = (0..alike.len()).map(|index| alike[0] - usize::from(index < taken));
                let ways = &ways * binomial(alike.len(), taken) * per_edge.pow(taken as u32);
                (left.iter().copied().chain(more).collect(), degree + taken, ways)
            })
        };
        choices = choices.into_iter().flat_map(extend).collect();
    }
    let counts =
        choices.into_iter().map(|(left, _, ways)| ways * completions(left, per_edge, known));
    let count: BigUint = counts.sum();
    known.insert(room, count.clone());
    count
}
