//! Polynomials of degree 15 that stand for a long one on a small part of the axis, with proved
//! errors. Each has the sign of the original.

use super::chunks::{self, CHUNK};
use crate::approx::{Terms, exp2, floor, log2};
use crate::kernel::Isa;
use crate::kernel::bernstein::{Basis, ORDER, POWERS, ROUNDOFF, TAYLOR};
use crate::kernel::lanes::MAX_WIDTH;
use crate::kernel::moments::Moments;

/// A function of t in [0, 1]: p(x) / 2^scale at an end, and on a piece with centre c and a window
/// from term l, p(x) / ((x/c)^power c^l 2^scale).
pub struct Patch {
    pub power: usize,
    pub scale: i64,
    pub basis: &'static Basis,
    pub coeffs: [f64; ORDER],
    pub value_error: f64,
    pub slope_error: f64,
    /// The sum of the terms' absolute values.
    pub size: f64,
    /// The part of `value_error` that a narrower patch would also have.
    pub floor: f64,
}

/// The interval [mantissa, mantissa + 1] × 2^exponent, with mantissa ≥ 1.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub mantissa: u64,
    pub exponent: i64,
}

impl Piece {
    /// log2 of the point `halves` half-widths from its start.
    pub fn log2(self, halves: u64) -> f64 {
        log2((2 * self.mantissa + halves) as i64 as f64) + (self.exponent - 1) as f64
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

        let (mut coeffs, mut powers) = (sums.falling, [1.0, rho]);
        for pair in coeffs.chunks_exact_mut(2) {
            (pair[0], pair[1]) = (pair[0] * powers[0], pair[1] * powers[1]);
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
            value_error: floor + 3.0 * tail,
            slope_error: floor + 30.0 * rounding + 48.0 * tail,
            size,
            floor,
        })
    }
}
