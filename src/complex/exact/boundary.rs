//! Lines and circles, and which roots can lie on them (proofs: "A root on a boundary").

use super::Gaussian;
use super::gcd::split;
use crate::complex::number::{Point, Size};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{from_rationals, limbs};
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// The image of the real axis, or of the unit circle, under x ↦ (origin + step·x) / denominator.
#[derive(Clone, PartialEq)]
pub struct Boundary {
    origin: [Integer; 2],
    step: [Integer; 2],
    denominator: Integer,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Where this part has one value.
    Line(usize),
    Circle,
}

impl Boundary {
    /// The line on which the real part (0) or the imaginary part (1) is `value`.
    pub fn line(part: usize, value: &Rational, meter: &Meter) -> Result<Boundary> {
        meter.reserve(16 * (limbs(value.numer()) + limbs(value.denom())))?;
        let (mut origin, mut step) = <([Integer; 2], [Integer; 2])>::default();
        origin[part].clone_from(value.numer());
        step[1 - part] = Integer::from(1);
        Ok(Boundary {
            origin,
            step,
            denominator: value.denom().clone(),
            shape: Shape::Line(part),
        })
    }

    /// The radius is positive.
    pub fn circle(centre: [Rational; 2], radius: Rational, meter: &Meter) -> Result<Boundary> {
        let [re, im] = centre;
        let whole = from_rationals(vec![re, im, radius, 1.into()], usize::MAX, meter)?;
        let [re, im, radius, denominator] = whole.try_into().unwrap_or_default();
        Ok(Boundary {
            origin: [re, im],
            step: [radius, Integer::new()],
            denominator,
            shape: Shape::Circle,
        })
    }

    /// The part that is 0 on it, if it is an axis.
    pub fn axis(&self) -> Option<usize> {
        match self.shape {
            Shape::Line(part) if self.origin[part].is_zero() => Some(part),
            _ => None,
        }
    }

    /// Whether it is an axis or the unit circle, for which a polynomial needs no shift.
    pub fn is_plain(&self) -> bool {
        let is_unit = self.shape != Shape::Circle || self.step[0] == self.denominator;
        is_unit && self.origin.iter().all(Integer::is_zero)
    }

    fn map(&self, meter: &Meter) -> Result<[Point; 3]> {
        let all = self
            .origin
            .iter()
            .chain(&self.step)
            .chain([&self.denominator]);
        meter.reserve(all.map(|x| 8 * limbs(x)).sum())?;
        let denominator = [self.denominator.clone(), Integer::new()];
        Ok([self.origin.clone(), self.step.clone(), denominator].map(|x| Point::new(x, 0)))
    }

    /// The side that a whole closed disc is on, if it is on one: `Less` is left, below or inside.
    pub fn side(&self, centre: &Point, radius: Size, meter: &Meter) -> Result<Option<Ordering>> {
        let [origin, step, denominator] = self.map(meter)?;
        let offset = centre.mul(&denominator, meter)?.sub(&origin, meter)?;
        let (sign, distance) = match self.shape {
            Shape::Line(part) => (offset.parts()[part].cmp0(), offset.part_size(part)),
            Shape::Circle => {
                let norm = offset.mul(&offset.copy(meter)?.conj(), meter)?;
                let excess = norm.sub(&step.mul(&step, meter)?, meter)?;
                let distance = excess.size() / (offset.size() + step.size());
                (excess.parts()[0].cmp0(), distance)
            }
        };
        let reach = (radius * denominator.size()).times(1.001);
        Ok((distance > reach).then_some(sign))
    }

    /// Whether it is all but straight across a disc of this radius.
    pub fn is_flat(&self, radius: Size) -> bool {
        let own = Size::of_integer(&self.step[0]) / Size::of_integer(&self.denominator);
        self.shape != Shape::Circle || radius.times(16.0) < own
    }

    /// The factor of p whose roots do not have their mirror images among p's. `None` if that is p.
    pub fn unmirrored(&self, p: &Gaussian, meter: &Meter) -> Result<Option<Gaussian<'static>>> {
        let [origin, step, denominator] = self.map(meter)?;
        let q = p.substituted([&origin, &step, &denominator], meter)?;
        let rest = match self.shape {
            Shape::Line(_) => q.without_real_factor(meter)?,
            Shape::Circle => split(&q, &q.inverted(meter)?, meter)?.map(|[_, rest, _]| rest),
        };
        let Some(rest) = rest else {
            return Ok(None);
        };
        let back = Point::default().sub(&origin, meter)?;
        let rest = rest.substituted([&back, &denominator, &step], meter)?;
        Ok(Some(rest))
    }
}
