//! Polynomials from text.

use super::call::under;
use super::coefficients::Poly;
use super::options::Options;
use super::status::{ROOTBOUND_OK, Status, rootbound_status_message, status};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::poly::fraction;
use crate::text::{self, Fault};
use std::ffi::{CStr, c_char};

/// Why a text was refused.
#[repr(C)]
pub struct TextError {
    /// From 1; or 0 if the fault has no place.
    pub line: usize,
    /// From 1, in characters; or 0 if the fault has no place.
    pub column: usize,
    /// The place and the cause, in UTF-8, with a terminator.
    pub message: [c_char; 256],
}

/// Reads `size` bytes of UTF-8 or UTF-16: an expression or an equation in one variable, a list of
/// coefficients, or a .pol file of MPSolve's. Every decimal is exact. A list has its constant term
/// first, unless `descending`. The result is a positive multiple of the polynomial, without leading
/// zeros. Free it with `rootbound_poly_free`.
///
/// If `is_complex` is NULL, a coefficient that is not real is ROOTBOUND_ERROR_SYNTAX. Otherwise it
/// receives whether there is one, and the result then holds all the real parts and after them as
/// many imaginary parts. `error` may be NULL, and is written on every failure and only then.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_poly_from_text(
    text: *const c_char,
    size: usize,
    descending: bool,
    options: *const Options,
    out: *mut *mut Poly,
    is_complex: *mut bool,
    error: *mut TextError,
) -> Status {
    let mut detail = None;
    let read = |_: &Options, meter: &Meter| -> Result<()> {
        if out.is_null() || (text.is_null() && size > 0) {
            return Err(Error::NullPointer);
        }
        let bytes = match size {
            0 => &[],
            // SAFETY: the module's contract.
            _ => unsafe { std::slice::from_raw_parts(text.cast(), size.min(text::MAX_BYTES + 1)) },
        };
        let found = text::read(bytes, descending, meter).and_then(|found| {
            match found.im.is_empty() || !is_complex.is_null() {
                true => Ok(found),
                false => Err(Fault::not_real()),
            }
        });
        let mut found = found.map_err(|fault| detail.insert(fault).error)?;
        let has_imaginary = !found.im.is_empty();
        meter.reserve(2 * size_of_val(&found.im[..]))?;
        found.re.append(&mut found.im);
        let poly = Poly::handle(found.re, Some(fraction(1.into(), found.denominator)))?;
        // SAFETY: the module's contract, and `out` is not null.
        unsafe {
            out.write(poly);
            if !is_complex.is_null() {
                is_complex.write(has_imaginary);
            }
        }
        Ok(())
    };
    // SAFETY: the module's contract.
    let status = status(unsafe { under(options, read) });
    if status != ROOTBOUND_OK && !error.is_null() {
        // SAFETY: not null, so writable.
        unsafe { error.write(describe(status, detail)) };
    }
    status
}

fn describe(status: Status, detail: Option<Fault>) -> TextError {
    let detail = detail.filter(|fault| !fault.cause.is_empty());
    // SAFETY: the message is a static string.
    let plain = unsafe { CStr::from_ptr(rootbound_status_message(status)) };
    let (line, column) = detail.as_ref().map_or((0, 0), |f| (f.line, f.column));
    let text = detail.map_or_else(|| plain.to_string_lossy().into(), |fault| fault.to_string());
    let mut message = [0; 256];
    let fits = |&end: &usize| text.is_char_boundary(end);
    let end = (0..message.len()).rfind(fits).unwrap_or(0);
    for (to, byte) in message.iter_mut().zip(&text.as_bytes()[..end]) {
        *to = *byte as c_char;
    }
    TextError {
        line,
        column,
        message,
    }
}
