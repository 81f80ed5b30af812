//! The roots that doubles can find and pairs of doubles can prove, a root in each lane.

mod aberth;
mod sums;
mod table;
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
use table::Table;

/// Roots beyond 2^±this are left to long arithmetic, and all the others with them.
const OCTAVES: f64 = 200.0;
/// The most accurate readings for one root.
const PASSES: usize = 3;

/// A simple root within `radius` of `high + low`, with no other within `clear`.
#[derive(Clone, Copy, Default)]
pub struct Spot {
    /// The root, correctly rounded. A part that is 0 here is exactly 0.
    pub rounded: Complex,
    pub high: Complex,
    pub low: Complex,
    pub radius: f64,
    pub clear: f64,
}

/// One of these for each root, with multiplicity; of a real polynomial, for each above the real axis.
pub struct Survey {
    /// Distinct roots, in order.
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
    let table = Table::new(p, &hull, meter)?;
    meter.reserve(p.terms() * (size_of::<Candidate>() + size_of::<Spot>() + 96))?;
    let search = || aberth::converge(&table, [&guesses, reals], octaves, threads, meter);
    let points = meter.stage(0.7, search)?;
    prove(&table, p.is_even(), points, threads, meter)
}

#[derive(Clone, Copy)]
struct Candidate {
    z: Complex,
    spot: Option<Spot>,
    is_hopeful: bool,
}

fn prove(
    table: &Table,
    is_even: bool,
    points: Vec<Complex>,
    threads: usize,
    meter: &Meter,
) -> Result<Survey> {
    let (mut proved, mut guesses) = (Vec::with_capacity(points.len()), Vec::new());
    let candidate = |z| Candidate {
        z,
        spot: None,
        is_hopeful: true,
    };
    let mut open: Vec<_> = points.into_iter().map(candidate).collect();
    for pass in 1..=PASSES {
        table.arrange(&mut open, |candidate| candidate.z, meter)?;
        let work = 4 * table.terms.len();
        in_chunks(&mut open, work, threads, meter, |_, candidates, _| {
            Isa::current().run(Prove(table, is_even, candidates));
            Ok(())
        })?;
        open.retain(|candidate| {
            match candidate.spot {
                Some(spot) if spot.rounded.im > 0.0 || !table.is_real => proved.push(spot),
                _ if candidate.is_hopeful && pass < PASSES => return true,
                _ => guesses.push(Wide::new(candidate.z, 0)),
            }
            false
        });
    }
    meter.tick(64 * proved.len())?;
    proved.sort_unstable_by(|a: &Spot, b| a.rounded.order(&b.rounded));
    // Rounding is a function of the root, so those that are left are distinct.
    proved.dedup_by(|again, first| {
        let is_same = again.rounded == first.rounded;
        guesses.extend(is_same.then(|| Wide::new(again.rounded, 0)));
        is_same
    });
    Ok(Survey { proved, guesses })
}

struct Prove<'a>(&'a Table<'a>, bool, &'a mut [Candidate]);

impl Kernel for Prove<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        let Prove(table, is_even, candidates) = self;
        let zero = F::splat(0.0);
        let mirrored = [zero.below(F::splat(is_even.into())), zero.below(zero)];
        for candidates in candidates.chunks_mut(F::WIDTH) {
            let z = Lanes::<F>::gather(candidates, |candidate| candidate.z);
            let proof = table.read::<F, true>(z).prove(z, Lanes::zero(), mirrored);
            let (rounded, next) = (proof.rounded.spill(), proof.next.spill());
            let (high, low) = (proof.high.spill(), proof.low.spill());
            let (radius, clear) = (spill(proof.radius), spill(proof.clear));
            for (i, candidate) in candidates.iter_mut().enumerate() {
                candidate.spot = (proof.proved.bits() >> i & 1 == 1).then(|| Spot {
                    rounded: rounded[i],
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
