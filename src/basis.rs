//! Series in the classical orthogonal polynomials, brought exactly to powers of x.

use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::{self, bits, limbs, lowest_terms, product_work};
use rug::ops::Pow;
use rug::{Integer, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Power,
    /// Of the first kind.
    Chebyshev,
    Legendre,
    /// The physicists', whose leading coefficients are 2^k.
    Hermite,
    /// The probabilists', which are monic.
    HermiteE,
    Laguerre,
}

/// Q(k + 1) = ((slope·t + offset)·Q(k) − back·Q(k − 1)) / divisor, where Q(k) has integer
/// coefficients, and is the basis polynomial times the product of `growth` over the steps before.
struct Step {
    slope: i64,
    offset: i64,
    back: i64,
    divisor: i64,
    growth: i64,
}

impl Basis {
    fn step(self, k: i64) -> Step {
        let [slope, offset, back, divisor, growth] = match self {
            Basis::Power => [1, 0, 0, 1, 1],
            Basis::Chebyshev => [1 + k.min(1), 0, 1, 1, 1],
            Basis::Legendre => [4 * k + 2, 0, 4 * k, k + 1, 2],
            Basis::Hermite => [2, 0, 2 * k, 1, 1],
            Basis::HermiteE => [1, 0, k, 1, 1],
            Basis::Laguerre => [-1, 2 * k + 1, k * k, 1, k + 1],
        };
        Step {
            slope,
            offset,
            back,
            divisor,
            growth,
        }
    }
}

/// Σ coeffs[k]·B_k(t), where t is the linear function of x that takes the ends of `domain` to those
/// of `window`: a primitive polynomial in x, and the positive number to multiply it by. The last
/// coefficient is not 0.
pub fn from_series(
    basis: Basis,
    coeffs: Vec<Rational>,
    [domain, window]: &[[Rational; 2]; 2],
    max_bits: usize,
    meter: &Meter,
) -> Result<(Vec<Integer>, Rational)> {
    let stretch = quotient(
        &difference(window, meter)?,
        &difference(domain, meter)?,
        meter,
    )?;
    let degree = coeffs.len() - 1;
    meter.reserve(64 * (limbs(coeffs[degree].numer()) + limbs(coeffs[degree].denom())))?;
    let last = coeffs[degree].clone();
    let mut p = poly::from_rationals(coeffs, max_bits, meter)?;
    let mut denom = Integer::from(p[degree].div_exact_ref(last.numer())) * last.denom();
    if basis != Basis::Power {
        p = expand(basis, &p, &mut denom, max_bits, meter)?;
    }
    // The leading coefficient in x, by which the factors dropped below are recovered.
    let longest = bits(stretch.numer()).max(bits(stretch.denom()));
    if degree * (longest - 1) > max_bits {
        return Err(Error::CoefficientLimit);
    }
    meter.reserve(degree * longest + bits(&p[degree]) + bits(&denom))?;
    let lead = Integer::from(stretch.numer().pow(degree as u32)) * &p[degree];
    denom *= Integer::from(stretch.denom().pow(degree as u32));

    // t = offset + stretch·x.
    let moved = quotient(&domain[0], &stretch.as_recip(), meter)?;
    let offset = difference(&[moved, window[0].clone()], meter)?;
    poly::move_origin(&mut p, &offset, meter)?;
    let unit = if offset.is_zero() {
        Rational::ONE
    } else {
        &offset
    };
    poly::scale_argument(&mut p, &quotient(&stretch, &unit.as_abs(), meter)?, meter)?;
    poly::make_primitive(&mut p, meter)?;
    let scale = lowest_terms(&lead.as_abs(), &(denom * &p[degree]), meter)?;
    if lead.is_negative() {
        p.iter_mut().for_each(|c| *c *= -1);
    }
    Ok((p, scale))
}

/// The sum in powers of t, times a factor by which it also multiplies `denom`.
fn expand(
    basis: Basis,
    coeffs: &[Integer],
    denom: &mut Integer,
    max_bits: usize,
    meter: &Meter,
) -> Result<Vec<Integer>> {
    meter.reserve(3 * size_of_val(coeffs))?;
    // Unlike a clone, a new zero has no limb.
    let zeros = |()| coeffs.iter().map(|_| Integer::new()).collect::<Vec<_>>();
    let [mut sum, mut last, mut before] = [(); 3].map(zeros);
    last[0] += 1;
    sum[0] += &coeffs[0];
    for (k, c) in coeffs[1..].iter().enumerate() {
        let step = basis.step(k as i64);
        let longest = poly::max_bits(&last[..=k]);
        if longest > max_bits {
            return Err(Error::CoefficientLimit);
        }
        // A limb more for each coefficient of the three, and at worst a new term in each of the sum.
        meter.reserve((k + 2) * (24 + usize::from(!c.is_zero()) * (longest + bits(c)) / 8))?;
        for (i, next) in before[..k + 2].iter_mut().enumerate() {
            meter.tick(product_work(longest / 64, limbs(c) + 4))?;
            *next *= -step.back;
            *next += &last[i] * step.offset;
            if i > 0 {
                *next += &last[i - 1] * step.slope;
            }
            *next /= step.divisor;
            sum[i] *= step.growth;
            sum[i] += &*next * c;
        }
        *denom *= step.growth;
        std::mem::swap(&mut last, &mut before);
        meter.advance((2 * k + 1) as f64 / (coeffs.len() as f64).powi(2));
    }
    Ok(sum)
}

/// b − a.
fn difference([a, b]: &[Rational; 2], meter: &Meter) -> Result<Rational> {
    let numer = product(b.numer(), a.denom(), meter)? - product(a.numer(), b.denom(), meter)?;
    lowest_terms(&numer, &product(a.denom(), b.denom(), meter)?, meter)
}

/// a / b, for b ≠ 0. Like `difference`, it can be cancelled where GMP's own cannot.
fn quotient(a: &Rational, b: &Rational, meter: &Meter) -> Result<Rational> {
    let numer = product(a.numer(), b.denom(), meter)?;
    lowest_terms(&numer, &product(a.denom(), b.numer(), meter)?, meter)
}

fn product(a: &Integer, b: &Integer, meter: &Meter) -> Result<Integer> {
    meter.reserve(64 * (limbs(a) + limbs(b)))?;
    meter.tick(product_work(limbs(a), limbs(b)))?;
    Ok(Integer::from(a * b))
}
