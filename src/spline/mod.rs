//! The real roots of a spline. Balls of doubles settle nearly every piece, and exact arithmetic
//! the rest.

pub mod ball;
mod numbers;
mod piece;
mod quick;
mod walk;

pub use numbers::numbers;
pub use walk::roots;

use crate::basis::from_bernstein;
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::ffi::constants::ROOTBOUND_MAX_COEFFICIENT_BITS;
use ball::Ball;
use piece::{Arithmetic, Balls, bernstein};
use quick::Edge;
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// As the `ROOTBOUND_SPLINE_` constants describe them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Power,
    Bernstein,
    B,
}

#[derive(Clone, Copy, Debug)]
pub struct Spline<'a> {
    pub form: Form,
    pub knots: &'a [f64],
    pub coeffs: &'a [f64],
    pub degree: usize,
    /// The first and the last piece have no end.
    pub extrapolate: bool,
}

impl Spline<'_> {
    /// Checks it, and gives the j of each piece that is not empty, in increasing order of x.
    fn pieces(&self, meter: &Meter) -> Result<Vec<usize>> {
        let (len, margin) = (
            self.knots.len(),
            self.degree * usize::from(self.form == Form::B),
        );
        let needed = match self.form {
            Form::B => len.checked_sub(self.degree + 1),
            _ => len.saturating_sub(1).checked_mul(self.degree + 1),
        };
        let coeffs = needed.and_then(|needed| self.coeffs.get(..needed));
        for chunk in (coeffs.ok_or(Error::BadSpline)?.chunks(1024)).chain(self.knots.chunks(1024)) {
            meter.tick(chunk.len())?;
            if !chunk.iter().all(|x| x.is_finite()) {
                return Err(Error::NotFinite);
            }
        }
        let falls = self.form != Form::B && self.knots.first() > self.knots.last();
        meter.reserve(size_of_val(self.knots))?;
        let mut pieces = Vec::with_capacity(len);
        for (j, pair) in self.knots.windows(2).enumerate() {
            meter.tick(0)?;
            if pair[0] != pair[1] && (pair[0] > pair[1]) != falls {
                return Err(Error::BadSpline);
            } else if pair[0] != pair[1] && j >= margin && j + 1 + margin < len {
                pieces.push(j);
            }
        }
        if falls {
            pieces.reverse();
        }
        Some(pieces)
            .filter(|all| !all.is_empty())
            .ok_or(Error::BadSpline)
    }

    /// The lower and the upper end of piece j.
    #[inline]
    fn ends(&self, j: usize) -> [f64; 2] {
        let (a, b) = (self.knots[j], self.knots[j + 1]);
        if a < b { [a, b] } else { [b, a] }
    }

    /// As `ends`, but infinite where the first or the last of `all` the pieces is extrapolated.
    #[inline]
    fn reach(&self, j: usize, all: &[usize]) -> [f64; 2] {
        let [lo, hi] = self.ends(j);
        let [is_first, is_last] = [0, all.len() - 1].map(|i| self.extrapolate && j == all[i]);
        [
            if is_first { f64::NEG_INFINITY } else { lo },
            if is_last { f64::INFINITY } else { hi },
        ]
    }

    /// The coefficients that piece j depends on.
    #[inline]
    fn row(&self, j: usize) -> &[f64] {
        let first = match self.form {
            Form::B => j - self.degree,
            _ => j * (self.degree + 1),
        };
        &self.coeffs[first..=first + self.degree]
    }

    /// Whether piece j is a mean of coefficients that all have this sign, which is not 0.
    #[inline]
    fn keeps(&self, j: usize, sign: Ordering) -> bool {
        let factor = f64::from(sign as i8);
        self.form != Form::Power && self.row(j).iter().all(|c| c * factor > 0.0)
    }

    /// The signs at the lower and the upper end, if balls prove them and the roots between.
    #[inline]
    fn quickly(
        &self,
        j: usize,
        may_be_short: [bool; 2],
        found: &mut Vec<f64>,
    ) -> Option<[Edge; 2]> {
        let before = found.len();
        macro_rules! by_length {
            ($($len:literal)*) => {
                match self.degree + 1 {
                    $($len => self.in_balls::<$len>(j, may_be_short, found),)*
                    _ => None,
                }
            };
        }
        let edges = by_length!(1 2 3 4 5 6 7 8);
        if edges.is_none() {
            found.truncate(before);
        }
        edges
    }

    fn in_balls<const LEN: usize>(
        &self,
        j: usize,
        may_be_short: [bool; 2],
        found: &mut Vec<f64>,
    ) -> Option<[Edge; 2]> {
        let mut b = [Ball::default(); LEN];
        bernstein(self, j, &mut b, &Balls).ok()?;
        if self.knots[j] > self.knots[j + 1] {
            b.reverse();
        }
        quick::roots(b, self.ends(j), may_be_short, found)
    }

    /// A positive multiple of piece j in powers of x, unless it is 0.
    fn exactly(&self, j: usize, meter: &Meter) -> Result<Option<Vec<Integer>>> {
        meter.reserve(128 * self.degree)?;
        let mut b = vec![Rational::new(); self.degree + 1];
        bernstein(self, j, &mut b, meter)?;
        let domain = [
            meter.number(self.knots[j])?,
            meter.number(self.knots[j + 1])?,
        ];
        let map = [domain, [0, 1].map(Rational::from)];
        match from_bernstein(b, &map, ROOTBOUND_MAX_COEFFICIENT_BITS, meter) {
            Err(Error::ZeroPolynomial) => Ok(None),
            result => result.map(|(p, _)| Some(p)),
        }
    }
}
