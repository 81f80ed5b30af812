//! Bounds on the roots of every polynomial in a box (proofs: "Bounds for a box").

use super::enclosures::{Enclosures, log_width};
use crate::algebraic::charge;
use crate::approx::{log2, log2_rational};
use crate::bound::{self, Effort, Method, Modulus, Value};
use crate::control::Meter;
use crate::error::Result;
use crate::poly::from_rationals;
use rug::{Integer, Rational};

/// The least share by which a modulus bound is raised to cover the box is 2^-this, which is about
/// what its own rounding adds.
const LEAST_RAISE_BITS: i32 = 30;

impl Enclosures {
    /// As [`bound::upper`].
    pub fn upper_bound(&self, method: Method, meter: &Meter) -> Result<Value> {
        bound::upper(&self.inner(self.degree(), false, meter)?, method, meter)
    }

    /// As [`bound::lower`].
    pub fn lower_bound(&self, method: Method, meter: &Meter) -> Result<Value> {
        bound::lower(&self.inner(self.zeros(), false, meter)?, method, meter)
    }

    /// One of the two that [`bound::real`] gives: the first if `negative`.
    pub fn real_bound(&self, negative: bool, method: Method, meter: &Meter) -> Result<Value> {
        let (lo, hi) = bound::real(&self.inner(self.degree(), negative, meter)?, method, meter)?;
        Ok(if negative { lo } else { hi })
    }

    /// The envelope that lies nearer to 0 wherever term `i` dominates, on one half of the axis.
    fn inner(&self, i: usize, negative: bool, meter: &Meter) -> Result<Vec<Integer>> {
        self.envelope(
            self.sign(i)?.is_lt() != (negative && i % 2 == 1),
            negative,
            0,
            meter,
        )
    }

    /// The bound of one corner, raised until it holds for the rest; or Cauchy's, if that is less.
    pub fn modulus_bound(&self, method: Modulus, effort: Effort, meter: &Meter) -> Result<Value> {
        let corner = self.inner(self.degree(), false, meter)?;
        let radius = bound::modulus(&corner, None, method, effort, meter)?;
        if self.is_exact() {
            return Ok(radius);
        }
        let n = self.degree();
        meter.reserve((n + 1) * (size_of::<Rational>() + 16))?;
        let (mut majorant, mut widths) = (Vec::with_capacity(n + 1), Vec::new());
        for i in 0..=n {
            let [lo, hi] = self.coefficient(i);
            charge(lo, hi, meter)?;
            let [a, b] = [lo, hi].map(|end| end.clone().abs());
            majorant.push(if i < n { -a.max(b) } else { a.min(b) });
            if lo != hi {
                widths.push((i as f64, log_width(lo, hi) as f64));
            }
        }
        let lead = log2_rational(&majorant[n]);
        let majorant = from_rationals(majorant, usize::MAX, meter)?;
        let cauchy = bound::upper(&majorant, Method::LmqLq, meter)?;
        if radius.mantissa == 0.0 {
            return Ok(cauchy);
        }
        let size = log2(radius.mantissa) + radius.exponent as f64;
        for k in (0..=LEAST_RAISE_BITS).rev() {
            meter.tick(widths.len())?;
            let factor = 1.0 + 1.0 / f64::from(1 << k);
            let terms = widths
                .iter()
                .map(|(i, width)| width + i * (size + log2(factor)));
            let error = terms.fold(f64::MIN, f64::max) + log2(widths.len() as f64);
            if lead + n as f64 * (size - f64::from(k)) > error + 1.0 {
                let mantissa = (radius.mantissa * factor).next_up();
                let carry = u8::from(mantissa >= 1.0);
                let raised = Value {
                    mantissa: mantissa / f64::from(1 + carry),
                    exponent: radius.exponent + i64::from(carry),
                };
                let key = |x: Value| (x.mantissa > 0.0, x.exponent, x.mantissa);
                return Ok(if key(raised) < key(cauchy) {
                    raised
                } else {
                    cauchy
                });
            }
        }
        Ok(cauchy)
    }
}
