//! Reading a polynomial of high degree in constant time, near a circle that many roots are near:
//! its values on the circle are tabled once, and interpolated (proofs: "Rings").

mod transform;
mod turns;

use super::table::Table;
use crate::approx::log2;
use crate::complex::lanes::{Lanes, spill};
use crate::complex::number::{Complex, two_to};
use crate::complex::pair::Pair;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::lanes::Floats;
use std::f64::consts::{LN_2, TAU};
use std::ops::Range;
use transform::{SHARES, Samples, Transform};
use turns::{NODES, Turns};

/// With fewer terms than this that matter, Horner's rule is about as quick.
pub const FEWEST_TERMS: usize = 2048;
/// A ring reaches this many of the gaps between its nodes to either side. Each costs 4.5 bits.
const REACH: f64 = 4.5;
/// The terms that are left out are this many bits below the largest.
const DEPTH: f64 = 112.0;

/// Where a ring would lie.
pub struct Plan {
    /// The |z|² that it serves.
    pub norms: Range<f64>,
    /// log2 of its radius.
    log: f64,
    order: usize,
    window: Range<usize>,
}

impl Plan {
    /// The ring for points of this |z|², if enough terms matter there. Rings of one order abut.
    pub fn new(table: &Table, norm: f64) -> Option<Plan> {
        let log = log2(norm) / 2.0;
        let terms = table.window([log; 2], DEPTH).len();
        let order = ((terms + 2 * NODES) * 5 / 2).next_power_of_two();
        let reach = REACH * TAU / (order as f64 * LN_2);
        let log = (log / (2.0 * reach)).round() * 2.0 * reach;
        let window = table.window([log - 1.01 * reach, log + 1.01 * reach], DEPTH);
        (terms >= FEWEST_TERMS && 2 * window.len() <= order).then(|| Plan {
            norms: (2.0 * (log - reach)).exp2()..(2.0 * (log + reach)).exp2(),
            // Not on the unit circle itself, where a root may be a node.
            log: log + reach / 300.0,
            order,
            window,
        })
    }
}

pub struct Ring {
    pub norms: Range<f64>,
    /// One over its radius.
    shrink: f64,
    terms: f64,
    /// The index of the middle term.
    power: f64,
    turns: Turns,
    samples: Samples,
    /// The error of interpolation, over the size of the terms and the product of the distances.
    remainder: f64,
}

/// What a [`Reading`](crate::complex::proof::Reading) has, for one point.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub value: Complex,
    pub slope: Complex,
    pub value_error: f64,
    pub slope_error: f64,
    pub bend: f64,
    pub power: f64,
}

impl Ring {
    pub fn new(table: &Table, plan: Plan, meter: &Meter) -> Result<Ring> {
        let (turns, shrink) = (Turns::new(plan.order, meter)?, (-plan.log).exp2());
        let log = -log2(shrink);
        // Whatever libm gives, the ring must stay where its window holds.
        let holds = table.window(
            [plan.norms.start, plan.norms.end].map(|norm| log2(norm) / 2.0),
            DEPTH,
        );
        assert!(plan.window.start <= holds.start && holds.end <= plan.window.end);
        let terms = &table.terms[plan.window.clone()];
        let samples = Isa::current().run(Transform {
            terms,
            shrink,
            scale: (table.hull.summit(log) - (plan.window.end - 1) as f64 * log) as i64,
            turns: &turns,
            meter,
        })?;
        let rate = (terms.len() / 2 + NODES + 2) as f64 * 128.0 / plan.order as f64;
        Ok(Ring {
            norms: plan.norms,
            shrink,
            terms: terms.len() as f64,
            power: (plan.window.start + terms.len() / 2) as f64,
            turns,
            samples,
            remainder: (1..=NODES).map(|k| rate / k as f64).product(),
        })
    }

    /// At least Σ |b_k|·modulus^k. No exponent is more than one from its share.
    fn size_at(&self, modulus: f64) -> f64 {
        let (least, most) = (1.0 - modulus.recip(), modulus - 1.0);
        let share = |(size, index): (&f64, u8)| {
            let start = self.terms * (f64::from(index) / SHARES as f64 - 0.5) - 1.0;
            let end = start + self.terms / SHARES as f64 + 2.0;
            let power = |k: f64| (k * least).max(k * most);
            size * exp_above(power(start).max(power(end)))
        };
        self.samples.sizes.iter().zip(0..).map(share).sum()
    }

    /// p at z, over a power of z and a constant.
    #[inline(always)]
    pub fn read<F: Floats, const ACCURATE: bool>(&self, z: Complex) -> Sample {
        let (order, stride) = (self.turns.order, 4 * F::WIDTH);
        let unit = order as f64 / 128.0;
        let centre = 8 * ((z.im.atan2(z.re) / TAU * order as f64 + 0.5) / 8.0).round() as isize;
        let shrink = Lanes::<F>::splat(Complex::new(self.shrink, 0.0));
        let t = Pair::new(Lanes::splat(z).two_product(shrink)).mul(self.turns.power(-centre));
        let one = Pair::splat([Complex::new(1.0, 0.0), Complex::ZERO]);
        let s = t.sub(one).normal().scale(F::splat(unit));

        let mut value = Pair::splat([Complex::ZERO; 2]);
        let (mut fall, mut pull, zero) = (Lanes::<F>::zero(), Lanes::<F>::zero(), F::splat(0.0));
        let (mut spread, mut weight, mut steepness, mut product) =
            (zero, zero, zero, F::splat(1.0));
        for (k, stencil) in self.samples.stencil.chunks_exact(2 * stride).enumerate() {
            let index =
                (centre + (k * F::WIDTH) as isize - NODES as isize / 2) as usize & (order - 1);
            let sample = Pair::load(&self.samples.values[4 * index..]);
            let (node, lambda) = (Pair::load(stencil), Pair::load(&stencil[stride..]));
            let gap = if ACCURATE {
                s.sub(node).normal()
            } else {
                Pair::new((s.high.sub(node.high), node.low))
            };
            let inverse = gap.high.recip();
            let term = lambda.high.mul(sample.high).mul(inverse);
            if ACCURATE {
                let rest = lambda
                    .mul(sample)
                    .sub(gap.mul(Pair::new((term, Lanes::zero()))));
                value = value.add(Pair::new((term, rest.high.add(rest.low).mul(inverse))));
                weight = lambda.high.span().mul_add(inverse.span(), weight);
                steepness = term.span().mul_add(inverse.span(), steepness);
                spread = spread.add(inverse.span());
            } else {
                (value.high, weight) = (value.high.add(term), weight.add(term.span()));
            }
            (fall, pull) = (term.mul_add(inverse, fall), pull.add(inverse));
            product = product.mul(gap.high.norm());
        }
        let value = if ACCURATE {
            total(value)
        } else {
            Complex::new(value.high.re.sum(), value.high.im.sum())
        };
        let slope = value * Complex::new(pull.re.sum(), pull.im.sum())
            - Complex::new(fall.re.sum(), fall.im.sum());
        let t = Complex::new(spill(t.high.re)[0], spill(t.high.im)[0]);
        let product = spill(product)[..F::WIDTH].iter().product::<f64>().sqrt();

        // The terms' size anywhere between the point and the nodes.
        let sag = (TAU * (NODES / 2) as f64 / order as f64).powi(2) / 2.0;
        let growth =
            (self.terms / 2.0 + (NODES + 2) as f64) * (t.abs() - 1.0).abs().max(sag) * 1.01;
        let (tabled, local) = (
            self.samples.sizes.iter().sum::<f64>(),
            self.size_at(t.abs()),
        );
        let size = tabled * exp_above(growth);
        let (weight, spread) = (weight.sum(), spread.sum());
        let sampled = tabled * weight * (two_to(-88) + spread * two_to(-99));
        let value_error =
            1.01 * (sampled + size * (self.remainder + self.terms * two_to(-98) / product));
        let rounding = two_to(-45) * (steepness.sum() + value.larger() * spread);
        let bend = 1.01 * (self.terms / 2.0 + 1.0).powi(2) * local / product;
        Sample {
            value,
            slope: (slope * t).times(unit),
            value_error: if ACCURATE {
                value_error
            } else {
                weight * two_to(-50)
            },
            slope_error: 1.1 * unit * (rounding + value_error * (3.0 * spread + 2.0))
                + bend * two_to(-90),
            bend,
            power: self.power,
        }
    }
}

/// At least e^x, but for roundings.
fn exp_above(x: f64) -> f64 {
    (1.0 - x / 256.0).max(0.0).powi(-256)
}

/// The sum of the lanes, rounded once but for 2^-98 of their sizes.
#[inline(always)]
fn total<F: Floats>(x: Pair<F>) -> Complex {
    let mut sum = Pair::new((
        Lanes::zero(),
        Lanes::splat(Complex::new(x.low.re.sum(), x.low.im.sum())),
    ));
    for &high in &x.high.spill()[..F::WIDTH] {
        sum = sum.add(Pair::<F>::splat([high, Complex::ZERO]));
    }
    sum.high.add(sum.low).spill()[0]
}
