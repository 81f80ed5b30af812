//! Hong's bound and the original LMQ, in linear time.
//!
//! Drawn as points (depth, log), the least radical of a negative term is the slope of its tangent
//! to the upper hull of the positive terms above it. Koprowski's two passes find the steepest such
//! tangent; docs/proofs.md, "The hull", shows why the second never has to step back.

use super::log::{Log, ONE};
use super::scratch::Scratch;
use super::terms::{Radical, TERM_WORK, Term};
use crate::control::Meter;
use crate::error::Result;

/// 2 max min (−a_i/a_j)^(1/(j−i)), over negative a_i and positive a_j with j > i.
pub fn hong(terms: &[Term], meter: &Meter) -> Result<Log> {
    Ok(steepest_tangent(terms, meter)?.log() + ONE)
}

/// max min (−2^t a_i/a_j)^(1/(j−i)), where t counts the negative terms from a_j down to a_i.
/// As t is a difference of two running counts, it can be folded into the logarithms.
pub fn lmq_original(terms: &mut [Term], meter: &Meter) -> Result<Log> {
    let mut count = 0;
    for term in terms.iter_mut() {
        count += Log::from(term.is_negative());
        *term = term.scaled(count * ONE);
    }
    Ok(steepest_tangent(terms, meter)?.log())
}

fn steepest_tangent(terms: &[Term], meter: &Meter) -> Result<Radical> {
    // Following `next` from a term visits the hull of the positive terms above it, up to term 0.
    let mut scratch = Scratch::<u32>::new();
    let next = scratch.take(terms.len(), meter)?;
    let mut nearest = 0;
    for (i, term) in terms.iter().enumerate().skip(1) {
        meter.tick(TERM_WORK)?;
        next[i] = nearest as u32;
        if !term.is_negative() {
            while nearest > 0 {
                let further = next[nearest] as usize;
                if term.radical(&terms[further]) > term.radical(&terms[nearest]) {
                    break;
                }
                nearest = further;
            }
            (next[i], nearest) = (nearest as u32, i);
        }
    }

    let (mut steepest, mut contact) = (Radical::LEAST, usize::MAX);
    for (i, term) in terms
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, t)| t.is_negative())
    {
        meter.tick(TERM_WORK)?;
        contact = contact.min(next[i] as usize);
        let mut least = term.radical(&terms[contact]);
        while least > steepest {
            let further = term.radical(&terms[next[contact] as usize]);
            if contact > 0 && further <= least {
                (contact, least) = (next[contact] as usize, further);
            } else {
                steepest = least;
            }
        }
    }
    Ok(steepest)
}
