//! Where a number lies, and what defines it there.

use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{Packed, limbs, product_work};
use crate::refine::refine;
use rug::{Integer, Rational};
use std::any::Any;
use std::sync::Arc;

/// What a number takes beside its limbs.
const NUMBER_BYTES: usize = 512;

/// A polynomial that is known through enclosures, and whose roots have been isolated.
pub trait Enclosing: Any + Send + Sync {
    /// The most bits to ask for, beyond those of an answer.
    fn limit(&self) -> u64;

    /// Cuts `entry`, which holds root `index`, down to what coefficients of `bits` bits allow.
    fn narrow(&self, index: usize, entry: &mut Root, bits: u64, meter: &Meter) -> Result<()>;

    /// Root `index`, which `entry` holds, as that of an integer polynomial, if its host knows one.
    fn exact(&self, index: usize, entry: &Root, meter: &Meter) -> Result<Option<Known>>;

    /// Whether it has a root in common with q between the ends, if its host can tell. They lie
    /// within one entry, and each is an end of that or no root of q.
    fn shares_root(
        &self,
        q: &[Integer],
        ends: [&Rational; 2],
        meter: &Meter,
    ) -> Result<Option<bool>>;

    /// The same for another such polynomial.
    fn shares_root_with(
        &self,
        other: &dyn Enclosing,
        ends: [&Rational; 2],
        meter: &Meter,
    ) -> Result<Option<bool>>;
}

#[derive(Clone)]
pub enum Definition {
    /// The entry is exact.
    Point,
    /// The entry holds one root of this, a simple one, and its ends are not roots.
    Integers(Arc<Packed>),
    /// The root with this index. Its entry may straddle 0.
    Enclosed(Arc<dyn Enclosing>, usize),
}

pub struct Known {
    pub definition: Definition,
    pub entry: Root,
    /// The precision that the entry has been narrowed at.
    pub bits: u64,
}

impl Known {
    pub fn new(definition: Definition, entry: Root, bits: u64) -> Known {
        let exact = entry.lo == entry.hi;
        Known {
            definition: if exact { Definition::Point } else { definition },
            entry,
            bits,
        }
    }

    pub fn copy(&self, meter: &Meter) -> Result<Known> {
        Ok(Known::new(
            self.definition.clone(),
            copy(&self.entry, meter)?,
            self.bits,
        ))
    }

    pub fn point(&self) -> Option<&Rational> {
        matches!(self.definition, Definition::Point).then_some(&self.entry.lo)
    }

    pub fn poly(&self) -> Option<&Arc<Packed>> {
        match &self.definition {
            Definition::Integers(poly) => Some(poly),
            _ => None,
        }
    }

    /// Whether it is a root of q, if it is enclosed and its host can tell.
    pub fn is_root_by_host(&self, q: &[Integer], meter: &Meter) -> Result<Option<bool>> {
        match &self.definition {
            Definition::Enclosed(p, _) => p.shares_root(q, [&self.entry.lo, &self.entry.hi], meter),
            _ => Ok(None),
        }
    }

    /// Of relative width 2^-bits at most; or, if enclosed, what coefficients of that many bits
    /// give.
    pub fn narrowed(&self, bits: u64, meter: &Meter) -> Result<Known> {
        let mut entry = copy(&self.entry, meter)?;
        match &self.definition {
            Definition::Point => {}
            Definition::Integers(poly) => refine(poly, &mut entry, bits, meter)?,
            Definition::Enclosed(poly, index) => poly.narrow(*index, &mut entry, bits, meter)?,
        }
        Ok(Known::new(self.definition.clone(), entry, bits))
    }
}

/// Accounts for copying or comparing two rationals.
#[inline]
pub fn charge(x: &Rational, y: &Rational, meter: &Meter) -> Result<()> {
    let [x, y] = [x, y].map(|x| limbs(x.numer()) + limbs(x.denom()));
    meter.reserve(32 * (x + y) + NUMBER_BYTES)?;
    meter.tick(product_work(x, y))
}

pub fn copy(entry: &Root, meter: &Meter) -> Result<Root> {
    charge(&entry.lo, &entry.hi, meter)?;
    Ok(entry.clone())
}

/// The polynomial of degree 1 that has this root.
pub fn line(root: &Rational) -> [Integer; 2] {
    [-root.numer().clone(), root.denom().clone()]
}
