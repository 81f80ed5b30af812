//! The exact sign of a polynomial at a number.

use super::divisors::{common, has_root, is_due, sign_at};
use super::number::{Number, precisions};
use crate::approx::{Frame, Model, bits, floor_scaled, log2_rational, split};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::poly::max_bits;
use rug::Integer;
use std::cmp::Ordering;
use std::iter::once;

/// What an entry taken from a double has already.
const FEW_BITS: u64 = 48;

/// The sign of q(x). The zero polynomial is the empty one.
#[inline]
pub fn sign_of(x: &Number, q: &[Integer], meter: &Meter) -> Result<Ordering> {
    meter.tick(4 * q.len())?;
    if q.len() < 2 {
        return Ok(q.first().map_or(Ordering::Equal, Integer::cmp0));
    }
    match by_doubles(q, x.key(meter)?) {
        Some(sign) => Ok(sign),
        None => closely(x, q, meter),
    }
}

/// The sign that q has at every number that rounds to x, if Horner's rule in doubles shows it
/// (proofs: "A sign at a root, in doubles").
#[inline]
fn by_doubles(q: &[Integer], x: f64) -> Option<Ordering> {
    /// More than all that underflow can lose.
    const UNDERFLOW: f64 = 1e-300;
    if !x.is_normal() {
        return None;
    }
    let (mut value, mut size) = (0.0, 0.0);
    for c in q.iter().rev() {
        let (mantissa, exponent) = split(c);
        if exponent > 1023 {
            return None;
        }
        let c = mantissa * f64::from_bits(((1023 + exponent) as u64) << 52);
        value = value * x + c;
        size = size * x.abs() + c.abs();
    }
    let error = size * (2 * q.len()) as f64 * f64::EPSILON + UNDERFLOW;
    (value.abs() > error).then(|| value.total_cmp(&0.0))
}

fn closely(x: &Number, q: &[Integer], meter: &Meter) -> Result<Ordering> {
    let mut may_vanish = true;
    // Doubles may have failed only for want of range, and then as few bits as theirs will do.
    let size = max_bits(q) as f64 + q.len() as f64 * x.remembered().abs().max(1.0).log2();
    let first = if size < f64::from(f64::MAX_EXP - 16) {
        0
    } else {
        FEW_BITS
    };
    for bits in once(first).chain(precisions(x.limit())) {
        let known = x.narrowed(bits, meter)?;
        if let Some(point) = known.point() {
            return sign_at(q, point, meter);
        }
        if bits > 0 {
            let ([lo, hi], _) = image(q, &known.entry, bits, meter)?;
            if lo.cmp0() == hi.cmp0() {
                return Ok(lo.cmp0());
            }
        }
        if let Some(p) = known.poly()
            && may_vanish
            && is_due(p, q, bits)
        {
            let divisor = common(p, q, meter)?;
            if has_root(&divisor, [&known.entry.lo, &known.entry.hi], meter)? {
                x.learn(&known, &divisor, meter)?;
                return Ok(Ordering::Equal);
            }
            may_vanish = false;
        } else if x.is_hosts_turn(bits, x.limit()) {
            let is_root = known.is_root_by_host(q, meter)?;
            if is_root == Some(true) {
                return Ok(Ordering::Equal);
            } else if is_root.is_none()
                && let Some(x) = x.exact(meter)?
            {
                return sign_of(&x, q, meter);
            }
        }
    }
    Err(Error::Undecided)
}

/// Two integers and a unit, such that q is strictly between them times 2^unit all over the entry,
/// which is not just 0. They are good to about `precision` bits of q's largest term.
pub(super) fn image(
    q: &[Integer],
    entry: &Root,
    precision: u64,
    meter: &Meter,
) -> Result<([Integer; 2], i64)> {
    meter.reserve(4 * precision as usize)?;
    let ends = [&entry.lo, &entry.hi].into_iter();
    let sizes = ends.filter(|end| !end.is_zero()).map(log2_rational);
    let size = sizes.fold(f64::MIN, f64::max);
    let exponent = size as i64 - precision as i64 - 4;
    let start = floor_scaled(&entry.lo, exponent);
    let spread = bits(&(floor_scaled(&entry.hi, exponent) - &start));
    let frame = Frame {
        start,
        spread,
        exponent,
    };
    let terms = q.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let largest = terms.map(|(i, c)| bits(c) + (i as f64 * size) as i64).max();
    let unit = largest.unwrap_or(0) - precision as i64 - 4;
    let model = Model::by_horner(q, &frame, unit, meter)?;
    let mut coeffs = model.coeffs.into_iter();
    let centre = coeffs.next().unwrap_or_default();
    let radius = coeffs.fold(Integer::from(model.error) + 1u32, |sum, c| sum + c.abs());
    Ok(([Integer::from(&centre - &radius), centre + radius], unit))
}
