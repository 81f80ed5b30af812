//! The roots that doubles can find and pairs of doubles can prove, a root in each lane.

mod aberth;
mod reader;
mod ring;
mod sums;
mod table;
#[cfg(test)]
mod tests;
mod tree;

use super::chunks::in_chunks;
use super::exact::Gaussian;
use super::lanes::{Lanes, spill};
use super::number::{Complex, Wide};
use super::start;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, Mask, Words};
use crate::kernel::{Isa, Kernel};
use reader::Reader;
use table::Table;

/// Roots beyond 2^±this are left to long arithmetic, and all the others with them.
const OCTAVES: f64 = 200.0;
/// The most accurate readings for one root.
const PASSES: usize = 3;

/// A simple root within `radius` of `high + low`, with no other within `clear`.
#[derive(Clone, Copy, Default)]
pub struct Spot {
    /// The root, correctly rounded, if that is known. A part that is 0 here is exactly 0.
    pub rounded: Option<Complex>,
    pub high: Complex,
    pub low: Complex,
    pub radius: f64,
    pub clear: f64,
}

impl Spot {
    /// Within the radius and a rounding of the root.
    fn near(&self) -> Complex {
        self.high + self.low
    }

    fn is_apart(&self, z: Complex, radius: f64) -> bool {
        (self.near() - z).larger() > 2.0 * (self.radius + radius + f64::EPSILON * z.larger())
    }
}

/// One of these for each root, with multiplicity; of a real polynomial, for each above the real axis.
pub struct Survey {
    /// Distinct roots, of which those that are not rounded come last.
    pub proved: Vec<Spot>,
    pub guesses: Vec<Wide>,
}

/// The constant term is not 0. `reals` has the real roots of a real p, roughly, with multiplicity.
pub fn survey(p: &Gaussian, reals: &[Wide], threads: usize, meter: &Meter) -> Result<Survey> {
    let hull = start::hull(p, meter)?;
    let guesses = start::points(p, &hull, reals, meter)?;
    let edges = &hull.vertices[..hull.vertices.len() - 1];
    let octaves = [edges[0].until - 3.0, edges[edges.len() - 1].until + 3.0];
    if guesses.is_empty() || octaves.iter().any(|octave| octave.abs() > OCTAVES) {
        let proved = Vec::new();
        return Ok(Survey { proved, guesses });
    }
    let (table, rings) = (Table::new(p, &hull, meter)?, Vec::new());
    let mut reader = Reader { table, rings };
    meter.reserve(p.terms() * (size_of::<Candidate>() + 2 * size_of::<Spot>() + 96))?;
    let search = || aberth::converge(&mut reader, [&guesses, reals], octaves, threads, meter);
    let points = meter.stage(0.7, search)?;
    prove(reader, p.is_even(), points, threads, meter)
}

#[derive(Clone, Copy)]
struct Candidate {
    z: Complex,
    spot: Option<Spot>,
    is_hopeful: bool,
}

fn prove(
    mut reader: Reader,
    is_even: bool,
    points: Vec<Complex>,
    threads: usize,
    meter: &Meter,
) -> Result<Survey> {
    let (mut rounded, mut rough, mut guesses) =
        (Vec::with_capacity(points.len()), Vec::new(), Vec::new());
    let candidate = |z| Candidate {
        z,
        spot: None,
        is_hopeful: true,
    };
    let mut open: Vec<_> = points.into_iter().map(candidate).collect();
    // What a ring cannot prove, Horner's rule still may.
    let by_rings = if reader.rings.is_empty() { 0 } else { 2 };
    for pass in 1..=by_rings + PASSES {
        if pass > by_rings {
            reader.rings.clear();
        }
        reader.arrange(&mut open, |candidate| candidate.z, meter)?;
        in_chunks(
            &mut open,
            4 * reader.work(),
            threads,
            meter,
            |_, candidates, _| {
                Isa::current().run(Prove(&reader, is_even, candidates));
                Ok(())
            },
        )?;
        open.retain(|candidate| {
            let is_above =
                |spot: &Spot| spot.near().im > 2.0 * spot.radius || !reader.table.is_real;
            match candidate.spot.filter(is_above) {
                Some(
                    spot @ Spot {
                        rounded: Some(z), ..
                    },
                ) => rounded.push((z, spot)),
                _ if pass <= by_rings || (candidate.is_hopeful && pass < by_rings + PASSES) => {
                    return true;
                }
                Some(spot) => rough.push(spot),
                None => guesses.push(Wide::new(candidate.z, 0)),
            }
            false
        });
    }
    meter.tick(64 * rounded.len())?;
    rounded.sort_unstable_by(|a: &(Complex, _), b| a.0.order(&b.0));
    // Rounding is a function of the root, so those that are left are distinct.
    rounded.dedup_by(|again, first| {
        guesses.extend((again.0 == first.0).then(|| Wide::new(again.0, 0)));
        again.0 == first.0
    });
    let mut proved: Vec<_> = rounded.into_iter().map(|(_, spot)| spot).collect();
    for spot in rough {
        meter.tick(2 * proved.len())?;
        match proved
            .iter()
            .all(|other| other.is_apart(spot.near(), spot.radius))
        {
            true => proved.push(spot),
            false => guesses.push(Wide::new(spot.near(), 0)),
        }
    }
    Ok(Survey { proved, guesses })
}

struct Prove<'a>(&'a Reader<'a>, bool, &'a mut [Candidate]);

impl Kernel for Prove<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        let Prove(reader, is_even, candidates) = self;
        let zero = F::splat(0.0);
        let mirrored = [zero.below(F::splat(is_even.into())), zero.below(zero)];
        for candidates in candidates.chunks_mut(F::WIDTH) {
            let z = Lanes::<F>::gather(candidates, |candidate| candidate.z);
            let proof = reader.read::<F, true>(z).prove(
                z,
                Lanes::zero(),
                mirrored,
                reader.table.terms.len(),
            );
            let (rounded, next) = (proof.rounded.spill(), proof.next.spill());
            let (high, low) = (proof.high.spill(), proof.low.spill());
            let (radius, clear) = (spill(proof.radius), spill(proof.clear));
            for (i, candidate) in candidates.iter_mut().enumerate() {
                candidate.spot = (proof.isolated.bits() >> i & 1 == 1).then(|| Spot {
                    rounded: (proof.proved.bits() >> i & 1 == 1).then_some(rounded[i]),
                    high: high[i],
                    low: low[i],
                    radius: radius[i],
                    clear: clear[i],
                });
                candidate.is_hopeful = proof.is_hopeful.bits() >> i & 1 == 1;
                if candidate.is_hopeful {
                    candidate.z = next[i];
                }
            }
        }
    }
}
