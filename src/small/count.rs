//! Finds how many roots each lane has, with a proof, and guesses them (proofs: "Short polynomials").
//!
//! The roots of p′ cut the axis into pieces on which p is monotone, and those of p″ do so for p′.

use super::MAX_LEN;
use super::list::List;
use super::nearest::{Lanes, safe, two_to};
use super::search::{Bracket, guess, quadratic};
use crate::kernel::lanes::{Floats, Mask};

/// A root of a derivative is proved to within this share of itself.
const REACH: f64 = two_to(-26);

/// Row k holds C(k + i, i), the factors of the k-th derivative over k!.
static BINOMIALS: [[f64; MAX_LEN]; MAX_LEN] = {
    let (mut rows, mut at) = ([[1.0; MAX_LEN]; MAX_LEN], MAX_LEN);
    while at < MAX_LEN * MAX_LEN {
        let (k, i) = (at / MAX_LEN, at % MAX_LEN);
        if i > 0 {
            rows[k][i] = rows[k][i - 1] + rows[k - 1][i];
        }
        at += 1;
    }
    rows
};

/// All real roots of a quadratic, and those of `alive` in which their number is proved. The last
/// lanes are those in which `high + low` has a double root, which is then both items, rounded.
#[inline(always)]
pub fn of_quadratic<F: Floats>(p: Lanes<F>, alive: F::Mask) -> (List<F, 2>, F::Mask, F::Mask) {
    let (zero, [c, b, a]) = (F::splat(0.0), [p.high[0], p.high[1], p.high[2].times(4.0)]);
    let (square, cross) = (b.mul(b), a.mul(c));
    let (main, lost) = (
        square.sub(cross),
        b.product_error(b, square).sub(a.product_error(c, cross)),
    );
    let tails = (a.mul(p.low[0])).add(c.mul(p.low[2]).times(4.0));
    let discriminant = main.add(lost.add(b.mul(p.low[1]).times(2.0).sub(tails)));
    let doubt = square.add(cross.abs()).times(two_to(-100));
    let real = doubt.below(discriminant).and(alive);
    let list = List {
        items: quadratic([c, b, p.high[2]], discriminant),
        count: F::select(real, F::splat(2.0), zero),
        longest: 2 * usize::from(real.any()),
    };
    let rests = p.low[0].abs().max(p.low[1].abs()).max(p.low[2].abs());
    let double = main.abs().max(lost.abs()).max(rests).equal(zero);
    let proved = doubt.below(discriminant.abs());
    (list, alive.and(proved), alive.and(double))
}

/// Puts the positive roots in `roots`, and returns those of `alive` in which they are proved to be
/// simple and so many. The leading coefficient is positive.
#[inline(always)]
pub fn positive<F: Floats, const N: usize>(
    p: &[F],
    roots: &mut List<F, N>,
    mut alive: F::Mask,
) -> F::Mask {
    let (zero, one) = (F::splat(0.0), F::splat(1.0));
    let nothing = Bracket {
        lo: one,
        hi: one,
        sign: one,
        open: zero.below(zero),
    };
    let (mut q, mut brackets, mut ends) = ([zero; N], [nothing; N], [[zero; 2]; N]);
    (roots.count, roots.longest) = (zero, 0);
    // From the roots of each derivative to those of the one before.
    for degree in first_degree(p, alive)..p.len() {
        let order = p.len() - 1 - degree;
        let q = &mut q[..=degree];
        for i in 0..=degree {
            q[i] = p[order + i].times(BINOMIALS[order][i]);
        }
        alive = bracket(q, roots, &mut brackets, alive);
        let longest = roots.longest;
        if longest == 0 {
            continue;
        }
        for place in 0..longest {
            brackets[place].open = roots.has(place).and(alive);
            ends[place] = [brackets[place].lo, brackets[place].hi];
        }
        guess(q, &mut brackets[..longest], &mut roots.items[..longest]);
        // The roots of p itself are proved as they are rounded.
        if order > 0 {
            for (place, &[lo, hi]) in ends[..longest].iter().enumerate() {
                let x = roots.items[place];
                let proved = root_near(q, x).and(lo.below(x)).and(x.below(hi));
                alive = alive.unless(roots.has(place).unless(proved));
            }
        }
    }
    alive
}

/// Makes a bracket of each change in the sign of q between 0, the `roots` of q′ and infinity, and
/// sets the length of `roots` to their number. Returns those of `alive` whose signs are proved.
#[inline(always)]
fn bracket<F: Floats, const N: usize>(
    q: &[F],
    roots: &mut List<F, N>,
    brackets: &mut [Bracket<F>; N],
    mut alive: F::Mask,
) -> F::Mask {
    let (zero, one) = (F::splat(0.0), F::splat(1.0));
    let (mut lo, mut value_lo) = (zero, q[0]);
    let (mut count, mut longest) = (zero, 0);
    for place in 0..=roots.longest {
        let (mut hi, mut value_hi) = (F::splat(f64::INFINITY), one);
        if place < roots.longest {
            let (x, present) = (roots.items[place], roots.has(place));
            let (value, clear) = sign_near(q, x);
            alive = alive.unless(present.unless(clear));
            (hi, value_hi) = (F::select(present, x, hi), F::select(present, value, one));
        }
        let falls = value_hi.below(zero).and(zero.below(value_lo));
        let rises = value_lo.below(zero).and(zero.below(value_hi));
        let changes = falls.or(rises).and(alive);
        let sign = F::select(falls, one, one.neg());
        // Each lane appends at its own count.
        let mut at = zero;
        for bracket in &mut brackets[..=longest] {
            let here = changes.and(count.equal(at));
            bracket.lo = F::select(here, lo, bracket.lo);
            bracket.hi = F::select(here, hi, bracket.hi);
            bracket.sign = F::select(here, sign, bracket.sign);
            at = at.add(one);
        }
        count = F::select(changes, count.add(one), count);
        longest += usize::from(at.equal(count).any());
        (lo, value_lo) = (hi, value_hi);
    }
    (roots.count, roots.longest) = (count, longest);
    alive
}

/// The highest degree of a derivative that Descartes' rule settles in every lane: it has at most
/// one sign variation, and is linear or not zero at 0.
#[inline(always)]
fn first_degree<F: Floats>(p: &[F], alive: F::Mask) -> usize {
    let zero = F::splat(0.0);
    let (mut first, mut turned) = (1, zero.below(zero));
    for (degree, &c) in p.iter().rev().enumerate().skip(1) {
        if turned.and(zero.below(c)).any() {
            break;
        }
        turned = turned.or(c.below(zero).and(alive));
        if !c.equal(zero).and(alive).any() {
            first = degree;
        }
    }
    first
}

/// q(x), and where q has that sign within 2 `REACH` of x, given a root of q′ within `REACH`.
#[inline(always)]
pub fn sign_near<F: Floats>(q: &[F], x: F) -> (F, F::Mask) {
    let degree = q.len() - 1;
    let (mut value, mut size) = (q[degree], q[degree].abs());
    for &c in q[..degree].iter().rev() {
        (value, size) = (value.mul_add(x, c), size.mul_add(x, c.abs()));
    }
    let doubt = safe(size).times((4 * degree * degree) as f64 * REACH * REACH);
    (value, doubt.below(value.abs()))
}

/// Where q has a root within `REACH` of x.
#[inline(always)]
pub fn root_near<F: Floats>(q: &[F], x: F) -> F::Mask {
    let degree = q.len() - 1;
    let (mut value, mut slope, mut size) = (q[degree], F::splat(0.0), q[degree].abs());
    for &c in q[..degree].iter().rev() {
        slope = slope.mul_add(x, value);
        (value, size) = (value.mul_add(x, c), size.mul_add(x, c.abs()));
    }
    let doubt = safe(size).times((degree * degree + 2) as f64 * REACH * REACH);
    doubt
        .add(value.abs())
        .below(slope.abs().mul(x).times(REACH))
}
