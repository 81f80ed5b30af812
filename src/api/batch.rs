//! Many polynomials of one length.

use super::options::Failure;
use super::{Error, Options};
use crate::complex::{self, Complex};
use crate::control::Meter;
use crate::error::Error as Inner;
use crate::ffi::constants::ROOTBOUND_MAX_DEGREE;
use crate::root;
use std::borrow::Cow;

/// The rows lie one after another, `len` coefficients each. Each gets `len - 1` places in the
/// result: its roots, and then NaN. A row that is zero or not finite is an error that names it.
impl Options {
    /// [`Options::real_roots`] of each row, across the processor's vector lanes.
    pub fn real_roots_many(&self, rows: &[f64], len: usize) -> Result<Vec<f64>, Error> {
        self.batch(rows, len, 0.0, |rows, out, meter| {
            root::many(rows, len, &self.query, out, meter)
        })
    }

    /// [`Options::complex_roots`] of each row, across the processor's vector lanes.
    pub fn complex_roots_many(&self, rows: &[f64], len: usize) -> Result<Vec<(f64, f64)>, Error> {
        let found = self.batch(rows, len, Complex::ZERO, |rows, out, meter| {
            complex::many(rows.as_chunks::<1>().0, len, out, self.query.threads, meter)
        })?;
        Ok(found.into_iter().map(|z| (z.re, z.im)).collect())
    }

    fn batch<T: Clone>(
        &self,
        rows: &[f64],
        len: usize,
        blank: T,
        solve: impl FnOnce(&[f64], &mut [T], &Meter) -> Result<(), Inner>,
    ) -> Result<Vec<T>, Error> {
        if len == 0 || !rows.len().is_multiple_of(len) {
            return Err(Error::invalid(
                "the coefficients do not fill rows of that length",
            ));
        }
        self.run(|meter| {
            if len > ROOTBOUND_MAX_DEGREE + 1 {
                return Err(Inner::DegreeLimit.into());
            }
            let places = rows.len() / len * (len - 1);
            meter.reserve(
                places * size_of::<T>() + usize::from(self.descending) * size_of_val(rows),
            )?;
            let mut ascending = Cow::Borrowed(rows);
            for (index, row) in rows.chunks(len).enumerate() {
                meter.tick(len)?;
                check(row, index)?;
                if self.descending {
                    ascending.to_mut()[index * len..][..len].reverse();
                }
            }
            let mut out = vec![blank; places];
            if places > 0 {
                solve(&ascending, &mut out, meter)?;
            }
            Ok(out)
        })
    }
}

fn check(row: &[f64], index: usize) -> Result<(), Failure> {
    let mut error = match row {
        _ if !row.iter().all(|c| c.is_finite()) => Error::of(Inner::NotFinite),
        _ if row.iter().all(|&c| c == 0.0) => Error::of(Inner::ZeroPolynomial),
        _ => return Ok(()),
    };
    error.row = Some(index);
    Err(Failure(error))
}
