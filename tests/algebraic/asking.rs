//! Roots of polynomials whose coefficients are enclosed on request.

use crate::common::families::{dense, range};
use crate::common::naive::{Poly, multiply, poly};
use crate::common::rng::Rng;
use crate::twin::{largest, numbers};
use rootbound::algebraic::{self, Ends, Found, Number, Rounding, compare};
use rootbound::approx::dyadic;
use rootbound::control::Meter;
use rootbound::enclosed::{Oracle, enclosed_roots};
use rootbound::error::{Error, Result};
use rootbound::isolate::{Query, Range};
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const LIMIT: u64 = 1000;

/// a(x) + √2·b(x), of which the shorter is padded.
fn with_root_two(a: &[Integer], b: &[Integer]) -> Oracle {
    let [mut a, mut b] = [a, b].map(<[_]>::to_vec);
    a.resize(a.len().max(b.len()), Integer::new());
    b.resize(a.len(), Integer::new());
    Box::new(move |bits, _| {
        let below = (Integer::from(2) << (2 * bits as usize)).sqrt();
        let enclose = |(a, b): (&Integer, &Integer)| {
            let mut ends = [0, 1].map(|up| dyadic(below.clone() + up, -(bits as i64)) * b + a);
            ends.sort();
            ends
        };
        Ok(a.iter().zip(&b).map(enclose).collect())
    })
}

/// An integer polynomial that does not let on, with ends that are not binary fractions.
fn disguised(p: Poly) -> Oracle {
    Box::new(move |bits, _| {
        let radius = dyadic(1, -(bits as i64)) / 3u32;
        Ok(p.iter()
            .map(|c| [c - radius.clone(), c + radius.clone()])
            .collect())
    })
}

fn ask(oracle: Oracle, range: Range) -> Result<Vec<Found>> {
    let query = Query {
        range,
        ..Query::default()
    };
    enclosed_roots(oracle, LIMIT, &query, &Ends::NONE, &Meter::unlimited())
}

fn only(oracle: Oracle) -> Arc<Number> {
    let mut found = ask(oracle, Range::default()).unwrap();
    assert_eq!(found.len(), 1);
    found.remove(0).number
}

/// The roots of a + √2·b are those of a² − 2b² at which a and b have opposite signs.
#[test]
fn roots_are_those_of_the_norm() {
    let (rng, meter) = (&mut Rng(40), &Meter::unlimited());
    let mut total = 0;
    for _ in 0..150 {
        let degree = 1 + rng.below(7);
        let (a, b, range) = (dense(rng, degree, 30), dense(rng, degree, 30), range(rng));
        let squares = multiply(&a, &a).into_iter().zip(multiply(&b, &b));
        let norm: Poly = squares.map(|(a, b)| a - b * 2).collect();
        let query = Query {
            range: range.clone(),
            ..Query::default()
        };
        let mut expected = algebraic::roots(&norm, &query, meter).unwrap();
        let sign = |x: &Number, p| algebraic::sign_of(x, p, meter).unwrap();
        expected.retain(|root| sign(&root.number, &a) != sign(&root.number, &b));
        let found = ask(with_root_two(&a, &b), range).unwrap();
        assert_eq!(found.len(), expected.len());
        for (Found { number: x, .. }, Found { number: y, .. }) in found.iter().zip(&expected) {
            total += 1;
            assert_eq!(x.to_f64(meter), y.to_f64(meter));
            assert_eq!(x.to_decimal(400, meter), y.to_decimal(400, meter));
            assert_eq!(
                x.round(70, Rounding::Up, meter),
                y.round(70, Rounding::Up, meter)
            );
            assert_eq!(
                x.continued_fraction(30, meter),
                y.continued_fraction(30, meter)
            );
            assert_eq!(sign(x, &a), sign(y, &a));
            let value = |x| algebraic::evaluate(x, &b, Rational::ONE, meter);
            assert_eq!(value(x), value(y));
            let narrow = x.refined(2000, meter).unwrap();
            let (lo, hi) = (&narrow.entry().lo, &narrow.entry().hi);
            assert!(Rational::from(hi - lo) << 2000u32 <= lo.clone().abs().min(hi.clone().abs()));
            assert_eq!(
                algebraic::compare_rational(y, lo, meter),
                Ok(Ordering::Greater)
            );
            assert_eq!(
                algebraic::compare_rational(y, hi, meter),
                Ok(Ordering::Less)
            );
            assert_eq!(compare(x, &narrow, meter), Ok(Ordering::Equal));
        }
    }
    assert!(total > 80);
}

#[test]
fn what_no_precision_settles_ends_at_the_limit() {
    let (meter, all) = (&Meter::unlimited(), Range::default);
    let most = Arc::new(AtomicU64::new(0));
    let (seen, square) = (
        Arc::clone(&most),
        with_root_two(&poly(&[2, 0, 1]), &poly(&[0, -2])),
    );
    let watched: Oracle = Box::new(move |bits, meter| {
        seen.fetch_max(bits, Relaxed);
        square(bits, meter)
    });
    assert_eq!(ask(watched, all()).err(), Some(Error::Undecided));
    assert_eq!(most.load(Relaxed), LIMIT);

    let up_to = |hi: i32| Range {
        hi: Some(hi.into()),
        ..all()
    };
    assert_eq!(
        ask(disguised(poly(&[-1, 1])), up_to(1)).err(),
        Some(Error::Undecided)
    );
    assert_eq!(
        ask(disguised(poly(&[-1, 1, 0])), all()).err(),
        Some(Error::Undecided)
    );
    let bounded = Range {
        lo: Some(0.into()),
        ..up_to(2)
    };
    assert_eq!(ask(disguised(poly(&[-1, 1, 0])), bounded).unwrap().len(), 1);

    let quarter = only(disguised(poly(&[-1, 4])));
    assert_eq!(quarter.to_f64(meter), Ok(0.25));
    assert_eq!(quarter.to_decimal(2, meter).unwrap(), "2.5e-1");
    assert_eq!(quarter.to_decimal(1, meter), Err(Error::Undecided));
    assert_eq!(
        quarter.round(9, Rounding::Down, meter),
        Err(Error::Undecided)
    );
    assert_eq!(quarter.continued_fraction(3, meter), Err(Error::Undecided));
    assert_eq!(quarter.rational(meter), Err(Error::NotExact));
    assert_eq!(
        compare(&quarter, &largest(&[-1, 4]), meter),
        Err(Error::Undecided)
    );
    assert_eq!(
        algebraic::sign_of(&quarter, &poly(&[-1, 4]), meter),
        Err(Error::Undecided)
    );
    assert_eq!(
        algebraic::between(Some(&quarter), None, meter),
        Ok(1.into())
    );

    let zero = only(disguised(poly(&[0, 1 << 62])));
    assert_eq!(zero.refined(10, meter).err(), Some(Error::Undecided));
    assert_eq!(
        algebraic::sign_of(&zero, &poly(&[-1, 1]), meter),
        Ok(Ordering::Less)
    );
}

#[test]
fn close_roots_are_told_apart_within_the_limit() {
    // (x − √2)² = 2^-600, and (x − √2)² = −2^-600.
    for (nudge, count) in [(-1, 2), (1, 0)] {
        let big = [Integer::from(1) << 600];
        let (mut a, b) = (
            multiply(&poly(&[2, 0, 1]), &big),
            multiply(&poly(&[0, -2]), &big),
        );
        a[0] += nudge;
        let found = ask(with_root_two(&a, &b), Range::default()).unwrap();
        let against = |x: &Found| compare(&x.number, &largest(&[-2, 0, 1]), &Meter::unlimited());
        let orders: Result<Vec<_>> = found.iter().map(against).collect();
        assert_eq!(
            orders.unwrap(),
            [Ordering::Less, Ordering::Greater][..count]
        );
    }
}

#[test]
fn exact_coefficients_show_multiple_roots() {
    let meter = &Meter::unlimited();
    let listed = |a: &[i64], b: &[i64]| {
        let found = ask(with_root_two(&poly(a), &poly(b)), Range::default()).unwrap();
        let pair = |x: &Found| (x.number.to_f64(meter).unwrap(), x.multiplicity);
        found.iter().map(pair).collect::<Vec<_>>()
    };
    assert_eq!(listed(&[1, -2, 1, 0], &[]), [(1.0, 2)]);
    let root = 1.189207115002721;
    assert_eq!(
        listed(&[0, 0, 0, 0, 0, 1, 0], &[0, 0, 0, -1]),
        [(-root, 1), (0.0, 3), (root, 1)]
    );
}

#[test]
fn an_enclosed_number_ends_a_range() {
    let meter = &Meter::unlimited();
    // [√2, 1 + √2] holds √2 and 2, of the roots of (x² − 2)(x − 2)(x − 3).
    let (lo, hi) = (
        largest(&[-2, 0, 1]),
        only(with_root_two(&poly(&[-1, 1]), &poly(&[-1]))),
    );
    let mut query = Query::default();
    let ends = Ends::new([Some(&lo), Some(&hi)], &mut query.range, meter).unwrap();
    let p = multiply(&poly(&[-2, 0, 1]), &poly(&[6, -5, 1]));
    let found = algebraic::roots(&p, &ends.query_for(&p, &query, meter).unwrap(), meter);
    assert_eq!(found.unwrap().len(), 2);
    let inside = enclosed_roots(disguised(poly(&[6, -5, 1])), LIMIT, &query, &ends, meter).unwrap();
    assert_eq!(
        inside
            .iter()
            .map(|x| x.number.to_f64(meter))
            .collect::<Vec<_>>(),
        [Ok(2.0)]
    );
    let reversed = Ends::new([Some(&hi), Some(&lo)], &mut query.range, meter);
    assert_eq!(reversed.err(), Some(Error::ReversedRange));

    let all = [numbers(&p), vec![hi]].concat();
    let sorted = algebraic::sort(&all.iter().map(|x| &**x).collect::<Vec<_>>(), meter);
    assert_eq!(sorted.unwrap(), [(0, 0), (1, 1), (2, 2), (4, 3), (3, 4)]);
}

#[test]
fn a_contradiction_is_an_error() {
    let wandering = only(Box::new(|bits, _| {
        let centre = Rational::from(bits);
        Ok(vec![[centre.clone(), centre + 1], [1.into(), 1.into()]])
    }));
    assert_eq!(
        wandering.to_f64(&Meter::unlimited()),
        Err(Error::BadEnclosure)
    );
}
