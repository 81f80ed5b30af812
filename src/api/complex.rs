//! Complex roots.

use super::real::checked_digits;
use super::{Error, Options, Polynomial, ToPolynomial};
use crate::complex::{self, Boxes, Complex, Decimal, Gaussian, Judge, Region};
use crate::control::Meter;
use crate::error::Error as Inner;
use rug::Rational;
use std::fmt;

/// A complex root, in a closed box that meets no other root's. A part that is exactly 0 has the
/// side [0, 0], and no other side holds 0.
#[derive(Clone)]
pub struct ComplexRoot(complex::Root, Complex);

fn gaussian(p: &Polynomial) -> Result<Gaussian<'_>, Inner> {
    Gaussian::new(&p.checked()?.re, &p.im)
}

/// The range does not apply to these.
impl Options {
    /// Every root as `(real, imaginary)`, repeated by multiplicity. Each part is correctly rounded,
    /// and the order is by the first and then the second.
    pub fn complex_roots(
        &self,
        p: &(impl ToPolynomial + ?Sized),
    ) -> Result<Vec<(f64, f64)>, Error> {
        self.with(p, |p, meter| {
            meter.reserve(32 * p.re.len())?;
            let mut found = vec![Complex::ZERO; p.re.len() - 1];
            complex::doubles(&gaussian(&p)?, &mut found, self.query.threads, meter)?;
            Ok(found.into_iter().map(|z| (z.re, z.im)).collect())
        })
    }

    /// The distinct roots, in that order.
    pub fn isolate_complex(
        &self,
        p: &(impl ToPolynomial + ?Sized),
    ) -> Result<Vec<ComplexRoot>, Error> {
        self.with(p, |p, meter| {
            let (p, threads) = (gaussian(&p)?, self.query.threads);
            let roots = meter.stage(0.5, || complex::roots(&p, threads, meter))?;
            let mut boxes = Boxes::new(roots, None, threads, meter)?;
            meter.stage(0.5, || boxes.refine(self.bits, threads, meter))?;
            Ok(boxes
                .0
                .into_iter()
                .map(|(root, z)| ComplexRoot(root, z))
                .collect())
        })
    }

    /// The roots left of, on and right of the line Re z = `at`, with multiplicity.
    pub fn count_half_plane(
        &self,
        p: &(impl ToPolynomial + ?Sized),
        at: &Rational,
    ) -> Result<[usize; 3], Error> {
        self.count_in(p, |meter| Region::half_plane(at, meter))
    }

    /// The roots inside, on and outside a circle, with multiplicity.
    pub fn count_disc(
        &self,
        p: &(impl ToPolynomial + ?Sized),
        radius: &Rational,
        center: &(Rational, Rational),
    ) -> Result<[usize; 3], Error> {
        self.count_in(p, |meter| {
            Region::disc(center.clone().into(), radius.clone(), meter)
        })
    }

    fn count_in(
        &self,
        p: &(impl ToPolynomial + ?Sized),
        region: impl FnOnce(&Meter) -> Result<Region, Inner>,
    ) -> Result<[usize; 3], Error> {
        self.with(p, |p, meter| {
            Ok(complex::count(
                &gaussian(&p)?,
                &region(meter)?,
                self.query.threads,
                meter,
            )?)
        })
    }
}

impl ComplexRoot {
    /// The least and the greatest value of the real part.
    pub fn real(&self) -> &[Rational; 2] {
        &self.0.sides[0]
    }

    /// The least and the greatest value of the imaginary part.
    pub fn imaginary(&self) -> &[Rational; 2] {
        &self.0.sides[1]
    }

    /// How many times it is a root.
    pub fn multiplicity(&self) -> usize {
        self.0.multiplicity
    }

    /// The nearest double to each part.
    pub fn to_f64(&self) -> (f64, f64) {
        (self.1.re, self.1.im)
    }

    /// Each part correctly rounded to this many significant digits, as `-1.414e+0`.
    pub fn to_decimal(&self, digits: usize, options: &Options) -> Result<(String, String), Error> {
        options.run(|meter| {
            let format = Decimal(checked_digits(digits)?);
            let (mut root, judge) = (self.0.copy(meter)?, Judge::default());
            let mut part = |part| root.round(part, &format, &judge, meter);
            Ok((part(0)?, part(1)?))
        })
    }
}

impl fmt::Debug for ComplexRoot {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut shown = f.debug_struct("ComplexRoot");
        shown
            .field("real", self.real())
            .field("imaginary", self.imaginary());
        shown.field("multiplicity", &self.0.multiplicity).finish()
    }
}
