//! Bounds on roots.

use super::{Error, Options, ToPolynomial};
use crate::bound::{self, Effort, Modulus, Value};
use crate::control::Meter;
use crate::error::Error as Inner;
use rug::Rational;
use std::fmt;
use std::str::FromStr;

/// A method of bounding real roots. It parses from, and displays as, its name in docs/bounds.md.
/// The default is `lmq+lq`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Method(pub(super) bound::Method);

impl Method {
    /// Every method.
    pub fn all() -> impl Iterator<Item = Method> {
        bound::Method::ALL.into_iter().map(Method)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0.name().to_string_lossy())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Method, Error> {
        let found = Method::all().find(|method| method.to_string().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            let names: Vec<_> = Method::all().map(|method| method.to_string()).collect();
            Error::invalid(format!("the methods are {}", names.join(", ")))
        })
    }
}

/// For a finite one.
fn exact(value: Value, meter: &Meter) -> Result<Rational, Inner> {
    meter.reserve(value.exponent.unsigned_abs() as usize / 8)?;
    Ok(Rational::from_f64(value.mantissa).ok_or(Inner::Internal)? << value.exponent as isize)
}

/// Each bound is the method's value, rounded outward by less than a relative 2^-30.
impl Options {
    /// A number strictly above every positive root, or 0 if the signs show that there is none.
    pub fn upper_bound(&self, p: &(impl ToPolynomial + ?Sized)) -> Result<Rational, Error> {
        self.with(p, |p, meter| {
            Ok(exact(
                bound::upper(p.real()?, self.query.bound, meter)?,
                meter,
            )?)
        })
    }

    /// A positive number strictly below every positive root, unless the signs show that there is none.
    pub fn lower_bound(&self, p: &(impl ToPolynomial + ?Sized)) -> Result<Option<Rational>, Error> {
        self.with(p, |p, meter| {
            let value = bound::lower(p.real()?, self.query.bound, meter)?;
            Ok(value
                .mantissa
                .is_finite()
                .then(|| exact(value, meter))
                .transpose()?)
        })
    }

    /// Two numbers with every real root strictly between them.
    pub fn real_bounds(
        &self,
        p: &(impl ToPolynomial + ?Sized),
    ) -> Result<(Rational, Rational), Error> {
        self.with(p, |p, meter| {
            let (lo, hi) = bound::real(p.real()?, self.query.bound, meter)?;
            Ok((exact(lo, meter)?, exact(hi, meter)?))
        })
    }

    /// A number strictly above the modulus of every complex root, or 0 if there is no root but 0.
    pub fn modulus_bound(&self, p: &(impl ToPolynomial + ?Sized)) -> Result<Rational, Error> {
        self.with(p, |p, meter| {
            let effort = match self.tolerance {
                None => Effort::default(),
                Some(tolerance) if !tolerance.is_finite() => return Err(Inner::NotFinite.into()),
                Some(tolerance) if tolerance <= 0.0 => return Err(Inner::InvalidArgument.into()),
                Some(tolerance) => Effort::Tolerance(tolerance),
            };
            let method = if self.knuth {
                Modulus::Knuth
            } else {
                Modulus::Cauchy
            };
            let im = Some(&p.checked()?.im[..]).filter(|im| !im.is_empty());
            Ok(exact(
                bound::modulus(&p.re, im, method, effort, meter)?,
                meter,
            )?)
        })
    }
}
