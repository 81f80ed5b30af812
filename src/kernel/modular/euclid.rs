//! Euclid's algorithm on polynomials over a prime field.
//!
//! Polynomials come and go as residues, constant term first, the last not zero.

use super::Field;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Words};
use crate::kernel::{Isa, Kernel};

impl Field {
    /// Two remainders in a row, each up to a constant: the second is the first to have no more than
    /// `stop` terms.
    pub(super) fn remainders(
        self,
        isa: Isa,
        a: &[u64],
        b: &[u64],
        stop: usize,
        meter: &Meter,
    ) -> Result<[Vec<u64>; 2]> {
        isa.run(Euclid(self, Padded::new(a), Padded::new(b), stop, meter))
    }

    /// The quotient and the remainder of a by b, whose degree is no greater.
    pub(super) fn long_division(
        self,
        isa: Isa,
        a: &[u64],
        b: &[u64],
        meter: &Meter,
    ) -> Result<(Vec<u64>, Vec<u64>)> {
        isa.run(Division(self, Padded::new(a), Padded::new(b), meter))
    }
}

/// Coefficient `i` is `words[i + 1]`, and is below twice the prime. The zero before them lets x·b
/// be loaded as b is, and the room after them lets whole vectors be.
struct Padded {
    words: Vec<u64>,
    len: usize,
}

impl Padded {
    fn new(p: &[u64]) -> Self {
        let (words, len) = ([&[0], p, &[0; MAX_WIDTH]].concat(), p.len());
        Padded { words, len }
    }

    /// Drops the terms from `len` on, then the leading zeros.
    #[inline(always)]
    fn truncate(&mut self, len: usize, field: Field) {
        self.len = len;
        while self.len > 0 && field.normal(self.words[self.len]) == 0 {
            self.len -= 1;
        }
    }

    #[inline(always)]
    fn into_residues(mut self, field: Field) -> Vec<u64> {
        for i in 0..self.len {
            self.words[i] = field.normal(self.words[i + 1]);
        }
        self.words.truncate(self.len);
        self.words
    }
}

struct Euclid<'a>(Field, Padded, Padded, usize, &'a Meter);

impl Kernel for Euclid<'_> {
    type Output = Result<[Vec<u64>; 2]>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Self::Output {
        let Euclid(field, mut a, mut b, stop, meter) = self;
        while b.len > stop {
            if a.len == b.len + 1 {
                meter.tick(b.len + 16)?;
                cancel_two_terms::<W>(field, &mut a, &b);
            } else if a.len >= b.len {
                divide::<W>(field, &mut a, &b, meter)?;
            }
            a.truncate(a.len.min(b.len - 1), field);
            std::mem::swap(&mut a, &mut b);
        }
        Ok([a.into_residues(field), b.into_residues(field)])
    }
}

/// The usual step, in one pass and with no inverse: a ← s·a + (t·x + u)·b below b's leading term.
#[inline(always)]
fn cancel_two_terms<W: Words>(field: Field, a: &mut Padded, b: &Padded) {
    let n = b.len;
    let [a1, a0, b1, b0] = [a.words[n + 1], a.words[n], b.words[n], b.words[n - 1]];
    let minus_b1 = field.negate(field.normal(b1));
    let s = W::splat(field.mul(b1, b1));
    let t = W::splat(field.mul(a1, minus_b1));
    let u = W::splat(field.normal(field.reduce(a1 * b0 + a0 * minus_b1)));
    let span = (n - 1).next_multiple_of(W::WIDTH);
    let b = (b.words[..span].chunks_exact(W::WIDTH)).zip(b.words[1..=span].chunks_exact(W::WIDTH));
    for (a, (raised, b)) in a.words[1..=span].chunks_exact_mut(W::WIDTH).zip(b) {
        let sum = W::load(a).mul_low(s).add(W::load(raised).mul_low(t));
        field.reduce_lanes(sum.add(W::load(b).mul_low(u))).store(a);
    }
}

/// Leaves the remainder in a's terms below b's degree, and the quotient in the rest.
#[inline(always)]
fn divide<W: Words>(field: Field, a: &mut Padded, b: &Padded, meter: &Meter) -> Result<()> {
    let degree = b.len - 1;
    let (one, divider) = (field.multiplier(1), field.divider(b.words[b.len]));
    let to_multiplier = field.negate(field.multiplier(divider));
    /// A shorter divisor would have each step wait for the vector that the last one stored.
    const VECTOR_DEGREE: usize = 16;
    let span = if degree < VECTOR_DEGREE { 0 } else { degree };
    let span = span / W::WIDTH * W::WIDTH;
    for low in (0..a.len - degree).rev() {
        let (window, top) = a.words[low + 1..].split_at_mut(degree);
        let factor = field.mul(top[0], to_multiplier);
        top[0] = field.mul(top[0], divider);
        if factor == 0 {
            continue;
        }
        meter.tick(degree + 8)?;
        let vectors = window[..span].chunks_exact_mut(W::WIDTH);
        for (a, b) in vectors.zip(b.words[1..].chunks_exact(W::WIDTH)) {
            let kept = W::load(a).mul_low(W::splat(one));
            let sum = kept.add(W::load(b).mul_low(W::splat(factor)));
            field.reduce_lanes(sum).store(a);
        }
        for (a, b) in window[span..].iter_mut().zip(&b.words[span + 1..]) {
            *a = field.reduce(*a * one + b * factor);
        }
    }
    Ok(())
}

struct Division<'a>(Field, Padded, Padded, &'a Meter);

impl Kernel for Division<'_> {
    type Output = Result<(Vec<u64>, Vec<u64>)>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Self::Output {
        let Division(field, mut a, b, meter) = self;
        divide::<W>(field, &mut a, &b, meter)?;
        let quotient = a.words[b.len..=a.len].to_vec();
        a.truncate(b.len - 1, field);
        Ok((quotient, a.into_residues(field)))
    }
}
