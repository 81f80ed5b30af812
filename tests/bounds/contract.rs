//! Every method is its definition rounded outward, and is strictly beyond every root.

use crate::common::check::Sturm;
use crate::common::families::{awkward, chebyshev, dense, laguerre};
use crate::common::naive::{Poly, poly, sign_at};
use crate::common::rng::Rng;
use crate::rational;
use crate::twin::{Log, ONE, Ties, Twin, is_just_above, log_of_value};
use rootbound::bound::{Method, lower, real, upper};
use rootbound::control::Meter;
use rug::{Integer, Rational};

/// Compares both bounds of every method with the twin, which tries up to `attempts` ways of
/// breaking ties.
fn check(p: &[Integer], attempts: usize) {
    let meter = Meter::unlimited();
    let reversed: Poly = p.iter().rev().cloned().collect();
    let twins = Twin::new(p).zip(Twin::new(&reversed));
    for method in Method::ALL {
        let above = upper(p, method, &meter).unwrap();
        let below = lower(p, method, &meter).unwrap();
        let Some((forward, backward)) = &twins else {
            assert_eq!((above.mantissa, below.mantissa), (0.0, f64::INFINITY));
            continue;
        };
        for (twin, ours) in [
            (forward, log_of_value(above)),
            (backward, -log_of_value(below)),
        ] {
            let (mut ties, mut attempt) = (Ties::default(), 1);
            while !is_just_above(ours, twin.upper(method, &mut ties)) {
                assert!(attempt < attempts && ties.advance(), "{method:?} {p:?}");
                attempt += 1;
            }
        }
    }
}

/// `len` coefficients with the given sizes, of which one in `odds` is negative and the last not 0.
fn signed(
    rng: &mut Rng,
    len: usize,
    odds: usize,
    size: impl Fn(&mut Rng, usize) -> Integer,
) -> Poly {
    let mut p: Poly = (0..len).map(|i| size(rng, i).abs()).collect();
    if p[len - 1].is_zero() {
        p[len - 1] += 1;
    }
    let sign = |a: Integer| if rng.below(odds) == 0 { -a } else { a };
    p.into_iter().map(sign).collect()
}

#[test]
fn random_and_sparse() {
    let mut rng = Rng(1);
    for round in 0..600 {
        let len = 1 + rng.below(if round % 10 == 0 { 200 } else { 24 });
        let (bits, odds) = (
            rng.pick(&[10, 63, 64, 65, 129, 333]),
            rng.pick(&[2, 2, 3, 9]),
        );
        let gaps = rng.pick(&[1, 1, 2, 8]);
        let size = |rng: &mut Rng, _| rng.integer(bits) * u32::from(rng.below(gaps) == 0);
        check(&signed(&mut rng, len, odds, size), 1000);
    }
}

#[test]
fn curved_and_tilted() {
    let mut rng = Rng(2);
    for _ in 0..120 {
        let len = 2 + rng.below(300);
        let (tilt, bend, odds) = (rng.below(7), rng.below(9), rng.pick(&[2, 3, 20]));
        let size =
            |rng: &mut Rng, i| rng.nonzero(40) << ((tilt * i + bend * i * (len - i) / 64) / 3);
        check(&signed(&mut rng, len, odds, size), 1000);
    }
    check(&laguerre(150), 1000);
    check(&chebyshev(151), 1000);
}

/// Logarithms of powers of two are exact, so here the papers' way of breaking ties is required.
#[test]
fn exact_ties() {
    let mut rng = Rng(3);
    for round in 0..1500 {
        let len = 1 + rng.below(if round % 30 == 0 { 300 } else { 14 });
        let (spread, tilt, odds) = (1 + rng.below(4), rng.below(2), 2 + rng.below(2));
        let size =
            |rng: &mut Rng, i| Integer::from(rng.below(6).min(1)) << (rng.below(spread) + tilt * i);
        check(&signed(&mut rng, len, odds, size), 1);
    }
}

#[test]
fn ties_within_rounding() {
    let mut rng = Rng(4);
    for _ in 0..500 {
        let (len, base, bits) = (2 + rng.below(9), rng.pick(&[1, 3, 10]), 30 + rng.below(20));
        let power = |i| Integer::from(Integer::u_pow_u(base, i as u32));
        let size = |rng: &mut Rng, i| (power(i) << bits) + rng.below(3);
        check(&signed(&mut rng, len, 2, size), usize::MAX);
    }
}

#[test]
fn million_bit_coefficients_beside_tiny_ones() {
    let mut rng = Rng(5);
    for _ in 0..60 {
        let size =
            |rng: &mut Rng, _| rng.nonzero(70) << rng.pick(&[0, 1000, 999_999, 1_000_000, 1 << 24]);
        let len = 2 + rng.below(6);
        check(&signed(&mut rng, len, 2, size), 1000);
    }
}

#[test]
fn million_bit_coefficients_a_million_degrees_apart() {
    let (meter, mut rng) = (Meter::unlimited(), Rng(6));
    let mut p = vec![Integer::new(); 1_000_001];
    for (i, sign) in [
        (0, -1),
        (1, 1),
        (500_000, -1),
        (999_998, -1),
        (999_999, 1),
        (1_000_000, 1),
    ] {
        p[i] = (rng.nonzero(70).abs() << rng.pick(&[0, 1_000_000])) * sign;
    }
    let twin = Twin::new(&p).unwrap();
    for method in Method::ALL {
        let ours = log_of_value(upper(&p, method, &meter).unwrap());
        assert!(is_just_above(
            ours,
            twin.upper(method, &mut Ties::default())
        ));
    }
}

/// m positive ones above m negative ones. Every negative term has a choice to make, the last decides
/// the bound, and a quadratic method would take many minutes.
#[test]
fn a_long_run_of_ties() {
    let (meter, m) = (Meter::unlimited(), 100_000);
    let p: Poly = (0..2 * m)
        .map(|i| Integer::from(if i < m { -1 } else { 1 }))
        .collect();
    let log = |method| log_of_value(upper(&p, method, &meter).unwrap());
    assert!(is_just_above(log(Method::Hong), ONE));
    assert!(is_just_above(log(Method::Lq), ONE));
    assert!(is_just_above(log(Method::FirstLambda), 0));
    // Using each positive term once, from the top, gives 2^(1/m).
    assert!((ONE / (2 * m)..=ONE / m + (ONE >> 33)).contains(&log(Method::Lmq)));
    assert!(is_just_above(
        log(Method::LmqOriginal),
        ONE * m / (2 * m - 1) as Log
    ));
}

#[test]
fn no_root_is_at_or_beyond_a_bound() {
    let (meter, mut rng) = (Meter::unlimited(), Rng(7));
    let zero = Rational::new();
    for round in 0..300 {
        let p = match round % 3 {
            0 => awkward(&mut rng, 5 + round % 11),
            _ => dense(&mut rng, 1 + round % 7, 1 + round % 4),
        };
        let sturm = Sturm::new(&p);
        let at_zero = usize::from(p[0].is_zero());
        let positive = sturm.count(Some(&zero), None) - at_zero;
        for method in Method::ALL {
            let (lo, hi) = real(&p, method, &meter).unwrap();
            let (lo, hi) = (rational(lo), rational(hi));
            assert!(lo < hi && sturm.count(None, Some(&lo)) + sturm.count(Some(&hi), None) == 0);
            let above = upper(&p, method, &meter).unwrap();
            if above.mantissa == 0.0 {
                assert_eq!(positive, 0);
                continue;
            }
            assert_eq!(rational(above), hi);
            let below = rational(lower(&p, method, &meter).unwrap());
            assert_eq!(
                sturm.count(Some(&zero), Some(&below)),
                at_zero,
                "{method:?} {p:?}"
            );
        }
    }
}

/// For a binomial, LQ is the root itself, so any rounding inward shows.
#[test]
fn a_bound_that_equals_a_root_is_moved_off_it() {
    let (meter, mut rng) = (Meter::unlimited(), Rng(8));
    for round in 0..3000 {
        let mut p = poly(&vec![0; 2 + round % 5]);
        p[0] = -rng.nonzero(1 + round % 150).abs();
        p[1 + round % 5] = rng.nonzero(1 + round % 131).abs();
        for method in [Method::LmqLq, Method::Lq, Method::Ll, Method::FirstLambda] {
            assert!(sign_at(&p, &rational(upper(&p, method, &meter).unwrap())).is_gt());
            assert!(sign_at(&p, &rational(lower(&p, method, &meter).unwrap())).is_lt());
        }
    }
}

#[test]
fn real_bounds_where_a_side_has_no_sign_variation() {
    let ends = |p: &[i64]| {
        let (lo, hi) = real(&poly(p), Method::Lq, &Meter::unlimited()).unwrap();
        assert!(lo.mantissa != 0.0 || lo.mantissa.is_sign_positive());
        [lo, hi].map(|end| (rational(end).to_f64() * 1e6).round() / 1e6)
    };
    assert_eq!(ends(&[5]), [-1.0, 1.0]);
    assert_eq!(ends(&[1, 0, 1]), [-1.0, 1.0]);
    assert_eq!(ends(&[0, 0, -1]), [-1.0, 1.0]);
    assert_eq!(ends(&[-3, 1]), [0.0, 3.0]);
    assert_eq!(ends(&[3, 1]), [-3.0, 0.0]);
    assert_eq!(ends(&[0, 3, 1]), [-3.0, 1.0]);
}

#[test]
fn methods_have_their_numbers_and_names() {
    let names = Method::ALL.map(|method| method.name().to_str().unwrap());
    let expected =
        "lmq+lq lq lmq ll hong lmq-original kioustelidis lagrange-maclaurin rolle fl lm fl+lm";
    assert_eq!(names.join(" "), expected);
    assert!(
        Method::ALL
            .iter()
            .all(|&m| Method::from_u32(m as u32) == Some(m))
    );
    assert_eq!(Method::from_u32(12), None);
}
