//! Complex numbers of any range, to the precision of doubles.

use super::{Complex, Size, two_to};
use crate::approx::split;
use rug::Integer;
use std::ops::{Add, Div, Mul, Sub};

/// mantissa × 2^exponent, where the larger part of the mantissa is in [1, 2), or 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide {
    pub mantissa: Complex,
    pub exponent: i64,
}

impl Wide {
    pub const ZERO: Wide = Wide {
        mantissa: Complex::ZERO,
        exponent: i64::MIN / 8,
    };

    /// z × 2^exponent, for parts below 2^1022. A subnormal z counts as 0.
    #[inline]
    pub fn new(z: Complex, exponent: i64) -> Wide {
        let size = Size::new(z.larger(), 0);
        if size.is_zero() {
            return Wide::ZERO;
        }
        Wide {
            mantissa: z.times(two_to(-size.exponent())),
            exponent: exponent + size.exponent(),
        }
    }

    /// Within a relative 2^-52.
    pub fn of_integers(re: &Integer, im: &Integer, exponent: i64) -> Wide {
        let ((x, x_bits), (y, y_bits)) = (split(re), split(im));
        let top = x_bits.max(y_bits);
        let z = Complex::new(x * two_to(x_bits - top), y * two_to(y_bits - top));
        Wide::new(z, exponent + top)
    }

    pub fn polar(size: Size, direction: Complex) -> Wide {
        Wide::new(direction.times(size.over(size.exponent())), size.exponent())
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == Complex::ZERO
    }

    #[inline]
    pub fn size(self) -> Size {
        Size::new(self.mantissa.abs(), self.exponent)
    }

    pub fn conj(self) -> Wide {
        Wide {
            mantissa: self.mantissa.conj(),
            ..self
        }
    }

    /// It over 2^scale, in doubles: 0 if that is too small for them.
    #[inline]
    pub fn over(self, scale: i64) -> Complex {
        self.mantissa.times(two_to(self.exponent - scale))
    }
}

impl Add for Wide {
    type Output = Wide;
    fn add(self, other: Wide) -> Wide {
        let scale = self.exponent.max(other.exponent);
        Wide::new(self.over(scale) + other.over(scale), scale)
    }
}

impl Sub for Wide {
    type Output = Wide;
    #[inline]
    fn sub(self, other: Wide) -> Wide {
        let scale = self.exponent.max(other.exponent);
        Wide::new(self.over(scale) - other.over(scale), scale)
    }
}

impl Mul for Wide {
    type Output = Wide;
    fn mul(self, other: Wide) -> Wide {
        Wide::new(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

/// The divisor is not 0.
impl Div for Wide {
    type Output = Wide;
    fn div(self, other: Wide) -> Wide {
        Wide::new(
            self.mantissa / other.mantissa,
            self.exponent - other.exponent,
        )
    }
}
