//! Continued fractions of roots, against Lagrange's recurrence.

mod common;

use common::families::awkward;
use common::naive::{linear, multiply, poly, sign_at, substitute};
use common::rng::Rng;
use rootbound::control::Meter;
use rootbound::entry::Root;
use rootbound::isolate::{Query, isolate};
use rootbound::root::{Expansion, continued_fraction, convergent};
use rug::{Integer, Rational};

/// f ← x^n f(c + 1/x), with c the integer part of the root, found by bisection. The interval goes
/// along, since f may have other roots.
fn lagrange(p: &[Integer], root: &Root, terms: usize) -> Expansion {
    let (mut f, mut lo, mut hi) = (p.to_vec(), root.lo.clone(), Some(root.hi.clone()));
    let mut expansion = Expansion::default();
    while expansion.quotients.len() < terms && !expansion.complete {
        let mut c = lo.clone().floor().into_numer_denom().0;
        let at_lo = sign_at(&f, &lo);
        let reached = |x: Integer| {
            hi.as_ref().is_none_or(|hi| x <= *hi) && sign_at(&f, &x.into()) != at_lo.reverse()
        };
        let mut stride = Integer::from(1);
        while reached(c.clone() + &stride) {
            stride <<= 1;
        }
        while stride > 0 {
            if reached(c.clone() + &stride) {
                c += &stride;
            }
            stride >>= 1;
        }
        expansion.complete = c >= lo && sign_at(&f, &c.clone().into()).is_eq();
        if !expansion.complete {
            let top = Rational::from(c.clone() + 1u32);
            let new_lo = (hi.map_or(top.clone(), |hi| hi.min(top)) - &c).recip();
            hi = (lo > c).then(|| (lo - &c).recip());
            (f, lo) = (
                substitute(&f, &[1.into(), c.clone()], &poly(&[0, 1])),
                new_lo,
            );
        }
        expansion.quotients.push(c);
    }
    expansion
}

fn expand(p: &[Integer], index: usize, terms: usize) -> Expansion {
    let meter = &Meter::unlimited();
    let found = isolate(p, &Query::default(), meter).unwrap();
    continued_fraction(&found.poly, &found.roots[index], terms, meter).unwrap()
}

#[test]
fn every_root_of_random_polynomials() {
    let (mut rng, meter) = (Rng(1), &Meter::unlimited());
    for _ in 0..200 {
        let found = isolate(&awkward(&mut rng, 6), &Query::default(), meter).unwrap();
        for root in &found.roots {
            let terms = rng.pick(&[0, 1, 2, 3, 10, 40, 300]);
            let own = linear(&root.lo);
            let p = if root.lo == root.hi {
                &own[..]
            } else {
                &found.poly
            };
            let expansion = continued_fraction(&found.poly, root, terms, meter).unwrap();
            assert_eq!(expansion, lagrange(p, root, terms), "{p:?} {root:?}");
        }
    }
}

#[test]
fn the_cube_root_of_two() {
    let p = poly(&[-2, 0, 0, 1]);
    let expansion = expand(&p, 0, 10_000);
    assert_eq!(
        expansion.quotients[..12],
        [1, 3, 1, 5, 1, 1, 4, 1, 1, 8, 1, 14]
    );
    let (lo, hi, multiplicity) = (1.into(), 2.into(), 1);
    assert!(
        expansion
            == lagrange(
                &p,
                &Root {
                    lo,
                    hi,
                    multiplicity
                },
                10_000
            )
    );
}

#[test]
fn convergents_fall_on_alternate_sides() {
    let p = poly(&[2, 0, 0, 1]);
    let quotients = expand(&p, 0, 100_000).quotients;
    for len in [1, 2, 3, 64, 65, 130, 99_999, 100_000] {
        let x = convergent(&quotients[..len], &Meter::unlimited()).unwrap();
        assert_eq!(sign_at(&p, &x).is_lt(), len % 2 == 1);
        assert_eq!(Integer::from(x.numer().gcd_ref(x.denom())), 1);
    }
}

#[test]
fn huge_quotients() {
    // √(m² + 1) = [m; 2m, 2m, …]
    let m = Integer::from(7) << 20_000u32;
    let quotients = expand(&[-m.clone().square() - 1, 0.into(), 1.into()], 1, 9).quotients;
    assert!(quotients[0] == m && quotients[1..] == vec![m * 2u32; 8]);
}

#[test]
fn a_rational_root_ends_the_expansion() {
    let mut rng = Rng(2);
    for bits in [1, 3, 60, 700, 5000, 20_000] {
        let x = rng.rational(bits);
        let p = multiply(&linear(&x), &poly(&[1, 1, 1]));
        let all = expand(&p, 0, 1_000_000);
        assert!(all == lagrange(&linear(&x), &Root::exact(x.clone()), 1_000_000));
        assert!(all.complete && convergent(&all.quotients, &Meter::unlimited()) == Ok(x));
        assert!(expand(&p, 0, all.quotients.len()) == all);
        assert!(!expand(&p, 0, all.quotients.len() - 1).complete);
    }
}

/// Such ends fix twice as many bits as they have, so cutting them to half the precision cuts nothing.
#[test]
fn long_exact_roots_and_ends_that_are_neighbouring_convergents() {
    let meter = Meter::unlimited();
    for count in [100, 300, 450, 900, 5000] {
        let quotients: Vec<_> = (0..count).map(|k| Integer::from(2 + k * k % 7)).collect();
        let [lo, x, hi] =
            [count - 3, count, count - 2].map(|len| convergent(&quotients[..len], &meter).unwrap());
        let p = [-x.numer().clone(), x.denom().clone()];
        let between = Root {
            lo: lo.clone().min(hi.clone()),
            hi: lo.max(hi),
            multiplicity: 1,
        };
        for root in [Root::exact(x), between] {
            let expansion = continued_fraction(&p, &root, count + 1, &meter).unwrap();
            assert!(expansion.complete && expansion.quotients == quotients);
        }
    }
}
