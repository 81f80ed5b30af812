//! Counts one polynomial's roots by Descartes' rule on fixed parts of the axis, one in each lane
//! (proofs: "Sectors"). That settles most polynomials with few real roots, and one search then
//! finds them all.

use super::list::List;
use super::nearest::{Lanes, two_to};
use super::search::{Bracket, guess};
use crate::kernel::lanes::{Floats, MAX_WIDTH, Mask};

/// Real roots are about as likely in each part, and a cut is no simple number.
pub const CUTS: [f64; 3] = [0.613_281_25, 1.019_531_25, 1.652_343_75];
const INFINITY: f64 = f64::INFINITY;
/// The even lanes have the negative half of the axis, and the odd lanes the positive.
const LOWS: [f64; MAX_WIDTH] = in_pairs([0.0, CUTS[0], CUTS[1], CUTS[2]]);
const HIGHS: [f64; MAX_WIDTH] = in_pairs([CUTS[0], CUTS[1], CUTS[2], INFINITY]);

const fn in_pairs([a, b, c, d]: [f64; 4]) -> [f64; MAX_WIDTH] {
    [a, a, b, b, c, c, d, d]
}

/// Writes the real roots in order and returns their number, if it can prove that they are simple
/// and round them. The even lanes of `p` hold ±p(−x) and the odd ones ±p(x), with a positive top.
#[inline(always)]
pub fn roots<F: Floats, const N: usize>(p: Lanes<F>, roots: &mut [f64]) -> Option<usize> {
    let (zero, one, all) = (F::splat(0.0), F::splat(1.0), (1 << F::WIDTH) - 1);
    let mut signs = [[0.0; MAX_WIDTH]; 2];
    for at in (0..MAX_WIDTH).step_by(F::WIDTH) {
        let ends = [F::load(&LOWS[at..]), F::load(&HIGHS[at..])];
        let (count, first, proved) = variations::<F, N>(p.high, ends);
        if proved.and(count.below(F::splat(2.0))).bits() != all {
            return None;
        }
        count.store(&mut signs[0][at..]);
        F::select(first.below(zero), one.neg(), one).store(&mut signs[1][at..]);
    }
    let mut found = [0.0; MAX_WIDTH];
    for at in (0..MAX_WIDTH).step_by(F::WIDTH) {
        let (lo, hi) = (F::load(&LOWS[at..]), F::load(&HIGHS[at..]));
        let (count, sign) = (F::load(&signs[0][at..]), F::load(&signs[1][at..]));
        let open = zero.below(count);
        if !open.any() {
            continue;
        }
        let mut list = List::<F, 1>::new(0.0);
        (list.count, list.longest) = (count, 1);
        guess(
            p.high,
            &mut [Bracket { lo, hi, sign, open }],
            &mut list.items,
        );
        let (proved, [x]) = (p.round(&mut list, open), list.items);
        if open.unless(proved.and(lo.below(x)).and(x.below(hi))).any() {
            return None;
        }
        F::select(open, x, zero).store(&mut found[at..]);
    }
    let ordered = [6, 4, 2, 0, 1, 3, 5, 7].map(|lane| found[lane] * [-1.0, 1.0][lane % 2]);
    let present = roots.iter_mut().zip(ordered.iter().filter(|&&x| x != 0.0));
    Some(present.map(|(root, &x)| *root = x).count())
}

/// The sign variations of p between two ends, of which the second may be infinite; its value at the
/// first; and where every sign is proved.
#[inline(always)]
pub fn variations<F: Floats, const N: usize>(p: &[F], [lo, hi]: [F; 2]) -> (F, F, F::Mask) {
    let (zero, one, degree) = (F::splat(0.0), F::splat(1.0), p.len() - 1);
    // x = (lo + top × y) / (1 + bottom × y), by Horner's rule with the denominators cleared.
    let finite = hi.below(F::splat(INFINITY));
    let (top, bottom) = (F::select(finite, hi, one), F::select(finite, one, zero));
    let (mut terms, mut sizes, mut power) = ([zero; N], [zero; N], [zero; N]);
    (terms[0], sizes[0], power[0]) = (p[degree], p[degree].abs(), one);
    for (k, &c) in (1..N).zip(p[..degree].iter().rev()) {
        for j in (1..k + 1).rev() {
            power[j] = power[j - 1].mul_add(bottom, power[j]);
            let term = terms[j - 1].mul_add(top, c.mul(power[j]));
            let size = sizes[j - 1].mul_add(top, c.abs().mul(power[j]));
            (terms[j], sizes[j]) = (terms[j].mul_add(lo, term), sizes[j].mul_add(lo, size));
        }
        (terms[0], sizes[0]) = (terms[0].mul_add(lo, c), sizes[0].mul_add(lo, c.abs()));
    }
    let (mut count, mut proved) = (zero, zero.equal(zero));
    let loss = (3 * degree + 8) as f64 * two_to(-53);
    for j in 0..=degree {
        proved = proved.and(sizes[j].times(loss).below(terms[j].abs()));
        if j > 0 {
            count = F::select(
                terms[j - 1].mul(terms[j]).below(zero),
                count.add(one),
                count,
            );
        }
    }
    (count, terms[0], proved)
}
