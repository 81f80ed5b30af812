//! The square root of an integer polynomial modulo several primes at once, one in each lane.

use super::Field;
use super::transform::cut;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Words};
use crate::kernel::{Isa, Kernel};
use rug::Integer;

/// So many products of a residue and a number below 2^32 fit in a word.
const RUN: usize = 8;

/// One coefficient, modulo each prime of a bank.
pub type Residues = [u64; MAX_WIDTH];

/// The primes that are worked on together.
pub struct Bank<'a> {
    pub fields: &'a [Field; MAX_WIDTH],
    pub isa: Isa,
    pub meter: &'a Meter,
}

impl Bank<'_> {
    /// Each coefficient of p.
    pub fn residues(&self, p: &[Integer]) -> Result<Vec<Residues>> {
        Ok(self.isa.run(Job(self, p, None))?.unwrap_or_default())
    }

    /// The f with f² ≡ p whose leading coefficient is `lead`, if there is one. That squares to p's,
    /// and no prime divides it.
    pub fn square_root(&self, p: &[Integer], lead: &Integer) -> Result<Option<Vec<Residues>>> {
        self.isa.run(Job(self, p, Some(lead)))
    }
}

/// A field in each lane. Its numbers are residues times R², and are below the prime.
#[derive(Clone, Copy)]
struct Lanes<W> {
    prime: W,
    inverse: W,
}

impl<W: Words> Lanes<W> {
    /// x/R, for x below R times the prime.
    #[inline(always)]
    fn reduce(self, x: W) -> W {
        let multiple = x.mul_low(self.inverse);
        cut(
            x.add(multiple.mul_low(self.prime)).shift_right(32),
            self.prime,
        )
    }

    #[inline(always)]
    fn subtract(self, x: W, y: W) -> W {
        cut(x.add(self.prime).sub(y), self.prime)
    }

    /// The sum, over R².
    #[inline(always)]
    fn total(self, sum: Sum<W>) -> W {
        self.reduce(self.reduce(sum.low).add(sum.high))
    }

    /// `powers[i]` is 2^(32i)·R⁴.
    #[inline(always)]
    fn read(self, x: &Integer, powers: &[W]) -> W {
        let (limbs, powers) = (x.as_limbs(), powers.as_chunks().0);
        let (runs, rest) = limbs.as_chunks::<{ RUN / 2 }>();
        let mut sum = Sum::new();
        for (limbs, powers) in runs.iter().zip(powers.as_chunks::<{ RUN / 2 }>().0) {
            sum.add_limbs(limbs, powers);
        }
        sum.add_limbs(rest, &powers[limbs.len() - rest.len()..]);
        match x.is_negative() {
            true => self.subtract(W::splat(0), self.total(sum)),
            false => self.total(sum),
        }
    }

    /// Σ a[i]·b[len − 1 − i], for two of one length.
    #[inline(always)]
    fn convolve(self, a: &[W], b: &[W]) -> W {
        let ((a_runs, a_rest), (b_rest, b_runs)) = (a.as_chunks::<RUN>(), b.as_rchunks::<RUN>());
        let mut sum = Sum::new();
        for (a, b) in a_runs.iter().zip(b_runs.iter().rev()) {
            sum.add_pairs(a, b);
        }
        sum.add_pairs(a_rest, b_rest);
        self.total(sum)
    }
}

/// low + high·R. Each call adds a run of products.
struct Sum<W> {
    low: W,
    high: W,
}

impl<W: Words> Sum<W> {
    #[inline(always)]
    fn new() -> Self {
        let (low, high) = (W::splat(0), W::splat(0));
        Sum { low, high }
    }

    #[inline(always)]
    fn add(&mut self, run: W) {
        self.low = self.low.add(run.and(W::splat(u32::MAX.into())));
        self.high = self.high.add(run.shift_right(32));
    }

    #[inline(always)]
    fn add_limbs(&mut self, limbs: &[u64], powers: &[[W; 2]]) {
        let mut run = W::splat(0);
        for (&limb, &[low, high]) in limbs.iter().zip(powers) {
            let limb = W::splat(limb);
            run = run
                .add(limb.mul_low(low))
                .add(limb.shift_right(32).mul_low(high));
        }
        self.add(run);
    }

    #[inline(always)]
    fn add_pairs(&mut self, a: &[W], b: &[W]) {
        let mut run = W::splat(0);
        for (a, &b) in a.iter().zip(b.iter().rev()) {
            run = run.add(a.mul_low(b));
        }
        self.add(run);
    }
}

struct Job<'a>(&'a Bank<'a>, &'a [Integer], Option<&'a Integer>);

impl Kernel for Job<'_> {
    type Output = Result<Option<Vec<Residues>>>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Self::Output {
        let Job(&Bank { fields, meter, .. }, p, lead) = self;
        let longest = p.iter().map(|c| c.as_limbs().len()).max().unwrap_or(0);
        let len = lead.map_or(p.len(), |_| p.len().div_ceil(2));
        meter.reserve(2 * size_of::<Residues>() * (len + longest))?;
        let mut out = vec![[0; MAX_WIDTH]; len];
        let r_squared = fields.map(|field| field.multiplier(field.multiplier(1)));
        let halver = |field: Field| {
            let lead = lead.map_or(1, |lead| lead.mod_u(field.prime()));
            field.divider(2 * u64::from(lead))
        };
        let (primes, inverses) = (fields.map(|f| f.prime().into()), fields.map(Field::inverse));
        let (primes, halvers): (Residues, _) = (primes, fields.map(halver));

        for lane in (0..MAX_WIDTH).step_by(W::WIDTH) {
            let lanes = Lanes {
                prime: W::load(&primes[lane..]),
                inverse: W::load(&inverses[lane..]),
            };
            let r_squared = W::load(&r_squared[lane..]);
            let mut powers = vec![r_squared];
            for i in 0..2 * longest + 2 {
                powers.push(lanes.reduce(powers[i].mul_low(r_squared)));
            }
            let powers = &powers[2..];
            // From the top down.
            let mut f = Vec::with_capacity(len);
            for (k, c) in p.iter().rev().enumerate() {
                meter.tick(2 * c.as_limbs().len() + if lead.is_some() { len / 2 } else { 0 })?;
                if k == 0 || lead.is_none() {
                    f.push(lanes.read(lead.unwrap_or(c), powers));
                    continue;
                }
                // What the known terms of f leave of term k.
                let known = &f[(k + 1).saturating_sub(len).max(1)..k.min(len)];
                let (low, high) = known.split_at(known.len() / 2);
                let (middle, high) = high.split_at(known.len() % 2);
                let (pairs, middle) = (lanes.convolve(low, high), lanes.convolve(middle, middle));
                let rest = lanes.subtract(lanes.read(c, powers), middle);
                let rest = lanes.subtract(lanes.subtract(rest, pairs), pairs);
                let mut words = [0; MAX_WIDTH];
                rest.store(&mut words);
                if k < len {
                    f.push(lanes.reduce(rest.mul_low(W::load(&halvers[lane..]))));
                } else if words != [0; MAX_WIDTH] {
                    return Ok(None);
                }
            }
            for (to, &term) in out.iter_mut().rev().zip(&f) {
                lanes.reduce(lanes.reduce(term)).store(&mut to[lane..]);
            }
        }
        Ok(Some(out))
    }
}
