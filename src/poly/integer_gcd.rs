//! The gcd of long integers, in steps that can be interrupted. GMP's cannot be, and takes most of a
//! second on a few million bits.

use super::{bits, limbs, product_work};
use crate::control::Meter;
use crate::error::Result;
use rug::ops::NegAssign;
use rug::{Integer, Rational};

/// GMP needs about 40 ms at this length.
const SHORT_BITS: usize = 1 << 19;

/// gcd(a, b), which is not negative.
pub fn integer_gcd(a: &Integer, b: &Integer, meter: &Meter) -> Result<Integer> {
    let odd_bits = |x: &Integer| bits(x) - x.find_one(0).unwrap_or(0) as usize;
    let short = |a: &Integer, b: &Integer| odd_bits(a).min(odd_bits(b)) <= SHORT_BITS;
    meter.tick(16 * product_work(limbs(a), limbs(b)))?;
    meter.reserve(if short(a, b) { 48 } else { 128 } * (limbs(a) + limbs(b)))?;
    if short(a, b) {
        return Ok(a.gcd_ref(b).into());
    }
    let mut pair = [a.clone().abs(), b.clone().abs()];
    while !short(&pair[0], &pair[1]) {
        pair = halve(pair, meter)?.map(|[value, _, _]| value);
    }
    integer_gcd(&pair[0], &pair[1], meter)
}

/// numer / denom in lowest terms, for denom ≠ 0.
pub fn lowest_terms(numer: &Integer, denom: &Integer, meter: &Meter) -> Result<Rational> {
    let common = integer_gcd(numer, denom, meter)? * denom.cmp0() as i32;
    let [numer, denom] = [numer, denom].map(|x| Integer::from(x.div_exact_ref(&common)));
    Ok(super::fraction(numer, denom))
}

/// Two rows (u·a + v·b, u, v), the second about half as long as the longer input, or less.
///
/// The leading half of the bits guess half of the steps, so this recurses to the logarithm of the
/// length. Every step has determinant ±1, and so keeps the gcd whether or not the guess was good.
fn halve([a, b]: [Integer; 2], meter: &Meter) -> Result<[[Integer; 3]; 2]> {
    let half = bits(&a).max(bits(&b)) / 2;
    let mut rows = [[a, 1.into(), 0.into()], [b, 0.into(), 1.into()]];
    loop {
        for row in rows.iter_mut().filter(|row| row[0].is_negative()) {
            row.iter_mut().for_each(Integer::neg_assign);
        }
        rows.sort_by(|x, y| y[0].cmp(&x[0]));
        if rows[1][0].is_zero() {
            return Ok(rows);
        }
        let [large, small] = &mut rows;
        let quotient = Integer::from(&large[0] / &small[0]);
        for (x, y) in large.iter_mut().zip(&*small) {
            meter.tick(product_work(limbs(&quotient), limbs(y)))?;
            *x -= &quotient * y;
        }
        rows.reverse();
        let [long, short] = rows.each_ref().map(|row| bits(&row[0]));
        if short <= half + 32 {
            return Ok(rows);
        }
        let keep = half.min(2 * (long - half));
        if keep > 200 && long - short < keep / 4 {
            let tops = rows
                .each_ref()
                .map(|row| Integer::from(&row[0] >> (long - keep)));
            let mut next = <[[Integer; 3]; 2]>::default();
            for (row, [_, u, v]) in next.iter_mut().zip(halve(tops, meter)?) {
                for (j, x) in row.iter_mut().enumerate() {
                    meter.tick(2 * product_work(limbs(&u), limbs(&rows[0][j])))?;
                    *x = Integer::from(&u * &rows[0][j]) + &v * &rows[1][j];
                }
            }
            rows = next;
        }
    }
}
