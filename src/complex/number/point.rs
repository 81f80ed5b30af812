//! Complex binary fractions of any length, in exact arithmetic.

use super::{Complex, Size, Wide, two_to};
use crate::approx::{bits, dyadic, floor_scaled, split, tail};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{limbs, product_work};
use rug::{Integer, Rational};

/// (re + i·im) × 2^exponent.
#[derive(Clone, Debug)]
pub struct Point {
    parts: [Integer; 2],
    exponent: i64,
    /// It, within a relative 2^-52.
    near: Wide,
}

impl Default for Point {
    fn default() -> Point {
        Point::new(Default::default(), 0)
    }
}

impl Point {
    pub fn new(parts: [Integer; 2], exponent: i64) -> Point {
        let near = Wide::of_integers(&parts[0], &parts[1], exponent);
        Point {
            parts,
            exponent,
            near,
        }
    }

    /// z to the nearest multiple of 2^(z.exponent − kept), for `kept` up to 61.
    pub fn from_wide(z: Wide, kept: i64) -> Point {
        if z.is_zero() {
            return Point::default();
        }
        let whole = z.mantissa.times(two_to(kept));
        let parts = [whole.re, whole.im].map(|x| Integer::from(x.round() as i64));
        Point::new(parts, z.exponent - kept)
    }

    /// Exactly, if each part is normal or 0.
    pub fn of_double(z: Complex) -> Point {
        let places = [z.re, z.im].map(|x| Size::new(x.abs(), 0));
        let least = places
            .iter()
            .filter(|size| !size.is_zero())
            .map(|size| size.exponent())
            .min();
        Point::from_sum(&[z], least.unwrap_or(0) - 52)
    }

    /// The sum of some finite numbers, less under 2^unit for each of them in either part. A
    /// subnormal part counts as 0.
    pub fn from_sum(terms: &[Complex], unit: i64) -> Point {
        let mut parts = <[Integer; 2]>::default();
        for z in terms {
            for (part, x) in parts.iter_mut().zip([z.re, z.im]) {
                let size = Size::new(x.abs(), 0);
                if !size.is_zero() {
                    let exponent = size.exponent() - 52;
                    let whole = size.over(exponent).copysign(x) as i64;
                    *part += Integer::from(whole) << (exponent - unit) as isize;
                }
            }
        }
        Point::new(parts, unit)
    }

    /// The multiple of 2^unit at or below x.
    pub fn from_rational(x: &Rational, unit: i64, meter: &Meter) -> Result<Point> {
        let (numer, denom) = (limbs(x.numer()), limbs(x.denom()));
        let len = numer + denom + unit.min(0).unsigned_abs() as usize / 64;
        meter.reserve(64 * len)?;
        meter.tick(product_work(len, denom))?;
        Ok(Point::new([floor_scaled(x, unit), Integer::new()], unit))
    }

    pub fn parts(&self) -> &[Integer; 2] {
        &self.parts
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    pub fn near(&self) -> Wide {
        self.near
    }

    pub fn size(&self) -> Size {
        self.near.size()
    }

    pub fn part_size(&self, part: usize) -> Size {
        Size::of_integer(&self.parts[part]).shifted(self.exponent)
    }

    pub fn part(&self, part: usize) -> Rational {
        dyadic(&self.parts[part], self.exponent)
    }

    /// A box with short ends around the disc of this radius, which is not 0, and under three radii wide.
    pub fn sides(&self, radius: Size, meter: &Meter) -> Result<[[Rational; 2]; 2]> {
        let unit = radius.exponent() - 3;
        let len = (self.near.exponent - unit).max(unit.abs()) as usize / 64 + 1;
        meter.reserve(128 * len + 512)?;
        meter.tick(16 * len + 512)?;
        let reach = radius.over(unit) as u32 + 2;
        Ok(self.parts.each_ref().map(|part| {
            let middle = Integer::from(part << (self.exponent - unit) as isize);
            [middle.clone() - reach, middle + reach].map(|end| dyadic(end, unit))
        }))
    }

    /// As a double and a rest in each part, within a relative 2^-105, if doubles have the range.
    pub fn pair(&self) -> [Complex; 2] {
        let [re, im] = self.parts.each_ref().map(|part| {
            let (high, length) = split(part);
            let factor = two_to(length + self.exponent);
            (high * factor, tail(part) * factor)
        });
        [Complex::new(re.0, im.0), Complex::new(re.1, im.1)]
    }

    pub fn limbs(&self) -> usize {
        limbs(&self.parts[0]).max(limbs(&self.parts[1]))
    }

    /// A copy, within the call's limits.
    pub fn copy(&self, meter: &Meter) -> Result<Point> {
        meter.reserve(16 * self.limbs() + 128)?;
        meter.tick(2 * self.limbs() + 64)?;
        Ok(self.clone())
    }

    pub fn conj(self) -> Point {
        let [re, im] = self.parts;
        Point::new([re, -im], self.exponent)
    }

    /// With one part set to 0.
    pub fn without(mut self, part: usize) -> Point {
        self.parts[part] = Integer::new();
        Point::new(self.parts, self.exponent)
    }

    pub fn shifted(self, bits: i64) -> Point {
        Point::new(self.parts, self.exponent + bits)
    }

    /// Each part cut down to a multiple of 2^unit.
    pub fn floor(self, unit: i64) -> Point {
        match usize::try_from(unit - self.exponent) {
            Ok(drop) => Point::new(self.parts.map(|x| x >> drop), unit),
            Err(_) => self,
        }
    }

    pub fn add(&self, other: &Point, meter: &Meter) -> Result<Point> {
        self.combine(other, meter, |a, b| a + b)
    }

    pub fn sub(&self, other: &Point, meter: &Meter) -> Result<Point> {
        self.combine(other, meter, |a, b| a - b)
    }

    fn combine(
        &self,
        other: &Point,
        meter: &Meter,
        join: impl Fn(Integer, Integer) -> Integer,
    ) -> Result<Point> {
        let present = [self, other].into_iter().filter(|z| !z.near.is_zero());
        let unit = present.clone().map(|z| z.exponent).min().unwrap_or(0);
        let top = present.map(|z| z.near.exponent).max().unwrap_or(0);
        let len = (top - unit) as usize / 64 + 2;
        meter.reserve(48 * len)?;
        meter.tick(8 * len + 64)?;
        let aligned =
            |z: &Point, part: usize| Integer::from(&z.parts[part] << (z.exponent - unit) as isize);
        let parts = [0, 1].map(|part| join(aligned(self, part), aligned(other, part)));
        Ok(Point::new(parts, unit))
    }

    /// self − other, within a relative 2^-48.
    #[inline]
    pub fn minus(&self, other: &Point, meter: &Meter) -> Result<Wide> {
        let rough = self.near - other.near;
        let larger = self.near.size().max(other.near.size());
        if rough.size().times(4.0) >= larger {
            return Ok(rough);
        }
        Ok(self.sub(other, meter)?.near)
    }

    /// |self − other|, within a relative 2^-30.
    #[inline]
    pub fn distance(&self, other: &Point, meter: &Meter) -> Result<Size> {
        let rough = self.near - other.near;
        if rough.exponent + 18 >= self.near.exponent.max(other.near.exponent) {
            return Ok(rough.size());
        }
        Ok(self.sub(other, meter)?.size())
    }

    pub fn mul(&self, other: &Point, meter: &Meter) -> Result<Point> {
        let ([a, b], [c, d]) = (&self.parts, &other.parts);
        meter.reserve(96 * (self.limbs() + other.limbs()))?;
        let product = |x: &Integer, y: &Integer| -> Result<Integer> {
            meter.tick(product_work(limbs(x), limbs(y)))?;
            Ok(Integer::from(x * y))
        };
        let parts = [
            product(a, c)? - product(b, d)?,
            product(a, d)? + product(b, c)?,
        ];
        Ok(Point::new(parts, self.exponent + other.exponent))
    }

    /// self / other, which is not 0, within 2^unit in either part.
    pub fn div(&self, other: &Point, unit: i64, meter: &Meter) -> Result<Point> {
        let conjugate = other.copy(meter)?.conj();
        let (top, norm) = (self.mul(&conjugate, meter)?, other.mul(&conjugate, meter)?);
        let (shift, norm) = (top.exponent - norm.exponent - unit, &norm.parts[0]);
        let mut parts = top.parts;
        for part in &mut parts {
            let len = (bits(part) + shift).max(bits(norm)) as usize / 64;
            meter.reserve(96 * len)?;
            meter.tick(product_work(len, limbs(norm)))?;
            *part <<= shift as isize;
            *part = rug::ops::DivRounding::div_floor(std::mem::take(part), norm);
        }
        Ok(Point::new(parts, unit))
    }
}
