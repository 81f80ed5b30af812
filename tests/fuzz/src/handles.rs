//! Numbers behind the C ABI, and the simplest questions about them.

use crate::{copied, output};
use rootbound::ffi::{expansion::*, number::*, numeral::*, options::*, predicates::*, status::*};
use rug::{Integer, Rational};
use std::ptr::{null, null_mut};

/// A handle that frees itself.
pub struct Owned(pub *mut Real);

impl Owned {
    pub fn new(call: impl FnOnce(*mut *mut Real) -> Status) -> Owned {
        Owned(output(null_mut(), call))
    }

    pub fn get(&self) -> Option<&Real> {
        unsafe { self.0.as_ref() }
    }

    pub fn ends(&self) -> [Rational; 2] {
        [rootbound_number_lo, rootbound_number_hi].map(|end| copied(end(self.get())).unwrap())
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        unsafe { rootbound_number_free(self.0) }
    }
}

pub fn numbers(p: &[Integer], options: *const Options) -> Vec<Owned> {
    let mut roots = vec![null_mut(); p.len()];
    let count = output(0, |out| unsafe {
        rootbound_numbers(
            p.as_ptr().cast(),
            p.len(),
            options,
            roots.as_mut_ptr(),
            null_mut(),
            out,
        )
    });
    roots[..count].iter().map(|&x| Owned(x)).collect()
}

pub fn compare(x: Option<&Real>, y: Option<&Real>) -> i32 {
    output(0, |out| unsafe {
        rootbound_number_compare(x, y, null(), out)
    })
}

pub fn sign_of(x: Option<&Real>, q: &[Integer]) -> i32 {
    output(0, |out| unsafe {
        rootbound_number_sign_of(x, q.as_ptr().cast(), q.len(), null(), out)
    })
}

/// What a number says of itself: its double, some digits and some partial quotients.
pub fn spelling(x: Option<&Real>) -> Result<(f64, [u8; 64], Option<Rational>), Status> {
    let (mut double, mut text, mut expansion) = (0.0, [0u8; 64], null_mut());
    let ok = |status| {
        if status == ROOTBOUND_OK {
            Ok(())
        } else {
            Err(status)
        }
    };
    unsafe {
        ok(rootbound_number_double(x, null(), &mut double))?;
        ok(rootbound_number_decimal(
            x,
            25,
            null(),
            text.as_mut_ptr().cast(),
            64,
        ))?;
        ok(rootbound_number_continued_fraction(
            x,
            5,
            null(),
            &mut expansion,
        ))?;
        let last = rootbound_expansion_len(expansion.as_ref()) - 1;
        let value = output(null(), |out| {
            rootbound_expansion_convergent(expansion.as_ref(), last, null(), out)
        });
        let convergent = copied(value);
        rootbound_expansion_free(expansion);
        Ok((double, text, convergent))
    }
}
