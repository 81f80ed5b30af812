//! The bounds that take one pass over the terms. Each needs a negative term.

use super::log::{Log, ONE, log_sum, log2_word};
use super::terms::{Radical, Term};

fn negatives(terms: &[Term]) -> impl Iterator<Item = &Term> {
    terms.iter().filter(|term| term.is_negative())
}

/// Lagrange's bound: the sum of the two largest radicals of a negative term and the leading one.
pub fn ll(terms: &[Term]) -> Log {
    let (mut first, mut second) = (Radical::LEAST, Radical::LEAST);
    for radical in negatives(terms).map(|term| term.radical(&terms[0])) {
        if radical > second {
            (first, second) = (first.max(radical), first.min(radical));
        }
    }
    log_sum(first.log(), second.log())
}

/// Twice the largest radical of a negative term and the leading one.
pub fn kioustelidis(terms: &[Term]) -> Log {
    let radicals = negatives(terms).map(|term| term.radical(&terms[0]));
    radicals.fold(Radical::LEAST, Radical::max).log() + ONE
}

/// 1 + α, for α the largest negative coefficient over the leading one.
pub fn rolle(terms: &[Term]) -> Log {
    one_plus_root_of_alpha(terms, 1)
}

/// 1 + α^(1/m), for m the depth of the first negative term.
pub fn lagrange_maclaurin(terms: &[Term]) -> Log {
    let depths = negatives(terms).map(|term| term.depth());
    one_plus_root_of_alpha(terms, depths.fold(u32::MAX, u32::min))
}

fn one_plus_root_of_alpha(terms: &[Term], m: u32) -> Log {
    let largest = negatives(terms).map(|term| term.log()).fold(0, Log::max);
    log_sum(0, (largest - terms[0].log()) / Log::from(m))
}

/// The largest radical of a negative term and 2^-t of the largest positive coefficient above it,
/// where it is the t-th negative term since that coefficient.
pub fn local_max(terms: &[Term]) -> Log {
    let mut bound = Radical::LEAST;
    let (mut largest, mut share) = (terms[0].log(), terms[0]);
    for term in terms {
        if term.is_negative() {
            share = share.scaled(-ONE);
            bound = bound.max(term.radical(&share));
        } else if term.log() > largest {
            (largest, share) = (term.log(), *term);
        }
    }
    bound.log()
}

/// The largest radical when the negative terms take the unused positive ones above them in order.
/// Where those run short, the last is split evenly among the negative terms left in the run.
pub fn first_lambda(terms: &[Term]) -> Log {
    let mut bound = Radical::LEAST;
    let mut queue = terms.iter().filter(|term| !term.is_negative());
    let mut unused = 0;
    for run in terms.chunk_by(|a, b| a.is_negative() == b.is_negative()) {
        if !run[0].is_negative() {
            unused += run.len();
            continue;
        }
        let mut rest = run;
        for partner in queue.by_ref().take(unused.min(run.len())) {
            unused -= 1;
            let parts = if unused == 0 { rest.len() } else { 1 };
            let share = partner.scaled(-log2_word(parts as u64));
            for term in &rest[..parts] {
                bound = bound.max(term.radical(&share));
            }
            rest = &rest[parts..];
        }
    }
    bound.log()
}
