//! Products of long polynomials over a prime field, by the number-theoretic transform.
//!
//! The transform stops at residues modulo x^8 − c, so that it never mixes the lanes of a vector.

use super::Field;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Words};
use crate::kernel::{Isa, Kernel};

/// The coefficients in one residue.
const BLOCK: usize = MAX_WIDTH;

/// A polynomial modulo x^size − 1, as its residues.
pub(super) struct Spectrum(Vec<u64>);

/// The same, with each residue v preceded by c·v: eight of those 16 words in a row are x^i·v.
pub(super) struct Rotations(Vec<u64>);

pub(super) struct Transform<'a> {
    pub field: Field,
    pub isa: Isa,
    pub meter: &'a Meter,
    /// Part j of each level is cut into residues modulo x^h ∓ roots[0][j]. Then their inverses.
    roots: [Vec<u64>; 2],
}

impl<'a> Transform<'a> {
    /// For products of up to `len` terms, if the field has the roots of unity.
    pub fn new(field: Field, isa: Isa, len: usize, meter: &'a Meter) -> Option<Self> {
        let blocks = Self::size(len) / BLOCK;
        let unity = field.root_of_unity(blocks as u32)?;
        let roots = [unity, field.power(unity, blocks as u32 - 1)].map(|unity| {
            let mut roots = vec![field.multiplier(1)];
            while roots.len() < blocks / 2 {
                let step = field.power(unity, (blocks / (4 * roots.len())) as u32);
                let known = roots.len();
                roots.extend_from_within(..);
                field.scale(&mut roots[known..], step);
            }
            roots
        });
        Some(Transform {
            field,
            isa,
            meter,
            roots,
        })
    }

    /// The size at which a result of `len` terms does not wrap round.
    pub fn size(len: usize) -> usize {
        len.next_power_of_two().max(2 * BLOCK)
    }

    /// Of at most `size` residues.
    pub fn spectrum(&self, p: &[u64], size: usize) -> Result<Spectrum> {
        self.meter.tick(work(size))?;
        let mut words = Vec::with_capacity(size);
        words.extend_from_slice(p);
        words.resize(size, 0);
        self.isa.run(Forward(self, &mut words));
        Ok(Spectrum(words))
    }

    pub fn rotations(&self, p: &[u64], size: usize) -> Result<Rotations> {
        Ok(self.isa.run(Rotate(self, &self.spectrum(p, size)?)))
    }

    /// The sum of one or two products modulo x^size − 1, without leading zeros.
    pub fn dot(&self, pairs: &[(&Spectrum, &Rotations)]) -> Result<Vec<u64>> {
        debug_assert!(pairs.len() <= 2);
        self.meter.tick(2 * work(pairs[0].0.0.len()))?;
        let mut words = self.isa.run(Dot(self, pairs));
        while words.pop_if(|c| *c == 0).is_some() {}
        Ok(words)
    }
}

fn work(size: usize) -> usize {
    size * size.ilog2() as usize / 4
}

/// x − bound if that is not negative, else x. Both are below 2^32.
#[inline(always)]
fn cut<W: Words>(x: W, bound: W) -> W {
    let less = x.sub(bound);
    less.add(less.shift_right(32).and(bound))
}

/// Words stay below four times the prime, and end below it.
struct Forward<'a>(&'a Transform<'a>, &'a mut [u64]);

impl Kernel for Forward<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        let Forward(
            &Transform {
                field, ref roots, ..
            },
            words,
        ) = self;
        let prime = W::splat(field.prime().into());
        let twice = prime.add(prime);
        let mut half = words.len() / 2;
        while half >= BLOCK {
            for (part, &root) in words.chunks_exact_mut(2 * half).zip(&roots[0]) {
                let (low, high) = part.split_at_mut(half);
                let high = high.chunks_exact_mut(W::WIDTH);
                for (low, high) in low.chunks_exact_mut(W::WIDTH).zip(high) {
                    let x = cut(W::load(low), twice);
                    let y = field.reduce_lanes(W::load(high).mul_low(W::splat(root)));
                    x.add(y).store(low);
                    x.add(twice).sub(y).store(high);
                }
            }
            half /= 2;
        }
        for lanes in words.chunks_exact_mut(W::WIDTH) {
            cut(cut(W::load(lanes), twice), prime).store(lanes);
        }
    }
}

struct Rotate<'a>(&'a Transform<'a>, &'a Spectrum);

impl Kernel for Rotate<'_> {
    type Output = Rotations;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Rotations {
        let Rotate(
            &Transform {
                field, ref roots, ..
            },
            Spectrum(words),
        ) = self;
        let prime = W::splat(field.prime().into());
        let mut out = vec![0; 2 * words.len()];
        let blocks = words.chunks_exact(BLOCK).enumerate();
        for ((j, v), to) in blocks.zip(out.chunks_exact_mut(2 * BLOCK)) {
            let root = roots[0][j / 2];
            let c = W::splat(if j % 2 == 0 { root } else { field.negate(root) });
            for i in (0..BLOCK).step_by(W::WIDTH) {
                let lanes = W::load(&v[i..]);
                cut(field.reduce_lanes(lanes.mul_low(c)), prime).store(&mut to[i..]);
                lanes.store(&mut to[BLOCK + i..]);
            }
        }
        Rotations(out)
    }
}

/// Sixteen products of residues reduce to less than three times the prime. On the way back, words
/// stay below twice it.
struct Dot<'a>(&'a Transform<'a>, &'a [(&'a Spectrum, &'a Rotations)]);

impl Kernel for Dot<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Vec<u64> {
        let Dot(
            &Transform {
                field, ref roots, ..
            },
            pairs,
        ) = self;
        let prime = W::splat(field.prime().into());
        let twice = prime.add(prime);
        let mut words = vec![0; pairs[0].0.0.len()];
        for (j, to) in words.chunks_exact_mut(BLOCK).enumerate() {
            for lane in (0..BLOCK).step_by(W::WIDTH) {
                let mut sum = W::splat(0);
                for (Spectrum(a), Rotations(b)) in pairs {
                    let (a, b) = (&a[BLOCK * j..][..BLOCK], &b[2 * BLOCK * j..][..2 * BLOCK]);
                    for (i, &a) in a.iter().enumerate() {
                        sum = sum.add(W::load(&b[BLOCK + lane - i..]).mul_low(W::splat(a)));
                    }
                }
                cut(field.reduce_lanes(sum), twice).store(&mut to[lane..]);
            }
        }
        let mut half = BLOCK;
        while half < words.len() {
            for (part, &root) in words.chunks_exact_mut(2 * half).zip(&roots[1]) {
                let (low, high) = part.split_at_mut(half);
                let high = high.chunks_exact_mut(W::WIDTH);
                for (low, high) in low.chunks_exact_mut(W::WIDTH).zip(high) {
                    let (x, y) = (W::load(low), W::load(high));
                    cut(x.add(y), twice).store(low);
                    let difference = x.add(twice).sub(y);
                    field
                        .reduce_lanes(difference.mul_low(W::splat(root)))
                        .store(high);
                }
            }
            half *= 2;
        }
        // Undo the number of blocks, which divides prime − 1, and the reduction of the products.
        let inverse = field.negate(u64::from(field.prime() - 1) / (words.len() / BLOCK) as u64);
        let scale = W::splat(field.multiplier(field.multiplier(inverse)));
        for lanes in words.chunks_exact_mut(W::WIDTH) {
            cut(field.reduce_lanes(W::load(lanes).mul_low(scale)), prime).store(lanes);
        }
        words
    }
}
