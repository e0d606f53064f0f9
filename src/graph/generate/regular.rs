//! Random regular graphs: pair the ends at random, then switch the loops and repeats away.

use super::pairs::PairSet;
use super::{Edge, Random, shapes};

/// At most half of all pairs are taken, so about one switch in four or more succeeds. Only a tiny
/// graph can have none left, and it is drawn again.
const SWITCH_TRIES: usize = 256;

pub(super) fn edges(n: u32, degree: u32, random: &mut Random) -> Box<dyn Iterator<Item = Edge>> {
    let missing = n - 1 - degree;
    let (edges, taken) = loop {
        if let Some(graph) = attempt(n, degree.min(missing), random) {
            break graph;
        }
    };
    if degree <= missing {
        Box::new(edges.into_iter())
    } else {
        Box::new(shapes::complete(n).filter(move |&pair| taken.is_free(pair)))
    }
}

fn attempt(n: u32, degree: u32, random: &mut Random) -> Option<(Vec<Edge>, PairSet)> {
    let mut edges = pairing(n, degree, random);
    let mut taken = PairSet::new(n, edges.len() as u64);
    let faulty: Vec<Edge> = edges.extract_if(.., |pair| !taken.claim(*pair)).collect();
    if edges.is_empty() && !faulty.is_empty() {
        return None;
    }
    let mut fix = |pair| (0..SWITCH_TRIES).any(|_| switch(pair, &mut edges, &mut taken, random));
    faulty.into_iter().all(&mut fix).then_some((edges, taken))
}

/// `degree` ends for each vertex, shuffled and taken two by two.
fn pairing(n: u32, degree: u32, random: &mut Random) -> Vec<Edge> {
    let mut ends = Vec::with_capacity(n as usize * degree as usize);
    (0..n).for_each(|vertex| ends.extend(std::iter::repeat_n(vertex, degree as usize)));
    random.shuffle(&mut ends);
    ends.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect()
}

/// Tries to trade the faulty u–v and a random edge x–y for u–x and v–y, which keeps every degree.
fn switch((u, v): Edge, edges: &mut Vec<Edge>, taken: &mut PairSet, random: &mut Random) -> bool {
    let end = random.below(2 * edges.len() as u64) as usize;
    let old = edges[end / 2];
    let (x, y) = if end.is_multiple_of(2) { old } else { (old.1, old.0) };
    if !taken.is_free((u, x)) || !taken.is_free((v, y)) {
        return false;
    }
    taken.release(old);
    taken.claim((u, x));
    taken.claim((v, y));
    edges[end / 2] = (u, x);
    edges.push((v, y));
    true
}
