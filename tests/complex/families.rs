//! Polynomials with irrational roots, whose boxes are proved again in exact arithmetic.

use crate::common::{on_the_narrower_instruction_sets, rng::Rng, setting};
use crate::exact::{Poly, real, times, verify};
use crate::{bits, boxes, call, doubles};
use rootbound::complex::{Complex, Region, count};
use rootbound::kernel::Isa;
use rug::Integer;
use rug::ops::Pow;

fn of(coeffs: &[i64]) -> Poly {
    real(coeffs.iter().map(|&c| c.into()).collect())
}

pub fn random(rng: &mut Rng, degree: usize, size: usize, is_real: bool) -> Poly {
    [size, if is_real { 0 } else { size }].map(|size| {
        let c = |_| {
            if size > 0 {
                rng.nonzero(size)
            } else {
                Integer::new()
            }
        };
        (0..=degree).map(c).collect()
    })
}

fn factorial(n: usize) -> Integer {
    Integer::factorial(n as u32).into()
}

fn bessel(n: usize) -> Poly {
    let c = |k| factorial(2 * n - k) / ((factorial(k) * factorial(n - k)) << (n - k));
    real((0..=n).map(c).collect())
}

fn mandelbrot(degree: usize) -> Poly {
    let mut p = of(&[1]);
    while p[0].len() <= degree {
        p = times(&p, &p);
        p[0].insert(0, 1.into());
        p[1].insert(0, 0.into());
    }
    p
}

/// p + x^degree.
fn plus_power(mut p: Poly, degree: usize) -> Poly {
    for part in &mut p {
        part.resize(part.len().max(degree + 1), Integer::new());
    }
    p[0][degree] += 1;
    p
}

fn power(p: &Poly, exponent: usize) -> Poly {
    (0..exponent).fold(of(&[1]), |product, _| times(&product, p))
}

/// Holds the doubles against the boxes, and the boxes against exact arithmetic.
fn check(p: &Poly, precision: u64) {
    let (wide, narrow) = (boxes(p, 0, 1), boxes(p, precision, 1));
    verify(p, &wide, &narrow);
    let from_boxes: Vec<_> = wide.0.iter().map(|root| root.1).collect();
    assert_eq!(bits(&doubles(p, 1)), bits(&from_boxes));
}

#[test]
fn the_classic_families_are_right() {
    let rng = &mut Rng(1);
    let weyl = |k| rng.nonzero(20) * ((factorial(150) / factorial(k)) << 80u32).sqrt();
    let weyl = real((0..=150).map(weyl).collect());
    let off_axis = power(&[vec![1.into(), 0.into()], vec![0.into(), 100.into()]], 3);
    let geometric = (0..=40u32).map(|k| Integer::from(1) << (12 * k * (40 - k) + k % 3));
    let cases = [
        (weyl, 160),
        (random(rng, 200, 20, true), 160),
        (random(rng, 150, 200, false), 160),
        (plus_power(of(&[-1]), 200), 160),
        (plus_power(of(&[1, 1]), 101), 160),
        (
            real((0..=80).map(|k| factorial(80) / factorial(k)).collect()),
            160,
        ),
        (bessel(70), 160),
        (mandelbrot(127), 160),
        (plus_power(off_axis, 60), 600),
        (plus_power(power(&of(&[-1, 1000]), 2), 40), 600),
        (plus_power(power(&of(&[1, 1]), 30), 0), 160),
        (real(geometric.collect()), 160),
    ];
    for (p, precision) in cases {
        check(&p, precision);
    }
    println!("the families agree on {:?}", Isa::current().name());
}

#[test]
fn so_they_are_on_the_narrower_instruction_sets() {
    on_the_narrower_instruction_sets("families::the_classic_families_are_right");
}

/// Powers of short factors, moved by a little: clusters within clusters, on and off the axes.
#[test]
fn seeded_clusters_are_right() {
    let rng = &mut Rng(setting("ROOTBOUND_SEED", 2));
    for _ in 0..setting("ROOTBOUND_ROUNDS", 40) {
        let is_real = rng.below(2) == 0;
        let mut p = of(&[1]);
        for _ in 0..1 + rng.below(2) {
            let (degree, exponent) = (1 + rng.below(3), 1 + rng.below(4));
            p = times(
                &power(&random(rng, degree, 3, is_real), exponent),
                &power(&p, 1 + rng.below(2)),
            );
            let scale = Integer::from(3).pow(rng.pick(&[5, 30, 200]));
            p = times(&p, &real(vec![scale]));
            p[0][0] += rng.pick(&[-1, 1]);
        }
        check(&p, 3000);
    }
}

/// Two deep clusters of many roots. The first guesses often give one of them a node too many, which
/// must find its way to the other across hundreds of octaves.
#[test]
fn a_surplus_node_leaves_its_cluster() {
    let rng = &mut Rng(setting("ROOTBOUND_SEED", 6));
    for _ in 0..setting("ROOTBOUND_ROUNDS", 4) {
        let mut p = times(
            &power(&random(rng, 2, 3, false), 16),
            &real(vec![Integer::from(1) << 3000]),
        );
        p[0][0] += 1;
        check(&p, 600);
    }
}

/// Each root is a few times the last, over so many octaves that doubles cannot hold them all.
#[test]
fn roots_of_every_size_are_right() {
    let rng = &mut Rng(setting("ROOTBOUND_SEED", 4));
    for round in 0..setting("ROOTBOUND_ROUNDS", 6) {
        let (degree, rate) = rng.pick(&[(220, 1), (80, 3), (30, 9), (12, 70)]);
        let mut p = random(rng, degree, 10, round % 2 == 0);
        for (k, c) in p.iter_mut().flat_map(|part| part.iter_mut().enumerate()) {
            *c <<= rate * k * (degree - k);
        }
        check(&p, 160);
    }
}

/// Exact arithmetic would take minutes, but the sums of the roots and of their squares are known.
#[test]
fn a_polynomial_of_high_degree_is_right() {
    let p = random(&mut Rng(5), 6000, 20, true);
    let roots = doubles(&p, 2);
    let ratio = |back: usize| p[0][6000 - back].to_f64() / p[0][6000].to_f64();
    let sum = |power: &dyn Fn(Complex) -> Complex| roots.iter().map(|&z| power(z).re).sum::<f64>();
    assert!((sum(&|z| z) + ratio(1)).abs() < 1e-9);
    assert!((sum(&|z| z * z) - ratio(1).powi(2) + 2.0 * ratio(2)).abs() < 1e-9);
    // Newton's method in long arithmetic would leave a box that did not hold its root.
    for (root, double) in boxes(&p, 0, 2).0.into_iter().step_by(100) {
        let mut narrow = root.clone();
        call(&p, |_, meter| narrow.refine(200, meter));
        assert!(narrow.sides.iter().all(|[lo, hi]| lo <= hi) && roots.contains(&double));
    }
    println!("the roots agree on {:?}", Isa::current().name());
}

#[test]
fn so_it_is_on_the_narrower_instruction_sets() {
    on_the_narrower_instruction_sets("families::a_polynomial_of_high_degree_is_right");
}

#[test]
fn threads_change_nothing() {
    let rng = &mut Rng(3);
    for p in [random(rng, 1500, 20, false), bessel(150)] {
        assert_eq!(bits(&doubles(&p, 1)), bits(&doubles(&p, 3)));
        let sides = |threads| boxes(&p, 0, threads).0.into_iter().map(|root| root.0.sides);
        assert!(sides(1).eq(sides(3)));
    }
}

#[test]
fn the_reported_cases_are_right() {
    let half_plane = |p: &Poly| {
        call(p, |p, meter| {
            count(p, &Region::half_plane(&0.into(), meter)?, 1, meter)
        })
    };
    let disc = |p: &Poly| {
        call(p, |p, meter| {
            count(
                p,
                &Region::disc(Default::default(), 1.into(), meter)?,
                1,
                meter,
            )
        })
    };
    let all = |roots: &[(f64, f64)]| {
        bits(
            &roots
                .iter()
                .map(|z| Complex::new(z.0, z.1))
                .collect::<Vec<_>>(),
        )
    };
    let marginal = of(&[2, 1, 2, 1]);
    assert_eq!(
        bits(&doubles(&marginal, 1)),
        all(&[(-2.0, 0.0), (0.0, -1.0), (0.0, 1.0)])
    );
    assert_eq!(half_plane(&marginal), [1, 2, 0]);
    let twice = all(&[(-3.0, -4.0), (-3.0, -4.0), (-3.0, 4.0), (-3.0, 4.0)]);
    assert_eq!(bits(&doubles(&of(&[625, 300, 86, 12, 1]), 1)), twice);
    assert_eq!(half_plane(&bessel(100)), [100, 0, 0]);
    assert_eq!(doubles(&bessel(100), 1)[99].re, -7.27958017264082);
    let comb = times(&plus_power(of(&[-1]), 600), &of(&[2, 1, 7]));
    assert_eq!(disc(&comb), [2, 600, 0]);
    assert_eq!(half_plane(&comb), [301, 2, 299]);
}
