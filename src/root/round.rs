//! Correct rounding, to any format. No floating point decides anything here.

use crate::approx::Estimate;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::Range;
use crate::poly::is_root;
use crate::refine::{known_bits, refine};
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// Bits beyond a format's to refine to. Each halves the chance that the entry then holds a tie.
const GUARD: u64 = 9;

/// A set of positive numbers, and 0 as the default.
pub trait Format {
    type Number: Default + PartialEq;
    /// Neighbours differ by more than a relative 2^-bits.
    fn bits(&self) -> u64;
    /// |x|, which is not zero, to nearest with ties to even.
    fn round(&self, x: &Rational, meter: &Meter) -> Result<Self::Number>;
    /// Half way from x to the next number.
    fn tie_above(&self, x: &Self::Number, meter: &Meter) -> Result<Rational>;
}

/// The root's sign, and its rounded size.
pub fn round_root<F: Format>(
    format: &F,
    p: &[Integer],
    root: &Root,
    meter: &Meter,
) -> Result<(Ordering, F::Number)> {
    let sign = root.lo.cmp0().then(root.hi.cmp0());
    if sign.is_eq() {
        return Ok((sign, F::Number::default()));
    }
    root.charge(meter)?;
    // So narrow that its ends round to the same number or to neighbours.
    let mut root = root.clone();
    if known_bits(&root.lo, &root.hi) <= format.bits() as i64 {
        refine(p, &mut root, format.bits() + GUARD, meter)?;
    }
    let (lo, hi) = (
        format.round(&root.lo, meter)?,
        format.round(&root.hi, meter)?,
    );
    if lo == hi {
        return Ok((sign, lo));
    }
    let tie = format.tie_above(if sign.is_lt() { &hi } else { &lo }, meter)? * sign as i32;
    // The tie lies in the closed entry, so a root there is the entry's.
    if is_root(p, &tie, meter)? {
        return Ok((sign, format.round(&tie, meter)?));
    }
    let below = Range {
        hi: Some(tie),
        ..Range::default()
    };
    let sign_at = |x: &Rational| Ok(Estimate::of(p, x, 1, None, meter)?.value.cmp0());
    let is_below = below.clip(root, sign_at)?.is_some();
    Ok((sign, if is_below { lo } else { hi }))
}
