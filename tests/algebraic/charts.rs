//! Sign charts, and ranges whose ends are roots.

use crate::common::families::range;
use crate::common::naive::{linear, multiply, poly, sign_at};
use crate::common::rng::Rng;
use crate::twin::{Line, largest, related};
use rootbound::algebraic::{
    Chart, Ends, Number, Rounding, Span, compare, roots, sign_chart, variations,
};
use rootbound::approx::dyadic;
use rootbound::control::Meter;
use rootbound::enclosed::{self, Enclosures};
use rootbound::isolate::{Query, Range};
use rug::{Integer, Rational};
use std::sync::Arc;

/// A range of rationals or of roots, with the places of its ends on a line that has them and 0.
struct Case {
    line: Line,
    numbers: Vec<(Arc<Number>, usize)>,
    query: Query,
    ends: Ends,
    lo: Option<usize>,
    hi: Option<usize>,
    /// The place that `positive` leaves out, if it is the lower end.
    excluded: Option<usize>,
}

/// The first `count` polynomials are those to ask about.
fn case(rng: &mut Rng, count: usize) -> Case {
    let mut polys = related(rng, count + 1);
    let rational = range(rng);
    polys.extend(
        [&rational.lo, &rational.hi]
            .into_iter()
            .flatten()
            .map(linear),
    );
    polys.push(poly(&[0, 1]));
    let line = Line::new(polys);
    let numbers = line.numbers();
    let mut pick = || (rng.below(4) > 0).then(|| rng.pick(&numbers));
    let mut picked = [pick(), pick()];
    if let [Some(lo), Some(hi)] = &picked
        && lo.1 > hi.1
    {
        picked.reverse();
    }
    let mut range = Range {
        positive: rational.positive,
        ..Range::default()
    };
    let ends = picked.each_ref().map(|end| end.as_ref().map(|end| &end.0));
    let ends = Ends::new(ends, &mut range, &Meter::unlimited()).unwrap();
    let [lo, hi] = picked.map(|end| end.map(|end| end.1));
    let zero = Some(numbers[numbers.len() - 1].1);
    let excluded = zero.filter(|_| range.positive && lo <= zero);
    let query = Query {
        range,
        threads: 1 + rng.below(2),
        ..Query::default()
    };
    Case {
        line,
        numbers,
        query,
        ends,
        lo: excluded.or(lo),
        hi,
        excluded,
    }
}

impl Case {
    fn holds(&self, place: usize) -> bool {
        self.lo <= Some(place)
            && self.hi.is_none_or(|hi| place <= hi)
            && self.excluded != Some(place)
    }

    fn place(&self, x: &Number) -> usize {
        let equal = |y: &&(Arc<Number>, _)| compare(x, &y.0, &Meter::unlimited()).unwrap().is_eq();
        self.numbers.iter().find(equal).unwrap().1
    }
}

#[test]
fn charts_are_those_of_the_product() {
    let (rng, meter) = (&mut Rng(20), &Meter::unlimited());
    for round in 0..600 {
        let count = round % 4;
        let case = case(rng, count);
        let Case { line, lo, hi, .. } = &case;
        let polys: Vec<_> = line.polys[..count].iter().map(|p| &p[..]).collect();
        let Some(span) = Span::new(&case.query.range, &case.ends, meter).unwrap() else {
            assert!(hi.is_some() && *hi <= case.excluded);
            continue;
        };
        let Chart { cells, signs } = sign_chart(&polys, &span, &case.query, meter).unwrap();
        let is_root = |place| (0..count).any(|i| line.sign(i, place).is_eq());
        let (mut expected, mut left) = (Vec::new(), *lo);
        for place in (0..line.len())
            .filter(|&place| case.holds(place) && (is_root(place) || lo.is_some() && lo == hi))
        {
            expected.extend((left != Some(place)).then_some((left, Some(place))));
            left = Some(place);
            expected.push((left, left));
        }
        expected.extend((hi.is_none() || left != *hi).then_some((left, *hi)));
        assert_eq!(cells.len(), expected.len());
        assert_eq!(signs.len(), cells.len() * count);
        for (k, (cell, (lo, hi))) in cells.iter().zip(expected).enumerate() {
            let places = [&cell.lo, &cell.hi].map(|end| end.as_ref().map(|x| case.place(x)));
            assert_eq!(places, [lo, hi]);
            assert_eq!(cell.sample.is_none(), lo.is_some() && lo == hi);
            cell.sample
                .iter()
                .for_each(|x| line.check_simplest(lo, hi, x));
            for (i, p) in polys.iter().enumerate() {
                let sign = cell
                    .sample
                    .as_ref()
                    .map_or_else(|| line.sign(i, lo.unwrap()), |x| sign_at(p, x));
                assert_eq!(signs[k * count + i], sign as i8);
            }
        }
    }
}

#[test]
fn constants_and_zero_cut_nothing() {
    let polys = [&[][..], &poly(&[-3]), &poly(&[0, 0, 1])];
    let chart = sign_chart(
        &polys,
        &Span::default(),
        &Query::default(),
        &Meter::unlimited(),
    );
    assert_eq!(chart.unwrap().signs, [0, -1, 1, 0, -1, 0, 0, -1, 1]);
}

#[test]
fn a_range_between_roots_holds_the_roots_between() {
    let (rng, meter) = (&mut Rng(21), &Meter::unlimited());
    for _ in 0..600 {
        let case = case(rng, 1);
        let p = &case.line.polys[0];
        let query = case.ends.query_for(p, &case.query, meter).unwrap();
        let found = roots(p, &query, meter).unwrap();
        let places: Vec<_> = found.iter().map(|root| case.place(&root.number)).collect();
        let is_root = |place: &usize| case.holds(*place) && case.line.sign(0, *place).is_eq();
        assert_eq!(
            places,
            (0..case.line.len()).filter(is_root).collect::<Vec<_>>()
        );

        if !case.query.range.positive {
            let inner = places
                .iter()
                .zip(&found)
                .filter(|x| ![case.lo, case.hi].contains(&Some(*x.0)));
            let inner: usize = inner.map(|x| x.1.multiplicity).sum();
            let span = Span::new(&case.query.range, &case.ends, meter)
                .unwrap()
                .unwrap();
            let changes = variations(p, &span, meter).unwrap();
            assert!(changes >= inner && (changes - inner).is_multiple_of(2));
        }
    }
}

/// p = 4(2^200 (x² − 2) − 1)² + 1 has two complex roots very near √2.
#[test]
fn variations_depend_on_the_value_of_an_end_alone() {
    let meter = &Meter::unlimited();
    let mut inner = multiply(&poly(&[-4, 0, 2]), &[Integer::from(1) << 200]);
    inner[0] -= 2;
    let mut p = multiply(&inner, &inner);
    p[0] += 1;
    let around = |c: &Integer| [-1, 1].map(|side| dyadic(side, -1000) + c);
    let coeffs = Enclosures::new(p.iter().map(around).collect(), meter).unwrap();
    let counts = |x: &Arc<Number>| {
        let hi = Some(Arc::new(Number::from_rational(2.into())));
        let span = Span {
            lo: Some(Arc::clone(x)),
            hi,
            positive: false,
        };
        [
            variations(&p, &span, meter),
            enclosed::variations(&coeffs, &span, meter),
        ]
        .map(Result::unwrap)
    };
    let x = largest(&[-2, 0, 1]);
    let first = counts(&x);
    x.round(1000, Rounding::Up, meter).unwrap();
    let others = [
        Arc::new(x.refined(1000, meter).unwrap()),
        largest(&[-4, 0, 0, 0, 1]),
        x,
    ];
    assert_eq!(others.each_ref().map(counts), [first; 3]);
}

/// Each end lies a quarter of a unit in the last place inside a double next to that of √2.
#[test]
fn an_entry_stops_at_an_end_just_beside_its_root() {
    let [lo, hi] =
        [-3, 3].map(|quarters| Rational::from_f64(2f64.sqrt()).map(|x| x + dyadic(quarters, -54)));
    let query = Query {
        range: Range {
            lo,
            hi,
            positive: false,
        },
        ..Query::default()
    };
    let found = roots(&poly(&[-2, 0, 1]), &query, &Meter::unlimited()).unwrap();
    let entry = found[0].number.entry();
    assert!(query.range.contains(&entry.lo) && query.range.contains(&entry.hi));
}
