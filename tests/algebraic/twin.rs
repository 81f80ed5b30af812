//! The plain way to relate roots: multiply the polynomials, and isolate the product exactly.

use crate::common::check::Sturm;
use crate::common::families::{awkward, dense};
use crate::common::naive::{Poly, linear, multiply, poly, power, primitive, product, sign_at};
use crate::common::rng::Rng;
use rootbound::algebraic::{self, Number};
use rootbound::basis::Basis;
use rootbound::control::Meter;
use rootbound::enclosed::Region;
use rootbound::entry::Root;
use rootbound::isolate::{Algorithm, Isolation, Query, Range, isolate};
use rootbound::poly::from_rationals;
use rootbound::refine::refine;
use rug::{Integer, Rational};
use std::cmp::Ordering;
use std::sync::Arc;

/// Polynomials that share roots, nearly share them to hundreds of bits, and repeat them.
pub fn related(rng: &mut Rng, count: usize) -> Vec<Poly> {
    let (degree, bits) = (2 + rng.below(2), rng.pick(&[2, 5, 40]));
    let shared = [dense(rng, degree, bits), linear(&rng.rational(3))];
    let one = |_| {
        let (degree, factor) = (rng.below(3), rng.pick(&shared));
        let rest = dense(rng, degree, 4);
        match rng.below(6) {
            0 => awkward(rng, 5),
            1 => multiply(&power(&factor, 2 + rng.below(2)), &rest),
            2 | 3 => {
                let mut near = multiply(&factor, &[Integer::from(1) << rng.pick(&[45, 60, 400])]);
                near[0] += rng.pick(&[-1, 1, 2]);
                multiply(&near, &rest)
            }
            _ => multiply(&factor, &rest),
        }
    };
    (0..count).map(one).collect()
}

pub fn exact_isolation(p: &[Integer], range: &Range) -> Isolation {
    let query = Query {
        algorithm: Algorithm::VasCf,
        range: range.clone(),
        ..Query::default()
    };
    isolate(p, &query, &Meter::unlimited()).unwrap()
}

pub fn numbers(p: &[Integer]) -> Vec<Arc<Number>> {
    let found = algebraic::roots(p, &Query::default(), &Meter::unlimited()).unwrap();
    found.into_iter().map(|root| root.number).collect()
}

pub fn largest(p: &[i64]) -> Arc<Number> {
    numbers(&poly(p)).pop().unwrap()
}

/// The distinct roots of some polynomials, in order; the index of one is its place.
pub struct Line {
    pub polys: Vec<Poly>,
    sturms: Vec<Sturm>,
    all: Isolation,
}

impl Line {
    pub fn new(polys: Vec<Poly>) -> Line {
        Line {
            sturms: polys.iter().map(|p| Sturm::new(p)).collect(),
            all: exact_isolation(&product(polys.clone()), &Range::default()),
            polys,
        }
    }

    pub fn len(&self) -> usize {
        self.all.roots.len()
    }

    pub fn sign(&self, poly: usize, place: usize) -> Ordering {
        let Root { lo, hi, .. } = &self.all.roots[place];
        match self.sturms[poly].count(Some(lo), Some(hi)) {
            0 => sign_at(&self.polys[poly], lo),
            _ => Ordering::Equal,
        }
    }

    /// Every root of every polynomial as the library has it, with its place.
    pub fn numbers(&self) -> Vec<(Arc<Number>, usize)> {
        let of = |(i, p): (usize, &Poly)| {
            let places = (0..self.len()).filter(|&place| self.sign(i, place).is_eq());
            let (numbers, places) = (numbers(p), places.collect::<Vec<_>>());
            assert_eq!(numbers.len(), places.len());
            numbers.into_iter().zip(places)
        };
        self.polys.iter().enumerate().flat_map(of).collect()
    }

    /// How the root at a place compares with a rational.
    pub fn against(&self, place: usize, x: &Rational) -> Ordering {
        let Root { lo, hi, .. } = &self.all.roots[place];
        if lo == hi {
            lo.cmp(x)
        } else if x <= lo {
            Ordering::Greater
        } else if x >= hi {
            Ordering::Less
        } else {
            match sign_at(&self.all.poly, x) {
                Ordering::Equal => Ordering::Equal,
                sign if sign == sign_at(&self.all.poly, lo) => Ordering::Greater,
                _ => Ordering::Less,
            }
        }
    }

    pub fn narrow(&self, place: usize, bits: u64) -> Root {
        let mut root = self.all.roots[place].clone();
        refine(&self.all.poly, &mut root, bits, &Meter::unlimited()).unwrap();
        root
    }

    /// Panics unless x is strictly between two places, and is the simplest rational that is: then
    /// neither of its parents in the Stern-Brocot tree is.
    pub fn check_simplest(&self, lo: Option<usize>, hi: Option<usize>, x: &Rational) {
        let inside = |x: &Rational| {
            lo.is_none_or(|lo| self.against(lo, x).is_lt())
                && hi.is_none_or(|hi| self.against(hi, x).is_gt())
        };
        assert!(inside(x), "{x} is outside");
        let (numer, denom) = (x.numer(), x.denom());
        if *denom == 1 {
            let nearer = Rational::from(numer - numer.clone().signum());
            assert!(*x == 0 || !inside(&nearer));
            return;
        }
        let below = numer.clone().invert(denom).unwrap();
        let left = (Integer::from(numer * &below) - 1u32) / denom;
        let right = (Integer::from(numer - &left), Integer::from(denom - &below));
        assert!(!inside(&(left, below).into()) && !inside(&right.into()));
    }
}

pub fn value_at(p: &[Integer], x: &Rational) -> Rational {
    p.iter().rfold(Rational::new(), |sum, c| sum * x + c)
}

/// Panics unless the regions are true of one polynomial.
pub fn check_regions(coeffs: Vec<Rational>, range: &Range, regions: &[Region]) {
    let p = primitive(from_rationals(coeffs, usize::MAX, &Meter::unlimited()).unwrap());
    if p.is_empty() {
        assert!(regions.iter().all(|region| !region.decided) && regions.len() < 2);
        return;
    }
    let mut inside = 0;
    for region in regions {
        let within = Range {
            lo: region.lo.clone(),
            hi: region.hi.clone(),
            positive: range.positive,
        };
        let roots = exact_isolation(&p, &within).roots;
        assert!(!region.decided || (roots.len() == 1 && roots[0].multiplicity == 1));
        inside += roots.len();
        for end in [&region.lo, &region.hi].into_iter().flatten() {
            let of_range = [&range.lo, &range.hi].contains(&&Some(end.clone()))
                || (range.positive && *end == 0);
            assert!(of_range || (range.contains(end) && sign_at(&p, end).is_ne()));
        }
    }
    assert_eq!(inside, exact_isolation(&p, range).roots.len());
}

/// B(k + 1) at t, from B(k) and B(k − 1).
fn next(basis: Basis, k: u32, t: &Rational, last: Rational, before: Rational) -> Rational {
    match basis {
        Basis::Power => last * t,
        Basis::Chebyshev if k == 0 => t.clone(),
        Basis::Chebyshev => last * t * 2 - before,
        Basis::Legendre => (last * t * (2 * k + 1) - before * k) / (k + 1),
        Basis::Hermite => (last * t - before * k) * 2,
        Basis::HermiteE => last * t - before * k,
        Basis::Laguerre => (last * (2 * k + 1 - t.clone()) - before * k) / (k + 1),
    }
}

/// The value of a series, whose map is its domain and its window.
pub fn series_at(
    basis: Basis,
    coeffs: &[Rational],
    map: &[[Rational; 2]; 2],
    x: &Rational,
) -> Rational {
    let [[a, b], [c, d]] = map;
    let t = (x.clone() - a) * (d.clone() - c) / (b.clone() - a) + c;
    let (mut sum, mut last, mut before) = (Rational::new(), Rational::from(1), Rational::new());
    for (c, k) in coeffs.iter().zip(0..) {
        sum += c * last.clone();
        (last, before) = (next(basis, k, &t, last.clone(), before), last);
    }
    sum
}
