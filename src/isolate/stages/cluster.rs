//! The stage for roots that will not come apart: Newton steps towards their centre.
//!
//! Where one term t^k of a model outweighs the rest on a circle, the disc holds exactly k roots. Two
//! such circles prove that the ring between holds none (proofs: "Clusters").

use super::base::{self, Base};
use super::disc::{self, dominant_term};
use super::gap::{Finding, Gap, HIGH_DEGREE, Past, Point};
use crate::approx::{Frame, Model, bits, floor_log2, floor_scaled, log2_rational, terms_within};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::compare;
use crate::refine::known_bits;
use rug::Integer;

/// A gap that has narrowed by this many bits while its roots stayed together is taken for a cluster.
const IDLE_BITS: i64 = 11;
/// The first model is this much finer than the values at the gap's ends: enough for the first step,
/// though those values are only guessed.
const FIRST_MODEL_BITS: i64 = 96;
/// What the round before the first is taken to have gained, and the least that any round tries for.
const FIRST_GAIN: i64 = 16;
const LEAST_GAIN: i64 = 8;
/// The gain doubles, but where the roots' spread is in sight it may grow by this factor to reach it.
const MOST_GROWTH: i64 = 8;
/// The first disc is 2^this eighths of the gap wide, times the number of roots: the more there are,
/// the further away their terms begin to act as one.
const FIRST_SPREAD: i64 = 6;
/// A round that narrows the disc by fewer bits than this has reached the cluster's own width.
const STALLED_BITS: i64 = 3;
/// So many roots leave enough gaps for a shared model to pay.
const MANY_ROOTS: usize = 6;
/// A pair that is wider than this is handed on if entries are to be tight, as one more model narrows
/// both roots.
const TIGHT_BITS: i64 = 58;

pub fn is_suspected(gap: &Gap) -> bool {
    gap.past.idle >= IDLE_BITS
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
    let spread = FIRST_SPREAD + i64::from(gap.past.likely_roots.max(2).ilog2());
    let exponent = floor_log2(&gap.width()) - 3;
    let mut frame = Frame::around(&gap.lo.x, &gap.hi.x, spread, exponent);
    gap.past.idle = 0;
    if p.len() > HIGH_DEGREE {
        // The disc must be small beside the spacing of the roots on a circle through the gap.
        let log_x = log2_rational(&gap.lo.x);
        let inside = terms_within(p, log_x, LEAST_GAIN).0.end;
        if i64::from(inside.ilog2()) + frame.scale() >= log_x as i64 {
            return Ok(Some(gap));
        }
    }
    let accuracy = gap.lo.magnitude.min(gap.hi.magnitude) - FIRST_MODEL_BITS;
    let mut model = base::model(p, gap.past.base.as_deref(), &frame, accuracy, meter)?;
    let mut gain = FIRST_GAIN;
    for round in 0.. {
        // The disc |t| ≤ 1 holds every root of the gap.
        let Some(k) = dominant_term(&model) else {
            break;
        };
        let f = &model.coeffs;
        // Each comparison or division of long numbers here takes as long as several products.
        let length = (bits(&f[k]) + bits(&frame.start)) as usize;
        let pause = || meter.reserve(2 * length).and_then(|()| meter.tick(length));
        pause()?;
        if k <= 1 {
            if gap.lo.sign * gap.hi.sign < 0 {
                found.push(Finding::root(gap.lo.x, gap.hi.x));
            }
            return Ok(None);
        } else if k == 2 && disc::keeps_its_sign(&model) {
            return Ok(None);
        }

        let depth = disc::depth(&model, k);
        let magnitude = model.unit + bits(&f[k]) - k as i64 * depth;
        let [lo, hi] = [-1i8, 1].map(|side| Point {
            x: frame.at(side, -depth),
            sign: f[k].cmp0() as i8 * side.pow(k as u32 % 2),
            magnitude,
        });
        let is_below = |a: &_, b: &_| pause().map(|()| compare(a, b).is_lt());
        if !is_below(&lo.x, &gap.hi.x)? || !is_below(&gap.lo.x, &hi.x)? {
            return Ok(None);
        }
        gap.lo = if is_below(&gap.lo.x, &lo.x)? {
            lo
        } else {
            gap.lo
        };
        gap.hi = if is_below(&hi.x, &gap.hi.x)? {
            hi
        } else {
            gap.hi
        };
        gap.past = Past {
            model: None,
            variations: k,
            likely_roots: 0,
            ..gap.past
        };

        if k == 2
            && let Some((sign, within)) = disc::central_sign(&model)
            && sign * gap.lo.sign < 0
            && sign * gap.hi.sign < 0
            && let [before, after] = [-1, 1].map(|side| frame.at(side, -within))
            && is_below(&gap.lo.x, &before)?
            && is_below(&after, &gap.hi.x)?
        {
            if gap.past.tight && known_bits(&gap.lo.x, &gap.hi.x) < TIGHT_BITS {
                break;
            }
            // Two sign changes where there are only two roots.
            found.extend([
                Finding::root(gap.lo.x, before),
                Finding::root(after, gap.hi.x),
            ]);
            return Ok(None);
        }
        let off_centre = disc::reach(&model, k, k - 1, bits(&f[k - 1]));
        let centred = depth < disc::noise_depth(&model, k) && off_centre > depth + STALLED_BITS;
        if centred || (round > 0 && depth < STALLED_BITS) {
            if k >= MANY_ROOTS {
                let exponent = floor_log2(&gap.width()) - 2;
                let frame = Frame::around(&gap.lo.x, &gap.hi.x, 5, exponent);
                gap.past.base = Some(Base::new(frame, magnitude));
            }
            break;
        }

        gain = next_gain(&model, k, depth, gain);
        pause()?;
        frame = newton_step(&frame, &model, k, (depth, gain));
        pause()?;
        debug_assert!(
            compare(&frame.at(-1, 0), &gap.lo.x).is_le()
                && compare(&gap.hi.x, &frame.at(1, 0)).is_le()
        );
        // The step after this one needs 3 × gain bits, even for a pair.
        let accuracy = magnitude - k.max(3) as i64 * gain - LEAST_GAIN;
        model = base::model(p, gap.past.base.as_deref(), &frame, accuracy, meter)?;
    }
    Ok(Some(gap))
}

/// A frame about the root of the (k − 1)-th derivative, whose disc holds the old one's
/// |t| ≤ 2^-depth. Its centre has `gain` more bits.
fn newton_step(frame: &Frame, model: &Model, k: usize, (depth, gain): (i64, i64)) -> Frame {
    let (f, fine) = (&model.coeffs, depth + gain + 4);
    let step = -Integer::from(&f[k - 1] << fine as usize) / Integer::from(&f[k] * k as u64);
    // The new disc has twice the radius, and its centre moves by under a quarter of the old one.
    assert!(bits(&step) <= gain + 2);
    let exponent = frame.scale() - fine;
    Frame {
        start: floor_scaled(&frame.at(step, -fine), exponent),
        spread: gain + 5,
        exponent,
    }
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
        (radius - depth).min(MOST_GROWTH * last_gain)
    } else {
        2 * last_gain
    };
    wanted.min(clearance).min(accurate - depth).max(LEAST_GAIN)
}
