//! The quickest way to read a polynomial at each point: from a ring, or by Horner's rule.

use super::ring::{FEWEST_TERMS, Plan, Ring, Sample};
use super::table::Table;
use crate::complex::lanes::{Lanes, gather};
use crate::complex::number::Complex;
use crate::complex::proof::Reading;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, MAX_WIDTH};

/// The most rings, which bounds the memory that they take.
const RINGS: usize = 5;
/// A ring repays its making from this many points.
const CROWD: usize = 100;
/// With fewer terms than this, sorting the points costs more than it saves.
const FEW_TERMS: usize = 128;

pub struct Reader<'a> {
    pub table: Table<'a>,
    pub rings: Vec<Ring>,
}

impl Reader<'_> {
    fn ring(&self, norm: f64) -> Option<usize> {
        self.rings
            .iter()
            .position(|ring| ring.norms.contains(&norm))
    }

    /// Brings together the points that are read alike.
    pub fn arrange<T>(
        &self,
        items: &mut [T],
        point: impl Fn(&T) -> Complex,
        meter: &Meter,
    ) -> Result<()> {
        if self.table.terms.len() > FEW_TERMS {
            meter.reserve(size_of_val(items))?;
            meter.tick(64 * items.len())?;
            items.sort_by_key(|item| match (point(item).norm(), &self.table.plain_norms) {
                (norm, _) if self.ring(norm).is_some() => 0,
                (norm, plain) if plain.contains(&norm) => 1,
                (norm, _) => norm.to_bits(),
            });
        }
        Ok(())
    }

    /// Makes a ring wherever enough of the points have none.
    pub fn cover(&mut self, points: impl Iterator<Item = Complex>, meter: &Meter) -> Result<()> {
        if self.table.steps() < FEWEST_TERMS || self.rings.len() >= RINGS {
            return Ok(());
        }
        let norms = points
            .map(Complex::norm)
            .filter(|&norm| self.ring(norm).is_none());
        let mut norms: Vec<_> = norms.collect();
        meter.tick(64 * norms.len())?;
        norms.sort_unstable_by(f64::total_cmp);
        let (mut plans, mut left) = (Vec::new(), &norms[..]);
        while let Some(&norm) = left.first() {
            meter.tick(256)?;
            let plan = Plan::new(&self.table, norm);
            let count = plan.as_ref().map_or(0, |plan| {
                left.partition_point(|&norm| norm < plan.norms.end)
            });
            plans.extend(plan.filter(|_| count >= CROWD).map(|plan| (count, plan)));
            left = &left[count.max(1)..];
        }
        plans.sort_by_key(|plan| std::cmp::Reverse(plan.0));
        for (_, plan) in plans.into_iter().take(RINGS - self.rings.len()) {
            self.rings.push(Ring::new(&self.table, plan, meter)?);
        }
        Ok(())
    }

    /// About the limb operations in a plain reading, for each point.
    pub fn work(&self) -> usize {
        self.table.steps()
    }

    #[inline(always)]
    pub fn read<F: Floats, const ACCURATE: bool>(&self, z: Lanes<F>) -> Reading<F> {
        let is_covered = |z: &Complex| self.ring(z.norm()).is_some();
        if self.rings.is_empty() || !z.spill()[..F::WIDTH].iter().all(is_covered) {
            return self.table.read::<F, ACCURATE>(z);
        }
        let mut samples = [Sample::default(); MAX_WIDTH];
        for (sample, &z) in samples.iter_mut().zip(&z.spill()[..F::WIDTH]) {
            *sample = self.rings[self.ring(z.norm()).unwrap_or(0)].read::<F, ACCURATE>(z);
        }
        Reading {
            value: Lanes::gather(&samples, |sample| sample.value),
            slope: Lanes::gather(&samples, |sample| sample.slope),
            value_error: gather(&samples, |sample| sample.value_error),
            slope_error: gather(&samples, |sample| sample.slope_error),
            bend: gather(&samples, |sample| sample.bend),
            power: gather(&samples, |sample| sample.power),
        }
    }
}
