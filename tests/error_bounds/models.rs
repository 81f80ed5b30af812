//! Local models, and values at a point.

use crate::common::families::{awkward, dense, mignotte};
use crate::common::naive::{inflate, substitute};
use crate::common::rng::Rng;
use crate::{profile, value};
use rootbound::approx::{Estimate, Frame, Model, bits, dyadic, floor_log2};
use rootbound::control::Meter;
use rug::{Integer, Rational};

/// The sum of the errors in a model's coefficients, over its bound.
fn model_share(p: &[Integer], frame: &Frame, model: &Model) -> f64 {
    let twos = (-frame.exponent).max(0) as usize;
    let up = frame.exponent.max(0) as usize;
    let line = [
        frame.start.clone() << up,
        Integer::from(1) << (up + frame.spread as usize),
    ];
    let truth = substitute(p, &line, &[Integer::from(1) << twos, Integer::new()]);
    let shift = -((twos * (p.len() - 1)) as i64) - model.unit;
    assert!(model.coeffs.len() <= p.len());
    let error = |j: usize| {
        let c = dyadic(truth.get(j).cloned().unwrap_or_default(), shift);
        (c - model.coeffs.get(j).cloned().unwrap_or_default()).abs()
    };
    let share = ((0..p.len()).map(error).sum::<Rational>() / model.error).to_f64();
    assert!(share <= 1.0, "{share} of the bound, for {p:?} in {frame:?}");
    share
}

#[test]
fn local_models_and_their_halves() {
    let (mut rng, meter, mut most) = (Rng(4), Meter::unlimited(), 0.0f64);
    for _ in 0..400 {
        let degree = rng.pick(&[1, 2, 9, 30, 70]);
        let p = if rng.below(4) == 0 {
            mignotte(degree + 40, 5)
        } else {
            profile(&mut rng, degree)
        };
        let start_bits = rng.pick(&[0, 1, 2, 5, 70, if degree < 40 { 800 } else { 1 }]);
        let start = rng.integer(start_bits);
        let exponent = rng.pick(&[-3, 0, 0, 1, 9]) - bits(&start);
        let frame = Frame {
            start,
            spread: rng.below(4) as i64,
            exponent,
        };
        let unit = rng.pick(&[-2500, -900, -100, -3, 40, 200]);
        for build in [Model::by_horner, Model::by_shift] {
            let model = build(&p, &frame, unit, &meter).unwrap();
            most = most.max(model_share(&p, &frame, &model));
            let right = rng.pick(&[false, true]);
            let half = model
                .half(right, unit + rng.pick(&[0, 80]), &meter)
                .unwrap();
            most = most.max(model_share(&p, &frame.half(right), &half));
            let inner = Frame {
                start: (frame.start.clone() << 6) + 5,
                spread: 1,
                exponent: exponent - 6,
            };
            let within = inner.within(&frame).unwrap();
            model_share(
                &p,
                &inner,
                &model
                    .restrict(&within, unit + rng.pick(&[-9, 70]), &meter)
                    .unwrap(),
            );
            let middle = value(&p, &frame.at(1, -1)) / dyadic(1, unit) - model.middle();
            assert!(middle.abs() <= model.error + 2);
        }
    }
    assert!(most > 0.2, "{most}");
}

#[test]
fn estimates_on_beside_and_far_from_roots() {
    let (mut rng, meter) = (Rng(5), Meter::unlimited());
    for _ in 0..1500 {
        let p = if rng.below(5) == 0 {
            mignotte(200, 5)
        } else {
            awkward(&mut rng, 20)
        };
        let x = rng.rational(3) + dyadic(rng.pick(&[0, 0, 1]), rng.pick(&[-900, -60, 80]));
        let (precision, hint) = (
            rng.pick(&[1, 8, 300]),
            rng.pick(&[None, Some(-2000), Some(9000)]),
        );
        let estimate = Estimate::of(&p, &x, precision, hint, &meter).unwrap();
        let truth = value(&p, &x);
        let error = dyadic(estimate.value, estimate.unit) - &truth;
        assert!(
            error.abs() <= truth.abs() * dyadic(1, -precision),
            "{p:?} at {x}"
        );
    }
}

/// Long enough for a table of digits, and wide enough for products by Kronecker's substitution.
#[test]
fn long_models() {
    let (mut rng, meter) = (Rng(8), Meter::unlimited());
    for (size, start, exponent) in [(3, 63, -6), (90, -257, -8), (600, 512, -9), (66, 4095, -12)] {
        let mut p = dense(&mut rng, 1030, size);
        if size == 66 {
            p.fill((Integer::from(1) << size) - 1);
        }
        let frame = Frame {
            start: start.into(),
            spread: 0,
            exponent,
        };
        let model = Model::by_horner(&p, &frame, size as i64 - 200, &meter).unwrap();
        assert!(model.coeffs.len() > 20 && model_share(&p, &frame, &model) > 0.0);
    }
}

#[test]
fn a_model_by_powers_over_runs_of_zeros() {
    let p = inflate(&vec![(Integer::from(1) << 300) - 1; 5], 250);
    let frame = Frame {
        start: 4095.into(),
        spread: 0,
        exponent: -12,
    };
    let model = Model::by_horner(&p, &frame, 200, &Meter::unlimited()).unwrap();
    assert!(model_share(&p, &frame, &model) > 0.05);
}

/// From units at which only the value shows, through the tangent, to those at which the curve does.
#[test]
fn models_at_a_long_argument() {
    let mut rng = Rng(10);
    let p = dense(&mut rng, 20, 20);
    let frame = Frame {
        start: rng.integer(798) + (Integer::from(3) << 798),
        spread: 0,
        exponent: -800,
    };
    for (unit, terms) in [(-700, 1), (-1400, 2), (-1620, 3)] {
        let model = Model::by_horner(&p, &frame, unit, &Meter::unlimited()).unwrap();
        assert!(model_share(&p, &frame, &model) > 0.0 && model.coeffs.len() >= terms);
    }
}

/// A hint that is a little too high makes the first value hardly more than its error.
#[test]
fn an_estimate_is_not_taken_from_noise() {
    let (mut rng, meter) = (Rng(11), Meter::unlimited());
    let (p, x) = (dense(&mut rng, 500, 200), dyadic(1023, -10));
    let truth = value(&p, &x);
    for hint in (20..45).map(|excess| floor_log2(&truth) + excess) {
        let estimate = Estimate::of(&p, &x, 1, Some(hint), &meter).unwrap();
        let error = dyadic(estimate.value, estimate.unit) - &truth;
        assert!(error.abs() * 2 <= *truth.as_abs(), "{hint}");
    }
}
