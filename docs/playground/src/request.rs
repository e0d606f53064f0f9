//! The student's work as the page sends it, and what can be wrong with it.

use std::fmt::Display;
use std::str::FromStr;

use serde_json::{Map, Value, json};

/// The fields of `web/work.js`, mostly as they were typed. One that does not apply is null.
pub(crate) struct Request(Map<String, Value>);

/// Why a job cannot be done.
pub(crate) struct Problem {
    /// The field that is at fault.
    field: Option<&'static str>,
    message: String,
}

impl Problem {
    pub(crate) fn of(field: &'static str, message: impl Display) -> Self {
        Self { field: Some(field), message: message.to_string() }
    }

    pub(crate) fn to_json(&self) -> String {
        json!({ "field": self.field, "message": self.message }).to_string()
    }
}

impl<E: Display> From<E> for Problem {
    fn from(error: E) -> Self {
        Self { field: None, message: error.to_string() }
    }
}

impl Request {
    pub(crate) fn read(json: &str) -> Result<Self, Problem> {
        Ok(Self(serde_json::from_str(json)?))
    }

    pub(crate) fn value(&self, field: &str) -> &Value {
        self.0.get(field).unwrap_or(&Value::Null)
    }

    /// Empty if the field does not apply.
    pub(crate) fn text(&self, field: &str) -> &str {
        self.value(field).as_str().unwrap_or_default()
    }

    pub(crate) fn is_set(&self, field: &str) -> bool {
        *self.value(field) == true
    }

    /// `None` if the field is blank or does not apply.
    pub(crate) fn parse<T>(&self, field: &'static str) -> Result<Option<T>, Problem>
    where
        T: FromStr<Err: Display>,
    {
        let text = Some(self.text(field).trim()).filter(|text| !text.is_empty());
        text.map(str::parse).transpose().map_err(|error| Problem::of(field, error))
    }

    /// Like [`parse`](Self::parse), for a whole number up to `most`.
    pub(crate) fn number<T>(&self, field: &'static str, most: T) -> Result<Option<T>, Problem>
    where
        T: FromStr<Err: Display> + Display + PartialOrd,
    {
        match self.parse::<T>(field) {
            Ok(number) if number.as_ref().is_none_or(|number| *number <= most) => Ok(number),
            _ => Err(Problem::of(field, format!("give a whole number of at most {most}"))),
        }
    }
}
