//! The exact order of two numbers (proofs: "Comparing roots").

use super::divisors::{Divisors, has_root, is_due, sign_at};
use super::known::{Definition, Known, charge, copy, line};
use super::number::{Number, precisions};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::isolate::Range;
use crate::poly;
use rug::Rational;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::iter::once;
use std::sync::Arc;

/// Doubles or the entries decide almost always. Equality is shown by a common divisor.
#[inline]
pub fn compare(x: &Number, y: &Number, meter: &Meter) -> Result<Ordering> {
    match by_doubles(x.remembered(), y.remembered()) {
        Some(order) => Ok(order),
        None => compare_closely(x, y, &mut Divisors::default(), meter),
    }
}

/// Rounding is monotone, so numbers whose doubles differ are in the order of those.
#[inline]
pub(super) fn by_doubles(x: f64, y: f64) -> Option<Ordering> {
    x.partial_cmp(&y).filter(|order| order.is_ne())
}

pub(super) fn compare_closely(
    x: &Number,
    y: &Number,
    divisors: &mut Divisors,
    meter: &Meter,
) -> Result<Ordering> {
    let twins = x.enclosed().zip(y.enclosed());
    if let Some(((_, i), (_, j))) = twins.filter(|(a, b)| Arc::ptr_eq(a.0, b.0)) {
        return Ok(i.cmp(&j));
    } else if std::ptr::eq(x, y) {
        return Ok(Equal);
    }
    let mut may_be_equal = true;
    let limit = x.limit().min(y.limit());
    for bits in once(0).chain(precisions(limit)) {
        let (a, b) = (x.narrowed(bits, meter)?, y.narrowed(bits, meter)?);
        if let Some(point) = b.point() {
            return compare_rational(x, point, meter);
        } else if let Some(point) = a.point() {
            return compare_rational(y, point, meter).map(Ordering::reverse);
        } else if poly::compare(&a.entry.hi, &b.entry.lo).is_le() {
            return Ok(Less);
        } else if poly::compare(&b.entry.hi, &a.entry.lo).is_le() {
            return Ok(Greater);
        } else if let Some(order) = by_doubles(x.key(meter)?, y.key(meter)?) {
            return Ok(order);
        }
        if let (Some(p), Some(q)) = (a.poly(), b.poly())
            && may_be_equal
            && is_due(p, q, bits)
        {
            let divisor = divisors.of(p, q, meter)?;
            if has_root(&divisor, overlap(&a, &b), meter)? {
                x.learn(&a, &divisor, meter)?;
                y.learn(&b, &divisor, meter)?;
                return Ok(Equal);
            }
            may_be_equal = false;
        } else if x.is_hosts_turn(bits, limit) || y.is_hosts_turn(bits, limit) {
            match hosts_show_equal(&a, &b, meter)? {
                Some(true) => return Ok(Equal),
                Some(false) => {}
                None => {
                    let (u, v) = (x.exact(meter)?, y.exact(meter)?);
                    if u.is_some() || v.is_some() {
                        let (x, y) = (u.as_deref().unwrap_or(x), v.as_deref().unwrap_or(y));
                        return compare_closely(x, y, divisors, meter);
                    }
                }
            }
        }
    }
    Err(Error::Undecided)
}

fn overlap<'a>(a: &'a Known, b: &'a Known) -> [&'a Rational; 2] {
    [
        (&a.entry.lo).max(&b.entry.lo),
        (&a.entry.hi).min(&b.entry.hi),
    ]
}

/// Whether two numbers in overlapping entries are equal, if a host gives their polynomials' gcd.
fn hosts_show_equal(a: &Known, b: &Known, meter: &Meter) -> Result<Option<bool>> {
    use Definition::{Enclosed, Integers};
    match (&a.definition, &b.definition) {
        (Enclosed(p, _), Enclosed(q, _)) => p.shares_root_with(&**q, overlap(a, b), meter),
        (Enclosed(p, _), Integers(q)) | (Integers(q), Enclosed(p, _)) => {
            p.shares_root(q, overlap(a, b), meter)
        }
        _ => Ok(None),
    }
}

/// How x compares with a rational.
pub fn compare_rational(x: &Number, y: &Rational, meter: &Meter) -> Result<Ordering> {
    let outside = |entry: &Root| {
        charge(&entry.lo, y, meter)?;
        Ok(match poly::compare(&entry.lo, y) {
            order if entry.lo == entry.hi => Some(order),
            Less => poly::compare(&entry.hi, y).is_le().then_some(Less),
            _ => Some(Greater),
        })
    };
    let known = x.narrowed(0, meter)?;
    if let Some(order) = outside(&known.entry)? {
        return Ok(order);
    }
    let Some(p) = known.poly() else {
        for bits in precisions(x.limit()) {
            let known = x.narrowed(bits, meter)?;
            if let Some(order) = outside(&known.entry)? {
                return Ok(order);
            } else if x.is_hosts_turn(bits, x.limit()) {
                let is_root = known.is_root_by_host(&line(y), meter)?;
                if is_root == Some(true) {
                    return Ok(Equal);
                } else if is_root.is_none()
                    && let Some(x) = x.exact(meter)?
                {
                    return compare_rational(&x, y, meter);
                }
            }
        }
        return Err(Error::Undecided);
    };
    let up_to = Range {
        hi: Some(y.clone()),
        ..Range::default()
    };
    let kept = up_to.clip(copy(&known.entry, meter)?, |at| sign_at(p, at, meter))?;
    Ok(kept.map_or(Greater, |entry| poly::compare(&entry.lo, y)))
}
