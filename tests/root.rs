//! Rational roots, doubles and decimal digits.

mod common;

use common::check::{Sturm, brackets};
use common::families::{awkward, dense};
use common::naive::{linear, multiply, poly, product};
use common::rng::Rng;
use rootbound::control::Meter;
use rootbound::entry::Root;
use rootbound::isolate::{Isolation, Query, isolate};
use rootbound::root::{make_exact, to_decimal, to_f64};
use rug::ops::Pow;
use rug::{Integer, Rational};

fn roots(p: &[Integer]) -> Isolation {
    isolate(p, &Query::default(), &Meter::unlimited()).unwrap()
}

fn exact_roots(p: &[Integer]) -> Vec<Rational> {
    let found = roots(p);
    let exact = found.roots.iter().filter_map(|before| {
        let mut root = before.clone();
        make_exact(&found.poly, &mut root, &Meter::unlimited()).unwrap();
        assert!(root.lo == root.hi || root == *before);
        (root.lo == root.hi).then_some(root.lo)
    });
    exact.collect()
}

/// x as an exact entry, and in an open interval. x is not zero.
fn entries(x: &Rational) -> [Root; 2] {
    let mut ends = [(5, 7), (13, 11)].map(|factor| Rational::from(factor) * x);
    ends.sort();
    let ([lo, hi], multiplicity) = (ends, 1);
    [
        Root::exact(x.clone()),
        Root {
            lo,
            hi,
            multiplicity,
        },
    ]
}

#[test]
fn rational_roots_come_back_exact_and_no_others() {
    let mut rng = Rng(1);
    // It has a root modulo every prime, and none that is rational.
    let sly = product([-2, -17, -34].map(|c| poly(&[c, 0, 1])));
    assert!(exact_roots(&sly).is_empty());
    for _ in 0..150 {
        let bits = rng.pick(&[2, 5, 40, 400]);
        let mut planted: Vec<_> = (0..rng.below(4)).map(|_| rng.rational(bits)).collect();
        // Irreducible by Eisenstein's criterion at 2.
        let mut other = multiply(&dense(&mut rng, 5, bits), &poly(&[4]));
        other[0] += 2;
        other[5] += 1;
        let other = rng.pick(&[other, sly.clone()]);
        let p = product(planted.iter().map(linear).chain([other]));
        planted.sort();
        planted.dedup();
        assert_eq!(exact_roots(&p), planted);
    }
}

#[test]
fn a_root_that_is_nearly_a_simple_fraction_is_not_taken_for_it() {
    let scale = Integer::from(3).pow(300);
    let near = Rational::from((scale.clone() + 1, scale.clone() * 3));
    assert_eq!(
        exact_roots(&product([linear(&near), poly(&[-2, 0, 1])])),
        [near]
    );
    let mut p = multiply(&poly(&[-1, 3, -1, 3]), &[scale]);
    p[1] += 1;
    assert_eq!(exact_roots(&multiply(&p, &poly(&[5, 1]))), [-5]);
}

fn assert_double(x: &Rational, expected: f64) {
    let p = product([linear(x), poly(&[1, 0, 1])]);
    for root in entries(x) {
        let double = to_f64(&p, &root, &Meter::unlimited()).unwrap();
        assert_eq!(
            double.to_bits(),
            expected.to_bits(),
            "{double:e} for {expected:e}"
        );
    }
}

#[test]
fn doubles_on_and_beside_ties() {
    let mut rng = Rng(2);
    let least = f64::MIN_POSITIVE;
    let edges = [
        0.0,
        5e-324,
        least.next_down(),
        least,
        1f64.next_down(),
        1.0,
        f64::MAX,
    ];
    let random = (0..60).map(|_| f64::from_bits(rng.word() % f64::MAX.to_bits()));
    for below in random.chain(edges) {
        let above = below.next_up();
        let exact = |x| Rational::from_f64(x).unwrap_or(Rational::from(1) << 1024u32);
        let tie = (exact(below) + exact(above)) >> 1u32;
        let nudge = (tie.clone() / 3u32) >> 300u32;
        let even = if below.to_bits() % 2 == 0 {
            below
        } else {
            above
        };
        let cases = [
            (tie.clone() - &nudge, below),
            (nudge + &tie, above),
            (tie, even),
        ];
        for (x, expected) in cases.into_iter().chain([(exact(above), above)]) {
            assert_double(&x, expected);
            assert_double(&-x, -expected);
        }
    }
    assert_double(&(Rational::from(3) << 100_000u32), f64::INFINITY);
    assert_double(&(Rational::from(-3) >> 100_000u32), -0.0);
    let zero = to_f64(
        &poly(&[0, 1]),
        &Root::exact(Rational::new()),
        &Meter::unlimited(),
    );
    assert_eq!(zero.map(f64::to_bits), Ok(0));
}

#[test]
fn square_roots_match_the_processors() {
    for n in 1..300 {
        let found = roots(&poly(&[-n, 0, 1]));
        let doubles = [0, 1].map(|i| to_f64(&found.poly, &found.roots[i], &Meter::unlimited()));
        assert_eq!(doubles, [Ok(-(n as f64).sqrt()), Ok((n as f64).sqrt())]);
    }
}

#[test]
fn decimal_ties_carries_and_forms() {
    let meter = &Meter::unlimited();
    for (x, digits, expected) in [
        ("1/2", 1, "5e-1"),
        ("1/4", 1, "2e-1"),
        ("-35/100", 1, "-4e-1"),
        ("25000000000000000001/100000000000000000000", 1, "3e-1"),
        ("9995/1000", 3, "1.00e+1"),
        ("99949999999999/10000000000000", 3, "9.99e+0"),
        ("1000", 2, "1.0e+3"),
        ("1/1000", 5, "1.0000e-3"),
        ("-200/3", 6, "-6.66667e+1"),
    ] {
        let x = x.parse().unwrap();
        for root in entries(&x) {
            assert_eq!(
                to_decimal(&linear(&x), &root, digits, meter).unwrap(),
                expected
            );
        }
    }
    let zero = Root::exact(Rational::new());
    assert_eq!(
        to_decimal(&poly(&[0, 1]), &zero, 3, meter).unwrap(),
        "0.00e+0"
    );
}

#[test]
fn decimals_are_within_half_a_unit_of_the_root() {
    let mut rng = Rng(3);
    for _ in 0..150 {
        let found = roots(&awkward(&mut rng, 8));
        let sturm = Sturm::new(&found.poly);
        for root in found
            .roots
            .iter()
            .filter(|root| brackets(&found.poly, root))
        {
            let digits = 1 + rng.below(80);
            let text = to_decimal(&found.poly, root, digits, &Meter::unlimited()).unwrap();
            let (mantissa, exponent) = text.split_once('e').unwrap();
            let mantissa: Integer = mantissa.replace('.', "").parse().unwrap();
            assert_eq!(mantissa.as_abs().to_string().len(), digits);
            let unit = Rational::from(10).pow(exponent.parse::<i32>().unwrap() + 1 - digits as i32);
            let [lo, hi] = [-1, 1].map(|side| (Rational::from((side, 2)) + &mantissa) * &unit);
            let (lo, hi) = (lo.max(root.lo.clone()), hi.min(root.hi.clone()));
            assert!(lo <= hi && sturm.count(Some(&lo), Some(&hi)) == 1, "{text}");
        }
    }
}

#[test]
fn many_digits_of_a_square_root() {
    let (found, digits) = (roots(&poly(&[-2, 0, 1])), 250_001);
    let text = to_decimal(
        &found.poly,
        &found.roots[1],
        digits as usize,
        &Meter::unlimited(),
    );
    let twice = (Integer::from(100).pow(digits - 1) * 8u32).sqrt();
    let nearest = ((twice + 1u32) / 2u32).to_string();
    assert!(text == Ok(format!("1.{}e+0", &nearest[1..])));
}
