//! Many digits of a root of q(x^k): those of a root of q, which is k times shorter, and one k-th root.

use crate::approx::{bits, radical};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{compare, deflate, period};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Below this precision, or this degree of q, two k-th roots cost more than is saved.
const LEAST_BITS: i64 = 2048;
const LEAST_DEGREE: usize = 16;

/// Narrows an open entry to about `wanted` bits, by `narrow` on q, if p has such a form.
pub fn narrow_deflated(
    p: &[Integer],
    root: &mut Root,
    wanted: i64,
    meter: &Meter,
    narrow: impl FnOnce(&[Integer], &mut Root, i64) -> Result<()>,
) -> Result<()> {
    let k = if wanted >= LEAST_BITS && root.lo != root.hi {
        period(p)
    } else {
        1
    };
    let length = |x: &Rational| bits(x.numer()) + bits(x.denom());
    let powers_are_short = k as i64 * length(&root.lo).max(length(&root.hi)) <= wanted;
    if k < 2 || p.len() <= LEAST_DEGREE * k || !powers_are_short {
        return Ok(());
    }
    let q = deflate(p, k, meter)?;
    let [a, b] = [&root.lo, &root.hi].map(|x| Rational::from(x.pow(k as u32)));
    let mut y = if a < b {
        Root::between(a, b)
    } else {
        Root::between(b, a)
    };
    narrow(&q, &mut y, wanted + 4)?;
    if y.lo.is_negative() {
        y.negate();
    }
    let end = |y, above| radical(y, k, wanted + 6, above, meter);
    let mut x = Root::between(end(&y.lo, false)?, end(&y.hi, true)?);
    if root.lo.is_negative() {
        x.negate();
    }
    if compare(&root.lo, &x.lo).is_lt() {
        root.lo = x.lo;
    }
    if compare(&x.hi, &root.hi).is_lt() {
        root.hi = x.hi;
    }
    Ok(())
}
