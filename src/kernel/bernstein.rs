//! Subdivides [0, 1] until a function, known as a polynomial of degree 15 and two error bounds, is
//! of one sign or monotone on each cell (proofs: "Cells").

use super::Kernel;
use super::lanes::{Floats, Words};

/// The number of coefficients.
pub const ORDER: usize = 16;
/// Cell ends are multiples of 2^-DEPTH.
pub const DEPTH: u32 = 32;
/// The unit roundoff of a double.
pub const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// Row k holds the Bernstein coefficients of the k-th basis polynomial, each rounded once.
#[repr(align(64))]
pub struct Basis([[f64; ORDER]; ORDER]);

macro_rules! basis {
    (|$k:ident, $j:ident| $entry:expr) => {{
        let mut rows = [[0.0; ORDER]; ORDER];
        let mut at = 0;
        while at < ORDER * ORDER {
            let ($k, $j) = (at / ORDER, at % ORDER);
            rows[$k][$j] = $entry;
            at += 1;
        }
        Basis(rows)
    }};
}

/// t^k.
pub static POWERS: Basis = basis!(|k, j| choose(j, k) / choose(ORDER - 1, k));
/// (2t − 1)^k / k!.
pub static TAYLOR: Basis = basis!(|k, j| {
    let (mut sum, mut factorial, mut i) = (0.0, 1.0, 0);
    while i <= k {
        sum = choose(j, i) * choose(ORDER - 1 - j, k - i) - sum;
        factorial *= if i > 0 { i as f64 } else { 1.0 };
        i += 1;
    }
    sum / (choose(ORDER - 1, k) * factorial)
});
/// The Bernstein polynomials of [0, 1], on its left half and on its right.
static LEFT: Basis = basis!(|k, j| choose(j, k) / (1 << j) as f64);
static RIGHT: Basis = basis!(|k, j| LEFT.0[ORDER - 1 - k][ORDER - 1 - j]);

const fn choose(n: usize, k: usize) -> f64 {
    match k {
        0 => 1.0,
        _ if k > n => 0.0,
        _ => choose(n - 1, k - 1) * n as f64 / k as f64,
    }
}

/// What the function may do on a cell. Joining cells joins their bits.
pub mod trend {
    pub const NO_ROOT: u8 = 0;
    pub const RISING: u8 = 1;
    pub const FALLING: u8 = 2;
    pub const UNKNOWN: u8 = RISING | FALLING;
}

/// A part of [0, 1]. A sign is −1 or 1, or 0 if it is not known.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub ends: [u64; 2],
    pub signs: [i8; 2],
    pub trend: u8,
    /// For the caller to note where the root seems to be.
    pub guess: Option<u64>,
}

/// A cell yet to be looked at.
#[derive(Clone, Copy)]
pub struct Pending {
    points: [f64; ORDER],
    value_error: f64,
    slope_error: f64,
    start: u64,
    width: u64,
}

/// Fills `cells`, in order; what lies between them holds no root. The output is the sum of the
/// Bernstein coefficients' absolute values.
pub struct Subdivide<'a> {
    pub basis: &'static Basis,
    pub coeffs: &'a [f64; ORDER],
    /// Bounds on the error in the function and in its derivative, which also cover the change of
    /// basis.
    pub value_error: f64,
    pub slope_error: f64,
    pub stack: &'a mut Vec<Pending>,
    pub cells: &'a mut Vec<Cell>,
}

impl Kernel for Subdivide<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> f64 {
        let Subdivide {
            value_error,
            slope_error,
            ..
        } = self;
        let points = combine::<F>(self.basis, self.coeffs);
        let mut here = Pending {
            points,
            value_error,
            slope_error,
            start: 0,
            width: 1 << DEPTH,
        };
        self.cells.clear();
        loop {
            if let Some(cell) = classify::<F>(&here) {
                match self.cells.last_mut() {
                    Some(last) if last.trend == cell.trend && joins(last, &cell) => {
                        (last.ends[1], last.signs[1]) = (cell.ends[1], cell.signs[1]);
                    }
                    _ => self.cells.push(cell),
                }
                match self.stack.pop() {
                    Some(next) => here = next,
                    None => return norm::<F>(&points),
                }
            } else {
                let rounding = 18.0 * ROUNDOFF * norm::<F>(&here.points);
                here.value_error += rounding;
                here.slope_error = here.slope_error / 2.0 + 30.0 * rounding;
                here.width /= 2;
                let points = combine::<F>(&RIGHT, &here.points);
                self.stack.push(Pending {
                    points,
                    start: here.start + here.width,
                    ..here
                });
                here.points = combine::<F>(&LEFT, &here.points);
            }
        }
    }
}

/// Whether neighbours of one trend say no more apart than together.
#[inline(always)]
fn joins(last: &Cell, next: &Cell) -> bool {
    last.trend == trend::NO_ROOT || (last.signs[1] == 0 && next.signs[0] == 0)
}

/// `None` if the cell should be halved.
#[inline(always)]
fn classify<F: Floats>(cell: &Pending) -> Option<Cell> {
    const ALL: u32 = (1 << ORDER) - 1;
    let Pending {
        points,
        value_error: error,
        start,
        width,
        ..
    } = cell;
    let mut ends = [*start, start + width];
    let (positive, negative) = beyond::<F>(points, *error);
    let signs = [0, ORDER - 1].map(|j| (positive >> j & 1) as i8 - (negative >> j & 1) as i8);
    if positive == ALL || negative == ALL {
        return Some(Cell {
            ends,
            signs,
            trend: trend::NO_ROOT,
            guess: None,
        });
    }

    let mut steps = [0.0; ORDER];
    for (j, step) in steps.iter_mut().enumerate() {
        let j = j.min(ORDER - 2);
        *step = points[j + 1] - points[j];
    }
    let trend = match beyond::<F>(&steps, cell.slope_error / 14.0) {
        (ALL, _) => trend::RISING,
        (_, ALL) => trend::FALLING,
        _ if *width == 1 || beyond::<F>(points, 4.0 * error) == (0, 0) => trend::UNKNOWN,
        _ => return None,
    };
    if trend != trend::UNKNOWN {
        if signs[0] * signs[1] == 1 {
            return Some(Cell {
                ends,
                signs,
                trend: trend::NO_ROOT,
                guess: None,
            });
        }
        // Pull the ends in as far as the slope allows, so that neighbouring roots' cells do not touch.
        let steepest = steps
            .iter()
            .fold(0.0, |most, s| if s.abs() > most { s.abs() } else { most });
        let reach = *width as f64 / (16.0 * steepest);
        let margin = |point: f64| {
            let clear = ((point.abs() - error) * reach) as u64;
            clear
                .checked_ilog2()
                .map_or(0, |bits| (1 << bits).min(width / 2))
        };
        ends = [
            ends[0] + margin(points[0]),
            ends[1] - margin(points[ORDER - 1]),
        ];
    }
    Some(Cell {
        ends,
        signs,
        trend,
        guess: None,
    })
}

/// Bit masks of the values above `bound`, and of those below its negative.
#[inline(always)]
fn beyond<F: Floats>(values: &[f64; ORDER], bound: f64) -> (u32, u32) {
    let (mut above, mut below) = (0, 0);
    for j in (0..ORDER).step_by(F::WIDTH) {
        let lanes = F::load(&values[j..]);
        above |= F::splat(bound).less(lanes) << j;
        below |= lanes.less(F::splat(-bound)) << j;
    }
    (above, below)
}

#[inline(always)]
fn norm<F: Floats>(values: &[f64; ORDER]) -> f64 {
    let mut sum = F::splat(0.0);
    for j in (0..ORDER).step_by(F::WIDTH) {
        sum = sum.add(F::load(&values[j..]).abs());
    }
    sum.sum()
}

#[inline(always)]
fn combine<F: Floats>(basis: &Basis, weights: &[f64; ORDER]) -> [f64; ORDER] {
    let mut points = [0.0; ORDER];
    for j in (0..ORDER).step_by(F::WIDTH) {
        let mut sums = [F::splat(0.0); 2];
        for k in 0..ORDER {
            sums[k % 2] = F::load(&basis.0[k][j..]).mul_add(F::splat(weights[k]), sums[k % 2]);
        }
        sums[0].add(sums[1]).store(&mut points[j..]);
    }
    points
}
