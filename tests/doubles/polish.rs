//! The error bounds of polishing, against exact arithmetic.

use crate::common::families::{chebyshev, dense, laguerre, wilkinson};
use crate::common::naive::{linear, multiply, poly, power, substitute};
use crate::common::rng::Rng;
use crate::exact::{exactly, sign};
use crate::rows::unit;
use rootbound::approx::{Frame, Mark, Model, Terms};
use rootbound::control::Meter;
use rootbound::kernel::Isa;
use rootbound::refine::polish::{Enclosure, Polisher, TIGHT};
use rug::{Integer, Rational};

/// Calls `test` with a polisher for each instruction set.
fn on_each(p: &[Integer], terms: &Terms, mut test: impl FnMut(&Polisher)) {
    let mut polisher = Polisher::new(p, terms, &Meter::unlimited()).unwrap();
    for isa in Isa::available() {
        polisher.isa = isa;
        test(&polisher);
    }
}

/// Σ |a_i| x^i is p's own value with every sign made positive, so the two share the scale.
#[test]
fn the_value_is_within_its_error() {
    let (rng, meter) = (&mut Rng(1), Meter::unlimited());
    let mut worst: f64 = 0.0;
    for round in 0..200 {
        let degree = if round % 50 == 0 {
            2500
        } else {
            1 + rng.below(150)
        };
        let (high, exponent) = (
            1.5 + unit(rng) / rng.pick(&[2.0, 2.001]),
            rng.pick(&[-40, -1, 0, 0, 3]),
        );
        let high = if degree > 150 {
            1.0 + unit(rng).abs() / 999.0
        } else {
            high
        };
        let point = (
            [high, unit(rng) * f64::EPSILON / 2.0],
            if degree > 150 { 0 } else { exponent },
        );
        let x = (exactly(high) + exactly(point.0[1])) << point.1 as i32;
        // It vanishes at x, so all of the computed value is error.
        let p = multiply(&linear(&x), &dense(rng, degree, 120));
        on_each(&p, &Terms::exact(&p), |polisher| {
            let (sums, _) = polisher.sums::<true>(point, &meter).unwrap();
            assert!(sums.value.abs() <= sums.error);
            worst = worst.max(sums.value.abs() / sums.error);
        });
    }
    assert!(worst > 1e-3, "{worst}");
}

#[test]
fn an_enclosure_holds_its_root_under_any_cancellation() {
    let (rng, meter) = (&mut Rng(2), Meter::unlimited());
    let (mut tight, mut loose, mut none) = (0, 0, 0);
    for _ in 0..600 {
        let root = exactly(1.25 + unit(rng)) / 3u32;
        let gap = (-(rng.below(60) as f64)).exp2();
        let neighbour = &root * (exactly(gap) + 1u32);
        let n = 1 + rng.below(60);
        let rest = [
            dense(rng, n, 90),
            chebyshev(2 * n),
            laguerre(n),
            wilkinson(n),
            power(&poly(&[-1, 2]), n),
        ];
        let p = multiply(
            &multiply(&linear(&root), &linear(&neighbour)),
            &rng.pick(&rest),
        );
        let log = root.to_f64().log2() + unit(rng) * gap.min(1e-4) / 8.0;
        on_each(&p, &Terms::exact(&p), |polisher| {
            let Some(enclosure) = polisher.enclose([log; 2], 0, TIGHT, &meter).unwrap() else {
                return none += 1;
            };
            let [lo, hi] = enclosure.rationals();
            assert!(sign(&p, &lo) == sign(&p, &hi).reverse() && sign(&p, &lo).is_ne());
            *(if (hi - &lo) << 64u32 < lo {
                &mut tight
            } else {
                &mut loose
            }) += 1;
        });
    }
    assert!(tight.min(loose).min(none) > 20, "{tight} {loose} {none}");
}

#[test]
fn an_enclosure_holds_the_root_of_every_polynomial_within_the_noise() {
    let (rng, meter) = (&mut Rng(3), Meter::unlimited());
    let mut snug = 0;
    for _ in 0..200 {
        let (root, n) = (exactly(1.25 + unit(rng)), 1 + rng.below(30));
        let q = multiply(&linear(&root), &dense(rng, n, 100));
        let noise = Integer::from(1) << (60 + rng.below(40));
        on_each(&q, &crate::common::noisy(&q, noise.to_f64()), |polisher| {
            let log = root.to_f64().log2();
            let Some(enclosure) = polisher.enclose([log; 2], 0, TIGHT, &meter).unwrap() else {
                return;
            };
            let holds = |times: i32| {
                let shift = power(&poly(&[1, 1]), n + 1)
                    .into_iter()
                    .map(|c| c * &noise * times);
                let p: Vec<_> = shift.zip(&q).map(|(a, b)| a + b).collect();
                let [lo, hi]: [Rational; 2] = enclosure.rationals();
                sign(&p, &lo) != sign(&p, &hi)
            };
            assert!(holds(1) && holds(-1));
            snug += usize::from(!holds(2));
        });
    }
    assert!(snug > 50, "{snug}");
}

#[test]
fn an_enclosure_is_well_within_only_with_room_for_the_logarithms() {
    let (rng, mut inside) = (&mut Rng(5), 0);
    for _ in 0..3000 {
        let (mantissa, exponent) = (rng.word() >> 2 | 1 << 62, rng.pick(&[-62, 7, -(1 << 25)]));
        let log = Mark::new(mantissa, exponent, false).log2();
        // On either side of the mark, as far as its last 26 to 50 bits reach.
        let first = (i128::from(mantissa) + ((unit(rng) * 2e15) as i128 >> rng.below(25))) as u128;
        let ends = [first, first + (1 << rng.below(30))];
        let enclosure = Enclosure { ends, exponent };
        let above = enclosure.is_well_within([log, f64::INFINITY]);
        let below = enclosure.is_well_within([f64::NEG_INFINITY, log]);
        assert!(!above || ends[0] - 4 > u128::from(mantissa));
        assert!(!below || ends[1] + 4 < u128::from(mantissa));
        inside += usize::from(above || below);
    }
    assert!((300..2700).contains(&inside), "{inside}");
}

/// With terms of one sign the crude bound on the curvature is nearly reached.
#[test]
fn a_tangent_is_within_its_error_where_the_curvature_only_just_hides() {
    let (rng, meter) = (&mut Rng(4), Meter::unlimited());
    let mut tangents = 0;
    for finer in (-60..20).step_by(4) {
        let p: Vec<_> = dense(rng, 30, 8).into_iter().map(|c| c.abs() + 1).collect();
        let start = (Integer::from(1) << 800) + rng.integer(796);
        let frame = Frame {
            start,
            spread: 3,
            exponent: -800,
        };
        let unit = -2 * 797 - finer;
        let model = Model::by_horner(&p, &frame, unit, &meter).unwrap();
        let line = [frame.start.clone(), Integer::from(8)];
        let exact = substitute(&p, &line, &[Integer::from(1) << 800, Integer::new()]);
        let shift = (800 * 30 + unit) as u32;
        let error = exact
            .iter()
            .enumerate()
            .map(|(j, c)| (c - (model.coeffs.get(j).cloned().unwrap_or_default() << shift)).abs());
        assert!(error.sum::<Integer>() <= Integer::from(model.error) << shift);
        tangents += usize::from(model.coeffs.len() == 2);
    }
    assert!((5..20).contains(&tangents));
}
