//! What the default isolator does with a polynomial in x^k.

mod common;

use common::check::check;
use common::families::*;
use common::naive::{inflate, linear, poly, product};
use common::rng::Rng;
use common::run;
use rootbound::approx::{dyadic, floor_log2};
use rootbound::control::{Limits, Meter};
use rootbound::entry::Root;
use rootbound::isolate::{Pick, Query, Range, isolate};
use rug::ops::Pow;
use rug::{Integer, Rational};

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
