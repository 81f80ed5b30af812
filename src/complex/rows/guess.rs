//! The Ehrlich–Aberth iteration on a row in each lane. It only guesses.

use super::block::Slot;
use crate::complex::lanes::Lanes;
use crate::complex::number::{Complex, two_to};
use crate::complex::proof::Horner;
use crate::kernel::lanes::{Floats, Mask};

const ROUNDS: usize = 60;
/// A turn by the golden angle, which spreads any run of points evenly.
const TURN: Complex = Complex::new(-0.737_368_878_078_319_7, 0.675_490_294_261_523_8);

/// The point to work about: `chosen` where that is a number; else the mean of the roots if they
/// are bunched far from 0; else 0.
#[inline(always)]
pub fn origin<F: Floats>(slots: &[Slot<F>], chosen: Lanes<F>) -> Lanes<F> {
    let degree = slots.len() - 1;
    let ratio = slots[degree - 1].parts[0].mul(slots[degree].parts[0].recip());
    // A little aside, since the mean may be a root.
    let mean = ratio.mul(Lanes::splat(
        Complex::new(-1.0, 1e-9).times((degree as f64).recip()),
    ));
    let mut value = Lanes::zero();
    for slot in slots.iter().rev() {
        value = value.mul_add(mean, slot.parts[0]);
    }
    let share = if degree > 1 {
        two_to(-14 - degree as i64 / 2)
    } else {
        0.0
    };
    let is_bunched = value.span().below(slots[0].size.times(share));
    let first = Lanes::select(is_bunched, mean, Lanes::zero());
    Lanes::select(chosen.re.equal(chosen.re), chosen, first)
}

/// Puts a point on the Newton polygon's circle for each root.
#[inline(always)]
pub fn scatter<F: Floats>(slots: &mut [Slot<F>]) {
    // `proved` holds the logarithms meanwhile.
    for slot in &mut *slots {
        slot.proved = slot.size.rough_log2();
    }
    let (mut height, mut direction) = (slots[0].proved, Complex::new(0.8, 0.6));
    for k in 0..slots.len() - 1 {
        let mut slope = F::splat(-200.0);
        for (run, slot) in (1..).zip(&slots[k + 1..]) {
            slope = slope.max(slot.proved.sub(height).times(f64::from(run).recip()));
        }
        height = height.add(slope);
        slots[k].z = Lanes::splat(direction).scale(slope.min(F::splat(200.0)).neg().rough_exp2());
        direction = direction * TURN;
    }
}

#[inline(always)]
pub fn converge<F: Floats>(slots: &mut [Slot<F>]) {
    let degree = slots.len() - 1;
    for _ in 0..ROUNDS {
        // Each pair's term serves both of its points.
        for i in 0..degree {
            let (z, mut sum) = (slots[i].z, Lanes::zero());
            for other in &mut slots[..i] {
                let term = z.sub(other.z).recip();
                (sum, other.sum) = (sum.add(term), other.sum.sub(term));
            }
            slots[i].sum = sum;
        }
        let mut is_moving = false;
        for i in 0..degree {
            let z = slots[i].z;
            let modulus = z.span().mul_add(F::splat(0.4), z.larger().times(0.6));
            let mut horner = Horner::new();
            (horner.value, horner.size) = (slots[degree].parts[0], slots[degree].size);
            for slot in slots[..degree].iter().rev() {
                horner.step(z, modulus, slot.parts[0], slot.size);
            }
            let divisor = horner.slope.sub(horner.value.mul(slots[i].sum));
            let step = horner.value.mul(divisor.recip());
            let reading = horner.reading(z, degree + 1, false);
            let is_valid = step
                .span()
                .below(F::splat(f64::MAX))
                .unless(reading.is_noise());
            slots[i].z = Lanes::select(is_valid, z.sub(step), z);
            let allowed = reading.slope.span().mul(z.norm()).times(two_to(-22));
            is_moving |= is_valid
                .and(allowed.below(step.norm().mul(reading.bend)))
                .any();
        }
        if !is_moving {
            break;
        }
    }
}
