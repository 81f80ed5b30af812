//! A read-only polynomial in one allocation.

use super::limbs;
use gmp_mpfr_sys::gmp::{limb_t, mpz_t};
use rug::Integer;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

const HEADER_LIMBS: usize = size_of::<mpz_t>() / size_of::<limb_t>();

/// An owned copy of a polynomial: its `mpz_t` headers, then the limbs they point to.
pub struct Packed {
    // A `Vec` and not a `Box`, which may not be moved while pointers into it are kept.
    store: Vec<MaybeUninit<limb_t>>,
    len: usize,
}

impl Packed {
    pub fn new(p: &[Integer]) -> Self {
        // GMP may read one limb of a zero, so the last coefficient needs one after it.
        let total = p.iter().map(|c| HEADER_LIMBS + limbs(c)).sum::<usize>() + 1;
        let mut store = Vec::<MaybeUninit<limb_t>>::with_capacity(total);
        let headers = store.as_mut_ptr().cast::<mpz_t>();
        // SAFETY: the writes fill the `total` limbs of the new allocation exactly, and a header is
        // aligned as a limb is. An `alloc` of 0 tells GMP that the limbs are not its own.
        unsafe {
            let mut next = headers.add(p.len()).cast::<limb_t>();
            for (i, c) in p.iter().enumerate() {
                next.copy_from_nonoverlapping(c.as_limbs().as_ptr(), limbs(c));
                headers.add(i).write(mpz_t {
                    alloc: 0,
                    size: (*c.as_raw()).size,
                    d: NonNull::new_unchecked(next),
                });
                next = next.add(limbs(c));
            }
            next.write(0);
            store.set_len(total);
        }
        let len = p.len();
        Packed { store, len }
    }
}

impl std::ops::Deref for Packed {
    type Target = [Integer];

    fn deref(&self) -> &[Integer] {
        // SAFETY: `new` wrote `len` valid headers, whose limbs live as long as `self`. `Integer` is
        // a transparent `mpz_t`, and a shared slice can neither change nor drop one.
        unsafe { std::slice::from_raw_parts(self.store.as_ptr().cast(), self.len) }
    }
}

impl Clone for Packed {
    fn clone(&self) -> Self {
        Packed::new(self)
    }
}

impl std::fmt::Debug for Packed {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        (**self).fmt(formatter)
    }
}
