//! A lower bound on the largest modulus of the roots, by finding a root near it in doubles
//! (docs/proofs.md, "The modulus bound").
//!
//! Where many roots crowd near the largest, the coefficients alone give a poor lower bound. Graeffe
//! steps on roots that are scaled by it then lose a bit for each root at each step.

use super::log::{FRACTION_BITS, Log, ONE, exp2_mantissa, log2, log2_word};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;
use std::f64::consts::TAU;

/// The directions from which Newton's steps start, before those beside the best one.
const DIRECTIONS: usize = 16;
/// Far from the roots a step gains a relative 1/n, so this is of use only under a close upper bound.
const MOST_STEPS: usize = 48;
/// Scaled coefficients lie within 2^±this, which keeps their sums clear of overflow and underflow.
const RANGE: Log = 400 * ONE;

#[derive(Clone, Copy, Default)]
struct Complex(f64, f64);

impl Complex {
    fn mul_add(self, factor: Complex, addend: Complex) -> Complex {
        Complex(
            self.0 * factor.0 - self.1 * factor.1 + addend.0,
            self.0 * factor.1 + self.1 * factor.0 + addend.1,
        )
    }

    fn times(self, factor: Complex) -> Complex {
        self.mul_add(factor, Complex::default())
    }

    fn over(self, divisor: Complex) -> Complex {
        let norm = divisor.0 * divisor.0 + divisor.1 * divisor.1;
        self.times(Complex(divisor.0 / norm, -divisor.1 / norm))
    }

    fn abs(self) -> f64 {
        (self.0 * self.0 + self.1 * self.1).sqrt()
    }
}

/// The logarithm of a number that some root's modulus exceeds, if one is found. `parts` are the real
/// and perhaps the imaginary parts from the top, `leading` is the logarithm of the first
/// coefficient, and every root is below 2^`upper`.
pub fn lower_bound<'a>(
    parts: impl Iterator<Item = impl Iterator<Item = &'a Integer>>,
    (degree, leading): (usize, Log),
    upper: Log,
    meter: &Meter,
) -> Result<Option<Log>> {
    meter.reserve(size_of::<Complex>() * (degree + 1))?;
    // The roots of g are 2^upper over those of the input.
    let mut g = vec![Complex::default(); degree + 1];
    for (which, part) in parts.enumerate() {
        meter.tick(64 * g.len())?;
        for ((a, b), j) in part.zip(&mut g).zip(0..).filter(|((a, _), _)| !a.is_zero()) {
            let log = log2(a) - leading - j * upper;
            if log > RANGE {
                return Ok(None);
            }
            let log = log.max(-RANGE);
            let size = exp2_mantissa(log) as f64 * power_of_two((log >> FRACTION_BITS) - 63);
            *[&mut b.0, &mut b.1][which] = if a.is_negative() { -size } else { size };
        }
    }

    let mut best = (f64::INFINITY, 0.0);
    let mut spacing = TAU / DIRECTIONS as f64;
    let mut angles: Vec<_> = (0..DIRECTIONS).map(|i| i as f64 * spacing).collect();
    while spacing * degree as f64 > 1.0 {
        for &angle in &angles {
            let reach = reach(&g, approach(&g, angle, meter)?);
            best = if reach < best.0 { (reach, angle) } else { best };
        }
        spacing /= 2.0;
        angles = vec![best.1 - spacing, best.1 + spacing];
    }
    let units = (best.0 * (1u64 << 50) as f64) as u64;
    Ok((best.0 < 2.0).then(|| upper - (log2_word(units + 1) - 50 * ONE) - 2))
}

fn power_of_two(exponent: Log) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// g(y) and g′(y).
fn value_and_slope(g: &[Complex], y: Complex) -> (Complex, Complex) {
    let step =
        |(value, slope): (Complex, Complex), &b| (value.mul_add(y, b), slope.mul_add(y, value));
    g.iter().rev().fold(Default::default(), step)
}

/// Newton's steps on the input, from outside its roots, in terms of y.
fn approach(g: &[Complex], angle: f64, meter: &Meter) -> Result<Complex> {
    let degree = (g.len() - 1) as f64;
    // A start on the real axis would never leave it.
    let (sin, cos) = (angle + 0.5 / degree).sin_cos();
    let mut y = Complex(cos, sin);
    for _ in 0..MOST_STEPS {
        meter.tick(16 * g.len())?;
        let (value, slope) = value_and_slope(g, y);
        let pull = y.times(slope).over(value);
        let step = y.over(Complex(degree - 1.0 - pull.0, -pull.1));
        if !(1e-14..0.5).contains(&step.abs()) {
            break;
        }
        y = Complex(y.0 + step.0, y.1 + step.1);
    }
    Ok(y)
}

/// A bound on the least modulus of a root of g: one lies within n·|g/g′| of any point.
fn reach(g: &[Complex], y: Complex) -> f64 {
    let (degree, modulus) = ((g.len() - 1) as f64, y.abs());
    let (value, slope) = value_and_slope(g, y);
    let share = (degree + 2048.0) * power_of_two(-49);
    let least = power_of_two(2 - RANGE / ONE);
    let (noise, slope_noise) = g.iter().rev().fold((0.0, 0.0), |(sum, slope), b| {
        let own = share * (b.0.abs() + b.1.abs()) + least;
        (sum * modulus + own, slope * modulus + sum)
    });
    let radius = degree * (value.abs() + noise) / (slope.abs() - slope_noise);
    let is_proved = slope.abs().is_finite() && slope.abs() > 2.0 * slope_noise && modulus > 0.5;
    match is_proved {
        true => (modulus + radius) * (1.0 + power_of_two(-48)),
        false => f64::INFINITY,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The value is exactly 0 as computed, but the coefficients stand for others 2^-40 away.
    #[test]
    fn the_radius_covers_the_error_in_the_coefficients() {
        let (one, less) = (Complex(1.0, 0.0), Complex(-1.0, 0.0));
        assert!(reach(&[one, less], one) > 1.0 + power_of_two(-39));
    }

    /// The roots of (x^300 − 3)^m all have one modulus. Rounding scatters multiple ones.
    #[test]
    fn the_bound_is_below_the_radius_and_near_it_if_the_roots_are_simple() {
        let (meter, radius) = (Meter::unlimited(), log2(&3.into()) / 300);
        let mut f = vec![Integer::new(); 301];
        (f[0], f[300]) = (Integer::from(-3), Integer::from(1));
        for (m, excess) in [1, 2, 3]
            .into_iter()
            .flat_map(|m| [7, 200, 999].map(|k| (m, ONE / 1000 / k)))
        {
            let p = crate::poly::power(&f, m, &meter).unwrap();
            let parts = [p.iter().rev()].into_iter();
            let lower = lower_bound(parts, (300 * m, 0), radius + excess, &meter).unwrap();
            assert!(lower.is_none_or(|lower| lower < radius));
            assert!(m > 1 || lower.unwrap() > radius - (ONE >> 30));
        }
    }
}
