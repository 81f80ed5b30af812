//! Long values, weights and Newton's steps against exact arithmetic.

use super::Disc;
use super::digits::{SHORT, Task, Values};
use super::value::value;
use super::view::views;
use super::weights::{Node, blurs, couplings, settle, weigh};
use crate::complex::exact::Gaussian;
use crate::complex::number::{Point, Size, Wide, two_to};
use crate::complex::tests::{Seed, Worst, exactly, wide};
use crate::control::Meter;
use crate::kernel::Isa;

#[test]
fn values_are_within_the_error_asked_for() {
    let (seed, meter) = (&mut Seed(1), &Meter::unlimited());
    let mut worst = <[Worst; 3]>::default();
    for round in 0..400 {
        let (len, stride) = ([3, 7, 15, 31][round % 4], [1, 1, 14][round % 3]);
        let p = seed.polynomial(len, round % 5 == 0, |k| {
            (k % stride == 0 || k == len - 1).then_some(k * k % 90)
        });
        let octave = [0, 0, -1, 9, -40][round % 5];
        let size = if round % 2 == 0 {
            1.0 - two_to(-30)
        } else {
            0.75 + seed.number() / 4.0
        };
        let z = Point::from_wide(Wide::new(seed.direction().times(size), octave), SHORT);
        let (error, exact) = (
            Size::power_of_two((300.0 * seed.number()) as i64),
            exactly(&p, &z),
        );
        for order in 0..2 {
            let found = value(&p, order, &z, error, meter).unwrap();
            worst[order].see(found.distance(&exact[order], meter).unwrap(), error);
        }
        for isa in Isa::available() {
            let mut tasks = [(Task::new(&z, error).unwrap(), ())];
            isa.run(Values(&p, &mut tasks, meter)).unwrap();
            let off = Point::from_wide(tasks[0].0.value, 61).distance(&exact[0], meter);
            worst[2].see(off.unwrap(), error + exact[0].size().shifted(-50));
        }
    }
    assert!(worst.iter().all(|worst| worst.0 > 0.02));
}

fn with_roots(roots: &[Point]) -> Gaussian<'static> {
    let meter = &Meter::unlimited();
    let unit = roots.iter().map(Point::exponent).min().unwrap_or(0).min(0);
    let mut coeffs = vec![Point::new([1.into(), 0.into()], -unit * roots.len() as i64)];
    for root in roots {
        coeffs.insert(0, Point::default());
        for k in 0..coeffs.len() - 1 {
            coeffs[k] = coeffs[k]
                .sub(&coeffs[k + 1].mul(root, meter).unwrap(), meter)
                .unwrap();
        }
    }
    Gaussian::from_points(coeffs)
}

/// A second node that is far from its root tests the coupling; a settled root that is as far from
/// its centre as its radius says, the blur.
#[test]
fn a_settled_root_is_in_its_disc() {
    let (seed, meter) = (&mut Seed(2), &Meter::unlimited());
    for is_settled in [false, true] {
        let mut worst = Worst::default();
        for _ in 0..200 {
            let first = seed.direction();
            let roots = [first, first + seed.direction().times(0.5)];
            let steps = [
                seed.direction().times(two_to(-20)),
                seed.direction().times(0.01),
            ];
            let points = [0, 1].map(|i| Point::from_wide(wide(roots[i] + steps[i]), SHORT));
            let roots = roots.map(Point::of_double);
            let (p, count) = (with_roots(&roots), if is_settled { 1 } else { 2 });
            let radii = [
                Size::ZERO,
                Size::new(if is_settled { 0.010_001 } else { 0.0 }, 0),
            ];
            let node = |at: &Point| Node {
                at: at.clone(),
                value: None,
            };
            let mut nodes: Vec<_> = points[..count].iter().map(node).collect();
            let views = views(&points, count, 1, meter).unwrap().ok().unwrap();
            let view = (&views[0], &views[0].columns(&points, meter).unwrap()[..]);
            let blurs = blurs(view, &radii, 1, meter).unwrap();
            let weights = weigh(&p, (&mut nodes, &blurs), &views, 1, meter).unwrap();
            let coupling = (
                couplings(view, &weights, 1, meter).unwrap()[0],
                Size::power_of_two(0),
            );
            let disc = settle(
                (&nodes[0], weights[0]),
                (&view.0.rows[0], 0),
                coupling,
                3,
                meter,
            );
            let disc = disc.unwrap().unwrap();
            worst.see(roots[0].distance(&disc.centre, meter).unwrap(), disc.radius);
            assert!(roots[1].distance(&disc.centre, meter).unwrap() > disc.clear);
        }
        assert!(worst.0 > 0.2, "{}", worst.0);
    }
}

/// All the other roots are just beyond `clear`; or the coefficients are off by their errors.
#[test]
fn a_narrowed_disc_keeps_its_root() {
    let (seed, meter) = (&mut Seed(3), &Meter::unlimited());
    for noise in [0.0, two_to(-20)] {
        let mut worst = Worst::default();
        for _ in 0..50 {
            let (centre, radius) = (seed.complex(), two_to(-8));
            let root = centre + seed.direction().times(0.999 * radius);
            let mut roots = vec![Point::of_double(centre + seed.direction().times(1.001)); 12];
            roots[0] = Point::of_double(root + seed.direction().times(noise));
            let p = with_roots(&roots);
            // The true polynomial has `root`, and differs by the other factor times the noise.
            let others = with_roots(&roots[1..]);
            let scale = p.near(12).size() / others.near(11).size();
            let errors: Vec<_> = others
                .sizes()
                .map(|size| (size * scale).times(1.001 * noise))
                .collect();
            let mut disc = Disc {
                centre: Point::of_double(centre),
                radius: Size::new(radius + noise, 0),
                clear: Size::power_of_two(0),
            };
            let target = if noise > 0.0 {
                Size::power_of_two(-60)
            } else {
                Size::new(0.15 * radius, 0)
            };
            disc.narrow(&p, if noise > 0.0 { &errors } else { &[] }, target, meter)
                .unwrap();
            worst.see(
                Point::of_double(root)
                    .distance(&disc.centre, meter)
                    .unwrap(),
                disc.radius,
            );
            assert!(roots[1].distance(&disc.centre, meter).unwrap() > disc.clear);
        }
        assert!(worst.0 > 0.1, "{noise}: {}", worst.0);
    }
}
