//! A polynomial with real or Gaussian integer coefficients.

use crate::complex::number::{Point, Size, Wide};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::{self, limbs, product_work};
use rug::Integer;
use std::borrow::Cow;

/// Constant term first; the last coefficient is not 0.
#[derive(Clone, Debug)]
pub struct Gaussian<'a> {
    re: Cow<'a, [Integer]>,
    /// Empty if every coefficient is real, and otherwise as long as `re`.
    im: Cow<'a, [Integer]>,
}

static ZERO: Integer = Integer::ZERO;

/// The length without leading zeros.
fn significant(p: &[Integer]) -> usize {
    p.iter().rposition(|c| !c.is_zero()).map_or(0, |k| k + 1)
}

impl<'a> Gaussian<'a> {
    /// A polynomial with the roots of re + i·im. `im` is empty or as long as `re`.
    #[inline]
    pub fn new(re: &'a [Integer], im: &'a [Integer]) -> Result<Self> {
        let (re, im) = match (significant(re), significant(im)) {
            (0, 0) => return Err(Error::ZeroPolynomial),
            (len, 0) => (&re[..len], &[][..]),
            (0, len) => (&im[..len], &[][..]),
            (a, b) => (&re[..a.max(b)], &im[..a.max(b)]),
        };
        Ok(Gaussian {
            re: re.into(),
            im: im.into(),
        })
    }

    /// The same for coefficients that it takes over, which are not all 0.
    pub fn owning(mut re: Vec<Integer>, mut im: Vec<Integer>) -> Gaussian<'static> {
        if significant(&re) == 0 {
            re = std::mem::take(&mut im);
        }
        re.truncate(significant(&re).max(significant(&im)));
        im.truncate(if significant(&im) == 0 { 0 } else { re.len() });
        Gaussian {
            re: re.into(),
            im: im.into(),
        }
    }

    pub fn from_points(coeffs: Vec<Point>) -> Gaussian<'static> {
        let whole =
            |c: &Point, part: usize| Integer::from(&c.parts()[part] << c.exponent() as isize);
        let [re, im] = [0, 1].map(|part| coeffs.iter().map(|c| whole(c, part)).collect());
        Gaussian::owning(re, im)
    }

    pub fn copy(&self, meter: &Meter) -> Result<Gaussian<'static>> {
        Ok(Gaussian::owning(
            poly::copy(&self.re, meter)?,
            poly::copy(&self.im, meter)?,
        ))
    }

    pub fn terms(&self) -> usize {
        self.re.len()
    }

    pub fn degree(&self) -> usize {
        self.re.len() - 1
    }

    /// The coefficients, if they are all real.
    pub fn real(&self) -> Option<&[Integer]> {
        self.im.is_empty().then_some(&self.re)
    }

    pub fn is_real(&self) -> bool {
        self.im.is_empty()
    }

    /// Whether the roots lie symmetrically about the imaginary axis, as for an even real polynomial.
    pub fn is_even(&self) -> bool {
        self.is_real() && self.re.iter().skip(1).step_by(2).all(Integer::is_zero)
    }

    #[inline]
    pub fn coefficient(&self, k: usize) -> [&Integer; 2] {
        [&self.re[k], self.im.get(k).unwrap_or(&ZERO)]
    }

    #[inline]
    pub fn is_zero(&self, k: usize) -> bool {
        self.coefficient(k).iter().all(|c| c.is_zero())
    }

    /// The length of the longer part of a coefficient.
    #[inline]
    pub fn bits(&self, k: usize) -> i64 {
        let [re, im] = self.coefficient(k);
        poly::bits(re).max(poly::bits(im)) as i64
    }

    pub fn max_bits(&self) -> usize {
        poly::max_bits(&self.re).max(poly::max_bits(&self.im))
    }

    pub fn near(&self, k: usize) -> Wide {
        let [re, im] = self.coefficient(k);
        Wide::of_integers(re, im, 0)
    }

    pub fn sizes(&self) -> impl DoubleEndedIterator<Item = Size> + ExactSizeIterator {
        (0..self.terms()).map(|k| self.near(k).size())
    }

    pub fn point(&self, k: usize, meter: &Meter) -> Result<Point> {
        meter.reserve(self.bits(k) as usize / 4 + 128)?;
        Ok(Point::new(self.coefficient(k).map(Integer::clone), 0))
    }

    /// The multiplicity of the root 0, and the polynomial without it.
    #[inline]
    pub fn without_zeros(&self) -> (usize, Gaussian<'_>) {
        let zeros = (0..self.terms()).take_while(|&k| self.is_zero(k)).count();
        let rest = Gaussian {
            re: self.re[zeros..].into(),
            im: self.im.get(zeros..).unwrap_or_default().into(),
        };
        (zeros, rest)
    }

    /// Of a polynomial that is not constant.
    pub fn derivative(&self, meter: &Meter) -> Result<Gaussian<'static>> {
        let im = match self.is_real() {
            true => Vec::new(),
            false => poly::derivative(&self.im, meter)?,
        };
        Ok(Gaussian::owning(poly::derivative(&self.re, meter)?, im))
    }

    /// The polynomial whose roots are the images of these in the unit circle.
    pub fn inverted(&self, meter: &Meter) -> Result<Gaussian<'static>> {
        let re = poly::copy(&self.re, meter)?.into_iter().rev();
        let im = poly::copy(&self.im, meter)?.into_iter().rev().map(|c| -c);
        Ok(Gaussian::owning(re.collect(), im.collect()))
    }

    /// It over its greatest real factor, unless that is a constant.
    pub fn without_real_factor(&self, meter: &Meter) -> Result<Option<Gaussian<'static>>> {
        if self.is_real() {
            return Ok(Some(Gaussian::owning(vec![1.into()], Vec::new())));
        }
        let [re, im] = [&self.re, &self.im].map(|part| &part[..significant(part)]);
        let poly::Split {
            common,
            mut cofactors,
        } = poly::gcd(re, im, meter)?;
        for part in &mut cofactors {
            part.resize(self.terms() + 1 - common.len(), Integer::new());
        }
        let [re, im] = cofactors;
        Ok((common.len() > 1).then(|| Gaussian::owning(re, im)))
    }

    /// The least multiple whose leading coefficient is a positive integer.
    pub fn normal(&self, meter: &Meter) -> Result<Gaussian<'static>> {
        let lead = self.point(self.degree(), meter)?.conj();
        let mut parts = Vec::with_capacity(2 * self.terms());
        for k in 0..self.terms() {
            let mut c = self.point(k, meter)?;
            if !lead.parts()[1].is_zero() {
                c = c.mul(&lead, meter)?;
            }
            parts.extend(c.parts().iter().rev().cloned());
        }
        poly::make_primitive(&mut parts, meter)?;
        let mut take = |from| {
            let every_other = parts.iter_mut().skip(from).step_by(2);
            every_other.map(std::mem::take).collect()
        };
        Ok(Gaussian::owning(take(1), take(0)))
    }

    /// A multiple of p((a + b·x) / d), for Gaussian integers, of which only a may be 0.
    pub fn substituted(&self, [a, b, d]: [&Point; 3], meter: &Meter) -> Result<Gaussian<'static>> {
        let one = Point::new([1.into(), 0.into()], 0);
        meter.reserve(self.terms() * size_of::<Point>())?;
        let coeffs = (0..self.terms()).map(|k| self.point(k, meter));
        let mut coeffs = coeffs.collect::<Result<Vec<_>>>()?;
        if a.near().is_zero() {
            scale(&mut coeffs, b, d, meter)?;
            return Ok(Gaussian::from_points(coeffs));
        }
        // The argument is (a/d)(1 + y), with y = bx/a.
        scale(&mut coeffs, a, d, meter)?;
        meter.reserve(coeffs.iter().map(|c| 32 * c.limbs() + 128).sum())?;
        let [mut re, mut im] = [0, 1]
            .map(|part| -> Vec<_> { coeffs.iter().map(|c| c.parts()[part].clone()).collect() });
        poly::shift_by_one(&mut re, meter)?;
        poly::shift_by_one(&mut im, meter)?;
        let mut power = one;
        for (c, parts) in coeffs.iter_mut().zip(re.into_iter().zip(im)) {
            *c = Point::new(parts.into(), 0).div(&power, 0, meter)?;
            power = power.mul(a, meter)?;
        }
        scale(&mut coeffs, b, &Point::new([1.into(), 0.into()], 0), meter)?;
        Ok(Gaussian::from_points(coeffs))
    }

    pub(super) fn charge(&self, meter: &Meter) -> Result<()> {
        let all = self.re.iter().chain(&*self.im);
        meter.tick(all.map(|c| product_work(limbs(c), 1)).sum())
    }
}

/// p(x) ← d^n p(u·x / d).
fn scale(coeffs: &mut [Point], u: &Point, d: &Point, meter: &Meter) -> Result<()> {
    for factor in [u, d] {
        let mut power = factor.copy(meter)?;
        let is_one = *factor.parts() == [1, 0];
        for c in coeffs[1..].iter_mut().filter(|_| !is_one) {
            *c = c.mul(&power, meter)?;
            power = power.mul(factor, meter)?;
        }
        coeffs.reverse();
    }
    Ok(())
}
