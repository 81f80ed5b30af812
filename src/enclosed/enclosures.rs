//! A box of polynomials: an interval for each coefficient.

use crate::algebraic::charge;
use crate::approx::{bits, dyadic, floor_scaled};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::{from_rationals, lowest_terms};
use rug::{Integer, Rational};
use std::cmp::Ordering;

/// Rounding an enclosure outwards widens it by at most 2^-this of its width, at each end.
const ROUNDING_BITS: i64 = 8;

/// The least and greatest value of each coefficient, constant term first. The last is not just 0.
pub struct Enclosures(Vec<[Rational; 2]>);

impl Enclosures {
    pub fn new(mut ends: Vec<[Rational; 2]>, meter: &Meter) -> Result<Enclosures> {
        for [lo, hi] in &ends {
            charge(lo, hi, meter)?;
            if lo > hi {
                return Err(Error::BadEnclosure);
            }
        }
        let degree = ends.iter().rposition(|ends| !is_zero(ends));
        ends.truncate(degree.ok_or(Error::ZeroPolynomial)? + 1);
        Ok(Enclosures(ends))
    }

    /// A box that holds the same polynomial as both `ends` and `earlier`, and lies within
    /// `earlier`. Ends are rounded outwards to binary fractions, as unrelated denominators would
    /// multiply.
    pub(crate) fn tightened(
        ends: Vec<[Rational; 2]>,
        earlier: Option<&Enclosures>,
        meter: &Meter,
    ) -> Result<Enclosures> {
        let mut new = Enclosures::new(ends, meter)?.0;
        for [lo, hi] in &mut new {
            charge(lo, hi, meter)?;
            if lo != hi && !(lo.denom().is_power_of_two() && hi.denom().is_power_of_two()) {
                let grid = log_width(lo, hi) - 3 - ROUNDING_BITS;
                *lo = dyadic(floor_scaled(lo, grid), grid);
                *hi = -dyadic(floor_scaled(&hi.as_neg(), grid), grid);
            }
        }
        let Some(Enclosures(earlier)) = earlier else {
            return Ok(Enclosures(new));
        };
        new.resize(new.len().max(earlier.len()), Default::default());
        let zero = <[Rational; 2]>::default();
        for (i, [lo, hi]) in new.iter_mut().enumerate() {
            let [least, greatest] = earlier.get(i).unwrap_or(&zero);
            charge(least, greatest, meter)?;
            if *least > *lo {
                lo.clone_from(least);
            }
            if *greatest < *hi {
                hi.clone_from(greatest);
            }
        }
        Enclosures::new(new, meter)
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.0.iter().all(|[lo, hi]| lo == hi)
    }

    /// How many of the lowest coefficients are exactly 0.
    pub(crate) fn zeros(&self) -> usize {
        self.0.iter().take_while(|ends| is_zero(ends)).count()
    }

    pub(crate) fn coefficient(&self, i: usize) -> &[Rational; 2] {
        &self.0[i]
    }

    /// The sign of coefficient `i`, if its enclosure does not hold 0.
    pub(crate) fn sign(&self, i: usize) -> Result<Ordering> {
        let [lo, hi] = self.0[i].each_ref().map(Rational::cmp0);
        (lo == hi && lo.is_ne())
            .then_some(lo)
            .ok_or(Error::Undecided)
    }

    /// Both ends of each coefficient in turn.
    pub(crate) fn ends(&self, meter: &Meter) -> Result<Vec<Rational>> {
        copies(self.0.as_flattened().iter(), meter)
    }

    /// An integer multiple of the polynomial in the box that is the greatest if `upper`, or else
    /// the least, at every `negative` x or at every other; without its lowest `skipped`
    /// coefficients. It is empty if that is the zero polynomial.
    pub(crate) fn envelope(
        &self,
        upper: bool,
        negative: bool,
        skipped: usize,
        meter: &Meter,
    ) -> Result<Vec<Integer>> {
        let side = |i: usize| usize::from(upper != (negative && i % 2 == 1));
        let terms = self.0[skipped..].iter().enumerate();
        let mut p = copies(terms.map(|(i, ends)| &ends[side(i)]), meter)?;
        p.truncate(p.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
        from_rationals(p, usize::MAX, meter)
    }

    /// A whole envelope, and the positive number that takes it to the polynomial in the box.
    pub(crate) fn scaled_envelope(
        &self,
        upper: bool,
        negative: bool,
        meter: &Meter,
    ) -> Result<(Vec<Integer>, Rational)> {
        let p = self.envelope(upper, negative, 0, meter)?;
        let Some(n) = p.len().checked_sub(1) else {
            return Ok((p, Rational::from(1)));
        };
        let lead = &self.0[n][usize::from(upper != (negative && n % 2 == 1))];
        meter.reserve(bits(&p[n]) as usize)?;
        charge(lead, lead, meter)?;
        let scale = lowest_terms(lead.numer(), &Integer::from(&p[n] * lead.denom()), meter)?;
        Ok((p, scale))
    }

    /// An integer multiple of the polynomial, if the box holds only one.
    pub(crate) fn integers(&self, meter: &Meter) -> Result<Option<Vec<Integer>>> {
        let only = || self.envelope(false, false, 0, meter);
        self.is_exact().then(only).transpose()
    }
}

fn copies<'a>(
    ends: impl ExactSizeIterator<Item = &'a Rational>,
    meter: &Meter,
) -> Result<Vec<Rational>> {
    meter.reserve(2 * ends.len() * size_of::<Rational>())?;
    ends.map(|x| charge(x, Rational::ZERO, meter).map(|()| x.clone()))
        .collect()
}

fn is_zero(ends: &[Rational; 2]) -> bool {
    ends.iter().all(Rational::is_zero)
}

/// A whole number above log2(hi − lo), and within 3 of it, found without a gcd.
pub(crate) fn log_width(lo: &Rational, hi: &Rational) -> i64 {
    let gap = Integer::from(hi.numer() * lo.denom()) - lo.numer() * hi.denom();
    bits(&gap) - bits(lo.denom()) - bits(hi.denom()) + 2
}
