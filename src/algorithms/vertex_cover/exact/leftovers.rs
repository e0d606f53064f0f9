//! Sums of fractions that are put off until their exact value is needed.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use thin_vec::ThinVec;

/// A list below this length is searched at each addition. A longer one is merged when it is full.
const SHORT_LIST: usize = 32;

/// A fraction from 0 up to, but not including, 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leftover {
    pub(super) numerator: u32,
    pub(super) denominator: u32,
}

/// Fractions strictly between 0 and 1, so their sum is below their count. Most lists are empty,
/// and then take one word.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Leftovers(ThinVec<Leftover>);

impl Leftover {
    /// Adds a fraction of the same denominator, and returns the whole 1 that this may make.
    fn absorb(&mut self, other: Self) -> i128 {
        let sum = u64::from(self.numerator) + u64::from(other.numerator);
        let whole = sum >= self.denominator.into();
        self.numerator = (sum - if whole { self.denominator.into() } else { 0 }) as u32;
        whole.into()
    }
}

impl Leftovers {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Leftover> + '_ {
        self.0.iter().copied()
    }

    /// Adds a fraction above 0, and returns the wholes that leave the list by merging.
    pub(super) fn push(&mut self, leftover: Leftover) -> i128 {
        if self.0.len() < SHORT_LIST
            && let Some(at) = self.0.iter().position(|it| it.denominator == leftover.denominator)
        {
            let whole = self.0[at].absorb(leftover);
            if self.0[at].numerator == 0 {
                self.0.swap_remove(at);
            }
            return whole;
        }
        let wholes = if self.0.len() == self.0.capacity() { self.make_room() } else { 0 };
        self.0.push(leftover);
        wholes
    }

    /// Merges equal denominators. Room for half as many again keeps the merging linear.
    fn make_room(&mut self) -> i128 {
        let mut wholes = 0;
        if self.0.len() >= SHORT_LIST {
            self.0.sort_unstable_by_key(|leftover| leftover.denominator);
            self.0.dedup_by(|next, kept| {
                let same = next.denominator == kept.denominator;
                wholes += if same { kept.absorb(*next) } else { 0 };
                same
            });
            self.0.retain(|leftover| leftover.numerator > 0);
        }
        self.0.reserve_exact(self.0.len() / 2 + 1);
        wholes
    }
}

/// A fraction that is kept over the least common multiple of its terms and never reduced, since
/// reducing is what makes `BigRational` slow.
#[derive(Clone, Debug)]
pub(crate) struct Sum {
    pub(super) numerator: BigInt,
    pub(super) denominator: BigInt,
}

impl Sum {
    pub(super) fn new(whole: BigInt) -> Self {
        Self { numerator: whole, denominator: BigInt::one() }
    }

    pub(super) fn subtract_small(&mut self, numerator: u64, denominator: u32) {
        let rest = u32::try_from(&self.denominator % denominator).unwrap_or(0);
        let common = rest.gcd(&denominator);
        let term = &self.denominator / common * numerator;
        self.numerator *= denominator / common;
        self.denominator *= denominator / common;
        self.numerator -= term;
    }

    pub(super) fn subtract(&mut self, value: &BigRational) {
        let common = gcd(&self.denominator, value.denom());
        let factor = value.denom() / &common;
        self.numerator *= &factor;
        self.numerator -= &self.denominator / &common * value.numer();
        self.denominator *= factor;
    }

    /// The sum times a fraction, in lowest terms.
    pub(super) fn times(self, numerator: &BigInt, denominator: &BigInt) -> BigRational {
        let (above, below) = (self.numerator * numerator, self.denominator * denominator);
        let common = gcd(&above, &below);
        BigRational::new_raw(above / &common, below / common)
    }
}

/// Euclid's steps while they gain much, then native words: num-bigint's own goes bit by bit.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.magnitude().clone(), b.magnitude().clone());
    while !b.is_zero() {
        if let (Ok(a), Ok(b)) = (u128::try_from(&a), u128::try_from(&b)) {
            return a.gcd(&b).into();
        }
        if a.bits().abs_diff(b.bits()) < 16 && b.bits() > 256 {
            return a.gcd(&b).into();
        }
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    a.into()
}
