//! The form in which bounds are returned.

use super::log::{FRACTION_BITS, Log, exp2_mantissa};

/// What a logarithm is moved outward by: 2^-34. It exceeds the error of every method, which makes
/// the bounds strict (docs/proofs.md, "Outward rounding of bounds").
const MARGIN: Log = 64;

/// `mantissa · 2^exponent`. The mantissa's magnitude is in [0.5, 1), unless it is 0 or infinite,
/// and then the exponent is 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    pub mantissa: f64,
    pub exponent: i64,
}

impl Value {
    pub(super) const ZERO: Value = Value::new(0.0, 0);
    pub(super) const ONE: Value = Value::new(0.5, 1);
    pub(super) const INFINITY: Value = Value::new(f64::INFINITY, 0);

    const fn new(mantissa: f64, exponent: i64) -> Value {
        Value { mantissa, exponent }
    }

    /// Strictly above every number whose logarithm is within 60 units of `log`.
    pub(super) fn above(log: Log) -> Value {
        Value::exp2(log + MARGIN)
    }

    /// Strictly below every number whose logarithm is within 60 units of `log`.
    pub(super) fn below(log: Log) -> Value {
        Value::exp2(log - MARGIN)
    }

    fn exp2(log: Log) -> Value {
        // 53 bits convert and scale exactly in any rounding mode.
        let mantissa = (exp2_mantissa(log) >> 11) as i64 as f64 / (1u64 << 53) as f64;
        Value::new(mantissa, (log >> FRACTION_BITS) as i64 + 1)
    }

    /// The opposite, but never −0.
    pub(super) fn negated(self) -> Value {
        if self == Value::ZERO {
            return self;
        }
        Value::new(-self.mantissa, self.exponent)
    }
}
