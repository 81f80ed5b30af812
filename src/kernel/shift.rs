//! The Taylor shift, as additions of 48-bit digits whose carries wait.
//!
//! Horner's rule for p(x + 1) is, for m from n down to 0, the step "a[j] += a[j + 1] for all
//! j ≥ m at once". A *sweep* makes twelve steps in one pass over the coefficients, in registers.
//! A vector holds neighbouring digits of one coefficient, and a *column* holds the same digits of
//! every coefficient that is long enough to have them.
//!
//! A word stands for the signed digit `word − ZERO`. On loading, its top 16 bits are carried to
//! the next word, which leaves less than 2^49, so twelve doublings cannot overflow. Carrying turns
//! `ZERO` into `ZERO >> 12`, and the doublings turn that back: signs cost no instruction.

use super::lanes::{Floats, Words};
use super::shift_digits::{Column, DIGIT_BITS, DIGIT_MASK, Job, STEPS, ZERO, read, write};
use super::{Isa, Kernel};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// p(x) ← p(x + 1).
pub fn shift_by_one(isa: Isa, p: &mut [Integer], meter: &Meter) -> Result<()> {
    isa.run(Shift(Job::InPlace(p), meter))
}

/// Shows `take` each coefficient of r(x + 1) in turn, where r is p reversed, and keeps none.
pub fn shift_reversed(
    isa: Isa,
    p: &[Integer],
    take: &mut dyn FnMut(&Integer),
    meter: &Meter,
) -> Result<()> {
    isa.run(Shift(Job::Reversed(p, take), meter))
}

struct Shift<'a>(Job<'a>, &'a Meter);

impl Kernel for Shift<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Result<()> {
        let Shift(job, meter) = self;
        let mut columns = read::<W>(&job, meter)?;
        let zeros = [W::splat(ZERO); STEPS];
        for low in (0..columns[0].len()).rev() {
            make_room(&mut columns, low, &zeros);
            // Downwards, so that each column takes its carries from one not yet swept.
            for at in (0..columns.partition_point(|c| c.len() > low)).rev() {
                let (before, column) = columns.split_at_mut(at);
                let column = &mut column[0][low..];
                meter.tick(column.len() * 128)?;
                let (below, stride) = match before.last() {
                    Some(below) => (&below[low..], 1),
                    None => (std::slice::from_ref(&zeros), 0),
                };
                sweep(column, below, stride);
            }
        }
        write(&columns, job, meter)
    }
}

/// Lengthens the columns to take the carries that the groups from `low` up are about to pass on.
#[inline(always)]
fn make_room<W: Words>(columns: &mut Vec<Column<W>>, low: usize, zeros: &[W; STEPS]) {
    for at in (0..columns.partition_point(|c| c.len() > low)).rev() {
        let covered = columns.get(at + 1).map_or(0, Vec::len).max(low);
        let mut height = columns[at].len();
        while height > covered && !carries_out(&columns[at][height - 1]) {
            height -= 1;
        }
        if height > covered {
            if at + 1 == columns.len() {
                columns.push(Vec::with_capacity(columns[at].capacity()));
            }
            columns[at + 1].resize(height, *zeros);
        }
    }
}

#[inline(always)]
fn carries_out<W: Words>(group: &[W; STEPS]) -> bool {
    let mut changed = 0;
    for vector in group {
        let mut lanes = [0; super::lanes::MAX_WIDTH];
        vector.store(&mut lanes);
        changed |= lanes[W::WIDTH - 1] ^ ZERO;
    }
    changed >> DIGIT_BITS != 0
}

/// Repeats the body with `$i` set to each position in a group, from the last to the first.
macro_rules! downwards {
    ($i:ident $body:block) => {
        downwards!($i $body 11 10 9 8 7 6 5 4 3 2 1 0)
    };
    ($i:ident $body:block $($value:literal)*) => {
        $({ let $i: usize = $value; $body })*
    };
}

/// Twelve steps, in the course of which the coefficients of the first group join in one by one.
/// Group `g` takes its carries from `below[g * stride]`.
#[inline(always)]
fn sweep<W: Words>(column: &mut [[W; STEPS]], below: &[[W; STEPS]], stride: usize) {
    // What the coefficient above was before each step.
    let mut above = [W::splat(0); STEPS];
    for (step, zero) in above.iter_mut().enumerate() {
        *zero = W::splat(ZERO >> (STEPS - step));
    }
    for g in (1..column.len()).rev() {
        let (group, below) = (&mut column[g], &below[g * stride]);
        downwards!(i {
            group[i] = cascade(carry(group[i], below[i]), &mut above);
        });
    }
    downwards!(i {
        // It sits out the first steps, so its offset misses their doublings.
        let skipped = STEPS - 1 - i;
        let missed = W::splat((ZERO >> (STEPS - skipped)) - (ZERO >> STEPS));
        let x = carry(column[0][i], below[0][i]).add(missed);
        column[0][i] = cascade(x, &mut above[skipped..]);
    });
}

#[inline(always)]
fn carry<W: Words>(x: W, below: W) -> W {
    let carries = x.slide_up(below).shift_right(DIGIT_BITS);
    x.and(W::splat(DIGIT_MASK)).add(carries)
}

#[inline(always)]
fn cascade<W: Words>(mut x: W, above: &mut [W]) -> W {
    for above in above {
        x = x.add(std::mem::replace(above, x));
    }
    x
}
