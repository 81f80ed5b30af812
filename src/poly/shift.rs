//! The Taylor shift.

use super::{bits, limbs};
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
    // A new coefficient is less than 2^len times the largest old one at or above its place.
    let (mut longest, mut total) = (0, 0);
    for c in p.iter().rev() {
        longest = longest.max(bits(c));
        total += longest + p.len();
    }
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
