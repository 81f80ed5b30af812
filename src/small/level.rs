//! One level of a chain: from the roots of the polynomial above to those of this one.
//!
//! Several polynomials share the lanes. Item i of polynomial j is at i × `stride` + j in each list,
//! so a vector holds one item of many polynomials, or many items of one.

use super::nearest::{Lanes, two_to};
use super::parabola::Parabola;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Mask};

/// Bisection alone would have told apart any roots that can be proved.
const MOST_STEPS: usize = 48;

pub struct Level<'a, F> {
    stride: usize,
    /// Every root that matters lies between these.
    ends: [F; 2],
    /// The lower end, each polynomial's `counts` roots, and the upper end from there on.
    points: &'a mut [f64],
    counts: [usize; MAX_WIDTH],
    longest: usize,
    /// Bit j is set once something about polynomial j could not be proved.
    failed: u32,
    /// At each point: the value, and a guess at the relative distance to a root.
    values: &'a mut [f64],
    leaps: &'a mut [f64],
    /// For each change of sign: its ends, the value at the lower, the guess at its root, and how
    /// many doubles the next step should take, or 0 once the root is proved.
    lows: &'a mut [f64],
    highs: &'a mut [f64],
    signs: &'a mut [f64],
    guesses: &'a mut [f64],
    folds: &'a mut [f64],
}

/// The doubles that `stride` polynomials of `len` coefficients need.
pub fn room(len: usize, stride: usize) -> usize {
    8 * ((len + 1) * stride + 2 * MAX_WIDTH)
}

impl<'a, F: Floats> Level<'a, F> {
    /// The level of polynomials with no root. `stride` divides the number of lanes.
    #[inline(always)]
    pub fn new(room: &'a mut [f64], stride: usize, ends: [F; 2], failed: u32) -> Self {
        let mut lists = room.chunks_exact_mut(room.len() / 8);
        let mut list = || lists.next().unwrap_or_default();
        let points = list();
        ends[0].store(points);
        ends[1].store(&mut points[stride..]);
        Level {
            stride,
            ends,
            points,
            counts: [0; MAX_WIDTH],
            longest: 0,
            failed,
            values: list(),
            leaps: list(),
            lows: list(),
            highs: list(),
            signs: list(),
            guesses: list(),
            folds: list(),
        }
    }

    #[inline(always)]
    pub fn is_alive(&self) -> bool {
        !self.failed & ((1 << self.stride) - 1) != 0
    }

    /// The roots of polynomial j in order, if they are proved.
    #[inline(always)]
    pub fn roots(&self, j: usize) -> Option<impl DoubleEndedIterator<Item = f64>> {
        let root = move |i| self.points[i * self.stride + j];
        (self.failed >> j & 1 == 0).then(|| (1..self.counts[j] + 1).map(root))
    }

    /// Moves on to q, for which the present roots are those of (q / x^cut)′. The last level has a
    /// `blur`, and its roots are rounded.
    #[inline(always)]
    pub fn descend(&mut self, q: Lanes<F>, cut: F, blur: Option<f64>) {
        self.take_signs(q, cut);
        self.bracket();
        let rounded = blur.is_some();
        if self.approach::<1>(q, rounded, 0.0)
            && self.approach::<2>(q, rounded, 0.0)
            && let Some(blur) = blur
        {
            self.approach::<3>(q, rounded, blur);
        }
        let len = self.longest * self.stride;
        for at in (0..len).step_by(F::WIDTH) {
            self.fail(at, F::splat(0.0).below(F::load(&self.folds[at..])));
            F::load(&self.guesses[at..]).store(&mut self.points[self.stride + at..]);
        }
        self.ends[1].store(&mut self.points[self.stride + len..]);
    }

    #[inline(always)]
    fn fail(&mut self, at: usize, lanes: F::Mask) {
        let mut lanes = lanes.bits();
        while lanes != 0 {
            self.failed |= 1 << ((at + lanes.trailing_zeros() as usize) % self.stride);
            lanes &= lanes - 1;
        }
    }

    #[inline(always)]
    fn take_signs(&mut self, q: Lanes<F>, cut: F) {
        let (one, [least, most]) = (F::splat(1.0), self.ends);
        for at in (0..(self.longest + 2) * self.stride).step_by(F::WIDTH) {
            let x = F::load(&self.points[at..]);
            let mut near = Parabola::at::<1>(q, x, 0.0);
            let mut unclear = one.equal(one).unless(near.keeps_sign());
            if unclear.any() {
                near = Parabola::at::<2>(q, x, 0.0);
                unclear = unclear.unless(near.keeps_sign());
                self.fail(at, unclear);
            }
            near.value.store(&mut self.values[at..]);
            // In log x, q / x^cut is level here, and this is half its second derivative.
            let bend = (near.value.mul(cut)).mul_add(one.sub(cut).times(0.5), near.bend);
            let leap = near.value.div(bend).neg().sqrt();
            let useful = least.below(x).and(x.below(most)).and(leap.below(one));
            F::select(useful, leap, one).store(&mut self.leaps[at..]);
        }
    }

    /// Lists the changes of sign, each of which is one root.
    #[inline(always)]
    fn bracket(&mut self) {
        let stride = self.stride;
        for at in (0..(self.longest + 1) * stride).step_by(F::WIDTH) {
            self.ends[1].store(&mut self.guesses[at..]);
            F::splat(0.0).store(&mut self.folds[at..]);
        }
        self.longest = 0;
        for j in 0..stride {
            let pieces = if self.failed >> j & 1 == 0 {
                self.counts[j] + 1
            } else {
                0
            };
            let mut count = 0;
            for a in (0..pieces).map(|i| i * stride + j) {
                let (b, to) = (a + stride, count * stride + j);
                if (self.values[a] < 0.0) != (self.values[b] < 0.0) {
                    let (lo, hi) = (self.points[a], self.points[b]);
                    let (up, down) = (self.leaps[a], self.leaps[b]);
                    (self.lows[to], self.highs[to]) = (lo, hi);
                    (self.signs[to], self.folds[to]) = (self.values[a].signum(), 1.0);
                    self.guesses[to] = if up < down {
                        lo + lo * up
                    } else {
                        hi - hi * down
                    };
                    count += 1;
                }
            }
            (self.counts[j], self.longest) = (count, self.longest.max(count));
        }
        for at in (0..self.longest * stride).step_by(F::WIDTH) {
            let (lo, hi) = (F::load(&self.lows[at..]), F::load(&self.highs[at..]));
            let (x, idle) = (F::load(&self.guesses[at..]), F::splat(0.0));
            let kept = (lo.below(x).and(x.below(hi))).or(F::load(&self.folds[at..]).equal(idle));
            F::select(kept, x, lo.between(hi)).store(&mut self.guesses[at..]);
        }
    }

    /// Halley's method or bisection, for as long as `FOLD` doubles are of use. The vectors take
    /// turns, so that their chains of operations overlap. True if a root needs more.
    #[inline(always)]
    fn approach<const FOLD: usize>(&mut self, q: Lanes<F>, rounded: bool, blur: f64) -> bool {
        let (zero, one, fold) = (F::splat(0.0), F::splat(1.0), F::splat(FOLD as f64));
        let goal = two_to(if rounded { -56 } else { -38 });
        let mut passed_on = zero.below(zero);
        for _ in 0..MOST_STEPS {
            let mut busy = zero.below(zero);
            for at in (0..self.longest * self.stride).step_by(F::WIDTH) {
                let folds = F::load(&self.folds[at..]);
                let open = folds.equal(fold);
                if !open.any() {
                    continue;
                }
                let x = F::load(&self.guesses[at..]);
                let (lo, hi) = (F::load(&self.lows[at..]), F::load(&self.highs[at..]));
                let near = Parabola::at::<FOLD>(q, x, blur);
                let inverse = one.div(near.slope);
                let (root, proved) = near.root(x, inverse, rounded);
                // A root may lie so near a point of an earlier step that it is rounded onto it.
                let proved = proved.unless(root.below(lo).or(hi.below(root)));

                let clear = near.noise.below(near.value.abs());
                let before = zero.below(near.value.mul(F::load(&self.signs[at..])));
                let lo = F::select(clear.and(before), x, lo);
                let hi = F::select(clear.unless(before), x, hi);
                let share = near.value.mul(inverse);
                let curve = share.mul(near.bend.mul(inverse));
                let next = x.sub(x.mul(share).div(one.sub(curve)));
                let (share, curve) = (share.abs(), curve.abs());
                // Far from all roots a step gains little.
                let brisk = curve.mul(share.add(one)).below(F::splat(0.4));
                let trusted = brisk.unless(next.below(lo).or(hi.below(next)));
                let next = F::select(trusted, next, lo.between(hi));
                let noisy = F::splat(goal).below(near.noise.mul(inverse.abs()));
                let close = share.max(curve).below(F::splat(two_to(-12)));
                let spent = (noisy.and(close)).or(share.below(F::splat(two_to(-51))));
                let stays = clear.unless(spent);

                let next = F::select(proved, root, F::select(clear, next, x));
                let later = F::select(proved, zero, F::select(stays, fold, fold.add(one)));
                F::select(open, next, x).store(&mut self.guesses[at..]);
                F::select(open, later, folds).store(&mut self.folds[at..]);
                lo.store(&mut self.lows[at..]);
                hi.store(&mut self.highs[at..]);
                busy = busy.or(open.and(stays).unless(proved));
                passed_on = passed_on.or(open.unless(stays.or(proved)));
            }
            if !busy.any() {
                break;
            }
        }
        passed_on.any()
    }
}
