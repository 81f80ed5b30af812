//! Input at the library's limits ends in an answer or in a limit's error. In a debug build the meter
//! also panics at a step that took memory or time without asking.

use crate::common::families::{dense, laguerre};
use crate::common::naive::{Poly, linear, multiply, poly};
use crate::common::rng::Rng;
use crate::twin::{largest, numbers};
use rootbound::algebraic::{self, Ends, Number, Rounding, Span};
use rootbound::approx::dyadic;
use rootbound::basis::{Basis, from_series};
use rootbound::bound::{Effort, Modulus};
use rootbound::control::{Limits, Meter};
use rootbound::enclosed::{self, Enclosures, Oracle};
use rootbound::entry::Root;
use rootbound::error::{Error, Result};
use rootbound::isolate::{Query, isolate};
use rootbound::poly::fraction;
use rootbound::root::Source;
use rug::{Integer, Rational};
use std::sync::Arc;
use std::time::Duration;

const BITS: usize = 1 << 22;

#[track_caller]
fn ends_well<T>(work: impl FnOnce(&Meter) -> Result<T>) {
    let limits = Limits {
        memory: 256 << 20,
        time: Some(Duration::from_millis(200)),
        callback: None,
    };
    let error = work(&Meter::new(&limits)).err();
    let limits = [
        Error::TimeLimit,
        Error::MemoryLimit,
        Error::CoefficientLimit,
    ];
    assert!(
        error.is_none_or(|error| limits.contains(&error)),
        "{error:?}"
    );
}

/// Neighbours a/(a + 1) and (a + 1)/(a + 2), of the longest terms.
fn long_rationals() -> [Rational; 2] {
    let a = Rng(60).nonzero(BITS - 1).abs();
    [0, 1].map(|k| fraction(a.clone() + k, a.clone() + k + 1))
}

#[test]
fn the_longest_numbers() {
    let ([a, b], q) = (long_rationals(), dense(&mut Rng(61), 1000, 64));
    let near = numbers(&multiply(&linear(&a), &poly(&[1, 0, 1]))).remove(0);
    let [x, y] = [&a, &b].map(|x| Arc::new(Number::from_rational(x.clone())));
    let (line, ends) = (linear(&b), [b.clone(), b.clone()]);
    for x in [&x, &near] {
        ends_well(|meter| algebraic::compare(x, &y, meter));
        ends_well(|meter| algebraic::between(Some(x), Some(&y), meter));
        ends_well(|meter| algebraic::sign_of(x, &line, meter));
        ends_well(|meter| algebraic::evaluate(x, &q, &b, meter));
        ends_well(|meter| x.round(BITS as u64, Rounding::Nearest, meter));
        ends_well(|meter| x.polynomial(meter));
        ends_well(|meter| {
            let mut query = Query::default();
            let ends = Ends::new([Some(x), Some(&y)], &mut query.range, meter)?;
            ends.query_for(&q, &query, meter).map(drop)
        });
    }
    let span = Span {
        lo: Some(x),
        hi: Some(y),
        positive: false,
    };
    ends_well(|meter| algebraic::sign_chart(&[&q], &span, &Query::default(), meter));
    ends_well(|meter| algebraic::only_root(&line, ends, meter));
    let (map, terms) = (
        [[a.clone(), b], [(-1).into(), a]],
        vec![Rational::from(1); 2],
    );
    ends_well(|meter| from_series(Basis::Legendre, terms, &map, BITS, meter));
}

#[test]
fn the_longest_polynomials() {
    let rng = &mut Rng(62);
    for q in [dense(rng, 100_000, 64), dense(rng, 8, BITS)] {
        let multiple: Poly = multiply(&q, &poly(&[-2, 0, 1]));
        ends_well(|meter| algebraic::sign_of(&largest(&[-2, 0, 1]), &multiple, meter));
        ends_well(|meter| algebraic::evaluate(&largest(&[-3, 0, 1]), &q, Rational::ONE, meter));
        let polys = [&q[..], &multiple];
        ends_well(|meter| {
            algebraic::sign_chart(&polys, &Span::default(), &Query::default(), meter)
        });

        let around = |c: &Integer| [-1, 1].map(|side| dyadic(side, -1) + c);
        let ends: Vec<_> = q.iter().map(around).collect();
        let coeffs = Enclosures::new(ends.clone(), &Meter::unlimited()).unwrap();
        ends_well(|meter| {
            enclosed::regions(&coeffs, &Span::default(), &Query::default(), 0, meter)
        });
        ends_well(|meter| enclosed::variations(&coeffs, &Span::default(), meter));
        ends_well(|meter| coeffs.modulus_bound(Modulus::Knuth, Effort::Steps(0), meter));
        let terms = q.iter().map(Rational::from).collect();
        let map = [[0, 3], [-1, 1]].map(|ends| ends.map(Rational::from));
        ends_well(|meter| from_series(Basis::Laguerre, terms, &map, BITS, meter));
        let oracle: Oracle = Box::new(move |_, meter| {
            meter.reserve(32 << 20)?;
            Ok(ends.clone())
        });
        ends_well(|meter| {
            enclosed::enclosed_roots(oracle, 128, &Query::default(), &Ends::NONE, meter)
        });
    }
}

#[test]
fn a_million_numbers() {
    let all: Vec<_> = (0..1000).map(|k| Number::from_rational(k.into())).collect();
    let many: Vec<_> = all.iter().cycle().take(1_000_000).collect();
    ends_well(|meter| algebraic::sort(&many, meter));
}

/// The search that the roots share needs more memory than any one of them.
#[test]
fn a_root_fits_in_memory_whichever_were_asked_before() {
    let (p, query) = (
        laguerre(400),
        Query {
            threads: 2,
            ..Query::default()
        },
    );
    let found = isolate(&p, &query, &Meter::unlimited()).unwrap();
    let source = || Source::new(found.poly.clone(), &query, found.roots.len());
    let mut fitted = 0;
    for memory in [120_000, 500_000, 1_000_000, 2_000_000] {
        let ask = |source: &Source, entry: &Root| {
            let limits = Limits {
                memory,
                ..Limits::DEFAULT
            };
            let mut entries = [entry.clone()];
            let narrowed = source.narrow(&mut entries, 60, false, 2, &Meter::new(&limits));
            (
                source.to_decimal(entry, 17, &Meter::new(&limits)),
                narrowed.map(|()| entries),
            )
        };
        let shared = source();
        for entry in &found.roots[..6] {
            if let alone @ (Ok(_), Ok(_)) = ask(&source(), entry) {
                assert_eq!(ask(&shared, entry), alone);
                fitted += 1;
            }
        }
    }
    assert_eq!(fitted, 24);
}
