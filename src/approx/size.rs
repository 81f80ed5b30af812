//! The sizes of numbers, and steps between rationals and powers of two.

use crate::poly::{self, fraction};
use rug::ops::DivRounding;
use rug::{Integer, Rational};
use std::ops::Range;

/// The least `b` with |x| < 2^b.
#[inline]
pub fn bits(x: &Integer) -> i64 {
    poly::bits(x) as i64
}

/// `x` as mantissa × 2^exponent, cut to 53 bits, with |mantissa| in [0.5, 1), or (0, 0).
#[inline]
pub fn split(x: &Integer) -> (f64, i64) {
    let (top, next) = match *x.as_limbs() {
        [] => return (0.0, 0),
        [top] => (top, 0),
        [.., next, top] => (top, next),
    };
    let leading = top << top.leading_zeros() | (next >> 1) >> (63 - top.leading_zeros());
    // The leading 1 lands in the exponent field, and raises it from 1021 to 1022.
    let magnitude = (1021 << 52) + (leading >> 11);
    (
        f64::from_bits(u64::from(x.is_negative()) << 63 | magnitude),
        bits(x),
    )
}

/// The 53 bits of `x` after those of `split`, on the same scale.
#[inline]
pub fn tail(x: &Integer) -> f64 {
    let (first, second, third) = match *x.as_limbs() {
        [] => return 0.0,
        [first] => (first, 0, 0),
        [second, first] => (first, second, 0),
        [.., third, second, first] => (first, second, third),
    };
    let shift = first.leading_zeros() % 64;
    let top = (u128::from(first) << 64 | u128::from(second)) << shift
        | u128::from(third >> 1 >> (63 - shift));
    let next = (top >> 22) as i64 & ((1 << 53) - 1);
    (next * x.cmp0() as i64) as f64 * (f64::EPSILON * f64::EPSILON / 4.0)
}

/// The first 106 bits of an integer, as `split` and `tail` give them.
#[derive(Clone, Copy)]
pub struct Leading {
    pub top: f64,
    pub tail: f64,
    pub bits: i64,
}

impl Leading {
    #[inline]
    pub fn of(x: &Integer) -> Leading {
        let ((top, bits), tail) = (split(x), tail(x));
        Leading { top, tail, bits }
    }
}

/// The logarithm of a positive normal double, within 2^-33 (proofs: "A short logarithm").
#[inline]
pub const fn log2(x: f64) -> f64 {
    const SCALE: f64 = 2.0 * std::f64::consts::LOG2_E;
    let exponent = (x.to_bits() as i64 - std::f64::consts::FRAC_1_SQRT_2.to_bits() as i64) >> 52;
    let near_one = f64::from_bits((x.to_bits() as i64 - (exponent << 52)) as u64);
    let z = (near_one - 1.0) / (near_one + 1.0);
    let square = z * z;
    const fn pair(k: f64, square: f64) -> f64 {
        SCALE / k + square * (SCALE / (k + 2.0))
    }
    let fourth = square * square;
    exponent as f64
        + z * (pair(1.0, square) + fourth * (pair(5.0, square) + fourth * pair(9.0, square)))
}

/// log2 |x|, for x ≠ 0, within 2^-32 and one rounding.
pub fn log2_rational(x: &Rational) -> f64 {
    let ((top, top_bits), (bottom, bottom_bits)) = (split(x.numer()), split(x.denom()));
    log2(top.abs() / bottom) + (top_bits - bottom_bits) as f64
}

/// The index of about the largest term of p at 2^octave, which is about the number of roots nearer
/// to 0, and that term's length in bits.
pub fn leading_term(p: &[Integer], octave: i64) -> (usize, i64) {
    let terms = p.iter().enumerate().filter(|(_, a)| !a.is_zero());
    let sizes = terms.map(|(i, a)| (i, bits(a) + i as i64 * octave));
    sizes.max_by_key(|term| term.1).unwrap_or((0, 0))
}

/// The terms of p at 2^log_x, from the first to the last that is within about 2^-depth of the
/// largest, and that term's length in bits.
pub fn terms_within(p: &[Integer], log_x: f64, depth: i64) -> (Range<usize>, i64) {
    let terms = p.iter().enumerate().filter(|(_, a)| !a.is_zero());
    let sizes = terms.map(|(i, a)| (i, bits(a) + (i as f64 * log_x) as i64));
    let height = sizes.clone().map(|(_, size)| size).max().unwrap_or(0);
    let mut within = sizes
        .filter(|&(_, size)| size >= height - depth)
        .map(|(i, _)| i);
    let first = within.next().unwrap_or(0);
    (first..within.next_back().unwrap_or(first) + 1, height)
}

/// ⌊log2 |x|⌋, for x ≠ 0.
pub fn floor_log2(x: &Rational) -> i64 {
    let guess = bits(x.numer()) - bits(x.denom());
    let (top, bottom) = (split(x.numer()).0.abs(), split(x.denom()).0);
    if top != bottom {
        return guess - i64::from(top < bottom);
    }
    let below = match usize::try_from(guess) {
        Ok(up) => x.numer().cmp_abs(&Integer::from(x.denom() << up)),
        Err(_) => Integer::from(x.numer() << -guess as usize).cmp_abs(x.denom()),
    };
    guess - i64::from(below.is_lt())
}

/// hi − lo > 0, or if that would take a long gcd, a short number between the same powers of two.
pub fn width(lo: &Rational, hi: &Rational) -> Rational {
    if !poly::are_long(lo, hi) {
        return Rational::from(hi - lo);
    }
    let [numer, denom] = poly::difference(lo, hi);
    let places = bits(&denom) - bits(&numer) + 2;
    let (whole, rest) =
        (numer << places.max(0) as usize).div_rem(denom << (-places).max(0) as usize);
    dyadic(2 * whole + u32::from(!rest.is_zero()), -places - 1)
}

/// ⌊x / 2^exponent⌋.
pub fn floor_scaled(x: &Rational, exponent: i64) -> Integer {
    let twos = x.denom().find_one(0).unwrap_or(0);
    let scaled = Integer::from(x.numer() >> (exponent + i64::from(twos)) as isize);
    if x.denom().is_power_of_two() {
        return scaled;
    }
    scaled.div_floor(Integer::from(x.denom() >> twos))
}

/// mantissa × 2^exponent.
pub fn dyadic(mantissa: impl Into<Integer>, exponent: i64) -> Rational {
    let mut numer = mantissa.into();
    let Some(twos) = numer.find_one(0) else {
        return Rational::new();
    };
    let up = exponent.max(-i64::from(twos));
    if up != 0 {
        numer <<= up as isize;
    }
    fraction(
        numer,
        Integer::from(Integer::ONE << (up - exponent) as usize),
    )
}

/// numer / denom × 2^exponent, for odd and coprime words. It is most of the cost of a short polynomial's roots.
#[inline]
pub fn small_fraction((numer, denom, exponent): (u64, u64, i64)) -> Rational {
    let scaled = |word: u64, twos: i64| match u32::try_from(twos.max(0)) {
        Ok(twos) if twos <= word.leading_zeros() => Integer::from(word << twos),
        _ => Integer::from(word) << twos as usize,
    };
    fraction(scaled(numer, exponent), scaled(denom, -exponent))
}
