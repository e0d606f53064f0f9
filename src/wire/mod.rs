//! Bit strings, the codes that put numbers into them, and the budget that caps them.
//!
//! ```
//! use congest::wire::{Code, Reader, Writer, text};
//!
//! let mut writer = Writer::new();
//! writer.tag(false);
//! writer.number("t", Code::Gamma, 5);
//! let bits = writer.into_bits()?;
//! assert_eq!(text(&bits), "000110");
//!
//! let reply = Reader::decode(&bits, |r| Ok((r.tag()?, r.number::<u32>(Code::Gamma)?)))?;
//! assert_eq!(reply, (false, 5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod budget;
mod code;
mod field;
mod payload;
mod reader;
mod word;
mod writer;

use bitvec::field::BitField;
use bitvec::prelude::{BitSlice, BitVec, Msb0};

pub use budget::Budget;
pub(crate) use budget::log_n;
pub use code::{Code, Codec};
pub use field::Field;
pub(crate) use field::{FieldSpec, Form};
pub use payload::Payload;
pub use reader::{DecodeError, Reader};
pub(crate) use word::{Chunk, Word};
pub use writer::{EncodeError, Writer};

/// A borrowed bit string, first bit first.
pub type Bits = BitSlice<Word, Msb0>;

/// An owned bit string.
pub type BitString = BitVec<Word, Msb0>;

/// No message is longer, whatever the budget.
pub(crate) const MAX_MESSAGE_BITS: usize = 1 << 24;

/// Text that does not name a valid setting, such as a budget or a codec.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParseError(pub(crate) String);

/// The bits as a string of `0` and `1`.
pub fn text(bits: &Bits) -> String {
    let mut text = String::with_capacity(bits.len());
    for chunk in bits.chunks(64) {
        let word: u64 = chunk.load_be();
        text.extend(
            (0..chunk.len()).rev().map(|place| if word >> place & 1 == 1 { '1' } else { '0' }),
        );
    }
    text
}

/// The bits that a string of `0` and `1` spells, or `None` if it holds anything else.
pub fn parse(text: &str) -> Option<BitString> {
    let mut writer = Writer::new();
    writer.digits(text.as_bytes()).then(|| writer.into_bits().ok())?
}
