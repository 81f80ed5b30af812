//! The questions that a host is asked about its polynomial, and how it answers.

use super::enclosed::{Sink, checked_len};
use super::status::{ROOTBOUND_ERROR_NULL_POINTER, Status};
use crate::control::{Meter, visit};
use crate::enclosed::{self, Host, Name};
use crate::error::{Error, Result};
use gmp_mpfr_sys::gmp::mpz_t;
use rug::Rational;
use std::ffi::{c_int, c_void};
use std::ptr;

/// Enclose every coefficient to about `n` bits, as a `rootbound_enclose` does.
pub const ROOTBOUND_ASK_ENCLOSE: u32 = 0;
/// If coefficient `n` is 0, enclose it in [0, 0]. This is asked once, of each that 512 bits (or
/// `max_bits`) cannot tell from 0, and before any of the questions below.
pub const ROOTBOUND_ASK_ZERO: u32 = 1;
/// Add each squarefree factor with its multiplicity. They need not be coprime or irreducible, and
/// are not asked this in turn. An algebraic root should lie in one that is rational or has a norm.
pub const ROOTBOUND_ASK_FACTORS: u32 = 2;
/// Add one nonzero rational polynomial that this one divides.
pub const ROOTBOUND_ASK_NORM: u32 = 3;
/// Add the greatest common divisor with the polynomial of the `len` integers `coeffs`; or, if that
/// is NULL, with the one whose data is `other`. This is asked about numbers that agree to 512 bits.
pub const ROOTBOUND_ASK_GCD: u32 = 4;

/// A question about the polynomial `data`. It is good only until it has been answered.
#[repr(C)]
pub struct Question<'a> {
    /// One of the `ROOTBOUND_ASK_` kinds. Later releases may add more.
    pub kind: u32,
    pub n: u64,
    pub data: *mut c_void,
    /// Where the answer goes, by `rootbound_box_set` or `rootbound_box_add`.
    pub r#box: *mut Sink<'a>,
    pub other: *mut c_void,
    pub coeffs: *const mpz_t,
    pub len: usize,
}

/// Answers a question, as a `rootbound_enclose` does: a nonzero result cancels the call. It may
/// decline any but ROOTBOUND_ASK_ENCLOSE, by returning 0 with no answer. Results rest on its
/// answers being true.
pub type Ask = Option<unsafe extern "C" fn(question: *const Question) -> c_int>;

/// Told that the library has no more use for `data`. It may free handles, and must return.
pub type Release = Option<unsafe extern "C" fn(data: *mut c_void)>;

/// Answers with the polynomial of `len` coefficients that the same `ask` knows by `data`.
/// `multiplicity` counts only for a factor. If this fails, so does the call that asked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootbound_box_add(
    answer: Option<&mut Sink>,
    data: *mut c_void,
    len: usize,
    multiplicity: usize,
) -> Status {
    let Some(sink) = answer else {
        return ROOTBOUND_ERROR_NULL_POINTER;
    };
    sink.record(|sink| {
        let (ask, release, kind) = sink.asker.ok_or(Error::InvalidArgument)?;
        let described = Described {
            ask,
            release,
            data,
            len,
        };
        checked_len(len)?;
        if kind < ROOTBOUND_ASK_FACTORS || (kind == ROOTBOUND_ASK_FACTORS && multiplicity == 0) {
            return Err(Error::InvalidArgument);
        }
        sink.meter.reserve(128 * (sink.added.len() + 1))?;
        sink.added.push((Box::new(described), multiplicity));
        Ok(())
    })
}

/// A caller's polynomial, which is released with this.
pub(super) struct Described {
    pub(super) ask: Ask,
    pub(super) release: Release,
    pub(super) data: *mut c_void,
    pub(super) len: usize,
}

// SAFETY: the header says that the functions run on whichever thread the caller uses its handles on.
unsafe impl Send for Described {}
// SAFETY: as above.
unsafe impl Sync for Described {}

impl Drop for Described {
    fn drop(&mut self) {
        if let Some(release) = self.release {
            // SAFETY: the module's contract.
            visit(|| unsafe { release(self.data) });
        }
    }
}

/// cbindgen:ignore
impl Described {
    fn question<'a>(&self, kind: u32, n: u64) -> Question<'a> {
        Question {
            kind,
            n,
            data: self.data,
            r#box: ptr::null_mut(),
            other: ptr::null_mut(),
            coeffs: ptr::null(),
            len: 0,
        }
    }

    fn put<'a>(&self, question: Question<'a>, mut sink: Sink<'a>) -> Result<Sink<'a>> {
        let ask = self.ask.ok_or(Error::NullPointer)?;
        sink.asker = Some((self.ask, self.release, question.kind));
        // SAFETY: the module's contract.
        sink.filled(|r#box| unsafe { ask(&Question { r#box, ..question }) })
    }
}

impl Host for Described {
    fn enclose(&self, bits: u64, meter: &Meter) -> Result<Vec<[Rational; 2]>> {
        let question = self.question(ROOTBOUND_ASK_ENCLOSE, bits);
        self.put(question, Sink::new(0..self.len, meter)?)?
            .enclosures()
    }

    fn is_zero(&self, index: usize, meter: &Meter) -> Result<bool> {
        let question = self.question(ROOTBOUND_ASK_ZERO, index as u64);
        let answer = self.put(question, Sink::new(index..index + 1, meter)?)?;
        Ok(answer
            .enclosures()
            .is_ok_and(|ends| ends[0].iter().all(Rational::is_zero)))
    }

    fn answer(
        &self,
        asked: enclosed::Question,
        meter: &Meter,
    ) -> Result<Vec<(Box<dyn Host>, usize)>> {
        let mut question = self.question(ROOTBOUND_ASK_GCD, 0);
        match asked {
            enclosed::Question::Factors => question.kind = ROOTBOUND_ASK_FACTORS,
            enclosed::Question::Norm => question.kind = ROOTBOUND_ASK_NORM,
            enclosed::Question::Gcd(q) => {
                (question.coeffs, question.len) = (q.as_ptr().cast(), q.len())
            }
            enclosed::Question::GcdWith(other) => question.other = other.data as *mut c_void,
        }
        Ok(self.put(question, Sink::new(0..0, meter)?)?.added)
    }

    fn name(&self) -> Option<Name> {
        Some(Name {
            host: self.ask? as usize,
            data: self.data as usize,
        })
    }
}
