//! What the stages hand to each other.

use super::base::Base;
use crate::approx::{Estimate, Frame, Model, floor_log2, log2_rational, terms_within, width};
use crate::control::Meter;
use crate::entry::Root;
use crate::error::Result;
use rug::{Integer, Rational};
use std::sync::Arc;

/// Up to this degree, even a model of the full degree costs too little to be worth avoiding.
pub const HIGH_DEGREE: usize = 1024;
/// At a root the size of p is read this many bits nearer than the next point of interest.
const BESIDE_BITS: i64 = 12;
/// At a high degree, the size is also read beside a point where this many more bits cancel than
/// expected. A root may hug it, and a model of the whole gap to that precision would be far too long.
const FREAK_BITS: i64 = 2048;

/// A point where the polynomial's sign is known. Whoever finds a sign of 0 reports that root.
#[derive(Clone, Debug)]
pub struct Point {
    pub x: Rational,
    pub sign: i8,
    /// A guess at log2 |p| there, or beside it at or near a root. It only sets the working precision.
    pub magnitude: i64,
}

impl Point {
    /// `reach` is the distance to the nearest point of interest.
    pub fn at(
        p: &[Integer],
        x: Rational,
        reach: &Rational,
        hint: Option<i64>,
        meter: &Meter,
    ) -> Result<Point> {
        let mut value = Estimate::of(p, &x, 1, hint, meter)?;
        let sign = value.sign();
        let mut offset = floor_log2(reach) - BESIDE_BITS;
        let usual = || hint.unwrap_or_else(|| terms_within(p, log2_rational(&x), 0).1);
        let mut is_near_a_root = p.len() > HIGH_DEGREE && value.magnitude() < usual() - FREAK_BITS;
        while std::mem::take(&mut is_near_a_root) || value.sign() == 0 {
            let beside = (Rational::from(3) << offset as isize) + &x;
            value = Estimate::of(p, &beside, 1, hint, meter)?;
            offset -= 1;
        }
        Ok(Point {
            x,
            sign,
            magnitude: value.magnitude(),
        })
    }
}

/// An open interval of the positive axis whose roots are yet to be found.
#[derive(Clone, Debug)]
pub struct Gap {
    pub lo: Point,
    pub hi: Point,
    pub past: Past,
}

/// What earlier stages learnt of a gap. It steers the search, and decides nothing.
#[derive(Clone, Debug, Default)]
pub struct Past {
    /// Whether the stages see the gap in terms of 1/x. The model and the base are in their terms.
    pub reciprocal: bool,
    /// As `Query::tight`.
    pub tight: bool,
    /// A model on a frame that holds the gap.
    pub model: Option<Arc<(Frame, Model)>>,
    /// Where finer models may come from.
    pub base: Option<Arc<Base>>,
    /// The sign variations last counted, and how many of them the gap likely has.
    pub variations: usize,
    pub likely_roots: usize,
    /// The bits of width lost since that count last changed.
    pub idle: i64,
}

impl Gap {
    /// Only its octave is exact.
    pub fn width(&self) -> Rational {
        width(&self.lo.x, &self.hi.x)
    }

    /// Pushes the two sides of a point inside, and the point if it is a root.
    pub fn cut(self, point: Point, found: &mut Vec<Finding>) {
        let Gap { lo, hi, past } = self;
        found.push(Finding::gap(lo, point.clone(), past.clone()));
        if point.sign == 0 {
            found.push(Finding::Root(Root::exact(point.x.clone())));
        }
        found.push(Finding::gap(point, hi, past));
    }
}

/// A stage turns a gap into these, in order.
#[derive(Debug)]
pub enum Finding {
    Root(Root),
    Gap(Box<Gap>),
}

impl Finding {
    pub fn root(lo: Rational, hi: Rational) -> Finding {
        Finding::Root(Root {
            lo,
            hi,
            multiplicity: 1,
        })
    }

    pub fn gap(lo: Point, hi: Point, past: Past) -> Finding {
        Finding::Gap(Box::new(Gap { lo, hi, past }))
    }
}
