//! Each approximation against exact arithmetic: its error is within the bound that it states, and
//! the inputs come near enough to that bound for a wrong one to show.

#[path = "../common/mod.rs"]
mod common;

mod cells;
mod models;
mod numbers;
mod patches;

use common::families::dense;
use common::naive::Poly;
use common::rng::Rng;
use rug::{Integer, Rational};

fn value(p: &[Integer], x: &Rational) -> Rational {
    let (mut sum, mut power) = (Integer::new(), Integer::from(1));
    for a in p.iter().rev() {
        power *= x.denom();
        sum = sum * x.numer() + a * &power;
    }
    Rational::from((sum, power))
}

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

/// Σ coeffs[k] t^k and its derivative.
fn value_and_slope(
    coeffs: impl DoubleEndedIterator<Item = Rational>,
    t: &Rational,
) -> [Rational; 2] {
    let step = |[value, slope]: [Rational; 2], c| [(value.clone() * t) + c, slope * t + value];
    coeffs.rev().fold(Default::default(), step)
}

/// Flat, steep, humped, sparse and ill-scaled coefficients; one sign makes errors add up.
fn profile(rng: &mut Rng, degree: usize) -> Poly {
    let mut p = dense(rng, degree, 60);
    let kind = rng.below(6);
    for (i, a) in p.iter_mut().enumerate() {
        match kind {
            0 => *a = (Integer::from(1) << 70) - 1,
            1 => *a *= Integer::from(Integer::binomial_u(degree as u32, i as u32)),
            2 if i % degree != 0 => *a *= rng.pick(&[0, 0, 0, 0, 1]),
            3 => *a <<= rng.pick(&[0u32, 30, 1100, 2300]),
            4 => *a = a.clone().abs() << i,
            _ => {}
        }
    }
    p[0] |= 1;
    p
}
