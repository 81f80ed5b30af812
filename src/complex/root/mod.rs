//! One isolated complex root, and what can be asked of it.

mod judge;
mod round;

use super::blurred::Blurred;
use super::exact::Gaussian;
use super::long::Disc;
use super::number::{Point, Size};
use crate::control::Meter;
use crate::enclosed::Hosted;
use crate::error::{Error, Result};
use crate::poly::{compare, limbs};
use rug::Rational;
use std::sync::Arc;

pub use judge::Judge;
pub use round::{Binary, Decimal, Format};

/// A polynomial of which a root is a simple one.
pub enum Factor {
    Exact(Gaussian<'static>),
    Enclosed(Enclosed),
}

/// Coefficients that a host encloses.
pub struct Enclosed {
    pub re: Arc<Hosted>,
    pub im: Option<Arc<Hosted>>,
    /// The enclosures that isolated the roots, and their bits.
    pub first: (Blurred, u64),
}

#[derive(Clone)]
pub struct Root {
    /// `None` for the root 0.
    factor: Option<Arc<Factor>>,
    disc: Disc,
    /// The least and greatest value of the real part, and of the imaginary part.
    pub sides: [[Rational; 2]; 2],
    pub multiplicity: usize,
}

impl Root {
    pub fn new(
        factor: &Arc<Factor>,
        disc: Disc,
        multiplicity: usize,
        meter: &Meter,
    ) -> Result<Root> {
        Ok(Root {
            factor: Some(Arc::clone(factor)),
            sides: disc.centre.sides(disc.radius, meter)?,
            disc,
            multiplicity,
        })
    }

    pub fn zero(multiplicity: usize) -> Root {
        Root {
            factor: None,
            disc: Disc {
                centre: Point::default(),
                radius: Size::ZERO,
                clear: Size::ZERO,
            },
            sides: Default::default(),
            multiplicity,
        }
    }

    pub fn copy(&self, meter: &Meter) -> Result<Root> {
        let ends = self.sides.as_flattened().iter();
        let len = ends
            .map(|x| limbs(x.numer()) + limbs(x.denom()))
            .sum::<usize>();
        meter.reserve(8 * len + 16 * self.disc.centre.limbs() + 1024)?;
        meter.tick(2 * len + 256)?;
        Ok(self.clone())
    }

    /// The conjugate, which is a root of the same real factor.
    pub fn conj(&self, meter: &Meter) -> Result<Root> {
        let Root {
            factor,
            disc,
            sides,
            multiplicity,
        } = self.copy(meter)?;
        let [re, [lo, hi]] = sides;
        Ok(Root {
            factor,
            disc: disc.conj(),
            sides: [re, [-hi, -lo]],
            multiplicity,
        })
    }

    /// A centre, and how far the root is from it at most.
    pub fn disc(&self) -> (&Point, Size) {
        (&self.disc.centre, self.disc.radius)
    }

    pub fn is_exact(&self, part: usize) -> bool {
        self.sides[part][0] == self.sides[part][1]
    }

    /// Records that a part has exactly this value.
    pub fn fix(&mut self, part: usize, value: &Rational) {
        self.sides[part] = [value.clone(), value.clone()];
        if value.is_zero() {
            // This brings the centre no further from the root, and moves it by the radius at most.
            let moved = self.disc.centre.part_size(part);
            self.disc.centre = std::mem::take(&mut self.disc.centre).without(part);
            self.disc.clear = self.disc.clear.less(moved.times(1.001));
        }
    }

    pub fn is_enclosed(&self) -> bool {
        matches!(self.factor.as_deref(), Some(Factor::Enclosed(_)))
    }

    /// Brings the radius down to `target`, for an answer of so many bits.
    pub fn narrow(&mut self, target: Size, answer: u64, meter: &Meter) -> Result<()> {
        if self.disc.radius <= target {
            return Ok(());
        }
        match self.factor.as_deref() {
            None => {}
            Some(Factor::Exact(p)) => self.disc.narrow(p, &[], target, meter)?,
            Some(Factor::Enclosed(source)) => {
                source.narrow(&mut self.disc, target, answer, meter)?
            }
        }
        let sides = self.disc.centre.sides(self.disc.radius, meter)?;
        for ([lo, hi], [least, most]) in self.sides.iter_mut().zip(sides) {
            if compare(&least, lo).is_gt() {
                *lo = least;
            }
            if compare(&most, hi).is_lt() {
                *hi = most;
            }
        }
        Ok(())
    }

    /// Doubles the bits that are known, or gains 32 of them.
    pub fn narrow_further(&mut self, answer: u64, meter: &Meter) -> Result<()> {
        let (radius, modulus) = (self.disc.radius, self.disc.centre.size() + self.disc.radius);
        if radius.is_zero() {
            return Ok(());
        }
        let mut target = (radius * radius / modulus).min(radius.shifted(-32));
        if let Some(Factor::Enclosed(source)) = self.factor.as_deref() {
            // Not beyond the limit in one step, while a shorter one may decide.
            let floor = modulus.shifted(64 - (source.re.limit + answer) as i64);
            target = target.max(floor.min(radius.shifted(-32)));
        }
        self.narrow(target, answer, meter)
    }

    /// Until each side is at most 2^-bits of its part's size; or of the modulus, if it holds 0.
    pub fn refine(&mut self, bits: u64, meter: &Meter) -> Result<()> {
        for part in (0..2).filter(|_| bits > 0) {
            let [lo, hi] = &self.sides[part];
            let size = match lo.cmp0() == hi.cmp0() {
                true => Size::of_rational(lo).min(Size::of_rational(hi)),
                false => self.disc.centre.size(),
            };
            if lo != hi {
                self.narrow(size.shifted(-(bits as i64) - 2), bits, meter)?;
            }
        }
        Ok(())
    }

    /// Whether the two boxes have a point in common.
    pub fn meets(&self, other: &Root) -> bool {
        let overlap = |(a, b): (&[Rational; 2], &[Rational; 2])| {
            compare(&a[0], &b[1]).is_le() && compare(&b[0], &a[1]).is_le()
        };
        self.sides.iter().zip(&other.sides).all(overlap)
    }
}

impl Enclosed {
    fn narrow(&self, disc: &mut Disc, target: Size, answer: u64, meter: &Meter) -> Result<()> {
        let (first, mut bits) = (&self.first.0, self.first.1);
        disc.narrow(&first.middle, &first.errors, target, meter)?;
        while disc.radius > target {
            if bits >= self.re.limit + answer {
                return Err(Error::Undecided);
            }
            let needed = (disc.centre.size().exponent() - target.exponent()) as u64 + 64;
            bits = needed.max(2 * bits).min(self.re.limit + answer);
            let blurred = Blurred::of_hosted(&self.re, self.im.as_deref(), bits, meter)?;
            // Enclosures of another shape than the first are worse ones.
            if let Some(Blurred { middle, errors, .. }) = blurred.filter(|new| new.is_like(first)) {
                disc.narrow(&middle, &errors, target, meter)?;
            }
        }
        Ok(())
    }
}
