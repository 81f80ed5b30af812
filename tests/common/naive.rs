//! Schoolbook arithmetic on polynomials, constant term first: the twin of `rootbound::poly`.

use rug::{Integer, Rational};
use std::cmp::Ordering;

pub type Poly = Vec<Integer>;

pub fn poly(coeffs: &[i64]) -> Poly {
    coeffs.iter().map(|&c| c.into()).collect()
}

pub fn multiply(a: &[Integer], b: &[Integer]) -> Poly {
    let mut out = vec![Integer::new(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            out[i + j] += x * y;
        }
    }
    out
}

pub fn product(factors: impl IntoIterator<Item = Poly>) -> Poly {
    (factors.into_iter()).fold(poly(&[1]), |all, f| multiply(&all, &f))
}

pub fn power(p: &[Integer], exponent: usize) -> Poly {
    product(vec![p.to_vec(); exponent])
}

/// The primitive linear polynomial that vanishes at x.
pub fn linear(x: &Rational) -> Poly {
    vec![-x.numer().clone(), x.denom().clone()]
}

/// (c·x + d)^n p((a·x + b)/(c·x + d)), given `[b, a]` and `[d, c]`.
pub fn substitute(p: &[Integer], numer: &[Integer], denom: &[Integer]) -> Poly {
    let (mut out, mut scale) = (vec![p[p.len() - 1].clone()], poly(&[1]));
    for c in p.iter().rev().skip(1) {
        (out, scale) = (multiply(&out, numer), multiply(&scale, denom));
        out.iter_mut().zip(&scale).for_each(|(x, s)| *x += c * s);
    }
    out
}

pub fn shift_by_one(p: &mut [Integer]) {
    for start in 1..p.len() {
        for i in (start..p.len()).rev() {
            let (low, high) = p.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
}

pub fn sign_at(p: &[Integer], x: &Rational) -> Ordering {
    let (mut sum, mut scale) = (Integer::new(), Integer::from(1));
    for c in p.iter().rev() {
        sum = sum * x.numer() + c * &scale;
        scale *= x.denom();
    }
    sum.cmp0()
}

pub fn sign_changes(signs: impl IntoIterator<Item = Ordering>) -> usize {
    let signs: Vec<_> = signs.into_iter().filter(|sign| sign.is_ne()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

pub fn derivative(p: &[Integer]) -> Poly {
    let terms = p.iter().zip(0u32..).skip(1);
    terms.map(|(c, power)| Integer::from(c * power)).collect()
}

/// Without leading zeros, and divided by the positive content. Zero is empty.
pub fn primitive(mut p: Poly) -> Poly {
    while p.pop_if(|c| *c == 0).is_some() {}
    let content = p.iter().fold(Integer::new(), Integer::gcd);
    p.into_iter().map(|c| c / &content).collect()
}

/// Primitive positive multiples of the quotient and the remainder.
pub fn divide(a: &[Integer], b: &[Integer]) -> (Poly, Poly) {
    let (lead, degree) = (&b[b.len() - 1], b.len() - 1);
    let steps = a.len().saturating_sub(degree);
    let scale = rug::ops::Pow::pow(lead.clone().abs(), steps as u32);
    let mut rest: Poly = a.iter().map(|c| Integer::from(c * &scale)).collect();
    let mut quotient = vec![Integer::new(); steps];
    for i in (0..steps).rev() {
        quotient[i] = Integer::from(&rest[i + degree] / lead);
        (rest[i..].iter_mut().zip(b)).for_each(|(r, c)| *r -= c * &quotient[i]);
    }
    (primitive(quotient), primitive(rest))
}

/// p, p′, then each the negated remainder of the two before. The last divides them all.
pub fn sturm_sequence(p: &[Integer]) -> Vec<Poly> {
    let mut sequence = vec![p.to_vec()];
    let mut next = derivative(p);
    while !next.is_empty() {
        let (_, rest) = divide(&sequence[sequence.len() - 1], &next);
        sequence.push(next);
        next = rest.into_iter().map(|c| -c).collect();
    }
    sequence
}

/// q(x^k).
pub fn inflate(q: &[Integer], k: usize) -> Poly {
    let term = |i: usize| q[i / k].clone() * u8::from(i.is_multiple_of(k));
    (0..=k * (q.len() - 1)).map(term).collect()
}

/// Primitive, with a positive leading coefficient.
pub fn normal(p: &[Integer]) -> Poly {
    primitive(multiply(p, &[p[p.len() - 1].clone().signum()]))
}
