//! The isolated roots of a hosted polynomial, which narrow as its coefficients do.

use super::enclosures::Enclosures;
use super::hosted::Hosted;
use crate::algebraic::{Cache, Enclosing, Known, Number, copy, only_root, precisions, sign_at};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::refine::refine;
use rug::{Integer, Rational};
use std::any::Any;
use std::sync::Arc;

/// A box, with the bits that were asked for.
type Asked = (Arc<Enclosures>, u64);

/// The polynomial of which x is an enclosed root.
pub fn origin(x: &Number) -> Option<&Hosted> {
    x.enclosed().map(|(poly, _)| Enclosed::hosted(&**poly))
}

pub struct Enclosed {
    poly: Arc<Hosted>,
    /// The multiplicity of the root at 0, which has been divided out.
    zeros: usize,
    /// On each of these open intervals, every polynomial of `first` is monotone and has a root.
    entries: Vec<Root>,
    /// The best box lies within the first.
    first: Arc<Asked>,
    best: Cache<Asked>,
}

impl Enclosed {
    pub fn new(poly: Arc<Hosted>, first: Asked, entries: Vec<Root>) -> Self {
        Enclosed {
            poly,
            zeros: first.0.zeros(),
            entries,
            first: Arc::new(first),
            best: Cache::new(),
        }
    }
}

impl Enclosing for Enclosed {
    fn limit(&self) -> u64 {
        self.poly.limit
    }

    fn narrow(&self, index: usize, entry: &mut Root, bits: u64, meter: &Meter) -> Result<()> {
        let mut best = self.best.get().unwrap_or_else(|| Arc::clone(&self.first));
        if best.1 < bits {
            let coeffs = self.poly.enclose(bits, Some(&best.0), meter)?;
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

    fn exact(&self, index: usize, entry: &Root, meter: &Meter) -> Result<Option<Known>> {
        let whole = [&self.entries[index].lo, &self.entries[index].hi];
        for (factor, _) in self.poly.factors(meter)?.iter() {
            let has_root =
                Arc::ptr_eq(factor, &self.poly) || factor.changes_sign(whole, meter)? == Some(true);
            if has_root && let Some(norm) = factor.norm(meter)? {
                let mut entry = copy(entry, meter)?;
                for bits in precisions(self.poly.limit) {
                    self.narrow(index, &mut entry, bits, meter)?;
                    match only_root(&norm, [entry.lo.clone(), entry.hi.clone()], meter) {
                        Err(Error::NotIsolating) => {}
                        x => return x?.given.copy(meter).map(Some),
                    }
                }
            }
        }
        Ok(None)
    }

    fn shares_root(
        &self,
        q: &[Integer],
        ends: [&Rational; 2],
        meter: &Meter,
    ) -> Result<Option<bool>> {
        self.poly.shares_root(q, ends, meter)
    }

    fn shares_root_with(
        &self,
        other: &dyn Enclosing,
        ends: [&Rational; 2],
        meter: &Meter,
    ) -> Result<Option<bool>> {
        self.poly
            .shares_root_with(Enclosed::hosted(other), ends, meter)
    }
}

impl Enclosed {
    pub(super) fn hosted(roots: &dyn Enclosing) -> &Hosted {
        let roots: Option<&Enclosed> = (roots as &dyn Any).downcast_ref();
        &roots.expect("nothing else encloses").poly
    }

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
