//! The patches of a sweep.

use crate::common::families::dense;
use crate::common::naive::{Poly, derivative};
use crate::common::rng::Rng;
use crate::{exact, profile, value, value_and_slope};
use rootbound::approx::{Terms, dyadic};
use rootbound::isolate::sweep::patch::{Patch, Piece, WIDEST, Window};
use rootbound::kernel::Isa;
use rootbound::kernel::bernstein::ORDER;
use rug::ops::Pow;
use rug::{Integer, Rational};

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
        // The first are long enough to be summed in chunks, and narrow enough for rounding to lead.
        let is_long = round < 6;
        let degree = if is_long {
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
        let (window_bits, widest) = if is_long {
            (56, 0.5)
        } else {
            (window_bits, widest)
        };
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
        let plain = if is_long {
            round == 0
        } else {
            rng.pick(&[false, true])
        };
        let patches = Isa::available().map(|isa| Patch::on(&terms, piece, window, plain, isa));
        let patches: Vec<_> = patches.collect();
        let mut reflected = Terms::exact(&p);
        reflected.reflect();
        for (isa, patch) in Isa::available().zip(&patches) {
            assert_eq!(
                Patch::on(&reflected, piece, window, plain, isa).coeffs,
                patch.mirrored
            );
        }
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
        let terms = crate::common::noisy(&q, noise as f64);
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
