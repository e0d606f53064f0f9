//! A transcript's bytes as UTF-8: unpacked, and without a byte order mark.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::formats::decompressed_without_limit;

/// How far to unpack in search of damage, so that an endless input is left in the end.
const MOST_SEARCHED_BYTES: u64 = 1 << 30;

type Bytes<'a> = Box<dyn Read + 'a>;

pub(super) struct Input<'a> {
    bytes: Bytes<'a>,
    is_packed: bool,
}

impl<'a> Input<'a> {
    /// A copy of the first few bytes, and the whole input.
    pub(super) fn open(input: impl Read + 'a) -> io::Result<(Vec<u8>, Self)> {
        let (start, input) = peeked(input, 0)?;
        let is_packed = start.starts_with(&[0x1f, 0x8b]);
        // A true transcript can shrink a thousand times, and only a round of it is ever held.
        let (start, input) = peeked(decompressed_without_limit(input)?, 0)?;
        let (start, bytes) = match Encoding::for_bom(&start) {
            None => (start, input),
            Some((encoding, length)) if encoding == UTF_8 => peeked(input, length)?,
            // PowerShell saves what is redirected as UTF-16.
            Some(_) => peeked(DecodeReaderBytesBuilder::new().strip_bom(true).build(input), 0)?,
        };
        Ok((start, Self { bytes, is_packed }))
    }

    /// What is wrong with the rest of a packed input.
    pub(super) fn damage(&mut self) -> Option<io::Error> {
        let most = if self.is_packed { MOST_SEARCHED_BYTES } else { 0 };
        io::copy(&mut self.by_ref().take(most), &mut io::sink()).err()
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer)
    }
}

/// Drops so many bytes, and gives a copy of the next few, and all from them on.
fn peeked<'a>(mut input: impl Read + 'a, dropped: usize) -> io::Result<(Vec<u8>, Bytes<'a>)> {
    let mut start = Vec::new();
    input.by_ref().take(48).read_to_end(&mut start)?;
    start.drain(..dropped);
    Ok((start.clone(), Box::new(Cursor::new(start).chain(input))))
}
