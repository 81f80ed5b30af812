//! Sign charts.

use super::call::compute;
use super::input::{Extent, Integers, mpq_srcptr};
use super::lists::list;
use super::number::Real;
use super::options::Options;
use super::output::{free_handle, into_handle};
use super::status::Status;
use crate::algebraic::{self, Span};
use crate::control::Meter;
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Rational;
use std::ptr;

/// Cells in increasing order: each root of any of some polynomials, once, and the open intervals
/// between. An end of the range that is no root belongs to the interval beside it, and a range of
/// one number is one point. A chart never changes, so threads may share it.
pub struct Chart {
    cells: Vec<([Option<Real>; 2], Option<Rational>)>,
    signs: Vec<i8>,
    width: usize,
}

/// cbindgen:ignore
impl Chart {
    pub(super) fn handle(chart: algebraic::Chart, width: usize) -> *mut Chart {
        let own = |cell: algebraic::Cell| ([cell.lo.map(Real), cell.hi.map(Real)], cell.sample);
        into_handle(Chart {
            cells: chart.cells.into_iter().map(own).collect(),
            signs: chart.signs,
            width,
        })
    }
}

/// The sign chart, in the range of `options`, of `count` polynomials: number k has the `lens[k]`
/// coefficients at `polys[k]`. The zero polynomial has the sign 0 on every cell, and adds none.
/// Arrays of no entries may be NULL. Free the result with `rootbound_chart_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_sign_chart(
    polys: *const *const mpz_t,
    lens: *const usize,
    count: usize,
    options: *const Options,
    out: *mut *mut Chart,
) -> Status {
    let draw = |options: &Options, meter: &Meter| {
        // SAFETY: the module's contract.
        let (polys, lens) = unsafe { (list(polys, count)?, list(lens, count)?) };
        meter.reserve(count * (size_of::<Integers>() + 16))?;
        let mut checked = Vec::with_capacity(count);
        for (&coeffs, &len) in polys.iter().zip(lens) {
            meter.tick(len)?;
            // SAFETY: the module's contract.
            checked.push(unsafe { Integers::new(coeffs, len, Extent::EXACT, meter) }?);
        }
        let polys: Vec<_> = checked
            .iter()
            .map(|p| &p.all()[..p.significant()])
            .collect();
        let chart = match Span::new(&options.query.range, &options.ends, meter)? {
            Some(span) => algebraic::sign_chart(&polys, &span, &options.query, meter)?,
            None => Default::default(),
        };
        Ok(Chart::handle(chart, count))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, draw) }
}

/// The number of cells.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_chart_len(chart: Option<&Chart>) -> usize {
    chart.map_or(0, |chart| chart.cells.len())
}

/// The lower end of cell `i`, or NULL if that is infinite. It belongs to the chart: do not free it,
/// but use `rootbound_number_copy` to keep it beyond `rootbound_chart_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_chart_lo(chart: Option<&Chart>, i: usize) -> Option<&Real> {
    chart?.cells.get(i)?.0[0].as_ref()
}

/// The upper end, as `rootbound_chart_lo` is the lower. Those of a point are equal.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_chart_hi(chart: Option<&Chart>, i: usize) -> Option<&Real> {
    chart?.cells.get(i)?.0[1].as_ref()
}

/// What `rootbound_number_between` gives for the ends of cell `i`, or NULL if the cell is a point.
/// Read-only, and good until `rootbound_chart_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_chart_sample(chart: Option<&Chart>, i: usize) -> mpq_srcptr {
    let sample = chart.and_then(|chart| chart.cells.get(i)?.1.as_ref());
    sample.map_or(ptr::null(), Rational::as_raw)
}

/// The sign on cell `i`, -1, 0 or 1, of each polynomial in turn. The signs of the next cell follow
/// them. Read-only, and good until `rootbound_chart_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_chart_signs(chart: Option<&Chart>, i: usize) -> *const i8 {
    let chart = chart.filter(|chart| i < chart.cells.len());
    chart.map_or(ptr::null(), |chart| chart.signs[i * chart.width..].as_ptr())
}

/// Frees a chart, with its ends, samples and signs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_chart_free(chart: *mut Chart) {
    // SAFETY: the module's contract.
    unsafe { free_handle(chart) }
}
