//! A real number: a rational, a root of an integer polynomial, or a root of an enclosed one.

use super::cache::Cache;
use super::known::{Definition, Enclosing, Known, charge, copy};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::poly::Packed;
use crate::root::{Source, common_f64, make_exact, nearest_f64, to_f64};
use rug::Rational;
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// The first precision tried where doubles do not decide. Less would repeat what they showed.
pub const FIRST_BITS: u64 = 128;
/// A host's exact arithmetic is asked about what this many bits have left open.
pub const HOST_BITS: u64 = 512;

/// Its value never changes. It keeps what questions about it have found out, which affects only the
/// time that later ones take.
pub struct Number {
    pub(crate) given: Known,
    /// The result that it was taken from, whose roots share the work of finding their digits.
    pub(super) source: Option<Source>,
    learned: Cache<Known>,
    /// The bits of the nearest double, or of NaN until that is asked for.
    nearest: AtomicU64,
    rational: OnceLock<Option<Box<Rational>>>,
}

pub(crate) enum View<'a> {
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
    pub(crate) fn new(definition: Definition, entry: Root) -> Number {
        Number {
            given: Known::new(definition, entry, 0),
            source: None,
            learned: Cache::new(),
            nearest: AtomicU64::new(f64::NAN.to_bits()),
            rational: OnceLock::new(),
        }
    }

    pub fn from_rational(x: Rational) -> Number {
        Number::new(Definition::Point, Root::exact(x))
    }

    /// The root in an entry of an isolation.
    pub fn from_entry(source: &Source, entry: &Root, meter: &Meter) -> Result<Number> {
        let definition = Definition::Integers(Arc::clone(&source.poly));
        let mut number = Number::new(definition, copy(entry, meter)?);
        number.source = Some(source.clone());
        Ok(number)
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

    pub(crate) fn enclosed(&self) -> Option<(&Arc<dyn Enclosing>, usize)> {
        match &self.given.definition {
            Definition::Enclosed(poly, index) => Some((poly, *index)),
            _ => None,
        }
    }

    /// The best that is known, narrowed at `bits` or more.
    pub(crate) fn narrowed(&self, bits: u64, meter: &Meter) -> Result<View<'_>> {
        let learned = self.learned.get();
        let best = learned.map_or(View::Given(&self.given), View::Learned);
        charge(&best.entry.lo, &best.entry.hi, meter)?;
        if best.bits >= bits || best.point().is_some() {
            return Ok(best);
        }
        Ok(View::Learned(self.learned.put(best.narrowed(bits, meter)?)))
    }

    /// Records that the root in `known` is also one of `factor`, which divides its polynomial.
    pub(crate) fn learn(&self, known: &Known, factor: &Arc<Packed>, meter: &Meter) -> Result<()> {
        if known.poly().is_some_and(|poly| factor.len() < poly.len()) {
            let definition = Definition::Integers(Arc::clone(factor));
            let entry = copy(&known.entry, meter)?;
            self.learned.put(Known::new(definition, entry, known.bits));
        }
        Ok(())
    }

    /// The most bits to spend on a question, beyond those of its answer.
    pub(crate) fn limit(&self) -> u64 {
        self.enclosed()
            .map_or(u64::MAX / 2, |(poly, _)| poly.limit())
    }

    /// The same number as the root of an integer polynomial, if it is enclosed and its host knows
    /// one.
    pub fn exact(&self, meter: &Meter) -> Result<Option<Arc<Number>>> {
        let Some((poly, index)) = self.enclosed() else {
            return Ok(None);
        };
        let known = self.narrowed(0, meter)?;
        let exact = match known.point() {
            Some(_) => Some(known.copy(meter)?),
            None => poly.exact(index, &known.entry, meter)?,
        };
        Ok(exact.map(|known| Arc::new(Number::new(known.definition, known.entry))))
    }

    /// Whether its host is to be asked now, of all the [`precisions`] up to `limit`.
    pub(super) fn is_hosts_turn(&self, bits: u64, limit: u64) -> bool {
        self.is_enclosed() && bits == limit.min(HOST_BITS)
    }

    /// The nearest double if that has been found, or NaN.
    #[inline]
    pub(crate) fn remembered(&self) -> f64 {
        f64::from_bits(self.nearest.load(Relaxed))
    }

    pub(crate) fn remember(&self, nearest: f64) -> f64 {
        self.nearest.store(nearest.to_bits(), Relaxed);
        nearest
    }

    /// The nearest double; or NaN if that would take more bits of enclosed coefficients, since it
    /// might then not be decidable.
    #[inline]
    pub(crate) fn key(&self, meter: &Meter) -> Result<f64> {
        match self.remembered() {
            x if !x.is_nan() => Ok(x),
            _ if !self.is_enclosed() => self.to_f64(meter),
            x => Ok(common_f64(self.entry(), meter)?.map_or(x, |x| self.remember(x))),
        }
    }

    /// The nearest double, with ties to even.
    pub fn to_f64(&self, meter: &Meter) -> Result<f64> {
        let known = if self.is_enclosed() {
            self.key(meter)?
        } else {
            self.remembered()
        };
        if !known.is_nan() {
            return Ok(known);
        }
        let x = match &self.given.definition {
            Definition::Point => nearest_f64(&self.given.entry.lo, meter)?,
            Definition::Integers(poly) => match &self.source {
                Some(source) => source.to_f64(self.entry(), meter)?,
                None => to_f64(poly, self.entry(), meter)?,
            },
            Definition::Enclosed(..) => self.settle(
                0,
                meter,
                |x| x.to_f64(meter),
                |entry| {
                    let (lo, hi) = (
                        nearest_f64(&entry.lo, meter)?,
                        nearest_f64(&entry.hi, meter)?,
                    );
                    // Zeros of both signs give the positive one.
                    Ok((lo == hi).then_some(hi))
                },
            )?,
        };
        Ok(self.remember(x))
    }

    /// What `answer` first says of ever narrower entries, which have `wanted` bits and more; or
    /// what `exactly` says of the number's [`Number::exact`] form.
    pub(crate) fn settle<T>(
        &self,
        wanted: u64,
        meter: &Meter,
        exactly: impl FnOnce(&Number) -> Result<T>,
        mut answer: impl FnMut(&Root) -> Result<Option<T>>,
    ) -> Result<T> {
        for extra in precisions(self.limit()) {
            if let Some(answer) = answer(&self.narrowed(wanted + extra, meter)?.entry)? {
                return Ok(answer);
            } else if self.is_hosts_turn(extra, self.limit())
                && let Some(x) = self.exact(meter)?
            {
                return exactly(&x);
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
pub(crate) fn precisions(limit: u64) -> impl Iterator<Item = u64> {
    let next = move |&bits: &u64| (bits < limit).then(|| limit.min(2 * bits));
    std::iter::successors(Some(limit.min(FIRST_BITS)), next)
}

/// Of equal numbers, the first of those that questions cost the least about.
pub(crate) fn plainest<'a>(equal: impl Iterator<Item = &'a Arc<Number>>) -> Arc<Number> {
    let plainest = equal.min_by_key(|x| (x.point().is_none(), x.is_enclosed()));
    Arc::clone(plainest.expect("at least one number"))
}
