//! The approximation parameter.

use std::fmt;
use std::str::FromStr;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::graph::{Weight, WeightError};
use crate::wire::ParseError;

/// The ε of a (2+ε)-approximation: a positive rational whose terms are below 2³².
///
/// It is read exactly from text such as `1/2` (the default), `0.1` or `1e-2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Epsilon {
    numerator: u32,
    denominator: u32,
}

impl Epsilon {
    /// `numerator / denominator`, unless either is 0.
    pub fn new(numerator: u32, denominator: u32) -> Option<Self> {
        let common = numerator.gcd(&denominator);
        (numerator > 0 && denominator > 0)
            .then(|| Self { numerator: numerator / common, denominator: denominator / common })
    }

    /// ε as a rational.
    pub fn to_rational(self) -> BigRational {
        BigRational::new_raw(self.numerator.into(), self.denominator.into())
    }

    /// How many units of ε′/2 make a weight of 1: the numerator and denominator of 2/ε′.
    pub(super) fn units_in_weight(self) -> (u64, u32) {
        (2 * (2 * u64::from(self.denominator) + u64::from(self.numerator)), self.numerator)
    }
}

impl Default for Epsilon {
    fn default() -> Self {
        Self { numerator: 1, denominator: 2 }
    }
}

impl fmt::Display for Epsilon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_rational().fmt(f)
    }
}

impl FromStr for Epsilon {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let positive = || ParseError("ε must be greater than 0".into());
        let limit =
            || ParseError("the limit for ε is a numerator and denominator below 2³²".into());
        let value = match text.parse::<Weight>() {
            Ok(weight) => weight.to_rational(),
            Err(WeightError::Negative) => return Err(positive()),
            Err(WeightError::TooWide) => return Err(limit()),
            Err(_) => return Err(ParseError("ε is written like 1/2, 0.1 or 1e-2".into())),
        };
        let terms = value.numer().to_u32().zip(value.denom().to_u32()).ok_or_else(limit)?;
        Self::new(terms.0, terms.1).ok_or_else(positive)
    }
}
