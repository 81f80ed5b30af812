//! The corners of each box, and points inside it, against exact VAS-CF.

use crate::common::families::{awkward, range, wilkinson};
use crate::common::naive::{Poly, poly};
use crate::common::rng::Rng;
use crate::twin::check_regions;
use rootbound::algebraic::{Ends, Span};
use rootbound::approx::dyadic;
use rootbound::bound::{Effort, Method, Modulus, Value, modulus};
use rootbound::control::Meter;
use rootbound::enclosed::{Enclosures, Region, regions};
use rootbound::error::Error;
use rootbound::isolate::{Query, Range};
use rootbound::poly::from_rationals;
use rug::Rational;

fn find(ends: &[[Rational; 2]], range: &Range) -> Vec<Region> {
    let meter = &Meter::unlimited();
    let coeffs = Enclosures::new(ends.to_vec(), meter).unwrap();
    let span = Span::new(range, &Ends::NONE, meter).unwrap();
    let find = |span| regions(&coeffs, &span, &Query::default(), 0, meter).unwrap();
    span.map_or(Vec::new(), find)
}

fn corners(ends: &[[Rational; 2]]) -> impl Iterator<Item = Vec<Rational>> {
    let pick =
        move |corner: usize| move |(i, c): (usize, &[Rational; 2])| c[corner >> i & 1].clone();
    (0..1 << ends.len()).map(move |corner| ends.iter().enumerate().map(pick(corner)).collect())
}

fn around(p: &Poly, radius: &Rational) -> Vec<[Rational; 2]> {
    let ends = |c| [c - radius.clone(), c + radius.clone()];
    p.iter().map(ends).collect()
}

#[test]
fn every_corner_has_the_roots_promised() {
    let rng = &mut Rng(30);
    let mut counts = [0, 0];
    for round in 0..500 {
        let (p, gap) = (awkward(rng, 5), rng.pick(&[0, 3, 10, 53, 200]));
        let mut enclose = |c| {
            let mut side = || (rng.rational(4).abs() * rng.pick(&[0, 1, 1])) >> gap;
            [c - side(), c + side()]
        };
        let ends: Vec<_> = p.iter().map(&mut enclose).collect();
        let range = if round % 2 == 0 {
            range(rng)
        } else {
            Range::default()
        };
        let regions = find(&ends, &range);
        assert!(
            regions
                .windows(2)
                .all(|w| w[0].hi.is_some() && w[0].hi <= w[1].lo)
        );
        regions
            .iter()
            .for_each(|region| counts[usize::from(region.decided)] += 1);
        for coeffs in corners(&ends) {
            check_regions(coeffs, &range, &regions);
        }
        let within = |[lo, hi]: &[Rational; 2]| Rational::from(hi - lo) * rng.below(8) / 7 + lo;
        check_regions(ends.iter().map(within).collect(), &range, &regions);
    }
    assert!(counts[0] > 100 && counts[1] > 300, "{counts:?}");
}

#[test]
fn a_narrow_box_is_decided_and_a_wide_one_says_where_it_is_not() {
    let all = &Range::default();
    let narrow = find(&around(&wilkinson(20), &dyadic(1, -80)), all);
    assert_eq!(narrow.len(), 20);
    for (region, k) in narrow.iter().zip(1..) {
        let (lo, hi) = (region.lo.clone().unwrap(), region.hi.clone().unwrap());
        assert!(region.decided && lo < k && hi > k && hi - lo < 1e-9);
    }
    let shape = |p: &[i64]| {
        let regions = find(&around(&poly(p), &dyadic(1, -20)), all);
        let shape = |r: &Region| (r.lo.is_some(), r.hi.is_some(), r.decided);
        regions.iter().map(shape).collect::<Vec<_>>()
    };
    let (root, open) = ((true, true, true), (true, true, false));
    assert_eq!(shape(&[2, -3, 0, 1]), [root, open]);
    assert_eq!(shape(&[0, 1]), [root]);
    assert_eq!(shape(&[1, 2, 3]), []);
    assert_eq!(
        shape(&[-1, 1, 0]),
        [(false, true, false), root, (true, false, false)]
    );
    assert_eq!(shape(&[0, 0]), [(false, false, false)]);
}

#[test]
fn a_root_that_all_share_is_decided_at_an_end_of_the_range() {
    let ends = [[0, 0], [1, 2]].map(|c| c.map(Rational::from));
    let from_zero = Range {
        lo: Some(Rational::new()),
        ..Range::default()
    };
    let (lo, hi, decided) = (from_zero.lo.clone(), from_zero.lo.clone(), true);
    assert_eq!(find(&ends, &from_zero), [Region { lo, hi, decided }]);
}

#[test]
fn a_reversed_or_zero_box_is_refused() {
    let new = |c: [i32; 2]| Enclosures::new(vec![c.map(Rational::from)], &Meter::unlimited()).err();
    assert_eq!(new([2, 1]), Some(Error::BadEnclosure));
    assert_eq!(new([0, 0]), Some(Error::ZeroPolynomial));
}

#[test]
fn bounds_hold_at_every_corner() {
    let (rng, meter) = (&mut Rng(31), &Meter::unlimited());
    let exact = |x: Value| Rational::from_f64(x.mantissa).map(|m| m << x.exponent as i32);
    let mut tight = 0;
    for round in 0..300 {
        let (p, gap) = (awkward(rng, 5), rng.pick(&[2, 5, 10, 20, 200]));
        let radius = |c: &rug::Integer| (c.clone().abs() + Rational::from(round % 2)) >> gap;
        let ends: Vec<_> = p.iter().map(|c| [c - radius(c), c + radius(c)]).collect();
        let coeffs = Enclosures::new(ends.clone(), meter).unwrap();
        let method = Method::from_u32(round % 12).unwrap();
        let upper = exact(coeffs.upper_bound(method, meter).unwrap());
        let [lo, hi] =
            [true, false].map(|side| exact(coeffs.real_bound(side, method, meter).unwrap()));
        let lower = coeffs.lower_bound(method, meter);
        assert_eq!(lower.is_err(), round % 2 == 1 && p[0] == 0);
        let effort = Effort::Tolerance(1e-6);
        let radius = exact(coeffs.modulus_bound(Modulus::Knuth, effort, meter).unwrap()).unwrap();
        for coeffs in corners(&ends) {
            let q = from_rationals(coeffs, usize::MAX, meter).unwrap();
            let sturm = crate::common::check::Sturm::new(&q);
            let positive = |lo, hi| {
                sturm.count_in(&Range {
                    lo,
                    hi,
                    positive: true,
                })
            };
            assert_eq!(
                sturm.count(None, lo.as_ref()) + sturm.count(hi.as_ref(), None),
                0
            );
            assert_eq!(positive(upper.clone(), None), 0);
            assert!(lower.iter().all(|&x| positive(None, exact(x)) == 0));
            // That of a corner is within its tolerance of the largest modulus.
            let own = exact(modulus(&q, None, Modulus::Knuth, effort, meter).unwrap()).unwrap();
            assert!(radius.clone() * 1_000_002 >= own.clone() * 1_000_000);
            if gap == 200 && round % 2 == 0 {
                assert!(radius.clone() * 1_000_000 <= own * 1_000_002);
                tight += 1;
            }
        }
    }
    assert!(tight > 100);
}

#[test]
fn a_count_of_variations_is_that_of_every_corner() {
    let (rng, meter) = (&mut Rng(32), &Meter::unlimited());
    let mut decided = 0;
    for _ in 0..600 {
        let (p, gap, range) = (awkward(rng, 5), rng.pick(&[1, 4, 10, 100]), range(rng));
        let radius = |c: &rug::Integer| Rational::from(c).abs() >> gap;
        let ends: Vec<_> = p.iter().map(|c| [c - radius(c), c + radius(c)]).collect();
        let coeffs = Enclosures::new(ends.clone(), meter).unwrap();
        let Some(span) = Span::new(&range, &Ends::NONE, meter).unwrap() else {
            continue;
        };
        let count = match rootbound::enclosed::variations(&coeffs, &span, meter) {
            Err(Error::Undecided) => continue,
            count => count,
        };
        decided += 1;
        let [lo, hi] = [&span.lo, &span.hi].map(|end| end.as_ref().and_then(|end| end.point()));
        for coeffs in corners(&ends) {
            let q = from_rationals(coeffs, usize::MAX, meter).unwrap();
            assert_eq!(rootbound::poly::variations(&q, lo, hi, meter), count);
        }
    }
    assert!(decided > 350, "{decided}");
}
