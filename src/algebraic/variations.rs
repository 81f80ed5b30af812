//! Descartes' count of sign variations on a range whose ends need not be rational.

use super::compare::compare;
use super::ends::Span;
use super::found::roots;
use super::number::Number;
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::{Query, Range};
use crate::poly;
use rug::Integer;
use std::cmp::Ordering;

/// As [`poly::variations`], between rationals inside the span that leave out no root.
pub fn variations(p: &[Integer], span: &Span, meter: &Meter) -> Result<usize> {
    let is_clear = |end: &Number, inner: Ordering, range: Range| {
        let query = Query {
            range,
            ..Query::default()
        };
        for root in roots(p, &query, meter)? {
            if compare(&root.number, end, meter)? == inner {
                return Ok(false);
            }
        }
        Ok(true)
    };
    match span.inner(u64::MAX, is_clear, meter)? {
        [Some(lo), Some(hi)] if lo >= hi => Ok(0),
        [lo, hi] => poly::variations(p, lo.as_ref(), hi.as_ref(), meter),
    }
}
