//! Doubles at higher degrees, and the released ways to a number.

use crate::common::check::check_entries;
use crate::common::families::*;
use crate::common::naive::{inflate, linear, multiply, poly, power, product, substitute};
use crate::common::rng::Rng;
use crate::exact::{bits, check, exactly};
use rootbound::control::{Limits, Meter};
use rootbound::isolate::{Query, Range, isolate};
use rootbound::refine::known_bits;
use rootbound::root::{Source, doubles, to_decimal};
use rug::{Integer, Rational};

fn cases() -> Vec<Vec<Integer>> {
    let rng = &mut Rng(1);
    let mut split = multiply(&power(&chebyshev(20), 2), &[Integer::from(1) << 70u32]);
    split[0] -= 1;
    let ties = (1..30).map(|k| {
        linear(&(exactly(f64::from(k)) + (exactly(f64::from(k).next_up() - f64::from(k)) >> 1u32)))
    });
    vec![
        laguerre(120),
        chebyshev(150),
        wilkinson(90),
        mignotte(100, 5),
        irrational_cluster(41, 20),
        dense(rng, 400, 10),
        dense(rng, 30, 3000),
        multiply(&jacobi(rng, 60), &dense(rng, 60, 10)),
        multiply(&power(&hermite(21), 2), &legendre(30)),
        substitute(&chebyshev(60), &poly(&[-3000, 7]), &poly(&[7, 0])),
        inflate(&laguerre(20), 3),
        split,
        multiply(
            &power(&poly(&[1, 3]), 3),
            &multiply(&poly(&[-1, 3]), &chebyshev(12)),
        ),
        product(ties),
        product(
            [-1100, -1074, -1050, -1022, 0, 1023, 1024]
                .map(|e| linear(&(Rational::from((4, 3)) << e))),
        ),
    ]
}

#[test]
fn families_and_awkward_polynomials() {
    let meter = Meter::unlimited();
    for p in cases() {
        let found = doubles(&p, &Query::default(), &meter).unwrap();
        check(&p, &Query::default(), &found);
        let threads = Query {
            threads: 2,
            ..Query::default()
        };
        assert_eq!(bits(&doubles(&p, &threads, &meter).unwrap()), bits(&found));
    }
    for seed in 0..400 {
        let rng = &mut Rng(seed);
        let degree = 1 + rng.below(50);
        let p = awkward(rng, degree);
        let range = if seed % 3 == 0 {
            range(rng)
        } else {
            Range::default()
        };
        let query = Query {
            range,
            ..Query::default()
        };
        check(&p, &query, &doubles(&p, &query, &meter).unwrap());
    }
}

#[test]
fn the_search_itself_makes_nearly_every_entry_tight() {
    let query = Query {
        tight: true,
        ..Query::default()
    };
    for p in [
        laguerre(200),
        chebyshev(300),
        wilkinson(150),
        dense(&mut Rng(2), 3000, 20),
    ] {
        let found = isolate(&p, &query, &Meter::unlimited()).unwrap();
        check_entries(&p, &query.range, &found.roots);
        let wide = found
            .roots
            .iter()
            .filter(|root| known_bits(&root.lo, &root.hi) < 56);
        assert!(wide.count() <= found.roots.len() / 20);
    }
}

#[test]
fn no_answer_depends_on_what_was_asked_before() {
    let meter = Meter::unlimited();
    for p in cases() {
        let found = isolate(&p, &Query::default(), &meter).unwrap();
        let source = || Source::new(found.poly.clone(), &Query::default(), found.roots.len());
        let (searched, mut all) = (source(), found.roots.clone());
        searched.narrow(&mut all, 53, false, 1, &meter).unwrap();
        check_entries(&p, &Range::default(), &all);
        // Asking in turn makes it keep the search.
        for entry in &found.roots {
            searched.to_f64(entry, &meter).unwrap();
        }
        assert!(
            all.iter()
                .zip(&found.roots)
                .all(|(a, b)| a.multiplicity == b.multiplicity)
        );
        for entry in found.roots.iter().step_by(7) {
            let answers = [&source as &dyn Fn() -> Source, &|| searched.clone()].map(|source| {
                let refined = [5, 53, 200].map(|precision| {
                    let mut refined = entry.clone();
                    source()
                        .narrow(
                            std::slice::from_mut(&mut refined),
                            precision,
                            false,
                            1,
                            &meter,
                        )
                        .unwrap();
                    assert!(entry.lo <= refined.lo && refined.hi <= entry.hi);
                    assert!(known_bits(&refined.lo, &refined.hi) >= precision as i64);
                    check_entries(&p, &Range::default(), std::slice::from_ref(&refined));
                    refined
                });
                let text = source().to_decimal(entry, 30, &meter).unwrap();
                assert_eq!(text, to_decimal(&found.poly, entry, 30, &meter).unwrap());
                (refined, source().to_f64(entry, &meter).unwrap().to_bits())
            });
            assert_eq!(answers[0], answers[1]);
        }
    }
}

#[test]
fn thousands_of_bits_by_tangents_and_by_deflation() {
    let (rng, meter) = (&mut Rng(4), Meter::unlimited());
    let periodic = [2, 3].map(|k| inflate(&multiply(&dense(rng, 18, 8), &poly(&[-64, 0, 1])), k));
    for p in periodic
        .into_iter()
        .chain([laguerre(20), dense(rng, 41, 100), mignotte(30, 5)])
    {
        let found = isolate(&p, &Query::default(), &meter).unwrap();
        let mut entries = found.roots.clone();
        let source = Source::new(found.poly, &Query::default(), entries.len());
        source.narrow(&mut entries, 6000, false, 1, &meter).unwrap();
        check_entries(&p, &Range::default(), &entries);
        for (entry, old) in entries.iter().zip(&found.roots) {
            assert!(
                old.lo <= entry.lo
                    && entry.hi <= old.hi
                    && known_bits(&entry.lo, &entry.hi) >= 6000
            );
        }
    }
}

/// A meter with limits is audited, in a test build, for memory and work that it was not told of.
#[test]
fn roots_millions_of_bits_from_1_stay_metered() {
    let far = Rational::from(3) << 1_000_000;
    let p = product([linear(&far), linear(&-far.recip()), laguerre(12)]);
    let meter = || Meter::new(&Limits::default());
    let all = doubles(&p, &Query::default(), &meter()).unwrap();
    assert_eq!(bits(&[all[0], all[13]]), bits(&[-0.0, f64::INFINITY]));
    assert_eq!(
        all[1..13],
        doubles(&laguerre(12), &Query::default(), &meter()).unwrap()
    );
    let mut found = isolate(&p, &Query::default(), &meter()).unwrap();
    let source = Source::new(found.poly, &Query::default(), 14);
    let texts = [0, 13].map(|i| source.to_decimal(&found.roots[i], 5, &meter()).unwrap());
    assert_eq!(texts, ["-3.3668e-301031", "2.9702e+301030"]);
    source
        .narrow(&mut found.roots, 100, true, 1, &meter())
        .unwrap();
    assert_eq!(
        found.roots.iter().filter(|root| root.lo == root.hi).count(),
        2
    );
}
