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

/// The cells are drawn once. Points seldom move far beside a cell's size, and if they do it only
/// costs time.
pub struct Tree {
    /// The points in an order that keeps neighbours together, and each one's place in that.
    points: Vec<Complex>,
    ranks: Vec<u32>,
    /// Each cell before its two halves.
    cells: Vec<Cell>,
}

#[derive(Default)]
struct Cell {
    points: Range<usize>,
    /// The index of the first cell that is not part of it.
    after: usize,
    shape: Shape,
}

#[derive(Clone, Copy, Default)]
struct Shape {
    count: f64,
    centroid: Complex,
    radius: f64,
    /// The sums of the second, third and fourth powers about the centroid.
    moments: [Complex; 3],
}

impl Shape {
    fn of_points(points: &[Complex]) -> Shape {
        let count = points.len() as f64;
        let centroid = points
            .iter()
            .fold(Complex::ZERO, |sum, &z| sum + z)
            .times(count.recip());
        let (mut moments, mut norm) = ([Complex::ZERO; 3], 0.0);
        for &z in points {
            let offset = z - centroid;
            let (square, [second, third, fourth]) = (offset * offset, moments);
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
        Shape {
            count,
            centroid,
            radius: norm.sqrt(),
            moments,
        }
    }

    fn of_halves(halves: [Shape; 2]) -> Shape {
        let count = halves[0].count + halves[1].count;
        let [a, b] = halves.map(|half| half.centroid.times(half.count / count));
        let mut whole = Shape {
            count,
            centroid: a + b,
            ..Shape::default()
        };
        for Shape {
            count,
            centroid,
            radius,
            moments: [second, third, fourth],
        } in halves
        {
            let d = centroid - whole.centroid;
            let own = (d * d).times(count);
            let moved = [
                second + own,
                third + d * (second.times(3.0) + own),
                fourth + d * (third.times(4.0) + d * (second.times(6.0) + own)),
            ];
            whole.moments = [0, 1, 2].map(|k| whole.moments[k] + moved[k]);
            whole.radius = whole.radius.max(radius + d.abs());
        }
        whole
    }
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
            points: points.to_vec(),
            ranks,
            cells,
        })
    }

    /// Takes the points' present places.
    pub fn update(&mut self, points: &[Complex], meter: &Meter) -> Result<()> {
        meter.tick(32 * points.len())?;
        for (&z, &rank) in points.iter().zip(&self.ranks) {
            self.points[rank as usize] = z;
        }
        for index in (0..self.cells.len()).rev() {
            let points = &self.points[self.cells[index].points.clone()];
            self.cells[index].shape = match points.len() > LEAF {
                true => Shape::of_halves(
                    [index + 1, self.cells[index + 1].after].map(|i| self.cells[i].shape),
                ),
                false => Shape::of_points(points),
            };
        }
        Ok(())
    }

    pub fn rank(&self, index: usize) -> u32 {
        self.ranks[index]
    }

    #[inline(always)]
    pub fn sum<F: Floats>(&self, z: Lanes<F>) -> Lanes<F> {
        let (mut sum, mut index) = (Lanes::zero(), 0);
        while let Some(cell) = self.cells.get(index) {
            let Shape {
                count,
                centroid,
                radius,
                moments,
            } = cell.shape;
            let offset = z.sub(Lanes::splat(centroid));
            if F::splat((FAR * radius).powi(2))
                .below(offset.norm())
                .bits()
                .count_ones() as usize
                == F::WIDTH
            {
                let inverse = offset.recip();
                let [second, third, fourth] = moments;
                let series = Lanes::splat(fourth).mul_add(inverse, Lanes::splat(third));
                let series = series.mul_add(inverse, Lanes::splat(second)).mul(inverse);
                let count = Lanes::splat(Complex::new(count, 0.0));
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
    let index = cells.len();
    cells.push(Cell {
        points: first..first + points.len(),
        ..Cell::default()
    });
    if points.len() > LEAF {
        let (half, origin) = (points.len() / 2, points[0].0);
        // It is the spread along the real axis less that across it.
        let excess: f64 = points
            .iter()
            .map(|&(z, _)| ((z - origin) * (z - origin)).re)
            .sum();
        let along = |z: Complex| if excess > 0.0 { z.re } else { z.im };
        points.select_nth_unstable_by(half, |a, b| along(a.0).total_cmp(&along(b.0)));
        divide(&mut points[..half], first, cells, meter)?;
        divide(&mut points[half..], first + half, cells, meter)?;
    }
    cells[index].after = cells.len();
    Ok(())
}
