//! A cluster about a rational point, where the terms that matter have a multiple root, and only
//! far smaller ones pull it apart (proofs: "A leap").
//!
//! Newton's steps would need as many bits as cancel between the large terms. Taking their factor
//! out exactly leaves nothing to cancel, and the small terms then say how wide the cluster is.

use crate::approx::{Estimate, Frame, Model, bits, floor_scaled, log2_rational, terms_within};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{self, limbs, product_work};
use rug::{Integer, Rational};

/// Newton's steps on fewer bits than this are too cheap to be worth sparing.
const DEEP_BITS: i64 = 2048;
/// The new model's precision, which should last until the roots are apart.
const MODEL_BITS: i64 = 512;
/// The new frame is about 2^this times as wide as the cluster.
const MARGIN_BITS: i64 = 16;
/// Its centre is within 2^-this of its width from the rational point.
const SPREAD: i64 = 32;

/// Each run of terms that has the factor costs a pass over all of them.
const MOST_RUNS: usize = 64;

/// A model of p on a far narrower frame, whose disc is inside that of `frame`, if p is a multiple of
/// the k-th power of a linear factor there but for small terms.
pub fn leap(
    p: &[Integer],
    frame: &Frame,
    k: usize,
    meter: &Meter,
) -> Result<Option<(Frame, Model)>> {
    let known = bits(&frame.start) - frame.spread;
    if known < DEEP_BITS {
        return Ok(None);
    }
    meter.reserve(known as usize)?;
    meter.tick(4 * p.len())?;
    let near = frame.at(0, 0);
    let large = terms_within(p, log2_rational(&near), known).0;
    // The root's denominator divides the last of the large terms.
    let last = &p[large.end - 1];
    if large.len() == p.len() || bits(last) + frame.scale() > -2 {
        return Ok(None);
    }
    meter.tick(product_work(limbs(last), limbs(&frame.start)))?;
    let numer = ((Integer::from(last * &frame.start) >> (-frame.exponent - 1) as usize) + 1) >> 1;
    let point = poly::lowest_terms(&numer, last, meter)?;
    if point.is_zero() {
        return Ok(None);
    }
    let Some([cofactor, small]) = separate(p, (&point, k), known, meter)? else {
        return Ok(None);
    };
    let (Some(cofactor), Some(small)) = (
        level(&cofactor, &point, frame, meter)?,
        level(&small, &point, frame, meter)?,
    ) else {
        return Ok(None);
    };
    let size = |model: &Model| bits(&model.coeffs[0]) + model.unit;
    let radius = (size(&small) - size(&cofactor)).div_euclid(k as i64) - bits(point.denom());
    let exponent = radius + MARGIN_BITS - SPREAD;
    if exponent > frame.scale() - known {
        return Ok(None);
    }
    meter.reserve(2 * (known - exponent) as usize)?;
    meter.tick(product_work(-exponent as usize / 64, limbs(point.denom())))?;
    let inner = Frame {
        start: floor_scaled(&point, exponent),
        spread: SPREAD,
        exponent,
    };
    if inner.within(frame).is_none() {
        return Ok(None);
    }
    let model = assemble(&point, &inner, k, [cofactor, small], meter)?;
    Ok(Some((inner, model)))
}

/// Two nonzero polynomials, with p = (v·x − u)^k × the first + the second, for the point u/v. The
/// first takes one run of terms after another, each within 2^-depth of the largest that is left.
fn separate(
    p: &[Integer],
    (point, k): (&Rational, usize),
    depth: i64,
    meter: &Meter,
) -> Result<Option<[Vec<Integer>; 2]>> {
    let mut small = poly::copy(p, meter)?;
    let mut cofactor = vec![Integer::new(); p.len()];
    'runs: for _ in 0..MOST_RUNS {
        meter.tick(4 * p.len())?;
        let run = terms_within(&small, log2_rational(point), depth).0;
        let mut quotient = poly::copy(&small[run.clone()], meter)?;
        for _ in 0..k {
            match poly::without_root(&quotient, point, meter)? {
                Some(shorter) if !shorter.is_empty() => quotient = shorter,
                _ => break 'runs,
            }
        }
        cofactor[run.start..]
            .iter_mut()
            .zip(quotient)
            .for_each(|(c, q)| *c += q);
        small[run].fill(Integer::new());
    }
    let mut parts = [cofactor, small];
    for part in &mut parts {
        while part.pop_if(|a| a.is_zero()).is_some() {}
    }
    Ok(parts.iter().all(|part| !part.is_empty()).then_some(parts))
}

/// A constant that is a model of q in the frame, and so in any frame inside it.
fn level(q: &[Integer], point: &Rational, frame: &Frame, meter: &Meter) -> Result<Option<Model>> {
    let value = Estimate::of(q, point, 1, None, meter)?;
    // Where more bits cancel than the frame has, q is hardly level, and its model would be long.
    let known = bits(&frame.start) - frame.spread;
    if value.sign() == 0 || value.magnitude() < terms_within(q, log2_rational(point), 0).1 - known {
        return Ok(None);
    }
    let mut model = Model::of(q, frame, value.magnitude() - MODEL_BITS, meter)?;
    let rest = model.coeffs.iter().skip(1);
    let error = rest.fold(Integer::from(model.error), |sum, c| sum + &*c.as_abs());
    model.coeffs.truncate(1);
    let error = error.to_u32().filter(|_| !model.coeffs.is_empty());
    Ok(error.map(|error| Model {
        error: error.into(),
        ..model
    }))
}

/// The model of (v·x − u)^k × cofactor + small, for the point u/v.
fn assemble(
    point: &Rational,
    frame: &Frame,
    k: usize,
    [cofactor, small]: [Model; 2],
    meter: &Meter,
) -> Result<Model> {
    let (u, v) = (point.numer(), point.denom());
    meter.tick(product_work(limbs(&frame.start), limbs(v)))?;
    let offset = Integer::from(v * &frame.start) - Integer::from(u << -frame.exponent as usize);
    let line = [offset, Integer::from(v << frame.spread as usize)];
    let power = poly::power(&line, k, meter)?;
    let norm = power
        .iter()
        .fold(Integer::new(), |sum, c| sum + &*c.as_abs());
    // In this unit, neither model's error counts for more than it did.
    let exact_unit = cofactor.unit + k as i64 * frame.exponent;
    let unit = small.unit.max(exact_unit + bits(&norm));
    let mut coeffs = poly::multiply(&power, &cofactor.coeffs, meter)?;
    coeffs
        .iter_mut()
        .for_each(|c| *c >>= (unit - exact_unit) as usize);
    coeffs[0] += Integer::from(&small.coeffs[0] >> (unit - small.unit) as usize);
    Ok(Model {
        coeffs,
        unit,
        error: cofactor.error + small.error + k as u64 + 2,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::approx::dyadic;
    use rug::ops::Pow;

    /// (3^60 x − 1)^k (x + 5)(x^40 + 1) ± x^250, against a model from all its terms with far more bits.
    #[test]
    fn the_model_is_within_its_error_and_shows_the_cluster() {
        let (meter, scale) = (Meter::unlimited(), Integer::from(3).pow(60));
        for (k, sign) in [(2, 1), (2, -1), (3, 1), (4, -1)] {
            let power = poly::power(&[Integer::from(-1), scale.clone()], k, &meter).unwrap();
            let low = poly::multiply(&power, &[5, 1].map(Integer::from), &meter).unwrap();
            let mut p = low.clone();
            p.resize(40, Integer::new());
            p.extend(low);
            p.resize(250, Integer::new());
            p.push(sign.into());
            let point = Rational::from((1, scale.clone()));
            let outer = Frame::around(&point, &point, 20, -2300);
            let (frame, model) = leap(&p, &outer, k, &meter).unwrap().unwrap();
            assert_eq!(super::super::disc::dominant_term(&model), Some(k));
            let fine = Model::of(&p, &frame, model.unit - 64, &meter).unwrap();
            let term = |model: &Model, j| {
                dyadic(model.coeffs.get(j).cloned().unwrap_or_default(), model.unit)
            };
            let distance: Rational = (0..=k + 1)
                .map(|j| (term(&model, j) - term(&fine, j)).abs())
                .sum();
            assert!(distance <= dyadic(model.error, model.unit));
        }
    }

    /// The cofactor has a root so near that it is not level on the frame.
    #[test]
    fn there_is_no_leap_past_another_root() {
        let (meter, scale) = (Meter::unlimited(), Integer::from(3).pow(60));
        let line = [Integer::from(-1), scale.clone()];
        let beside = [(Integer::from(-1) << 1900u32) + 1, scale.clone() << 1900u32];
        let mut p =
            poly::multiply(&poly::power(&line, 2, &meter).unwrap(), &beside, &meter).unwrap();
        p.resize(250, Integer::new());
        p.push(1.into());
        let point = Rational::from((1, scale));
        let outer = Frame::around(&point, &point, 20, -2300);
        assert!(leap(&p, &outer, 2, &meter).unwrap().is_none());
    }
}
