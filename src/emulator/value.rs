//! The values that programs report and views print.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use serde::de::DeserializeOwned;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::graph::printable;

/// One cell of a report: nothing, a truth value, a count, text, an exact rational or any JSON.
///
/// It displays as in CSV, and serializes as in JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value(pub(crate) Repr);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Repr {
    Null,
    Bool(bool),
    Count(u64),
    Text(String),
    Exact(BigRational),
    /// Kept as text, so that no number passes through a float.
    Json(String),
}

impl Value {
    /// The absent value.
    pub const NULL: Self = Self(Repr::Null);

    /// Anything that serde can write as JSON. What it cannot write becomes the error's text.
    pub fn json(value: &impl Serialize) -> Self {
        match serde_json::to_string(value) {
            Ok(json) => Self::from_json(compact_json(&json)),
            Err(error) => format!("not JSON: {error}").into(),
        }
    }

    /// Takes valid, compact JSON.
    pub(crate) fn from_json(json: String) -> Self {
        Self(match json.as_bytes().first() {
            Some(b'n') => Repr::Null,
            Some(b't' | b'f') => Repr::Bool(json == "true"),
            Some(b'"') => serde_json::from_str(&json).map_or(Repr::Json(json), Repr::Text),
            _ => json.parse().map_or(Repr::Json(json), Repr::Count),
        })
    }

    /// The value as JSON on one line, with nothing in it that a terminal would obey.
    pub(crate) fn to_json(&self) -> String {
        let mut json = String::new();
        self.push_json(&mut json);
        json
    }

    /// Appends [`Self::to_json`].
    pub(crate) fn push_json(&self, json: &mut String) {
        let is_plain = |byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
        match &self.0 {
            Repr::Count(count) => json.push_str(itoa::Buffer::new().format(*count)),
            Repr::Text(text) if text.bytes().all(is_plain) => json.extend(["\"", text, "\""]),
            Repr::Json(compact) => json.push_str(compact),
            _ => json.push_str(&compact_json(&serde_json::to_string(self).unwrap_or_default())),
        }
    }

    /// Whether the value is absent.
    pub fn is_null(&self) -> bool {
        self.0 == Repr::Null
    }

    /// The truth value, if the value is one.
    pub fn as_bool(&self) -> Option<bool> {
        match self.0 {
            Repr::Bool(value) => Some(value),
            _ => None,
        }
    }

    /// The value as any type that serde can read from its JSON, such as `Vec<usize>`.
    pub fn parse<T: DeserializeOwned>(&self) -> Option<T> {
        serde_json::from_str(&self.to_json()).ok()
    }

    /// The count, if the value is one.
    pub fn as_count(&self) -> Option<u64> {
        match self.0 {
            Repr::Count(count) => Some(count),
            _ => None,
        }
    }

    /// The exact rational, if the value is one.
    pub fn as_rational(&self) -> Option<&BigRational> {
        match &self.0 {
            Repr::Exact(value) => Some(value),
            _ => None,
        }
    }
}

/// Valid JSON without the space between its tokens, and with invisible characters escaped.
pub(crate) fn compact_json(json: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let mut compact = json.to_owned();
    compact.retain(|c| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    });
    printable(&compact).into_owned()
}

/// A rational for people: itself if it is short, else a rounded decimal marked with `≈`.
pub(crate) fn approximately(value: &BigRational) -> String {
    let (above, below) = (value.numer().abs(), value.denom());
    if value.is_integer() || above.bits() + below.bits() <= 30 {
        return value.to_string();
    }
    // Three decimals, and more for as long as they would show too few digits.
    let missing_bits = below.bits().saturating_sub(above.bits());
    let places = 3 + (missing_bits as usize * 3).div_ceil(10);
    let shifted: BigInt = above * BigInt::from(10).pow(places as u32);
    let digits = format!("{:0>1$}", (shifted * 2 + below) / (below * 2), places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let sign = if value.is_negative() { "-" } else { "" };
    format!("≈{sign}{whole}.{fraction}")
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Null => Ok(()),
            Repr::Bool(value) => value.fmt(f),
            Repr::Count(value) => value.fmt(f),
            Repr::Exact(value) => value.fmt(f),
            Repr::Text(text) | Repr::Json(text) => text.fmt(f),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Repr::Null => serializer.serialize_none(),
            Repr::Bool(value) => value.serialize(serializer),
            Repr::Count(value) => value.serialize(serializer),
            Repr::Text(text) => text.serialize(serializer),
            Repr::Exact(value) => serializer.collect_str(value),
            Repr::Json(json) => serde_json::from_str::<&RawValue>(json)
                .map_err(serde::ser::Error::custom)?
                .serialize(serializer),
        }
    }
}

macro_rules! values_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self(Repr::$variant(value.into()))
            }
        }
    )*};
}
values_from!(bool => Bool, u32 => Count, u64 => Count, &str => Text, String => Text, BigRational => Exact);

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self(Repr::Count(count as u64))
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::NULL, Into::into)
    }
}
