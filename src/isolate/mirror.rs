//! Even polynomials: their negative roots are the images of their positive ones.

use super::query::{Pick, Query, Range};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::limbs;
use rug::Integer;

/// The query for the positive roots, if the others that are asked for are their images.
pub fn positive_half(p: &[Integer], query: &Query) -> Option<Query> {
    let Range { lo, hi, positive } = &query.range;
    let is_symmetric = || match (lo, hi) {
        (Some(lo), Some(hi)) => *lo.as_neg() == *hi,
        _ => lo.is_none() && hi.is_none(),
    };
    let is_even = p.iter().skip(1).step_by(2).all(Integer::is_zero);
    (is_even && query.pick == Pick::All && !positive && is_symmetric()).then(|| Query {
        range: Range {
            lo: None,
            hi: hi.clone(),
            positive: true,
        },
        ..*query
    })
}

/// Puts the negatives of sorted positive roots before them.
pub fn add_images(roots: &mut Vec<Root>, meter: &Meter) -> Result<()> {
    let parts = roots.iter().flat_map(|root| [&root.lo, &root.hi]);
    let words = parts.map(|x| limbs(x.numer()) + limbs(x.denom()) + 16);
    meter.reserve(8 * words.sum::<usize>())?;
    let count = roots.len();
    roots.extend_from_within(..);
    mirror(&mut roots[..count]);
    Ok(())
}

/// Replaces sorted roots by their negatives.
pub fn mirror(roots: &mut [Root]) {
    roots.reverse();
    roots.iter_mut().for_each(Root::negate);
}
