//! From bytes in any encoding to blocks of UTF-8 with LF line ends.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::compression::{Input, peeked};
use super::error::{Fault, Result, fail, shown};
use super::unsupported;

const BLOCK_BYTES: u64 = 64 << 10;

#[derive(Clone, Copy, PartialEq)]
enum Charset {
    /// The first line that is not ASCII decides.
    Ascii,
    Utf8,
    Windows1252,
}

pub(super) struct Decoder<'a> {
    input: Input<'a>,
    /// From an encoding that the file gives away, to UTF-8.
    transcoder: Option<encoding_rs::Decoder>,
    /// Bytes that are not decoded yet. Between blocks, at most the start of a character or a CR.
    bytes: Vec<u8>,
    charset: Charset,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(input: impl Read + 'a) -> Result<Self> {
        let (start, mut input) = peeked(input)?;
        unsupported::refuse_binary(&start)?;
        let marked = marked_encoding(&start)?;
        let mark = Encoding::for_bom(&start).map_or(0, |(_, length)| length);
        input.read_exact(&mut [0; 3][..mark])?;
        Ok(Self {
            input,
            transcoder: marked
                .filter(|&encoding| encoding != UTF_8)
                .map(Encoding::new_decoder_without_bom_handling),
            // Left to grow, it gets pages of its own, and the kernel copies slowly to their start.
            bytes: Vec::with_capacity(BLOCK_BYTES as usize + 64),
            charset: marked.map_or(Charset::Ascii, |_| Charset::Utf8),
        })
    }

    pub(super) fn guessed_windows_1252(&self) -> bool {
        self.charset == Charset::Windows1252
    }

    /// Appends a block, and says whether more may follow. On a fault, `text` ends in its line.
    pub(super) fn append_to(&mut self, text: &mut String) -> Result<bool> {
        let (mut block, start) = (self.input.by_ref().take(BLOCK_BYTES), self.bytes.len());
        let more = block.read_to_end(&mut self.bytes)? as u64 == BLOCK_BYTES;
        let mut invalid = None;
        if let Some(transcoder) = &mut self.transcoder {
            let block = self.bytes.split_off(start);
            let mut utf8 = String::with_capacity(3 * block.len() + 16);
            let (result, _) =
                transcoder.decode_to_string_without_replacement(&block, &mut utf8, !more);
            invalid = (result != DecoderResult::InputEmpty).then(|| transcoder.encoding().name());
            self.bytes.extend(utf8.bytes());
        }
        let held = if more {
            self.bytes.split_off(whole_characters(&self.bytes))
        } else {
            // DOS ends a text file with Ctrl-Z.
            self.bytes.pop_if(|&mut last| last == 0x1a);
            Vec::new()
        };
        unify_line_ends(&mut self.bytes);
        let nul = memchr::memchr(0, &self.bytes);
        self.bytes.truncate(nul.unwrap_or(usize::MAX));
        let decoded = self.decode(text);
        if nul.is_some() {
            fail!("this is binary data, not a graph: it holds a NUL byte");
        }
        if let Some(encoding) = invalid {
            fail!("this line is not valid {encoding}");
        }
        self.bytes.clear();
        self.bytes.extend(held);
        decoded.map(|()| more)
    }

    fn decode(&mut self, text: &mut String) -> Result<()> {
        if self.charset != Charset::Windows1252 {
            let valid = match str::from_utf8(&self.bytes) {
                Ok(block) => {
                    if !block.is_ascii() {
                        self.charset = Charset::Utf8;
                    }
                    text.push_str(block);
                    return Ok(());
                }
                Err(error) => &self.bytes[..error.valid_up_to()],
            };
            let earlier_lines = &valid[..memchr::memrchr(b'\n', valid).unwrap_or(0)];
            if self.charset == Charset::Utf8 || !earlier_lines.is_ascii() {
                text.push_str(&String::from_utf8_lossy(valid));
                fail!("the file starts as UTF-8 but this line is not; save it in one encoding");
            }
            self.charset = Charset::Windows1252;
        }
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(&self.bytes).0);
        Ok(())
    }
}

/// The encoding that a byte order mark, a pattern of zero bytes or an XML declaration gives away.
fn marked_encoding(start: &[u8]) -> Result<Option<&'static Encoding>> {
    if let Some((encoding, _)) = Encoding::for_bom(start) {
        return Ok(Some(encoding));
    }
    match start {
        [1..0x80, 0, _, 0, ..] | [1..0x80, 0] => return Ok(Some(UTF_16LE)),
        [0, 1..0x80, 0, _, ..] | [0, 1..0x80] => return Ok(Some(UTF_16BE)),
        _ => {}
    }
    let start = String::from_utf8_lossy(start);
    let declared = (start.trim_start().strip_prefix("<?xml"))
        .and_then(|rest| rest.split_once("?>")?.0.split_once("encoding"))
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let Some(name) = declared else {
        return Ok(None);
    };
    // Python's names differ in their dashes: `latin-1`, `utf_8`.
    let spellings = [name.replace('_', "-"), name.replace(['-', '_'], ""), name.to_owned()];
    match spellings.iter().find_map(|name| Encoding::for_label_no_replacement(name.as_bytes())) {
        // Programs write these whatever they save, and real UTF-16 was recognised above.
        Some(encoding) if encoding.output_encoding() == UTF_8 => Ok(None),
        Some(encoding) => Ok(Some(encoding)),
        None => Err(Fault::of_file(format!(
            "the encoding {} is unknown; save the file as UTF-8",
            shown(name)
        ))),
    }
}

/// The length up to a last character or line end that the next block may complete.
fn whole_characters(bytes: &[u8]) -> usize {
    let tail = bytes.iter().rev().take(4);
    let continuing = tail.take_while(|&&byte| byte & 0xc0 == 0x80).count();
    match bytes.len().checked_sub(continuing + 1) {
        Some(last) if bytes[last] >= 0xc0 || bytes[last] == b'\r' => last,
        _ => bytes.len(),
    }
}

fn unify_line_ends(bytes: &mut Vec<u8>) {
    let Some(first) = memchr::memchr(b'\r', bytes) else {
        return;
    };
    let (mut kept, mut after_cr) = (first, false);
    for index in first..bytes.len() {
        let byte = bytes[index];
        bytes[kept] = if byte == b'\r' { b'\n' } else { byte };
        kept += usize::from(!(after_cr && byte == b'\n'));
        after_cr = byte == b'\r';
    }
    bytes.truncate(kept);
}
