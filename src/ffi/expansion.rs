//! Continued fractions of roots.

use super::call::compute;
use super::constants::ROOTBOUND_MAX_TERMS;
use super::input::{mpq_srcptr, mpz_srcptr};
use super::options::{Options, at_most};
use super::output::{free_handle, into_handle};
use super::roots::Roots;
use super::status::Status;
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::root;
use rug::{Integer, Rational};
use std::ptr;
use std::sync::OnceLock;

/// The start of the continued fraction of a root. Threads may share it.
pub struct Expansion {
    quotients: Vec<Integer>,
    complete: bool,
    /// Those asked for so far. All of them would take memory quadratic in the length.
    convergents: Vec<OnceLock<Box<Rational>>>,
}

impl Expansion {
    pub(super) fn handle(found: root::Expansion, meter: &Meter) -> Result<*mut Expansion> {
        meter.reserve(found.quotients.len() * size_of::<OnceLock<Box<Rational>>>())?;
        Ok(into_handle(Expansion {
            convergents: vec![OnceLock::new(); found.quotients.len()],
            quotients: found.quotients,
            complete: found.complete,
        }))
    }

    fn convergent(&self, i: usize, meter: &Meter) -> Result<&Rational> {
        let slot = self.convergents.get(i).ok_or(Error::IndexOutOfRange)?;
        if let Some(known) = slot.get() {
            return Ok(known);
        }
        let earlier = |back| self.convergents[i.checked_sub(back)?].get();
        let value = match (earlier(1), earlier(2)) {
            (Some(last), Some(before)) => next(&self.quotients[i], last, before, meter)?,
            _ => root::convergent(&self.quotients[..=i], meter)?,
        };
        Ok(slot.get_or_init(|| Box::new(value)))
    }
}

/// One step of the recurrence, so that a walk through the convergents costs only their size.
fn next(quotient: &Integer, last: &Rational, before: &Rational, meter: &Meter) -> Result<Rational> {
    let factors = [quotient, quotient, last.numer(), last.denom()];
    let bytes: usize = factors.map(|n| size_of_val(n.as_limbs())).iter().sum();
    meter.reserve(4 * bytes)?;
    let numerator = Integer::from(quotient * last.numer() + before.numer());
    let denominator = Integer::from(quotient * last.denom() + before.denom());
    // SAFETY: a convergent is in lowest terms, and quotients after the first are positive.
    Ok(unsafe { Rational::from_canonical(numerator, denominator) })
}

/// The first `terms` partial quotients of root `i`, or all of them if it is a rational with fewer.
/// The first is the floor of the root. Free the result with `rootbound_expansion_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_roots_continued_fraction(
    roots: Option<&Roots>,
    i: usize,
    terms: usize,
    options: *const Options,
    out: *mut *mut Expansion,
) -> Status {
    let expand = |_: &Options, meter: &Meter| {
        let (poly, entry) = Roots::entry(roots, i)?;
        let terms = at_most(terms, ROOTBOUND_MAX_TERMS, Error::TermsLimit)?;
        Expansion::handle(root::continued_fraction(poly, entry, terms, meter)?, meter)
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, expand) }
}

/// The number of partial quotients.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_expansion_len(expansion: Option<&Expansion>) -> usize {
    expansion.map_or(0, |expansion| expansion.quotients.len())
}

/// Whether the root is rational, and these are all its partial quotients.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_expansion_is_complete(expansion: Option<&Expansion>) -> bool {
    expansion.is_some_and(|expansion| expansion.complete)
}

/// Partial quotient `i`: read-only, and good until `rootbound_expansion_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_expansion_quotient(
    expansion: Option<&Expansion>,
    i: usize,
) -> mpz_srcptr {
    let quotient = expansion.and_then(|expansion| expansion.quotients.get(i));
    quotient.map_or(ptr::null(), Integer::as_raw)
}

/// The value of partial quotients 0 to `i`. It is computed on request, and then kept: read-only,
/// and good until `rootbound_expansion_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_expansion_convergent(
    expansion: Option<&Expansion>,
    i: usize,
    options: *const Options,
    out: *mut mpq_srcptr,
) -> Status {
    let value = |_: &Options, meter: &Meter| {
        let expansion = expansion.ok_or(Error::NullPointer)?;
        Ok(expansion.convergent(i, meter)?.as_raw())
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, value) }
}

/// Frees an expansion, with its quotients and convergents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_expansion_free(expansion: *mut Expansion) {
    // SAFETY: the module's contract.
    unsafe { free_handle(expansion) }
}
