//! A polynomial's values all round a circle, by one Fourier transform in pairs of doubles.
//!
//! Lane l takes the points whose index is l modulo the width, so the lanes never mix.

use super::turns::Turns;
use crate::complex::lanes::Lanes;
use crate::complex::number::{Complex, Size, two_to};
use crate::complex::pair::Pair;
use crate::complex::quick::table::Term;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Kernel;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Words};

/// The vectors that are transformed while they are in the cache.
const BLOCK: usize = 1 << 10;
/// The terms after which the roots of unity are taken afresh, and not from the last.
const RUN: usize = 64;
pub const SHARES: usize = 8;

/// The values at the roots of unity of f(t) = Σ b_k t^(k − len/2), where b_k is term k times
/// `shrink`^(len − 1 − k) over 2^scale. No b_k is above 4.
pub struct Transform<'a> {
    pub terms: &'a [Term],
    pub shrink: f64,
    pub scale: i64,
    pub turns: &'a Turns,
    pub meter: &'a Meter,
}

/// As `Pair::load` takes them, a vector after another.
pub struct Samples {
    pub values: Vec<f64>,
    /// At least Σ |b_k|, over each of so many equal shares of the exponents.
    pub sizes: [f64; SHARES],
    /// The turns' nodes and weights, a vector of each in turn.
    pub stencil: Vec<f64>,
}

#[inline(always)]
fn first<F: Floats>(x: Pair<F>) -> [Complex; 2] {
    [x.high.spill()[0], x.low.spill()[0]]
}

#[inline(always)]
fn gather<F: Floats>(items: &[[Complex; 2]]) -> Pair<F> {
    Pair::new((
        Lanes::gather(items, |x| x[0]),
        Lanes::gather(items, |x| x[1]),
    ))
}

impl Kernel for Transform<'_> {
    type Output = Result<Samples>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Result<Samples> {
        let (turns, stride) = (self.turns, 4 * F::WIDTH);
        let len = turns.order / F::WIDTH;
        self.meter.reserve(32 * turns.order + 16 * len)?;
        let mut values = vec![0.0; 4 * turns.order];
        let sizes = self.fold::<F>(&mut values)?;
        let mut twiddles = Vec::with_capacity(len / 2);
        for k in 0..len / 2 {
            twiddles.push(first(turns.power::<F>((k * F::WIDTH) as isize)));
        }
        let block = BLOCK.min(len);
        for (vectors, levels) in [(block, 0..block.ilog2()), (len, block.ilog2()..len.ilog2())] {
            for values in values.chunks_exact_mut(vectors * stride) {
                for level in levels.clone() {
                    self.meter.tick(32 * vectors)?;
                    butterflies::<F>(values, 1 << level, &twiddles);
                }
            }
        }
        for vector in values.chunks_exact_mut(stride) {
            Pair::<F>::load(vector).normal().store(vector);
        }
        let mut stencil = vec![0.0; 8 * turns.nodes.len()];
        let both = turns
            .nodes
            .chunks(F::WIDTH)
            .zip(turns.weights.chunks(F::WIDTH));
        for ((nodes, weights), to) in both.zip(stencil.chunks_exact_mut(2 * stride)) {
            gather::<F>(nodes).store(to);
            gather::<F>(weights).store(&mut to[stride..]);
        }
        Ok(Samples {
            values,
            sizes,
            stencil,
        })
    }
}

impl Transform<'_> {
    /// ω^(l·exponent) in lane l.
    #[inline(always)]
    fn fan<F: Floats>(&self, exponent: isize) -> Pair<F> {
        let mut lanes = [[Complex::ZERO; 2]; MAX_WIDTH];
        for (lane, place) in (0..).zip(&mut lanes[..F::WIDTH]) {
            *place = first(self.turns.power::<F>(lane * exponent));
        }
        gather(&lanes)
    }

    /// Adds b_k·ω^(l·e) to lane l of the vector whose index is e, reversed, where e = k − len/2.
    #[inline(always)]
    fn fold<F: Floats>(&self, values: &mut [f64]) -> Result<[f64; SHARES]> {
        let (middle, bits) = (self.terms.len() / 2, (self.turns.order / F::WIDTH).ilog2());
        let shrink = Size::new(self.shrink, 0);
        let real = |x: f64| [Complex::new(x, 0.0), Complex::ZERO];
        let (mantissa, back) = (shrink.over(shrink.exponent()), self.fan::<F>(-1));
        // `power` is about `modulus`, and stands for 2^exponent times as much.
        let (mut power, mut turn) = (Pair::<F>::splat(real(1.0)), back);
        let (mut modulus, mut exponent, mut sizes) = (1.0, -self.scale, [0.0; SHARES]);
        for (done, (k, term)) in self.terms.iter().enumerate().rev().enumerate() {
            self.meter.tick(64)?;
            let e = k as isize - middle as isize;
            turn = if done % RUN == 0 {
                self.fan(e)
            } else {
                turn.mul(back).normal()
            };
            let factor = two_to((term.exponent + exponent as f64).max(-1100.0) as i64);
            if factor > two_to(-500) {
                let index = (e as usize).reverse_bits() >> (usize::BITS - bits);
                let vector = &mut values[index * 4 * F::WIDTH..];
                let b = Pair::splat([term.high.times(factor), term.low.times(factor)]);
                Pair::<F>::load(vector)
                    .add(b.mul(power).mul(turn))
                    .store(vector);
                sizes[k * SHARES / self.terms.len()] += 1.001 * term.size * factor * modulus;
            }
            let carry = i64::from(modulus * mantissa >= 2.0);
            let step = mantissa * two_to(-carry);
            (power, modulus) = (power.mul(Pair::splat(real(step))).normal(), modulus * step);
            exponent += shrink.exponent() + carry;
        }
        Ok(sizes)
    }
}

/// Joins transforms of `half` vectors in pairs.
#[inline(always)]
fn butterflies<F: Floats>(values: &mut [f64], half: usize, twiddles: &[[Complex; 2]]) {
    let stride = 4 * F::WIDTH;
    for both in values.chunks_exact_mut(2 * half * stride) {
        let (even, odd) = both.split_at_mut(half * stride);
        let pairs = even
            .chunks_exact_mut(stride)
            .zip(odd.chunks_exact_mut(stride));
        for (k, (even, odd)) in pairs.enumerate() {
            let twiddle = Pair::splat(twiddles[k * (twiddles.len() >> half.trailing_zeros())]);
            let (a, b) = (Pair::<F>::load(even), Pair::<F>::load(odd).mul(twiddle));
            a.add(b).store(even);
            a.sub(b).store(odd);
        }
    }
}
