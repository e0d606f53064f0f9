//! Between amounts and ordinary rationals.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::leftovers::Sum;
use super::share::Share;
use crate::algorithms::Epsilon;

/// What the unit of an amount, ε′/2, is worth on the wire or to the user.
#[derive(Debug)]
pub(crate) struct Unit {
    numerator: BigInt,
    denominator: BigInt,
}

/// Anything that is a number of units.
pub(crate) trait InUnits {
    fn in_units(&self) -> Sum;
}

impl Unit {
    /// The unit where a weight of 1 is `scale` on the wire.
    pub(crate) fn new(epsilon: Epsilon, scale: &BigInt) -> Self {
        let (units, weight) = epsilon.units_in_weight();
        Self { numerator: weight.into(), denominator: scale * units }
    }

    /// What so many units are worth, in lowest terms.
    pub(crate) fn value(&self, units: &impl InUnits) -> BigRational {
        units.in_units().times(&self.numerator, &self.denominator)
    }

    /// How many units a value is, perhaps not in lowest terms.
    pub(crate) fn quantity(&self, value: &BigRational) -> BigRational {
        BigRational::new_raw(value.numer() * &self.denominator, value.denom() * &self.numerator)
    }
}

impl InUnits for BigRational {
    fn in_units(&self) -> Sum {
        Sum { numerator: self.numer().clone(), denominator: self.denom().clone() }
    }
}

impl InUnits for Share {
    fn in_units(&self) -> Sum {
        let (numerator, denominator) = super::Quantity::units(self).into_raw();
        Sum { numerator, denominator }
    }
}
