//! Comparing, sorting, and the rational between.

use crate::common::check::Sturm;
use crate::common::naive::{inflate, linear, multiply, poly, primitive, sturm_sequence};
use crate::common::{families, rng::Rng};
use crate::twin::{Line, largest, numbers, related};
use rootbound::algebraic::{Number, between, compare, compare_rational, only_root, sort};
use rootbound::control::Meter;
use rootbound::error::Error;
use rug::{Integer, Rational};
use std::cmp::Ordering;

#[test]
fn every_pair_compares_as_in_the_product() {
    let (rng, meter) = (&mut Rng(1), &Meter::unlimited());
    let mut equal = 0;
    for _ in 0..150 {
        let line = Line::new(related(rng, 4));
        // Two sets, so that equal numbers are not the same object, and start knowing nothing.
        for (x, i) in line.numbers() {
            for (y, j) in line.numbers() {
                assert_eq!(compare(&x, &y, meter), Ok(i.cmp(&j)));
                assert_eq!(compare(&y, &x, meter), Ok(j.cmp(&i)));
                equal += usize::from(i == j);
            }
        }
    }
    assert!(equal > 1000);
}

#[test]
fn sorting_is_stable_and_ranks_equal_numbers_alike() {
    let (rng, meter) = (&mut Rng(2), &Meter::unlimited());
    for _ in 0..150 {
        let all = Line::new(related(rng, 5)).numbers();
        let mut expected: Vec<_> = all.iter().map(|x| x.1).enumerate().collect();
        expected.sort_by_key(|x| x.1);
        let numbers: Vec<_> = all.iter().map(|x| &*x.0).collect();
        assert_eq!(sort(&numbers, meter), Ok(expected));
    }
}

#[test]
fn square_roots_sort_by_value() {
    let roots: Vec<_> = (2..30).rev().map(|k| largest(&[-k, 0, 1])).collect();
    let numbers: Vec<_> = roots.iter().map(|x| &**x).collect();
    let expected = (0..28).rev().zip(0..).collect();
    assert_eq!(sort(&numbers, &Meter::unlimited()), Ok(expected));
}

#[test]
fn roots_compare_with_rationals_however_near() {
    let (rng, meter) = (&mut Rng(3), &Meter::unlimited());
    for _ in 0..100 {
        let line = Line::new(related(rng, 2));
        for (x, place) in line.numbers() {
            let near = line.narrow(place, rng.pick(&[1, 52, 300, 3000]));
            let exact = x.rational(meter).unwrap().cloned();
            assert!(exact.iter().all(|y| line.against(place, y).is_eq()));
            for y in [near.lo, near.hi, rng.rational(3)].into_iter().chain(exact) {
                let expected = line.against(place, &y);
                assert_eq!(compare_rational(&x, &y, meter), Ok(expected));
                assert_eq!(compare(&x, &Number::from_rational(y), meter), Ok(expected));
            }
        }
    }
}

#[test]
fn numbers_beyond_the_doubles_and_of_high_degree_compare() {
    let meter = &Meter::unlimited();
    let huge = |k: i32| [(Integer::from(-k) << 9000u32), 0.into(), 1.into()];
    let tiny = |k: i32| [(-k).into(), 0.into(), Integer::from(1) << 9000u32];
    let long = |k: i32| {
        inflate(
            &[(Integer::from(-2) << 700) - k, Integer::from(1) << 700],
            101,
        )
    };
    for [a, b] in [
        [2, 3].map(huge).map(Vec::from),
        [2, 3].map(tiny).map(Vec::from),
        [0, 1].map(long),
    ] {
        let twin = multiply(&a, &poly(&[1, 1, 1]));
        let [x, y, z] = [a, b, twin].map(|p| numbers(&p).pop().unwrap());
        assert_eq!(compare(&x, &y, meter), Ok(Ordering::Less));
        assert_eq!(compare(&x, &z, meter), Ok(Ordering::Equal));
        let inside = between(Some(&x), Some(&y), meter).unwrap();
        assert_eq!(compare_rational(&x, &inside, meter), Ok(Ordering::Less));
        assert_eq!(compare_rational(&y, &inside, meter), Ok(Ordering::Greater));
        let above = between(Some(&y), None, meter).unwrap();
        assert_eq!(compare_rational(&y, &above, meter), Ok(Ordering::Less));
        assert_eq!(
            compare_rational(&y, &(above - 1), meter),
            Ok(Ordering::Greater)
        );
    }
}

#[test]
fn the_rational_between_is_the_simplest() {
    let (rng, meter) = (&mut Rng(4), &Meter::unlimited());
    for _ in 0..150 {
        let line = Line::new(related(rng, 3));
        let all = line.numbers();
        let ends: Vec<_> = all.iter().map(Some).chain([None]).collect();
        for (lo, hi) in ends
            .iter()
            .flat_map(|lo| ends.iter().map(move |hi| (lo, hi)))
        {
            let found = between(lo.map(|x| &*x.0), hi.map(|x| &*x.0), meter);
            match (lo.map(|x| x.1), hi.map(|x| x.1)) {
                (Some(lo), Some(hi)) if lo >= hi => assert_eq!(found, Err(Error::NothingBetween)),
                (lo, hi) => line.check_simplest(lo, hi, &found.unwrap()),
            }
        }
    }
}

#[test]
fn the_rational_between_rationals_is_the_simplest() {
    let (rng, meter) = (&mut Rng(5), &Meter::unlimited());
    for _ in 0..3000 {
        let bits = rng.pick(&[2, 5, 30, 33, 62, 90]);
        let lo = rng.rational(bits) << rng.pick(&[0, 0, 0, 30, 60, -60, -1100]);
        let hi = Rational::from((1, rng.nonzero(bits).abs())) / rng.pick(&[1, 1, 1u64 << 50]) + &lo;
        let line = Line::new(vec![linear(&lo), linear(&hi)]);
        let [lo, hi] = [lo, hi].map(Number::from_rational);
        line.check_simplest(
            Some(0),
            Some(1),
            &between(Some(&lo), Some(&hi), meter).unwrap(),
        );
    }
}

#[test]
fn a_number_is_rebuilt_from_its_squarefree_polynomial() {
    let (rng, meter) = (&mut Rng(6), &Meter::unlimited());
    for _ in 0..300 {
        // The repeated factor has no real root, so isolation may never notice it.
        let p = multiply(&families::awkward(rng, 8), &poly(&[3, 0, 6, 0, 3]));
        for x in numbers(&p) {
            let (q, entry) = (x.polynomial(meter).unwrap(), x.entry().clone());
            assert_eq!(sturm_sequence(&q).pop().unwrap().len(), 1);
            assert!(q == primitive(q.clone()) && q[q.len() - 1] > 0);
            assert_eq!(Sturm::new(&q).count(Some(&entry.lo), Some(&entry.hi)), 1);
            let again = only_root(&q, [entry.lo, entry.hi], meter).unwrap();
            assert_eq!(compare(&x, &again, meter), Ok(Ordering::Equal));
        }
    }
    let rebuild = |ends: [i32; 2]| only_root(&poly(&[0, -1, 0, 1]), ends.map(Into::into), meter);
    assert_eq!(rebuild([-1, 1]).unwrap().to_f64(meter), Ok(0.0));
    assert_eq!(rebuild([1, 1]).unwrap().to_f64(meter), Ok(1.0));
    for ends in [[0, 1], [-1, 2], [2, 2]] {
        assert_eq!(rebuild(ends).err(), Some(Error::NotIsolating));
    }
    assert_eq!(rebuild([1, 0]).err(), Some(Error::ReversedRange));
}
