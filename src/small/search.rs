//! Guesses at the root in each of several brackets. Only the bounds decide anything.

use super::chain::LONGEST;
use super::nearest::two_to;
use crate::kernel::lanes::{Floats, Mask};

/// Bisection alone would reach Newton's region by now, unless the roots are too close to prove.
const MOST_STEPS: usize = 40;

const RECIPROCALS: [f64; LONGEST] = {
    let (mut table, mut i) = ([0.0; LONGEST], 1);
    while i < table.len() {
        (table[i], i) = (1.0 / i as f64, i + 1);
    }
    table
};

/// An interval of the positive axis, in the lanes that are `open`, with a root inside.
#[derive(Clone, Copy)]
pub struct Bracket<F: Floats> {
    pub lo: F,
    pub hi: F,
    /// ±1: the polynomial's sign at `lo`.
    pub sign: F,
    pub open: F::Mask,
}

/// The roots of a x² + b x + c, in order.
#[inline(always)]
pub fn quadratic<F: Floats>([c, b, a]: [F; 3], discriminant: F) -> [F; 2] {
    let size = b.abs().add(discriminant.sqrt()).times(0.5);
    let far = F::select(b.below(F::splat(0.0)), size, size.neg());
    let (x, y) = (far.div(a), c.div(far));
    [x.min(y), x.max(y)]
}

/// Fills `roots`, to about 35 bits. The leading coefficient of `q` is positive.
#[inline(always)]
pub fn guess<F: Floats>(q: &[F], brackets: &mut [Bracket<F>], roots: &mut [F]) {
    match *q {
        [b, a] => roots[0] = b.div(a).neg(),
        [c, b, a] => {
            let [lower, upper] = quadratic([c, b, a], b.mul(b).sub(a.mul(c).times(4.0)));
            for (x, bracket) in roots.iter_mut().zip(brackets) {
                *x = F::select(bracket.sign.below(F::splat(0.0)), upper, lower);
            }
        }
        _ => iterate(q, brackets, roots),
    }
}

/// Halley's method, with bisection of the exponent or the interval where that strays or crawls.
/// The brackets take turns, so that their chains of operations overlap.
#[inline(always)]
fn iterate<F: Floats>(q: &[F], brackets: &mut [Bracket<F>], roots: &mut [F]) {
    let (degree, zero) = (q.len() - 1, F::splat(0.0));
    let (least, most) = bounds(q);
    let in_range = in_range(most, degree);
    for (x, bracket) in roots.iter_mut().zip(&mut *brackets) {
        (bracket.lo, bracket.hi) = (bracket.lo.max(least), bracket.hi.min(most));
        *x = bracket.lo.between(bracket.hi);
        bracket.open = bracket.open.and(in_range);
    }
    for _ in 0..MOST_STEPS {
        let mut open = zero.below(zero);
        for (root, bracket) in roots.iter_mut().zip(&mut *brackets) {
            let x = *root;
            let (mut value, mut slope, mut bend) =
                (q[degree].mul_add(x, q[degree - 1]), q[degree], zero);
            for &c in q[..degree - 1].iter().rev() {
                bend = bend.mul_add(x, slope);
                slope = slope.mul_add(x, value);
                value = value.mul_add(x, c);
            }
            let before = zero.below(value.mul(bracket.sign));
            let (lo, hi) = (
                F::select(before, x, bracket.lo),
                F::select(before, bracket.hi, x),
            );
            let step = value.mul(slope).div(slope.mul(slope).sub(value.mul(bend)));
            let (next, stride) = (x.sub(step), step.abs());
            // The error after this step is about its length times the square of either ratio.
            let flat = stride.mul(bend.abs()).below(slope.abs().times(two_to(-12)));
            let done = stride.below(x.times(two_to(-12))).and(flat);
            // Far from all roots a step is about 2x/degree, and gains little.
            let brisk = hi
                .below(lo.times(4.0))
                .or(stride.times(degree as f64).below(x));
            let trusted = done.or(lo.below(next).and(next.below(hi)).and(brisk));
            *root = F::select(trusted, next, lo.between(hi));
            (bracket.lo, bracket.hi) = (lo, hi);
            open = open.or(bracket.open.unless(done));
        }
        if !open.any() {
            break;
        }
    }
}

/// Where the powers of x do not overflow. Elsewhere there is nothing to wait for.
#[inline(always)]
pub fn in_range<F: Floats>(x: F, degree: usize) -> F::Mask {
    x.below(F::splat(900.0 * RECIPROCALS[degree]).rough_exp2())
}

/// Bounds on the positive roots, a little outside Kioustelidis'. The leading coefficient is positive.
#[inline(always)]
pub fn bounds<F: Floats>(q: &[F]) -> (F, F) {
    /// A factor of 2, and room for the rough logarithms.
    const MARGIN: f64 = 1.2;
    let (degree, zero) = (q.len() - 1, F::splat(0.0));
    let (first, last) = (q[0].abs().rough_log2(), q[degree].rough_log2());
    let against = F::select(q[0].below(zero), F::splat(1.0), F::splat(-1.0));
    let (mut down, mut up) = (F::splat(-1000.0), F::splat(-1000.0));
    for gap in 1..=degree {
        let low = q[gap].mul(against).max(zero).rough_log2().sub(first);
        let high = q[degree - gap].neg().max(zero).rough_log2().sub(last);
        down = down.max(low.times(RECIPROCALS[gap]));
        up = up.max(high.times(RECIPROCALS[gap]));
    }
    let (least, most) = (F::splat(-MARGIN).sub(down), up.add(F::splat(MARGIN)));
    (least.max(F::splat(-1000.0)).rough_exp2(), most.rough_exp2())
}
