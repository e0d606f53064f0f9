//! What a program can do wrong, and how its author is told.

use std::process::ExitStatus;
use std::time::Duration;
use std::{fmt, io};

use crate::emulator::Remedy;

/// The line that ends a run for a program that can be reset, and its answer if it was.
pub(super) const RESET: &str = r#"{"reset": true}"#;
const ONLY_ANSWERS: &str = "Standard output is for answers alone, one line for each question.\n  \
    Send a debugging print to standard error: in Python, print(..., file=sys.stderr).";

/// A line that a program read or printed. They count from 1 in each process and run.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: u64,
    pub(super) text: &'a [u8],
}

impl Line<'_> {
    pub(super) fn quote(self) -> Quote {
        Quote(format!("line {} of its output: {}", self.number, excerpt(self.text)))
    }
}

/// A line as an error shows it.
pub(super) struct Quote(String);

/// The start of a line that may be of any length and need not be text.
pub(super) fn excerpt(line: &[u8]) -> String {
    match line.trim_ascii_end() {
        [] => "(an empty line)".into(),
        line => shortened(line, 160),
    }
}

/// At most so many bytes, as text.
pub(super) fn shortened(text: &[u8], most: usize) -> String {
    let start = String::from_utf8_lossy(&text[..most.min(text.len())]);
    match text.len() <= most {
        true => start.into(),
        false => format!("{}…", start.trim_end_matches('\u{fffd}')),
    }
}

/// How much is shown of a text that a program writes for people.
pub(super) const MAX_REPORT_BYTES: usize = 4000;

pub(super) enum ProgramError {
    /// The program's own words, from the `error` of an answer.
    Reported(String),
    /// A line that is no JSON object.
    NotAnAnswer(Quote),
    /// A line that starts like a JSON object, with the parser's complaint.
    NotJson(String, Quote),
    UnknownKey(String, Quote),
    /// A well-formed answer that breaks a rule.
    BadAnswer(String, Quote),
    /// The first line beyond the number of questions.
    ExtraLine(Quote),
    EndlessLine(Quote),
    NoLineEnd(Quote),
    /// Its output ended, with this status unless it still runs.
    Ended(Option<ExitStatus>),
    Late(Duration),
    Unflushed(Duration),
    /// It went on reading, and never answered.
    Skipped(Duration),
    Hung(Duration),
    CannotStart(io::Error),
    /// Why no line followed a reset.
    NoReset(Box<Self>),
    BadReset(Quote),
}

impl ProgramError {
    pub(super) fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Late(_) | Self::Unflushed(_) | Self::Hung(_) => Some(Remedy::Timeout),
            Self::NoReset(cause) => cause.remedy(),
            _ => None,
        }
    }

    /// The whole explanation, with the question that was left without a good answer.
    pub(super) fn report(&self, question: Line) -> String {
        let text = self.to_string();
        match self {
            // An extra line may have come with any earlier question.
            Self::ExtraLine(_) | Self::CannotStart(_) | Self::Reported(_) => text,
            _ => {
                let (cause, rest) = text.split_at(text.find('\n').unwrap_or(text.len()));
                let (number, question) = (question.number, excerpt(question.text));
                format!("{cause}\n  line {number} of its input: {question}{rest}")
            }
        }
    }
}

impl fmt::Display for ProgramError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let no_answer = |timeout: &Duration| format!("no answer came within {timeout:?}");
        match self {
            Self::Reported(text) => f.write_str(&shortened(text.as_bytes(), MAX_REPORT_BYTES)),
            Self::NotAnAnswer(Quote(line)) => {
                write!(f, "it printed a line that is no answer\n  {line}\n  {ONLY_ANSWERS}")
            }
            Self::NotJson(cause, Quote(line)) => write!(
                f,
                "it printed a line that is not JSON ({cause})\n  {line}\n  \
                 An answer is one JSON object on one line: in Python, json.dumps(answer).\n  \
                 {ONLY_ANSWERS}"
            ),
            Self::UnknownKey(key, Quote(line)) => write!(
                f,
                "an answer has no key `{key}`\n  {line}\n  \
                 The keys are `send`, `kinds`, `halt`, `sleep`, `output`, `error` and \
                 `resettable`.\n  {ONLY_ANSWERS}"
            ),
            Self::BadAnswer(cause, Quote(line)) => write!(f, "{cause}\n  {line}"),
            Self::ExtraLine(Quote(line)) => write!(
                f,
                "it has printed more lines than it was asked questions\n  {line}\n  \
                 This line is one too many, or an earlier one passed for an answer.\n  {ONLY_ANSWERS}"
            ),
            Self::EndlessLine(Quote(line)) => {
                write!(f, "it printed a line that is over the limit of 64 MiB\n  {line}")
            }
            Self::NoLineEnd(Quote(line)) => write!(
                f,
                "it began a line and did not end it\n  {line}\n  \
                 End each answer with a newline, and then flush."
            ),
            Self::Ended(Some(status)) if status.success() => write!(
                f,
                "the program exited before it answered\n  \
                 It must answer line after line until its input ends, also after a vertex halts.\n  \
                 With congest_node.py, end the file with run(node)."
            ),
            Self::Ended(Some(status)) => write!(f, "the program crashed ({status})"),
            Self::Ended(None) => write!(f, "the program closed its output before it answered"),
            Self::Late(timeout) => {
                write!(f, "{}\n  One came a little later.", no_answer(timeout))
            }
            Self::Unflushed(timeout) => write!(
                f,
                "{}, most likely for a missing flush\n  \
                 It did answer once its input was closed, so the answer sat in a buffer.\n  \
                 Flush after every answer: in Python, print(..., flush=True).\n  \
                 Read one line at a time, not all input at once.",
                no_answer(timeout)
            ),
            Self::Skipped(timeout) => write!(
                f,
                "{}, nor before the program exited\n  \
                 Every question needs an answer, if only {{}}, and a flush after it.\n  \
                 If an earlier one was skipped, later answers went to the wrong vertices.",
                no_answer(timeout)
            ),
            Self::Hung(timeout) => {
                write!(f, "{}\n  The program seems to hang, and was killed.", no_answer(timeout))
            }
            Self::CannotStart(error) => write!(f, "no further process could be started: {error}"),
            Self::NoReset(cause) => {
                write!(f, "it said that it can be reset, but after the line {RESET} {cause}")
            }
            Self::BadReset(Quote(line)) => write!(
                f,
                "it said that it can be reset, but did not answer {RESET} with the same line\n  \
                 {line}\n  To get a new process for the next run, answer {{\"reset\": false}}.\n  \
                 {ONLY_ANSWERS}"
            ),
        }
    }
}
