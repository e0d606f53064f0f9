//! Exact weights, read from their digits.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Keeps `1e999999999` from being worked out.
const MAX_DIGITS: usize = 1000;
/// Room for the smallest double, and few enough digits that every weight's text can be read back.
const MAX_DENOMINATOR_BITS: u64 = 2048;

/// An exact non-negative rational, parsed from text such as `3`, `2.5`, `7/3` or `1e3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weight {
    /// In lowest terms. A wire weight is a multiple of this, so it must fit 128 bits as well.
    pub(crate) numerator: u128,
    /// `None` stands for 1.
    pub(crate) denominator: Option<Box<BigInt>>,
}

/// Why a value is not a [`Weight`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    /// The text is no number.
    #[error("is not a number such as 3, 2.5, 7/3 or 1e3")]
    Unreadable,
    /// The number is below zero.
    #[error("is negative")]
    Negative,
    /// The number is infinite, or a fraction over zero.
    #[error("is infinite")]
    Infinite,
    /// The number is too large or too fine for the wire.
    #[error("needs more than the limit of 128 bits")]
    TooWide,
    /// The number fits the wire alone, but not over the denominator that all weights share.
    #[error(
        "needs more than the limit of 128 bits once all weights are brought to a common \
         denominator; round the weights to fewer digits"
    )]
    TooWideTogether,
}

impl Weight {
    /// The weight as a rational.
    pub fn to_rational(&self) -> BigRational {
        let denominator = self.denominator.as_deref().cloned();
        BigRational::new_raw(self.numerator.into(), denominator.unwrap_or_else(One::one))
    }
}

impl Ord for Weight {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            self.numerator.cmp(&other.numerator)
        } else {
            self.to_rational().cmp(&other.to_rational())
        }
    }
}

impl PartialOrd for Weight {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<u128> for Weight {
    fn from(numerator: u128) -> Self {
        Self { numerator, denominator: None }
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            None => self.numerator.fmt(f),
            Some(_) => self.to_rational().fmt(f),
        }
    }
}

impl FromStr for Weight {
    type Err = WeightError;

    fn from_str(text: &str) -> Result<Self, WeightError> {
        if let Ok(whole) = text.parse::<u64>() {
            return Ok(u128::from(whole).into());
        }
        if let Some(weight) = short_decimal(text) {
            return Ok(weight);
        }
        let value = match text.split_once('/') {
            None => decimal(text)?,
            Some((above, below)) => match (decimal(above)?, decimal(below)?) {
                (_, below) if below.is_zero() => return Err(WeightError::Infinite),
                (above, below) => above / below,
            },
        };
        value.into_weight()
    }
}

/// The usual `23.4124`, without big numbers.
fn short_decimal(text: &str) -> Option<Weight> {
    let (whole, fraction) = text.split_once('.')?;
    if fraction.starts_with('+') {
        return None;
    }
    let shift = u128::from(10u64.checked_pow(fraction.len().try_into().ok()?)?);
    let [whole, fraction] = [whole, fraction].map(|part| part.parse::<u64>().map(u128::from));
    let digits = whole.ok()? * shift + fraction.ok()?;
    let common = digits.gcd(&shift);
    Some(Weight {
        numerator: digits / common,
        denominator: (shift != common).then(|| Box::new((shift / common).into())),
    })
}

/// The fraction in lowest terms. The remainder comes first because the binary algorithm behind
/// `gcd` is slow on a short and a long number.
fn reduced(numerator: BigInt, denominator: BigInt) -> BigRational {
    if numerator.is_zero() {
        return BigRational::zero();
    }
    let common = numerator.gcd(&(&denominator % &numerator)) * denominator.signum();
    BigRational::new_raw(numerator / &common, denominator / common)
}

fn decimal(text: &str) -> Result<BigRational, WeightError> {
    let text = text.trim();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    if ["inf", "infinity", "∞"].iter().any(|name| unsigned.eq_ignore_ascii_case(name)) {
        return Err(WeightError::Infinite);
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let digits = [whole, fraction].concat();
    if !is_number(&digits) || !is_number(exponent.strip_prefix(['+', '-']).unwrap_or(exponent)) {
        return Err(WeightError::Unreadable);
    }
    let significant = digits.trim_matches('0');
    if significant.is_empty() {
        return Ok(BigRational::zero());
    }
    if text.starts_with('-') {
        return Err(WeightError::Negative);
    }
    let zeros = digits.len() - digits.trim_end_matches('0').len();
    let exponent: i32 = exponent.parse().map_err(|_| WeightError::TooWide)?;
    let power = i64::from(exponent) + zeros as i64 - fraction.len() as i64;
    if significant.len() > MAX_DIGITS || power.unsigned_abs() > MAX_DIGITS as u64 {
        return Err(WeightError::TooWide);
    }
    let significant: BigInt = significant.parse().map_err(|_| WeightError::Unreadable)?;
    let shift = BigInt::from(10).pow(power.unsigned_abs() as u32);
    Ok(if power < 0 { reduced(significant, shift) } else { (significant * shift).into() })
}

/// What can be given as a weight: an integer, a rational, or text such as `"2.5"`.
pub trait IntoWeight {
    /// The exact weight, or why this is none.
    fn into_weight(self) -> Result<Weight, WeightError>;
}

impl IntoWeight for Weight {
    fn into_weight(self) -> Result<Weight, WeightError> {
        Ok(self)
    }
}

impl IntoWeight for &str {
    fn into_weight(self) -> Result<Weight, WeightError> {
        self.parse()
    }
}

impl IntoWeight for String {
    fn into_weight(self) -> Result<Weight, WeightError> {
        self.parse()
    }
}

impl IntoWeight for BigRational {
    fn into_weight(self) -> Result<Weight, WeightError> {
        let (numerator, denominator) = self.into_raw();
        if denominator.is_zero() {
            return Err(WeightError::Infinite);
        }
        let (numerator, denominator) = reduced(numerator, denominator).into_raw();
        if numerator.is_negative() {
            return Err(WeightError::Negative);
        }
        if denominator.bits() > MAX_DENOMINATOR_BITS {
            return Err(WeightError::TooWide);
        }
        Ok(Weight {
            numerator: numerator.to_u128().ok_or(WeightError::TooWide)?,
            denominator: (!denominator.is_one()).then(|| Box::new(denominator)),
        })
    }
}

macro_rules! integers_are_weights {
    ($($integer:ty)*) => {$(
        impl IntoWeight for $integer {
            fn into_weight(self) -> Result<Weight, WeightError> {
                self.to_u128().map(Weight::from).ok_or(WeightError::Negative)
            }
        }
    )*};
}
integers_are_weights!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
