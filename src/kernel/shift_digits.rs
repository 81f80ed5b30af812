//! Between integers and the columns of digits that the Taylor shift works on.

use super::lanes::Words;
use crate::control::Meter;
use crate::error::Result;
use gmp_mpfr_sys::gmp;
use rug::Integer;

pub(super) const DIGIT_BITS: u32 = 48;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// The steps in a sweep, and the coefficients in a group.
pub(super) const STEPS: usize = 12;
pub(super) const ZERO: u64 = 0x800_800_800_800 << STEPS;
const _: () = assert!((ZERO & DIGIT_MASK) + (ZERO >> DIGIT_BITS) == ZERO >> STEPS);

/// Groups of coefficients, from the constant term up to the last that has digits here. No column
/// is taller than the one before it.
pub(super) type Column<W> = Vec<[W; STEPS]>;

/// Where the coefficients come from, and where they go.
pub(super) enum Job<'a> {
    InPlace(&'a mut [Integer]),
    Reversed(&'a [Integer], &'a mut dyn FnMut(&Integer)),
}

impl Job<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        match self {
            Job::InPlace(p) => p.len(),
            Job::Reversed(p, _) => p.len(),
        }
    }

    #[inline(always)]
    fn group(&self, g: usize) -> impl Iterator<Item = &Integer> {
        (g * STEPS..self.len().min(g * STEPS + STEPS)).map(move |i| match self {
            Job::InPlace(p) => &p[i],
            Job::Reversed(p, _) => &p[p.len() - 1 - i],
        })
    }
}

/// There is at least one column.
#[inline(always)]
pub(super) fn read<W: Words>(job: &Job, meter: &Meter) -> Result<Vec<Column<W>>> {
    let vectors = |c: &Integer| (64 * c.as_limbs().len()).div_ceil(DIGIT_BITS as usize * W::WIDTH);
    let groups = job.len().div_ceil(STEPS);
    let mut columns = Vec::with_capacity(8);
    for g in (0..groups).rev() {
        let wanted = job.group(g).map(vectors).max().unwrap_or(0).max(1);
        while columns.len() < wanted {
            meter.tick(64 * g + 256)?;
            // Room for the carries of a few more groups.
            let mut column = Vec::with_capacity(groups.min(2 * g + 2));
            column.resize(g + 1, [W::splat(ZERO); STEPS]);
            columns.push(column);
        }
    }
    let (mask, zero) = (W::splat(DIGIT_MASK), W::splat(ZERO));
    for g in 0..groups {
        for (i, c) in job.group(g).enumerate() {
            meter.tick(c.as_limbs().len())?;
            let if_negative = W::splat(u64::from(c.is_negative()).wrapping_neg());
            for (index, column) in columns[..vectors(c)].iter_mut().enumerate() {
                let digits = W::load_digits(c.as_limbs(), index).and(mask);
                let negative = digits.and(if_negative);
                column[g][i] = zero.add(digits).sub(negative).sub(negative);
            }
        }
    }
    Ok(columns)
}

#[inline(always)]
pub(super) fn write<W: Words>(columns: &[Column<W>], mut job: Job, meter: &Meter) -> Result<()> {
    let mut digits = vec![0; (columns.len() * W::WIDTH).next_multiple_of(4)];
    let mut scratch = Integer::new();
    for g in 0..job.len().div_ceil(STEPS) {
        let columns = &columns[..columns.partition_point(|c| c.len() > g)];
        // No group is longer than the one before. Four digits make three limbs.
        digits.truncate(columns.len() * W::WIDTH);
        digits.resize(digits.len().next_multiple_of(4), 0);
        for i in 0..STEPS.min(job.len() - g * STEPS) {
            meter.tick(2 * digits.len())?;
            for (index, column) in columns.iter().enumerate() {
                let signed = column[g][i].sub(W::splat(ZERO));
                signed.store(&mut digits[index * W::WIDTH..]);
            }
            match &mut job {
                Job::InPlace(p) => assign(&mut p[g * STEPS + i], digits.as_chunks().0),
                Job::Reversed(_, take) => {
                    assign(&mut scratch, digits.as_chunks().0);
                    take(&scratch);
                }
            }
        }
    }
    Ok(())
}

/// x ← the number with these signed digits, in x's own room if it has enough.
#[inline(never)]
fn assign(x: &mut Integer, mut digits: &[[u64; 4]]) {
    while let [rest @ .., [0, 0, 0, 0]] = digits {
        digits = rest;
    }
    let mut len = 3 * digits.len() + 1;
    // SAFETY: `limbs_write` gives room for `len` limbs, and all are written before any is read.
    // The size that is set counts them without their leading zeros.
    unsafe {
        let raw = x.as_raw_mut();
        if ((*raw).alloc as usize) < len {
            gmp::mpz_limbs_write(raw, len as gmp::size_t);
        }
        let limbs = (*raw).d.as_ptr();
        let mut carry = 0;
        for (k, four) in digits.iter().enumerate() {
            let mut next = |i: usize| {
                let sum = four[i] as i64 + carry;
                carry = sum >> DIGIT_BITS;
                sum as u64 & DIGIT_MASK
            };
            let (a, b, c, d) = (next(0), next(1), next(2), next(3));
            // Volatile, or they are gathered into vectors, which is slower.
            limbs.add(3 * k).write_volatile(a | b << 48);
            limbs.add(3 * k + 1).write_volatile(b >> 16 | c << 32);
            limbs.add(3 * k + 2).write_volatile(c >> 32 | d << 16);
        }
        limbs.add(len - 1).write(carry as u64);
        if carry < 0 {
            gmp::mpn_neg(limbs, limbs, len as gmp::size_t);
        }
        while len > 0 && limbs.add(len - 1).read() == 0 {
            len -= 1;
        }
        (*raw).size = if carry < 0 { -(len as i32) } else { len as i32 };
    }
}
