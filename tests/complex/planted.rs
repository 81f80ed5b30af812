//! Polynomials made from Gaussian rational roots, whose every answer is known.

use crate::common::{on_the_narrower_instruction_sets, rng::Rng, setting};
use crate::exact::{Number, minus, norm, rounded, with_roots};
use crate::{bits, boxes, call, doubles};
use rootbound::complex::{Decimal, Judge, Region, count};
use rootbound::kernel::Isa;
use rug::{Integer, Rational};
use std::cmp::Ordering;

fn tiny(rng: &mut Rng) -> Rational {
    let depth = rng.pick(&[20, 45, 53, 54, 60, 80, 100, 104, 110, 200]) + rng.below(8);
    Rational::from((rng.nonzero(3), rng.pick(&[1, 3]))) >> depth as u32
}

fn part(rng: &mut Rng) -> Rational {
    let tie = |rng: &mut Rng| {
        let odd = (rng.word() >> 10 | 1 << 53 | 1) as i64 * rng.pick(&[-1, 1]);
        Rational::from(odd) >> (50 + rng.below(6) as u32)
    };
    match rng.below(12) {
        0 | 1 => Rational::new(),
        2 => tiny(rng),
        3 => tie(rng),
        4 => tie(rng) + tiny(rng),
        // The ties on either side of a power of two.
        5 => rng.pick(&[(1, 53), (-1, 54)].map(|(m, e)| (Rational::from(m) >> e) + 1u32)),
        6 | 7 => rng.integer(3).into(),
        _ => rng.rational(6),
    }
}

fn root(rng: &mut Rng, earlier: &[Number]) -> Number {
    match rng.below(16) {
        0 if !earlier.is_empty() => rng.pick(earlier),
        1 | 2 if !earlier.is_empty() => {
            let step = tiny(rng);
            rng.pick(earlier)
                .map(|x| x + &step * Rational::from(rng.integer(2)))
        }
        3 | 4 => {
            let t = rng.rational(4);
            let factor = if rng.below(2) == 0 {
                tiny(rng) + 1u32
            } else {
                1.into()
            };
            let scale = factor / (t.clone().square() + 1u32);
            [1u32 - t.clone().square(), t * 2u32].map(|x| x * &scale)
        }
        5 if rng.below(4) == 0 => {
            let shift = rng.pick(&[-1200, -1075, -1040, -260, -190, 70, 190, 260, 1022, 1100]);
            [part(rng), part(rng)].map(|x| x << shift)
        }
        _ => [part(rng), part(rng)],
    }
}

/// Some are plain, so that the quick paths have their share; half are closed under conjugation.
pub fn planted(rng: &mut Rng) -> Vec<Number> {
    let (is_real, is_plain) = (rng.below(2) == 0, rng.below(3) == 0);
    let most = rng.pick(&[3, 3, 5, 5, 8, 14]);
    let (count, mut roots) = (1 + rng.below(most), Vec::new());
    while roots.len() < count {
        let z = match is_plain && rng.below(8) > 0 {
            true => [rng.rational(5), rng.rational(5)],
            false => root(rng, &roots),
        };
        if is_real && !z[1].is_zero() {
            roots.push([z[0].clone(), -z[1].clone()]);
        }
        roots.push(z);
    }
    roots
}

#[test]
fn doubles_are_the_planted_roots_rounded() {
    let (mut rng, mut total) = (Rng(setting("ROOTBOUND_SEED", 1)), 0);
    let rounds = setting("ROOTBOUND_ROUNDS", 1500);
    for _ in 0..rounds {
        let roots = planted(&mut rng);
        let (found, expected) = (doubles(&with_roots(&roots), 1), rounded(&roots));
        assert_eq!(
            bits(&found),
            bits(&expected),
            "{roots:?}: {found:?} for {expected:?}"
        );
        total += roots.len();
    }
    let isa = Isa::current().name();
    println!("{rounds} polynomials with {total} roots agree on {isa:?}");
}

#[test]
fn so_they_are_on_the_narrower_instruction_sets() {
    on_the_narrower_instruction_sets("planted::doubles_are_the_planted_roots_rounded");
}

#[test]
fn boxes_hold_the_planted_roots_and_answer_for_them() {
    let mut rng = Rng(setting("ROOTBOUND_SEED", 2));
    for _ in 0..setting("ROOTBOUND_ROUNDS", 400) {
        let (roots, precision) = (planted(&mut rng), rng.pick(&[0, 10, 150, 700]));
        let p = with_roots(&roots);
        let found = boxes(&p, precision, 1).0;
        assert_eq!(
            found.iter().map(|root| root.0.multiplicity).sum::<usize>(),
            roots.len()
        );
        let mut all = Vec::new();
        for (i, (root, double)) in found.iter().enumerate() {
            let holds =
                |z: &&Number| (z.iter().zip(&root.sides)).all(|(x, [lo, hi])| lo <= x && x <= hi);
            let inside: Vec<_> = roots.iter().filter(holds).collect();
            assert_eq!(inside, vec![inside[0]; root.multiplicity], "{roots:?}");
            assert!(found[..i].iter().all(|other| !other.0.meets(root)));
            all.extend(vec![*double; root.multiplicity]);
            for (part, x) in inside[0].iter().enumerate() {
                let [lo, hi] = &root.sides[part];
                assert_eq!([lo.cmp0(), hi.cmp0()], [x.cmp0(); 2], "{roots:?}");
                assert!(
                    Rational::from(hi - lo) << precision as u32 <= x.clone().abs()
                        || precision == 0
                );
                let (value, digits) = (
                    tiny(&mut rng) * rng.integer(1) + x,
                    rng.pick(&[1, 2, 17, 54]),
                );
                let (order, text) = call(&p, |_, meter| {
                    let judge = Judge::default();
                    let order = judge.compare(&mut root.clone(), part, &value, meter)?;
                    Ok((
                        order,
                        root.clone().round(part, &Decimal(digits), &judge, meter)?,
                    ))
                });
                assert_eq!(
                    (order, text),
                    (x.cmp(&value), decimal(x, digits)),
                    "{roots:?}"
                );
            }
        }
        assert_eq!(bits(&all), bits(&rounded(&roots)));
    }
}

/// To nearest, with ties to even.
fn decimal(x: &Rational, digits: usize) -> String {
    let limit = Integer::from(Integer::u_pow_u(10, digits as u32));
    let (mut size, mut exponent) = (x.clone().abs() * &limit / 10u32, 0);
    while !size.is_zero() && size.clone() * 10u32 < limit {
        (size, exponent) = (size * 10u32, exponent - 1);
    }
    let mut whole = loop {
        let (rest, floor) = size.clone().fract_floor(Integer::new());
        let is_up = (rest * 2u32)
            .cmp(Rational::ONE)
            .then(if floor.is_odd() {
                Ordering::Greater
            } else {
                Ordering::Less
            })
            .is_gt();
        let whole = floor + u32::from(is_up);
        if whole < limit {
            break format!("{whole:0digits$}");
        }
        (size, exponent) = (size / 10u32, exponent + 1);
    };
    if digits > 1 {
        whole.insert(1, '.');
    }
    format!(
        "{}{whole}e{exponent:+}",
        if x.is_negative() { "-" } else { "" }
    )
}

#[test]
fn counts_are_those_of_the_planted_roots() {
    let mut rng = Rng(setting("ROOTBOUND_SEED", 3));
    let mut on = [0; 2];
    for _ in 0..setting("ROOTBOUND_ROUNDS", 400) {
        let roots = planted(&mut rng);
        let (p, z) = (with_roots(&roots), rng.pick(&roots));
        let tally = |side: &dyn Fn(&Number) -> Ordering| {
            [Ordering::Less, Ordering::Equal, Ordering::Greater]
                .map(|wanted| roots.iter().filter(|z| side(z) == wanted).count())
        };
        for at in [Rational::new(), z[0].clone(), tiny(&mut rng) + &z[0]] {
            let counts = call(&p, |p, meter| {
                count(p, &Region::half_plane(&at, meter)?, 1, meter)
            });
            assert_eq!(counts, tally(&|z| z[0].cmp(&at)), "{roots:?} at {at}");
            on[0] += counts[1];
        }
        let radius = rng.rational(4).abs();
        let through = minus(&z, &[3, -4].map(|part| radius.clone() * part / 5));
        for (centre, radius) in [
            (Number::default(), 1.into()),
            (through, radius),
            (z, 0.into()),
        ] {
            let counts = call(&p, |p, meter| {
                count(
                    p,
                    &Region::disc(centre.clone(), radius.clone(), meter)?,
                    1,
                    meter,
                )
            });
            let side = |z: &Number| norm(&minus(z, &centre)).cmp(&radius.clone().square());
            assert_eq!(counts, tally(&side), "{roots:?} about {centre:?}, {radius}");
            on[1] += counts[1];
        }
    }
    assert!(on[0] > 400 && on[1] > 800, "{on:?}");
}
