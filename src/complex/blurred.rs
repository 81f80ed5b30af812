//! All the polynomials whose coefficients are within given distances of one's.

use super::exact::Gaussian;
use super::number::{Point, Size};
use crate::control::Meter;
use crate::enclosed::Hosted;
use crate::error::{Error, Result};
use crate::poly::{compare, difference, from_rationals, limbs, lowest_terms, product_work};
use rug::{Integer, Rational};

/// x^zeros times any polynomial whose coefficient k is within `errors[k]` of `middle`'s. None of
/// them has a lower degree.
pub struct Blurred {
    pub middle: Gaussian<'static>,
    pub errors: Vec<Size>,
    pub zeros: usize,
    /// Whether the polynomials that it stands for are real, and whether they are also even.
    mirrored: [bool; 2],
}

impl Blurred {
    /// From the least and greatest value of each real part, and then of each imaginary part if
    /// `is_complex`. A coefficient may move further by `tolerance` times its modulus. `None` if
    /// the leading coefficient may be 0, or all but.
    pub fn new(
        ends: Vec<[Rational; 2]>,
        is_complex: bool,
        tolerance: &Rational,
        meter: &Meter,
    ) -> Result<Option<Blurred>> {
        let len = ends.len() >> usize::from(is_complex);
        meter.reserve(ends.len() * 128)?;
        let (mut middles, mut widths) = (Vec::with_capacity(ends.len() + 1), vec![Size::ZERO; len]);
        for (i, ends) in ends.into_iter().enumerate() {
            let (middle, width) = halve(ends, meter)?;
            middles.push(middle);
            widths[i % len] = widths[i % len] + width;
        }
        let is_zero = |k: &usize| {
            widths[*k].is_zero() && middles[*k..].iter().step_by(len).all(Rational::is_zero)
        };
        let zeros = (0..len)
            .position(|k| !is_zero(&k))
            .ok_or(Error::ZeroPolynomial)?;
        let end = len - (0..len).rev().take_while(is_zero).count();
        let is_real = !is_complex && tolerance.is_zero();
        let is_even = (zeros + 1..end).step_by(2).all(|k| is_zero(&k));

        middles.push(Rational::from(1));
        let mut re = from_rationals(middles, usize::MAX, meter)?;
        let scale = re
            .pop()
            .map_or(Size::ZERO, |scale| Size::of_integer(&scale));
        let im: Vec<_> = re.drain(len..).take(end).skip(zeros).collect();
        let re: Vec<_> = re.drain(zeros..end).collect();
        if re.last().into_iter().chain(im.last()).all(Integer::is_zero) {
            return Ok(None);
        }
        let middle = Gaussian::owning(re, im);
        let error = |(size, &width): (Size, &Size)| {
            let width = width * scale;
            (width + (size + width) * Size::of_rational(tolerance)).times(1.0 + 1e-12)
        };
        let errors: Vec<_> = middle.sizes().zip(&widths[zeros..]).map(error).collect();
        let lead = middle.near(middle.degree()).size();
        Ok(
            (errors[middle.degree()].times(1.002) < lead).then_some(Blurred {
                middle,
                errors,
                zeros,
                mirrored: [is_real && is_even, is_real],
            }),
        )
    }

    /// From a host's enclosures of the real parts and the imaginary parts, to about so many bits.
    pub fn of_hosted(
        re: &Hosted,
        im: Option<&Hosted>,
        bits: u64,
        meter: &Meter,
    ) -> Result<Option<Blurred>> {
        let enclose = |part: &Hosted| match part.enclose(bits, None, meter) {
            Err(Error::ZeroPolynomial) => Ok(None),
            enclosures => enclosures.map(Some),
        };
        let parts = [enclose(re)?, im.map_or(Ok(None), enclose)?];
        let parts: Vec<_> = parts.iter().flatten().collect();
        let len = 1 + parts
            .iter()
            .map(|part| part.degree())
            .max()
            .ok_or(Error::ZeroPolynomial)?;
        meter.reserve(2 * len * size_of::<[Rational; 2]>())?;
        // One part alone has the same roots, whichever it is.
        let mut ends = vec![<[Rational; 2]>::default(); parts.len() * len];
        for (part, ends) in parts.iter().zip(ends.chunks_mut(len)) {
            for (k, ends) in ends[..=part.degree()].iter_mut().enumerate() {
                charge(part.coefficient(k), meter)?;
                ends.clone_from(part.coefficient(k));
            }
        }
        Blurred::new(ends, parts.len() == 2, Rational::ZERO, meter)
    }

    pub fn is_exact(&self) -> bool {
        self.errors.iter().all(|error| error.is_zero())
    }

    /// Whether changing the sign of this part of a root gives a root.
    pub fn is_mirrored(&self, part: usize) -> bool {
        self.mirrored[part]
    }

    pub fn is_like(&self, other: &Blurred) -> bool {
        (self.zeros, self.errors.len()) == (other.zeros, other.errors.len())
    }
}

/// Accounts for copying two ends, and for their sum or difference.
fn charge(ends: &[Rational; 2], meter: &Meter) -> Result<()> {
    let [lo, hi] = ends.each_ref().map(|x| limbs(x.numer()) + limbs(x.denom()));
    meter.reserve(64 * (lo + hi))?;
    meter.tick(product_work(lo, hi))
}

/// A number in an interval, and how far the ends are from it at most. It is a binary fraction
/// unless they are equal, as unrelated denominators would multiply.
fn halve(ends: [Rational; 2], meter: &Meter) -> Result<(Rational, Size)> {
    charge(&ends, meter)?;
    let [lo, hi] = ends;
    match compare(&lo, &hi) {
        std::cmp::Ordering::Greater => return Err(Error::BadEnclosure),
        std::cmp::Ordering::Equal => return Ok((lo, Size::ZERO)),
        std::cmp::Ordering::Less => {}
    }
    let [numer, denom] = difference(&lo, &hi);
    let half = (Size::of_integer(&numer) / Size::of_integer(&denom)).shifted(-1);
    let [numer, denom] = difference(&-lo, &hi);
    let middle = lowest_terms(&numer, &(denom << 1), meter)?;
    let middle = Point::from_rational(&middle, half.exponent() - 10, meter)?;
    Ok((middle.part(0), half.times(1.002)))
}
