//! The plain way to relate roots: multiply the polynomials, and isolate the product exactly.

use crate::common::check::Sturm;
use crate::common::families::{awkward, dense};
use crate::common::naive::{Poly, linear, multiply, poly, power, product, sign_at};
use crate::common::rng::Rng;
use rootbound::algebraic::{self, Number};
use rootbound::control::Meter;
use rootbound::entry::Root;
use rootbound::isolate::{Algorithm, Isolation, Query, Range, isolate};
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
