//! A simple root in a disc, which Newton's method narrows (proofs: "Narrowing a disc").

use super::value::{relative, value};
use crate::complex::exact::Gaussian;
use crate::complex::number::{Point, Size};
use crate::complex::quick::Spot;
use crate::control::Meter;
use crate::error::Result;

/// One root is within `radius` of the centre, and no other root of its polynomial within `clear`.
/// With N coefficients, `clear` is at least 16·N·`radius`.
#[derive(Clone, Debug)]
pub struct Disc {
    pub centre: Point,
    pub radius: Size,
    pub clear: Size,
}

impl Disc {
    pub fn of_spots(spots: &[Spot], meter: &Meter) -> Result<Vec<Disc>> {
        meter.reserve(spots.len() * (size_of::<Disc>() + 96))?;
        let disc = |spot| meter.tick(256).map(|()| Disc::of_spot(spot));
        spots.iter().map(disc).collect()
    }

    fn of_spot(spot: &Spot) -> Disc {
        let radius = Size::new(spot.radius, 0);
        let centre = Point::from_sum(&[spot.high, spot.low], radius.exponent() - 6);
        Disc {
            centre,
            radius: radius.times(1.1),
            clear: Size::new(0.9 * spot.clear, 0),
        }
    }

    pub fn conj(self) -> Disc {
        let centre = self.centre.conj();
        Disc { centre, ..self }
    }

    /// Brings the radius down to `target`, which is not 0. The root is that of a polynomial whose
    /// coefficients differ from p's by at most `errors`; if there are any, it may stop short.
    pub fn narrow(
        &mut self,
        p: &Gaussian,
        errors: &[Size],
        target: Size,
        meter: &Meter,
    ) -> Result<()> {
        let terms = p.terms() as f64;
        meter.tick(32 * p.terms())?;
        let modulus = (self.centre.size() + self.radius.shifted(1)).times(1.0 + 1e-12);
        let slopes = |(size, k): (Size, usize)| size.times(k as f64);
        let mut guess = modulus.horner(p.sizes().zip(0..p.terms()).skip(1).map(slopes));
        let noise = modulus.horner(errors.iter().copied());
        let slope_noise = modulus.horner(
            errors
                .iter()
                .copied()
                .zip(0..errors.len())
                .skip(1)
                .map(slopes),
        );
        while self.radius > target {
            let goal = (self.radius * self.radius / self.clear).times(terms / 8.0);
            let goal = goal.max(target.shifted(-3));
            let precision = self.radius.exponent() - goal.exponent() + 4;
            let range = [guess, slope_noise.shifted(4)];
            let Some(slope) = relative((p, 1), &self.centre, range, precision, meter)? else {
                break;
            };
            guess = slope.size();
            let value = value(p, 0, &self.centre, guess * goal, meter)?;
            let step = value.div(&slope, goal.exponent() - 1, meter)?;

            let tilt = Size::power_of_two(-precision) + slope_noise / guess;
            let length = step.size() + goal;
            let error = goal + (goal + noise / guess + length * tilt).times(1.5);
            let length = length + error;
            let radius = (error + (length * length / self.clear).times(2.0 * terms)).times(1.01);
            let is_straight = length.times(2.0 * terms) < self.clear && tilt < Size::new(0.25, 0);
            if !is_straight || radius.times(1.5) > self.radius {
                assert!(!errors.is_empty());
                break;
            }
            self.centre = self.centre.sub(&step, meter)?;
            (self.radius, self.clear) = (radius, self.clear.less(length).times(0.999));
        }
        Ok(())
    }
}
