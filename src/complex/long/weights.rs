//! The weights of the secular equation, and the roots that they prove (proofs: "Secular weights").

use super::Disc;
use super::digits::{Task, Values};
use super::gauge::Loads;
use super::value::value;
use super::view::{Column, Row, View};
use crate::complex::chunks::in_chunks;
use crate::complex::exact::Gaussian;
use crate::complex::number::{Point, Size, Wide, two_to};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Isa;

/// The relative error of a point in a view.
const ROUNDING: f64 = 1.0 / (1u64 << 48) as f64;
/// A value is computed to move a root by 2^-this of the way to its neighbour, at most.
const ACCURACY: i64 = 76;
/// With fewer terms than one in this many, powers are quicker than vectors.
const SPARSE: usize = 32;

/// A guess at a root.
pub struct Node {
    pub at: Point,
    /// p there, within the size and a relative 2^-50.
    pub value: Option<(Wide, Size)>,
}

/// p(b) over the leading coefficient and the differences from b to all other roots or nodes.
#[derive(Clone, Copy)]
pub struct Weight {
    pub value: Wide,
    /// `None` if nothing is proved of it.
    pub error: Option<Size>,
}

/// For each row, Σ (load + share·|row|) / distance. There is a load for each of the first columns.
fn sums(
    (view, columns): (&View, &[Column]),
    loads: impl ExactSizeIterator<Item = Size>,
    share: f64,
    threads: usize,
    meter: &Meter,
) -> Result<Vec<f64>> {
    meter.reserve(32 * columns.len())?;
    let loaded = |(load, column): (Size, &Column)| {
        let load = load.over(view.scale + column.excess).max(two_to(-600));
        (
            column.z,
            load + share * (column.z.re.abs() + column.z.im.abs()),
        )
    };
    let columns: Vec<_> = loads.zip(columns).map(loaded).collect();
    let mut sums = vec![0.0; view.rows.len()];
    in_chunks(
        &mut sums,
        columns.len(),
        threads,
        meter,
        |first, sums, _| {
            Isa::current().run(Loads {
                columns: &columns,
                share,
                rows: &view.rows[first..],
                sums,
            });
            Ok(())
        },
    )?;
    Ok(sums)
}

/// How far each row's product may be from the truth, relatively, when the points have these radii.
pub fn blurs(
    view: (&View, &[Column]),
    radii: &[Size],
    threads: usize,
    meter: &Meter,
) -> Result<Vec<f64>> {
    sums(view, radii.iter().copied(), ROUNDING, threads, meter)
}

/// Gives each node a value that is good enough for its row, and returns the weights.
pub fn weigh(
    p: &Gaussian,
    (nodes, blurs): (&mut [Node], &[f64]),
    views: &[View],
    threads: usize,
    meter: &Meter,
) -> Result<Vec<Weight>> {
    meter.reserve(nodes.len() * 256)?;
    meter.tick(p.terms() + 64 * nodes.len())?;
    let lead = p.near(p.degree());
    let is_dense = SPARSE * (0..p.terms()).filter(|&k| !p.is_zero(k)).count() >= p.terms();
    let (mut short, mut long) = (Vec::new(), Vec::new());
    for view in views {
        for row in &view.rows {
            let room = Size::new(row.nearest.min(row.z.larger()), view.scale);
            let error = ((lead * row.product).size() * room).shifted(-ACCURACY);
            let node = &nodes[row.index];
            if node.value.is_none_or(|(_, had)| had > error.shifted(8)) {
                match Task::new(&node.at, error).filter(|_| is_dense) {
                    Some(task) => short.push((task, (row.index, error))),
                    None => long.push((row.index, error, Wide::ZERO)),
                }
            }
        }
    }
    short.sort_unstable_by(|a, b| a.0.order(&b.0));
    in_chunks(
        &mut short,
        16 * p.terms(),
        threads,
        meter,
        |_, tasks, meter| Isa::current().run(Values(p, tasks, meter)),
    )?;
    in_chunks(
        &mut long,
        256 * p.terms(),
        threads,
        meter,
        |_, tasks, meter| {
            for (index, error, found) in tasks {
                *found = value(p, 0, &nodes[*index].at, *error, meter)?.near();
            }
            Ok(())
        },
    )?;
    let short = short
        .into_iter()
        .map(|(task, (index, error))| (index, error, task.value));
    for (index, error, value) in short.chain(long) {
        nodes[index].value = Some((value, error));
    }

    let unknown = Weight {
        value: Wide::ZERO,
        error: None,
    };
    let mut weights = vec![unknown; nodes.len()];
    for row in views.iter().flat_map(|view| &view.rows) {
        let (divisor, blur) = (lead * row.product, blurs[row.index]);
        if let Some((value, error)) = nodes[row.index].value {
            let value = value / divisor;
            let error = || error / divisor.size() + value.size().times(3.0 * blur + ROUNDING);
            let error = (blur < 1.0 / 16.0).then(|| error().times(1.25));
            weights[row.index] = Weight { value, error };
        }
    }
    Ok(weights)
}

/// For each row, a bound on the sum of the other terms of the secular equation near it.
pub fn couplings(
    view: (&View, &[Column]),
    weights: &[Weight],
    threads: usize,
    meter: &Meter,
) -> Result<Vec<f64>> {
    if weights.iter().any(|weight| weight.error.is_none()) {
        return Ok(vec![f64::INFINITY; view.0.rows.len()]);
    }
    let bound =
        |weight: &Weight| (weight.value.size() + weight.error.unwrap_or(Size::ZERO)).times(2.0);
    sums(view, weights.iter().map(bound), 0.0, threads, meter)
}

/// The disc of the root beside a node, if it is proved and its radius is at most `wanted`.
pub fn settle(
    (node, weight): (&Node, Weight),
    (row, scale): (&Row, i64),
    (coupling, wanted): (f64, Size),
    terms: usize,
    meter: &Meter,
) -> Result<Option<Disc>> {
    let Some(error) = weight.error.filter(|_| coupling <= 0.25) else {
        return Ok(None);
    };
    let reach = Size::new(row.nearest.min(two_to(100)) / 4.0, scale);
    let bound = weight.value.size() + error;
    let radius = (bound.times(2.0 * coupling) + error).times(1.01);
    if bound.times(4.0) > reach || radius.times(64.0 * terms as f64) > reach || radius > wanted {
        return Ok(None);
    }
    let step = Point::from_wide(weight.value, 60).floor(radius.exponent() - 10);
    Ok(Some(Disc {
        centre: node.at.sub(&step, meter)?,
        radius,
        clear: reach.shifted(-1),
    }))
}
