//! Which side of a line or a circle a root is on, exactly (proofs: "A root on a boundary").

use super::{Factor, Root};
use crate::complex::exact::{Boundary, Gaussian};
use crate::complex::long::{Disc, value};
use crate::complex::number::Size;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::compare;
use rug::Rational;
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

/// A root that is this many bits near a boundary is suspected of being on it.
const SUSPECT_BITS: i64 = 128;
/// The most splittings that are remembered.
const KEPT: usize = 64;

/// The factor of a polynomial whose roots are not mirrored in a boundary; `None` if none of them is.
type Unmirrored = Option<Arc<Gaussian<'static>>>;

/// Remembers the splittings of one call, since many roots may be on one boundary.
#[derive(Default)]
pub struct Judge(Mutex<Vec<(Arc<Factor>, Boundary, Unmirrored)>>);

impl Judge {
    /// The order of a part of the root and `value`.
    pub fn compare(
        &self,
        root: &mut Root,
        part: usize,
        value: &Rational,
        meter: &Meter,
    ) -> Result<Ordering> {
        let [lo, hi] = root.sides[part].each_ref().map(|end| compare(end, value));
        if lo == hi {
            return Ok(lo);
        }
        let side = self.side(root, &Boundary::line(part, value, meter)?, meter)?;
        if side.is_eq() {
            root.fix(part, value);
        }
        Ok(side)
    }

    /// Fixes a part that is 0: always if the root is exact, and where symmetry shows it otherwise.
    pub fn zero(&self, root: &mut Root, part: usize, meter: &Meter) -> Result<()> {
        let can_tell = match root.factor.as_deref() {
            Some(Factor::Enclosed(source)) => source.first.0.is_mirrored(part),
            _ => true,
        };
        if can_tell {
            self.compare(root, part, Rational::ZERO, meter)?;
        }
        Ok(())
    }

    /// `Less` is left, below or inside.
    pub fn side(&self, root: &mut Root, boundary: &Boundary, meter: &Meter) -> Result<Ordering> {
        loop {
            let disc = &root.disc;
            if let Some(side) = boundary.side(&disc.centre, disc.radius, meter)? {
                return Ok(side);
            }
            let Some(factor) = &root.factor else {
                return Ok(Ordering::Equal);
            };
            let is_suspect = disc.radius < disc.centre.size().shifted(-SUSPECT_BITS);
            if boundary.is_flat(disc.radius)
                && (is_suspect || boundary.is_plain())
                && self.is_mirrored(factor, disc, boundary, meter)?
            {
                return Ok(Ordering::Equal);
            }
            root.narrow_further(0, meter)?;
        }
    }

    /// Whether the image of the disc's root is proved to be a root too.
    fn is_mirrored(
        &self,
        factor: &Arc<Factor>,
        disc: &Disc,
        boundary: &Boundary,
        meter: &Meter,
    ) -> Result<bool> {
        let p = match &**factor {
            Factor::Exact(p) => p,
            Factor::Enclosed(source) => {
                let axis = boundary.axis();
                return Ok(axis.is_some_and(|part| source.first.0.is_mirrored(part)));
            }
        };
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |entry: &&(Arc<Factor>, Boundary, _)| {
            Arc::ptr_eq(&entry.0, factor) && entry.1 == *boundary
        };
        let remembered = known().iter().find(is_same).map(|entry| entry.2.clone());
        let rest = match remembered {
            Some(rest) => rest,
            None => {
                let rest = boundary.unmirrored(p, meter)?.map(Arc::new);
                let mut known = known();
                known.truncate(KEPT - 1);
                known.insert(0, (Arc::clone(factor), boundary.clone(), rest.clone()));
                rest
            }
        };
        rest.map_or(Ok(false), |rest| has_no_root(&rest, disc, meter))
    }
}

/// Whether p's value at the centre is more than its slope can make up for.
fn has_no_root(p: &Gaussian, disc: &Disc, meter: &Meter) -> Result<bool> {
    if p.degree() == 0 {
        return Ok(true);
    }
    meter.tick(32 * p.terms())?;
    let modulus = (disc.centre.size() + disc.radius).times(1.0 + 1e-12);
    let slope: Size = modulus.horner(p.sizes().skip(1)).times(p.degree() as f64);
    let change = slope * disc.radius;
    Ok(value(p, 0, &disc.centre, change, meter)?.size() > change.times(2.1))
}
