//! The Ehrlich–Aberth iteration on a secular equation, 1 + Σ w/(x − b) = 0, in doubles. Near its
//! nodes b nothing cancels, however much does among the coefficients. It only guesses.

use super::view::{Column, View};
use crate::complex::chunks::in_chunks;
use crate::complex::lanes::{Lanes, gather};
use crate::complex::number::{Complex, Wide, two_to};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, Mask, Words};
use crate::kernel::{Isa, Kernel};

const ROUNDS: usize = 300;

/// A node, its weight, and the guess that started from it.
#[derive(Clone, Copy)]
struct Term {
    node: Complex,
    weight: Complex,
    x: Complex,
}

#[derive(Clone, Copy)]
struct Mover {
    index: usize,
    step: Complex,
    is_last: bool,
}

/// Better places on the view's scale for the nodes in `moving`, which are rows of it. There is a
/// weight for each of the first columns. If `mirrors` is not 0, a node's conjugate is so many later.
pub fn improve(
    (view, columns): (&View, &[Column]),
    weights: &[Wide],
    (moving, mirrors): (&[usize], usize),
    threads: usize,
    meter: &Meter,
) -> Result<Vec<Complex>> {
    meter.reserve(96 * weights.len())?;
    let exponents = (weights.iter().zip(columns)).map(|(w, column)| w.exponent - column.excess);
    // Weights that are out of range are scaled down, and the 1 with them.
    let drop = (exponents.max().unwrap_or(0) - view.scale - 100).max(0);
    let term = |(weight, column): (&Wide, &Column)| Term {
        node: column.z,
        weight: weight.over(view.scale + column.excess + drop),
        x: column.z,
    };
    let mut terms: Vec<_> = weights.iter().zip(columns).map(term).collect();
    let mover = |&index: &usize| Mover {
        index,
        step: Complex::ZERO,
        is_last: false,
    };
    let mut movers: Vec<_> = moving.iter().map(mover).collect();
    for round in 0..ROUNDS {
        in_chunks(
            &mut movers,
            4 * terms.len(),
            threads,
            meter,
            |_, movers, _| {
                Isa::current().run(Steps(&terms, two_to(-drop), movers));
                Ok(())
            },
        )?;
        movers.retain(|mover| {
            let Term { node, x, .. } = terms[mover.index];
            // A slight twist at first, so that no symmetry of the nodes can hold the guesses.
            let twist = if round == 0 && !mover.is_last {
                two_to(-12)
            } else {
                0.0
            };
            let (next, is_in_view) = limited(x, x - mover.step * Complex::new(1.0, twist));
            terms[mover.index].x = next;
            if mirrors > 0 {
                let mirror = &mut terms[mover.index + mirrors];
                mirror.x = mirror.node + (next - node).conj();
            }
            is_in_view && !mover.is_last
        });
        if movers.is_empty() {
            break;
        }
    }
    Ok(moving.iter().map(|&index| terms[index].x).collect())
}

/// The next guess, and whether it is in view. One that leaves goes as far as the edge, and on from
/// there in another view: a crowd's surplus node may have to cross any number of octaves.
fn limited(x: Complex, next: Complex) -> (Complex, bool) {
    let (least, most) = (two_to(-110), two_to(110));
    match next.larger() {
        size if (least..most).contains(&size) && next.norm().is_finite() => (next, true),
        size if size < least && next.norm().is_finite() => (x.times(two_to(-40)), false),
        _ => (
            Complex::new(0.6, 0.8).times(most) * x.times(x.larger().recip()),
            false,
        ),
    }
}

/// The terms, the equation's constant, and the movers whose steps are wanted.
struct Steps<'a>(&'a [Term], f64, &'a mut [Mover]);

impl Kernel for Steps<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        let Steps(terms, constant, movers) = self;
        let (zero, one, tiny) = (F::splat(0.0), F::splat(1.0), F::splat(two_to(-500)));
        for movers in movers.chunks_mut(F::WIDTH) {
            let x = Lanes::<F>::gather(movers, |mover| terms[mover.index].x);
            let own: F = gather(movers, |mover| mover.index as f64);
            // The other terms' sum, minus its slope, and their sizes; then Σ 1/(x − b) − 1/(x − x′).
            let mut sum = Lanes::splat(Complex::new(constant, 0.0));
            let (mut fall, mut size, mut pull) = (Lanes::zero(), sum.re, Lanes::zero());
            let mut index = zero;
            for term in terms {
                let a = Lanes::new(
                    x.re.sub(F::splat(term.node.re)),
                    F::splat(term.node.im).sub(x.im),
                );
                let b = Lanes::new(F::splat(term.x.re).sub(x.re), x.im.sub(F::splat(term.x.im)));
                let a_norm = a.re.mul_add(a.re, a.im.mul_add(a.im, tiny));
                let b_norm = b.re.mul_add(b.re, b.im.mul_add(b.im, tiny));
                let shared = F::select(index.equal(own), zero, one.div(a_norm.mul(b_norm)));
                let inverse = a.scale(shared.mul(b_norm));
                pull = pull.add(b.scale_add(shared.mul(a_norm), inverse));
                let share = inverse.mul(Lanes::splat(term.weight));
                (sum, fall) = (sum.add(share), share.mul_add(inverse, fall));
                size = size.add(share.larger());
                index = index.add(one);
            }
            let offset = x.sub(Lanes::gather(movers, |mover| terms[mover.index].node));
            let weight = Lanes::gather(movers, |mover| terms[mover.index].weight);
            let (value, slope) = (offset.mul_add(sum, weight), sum.sub(offset.mul(fall)));
            let step = value.mul(value.mul_add(pull, slope).recip());
            let noise = offset
                .span()
                .mul_add(size, weight.span())
                .times(two_to(-49));
            let is_noise = value.span().below(noise);
            let is_last = is_noise.or(step.span().below(x.span().times(two_to(-44))));
            let steps = Lanes::select(is_noise, Lanes::zero(), step).spill();
            for (i, mover) in movers.iter_mut().enumerate() {
                (mover.step, mover.is_last) = (steps[i], is_last.bits() >> i & 1 == 1);
            }
        }
    }
}
