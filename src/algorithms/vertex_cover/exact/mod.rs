//! Exact amounts of weight that cost about as much as integers.
//!
//! The unit is ε′/2, in which section 4's vault is the integer w₀ and a request is w₀/d. An
//! [`Amount`] is a whole number of ticks, less a list of leftover fractions of a tick. Its value is
//! therefore known to within as many ticks as it has leftovers, which settles nearly every
//! comparison. The rest are settled by summing the leftovers. Nothing is ever rounded.

mod amount;
mod leftovers;
mod share;
mod unit;

pub(super) use amount::Amount;
pub(super) use share::{EPSILON_PRIME, Quantity, Share};
pub(super) use unit::{InUnits, Unit};
