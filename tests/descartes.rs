//! Entries that show one sign variation, against the exact count.

mod common;

use common::check::check_entries;
use common::families::{awkward, chebyshev, dense, laguerre, mignotte, range};
use common::naive::multiply;
use common::rng::Rng;
use rootbound::control::Meter;
use rootbound::entry::Root;
use rootbound::isolate::{Query, Range, isolate};
use rootbound::poly::{squarefree, variations};
use rootbound::root::{self, show_one_variation};
use rug::Integer;

/// The isolator's own entries seldom show more than one variation; these reach to the next.
fn widen(entries: &mut [Root]) {
    for i in 0..entries.len() {
        if entries[i].lo.is_positive() && entries[i].lo != entries[i].hi {
            match entries.get(i + 1) {
                None => entries[i].hi <<= 10,
                Some(next) if next.lo != next.hi => entries[i].hi = next.lo.clone(),
                Some(_) => {}
            }
        }
    }
}

/// The number of entries that showed more than one variation before.
fn check(p: &[Integer], query: &Query) -> usize {
    let meter = &Meter::unlimited();
    let mut found = isolate(p, query, meter).unwrap();
    if query.range == Range::default() {
        widen(&mut found.roots);
    }
    let before = found.roots.clone();
    show_one_variation(&found.poly, &mut found.roots, false, meter).unwrap();
    check_entries(p, &query.range, &found.roots);
    let mut mended = 0;
    for (old, new) in before.iter().zip(&found.roots) {
        assert!(old.lo <= new.lo && new.hi <= old.hi);
        let [old, count] = [old, new].map(|e| variations(p, Some(&e.lo), Some(&e.hi), meter));
        assert_eq!(count.unwrap(), usize::from(new.lo != new.hi));
        mended += usize::from(old.unwrap() > 1);
    }
    mended
}

#[test]
fn seeded_polynomials_and_ranges() {
    let rng = &mut Rng(1);
    let mut mended = 0;
    for round in 0..400 {
        let degree = 2 + rng.below(40);
        let p = match round % 2 {
            0 => dense(rng, degree, 20),
            _ => awkward(rng, degree),
        };
        let simple = |p: &[Integer]| squarefree(p, &Meter::unlimited()).unwrap().is_none();
        if p.len() > 2 && !(p[0].is_zero() && p[1].is_zero()) && simple(&p) {
            mended += check(&p, &Query::default());
            let range = range(rng);
            mended += check(
                &p,
                &Query {
                    range,
                    ..Query::default()
                },
            );
        }
    }
    assert!(mended > 20);
}

/// A complex pair at each distance from a real root, on both sides of what a model accepts.
#[test]
fn a_complex_pair_beside_the_root() {
    let rng = &mut Rng(2);
    for degree in [2, 20] {
        for bits in 1..90u32 {
            // (3x − 4)((3x − 4)^2 + 4^-bits)
            let line = [-4, 3].map(Integer::from);
            let mut pair = multiply(&line, &line);
            pair.iter_mut().for_each(|c| *c <<= 2 * bits);
            pair[0] += 1;
            let p = multiply(&multiply(&line, &pair), &dense(rng, degree, 30));
            check(&p, &Query::default());
        }
    }
}

#[test]
fn families() {
    let no_real_root = [1, 1, 1].map(Integer::from);
    for p in [chebyshev(60), laguerre(60), mignotte(60, 5)] {
        check(&p, &Query::default());
        check(&multiply(&p, &no_real_root), &Query::default());
    }
}

#[test]
fn wide_entries_isolate_and_lie_within_a_unit() {
    let (rng, meter) = (&mut Rng(3), &Meter::unlimited());
    for round in 0..600 {
        let degree = 2 + rng.below(45);
        let p = match round % 2 {
            0 => dense(rng, degree, 8),
            _ => awkward(rng, degree),
        };
        let query = Query {
            range: if round % 3 == 0 {
                range(rng)
            } else {
                Range::default()
            },
            ..Query::default()
        };
        let mut found = isolate(&p, &query, meter).unwrap();
        let entries = &mut found.roots;
        root::widen(&found.poly, entries, &query.range, p[0].is_zero(), meter).unwrap();
        check_entries(&p, &query.range, entries);
        show_one_variation(&p, entries, true, meter).unwrap();
        check_entries(&p, &query.range, entries);
        for Root {
            lo,
            hi,
            multiplicity,
        } in entries.iter().filter(|e| e.lo != e.hi)
        {
            assert!(lo.clone().floor() + 1 >= *hi || *lo.as_abs() > 1e30);
            let count = variations(&p, Some(lo), Some(hi), meter).unwrap();
            assert!(*multiplicity > 1 || count == 1);
        }
    }
}
