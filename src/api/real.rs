//! Real roots.

use super::{Error, ErrorKind, Options, ToPolynomial};
use crate::algebraic::{Number, compare, sign_of};
use crate::error::Error as Inner;
use crate::ffi::constants::ROOTBOUND_MAX_DIGITS;
use crate::isolate::{Query, isolate};
use crate::root::{Source, doubles};
use rug::Rational;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// Past this many bits it pays for the search itself to narrow the intervals.
const TIGHT_FROM: u64 = 32;

/// A real root, exactly. It is `lo` if the ends are equal, and otherwise the only root in an open
/// interval whose ends are not roots.
#[derive(Clone)]
pub struct Root {
    number: Arc<Number>,
    multiplicity: usize,
}

impl Options {
    /// The real roots in the range: increasing, correctly rounded, and repeated by multiplicity.
    pub fn real_roots(&self, p: &(impl ToPolynomial + ?Sized)) -> Result<Vec<f64>, Error> {
        self.with(p, |p, meter| {
            Ok(doubles(p.checked()?.real()?, &self.query, meter)?)
        })
    }

    /// The number of distinct real roots in the range.
    pub fn count(&self, p: &(impl ToPolynomial + ?Sized)) -> Result<usize, Error> {
        self.with(p, |p, meter| {
            Ok(isolate(p.checked()?.real()?, &self.query, meter)?
                .roots
                .len())
        })
    }

    /// The distinct real roots in the range, increasing, in intervals that do not overlap.
    pub fn isolate(&self, p: &(impl ToPolynomial + ?Sized)) -> Result<Vec<Root>, Error> {
        self.with(p, |p, meter| {
            let (bits, exact, p) = (self.bits, self.exact_rationals, p.checked()?.real()?);
            self.query.range.reserve(meter)?;
            let query = Query {
                tight: bits > TIGHT_FROM,
                ..self.query.clone()
            };
            let narrows = bits > 0 || exact;
            let found = meter.stage(if narrows { 0.5 } else { 1.0 }, || {
                isolate(p, &query, meter)
            })?;
            let mut entries = found.roots;
            let source = Source::new(found.poly, &query, entries.len());
            if narrows {
                meter.stage(0.5, || {
                    source.narrow(&mut entries, bits, exact, query.threads, meter)
                })?;
            }
            meter.reserve(2 * entries.len() * size_of::<Number>())?;
            let root = |entry| {
                Ok(Root {
                    number: Arc::new(Number::from_entry(&source, &entry, meter)?),
                    multiplicity: entry.multiplicity,
                })
            };
            entries.into_iter().map(root).collect()
        })
    }
}

pub(super) fn checked_digits(digits: usize) -> Result<usize, Inner> {
    match digits {
        0 => Err(Inner::InvalidArgument),
        1..=ROOTBOUND_MAX_DIGITS => Ok(digits),
        _ => Err(Inner::PrecisionLimit),
    }
}

impl Root {
    /// The lower end.
    pub fn lo(&self) -> &Rational {
        &self.number.entry().lo
    }

    /// The upper end.
    pub fn hi(&self) -> &Rational {
        &self.number.entry().hi
    }

    /// How many times it is a root.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The nearest double, with ties to even. Overflow gives an infinity.
    pub fn to_f64(&self, options: &Options) -> Result<f64, Error> {
        options.run(|meter| Ok(self.number.to_f64(meter)?))
    }

    /// Correctly rounded to this many significant digits, as `-1.414e+0`.
    pub fn to_decimal(&self, digits: usize, options: &Options) -> Result<String, Error> {
        options.run(|meter| Ok(self.number.to_decimal(checked_digits(digits)?, meter)?))
    }

    /// Its exact order with a root of any polynomial.
    pub fn compare(&self, other: &Root, options: &Options) -> Result<Ordering, Error> {
        options.run(|meter| Ok(compare(&self.number, &other.number, meter)?))
    }

    /// How the value of q here compares with 0.
    pub fn sign_of(
        &self,
        q: &(impl ToPolynomial + ?Sized),
        options: &Options,
    ) -> Result<Ordering, Error> {
        match options.with(q, |q, meter| {
            Ok(sign_of(&self.number, q.checked()?.real()?, meter)?)
        }) {
            Err(error) if error.kind() == ErrorKind::ZeroPolynomial => Ok(Ordering::Equal),
            result => result,
        }
    }
}

/// The number as a simple root, to compare others with.
impl From<Rational> for Root {
    fn from(x: Rational) -> Root {
        Root {
            number: Arc::new(Number::from_rational(x)),
            multiplicity: 1,
        }
    }
}

impl fmt::Debug for Root {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut shown = f.debug_struct("Root");
        shown.field("lo", self.lo()).field("hi", self.hi());
        shown.field("multiplicity", &self.multiplicity).finish()
    }
}
