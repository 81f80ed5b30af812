//! A complex number in doubles.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

/// Laid out as C's `double complex` is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Complex {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

impl Complex {
    pub(crate) const ZERO: Complex = Complex::new(0.0, 0.0);
    pub(crate) const NAN: Complex = Complex::new(f64::NAN, f64::NAN);

    /// re + i·im.
    #[inline]
    pub const fn new(re: f64, im: f64) -> Complex {
        Complex { re, im }
    }

    #[inline]
    pub(crate) fn turn(angle: f64) -> Complex {
        let (im, re) = angle.sin_cos();
        Complex { re, im }
    }

    #[inline]
    pub(crate) fn conj(self) -> Complex {
        Complex::new(self.re, -self.im)
    }

    #[inline]
    pub(crate) fn times(self, factor: f64) -> Complex {
        Complex::new(self.re * factor, self.im * factor)
    }

    /// The square of the modulus.
    #[inline]
    pub(crate) fn norm(self) -> f64 {
        self.re * self.re + self.im * self.im
    }

    /// The modulus, if its square is in range.
    #[inline]
    pub(crate) fn abs(self) -> f64 {
        self.norm().sqrt()
    }

    /// The size of the larger part: at most the modulus.
    #[inline]
    pub(crate) fn larger(self) -> f64 {
        self.re.abs().max(self.im.abs())
    }

    /// By real part and then by imaginary part, with −0 equal to 0.
    #[inline]
    pub(crate) fn order(&self, other: &Complex) -> Ordering {
        let by = |a: f64, b: f64| (a + 0.0).total_cmp(&(b + 0.0));
        by(self.re, other.re).then_with(|| by(self.im, other.im))
    }
}

impl Add for Complex {
    type Output = Complex;
    #[inline]
    fn add(self, other: Complex) -> Complex {
        Complex::new(self.re + other.re, self.im + other.im)
    }
}

impl Sub for Complex {
    type Output = Complex;
    #[inline]
    fn sub(self, other: Complex) -> Complex {
        Complex::new(self.re - other.re, self.im - other.im)
    }
}

impl Mul for Complex {
    type Output = Complex;
    #[inline]
    fn mul(self, other: Complex) -> Complex {
        Complex::new(
            self.re * other.re - self.im * other.im,
            self.re * other.im + self.im * other.re,
        )
    }
}

/// By the plain formula, which needs the square of the divisor's modulus to be in range.
impl Div for Complex {
    type Output = Complex;
    #[inline]
    fn div(self, other: Complex) -> Complex {
        self.mul(other.conj()).times(other.norm().recip())
    }
}
