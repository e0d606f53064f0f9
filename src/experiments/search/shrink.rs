//! Making a witness small: take any step that keeps what it shows, until none does.
//!
//! Every step leaves fewer vertices, fewer edges, lighter weights or a plainer case, so this ends.

use std::collections::BTreeSet;

use super::SearchError;
use super::case::{Case, Edge};
use super::session::Session;
use super::space::Space;
use super::trial::Trial;

const BATCH: usize = 32;
/// How many other seeds a smaller graph gets, if the program is randomised.
const SEEDS: usize = 8;

/// A kind of step. Each has so many [places](Self::places) in a case.
#[derive(Clone, Copy)]
enum Step {
    /// Label the vertices 1 to n.
    Renumber,
    /// Go back to the search's own seed.
    Reseed(u64),
    /// Remove so many consecutive vertices.
    Vertices(usize),
    Edges(usize),
    /// Merge the ends of an edge, which shortens a path or a cycle and leaves it whole.
    Contract,
    /// Remove a vertex, and try another seed.
    VertexAndSeed,
    /// Lower all weights of the vertices, or of the edges, at once. That keeps their ties.
    AllWeights(Lower),
    Weight(Lower),
}

#[derive(Clone, Copy)]
enum Lower {
    ToLeast,
    /// To the least plus its rank among the weights.
    ToRank,
    ToHalf,
    ClearBit(u32),
}

/// A failure is shrunk as far as it goes. A best value keeps its vertices, and gets a tenth of the
/// search's runs: all that it can gain is to be easier to read.
pub(super) fn shrink(session: &mut Session, mut kept: Trial) -> Result<Trial, SearchError> {
    session.progress.is_shrinking = true;
    let (space, mut allowance) = (session.space, (session.progress.runs / 10).max(100));
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        for step in steps(session, &kept) {
            let mut next = 0;
            while next < step.places(&kept.case) {
                if session.is_interrupted || kept.failure().is_none() && allowance == 0 {
                    return Ok(kept);
                }
                session.progress.vertices = kept.case.size();
                let keeps = |trial: &Trial| match kept.failure() {
                    Some(failure) => trial.failure() == Some(failure),
                    None => trial.failure().is_some() || !kept.beats(Some(trial)),
                };
                let length = BATCH.min(step.places(&kept.case) - next);
                let case = |index| step.take(space, &kept.case, next + index);
                let mut trials = session.trials(length, case, keeps)?;
                next += trials.len();
                allowance = allowance.saturating_sub(trials.iter().flatten().count() as u64);
                if let Some(smaller) = trials.pop().flatten().filter(keeps) {
                    session.progress.best = smaller.value().cloned();
                    // Something else has moved into this place.
                    (kept, next, has_shrunk) = (smaller, next - 1, true);
                }
            }
        }
    }
    Ok(kept)
}

fn steps(session: &Session, kept: &Trial) -> Vec<Step> {
    let (case, seed) = (&kept.case, session.runner.search.settings.seed);
    let mut steps = vec![Step::Renumber, Step::Reseed(seed)];
    if session.space.is_given && kept.failure().is_none() {
        return steps;
    }
    // Long blocks first, which get a large graph down in a few runs.
    let blocks = |count: usize| (0..=count.max(1).ilog2()).rev().map(|power| 1 << power);
    if kept.failure().is_some() {
        steps.extend(blocks(case.size()).map(Step::Vertices));
    }
    steps.extend(blocks(case.edges.len()).map(Step::Edges));
    if kept.failure().is_some() {
        steps.push(Step::Contract);
        steps.extend((kept.is_seeded && case.seed != seed).then_some(Step::VertexAndSeed));
    }
    steps.extend([Lower::ToLeast, Lower::ToRank, Lower::ToHalf].map(Step::AllWeights));
    steps.extend([Lower::ToLeast, Lower::ToHalf].map(Step::Weight));
    let heaviest = case.edges.iter().map(|edge| &edge.weight).chain(&case.weights).max();
    let bits = heaviest.and_then(|weight| weight.checked_ilog2()).unwrap_or(0);
    steps.extend((0..bits).rev().map(|bit| Step::Weight(Lower::ClearBit(bit))));
    steps
}

impl Step {
    fn places(self, case: &Case) -> usize {
        match self {
            Self::Renumber | Self::Reseed(_) => 1,
            Self::Vertices(count) => case.size().div_ceil(count),
            Self::Edges(count) => case.edges.len().div_ceil(count),
            Self::Contract => case.edges.len(),
            Self::VertexAndSeed => case.size() * SEEDS,
            Self::AllWeights(_) => 2,
            Self::Weight(_) => case.size() + case.edges.len(),
        }
    }

    /// The case after this step at one place, if that is another allowed case.
    fn take(self, space: &Space, before: &Case, place: usize) -> Option<Case> {
        let (mut case, size) = (before.clone(), before.size());
        let remove = |case: &mut Case, count: usize, block: usize| {
            case.arrange(&(0..size).filter(|vertex| vertex / count != block).collect::<Vec<_>>());
        };
        match self {
            Self::Renumber => case.given.as_mut()?.labels = None,
            Self::Reseed(seed) => case.seed = seed,
            Self::Vertices(count) => remove(&mut case, count, place),
            Self::Edges(count) => {
                case.edges.drain(place * count..case.edges.len().min((place + 1) * count));
            }
            Self::Contract => {
                let [stays, goes] = case.edges[place].ends();
                let moved = |edge: &Edge| Some(Edge::new(stays, edge.across(goes)?, edge.weight));
                case.edges.extend(before.edges.iter().filter_map(moved));
                remove(&mut case, 1, goes);
            }
            Self::VertexAndSeed => {
                remove(&mut case, 1, place / SEEDS);
                case.seed = case.seed.wrapping_add(1 + (place % SEEDS) as u64);
            }
            Self::AllWeights(how) => how.apply(space, &mut case, place == 1, None)?,
            Self::Weight(how) => match place.checked_sub(size) {
                None => how.apply(space, &mut case, false, Some(place))?,
                edge => how.apply(space, &mut case, true, edge)?,
            },
        }
        (case != *before && space.allows(&case)).then(|| {
            space.clamp_weights(&mut case);
            case
        })
    }
}

impl Lower {
    /// Lowers one weight of the vertices or of the edges, or all, to whole numbers in their range.
    fn apply(self, space: &Space, case: &mut Case, edges: bool, one: Option<usize>) -> Option<()> {
        let least = *space.weights(case.size())[usize::from(edges)].start();
        let unit: u128 = match &case.given {
            None => 1,
            Some(given) if edges => given.edge_scale.as_ref()?.try_into().ok()?,
            Some(given) => (&given.scale).try_into().ok()?,
        };
        let mut weights: Vec<&mut u128> = match edges {
            true => case.edges.iter_mut().map(|edge| &mut edge.weight).collect(),
            false => case.weights.iter_mut().collect(),
        };
        let weights = &mut weights[..];
        let weights = if let Some(one) = one { &mut weights[one..=one] } else { weights };
        let distinct = Vec::from_iter(BTreeSet::from_iter(weights.iter().map(|weight| **weight)));
        for weight in weights {
            let whole = match self {
                Self::ToLeast => least,
                Self::ToRank => least + distinct.partition_point(|other| other < weight) as u128,
                Self::ToHalf => **weight / unit / 2,
                Self::ClearBit(bit) => (**weight / unit) & !(1 << bit),
            };
            **weight = whole.max(least).saturating_mul(unit).min(**weight);
        }
        Some(())
    }
}
