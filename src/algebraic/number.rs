//! A real number: a rational, a root of an integer polynomial, or a root of an enclosed one.

use super::cache::Cache;
use super::enclosed::Enclosed;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::poly::{Packed, limbs, product_work};
use crate::refine::refine;
use crate::root::{make_exact, to_f64};
use rug::Rational;
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// The first precision tried where doubles do not decide. Less would repeat what they showed.
const FIRST_BITS: u64 = 128;

/// Its value never changes. It keeps what questions about it have found out, which affects only the
/// time that later ones take.
pub struct Number {
    pub(super) given: Known,
    learned: Cache<Known>,
    /// The bits of the nearest double, or of NaN until that is asked for.
    nearest: AtomicU64,
    rational: OnceLock<Option<Box<Rational>>>,
}

#[derive(Clone)]
pub(super) enum Definition {
    /// The entry is exact.
    Point,
    /// The entry holds one root of this, a simple one, and its ends are not roots.
    Integers(Arc<Packed>),
    /// The root with this index. Its entry may straddle 0.
    Enclosed(Arc<Enclosed>, usize),
}

/// Where a number lies, and why.
pub(super) struct Known {
    pub definition: Definition,
    pub entry: Root,
    /// The precision that the entry has been narrowed at.
    bits: u64,
}

impl Known {
    fn new(definition: Definition, entry: Root, bits: u64) -> Known {
        let exact = entry.lo == entry.hi;
        Known {
            definition: if exact { Definition::Point } else { definition },
            entry,
            bits,
        }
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

    /// Of relative width 2^-bits at most; or, if enclosed, what coefficients of that many bits give.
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

pub(super) enum View<'a> {
    Given(&'a Known),
    Learned(Arc<Known>),
}

impl Deref for View<'_> {
    type Target = Known;

    fn deref(&self) -> &Known {
        match self {
            View::Given(known) => known,
            View::Learned(known) => known,
        }
    }
}

impl Number {
    pub(super) fn new(definition: Definition, entry: Root) -> Number {
        Number {
            given: Known::new(definition, entry, 0),
            learned: Cache::new(),
            nearest: AtomicU64::new(f64::NAN.to_bits()),
            rational: OnceLock::new(),
        }
    }

    pub fn from_rational(x: Rational) -> Number {
        Number::new(Definition::Point, Root::exact(x))
    }

    /// The root in an entry of an isolation.
    pub fn from_entry(poly: &Arc<Packed>, entry: &Root, meter: &Meter) -> Result<Number> {
        let definition = Definition::Integers(Arc::clone(poly));
        Ok(Number::new(definition, copy(entry, meter)?))
    }

    /// The entry that it was made with.
    pub fn entry(&self) -> &Root {
        &self.given.entry
    }

    /// The value, if the entry is exact.
    pub fn point(&self) -> Option<&Rational> {
        self.given.point()
    }

    pub fn is_enclosed(&self) -> bool {
        self.enclosed().is_some()
    }

    pub(super) fn enclosed(&self) -> Option<(&Arc<Enclosed>, usize)> {
        match &self.given.definition {
            Definition::Enclosed(poly, index) => Some((poly, *index)),
            _ => None,
        }
    }

    /// The best that is known, narrowed at `bits` or more.
    pub(super) fn narrowed(&self, bits: u64, meter: &Meter) -> Result<View<'_>> {
        let learned = self.learned.get();
        let best = learned.map_or(View::Given(&self.given), View::Learned);
        charge(&best.entry.lo, &best.entry.hi, meter)?;
        if best.bits >= bits || best.point().is_some() {
            return Ok(best);
        }
        Ok(View::Learned(self.learned.put(best.narrowed(bits, meter)?)))
    }

    /// Records that the root in `known` is also one of `factor`, which divides its polynomial.
    pub(super) fn learn(&self, known: &Known, factor: &Arc<Packed>, meter: &Meter) -> Result<()> {
        if known.poly().is_some_and(|poly| factor.len() < poly.len()) {
            let definition = Definition::Integers(Arc::clone(factor));
            let entry = copy(&known.entry, meter)?;
            self.learned.put(Known::new(definition, entry, known.bits));
        }
        Ok(())
    }

    /// The most bits to spend on a question, beyond those of its answer.
    pub(super) fn limit(&self) -> u64 {
        self.enclosed().map_or(u64::MAX / 2, |(poly, _)| poly.limit)
    }

    /// The nearest double if that has been found, or NaN.
    #[inline]
    pub(super) fn remembered(&self) -> f64 {
        f64::from_bits(self.nearest.load(Relaxed))
    }

    /// The nearest double; or NaN if the number is enclosed, since that might not be decidable.
    #[inline]
    pub(super) fn key(&self, meter: &Meter) -> Result<f64> {
        match self.remembered() {
            x if x.is_nan() && !self.is_enclosed() => self.to_f64(meter),
            x => Ok(x),
        }
    }

    /// The nearest double, with ties to even.
    pub fn to_f64(&self, meter: &Meter) -> Result<f64> {
        let known = self.remembered();
        if !known.is_nan() {
            return Ok(known);
        }
        let x = match &self.given.definition {
            Definition::Point => nearest(&self.given.entry.lo, meter)?,
            Definition::Integers(poly) => to_f64(poly, &self.given.entry, meter)?,
            Definition::Enclosed(..) => self.settle(0, meter, |entry| {
                let (lo, hi) = (nearest(&entry.lo, meter)?, nearest(&entry.hi, meter)?);
                // Zeros of both signs give the positive one.
                Ok((lo == hi).then_some(hi))
            })?,
        };
        self.nearest.store(x.to_bits(), Relaxed);
        Ok(x)
    }

    /// What `answer` first says of ever narrower entries, which have `wanted` bits and more.
    pub(super) fn settle<T>(
        &self,
        wanted: u64,
        meter: &Meter,
        mut answer: impl FnMut(&Root) -> Result<Option<T>>,
    ) -> Result<T> {
        for extra in precisions(self.limit()) {
            if let Some(answer) = answer(&self.narrowed(wanted + extra, meter)?.entry)? {
                return Ok(answer);
            }
        }
        Err(Error::Undecided)
    }

    /// The value, if it is rational.
    pub fn rational(&self, meter: &Meter) -> Result<Option<&Rational>> {
        let poly = match &self.given.definition {
            Definition::Point => return Ok(self.point()),
            Definition::Integers(poly) => poly,
            Definition::Enclosed(..) => return Err(Error::NotExact),
        };
        if let Some(known) = self.rational.get() {
            return Ok(known.as_deref());
        }
        let mut entry = copy(&self.given.entry, meter)?;
        make_exact(poly, &mut entry, meter)?;
        let value = (entry.lo == entry.hi).then(|| Box::new(entry.lo));
        Ok(self.rational.get_or_init(|| value).as_deref())
    }
}

/// Precisions that double, the last of them `limit`.
pub(super) fn precisions(limit: u64) -> impl Iterator<Item = u64> {
    let next = move |&bits: &u64| (bits < limit).then(|| limit.min(2 * bits));
    std::iter::successors(Some(limit.min(FIRST_BITS)), next)
}

/// The double nearest to a rational.
pub(super) fn nearest(x: &Rational, meter: &Meter) -> Result<f64> {
    charge(x, x, meter)?;
    to_f64(&[], &Root::exact(x.clone()), meter)
}

/// Accounts for copying or comparing two rationals.
#[inline]
pub(super) fn charge(x: &Rational, y: &Rational, meter: &Meter) -> Result<()> {
    let [x, y] = [x, y].map(|x| limbs(x.numer()) + limbs(x.denom()));
    meter.reserve(32 * (x + y) + size_of::<Number>())?;
    meter.tick(product_work(x, y))
}

pub(super) fn copy(entry: &Root, meter: &Meter) -> Result<Root> {
    charge(&entry.lo, &entry.hi, meter)?;
    Ok(entry.clone())
}
