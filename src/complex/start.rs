//! First guesses at the roots, on the circles of the Newton polygon.

use super::exact::Gaussian;
use super::number::{Complex, Size, Wide};
use crate::approx::Hull;
use crate::control::Meter;
use crate::error::Result;
use std::f64::consts::{PI, TAU};

/// Multiples of this are spread evenly modulo 1, however many are taken.
pub const GOLDEN: f64 = 0.618_033_988_749_895;

/// The hull of the coefficients' lengths. The constant term is not 0.
pub fn hull(p: &Gaussian, meter: &Meter) -> Result<Hull> {
    meter.reserve(64 * p.terms())?;
    meter.tick(16 * p.terms())?;
    let height = |k| if p.is_zero(k) { -1.0 } else { p.bits(k) as f64 };
    Ok(Hull::new(&(0..p.terms()).map(height).collect::<Vec<_>>()))
}

/// A point for each root. If p is real, `reals` has its real roots, and only those above the real
/// axis get one.
pub fn points(p: &Gaussian, hull: &Hull, reals: &[Wide], meter: &Meter) -> Result<Vec<Wide>> {
    let wanted = if p.is_real() {
        (p.degree() - reals.len()) / 2
    } else {
        p.degree()
    };
    meter.reserve(32 * p.terms())?;
    meter.tick(32 * p.terms())?;
    let mut points = Vec::with_capacity(wanted);
    let mut reals: Vec<_> =
        (reals.iter().map(|x| (x.size().log2(), x.mantissa.re < 0.0))).collect();
    reals.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    // The roots of the edges so far that have no point, nor are real.
    let mut owed = 0;
    for (index, edge) in hull.vertices.windows(2).enumerate() {
        let count = edge[1].index - edge[0].index;
        let ratio = p.near(edge[0].index) / p.near(edge[1].index);
        let radius = Size::from_log2(ratio.size().log2() / count as f64);
        let twist = (0.3 + index as f64 * GOLDEN).fract();
        let (count, first, step) = if p.is_real() {
            let mut sides = [0.0; 2];
            owed += count as isize;
            let limit = (edge[0].until + edge[1].until) / 2.0;
            while let Some((_, is_negative)) = reals.pop_if(|x| x.0 < limit) {
                sides[usize::from(is_negative)] = 1.0;
                owed -= 1;
            }
            let count = ((owed.max(0) / 2) as usize).min(wanted - points.len());
            owed -= 2 * count as isize;
            let step = TAU / ((2 * count) as f64 + sides[0] + sides[1]);
            let first = if count < 4 { 0.1 + 0.8 * twist } else { 0.5 };
            (count, (first + sides[0] / 2.0) * step, step)
        } else {
            // The roots of the edge's two terms. Where others matter too, a twist breaks symmetry.
            let is_bare = count > 2 && (edge[0].index + 1..edge[1].index).all(|k| p.is_zero(k));
            let angle = PI + ratio.mantissa.im.atan2(ratio.mantissa.re);
            let angle = if is_bare {
                angle
            } else {
                angle + 0.2 + 0.4 * twist
            };
            (count, angle / count as f64, TAU / count as f64)
        };
        if count > 0 {
            let (mut direction, turn) = (Complex::turn(first), Complex::turn(step));
            for _ in 0..count {
                points.push(Wide::polar(radius, direction));
                direction = direction * turn;
            }
        }
    }
    Ok(points)
}
