//! Isolation for a host that goes on by Descartes' rule.

use super::call::compute;
use super::input::{Extent, Integers};
use super::options::Options;
use super::output::into_handle;
use super::roots::Roots;
use super::status::Status;
use crate::control::Meter;
use crate::isolate::isolate;
use crate::root::show_one_variation;
use gmp_mpfr_sys::gmp::mpz_t;

/// As `rootbound_isolate`. If the polynomial is squarefree, `rootbound_variations` is also 1 on each
/// open entry, and so on any part of it that holds the root. Refinement by continued fractions
/// needs that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_isolate_descartes(
    coeffs: *const mpz_t,
    len: usize,
    options: *const Options,
    out: *mut *mut Roots,
) -> Status {
    let find = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let p = unsafe { Integers::new(coeffs, len, Extent::EXACT, meter) }?;
        let p = p.polynomial()?;
        let query = options.query_for(p, meter)?;
        let mut found = meter.stage(0.5, || isolate(p, &query, meter))?;
        show_one_variation(&found.poly, &mut found.roots, meter)?;
        let mut roots = Roots::new(found, &query);
        meter.stage(0.5, || roots.narrow(options.bits, options, meter))?;
        Ok(into_handle(roots))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}
