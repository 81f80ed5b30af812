//! A polynomial in pairs of doubles, read at a point in each lane.

use crate::approx::{Hull, log2, split, tail};
use crate::complex::exact::Gaussian;
use crate::complex::lanes::{Lanes, gather, round, spill};
use crate::complex::number::{Complex, Size, two_to};
use crate::complex::proof::{FLOOR, Horner, Reading};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Mask};
use std::ops::Range;

/// The steps after which a wide reading takes a new scale.
const STRETCH: usize = 128;
/// A run of this many zeros is crossed by one power.
const GAP: usize = 24;

/// (high + low) × 2^exponent, within a relative 2^-105.
#[derive(Clone, Copy)]
pub struct Term {
    pub high: Complex,
    pub low: Complex,
    /// At least |high + low|, but for roundings.
    pub size: f64,
    pub exponent: f64,
}

pub struct Table<'a> {
    pub terms: Vec<Term>,
    pub hull: &'a Hull,
    pub is_real: bool,
    /// The terms on one scale, if the first and the last fit it.
    plain: Vec<Term>,
    /// Those between which there are only long runs of zeros.
    runs: Vec<Range<usize>>,
    /// The |z|² at which a reading of those stays in range.
    pub plain_norms: Range<f64>,
}

impl Term {
    fn new(p: &Gaussian, k: usize) -> Term {
        let exponent = p.bits(k);
        let [re, im] = p.coefficient(k).map(|part| {
            let (high, bits) = split(part);
            let factor = two_to(bits - exponent);
            (high * factor, tail(part) * factor)
        });
        let high = Complex::new(re.0, im.0);
        Term {
            high,
            low: Complex::new(re.1, im.1),
            size: re.0.abs() + im.0.abs(),
            exponent: if p.is_zero(k) {
                f64::MIN
            } else {
                exponent as f64
            },
        }
    }

    fn over(&self, scale: f64) -> Term {
        let factor = two_to((self.exponent - scale).max(-1100.0) as i64);
        Term {
            high: self.high.times(factor),
            low: self.low.times(factor),
            size: self.size * factor + FLOOR,
            exponent: scale,
        }
    }
}

impl<'a> Table<'a> {
    pub fn new(p: &Gaussian, hull: &'a Hull, meter: &Meter) -> Result<Self> {
        meter.reserve(2 * p.terms() * size_of::<Term>())?;
        meter.tick(32 * p.terms())?;
        let terms: Vec<_> = (0..p.terms()).map(|k| Term::new(p, k)).collect();
        let top = hull.summit(0.0);
        let fits = top - terms[0].exponent.min(terms[p.degree()].exponent) < 300.0;
        let plain = terms.iter().filter(|_| fits).map(|term| term.over(top));
        let mut runs: Vec<Range<usize>> = Vec::new();
        for k in (0..p.terms()).filter(|&k| fits && !p.is_zero(k)) {
            match runs.last_mut() {
                Some(run) if k < run.end + GAP => run.end = k + 1,
                _ => runs.push(k..k + 1),
            }
        }
        // Further out, a long polynomial has fewer terms that matter.
        let bits = if p.terms() > 8 * STRETCH && runs.len() == 1 {
            200.0
        } else {
            700.0
        };
        let reach = if fits {
            (bits / p.terms() as f64).exp2()
        } else {
            1.0
        };
        Ok(Table {
            plain: plain.collect(),
            runs,
            plain_norms: reach.recip()..reach,
            terms,
            hull,
            is_real: p.is_real(),
        })
    }

    /// The terms that are within 2^-depth of the largest, for some |z| between these powers of two.
    pub fn window(&self, [least, most]: [f64; 2], depth: f64) -> Range<usize> {
        let hull = self.hull;
        let first = hull.first_within(hull.peak(least), least, depth);
        first..hull.last_within(hull.peak(most), most, depth) + 1
    }

    /// About as many steps of Horner's rule as a reading costs.
    pub fn steps(&self) -> usize {
        let runs = self.runs.iter().map(|run| run.len() + GAP);
        if self.runs.is_empty() {
            self.terms.len()
        } else {
            runs.sum()
        }
    }

    /// p at z, over a power of z and a power of two. The points are within 2^±250.
    #[inline(always)]
    pub fn read<F: Floats, const ACCURATE: bool>(&self, z: Lanes<F>) -> Reading<F> {
        let norm = z.norm();
        let Range { start, end } = self.plain_norms;
        let is_plain = F::splat(start).below(norm).and(norm.below(F::splat(end)));
        if is_plain.bits().count_ones() as usize != F::WIDTH {
            return self.read_wide::<F, ACCURATE>(z);
        }
        let (modulus, mut horner) = (norm.sqrt(), Horner::new());
        let mut above = self.plain.len();
        for run in self.runs.iter().rev() {
            if above > run.end {
                horner.skip::<ACCURATE>(z, above - run.end);
            }
            above = run.start;
            for term in self.plain[run.clone()].iter().rev() {
                let (high, size) = (Lanes::splat(term.high), F::splat(term.size));
                if ACCURATE {
                    let parts = [high, Lanes::splat(term.low)];
                    horner.accurate_step((z, modulus), parts, size, self.is_real);
                } else {
                    horner.step(z, modulus, high, size);
                }
            }
        }
        horner.reading(z, self.plain.len(), ACCURATE)
    }

    /// With only the terms that matter, and a scale for each lane that follows the largest of them
    /// (proofs: "Readings of any range").
    #[inline(always)]
    fn read_wide<F: Floats, const ACCURATE: bool>(&self, z: Lanes<F>) -> Reading<F> {
        let (window, lanes) = self.plan(&spill(z.norm())[..F::WIDTH], ACCURATE);
        let octave: F = gather(&lanes, |lane| lane.octave);
        let rest: F = gather(&lanes, |lane| lane.rest);
        let summit: F = gather(&lanes, |lane| lane.summit);
        let z = z.scale(octave.neg().exp2());
        let (modulus, mut horner) = (z.norm().sqrt(), Horner::new());
        let (mut left, mut scale) = (window.len(), None);
        for stretch in self.terms[window.clone()].rchunks(STRETCH) {
            let power = F::splat((left - 1) as f64);
            let here = round(summit.sub(power.mul(rest)));
            if let Some(before) = scale.replace(here) {
                horner.rescale(before.sub(here).exp2());
            }
            let mut lift = power.mul(octave).sub(here);
            for term in stretch.iter().rev() {
                let exponent = lift.add(F::splat(term.exponent));
                let factor = exponent.max(F::splat(-600.0)).exp2();
                let (high, size) = (
                    Lanes::splat(term.high).scale(factor),
                    factor.times(term.size),
                );
                if ACCURATE {
                    let parts = [high, Lanes::splat(term.low).scale(factor)];
                    horner.accurate_step((z, modulus), parts, size, self.is_real);
                } else {
                    horner.step(z, modulus, high, size);
                }
                lift = lift.sub(octave);
            }
            left -= stretch.len();
        }
        Reading {
            power: F::splat(window.start as f64),
            ..horner.reading(z, window.len().max(2), ACCURATE)
        }
    }

    fn plan(&self, norms: &[f64], is_accurate: bool) -> (Range<usize>, [Lane; MAX_WIDTH]) {
        let mut lanes = [Lane::default(); MAX_WIDTH];
        let mut logs = [f64::INFINITY, f64::NEG_INFINITY];
        for (lane, &norm) in lanes.iter_mut().zip(norms) {
            let log = log2(norm) / 2.0;
            lane.octave = ((Size::new(norm, 0).exponent() + 1) >> 1) as f64;
            lane.rest = log - lane.octave;
            logs = [logs[0].min(log), logs[1].max(log)];
        }
        let window = self.window(logs, if is_accurate { 128.0 } else { 60.0 });
        for lane in &mut lanes[..norms.len()] {
            let log = lane.octave + lane.rest;
            lane.summit = self.hull.summit(log) - window.start as f64 * log;
        }
        (window, lanes)
    }
}

/// log2 |z| as a whole number and a rest, and log2 of the largest term over the window's first power.
#[derive(Clone, Copy, Default)]
struct Lane {
    octave: f64,
    rest: f64,
    summit: f64,
}
