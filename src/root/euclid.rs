//! The partial quotients that all numbers in an interval share, in subquadratic time.

use crate::control::Meter;
use crate::error::Result;
use crate::poly::{bits, limbs, product_work};
use rug::ops::{DivRounding, NegAssign};
use rug::{Assign, Integer, Rational};
use std::mem::swap;

/// An interval known to fewer bits than this is expanded a quotient at a time.
const FEW_BITS: usize = 600;

/// The rows (p, p′) and (q, q′) of the last two convergents p/q and p′/q′.
pub(super) struct Convergents(pub [[Integer; 2]; 2]);

impl Convergents {
    pub fn new() -> Self {
        Convergents([[1, 0], [0, 1]].map(|row| row.map(Integer::from)))
    }

    pub fn push(&mut self, quotient: &Integer) {
        for [last, before] in &mut self.0 {
            *before += &*last * quotient;
            swap(last, before);
        }
    }

    /// Appends the quotients that `later` stands for.
    pub fn append(&mut self, later: &Convergents, meter: &Meter) -> Result<()> {
        let [[a, b], [c, d]] = &later.0;
        for row in &mut self.0 {
            *row = [dot(row, [a, c], meter)?, dot(row, [b, d], meter)?];
        }
        Ok(())
    }
}

fn dot(left: &[Integer; 2], right: [&Integer; 2], meter: &Meter) -> Result<Integer> {
    let mut sum = Integer::new();
    for (x, y) in left.iter().zip(right) {
        meter.tick(product_work(limbs(x), limbs(y)))?;
        sum += x * y;
    }
    Ok(sum)
}

/// What is left of a closed interval after the quotients taken from it so far.
pub(super) struct Tail {
    /// The lower end, then the upper, each a numerator and a positive denominator.
    ends: [[Integer; 2]; 2],
    /// The length of the width times both denominators, a number that no step changes.
    gap_bits: usize,
}

impl Tail {
    pub fn new(lo: &Rational, hi: &Rational, meter: &Meter) -> Result<Self> {
        let size = |x: &Rational| limbs(x.numer()) + limbs(x.denom());
        meter.reserve(128 * (size(lo) + size(hi)))?;
        Tail::of([lo, hi].map(|x| x.clone().into_numer_denom().into()), meter)
    }

    fn of(ends: [[Integer; 2]; 2], meter: &Meter) -> Result<Self> {
        let [numer, denom] = &ends[1];
        let gap_bits = bits(&dot(&ends[0], [&denom.as_neg(), numer], meter)?);
        Ok(Tail { ends, gap_bits })
    }

    /// About −log₂ of the width.
    fn precision(&self) -> usize {
        (bits(&self.ends[0][1]) + bits(&self.ends[1][1])).saturating_sub(self.gap_bits)
    }

    /// The least integer that is not below the interval.
    pub fn ceiling(&self) -> Integer {
        let [numer, denom] = &self.ends[0];
        numer.div_ceil(denom).into()
    }

    /// Appends quotients until there are `terms`, or until the tail holds an integer.
    ///
    /// The leading half of the ends' bits gives half of the quotients, so this recurses to the
    /// logarithm of their length. The coarse interval holds the fine one: no quotient is a guess.
    pub fn expand(
        &mut self,
        quotients: &mut Vec<Integer>,
        terms: usize,
        meter: &Meter,
    ) -> Result<Convergents> {
        let mut taken = Convergents::new();
        // A point, or two neighbouring fractions, has twice as much precision as it has bits.
        let length = bits(&self.ends[0][1]).max(bits(&self.ends[1][1]));
        let half = self.precision().min(length) / 2;
        let mut scratch = [(); 3].map(|()| Integer::new());
        while quotients.len() < terms {
            let before = quotients.len();
            let keep = half.min(self.precision() + 16);
            // After the first quotient the ends are positive.
            if before > 0 && 2 * half > FEW_BITS && keep > 32 {
                let steps = self.coarse(keep, meter)?.expand(quotients, terms, meter)?;
                if quotients.len() > before {
                    self.skip(&steps, quotients.len() - before, meter)?;
                    taken.append(&steps, meter)?;
                    continue;
                }
            }
            if !self.step(&mut scratch, meter)? {
                break;
            }
            taken.push(&scratch[0]);
            quotients.push(scratch[0].clone());
        }
        Ok(taken)
    }

    /// A wider interval, with denominators of at most `keep` bits.
    fn coarse(&self, keep: usize, meter: &Meter) -> Result<Tail> {
        let ends = [0, 1].map(|side| {
            let dropped = bits(&self.ends[side][1]).saturating_sub(keep);
            let mut end = self.ends[side]
                .each_ref()
                .map(|x| Integer::from(x >> dropped));
            end[1 - side] += u32::from(dropped > 0);
            end
        });
        Tail::of(ends, meter)
    }

    /// Takes off the `count` quotients that `steps` stands for.
    fn skip(&mut self, steps: &Convergents, count: usize, meter: &Meter) -> Result<()> {
        let [[p, p_before], [q, q_before]] = &steps.0;
        for end in &mut self.ends {
            let numer = dot(end, [q_before, &p_before.as_neg()], meter)?;
            *end = [numer, dot(end, [&q.as_neg(), p], meter)?];
        }
        if count % 2 == 1 {
            self.ends
                .as_flattened_mut()
                .iter_mut()
                .for_each(Integer::neg_assign);
            self.ends.reverse();
        }
        Ok(())
    }

    /// Takes off one quotient, which it leaves in `scratch[0]`, unless the tail holds an integer.
    fn step(&mut self, scratch: &mut [Integer; 3], meter: &Meter) -> Result<bool> {
        let [quotient, lo_rest, hi_rest] = scratch;
        let [[lo_numer, lo_denom], [hi_numer, hi_denom]] = &mut self.ends;
        (&mut *quotient, &mut *lo_rest).assign(lo_numer.div_rem_floor_ref(lo_denom));
        meter.tick(4 * product_work(limbs(quotient), limbs(lo_denom)) + 64)?;
        hi_rest.assign(&*hi_numer - &*quotient * &*hi_denom);
        if lo_rest.is_zero() || hi_rest >= hi_denom {
            return Ok(false);
        }
        swap(lo_numer, hi_denom);
        swap(hi_numer, lo_denom);
        swap(lo_denom, hi_rest);
        swap(hi_denom, lo_rest);
        Ok(true)
    }
}
