//! Clusters against the roots of polynomials within the tolerance, and enclosed coefficients
//! against the exact ones that they enclose.

use crate::common::{rng::Rng, setting};
use crate::exact::{Number, Poly, minus, norm, real, rounded, times, with_roots};
use crate::planted::planted;
use crate::{bits, boxes};
use rootbound::complex::{Asked, Blurred, Complex, Region, clusters};
use rootbound::control::{Limits, Meter, metered};
use rootbound::enclosed::{Host, Hosted};
use rootbound::error::{Error, Result};
use rug::{Integer, Rational};
use std::sync::Arc;

fn discs(p: &Poly, tolerance: &Rational) -> Vec<(Complex, f64, usize)> {
    let ends = p.iter().flatten().map(|c| [c.into(), c.into()]).collect();
    metered(&Limits::DEFAULT, |meter| {
        clusters(
            &Blurred::new(ends, true, tolerance, meter)?.unwrap(),
            1,
            meter,
        )
    })
    .unwrap()
}

fn exactly(z: Complex) -> Number {
    [z.re, z.im].map(|x| Rational::from_f64(x).unwrap())
}

/// Each coefficient times 1 + u/2^depth, for a u on the unit circle.
fn moved(p: &Poly, depth: u32, rng: &mut Rng) -> Poly {
    let mut q = p.clone();
    for k in 0..p[0].len() {
        let (x, y) = rng.pick(&[(5, 0), (-5, 0), (0, 5), (3, -4), (-4, -3), (-3, 4)]);
        let factor = [vec![(Integer::from(5) << depth) + x], vec![y.into()]];
        let [re, im] = times(&p.each_ref().map(|part| vec![part[k].clone()]), &factor);
        (q[0][k], q[1][k]) = (re[0].clone(), im[0].clone());
    }
    q
}

#[test]
fn discs_hold_the_roots_of_polynomials_at_the_tolerance() {
    let rng = &mut Rng(setting("ROOTBOUND_SEED", 1));
    for _ in 0..setting("ROOTBOUND_ROUNDS", 150) {
        let (p, depth) = (with_roots(&planted(rng)), rng.pick(&[2, 10, 30, 50, 90]));
        let found = discs(&p, &(Rational::from(1) >> depth));
        if found.iter().any(|disc| disc.1.is_infinite()) {
            assert_eq!(found, [(Complex::default(), f64::INFINITY, p[0].len() - 1)]);
            continue;
        }
        let radius = |disc: &(Complex, f64, usize)| Rational::from_f64(disc.1).unwrap();
        for (i, a) in found.iter().enumerate() {
            let apart = |b: &(Complex, _, _)| {
                norm(&minus(&exactly(a.0), &exactly(b.0))) > (radius(a) + radius(b)).square()
            };
            assert!(found[..i].iter().all(apart));
        }
        for _ in 0..3 {
            let roots = boxes(&moved(&p, depth, rng), 200, 1).0;
            for disc in &found {
                let is_inside = |sides: &[[Rational; 2]; 2]| {
                    let corner = sides.each_ref().map(|side| side[0].clone());
                    norm(&minus(&corner, &exactly(disc.0))) < radius(disc).square()
                };
                let inside = roots.iter().filter(|root| is_inside(&root.0.sides));
                assert_eq!(
                    inside.map(|root| root.0.multiplicity).sum::<usize>(),
                    disc.2,
                    "{p:?}"
                );
            }
        }
        assert_eq!(
            found.iter().map(|disc| disc.2).sum::<usize>(),
            p[0].len() - 1
        );
    }
}

/// A root of x^k moves by exactly the k-th root of the change in the constant term.
#[test]
fn a_disc_is_little_larger_than_it_must_be() {
    for k in 1..6 {
        let mut ends = vec![[Rational::new(), Rational::new()]; k + 1];
        (ends[0], ends[k]) = (
            [-1, 1].map(|end| Rational::from(end) >> (10 * k) as u32),
            [1.into(), 1.into()],
        );
        let meter = &Meter::unlimited();
        let p = Blurred::new(ends, false, Rational::ZERO, meter)
            .unwrap()
            .unwrap();
        let found = clusters(&p, 1, meter).unwrap();
        assert!(
            found.len() == 1 && (1.0..1.02).contains(&(found[0].1 * 1024.0)),
            "{found:?}"
        );
    }
    let wilkinson = with_roots(&(1..=20).map(|k| [k.into(), 0.into()]).collect::<Vec<_>>());
    assert_eq!(discs(&wilkinson, &(Rational::from(1) >> 53u32)).len(), 20);
}

#[test]
fn a_tolerance_near_one_gives_a_disc_or_is_refused() {
    let p = real([1, 2, 3].map(Integer::from).to_vec());
    assert_eq!(discs(&p, &Rational::from((997, 1000)))[0].2, 2);
    let ends = p[0].iter().map(|c| [c.into(), c.into()]).collect();
    let blurred = Blurred::new(
        ends,
        false,
        &Rational::from((9995, 10000)),
        &Meter::unlimited(),
    );
    assert!(blurred.unwrap().is_none());
}

/// Never gives a coefficient exactly, unless it is 0.
struct Vague(Vec<Integer>);

impl Host for Vague {
    fn enclose(&self, bits: u64, meter: &Meter) -> Result<Vec<[Rational; 2]>> {
        meter.reserve(
            self.0
                .iter()
                .map(|c| 64 + bits as usize + c.significant_bits() as usize)
                .sum(),
        )?;
        let ends = |c: &Integer| {
            [-1, 2].map(|step| (Rational::from((c.clone().abs() * step, 3)) >> bits as u32) + c)
        };
        Ok(self.0.iter().map(ends).collect())
    }
}

fn asked(p: &Poly, limit: u64) -> Asked {
    let [re, im] = p
        .clone()
        .map(|part| Arc::new(Hosted::new(Box::new(Vague(part)), limit)));
    Asked {
        re,
        im: Some(im),
        threads: 1,
    }
}

#[test]
fn enclosed_coefficients_give_the_same_answers_or_none() {
    let rng = &mut Rng(setting("ROOTBOUND_SEED", 2));
    let (rounds, mut decided) = (setting("ROOTBOUND_ROUNDS", 60), [0; 3]);
    fn answer<T>(work: impl FnOnce(&Meter) -> Result<T>) -> Option<T> {
        let result = metered(&Limits::DEFAULT, work);
        assert!(
            matches!(result, Ok(_) | Err(Error::Undecided)),
            "{:?}",
            result.err()
        );
        result.ok()
    }
    for _ in 0..rounds {
        let roots = planted(rng);
        let (host, at) = (asked(&with_roots(&roots), 2048), rng.rational(3));
        if let Some(found) = answer(|meter| host.doubles(meter)) {
            assert_eq!(found, rounded(&roots));
            decided[0] += 1;
        }
        if let Some(counts) = answer(|meter| host.count(&Region::half_plane(&at, meter)?, meter)) {
            assert_eq!(counts[0], roots.iter().filter(|z| z[0] < at).count());
            assert_eq!(counts[2], roots.iter().filter(|z| z[0] > at).count());
            decided[1] += 1;
        }
        let refined = |meter: &Meter| {
            let mut boxes = host.boxes(meter)?;
            boxes.refine(500, 2, meter).map(|()| boxes)
        };
        if let Some(found) = answer(refined) {
            for (root, _) in found.0 {
                let holds = |z: &&Number| {
                    (z.iter().zip(&root.sides)).all(|(x, [lo, hi])| lo <= x && x <= hi)
                };
                assert_eq!(roots.iter().filter(holds).count(), root.multiplicity);
            }
            decided[2] += 1;
        }
    }
    assert!(
        decided.iter().all(|&count| 3 * count > rounds),
        "{decided:?}"
    );
}

#[test]
fn enclosed_roots_may_be_multiple_or_on_an_axis() {
    let of = |coeffs: &[i32]| asked(&real(coeffs.iter().map(|&c| c.into()).collect()), 16384);
    let meter = &Meter::unlimited();
    let roots = of(&[0, 4, 0, 4, 0, 1]).doubles(meter).unwrap();
    let height = std::f64::consts::SQRT_2;
    let expected = [-height, -height, 0.0, height, height].map(|im| Complex::new(0.0, im));
    assert_eq!(bits(&roots), bits(&expected));
    let left = Region::half_plane(Rational::ZERO, meter).unwrap();
    assert_eq!(of(&[-2, 0, 1, 0, 1]).count(&left, meter), Ok([1, 2, 1]));
    assert_eq!(of(&[2, 1, 2, 1]).count(&left, meter), Err(Error::Undecided));
    assert_eq!(of(&[1, 2, 1]).boxes(meter).err(), Some(Error::Undecided));
}
