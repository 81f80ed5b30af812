//! The Taylor shift, in three doubles (proofs: "A shift in three doubles").

use super::block::Slot;
use crate::complex::lanes::Lanes;
use crate::complex::proof::FLOOR;
use crate::kernel::lanes::Floats;

/// With N terms, a shift loses at most N³ times this of their sizes at |origin| + |x|.
pub const LOST: f64 = f64::from_bits((1023 - 142) << 52);

/// p(x) ← p(origin + x), left in two doubles again.
#[inline(always)]
pub fn shift<F: Floats>(slots: &mut [Slot<F>], origin: Lanes<F>) {
    let (x, y, minus_y) = (origin.re, origin.im, origin.im.neg());
    for first in 0..slots.len() - 1 {
        for k in (first..slots.len() - 1).rev() {
            let ([a, b, c], [d, e, f]) = (slots[k + 1].parts, slots[k].parts);
            let (re, im) = ([a.re, b.re, c.re], [a.im, b.im, c.im]);
            let new_re = combine((re, x), (im, minus_y), [d.re, e.re, f.re]);
            let new_im = combine((re, y), (im, x), [d.im, e.im, f.im]);
            for (level, part) in slots[k].parts.iter_mut().enumerate() {
                *part = Lanes::new(new_re[level], new_im[level]);
            }
        }
    }
    for slot in slots {
        let (sum, rest) = slot.parts[0].two_sum(slot.parts[1]);
        let (high, low) = sum.two_sum(rest.add(slot.parts[2]));
        slot.parts = [high, low, Lanes::zero()];
        slot.size = high.span().add(F::splat(FLOOR));
    }
}

/// a·x + b·y + c. Each level takes the rounding errors of the one before, and only the last's are lost.
#[inline(always)]
fn combine<F: Floats>((a, x): ([F; 3], F), (b, y): ([F; 3], F), c: [F; 3]) -> [F; 3] {
    let (a_high, b_high, a_middle, b_middle) = (a[0].mul(x), b[0].mul(y), a[1].mul(x), b[1].mul(y));
    let (sum, first_rest) = a_high.two_sum(b_high);
    let (high, second_rest) = sum.two_sum(c[0]);
    let errors = (a[1].product_error(x, a_middle)).add(b[1].product_error(y, b_middle));
    let (mut middle, mut low) = (c[1], a[2].mul_add(x, b[2].mul_add(y, c[2])).add(errors));
    let (a_rest, b_rest) = (a[0].product_error(x, a_high), b[0].product_error(y, b_high));
    for term in [a_middle, b_middle, a_rest, b_rest, first_rest, second_rest] {
        let (sum, rest) = middle.two_sum(term);
        (middle, low) = (sum, low.add(rest));
    }
    [high, middle, low]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::complex::number::{Complex, Point, Size, two_to};
    use crate::complex::tests::{Seed, Worst};
    use crate::control::Meter;
    use crate::kernel::lanes::Words;
    use crate::kernel::{Isa, Kernel};

    struct Shift<'a>(&'a [[Complex; 2]], Complex);

    impl Kernel for Shift<'_> {
        type Output = [Complex; 2];

        #[inline(always)]
        fn run<F: Floats, W: Words>(self) -> [Complex; 2] {
            let slot = |&[high, low]: &[Complex; 2]| Slot::<F> {
                parts: [high, low, Complex::ZERO].map(Lanes::splat),
                ..Slot::new()
            };
            let mut slots: Vec<_> = self.0.iter().map(slot).collect();
            shift(&mut slots, Lanes::splat(self.1));
            [0, 1].map(|level| slots[0].parts[level].spill()[0])
        }
    }

    /// The constant term is chosen to cancel the first 106 bits of the value at the origin.
    #[test]
    fn a_shift_is_within_its_bound() {
        let (seed, meter, mut worst) = (&mut Seed(1), &Meter::unlimited(), Worst::default());
        for len in (3..7).cycle().take(400) {
            let (origin, sum) = (seed.direction(), |c: &[Complex]| Point::from_sum(c, -900));
            let parts = |z: Complex| [z, z.times(0.9 * two_to(-52))];
            let mut coeffs: Vec<_> = (0..len).map(|_| parts(seed.direction())).collect();
            let step = |value: Point, c: &[Complex; 2]| {
                value
                    .add(&sum(c), meter)
                    .unwrap()
                    .mul(&sum(&[origin]), meter)
                    .unwrap()
            };
            let others = coeffs[1..].iter().rev().fold(Point::default(), step);
            coeffs[0] = others.pair().map(|z| z.times(-1.0));
            let exact = others.add(&sum(&coeffs[0]), meter).unwrap();
            let bound = exact.size().shifted(-104) + Size::new(LOST * f64::from(len).powi(4), 0);
            for isa in Isa::available() {
                worst.see(
                    sum(&isa.run(Shift(&coeffs, origin)))
                        .distance(&exact, meter)
                        .unwrap(),
                    bound,
                );
            }
        }
        assert!(worst.0 > 1e-7, "{}", worst.0);
    }
}
