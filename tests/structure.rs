//! What the default isolator does with a period, symmetry, repeated factors and a far centre.

mod common;

use common::check::check;
use common::composed::times;
use common::families::*;
use common::naive::{Poly, inflate, linear, poly, power, product};
use common::rng::Rng;
use rootbound::approx::{Estimate, dyadic, floor_log2};
use rootbound::control::{Limits, Meter, metered};
use rootbound::entry::Root;
use rootbound::isolate::{Algorithm, Isolation, Pick, Query, Range, isolate};
use rug::ops::Pow;
use rug::{Integer, Rational};

fn run(p: &[Integer], query: &Query) -> Isolation {
    isolate(p, query, &Meter::unlimited()).unwrap()
}

/// About how many bits the ends share.
fn shared_bits(root: &Root) -> i64 {
    floor_log2(&root.hi) - floor_log2(&Rational::from(&root.hi - &root.lo))
}

#[test]
fn a_close_pair_under_a_long_period_takes_little_memory() {
    for bits in [3000u32, 20_000] {
        let p = inflate(&pinched(12, Integer::from(1) << bits, 2), 2000);
        let meter = Meter::new(&Limits {
            memory: 8 << 20,
            ..Limits::default()
        });
        let roots = isolate(&p, &Query::default(), &meter).unwrap().roots;
        assert_eq!(roots.len(), 6);
    }
}

#[test]
fn deflation_keeps_entries_as_narrow_as_they_were() {
    let cluster = pinched(200, Integer::from(3) << 300u32, 3);
    for (q, k) in [(&cluster, 2), (&cluster, 45), (&laguerre(40), 2)] {
        for tight in [false, true] {
            let mut query = Query {
                tight,
                ..Query::default()
            };
            query.range.positive = true;
            let (before, after) = (run(q, &query).roots, run(&inflate(q, k), &query).roots);
            assert_eq!(before.len(), after.len());
            for (old, new) in before.iter().zip(&after) {
                assert!(old.lo == old.hi || shared_bits(new) >= shared_bits(old) - 1);
            }
        }
    }
}

#[test]
fn periods_over_exact_and_touching_entries() {
    let mut rng = Rng(1);
    for _ in 0..60 {
        let roots = (0..13).map(|_| linear(&(Rational::from(rng.nonzero(5)) >> rng.below(3))));
        let p = inflate(&product(roots.collect::<Vec<_>>()), 2 + rng.below(2));
        let query = Query {
            tight: rng.pick(&[false, true]),
            ..Query::default()
        };
        check(&p, &query, &run(&p, &query));
    }
}

/// Roots of q: perfect powers, dyadic ones, close neighbours and repeats. The ends of the ranges
/// are on them, or nearer than a rough power can tell.
#[test]
fn periods_under_ranges_and_single_roots() {
    let mut rng = Rng(4);
    for _ in 0..150 {
        let k = rng.pick(&[3, 4, 5, 6]);
        let mut places = vec![Rational::new()];
        let mut factors = Vec::new();
        for _ in 0..1 + rng.below(2) {
            let x = Rational::from((rng.nonzero(2), rng.pick(&[1, 2, 3])));
            let y = match rng.below(3) {
                0 => x.clone(),
                _ => x.clone().pow(k as u32),
            };
            let step = |rng: &mut Rng| dyadic(rng.nonzero(1), -rng.pick(&[5i64, 60, 130]));
            let other = step(&mut rng) * rng.pick(&[0, 1, 1]) + &y;
            factors.extend([linear(&y), linear(&other)]);
            let beside = step(&mut rng) + &x;
            places.extend([-x.clone(), -beside.clone(), x, beside]);
        }
        places.extend([dyadic(3, 900), dyadic(-3, 900), dyadic(3, -900)]);
        let p = inflate(&product(factors), k);
        for pick in [Pick::All, Pick::Smallest, Pick::Largest, Pick::Any].repeat(4) {
            let [mut lo, mut hi] = [0; 2].map(|_| (rng.below(4) > 0).then(|| rng.pick(&places)));
            if hi.is_some() && lo > hi {
                (lo, hi) = (hi, lo);
            }
            let positive = rng.below(5) == 0;
            let query = Query {
                range: Range { lo, hi, positive },
                pick,
                tight: rng.pick(&[false, true]),
                ..Query::default()
            };
            check(&p, &query, &run(&p, &query));
        }
    }
}

/// The power of the far end is clamped, and the root is as large or as small as q allows.
#[test]
fn a_range_from_a_root_at_the_bound_under_a_period() {
    let cases = [([-243, 1], (3, 1), 900), ([-1, 243], (1, 3), -900)];
    for (q, root, exponent) in cases {
        let (p, mut query) = (inflate(&poly(&q), 5), Query::default());
        let mut ends = [Rational::from(root), dyadic(1, exponent)];
        ends.sort();
        [query.range.lo, query.range.hi] = ends.map(Some);
        assert_eq!(run(&p, &query).roots, [Root::exact(root.into())]);
    }
}

/// The work that a query ticks, rounded up to a power of two.
fn work_of(p: &[Integer], query: &Query) -> usize {
    let meter = Meter::unlimited();
    let suffices = |&work: &usize| {
        let found = meter.attempt(work, || isolate(p, query, &meter));
        found.unwrap().is_some()
    };
    (10..).map(|bits| 1 << bits).find(suffices).unwrap()
}

/// Nearly all of it is the k-th roots of the ends. A search in x takes several times as much.
#[test]
fn a_long_period_is_used_for_every_question() {
    let above = |x: i32| Range {
        lo: Some(x.into()),
        ..Range::default()
    };
    for (degree, k, most) in [(12, 90, 64), (5, 201, 16)] {
        let q = pinched(degree, Integer::from(1) << 3000u32, 2);
        let p = inflate(&q, k);
        for (pick, range) in [
            (Pick::All, Range::default()),
            (Pick::All, above(-1000)),
            (Pick::Smallest, above(0)),
        ] {
            let query = Query {
                pick,
                range,
                ..Query::default()
            };
            let [plain, periodic] = [&q, &p].map(|p| work_of(p, &query));
            assert!(periodic <= most * plain, "{query:?}: {periodic}");
        }
    }
}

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
fn a_cluster_of_millions_of_bits_about_a_rational_point() {
    let scale = Integer::from(3).pow(600);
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
