//! LMQ's search for the positive term that gives the least radical.
//!
//! While there are few, a vector scan rules out those under the line of the best radical so far,
//! and the rest are compared exactly (docs/proofs.md, "Pruning LMQ"). Then [`Bridges`] takes over.

use super::bridges::Bridges;
use super::log::{Log, ONE};
use super::scratch::Scratch;
use super::terms::{Radical, Term};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;
use crate::kernel::lmq::{Above, BLOCK};

/// The most shares that are scanned.
const SCAN_LEN: usize = 8 * BLOCK;

/// The scan's tolerance, relative to the largest number in it.
const SLACK: f64 = 1.0 / (1u64 << 46) as f64;

pub struct Storage(Scratch<Term>, Scratch<f64>, Scratch<f64>);

impl Storage {
    #[inline]
    pub fn new() -> Self {
        Storage(Scratch::new(), Scratch::new(), Scratch::new())
    }
}

pub struct Partners<'a> {
    /// The first `len` are what each positive term offers next.
    shares: &'a mut [Term],
    len: usize,
    /// The depths and logarithms of the first [`SCAN_LEN`] shares, rounded.
    xs: &'a mut [f64],
    ys: &'a mut [f64],
    bridges: Bridges,
    last_halved: usize,
    isa: Isa,
}

impl<'a> Partners<'a> {
    pub fn new(capacity: usize, storage: &'a mut Storage, isa: Isa, meter: &Meter) -> Result<Self> {
        let scanned = capacity.next_multiple_of(BLOCK).min(SCAN_LEN);
        Ok(Partners {
            shares: storage.0.take(capacity, meter)?,
            len: 0,
            xs: storage.1.take(scanned, meter)?,
            ys: storage.2.take(scanned, meter)?,
            bridges: Bridges::default(),
            last_halved: 0,
            isa,
        })
    }

    /// Offers half of a term that is deeper than all before it.
    pub fn push(&mut self, term: &Term, meter: &Meter) -> Result<()> {
        self.shares[self.len] = *term;
        self.len += 1;
        self.sink(self.len - 1);
        if self.len > SCAN_LEN {
            if self.len == SCAN_LEN + 1 {
                meter.reserve(3 * size_of::<[u32; 2]>() * self.shares.len())?;
            }
            meter.tick(self.tree_work())?;
            self.bridges.extend(&self.shares[..self.len]);
        }
        Ok(())
    }

    /// Uses up the share that gives `term`, which is deeper than them all, its least radical; of
    /// equal ones, the first. Returns the radical and the share's index.
    pub fn take(&mut self, term: &Term, meter: &Meter) -> Result<(Radical, usize)> {
        let index = if self.len > SCAN_LEN {
            meter.tick(self.tree_work())?;
            self.bridges.tangent(self.shares, term)
        } else {
            meter.tick(self.len)?;
            self.scan(term)
        };
        let radical = term.radical(&self.shares[index]);
        self.sink(index);
        self.bridges.repair(self.shares, index);
        self.last_halved = index;
        Ok((radical, index))
    }

    fn scan(&self, term: &Term) -> usize {
        let choice = |index: usize| (term.radical(&self.shares[index]), index);
        let mut best = choice(self.last_halved).min(choice(self.len - 1));
        let height = to_f64(term.log());
        for start in (0..self.len).step_by(BLOCK) {
            let slope = to_f64(best.0.rise) / best.0.run as i64 as f64;
            let climb = slope * f64::from(term.depth());
            let mut candidates = self.isa.run(Above {
                xs: &self.xs[start..],
                ys: &self.ys[start..],
                len: BLOCK.min(self.len - start),
                slope,
                intercept: height - climb - (1.0 + SLACK * (height + climb.abs())),
            });
            while candidates != 0 {
                best = best.min(choice(start + candidates.trailing_zeros() as usize));
                candidates &= candidates - 1;
            }
        }
        best.1
    }

    fn sink(&mut self, index: usize) {
        let share = &mut self.shares[index];
        *share = share.scaled(-ONE);
        if index < SCAN_LEN {
            (self.xs[index], self.ys[index]) = (share.depth().into(), to_f64(share.log()));
        }
    }

    fn tree_work(&self) -> usize {
        4 * self.len.ilog2().pow(2) as usize
    }
}

/// Rounds once, like `as f64`, for |log| < 2^85; but inline.
fn to_f64(log: Log) -> f64 {
    (log >> 32) as i64 as f64 * (1u64 << 32) as f64 + f64::from(log as u32)
}
