//! Both isolators against Sturm's theorem.

mod common;

use common::check::{Sturm, check, check_entries, check_with};
use common::families::*;
use common::naive::{linear, multiply, poly, power, product};
use common::rng::Rng;
use common::run;
use rootbound::bound::Method;
use rootbound::control::{Limits, Meter};
use rootbound::isolate::{Algorithm, Pick, Query, Range, isolate};
use rug::{Integer, Rational};

const PICKS: [Pick; 4] = [Pick::All, Pick::Smallest, Pick::Largest, Pick::Any];

fn both(range: Range, pick: Pick) -> [Query; 2] {
    [Algorithm::Auto, Algorithm::VasCf].map(|algorithm| Query {
        algorithm,
        range: range.clone(),
        pick,
        ..Query::default()
    })
}

fn vas(range: Range, pick: Pick) -> Query {
    let [_, query] = both(range, pick);
    query
}

fn between(lo: impl Into<Rational>, hi: impl Into<Rational>) -> Range {
    Range {
        lo: Some(lo.into()),
        hi: Some(hi.into()),
        positive: false,
    }
}

#[test]
fn awkward_polynomials_under_every_bound() {
    let mut rng = Rng(1);
    for _ in 0..1500 {
        let p = awkward(&mut rng, 16);
        for mut query in both(Range::default(), Pick::All) {
            query.bound = rng.pick(&Method::ALL);
            check(&p, &query, &run(&p, &query));
        }
    }
}

#[test]
fn random_ranges_and_picks() {
    let mut rng = Rng(2);
    for _ in 0..600 {
        let p = awkward(&mut rng, 14);
        let sturm = Sturm::new(&p);
        for pick in PICKS {
            for query in both(range(&mut rng), pick) {
                check_with(&sturm, &p, &query, &run(&p, &query).roots);
            }
        }
    }
}

#[test]
fn ranges_that_end_on_and_beside_roots() {
    let roots = [(-7, 2), (-1, 1), (0, 1), (1, 3), (1, 2), (2, 1), (100, 7)].map(Rational::from);
    let p = product(
        roots
            .iter()
            .zip(0..)
            .map(|(x, i)| power(&linear(x), 1 + i % 2)),
    );
    let p = multiply(&p, &poly(&[-2, 0, 1]));
    let sturm = Sturm::new(&p);
    let beside = |x: &Rational| [-1, 0, 1].map(|side| (Rational::from(side) >> 600u32) + x);
    let ends: Vec<_> = roots.iter().flat_map(beside).collect();
    for (i, lo) in ends.iter().enumerate() {
        for (hi, pick) in ends[i..].iter().flat_map(|hi| PICKS.map(|pick| (hi, pick))) {
            for query in both(between(lo, hi), pick) {
                check_with(&sturm, &p, &query, &run(&p, &query).roots);
            }
        }
    }
}

#[test]
fn a_long_range_end_costs_little_memory() {
    let p = product((1..=100).map(|k| poly(&[-7 * k - 1, 7])));
    let tiny = Rational::from((1, 3)) >> 1_000_000u32;
    for (lo, count) in [
        (tiny.clone() + Rational::from((101, 2)), 50),
        (tiny + Rational::from((200, 3)), 34),
    ] {
        let query = vas(between(lo, 200), Pick::All);
        let meter = Meter::new(&Limits {
            memory: 8 << 20,
            ..Limits::default()
        });
        assert_eq!(isolate(&p, &query, &meter).unwrap().roots.len(), count);
    }
}

#[test]
fn families_with_a_known_number_of_roots() {
    let cases = [
        (laguerre(120), 120),
        (chebyshev(121), 121),
        (hermite(100), 100),
        (legendre(90), 90),
        (wilkinson(150), 150),
        (jacobi(&mut Rng(3), 100), 100),
        (mignotte(200, 5), 4),
        (mignotte(101, 1000), 3),
        (irrational_cluster(33, 20), 3),
    ];
    for (p, count) in cases {
        for query in both(Range::default(), Pick::All) {
            let roots = run(&p, &query).roots;
            assert_eq!(roots.len(), count);
            check_entries(&p, &query.range, &roots);
        }
    }
}

#[test]
fn threads_change_nothing() {
    let mut rng = Rng(4);
    for p in [
        laguerre(200),
        jacobi(&mut rng, 150),
        dense(&mut rng, 400, 10),
    ] {
        let mut query = vas(Range::default(), Pick::All);
        let alone = run(&p, &query);
        query.threads = 3;
        let together = run(&p, &query);
        assert_eq!((alone.roots, alone.work), (together.roots, together.work));
    }
}

#[test]
fn vas_does_only_the_work_that_is_asked_for() {
    for p in [wilkinson(200), laguerre(200)] {
        let shifts = |range, pick| run(&p, &vas(range, pick)).work.taylor_shifts;
        let all = shifts(Range::default(), Pick::All);
        assert!(all >= 199);
        assert!(8 * shifts(between(150, 152), Pick::All) < all);
        assert!(8 * shifts(between(0, (1, 100)), Pick::All) < all);
        assert_eq!(shifts(between(1 << 20, 1 << 21), Pick::All), 0);
        assert_eq!(shifts(between(-5, 0), Pick::All), 0);
        for pick in [Pick::Smallest, Pick::Largest, Pick::Any] {
            let picked = shifts(Range::default(), pick);
            assert!(3 * picked < all, "{pick:?}: {picked} of {all}");
        }
    }
}

#[test]
fn vas_jumps_to_far_roots_and_uses_the_bound_it_is_given() {
    let far = Rational::from(Integer::from(3) << 5000u32);
    let p = product(
        [far.clone(), far.clone() * 5, far.recip()]
            .iter()
            .map(linear),
    );
    let query = vas(Range::default(), Pick::All);
    let isolation = run(&p, &query);
    check(&p, &query, &isolation);
    assert!(isolation.work.nodes < 20, "{:?}", isolation.work);

    // A bound that is never below 1 gives no jump at all.
    let weak = Query {
        bound: Method::LagrangeMaclaurin,
        ..query.clone()
    };
    let p = product([1u64 << 60, 3 << 60].map(|x| linear(&x.into())));
    let isolation = run(&p, &weak);
    check(&p, &weak, &isolation);
    assert!(isolation.work.nodes < 100, "{:?}", isolation.work);

    let work = |bound| {
        run(
            &laguerre(60),
            &Query {
                bound,
                ..query.clone()
            },
        )
        .work
    };
    assert_ne!(work(Method::Lmq), work(Method::Rolle));
}
