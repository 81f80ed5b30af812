//! The Taylor shift.

use super::{bits, copy, limbs};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::{self, Isa};
use rug::{Assign, Integer};

/// With fewer coefficients than this, converting them for the vector kernel costs more than it saves.
const KERNEL_LEN: usize = 20;
/// The most coefficients that are shifted as 128-bit integers.
const WORD_LEN: usize = 32;

/// p(x) ← p(x + 1). Any entry may be zero, the last too. After an error the entries mean nothing.
pub fn shift_by_one(p: &mut [Integer], meter: &Meter) -> Result<()> {
    let (longest, total) = lengths(p.iter().rev());
    if p.len() <= WORD_LEN && longest + p.len() < 128 {
        meter.tick(p.len() * p.len())?;
        shift_words(p);
        return Ok(());
    }
    if p.len() < KERNEL_LEN {
        meter.reserve(total / 8)?;
        return shift_integers(p, meter);
    }
    // The result, and its digits, which fill three quarters of their words.
    meter.reserve(total / 3 + 128 * p.len() + 2 * longest)?;
    kernel::shift::shift_by_one(Isa::current(), p, meter)
}

/// Shows `take` each coefficient of r(x + 1) in turn, where r is p reversed.
pub fn shift_reversed(p: &[Integer], take: &mut dyn FnMut(&Integer), meter: &Meter) -> Result<()> {
    if p.len() < KERNEL_LEN {
        let mut r = copy(p, meter)?;
        r.reverse();
        shift_by_one(&mut r, meter)?;
        r.iter().for_each(take);
        return Ok(());
    }
    let (longest, total) = lengths(p.iter());
    meter.reserve(total / 5 + 128 * p.len() + 2 * longest)?;
    kernel::shift::shift_reversed(Isa::current(), p, take, meter)
}

/// The bits in the longest of these coefficients, from the top down, and a bound on those in all the
/// shifted ones. Each of those is less than 2^len times the largest old one at or above its place.
fn lengths<'a>(downwards: impl ExactSizeIterator<Item = &'a Integer>) -> (usize, usize) {
    let len = downwards.len();
    downwards.fold((0, 0), |(longest, total), c| {
        let longest = bits(c).max(longest);
        (longest, total + longest + len)
    })
}

fn shift_words(p: &mut [Integer]) {
    let mut words = [0; WORD_LEN];
    let words = &mut words[..p.len()];
    for (word, c) in words.iter_mut().zip(&*p) {
        *word = c.to_i128_wrapping();
    }
    for (low, c) in p.iter_mut().enumerate() {
        let mut sum = 0;
        for word in words[low..].iter_mut().rev() {
            sum += *word;
            *word = sum;
        }
        match i64::try_from(sum) {
            Ok(short) => c.assign(short),
            Err(_) => c.assign(sum),
        }
    }
}

fn shift_integers(p: &mut [Integer], meter: &Meter) -> Result<()> {
    for start in 1..p.len() {
        for i in (start..p.len()).rev() {
            let (low, high) = p.split_at_mut(i);
            low[i - 1] += &high[0];
        }
        meter.tick(p.len() * (limbs(&p[start - 1]) + 8))?;
    }
    Ok(())
}
