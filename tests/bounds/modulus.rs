//! The bound on the modulus of all roots, against exact Graeffe steps, known roots and PARI.

use crate::common::families::{chebyshev, dense, laguerre, mignotte, wilkinson};
use crate::common::naive::{Poly, multiply, poly, power};
use crate::common::rng::Rng;
use crate::twin::{Log, ONE, is_just_above, log, log_of_value, to_f64};
use crate::{assert_prints_as, rational};
use rootbound::bound::{Effort, Modulus, Value, modulus};
use rootbound::control::Meter;
use rootbound::error::Error;
use rug::{Integer, Rational};
use std::io::Write;
use std::process::{Command, Stdio};

const METHODS: [Modulus; 2] = [Modulus::Cauchy, Modulus::Knuth];

/// Real and imaginary parts, of one length.
type Gaussian = [Poly; 2];

fn with_zeros(re: Poly) -> Gaussian {
    [re.clone(), vec![Integer::new(); re.len()]]
}

fn times([a, b]: &Gaussian, [c, d]: &Gaussian) -> Gaussian {
    let re = multiply(a, c).into_iter().zip(multiply(b, d));
    let im = multiply(a, d).into_iter().zip(multiply(b, c));
    [
        re.map(|(x, y)| x - y).collect(),
        im.map(|(x, y)| x + y).collect(),
    ]
}

fn bound([re, im]: &Gaussian, method: Modulus, effort: Effort) -> Value {
    let im = im.iter().any(|a| !a.is_zero()).then_some(&im[..]);
    modulus(re, im, method, effort, &Meter::unlimited()).unwrap()
}

fn exact_step(p: &Gaussian) -> Gaussian {
    let mirror = |(i, a): (usize, Integer)| if i % 2 == 1 { -a } else { a };
    let mirrored = p
        .clone()
        .map(|part| part.into_iter().enumerate().map(mirror).collect());
    times(p, &mirrored).map(|part| part.into_iter().step_by(2).collect())
}

fn plain_bound([re, im]: &Gaussian, method: Modulus) -> Log {
    let norms = re.iter().zip(im).rev().map(|(a, b)| a.clone() * a + b * b);
    let logs: Vec<_> = (0..)
        .zip(norms)
        .filter(|t| t.1 != 0)
        .map(|(j, a)| (j, log(&a) / 2))
        .collect();
    let ratios = || logs[1..].iter().map(|&(j, log)| (j, log - logs[0].1));
    let mut x = ratios().map(|(j, log)| log / j).max().unwrap();
    if method == Modulus::Knuth {
        return x + ONE;
    }
    for step in (1..50).map(|k| ONE >> k) {
        let terms = ratios().map(|(j, log)| to_f64(log - j * (x + step)).exp2());
        x += step * Log::from(terms.sum::<f64>() >= 1.0);
    }
    x
}

#[track_caller]
fn assert_within(p: &Gaussian, squared_radius: &Rational, tolerance: f64) {
    let most = (Rational::from_f64(tolerance).unwrap() + 1u32).square() * squared_radius;
    for method in METHODS {
        let squared = rational(bound(p, method, Effort::Tolerance(tolerance))).square();
        assert!(
            *squared_radius < squared && squared <= most,
            "{method:?} {tolerance}"
        );
    }
}

/// After one and three steps Cauchy's bound rises, to 3.82546 and 2.94517; the least is kept.
#[test]
fn davenport_and_mignottes_example() {
    let mut p = with_zeros(poly(&[2, 0, 3, -5, 6, 1, 1]));
    let cauchy = [3.33467, 3.33467, 2.77291, 2.77291, 2.77008];
    let knuth = [4.89898, 4.69042, 3.15269, 3.12872, 2.84020];
    for (steps, (cauchy, knuth)) in (0..).zip(cauchy.into_iter().zip(knuth)) {
        assert_prints_as(bound(&p, Modulus::Cauchy, Effort::Steps(steps)), cauchy, 6);
        assert_prints_as(bound(&p, Modulus::Knuth, Effort::Steps(steps)), knuth, 6);
    }
    assert_prints_as(bound(&p, Modulus::Cauchy, Effort::Steps(30)), 2.653983, 7);
    (0..4).for_each(|_| p = exact_step(&p));
    let last = [
        65536,
        -146014720,
        605308261633,
        -1467012622369,
        36706467938304,
        -8964833,
        1,
    ];
    assert_eq!(p[0], poly(&last));
}

#[test]
fn steps_give_what_exact_steps_give() {
    let mut rng = Rng(1);
    let mut cases = [
        wilkinson(30),
        chebyshev(31),
        power(&poly(&[-1, 1]), 25),
        mignotte(40, 5),
    ]
    .map(with_zeros)
    .to_vec();
    cases.extend([poly(&[-1, -1, 2]), poly(&[1; 33])].map(with_zeros));
    for round in 0..150 {
        let (degree, bits) = (1 + round % 16, rng.pick(&[2, 10, 200]));
        let mut p = with_zeros(dense(&mut rng, degree, bits));
        if round % 2 == 0 {
            p[1] = dense(&mut rng, degree, bits);
            p[round / 2 % 2][degree] *= rng.below(2);
        }
        p[0][0] = rng.nonzero(bits) << rng.pick(&[0, 0, 500]);
        cases.push(p);
    }
    for (p, method) in cases.iter().flat_map(|p| METHODS.map(|method| (p, method))) {
        let (mut iterate, mut least) = (p.clone(), Log::MAX);
        for steps in 0..7 {
            least = least.min(plain_bound(&iterate, method) >> steps);
            let ours = log_of_value(bound(p, method, Effort::Steps(steps)));
            assert!(is_just_above(ours, least), "{method:?} {steps} {p:?}");
            iterate = exact_step(&iterate);
        }
    }
}

#[test]
fn known_gaussian_roots_with_repeats_and_equal_moduli() {
    let mut rng = Rng(2);
    for round in 0..120 {
        let (mut p, mut squared_radius) = (with_zeros(poly(&[0, 1])), Rational::new());
        for _ in 0..1 + round % 9 {
            let bits = rng.pick(&[2, 2, 5, 90]);
            let (a, b, d) = (rng.nonzero(bits), rng.integer(bits), rng.nonzero(bits));
            let norm = Rational::from((a.clone() * &a + &b * &b, d.clone() * &d));
            squared_radius = squared_radius.max(norm);
            for _ in 0..rng.pick(&[1, 1, 4]) {
                let b: Integer = b.clone() * rng.pick(&[1, -1]);
                p = times(&p, &[vec![a.clone(), d.clone()], vec![b, Integer::new()]]);
            }
        }
        assert_within(
            &p,
            &squared_radius,
            rng.pick(&[3.0, 0.01, 1e-4, 2f64.powi(-26)]),
        );
    }
}

#[test]
fn large_and_extreme_polynomials() {
    assert_within(&with_zeros(wilkinson(1000)), &1_000_000.into(), 0.01);
    assert_within(
        &with_zeros(power(&poly(&[-7, 3]), 200)),
        &(49, 9).into(),
        0.001,
    );
    assert_within(&with_zeros(poly(&vec![1; 5001])), &1.into(), 1e-4);
    let huge: Integer = Integer::from(3) << 1_000_000;
    let mut p = multiply(&[huge.clone(), 1.into()], &poly(&[5, -1, 1]));
    assert_within(&with_zeros(p.clone()), &huge.square().into(), 1e-6);
    p.reverse();
    assert_within(&with_zeros(p), &(1, 5).into(), 1e-6);
}

#[test]
fn the_default_is_within_one_percent_of_paris_largest_root() {
    let mut rng = Rng(3);
    let mut cases = [laguerre(40), chebyshev(41), mignotte(30, 5)]
        .map(with_zeros)
        .to_vec();
    for degree in (2..60).step_by(3) {
        cases.push(with_zeros(dense(&mut rng, degree, 10)));
        cases.push([0, 1].map(|_| dense(&mut rng, degree, 70)));
    }
    let mut command = Command::new("gp");
    command
        .args(["-q", "-f"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut gp = command
        .spawn()
        .expect("this test needs gp, from the package pari-gp");
    let line = |[re, im]: &Gaussian| {
        format!("printf(\"%.20f\\n\", vecmax(abs(polroots(Polrev({re:?} + I * {im:?})))))\n")
    };
    let script: String = cases.iter().map(line).collect();
    gp.stdin
        .take()
        .unwrap()
        .write_all(script.as_bytes())
        .unwrap();
    let output = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().count(), cases.len());
    for (p, radius) in cases.iter().zip(output.lines()) {
        for method in METHODS {
            let ours = rational(bound(p, method, Effort::default())).to_f64();
            let ratio = ours / radius.parse::<f64>().unwrap();
            assert!(1.0 < ratio && ratio <= 1.01, "{method:?} {ratio}");
        }
    }
}

#[test]
fn with_no_root_but_zero_the_bound_is_zero() {
    for p in [
        with_zeros(poly(&[4])),
        [poly(&[0, 0, 0]), poly(&[0, 0, -2])],
    ] {
        for effort in [Effort::default(), Effort::Steps(3)] {
            assert_eq!(bound(&p, Modulus::Knuth, effort).mantissa, 0.0);
        }
    }
}

#[test]
fn impossible_efforts_are_refused() {
    let (p, meter) = (poly(&[-1, 3, -3, 1]), Meter::unlimited());
    let attempt = |effort| modulus(&p, None, Modulus::Knuth, effort, &meter);
    assert_eq!(attempt(Effort::Steps(31)), Err(Error::StepsLimit));
    assert_eq!(attempt(Effort::Tolerance(1e-12)), Err(Error::StepsLimit));
    for tolerance in [0.0, -1.0, f64::NAN] {
        assert_eq!(
            attempt(Effort::Tolerance(tolerance)),
            Err(Error::InvalidArgument)
        );
    }
}

/// x^n − x − 1 has its largest root on the positive axis, and all the others just inside it.
#[test]
fn a_crowd_of_roots_near_the_largest() {
    let mut p = poly(&[-1, -1]);
    p.resize(2001, Integer::new());
    p.push(1.into());
    // Turning the roots by a right angle keeps their moduli.
    let turned = |part: usize| -> Poly {
        let unit = |i: usize| [[1, 0, -1, 0], [0, 1, 0, -1]][part][i % 4];
        p.iter()
            .enumerate()
            .map(|(i, a)| a.clone() * unit(i))
            .collect()
    };
    let mut radius = 1.0f64;
    (0..20).for_each(|_| radius = (radius + 1.0).powf(1.0 / 2001.0));
    for p in [with_zeros(p.clone()), [turned(0), turned(1)]] {
        assert_within(&p, &Rational::from_f64(radius * radius).unwrap(), 1e-6);
    }
}

#[test]
fn a_tolerance_near_the_rounding_is_met_or_refused() {
    let (p, mut met) = (poly(&[-3, 1]), 0);
    for tolerance in (28..40).map(|bits| 0.5f64.powi(bits)) {
        let effort = Effort::Tolerance(tolerance);
        match modulus(&p, None, Modulus::Cauchy, effort, &Meter::unlimited()) {
            Ok(bound) => {
                assert!(rational(bound) / 3 - 1 <= tolerance);
                met += 1;
            }
            Err(error) => assert_eq!(error, Error::StepsLimit),
        }
    }
    assert!(met > 3);
}
