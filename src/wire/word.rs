//! Where bits are stored. bitvec has no `u64` storage on 32-bit targets such as WebAssembly.

#[cfg(target_pointer_width = "64")]
pub(crate) type Word = u64;
#[cfg(not(target_pointer_width = "64"))]
pub(crate) type Word = u32;

const WORDS: usize = 64 / Word::BITS as usize;

/// 64 bits as words, the first bit highest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chunk(pub(crate) [Word; WORDS]);

impl Chunk {
    #[inline(always)]
    pub(crate) fn new(bits: u64) -> Self {
        Self(std::array::from_fn(|index| (bits >> (32 * (WORDS - 1 - index))) as Word))
    }

    /// The start of these words, padded with zeros.
    #[inline(always)]
    pub(crate) fn first(words: &[Word]) -> Self {
        Self(std::array::from_fn(|index| words.get(index).copied().unwrap_or(0)))
    }

    #[inline(always)]
    pub(crate) fn get(self) -> u64 {
        self.0.iter().fold(0, |bits, &word| bits << 32 | u128::from(word)) as u64
    }
}
