//! What may be given as a polynomial.

use super::options::Failure;
use super::{Error, Options};
use crate::control::Meter;
use crate::error::Error as Inner;
use crate::ffi::constants::*;
use crate::poly::{from_doubles, from_rationals, limbs, max_bits};
use crate::text::{self, Fault};
use rug::{Integer, Rational};
use sealed::{Number, Part, Source};
use std::borrow::Cow;
use std::str::FromStr;

/// A polynomial that has been read, for many questions: a positive multiple of the one given, with
/// integer coefficients. It is not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(super) re: Vec<Integer>,
    /// Empty, or as long as `re`.
    pub(super) im: Vec<Integer>,
}

/// A float, taken as the exact number that it is; a machine integer; rug's `Integer` or `Rational`;
/// or a pair `(real, imaginary)` of one of those.
pub trait Coefficient: Number {}

/// A slice, array or vector of [`Coefficient`]s, **constant term first**; a text; or a [`Polynomial`].
pub trait ToPolynomial: Source {}

pub(super) mod sealed {
    use super::*;

    pub trait Part {
        /// A positive multiple of these numbers.
        fn integers<'a>(
            parts: impl Iterator<Item = &'a Self>,
            meter: &Meter,
        ) -> Result<Vec<Integer>, Inner>
        where
            Self: 'a;
    }

    pub trait Number {
        type Part: Part;
        fn parts(&self) -> (&Self::Part, Option<&Self::Part>);
    }

    pub trait Source {
        fn read(&self, descending: bool, meter: &Meter) -> Result<Cow<'_, Polynomial>, Failure>;
    }
}

/// Converts each, after accounting for its size in limbs.
fn each<'a, P: 'a, T>(
    parts: impl Iterator<Item = &'a P>,
    size: impl Fn(&P) -> usize,
    convert: impl Fn(&P) -> T,
    meter: &Meter,
) -> Result<Vec<T>, Inner> {
    let convert = |part| {
        meter.reserve(8 * size(part))?;
        meter.tick(16 + size(part)).map(|()| convert(part))
    };
    parts.map(convert).collect()
}

macro_rules! parts {
    ($($type:ty),* => |$parts:ident, $meter:ident| $integers:expr) => {$(
        impl Part for $type {
            fn integers<'a>($parts: impl Iterator<Item = &'a Self>, $meter: &Meter) -> Result<Vec<Integer>, Inner> {
                $integers
            }
        }

        impl Number for $type {
            type Part = Self;
            fn parts(&self) -> (&Self, Option<&Self>) {
                (self, None)
            }
        }

        impl Coefficient for $type {}
    )*};
}

parts!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => |parts, meter| {
    each(parts, |_| 2, |&c| c.into(), meter)
});
parts!(f32 => |parts, meter| from_doubles(&each(parts, |_| 1, |&c| c.into(), meter)?, meter));
parts!(f64 => |parts, meter| from_doubles(&each(parts, |_| 1, |&c| c, meter)?, meter));
parts!(Integer => |parts, meter| each(parts, limbs, Integer::clone, meter));
parts!(Rational => |parts, meter| {
    let copies = each(parts, crate::fraction::size, Rational::clone, meter)?;
    from_rationals(copies, ROOTBOUND_MAX_COEFFICIENT_BITS, meter)
});

impl<P: Part> Number for (P, P) {
    type Part = P;
    fn parts(&self) -> (&P, Option<&P>) {
        (&self.0, Some(&self.1))
    }
}

impl<P: Part> Coefficient for (P, P) {}

impl<C: Coefficient> Source for [C] {
    fn read(&self, descending: bool, meter: &Meter) -> Result<Cow<'_, Polynomial>, Failure> {
        if self.len() > ROOTBOUND_MAX_BOUND_DEGREE + 1 {
            return Err(Inner::DegreeLimit.into());
        }
        meter.reserve(128 * self.len())?;
        let pairs = self.iter().map(C::parts);
        let parts = pairs
            .clone()
            .map(|pair| pair.0)
            .chain(pairs.filter_map(|pair| pair.1));
        let mut re = C::Part::integers(parts, meter)?;
        let mut im = re.split_off(self.len());
        if descending {
            re.reverse();
            im.reverse();
        }
        let top = |part: &[Integer]| part.iter().rposition(|c| !c.is_zero());
        let len = top(&re).max(top(&im)).ok_or(Inner::ZeroPolynomial)? + 1;
        re.truncate(len);
        im.truncate(top(&im).map_or(0, |_| len));
        Ok(Cow::Owned(Polynomial { re, im }))
    }
}

impl<C: Coefficient, const N: usize> Source for [C; N] {
    fn read(&self, descending: bool, meter: &Meter) -> Result<Cow<'_, Polynomial>, Failure> {
        self[..].read(descending, meter)
    }
}

impl<C: Coefficient> Source for Vec<C> {
    fn read(&self, descending: bool, meter: &Meter) -> Result<Cow<'_, Polynomial>, Failure> {
        self[..].read(descending, meter)
    }
}

fn parse(text: &[u8], descending: bool, meter: &Meter) -> Result<Polynomial, Failure> {
    let found = text::read(text, descending, meter).map_err(|f| Failure(Error::in_text(f)))?;
    let (re, im) = (found.re, found.im);
    Ok(Polynomial { re, im })
}

impl Source for str {
    fn read(&self, descending: bool, meter: &Meter) -> Result<Cow<'_, Polynomial>, Failure> {
        parse(self.as_bytes(), descending, meter).map(Cow::Owned)
    }
}

impl Source for String {
    fn read(&self, descending: bool, meter: &Meter) -> Result<Cow<'_, Polynomial>, Failure> {
        self[..].read(descending, meter)
    }
}

impl Source for Polynomial {
    fn read(&self, _: bool, _: &Meter) -> Result<Cow<'_, Polynomial>, Failure> {
        Ok(Cow::Borrowed(self))
    }
}

impl<S: Source + ?Sized> Source for &S {
    fn read(&self, descending: bool, meter: &Meter) -> Result<Cow<'_, Polynomial>, Failure> {
        S::read(self, descending, meter)
    }
}

impl<C: Coefficient> ToPolynomial for [C] {}
impl<C: Coefficient, const N: usize> ToPolynomial for [C; N] {}
impl<C: Coefficient> ToPolynomial for Vec<C> {}
impl ToPolynomial for str {}
impl ToPolynomial for String {}
impl ToPolynomial for Polynomial {}
impl<P: ToPolynomial + ?Sized> ToPolynomial for &P {}

impl Polynomial {
    /// Converts coefficients or a text once.
    pub fn new(p: &(impl ToPolynomial + ?Sized), options: &Options) -> Result<Polynomial, Error> {
        options.with(p, |p, _| Ok(p.into_owned()))
    }

    /// Reads the bytes of a file, in UTF-8 or UTF-16.
    pub fn from_text(text: &[u8], options: &Options) -> Result<Polynomial, Error> {
        options.run(|meter| parse(text, options.descending, meter))
    }

    /// The real parts of the coefficients, constant term first.
    pub fn real_parts(&self) -> &[Integer] {
        &self.re
    }

    /// As many imaginary parts; or none, if all are 0.
    pub fn imaginary_parts(&self) -> &[Integer] {
        &self.im
    }

    /// Itself, if it is within the limits of exact work.
    pub(super) fn checked(&self) -> Result<&Polynomial, Inner> {
        if self.re.len() > ROOTBOUND_MAX_DEGREE + 1 {
            Err(Inner::DegreeLimit)
        } else if max_bits(&self.re).max(max_bits(&self.im)) > ROOTBOUND_MAX_COEFFICIENT_BITS {
            Err(Inner::CoefficientLimit)
        } else {
            Ok(self)
        }
    }

    pub(super) fn real(&self) -> Result<&[Integer], Failure> {
        match self.im.is_empty() {
            true => Ok(&self.re),
            false => Err(Failure(Error::in_text(Fault::not_real()))),
        }
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Polynomial, Error> {
        Polynomial::new(text, &Options::new())
    }
}

impl Options {
    /// Reads p and works on it, within one call's limits.
    pub(super) fn with<T>(
        &self,
        p: &(impl ToPolynomial + ?Sized),
        work: impl FnOnce(Cow<Polynomial>, &Meter) -> Result<T, Failure>,
    ) -> Result<T, Error> {
        self.run(|meter| work(meter.stage(0.0, || p.read(self.descending, meter))?, meter))
    }
}
