//! Closing in on a cluster by Schröder's steps, which double the bits that its roots are seen to
//! share. It only guesses.

use super::value::value;
use super::view::{Column, Row, View};
use crate::complex::exact::Gaussian;
use crate::complex::number::{Complex, Point, Size, Wide, two_to};
use crate::control::Meter;
use crate::error::Result;

/// A cluster is this many empty octaves from all other points.
const GAP: usize = 3;
/// The secular equation gains this many bits of the polynomial's value more cheaply.
const WORTH: i64 = 24;
/// A crowd of this many is looked at more closely before the polynomial is.
const MANY: usize = 8;

/// The points that are much nearer to a row than all the others are, the row among them.
pub fn crowd(row: &Row, columns: &[Column]) -> Option<Vec<usize>> {
    let first = Size::new(row.nearest, 0).exponent();
    let octave = |column: &Column| {
        let distance = Size::new((column.z - row.z).larger(), 0);
        (distance.exponent() - first).clamp(0, 63) as u32
    };
    let filled = columns
        .iter()
        .fold(0u64, |all, column| all | 1 << octave(column));
    let last = (0..32).find(|last| (filled >> (last + 1)).trailing_zeros() as usize >= GAP)?;
    Some(
        (0..columns.len())
            .filter(|&j| octave(&columns[j]) <= last)
            .collect(),
    )
}

/// New places for those members of a crowd that are far out, if its roots are close together.
/// There is a weight for each of the first columns, and `height` is about |p| at a member.
pub fn zoom(
    p: &Gaussian,
    (view, columns, points): (&View, &[Column], &[Point]),
    (members, is_mirrored): (&[usize], bool),
    (weights, height): (&[Wide], Size),
    meter: &Meter,
) -> Result<Vec<(usize, Point)>> {
    let others = || (0..columns.len()).filter(|j| members.binary_search(j).is_err());
    let inverse = |from: Complex, j: usize| Complex::new(1.0, 0.0) / (from - columns[j].z);
    let weight = |j: usize| {
        weights
            .get(j)
            .map_or(Complex::ZERO, |w| w.over(view.scale + columns[j].excess))
    };
    // Across the crowd the other terms of the secular equation are all but constant.
    meter.tick(32 * columns.len())?;
    let term = |j: usize| weight(j) * inverse(columns[members[0]].z, j);
    let constant = others()
        .map(term)
        .fold(Complex::new(1.0, 0.0), |sum, term| sum + term);
    let weight = |j: usize| weight(j) / constant;
    // Nodes less their weights add up to the roots' sum.
    let total = (members.iter()).fold(Complex::ZERO, |sum, &j| sum + columns[j].z - weight(j));
    let mean = total.times((members.len() as f64).recip());
    let largest =
        |size: &dyn Fn(usize) -> f64| members.iter().map(|&j| size(j)).fold(0.0, f64::max);
    let spread = largest(&|j| (columns[j].z - mean).abs());
    if members.len() < 2 || !spread.is_normal() || largest(&|j| weight(j).larger()) > 4.0 * spread {
        return Ok(Vec::new());
    }
    // The weights also give the sum of the roots' squares about the mean.
    let square = |j: usize| (columns[j].z - mean) * (columns[j].z - mean - weight(j).times(2.0));
    let weights = (members.iter()).fold(Complex::ZERO, |sum, &j| sum + weight(j));
    let squares = members
        .iter()
        .fold(weights * weights, |sum, &j| sum + square(j));
    if members.len() >= MANY && squares.abs() > members.len() as f64 * spread * spread / 64.0 {
        return Ok(Vec::new());
    }
    let pull = others().fold(Complex::ZERO, |sum, j| sum + inverse(mean, j));
    if !(0.0..two_to(500)).contains(&pull.abs()) {
        return Ok(Vec::new());
    }
    let centre = (view.origin).add(&Point::from_wide(Wide::new(mean, view.scale), 60), meter)?;
    let mut cluster = Cluster {
        count: members.len(),
        centre: if is_mirrored {
            centre.without(1)
        } else {
            centre
        },
        radius: Size::new(2.0 * spread, view.scale),
        height,
        pull: Wide::new(
            Complex::new(pull.re, if is_mirrored { 0.0 } else { pull.im }),
            -view.scale,
        ),
    };
    let gained = cluster.shrink(p, meter)?;
    let unit = cluster.radius.exponent() - 32;
    let mut moved = Vec::new();
    for &j in members.iter().filter(|_| gained > 0) {
        if points[j].distance(&cluster.centre, meter)? > cluster.radius {
            let offset = Point::from_wide(Wide::new(columns[j].z - mean, view.scale - gained), 48);
            moved.push((j, cluster.centre.add(&offset, meter)?.floor(unit)));
        }
    }
    Ok(moved)
}

/// A disc that seems to hold `count` roots and no others.
struct Cluster {
    count: usize,
    centre: Point,
    radius: Size,
    /// About |p| on its edge.
    height: Size,
    /// Σ 1/(centre − x) over the other roots.
    pull: Wide,
}

impl Cluster {
    /// Makes it as small as it readily can, and returns by how many bits. A real centre stays real
    /// if p and `pull` are.
    fn shrink(&mut self, p: &Gaussian, meter: &Meter) -> Result<i64> {
        let count = self.count as i64;
        let (mut total, mut gain, mut is_growing) = (0, 8.max(WORTH / count), true);
        while gain > 2 && gain * count >= WORTH {
            let is_inside = self.probe(p, gain, meter)?;
            total += if is_inside { gain } else { 0 };
            is_growing &= is_inside;
            gain = if is_growing {
                gain + gain / 2
            } else {
                gain / 2
            };
        }
        Ok(total)
    }

    /// Tries a radius of `gain` bits less. If the roots are well inside that, Schröder's step from
    /// the edge comes back to about the centre, and to a better one.
    fn probe(&mut self, p: &Gaussian, gain: i64, meter: &Meter) -> Result<bool> {
        let (count, radius) = (self.count as f64, self.radius.shifted(-gain));
        let spoke = Point::from_wide(Wide::polar(radius, Complex::new(1.0, 0.0)), 8);
        let edge = self.centre.add(&spoke, meter)?;
        let precision = 2 * gain + 32;
        let error = self
            .height
            .shifted(-(gain + 1) * self.count as i64 - precision);
        let height = value(p, 0, &edge, error, meter)?;
        let slope = value(p, 1, &edge, error / radius, meter)?;
        let slope = slope.sub(&height.mul(&Point::from_wide(self.pull, 52), meter)?, meter)?;
        if height.near().is_zero() || slope.near().is_zero() {
            return Ok(false);
        }
        let rough = height.near() / slope.near() * Wide::new(Complex::new(count, 0.0), 0);
        if (rough - spoke.near()).size().times(2.0 * count) > radius {
            return Ok(false);
        }
        let total = height.mul(&Point::new([self.count.into(), 0.into()], 0), meter)?;
        let step = total.div(&slope, radius.exponent() - precision, meter)?;
        (self.centre, self.radius, self.height) = (edge.sub(&step, meter)?, radius, height.size());
        Ok(true)
    }
}
