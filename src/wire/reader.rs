//! Taking fields out of a bit string.

use bitvec::field::BitField;
use num_bigint::BigUint;
use num_rational::{BigRational, Ratio};
use num_traits::{ToPrimitive, Zero};

use super::{BitString, Bits, Code, Payload};

/// Why bits do not decode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The bits end inside a field.
    #[error("the bits end in the middle of a field")]
    Cut,
    /// Bits are left after the last field.
    #[error("bits are left over after the last field")]
    Overlong,
    /// A number is too large for the type that it is read into.
    #[error("a number is too large for its field")]
    TooLarge,
    /// A fraction has the denominator 0.
    #[error("a fraction has the denominator 0")]
    ZeroDenominator,
}

/// Reads the fields of one message, in the order in which they were written.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    /// The next `held` bits, at the high end. Most messages fit here whole.
    window: u64,
    held: u32,
    tail: &'a Bits,
}

impl<'a> Reader<'a> {
    /// Decodes a whole message with `fields`. It is an error if they leave a bit unread.
    pub fn decode<T>(
        bits: &'a Bits,
        fields: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        Self::new(0, 0, bits).whole(fields)
    }

    /// A reader of `held` bits, fewer than 64, at the high end of `window`, and then of `tail`.
    #[inline(always)]
    pub(crate) fn new(window: u64, held: u32, tail: &'a Bits) -> Self {
        Self { window, held, tail }
    }

    #[inline(always)]
    pub(crate) fn whole<T>(
        mut self,
        fields: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        let value = fields(&mut self)?;
        match self.remaining() {
            0 => Ok(value),
            _ => Err(DecodeError::Overlong),
        }
    }

    /// Decodes the whole message as a typed one.
    #[inline(always)]
    pub(crate) fn payload<M: Payload>(self, codes: M::Codes) -> Result<M, DecodeError> {
        self.whole(
            #[inline(always)]
            |reader| M::decode(codes, reader),
        )
    }

    /// How many bits are unread.
    #[inline(always)]
    pub fn remaining(&self) -> usize {
        self.held as usize + self.tail.len()
    }

    /// Reads one bit.
    #[inline(always)]
    pub fn tag(&mut self) -> Result<bool, DecodeError> {
        match self.held {
            0 => Ok(self.beyond_window(|reader| reader.take(1))? == 1),
            _ => Ok(self.shift(1) == 1),
        }
    }

    /// Reads a natural number into any integer type that holds it.
    #[inline(always)]
    pub fn number<T: TryFrom<u128>>(&mut self, code: Code) -> Result<T, DecodeError> {
        match self.number_in_window(code) {
            Some(value) => T::try_from(value.into()).map_err(|_| DecodeError::TooLarge),
            None => self.beyond_window(move |reader| reader.wide(code)),
        }
    }

    /// Reads a fraction: its numerator, then its denominator.
    pub fn fraction(&mut self, code: Code) -> Result<BigRational, DecodeError> {
        let (numerator, denominator) = (self.big(code)?, self.big(code)?);
        if denominator.is_zero() {
            return Err(DecodeError::ZeroDenominator);
        }
        // num-bigint's own gcd goes bit by bit, even on one word.
        Ok(match (numerator.to_u64(), denominator.to_u64()) {
            (Some(above), Some(below)) => {
                let (above, below) = Ratio::new(above, below).into_raw();
                BigRational::new_raw(above.into(), below.into())
            }
            _ => BigRational::new(numerator.into(), denominator.into()),
        })
    }

    /// Reads so many bits as they are.
    pub fn bits(&mut self, count: usize) -> Result<BitString, DecodeError> {
        let mut bits = BitString::new();
        while bits.len() < count {
            let (start, width) = (bits.len(), (count - bits.len()).min(32));
            bits.resize(start + width, false);
            bits[start..].store_be(self.take(width as u32)?);
        }
        Ok(bits)
    }

    #[inline(always)]
    fn number_in_window(&mut self, code: Code) -> Option<u64> {
        let gamma = 2 * self.window.leading_zeros() + 1;
        match code {
            Code::Gamma => (gamma <= self.held).then(|| self.shift(gamma) - 1),
            Code::Delta if gamma <= self.held.min(11) => {
                let log = (self.window >> (64 - gamma)) as u32 - 1;
                let fits = gamma + log <= self.held;
                fits.then(|| self.shift(gamma + log) - (u64::from(log) << log) - 1)
            }
            Code::Fixed(0) => Some(0),
            Code::Fixed(width) if u32::from(width) <= self.held => Some(self.shift(width.into())),
            _ => None,
        }
    }

    /// Takes from 1 to `held` bits out of the window.
    #[inline(always)]
    fn shift(&mut self, width: u32) -> u64 {
        let value = self.window >> (64 - width);
        self.window <<= width;
        self.held -= width;
        value
    }

    /// Reads a field that the window does not hold. It works on a copy, so that on the common path
    /// the reader can live in registers.
    #[inline(always)]
    fn beyond_window<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        if self.tail.is_empty() {
            return Err(DecodeError::Cut);
        }
        let mut copy = self.clone();
        let value = read(&mut copy);
        *self = copy;
        value
    }

    fn refill(&mut self) {
        let width = self.tail.len().min(63 - self.held as usize);
        if width > 0 {
            let (next, tail) = self.tail.split_at(width);
            self.held += width as u32;
            self.window |= next.load_be::<u64>() << (64 - self.held);
            self.tail = tail;
        }
    }

    /// Takes from 1 to 32 bits.
    #[cold]
    fn take(&mut self, width: u32) -> Result<u64, DecodeError> {
        if self.held < width {
            self.refill();
        }
        match self.held >= width {
            true => Ok(self.shift(width)),
            false => Err(DecodeError::Cut),
        }
    }

    #[cold]
    #[inline(never)]
    fn wide<T: TryFrom<u128>>(&mut self, code: Code) -> Result<T, DecodeError> {
        self.refill();
        let value = match self.number_in_window(code) {
            Some(value) => Some(value.into()),
            None => self.big(code)?.to_u128(),
        };
        value.and_then(|value| value.try_into().ok()).ok_or(DecodeError::TooLarge)
    }

    pub(super) fn big(&mut self, code: Code) -> Result<BigUint, DecodeError> {
        self.refill();
        if let Some(value) = self.number_in_window(code) {
            return Ok(value.into());
        }
        let log = match code {
            Code::Fixed(width) => return self.big_in(width.into()),
            Code::Delta => self.big(Code::Gamma)?.to_usize().ok_or(DecodeError::Cut)?,
            Code::Gamma => {
                let mut zeros = 0;
                while !self.tag()? {
                    zeros += 1;
                }
                zeros
            }
        };
        let mut successor = self.big_in(log)?;
        successor.set_bit(log as u64, true);
        Ok(successor - 1u8)
    }

    fn big_in(&mut self, width: usize) -> Result<BigUint, DecodeError> {
        if width > self.remaining() {
            return Err(DecodeError::Cut);
        }
        let mut digits = vec![0; width.div_ceil(32)];
        for (index, digit) in digits.iter_mut().enumerate().rev() {
            *digit = self.take((width - 32 * index).min(32) as u32)? as u32;
        }
        Ok(BigUint::new(digits))
    }
}
