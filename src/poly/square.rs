//! Polynomials that are squares, which need no gcd (proofs: "Repeated factors").

use super::basic::{content, divide_exactly};
use super::crt::Moduli;
use super::kronecker::{pack, unpack};
use super::power::{MOST_LIMBS, exact_root};
use super::{bits, copy, limbs, max_bits, product_work};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::lanes::MAX_WIDTH;
use crate::kernel::modular::Field;
use crate::kernel::modular_square::Bank;
use rug::Integer;
use rug::ops::NegAssign;

/// Primes take time quadratic in the degree and in the bits, but in vectors. Outside these ranges
/// they are too slow.
const DEGREES: std::ops::Range<usize> = 100..12_000;
const BITS: std::ops::RangeInclusive<usize> = 600..=60_000;
/// They beat long integers if the square of the degree is at most this many times the bits.
const SQUARES_A_BIT: usize = 4000;
/// With up to this many limbs in all, a square root takes no more than a few surveys.
const SHORT_LIMBS: usize = 8000;

/// Whether p is short and has the look of a square, whose odd terms are even. Most
/// polynomials fail within a few terms.
pub fn may_be_short_square(p: &[Integer]) -> bool {
    let mut odd_terms = p.iter().skip(1).step_by(2);
    odd_terms.all(Integer::is_even) && p.iter().map(limbs).sum::<usize>() <= SHORT_LIMBS
}

/// The f for which p is a constant times f², if there is one that is quickly found.
pub fn square_root(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    if p.len() < 3 || p.len().is_multiple_of(2) {
        return Ok(None);
    }
    // At 0, 1 and −1 the value times the leading coefficient is a square. Few others pass that.
    let lead = &p[p.len() - 1];
    let is_square = |value: &Integer| {
        meter.reserve(128 * (limbs(value) + limbs(lead)))?;
        meter.tick(2 * product_work(limbs(value), limbs(lead)))?;
        Ok(Integer::from(value * lead).is_perfect_square())
    };
    if !is_square(&p[0])? {
        return Ok(None);
    }
    let mut sums = [Integer::new(), Integer::new()];
    for (i, c) in p.iter().enumerate() {
        meter.tick(limbs(c))?;
        sums[i % 2] += c;
    }
    let [even, odd] = sums;
    if !is_square(&(even.clone() + &odd))? || !is_square(&(even - odd))? {
        return Ok(None);
    }
    let content = content(p, meter)?;
    if content == 1 {
        return root(p, 2, meter);
    }
    let mut p = copy(p, meter)?;
    divide_exactly(&mut p, &content, meter)?;
    root(&p, 2, meter)
}

/// As [`exact_root`], by the quicker way.
pub(super) fn root(p: &[Integer], m: usize, meter: &Meter) -> Result<Option<Vec<Integer>>> {
    if m > 2 {
        return exact_root(p, m, meter);
    }
    let (len, bits) = (p.len(), max_bits(p));
    let values_fit = len * (bits + 64) / 256 <= MOST_LIMBS;
    let primes_pay = len * len <= SQUARES_A_BIT * bits || !values_fit;
    if len.is_multiple_of(2) {
        Ok(None)
    } else if primes_pay && DEGREES.contains(&len) && BITS.contains(&bits) {
        by_primes(p, meter)
    } else if values_fit {
        by_values(p, meter)
    } else {
        Ok(None)
    }
}

/// The values at ξ and −ξ give f, and those at 1/ξ and −1/ξ prove its square to be p. With four
/// points, ξ needs only a quarter of the coefficients' bits.
fn by_values(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    let order = p.len().ilog2() as usize + 1;
    // The square of a coefficient of f is at most the Euclidean norm of p.
    let most = max_bits(p) + order.div_ceil(2) + 2;
    let shift = (most + (3 * order).div_ceil(2) + 1).div_ceil(4);
    let length = shift * (p.len() + 4) / 64;
    meter.reserve(128 * length + 64 * p.len())?;
    let mut roots = values(p.iter(), shift);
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
        let [ours, theirs] = [&f, p].map(|p| values(p.iter().rev(), shift));
        for (root, value) in ours.into_iter().zip(theirs) {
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
fn values<'a>(p: impl ExactSizeIterator<Item = &'a Integer> + Clone, shift: usize) -> [Integer; 2] {
    let even = pack(p.clone().step_by(2), 2 * shift);
    let odd = pack(p.skip(1).step_by(2), 2 * shift) << shift;
    [Integer::from(&even + &odd), even - odd]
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

/// Half of the primes give f, and the other half prove its square to be p.
fn by_primes(p: &[Integer], meter: &Meter) -> Result<Option<Vec<Integer>>> {
    let (lead, rest) = p[p.len() - 1].clone().abs().sqrt_rem(Integer::new());
    if p[p.len() - 1].is_negative() || !rest.is_zero() {
        return Ok(None);
    }
    // No coefficient of f exceeds its largest value on the unit circle.
    let order = p.len().ilog2() as usize + 1;
    let most = (max_bits(p) + order).div_ceil(2);
    let mut primes = Field::all().filter(|field| !lead.is_divisible_u(field.prime()));
    let (mut fields, mut product) = (Vec::new(), Integer::from(1));
    let mut enough = |length: usize| {
        while bits(&product) <= length {
            meter.tick(MAX_WIDTH * 4096)?;
            for field in primes.by_ref().take(MAX_WIDTH) {
                product *= field.prime();
                fields.push(field);
            }
        }
        Ok(fields.len())
    };
    let (guessing, _) = (enough(most + 1)?, enough(2 * most + order + 1)?);
    let isa = Isa::current();
    let banks = fields.as_chunks().0.iter();
    let mut banks = banks.map(|fields| Bank { fields, isa, meter });

    let mut images = Vec::new();
    for bank in banks.by_ref().take(guessing / MAX_WIDTH) {
        let Some(image) = bank.square_root(p, &lead)? else {
            return Ok(None);
        };
        images.push(image);
    }
    let moduli = Moduli::new(&fields[..guessing], meter)?;
    let weights = moduli.weights(meter)?;
    meter.reserve(p.len() * (most / 8 + 64))?;
    let residues = |i: usize| images.iter().flat_map(move |image| image[i]);
    let f = (0..p.len().div_ceil(2)).map(|i| moduli.lift(residues(i), &weights, meter));
    let f = f.collect::<Result<Vec<_>>>()?;
    for bank in banks {
        if bank.square_root(p, &lead)? != Some(bank.residues(&f)?) {
            return Ok(None);
        }
    }
    Ok((max_bits(&f) <= most).then_some(f))
}
