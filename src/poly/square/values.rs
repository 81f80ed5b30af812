//! A square root from those of long integers.

use crate::control::Meter;
use crate::error::Result;
use crate::poly::kronecker::{pack, unpack};
use crate::poly::{max_bits, product_work};
use rug::Integer;
use rug::ops::NegAssign;

/// The values at ξ and −ξ give f, and those at 1/ξ and −1/ξ prove its square to be p. With four
/// points, ξ needs only a quarter of the coefficients' bits.
pub fn square_root(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    let order = p.len().ilog2() as usize + 1;
    // The square of a coefficient of f is at most the Euclidean norm of p.
    let most = max_bits(p) + order.div_ceil(2) + 2;
    let shift = (most + (3 * order).div_ceil(2) + 1).div_ceil(4);
    let length = shift * (p.len() + 4) / 64;
    meter.reserve(128 * length + 64 * p.len())?;
    let mut roots = values(p.iter(), shift, meter)?;
    for value in &mut roots {
        meter.tick(product_work(length, length))?;
        let mut rest = Integer::new();
        if value.is_negative() {
            return Ok(None);
        }
        value.sqrt_rem_mut(&mut rest);
        if !rest.is_zero() {
            return Ok(None);
        }
    }
    let [a, b] = roots;
    let (sum, difference) = (Integer::from(&a + &b), a - b);
    // The two roots may have one sign or two.
    for (even, odd) in [(&sum, &difference), (&difference, &sum)] {
        let Some(f) = from_parts(even, odd, shift, p.len().div_ceil(2)) else {
            continue;
        };
        let mut is_proved = 2 * max_bits(&f) <= most;
        let [ours, theirs] = [&f, p].map(|p| values(p.iter().rev(), shift, meter));
        for (root, value) in ours?.into_iter().zip(theirs?) {
            meter.tick(product_work(length, length))?;
            is_proved = is_proved && root.square() == value;
        }
        if is_proved {
            return Ok(Some(f));
        }
    }
    Ok(None)
}

/// p(2^shift) and p(−2^shift).
fn values<'a>(
    p: impl ExactSizeIterator<Item = &'a Integer> + Clone,
    shift: usize,
    meter: &Meter,
) -> Result<[Integer; 2]> {
    let even = pack(p.clone().step_by(2), 2 * shift, meter)?;
    let odd = pack(p.skip(1).step_by(2), 2 * shift, meter)? << shift;
    Ok([Integer::from(&even + &odd), even - odd])
}

/// The f of `len` coefficients, with a positive leading one, whose even and odd terms at 2^shift
/// add up to half of these, or to the negatives of both.
fn from_parts(even: &Integer, odd: &Integer, shift: usize, len: usize) -> Option<Vec<Integer>> {
    let part = |twice: &Integer, twos: usize, len: usize| {
        let is_whole = twice.is_divisible_2pow(twos as u32);
        is_whole.then(|| unpack(&Integer::from(twice >> twos), 2 * shift, len))?
    };
    let mut parts = [
        part(odd, shift + 1, len / 2)?,
        part(even, 1, len.div_ceil(2))?,
    ]
    .map(Vec::into_iter);
    let mut f: Vec<_> = (1..=len).filter_map(|i| parts[i % 2].next()).collect();
    if f[len - 1].is_negative() {
        f.iter_mut().for_each(Integer::neg_assign);
    }
    Some(f)
}
