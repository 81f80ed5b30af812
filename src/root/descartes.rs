//! Narrowing entries until Descartes' rule alone shows that each holds one root, as a host's own
//! refinement may demand (proofs: "One sign variation").

use super::wide::{SHORT, cut, simplest};
use crate::approx::{Estimate, Frame, Model, floor_log2};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use crate::poly::{limbs, variations};
use crate::refine::refine;
use rug::{Integer, Rational};

/// A short polynomial's entry is cut at a simple fraction this often, before it is refined.
const MOST_CUTS: usize = 12;
/// A model of more terms than this costs more than narrowing further does.
const MOST_TERMS: usize = 8;

/// Narrows the entries of simple roots of `p`, until each shows one sign variation. Unless
/// `repeated`, p has each root once, whatever multiplicity its entry names.
pub fn show_one_variation(
    p: &[Integer],
    entries: &mut [Root],
    repeated: bool,
    meter: &Meter,
) -> Result<()> {
    let (negative, rest) = entries.split_at_mut(entries.partition_point(|e| e.lo.is_negative()));
    let zeros = rest.iter().take_while(|e| e.hi.is_zero()).count();
    for (side, mirrored) in [(negative, true), (&mut rest[zeros..], false)] {
        meter.tick(p.len())?;
        let weight = |entry: &Root| if repeated { entry.multiplicity } else { 1 };
        if half_line_variations(p, mirrored) > side.iter().map(weight).sum::<usize>() {
            for entry in side.iter_mut().filter(|entry| weight(entry) == 1) {
                narrow(p, entry, meter)?;
            }
        }
    }
    Ok(())
}

fn half_line_variations(p: &[Integer], mirrored: bool) -> usize {
    let terms = p.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let signs = terms.map(|(i, c)| c.is_negative() != (mirrored && i % 2 == 1));
    let pairs = signs.clone().zip(signs.skip(1));
    pairs.filter(|(a, b)| a != b).count()
}

fn narrow(p: &[Integer], entry: &mut Root, meter: &Meter) -> Result<()> {
    if p.len() <= SHORT {
        let mut is_shown = false;
        cut(
            p,
            entry,
            &mut None,
            MOST_CUTS,
            meter,
            |Root { lo, hi, .. }| {
                is_shown = lo == hi || variations(p, Some(lo), Some(hi), meter)? == 1;
                let margin = Rational::from(hi - lo) / 8u32;
                let inner = (Rational::from(lo + &margin), hi - margin);
                (!is_shown)
                    .then(|| simplest(&inner.0, &inner.1, meter))
                    .transpose()
            },
        )?;
        if is_shown {
            return Ok(());
        }
    }
    // Roots are seldom nearer to each other than a relative 1/n^2.
    let mut bits = 2 * u64::from(p.len().ilog2()) + 4;
    loop {
        refine(p, entry, bits, meter)?;
        if entry.lo == entry.hi || is_injective_around(p, entry, meter)? {
            return Ok(());
        }
        bits *= 2;
    }
}

/// Whether p provably takes no value twice on a disc that covers Obreshkoff's two circles.
fn is_injective_around(p: &[Integer], entry: &Root, meter: &Meter) -> Result<bool> {
    let Root { lo, hi, .. } = entry;
    let size = limbs(lo.numer()) + limbs(lo.denom()) + limbs(hi.numer()) + limbs(hi.denom());
    meter.reserve(32 * size)?;
    meter.tick(64 * size)?;
    let exponent = floor_log2(&(hi.clone() - lo)) - 2;
    let frame = Frame::around(lo, hi, 3, exponent);
    // The slope is at least about this large, once p is nearly linear here.
    let rise = Estimate::of(p, lo, 1, None, meter)?.magnitude();
    let accuracy = rise - i64::from(p.len().ilog2()) - 6;
    if Model::likely_degree(p, &frame, accuracy) > MOST_TERMS {
        return Ok(false);
    }
    let model = Model::of(p, &frame, accuracy, meter)?;
    let [_, slope, higher @ ..] = &model.coeffs[..] else {
        return Ok(false);
    };
    let noise = Integer::from(model.error) * p.len();
    let terms = higher.iter().zip(2u32..);
    let bend = terms.fold(noise, |sum, (c, j)| sum + &*c.as_abs() * j);
    Ok(*slope.as_abs() > bend)
}
