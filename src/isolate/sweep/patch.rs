//! Polynomials of degree 15 that stand for a long one on a small part of the axis, with proved
//! errors. Each has the sign of the original.

use super::chunks::{self, CHUNK};
use crate::approx::{Terms, exp2, floor, log2};
use crate::kernel::Isa;
use crate::kernel::bernstein::{Basis, DEPTH, ORDER, POWERS, ROUNDOFF, TAYLOR};
use crate::kernel::lanes::MAX_WIDTH;
use crate::kernel::moments::Moments;

/// A function of t in [0, 1]: p(x) / 2^scale at an end, and on a piece with centre c and a window
/// from term l, p(x) / ((x/c)^power c^l 2^scale).
#[derive(Clone)]
pub struct Patch {
    pub power: usize,
    pub scale: i64,
    pub basis: &'static Basis,
    pub coeffs: [f64; ORDER],
    /// On a piece, the `coeffs` that p(−x) has there.
    pub mirrored: [f64; ORDER],
    pub value_error: f64,
    pub slope_error: f64,
    /// The sum of the terms' absolute values.
    pub size: f64,
    /// The part of `value_error` that a narrower patch would also have.
    pub floor: f64,
}

/// The interval [mantissa, mantissa + 1] × 2^exponent, with mantissa ≥ 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub mantissa: u64,
    pub exponent: i64,
}

impl Piece {
    /// log2 of the point `halves` half-widths from its start.
    #[inline]
    pub fn log2(self, halves: u64) -> f64 {
        static SHORT: [f64; 256] = {
            let (mut table, mut i) = ([0.0; 256], 1);
            while i < table.len() {
                (table[i], i) = (log2(i as f64), i + 1);
            }
            table
        };
        let point = 2 * self.mantissa + halves;
        let log = SHORT.get(point as usize).copied();
        log.unwrap_or_else(|| log2(point as i64 as f64)) + (self.exponent - 1) as f64
    }

    /// Its half-width over its centre.
    pub fn rho(self) -> f64 {
        1.0 / (2 * self.mantissa + 1) as i64 as f64
    }
}

/// The terms outside `first..=last` are below 2^-bits of the largest, all over a piece.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub first: usize,
    pub last: usize,
    bits: i64,
}

impl Window {
    /// `bits` is at least 12.
    pub fn new(terms: &Terms, piece: Piece, bits: i64) -> Window {
        let (hull, lo, hi) = (&terms.hull, piece.log2(0), piece.log2(2));
        let first = hull.first_within(hull.peak(lo), lo, bits as f64);
        Window {
            first,
            last: hull.last_within(hull.peak(hi), hi, bits as f64),
            bits,
        }
    }

    pub fn terms(self) -> usize {
        self.last + 1 - self.first
    }
}

/// The largest `window.terms() × piece.rho()` for which `Patch::on` is proved.
pub const WIDEST: f64 = 48.0;

impl Patch {
    /// The patch of a piece (proofs: "Pieces"). A `plain` one over a short window is the window's
    /// own polynomial; others are divided by a power of x that makes them flatter, and over a
    /// long window are summed with more care.
    pub fn on(terms: &Terms, piece: Piece, window: Window, plain: bool, isa: Isa) -> Patch {
        let (hull, s, rho) = (&terms.hull, piece.log2(1), piece.rho());
        debug_assert!(window.terms() as f64 * rho <= WIDEST);
        let peak = hull.peak(s);
        let divisor = match plain && window.terms() <= ORDER {
            true => window.first,
            false => (hull.first_within(peak, s, 3.0) + hull.last_within(peak, s, 3.0)) / 2,
        };
        let divisor = divisor.clamp(window.first, window.last);
        let top = hull.vertices[peak];
        let len = window.terms().next_multiple_of(MAX_WIDTH);
        let run = window.first..window.first + len;
        let scale = top.height as i64 + floor((top.index as f64 - window.first as f64) * s);
        let moments = Moments {
            mantissas: &terms.mantissas()[run.clone()],
            exponents: &terms.exponents()[run.clone()],
            radii: terms.radii().get(run).unwrap_or_default(),
            centre: ((2 * piece.mantissa + 1) as i64 as f64, piece.exponent - 1),
            rho,
            first_power: -((divisor - window.first) as f64),
            scale: scale as f64,
        };
        let (sums, roundings) = match !plain && len > 2 * CHUNK {
            true => (
                chunks::sums(moments, isa),
                3 * CHUNK / 2 + 5 * (len / CHUNK),
            ),
            false => (isa.run(moments), 3 * len / 2),
        };

        let ([mut coeffs, mut mirrored], mut powers) = ([[0.0; ORDER]; 2], [1.0, rho]);
        let sign = if window.first.is_multiple_of(2) {
            1.0
        } else {
            -1.0
        };
        for pair in (0..ORDER).step_by(2) {
            for (k, power) in [(pair, powers[0]), (pair + 1, powers[1])] {
                let [even, odd] = sums.falling[k];
                (coeffs[k], mirrored[k]) = ((even + odd) * power, (even - odd) * sign * power);
            }
            powers = powers.map(|power| power * (rho * rho));
        }
        const SIXTEEN_FACTORIAL: f64 = 20_922_789_888_000.0;
        let size = sums.size + sums.noise;
        let remainder = sums.next * powers[0] * (1.001 / SIXTEEN_FACTORIAL);
        let rounding = (roundings + 128) as f64 * ROUNDOFF * size;
        let noise = 1.001 * sums.noise;
        let whole = window.first == 0 && window.last == terms.degree;
        let tails = if whole {
            0.0
        } else {
            (len + 8) as f64 * exp2(-window.bits) * size
        };
        Patch {
            power: divisor,
            scale,
            basis: &TAYLOR,
            coeffs,
            mirrored,
            value_error: remainder + rounding + noise + tails,
            slope_error: 48.0 * remainder
                + 30.0 * rounding
                + noise
                + (4.0 * len as f64 * rho + 1.0) * tails,
            size,
            floor: rounding + noise,
        }
    }

    /// The patch of x in [0, 2^octave], or with `high` of 1/x in [0, 2^octave], if the first 16
    /// terms from that end carry it (proofs: "The two ends").
    pub fn at_end(terms: &Terms, high: bool, octave: i64) -> Option<Patch> {
        let (hull, degree) = (&terms.hull, terms.degree);
        let mirror = |i: usize| if high { degree - i } else { i };
        let top = hull.vertices[hull.peak(if high { -octave } else { octave } as f64)];
        if mirror(top.index) >= ORDER {
            return None;
        }
        let scale = top.height as i64 + mirror(top.index) as i64 * octave;
        let level = |i: usize| hull.height(mirror(i)) + (i as i64 * octave - scale) as f64;
        let beyond = if degree < ORDER {
            -300
        } else {
            floor(level(ORDER)) + 1
        };
        if beyond > -12 || (mirror(top.index) > 1 && level(0).max(level(1)) < -12.0) {
            return None;
        }

        let (mut coeffs, mut size, mut noise) = ([0.0; ORDER], 0.0, 0.0);
        let (mantissas, exponents, radii) = (terms.mantissas(), terms.exponents(), terms.radii());
        for (i, c) in coeffs.iter_mut().enumerate().take(degree + 1) {
            let factor = exp2(exponents[mirror(i)] as i64 + i as i64 * octave - scale);
            *c = mantissas[mirror(i)] * factor;
            size += c.abs();
            noise += radii.get(mirror(i)).map_or(0.0, |radius| radius * factor);
        }
        let (rounding, tail) = (24.0 * ROUNDOFF * (size + noise), exp2(beyond));
        let floor = rounding + 1.001 * noise;
        Some(Patch {
            power: 0,
            scale,
            basis: &POWERS,
            coeffs,
            mirrored: coeffs,
            value_error: floor + 3.0 * tail,
            slope_error: floor + 30.0 * rounding + 48.0 * tail,
            size,
            floor,
        })
    }

    /// A guess at the root in a monotone cell, in the units of its ends, by Newton's method.
    pub fn root_between(&self, ends: [u64; 2]) -> Option<u64> {
        const STEPS: usize = 6;
        const WHOLE: f64 = (1u64 << DEPTH) as f64;
        const INVERSE_FACTORIALS: [f64; ORDER] = {
            let (mut table, mut k) = ([1.0; ORDER], 1);
            while k < ORDER {
                (table[k], k) = (table[k - 1] / k as f64, k + 1);
            }
            table
        };
        let (mut coeffs, mut origin, mut unit) = (self.coeffs, 0.0, WHOLE);
        if std::ptr::eq(self.basis, &TAYLOR) {
            coeffs = std::array::from_fn(|k| coeffs[k] * INVERSE_FACTORIALS[k]);
            (origin, unit) = (WHOLE / 2.0, WHOLE / 2.0);
        }
        let [lo, hi] = ends.map(|end| (end as i64 as f64 - origin) / unit);
        let mut t = (lo + hi) / 2.0;
        for _ in 0..STEPS {
            // In t², with the even and the odd terms side by side.
            let (square, mut value, mut slope) = (t * t, [0.0; 2], [0.0; 2]);
            for pair in coeffs.as_chunks::<2>().0.iter().rev() {
                slope = [0, 1].map(|i| slope[i] * square + value[i]);
                value = [0, 1].map(|i| value[i] * square + pair[i]);
            }
            let step = (value[0] + t * value[1]) / (value[1] + 2.0 * t * (slope[0] + t * slope[1]));
            t = (t - step).max(lo).min(hi);
            if step.abs() < (hi - lo) / 4096.0 {
                return Some((t * unit + origin) as u64).filter(|&t| t > 0);
            }
        }
        None
    }
}
