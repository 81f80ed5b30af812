//! Graeffe's root-squaring step on enclosures (docs/proofs.md, "The modulus bound").

use super::log::{FRACTION_BITS, Log, ONE, exp2_mantissa, log_sum, log2};
use super::terms::TERM_WORK;
use crate::control::Meter;
use crate::error::Result;
use crate::poly::multiply;
use rug::Integer;

/// A polynomial in fixed point, leading coefficient first, with one error for all of it.
pub struct Enclosure {
    /// The real parts, then the imaginary ones if there are any. Missing entries are zero.
    parts: Vec<Vec<Integer>>,
    /// At least the sum of the moduli of the coefficients' errors.
    error: Integer,
}

/// log2 of the modulus of each coefficient, within two units; `None` for zero.
pub fn magnitudes<'a>(
    parts: impl Iterator<Item = impl ExactSizeIterator<Item = &'a Integer>>,
    meter: &Meter,
) -> Result<Vec<Option<Log>>> {
    let mut logs: Vec<Option<Log>> = Vec::new();
    for part in parts {
        meter.reserve(part.len() * size_of::<Option<Log>>())?;
        meter.tick(TERM_WORK * part.len())?;
        logs.resize(logs.len().max(part.len()), None);
        for (total, a) in logs.iter_mut().zip(part).filter(|(_, a)| !a.is_zero()) {
            let log = log2(a);
            *total = Some(total.map_or(log, |real| log_sum(2 * real, 2 * log) / 2));
        }
    }
    Ok(logs)
}

impl Enclosure {
    /// Divides the roots of an exact polynomial by 2^`scale`, and keeps `precision` bits of its
    /// leading coefficient. `logs` are its [`magnitudes`].
    pub fn new<'a>(
        parts: impl Iterator<Item = impl Iterator<Item = &'a Integer>>,
        logs: &[Option<Log>],
        scale: Log,
        precision: i64,
        meter: &Meter,
    ) -> Result<Enclosure> {
        let shift = (logs[0].unwrap_or(0) / ONE) as i64 - precision;
        Enclosure::round(parts, logs, scale, shift, meter)
    }

    pub fn magnitudes(&self, meter: &Meter) -> Result<Vec<Option<Log>>> {
        magnitudes(self.parts.iter().map(|part| part.iter()), meter)
    }

    pub fn error(&self) -> Log {
        log2(&self.error)
    }

    /// Divides the roots by 2^`scale` ≥ 1, and drops the bits that the error has spoilt. Like
    /// [`Enclosure::new`], it keeps only as many coefficients as there are `logs`.
    pub fn rescale(self, logs: &[Option<Log>], scale: Log, meter: &Meter) -> Result<Enclosure> {
        let kept = logs.len().ilog2() + 6;
        let shift = self.error.significant_bits().saturating_sub(kept);
        let parts = self.parts.iter().map(|part| part.iter());
        let mut result = Enclosure::round(parts, logs, scale, shift.into(), meter)?;
        result.error += (self.error >> shift) + 1;
        Ok(result)
    }

    /// Multiplies coefficient j by 2^-shift t^j, for a short t just under 2^-scale.
    fn round<'a>(
        parts: impl Iterator<Item = impl Iterator<Item = &'a Integer>>,
        logs: &[Option<Log>],
        scale: Log,
        shift: i64,
        meter: &Meter,
    ) -> Result<Enclosure> {
        // At least the bit length of each result; those that have none are left out.
        let size = |j: usize| {
            logs[j].map_or(0, |log| {
                (((log - j as Log * scale) >> FRACTION_BITS) + 2 - Log::from(shift)).max(0) as usize
            })
        };
        let sizes = || (0..logs.len()).map(size);
        let len = sizes().rposition(|size| size > 0).map_or(0, |j| j + 1);
        let width = sizes().fold(0, usize::max) + 64;
        let (t, t_exponent) = (exp2_mantissa(-scale), (-scale >> FRACTION_BITS) as i64 - 63);

        let mut result = Enclosure {
            parts: Vec::new(),
            error: Integer::new(),
        };
        for part in parts {
            meter.reserve(sizes().sum::<usize>() / 8 + 64 * len)?;
            // power · 2^exponent is 2^-shift t^j, cut to `width` bits at each step.
            let (mut power, mut exponent) = (Integer::from(1), -shift);
            let (mut rounded, mut product) = (Vec::with_capacity(len), Integer::new());
            for (j, a) in part.take(len).enumerate() {
                meter.tick(TERM_WORK + (width / 64) * (1 + a.as_limbs().len().min(256)))?;
                rounded.push(Integer::new());
                if size(j) > 0 && !a.is_zero() {
                    rug::Assign::assign(&mut product, a * &power);
                    rounded[j] = Integer::from(&product << exponent as isize);
                }
                power *= t;
                let excess = (power.significant_bits() as usize).saturating_sub(width);
                power >>= excess;
                exponent += t_exponent + excess as i64;
            }
            result.parts.push(rounded);
            result.error += 2 * logs.len();
        }
        Ok(result)
    }

    /// Squares the roots: g(y) = e(y²) + y o(y²) becomes e(y)² − y o(y)².
    pub fn graeffe(self, meter: &Meter) -> Result<Enclosure> {
        let mut norm = Integer::new();
        let mut halves = [Vec::new(), Vec::new()];
        for part in self.parts {
            let mut split = [Vec::new(), Vec::new()];
            for (j, a) in part.into_iter().enumerate() {
                meter.tick(TERM_WORK + a.as_limbs().len())?;
                norm += &*a.as_abs();
                split[j % 2].push(a);
            }
            for (half, part) in halves.iter_mut().zip(split) {
                half.push(part);
            }
        }
        let [even, odd] = halves;
        let mut parts = square(even, meter)?;
        for (part, odd) in parts.iter_mut().zip(square(odd, meter)?) {
            subtract(part, &odd, 1, meter)?;
        }
        let error = (2 * norm + &self.error) * self.error;
        Ok(Enclosure { parts, error })
    }
}

/// The parts of the square of the polynomial with these parts.
fn square(mut parts: Vec<Vec<Integer>>, meter: &Meter) -> Result<Vec<Vec<Integer>>> {
    for part in &mut parts {
        part.truncate(part.iter().rposition(|a| !a.is_zero()).map_or(0, |j| j + 1));
    }
    let product = |a: &[Integer], b: &[Integer]| match a.is_empty() || b.is_empty() {
        true => Ok(Vec::new()),
        false => multiply(a, b, meter),
    };
    let mut real = product(&parts[0], &parts[0])?;
    let Some(im) = parts.get(1) else {
        return Ok(vec![real]);
    };
    subtract(&mut real, &product(im, im)?, 0, meter)?;
    let mut imaginary = product(&parts[0], im)?;
    imaginary.iter_mut().for_each(|a| *a <<= 1);
    Ok(vec![real, imaginary])
}

/// Takes y^`offset` q(y) from p(y).
fn subtract(p: &mut Vec<Integer>, q: &[Integer], offset: usize, meter: &Meter) -> Result<()> {
    p.resize(p.len().max(offset + q.len()), Integer::new());
    for (a, b) in p[offset..].iter_mut().zip(q) {
        meter.tick(TERM_WORK + b.as_limbs().len())?;
        *a -= b;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::{Rational, ops::Pow};

    /// Each coefficient loses almost a whole unit.
    #[test]
    fn the_error_covers_the_cuts() {
        let (meter, p) = (Meter::unlimited(), vec![Integer::from(u32::MAX); 50]);
        let logs = magnitudes([p.iter()].into_iter(), &meter).unwrap();
        let cut = Enclosure::new([p.iter()].into_iter(), &logs, 0, 10, &meter).unwrap();
        let unit = 1 << (logs[0].unwrap() / ONE - 10);
        let lost = p
            .iter()
            .zip(&cut.parts[0])
            .map(|(a, c)| a - c.clone() * unit);
        let lost = lost.sum::<Integer>() / unit;
        assert!(49 <= lost && lost < cut.error);
    }

    /// At 24 bits the errors are large. The roots are real or Gaussian, and all of one modulus.
    #[test]
    fn the_error_covers_the_distance_to_the_exact_iterate() {
        let meter = Meter::unlimited();
        // 7(x − 3)^4, and 7(x − 3 − 4i)^2, from the top.
        let cases = [
            (vec![vec![7, -84, 378, -756, 567]], 3),
            (vec![vec![7, -42, -49], vec![0, -56, 168]], 5),
        ];
        for (parts, radius) in cases {
            let integers = |part: Vec<i32>| part.into_iter().map(Integer::from).collect();
            let parts: Vec<Vec<Integer>> = parts.into_iter().map(integers).collect();
            let error = Integer::new();
            let mut exact = Enclosure { parts, error };
            let (logs, scale) = (exact.magnitudes(&meter).unwrap(), log2(&radius.into()));
            let parts = exact.parts.iter().map(|part| part.iter());
            let mut rounded = Enclosure::new(parts, &logs, scale, 24, &meter).unwrap();
            let power_of_two = |k: i64| Rational::from(1) << k as i32;
            let mut t = exp2_mantissa(-scale) * power_of_two((-scale >> FRACTION_BITS) as i64 - 63);
            let mut unit = power_of_two(22);
            for _ in 0..3 {
                (exact, rounded) = (
                    exact.graeffe(&meter).unwrap(),
                    rounded.graeffe(&meter).unwrap(),
                );
                let logs = rounded.magnitudes(&meter).unwrap();
                let shift = rounded.error.significant_bits() - logs.len().ilog2() - 6;
                rounded = rounded.rescale(&logs, 0, &meter).unwrap();
                (t, unit) = (t.square(), unit.square() >> shift);
                let mut distance = Rational::new();
                for (exact, rounded) in exact.parts.iter().zip(&rounded.parts) {
                    for (j, (a, b)) in (0u32..).zip(exact.iter().zip(rounded)) {
                        distance += (t.clone().pow(j) * &unit * a - b).abs();
                    }
                }
                assert!(0 < distance && distance <= rounded.error);
            }
        }
    }
}
