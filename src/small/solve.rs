//! The kernels: one polynomial with a half of the axis in each lane, or a block with a row in each.

use super::MAX_LEN;
use super::list::List;
use super::nearest::Lanes;
use super::search::{bounds, in_range};
use super::{count, sectors};
use crate::kernel::lanes::{Floats, MAX_WIDTH, Mask, Words};
use crate::kernel::{Isa, Kernel};

/// The rows in a block: few enough for the stack, and enough that no load waits on a store.
pub const BLOCK: usize = 32;

/// One coefficient, or one root, of each row.
pub type Column = [f64; BLOCK];

/// Writes the real roots of `high + low` in order, and returns their number, if it can prove that
/// they are simple and round them. Neither end of `high` is zero.
#[inline]
pub fn one(high: &[f64], low: &[f64], roots: &mut [f64], isa: Isa) -> Option<usize> {
    // Shorter arrays cost less to set up.
    match high.len() {
        1 => Some(0),
        2..=5 => isa.run(One::<5>(high, low, roots)),
        6..=9 => isa.run(One::<9>(high, low, roots)),
        _ => isa.run(One::<MAX_LEN>(high, low, roots)),
    }
}

/// As `one` for each row, padding with NaN. Bit i of the result is set if row i is proved.
pub fn block(high: &[Column], low: &[Column], roots: &mut [Column], isa: Isa) -> u32 {
    match high.len() {
        3 => isa.run(Block::<3>(high, low, roots)),
        ..=5 => isa.run(Block::<5>(high, low, roots)),
        6..=9 => isa.run(Block::<9>(high, low, roots)),
        _ => isa.run(Block::<MAX_LEN>(high, low, roots)),
    }
}

struct One<'a, const N: usize>(&'a [f64], &'a [f64], &'a mut [f64]);

impl<const N: usize> Kernel for One<'_, N> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Option<usize> {
        let (len, roots) = (self.0.len(), self.2);
        let (mut high, mut low) = ([F::splat(0.0); N], [F::splat(0.0); N]);
        for i in 0..len {
            (high[i], low[i]) = (F::splat(self.0[i]), F::splat(self.1[i]));
        }
        let (high, low) = (&mut high[..len], &mut low[..len]);
        let sides = F::load(&[-1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0]);
        let mut alive = Lanes { high, low }.tame();
        if len == 3 {
            // Here the lanes take a root each.
            let (mut list, alive, _) = count::of_quadratic(Lanes { high, low }, alive);
            list.items[0] = F::select(sides.below(F::splat(0.0)), list.items[0], list.items[1]);
            let count = list.longest;
            list.longest /= 2;
            let alive = Lanes { high, low }.round(&mut list, alive);
            roots[..2].copy_from_slice(&lanes(list.items[0])[..2]);
            return (alive.bits() & 3 == 3 && (count == 0 || roots[0] < roots[1])).then_some(count);
        }
        orient(high, low, sides);
        // With up to four terms the derivatives have closed forms.
        if len > 4 {
            if alive.and(in_range(bounds(high).1, len - 1)).bits() & 3 != 3 {
                return None;
            } else if let Some(count) = sectors::roots::<F, N>(Lanes { high, low }, roots) {
                return Some(count);
            } else if N == MAX_LEN {
                // A chain is quicker, as it gives each root a lane.
                return None;
            }
        }
        let mut list = List::<F, N>::new(0.0);
        alive = positive_roots(Lanes { high, low }, &mut list, alive);
        if alive.bits() & 3 != 3 {
            return None;
        }
        let [negative, positive, ..] = lanes(list.count).map(|count| count as usize);
        for place in 0..list.longest {
            let [left, right, ..] = lanes(list.items[place]);
            if place < negative {
                roots[negative - 1 - place] = -left;
            }
            if place < positive {
                roots[negative + place] = right;
            }
        }
        Some(negative + positive)
    }
}

struct Block<'a, const N: usize>(&'a [Column], &'a [Column], &'a mut [Column]);

impl<const N: usize> Kernel for Block<'_, N> {
    type Output = u32;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> u32 {
        let len = if N == 3 { 3 } else { self.0.len() };
        let (mut high, mut low) = ([F::splat(0.0); N], [F::splat(0.0); N]);
        let (high, low) = (&mut high[..len], &mut low[..len]);
        let mut half = List::<F, N>::new(0.0);
        let mut proved = 0;
        for first in (0..BLOCK).step_by(F::WIDTH) {
            for i in 0..len {
                (high[i], low[i]) = (F::load(&self.0[i][first..]), F::load(&self.1[i][first..]));
            }
            let mut alive = Lanes { high, low }.tame();
            let mut all = List::<F, N>::new(f64::NAN);
            if N == 3 {
                let (mut list, simple, double) = count::of_quadratic(Lanes { high, low }, alive);
                alive = Lanes { high, low }.round(&mut list, simple).or(double);
                for (root, x) in all.items.iter_mut().zip(list.items) {
                    *root = F::select(list.has(0).or(double), x, *root);
                }
            } else {
                for negative in [true, false] {
                    // Reflecting twice gives the positive half.
                    orient(high, low, F::splat(-1.0));
                    alive = positive_roots(Lanes { high, low }, &mut half, alive);
                    for i in 0..half.longest {
                        let place = if negative { half.longest - 1 - i } else { i };
                        let x = half.items[place].times(if negative { -1.0 } else { 1.0 });
                        all.push(half.has(place).and(alive), x);
                    }
                }
            }
            for (column, root) in self.2.iter_mut().zip(all.items) {
                root.store(&mut column[first..]);
            }
            proved |= alive.bits() << first;
        }
        proved
    }
}

/// Replaces p(x) by ±p(side × x), with a positive leading coefficient.
#[inline(always)]
fn orient<F: Floats>(high: &mut [F], low: &mut [F], side: F) {
    let (zero, lead) = (F::splat(0.0), high[high.len() - 1]);
    let mut sign = F::select(lead.below(zero), F::splat(-1.0), F::splat(1.0));
    for i in (0..high.len()).rev() {
        (high[i], low[i], sign) = (high[i].mul(sign), low[i].mul(sign), sign.mul(side));
    }
}

/// Rounds them, and returns those of `alive` in which that is proved.
#[inline(always)]
fn positive_roots<F: Floats, const N: usize>(
    p: Lanes<F>,
    roots: &mut List<F, N>,
    alive: F::Mask,
) -> F::Mask {
    let alive = count::positive(p.high, roots, alive);
    let alive = p.round(roots, alive);
    alive.unless(roots.has(0).unless(F::splat(0.0).below(roots.items[0])))
}

#[inline(always)]
fn lanes<F: Floats>(vector: F) -> [f64; MAX_WIDTH] {
    let mut lanes = [0.0; MAX_WIDTH];
    vector.store(&mut lanes);
    lanes
}
