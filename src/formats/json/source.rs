//! The decoded text as serde_json's input, held to the limits that serde_json does not know.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, Read};

use super::python::Translator;
use crate::formats::collector::check_nesting;
use crate::formats::error::{Fault, Result, counted, fail};
use crate::formats::text::{MAX_TOKEN_BYTES, Text};
use crate::graph::{GraphError, has_memory_for};

/// Python writes these for a missing number, though JSON has no such words.
const NOT_NUMBERS: [(&str, &str); 3] =
    [("NaN", "\"NaN\""), ("Infinity", "\"Infinity\""), ("-Infinity", "\"-Infinity\"")];

pub(super) struct Source<'t, 'a> {
    pub(super) text: &'t mut Text<'a>,
    /// What the error that serde_json got stands for.
    pub(super) fault: Option<Fault>,
    /// The bytes so far of a value that is held in memory, and the most that it may have.
    pub(super) held: Option<(usize, usize)>,
    translator: Option<Translator>,
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
    /// To be given before any more of the text.
    inserted: VecDeque<u8>,
}

impl<'t, 'a> Source<'t, 'a> {
    pub(super) fn new(text: &'t mut Text<'a>, is_python: bool) -> Self {
        let mut start = Vec::new();
        Self {
            translator: is_python.then(|| Translator::start(text.head(), &mut start)),
            text,
            fault: None,
            held: None,
            depth: 0,
            is_in_string: false,
            is_escaped: false,
            inserted: start.into(),
        }
    }

    /// After a key, whether its value is a list or an object.
    pub(super) fn is_before_list(&mut self) -> bool {
        while self.text.rest().len() < 1000 && self.fault.is_none() && !self.text.is_at_hand() {
            self.fault = self.text.fill().err();
        }
        self.text.rest().trim_start_matches([' ', '\t', '\n', ':']).starts_with(['[', '{', '('])
    }

    #[inline]
    fn next_byte(&mut self) -> Result<Option<u8>> {
        if let Some((bytes, limit)) = &mut self.held {
            *bytes += 1;
            if bytes > limit {
                fail!("a node or a link is over the limit of {}", counted(*limit as u64, "byte"));
            }
            // Its items take some ten times the room of their text.
            if *bytes % MAX_TOKEN_BYTES == 0 && !has_memory_for(10 * *bytes as u64) {
                return Err(GraphError::OutOfMemory.into());
            }
        }
        if let Some(translator) = self.translator.as_mut().filter(|_| self.inserted.is_empty()) {
            let mut json = Vec::from(std::mem::take(&mut self.inserted));
            while json.is_empty() && translator.token(self.text, &mut json)? {}
            self.inserted = json.into();
        }
        if let Some(byte) = self.inserted.pop_front() {
            return Ok(Some(byte));
        }
        let Some(byte) = self.text.peek()? else {
            return Ok(None);
        };
        if self.is_in_string {
            self.is_in_string = self.is_escaped || byte != b'"';
            self.is_escaped = !self.is_escaped && byte == b'\\';
        } else {
            if matches!(byte, b'"' | b'[' | b']' | b'{' | b'}' | b',' | b':') {
                self.text.begin();
            }
            match byte {
                b'"' => self.is_in_string = true,
                b'[' | b'{' => {
                    self.depth += 1;
                    check_nesting(self.depth)?;
                }
                b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                b'N' | b'I' | b'-' => {
                    for (word, string) in NOT_NUMBERS {
                        if self.text.eat(word)? {
                            self.inserted.extend(string.bytes());
                            return self.next_byte();
                        }
                    }
                }
                _ => {}
            }
        }
        self.text.advance(1);
        Ok(Some(byte))
    }
}

/// Gives one byte at a time, so that the text's place is the parser's.
pub(super) struct Shared<'s, 't, 'a>(pub(super) &'s RefCell<Source<'t, 'a>>);

impl Read for Shared<'_, '_, '_> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (Some(slot), mut source) = (buffer.first_mut(), self.0.borrow_mut()) else {
            return Ok(0);
        };
        match source.fault.take().map_or_else(|| source.next_byte(), Err) {
            Ok(byte) => Ok(byte.map(|byte| *slot = byte).map_or(0, |()| 1)),
            Err(fault) => {
                source.fault.get_or_insert(fault);
                Err(io::ErrorKind::Other.into())
            }
        }
    }
}
