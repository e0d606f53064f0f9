//! A second account of a run, kept from its messages alone.

use num_rational::BigRational;

use super::Traffic;
use crate::graph::Graph;

/// A slot whose message fixed a payment, and the amount.
pub(crate) type Payment = (usize, BigRational);

/// Sees every round of a run, whoever observes it, and then holds the nodes `N` to what it saw.
pub trait Auditor<N>: Send + Sync {
    /// From now on, keeps a sum for each edge and lists each round's payments.
    fn itemize(&mut self, graph: &Graph);

    /// Reads a round's messages.
    fn round(&mut self, traffic: &Traffic);

    /// The last round's payments by slot, if they are itemized.
    fn payments(&self) -> &[Payment];

    /// All that was paid over a slot's edge, if payments are itemized.
    fn paid(&self, graph: &Graph, slot: usize) -> Option<BigRational>;

    /// What is wrong with the finished run, if anything is.
    fn verdict(&self, graph: &Graph, nodes: &[N]) -> Result<(), String>;
}
