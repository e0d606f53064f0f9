//! Reading a program's line as an answer, or saying what keeps it from being one.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::error::{Line, ProgramError, excerpt};
use crate::emulator::{Next, Port, no_such_port};
use crate::wire::MAX_MESSAGE_BITS;

const KEYS: [&str; 7] = ["send", "kinds", "halt", "sleep", "output", "error", "resettable"];
const MAX_KIND_BYTES: usize = 64;

pub(super) struct Answer<'a> {
    /// Empty, or an entry for each port.
    send: Vec<Option<Text<'a>>>,
    /// Empty, one entry for all ports, or an entry for each.
    kinds: Vec<Option<Text<'a>>>,
    pub(super) next: Next,
    pub(super) resettable: bool,
    pub(super) output: Option<&'a RawValue>,
}

/// The values are read one by one, so that an error can name its key.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys<'a> {
    #[serde(borrow)]
    send: Option<&'a RawValue>,
    kinds: Option<&'a RawValue>,
    halt: Option<&'a RawValue>,
    sleep: Option<&'a RawValue>,
    output: Option<&'a RawValue>,
    error: Option<&'a RawValue>,
    resettable: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Answer<'a> {
    pub(super) fn read(line: Line<'a>, degree: usize) -> Result<Self, ProgramError> {
        // serde would also take a list for the keys.
        if !line.text.trim_ascii_start().starts_with(b"{") {
            return Err(ProgramError::NotAnAnswer(line.quote()));
        }
        let keys: Keys =
            serde_json::from_slice(line.text).map_err(|error| explain(line, &error))?;
        if let Some(error) = keys.error {
            let text = value(Some(error)).unwrap_or_else(|| error.get().to_owned());
            return Err(ProgramError::Reported(text));
        }
        Self::of(&keys, degree).map_err(|cause| ProgramError::BadAnswer(cause, line.quote()))
    }

    fn of(keys: &Keys<'a>, degree: usize) -> Result<Self, String> {
        let send = "`send` must be a list that holds, for each port, null or a string of 0 and 1";
        let kinds = "`kinds` must be one name, or a list that holds a name or null for each port";
        let flag = |json, key| value(json).ok_or_else(|| format!("`{key}` must be true or false"));
        let answer = Self {
            send: value(keys.send).ok_or(send)?,
            kinds: match keys.kinds {
                Some(one) if one.get().starts_with('"') => vec![value(Some(one)).ok_or(kinds)?],
                list => value(list)
                    .filter(|list: &Vec<_>| list.is_empty() || list.len() == degree)
                    .ok_or(kinds)?,
            },
            next: match (flag(keys.halt, "halt")?, flag(keys.sleep, "sleep")?) {
                (true, _) => Next::Halt,
                (false, true) => Next::Sleep,
                (false, false) => Next::Continue,
            },
            resettable: flag(keys.resettable, "resettable")?,
            output: keys.output,
        };
        for (port, kind, bits) in answer.messages() {
            check_message(port.index(), degree, kind, bits)?;
        }
        match answer.send.len() {
            entries if entries == 0 || entries == degree => Ok(answer),
            entries => Err(format!(
                "`send` needs an entry for each port, null for silence, \
                 but its length is {entries} and the degree is {degree}"
            )),
        }
    }

    /// Each message's port, kind and bits.
    pub(super) fn messages(&self) -> impl Iterator<Item = (Port, &str, &str)> {
        self.send.iter().enumerate().filter_map(|(port, bits)| {
            let kind = self.kinds.get(port).or(self.kinds.first()).and_then(Option::as_ref);
            Some((Port::new(port), kind.map_or("message", |kind| &kind.0), &*bits.as_ref()?.0))
        })
    }
}

/// What the answer to a reset says, if the line is one.
pub(super) fn was_reset(line: &[u8]) -> Option<bool> {
    let keys: BTreeMap<String, bool> = serde_json::from_slice(line).ok()?;
    keys.get("reset").copied().filter(|_| keys.len() == 1)
}

/// The default for an absent key, and `None` for a value of another type.
fn value<'a, T: Deserialize<'a> + Default>(json: Option<&'a RawValue>) -> Option<T> {
    json.map_or_else(|| Some(T::default()), |json| serde_json::from_str(json.get()).ok())
}

fn check_message(port: usize, degree: usize, kind: &str, bits: &str) -> Result<(), String> {
    Err(if port >= degree {
        no_such_port(port, degree)
    } else if bits.is_empty() {
        format!("the message on port {port} is empty; it needs a bit, or null for silence")
    } else if let Some(other) = bits.chars().find(|c| !matches!(c, '0' | '1')) {
        format!("the message on port {port} holds {other:?}, but bits are written with 0 and 1")
    } else if bits.len() > MAX_MESSAGE_BITS {
        format!("the message on port {port} is over the limit of 2²⁴ bits, which no budget lifts")
    } else if !(1..=MAX_KIND_BYTES).contains(&kind.len()) {
        format!("the kind on port {port} must have from 1 to {MAX_KIND_BYTES} bytes")
    } else {
        return Ok(());
    })
}

/// Why a line that starts like an answer is none.
fn explain(line: Line, error: &serde_json::Error) -> ProgramError {
    let object = match serde_json::from_slice::<BTreeMap<String, IgnoredAny>>(line.text) {
        Ok(object) => object,
        Err(error) => return ProgramError::NotJson(without_place(&error), line.quote()),
    };
    match object.keys().find(|key| !KEYS.contains(&key.as_str())) {
        Some(key) => ProgramError::UnknownKey(excerpt(key.as_bytes()), line.quote()),
        None => ProgramError::BadAnswer(without_place(error), line.quote()),
    }
}

/// serde counts lines too, but it has only seen this one.
fn without_place(error: &serde_json::Error) -> String {
    error.to_string().replace(" at line 1 column ", " at column ")
}
