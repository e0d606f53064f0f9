//! A window on decoded text that moves through a file, by lines or by tokens.

use std::io::Read;

use super::decode::Decoder;
use super::error::{Fault, Result, counted};
use super::head::Head;

/// How much of a file is seen before its format is chosen.
const HEAD_BYTES: usize = 1 << 20;
pub(super) const MAX_LINE_BYTES: usize = 1 << 20;
/// Drawing programs embed whole pictures in one string.
pub(super) const MAX_TOKEN_BYTES: usize = 16 << 20;

/// What a space becomes in text that is copied from a web page.
const HARD_SPACE: &str = "\u{a0}";

/// Only the current item, a line or a token, is held in memory, so its length has a limit.
pub(super) struct Text<'a> {
    decoder: Decoder<'a>,
    window: String,
    /// Where the current item starts.
    item: usize,
    /// Where the unread text starts.
    next: usize,
    /// A place at or before the item, and the number of its line.
    known_line: (usize, u64),
    ended: bool,
    limit: (usize, &'static str),
}

impl<'a> Text<'a> {
    pub(super) fn open(input: impl Read + 'a) -> Result<Self> {
        let mut text = Self {
            decoder: Decoder::new(input)?,
            window: String::new(),
            item: 0,
            next: 0,
            known_line: (0, 1),
            ended: false,
            limit: (MAX_LINE_BYTES, "line"),
        };
        while text.window.len() < HEAD_BYTES && text.fill()? {}
        Ok(text)
    }

    /// The start of a file on its own, for a reader to try.
    pub(super) fn of_head(head: Head<'a>) -> Option<Self> {
        Self::open(head.text.as_bytes()).ok()
    }

    /// The unread text that is at hand, without a last word that may be cut.
    pub(super) fn head(&self) -> Head<'_> {
        let rest = self.rest();
        let end = rest.rfind(['\n', ' ']).filter(|_| !self.ended);
        Head { text: &rest[..end.unwrap_or(rest.len())], is_whole_file: self.ended }
    }

    pub(super) fn guessed_windows_1252(&self) -> bool {
        self.decoder.guessed_windows_1252()
    }

    /// Sets the most bytes that an item may have, and what an item is called.
    pub(super) fn limit(&mut self, bytes: usize, item: &'static str) {
        self.limit = (bytes, item);
    }

    fn check_length(&self, bytes: usize) -> Result<()> {
        let (limit, item) = self.limit;
        if bytes <= limit {
            return Ok(());
        }
        let limit = counted(limit as u64, "byte");
        Err(Fault::new(format!("a {item} is over the limit of {limit}")))
    }

    /// The unread text that is at hand.
    #[inline]
    pub(super) fn rest(&self) -> &str {
        &self.window[self.next..]
    }

    /// Like [`Self::rest`], for a reader that may stop inside a character.
    #[inline]
    pub(super) fn rest_bytes(&self) -> &[u8] {
        &self.window.as_bytes()[self.next..]
    }

    /// Whether [`Self::rest`] reaches the end of the file.
    pub(super) fn is_at_hand(&self) -> bool {
        self.ended
    }

    /// Starts a new item here.
    #[inline]
    pub(super) fn begin(&mut self) {
        self.item = self.next;
    }

    #[inline]
    pub(super) fn advance(&mut self, bytes: usize) {
        self.next += bytes;
    }

    /// Makes [`Self::rest`] longer, unless the file has ended.
    pub(super) fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        self.check_length(self.window.len() - self.item)?;
        self.known_line = (0, self.line_number());
        self.window.drain(..self.item);
        self.next -= std::mem::take(&mut self.item);
        match self.decoder.append_to(&mut self.window) {
            Ok(more) => self.ended = !more,
            Err(fault) => return Err(fault.at(self.known_line.1 + newlines(&self.window))),
        }
        Ok(true)
    }

    /// The next line, without its end, as a new item.
    #[inline]
    pub(super) fn line(&mut self) -> Result<Option<&str>> {
        self.begin();
        let length = self.length_until(|bytes| memchr::memchr(b'\n', bytes))?;
        if self.rest().is_empty() {
            return Ok(None);
        }
        self.next = self.window.len().min(self.next + length + 1);
        Ok(Some(&self.window[self.item..][..length]))
    }

    /// Reads while the bytes pass a test, which must treat all bytes above ASCII alike.
    pub(super) fn take_while(&mut self, mut test: impl FnMut(u8) -> bool) -> Result<&str> {
        let length = self.length_until(|bytes| bytes.iter().position(|&byte| !test(byte)))?;
        self.next += length;
        Ok(&self.window[self.next - length..self.next])
    }

    /// Passes over white space, and starts a new item after it.
    pub(super) fn begin_after_blanks(&mut self) -> Result<()> {
        self.begin();
        self.skip_blanks()?;
        self.begin();
        Ok(())
    }

    pub(super) fn skip_blanks(&mut self) -> Result<()> {
        self.take_while(|byte| byte.is_ascii_whitespace())?;
        while self.peek()? > Some(0x7f) && self.eat(HARD_SPACE)? {
            self.take_while(|byte| byte.is_ascii_whitespace())?;
        }
        Ok(())
    }

    /// Like [`Self::take_while`], but stops at a hard space too.
    pub(super) fn take_word(&mut self, test: impl Fn(u8) -> bool) -> Result<&str> {
        let length = self.length_until(|bytes| {
            (0..bytes.len())
                .find(|&at| !test(bytes[at]) || bytes[at..].starts_with(HARD_SPACE.as_bytes()))
        })?;
        self.next += length;
        Ok(&self.window[self.next - length..self.next])
    }

    /// How far it is to the place that `find` finds, or else to the end of the file.
    #[inline]
    fn length_until(&mut self, mut find: impl FnMut(&[u8]) -> Option<usize>) -> Result<usize> {
        let mut length = 0;
        loop {
            let unseen = &self.rest().as_bytes()[length..];
            let found = find(unseen);
            length += found.unwrap_or(unseen.len());
            if found.is_some() || !self.fill()? {
                return self.check_length(length).map(|()| length);
            }
        }
    }

    /// The next byte, which stays unread.
    #[inline]
    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        while self.next == self.window.len() && self.fill()? {}
        Ok(self.window.as_bytes().get(self.next).copied())
    }

    /// Reads `prefix` if it comes next.
    #[inline]
    pub(super) fn eat(&mut self, prefix: &str) -> Result<bool> {
        while self.rest().len() < prefix.len() && self.fill()? {}
        let found = self.rest().starts_with(prefix);
        self.next += if found { prefix.len() } else { 0 };
        Ok(found)
    }

    /// The number of the line in which the current item starts.
    pub(super) fn line_number(&mut self) -> u64 {
        let (place, line) = self.known_line;
        self.known_line = (self.item, line + newlines(&self.window[place..self.item]));
        self.known_line.1
    }

    /// Places a fault at the current item, unless it has a place.
    pub(super) fn locate(&mut self, fault: Fault) -> Fault {
        let line = self.line_number();
        fault.showing(line, self.excerpt())
    }

    /// Some of the line in which the current item starts: from its start, if that is near.
    pub(super) fn excerpt(&self) -> &str {
        let near = self.window.floor_char_boundary(self.item.saturating_sub(40));
        let start = match self.window[near..self.item].rfind('\n') {
            Some(end) => near + end + 1,
            None if near == 0 => 0,
            None => self.item,
        };
        let end = self.window.floor_char_boundary(start + 400);
        self.window[start..end].lines().next().unwrap_or("")
    }
}

pub(super) fn newlines(text: &str) -> u64 {
    memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64
}
