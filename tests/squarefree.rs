//! The squarefree decomposition, and the modular kernels beneath it.

mod common;

use common::composed::times;
use common::families::{awkward, dense, laguerre};
use common::naive::{Poly, multiply, normal, poly, power, product, sturm_sequence};
use common::rng::Rng;
use rootbound::control::{Limits, Meter};
use rootbound::error::Error;
use rootbound::kernel::Isa;
use rootbound::kernel::modular::{Field, Reducer};
use rootbound::poly::{square_root, squarefree};
use rug::Integer;
use rug::integer::IsPrime;
use std::time::Duration;

fn decompose(p: &[Integer]) -> Option<Vec<(Poly, usize)>> {
    squarefree(p, &Meter::unlimited()).unwrap()
}

fn is_squarefree(p: &[Integer]) -> bool {
    sturm_sequence(p).last().unwrap().len() == 1
}

/// These properties determine the decomposition.
fn check(p: &[Integer]) {
    let Some(factors) = decompose(p) else {
        return assert!(is_squarefree(p), "{p:?}");
    };
    assert_eq!(
        product(factors.iter().map(|(f, m)| power(f, *m))),
        normal(p)
    );
    assert!(is_squarefree(&product(
        factors.iter().map(|(f, _)| f.clone())
    )));
    assert!(factors.iter().all(|(f, _)| f.len() > 1 && *f == normal(f)));
    assert!(factors.is_sorted_by(|a, b| a.1 < b.1) && factors.last().unwrap().1 > 1);
}

#[test]
fn random_products_of_powers() {
    let mut rng = Rng(1);
    for _ in 0..300 {
        check(&awkward(&mut rng, 14));
        let factors = (0..1 + rng.below(4)).map(|_| {
            let (degree, bits) = (rng.below(4), rng.pick(&[1, 3, 40, 300, 300, 700]));
            power(&dense(&mut rng, degree, bits), 1 + rng.below(4))
        });
        check(&product(factors));
    }
}

#[test]
fn unlucky_primes() {
    let primes: Vec<_> = Field::all().take(60).map(Field::prime).collect();
    // The first, some later ones, and so many that a wrong divisor is lifted and must be refused.
    for chosen in [
        &primes[..1],
        &primes[1..2],
        &primes[..3],
        &primes[2..9],
        &primes,
    ] {
        let m: Integer = chosen.iter().product();
        let collides = product([poly(&[-1, 1]), vec![m.clone() - 1, 1.into()]]);
        let loses_degree = vec![1.into(), m.clone()];
        let flat = vec![m.clone(), 0.into(), 0.into(), 1.into()];
        for f in [collides, loses_degree, flat] {
            check(&f);
            check(&power(&f, 2));
            // Long enough for the modular algorithm.
            let long = vec![(Integer::from(1) << 6000) + 1, 1.into()];
            let both = [(normal(&f), 1), (long.clone(), 2)];
            assert_eq!(
                decompose(&multiply(&f, &power(&long, 2))),
                Some(both.into())
            );
            check(&multiply(&f, &power(&poly(&[3, 1, 2]), 2)));
            check(&multiply(&f, &power(&poly(&[-1, 1]), 3)));
            check(&multiply(&f, std::slice::from_ref(&m)));
        }
    }
}

#[test]
fn large_inputs() {
    let (long, wide) = (
        normal(&laguerre(120)),
        normal(&dense(&mut Rng(2), 2, 50_000)),
    );
    for f in [long, wide] {
        let p = multiply(&power(&f, 2), &poly(&[7, 0, 1]));
        assert_eq!(decompose(&p), Some(vec![(poly(&[7, 0, 1]), 1), (f, 2)]));
    }
    let f = poly(&[-1, 1]);
    assert_eq!(decompose(&power(&f, 300)), Some(vec![(f, 300)]));
}

#[test]
fn it_can_be_stopped() {
    let mut rng = Rng(3);
    for p in [
        dense(&mut rng, 20_000, 8),
        power(&dense(&mut rng, 2, 200_000), 2),
    ] {
        let limits = Limits {
            time: Some(Duration::from_micros(200)),
            ..Limits::default()
        };
        assert_eq!(squarefree(&p, &Meter::new(&limits)), Err(Error::TimeLimit));
    }
}

#[test]
fn the_primes_are_those_that_gmp_finds() {
    let mut candidates: Vec<u32> = (1 << 15..1 << 16).map(|m| (m << 13) + 1).collect();
    candidates.retain(|&n| Integer::from(n).is_probably_prime(20) != IsPrime::No);
    candidates.sort_by_key(|&n| std::cmp::Reverse(((n - 1).trailing_zeros(), n)));
    let ours = Field::all().map(Field::prime).take(candidates.len());
    assert!(candidates.len() > 3000 && ours.eq(candidates));
}

#[test]
fn residues_are_those_that_gmp_finds() {
    let mut rng = Rng(5);
    for field in Field::all().step_by(1000).take(3) {
        let reducer = Reducer::new(field);
        for bits in (0..100).map(|limbs| 64 * limbs) {
            let (random, full) = (rng.integer(bits), (Integer::from(1) << bits) - 1);
            for x in [random.clone() * field.prime(), random, full] {
                assert_eq!(reducer.residue(&x), u64::from(x.mod_u(field.prime())));
            }
        }
    }
}

/// The quotient and the remainder modulo a prime.
fn divide(a: &[u64], b: &[u64], prime: u64) -> (Vec<u64>, Vec<u64>) {
    let inverse = Integer::from(b[b.len() - 1]).invert(&prime.into()).unwrap();
    let (mut quotient, mut rest) = (vec![], a.to_vec());
    for low in (0..(a.len() + 1).saturating_sub(b.len())).rev() {
        let q = rest[low + b.len() - 1] * inverse.to_u64().unwrap() % prime;
        (rest[low..].iter_mut().zip(b)).for_each(|(r, c)| *r = (*r + (prime - q) * c) % prime);
        quotient.insert(0, q);
    }
    while rest.pop_if(|c| *c == 0).is_some() {}
    (quotient, rest)
}

/// Holds both kernels, on each instruction set, against plain remainders.
fn check_kernels(field: Field, a: &[Integer], b: &[Integer]) {
    let (meter, prime) = (Meter::unlimited(), u64::from(field.prime()));
    let monic = |p: &[u64]| divide(p, &p[p.len() - 1..], prime).0;
    let residues = |p: &[Integer]| p.iter().map(|c| c.mod_u(field.prime()).into()).collect();
    let [a, b]: [Vec<u64>; 2] = [a, b].map(residues);
    let (mut gcd, mut rest) = (a.clone(), b.clone());
    while !rest.is_empty() {
        (rest, gcd) = (divide(&gcd, &rest, prime).1, rest);
    }
    let quotient = divide(&a, &b, prime).0;
    for isa in Isa::available() {
        assert_eq!(field.quotient(isa, &a, &b, &meter).unwrap(), quotient);
        assert_eq!(monic(&field.gcd(isa, &a, &b, &meter).unwrap()), monic(&gcd));
        assert_eq!(monic(&field.gcd(isa, &b, &a, &meter).unwrap()), monic(&gcd));
    }
}

#[test]
fn kernels_against_plain_remainders_at_every_short_length() {
    let mut rng = Rng(4);
    for (degree, gap) in (0..50).flat_map(|degree| [0, 1, 2, 19].map(|gap| (degree, gap))) {
        // One-bit coefficients give the largest residues, and degrees that drop by more than one.
        for bits in [1, 40] {
            let shared = rng.below(degree + 1);
            let common = dense(&mut rng, shared, bits);
            let [a, b] = [degree + gap, degree]
                .map(|degree| multiply(&common, &dense(&mut rng, degree - shared, bits)));
            check_kernels(Field::FIRST, &a, &b);
        }
    }
}

/// The pair is built backwards from its quotients, whose degrees fall on every side of a halving.
#[test]
fn the_half_gcd_against_plain_remainders() {
    let (mut rng, meter) = (Rng(6), Meter::unlimited());
    let degrees: [&[usize]; 4] = [
        &[1],
        &[1, 1, 1, 2, 3],
        &[1, 9, 127, 128, 300],
        &[1, 600, 1700],
    ];
    // The last field has no long transforms.
    let fields = [0, 1, 700, 30_000].map(|i| Field::all().nth(i).unwrap());
    for round in 0..16 {
        let (field, shared) = (fields[round / 4], rng.pick(&[0, 1, 200, 1600]));
        let (mut a, mut b) = (dense(&mut rng, shared, 20), vec![]);
        let len = rng.pick(&[2047, 2048, 3000, 4100]);
        while a.len() < len {
            let degree = rng.pick(degrees[round % 4]);
            let mut next =
                rootbound::poly::multiply(&a, &dense(&mut rng, degree, 20), &meter).unwrap();
            next.iter_mut().zip(&b).for_each(|(x, y)| *x += y);
            next.iter_mut().for_each(|x| *x %= field.prime());
            (a, b) = (next, a);
        }
        check_kernels(field, &a, &b);
    }
}

#[test]
fn long_products_of_powers() {
    let (mut rng, meter) = (Rng(7), Meter::unlimited());
    for _ in 0..40 {
        let (mut factors, mut p) = (Vec::new(), poly(&[rng.pick(&[1, -6])]));
        for m in [1, 2, 3, 5] {
            if rng.below(2) == 0 {
                let degree = rng.pick(&[1, 2, 30, 1700 / m]);
                let bits = rng.pick(&[20, 70, 400]);
                factors.push((normal(&dense(&mut rng, degree, bits)), m));
                (0..m).for_each(|_| p = times(&p, &factors[factors.len() - 1].0));
            }
        }
        let repeats = factors.iter().any(|(_, m)| *m > 1);
        let square = matches!(factors[..], [(_, 2)]).then(|| factors[0].0.clone());
        assert_eq!(square_root(&p, &meter).unwrap(), square);
        assert_eq!(decompose(&p), repeats.then_some(factors));
    }
}

/// The first prime shows a power of x − a, whose expansion would take far more work than this.
#[test]
fn a_wrong_guess_is_not_expanded() {
    let (meter, prime) = (Meter::unlimited(), Field::FIRST.prime());
    let mut p = poly(&[1]);
    for _ in 0..801 {
        p = times(&p, &poly(&[-4_000_000, 1]));
        p.iter_mut().for_each(|c| *c %= prime);
    }
    let found = meter.attempt(1 << 23, || squarefree(&p, &meter));
    assert_eq!(found, Ok(Some(None)));
}

#[test]
fn sparse_squares_and_short_factors_under_a_long_lead() {
    let (mut rng, meter) = (Rng(11), Meter::unlimited());
    let mut sparse = vec![Integer::new(); 601];
    for i in [0, 1, 2, 70, 250, 401, 600] {
        sparse[i] = rng.nonzero(9000);
    }
    let f = normal(&sparse);
    let mut p = times(&f, &f);
    let found = square_root(&p, &meter);
    assert_eq!(found, Ok(Some(f.clone())));
    // This changes no value at 0, 1 or −1.
    for (i, sign) in [(1, 2), (3, -2)] {
        p[i] += sign;
    }
    assert_eq!(square_root(&p, &meter), Ok(None));

    for (short, m) in [(poly(&[-1, 1]), 40), (poly(&[-7, 999, 1000]), 3)] {
        let p = times(&f, &power(&short, m));
        let found = squarefree(&p, &meter);
        assert!(found == Ok(Some(vec![(f.clone(), 1), (short, m)])));
    }
}
