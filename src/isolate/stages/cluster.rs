//! The stage for roots that will not come apart: Newton steps towards their centre.
//!
//! Where one term t^k of a model outweighs the rest on a circle, the disc holds exactly k roots. Two
//! such circles prove that the ring between holds none (proofs: "Clusters").

use super::base::{self, Base};
use super::gap::{Finding, Gap, Past, Point};
use crate::approx::{Frame, Model, bits, floor_log2, floor_scaled};
use crate::control::Meter;
use crate::error::Result;
use crate::refine::known_bits;
use rug::Integer;

/// Where tight entries are wanted, a wider pair is handed on: one more model narrows both roots.
const TIGHT_BITS: i64 = 58;

pub fn is_suspected(gap: &Gap) -> bool {
    gap.past.idle >= 11
}

/// Settles a suspected cluster, or hands the gap back about as narrow as the cluster is.
pub fn zoom(
    p: &[Integer],
    mut gap: Gap,
    found: &mut Vec<Finding>,
    meter: &Meter,
) -> Result<Option<Gap>> {
    if !is_suspected(&gap) {
        return Ok(Some(gap));
    }
    // The more roots, the further away their terms begin to act as one.
    let spread = 6 + i64::from(gap.past.likely_roots.max(2).ilog2());
    let exponent = floor_log2(&gap.width()) - 3;
    let mut frame = Frame::around(&gap.lo.x, &gap.hi.x, spread, exponent);
    let mut accuracy = gap.lo.magnitude.min(gap.hi.magnitude) - 96;
    gap.past.idle = 0;
    let mut gain = 16;
    for round in 0.. {
        // The disc |t| ≤ 1 holds the gap.
        let model = base::model(p, gap.past.base.as_deref(), &frame, accuracy, meter)?;
        let Some(k) = dominant_term(&model) else {
            break;
        };
        let f = &model.coeffs;
        if k <= 1 {
            if gap.lo.sign * gap.hi.sign < 0 {
                found.push(Finding::root(gap.lo.x, gap.hi.x));
            }
            return Ok(None);
        }

        // On |t| = 2^-depth, term j is below 4^(j − k) of term k.
        let lead = bits(&f[k]);
        let error_bits = model.accuracy() - model.unit;
        let reach = |j: usize, size: i64| (lead - 1 - size).div_euclid((k - j) as i64) - 2;
        let noise_depth = reach(0, error_bits + 1);
        let lower = (0..k).map(|j| reach(j, bits(&f[j]) + i64::from(j == 0)));
        let depth = lower.fold(noise_depth, i64::min).max(0);
        let magnitude = model.unit + lead - k as i64 * depth;
        let [lo, hi] = [-1i8, 1].map(|side| Point {
            x: frame.at(side, -depth),
            sign: f[k].cmp0() as i8 * side.pow(k as u32 % 2),
            magnitude,
        });
        // Each comparison or division of long numbers here takes as long as several products.
        let pause = || meter.tick(lead as usize);
        pause()?;
        if gap.hi.x <= lo.x || hi.x <= gap.lo.x {
            return Ok(None);
        }
        gap.lo = if lo.x > gap.lo.x { lo } else { gap.lo };
        pause()?;
        gap.hi = if hi.x < gap.hi.x { hi } else { gap.hi };
        gap.past = Past {
            model: None,
            variations: k,
            likely_roots: 0,
            ..gap.past
        };

        pause()?;
        let centre = frame.at(0, 0);
        let sign = if *f[0].as_abs() > model.error {
            f[0].cmp0() as i8
        } else {
            0
        };
        let inside = gap.lo.x < centre && centre < gap.hi.x;
        if k == 2 && inside && sign * gap.lo.sign < 0 && sign * gap.hi.sign < 0 {
            if gap.past.tight && known_bits(&gap.lo.x, &gap.hi.x) < TIGHT_BITS {
                break;
            }
            // Two sign changes where there are only two roots.
            found.extend([
                Finding::root(gap.lo.x, centre.clone()),
                Finding::root(centre, gap.hi.x),
            ]);
            return Ok(None);
        }
        let centred = depth < noise_depth && reach(k - 1, bits(&f[k - 1])) > depth + 3;
        if centred || (round > 0 && depth < 3) {
            if k >= 6 {
                let exponent = floor_log2(&gap.width()) - 2;
                gap.past.base = Some(Base::new(
                    Frame::around(&gap.lo.x, &gap.hi.x, 5, exponent),
                    magnitude,
                ));
            }
            break;
        }

        // Newton's step for the (k − 1)-th derivative.
        gain = next_gain(&model, k, depth, gain);
        pause()?;
        let fine = depth + gain + 4;
        let step = -Integer::from(&f[k - 1] << fine as usize) / Integer::from(&f[k] * k as u64);
        pause()?;
        let exponent = frame.scale() - fine;
        let start = floor_scaled(&frame.at(step, -fine), exponent);
        frame = Frame {
            start,
            spread: gain + 5,
            exponent,
        };
        accuracy = magnitude - k.max(3) as i64 * gain - 8;
    }
    Ok(Some(gap))
}

/// How many bits below 2^-depth the next round should look. Each costs it k bits of precision.
fn next_gain(model: &Model, k: usize, depth: i64, last_gain: i64) -> i64 {
    let (f, order) = (&model.coeffs, i64::from(k.ilog2()));
    let lead = bits(&f[k]);
    let accurate = lead - (model.accuracy() - model.unit);
    // Newton's step gains as many bits as lie between the cluster and the other roots.
    let clearance = depth + lead - f.get(k + 1).map_or(0, bits);
    // This is (k f_k)² times the roots' variance, unless noise or the other roots drown it.
    let spread = Integer::from(&f[k] * &f[k - 2]) * (2 * k) - f[k - 1].clone().square() * (k - 1);
    let radius = lead + order - bits(&spread) / 2;
    let visible = 2 * radius < accurate - order - 4 && radius - depth < clearance / 2 - 4;
    let wanted = if visible {
        (radius - depth).min(8 * last_gain)
    } else {
        2 * last_gain
    };
    wanted.min(clearance).min(accurate - depth).max(8)
}

/// The term that on |t| = 1 outweighs all others and the error, and twice over those above it.
fn dominant_term(model: &Model) -> Option<usize> {
    let f = &model.coeffs;
    let k = (0..f.len()).max_by(|&i, &j| f[i].cmp_abs(&f[j]))?;
    let total = |terms: &[Integer]| {
        terms
            .iter()
            .fold(Integer::new(), |sum, c| sum + &*c.as_abs())
    };
    let (lower, higher) = (total(&f[..k]) + model.error, total(&f[k + 1..]));
    (2u32 * lower.max(higher) < *f[k].as_abs()).then_some(k)
}
