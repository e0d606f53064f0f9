//! Ranges of weights, whose end may grow with the graph.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::GenerateError;
use crate::graph::power_of_n;

/// Whole weights between two bounds, both included. As text: `1..200`, `1..n`, `1..n^2`, or `5`.
///
/// ```
/// let range: congest::WeightRange = "1..n^2".parse()?;
/// assert_eq!(range.at(10)?, 1..=100);
/// # Ok::<(), congest::GenerateError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WeightRange {
    least: u128,
    most: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum End {
    Number(u128),
    PowerOfN(u32),
}

impl WeightRange {
    /// The weights for a graph of this many vertices. It fails if there are none, or if the
    /// largest does not fit 128 bits.
    pub fn at(self, vertices: usize) -> Result<RangeInclusive<u128>, GenerateError> {
        let most = match self.most {
            End::Number(most) => most,
            End::PowerOfN(power) => (vertices as u128)
                .checked_pow(power)
                .ok_or(GenerateError::WeightsTooWide { power, vertices })?,
        };
        if most < self.least {
            return Err(GenerateError::NoWeights { least: self.least, most });
        }
        Ok(self.least..=most)
    }

    /// Whether it is one weight, whatever the size of the graph.
    pub fn is_constant(self) -> bool {
        self.most == End::Number(self.least)
    }
}

/// The weight 1 alone.
impl Default for WeightRange {
    fn default() -> Self {
        (1..=1).into()
    }
}

impl From<RangeInclusive<u128>> for WeightRange {
    fn from(range: RangeInclusive<u128>) -> Self {
        Self { least: *range.start(), most: End::Number(*range.end()) }
    }
}

impl fmt::Display for WeightRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let least = self.least;
        match self.most {
            _ if self.is_constant() => write!(f, "{least}"),
            End::Number(most) => write!(f, "{least}..{most}"),
            End::PowerOfN(1) => write!(f, "{least}..n"),
            End::PowerOfN(power) => write!(f, "{least}..n^{power}"),
        }
    }
}

/// Rust's `1..=200` is read too.
impl FromStr for WeightRange {
    type Err = GenerateError;

    fn from_str(text: &str) -> Result<Self, GenerateError> {
        let (least, most) =
            text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
        let most = most.trim();
        let most = most.parse().ok().map(End::Number).or(power_of_n(most).map(End::PowerOfN));
        let (least, most) =
            least.trim().parse().ok().zip(most).ok_or(GenerateError::UnreadableRange)?;
        Ok(Self { least, most })
    }
}
