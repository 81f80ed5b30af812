//! Every distinct root, in a box of its own.

use super::chunks::in_chunks;
use super::exact::{Gaussian, squarefree};
use super::long::{Disc, Reals, finish};
use super::number::Complex;
use super::quick::survey;
use super::root::{Factor, Judge, Root};
use crate::control::Meter;
use crate::error::{Error, Result};
use rug::Rational;
use std::sync::Arc;

/// The distinct roots, in no order. Their boxes may still meet.
pub fn roots(p: &Gaussian, threads: usize, meter: &Meter) -> Result<Vec<Root>> {
    let (zeros, p) = p.without_zeros();
    let mut roots: Vec<_> = (zeros > 0).then(|| Root::zero(zeros)).into_iter().collect();
    let factors = match squarefree(&p, meter)? {
        Some(factors) => factors,
        None if p.degree() == 0 => Vec::new(),
        None => vec![(p.copy(meter)?, 1)],
    };
    let share = (factors.len() as f64).recip();
    for (f, multiplicity) in factors {
        meter.stage(share, || {
            add_roots(f, multiplicity, &mut roots, threads, meter)
        })?;
    }
    Ok(roots)
}

/// f is squarefree, and 0 is not a root.
fn add_roots(
    f: Gaussian<'static>,
    multiplicity: usize,
    roots: &mut Vec<Root>,
    threads: usize,
    meter: &Meter,
) -> Result<()> {
    let mut reals = meter.stage(0.1, || Reals::new(&f, threads, meter))?;
    let rough: Vec<_> = reals.discs.iter().map(|disc| disc.0.near()).collect();
    let survey = meter.stage(0.4, || survey(&f, &rough, threads, meter))?;
    let mut discs = Disc::of_spots(&survey.proved, meter)?;
    meter.stage(0.4, || {
        finish(
            &f,
            (&mut discs, &mut reals),
            &survey.guesses,
            threads,
            meter,
        )
    })?;
    let reals = reals.into_discs(&discs, f.terms(), meter)?;
    meter.reserve((roots.len() + f.terms()) * size_of::<Root>())?;
    roots.reserve_exact(f.degree());
    let (is_real, factor) = (f.is_real(), Arc::new(Factor::Exact(f)));
    for disc in reals {
        let mut root = Root::new(&factor, disc, multiplicity, meter)?;
        root.fix(1, Rational::ZERO);
        roots.push(root);
    }
    for disc in discs {
        let root = Root::new(&factor, disc, multiplicity, meter)?;
        roots.extend(is_real.then(|| root.conj(meter)).transpose()?);
        roots.push(root);
    }
    Ok(())
}

/// Roots in the order of their doubles, in boxes that do not meet.
pub struct Boxes(pub Vec<(Root, Complex)>);

impl Boxes {
    /// Roots that may be equal come with a `limit`: the most bits in which to tell them apart.
    pub fn new(
        roots: Vec<Root>,
        limit: Option<u64>,
        threads: usize,
        meter: &Meter,
    ) -> Result<Boxes> {
        let mut all = rounded(roots, threads, meter)?;
        meter.tick(256 * all.len())?;
        all.sort_unstable_by(|a, b| a.1.order(&b.1));
        // A box lies within the numbers that round as its root does.
        for alike in all
            .chunk_by_mut(|a, b| a.1 == b.1)
            .filter(|alike| alike.len() > 1)
        {
            for i in 1..alike.len() {
                let (before, [(root, _), ..]) = alike.split_at_mut(i) else {
                    continue;
                };
                for (other, _) in before {
                    while meter
                        .tick(64 + root.disc().0.limbs())
                        .map(|()| root.meets(other))?
                    {
                        let is_wider = root.disc().1 > other.disc().1;
                        let wider = if is_wider { &mut *root } else { &mut *other };
                        let (centre, radius) = wider.disc();
                        if limit.is_some_and(|bits| radius.shifted(bits as i64) < centre.size()) {
                            return Err(Error::Undecided);
                        }
                        wider.narrow_further(0, meter)?;
                    }
                }
            }
            alike.sort_unstable_by(|a, b| a.0.sides.cmp(&b.0.sides));
        }
        Ok(Boxes(all))
    }

    pub fn copy(&self, meter: &Meter) -> Result<Boxes> {
        meter.reserve(2 * size_of_val(&*self.0))?;
        let copy = |(root, double): &(Root, Complex)| Ok((root.copy(meter)?, *double));
        self.0.iter().map(copy).collect::<Result<_>>().map(Boxes)
    }

    /// Narrows every side to 2^-bits of its part's size.
    pub fn refine(&mut self, bits: u64, threads: usize, meter: &Meter) -> Result<()> {
        let share = (self.0.len() as f64).recip();
        let threads = usable(threads, &self.0);
        in_chunks(&mut self.0, 1 << 16, threads, meter, |_, roots, meter| {
            for (root, _) in roots {
                root.refine(bits, meter)?;
                meter.advance(share);
            }
            Ok(())
        })
    }
}

/// Only the caller's thread may ask a host.
fn usable(threads: usize, roots: &[(Root, Complex)]) -> usize {
    if roots.iter().any(|root| root.0.is_enclosed()) {
        1
    } else {
        threads
    }
}

/// Each root with its double.
pub fn rounded(roots: Vec<Root>, threads: usize, meter: &Meter) -> Result<Vec<(Root, Complex)>> {
    meter.reserve(roots.len() * size_of::<(Root, Complex)>())?;
    let mut all: Vec<_> = roots
        .into_iter()
        .map(|root| (root, Complex::ZERO))
        .collect();
    let (judge, threads) = (Judge::default(), usable(threads, &all));
    in_chunks(&mut all, 1 << 12, threads, meter, |_, roots, meter| {
        for (root, double) in roots {
            *double = root.double(&judge, meter)?;
        }
        Ok(())
    })?;
    Ok(all)
}
