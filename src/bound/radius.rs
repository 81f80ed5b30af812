//! Bounds on the largest modulus of a polynomial's roots, from the moduli of its coefficients.
//!
//! `logs[j]` belongs to the coefficient j places below the leading one; `None`, or no entry, is
//! zero. Results are logarithms (docs/proofs.md, "The modulus bound").

use super::Modulus;
use super::log::{FRACTION_BITS, Log, ONE, exp2_mantissa, log2_word};
use super::terms::{Radical, TERM_WORK};
use crate::control::Meter;
use crate::error::Result;

/// More than the error in the logarithm of a root of a quotient by a binomial coefficient.
const FLOOR_MARGIN: Log = 12;

/// The error of an enclosure must be this far below what the bound depends on.
const HEADROOM: Log = 44 * ONE;

/// |a_(n−j)/a_n|^(1/j) for each nonzero coefficient but the leading one.
fn radicals(logs: &[Option<Log>]) -> impl Iterator<Item = Radical> {
    (0..).zip(logs).skip(1).filter_map(|(run, &log)| {
        let rise = log? - logs[0]?;
        Some(Radical { rise, run })
    })
}

/// A lower bound, at most 2n times too small: |a_(n−j)/a_n| is at most C(n, j) ρ^j.
pub fn floor(logs: &[Option<Log>], degree: usize, meter: &Meter) -> Result<Log> {
    let (mut j, mut binomial, mut floor) = (0, 0, Radical::LEAST);
    for Radical { rise, run } in radicals(logs) {
        meter.tick(TERM_WORK * (run - j) as usize)?;
        while j < run {
            binomial += log2_word(degree as u64 - j) - log2_word(j + 1);
            j += 1;
        }
        let rise = rise - binomial;
        floor = floor.max(Radical { rise, run });
    }
    Ok(floor.log() - FLOOR_MARGIN)
}

/// The method's bound, within 16 units.
pub fn bound(method: Modulus, logs: &[Option<Log>], meter: &Meter) -> Result<Log> {
    let mut below = radicals(logs).fold(Radical::LEAST, Radical::max).log();
    if method == Modulus::Knuth {
        return Ok(below + ONE);
    }
    // Cauchy's bound is between half of Knuth's and all of it, where Σ |a_(n−j)/a_n| x^-j is 1.
    for bit in (0..FRACTION_BITS).rev() {
        meter.tick(TERM_WORK * logs.len())?;
        let x = below + (1 << bit);
        let terms = radicals(logs).map(|Radical { rise, run }| rise - Log::from(run) * x);
        let sum: u128 = terms
            .filter(|&log| log > -63 * ONE)
            .map(|log| u128::from(exp2_mantissa(log)) >> -(log >> FRACTION_BITS))
            .sum();
        if sum >= 1 << 63 {
            below = x;
        }
    }
    Ok(below)
}

/// Whether errors that add up to 2^`error` are negligible beside the leading coefficient.
pub fn is_determined(logs: &[Option<Log>], error: Log) -> bool {
    let leading = logs.first().copied().flatten();
    leading.is_some_and(|leading| error + HEADROOM <= leading)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bound::log::log2;
    use rug::Integer;

    /// Every coefficient of (x + 1)^n gives the radius exactly, so only the margin keeps below it.
    #[test]
    fn the_floor_is_never_above_the_radius() {
        for n in 1..100 {
            let binomial = |j| Some(log2(&Integer::binomial_u(n, j).into()));
            let logs: Vec<_> = (0..=n).map(binomial).collect();
            assert!(floor(&logs, n as usize, &Meter::unlimited()).unwrap() < 0);
        }
    }

    #[test]
    fn an_error_that_is_accepted_cannot_move_the_bound() {
        let accepted = |bits: &Log| is_determined(&[Some(0)], -bits * ONE);
        let error = -(0..).find(accepted).unwrap() * ONE;
        let moved = [Some(0), Some(error), Some(0)];
        assert!(bound(Modulus::Cauchy, &moved, &Meter::unlimited()).unwrap() <= 16);
    }
}
