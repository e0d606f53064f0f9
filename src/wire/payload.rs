//! Messages as types.

use super::{DecodeError, Reader, Writer};

/// A message as a type, with its encoding. [`Outbox::put`](crate::Outbox::put) sends one, and
/// [`Received::read`](crate::Received::read) decodes one: only the bits travel.
///
/// ```
/// use congest::wire::{Code, DecodeError, Payload, Reader, Writer};
///
/// enum Reply {
///     Accept,
///     Short { t: u64 },
/// }
///
/// impl Payload for Reply {
///     type Codes = Code;
///
///     fn kind(&self) -> &str {
///         if matches!(self, Self::Accept) { "accept" } else { "short" }
///     }
///
///     fn encode(&self, code: Code, bits: &mut Writer) {
///         bits.tag(matches!(self, Self::Accept));
///         if let Self::Short { t } = *self {
///             bits.number("t", code, t);
///         }
///     }
///
///     fn decode(code: Code, bits: &mut Reader) -> Result<Self, DecodeError> {
///         Ok(if bits.tag()? { Self::Accept } else { Self::Short { t: bits.number(code)? } })
///     }
/// }
///
/// let mut writer = Writer::new();
/// Reply::Short { t: 5 }.encode(Code::Gamma, &mut writer);
/// assert_eq!(congest::wire::text(&writer.into_bits()?), "000110");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Payload: Sized {
    /// What both ends know about the encoding: a [`Code`](super::Code), several, or `()`.
    type Codes: Copy;

    /// Its label in transcripts and reports. The receiver never sees it.
    fn kind(&self) -> &str;

    /// Writes its bits.
    fn encode(&self, codes: Self::Codes, bits: &mut Writer);

    /// Reads what [`encode`](Self::encode) wrote.
    fn decode(codes: Self::Codes, bits: &mut Reader) -> Result<Self, DecodeError>;
}
