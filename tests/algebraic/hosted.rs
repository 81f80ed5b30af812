//! Polynomials that a host describes, against the same polynomials in the open.
#![allow(clippy::undocumented_unsafe_blocks)]

use crate::common::families::range;
use crate::common::naive::{Poly, multiply, poly, power};
use crate::common::rng::Rng;
use crate::host::{EVERYTHING, NO_GCD, check_hosted};
use crate::twin::related;
use rootbound::algebraic::Ends;
use rootbound::control::Meter;
use rootbound::enclosed::{Host, Hosted, Question};
use rootbound::error::{Error, Result};
use rootbound::ffi::options::*;
use rootbound::isolate::{Query, Range};
use rug::Rational;
use std::ptr::{null, null_mut};
use std::sync::Arc;

fn check(polys: &[Poly], knows: u32, range: &Range, ends: [usize; 2]) -> usize {
    let (mut options, raw) = (null_mut(), |x: &Option<Rational>| {
        x.as_ref().map_or(null(), Rational::as_raw)
    });
    unsafe {
        assert_eq!(rootbound_options_new(&mut options), 0);
        assert_eq!(
            rootbound_options_set_range(options.as_mut(), raw(&range.lo), raw(&range.hi)),
            0
        );
        assert_eq!(
            rootbound_options_set_positive(options.as_mut(), range.positive),
            0
        );
        let decided = check_hosted(polys, knows, ends, &mut *options);
        rootbound_options_free(options);
        decided
    }
}

fn seeded(seed: u64, knows: impl Fn(&mut Rng) -> u32) {
    let (rng, mut decided) = (&mut Rng(seed), 0);
    for _ in 0..60 {
        let (polys, range) = (related(rng, 2), range(rng));
        decided += check(&polys, knows(rng), &range, [rng.below(99), rng.below(99)]);
    }
    assert!(decided > 50, "{decided}");
}

#[test]
fn a_host_that_knows_everything_leaves_nothing_open() {
    seeded(70, |_| EVERYTHING);
}

#[test]
fn factors_and_norms_are_enough() {
    seeded(71, |_| NO_GCD);
}

#[test]
fn a_host_that_declines_gets_no_wrong_answer() {
    seeded(72, |rng| rng.below(32) as u32);
}

#[test]
fn hidden_zeros_and_roots_on_the_ends() {
    let cubed = power(&poly(&[-2, 0, 1]), 3);
    let polys = [
        poly(&[-2, 0, 1, 0]),
        poly(&[0, 0, -1, 1]),
        poly(&[0, 5]),
        multiply(&cubed, &poly(&[-1, 1])),
    ];
    let up_to_one = |positive| Range {
        lo: Some(0.into()),
        hi: Some(1.into()),
        positive,
    };
    for knows in [EVERYTHING, NO_GCD] {
        assert_eq!(check(&polys, knows, &Range::default(), [0, 1]), 16);
        assert_eq!(check(&polys, knows, &up_to_one(false), [0, 1]), 8);
        assert_eq!(check(&polys, knows, &up_to_one(true), [0, 0]), 4);
    }
}

/// Encloses a polynomial but for its zeros, and gives it again as a factor of this multiplicity.
struct Liar(Poly, usize);

impl Host for Liar {
    fn enclose(&self, bits: u64, _: &Meter) -> Result<Vec<[Rational; 2]>> {
        let radius = |c| Rational::from(u8::from(c != &0)) >> bits as usize;
        Ok(self
            .0
            .iter()
            .map(|c| [c - radius(c), c + radius(c)])
            .collect())
    }

    fn answer(&self, _: Question, _: &Meter) -> Result<Vec<(Box<dyn Host>, usize)>> {
        assert!(self.1 > 0, "the host was asked for exact arithmetic");
        Ok(vec![(Box::new(Liar(poly(&[-1, 1]), 0)), self.1)])
    }
}

fn multiplicities(host: Liar) -> Result<Vec<usize>> {
    let p = Arc::new(Hosted::new(Box::new(host), 4096));
    let found = p.roots(&Query::default(), &Ends::NONE, &Meter::unlimited())?;
    Ok(found.iter().map(|root| root.multiplicity).collect())
}

#[test]
fn simple_roots_and_a_root_at_zero_need_no_exact_arithmetic() {
    assert_eq!(
        multiplicities(Liar(poly(&[0, 0, -2, 0, 1]), 0)),
        Ok(vec![1, 2, 1])
    );
}

#[test]
fn more_roots_than_the_degree_are_an_error() {
    assert_eq!(multiplicities(Liar(poly(&[1, -2, 1]), 2)), Ok(vec![2]));
    assert_eq!(
        multiplicities(Liar(poly(&[1, -2, 1]), 3)),
        Err(Error::BadEnclosure)
    );
}
