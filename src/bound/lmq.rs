//! The Local Max Quadratic bound (Algorithm 2 of Akritas, Strzeboński and Vigklas, 2018).
//!
//! From the top down, each negative term takes half of what is left of the positive term above it
//! that gives the least radical, and the bound is the largest of those radicals. A choice affects
//! only the terms below it, so terms are also dropped from the bottom up while they provably cannot
//! raise the bound (docs/proofs.md, "Pruning LMQ"). The two ends usually meet near the top.

use super::log::{Log, ONE};
use super::partners::{Partners, Storage};
use super::scratch::Scratch;
use super::terms::{Radical, TERM_WORK, Term};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;

/// Sums over the positive terms that have been chosen at least once.
#[derive(Default)]
struct Chosen {
    count: u64,
    depths: u64,
    /// Of the shares they offer next.
    logs: Log,
}

impl Chosen {
    /// No less than the least radical of `term`, whatever the next `pending` terms choose.
    fn mediant(&self, term: &Term, pending: usize) -> Radical {
        Radical {
            rise: Log::from(self.count) * term.log() - self.logs + pending as Log * ONE,
            run: self.count * u64::from(term.depth()) - self.depths,
        }
    }
}

pub fn lmq(terms: &[Term], meter: &Meter) -> Result<Log> {
    let mut pending = terms.iter().filter(|term| term.is_negative()).count();
    let positives = terms.len() - pending;
    let (mut storage, mut flags) = (Storage::new(), Scratch::<bool>::new());
    let mut partners = Partners::new(positives, &mut storage, Isa::current(), meter)?;
    let was_chosen = flags.take(positives, meter)?;
    let mut bottom = terms
        .iter()
        .rev()
        .filter(|term| term.is_negative())
        .peekable();
    let (mut chosen, mut bound) = (Chosen::default(), Radical::LEAST);
    for term in terms {
        meter.tick(TERM_WORK)?;
        if !term.is_negative() {
            partners.push(term, meter)?;
            continue;
        }
        let (radical, index) = partners.take(term, meter)?;
        bound = bound.max(radical);
        pending -= 1;
        if !std::mem::replace(&mut was_chosen[index], true) {
            chosen.count += 1;
            chosen.depths += u64::from(term.depth()) - radical.run;
            chosen.logs += term.log() - radical.rise;
        }
        chosen.logs -= ONE;
        while pending > 0
            && (bottom.next_if(|last| chosen.mediant(last, pending - 1) <= bound)).is_some()
        {
            pending -= 1;
        }
        if pending == 0 {
            break;
        }
    }
    Ok(bound.log())
}
