//! Isolation for a host that goes on by Descartes' rule.

use super::call::compute;
use super::input::{Extent, Integers};
use super::options::Options;
use super::output::into_handle;
use super::roots::Roots;
use super::status::Status;
use crate::control::Meter;
use crate::isolate::isolate;
use crate::root::{show_one_variation, widen};
use gmp_mpfr_sys::gmp::mpz_t;

/// As `rootbound_isolate`, and `rootbound_variations` is also 1 on each open entry of a simple root,
/// and so on any part of it that holds the root. Refinement by continued fractions needs that.
/// Unless `bits` are asked for, entries are wide and have short ends: (1, 2) for the root of 2.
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
        let entries = &mut found.roots;
        if options.bits == 0 {
            widen(&found.poly, entries, &query.range, p[0].is_zero(), meter)?;
        }
        show_one_variation(&found.poly, entries, false, meter)?;
        if found.poly.len() < p.len() {
            show_one_variation(p, entries, true, meter)?;
        }
        let mut roots = Roots::new(found, &query);
        meter.stage(0.5, || roots.narrow(options.bits, options, meter))?;
        Ok(into_handle(roots))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, find) }
}
