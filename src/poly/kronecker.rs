//! Between a polynomial and its value at a power of two (Kronecker's substitution), in linear time.
//! The caller reserves the memory.

use super::{bits, limbs};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;
use rug::integer::Order;

/// p(2^shift), from p's coefficients. They may be longer than `shift`.
pub(super) fn pack<'a>(
    p: impl IntoIterator<Item = &'a Integer, IntoIter: ExactSizeIterator + Clone>,
    shift: usize,
    meter: &Meter,
) -> Result<Integer> {
    let p = p.into_iter();
    let longest = p.clone().map(limbs).max().unwrap_or(0);
    // The positive terms and the negative ones are summed apart.
    let mut sums = [0; 2].map(|_| vec![0u64; p.len() * shift / 64 + longest + 2]);
    for (i, c) in p.enumerate() {
        meter.tick(limbs(c))?;
        let (at, offset) = (i * shift / 64, i * shift % 64);
        let sum = &mut sums[usize::from(c.is_negative())][at..];
        let (low, high) = sum.split_at_mut(limbs(c));
        let mut carry = 0;
        for (word, &limb) in low.iter_mut().zip(c.as_limbs()) {
            carry += u128::from(*word) + (u128::from(limb) << offset);
            (*word, carry) = (carry as u64, carry >> 64);
        }
        for word in high {
            carry += u128::from(*word);
            (*word, carry) = (carry as u64, carry >> 64);
            if carry == 0 {
                break;
            }
        }
    }
    let [positive, negative] = sums.map(|words| Integer::from_digits(&words, Order::Lsf));
    Ok(positive - negative)
}

/// The digits of x in base 2^shift, from the lowest, each at most half the base in size. The last
/// ones may be 0.
pub(super) fn digits(x: &Integer, shift: usize) -> impl Iterator<Item = Integer> {
    let word = |at: usize| u128::from(x.as_limbs().get(at).copied().unwrap_or(0));
    // With room for a carry out of the digit.
    let mut words = vec![0u64; shift / 64 + 1];
    let (top, base) = (shift / 64, 1u64 << (shift % 64));
    let mut borrowed = false;
    (0..bits(x) / shift + 2).map(move |i| {
        let (at, offset) = (i * shift / 64, i * shift % 64);
        // A digit in the upper half stands for itself less the base: its size is its complement.
        let last = (i + 1) * shift - 1;
        let is_high = word(last / 64) >> (last % 64) & 1 == 1;
        let flip = if is_high { u64::MAX } else { 0 };
        for (j, to) in words.iter_mut().enumerate() {
            *to = ((word(at + j + 1) << 64 | word(at + j)) >> offset) as u64 ^ flip;
        }
        words[top] &= base - 1;
        let mut carry = std::mem::replace(&mut borrowed, is_high) != is_high;
        for to in &mut words {
            (*to, carry) = to.overflowing_add(carry.into());
        }
        let size = Integer::from_digits(&words, Order::Lsf);
        if is_high == x.is_negative() {
            size
        } else {
            -size
        }
    })
}

/// The polynomial of `len` coefficients with those digits, unless x needs more.
pub(super) fn unpack(x: &Integer, shift: usize, len: usize) -> Option<Vec<Integer>> {
    let mut digits = digits(x, shift);
    let p = (0..len).map(|_| digits.next().unwrap_or_default());
    let p = p.collect();
    digits.all(|digit| digit.is_zero()).then_some(p)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carries_and_borrows_cross_every_boundary() {
        let meter = Meter::unlimited();
        for shift in [2, 3, 31, 63, 64, 65, 127, 128, 200] {
            let half: Integer = Integer::from(1) << (shift - 1);
            let sizes = [0.into(), 1.into(), half.clone() - 1, half.clone()];
            let long: Integer = (Integer::from(1) << 192u32) - 1;
            let some = sizes.into_iter().chain([long]);
            let some: Vec<Integer> = some.flat_map(|c| [-c.clone(), c]).collect();
            for choice in 0..10_000 {
                let p = [1, 10, 100, 1000].map(|place| some[choice / place % 10].clone());
                let value = |p: &[Integer]| {
                    let terms = p.iter().rev();
                    terms.fold(Integer::new(), |sum, c| (sum << shift) + c)
                };
                let x = pack(&p, shift, &meter).unwrap();
                assert_eq!(x, value(&p));
                let back: Vec<_> = digits(&x, shift).collect();
                assert!(value(&back) == x && back.iter().all(|c| *c.as_abs() <= half));
                if p.iter().all(|c| *c.as_abs() < half) {
                    assert_eq!(unpack(&x, shift, 4).unwrap(), p);
                    assert_eq!(unpack(&x, shift, 3).is_some(), p[3].is_zero());
                }
            }
        }
    }
}
