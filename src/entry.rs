//! One isolated root, as every layer from refinement upwards holds it.

use crate::control::Meter;
use crate::error::Result;
use crate::poly::{compare, limbs};
use rug::Rational;
use rug::ops::NegAssign;

/// An exact root (`lo == hi`), or an open interval that holds exactly one root, whose ends are not
/// roots. It lies within the range asked for, and does not straddle 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    pub lo: Rational,
    pub hi: Rational,
    pub multiplicity: usize,
}

impl Root {
    /// Replaces the root by its negative.
    pub fn negate(&mut self) {
        std::mem::swap(&mut self.lo, &mut self.hi);
        self.lo.neg_assign();
        self.hi.neg_assign();
    }

    /// Takes these ends, between which there is a root, if they lie within its own.
    pub fn shrink_to(&mut self, [lo, hi]: [Rational; 2]) -> bool {
        let inside = compare(&self.lo, &lo).is_le() && compare(&hi, &self.hi).is_le();
        if inside {
            (self.lo, self.hi) = (lo, hi);
        }
        inside
    }

    /// Accounts for copying it, and for comparing or subtracting its ends.
    #[inline]
    pub fn charge(&self, meter: &Meter) -> Result<()> {
        let size = |x: &Rational| limbs(x.numer()) + limbs(x.denom());
        let size = size(&self.lo) + size(&self.hi);
        meter.reserve(32 * size + size_of::<Root>())?;
        meter.tick(8 * size)
    }

    /// A simple root in the open interval.
    pub fn between(lo: Rational, hi: Rational) -> Self {
        Root {
            lo,
            hi,
            multiplicity: 1,
        }
    }

    /// A simple root at x.
    pub fn exact(x: Rational) -> Self {
        Root {
            lo: x.clone(),
            hi: x,
            multiplicity: 1,
        }
    }
}
