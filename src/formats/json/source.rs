//! The decoded text as serde_json's input, held to the limits that serde_json does not know.

use std::cell::RefCell;
use std::io::{self, Read};

use crate::formats::collector::check_nesting;
use crate::formats::error::{Fault, Result, counted, fail};
use crate::formats::text::{MAX_TOKEN_BYTES, Text};

/// Python writes these for a missing number, though JSON has no such words.
const NOT_NUMBERS: [(&str, &str); 3] =
    [("NaN", "\"NaN\""), ("Infinity", "\"Infinity\""), ("-Infinity", "\"-Infinity\"")];

pub(super) struct Source<'t, 'a> {
    pub(super) text: &'t mut Text<'a>,
    /// What the error that serde_json got stands for.
    pub(super) fault: Option<Fault>,
    /// How many more bytes the value that is being read may have.
    pub(super) room: u64,
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
    /// To be given before any more of the text.
    inserted: &'static [u8],
}

impl<'t, 'a> Source<'t, 'a> {
    pub(super) fn new(text: &'t mut Text<'a>) -> Self {
        Self {
            text,
            fault: None,
            room: u64::MAX,
            depth: 0,
            is_in_string: false,
            is_escaped: false,
            inserted: &[],
        }
    }

    #[inline]
    fn next_byte(&mut self) -> Result<Option<u8>> {
        if let Some(&byte) = self.inserted.split_off_first() {
            return Ok(Some(byte));
        }
        let Some(byte) = self.text.peek()? else {
            return Ok(None);
        };
        let Some(room) = self.room.checked_sub(1) else {
            let limit = counted(MAX_TOKEN_BYTES as u64, "byte");
            fail!("a node or a link is over the limit of {limit}");
        };
        self.room = room;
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
                            self.inserted = string.as_bytes();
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
        match source.next_byte() {
            Ok(byte) => Ok(byte.map(|byte| *slot = byte).map_or(0, |()| 1)),
            Err(fault) => {
                source.fault.get_or_insert(fault);
                Err(io::ErrorKind::Other.into())
            }
        }
    }
}
