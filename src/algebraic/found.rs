//! The roots of one polynomial, as numbers.

use super::number::{Definition, Number};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::isolate::{Query, Range, isolate};
use rug::{Integer, Rational};
use std::sync::Arc;

pub struct Found {
    pub number: Arc<Number>,
    pub multiplicity: usize,
}

/// The distinct real roots that `query` asks for, in order.
pub fn roots(p: &[Integer], query: &Query, meter: &Meter) -> Result<Vec<Found>> {
    let isolation = isolate(p, query, meter)?;
    meter.reserve(2 * isolation.roots.len() * size_of::<Number>())?;
    let definition = Definition::Integers(Arc::new(isolation.poly));
    let found = isolation.roots.into_iter().map(|entry| Found {
        multiplicity: entry.multiplicity,
        number: Arc::new(Number::new(definition.clone(), entry)),
    });
    Ok(found.collect())
}

/// The one root of p in the open interval (lo, hi), or the root lo = hi.
pub fn only_root(p: &[Integer], [lo, hi]: [Rational; 2], meter: &Meter) -> Result<Arc<Number>> {
    if lo > hi {
        return Err(Error::ReversedRange);
    }
    let query = Query {
        range: Range {
            lo: Some(lo),
            hi: Some(hi),
            positive: false,
        },
        ..Query::default()
    };
    let ends = [query.range.lo.as_ref(), query.range.hi.as_ref()];
    let mut found = roots(p, &query, meter)?;
    found.retain(|root| ends[0] == ends[1] || !ends.contains(&root.number.point()));
    match &found[..] {
        [root] => Ok(Arc::clone(&root.number)),
        _ => Err(Error::NotIsolating),
    }
}
