//! Changes of basis, against each family's recurrence at a point.

use crate::common::naive::primitive;
use crate::common::rng::Rng;
use crate::twin::{series_at, value_at};
use rootbound::basis::{Basis, from_series};
use rootbound::control::Meter;
use rootbound::error::Error;
use rug::Rational;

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
        let x = rng.rational(40);
        let sum = series_at(basis, &coeffs, &map, &x);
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
