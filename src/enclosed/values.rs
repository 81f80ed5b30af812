//! The sign and the value of a hosted polynomial at a number.

use super::hosted::Hosted;
use super::isolated::Enclosed;
use crate::algebraic::{Definition, Number, Span, compare, evaluate, line, precisions, sign_of};
use crate::control::Meter;
use crate::error::{Error, Result, decided};
use crate::isolate::Query;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::sync::Arc;

impl Hosted {
    pub fn sign(self: &Arc<Self>, x: &Arc<Number>, meter: &Meter) -> Result<Ordering> {
        let sign = |q: &[Integer], _: &Rational| Ok(f64::from(sign_of(x, q, meter)? as i8));
        Ok(self.squeezed(x, sign, meter)?.total_cmp(&0.0))
    }

    /// The nearest double. One that rounds to 0 may lose its sign.
    pub fn evaluate(self: &Arc<Self>, x: &Arc<Number>, meter: &Meter) -> Result<f64> {
        self.squeezed(x, |q, scale| evaluate(x, q, scale, meter), meter)
    }

    /// What `answer`, which is monotone in the value at x of a scaled integer polynomial, says of
    /// both envelopes of a box, once they agree.
    fn squeezed(
        self: &Arc<Self>,
        x: &Arc<Number>,
        answer: impl Fn(&[Integer], &Rational) -> Result<f64>,
        meter: &Meter,
    ) -> Result<f64> {
        let (lo, hi) = (&x.entry().lo, &x.entry().hi);
        let halves = [
            (true, lo.is_negative()),
            (false, hi.is_positive() || lo.is_zero()),
        ];
        for bits in precisions(self.limit) {
            let coeffs = match self.enclose(bits, None, meter) {
                Err(Error::ZeroPolynomial) => return Ok(0.0),
                coeffs => coeffs?,
            };
            let of_envelope = |upper, negative| {
                let (q, scale) = coeffs.scaled_envelope(upper, negative, meter)?;
                answer(&q, &scale)
            };
            if coeffs.is_exact() {
                return of_envelope(false, false);
            }
            let (mut least, mut greatest) = (f64::INFINITY, f64::NEG_INFINITY);
            for (negative, _) in halves.into_iter().filter(|&(_, reached)| reached) {
                least =
                    least.min(decided(of_envelope(false, negative))?.unwrap_or(f64::NEG_INFINITY));
                greatest =
                    greatest.max(decided(of_envelope(true, negative))?.unwrap_or(f64::INFINITY));
            }
            if least == greatest {
                return Ok(greatest);
            } else if bits == self.host_bits()
                && least <= 0.0
                && greatest >= 0.0
                && self.vanishes(x, meter)?
            {
                return Ok(0.0);
            }
        }
        Err(Error::Undecided)
    }

    /// Whether the host shows x to be a root: by a gcd, or else by its factors.
    fn vanishes(self: &Arc<Self>, x: &Arc<Number>, meter: &Meter) -> Result<bool> {
        let known = x.narrowed(0, meter)?;
        let (lo, hi) = (&known.entry.lo, &known.entry.hi);
        let shared = match &known.definition {
            Definition::Point => {
                let ends = [lo.clone() - 1, hi.clone() + 1];
                self.shares_root(&line(lo), ends.each_ref(), meter)?
            }
            Definition::Integers(p) => self.shares_root(p, [lo, hi], meter)?,
            Definition::Enclosed(p, _) => {
                self.shares_root_with(Enclosed::hosted(&**p), [lo, hi], meter)?
            }
        };
        if let Some(shared) = shared {
            return Ok(shared);
        }
        let here = Span {
            lo: Some(Arc::clone(x)),
            hi: Some(Arc::clone(x)),
            positive: false,
        };
        let near = decided(self.roots_near(&here, &Query::default(), meter))?;
        for root in near.unwrap_or_default() {
            if decided(compare(&root.number, x, meter))? == Some(Ordering::Equal) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
