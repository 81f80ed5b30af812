//! Horner's rule in fixed point at a complex point (proofs: "Long values").

use crate::approx::bits;
use crate::complex::exact::Gaussian;
use crate::complex::number::{Point, Size};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::{limbs, product_work};
use rug::{Assign, Integer};

/// A run of this many zeros is crossed by one power.
const GAP: usize = 12;

/// p(z), or p′(z) if `order` is 1, within `error`, which is not 0.
pub fn value(p: &Gaussian, order: usize, z: &Point, error: Size, meter: &Meter) -> Result<Point> {
    let (size, len) = (z.size(), p.terms() - order);
    if size.is_zero() || len == 0 {
        return if len == 0 {
            Ok(Point::default())
        } else {
            p.point(order, meter)
        };
    }
    let unit = error.exponent() - i64::from(len.ilog2()) - 3;
    let (mut sum, lift) = (Sum::default(), size.lifts());
    let mut above = len;
    meter.tick(len)?;
    for k in (0..len).rev().filter(|&k| k == 0 || !p.is_zero(k + order)) {
        let gap = std::mem::replace(&mut above, k) - k;
        let here = unit - lift(k);
        if sum.length() == 0 {
            sum.unit = here;
        } else if gap > GAP {
            let power = power(z, gap, sum.length() + i64::from(gap.ilog2()) + 10, meter)?;
            sum.multiply(&power, here, meter)?;
        } else {
            for j in (k..k + gap).rev() {
                sum.multiply(z, unit - lift(j), meter)?;
            }
        }
        let factor = if order == 1 { k + 1 } else { 1 };
        meter.reserve((p.bits(k + order) - here.min(0)) as usize / 2)?;
        for (part, c) in sum.parts.iter_mut().zip(p.coefficient(k + order)) {
            if !c.is_zero() {
                meter.tick(limbs(c) + limbs(part))?;
                sum.scratch[0].assign(c * factor as u64);
                sum.scratch[0] >>= here as isize;
                *part += &sum.scratch[0];
            }
        }
    }
    Ok(Point::new(sum.parts, sum.unit))
}

/// The same, to a relative 2^-precision, at a point where it is not 0. It starts from a guess at
/// the size, and gives up with `None` where that is below `least`.
pub fn relative(
    (p, order): (&Gaussian, usize),
    z: &Point,
    [mut guess, least]: [Size; 2],
    precision: i64,
    meter: &Meter,
) -> Result<Option<Point>> {
    let mut margin = 16;
    while guess >= least {
        let error = guess.shifted(-precision - margin);
        let value = value(p, order, z, error, meter)?;
        if value.size() > error.shifted(precision + 1) {
            return Ok(Some(value));
        }
        (guess, margin) = (guess.shifted(-margin), 4 * margin);
    }
    Ok(None)
}

/// A complex number in units of 2^unit.
#[derive(Default)]
struct Sum {
    parts: [Integer; 2],
    unit: i64,
    scratch: [Integer; 2],
}

impl Sum {
    fn length(&self) -> i64 {
        bits(&self.parts[0]).max(bits(&self.parts[1]))
    }

    /// Multiplies by z, and cuts each part down to the new unit.
    fn multiply(&mut self, z: &Point, unit: i64, meter: &Meter) -> Result<()> {
        let own = self.length() as usize / 64 + 1;
        meter.reserve(96 * (own + z.limbs()))?;
        let ([a, b], [x, y], [re, im]) = (&mut self.parts, z.parts(), &mut self.scratch);
        let work = 2 * product_work(own, z.limbs()) + 32;
        meter.tick(work)?;
        re.assign(&*a * x);
        *re -= &*b * y;
        meter.tick(work)?;
        im.assign(&*a * y);
        *im += &*b * x;
        let drop = (unit - std::mem::replace(&mut self.unit, unit) - z.exponent()) as isize;
        a.assign(&*re >> drop);
        b.assign(&*im >> drop);
        Ok(())
    }
}

/// z^exponent, from products that are each cut to `precision` bits.
fn power(z: &Point, exponent: usize, precision: i64, meter: &Meter) -> Result<Point> {
    let cut = |x: Point| {
        let unit = x.near().exponent - precision;
        x.floor(unit)
    };
    let mut power = cut(z.copy(meter)?);
    for bit in (0..exponent.ilog2()).rev() {
        power = cut(power.mul(&power, meter)?);
        if exponent >> bit & 1 == 1 {
            power = cut(power.mul(z, meter)?);
        }
    }
    Ok(power)
}
