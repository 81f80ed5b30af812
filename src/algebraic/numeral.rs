//! A number written out: as a narrower entry, as digits, or as its polynomial.

use super::known::{Definition, charge, copy};
use super::number::Number;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::poly;
use crate::root::to_decimal;
use rug::{Integer, Rational};
use std::slice;

impl Number {
    /// The same number in an entry that is exact, or at most 2^-bits times its end nearer 0 wide.
    pub fn refined(&self, bits: u64, meter: &Meter) -> Result<Number> {
        let entry = if bits == 0 {
            copy(self.entry(), meter)?
        } else if let Some(source) = &self.source {
            let mut entry = copy(self.entry(), meter)?;
            source.narrow(slice::from_mut(&mut entry), bits, false, 1, meter)?;
            entry
        } else if !self.is_enclosed() {
            // Not from what has been learned, so that the ends do not depend on earlier calls.
            self.given.narrowed(bits, meter)?.entry
        } else {
            return self.settle(
                bits,
                meter,
                |x| x.refined(bits, meter),
                |entry| {
                    meter.reserve(bits as usize)?;
                    let width = Rational::from(&entry.hi - &entry.lo) << bits as usize;
                    let narrow =
                        width <= entry.lo || width <= *entry.hi.as_neg() || width.is_zero();
                    narrow.then(|| self.with_entry(entry, meter)).transpose()
                },
            );
        };
        let mut refined = Number::new(self.given.definition.clone(), entry);
        refined.source.clone_from(&self.source);
        Ok(refined)
    }

    /// The same number in an entry that does not reach `fence`, which is another number.
    pub(crate) fn clear_of(&self, fence: &Rational, meter: &Meter) -> Result<Number> {
        let exactly = |x: &Number| x.clear_of(fence, meter);
        self.settle(0, meter, exactly, |entry| {
            charge(&entry.lo, fence, meter)?;
            let is_clear = *fence < entry.lo || *fence > entry.hi;
            is_clear.then(|| self.with_entry(entry, meter)).transpose()
        })
    }

    fn with_entry(&self, entry: &Root, meter: &Meter) -> Result<Number> {
        Ok(Number::new(
            self.given.definition.clone(),
            copy(entry, meter)?,
        ))
    }

    /// As [`to_decimal`].
    pub fn to_decimal(&self, digits: usize, meter: &Meter) -> Result<String> {
        let write = |x: &Rational| {
            charge(x, x, meter)?;
            to_decimal(&[], &Root::exact(x.clone()), digits, meter)
        };
        match &self.given.definition {
            Definition::Point => write(&self.entry().lo),
            Definition::Integers(poly) => match &self.source {
                Some(source) => source.to_decimal(self.entry(), digits, meter),
                None => to_decimal(poly, self.entry(), digits, meter),
            },
            // A digit is less than 10/3 bits.
            Definition::Enclosed(..) => self.settle(
                10 * digits as u64 / 3,
                meter,
                |x| x.to_decimal(digits, meter),
                |entry| {
                    let text = write(&entry.lo)?;
                    Ok((text == write(&entry.hi)?).then_some(text))
                },
            ),
        }
    }

    /// A squarefree and primitive polynomial, with a positive leading coefficient, that has this
    /// root and no other in the entry or at its ends.
    pub fn polynomial(&self, meter: &Meter) -> Result<Vec<Integer>> {
        let p = match &self.given.definition {
            Definition::Point => {
                let (numer, denom) = copy(self.entry(), meter)?.lo.into_numer_denom();
                return Ok(vec![-numer, denom]);
            }
            Definition::Integers(p) => p,
            Definition::Enclosed(..) => return Err(Error::NotExact),
        };
        let Some(factors) = poly::squarefree(p, meter)? else {
            let mut p = poly::copy(p, meter)?;
            poly::make_primitive(&mut p, meter)?;
            return Ok(p);
        };
        let times = |p: Vec<_>, (factor, _): &(Vec<_>, _)| poly::multiply(&p, factor, meter);
        factors.iter().try_fold(vec![Integer::from(1)], times)
    }
}
