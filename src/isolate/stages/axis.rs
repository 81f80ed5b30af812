//! One half of the real axis, and the order in which the stages see its gaps.

use super::gap::{Finding, Gap, HIGH_DEGREE, Past, Point};
use super::{cluster, local, octaves, rim};
use crate::approx::{bits, floor_log2, leading_term, log2_rational, terms_within};
use crate::control::Meter;
use crate::error::Result;
use crate::isolate::query::Work;
use crate::poly;
use rug::{Integer, Rational};
use std::sync::OnceLock;

/// A stage's points, frames and products hold about this many numbers as long as an end of its gap.
const END_COPIES: usize = 16;

/// The positive roots of p(x) or of p(−x).
pub struct Axis<'a> {
    p: &'a [Integer],
    negative: bool,
    /// The polynomial in |x|, and the one in 1/|x|, each made when first wanted.
    copies: [OnceLock<Vec<Integer>>; 2],
}

impl<'a> Axis<'a> {
    pub fn new(p: &'a [Integer], negative: bool) -> Axis<'a> {
        Axis {
            p,
            negative,
            copies: Default::default(),
        }
    }

    /// The changes of sign, whose number is the most roots that Descartes' rule allows.
    pub fn variations(&self) -> impl Iterator<Item = bool> {
        let terms = self.p.iter().enumerate().filter(|(_, a)| !a.is_zero());
        let mut last = self.p[0].is_negative();
        let signs = terms.map(|(i, a)| a.is_negative() != (self.negative && i % 2 == 1));
        signs.filter(move |&sign| sign != std::mem::replace(&mut last, sign))
    }

    fn poly(&self, reciprocal: bool, meter: &Meter) -> Result<&[Integer]> {
        let slot = &self.copies[usize::from(reciprocal)];
        if !self.negative && !reciprocal {
            return Ok(self.p);
        } else if let Some(copy) = slot.get() {
            return Ok(copy);
        }
        let mut copy = poly::copy(self.p, meter)?;
        if self.negative {
            poly::reflect(&mut copy);
        }
        if reciprocal {
            copy.reverse();
        }
        Ok(slot.get_or_init(|| copy))
    }

    /// Whether the derivative vanishes at |x|.
    pub fn is_critical(&self, x: &Rational, meter: &Meter) -> Result<bool> {
        poly::is_root(
            &poly::derivative(self.poly(false, meter)?, meter)?,
            x,
            meter,
        )
    }

    fn is_beyond_most_roots(&self, x: &Rational) -> bool {
        /// Up to this degree, a copy in 1/x costs more than shorter models save.
        const SHORT: usize = 64;
        let degree = self.p.len() - 1;
        let is_most = |inside: usize| inside > degree - degree / 4;
        // At a high degree, nearly all of them can lie within the octave below x.
        degree > SHORT
            && (is_most(leading_term(self.p, floor_log2(x)).0)
                || (degree > HIGH_DEGREE
                    && is_most(
                        terms_within(self.p, log2_rational(x), rim::MODEL_BITS)
                            .0
                            .start,
                    )))
    }

    /// Turns a gap into roots and smaller gaps, in order.
    pub fn step(&self, mut gap: Gap, work: &mut Work, meter: &Meter) -> Result<Vec<Finding>> {
        work.nodes += 1;
        let length = bits(gap.lo.x.denom()).max(bits(gap.hi.x.denom())) as usize;
        meter.reserve(END_COPIES * length / 8)?;
        meter.tick(length)?;
        let degree = self.p.len() - 1;
        // Models drop high terms for free, but not low ones. So beyond nearly all roots, use 1/x.
        if let Past {
            model: None,
            base: None,
            reciprocal: false,
            ..
        } = gap.past
        {
            gap.past.reciprocal = self.is_beyond_most_roots(&gap.lo.x);
        }
        if !gap.past.reciprocal {
            return stages(self.poly(false, meter)?, gap, work, meter);
        }
        let found = stages(self.poly(true, meter)?, invert(gap, degree), work, meter)?;
        let back = |finding| match finding {
            Finding::Root(root) => Finding::root(root.hi.recip(), root.lo.recip()),
            Finding::Gap(gap) => Finding::Gap(Box::new(invert(*gap, degree))),
        };
        Ok(found.into_iter().rev().map(back).collect())
    }
}

/// Passes a gap down the stages, until one takes it.
fn stages(p: &[Integer], gap: Gap, work: &mut Work, meter: &Meter) -> Result<Vec<Finding>> {
    let mut found = Vec::new();
    if let Some(gap) = cluster::zoom(p, gap, &mut found, meter)?
        && let Some(gap) = octaves::split(p, gap, &mut found, meter)?
        && let Some(gap) = rim::split(p, gap, &mut found, meter)?
    {
        local::settle(p, gap, &mut found, work, meter)?;
    }
    Ok(found)
}

/// The gap of x^degree p(1/x), which has the same signs.
fn invert(gap: Gap, degree: usize) -> Gap {
    let [lo, hi] = [gap.hi, gap.lo].map(|Point { x, sign, magnitude }| {
        let magnitude = magnitude - (degree as f64 * log2_rational(&x)) as i64;
        Point {
            x: x.recip(),
            sign,
            magnitude,
        }
    });
    Gap {
        lo,
        hi,
        past: gap.past,
    }
}
