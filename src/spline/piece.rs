//! A piece of a spline in Bernstein's basis, in balls or exactly.

use super::ball::Ball;
use super::{Form, Spline};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::fraction;
use rug::Rational;

pub trait Arithmetic {
    type Number: Clone;
    fn number(&self, x: f64) -> Result<Self::Number>;
    fn sum(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    fn difference(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    fn product(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    fn quotient(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
}

pub struct Balls;

macro_rules! operations {
    ($($name:ident $sign:tt)*) => {
        impl Arithmetic for Balls {
            type Number = Ball;
            #[inline]
            fn number(&self, x: f64) -> Result<Ball> {
                Ok(x.into())
            }
            $(#[inline]
            fn $name(&self, a: &Ball, b: &Ball) -> Result<Ball> {
                Ok(*a $sign *b)
            })*
        }

        impl Arithmetic for Meter {
            type Number = Rational;
            fn number(&self, x: f64) -> Result<Rational> {
                self.tick(64)?;
                Rational::from_f64(x).ok_or(Error::NotFinite)
            }
            $(fn $name(&self, a: &Rational, b: &Rational) -> Result<Rational> {
                fraction::$name(a, b, self)
            })*
        }
    };
}
operations!(sum + difference - product * quotient /);

/// Fills `b`, which has `degree + 1` places, with the coefficients from knots[j] to knots[j + 1].
#[inline(always)]
pub fn bernstein<A: Arithmetic>(
    spline: &Spline,
    j: usize,
    b: &mut [A::Number],
    m: &A,
) -> Result<()> {
    let (n, t) = (b.len() - 1, spline.knots);
    for (place, &c) in b.iter_mut().zip(spline.row(j)) {
        *place = m.number(c)?;
    }
    let span = |from: usize, to: usize| m.difference(&m.number(t[to])?, &m.number(t[from])?);
    // At knot `at`, the line that is p at knot `left` and q at knot `right`.
    let line = |p, q, [left, at, right]: [usize; 3]| {
        let (p, q) = (
            m.product(&p, &span(at, right)?)?,
            m.product(&q, &span(left, at)?)?,
        );
        m.quotient(&m.sum(&p, &q)?, &span(left, right)?)
    };
    match spline.form {
        Form::Bernstein => {}
        // b_k is the sum of C(k, i)·c_i·h^i / C(n, i).
        Form::Power => {
            let (h, mut factor) = (span(j, j + 1)?, m.number(1.0)?);
            for (i, c) in b.iter_mut().enumerate().skip(1) {
                let ratio = m.quotient(&m.number(i as f64)?, &m.number((n + 1 - i) as f64)?)?;
                factor = m.product(&factor, &m.product(&h, &ratio)?)?;
                *c = m.product(c, &factor)?;
            }
            for round in 1..=n {
                for i in (round..n + 1).rev() {
                    b[i] = m.sum(&b[i], &b[i - 1])?;
                }
            }
        }
        // De Boor's steps make each end a knot of multiplicity n.
        Form::B => {
            for round in 1..n {
                for i in 0..n - round {
                    b[i] = line(
                        b[i].clone(),
                        b[i + 1].clone(),
                        [j - n + i + round, j, j + i + 1],
                    )?;
                }
            }
            for round in 1..n {
                for i in (round + 1..n + 1).rev() {
                    b[i] = line(
                        b[i - 1].clone(),
                        b[i].clone(),
                        [j, j + 1, j + 1 + i - round],
                    )?;
                }
            }
        }
    }
    Ok(())
}
