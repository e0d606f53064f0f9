//! Gzip, bzip2 and xz, recognised by their first bytes, and the limit on how far they expand.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::rc::Rc;

use flate2::bufread::GzDecoder;

/// Real graph files shrink 3 to 30 times, and a file of one repeated line 200 to 1,000 times.
const MAX_EXPANSION: u64 = 100;
/// Up to this size, any expansion is harmless.
const HARMLESS_BYTES: u64 = 16 << 20;

pub(super) type Input<'a> = Box<dyn Read + 'a>;

/// The first bytes of an input, and the whole input again.
pub(super) fn peeked<'a>(mut input: impl Read + 'a) -> io::Result<(Vec<u8>, Input<'a>)> {
    let mut start = Vec::new();
    input.by_ref().take(1024).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(input))))
}

/// The input itself, or its content if it is compressed, however far that expands.
pub(crate) fn decompressed_without_limit<'a>(input: impl Read + 'a) -> io::Result<Input<'a>> {
    Limit(Rc::new(Cell::new(u64::MAX))).decompressed(input)
}

/// The bytes read of the outermost file. Every layer inside it is held to them, so that layers
/// do not multiply the limit.
#[derive(Clone, Default)]
pub(super) struct Limit(Rc<Cell<u64>>);

impl Limit {
    /// The outermost file, whose bytes are counted.
    pub(super) fn counting<'a>(&self, input: impl Read + 'a) -> impl Read + 'a {
        Counted(input, self.clone())
    }

    /// The input itself, or its content if it is compressed.
    pub(super) fn decompressed<'a>(&self, input: impl Read + 'a) -> io::Result<Input<'a>> {
        let (start, input) = peeked(input)?;
        let buffered = |input| BufReader::with_capacity(1 << 15, input);
        Ok(match start[..] {
            [0x1f, 0x8b, ..] => self.holding("gzip", Gzip(Some(GzDecoder::new(buffered(input))))),
            #[cfg(feature = "archives")]
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', b'S', b'Y', ..] => {
                self.holding("bzip2", bzip2::bufread::MultiBzDecoder::new(buffered(input)))
            }
            #[cfg(feature = "archives")]
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
                // A header may ask for gigabytes, where `xz -9` needs 65 MiB.
                let xz = lzma_rust2::XzReader::new_mem_limit(buffered(input), true, 256 << 10);
                self.holding("xz", xz)
            }
            _ => input,
        })
    }

    /// The output of a decoder, held to the limit.
    pub(super) fn holding<'a>(&self, method: &'static str, decoder: impl Read + 'a) -> Input<'a> {
        Box::new(Limited { decoder, method, unpacked: 0, limit: self.clone() })
    }
}

struct Counted<R>(R, Limit);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1.0.update(|total| total + count as u64))
    }
}

struct Limited<R> {
    decoder: R,
    method: &'static str,
    unpacked: u64,
    limit: Limit,
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let invalid = |cause: String| {
            io::Error::new(io::ErrorKind::InvalidData, format!("the {} data {cause}", self.method))
        };
        let count = self.decoder.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => invalid("is cut short".into()),
            io::ErrorKind::Unsupported => invalid(format!("cannot be unpacked here ({error})")),
            _ if error.raw_os_error().is_some() => error,
            io::ErrorKind::OutOfMemory => invalid("needs too much memory; unpack it first".into()),
            _ => invalid(format!("is damaged ({error})")),
        })?;
        self.unpacked += count as u64;
        if self.unpacked > HARMLESS_BYTES && self.unpacked / MAX_EXPANSION > self.limit.0.get() {
            return Err(invalid(format!(
                "expands past the limit of {MAX_EXPANSION} times its size; if you trust the file, \
                 unpack it first"
            )));
        }
        Ok(count)
    }
}

/// Gzip in any number of parts, with the zeros that tapes and block devices pad it with.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(part) = self.0.as_mut().filter(|_| !buffer.is_empty()) {
            let count = part.read(buffer)?;
            if count > 0 {
                return Ok(count);
            }
            let rest = part.get_mut();
            while rest.fill_buf()?.first() == Some(&0) {
                rest.consume(1);
            }
            let has_more = !rest.fill_buf()?.is_empty();
            self.0 = self.0.take().filter(|_| has_more).map(|p| GzDecoder::new(p.into_inner()));
        }
        Ok(0)
    }
}
