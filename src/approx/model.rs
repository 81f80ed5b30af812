//! A polynomial seen through a small interval, with only the terms and bits that matter there.

use super::horner::{Argument, cost, trim};
use super::size::{bits, dyadic, log2, split};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::shift_by_one;
use rug::{Assign, Integer, Rational};

/// The change of variable x(t) = (start + 2^spread × t) × 2^exponent, with spread ≥ 0.
#[derive(Clone, Debug)]
pub struct Frame {
    pub start: Integer,
    pub spread: i64,
    pub exponent: i64,
}

impl Frame {
    /// log2 of x(1) − x(0).
    pub fn scale(&self) -> i64 {
        self.spread + self.exponent
    }

    /// x(mantissa × 2^exponent).
    pub fn at(&self, mantissa: impl Into<Integer>, exponent: i64) -> Rational {
        let up = exponent + self.spread;
        let common = up.min(0);
        let start = Integer::from(&self.start << -common as usize);
        dyadic(
            start + (mantissa.into() << (up - common) as usize),
            self.exponent + common,
        )
    }

    /// The frame of t in [0, 1/2], or in [1/2, 1].
    pub fn half(&self, right: bool) -> Frame {
        let mut half = self.clone();
        if half.spread == 0 {
            half.start <<= 1;
            half.exponent -= 1;
        } else {
            half.spread -= 1;
        }
        half.start += Integer::from(right) << half.spread as usize;
        half
    }

    fn argument(&self) -> Argument<'_> {
        Argument::new(&self.start, Some(self.spread), self.exponent, None)
    }
}

/// p(x(t)) = (Σ coeffs[j] t^j + e(t)) × 2^unit, where the coefficients of the polynomial e, of at
/// most p's degree, sum to at most `error` in absolute value (proofs: "Local models").
#[derive(Clone, Debug)]
pub struct Model {
    pub coeffs: Vec<Integer>,
    pub unit: i64,
    pub error: u64,
}

impl Model {
    /// A model of `p` in `frame`, with an error of about 2^accuracy.
    pub fn of(p: &[Integer], frame: &Frame, accuracy: i64, meter: &Meter) -> Result<Model> {
        let unit = accuracy - 2 * i64::from(p.len().ilog2()) - 2;
        let argument = frame.argument();
        let precision = (argument.largest_term(p) - unit).max(64) as f64;
        let start_bits = bits(&frame.start) as f64;
        // Measured costs of the two routes, for each coefficient of p and limb of precision.
        let each_term = 3.0 + start_bits / 32.0 + 6000.0 / precision;
        let by_shift = p.len() as f64 * (0.08 + start_bits / 50.0) + 12000.0 / precision;
        if likely_degree(p.len(), frame, precision) as f64 * each_term > by_shift {
            return Model::by_shift(p, frame, unit, meter);
        }
        Model::by_horner(p, frame, unit, meter)
    }

    /// Costs the degree of `p` times that of the model, in products.
    pub fn by_horner(p: &[Integer], frame: &Frame, unit: i64, meter: &Meter) -> Result<Model> {
        let (coeffs, error) = frame.argument().substitute(p, unit, meter)?;
        Ok(Model {
            coeffs,
            unit,
            error,
        })
    }

    /// Scales by the frame's start, shifts by one, and scales back: quadratic, but in additions.
    pub fn by_shift(p: &[Integer], frame: &Frame, unit: i64, meter: &Meter) -> Result<Model> {
        let argument = frame.argument();
        let matters = |(i, a): (usize, &Integer)| !a.is_zero() && bits(a) + argument.lift(i) > unit;
        let len = p
            .iter()
            .enumerate()
            .rposition(matters)
            .map_or(0, |top| top + 1);
        let error = 5 * p.len() as u64;
        let precision = (argument.largest_term(p) - unit).max(0) as usize;
        if frame.start.is_zero() {
            meter.reserve(len * precision / 8)?;
            let mut coeffs = Vec::with_capacity(len);
            for (a, i) in p[..len].iter().zip(0..) {
                meter.tick(precision / 64)?;
                coeffs.push(Integer::from(a >> (unit - i * frame.scale()) as isize));
            }
            return Ok(Model {
                coeffs,
                unit,
                error,
            });
        }

        // The shift magnifies an error in term i by (1 + 2^spread / |start|)^i.
        let start = frame.start.as_abs();
        let guard = Argument::new(&start, Some(frame.spread), 0, None).lift(len)
            + Argument::new(Integer::ONE, None, 0, Some(&start)).lift(len);
        meter.reserve(len * (precision + guard as usize) / 8)?;
        let mut coeffs = Vec::with_capacity(len);
        let (mut power, mut cut) = (Integer::from(1), Integer::new());
        for (a, i) in p[..len].iter().zip(0..) {
            let drop = unit - guard - i * frame.exponent;
            if frame.start == 1 {
                meter.tick(precision / 64)?;
                coeffs.push(Integer::from(a >> drop as isize));
                continue;
            }
            let early = (drop - bits(&power)).max(0);
            cut.assign(a >> early as usize);
            meter.tick(cost(&cut, &power) + cost(&power, &start))?;
            coeffs.push(Integer::from(&cut * &power) >> (drop - early) as isize);
            power *= &frame.start;
        }
        shift_by_one(&mut coeffs, meter)?;
        power.assign(1);
        for (c, j) in coeffs.iter_mut().zip(0..) {
            meter.tick(cost(c, &power))?;
            *c >>= (guard - j * frame.spread) as isize;
            if frame.start != 1 {
                *c /= &power;
                power *= &frame.start;
            }
        }
        trim(&mut coeffs);
        Ok(Model {
            coeffs,
            unit,
            error,
        })
    }

    /// A guess at the degree of `Model::of(p, frame, accuracy)`.
    pub fn likely_degree(p: &[Integer], frame: &Frame, accuracy: i64) -> usize {
        likely_degree(
            p.len(),
            frame,
            (frame.argument().largest_term(p) - accuracy) as f64,
        )
    }

    /// The error is below 2^accuracy.
    pub fn accuracy(&self) -> i64 {
        self.unit + i64::from(self.error.ilog2()) + 1
    }

    /// The model in `Frame::half(right)`, rid of bits far below 2^accuracy.
    pub fn half(&self, right: bool, accuracy: i64, meter: &Meter) -> Result<Model> {
        let len = self.coeffs.len() as i64;
        let drop = (accuracy - i64::from((len + 1).ilog2()) - 4 - self.unit).max(0);
        let limbs = self
            .coeffs
            .iter()
            .map(|c| c.as_limbs().len())
            .sum::<usize>();
        meter.reserve(8 * limbs + (len * len) as usize / 8)?;
        meter.tick(limbs)?;
        // Halving t is exact in units 2^len times finer, as the shift to the right half needs.
        let finer = if right { len } else { 0 };
        let halve = |(c, j): (&Integer, i64)| Integer::from(c >> (drop + j - finer) as isize);
        let mut coeffs: Vec<_> = self.coeffs.iter().zip(0..).map(halve).collect();
        if right {
            shift_by_one(&mut coeffs, meter)?;
            coeffs.iter_mut().for_each(|c| *c >>= finer as usize);
        }
        trim(&mut coeffs);
        let error = (self.error >> drop.min(63)) + 1 + 3 * len as u64;
        Ok(Model {
            coeffs,
            unit: self.unit + drop,
            error,
        })
    }

    /// The value at t = 1/2, in the model's units, within `error` + 2.
    pub fn middle(&self) -> Integer {
        self.coeffs
            .iter()
            .rev()
            .fold(Integer::new(), |sum, c| (sum >> 1u32) + c)
    }

    /// (1 + y)^m f(y / (1 + y)), which spreads the frame over y > 0; m is the degree, or 1.
    pub fn spread_out(&self, meter: &Meter) -> Result<Vec<Integer>> {
        let limbs = self
            .coeffs
            .iter()
            .map(|c| c.as_limbs().len())
            .sum::<usize>();
        meter.reserve(8 * limbs)?;
        let mut q = self.coeffs.clone();
        q.resize(q.len().max(2), Integer::new());
        q.reverse();
        shift_by_one(&mut q, meter)?;
        q.reverse();
        Ok(q)
    }
}

/// Where C(len, j) (2^spread / |x|)^j falls below 2^-precision.
fn likely_degree(len: usize, frame: &Frame, precision: f64) -> usize {
    let (start, start_bits) = split(&frame.start);
    let narrowness = log2(start.abs().max(0.5)) + (start_bits - frame.spread) as f64;
    if narrowness < 1.0 {
        return len;
    }
    let mut size = precision;
    let negligible = |&j: &usize| {
        size += log2((len - j) as f64 / j as f64) - narrowness;
        size < 0.0
    };
    (1..len).find(negligible).unwrap_or(len)
}
