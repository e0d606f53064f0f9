//! The weights that vertices were given, and the integers that they become on the wire.

use std::collections::TryReserveError;

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Handle;
use crate::graph::Weight;

#[derive(Clone, Debug, Default)]
pub(super) struct Weights {
    /// Files mostly give weights in order, and those need no hashing.
    ascending: Vec<(Handle, Weight)>,
    others: HashMap<Handle, Weight>,
}

impl Weights {
    pub(super) fn len(&self) -> usize {
        self.ascending.len() + self.others.len()
    }

    pub(super) fn make_room(&mut self) -> Result<(), TryReserveError> {
        self.ascending.try_reserve(1).and(self.others.try_reserve(1))
    }

    /// Fails with both weights if the vertex has another one.
    pub(super) fn insert(
        &mut self,
        vertex: Handle,
        weight: Weight,
    ) -> Result<(), (Weight, Weight)> {
        if self.ascending.last().is_none_or(|last| last.0 < vertex) {
            self.ascending.push((vertex, weight));
            return Ok(());
        }
        let first = match self.ascending.binary_search_by_key(&vertex, |at| at.0) {
            Ok(index) => &self.ascending[index].1,
            Err(_) => self.others.entry(vertex).or_insert_with(|| weight.clone()),
        };
        if *first == weight { Ok(()) } else { Err((first.clone(), weight)) }
    }

    /// Each vertex's wire weight, or none if no weight was given, and the scale. Fails with the
    /// place of a vertex whose wire weight is too wide.
    pub(super) fn scaled(
        self,
        vertices: usize,
        place: impl Fn(Handle) -> usize,
    ) -> Result<(Vec<u128>, BigInt), usize> {
        if self.len() == 0 {
            return Ok((Vec::new(), BigInt::one()));
        }
        let given = || self.ascending.iter().map(|(v, weight)| (v, weight)).chain(&self.others);
        if given().all(|(_, weight)| weight.denominator.is_none()) {
            let mut wire_weights = vec![1; vertices];
            given().for_each(|(&vertex, weight)| wire_weights[place(vertex)] = weight.numerator);
            return Ok((wire_weights, BigInt::one()));
        }
        let mut weights = vec![Weight::from(1); vertices];
        for (vertex, weight) in self.ascending.into_iter().chain(self.others) {
            weights[place(vertex)] = weight;
        }
        on_wire(&weights)
    }
}

/// The weights over their common denominator, and that denominator. Fails with the place of a
/// weight that is then too wide.
pub(crate) fn on_wire(weights: &[Weight]) -> Result<(Vec<u128>, BigInt), usize> {
    let scale = common_denominator(weights)?;
    let small_scale = scale.to_u128();
    let scaled = |weight: &Weight| {
        let factor = match (weight.denominator.as_deref(), small_scale) {
            _ if weight.numerator == 0 => 0,
            (None, _) => small_scale?,
            (Some(denominator), Some(scale)) => scale / denominator.to_u128()?,
            (Some(denominator), None) => (&scale / denominator).to_u128()?,
        };
        weight.numerator.checked_mul(factor)
    };
    let wire_weights = (weights.iter().enumerate())
        .map(|(place, weight)| scaled(weight).ok_or(place))
        .collect::<Result<_, _>>()?;
    Ok((wire_weights, scale))
}

/// The least common multiple of the denominators. It gives up as soon as the weight with the
/// shortest denominator cannot fit, so that many coprime denominators cost nothing.
fn common_denominator(weights: &[Weight]) -> Result<BigInt, usize> {
    let denominator_bits = |weight: &Weight| weight.denominator.as_ref().map_or(1, |d| d.bits());
    let shortest = (weights.iter().enumerate())
        .filter(|(_, weight)| weight.numerator != 0)
        .map(|(place, weight)| (denominator_bits(weight), place))
        .min();
    let mut scale = BigInt::one();
    let Some((bits, place)) = shortest else {
        return Ok(scale);
    };
    for denominator in weights.iter().filter_map(|w| w.denominator.as_deref()) {
        if !(&scale % denominator).is_zero() {
            scale = scale.lcm(denominator);
            if scale.bits() > bits + u64::from(u128::BITS) {
                return Err(place);
            }
        }
    }
    Ok(scale)
}
