//! Seeded draws that are the same on every platform and in every release.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Streams far from those of ports and vertices, which may be given the same seed.
pub(super) mod stream {
    pub(in crate::graph) const EDGES: u64 = u64::MAX;
    pub(in crate::graph) const WEIGHTS: u64 = u64::MAX - 1;
    pub(in crate::graph) const IDS: u64 = u64::MAX - 2;
    pub(in crate::graph) const EDGE_WEIGHTS: u64 = u64::MAX - 3;
}

/// A seeded random source whose draws never change between platforms or releases.
#[derive(Clone, Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The key is the seed's eight bytes, least first, then zeros.
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut chacha = ChaCha8Rng::from_seed(key);
        chacha.set_stream(stream);
        Self(chacha)
    }

    /// Fisher and Yates's shuffle, from the last item down.
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
    }

    /// The next 64 random bits.
    pub fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform number below `bound`, or 0 if `bound` is 0.
    pub fn below(&mut self, bound: u64) -> u64 {
        if bound <= 1 {
            return 0;
        }
        // Rejection by mask, since the range routines of `rand` may change between versions.
        let mask = u64::MAX >> (bound - 1).leading_zeros();
        loop {
            let draw = self.next_u64() & mask;
            if draw < bound {
                return draw;
            }
        }
    }
}
