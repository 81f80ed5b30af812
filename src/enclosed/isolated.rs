//! A polynomial whose coefficients can be enclosed as tightly as is asked.

use super::enclosures::Enclosures;
use crate::algebraic::{Cache, Enclosing, copy, sign_at};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::refine::refine;
use rug::Rational;
use std::sync::Arc;

/// Gives the least and greatest value of each coefficient, to about so many bits.
pub type Oracle = Box<dyn Fn(u64, &Meter) -> Result<Vec<[Rational; 2]>> + Send + Sync>;

pub struct Enclosed {
    oracle: Oracle,
    /// The most bits to ask for, beyond those of an answer.
    limit: u64,
    /// The multiplicity of the root at 0, which has been divided out.
    zeros: usize,
    /// On each of these open intervals, every polynomial of `first` is monotone and has a root.
    entries: Vec<Root>,
    /// Boxes, with the bits asked for. The best lies within the first.
    first: Arc<(Enclosures, u64)>,
    best: Cache<(Enclosures, u64)>,
}

impl Enclosed {
    pub fn new(oracle: Oracle, limit: u64, first: (Enclosures, u64), entries: Vec<Root>) -> Self {
        Enclosed {
            oracle,
            limit,
            zeros: first.0.zeros(),
            entries,
            first: Arc::new(first),
            best: Cache::new(),
        }
    }
}

impl Enclosing for Enclosed {
    fn limit(&self) -> u64 {
        self.limit
    }

    fn narrow(&self, index: usize, entry: &mut Root, bits: u64, meter: &Meter) -> Result<()> {
        let mut best = self.best.get().unwrap_or_else(|| Arc::clone(&self.first));
        if best.1 < bits {
            let coeffs = Enclosures::tightened((self.oracle)(bits, meter)?, Some(&best.0), meter)?;
            best = self.best.put((coeffs, bits));
        }
        let whole = &self.entries[index];
        let edge = |upper| self.edge(&best.0, whole, upper, bits, meter);
        let (mut lower, mut upper) = (edge(false)?, edge(true)?);
        if lower.lo == upper.hi && lower.hi == upper.lo && lower.lo == lower.hi {
            *entry = lower;
            return Ok(());
        }
        // An exact edge may be the root, which must lie strictly inside.
        for edge in [&mut lower, &mut upper] {
            if edge.lo == edge.hi {
                meter.reserve(bits as usize)?;
                let size = if edge.lo.is_zero() {
                    Rational::ONE
                } else {
                    &edge.lo
                };
                let margin = size.clone().abs() >> bits as usize;
                edge.lo -= &margin;
                edge.hi += margin;
            }
        }
        let (lo, hi) = (lower.lo.min(upper.lo), lower.hi.max(upper.hi));
        if lo >= entry.hi || hi <= entry.lo {
            return Err(Error::BadEnclosure);
        }
        if lo > entry.lo {
            entry.lo = lo;
        }
        if hi < entry.hi {
            entry.hi = hi;
        }
        Ok(())
    }
}

impl Enclosed {
    /// The root in `whole` of the greatest or least value in the box. Every other lies between
    /// those.
    fn edge(
        &self,
        coeffs: &Enclosures,
        whole: &Root,
        upper: bool,
        bits: u64,
        meter: &Meter,
    ) -> Result<Root> {
        let mut entry = copy(whole, meter)?;
        let mut p = coeffs.envelope(upper, entry.lo.is_negative(), self.zeros, meter)?;
        if entry.lo.is_negative() && entry.hi.is_positive() {
            if p[0].is_zero() {
                return Ok(Root::exact(Rational::new()));
            } else if p[0].cmp0() == sign_at(&p, &entry.lo, meter)? {
                entry.lo = Rational::new();
                p = coeffs.envelope(upper, false, self.zeros, meter)?;
            } else {
                entry.hi = Rational::new();
            }
        }
        refine(&p, &mut entry, bits, meter)?;
        Ok(entry)
    }
}
