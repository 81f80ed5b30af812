//! A polynomial seen through a small interval, with only the terms and bits that matter there.

use super::fixed::{Argument, cost, trim};
use super::frame::Frame;
use super::horner::substitute;
use super::plan::Plan;
use super::size::{Leading, bits};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{shift_by_one, shift_reversed};
use rug::{Assign, Integer};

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
        let unit = accuracy - guard_bits(p);
        let plan = Plan::new(p, frame, unit);
        if plan.prefers_shift() {
            return Model::as_planned(p, frame, (unit, plan), meter);
        }
        Model::by_horner(p, frame, unit, meter)
    }

    /// Costs the degree of `p` times that of the model, in products.
    pub fn by_horner(p: &[Integer], frame: &Frame, unit: i64, meter: &Meter) -> Result<Model> {
        let (coeffs, error) = substitute(p, &frame.argument(), unit, meter)?;
        Ok(Model {
            coeffs,
            unit,
            error,
        })
    }

    /// Scales by the frame's start, shifts by one, and scales back: quadratic, but in additions.
    pub fn by_shift(p: &[Integer], frame: &Frame, unit: i64, meter: &Meter) -> Result<Model> {
        Model::as_planned(p, frame, (unit, Plan::new(p, frame, unit)), meter)
    }

    fn as_planned(
        p: &[Integer],
        frame: &Frame,
        (unit, plan): (i64, Plan),
        meter: &Meter,
    ) -> Result<Model> {
        let Plan { len, precision, .. } = plan;
        let error = 5 * p.len() as u64;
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
        meter.reserve(len * (precision + guard as usize + 256) / 8)?;
        let mut coeffs = Vec::with_capacity(len);
        let (mut power, mut cut) = (Integer::from(1), Integer::new());
        for (a, i) in p[..len].iter().zip(0..) {
            let drop = unit - guard - i * frame.exponent;
            if frame.start == 1 {
                meter.tick(precision / 64)?;
                let mut term = Integer::with_capacity(precision + guard as usize + 256);
                term.assign(a >> drop as isize);
                coeffs.push(term);
                continue;
            }
            let early = (drop - bits(&power)).max(0);
            cut.assign(a >> early as usize);
            meter.tick(cost(&cut, &power) + cost(&power, &start))?;
            let mut term = Integer::with_capacity(precision + guard as usize + 256);
            term.assign(&cut * &power);
            coeffs.push(term >> (drop - early) as isize);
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
        Plan::new(p, frame, accuracy).degree()
    }

    /// The model in a frame given by `Frame::within`.
    pub fn restrict(&self, inner: &Frame, accuracy: i64, meter: &Meter) -> Result<Model> {
        // No finer than this model, so that the unit does not shrink.
        let wanted = (accuracy - self.unit).max(guard_bits(&self.coeffs));
        let Model {
            coeffs,
            unit,
            error,
        } = Model::of(&self.coeffs, inner, wanted, meter)?;
        Ok(Model {
            coeffs,
            unit: self.unit + unit,
            error: error + (self.error >> unit.min(63)) + 1,
        })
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
        let (mut coeffs, mut longest) = (Vec::with_capacity(len as usize), 0);
        for (j, c) in self.coeffs.iter().enumerate().rev() {
            let cut = drop + j as i64 - finer;
            longest = (bits(c) - cut).max(if right { longest } else { 0 });
            meter.reserve((longest + finer) as usize / 8)?;
            // With the room that the shift will need.
            let mut half = Integer::with_capacity((longest + finer / 2) as usize + 256);
            half.assign(c >> cut as isize);
            coeffs.push(half);
        }
        coeffs.reverse();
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
    pub fn spread_out(&self, meter: &Meter) -> Result<Vec<Leading>> {
        let line;
        let mut f = &self.coeffs[..];
        if f.len() < 2 {
            line = [f.first().cloned().unwrap_or_default(), Integer::new()];
            f = &line;
        }
        meter.reserve(f.len() * size_of::<Leading>())?;
        let mut q = Vec::with_capacity(f.len());
        shift_reversed(f, &mut |c| q.push(Leading::of(c)), meter)?;
        q.reverse();
        Ok(q)
    }
}

/// Room for the roundings that add up in a model.
fn guard_bits(p: &[Integer]) -> i64 {
    2 * i64::from(p.len().max(1).ilog2()) + 2
}
