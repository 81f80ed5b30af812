//! What a model will be like, and which way of making it is cheaper.

use super::blocks::{TABLE_BITS, TABLE_TERMS};
use super::frame::Frame;
use super::size::{bits, log2, split};
use rug::Integer;

pub struct Plan {
    /// Each term from this index up is at most one unit, all over the frame.
    pub len: usize,
    /// The bits from the largest term down to the unit.
    pub precision: usize,
    /// The index of the largest term, and the bits that the last one has above the unit.
    peak: usize,
    last_precision: usize,
    nonzero: usize,
    /// The bits in the longest coefficient that matters.
    longest: usize,
    start_bits: f64,
    /// log2 of the frame's distance from 0 over its width.
    narrowness: f64,
}

impl Plan {
    pub fn new(p: &[Integer], frame: &Frame, unit: i64) -> Plan {
        let argument = frame.argument();
        let (start, start_bits) = split(&frame.start);
        let narrowness = log2(start.abs().max(0.5)) + (start_bits - frame.spread) as f64;
        let start_bits = start_bits as f64;
        let mut plan = Plan {
            len: 0,
            precision: 0,
            peak: 0,
            last_precision: 0,
            nonzero: 0,
            longest: 0,
            start_bits,
            narrowness,
        };
        for (i, a) in p.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            if let Ok(above @ 1..) = usize::try_from(bits(a) + argument.lift(i) - unit) {
                (plan.len, plan.last_precision) = (i + 1, above);
                (plan.precision, plan.peak) = (plan.precision, plan.peak).max((above, i));
                plan.nonzero += 1;
                plan.longest = plan.longest.max(bits(a) as usize);
            }
        }
        plan
    }

    /// A guess at the model's degree, from what three terms add to it.
    pub fn degree(&self) -> usize {
        let last = self.len.saturating_sub(1);
        let mut terms = [
            (self.peak, self.precision),
            (last, self.last_precision),
            (0, 0),
        ];
        if self.nonzero > self.len / 4 {
            terms[2] = (
                (self.peak + last) / 2,
                (3 * self.precision + self.last_precision) / 4,
            );
        }
        // Term i adds C(i, j) / 2^(j × narrowness) of its size to coefficient j.
        let reach = |(i, precision): (usize, usize)| {
            let mut size = precision as f64;
            let negligible = |&j: &usize| {
                size += log2((i + 1 - j) as f64 / j as f64) - self.narrowness;
                size < 0.0
            };
            if self.narrowness < 2.0 {
                i
            } else {
                (1..=i).find(negligible).unwrap_or(i)
            }
        };
        terms.into_iter().map(reach).max().unwrap_or(0)
    }

    /// Compares rough cycle counts for each coefficient of the input.
    pub fn prefers_shift(&self) -> bool {
        /// The fixed costs: three calls of GMP for each term of the model, and six for a shift.
        const HORNER_CALLS: f64 = 90.0;
        const SHIFT_CALLS: f64 = 400.0;
        /// How much quicker Horner's rule is with a table of digits, on a narrow frame.
        const TABLE_GAIN: f64 = 16.0;
        let (len, limbs) = (self.len as f64, self.precision as f64 / 64.0);
        let start_limbs = (self.start_bits / 64.0).max(1.0);
        let mut horner = self.degree() as f64 * (HORNER_CALLS + limbs * (2.0 + 0.8 * start_limbs));
        if self.nonzero >= TABLE_TERMS && self.longest <= TABLE_BITS && self.narrowness >= 2.0 {
            horner /= TABLE_GAIN;
        }
        let power_limbs = len * self.start_bits / 128.0;
        let additions = len * (0.5 + 0.1 * limbs);
        let shift = SHIFT_CALLS + additions + 2.5 * power_limbs * (limbs + 2.0 * start_limbs);
        // Horner's rule skips long runs of zeros.
        shift < horner * (8.0 * self.nonzero as f64 / len).min(1.0)
    }
}
