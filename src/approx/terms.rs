//! A polynomial's coefficients as doubles with exponents of their own.

use super::hull::Hull;
use super::mark::Mark;
use super::size::{Leading, bits, split, tail};
use crate::kernel::bernstein::ORDER;
use rug::Integer;
use std::cell::OnceCell;

/// The exponent of a zero: below every other, and safe to add to.
const ABSENT: f64 = -1e18;

/// A sweep sees values this far below the largest term: a double's bits, less its roundings.
const VISIBLE_BITS: i64 = 44;

/// Term i is (mantissa ± radius) × 2^exponent, with |mantissa| + radius in [1/2, 1] or 0.
pub struct Terms {
    pub degree: usize,
    pub hull: Hull,
    /// Mantissas, exponents, then radii if there are any, each padded with `ORDER` zero terms.
    columns: Vec<f64>,
    tails: OnceCell<Vec<f64>>,
}

impl Terms {
    /// The first and last coefficients are not zero.
    pub fn exact(p: &[Integer]) -> Terms {
        let stride = p.len() + ORDER;
        let mut columns = Vec::with_capacity(2 * stride);
        columns.resize(stride, 0.0);
        columns.resize(2 * stride, ABSENT);
        let (mantissas, exponents) = columns.split_at_mut(stride);
        for ((a, mantissa), exponent) in p.iter().zip(mantissas).zip(&mut *exponents) {
            if !a.is_zero() {
                let (top, bits) = split(a);
                (*mantissa, *exponent) = (top, bits as f64);
            }
        }
        Terms {
            degree: p.len() - 1,
            hull: Hull::new(&exponents[..p.len()]),
            columns,
            tails: OnceCell::new(),
        }
    }

    /// q(y) ± noise × (1 + y)^degree (proofs: "Noise from a model").
    pub fn noisy(q: &[Leading], noise: f64) -> Terms {
        let (degree, stride) = (q.len() - 1, q.len() + ORDER);
        let mut columns = vec![0.0; 3 * stride];
        columns[stride..2 * stride].fill(ABSENT);
        let mut binomial = normalise(noise * 1.001, 0);
        let mut tails = vec![0.0; stride];
        for (i, &Leading { top, tail, bits }) in q.iter().enumerate() {
            let mut exponent = bits.max(binomial.1);
            let scaled = |exponent: i64| {
                (
                    top * exp2(bits - exponent),
                    binomial.0 * exp2(binomial.1 - exponent),
                )
            };
            let (mut mantissa, mut radius) = scaled(exponent);
            if mantissa.abs() + radius > 1.0 {
                exponent += 1;
                (mantissa, radius) = scaled(exponent);
            }
            (columns[i], columns[stride + i]) = (mantissa, exponent as f64);
            (columns[2 * stride + i], tails[i]) = (radius, tail * exp2(bits - exponent));
            let ratio = (degree - i).max(1) as f64 / (i + 1) as f64;
            binomial = normalise(binomial.0 * ratio, binomial.1);
        }
        Terms {
            degree,
            hull: Hull::new(&columns[stride..][..q.len()]),
            columns,
            tails: tails.into(),
        }
    }

    pub fn mantissas(&self) -> &[f64] {
        &self.columns[..self.stride()]
    }

    pub fn exponents(&self) -> &[f64] {
        &self.columns[self.stride()..2 * self.stride()]
    }

    /// Empty for an exact polynomial.
    pub fn radii(&self) -> &[f64] {
        &self.columns[2 * self.stride()..]
    }

    /// The 53 bits after each mantissa. Exact terms read them from `p`, which they were made of,
    /// though they may have been reflected since.
    pub fn tails(&self, p: &[Integer]) -> &[f64] {
        self.tails.get_or_init(|| {
            let mut tails = vec![0.0; self.stride()];
            for ((a, &mantissa), rest) in p.iter().zip(self.mantissas()).zip(&mut tails) {
                if bits(a) > 53 {
                    *rest = tail(a).copysign(mantissa);
                }
            }
            tails
        })
    }

    fn stride(&self) -> usize {
        self.degree + 1 + ORDER
    }

    /// Replaces x by −x.
    pub fn reflect(&mut self) {
        for column in [Some(&mut self.columns), self.tails.get_mut()]
            .into_iter()
            .flatten()
        {
            for pair in column[..self.degree + 1].chunks_exact_mut(2) {
                pair[1] = -pair[1];
            }
        }
    }

    /// The sign of a term whose radius is small enough for it to lead; else 0.
    pub fn sign(&self, i: usize) -> i8 {
        let (mantissa, radius) = (self.mantissas()[i], self.radii().get(i).unwrap_or(&0.0));
        i8::from(mantissa > 8.0 * radius) - i8::from(mantissa < -8.0 * radius)
    }

    /// A point below every positive root, or with `high` above, of an exact polynomial.
    pub fn root_bound(&self, high: bool) -> Mark {
        let last = self.hull.vertices.len() - 1;
        Mark::power_of_two(if high {
            self.hull.rule(last).0
        } else {
            self.hull.rule(0).1
        })
    }

    /// About log2 of the least value whose sign a sweep could have found at this mark.
    pub fn faintest(&self, mark: Mark) -> i64 {
        self.hull.summit(mark.log2()) as i64 - VISIBLE_BITS
    }

    /// The sign changes among the mantissas, counted no further than `most`.
    pub fn variations(&self, most: usize) -> usize {
        let (mut count, mut last) = (0, self.columns[0] < 0.0);
        for &mantissa in self.columns[..=self.degree].iter().filter(|&&m| m != 0.0) {
            count += usize::from(std::mem::replace(&mut last, mantissa < 0.0) != (mantissa < 0.0));
            if count == most {
                break;
            }
        }
        count
    }
}

/// 2^exponent for an exponent up to 1023, raised to 2^-300 if it is less.
pub fn exp2(exponent: i64) -> f64 {
    f64::from_bits(((exponent.max(-300) + 1023) as u64) << 52)
}

/// x × 2^exponent with the mantissa in [1/2, 1).
fn normalise(x: f64, exponent: i64) -> (f64, i64) {
    let more = (x.to_bits() >> 52) as i64 - 1022;
    (x * exp2(-more), exponent + more)
}
