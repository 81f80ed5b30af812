//! The result of an isolation, and what can be asked of it later.

use super::call::{compute, under};
use super::constants::*;
use super::input::mpq_srcptr;
use super::options::{Options, at_most};
use super::output::{free_handle, into_handle};
use super::short::{self, Store};
use super::status::{Status, status};
use crate::algebraic::shorten;
use crate::control::Meter;
use crate::entry::Root;
use crate::error::{Error, Result};
use crate::isolate::{Isolation, Query, Range, Work};
use crate::poly::Packed;
use crate::root::Source;
use rug::{Integer, Rational};
use std::ffi::c_char;
use std::ptr;

/// Real roots in increasing order, one entry for each. An entry is an exact root (lo = hi), or an
/// open interval that holds exactly one root and whose ends are not roots. Entries do not overlap,
/// and none straddles 0. A result never changes, so threads may share it.
pub struct Roots {
    source: Source,
    entries: Vec<Root>,
    work: Work,
    short: Option<Store>,
}

impl Roots {
    #[inline]
    pub(super) fn new(isolation: Isolation, query: &Query) -> Self {
        Self {
            source: Source::new(isolation.poly, query, isolation.roots.len()),
            entries: isolation.roots,
            work: isolation.work,
            short: None,
        }
    }

    /// The handle for a short polynomial, unless the general isolator is needed.
    #[inline]
    pub(super) fn short(p: &[Integer], query: &Query) -> Option<*mut Self> {
        short::solve(p, query, |cells, solution| {
            let handle = into_handle(Self {
                source: Source::new(short::divisor(p, solution), query, 0),
                entries: Vec::new(),
                work: Work {
                    nodes: 1,
                    ..Work::default()
                },
                short: None,
            });
            // SAFETY: the handle is new, and from here on it neither moves nor changes.
            unsafe { (*handle).entries = (*handle).short.insert(Store::default()).entries(cells) };
            handle
        })
    }

    /// Frees a handle, and returns a copy whose entries may be changed.
    pub(super) unsafe fn into_owned(handle: *mut Self, meter: &Meter) -> Result<Self> {
        // SAFETY: the caller gives up a live handle.
        unsafe {
            let copy = (*handle).with_entries(&(*handle).entries, meter);
            free_handle(handle);
            copy
        }
    }

    /// Entry `i`, and a polynomial of which it holds a simple root.
    pub(super) fn entry(roots: Option<&Self>, i: usize) -> Result<(&Packed, &Root)> {
        Roots::sourced(roots, i).map(|(source, entry)| (&*source.poly, entry))
    }

    pub(super) fn sourced(roots: Option<&Self>, i: usize) -> Result<(&Source, &Root)> {
        let roots = roots.ok_or(Error::NullPointer)?;
        let entry = roots.entries.get(i).ok_or(Error::IndexOutOfRange)?;
        Ok((&roots.source, entry))
    }

    fn with_entries(&self, entries: &[Root], meter: &Meter) -> Result<Self> {
        let copy = |entry: &Root| {
            entry.charge(meter)?;
            Ok(entry.clone())
        };
        Ok(Self {
            source: self.source.clone(),
            entries: entries.iter().map(copy).collect::<Result<_>>()?,
            work: self.work,
            short: None,
        })
    }

    /// As [`shorten`].
    pub(super) fn shorten(
        &mut self,
        p: &[Integer],
        range: &Range,
        width: &Rational,
        meter: &Meter,
    ) -> Result<()> {
        shorten(p, &self.source, &mut self.entries, range, width, meter)
    }

    /// Refines every entry to `bits`, and makes rational roots exact if `options` asks for it.
    #[inline]
    pub(super) fn narrow(&mut self, bits: u64, options: &Options, meter: &Meter) -> Result<()> {
        let exact = options.exact_rationals;
        if bits == 0 && !exact {
            return Ok(());
        }
        self.source
            .narrow(&mut self.entries, bits, exact, options.query.threads, meter)
    }
}

/// The number of entries.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_roots_len(roots: Option<&Roots>) -> usize {
    roots.map_or(0, |roots| roots.entries.len())
}

/// The lower end of entry `i`, canonical: read-only, and good until `rootbound_roots_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_roots_lo(roots: Option<&Roots>, i: usize) -> mpq_srcptr {
    Roots::entry(roots, i).map_or(ptr::null(), |(_, entry)| entry.lo.as_raw())
}

/// The upper end of entry `i`, canonical: read-only, and good until `rootbound_roots_free`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_roots_hi(roots: Option<&Roots>, i: usize) -> mpq_srcptr {
    Roots::entry(roots, i).map_or(ptr::null(), |(_, entry)| entry.hi.as_raw())
}

/// The multiplicity of root `i`.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_roots_multiplicity(roots: Option<&Roots>, i: usize) -> usize {
    Roots::entry(roots, i).map_or(0, |(_, entry)| entry.multiplicity)
}

/// What the isolation cost, by one of the `ROOTBOUND_WORK_` counters; 0 for an unknown one.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_roots_work(roots: Option<&Roots>, counter: u32) -> u64 {
    roots.map_or(0, |roots| match counter {
        ROOTBOUND_WORK_NODES => roots.work.nodes,
        ROOTBOUND_WORK_TAYLOR_SHIFTS => roots.work.taylor_shifts,
        ROOTBOUND_WORK_BOUND_CALLS => roots.work.bound_calls,
        _ => 0,
    })
}

/// Frees a result. Results and expansions made from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_roots_free(roots: *mut Roots) {
    // SAFETY: the module's contract.
    unsafe { free_handle(roots) }
}

/// A new result that has entry `i` alone, so that one root can be refined without the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_roots_select(
    roots: Option<&Roots>,
    i: usize,
    out: *mut *mut Roots,
) -> Status {
    let select = |_: &Options, meter: &Meter| {
        let roots = roots.ok_or(Error::NullPointer)?;
        let entry = roots.entries.get(i..=i).ok_or(Error::IndexOutOfRange)?;
        Ok(into_handle(roots.with_entries(entry, meter)?))
    };
    // SAFETY: the module's contract.
    unsafe { compute(ptr::null(), out, select) }
}

/// A new result whose entries lie within the old, narrowed as by `rootbound_options_set_bits`. Of
/// `options`, the limits, the callback, the threads and `exact_rationals` are used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_roots_refine(
    roots: Option<&Roots>,
    bits: u64,
    options: *const Options,
    out: *mut *mut Roots,
) -> Status {
    let refine = |options: &Options, meter: &Meter| {
        let roots = roots.ok_or(Error::NullPointer)?;
        let bits = at_most(bits, ROOTBOUND_MAX_PRECISION_BITS, Error::PrecisionLimit)?;
        let mut refined = roots.with_entries(&roots.entries, meter)?;
        refined.narrow(bits, options, meter)?;
        Ok(into_handle(refined))
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, refine) }
}

/// Root `i` rounded to the nearest double, ties to even. Overflow gives an infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_roots_double(
    roots: Option<&Roots>,
    i: usize,
    options: *const Options,
    out: *mut f64,
) -> Status {
    let round = |_: &Options, meter: &Meter| {
        let (source, entry) = Roots::sourced(roots, i)?;
        match roots.and_then(|roots| roots.short.as_ref()) {
            Some(store) => Ok(store.doubles[i]),
            None => source.to_f64(entry, meter),
        }
    };
    // SAFETY: the module's contract.
    unsafe { compute(options, out, round) }
}

/// Writes root `i`, correctly rounded to `digits` >= 1 significant digits, as a string such as
/// "-1.414e+0". `size`, the room in `buffer`, must be at least `digits + ROOTBOUND_DECIMAL_EXTRA`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_roots_decimal(
    roots: Option<&Roots>,
    i: usize,
    digits: usize,
    options: *const Options,
    buffer: *mut c_char,
    size: usize,
) -> Status {
    let write = |_: &Options, meter: &Meter| {
        let (source, entry) = Roots::sourced(roots, i)?;
        let text = || source.to_decimal(entry, digits, meter);
        // SAFETY: the module's contract.
        unsafe { write_decimal(digits, buffer, size, text) }
    };
    // SAFETY: the module's contract.
    status(unsafe { under(options, write) })
}

/// Checks a request for `digits` digits, and stores their `text` in a buffer of `size` bytes.
pub(super) unsafe fn write_decimal(
    digits: usize,
    buffer: *mut c_char,
    size: usize,
    text: impl FnOnce() -> Result<String>,
) -> Result<()> {
    if buffer.is_null() {
        return Err(Error::NullPointer);
    }
    if at_most(digits, ROOTBOUND_MAX_DIGITS, Error::PrecisionLimit)? == 0 {
        return Err(Error::InvalidArgument);
    }
    at_most(
        digits + ROOTBOUND_DECIMAL_EXTRA,
        size,
        Error::BufferTooSmall,
    )?;
    let text = text()?;
    assert!(text.len() < size);
    // SAFETY: the buffer has room for the text and its terminator.
    unsafe {
        buffer.copy_from_nonoverlapping(text.as_ptr().cast(), text.len());
        buffer.add(text.len()).write(0);
    }
    Ok(())
}
