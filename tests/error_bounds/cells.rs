//! The cells and the runs of a sweep.

use crate::common::rng::Rng;
use crate::{exact, value_and_slope};
use rootbound::approx::{Mark, dyadic};
use rootbound::isolate::sweep::Limit;
use rootbound::kernel::Isa;
use rootbound::kernel::bernstein::{DEPTH, ORDER, POWERS, ROUNDOFF, Subdivide, trend};
use rug::{Integer, Rational};

/// The cells must hold for all within `slack` of the polynomial, in value and in slope.
fn check_cells(coeffs: [f64; ORDER], slack: f64, rounding: f64) {
    let at = |t: u64| value_and_slope(coeffs.into_iter().map(exact), &dyadic(t, -i64::from(DEPTH)));
    for isa in Isa::available() {
        let (mut stack, mut cells) = (Vec::new(), Vec::new());
        let (value_error, slope_error) = (slack + rounding, slack + 30.0 * rounding);
        isa.run(Subdivide {
            basis: &POWERS,
            coeffs: &coeffs,
            value_error,
            slope_error,
            stack: &mut stack,
            cells: &mut cells,
        });
        assert!(
            cells
                .windows(2)
                .all(|pair| pair[0].ends[1] <= pair[1].ends[0])
        );
        for cell in cells {
            let [a, b] = cell.ends;
            for (t, sign) in [(a, cell.signs[0]), (b, cell.signs[1])] {
                assert!(
                    sign == 0 || at(t)[0].clone() * sign > exact(slack),
                    "{cell:?}"
                );
            }
            for [value, slope] in (0..=4).map(|i| at(a + (b - a) * i / 4)) {
                let holds = match cell.trend {
                    trend::NO_ROOT => value * cell.signs[0] > exact(slack),
                    trend::RISING => slope > exact(slack),
                    trend::FALLING => -slope > exact(slack),
                    _ => true,
                };
                assert!(holds, "{cell:?} of {coeffs:?}");
            }
        }
    }
}

/// Every polynomial within the stated errors must fit the cells, so try the extreme ones.
#[test]
fn cells_hold_for_the_worst_perturbation() {
    let mut rng = Rng(3);
    for _ in 0..150 {
        // Two roots 2^-apart from each other, on or beside a subdivision point.
        let (root, apart) = (
            rng.pick(&[0.5, 0.25, 0.375, 0.3, 1.0]),
            rng.below(30) as i32,
        );
        let other = root + rng.pick(&[-1.0, 1.0]) * 0.5f64.powi(apart);
        let mut coeffs = [0.0; ORDER];
        coeffs[..3].copy_from_slice(&[root * other, -root - other, 1.0]);
        coeffs[ORDER - 1] = rng.pick(&[0.0, 1e-9, 1.0]);
        let slack = 0.5f64.powi(rng.pick(&[10, 30, 50]));
        let rounding = 18.0 * ROUNDOFF * coeffs.iter().map(|c| c.abs()).sum::<f64>();
        check_cells(coeffs, slack, rounding);
    }
}

#[test]
fn an_end_is_pulled_in_only_as_far_as_the_error_allows() {
    let mut coeffs = [0.0; ORDER];
    coeffs[..2].copy_from_slice(&[-0.5, 1.0]);
    check_cells(coeffs, 0.3, 36.0 * ROUNDOFF);
}

/// These have exact Bernstein coefficients and a double root on a cut, so the only error is that of
/// halving.
#[test]
fn halving_adds_its_own_error() {
    for (top, bottom) in [(3.0, 4.0), (5.0, 8.0), (7.0, 8.0)] {
        for scale in (1..100).step_by(2).map(f64::from) {
            let mut coeffs = [0.0; ORDER];
            coeffs[0] = (0..14).fold(scale * top, |c, _| c * top / bottom);
            (coeffs[14], coeffs[15]) = (-15.0 * scale * top, 14.0 * scale * bottom);
            check_cells(coeffs, 0.0, 0.0);
        }
    }
}

/// A mark that is just outside a limit must not seem to be inside it, nor the other way round.
#[test]
fn a_limit_covers_the_error_in_a_marks_logarithm() {
    let mut rng = Rng(9);
    for _ in 0..300 {
        let (mantissa, exponent) = (rng.word() >> 10 | 1, rng.pick(&[-54, 0, 4_000_000]));
        let (bottom, log) = (
            Rational::from(rng.nonzero(60).abs()),
            Mark::new(mantissa, exponent, false).log2(),
        );
        let limit = Limit::ratio(&(dyadic(mantissa, exponent) * &bottom), &bottom, 1);
        assert!(limit.below < log && log < limit.above);
    }
}

#[test]
fn a_term_leads_only_if_it_is_well_above_its_radius() {
    for (size, sign) in [(1, 0), (-7, 0), (9, 1), (-9, -1)] {
        let q = [Integer::from(size) << 40, Integer::from(1) << 60];
        assert_eq!(crate::common::noisy(&q, 2f64.powi(40)).sign(0), sign);
    }
}
