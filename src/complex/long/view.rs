//! Views: all the points, as doubles, about an origin and on a scale at which some of them are
//! in range and well apart (proofs: "Secular weights").

use super::gauge::Products;
use crate::complex::chunks::in_chunks;
use crate::complex::number::{Complex, Point, Size, Wide, two_to};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;

/// The rows of a view are within 2^±this of its scale.
const BAND: i64 = 64;
/// A point beyond 2^this is drawn in to there.
const HORIZON: i64 = 128;
/// A row with a neighbour nearer than this, relative to itself, needs a view of its own.
const CROWDED: f64 = 1.0 / (1 << 24) as f64;

/// A point as a view has it: at z × 2^excess.
#[derive(Clone, Copy)]
pub struct Column {
    pub z: Complex,
    pub excess: i64,
}

/// A node that a view is for.
#[derive(Clone, Copy)]
pub struct Row {
    pub index: usize,
    pub z: Complex,
    /// The product of its differences from all the other points.
    pub product: Wide,
    /// The least of them, by the larger part, on the view's scale.
    pub nearest: f64,
}

/// The point x is at (x − origin) / 2^scale.
pub struct View {
    pub origin: Point,
    pub scale: i64,
    pub rows: Vec<Row>,
}

impl View {
    pub fn columns(&self, points: &[Point], meter: &Meter) -> Result<Vec<Column>> {
        meter.reserve(size_of::<Column>() * points.len())?;
        meter.tick(32 * points.len())?;
        let column = |point: &Point| {
            let offset = point.minus(&self.origin, meter)?;
            let excess = (offset.exponent - self.scale - HORIZON).max(0);
            let z = offset.over(self.scale + excess);
            Ok(Column { z, excess })
        };
        points.iter().map(column).collect()
    }
}

/// Views that have the first `nodes` points among them as rows, each once; or else a node that
/// coincides with another point, and the size of a step away from there.
pub fn views(
    points: &[Point],
    nodes: usize,
    threads: usize,
    meter: &Meter,
) -> Result<std::result::Result<Vec<View>, (usize, Size)>> {
    let mut views = Vec::new();
    let mut groups = vec![(Point::default(), (0..nodes).collect::<Vec<_>>())];
    while let Some((origin, members)) = groups.pop() {
        meter.reserve(256 * members.len())?;
        let mut bands = Vec::with_capacity(members.len());
        for index in members {
            let offset = points[index].minus(&origin, meter)?;
            if offset.is_zero() {
                return Ok(Err((
                    index,
                    origin.size().shifted(-40).max(Size::power_of_two(-999)),
                )));
            }
            bands.push(((offset.exponent + BAND).div_euclid(2 * BAND), index));
        }
        bands.sort_unstable();
        for band in bands.chunk_by(|a, b| a.0 == b.0) {
            let mut view = View {
                origin: origin.copy(meter)?,
                scale: 2 * BAND * band[0].0,
                rows: Vec::new(),
            };
            let columns = view.columns(points, meter)?;
            let mut rows = measure(&view, &columns, band, threads, meter)?;
            while let Some(row) = rows
                .iter()
                .find(|row| row.nearest < CROWDED * row.z.larger())
            {
                let is_near = |z: Complex| (z - row.z).larger() < 4.0 * CROWDED * row.z.larger();
                let (index, mut spread) = (row.index, Size::ZERO);
                meter.tick(4 * points.len())?;
                for (point, _) in points.iter().zip(&columns).filter(|c| is_near(c.1.z)) {
                    spread = spread.max(point.distance(&points[index], meter)?);
                }
                if spread.is_zero() {
                    return Ok(Err((
                        index,
                        Size::new(row.z.larger() * two_to(-40), view.scale),
                    )));
                }
                // The origin stays outside the crowd, so that all of it is on one scale.
                let aside = Point::from_wide(Wide::polar(spread, Complex::new(1.5, 1.5)), 8);
                let members = rows
                    .iter()
                    .filter(|row| is_near(row.z))
                    .map(|row| row.index);
                let members: Vec<_> = members.collect();
                rows.retain(|row| members.binary_search(&row.index).is_err());
                groups.push((points[index].add(&aside, meter)?, members));
            }
            view.rows = rows;
            views.extend((!view.rows.is_empty()).then_some(view));
        }
    }
    Ok(Ok(views))
}

fn measure(
    view: &View,
    columns: &[Column],
    band: &[(i64, usize)],
    threads: usize,
    meter: &Meter,
) -> Result<Vec<Row>> {
    let row = |&(_, index): &(i64, usize)| Row {
        index,
        z: columns[index].z,
        product: Wide::ZERO,
        nearest: 0.0,
    };
    let mut rows: Vec<_> = band.iter().map(row).collect();
    let excess: i64 = columns.iter().map(|column| column.excess).sum();
    let exponent = excess + view.scale * (columns.len() as i64 - 1);
    in_chunks(
        &mut rows,
        2 * columns.len(),
        threads,
        meter,
        |_, rows, _| {
            Isa::current().run(Products(columns, exponent, rows));
            Ok(())
        },
    )?;
    Ok(rows)
}
