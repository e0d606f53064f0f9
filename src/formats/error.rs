//! What a reader has to say to a person: errors and warnings.

use std::borrow::Cow;
use std::collections::TryReserveError;
use std::{fmt, io};

use super::options::Hint;
pub(super) use crate::graph::counted;
use crate::graph::{GraphError, printable, quoted};

/// Why a graph could not be read. Its `Display` is the whole message for a person.
#[derive(Debug)]
pub struct ReadError {
    file: String,
    fault: Fault,
}

impl ReadError {
    /// The name of the input at fault: the graph or the weights table.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, from 1, if it is one line.
    pub fn line(&self) -> Option<u64> {
        match self.fault.0.place {
            Place::Line(line) => Some(line),
            Place::Here | Place::File => None,
        }
    }

    /// The kind of failure, if the input could not be opened or read at all.
    pub fn io_error_kind(&self) -> Option<io::ErrorKind> {
        self.fault.0.io
    }

    /// What may settle it.
    pub fn hints(&self) -> impl Iterator<Item = Hint> + '_ {
        self.fault.0.message.hints()
    }

    /// The whole message, with the caller's words for each hint, such as "pass this flag".
    pub fn worded(&self, word: impl Fn(Hint) -> String) -> String {
        let Details { message, excerpt, .. } = &*self.fault.0;
        let (file, message) = (printable(&self.file), message.worded(word));
        match self.line() {
            None => format!("{file}: {message}"),
            Some(line) if excerpt.is_empty() => format!("{file}, line {line}: {message}"),
            Some(line) => {
                format!("{file}, line {line}: {message}\n  {line} | {}", printable(excerpt))
            }
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|hint| hint.to_string()))
    }
}

impl std::error::Error for ReadError {}

/// Something that was dropped, ignored or guessed while a graph was read. It displays as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    message: Message,
    pub(super) is_about_loops: bool,
}

impl Warning {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { message: Message { text: text.into(), hints: Vec::new() }, is_about_loops: false }
    }

    /// Adds a hint, for a case such as "if it is an edge".
    pub(super) fn hint(mut self, case: impl Into<String>, hint: Hint) -> Self {
        self.message.hints.push((case.into(), hint));
        self
    }

    /// Whether it says that self-loops were dropped, which changes the answer to some problems.
    pub fn is_about_loops(&self) -> bool {
        self.is_about_loops
    }

    /// What may settle it.
    pub fn hints(&self) -> impl Iterator<Item = Hint> + '_ {
        self.message.hints()
    }

    /// The line, with the caller's words for each hint, such as "pass this flag".
    pub fn worded(&self, word: impl Fn(Hint) -> String) -> String {
        self.message.worded(word)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|hint| hint.to_string()))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Message {
    text: String,
    /// Each with the case in which it helps.
    hints: Vec<(String, Hint)>,
}

impl Message {
    fn hints(&self) -> impl Iterator<Item = Hint> + '_ {
        self.hints.iter().map(|&(_, hint)| hint)
    }

    fn worded(&self, word: impl Fn(Hint) -> String) -> String {
        let text = printable(&cut(&self.text, 500)).into_owned();
        self.hints
            .iter()
            .fold(text, |text, (case, hint)| format!("{text}; {case}, {}", word(*hint)))
    }
}

pub(super) type Result<T, E = Fault> = std::result::Result<T, E>;

/// A [`ReadError`] that does not know its file yet. Boxed, since every line returns a `Result`.
#[derive(Debug)]
pub(super) struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    message: Message,
    place: Place,
    excerpt: String,
    io: Option<io::ErrorKind>,
}

#[derive(Debug, PartialEq)]
enum Place {
    /// Wherever the reader stands.
    Here,
    Line(u64),
    File,
}

/// Returns a [`Fault`] at the line or token that was read last.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::formats::error::Fault::new(format!($($message)*)))
    };
}
pub(super) use fail;

impl Fault {
    #[cold]
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            message: Message { text: cause.into(), hints: Vec::new() },
            place: Place::Here,
            excerpt: String::new(),
            io: None,
        }))
    }

    /// A fault of the file as a whole.
    pub(super) fn of_file(cause: impl Into<String>) -> Self {
        let mut fault = Self::new(cause);
        fault.0.place = Place::File;
        fault
    }

    /// The file ends before something is complete.
    pub(super) fn cut_short(place: &str) -> Self {
        Self::of_file(format!("the file ends {place}; it may be cut short"))
    }

    /// Places the fault at a line, unless it has a place.
    pub(super) fn at(self, line: u64) -> Self {
        self.showing(line, "")
    }

    /// Like [`Self::at`], with the text of the line.
    pub(super) fn showing(mut self, line: u64, excerpt: &str) -> Self {
        if self.0.place == Place::Here {
            self.0.place = Place::Line(line);
            self.0.excerpt = cut(excerpt.trim(), 72).replace('\t', " ");
        }
        self
    }

    pub(super) fn advising(mut self, advice: &str) -> Self {
        self.0.message.text.extend(["; ", advice]);
        self
    }

    /// Adds a hint, for a case such as "if it is an edge".
    pub(super) fn hint(mut self, case: impl Into<String>, hint: Hint) -> Self {
        self.0.message.hints.push((case.into(), hint));
        self
    }

    pub(super) fn in_file(self, name: &str) -> ReadError {
        ReadError { file: name.to_owned(), fault: self }
    }
}

impl From<GraphError> for Fault {
    #[cold]
    fn from(mut error: GraphError) -> Self {
        if let GraphError::Weight { vertex, .. }
        | GraphError::TwoWeights { vertex, .. }
        | GraphError::ScaledWeightTooWide { vertex } = &mut error
        {
            *vertex = cut(vertex, 60).into_owned();
        }
        if let GraphError::EdgeWeight { ends, .. } = &mut error {
            ends.iter_mut().for_each(|end| *end = cut(end, 60).into_owned());
        }
        match error {
            GraphError::OutOfMemory => Self::of_file(error.to_string()),
            _ => Self::new(error.to_string()),
        }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        GraphError::OutOfMemory.into()
    }
}

/// Adds to a list that grows with the input, where a plain `push` could abort the process.
pub(super) fn try_push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    list.try_reserve(1)?;
    list.push(item);
    Ok(())
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        let mut fault = Self::of_file(match error.kind() {
            io::ErrorKind::NotFound => "there is no such file".to_owned(),
            io::ErrorKind::IsADirectory => "this is a directory, not a file".to_owned(),
            io::ErrorKind::OutOfMemory => GraphError::OutOfMemory.to_string(),
            _ => error.to_string(),
        });
        fault.0.io = Some(error.kind());
        fault
    }
}

fn cut(text: &str, characters: usize) -> Cow<'_, str> {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// A piece of the user's text as one short word of a message.
pub(super) fn shown(text: &str) -> String {
    quoted(&cut(text, 40)).into_owned()
}

/// The first few of some names, for a message.
pub(super) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let mut first: Vec<String> = names.by_ref().take(10).map(shown).collect();
    first.extend(names.next().map(|_| "…".to_owned()));
    first.join(", ")
}
