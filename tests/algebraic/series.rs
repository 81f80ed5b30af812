//! Changes of basis, against each family's recurrence at a point.

use crate::common::naive::primitive;
use crate::common::rng::Rng;
use crate::twin::value_at;
use rootbound::basis::{Basis, from_series};
use rootbound::control::Meter;
use rootbound::error::Error;
use rug::Rational;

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

#[test]
fn a_series_keeps_its_values() {
    use Basis::*;
    let (rng, meter) = (&mut Rng(50), &Meter::unlimited());
    for round in 0..600 {
        let basis = [Power, Chebyshev, Legendre, Hermite, HermiteE, Laguerre][round % 6];
        let mut coeffs: Vec<_> = (0..rng.below(25)).map(|_| rng.rational(5)).collect();
        coeffs.push((rng.nonzero(70), 3).into());
        let map = [(); 2].map(|()| match rng.rational(4) {
            _ if rng.below(3) == 0 => [(-1).into(), 1.into()],
            start => [start.clone(), start + Rational::from((rng.nonzero(6), 5))],
        });
        let (p, scale) = from_series(basis, coeffs.clone(), &map, 1 << 22, meter).unwrap();
        assert!(scale > 0 && p.len() == coeffs.len() && p == primitive(p.clone()));
        let [[a, b], [c, d]] = &map;
        let x = rng.rational(40);
        let t = (x.clone() - a) * (d.clone() - c) / (b.clone() - a) + c;
        let (mut sum, mut last, mut before) = (Rational::new(), Rational::from(1), Rational::new());
        for (c, k) in coeffs.iter().zip(0..) {
            sum += c * last.clone();
            (last, before) = (next(basis, k, &t, last.clone(), before), last);
        }
        assert_eq!(value_at(&p, &x) * scale, sum);
    }
}

#[test]
fn coefficients_past_the_limit_are_refused() {
    let map = [[-1, 1], [-1, 1]].map(|ends| ends.map(Rational::from));
    let found = from_series(
        Basis::Hermite,
        vec![1.into(); 200],
        &map,
        100,
        &Meter::unlimited(),
    );
    assert_eq!(found.err(), Some(Error::CoefficientLimit));
}
