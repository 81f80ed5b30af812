//! Powers of a polynomial, and the way back.

use super::{copy, limbs, max_bits, multiply, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// The longest integer whose root is asked of GMP, which takes about 50 ms and cannot be interrupted.
const MOST_LIMBS: usize = 5 << 16;

/// f^m, for m ≥ 1.
pub fn power(f: &[Integer], m: usize, meter: &Meter) -> Result<Vec<Integer>> {
    let mut power: Option<Vec<Integer>> = None;
    for bit in (0..m.ilog2()).rev() {
        let half = power.as_deref().unwrap_or(f);
        let square = multiply(half, half, meter)?;
        power = Some(match m >> bit & 1 {
            0 => square,
            _ => multiply(&square, f, meter)?,
        });
    }
    power.map_or_else(|| copy(f, meter), Ok)
}

/// The f with f^m = p and a positive leading coefficient, unless there is none or p is too long.
/// Its coefficients are the digits of the root of p(ξ), for a power of two ξ.
pub(super) fn exact_root(p: &[Integer], m: usize, meter: &Meter) -> Result<Option<Vec<Integer>>> {
    // No coefficient of f exceeds its largest value on the unit circle.
    let order = p.len().ilog2() as usize + 1;
    let shift = (max_bits(p) + order) / m + order / 2 + 3;
    let length = shift * (p.len() + m) / 64;
    if length > MOST_LIMBS || !(p.len() - 1).is_multiple_of(m) {
        return Ok(None);
    }
    meter.reserve(128 * length + 64 * p.len())?;
    let [above, below] = values(p, shift, meter)?;
    meter.tick(product_work(length, length))?;
    let (root, rest) = match m {
        _ if !above.is_positive() => return Ok(None),
        2 => above.sqrt_rem(Integer::new()),
        _ => above.root_rem(Integer::new(), m as u32),
    };
    let mut f = vec![Integer::new(); (p.len() - 1) / m + 1];
    digits(root, shift, &mut f, meter)?;
    if !rest.is_zero() || 2 * max_bits(&f) + order + 1 >= 2 * shift {
        return Ok(None);
    } else if m > 2 {
        return Ok((power(&f, m, meter)? == p).then_some(f));
    }
    // If p − f² vanishes at ξ and at −ξ, it is 0, since its coefficients are below ξ².
    let [_, root] = values(&f, shift, meter)?;
    meter.tick(product_work(length, length))?;
    Ok((root.square() == below).then_some(f))
}

/// p(2^shift) and p(−2^shift).
fn values(p: &[Integer], shift: usize, meter: &Meter) -> Result<[Integer; 2]> {
    let even = alternate(p, 2 * shift, meter)?;
    let odd = alternate(&p[1..], 2 * shift, meter)? << shift;
    Ok([Integer::from(&even + &odd), even - odd])
}

/// Σ p[2i]·2^(i × shift), by halves.
fn alternate(p: &[Integer], shift: usize, meter: &Meter) -> Result<Integer> {
    if p.len() <= 2 {
        return Ok(p[0].clone());
    }
    let half = (p.len() + 1) / 4;
    let (low, high) = p.split_at(2 * half);
    let sum = (alternate(high, shift, meter)? << (shift * half)) + alternate(low, shift, meter)?;
    meter.tick(limbs(&sum))?;
    Ok(sum)
}

/// Writes x = Σ out[i]·2^(i × shift) by halves, with the least digits of either sign.
fn digits(x: Integer, shift: usize, out: &mut [Integer], meter: &Meter) -> Result<()> {
    if let [only] = out {
        *only = x;
        return Ok(());
    }
    meter.tick(limbs(&x))?;
    let (low, high) = out.split_at_mut(out.len() / 2);
    let places = shift * low.len();
    let rest = Integer::from(x.keep_signed_bits_ref(places as u32));
    digits((x - &rest) >> places, shift, high, meter)?;
    digits(rest, shift, low, meter)
}
