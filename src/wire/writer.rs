//! Putting fields into a bit string.

use bitvec::field::BitField;
use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::Signed;

use super::{BitString, Bits, Chunk, Code, FieldSpec, Form, MAX_MESSAGE_BITS, Word};

/// Below this, a number's Elias codes fit one word.
const SMALL: u128 = (1 << 31) - 1;

/// Why a message cannot be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EncodeError {
    /// A number is below zero.
    #[error("the field `{0}` is negative, and only natural numbers have a code")]
    Negative(&'static str),
    /// A number is too large for its fixed width.
    #[error("the field `{0}` does not fit its {1} bits")]
    DoesNotFit(&'static str, u8),
    /// The message is longer than 2²⁴ bits.
    #[error("it is longer than the limit of 2²⁴ bits for one message, which no budget lifts")]
    TooLong,
}

/// Builds one message, field by field.
///
/// A field's name only labels the bits in transcripts and reports. The receiver never sees it.
/// Writing never fails on the spot: the first error is kept, and reported for the whole message.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    full_words: Vec<u64>,
    /// The last `length % 64` bits, at the low end.
    word: u64,
    /// Beyond the limit after an error, so that the one test of the length notices that too.
    length: usize,
    error: Option<EncodeError>,
    pub(crate) records_fields: bool,
    pub(crate) fields: Vec<FieldSpec>,
}

impl Writer {
    /// An empty message.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends one bit that tells the receiver which kind of message this is.
    #[inline(always)]
    pub fn tag(&mut self, bit: bool) {
        self.record("tag", Form::Tag);
        self.push(bit.into(), 1);
    }

    /// Appends a natural number.
    #[inline(always)]
    pub fn number(&mut self, name: &'static str, code: Code, value: impl TryInto<u128>) {
        self.record(name, Form::Number(code));
        match value.try_into() {
            Ok(small @ ..SMALL) => self.small(name, code, small as u64),
            Ok(wide) => self.big(name, code, &wide.into()),
            Err(_) => self.fail(EncodeError::Negative(name)),
        }
    }

    /// Appends a non-negative fraction of any size: its numerator, then its denominator.
    pub fn fraction(&mut self, name: &'static str, code: Code, value: &BigRational) {
        self.record(name, Form::Fraction(code));
        for part in [value.numer(), value.denom()] {
            match part.try_into() {
                Ok(small @ ..SMALL) => self.small(name, code, small as u64),
                _ if part.is_negative() => self.fail(EncodeError::Negative(name)),
                _ => self.big(name, code, part.magnitude()),
            }
        }
    }

    /// Appends bits as they are.
    pub fn bits(&mut self, name: &'static str, bits: &Bits) {
        self.record(name, Form::Raw(bits.len()));
        for chunk in bits.chunks(64) {
            self.push(chunk.load_be(), chunk.len());
        }
    }

    /// The finished message.
    pub fn into_bits(self) -> Result<BitString, EncodeError> {
        let length = self.checked_length()?;
        let mut bits = BitString::from_vec(self.words().collect());
        bits.truncate(length);
        Ok(bits)
    }

    /// Appends bits spelt with `0` and `1`, and tells whether that was all there was.
    pub(crate) fn digits(&mut self, digits: &[u8]) -> bool {
        for chunk in digits.chunks(64) {
            let word = chunk.iter().fold(0, |word, d| word << 1 | u64::from(d & 1));
            self.push(word, chunk.len());
        }
        digits.iter().all(|digit| matches!(digit, b'0' | b'1'))
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.full_words.clear();
        self.fields.clear();
        (self.word, self.length) = (0, 0);
    }

    /// The length, and for a message of under 64 bits the bits themselves, at the low end.
    #[inline(always)]
    pub(crate) fn short(&self) -> (usize, u64) {
        (self.length, self.word)
    }

    pub(crate) fn checked_length(&self) -> Result<usize, EncodeError> {
        match self.error {
            Some(error) if self.length > MAX_MESSAGE_BITS => Err(error),
            _ => Ok(self.length),
        }
    }

    /// The message in words, first bit highest, padded with zeros.
    pub(crate) fn words(&self) -> impl Iterator<Item = Word> + '_ {
        let last = self.word.checked_shl(64 - self.length as u32 % 64);
        self.full_words.iter().copied().chain(last).flat_map(|bits| Chunk::new(bits).0)
    }

    #[inline(always)]
    fn record(&mut self, name: &'static str, form: Form) {
        if self.records_fields {
            self.fields.push(FieldSpec { name, form });
        }
    }

    #[inline(always)]
    fn small(&mut self, name: &'static str, code: Code, value: u64) {
        let log = (value + 1).ilog2() as usize;
        match code {
            Code::Gamma => self.push(value + 1, 2 * log + 1),
            Code::Delta => {
                let prefix = 2 * (log + 1).ilog2() as usize + 1;
                self.push(((log as u64) << log) + value + 1, prefix + log);
            }
            Code::Fixed(width @ ..64) if value >> width == 0 => self.push(value, width.into()),
            Code::Fixed(_) => self.big(name, code, &value.into()),
        }
    }

    #[cold]
    fn big(&mut self, name: &'static str, code: Code, value: &BigUint) {
        let successor = value + 1u8;
        let log = successor.bits() - 1;
        match code {
            Code::Gamma => self.low_bits(&successor, 2 * log + 1),
            Code::Delta => {
                self.big(name, Code::Gamma, &log.into());
                self.low_bits(&successor, log);
            }
            Code::Fixed(width) if value.bits() <= width.into() => {
                self.low_bits(value, width.into());
            }
            Code::Fixed(width) => self.fail(EncodeError::DoesNotFit(name, width)),
        }
    }

    fn low_bits(&mut self, value: &BigUint, count: u64) {
        let digits = value.to_u64_digits();
        for index in (0..count.div_ceil(64)).rev() {
            let width = (count - 64 * index).min(64);
            let digit = digits.get(index as usize).copied().unwrap_or(0);
            self.push(digit & u64::MAX >> (64 - width), width as usize);
        }
    }

    /// Appends a value that fits `width` bits, at most 64.
    #[inline(always)]
    fn push(&mut self, value: u64, width: usize) {
        if self.length + width < 64 {
            self.word = self.word << width | value;
            self.length += width;
        } else {
            self.push_past_first_word(value, width);
        }
    }

    #[inline(never)]
    fn push_past_first_word(&mut self, value: u64, width: usize) {
        if self.length + width > MAX_MESSAGE_BITS {
            return self.fail(EncodeError::TooLong);
        }
        let held = self.length % 64 + width;
        let joined = u128::from(self.word) << width | u128::from(value);
        if held >= 64 {
            self.full_words.push((joined >> (held - 64)) as u64);
        }
        self.word = joined as u64 & !(u64::MAX << (held % 64));
        self.length += width;
    }

    #[cold]
    fn fail(&mut self, error: EncodeError) {
        if self.length <= MAX_MESSAGE_BITS {
            self.error = Some(error);
            self.length = MAX_MESSAGE_BITS + 1;
        }
    }
}
