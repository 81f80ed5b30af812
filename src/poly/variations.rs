//! Descartes' rule of signs.

use super::long::{relative_width, times};
use super::{bits, copy, reflect, shift_by_one};
use crate::control::Meter;
use crate::error::Result;
use rug::{Integer, Rational};

/// The sign changes along the coefficients, skipping zeros.
pub fn sign_changes(p: &[Integer]) -> usize {
    let mut signs = p.iter().filter(|c| !c.is_zero()).map(Integer::is_negative);
    let mut last = signs.next().unwrap_or(false);
    signs
        .filter(|&sign| sign != std::mem::replace(&mut last, sign))
        .count()
}

/// The sign changes of (1 + x)^n p((lo + hi·x) / (1 + x)), or of p(lo + x) or p(hi − x) on a
/// half-line. They exceed the roots in the open interval, counted with multiplicity, by an even
/// number. The whole line is taken as its two halves and the root at 0.
pub fn variations(
    p: &[Integer],
    lo: Option<&Rational>,
    hi: Option<&Rational>,
    meter: &Meter,
) -> Result<usize> {
    if lo.is_some() && lo == hi {
        return Ok(0);
    }
    let mut q = copy(p, meter)?;
    match (lo, hi) {
        (None, None) => {
            reflect(&mut q);
            let at_zero = p.iter().take_while(|c| c.is_zero()).count();
            return Ok(sign_changes(p) + at_zero + sign_changes(&q));
        }
        (Some(lo), None) => move_origin(&mut q, lo, meter)?,
        (None, Some(hi)) => {
            move_origin(&mut q, hi, meter)?;
            reflect(&mut q);
        }
        (Some(lo), Some(hi)) => {
            move_origin(&mut q, lo, meter)?;
            scale(&mut q, &relative_width(lo, hi, meter)?, meter)?;
            q.reverse();
            shift_by_one(&mut q, meter)?;
        }
    }
    Ok(sign_changes(&q))
}

/// p(x) ← p(t + |t|·x), up to a positive factor; nothing when t = 0.
pub fn move_origin(p: &mut [Integer], t: &Rational, meter: &Meter) -> Result<()> {
    if !t.is_zero() {
        scale(p, t, meter)?;
        shift_by_one(p, meter)?;
    }
    if t.is_negative() {
        reflect(p);
    }
    Ok(())
}

/// p(x) ← v^n p(u·x / v), where t = u/v.
pub fn scale(p: &mut [Integer], t: &Rational, meter: &Meter) -> Result<()> {
    for factor in [t.numer(), t.denom()] {
        if *factor != 1 {
            meter.reserve((p.len() * (p.len() + 16) / 16).saturating_mul(bits(factor)))?;
            let mut power = Integer::from(1);
            for c in &mut p[1..] {
                power = times(power, factor, meter)?;
                *c = times(std::mem::take(c), &power, meter)?;
            }
        }
        p.reverse();
    }
    Ok(())
}
