//! Lagrange's quadratic bound, in O(n log n) time and with no sort.
//!
//! Each negative term takes as partner the positive term above it that gives the least radical: the
//! contact of its tangent to their hull (docs/proofs.md, "The hull"). A partner needs only its two
//! largest radicals, and none once it has left the hull.

use super::log::{Log, ONE, log_sum};
use super::scratch::{INLINE, Scratch};
use super::terms::{Radical, TERM_WORK, Term};
use crate::control::Meter;
use crate::error::Result;

#[derive(Clone, Copy, Default)]
struct Vertex {
    term: Term,
    /// The logarithms of its largest radical so far, and of the next.
    first: Log,
    second: Log,
}

/// The largest, over the partners, of the sum of a partner's two largest radicals; or `ceiling`,
/// as soon as that is known to be less.
pub fn lq(terms: &[Term], ceiling: Log, meter: &Meter) -> Result<Log> {
    let none = Radical::LEAST.rise;
    let mut scratch = Scratch::<Vertex>::new();
    let mut hull = scratch.take(INLINE, meter)?;
    let (mut len, mut bound) = (0, none);
    for term in terms {
        meter.tick(2 * TERM_WORK)?;
        // Of equal radicals the nearest is taken, so points on an edge stay in the hull.
        let further_is_less = |k: usize| {
            let vertex = &hull[k].term;
            vertex.radical(&hull[k - 1].term) < term.radical(vertex)
        };
        if !term.is_negative() {
            while len > 1 && further_is_less(len - 1) {
                len -= 1;
            }
            if len == hull.len() {
                hull = scratch.double(meter)?;
            }
            hull[len] = Vertex {
                term: *term,
                first: none,
                second: none,
            };
            len += 1;
            continue;
        }
        let (mut contact, mut span) = (0, len);
        while span > 1 {
            let middle = contact + span / 2;
            contact = std::hint::select_unpredictable(further_is_less(middle), contact, middle);
            span -= span / 2;
        }
        let partner = &mut hull[contact];
        let log = term.radical(&partner.term).log();
        if log > partner.second {
            (partner.first, partner.second) = (partner.first.max(log), partner.first.min(log));
            // By convexity, log2(1 + 2^-d) ≤ 1 − min(d, 2)/4.
            let gap = (partner.first - partner.second).min(2 * ONE);
            if partner.first + ONE - gap / 4 > bound {
                bound = bound.max(log_sum(partner.first, partner.second));
            }
            if bound >= ceiling {
                return Ok(ceiling);
            }
        }
    }
    Ok(bound)
}
