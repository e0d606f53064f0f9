//! What a vertex has.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Sub, SubAssign};

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::leftovers::{Leftover, Leftovers, Sum};
use super::share::{Quantity, Share, TICKS};
use super::unit::InUnits;
use crate::algorithms::Epsilon;

/// More than any list of leftovers holds, so that a comparison rarely has to fetch the list.
const MOST_LEFTOVERS: i128 = u32::MAX as i128;

/// An exact rational number of units.
///
/// A vertex never pays more than it has, so `ticks` stays within the 125 bits of one [`Share`]
/// as long as `wide` is empty. Once it is not, every change goes there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Amount {
    ticks: i128,
    leftovers: Leftovers,
    wide: Option<Box<Wide>>,
}

/// More ticks and more leftovers, too wide for machine words.
#[derive(Clone, Debug, Default, PartialEq)]
struct Wide {
    ticks: BigInt,
    leftovers: Vec<BigRational>,
}

impl Amount {
    /// A whole wire weight.
    pub(crate) fn of(weight: u128, epsilon: Epsilon) -> Self {
        let (units, whole) = epsilon.units_in_weight();
        (Share::of(weight).times(units) / whole).into()
    }

    /// Whether two amounts are the same number. Equal payments in equal order take no arithmetic.
    pub(crate) fn equals(&self, other: &Self) -> bool {
        (self.ticks, &self.leftovers, &self.wide) == (other.ticks, &other.leftovers, &other.wide)
            || {
                let (ours, theirs) = (self.exact_ticks(), other.exact_ticks());
                ours.numerator * theirs.denominator == theirs.numerator * ours.denominator
            }
    }

    /// Pays a share if machine words show that this amount holds it, and tells whether it did.
    #[inline(always)]
    pub(crate) fn pay_quickly(&mut self, share: Share) -> bool {
        let rest = self.ticks_less(&share).filter(|&rest| rest > MOST_LEFTOVERS);
        rest.map(|rest| self.ticks = rest).is_some()
    }

    /// How many whole times `vault`, a positive whole number of units, goes into this amount.
    #[inline]
    pub(crate) fn floor_div(&self, vault: Share) -> u64 {
        if *self < vault {
            return 0;
        }
        let estimate = match (&self.wide, vault.ticks()) {
            (None, Some((ticks, _))) => (self.ticks / ticks) as u64,
            _ => (self.all_ticks() / wide_ticks(&vault).0).to_u64().unwrap_or(u64::MAX),
        };
        // The leftovers are worth less than a vault, so they cost at most one.
        estimate - u64::from(*self < vault.times(estimate))
    }

    /// The sum of many amounts, in units. Leftovers are added up by denominator first.
    pub(crate) fn total<'a>(amounts: impl Iterator<Item = &'a Self>) -> BigRational {
        let (mut ticks, mut wide) = (BigInt::ZERO, Vec::new());
        let mut by_denominator = HashMap::<u32, u64>::default();
        let mut batch = 0_i128;
        for amount in amounts {
            batch = batch.checked_add(amount.ticks).unwrap_or_else(|| {
                ticks += batch;
                amount.ticks
            });
            for Leftover { numerator, denominator } in amount.leftovers.iter() {
                *by_denominator.entry(denominator).or_default() += u64::from(numerator);
            }
            if let Some(more) = &amount.wide {
                ticks += &more.ticks;
                wide.extend(&more.leftovers);
            }
        }
        let mut sum = Sum::new(ticks + batch);
        by_denominator.into_iter().for_each(|(below, above)| sum.subtract_small(above, below));
        wide.into_iter().for_each(|leftover| sum.subtract(leftover));
        BigRational::new_raw(sum.numerator, sum.denominator * TICKS)
    }

    /// The ticks that paying would leave, in the usual case.
    #[inline(always)]
    fn ticks_less(&self, quantity: &impl Quantity) -> Option<i128> {
        Some(self.ticks - quantity.whole_ticks().filter(|_| self.wide.is_none())?)
    }

    fn all_ticks(&self) -> BigInt {
        self.wide.as_ref().map_or(self.ticks.into(), |wide| &wide.ticks + self.ticks)
    }

    fn wide_leftovers(&self) -> &[BigRational] {
        self.wide.as_ref().map_or(&[], |wide| &wide.leftovers)
    }

    fn exact_ticks(&self) -> Sum {
        let mut sum = Sum::new(self.all_ticks());
        for Leftover { numerator, denominator } in self.leftovers.iter() {
            sum.subtract_small(numerator.into(), denominator);
        }
        self.wide_leftovers().iter().for_each(|leftover| sum.subtract(leftover));
        sum
    }

    #[inline(never)]
    fn compare(&self, other: &impl Quantity) -> Ordering {
        if let (None, Some((ticks, leftover))) = (&self.wide, other.ticks()) {
            let doubt = || self.leftovers.len() as i128 + i128::from(leftover.numerator != 0);
            match self.ticks - ticks {
                ..0 => return Ordering::Less,
                gap if gap > MOST_LEFTOVERS || gap > doubt() => return Ordering::Greater,
                _ if doubt() == 0 => return Ordering::Equal,
                _ => {}
            }
        }
        self.compare_slowly(other)
    }

    #[inline(never)]
    fn pay(&mut self, quantity: impl Quantity) {
        let (None, Some((ticks, leftover))) = (&self.wide, quantity.ticks()) else {
            return self.pay_slowly(&quantity.units());
        };
        self.ticks -= ticks;
        if leftover.numerator != 0 {
            self.ticks -= self.leftovers.push(leftover);
        }
    }

    #[inline(never)]
    fn gain(&mut self, other: Self) {
        if self.wide.is_some() || other.wide.is_some() {
            return self.pay_slowly(&-Self::total([&other].into_iter()));
        }
        self.ticks += other.ticks;
        other.leftovers.iter().for_each(|leftover| self.ticks -= self.leftovers.push(leftover));
    }

    #[cold]
    fn compare_slowly(&self, other: &impl Quantity) -> Ordering {
        let (ticks, leftover) = wide_ticks(other);
        let gap = self.all_ticks() - &ticks;
        if gap.is_negative() {
            return Ordering::Less;
        }
        if gap > BigInt::from(self.leftovers.len() + self.wide_leftovers().len() + 1) {
            return Ordering::Greater;
        }
        let Sum { numerator, denominator } = self.exact_ticks();
        ((numerator - ticks * &denominator) * leftover.denom())
            .cmp(&(leftover.numer() * denominator))
    }

    /// Pays any number of units, a negative one too.
    #[cold]
    fn pay_slowly(&mut self, units: &BigRational) {
        let (ticks, leftover) = wide_ticks(units);
        let wide = self.wide.get_or_insert_default();
        wide.ticks -= ticks;
        match (leftover.numer().to_u32(), leftover.denom().to_u32()) {
            _ if leftover.is_zero() => {}
            (Some(numerator), Some(denominator)) => {
                self.ticks -= self.leftovers.push(Leftover { numerator, denominator });
            }
            _ => wide.leftovers.push(leftover),
        }
    }
}

impl InUnits for Amount {
    fn in_units(&self) -> Sum {
        let Sum { numerator, denominator } = self.exact_ticks();
        Sum { numerator, denominator: denominator * TICKS }
    }
}

/// Like [`Quantity::ticks`], for any size.
fn wide_ticks(quantity: &impl Quantity) -> (BigInt, BigRational) {
    let (numerator, denominator) = quantity.units().into_raw();
    let (ticks, rest) = (numerator * TICKS).div_mod_floor(&denominator);
    (ticks, BigRational::new_raw(rest, denominator))
}

impl From<Share> for Amount {
    fn from(share: Share) -> Self {
        let mut amount = Self::default();
        match share.ticks() {
            Some((ticks, Leftover { numerator: 0, .. })) => amount.ticks = ticks,
            Some((ticks, leftover)) => {
                let numerator = leftover.denominator - leftover.numerator;
                amount.ticks =
                    ticks + 1 - amount.leftovers.push(Leftover { numerator, ..leftover });
            }
            None => amount.pay_slowly(&-share.units()),
        }
        amount
    }
}

impl<Q: Quantity> PartialEq<Q> for Amount {
    fn eq(&self, other: &Q) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<Q: Quantity> PartialOrd<Q> for Amount {
    #[inline(always)]
    fn partial_cmp(&self, other: &Q) -> Option<Ordering> {
        Some(match self.ticks_less(other) {
            Some(gap) if gap > MOST_LEFTOVERS => Ordering::Greater,
            _ => self.compare(other),
        })
    }
}

impl<Q: Quantity> SubAssign<Q> for Amount {
    #[inline(always)]
    fn sub_assign(&mut self, quantity: Q) {
        match self.ticks_less(&quantity) {
            Some(rest) => self.ticks = rest,
            None => self.pay(quantity),
        }
    }
}

impl AddAssign<Share> for Amount {
    #[inline(always)]
    fn add_assign(&mut self, share: Share) {
        match share.whole_ticks().filter(|_| self.wide.is_none()) {
            Some(ticks) => self.ticks += ticks,
            None => self.gain(share.into()),
        }
    }
}

impl AddAssign for Amount {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        if other.ticks != 0 || other.leftovers.len() > 0 || other.wide.is_some() {
            self.gain(other);
        }
    }
}

impl Add<Share> for Amount {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, share: Share) -> Self {
        self += share;
        self
    }
}

impl Sub<Share> for Amount {
    type Output = Self;

    #[inline(always)]
    fn sub(mut self, share: Share) -> Self {
        self -= share;
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::random::Random;

    fn reduced(quantity: &impl Quantity) -> BigRational {
        quantity.units().reduced()
    }

    /// Pays random shares from an amount and from a plain rational, and compares at every step.
    #[test]
    fn an_amount_is_the_rational_that_it_stands_for() {
        let total = |amounts: &[&Amount]| Amount::total(amounts.iter().copied()).reduced();
        let hair = BigRational::new(1.into(), BigInt::from(1) << 200);
        for seed in 0..40 {
            let mut random = Random::new(seed, 0);
            let weight = u128::MAX >> [120, 90, 70, 0][seed as usize % 4];
            let start = Share::of(weight).times(61) / 47;
            let (mut amount, mut plain) = (Amount::from(start), reduced(&start));
            for _ in 0..100 {
                let share = Share::of(weight >> (7 + random.below(3)));
                let share = (share / (40 + random.below(20) as u32)).times(1 + random.below(9));
                amount -= share;
                plain -= reduced(&share);
                assert_eq!(total(&[&amount]), plain);
                assert!(amount == plain && amount < &plain + &hair && amount > &plain - &hair);
                let vault = Share::of(weight / 50);
                let whole = (&plain / reduced(&vault)).to_integer();
                assert_eq!(BigInt::from(amount.floor_div(vault)), whole);
            }
            let mut twice = amount.clone();
            twice += amount.clone();
            assert_eq!(total(&[&twice]), total(&[&amount, &amount]));
            let mut other = amount.clone() - Share::of(1) / 53 + Share::of(1) / 53;
            assert!(other.equals(&amount));
            other -= hair.clone();
            assert!(!other.equals(&amount));
            assert_eq!(total(&[&other, &other]), (plain - &hair) * BigInt::from(2));
        }
    }

    #[test]
    fn a_whole_multiple_that_is_missed_by_less_than_a_tick_is_missed() {
        let mut amount = Amount::from(Share::of(6));
        (0..47).for_each(|_| amount -= Share::of(1) / 47);
        assert_eq!(amount.floor_div(Share::of(1)), 5);
        amount -= BigRational::new(1.into(), BigInt::from(1) << 100);
        assert_eq!(amount.floor_div(Share::of(1)), 4);
    }
}
