//! Strict bounds on the positive roots, and on all real roots.

use super::log::Log;
use super::scratch::Scratch;
use super::terms::{self, View};
use super::{Method, Value, hong, linear, lmq, lq};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// A number above every positive root of `p`: the method's value, rounded up by less than a
/// relative 2^-33. It is 0 if `p` has no sign variation.
///
/// ```
/// use rootbound::{bound::{Method, upper}, control::Meter};
/// let p = [-9, 0, 1].map(rug::Integer::from);
/// let bound = upper(&p, Method::Lq, &Meter::unlimited()).unwrap();
/// assert!(bound.exponent == 2 && 0.75 < bound.mantissa && bound.mantissa < 0.750_001);
/// ```
pub fn upper(p: &[Integer], method: Method, meter: &Meter) -> Result<Value> {
    Ok(log_bound(p, View::Plain, method, meter)?.map_or(Value::ZERO, Value::above))
}

/// A number below every positive root of `p`: the reciprocal of the method's value on the reversed
/// polynomial, rounded down. It is infinite if `p` has no sign variation.
pub fn lower(p: &[Integer], method: Method, meter: &Meter) -> Result<Value> {
    let log = log_bound(p, View::Reversed, method, meter)?;
    Ok(log.map_or(Value::INFINITY, |log| Value::below(-log)))
}

/// `(lo, hi)` with lo < hi, and lo < r < hi for every real root r: the upper bounds of p(−x),
/// negated, and of p(x). One that is 0 becomes ∓1 if 0 is a root or the other is 0 too.
pub fn real(p: &[Integer], method: Method, meter: &Meter) -> Result<(Value, Value)> {
    let left = log_bound(p, View::Mirrored, method, meter)?;
    let right = log_bound(p, View::Plain, method, meter)?;
    let zero_will_do = !p[0].is_zero() && left.or(right).is_some();
    let otherwise = if zero_will_do {
        Value::ZERO
    } else {
        Value::ONE
    };
    let [left, right] = [left, right].map(|log| log.map_or(otherwise, Value::above));
    Ok((left.negated(), right))
}

/// The logarithm of the method's upper bound, within 8 units, if a sign varies.
fn log_bound(p: &[Integer], view: View, method: Method, meter: &Meter) -> Result<Option<Log>> {
    let mut scratch = Scratch::new();
    let terms = terms::read(p, view, &mut scratch, meter)?;
    if terms.is_empty() {
        return Ok(None);
    }
    Ok(Some(match method {
        Method::LmqLq => lq::lq(terms, lmq::lmq(terms, meter)?, meter)?,
        Method::Lq => lq::lq(terms, Log::MAX, meter)?,
        Method::Lmq => lmq::lmq(terms, meter)?,
        Method::Ll => linear::ll(terms),
        Method::Hong => hong::hong(terms, meter)?,
        Method::LmqOriginal => hong::lmq_original(terms, meter)?,
        Method::Kioustelidis => linear::kioustelidis(terms),
        Method::LagrangeMaclaurin => linear::lagrange_maclaurin(terms),
        Method::Rolle => linear::rolle(terms),
        Method::FirstLambda => linear::first_lambda(terms),
        Method::LocalMax => linear::local_max(terms),
        Method::FlLm => linear::first_lambda(terms).min(linear::local_max(terms)),
    }))
}
