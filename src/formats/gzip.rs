//! Gzip, recognised by its first bytes.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;

/// Real graph files shrink 3 to 30 times, and a file of one repeated line 200 to 1,000 times.
const MAX_EXPANSION: u64 = 100;
/// Up to this size, any expansion is harmless.
const HARMLESS_BYTES: u64 = 16 << 20;

/// The input itself, or its content if it is gzip.
pub(crate) fn gunzipped<'a>(input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    open(input, MAX_EXPANSION)
}

/// Like [`gunzipped`], however far the content expands.
pub(crate) fn gunzipped_without_limit<'a>(input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    open(input, u64::MAX)
}

fn open<'a>(mut input: impl Read + 'a, limit: u64) -> io::Result<Box<dyn Read + 'a>> {
    let mut magic = Vec::new();
    input.by_ref().take(2).read_to_end(&mut magic)?;
    let is_gzip = magic == [0x1f, 0x8b];
    let input = Cursor::new(magic).chain(input);
    if !is_gzip {
        return Ok(Box::new(input));
    }
    let member = Some(GzDecoder::new(BufReader::with_capacity(1 << 15, input.take(u64::MAX))));
    Ok(Box::new(Unpacker { member, unpacked: 0, limit }))
}

struct Unpacker<R> {
    member: Option<GzDecoder<BufReader<io::Take<R>>>>,
    unpacked: u64,
    limit: u64,
}

impl<R: Read> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            let count = member.read(buffer).map_err(|e| match e.kind() {
                UnexpectedEof => io::Error::new(InvalidData, "the gzip data is cut short"),
                InvalidInput => {
                    io::Error::new(InvalidData, format!("the gzip data is damaged ({e})"))
                }
                _ => e,
            })?;
            self.unpacked += count as u64;
            let packed = u64::MAX - member.get_ref().get_ref().limit();
            if self.unpacked > HARMLESS_BYTES && self.unpacked / self.limit > packed {
                let cause = format!(
                    "the gzip data expands past the limit of {MAX_EXPANSION} times its size; \
                     if you trust the file, unpack it first"
                );
                return Err(io::Error::new(InvalidData, cause));
            }
            if count > 0 {
                return Ok(count);
            }
            let rest = member.get_mut();
            while rest.fill_buf()?.first() == Some(&0) {
                rest.consume(1);
            }
            let has_more = !rest.fill_buf()?.is_empty();
            self.member = self
                .member
                .take()
                .filter(|_| has_more)
                .map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}
