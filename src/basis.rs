//! Series in the classical orthogonal polynomials or in Bernstein's, brought exactly to powers of x.

use crate::control::Meter;
use crate::error::{Error, Result};
use crate::fraction::{difference, product, quotient, times};
use crate::poly::{self, bits, limbs, lowest_terms, product_work};
use rug::ops::{Pow, SubFrom};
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
        &difference(&window[1], &window[0], meter)?,
        &difference(&domain[1], &domain[0], meter)?,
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
    let moved = product(&domain[0], &stretch, meter)?;
    let offset = difference(&window[0], &moved, meter)?;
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

/// As [`from_series`], where B_k = C(n, k)·t^k·(1 − t)^(n − k), and any coefficient may be 0.
pub fn from_bernstein(
    mut coeffs: Vec<Rational>,
    map: &[[Rational; 2]; 2],
    max_bits: usize,
    meter: &Meter,
) -> Result<(Vec<Integer>, Rational)> {
    let n = coeffs.len() - 1;
    meter.reserve(3 * size_of_val(&coeffs[..]))?;
    // This one becomes the common denominator.
    coeffs.push(1.into());
    let mut p = poly::from_rationals(coeffs, max_bits, meter)?;
    let denom = Rational::from(p.pop().unwrap_or_default());
    // The coefficient of t^k is C(n, k) times the k-th forward difference.
    let (mut powers, mut binomial) = (Vec::with_capacity(n + 1), Integer::from(1));
    for k in 0..=n {
        powers.push(Rational::from(times(&p[0], &binomial, meter)?));
        binomial = (binomial * (n - k)).div_exact_u(k as u32 + 1);
        for i in 1..p.len() {
            let (low, high) = p.split_at_mut(i);
            meter.tick(limbs(&high[0]) + limbs(&low[i - 1]))?;
            meter.reserve(8 * limbs(&high[0]))?;
            low[i - 1].sub_from(&high[0]);
        }
        p.pop();
        meter.advance((2 * (n - k) + 1) as f64 / ((n + 1) as f64).powi(2));
    }
    let degree = powers.iter().rposition(|c| !c.is_zero());
    powers.truncate(degree.ok_or(Error::ZeroPolynomial)? + 1);
    let (p, scale) = from_series(Basis::Power, powers, map, max_bits, meter)?;
    Ok((p, quotient(&scale, &denom, meter)?))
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
