//! What is paid: a vault, a request, or a multiple of one.
//!
//! Each `inline(always)` here and in `amount.rs` lets a whole payment stay in registers.

use std::ops::{Div, Mul};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::leftovers::Leftover;

/// The ticks in a unit: 8 · lcm(1, …, 42), so that most degrees leave no leftover. It is below 2⁶¹,
/// so a 64-bit number of units has at most 125 bits of ticks.
pub(super) const TICKS: u64 = 8 * 219_060_189_739_591_200;

/// `TICKS / parts` for few parts, since a division costs as much as the rest of a message. It is 0
/// where that is not whole.
static TICKS_IN_PART: [u64; 256] = {
    let (mut table, mut parts) = ([0; 256], 1);
    while parts < table.len() {
        if TICKS.is_multiple_of(parts as u64) {
            table[parts] = TICKS / parts as u64;
        }
        parts += 1;
    }
    table
};

/// `weight · times / parts` units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    weight: u128,
    times: u64,
    parts: u32,
}

/// ε′ = ε / (2 + ε), to be multiplied by a wire weight. Whatever ε is, that is two units.
pub(crate) const EPSILON_PRIME: EpsilonPrime = EpsilonPrime;

pub(crate) struct EpsilonPrime;

impl Mul<u128> for EpsilonPrime {
    type Output = Share;

    #[inline(always)]
    fn mul(self, weight: u128) -> Share {
        Share::of(weight).times(2)
    }
}

impl Share {
    /// So many units.
    #[inline(always)]
    pub(crate) fn of(units: u128) -> Self {
        Self { weight: units, times: 1, parts: 1 }
    }

    #[inline(always)]
    pub(crate) fn times(self, times: u64) -> Self {
        Self { times: self.times * times, ..self }
    }

    #[inline(always)]
    fn narrow_units(&self) -> Option<u64> {
        u64::try_from(self.weight).ok()?.checked_mul(self.times)
    }
}

impl Div<u32> for Share {
    type Output = Self;

    /// One of `parts` equal parts, of which there is at least one.
    #[inline(always)]
    #[allow(clippy::suspicious_arithmetic_impl)]
    fn div(self, parts: u32) -> Self {
        match (self.times, parts) {
            // The halved vault stays a whole number of units.
            (2, 2) => Self { times: 1, ..self },
            _ => Self { parts: self.parts * parts, ..self },
        }
    }
}

/// What can be compared with an [`Amount`](super::Amount), and paid from it.
pub(crate) trait Quantity {
    /// Its ticks, if they are whole and quick to find: the usual case.
    fn whole_ticks(&self) -> Option<i128> {
        None
    }

    /// Its whole ticks and the fraction of a tick above them, if machine words hold them.
    fn ticks(&self) -> Option<(i128, Leftover)>;

    /// Its value in units, perhaps not in lowest terms.
    fn units(&self) -> BigRational;
}

impl Quantity for Share {
    #[inline(always)]
    fn whole_ticks(&self) -> Option<i128> {
        let each = *TICKS_IN_PART.get(self.parts as usize)?;
        let units = self.narrow_units().filter(|_| each != 0)?;
        Some((u128::from(units) * u128::from(each)) as i128)
    }

    fn ticks(&self) -> Option<(i128, Leftover)> {
        let (units, parts) = (self.narrow_units()?, self.parts);
        let (units, each, rest) =
            (u128::from(units), TICKS / u64::from(parts), TICKS % u64::from(parts));
        let spare = units * u128::from(rest);
        let more = match u64::try_from(spare) {
            Ok(narrow) => (narrow / u64::from(parts)).into(),
            Err(_) => spare / u128::from(parts),
        };
        let numerator = (spare - more * u128::from(parts)) as u32;
        Some((
            (units * u128::from(each) + more) as i128,
            Leftover { numerator, denominator: parts },
        ))
    }

    fn units(&self) -> BigRational {
        BigRational::new_raw(BigInt::from(self.weight) * self.times, self.parts.into())
    }
}

impl Quantity for BigRational {
    fn ticks(&self) -> Option<(i128, Leftover)> {
        (Share::of(self.numer().to_u128()?) / self.denom().to_u32()?).ticks()
    }

    fn units(&self) -> BigRational {
        self.clone()
    }
}
