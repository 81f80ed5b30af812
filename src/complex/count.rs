//! How many roots are on each side of a line or a circle, and on it.

use super::chunks::in_chunks;
use super::exact::{Boundary, Gaussian};
use super::isolate::roots;
use super::root::Judge;
use crate::control::Meter;
use crate::error::{Error, Result};
use rug::Rational;
use std::cmp::Ordering;

/// What roots are counted against.
pub enum Region {
    Bounded(Boundary),
    /// A circle of radius 0.
    Point([Rational; 2]),
}

impl Region {
    /// Left of the line on which the real part is `at`.
    pub fn half_plane(at: &Rational, meter: &Meter) -> Result<Region> {
        Boundary::line(0, at, meter).map(Region::Bounded)
    }

    pub fn disc(centre: [Rational; 2], radius: Rational, meter: &Meter) -> Result<Region> {
        match radius.cmp0() {
            Ordering::Less => Err(Error::InvalidArgument),
            Ordering::Equal => Ok(Region::Point(centre)),
            Ordering::Greater => Boundary::circle(centre, radius, meter).map(Region::Bounded),
        }
    }
}

/// The place of a side among the three counts.
pub(super) fn place(side: Ordering) -> usize {
    (side as isize + 1) as usize
}

/// The roots inside a region, on its edge and outside it, with multiplicity.
pub fn count(p: &Gaussian, region: &Region, threads: usize, meter: &Meter) -> Result<[usize; 3]> {
    let roots = roots(p, threads, meter)?;
    meter.reserve(roots.len() * 512)?;
    let mut roots: Vec<_> = roots
        .into_iter()
        .map(|root| (root, Ordering::Equal))
        .collect();
    let judge = Judge::default();
    in_chunks(&mut roots, 1 << 12, threads, meter, |_, roots, meter| {
        for (root, side) in roots {
            *side = match region {
                Region::Bounded(boundary) => judge.side(root, boundary, meter)?,
                Region::Point([re, im]) => {
                    let is_there = judge.compare(root, 0, re, meter)?.is_eq()
                        && judge.compare(root, 1, im, meter)?.is_eq();
                    if is_there {
                        Ordering::Equal
                    } else {
                        Ordering::Greater
                    }
                }
            };
        }
        Ok(())
    })?;
    let mut counts = [0; 3];
    for (root, side) in roots {
        counts[place(side)] += root.multiplicity;
    }
    Ok(counts)
}
