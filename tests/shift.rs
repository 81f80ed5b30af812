//! The Taylor shift against plain additions, on every instruction set.

mod common;

use common::families::{chebyshev, dense, laguerre};
use common::naive::{self, poly, power};
use common::rng::Rng;
use rootbound::control::Meter;
use rootbound::kernel::{Isa, shift};
use rootbound::poly::shift_by_one;
use rug::Integer;

fn check(p: &[Integer]) {
    let meter = &Meter::unlimited();
    let mut expected = p.to_vec();
    naive::shift_by_one(&mut expected);
    let mut shifted = p.to_vec();
    shift_by_one(&mut shifted, meter).unwrap();
    assert_eq!(shifted, expected);
    for isa in Isa::available() {
        let mut shifted = p.to_vec();
        shift::shift_by_one(isa, &mut shifted, meter).unwrap();
        assert_eq!(shifted, expected, "{isa:?}");
    }
}

/// Around the ends of a group of twelve, and of each small path.
const LENGTHS: [usize; 16] = [1, 2, 3, 11, 12, 13, 19, 20, 23, 24, 25, 32, 33, 48, 49, 100];

#[test]
fn random_coefficients_at_the_ends_of_digits_limbs_and_vectors() {
    let mut rng = Rng(1);
    for len in LENGTHS {
        for end in [2, 48, 64, 96, 128, 192, 384, 768, 1152] {
            (end - 1..=end + 1).for_each(|bits| check(&dense(&mut rng, len - 1, bits)));
        }
    }
}

#[test]
fn full_digits_of_one_sign_grow_the_most() {
    for len in LENGTHS {
        for bits in (1..200).chain(370..400) {
            let full: Integer = (Integer::from(1) << bits) - 1;
            check(&vec![full.clone(); len]);
            check(&vec![-full; len]);
        }
    }
}

#[test]
fn sizes_that_vary_and_zeros_anywhere() {
    let mut rng = Rng(2);
    check(&vec![Integer::new(); 30]);
    shift_by_one(&mut [], &Meter::unlimited()).unwrap();
    for _ in 0..300 {
        let (len, slope, kind) = (1 + rng.below(120), rng.below(40), rng.below(5));
        let coefficient = |i: usize| match kind {
            0 => rng.integer(slope * i),
            1 => rng.integer(slope * (len - i)),
            2 => rng.integer(slope * i.min(len - i)),
            3 => rng.integer(1) << (48 * rng.below(20)),
            _ => rng.integer(2000) * u32::from(rng.below(20) == 0),
        };
        check(&(0..len).map(coefficient).collect::<Vec<_>>());
    }
}

#[test]
fn long_polynomials_and_total_cancellation() {
    check(&power(&poly(&[-1, 1]), 500));
    check(&laguerre(400));
    check(&chebyshev(401));
    check(&dense(&mut Rng(3), 1500, 5));
    check(&dense(&mut Rng(4), 30, 100_000));
}
