//! The result for a short polynomial. Allocating its ends would take longer than finding them, and
//! callers only read them, so their limbs lie in the handle itself.

use crate::entry::Root;
use crate::isolate::{Algorithm, Pick, Query};
use crate::kernel::Isa;
use crate::poly::Packed;
use crate::small::{Cell, Solution, cells};
use gmp_mpfr_sys::gmp::{limb_t, mpq_t, mpz_t};
use rug::{Integer, Rational};
use std::ptr::NonNull;

/// Past this degree a survey is quicker, as it need not find the roots' digits.
const DEGREE: usize = 8;

/// What a handle keeps of it.
#[derive(Default)]
pub struct Store {
    limbs: [[[limb_t; 2]; 2]; DEGREE],
    pub doubles: [f64; DEGREE],
}

/// Hands the roots that `query` asks for to `take`, unless the general isolator is needed.
#[inline]
pub fn solve<T>(
    p: &[Integer],
    query: &Query,
    take: impl FnOnce(&[Cell], &Solution) -> T,
) -> Option<T> {
    let range = &query.range;
    if p.len() > DEGREE + 1
        || query.algorithm != Algorithm::Auto
        || range.lo.is_some()
        || range.hi.is_some()
    {
        return None;
    }
    let (mut solution, mut all) = (Solution::default(), [Cell::default(); DEGREE]);
    let count = cells(solution.find(p, Isa::current())?, &mut all)?;
    // A survey narrows all the entries in less time than they would take one by one.
    if query.tight && solution.divisor().is_none() {
        return None;
    }
    let skipped = all[..count]
        .iter()
        .take_while(|cell| range.positive && cell.nearest <= 0.0);
    let wanted = &all[skipped.count()..count];
    let picked = match query.pick {
        Pick::All => wanted,
        Pick::Smallest | Pick::Any => &wanted[..wanted.len().min(1)],
        Pick::Largest => &wanted[wanted.len().saturating_sub(1)..],
    };
    Some(take(picked, &solution))
}

/// A divisor of p in which every real root but 0 is simple.
#[inline]
pub fn divisor(p: &[Integer], solution: &Solution) -> Packed {
    let Some(words) = solution.divisor() else {
        return Packed::new(&p[p.iter().take_while(|c| c.is_zero()).count()..]);
    };
    let word = |i: usize| words.get(i).copied().unwrap_or(0);
    let limbs: [limb_t; DEGREE] = std::array::from_fn(|i| word(i).unsigned_abs());
    let views: [mpz_t; DEGREE] = std::array::from_fn(|i| view(&limbs[i], word(i).signum() as i32));
    // SAFETY: an `Integer` is a transparent `mpz_t`, and these are valid ones that are only read.
    Packed::new(unsafe { std::slice::from_raw_parts(views.as_ptr().cast(), words.len()) })
}

impl Store {
    /// # Safety
    /// The entries must not be changed, and `self` must stay where and as it is while they are read.
    #[inline]
    pub unsafe fn entries(&mut self, cells: &[Cell]) -> Vec<Root> {
        let places = self.limbs.iter_mut().zip(&mut self.doubles);
        let entry = |(cell, ([lo, hi], double)): (&Cell, (&mut [[limb_t; 2]; 2], &mut f64))| {
            *double = cell.nearest;
            // SAFETY: the caller's promise.
            let (lo, hi) = unsafe { (rational(cell.ends[0], lo), rational(cell.ends[1], hi)) };
            Root {
                lo,
                hi,
                multiplicity: cell.multiplicity,
            }
        };
        cells.iter().zip(places).map(entry).collect()
    }
}

/// 0 or a normal double, with its limbs in `limbs` if they fit.
///
/// # Safety
/// As for `Store::entries`.
#[inline]
unsafe fn rational(x: f64, limbs: &mut [limb_t; 2]) -> Rational {
    let mantissa = x.to_bits() & ((1 << 52) - 1) | 1 << 52;
    let twos = mantissa.trailing_zeros();
    let (odd, exponent) = (
        mantissa >> twos,
        (x.abs().to_bits() >> 52) as i32 - 1075 + twos as i32,
    );
    if x == 0.0 {
        *limbs = [0, 1];
    } else if (-63..=odd.leading_zeros() as i32).contains(&exponent) {
        *limbs = [odd << exponent.max(0), 1 << (-exponent).max(0)];
    } else {
        return Rational::from_f64(x).unwrap_or_default();
    }
    let sign = i32::from(x > 0.0) - i32::from(x < 0.0);
    let (num, den) = (view(&limbs[0], sign), view(&limbs[1], 1));
    // SAFETY: it is canonical, and GMP frees nothing of a number whose `alloc` is 0.
    unsafe { Rational::from_raw(mpq_t { num, den }) }
}

#[inline]
fn view(limb: &limb_t, size: i32) -> mpz_t {
    mpz_t {
        alloc: 0,
        size,
        d: NonNull::from(limb),
    }
}
