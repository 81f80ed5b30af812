//! Each approximation against exact arithmetic: its error is within the bound that it states, and
//! the inputs come near enough to that bound for a wrong one to show.

mod common;

use common::families::*;
use common::naive::{Poly, derivative, substitute};
use common::rng::Rng;
use rootbound::approx::{Estimate, Frame, Model, Terms, bits, dyadic, floor_log2, log2, radical};
use rootbound::control::Meter;
use rootbound::isolate::sweep::patch::{Patch, Piece, WIDEST, Window};
use rootbound::kernel::Isa;
use rootbound::kernel::bernstein::{DEPTH, ORDER, POWERS, ROUNDOFF, Subdivide, trend};
use rug::ops::Pow;
use rug::{Integer, Rational};

fn value(p: &[Integer], x: &Rational) -> Rational {
    let (mut sum, mut power) = (Integer::new(), Integer::from(1));
    for a in p.iter().rev() {
        power *= x.denom();
        sum = sum * x.numer() + a * &power;
    }
    Rational::from((sum, power))
}

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

/// Σ coeffs[k] t^k and its derivative.
fn value_and_slope(
    coeffs: impl DoubleEndedIterator<Item = Rational>,
    t: &Rational,
) -> [Rational; 2] {
    let step = |[value, slope]: [Rational; 2], c| [(value.clone() * t) + c, slope * t + value];
    coeffs.rev().fold(Default::default(), step)
}

/// Flat, steep, humped, sparse and ill-scaled coefficients; one sign makes errors add up.
fn profile(rng: &mut Rng, degree: usize) -> Poly {
    let mut p = dense(rng, degree, 60);
    let kind = rng.below(6);
    for (i, a) in p.iter_mut().enumerate() {
        match kind {
            0 => *a = (Integer::from(1) << 70) - 1,
            1 => *a *= Integer::from(Integer::binomial_u(degree as u32, i as u32)),
            2 if i % degree != 0 => *a *= rng.pick(&[0, 0, 0, 0, 1]),
            3 => *a <<= rng.pick(&[0u32, 30, 1100, 2300]),
            4 => *a = a.clone().abs() << i,
            _ => {}
        }
    }
    p[0] |= 1;
    p
}

/// The largest shares of its two bounds that a patch's errors reach.
fn shares(patch: &Patch, model: [Rational; 2], truth: [Rational; 2], most: &mut [f64; 2]) {
    for (i, bound) in [patch.value_error, patch.slope_error]
        .into_iter()
        .enumerate()
    {
        let share = (Rational::from(&model[i] - &truth[i]).abs() / exact(bound)).to_f64();
        assert!(share <= 1.0, "error {i} is {share} times its bound");
        most[i] = most[i].max(share);
    }
}

#[test]
fn patches_of_pieces() {
    let (mut rng, mut most) = (Rng(1), [0.0; 2]);
    for round in 0..260 {
        let degree = if round < 4 {
            2200
        } else {
            rng.pick(&[1, 7, 8, 15, 16, 17, 40, 150])
        };
        let p = profile(&mut rng, degree);
        let terms = Terms::exact(&p);
        let far = if degree > 40 {
            0
        } else {
            rng.pick(&[0, 0, 0, 1, -2, 300, -1200])
        };
        let mut piece = Piece {
            mantissa: 1,
            exponent: far - rng.below(2) as i64,
        };
        let (window_bits, widest) = (rng.pick(&[12, 20, 56]), rng.pick(&[2.0, 8.0, WIDEST]));
        let window = loop {
            let window = Window::new(&terms, piece, window_bits);
            if window.terms() as f64 * piece.rho() <= widest {
                break window;
            }
            let towards_one = u64::from(piece.log2(1) < 0.0);
            piece = Piece {
                mantissa: 2 * piece.mantissa + towards_one,
                exponent: piece.exponent - 1,
            };
        };
        let plain = rng.pick(&[false, true]);
        let patches = Isa::available().map(|isa| Patch::on(&terms, piece, window, plain, isa));
        let patches: Vec<_> = patches.collect();
        let Patch { power, scale, .. } = patches[0];
        let at = |tau: i64| dyadic(2 * piece.mantissa as i64 + 1 + tau, piece.exponent - 1);
        for tau in [-1, 0, 1] {
            let (x, c) = (at(tau), at(0));
            let unit =
                (x.clone() / &c).pow(power as u32) * c.pow(window.first as u32) * dyadic(1, scale);
            let here = value(&p, &x);
            let slope = value(&derivative(&p), &x) - here.clone() * power as u32 / &x;
            let truth = [here / &unit, slope * dyadic(1, piece.exponent) / &unit];
            for patch in &patches {
                let taylor =
                    |k: usize| exact(patch.coeffs[k]) / Integer::from(Integer::factorial(k as u32));
                let [model, slope] = value_and_slope((0..ORDER).map(taylor), &tau.into());
                shares(patch, [model, slope * 2], truth.clone(), &mut most);
            }
        }
    }
    assert!(most[0] > 0.3 && most[1] > 0.2, "{most:?}");
}

#[test]
fn patches_of_the_ends() {
    let (mut rng, mut most) = (Rng(2), [0.0; 2]);
    for _ in 0..1500 {
        let degree = rng.pick(&[1, 5, 15, 16, 17, 60]);
        let mut p = profile(&mut rng, degree);
        let (high, octave) = (
            rng.pick(&[false, true]),
            -rng.pick(&[0, 1, 1, 2, 3, 40, 1200]),
        );
        let Some(patch) = Patch::at_end(&Terms::exact(&p), high, octave) else {
            continue;
        };
        if high {
            p.reverse();
        }
        for t in [dyadic(0, 0), dyadic(5, -3), dyadic(1, 0)] {
            let (x, unit) = (t.clone() * dyadic(1, octave), dyadic(1, patch.scale));
            let truth = [
                value(&p, &x) / &unit,
                value(&derivative(&p), &x) * dyadic(1, octave) / &unit,
            ];
            shares(
                &patch,
                value_and_slope(patch.coeffs.into_iter().map(exact), &t),
                truth,
                &mut most,
            );
        }
    }
    assert!(most[0] > 0.3 && most[1] > 0.3, "{most:?}");
}

/// The radii must cover all of noise × (1 + y)^m in the value, and a model's error in the slope.
#[test]
fn noise_from_a_model() {
    let (mut rng, mut most) = (Rng(7), 0.0f64);
    for _ in 0..300 {
        let degree = rng.pick(&[1, 2, 9, 15, 24]);
        let (q, error) = (dense(&mut rng, degree, 60), 1u64 << rng.pick(&[30, 45, 52]));
        let noise = 4 * (degree as u64 + 1) * error;
        let terms = Terms::noisy(&q, noise as f64);
        let with = |size: u64| -> Poly {
            let binomial = |j| Integer::from(Integer::binomial_u(degree as u32, j));
            q.iter()
                .zip(0..)
                .map(|(a, j)| binomial(j) * size + a)
                .collect()
        };
        // The model's error is the constant `error`, or `error` × t^degree.
        let mut steep = q.clone();
        steep[degree] += error;
        let (worst, possible) = (with(noise), [with(error), steep]);

        let piece = Piece {
            mantissa: 8 + rng.below(8) as u64,
            exponent: rng.pick(&[-5, -4, -3]),
        };
        let window = Window::new(&terms, piece, 56);
        let (x, c) = (
            dyadic(piece.mantissa + 1, piece.exponent),
            dyadic(2 * piece.mantissa + 1, piece.exponent - 1),
        );
        for isa in Isa::available() {
            let patch = Patch::on(&terms, piece, window, false, isa);
            let unit = (x.clone() / &c).pow(patch.power as u32)
                * c.clone().pow(window.first as u32)
                * dyadic(1, patch.scale);
            let taylor =
                |k: usize| exact(patch.coeffs[k]) / Integer::from(Integer::factorial(k as u32));
            let [model, slope] = value_and_slope((0..ORDER).map(taylor), &1.into());
            let share =
                ((value(&worst, &x) / &unit - &model).abs() / exact(patch.value_error)).to_f64();
            assert!(share <= 1.0, "{share} of the bound");
            most = most.max(share);
            for p in &possible {
                let here = value(p, &x);
                let steepness = value(&derivative(p), &x) - here.clone() * patch.power as u32 / &x;
                let truth = [here / &unit, steepness * dyadic(1, piece.exponent) / &unit];
                shares(
                    &patch,
                    [model.clone(), slope.clone() * 2],
                    truth,
                    &mut [0.0; 2],
                );
            }
        }
        if let Some(patch) = Patch::at_end(&terms, false, -3) {
            let (x, unit) = (dyadic(1, -3), dyadic(1, patch.scale));
            let model = value_and_slope(patch.coeffs.into_iter().map(exact), &1.into());
            assert!((value(&worst, &x) / &unit - &model[0]).abs() <= exact(patch.value_error));
            for p in &possible {
                let truth = [value(p, &x) / &unit, value(&derivative(p), &x) * &x / &unit];
                shares(&patch, model.clone(), truth, &mut [0.0; 2]);
            }
        }
    }
    assert!(most > 0.9, "{most}");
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
        let at =
            |t: u64| value_and_slope(coeffs.into_iter().map(exact), &dyadic(t, -i64::from(DEPTH)));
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
}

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
