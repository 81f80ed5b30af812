//! All the roots of a polynomial, as doubles.

use super::exact::{Gaussian, squarefree};
use super::isolate::rounded;
use super::long::{Disc, Reals, finish};
use super::number::{Complex, Wide};
use super::quick::{Survey, survey};
use super::root::{Factor, Root};
use super::rows;
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::Query;
use crate::small::Coefficient;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Up to this many coefficients, one row in the lanes is quicker than a root in each.
pub const SHORT: usize = 9;
/// The degrees at which the test for repeated roots costs so little that it comes first.
const TESTED_FIRST: RangeInclusive<usize> = 32..=1024;

/// Fills `out`, which is as long as the degree, with the roots: in order, correctly rounded, and
/// repeated by multiplicity.
pub fn doubles(p: &Gaussian, out: &mut [Complex], threads: usize, meter: &Meter) -> Result<()> {
    if (2..=SHORT).contains(&p.terms()) && p.max_bits() <= 106 {
        let source = |_, coeffs: &mut [[Complex; 2]]| {
            for (k, c) in coeffs.iter_mut().enumerate() {
                let [re, im] = p.coefficient(k).map(|part| part.parts(0));
                *c = [Complex::new(re.0, im.0), Complex::new(re.1, im.1)];
            }
        };
        if rows::solve(&source, p.terms(), out, meter)?.is_empty() {
            return Ok(());
        }
    }
    at_length(p, out, threads, meter)
}

/// The same, by the ways that suit any polynomial.
pub fn at_length(p: &Gaussian, out: &mut [Complex], threads: usize, meter: &Meter) -> Result<()> {
    let (zeros, p) = p.without_zeros();
    meter.reserve(48 * out.len())?;
    let mut found = Vec::with_capacity(out.len());
    found.resize(zeros, Complex::ZERO);
    if p.degree() > 0 {
        add_roots(&p, false, &mut found, threads, meter)?;
    }
    meter.tick(64 * found.len())?;
    found.sort_by(Complex::order);
    out.copy_from_slice(&found);
    Ok(())
}

/// 0 is not a root. It recurs once, for squarefree factors.
fn add_roots(
    p: &Gaussian,
    is_squarefree: bool,
    found: &mut Vec<Complex>,
    threads: usize,
    meter: &Meter,
) -> Result<()> {
    let is_early = TESTED_FIRST.contains(&p.degree());
    if !is_squarefree && is_early && add_factors(p, found, threads, meter)? {
        return Ok(());
    }
    let query = Query {
        threads,
        ..Query::default()
    };
    let real = |p| meter.stage(0.1, || crate::root::doubles(p, &query, meter));
    let reals = p.real().map_or(Ok(Vec::new()), real)?;
    if reals.len() < p.degree() {
        let rough = |&x: &f64| Wide::new(Complex::new(x.clamp(-1e300, 1e300), 0.0), 0);
        let rough: Vec<_> = reals.iter().map(rough).collect();
        let survey = meter.stage(0.4, || survey(p, &rough, threads, meter))?;
        let is_doubtful = !is_squarefree && !is_early && !survey.guesses.is_empty();
        if is_doubtful && add_factors(p, found, threads, meter)? {
            return Ok(());
        }
        add_both(
            p,
            survey.proved.iter().filter_map(|spot| spot.rounded),
            found,
        );
        add_both(p, the_rest(p, &survey, threads, meter)?.into_iter(), found);
    }
    found.extend(reals.iter().map(|&x| Complex::new(x, 0.0)));
    Ok(())
}

/// With their conjugates, if p is real.
fn add_both(p: &Gaussian, roots: impl Iterator<Item = Complex>, found: &mut Vec<Complex>) {
    for z in roots {
        found.extend(p.is_real().then_some(z.conj()));
        found.push(z);
    }
}

/// Adds all the roots if some are repeated, and says whether it did.
fn add_factors(
    p: &Gaussian,
    found: &mut Vec<Complex>,
    threads: usize,
    meter: &Meter,
) -> Result<bool> {
    let Some(factors) = squarefree(p, meter)? else {
        return Ok(false);
    };
    for (f, multiplicity) in &factors {
        let (first, share) = (found.len(), (factors.len() as f64).recip());
        meter.stage(share, || add_roots(f, true, found, threads, meter))?;
        for _ in 1..*multiplicity {
            found.extend_from_within(first..first + f.degree());
        }
    }
    Ok(true)
}

/// The roots that a survey did not round. If it only guessed some, p is squarefree.
fn the_rest(p: &Gaussian, survey: &Survey, threads: usize, meter: &Meter) -> Result<Vec<Complex>> {
    let (spots, guesses) = (&survey.proved, &survey.guesses);
    let known = spots.partition_point(|spot| spot.rounded.is_some());
    let discs = if guesses.is_empty() {
        Disc::of_spots(&spots[known..], meter)?
    } else {
        let mut reals = meter.stage(0.0, || Reals::new(p, threads, meter))?;
        let mut discs = Disc::of_spots(spots, meter)?;
        meter.stage(0.5, || {
            finish(p, (&mut discs, &mut reals), guesses, threads, meter)
        })?;
        discs.split_off(known)
    };
    if discs.is_empty() {
        return Ok(Vec::new());
    }
    let factor = Arc::new(Factor::Exact(p.copy(meter)?));
    meter.reserve(2 * discs.len() * size_of::<Root>())?;
    let roots = discs
        .into_iter()
        .map(|disc| Root::new(&factor, disc, 1, meter));
    let rounded = rounded(roots.collect::<Result<_>>()?, threads, meter)?;
    Ok(rounded.into_iter().map(|(_, double)| double).collect())
}
