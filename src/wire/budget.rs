//! The cap on one message.

use std::fmt;
use std::str::FromStr;

use super::ParseError;

/// The most bits that one message may have: c·⌈log₂ n⌉ᵖ + k, or no cap.
///
/// It is written `4logn+16` (the default), `3logn`, `logn+8`, `3log^2n+8`, `32` or `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    // Both are 0 for no cap; a budget of no bits cannot be built.
    per_log: u32,
    constant: u32,
    power: u32,
}

/// Higher powers pass the limit of one message on all but tiny graphs.
const MAX_POWER: u32 = 6;

/// max(1, ⌈log₂ n⌉).
pub(crate) fn log_n(vertices: usize) -> u64 {
    u64::from(vertices.max(2).next_power_of_two().ilog2())
}

impl Budget {
    /// No cap: the LOCAL model.
    pub const NONE: Self = Self { per_log: 0, constant: 0, power: 1 };

    /// `per_log`·⌈log₂ n⌉ + `constant` bits, unless both are 0.
    pub fn new(per_log: u32, constant: u32) -> Option<Self> {
        Some(Self { per_log, constant, power: 1 }).filter(|&budget| budget != Self::NONE)
    }

    /// This budget with its logarithm raised to a power, which must be from 1 to 6.
    pub fn with_log_power(self, power: u32) -> Option<Self> {
        let raised = if self.per_log == 0 { self } else { Self { power, ..self } };
        (1..=MAX_POWER).contains(&power).then_some(raised)
    }

    /// The power of the logarithm: 1, unless it was raised.
    pub fn log_power(self) -> u32 {
        self.power
    }

    /// The cap in a graph of so many vertices. The logarithm counts as at least 1.
    pub fn bits(self, vertices: usize) -> Option<u64> {
        let logs = log_n(vertices).pow(self.power).saturating_mul(self.per_log.into());
        let bits = logs.saturating_add(self.constant.into());
        (self != Self::NONE).then_some(bits)
    }

    /// How the cap comes about, as in `4·⌈log₂ 34⌉ + 16 = 4·6 + 16 = 40`.
    pub(crate) fn arithmetic(self, vertices: usize) -> String {
        let Some(bits) = self.bits(vertices) else {
            return "none".into();
        };
        let times = match self.per_log {
            0 => return format!("a fixed {bits}"),
            1 => String::new(),
            factor => format!("{factor}·"),
        };
        let plus = match self.constant {
            0 => String::new(),
            constant => format!(" + {constant}"),
        };
        let power = ["", "²", "³", "⁴", "⁵", "⁶"][self.power as usize - 1];
        let formula = match vertices {
            0 | 1 => format!("{times}max(1, ⌈log₂ {vertices}⌉){power}{plus}"),
            _ => format!("{times}⌈log₂ {vertices}⌉{power}{plus}"),
        };
        if times.is_empty() && plus.is_empty() {
            return format!("{formula} = {bits}");
        }
        format!("{formula} = {times}{}{power}{plus} = {bits}", log_n(vertices))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self { per_log: 4, constant: 16, power: 1 }
    }
}

impl fmt::Display for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let log = if self.power == 1 { "logn".into() } else { format!("log^{}n", self.power) };
        match (self.per_log, self.constant) {
            (0, 0) => write!(f, "none"),
            (0, constant) => write!(f, "{constant}"),
            (1, 0) => write!(f, "{log}"),
            (1, constant) => write!(f, "{log}+{constant}"),
            (factor, 0) => write!(f, "{factor}{log}"),
            (factor, constant) => write!(f, "{factor}{log}+{constant}"),
        }
    }
}

impl FromStr for Budget {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = text.trim().to_ascii_lowercase();
        if text == "none" {
            return Ok(Self::NONE);
        }
        let (per_log, power, constant) = terms(&text).ok_or_else(|| {
            ParseError(
                "a budget is written like 4logn+16, 3logn, logn+8, 3log^2n+8, 32 or none, \
                 with whole numbers below 2³²"
                    .into(),
            )
        })?;
        let budget = Self::new(per_log, constant).ok_or_else(|| {
            ParseError("a budget of 0 bits allows no message; `none` lifts the cap".into())
        })?;
        budget.with_log_power(power).ok_or_else(|| {
            ParseError(format!("the power of a budget's logarithm is from 1 to {MAX_POWER}"))
        })
    }
}

/// c, p and k of c·logᵖ n + k.
fn terms(text: &str) -> Option<(u32, u32, u32)> {
    let number = |digits: &str| digits.trim().parse::<u32>().ok();
    let Some((before, after)) = text.split_once("log") else {
        return Some((0, 1, number(text)?));
    };
    let (power, after) = ["(n)", " n", "n"].iter().find_map(|n| after.split_once(n))?;
    let power = match power {
        "" => 1,
        _ => number(power.strip_prefix('^')?)?,
    };
    let per_log = match before.trim() {
        "" => 1,
        factor => number(factor.strip_suffix(['*', '·']).unwrap_or(factor))?,
    };
    let constant = match after.trim() {
        "" => 0,
        sum => number(sum.strip_prefix('+')?)?,
    };
    Some((per_log, power, constant))
}
