//! What the default isolator does with symmetry, repeated factors and a far centre.

mod common;

use common::check::check;
use common::composed::times;
use common::families::*;
use common::naive::{Poly, inflate, poly, power};
use common::rng::Rng;
use common::run;
use rootbound::approx::Estimate;
use rootbound::control::{Limits, Meter, metered};
use rootbound::entry::Root;
use rootbound::isolate::{Algorithm, Query, Range, isolate};
use rug::ops::Pow;
use rug::{Integer, Rational};

#[test]
fn an_even_polynomial_is_searched_on_one_side() {
    let p = hermite(30);
    for algorithm in [Algorithm::Auto, Algorithm::VasCf] {
        for end in [None, Some(Rational::from((7, 2))), Some(Rational::new())] {
            let query = |positive| Query {
                algorithm,
                range: Range {
                    lo: end.clone().map(|end| -end),
                    hi: end.clone(),
                    positive,
                },
                ..Query::default()
            };
            let (both, half) = (run(&p, &query(false)), run(&p, &query(true)));
            check(&p, &query(false), &both);
            assert_eq!(both.work, half.work);
        }
    }
}

/// The roots, from a call that is audited and may hold this many MiB.
fn within(mebibytes: usize, p: &[Integer], query: &Query) -> Vec<Root> {
    let limits = Limits {
        memory: mebibytes << 20,
        ..Limits::DEFAULT
    };
    metered(&limits, |meter| isolate(p, query, meter))
        .unwrap()
        .roots
}

fn plus_one(mut p: Poly) -> Poly {
    p[0] += 1;
    p
}

/// A model of the full degree would take over 100 MiB.
#[test]
fn cancellation_beside_a_circle_of_many_roots_needs_only_short_models() {
    let flat = power(&poly(&[-1, 1]), 100);
    let p = plus_one(times(&flat, &inflate(&poly(&[-2, 1]), 20_001)));
    let roots = within(16, &p, &Query::default());
    // (1 − x)^100 = 1/2, as near as makes no difference.
    let x = Rational::from_f64(1.0 - 0.5f64.powf(0.01)).unwrap();
    assert!(roots.len() == 1 && roots[0].lo < x && x < roots[0].hi);

    let p = plus_one(times(
        &power(&poly(&[-1, 1]), 20),
        &dense(&mut Rng(2), 2100, 8),
    ));
    let roots = within(16, &p, &Query::default());
    let sign = |x| {
        Estimate::of(&p, x, 1, None, &Meter::unlimited())
            .unwrap()
            .sign()
    };
    assert!(roots.iter().all(|root| sign(&root.lo) * sign(&root.hi) < 0));
    let mut reversed = p.clone();
    reversed.reverse();
    assert_eq!(within(16, &reversed, &Query::default()).len(), roots.len());
}

/// The roots are within 2^-20000 of integers, where gaps are cut and ranges end.
#[test]
fn a_root_that_hugs_a_cut_needs_no_long_model() {
    let p = plus_one(times(&wilkinson(40), &inflate(&poly(&[-2, 1]), 20_001)));
    let roots = within(16, &p, &Query::default());
    assert_eq!(roots.len(), 41);
    for (root, k) in roots[2..].iter().zip(2..) {
        assert!(root.lo <= k && k <= root.hi);
    }
    // The 1 moves a root down from an even integer, where p rises, and up from an odd one.
    for (lo, hi, count) in [
        (8, 32, 24),
        (8, 33, 24),
        (9, 32, 24),
        (9, 33, 24),
        (7, 8, 2),
        (8, 9, 0),
    ] {
        let mut query = Query::default();
        (query.range.lo, query.range.hi) = (Some(lo.into()), Some(hi.into()));
        assert_eq!(within(16, &p, &query).len(), count, "{lo} to {hi}");
    }
}

#[test]
fn a_cluster_of_a_million_bits_about_a_rational_point() {
    let scale = Integer::from(3).pow(60);
    let point = Rational::from((1, scale.clone()));
    let mut p = pinched(20_001, scale, 2);
    let roots = within(64, &p, &Query::default());
    assert!(roots.len() == 3 && roots[0].hi < point && point < roots[1].lo);
    p[20_001] = Integer::from(-1);
    assert_eq!(within(64, &p, &Query::default()).len(), 1);
}

#[test]
fn the_longest_ends_of_a_range_about_a_cluster() {
    let beside = |base: u32, exponent: u32, side: i32| {
        let long = Integer::from(base).pow(exponent);
        let numer = Integer::from(&long >> 90u32) * side + &long / Integer::from(5);
        // Coprime to the base by construction, since GMP's gcd would take seconds.
        Some(rootbound::poly::fraction(numer / base * base + 1, long))
    };
    let mut query = Query::default();
    (query.range.lo, query.range.hi) = (beside(3, 2_600_000, -1), beside(7, 1_490_000, 1));
    assert_eq!(within(256, &mignotte(100, 5), &query).len(), 2);
    let meter = rootbound::control::Meter::new(&Default::default());
    let doubles = rootbound::root::doubles(&mignotte(100, 5), &query, &meter);
    assert_eq!(doubles.unwrap(), [0.2; 2]);
}

/// The top is that of (x − 1000)^n, but nothing cancels near 1000. A shift would not fit.
#[test]
fn the_origin_is_not_moved_for_the_top_coefficients_alone() {
    let n = 3000;
    let mut top = dense(&mut Rng(3), n, 9000);
    let expected = within(64, &times(&top[..n - 2], &wilkinson(30)), &Query::default()).len();
    top[n - 2] = Integer::from(n * (n - 1) / 2) * 1_000_000;
    (top[n - 1], top[n]) = (Integer::from(n) * -1000, Integer::from(1));
    let roots = within(16, &times(&top, &wilkinson(30)), &Query::default());
    // The three small terms on top add one far root.
    assert_eq!(roots.len(), expected + 1);
}
