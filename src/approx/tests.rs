//! Inputs on which one term of the error in Horner's rule is all that covers it.

use super::fixed::Argument;
use super::horner::substitute;
use crate::control::Meter;
use rug::Integer;

#[test]
fn the_bound_on_a_power_covers_the_bits_that_its_logarithm_does_not_read() {
    let start = (Integer::from(1) << 60) + 1;
    assert!(Argument::new(&start, None, -60, None).lift(1) > 0);
}

/// At x = 1, where each small term is a quarter of a unit, and is left out.
#[test]
fn terms_that_are_left_out_are_counted() {
    let (small, large) = (Integer::from(u64::MAX >> 4), Integer::from(1) << 100u32);
    let x = Argument::new(Integer::ONE, None, 0, None);
    // By terms; within the blocks; and above the blocks.
    for (len, large_at) in [(100, 0), (3000, 2999), (60_000, 1100)] {
        let mut p = vec![small.clone(); len];
        p[large_at] = if len > 100 {
            large.clone()
        } else {
            small.clone()
        };
        let (coeffs, error) = substitute(&p, &x, 62, &Meter::unlimited()).unwrap();
        let lost = (p.iter().sum::<Integer>() >> 62u32) - coeffs.iter().sum::<Integer>();
        assert!(len / 5 < lost && lost < error, "{lost} of {error}");
    }
}
