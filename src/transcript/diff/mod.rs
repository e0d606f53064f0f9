//! Where two runs diverge, and why. What is kept of the differences is bounded, however many there are.

mod headers;
mod results;
mod round_text;
mod rounds;

use std::cmp::Ordering;
use std::collections::HashMap;

use super::Transcript;
use super::error::Result;
use crate::emulator::{Round, Value};
pub(crate) use round_text::SentMessage;
pub(crate) use rounds::{FirstDifference, Spread};

/// How many examples of each kind of difference are kept.
pub(crate) const EXAMPLES: usize = 6;

/// How two transcripts, A and B, differ. [`write_diff`](crate::report::write_diff) tells it all.
#[derive(Clone, Debug, Default)]
pub struct Diff {
    pub(crate) names: [String; 2],
    bits_only: bool,
    pub(crate) settings: Examples<Change>,
    /// For A and for B, the vertices and the edges that the other lacks.
    pub(crate) own_vertices: [Examples<String>; 2],
    pub(crate) own_edges: [Examples<(String, String)>; 2],
    pub(crate) weights: Examples<Change>,
    pub(crate) edge_weights: Examples<EdgeChange>,
    /// The vertices that are told another id, and another input.
    pub(crate) ids: Examples<Change>,
    pub(crate) inputs: Examples<Change>,
    pub(crate) first: Option<FirstDifference>,
    pub(crate) spread: Vec<Spread>,
    /// The vertices whose result differs.
    pub(crate) results: Examples<String>,
    /// For each truth value in the outputs, the vertices that have it only in A, and only in B.
    pub(crate) flags: Vec<(String, [Examples<String>; 2])>,
    pub(crate) totals: Examples<Change>,
    /// Of A, to say what was compared.
    pub(crate) rounds: u32,
    pub(crate) messages: u64,
}

/// Something with a name, in A and in B.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub(crate) name: String,
    pub(crate) sides: [Value; 2],
}

/// The weight of an edge, in A and in B.
#[derive(Clone, Debug)]
pub(crate) struct EdgeChange {
    pub(crate) ends: [String; 2],
    pub(crate) sides: [Value; 2],
}

/// A count of things, and the first few of them.
#[derive(Clone, Debug)]
pub(crate) struct Examples<T> {
    pub(crate) count: u64,
    pub(crate) kept: Vec<T>,
}

impl<T> Default for Examples<T> {
    fn default() -> Self {
        Self { count: 0, kept: Vec::new() }
    }
}

impl<T> Examples<T> {
    fn add(&mut self, example: impl FnOnce() -> T) {
        self.count += 1;
        if self.kept.len() < EXAMPLES {
            self.kept.push(example());
        }
    }
}

impl Examples<Change> {
    /// The names whose values differ, where a name that one side lacks is null there. A program's
    /// figure may repeat one of our names, and hides nothing by that.
    fn changes([a, b]: [Vec<(String, Value)>; 2]) -> Self {
        let mut changes: Vec<Change> = Vec::new();
        let mut places = HashMap::new();
        for (side, values) in [a, b].into_iter().enumerate() {
            let mut uses = HashMap::new();
            for (name, value) in values {
                let before = *uses.entry(name.clone()).and_modify(|count| *count += 1).or_insert(0);
                let place = *places.entry((name.clone(), before)).or_insert(changes.len());
                if place == changes.len() {
                    changes.push(Change { name, sides: [Value::NULL, Value::NULL] });
                }
                changes[place].sides[side] = value;
            }
        }
        changes.retain(|change| change.sides[0] != change.sides[1]);
        let count = changes.len() as u64;
        changes.truncate(3 * EXAMPLES);
        Self { count, kept: changes }
    }
}

impl Diff {
    pub(super) fn new(mut a: Transcript, mut b: Transcript, bits_only: bool) -> Result<Self> {
        let names = [a.lines.position.name.clone(), b.lines.position.name.clone()];
        let mut diff = Self { names, bits_only, ..Self::default() };
        let headers = [&a.header, &b.header];
        diff.compare_headers(headers);
        diff.compare_rounds(headers, &mut a.lines, &mut b.lines)?;
        diff.compare_results(&mut a.lines, &mut b.lines)?;
        Ok(diff)
    }

    /// Whether only the graphs and the bits were [compared](Transcript::diff_bits).
    pub fn is_bits_only(&self) -> bool {
        self.bits_only
    }

    /// Whether all that was compared is the same.
    pub fn is_equal(&self) -> bool {
        let others = [&self.settings, &self.ids, &self.inputs, &self.totals].map(|it| it.count);
        others == [0; 4] && self.results.count == 0 && self.same_graph() && self.first.is_none()
    }

    /// The round, sender and receiver of the first message that differs, if any does.
    pub fn first(&self) -> Option<(Round, &str, &str)> {
        self.first.as_ref().map(|first| (first.round, &*first.from, &*first.to))
    }

    pub(crate) fn same_graph(&self) -> bool {
        let ([a, b], [c, d]) = (&self.own_vertices, &self.own_edges);
        [a.count, b.count, c.count, d.count, self.weights.count, self.edge_weights.count] == [0; 6]
    }
}

/// Walks two ascending sequences together, and gives each item with its equal, if there is one.
fn merged<T>(
    a: impl Iterator<Item = T>,
    b: impl Iterator<Item = T>,
    order: impl Fn(&T, &T) -> Ordering,
) -> impl Iterator<Item = [Option<T>; 2]> {
    let (mut a, mut b) = (a.peekable(), b.peekable());
    std::iter::from_fn(move || {
        let order = match (a.peek(), b.peek()) {
            (None, None) => return None,
            (Some(a), Some(b)) => order(a, b),
            (a, b) => b.is_some().cmp(&a.is_some()),
        };
        Some([a.next_if(|_| order.is_le()), b.next_if(|_| order.is_ge())])
    })
}
