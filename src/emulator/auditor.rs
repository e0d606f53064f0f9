//! A second account of a run, kept from its messages alone.

use num_rational::BigRational;

use super::{Findings, Traffic};
use crate::graph::Graph;

/// A slot whose message fixed a payment, and the amount.
pub(crate) type Payment = (usize, BigRational);

/// Sees every round of a run, whoever observes it, and then holds the nodes `N` to what it saw.
pub trait Auditor<N>: Send + Sync {
    /// From now on, keeps a sum for each edge, and if asked lists each round's payments too.
    fn itemize(&mut self, graph: &Graph, by_message: bool);

    /// Reads a round's messages.
    fn round(&mut self, traffic: &Traffic);

    /// The last round's payments by slot, if they are listed.
    fn payments(&self) -> &[Payment];

    /// All that was paid over a slot's edge, if payments are itemized.
    fn paid(&self, graph: &Graph, slot: usize) -> Option<BigRational>;

    /// Judges the finished run, in place of the program's own check.
    fn verdict(&mut self, graph: &Graph, nodes: &[N]) -> Result<Findings, String>;
}
