//! Polynomials in x^k: their roots are k-th roots of those of a polynomial k times shorter.

use crate::approx::{dyadic, floor_log2, floor_scaled};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::refine::refine;
use rug::{Integer, Rational};

/// The largest k with p(x) = q(x^k), or 0 for a constant.
pub fn period(p: &[Integer]) -> usize {
    let mut k = p.len() - 1;
    for (mut i, _) in p.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        while i != 0 {
            (k, i) = (i, k % i);
        }
        if k == 1 {
            break;
        }
    }
    k
}

/// q, from p(x) = q(x^k).
pub fn deflate(p: &[Integer], k: usize, meter: &Meter) -> Result<Vec<Integer>> {
    meter.reserve(p.iter().map(|c| 8 * c.as_limbs().len() + 16).sum())?;
    Ok(p.iter().step_by(k).cloned().collect())
}

/// q(x^k).
pub fn inflate(q: &[Integer], k: usize, meter: &Meter) -> Result<Vec<Integer>> {
    meter.reserve(q.iter().map(|c| 8 * c.as_limbs().len() + 16 * k).sum())?;
    let mut p = vec![Integer::new(); (q.len() - 1) * k + 1];
    p.iter_mut()
        .step_by(k)
        .zip(q)
        .for_each(|(to, from)| to.clone_from(from));
    Ok(p)
}

/// Turns the entries of q's roots into those of their real k-th roots. `roots` are all the positive
/// roots of q, and perhaps all the negative ones too, for an odd k.
pub fn take_roots(q: &[Integer], roots: &mut [Root], k: usize, meter: &Meter) -> Result<()> {
    for i in 1..roots.len() {
        let mut bits = 4;
        while roots[i - 1].hi == roots[i].lo {
            refine(q, &mut roots[i], bits, meter)?;
            bits *= 2;
        }
    }
    let (negative, positive) =
        roots.split_at_mut(roots.partition_point(|root| root.lo.is_negative()));
    mirror(negative);
    widen(negative, k, meter)?;
    mirror(negative);
    widen(positive, k, meter)
}

/// Replaces sorted roots by their negatives.
pub fn mirror(roots: &mut [Root]) {
    roots.reverse();
    roots.iter_mut().for_each(Root::negate);
}

/// Each new interval holds the k-th root of an old one, and ends before the next begins. The old
/// ones are positive, and do not touch.
fn widen(roots: &mut [Root], k: usize, meter: &Meter) -> Result<()> {
    let signed_k = k as i64;
    // ⌊y^(1/k) / 2^grid⌋, or with `strictly` a number that is less even if that is exact.
    let below = |y: &Rational, grid: i64, strictly: bool| {
        meter.tick((floor_log2(y) - grid * signed_k).unsigned_abs() as usize + 256)?;
        let mut scaled = floor_scaled(y, grid * signed_k);
        if strictly && y.denom().is_power_of_two() {
            scaled -= 1;
        }
        Ok(scaled.root(k as u32))
    };
    let coarse = |y: &Rational| floor_log2(y).div_euclid(signed_k) - 10 - i64::from(k.ilog2());
    for i in 0..roots.len() {
        if i == 0 {
            let grid = coarse(&roots[0].lo);
            roots[0].lo = dyadic(below(&roots[0].lo, grid, true)?, grid);
        }
        let coarse_grid = coarse(&roots[i].hi);
        let (mut grid, mut finer) = (coarse_grid, 8);
        loop {
            let end = below(&roots[i].hi, grid, false)? + 1u32;
            if let Some(next) = roots.get_mut(i + 1) {
                // A neighbour that is octaves away needs no common grid.
                let far = coarse(&next.lo) > coarse_grid + 2;
                let next_grid = if far { coarse(&next.lo) } else { grid };
                let start = below(&next.lo, next_grid, true)?;
                if !far && start < end {
                    (grid, finer) = (grid - finer, 2 * finer);
                    continue;
                }
                next.lo = dyadic(start, next_grid);
            }
            roots[i].hi = dyadic(end, grid);
            break;
        }
    }
    Ok(())
}
