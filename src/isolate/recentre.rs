//! Polynomials whose roots all lie far from 0, about one point t. Seen from 0 their terms cancel
//! almost wholly; one exact shift to t undoes that (proofs: "Recentring").

use super::InPlace;
use crate::approx::{Frame, Model, bits, log2_rational, terms_within};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::isolate::query::{Query, Range, Work};
use crate::poly::{self, fraction, limbs};
use crate::refine::refine;
use rug::{Integer, Rational};

/// Below this degree the stages are as quick as the shift.
const SHORTEST: usize = 16;
/// Up to this degree a shift in vain costs little. Above it, there must be a place where a bit cancels
/// for every so many terms.
const CHEAP_SHIFT: usize = 200;
const TERMS_A_BIT: usize = 4;
/// The roots count as bunched if their variance is this many bits below their mean's square.
const BUNCHED_BITS: i64 = 6;
/// A centre that needs more partial quotients than this is not short.
const MOST_CONVERGENTS: usize = 128;

/// Where to move the origin, if that is likely to pay. `gaps` are as [`Search::wide_gaps`] gives them.
///
/// [`Search::wide_gaps`]: super::stages::Search::wide_gaps
pub fn centre(p: &[Integer], gaps: &[(bool, f64)], meter: &Meter) -> Result<Option<Rational>> {
    if gaps.is_empty() {
        return Ok(None);
    }
    let Some(t) = mean(p, meter)? else {
        return Ok(None);
    };
    // The top coefficients can mislead. The shift costs what a model does where most bits cancel.
    for &place in [(t.is_negative(), log2_rational(&t))].iter().chain(gaps) {
        if p.len() <= CHEAP_SHIFT || cancels_deeply(p, place, meter)? {
            return Ok(Some(t));
        }
    }
    Ok(None)
}

fn cancels_deeply(p: &[Integer], (negative, log): (bool, f64), meter: &Meter) -> Result<bool> {
    let depth = (p.len() / TERMS_A_BIT) as i64;
    // A frame so narrow that its model is one value.
    let mantissa = ((log - log.floor() + 52.0).exp2() as i64) * if negative { -1 } else { 1 };
    let frame = Frame {
        start: Integer::from(mantissa) << depth as usize,
        spread: 0,
        exponent: log.floor() as i64 - 52 - depth,
    };
    let model = Model::of(p, &frame, terms_within(p, log, 0).1 - depth, meter)?;
    Ok(model
        .coeffs
        .first()
        .is_none_or(|value| *value.as_abs() <= model.error))
}

/// A short fraction near the mean of the roots, if their variance is small beside it.
fn mean(p: &[Integer], meter: &Meter) -> Result<Option<Rational>> {
    let n = p.len() - 1;
    if n < SHORTEST {
        return Ok(None);
    }
    // The mean is −p[n − 1] / (n p[n]), and the variance is `spread` / (n p[n])².
    meter.reserve(96 * p[n - 2..].iter().map(limbs).sum::<usize>())?;
    meter.tick(poly::product_work(limbs(&p[n - 1]), limbs(&p[n - 1])))?;
    let spread = p[n - 1].clone().square() * (n - 1) - Integer::from(&p[n] * &p[n - 2]) * (2 * n);
    if bits(&spread) + BUNCHED_BITS > 2 * bits(&p[n - 1]) {
        return Ok(None);
    }
    let (mut top, mut bottom) = (-p[n - 1].clone(), Integer::from(&p[n] * n));
    let (mut numer, mut denom) = ([0, 1].map(Integer::from), [1, 0].map(Integer::from));
    // Its convergents, until one is within about 4/√n standard deviations.
    for _ in 0..MOST_CONVERGENTS {
        meter.tick(poly::product_work(limbs(&top), limbs(&bottom)))?;
        let (quotient, rest) = top.div_rem_floor(bottom.clone());
        for [older, newer] in [&mut numer, &mut denom] {
            *older += &quotient * &*newer;
            std::mem::swap(older, newer);
        }
        // A polynomial that was moved by t has long coefficients; else moving it would cost too much.
        if 4 * bits(&p[n / 2]) < n as i64 * (bits(&numer[1]) + bits(&denom[1]) - 1) {
            break;
        }
        let allowed = bits(&spread) + 2 * bits(&denom[1]) + 4 - i64::from(n.ilog2());
        if rest.is_zero() || (!spread.is_zero() && 2 * bits(&rest) <= allowed) {
            let ([_, numer], [_, denom]) = (numer, denom);
            return Ok((!numer.is_zero()).then(|| fraction(numer, denom)));
        }
        (top, bottom) = (bottom, rest);
    }
    Ok(None)
}

/// The roots of p, with p(0) ≠ 0, from those that `isolate` finds of p(t + |t|y).
pub fn roots_about(
    t: &Rational,
    p: &[Integer],
    query: &Query,
    meter: &Meter,
    isolate: impl for<'q> FnOnce(&'q [Integer], &Query) -> Result<InPlace<'q>>,
) -> Result<(Vec<Root>, Work)> {
    let mut moved = poly::copy(p, meter)?;
    poly::move_origin(&mut moved, t, meter)?;
    let to_y = |x: &Rational| Rational::from(x - t) / &*t.as_abs();
    let Range { lo, hi, positive } = &query.range;
    let lo = lo.as_ref().max(positive.then_some(Rational::ZERO));
    let hi = hi.as_ref().map(|hi| lo.map_or(hi, |lo| lo.max(hi)));
    let range = Range {
        lo: lo.map(to_y),
        hi: hi.map(to_y),
        positive: false,
    };
    let mut found = isolate(&moved, &Query { range, ..*query })?;

    let origin = to_y(Rational::ZERO);
    for root in &mut found.roots {
        let mut precision = 2;
        while root.lo <= origin && origin <= root.hi {
            refine(&found.poly, root, precision, meter)?;
            precision *= 2;
        }
        let Root { lo, hi, .. } = root;
        for end in [lo, hi] {
            meter.reserve(64 * limbs(end.denom()))?;
            meter.tick(64 * limbs(end.denom()))?;
            *end *= &*t.as_abs();
            *end += t;
        }
    }
    Ok((found.roots, found.work))
}
