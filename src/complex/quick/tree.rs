//! Σ 1/(z − x) over many points, to a few bits, by Barnes and Hut's method: a far cell of them
//! counts by its first moments.

use crate::complex::lanes::Lanes;
use crate::complex::number::Complex;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, Mask};
use std::ops::Range;

const LEAF: usize = 48;
/// A cell is far from beyond this many of its radii.
const FAR: f64 = 2.5;

pub struct Tree {
    points: Vec<Complex>,
    ranks: Vec<u32>,
    /// Each cell before its two halves.
    cells: Vec<Cell>,
}

struct Cell {
    points: Range<usize>,
    /// The index of the first cell that is not part of it.
    after: usize,
    centroid: Complex,
    /// The square of the distance from which it is far.
    far: f64,
    /// The sums of the second, third and fourth powers about the centroid.
    moments: [Complex; 3],
}

impl Tree {
    pub fn new(points: &[Complex], meter: &Meter) -> Result<Tree> {
        meter.reserve(64 * points.len())?;
        let mut order: Vec<_> = points.iter().copied().zip(0..).collect();
        let mut cells = Vec::with_capacity(4 * points.len() / LEAF + 1);
        divide(&mut order, 0, &mut cells, meter)?;
        let mut ranks = vec![0; points.len()];
        for (&(_, index), rank) in order.iter().zip(0..) {
            ranks[index as usize] = rank;
        }
        Ok(Tree {
            points: order.into_iter().map(|(z, _)| z).collect(),
            ranks,
            cells,
        })
    }

    /// A point's place in an order that keeps neighbours together.
    pub fn rank(&self, index: usize) -> u32 {
        self.ranks[index]
    }

    #[inline(always)]
    pub fn sum<F: Floats>(&self, z: Lanes<F>) -> Lanes<F> {
        let (mut sum, mut index) = (Lanes::zero(), 0);
        while let Some(cell) = self.cells.get(index) {
            let offset = z.sub(Lanes::splat(cell.centroid));
            if F::splat(cell.far).below(offset.norm()).bits().count_ones() as usize == F::WIDTH {
                let inverse = offset.recip();
                let [second, third, fourth] = cell.moments;
                let series = Lanes::splat(fourth).mul_add(inverse, Lanes::splat(third));
                let series = series.mul_add(inverse, Lanes::splat(second)).mul(inverse);
                let count = Lanes::splat(Complex::new(cell.points.len() as f64, 0.0));
                sum = series.mul_add(inverse, count).mul_add(inverse, sum);
                index = cell.after;
                continue;
            } else if cell.points.len() <= LEAF {
                sum = sum.add(z.pull(&self.points[cell.points.clone()]));
            }
            index += 1;
        }
        sum
    }
}

/// Adds the cell of these points, which start at rank `first`, and its parts. Each call halves
/// them, so it recurs at most 12 times.
fn divide(
    points: &mut [(Complex, u32)],
    first: usize,
    cells: &mut Vec<Cell>,
    meter: &Meter,
) -> Result<()> {
    meter.tick(32 * points.len())?;
    let total = points.iter().fold(Complex::ZERO, |sum, &(z, _)| sum + z);
    let centroid = total.times((points.len() as f64).recip());
    let (mut moments, mut norm) = ([Complex::ZERO; 3], 0.0);
    for &(z, _) in &*points {
        let offset = z - centroid;
        let square = offset * offset;
        let [second, third, fourth] = moments;
        moments = [
            second + square,
            third + square * offset,
            fourth + square * square,
        ];
        norm = if norm < offset.norm() {
            offset.norm()
        } else {
            norm
        };
    }
    let index = cells.len();
    cells.push(Cell {
        points: first..first + points.len(),
        after: 0,
        centroid,
        far: FAR * FAR * norm,
        moments,
    });
    if points.len() > LEAF {
        let half = points.len() / 2;
        // The second moment's real part is the spread along the real axis less that across it.
        let along = |z: Complex| if moments[0].re > 0.0 { z.re } else { z.im };
        points.select_nth_unstable_by(half, |a, b| along(a.0).total_cmp(&along(b.0)));
        divide(&mut points[..half], first, cells, meter)?;
        divide(&mut points[half..], first + half, cells, meter)?;
    }
    cells[index].after = cells.len();
    Ok(())
}
