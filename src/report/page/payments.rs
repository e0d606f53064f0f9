//! What has been paid over the edges of a part so far.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::Zero;

use super::part::Part;
use crate::emulator::{Setup, Traffic};

#[derive(Debug, Default)]
pub(super) struct Payments {
    /// By the link that stands for the edge. An edge that has paid nothing is absent.
    pub(super) sums: BTreeMap<usize, BigRational>,
}

impl Payments {
    /// Gives the edges whose sum changed.
    pub(super) fn add_round(
        &mut self,
        setup: &Setup,
        traffic: &Traffic,
        part: &Part,
    ) -> BTreeSet<usize> {
        let mut changed = BTreeSet::new();
        for (slot, paid) in traffic.payments.iter().filter(|payment| !payment.1.is_zero()) {
            if let Some(edge) = part.edge(setup.graph, *slot) {
                *self.sums.entry(edge).or_default() += paid;
                changed.insert(edge);
            }
        }
        changed
    }
}
