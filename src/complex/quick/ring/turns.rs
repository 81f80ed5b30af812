//! Roots of unity, and the weights for interpolating between them, in pairs of doubles.

use crate::complex::number::{Complex, Point};
use crate::complex::pair::Pair;
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::Floats;
use rug::Integer;

/// The nodes that a reading takes.
pub const NODES: usize = 144;
/// The unit of the long arithmetic, whose errors are nothing beside those of two doubles.
const UNIT: i64 = -320;

/// The powers of ω = e^(2πi/order), for a power of two.
pub struct Turns {
    pub order: usize,
    /// The first powers, and every `fine.len()`-th.
    fine: Vec<[Complex; 2]>,
    coarse: Vec<[Complex; 2]>,
    /// ω^k − 1 for k from −72 to 71, times `order`/128, so that products of their differences stay in range.
    pub nodes: Vec<[Complex; 2]>,
    /// One over the product of each node's differences from the others.
    pub weights: Vec<[Complex; 2]>,
}

impl Turns {
    pub fn new(order: usize, meter: &Meter) -> Result<Turns> {
        let times = |a: &Point, b: &Point| Ok(a.mul(b, meter)?.floor(UNIT));
        let powers = |base: &Point, count: usize| -> Result<Vec<Point>> {
            meter.reserve(256 * count)?;
            let mut all = vec![Point::new([1.into(), 0.into()], 0)];
            for _ in 0..count {
                all.push(times(&all[all.len() - 1], base)?);
            }
            Ok(all)
        };
        let pairs = |points: &[Point]| points.iter().map(Point::pair).collect();
        let split = 1 << order.ilog2().div_ceil(2);
        let fine = powers(&primitive(order), split.max(NODES))?;
        let coarse = powers(&fine[split], order / split)?;

        let node = |k: usize| {
            let power = fine[k.abs_diff(NODES / 2)].clone();
            let power = if k < NODES / 2 { power.conj() } else { power };
            Ok((power.sub(&fine[0], meter)?).shifted(i64::from(order.ilog2()) - 7))
        };
        let nodes = (0..NODES).map(node).collect::<Result<Vec<_>>>()?;
        let gap = |a: usize, b: usize| nodes[a].sub(&nodes[b], meter);
        let first =
            (1..NODES).try_fold(fine[0].clone(), |product, k| times(&product, &gap(0, k)?))?;
        let mut weights = vec![fine[0].div(&first, UNIT, meter)?];
        // Turning all the nodes by ω changes only the ends.
        for k in 1..NODES {
            let gained = times(&weights[k - 1], &gap(k - 1, NODES - 1)?)?;
            weights.push(gained.div(&times(&gap(k, 0)?, &fine[NODES - 2])?, UNIT, meter)?);
        }
        Ok(Turns {
            order,
            fine: pairs(&fine[..split]),
            coarse: pairs(&coarse),
            nodes: pairs(&nodes),
            weights: pairs(&weights),
        })
    }

    /// ω^exponent in every lane, within 2^-100.
    #[inline(always)]
    pub fn power<F: Floats>(&self, exponent: isize) -> Pair<F> {
        let (exponent, split) = (exponent as usize & (self.order - 1), self.fine.len());
        let coarse = Pair::splat(self.coarse[exponent >> split.trailing_zeros()]);
        coarse
            .mul(Pair::splat(self.fine[exponent & (split - 1)]))
            .normal()
    }
}

/// e^(2πi/order), by halving a right angle.
fn primitive(order: usize) -> Point {
    let one = || Integer::from(1) << -UNIT as usize;
    let (mut cos, mut sin) = (Integer::new(), one());
    for _ in 2..order.ilog2() {
        cos = ((cos + one()) << (-UNIT - 1) as usize).sqrt();
        sin = (sin << (-UNIT - 1) as usize) / &cos;
    }
    Point::new([cos, sin], UNIT)
}
