//! The points at which a sweep cuts the axis.

use super::size::log2;

/// The point mantissa × 2^exponent, or its reciprocal. A zero mantissa gives 0 and infinity.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    /// Twice the mantissa, plus 1 for a reciprocal. A field of one byte would stall every copy.
    packed: u64,
    exponent: i64,
}

impl Mark {
    pub const ZERO: Mark = Mark::new(0, 0, false);
    pub const INFINITY: Mark = Mark::new(0, 0, true);

    /// The mantissa is below 2^63.
    pub const fn new(mantissa: u64, exponent: i64, reciprocal: bool) -> Mark {
        Mark {
            packed: 2 * mantissa + reciprocal as u64,
            exponent,
        }
    }

    pub fn power_of_two(exponent: i64) -> Mark {
        Mark::new(1, exponent, false)
    }

    /// Whether it is 0 or infinity.
    pub fn is_extreme(self) -> bool {
        self.packed < 2
    }

    /// Any other mark as top / bottom × 2^exponent, where one of the two is odd and the other is 1.
    pub fn fraction(self) -> (u64, u64, i64) {
        let twos = (self.packed / 2).trailing_zeros();
        let (odd, exponent) = (self.packed >> (twos + 1), self.exponent + i64::from(twos));
        if self.packed & 1 == 1 {
            (1, odd, -exponent)
        } else {
            (odd, 1, exponent)
        }
    }

    /// About the point, as a double from 1 to 2 and a power of two. It is not 0 or infinity.
    pub fn split(self) -> (f64, i64) {
        let (mantissa, twos) = (self.packed / 2, (self.packed / 2).ilog2());
        let near_one = mantissa as i64 as f64 / (1i64 << twos) as f64;
        match (self.packed & 1, self.exponent + i64::from(twos)) {
            (0, exponent) => (near_one, exponent),
            (_, exponent) => (2.0 / near_one, -exponent - 1),
        }
    }

    pub fn log2(self) -> f64 {
        let log = match self.packed / 2 {
            0 => f64::NEG_INFINITY,
            mantissa => log2(mantissa as i64 as f64) + self.exponent as f64,
        };
        if self.packed & 1 == 1 { -log } else { log }
    }

    /// About log2 (1 + y).
    pub fn log2_of_one_plus(self) -> f64 {
        let log = self.log2();
        log.max(0.0) + log2(1.0 + (-log.abs().min(60.0)).exp2())
    }
}
