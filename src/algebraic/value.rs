//! The value of a polynomial at a number, correctly rounded.

use super::number::{Number, precisions};
use super::sign::{image, sign_of};
use crate::approx::{bits, dyadic};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::{lowest_terms, multiply};
use crate::root::nearest_f64;
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// Sizes beyond 2^±this round as those at it do.
const FAR_EXPONENT: i64 = 1200;

/// The double nearest to scale·q(x), with ties to even. The zero polynomial is the empty one.
pub fn evaluate(x: &Number, q: &[Integer], scale: &Rational, meter: &Meter) -> Result<f64> {
    if q.is_empty() || scale.is_zero() {
        return Ok(0.0);
    }
    let round = |n: &Integer, unit: i64| {
        meter.reserve((bits(n) + bits(scale.numer()) + bits(scale.denom())) as usize)?;
        let x = lowest_terms(&Integer::from(n * scale.numer()), scale.denom(), meter)?;
        let size = bits(x.numer()) - bits(x.denom());
        let shift = (size + unit).clamp(-FAR_EXPONENT, FAR_EXPONENT) - size;
        nearest_f64(&(x << shift as isize), meter)
    };
    let mut may_vanish = true;
    for precision in precisions(x.limit()) {
        let known = x.narrowed(precision, meter)?;
        if q.len() == 1 || known.point().is_some_and(Rational::is_zero) {
            return round(&q[0], 0);
        }
        let (ends, unit) = image(q, &known.entry, precision, meter)?;
        let mut ends = [round(&ends[0], unit)?, round(&ends[1], unit)?];
        ends.sort_by(f64::total_cmp);
        let [lo, hi] = ends;
        let exact = known.point().is_some() || known.poly().is_some();
        if lo.to_bits() == hi.to_bits() || (lo == hi && !exact) {
            return Ok(hi);
        } else if exact && lo.is_sign_negative() != hi.is_sign_negative() {
            if std::mem::take(&mut may_vanish) && sign_of(x, q, meter)?.is_eq() {
                return Ok(0.0);
            }
        } else if exact && lo.next_up() == hi {
            let tie = (exactly(lo) + exactly(hi)) >> 1u32;
            return match against(x, q, scale, &tie, meter)? {
                Ordering::Less => Ok(lo),
                Ordering::Equal => nearest_f64(&tie, meter),
                Ordering::Greater => Ok(hi),
            };
        } else if x.is_hosts_turn(precision, x.limit()) {
            if lo <= 0.0 && hi >= 0.0 && known.is_root_by_host(q, meter)? == Some(true) {
                return Ok(0.0);
            } else if let Some(x) = x.exact(meter)? {
                return evaluate(&x, q, scale, meter);
            }
        }
    }
    Err(Error::Undecided)
}

/// An infinity rounds as 2^1024 would.
fn exactly(x: f64) -> Rational {
    Rational::from_f64(x).unwrap_or_else(|| dyadic(x.signum() as i32, 1024))
}

/// How scale·q(x) compares with a rational.
fn against(
    x: &Number,
    q: &[Integer],
    scale: &Rational,
    level: &Rational,
    meter: &Meter,
) -> Result<Ordering> {
    let mut difference = multiply(q, &[Integer::from(scale.numer() * level.denom())], meter)?;
    difference[0] -= level.numer() * scale.denom();
    sign_of(x, &difference, meter)
}
