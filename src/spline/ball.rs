//! A double with a bound on its error. See "Splines" in docs/proofs.md.

use std::ops::{Add, Div, Mul, Sub};

/// The unit roundoff.
const U: f64 = f64::EPSILON / 2.0;
/// Covers what underflow takes from a result and from its radius.
const TINY: f64 = f64::MIN_POSITIVE;

/// The numbers within `radius` of `mid`. After an overflow the radius is infinite or NaN.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ball {
    pub mid: f64,
    pub radius: f64,
}

impl From<f64> for Ball {
    #[inline]
    fn from(mid: f64) -> Ball {
        Ball { mid, radius: 0.0 }
    }
}

impl Ball {
    /// `mid` has been rounded once, and `spread`, the effect of the operands' radii, five times at most.
    #[inline]
    fn rounded(mid: f64, spread: f64) -> Ball {
        let radius = (spread + U * mid.abs() + TINY) * (1.0 + 16.0 * U);
        Ball { mid, radius }
    }

    /// Whether all its numbers are negative, unless it may hold 0.
    #[inline]
    pub fn is_negative(self) -> Option<bool> {
        (self.mid.abs() > self.radius).then_some(self.mid < 0.0)
    }
}

impl Add for Ball {
    type Output = Ball;

    #[inline]
    fn add(self, other: Ball) -> Ball {
        Ball::rounded(self.mid + other.mid, self.radius + other.radius)
    }
}

impl Sub for Ball {
    type Output = Ball;

    #[inline]
    fn sub(self, other: Ball) -> Ball {
        let mid = -other.mid;
        self.add(Ball { mid, ..other })
    }
}

impl Mul for Ball {
    type Output = Ball;

    #[inline]
    fn mul(self, other: Ball) -> Ball {
        let spread = self.mid.abs() * other.radius + self.radius * (other.mid.abs() + other.radius);
        Ball::rounded(self.mid * other.mid, spread)
    }
}

impl Div for Ball {
    type Output = Ball;

    #[inline]
    fn div(self, other: Ball) -> Ball {
        let (mid, size) = (self.mid / other.mid, other.mid.abs());
        let spread = match 2.0 * other.radius < size {
            true => (self.radius + mid.abs() * other.radius + TINY) / (size - other.radius),
            false => f64::INFINITY,
        };
        Ball::rounded(mid, spread)
    }
}
