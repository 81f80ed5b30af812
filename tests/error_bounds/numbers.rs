//! Functions of one number.

use crate::common::rng::Rng;
use crate::exact;
use rootbound::approx::{Frame, dyadic, floor_log2, floor_scaled, log2, radical, width};
use rootbound::control::Meter;
use rug::Rational;
use rug::ops::Pow;

#[test]
fn the_short_logarithm() {
    let mut rng = Rng(6);
    let edge = std::f64::consts::SQRT_2;
    let random = (0..200).map(|_| f64::from_bits(rng.word() >> 12 | 1023 << 52));
    for x in random.chain([1.0, edge, edge.next_down(), edge.next_up()]) {
        // Forty squarings, cut to 200 bits each, give forty bits of the logarithm.
        let square = |(y, log): (Rational, i64), _| {
            let y = y.square();
            let whole = floor_log2(&y);
            (
                dyadic(
                    (y * dyadic(1, 200 - whole)).floor().into_numer_denom().0,
                    -200,
                ),
                2 * log + whole,
            )
        };
        let truth = (0..40).fold((exact(x), 0), square).1 as f64 / 2f64.powi(40);
        assert!((log2(x) - truth).abs() < 2f64.powi(-33) - 2f64.powi(-40));
        assert!((log2(x * 1024.0) - truth - 10.0).abs() < 2f64.powi(-33));
    }
}

#[test]
fn radicals_are_strictly_outside_and_as_near_as_asked() {
    let (mut rng, meter) = (Rng(8), Meter::unlimited());
    for _ in 0..1200 {
        let k = rng.pick(&[2, 3, 5, 16, 31, 200, 255, 1000]);
        let precision = rng.pick(&[8, 20, 66, 300]);
        let size = rng.pick(&[1, 4, 70]);
        let base = Rational::from((rng.nonzero(size), rng.nonzero(size))).abs();
        // A perfect power, or one beside it, is where the side is hardest to tell.
        let beside = dyadic(rng.pick(&[-1, 0, 1]), -rng.pick(&[30, 90, 700])) + 1;
        let y = match rng.below(3) {
            0 => base << rng.pick(&[-5000, -1, 0, 1, 5000]),
            _ => dyadic(rng.nonzero(3).abs(), rng.pick(&[-9, 0, 4])).pow(k as u32) * beside,
        };
        for above in [false, true] {
            let x = radical(&y, k, precision, above, &meter).unwrap();
            assert!(x.denom().is_power_of_two());
            let excess = x.pow(k as u32) - &y;
            assert_eq!(excess.cmp0() as i8, if above { 1 } else { -1 }, "{y}, {k}");
            assert!(excess.abs() << precision as u32 <= y, "{y}, {k}");
        }
    }
}

#[test]
fn widths_and_middles_of_long_fractions() {
    let mut rng = Rng(9);
    for _ in 0..200 {
        let lo = rng.rational(2000);
        let step = dyadic(1, rng.pick(&[-3000, -1, 0, 70]));
        let hi = step * (dyadic(rng.pick(&[-1, 0, 1]), -2500) / 3 + 1) + &lo;
        let (short, whole) = (width(&lo, &hi), Rational::from(&hi - &lo));
        assert_eq!(floor_log2(&short), floor_log2(&whole));
        assert_eq!(floor_log2(&short.recip()), floor_log2(&whole.recip()));
        let exponent = rng.pick(&[-3100, -5, 3]);
        let start = Frame::around(&lo, &hi, 0, exponent).start;
        assert_eq!(start, floor_scaled(&(lo + hi), exponent + 1));
    }
}
