//! The second try at short polynomials, in as many doubles as each step needs (proofs: "A chain").
//!
//! For any s, the roots of (p / x^s)′ cut the positive axis into pieces with at most one root of p.
//! They are the roots of Σ (i − s) aᵢ xⁱ, which has one sign variation less if s lies within one.
//! So there is a level for each variation. No s is a simple number, and so the multiple roots that
//! derivatives often have by design do not arise.

use super::level::{Level, room};
use super::nearest::{Lanes, two_to};
use super::rows::{Counts, Rows};
use super::search::{bounds, in_range};
use super::solve::BLOCK;
use crate::kernel::Kernel;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Mask, Words};

/// The most coefficients that the proofs allow for.
pub const LONGEST: usize = 41;

/// Each s is this far above a term. It has few enough bits for every i − s to be exact.
const OFFSET: f64 = 410_132_882.0 * two_to(-30);
/// The factors i − s are divided by this, which keeps their products near 1.
const SHRINK: f64 = 16.0;

/// A row's roots on one side of 0, as the positive roots of ±p(side × x).
#[derive(Clone, Copy, Default)]
struct Half {
    row: u8,
    negative: bool,
}

impl Half {
    /// The coefficients from the top down, of which the first is positive.
    #[inline(always)]
    fn terms(self, rows: &Rows) -> impl Iterator<Item = (usize, f64, f64)> {
        let row = &rows.parts[usize::from(self.row) * rows.len..][..rows.len];
        let side = if self.negative { -1.0 } else { 1.0 };
        let mut sign = row[rows.len - 1].0.signum() * side;
        row.iter().enumerate().rev().map(move |(i, (high, low))| {
            sign *= side;
            (i, high * sign, low * sign)
        })
    }
}

pub(super) struct Chain<'a>(pub &'a Rows, pub &'a mut [f64]);

impl Kernel for Chain<'_> {
    type Output = Counts;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Self::Output {
        let Chain(rows, roots) = self;
        let (len, mut found) = (rows.len, [Some(0); BLOCK]);
        let (mut halves, mut count) = ([Half::default(); 2 * BLOCK], 0);
        for negative in [true, false] {
            for row in 0..(rows.parts.len() / len) as u8 {
                halves[count] = Half { row, negative };
                let terms = halves[count].terms(rows);
                count += usize::from(terms.fold(false, |any, term| any | (term.1 < 0.0)));
            }
        }
        let widest = count.next_power_of_two().min(F::WIDTH);
        let mut doubles = vec![0.0; 3 * len * MAX_WIDTH + room(len, widest)];
        let (table, room) = doubles.split_at_mut(3 * len * MAX_WIDTH);
        let mut vectors = vec![F::splat(0.0); 2 * len];
        let (high, low) = vectors.split_at_mut(len);
        for halves in halves[..count].chunks(F::WIDTH) {
            let stride = halves.len().next_power_of_two();
            let table = Table::new(table, rows, halves, F::WIDTH);
            let level = table.descend((high, low), room, stride, rows.blur);
            for (j, half) in halves.iter().enumerate() {
                let row = usize::from(half.row);
                found[row] = found[row].zip(level.roots(j)).map(|(before, mut more)| {
                    let places = &mut roots[row * (len - 1)..][before.into()..len - 1];
                    let next = || match half.negative {
                        true => more.next_back().map(|x| -x),
                        false => more.next(),
                    };
                    let filled = places.iter_mut().zip(std::iter::from_fn(next));
                    before + filled.map(|(place, x)| *place = x).count() as u8
                });
            }
        }
        found
    }
}

type Lane = [f64; MAX_WIDTH];

/// Polynomials side by side, repeated to fill the lanes.
struct Table<'a> {
    high: &'a [Lane],
    low: &'a [Lane],
    /// The s of each level. A lane with fewer variations has some that change no sign.
    cuts: &'a [Lane],
}

impl<'a> Table<'a> {
    #[inline(always)]
    fn new(room: &'a mut [f64], rows: &Rows, halves: &[Half], width: usize) -> Self {
        let (high, rest) = room.as_chunks_mut().0.split_at_mut(rows.len);
        let (low, cuts) = rest.split_at_mut(rows.len);
        cuts.fill([-SHRINK; MAX_WIDTH]);
        let (stride, mut levels) = (halves.len().next_power_of_two(), 0);
        for lane in 0..stride {
            let (mut count, mut negative) = (0, false);
            for (i, a, b) in halves[lane.min(halves.len() - 1)].terms(rows) {
                (high[i][lane], low[i][lane]) = (a, b);
                let changes = if negative { a > 0.0 } else { a < 0.0 };
                cuts[count][lane] = i as f64 + OFFSET;
                (count, negative) = (count + usize::from(changes), negative != changes);
            }
            cuts[count][lane] = -SHRINK;
            levels = levels.max(count);
        }
        if stride < width {
            for lanes in high.iter_mut().chain(&mut *low).chain(&mut cuts[..levels]) {
                *lanes = std::array::from_fn(|lane| lanes[lane & (stride - 1)]);
            }
        }
        let cuts = &cuts[..levels];
        Table { high, low, cuts }
    }

    /// The last level. `high` and `low` are room for the polynomial of each.
    #[inline(always)]
    fn descend<'b, F: Floats>(
        &self,
        (high, low): (&mut [F], &mut [F]),
        room: &'b mut [f64],
        stride: usize,
        blur: f64,
    ) -> Level<'b, F> {
        self.load(high, low);
        let (least, most) = bounds(high);
        let tame = Lanes { high, low }
            .tame()
            .and(in_range(most, high.len() - 1));
        let mut level = Level::new(room, stride, [least, most.max(least)], !tame.bits());
        for cut in &self.cuts[..self.cuts.len() - 1] {
            weigh::<F, false>(high, low, F::load(cut));
        }
        for at in (0..self.cuts.len()).rev() {
            if !level.is_alive() {
                break;
            }
            let cut = F::load(&self.cuts[at]);
            if at == 0 {
                self.load(high, low);
            } else if at + 1 < self.cuts.len() {
                weigh::<F, true>(high, low, cut);
            }
            level.descend(Lanes { high, low }, cut, (at == 0).then_some(blur));
        }
        level
    }

    #[inline(always)]
    fn load<F: Floats>(&self, high: &mut [F], low: &mut [F]) {
        for i in 0..high.len() {
            (high[i], low[i]) = (F::load(&self.high[i]), F::load(&self.low[i]));
        }
    }
}

/// Multiplies coefficient i by (i − cut) / `SHRINK`, or undoes that.
#[inline(always)]
pub fn weigh<F: Floats, const UNDO: bool>(high: &mut [F], low: &mut [F], cut: F) {
    let mut factor = cut.times(-1.0 / SHRINK);
    for (high, low) in high.iter_mut().zip(low) {
        let (first, rest) = if UNDO {
            let inverse = F::splat(1.0).div(factor);
            let quotient = high.mul(inverse);
            let back = quotient.mul(factor);
            let rest = high.sub(back).sub(quotient.product_error(factor, back));
            (quotient, rest.add(*low).mul(inverse))
        } else {
            let product = high.mul(factor);
            let lost = high.product_error(factor, product);
            (product, low.mul_add(factor, lost))
        };
        *high = first.add(rest);
        *low = rest.sub(high.sub(first));
        factor = factor.add(F::splat(1.0 / SHRINK));
    }
}
