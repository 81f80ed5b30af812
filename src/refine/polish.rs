//! Narrows the interval of a root to some 70 bits with no long arithmetic: Newton's method in
//! doubles, then in pairs of doubles, whose last step is also the proof (proofs: "Polishing").

use crate::approx::{Terms, dyadic, log2};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::lanes::MAX_WIDTH;
use crate::kernel::values::{Sums, Values};
use rug::{Integer, Rational};
use std::f64::consts::{LN_2, LOG2_E};

/// The relative radius that is aimed at. An entry so narrow holds a rounding tie once in 4,000.
pub const TIGHT: f64 = 1.0 / (1u128 << 67) as f64;

/// The bits of an enclosure's ends.
const PLACES: i64 = 100;
/// Enough to bisect any exponent, and then any bracket in which doubles can tell signs.
const ROUGH_STEPS: usize = 80;
/// Enough to go from 3 bits to 70.
const PRECISE_STEPS: usize = 7;
/// A relative step after which the next is so short that its square is far below `TIGHT`.
const CLOSE: f64 = 1.0 / (1 << 24) as f64;

/// A root lies strictly between ends[0] × 2^exponent and ends[1] × 2^exponent, which are
/// positive. It is for the caller to check which root that is.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub ends: [u128; 2],
    pub exponent: i64,
}

impl Enclosure {
    /// Of (high + low) × 2^exponent × (1 ± radius), with `high` in [1/8, 16].
    fn new([high, low]: [f64; 2], exponent: i64, radius: f64) -> Enclosure {
        // In two words, since the processor converts no more at once.
        let units = |x: f64| {
            const HALF: f64 = (1u64 << (PLACES / 2)) as f64;
            let top = (x * HALF) as i64;
            (i128::from(top) << (PLACES / 2)) + i128::from(((x * HALF - top as f64) * HALF) as i64)
        };
        // The 4 covers the cuts in these three (proofs: "Polishing").
        let (centre, reach) = (units(high) + units(low), units(high * radius) + 4);
        let exact = Enclosure {
            ends: [centre - reach, centre + reach].map(|end| end as u128),
            exponent: exponent - PLACES,
        };
        exact.cut_to(i64::from((centre.ilog2() - reach.ilog2()).min(69)) + 2)
    }

    /// A wider one, whose ends have at most about this many bits.
    pub fn cut_to(self, bits: i64) -> Enclosure {
        let spare = (i64::from(self.ends[0].ilog2()) + 1 - bits).max(0);
        Enclosure {
            ends: [self.ends[0] >> spare, (self.ends[1] >> spare) + 1],
            exponent: self.exponent + spare,
        }
    }

    /// Whether it is narrow, and certainly well inside the interval whose ends have these logarithms,
    /// as a sweep gives them.
    pub fn is_well_within(self, [lo, hi]: [f64; 2]) -> bool {
        let [first, last] = self.ends;
        if last - first > first >> 40 {
            return false;
        }
        let spare = (first.ilog2() + 1).saturating_sub(53);
        let log = log2((first >> spare) as i64 as f64) + (self.exponent + i64::from(spare)) as f64;
        let slack = 4e-9 + 1e-15 * log.abs();
        lo + slack < log && log < hi - slack
    }

    pub fn rationals(self) -> [Rational; 2] {
        self.ends.map(|end| dyadic(end, self.exponent))
    }
}

/// A polynomial's terms to 106 bits.
pub struct Polisher<'a> {
    terms: &'a Terms,
    tails: &'a [f64],
    pub isa: Isa,
}

impl<'a> Polisher<'a> {
    /// `p` is as for [`Terms::tails`], so noisy terms need none.
    pub fn new(p: &[Integer], terms: &'a Terms, meter: &Meter) -> Result<Polisher<'a>> {
        meter.reserve(8 * p.len())?;
        let (tails, isa) = (terms.tails(p), Isa::current());
        Ok(Polisher { terms, tails, isa })
    }

    /// Looks for a root whose logarithm is between `logs`, with this `sign` below it (0 if that is
    /// not known), and encloses it to the relative radius `goal` or as near to that as noise allows.
    pub fn enclose(
        &self,
        logs: [f64; 2],
        sign: i8,
        goal: f64,
        meter: &Meter,
    ) -> Result<Option<Enclosure>> {
        let ([x, _], exponent) = point(self.approach(logs, sign, meter)?);
        self.enclose_near((x, exponent), goal, meter)
    }

    /// The same from a good guess: a double from 1 to 2, and a power of two.
    pub fn enclose_near(
        &self,
        (guess, exponent): (f64, i64),
        goal: f64,
        meter: &Meter,
    ) -> Result<Option<Enclosure>> {
        let (mut x, mut best, mut longest) = ([guess, 0.0], None, 0.25);
        let (mut centre, mut window) = (guess, self.window::<true>((x, exponent)));
        for _ in 0..PRECISE_STEPS {
            // Up to here no term has gained a bit on another, which the window allows for.
            if (x[0] - centre).abs() * self.terms.degree as f64 > centre / 4.0 {
                (centre, window) = (x[0], self.window::<true>((x, exponent)));
            }
            let sums = self.sums_over::<true>(window, (x, exponent), meter)?;
            let step = -sums.value / sums.slope;
            let floor = 1.001 * sums.error / sums.slope.abs();
            if !(step.abs() < longest && floor < CLOSE) {
                break;
            }
            let rest = x[1] + x[0] * step;
            let high = x[0] + rest;
            x = [high, rest - (high - x[0])];
            if let Some(radius) = radius(&sums, window.len, step, floor) {
                best = Some(Enclosure::new(x, exponent, radius));
                if radius <= goal.max(2.0 * floor) {
                    break;
                }
            }
            longest = step.abs();
        }
        // For its ends as rationals.
        meter.reserve(exponent.unsigned_abs() as usize)?;
        Ok(best)
    }

    /// A guess at the root's logarithm, as good as doubles can make it.
    fn approach(&self, [lo, hi]: [f64; 2], mut sign: i8, meter: &Meter) -> Result<f64> {
        let bound = |high| self.terms.root_bound(high).log2();
        let (mut lo, mut hi) = (lo.max(bound(false)), hi.min(bound(true)));
        let (mut at, mut strides) = ((lo + hi) / 2.0, [hi - lo; 2]);
        if hi - lo < CLOSE {
            return Ok(at);
        } else if sign == 0 {
            sign = self.sums::<true>(point(lo), meter)?.0.value.signum() as i8;
        }
        for _ in 0..ROUGH_STEPS {
            let (sums, _) = self.sums::<false>(point(at), meter)?;
            let share = sums.value / sums.size;
            if share.abs() < 2.0 * f64::EPSILON {
                break;
            }
            *(if share * f64::from(sign) > 0.0 {
                &mut lo
            } else {
                &mut hi
            }) = at;
            // Newton's step for log(positive terms / negative terms), which is nearly linear in
            // log x wherever the terms do not cancel.
            let balance = match share.abs() {
                ..0.1 => share,
                ..0.999_999_999 => {
                    log2((1.0 + share) / (1.0 - share)) * LN_2 / 2.0 * (1.0 - share * share)
                }
                _ => f64::NAN,
            };
            let step = -balance * LOG2_E * sums.size / (sums.slope - share * sums.size_slope);
            if step.abs() < CLOSE {
                return Ok(at + step);
            }
            let brisk = lo < at + step && at + step < hi && step.abs() < strides[0] / 2.0;
            let next = if brisk { at + step } else { (lo + hi) / 2.0 };
            (strides, at) = ([strides[1], (next - at).abs()], next);
            if hi - lo < CLOSE {
                break;
            }
        }
        Ok(at)
    }

    /// The sums over the terms that matter at x, and the number of those terms.
    pub fn sums<const PRECISE: bool>(
        &self,
        point: ([f64; 2], i64),
        meter: &Meter,
    ) -> Result<(Sums, usize)> {
        let window = self.window::<PRECISE>(point);
        Ok((self.sums_over::<PRECISE>(window, point, meter)?, window.len))
    }

    #[inline]
    fn window<const PRECISE: bool>(&self, point: ([f64; 2], i64)) -> Window {
        let (hull, s) = (&self.terms.hull, log2(point.0[0]) + point.1 as f64);
        let bits = if PRECISE {
            113 + self.terms.degree.ilog2()
        } else {
            56
        };
        let peak = hull.peak(s);
        let first = hull.first_within(peak, s, bits.into());
        let len = (hull.last_within(peak, s, bits.into()) + 1 - first).next_multiple_of(MAX_WIDTH);
        let top = hull.vertices[peak];
        let before = (top.index - first) as f64;
        let scale = top.height + (before * s) as i64 as f64;
        Window {
            first,
            len,
            before,
            scale,
        }
    }

    #[inline]
    fn sums_over<const PRECISE: bool>(
        &self,
        window: Window,
        point: ([f64; 2], i64),
        meter: &Meter,
    ) -> Result<Sums> {
        meter.tick(128 + 4 * window.len)?;
        let (terms, run) = (self.terms, window.first..window.first + window.len);
        Ok(self.isa.run(Values::<PRECISE> {
            mantissas: &terms.mantissas()[run.clone()],
            tails: &self.tails[run.clone()],
            exponents: &terms.exponents()[run.clone()],
            radii: terms.radii().get(run).unwrap_or_default(),
            point,
            first_power: -window.before,
            scale: window.scale,
        }))
    }
}

/// The terms that matter near a point. So many come `before` the largest, which is about 2^scale.
#[derive(Clone, Copy)]
struct Window {
    first: usize,
    len: usize,
    before: f64,
    scale: f64,
}

/// 2^log, roughly, in the kernel's form.
fn point(log: f64) -> ([f64; 2], i64) {
    let whole = log as i64;
    let whole = whole - i64::from(whole as f64 > log);
    ([(log - whole as f64).exp2(), 0.0], whole)
}

/// How far from the end of Newton's `step` the sign is proved to change, relative to x. `floor` is
/// what the error of the value alone makes of that.
fn radius(sums: &Sums, terms: usize, step: f64, floor: f64) -> Option<f64> {
    let linear = floor + 8.0 * f64::EPSILON * step.abs();
    let reach = 2.0 * step.abs() + 4.0 * linear;
    let stretch = terms as f64 * reach;
    let radius = 1.01 * linear + stretch * stretch * sums.size / sums.slope.abs();
    (stretch < 1.0 / 4096.0 && step.abs() + 1.01 * radius < reach).then_some(1.001 * radius)
}
