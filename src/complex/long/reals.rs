//! The real roots of a real polynomial, which the real isolator finds, as discs.

use super::Disc;
use crate::complex::exact::Gaussian;
use crate::complex::number::{Point, Size};
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::{Isolation, Query, isolate};
use crate::refine::refine;

const FIRST_BITS: i64 = 64;

/// None, if the polynomial is not real.
pub struct Reals {
    isolation: Option<Isolation>,
    /// A centre and a radius for each.
    pub discs: Vec<(Point, Size)>,
}

impl Reals {
    /// p is squarefree, and its constant term is not 0.
    pub fn new(p: &Gaussian, threads: usize, meter: &Meter) -> Result<Reals> {
        let query = Query {
            threads,
            tight: true,
            ..Query::default()
        };
        let isolation = p.real().map(|p| isolate(p, &query, meter)).transpose()?;
        let count = isolation.as_ref().map_or(0, |found| found.roots.len());
        meter.reserve(count * size_of::<(Point, Size)>())?;
        let discs = vec![(Point::default(), Size::ZERO); count];
        let mut reals = Reals { isolation, discs };
        (0..count).try_for_each(|i| reals.refine(i, FIRST_BITS, meter))?;
        Ok(reals)
    }

    fn refine(&mut self, i: usize, bits: i64, meter: &Meter) -> Result<()> {
        if let Some(Isolation { poly, roots, .. }) = &mut self.isolation {
            refine(poly, &mut roots[i], bits as u64, meter)?;
            let width = Size::of_rational(&roots[i].lo).shifted(-bits);
            let centre = Point::from_rational(&roots[i].lo, width.exponent() - 2, meter)?;
            self.discs[i] = (centre, width.times(1.3));
        }
        Ok(())
    }

    /// Brings a radius down to `target`, which is not 0.
    pub fn narrow(&mut self, i: usize, target: Size, meter: &Meter) -> Result<()> {
        let (centre, radius) = &self.discs[i];
        match *radius > target {
            true => self.refine(i, centre.size().exponent() - target.exponent() + 2, meter),
            false => Ok(()),
        }
    }

    /// Parts them from each other and from the roots above the axis, for a polynomial of `terms`.
    pub fn into_discs(mut self, above: &[Disc], terms: usize, meter: &Meter) -> Result<Vec<Disc>> {
        let count = self.discs.len();
        meter.reserve(count * size_of::<Disc>())?;
        let mut clears = vec![Size::ZERO; count];
        for (i, clear) in clears.iter_mut().enumerate() {
            loop {
                meter.tick(16 * (above.len() + 2))?;
                let (centre, radius) = &self.discs[i];
                let (modulus, radius) = (centre.size(), *radius);
                let neighbours = i.saturating_sub(1)..count.min(i + 2);
                let beside = neighbours.clone().filter(|&j| j != i);
                let others = beside.map(|j| (&self.discs[j].0, self.discs[j].1));
                *clear = modulus;
                for (other, radius) in
                    others.chain(above.iter().map(|disc| (&disc.centre, disc.radius)))
                {
                    *clear = clear.min(centre.distance(other, meter)?.times(0.99).less(radius));
                }
                if radius.times(32.0 * terms as f64) <= *clear {
                    break;
                }
                let finer = radius * radius / modulus;
                for j in neighbours {
                    self.narrow(j, finer, meter)?;
                }
            }
        }
        // A centre may have moved since, by under a 16th of `clear`.
        let disc = |((centre, radius), clear): ((Point, Size), Size)| Disc {
            centre,
            radius,
            clear: clear.times(0.9),
        };
        Ok(self.discs.into_iter().zip(clears).map(disc).collect())
    }
}
