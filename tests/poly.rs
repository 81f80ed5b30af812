//! Exact arithmetic against its schoolbook twin.

mod common;

use common::check::Sturm;
use common::families::{awkward, dense, range};
use common::naive::{self, linear, poly, product, substitute};
use common::rng::Rng;
use rootbound::control::Meter;
use rootbound::poly::{Packed, is_root, multiply, scale_by_power_of_two, sign_at, variations};
use rug::{Integer, Rational};

#[test]
fn products() {
    let (mut rng, meter) = (Rng(1), Meter::unlimited());
    for _ in 0..400 {
        let [a, b] = [(); 2].map(|()| {
            let (degree, bits) = (rng.below(40), rng.pick(&[1, 28, 29, 30, 61, 200]));
            match rng.below(3) {
                0 => vec![((Integer::from(1) << bits) - 1) * rng.pick(&[-1, 1]); degree + 1],
                1 => dense(&mut rng, degree, bits),
                _ => awkward(&mut rng, 30),
            }
        });
        assert_eq!(multiply(&a, &b, &meter).unwrap(), naive::multiply(&a, &b));
        assert_eq!(multiply(&a, &a, &meter).unwrap(), naive::multiply(&a, &a));
    }
    // Several blocks on each side.
    let (mut a, b) = (dense(&mut rng, 150, 10), dense(&mut rng, 100, 10));
    a[70] <<= 60_000;
    assert_eq!(multiply(&a, &b, &meter).unwrap(), naive::multiply(&a, &b));
    assert_eq!(multiply(&a, &a, &meter).unwrap(), naive::multiply(&a, &a));
}

#[test]
fn signs_on_and_beside_roots() {
    let (mut rng, meter) = (Rng(2), Meter::unlimited());
    for _ in 0..300 {
        let (degree, bits) = (rng.below(140), rng.pick(&[2, 20, 64, 150, 700]));
        let x = match rng.below(4) {
            0 => Rational::from(rng.integer(bits)) >> rng.below(bits),
            1 => Rational::from(rng.integer(bits)),
            _ => rng.rational(bits),
        };
        let mut p = naive::multiply(&dense(&mut rng, degree, 30), &linear(&x));
        assert!(sign_at(&p, &x, &meter).unwrap().is_eq());
        let at = rng.below(p.len() - 1);
        p[at] += rng.pick(&[-1, 1]);
        assert_eq!(sign_at(&p, &x, &meter).unwrap(), naive::sign_at(&p, &x));
    }
    let x = Rational::from((Integer::from(3) << 3000u32, 7));
    assert!(sign_at(&poly(&[-4]), &x, &meter).unwrap().is_lt());
    assert!(
        sign_at(&product([linear(&x), poly(&[1, 0, 0, 5])]), &x, &meter)
            .unwrap()
            .is_eq()
    );
}

#[test]
fn scaling_leaves_no_common_factor_of_two() {
    for (k, expected) in [
        (0, [-6, 0, 1, 2]),
        (2, [-3, 0, 8, 64]),
        (-1, [-24, 0, 1, 1]),
    ] {
        let mut p = poly(&[-24, 0, 4, 8]);
        scale_by_power_of_two(&mut p, k, &Meter::unlimited()).unwrap();
        assert_eq!(p, poly(&expected));
    }
}

#[test]
fn a_packed_copy_outlives_its_source_and_crosses_threads() {
    let make = || [dense(&mut Rng(3), 9, 200), poly(&[0, -1, 0])].concat();
    let packed = Packed::new(&make()).clone();
    std::thread::spawn(move || assert_eq!(*packed, make()))
        .join()
        .unwrap();
    assert!(Packed::new(&[]).is_empty());
}

/// (1 + x)^n p((a + b·x)/(1 + x)), up to a positive factor.
fn lagrange_transform(p: &[Integer], a: &Rational, b: &Rational) -> Vec<Integer> {
    let denom = Integer::from(a.denom() * b.denom());
    let numer = [a, b].map(|end| Rational::from(end * &denom).into_numer_denom().0);
    substitute(p, &numer, &[denom.clone(), denom])
}

fn changes(p: &[Integer]) -> usize {
    naive::sign_changes(p.iter().map(Integer::cmp0))
}

#[test]
fn variations_follow_their_definition_and_bound_the_roots() {
    let (mut rng, meter) = (Rng(4), Meter::unlimited());
    for _ in 0..1000 {
        let (p, range) = (awkward(&mut rng, 12), range(&mut rng));
        let (lo, hi) = (range.lo.as_ref(), range.hi.as_ref());
        let from = |end: &Rational, way: i32| {
            let numer = [end.numer().clone(), way.into()];
            changes(&substitute(&p, &numer, &[end.denom().clone(), 0.into()]))
        };
        let zeros = p.iter().take_while(|c| c.is_zero()).count();
        let expected = match (lo, hi) {
            (Some(lo), Some(hi)) => changes(&lagrange_transform(&p, lo, hi)),
            (Some(lo), None) => from(lo, 1),
            (None, Some(hi)) => from(hi, -1),
            (None, None) => from(Rational::ZERO, -1) + zeros + from(Rational::ZERO, 1),
        };
        assert_eq!(
            variations(&p, lo, hi, &meter),
            Ok(expected),
            "{p:?} {range:?}"
        );
        let on_ends = lo
            .iter()
            .chain(&hi)
            .filter(|x| naive::sign_at(&p, x).is_eq());
        assert!(Sturm::new(&p).count(lo, hi) <= expected + on_ends.count());
    }
}

/// Alesina and Galuzzi's Theorem 3.1: let (a, b) hold one real root and no real part of another
/// root. With a close enough to the root there is one variation, between the degrees 0 and 1.
#[test]
fn lagranges_theorem() {
    let (mut rng, meter) = (Rng(5), Meter::unlimited());
    for _ in 0..100 {
        let root = Rational::from((1001 + rng.below(999), 1000));
        let others = (0..rng.below(8)).map(|_| {
            let real = rng.pick(&[-9, -1, 0, 3, 4, 20]);
            let pair = poly(&[real * real + 1 + rng.below(50) as i64, -2 * real, 1]);
            rng.pick(&[poly(&[-real, 1]), pair])
        });
        let p = product(others.chain([linear(&root)]));
        let b = Rational::from(2);
        let near = &root - (Rational::from(&b - &root) >> 12u32);
        for a in [Rational::ONE, &near] {
            assert_eq!(variations(&p, Some(a), Some(&b), &meter), Ok(1));
        }
        let transformed = lagrange_transform(&p, &near, &b);
        assert_eq!(
            (changes(&transformed[..2]), changes(&transformed[1..])),
            (1, 0)
        );
    }
}

#[test]
fn the_gcd_of_long_integers_is_gmps() {
    let (mut rng, meter) = (Rng(40), Meter::unlimited());
    let fibonacci = |n| Integer::from(Integer::fibonacci(n));
    let (long, odd) = (rng.nonzero(560_000), rng.nonzero(600_000) | 1);
    let pairs = [
        (rng.nonzero(700_000) * 6, rng.nonzero(690_000) * 15),
        (rng.nonzero(40_000) * &long, rng.nonzero(300_000) * &long),
        (long.clone() * &odd + 1, long.clone()),
        (long.clone(), -long.clone()),
        (fibonacci(900_000), fibonacci(899_997)),
        (odd << 9u32, Integer::from(3) << 700_000u32),
        (Integer::new(), long),
    ];
    for (a, b) in pairs {
        let gcd = rootbound::poly::integer_gcd(&a, &b, &meter).unwrap();
        assert!(gcd == Integer::from(a.gcd_ref(&b)));
        let ratio = rootbound::poly::lowest_terms(&a, &b, &meter).unwrap();
        assert!(ratio.into_numer_denom() == Rational::from((a, b)).into_numer_denom());
    }
}

#[test]
fn dividing_by_a_root() {
    let (mut rng, meter) = (Rng(9), Meter::unlimited());
    for _ in 0..600 {
        let size = rng.pick(&[1, 3, 70]);
        let (q, x) = (awkward(&mut rng, 12), rng.rational(size));
        let mut p = naive::multiply(&q, &linear(&x));
        assert_eq!(is_root(&p, &x, &meter), Ok(true));
        let at = rng.below(p.len() - 1);
        p[at] += rng.pick(&[x.numer(), x.denom()]);
        assert_eq!(is_root(&p, &x, &meter), Ok(naive::sign_at(&p, &x).is_eq()));
    }
}
