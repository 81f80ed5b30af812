//! Splines and Bernstein's basis, against each definition in rationals.

mod common;

use common::rng::Rng;
use rootbound::basis::from_bernstein;
use rootbound::control::{Limits, Meter, metered};
use rootbound::error::{Error, Result};
use rootbound::isolate::{Algorithm, Query, Range};
use rootbound::poly::from_rationals;
use rootbound::root::doubles;
use rootbound::spline::ball::Ball;
use rootbound::spline::{Form, Spline, numbers, roots};
use rug::{Integer, Rational};
use std::borrow::Cow;

type Poly = Vec<Rational>;

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

fn value(p: &[Rational], x: &Rational) -> Rational {
    p.iter().rev().fold(Rational::new(), |sum, c| sum * x + c)
}

/// sum += p·(x − zero)/(one − zero), where `sum` has room.
fn add_ramp(sum: &mut [Rational], p: &[Rational], zero: &Rational, one: &Rational) {
    for (k, c) in p.iter().enumerate().filter(|c| !c.1.is_zero()) {
        let c = c / Rational::from(one - zero);
        sum[k] -= Rational::from(&c * zero);
        sum[k + 1] += c;
    }
}

/// Piece j in powers of x. B-splines follow Cox and de Boor's recurrence, and Bernstein's
/// polynomials are the B-splines of two knots.
fn piece(s: &Spline, j: usize) -> Poly {
    let (n, zero) = (s.degree, || vec![Rational::new(); s.degree + 1]);
    let (t, c): (Vec<f64>, _) = match s.form {
        Form::B => (s.knots[j - n..=j + n + 1].into(), &s.coeffs[j - n..=j]),
        _ => {
            let knots = (0..2 * n + 2).map(|i| s.knots[j + i / (n + 1)]);
            (knots.collect(), &s.coeffs[j * (n + 1)..][..=n])
        }
    };
    let t: Poly = t.into_iter().map(exact).collect();
    let mut basis = vec![zero(); n + 2];
    basis[if s.form == Form::Power { 0 } else { n }][0] += 1;
    for k in 1..=n {
        let old = basis.clone();
        if s.form == Form::Power {
            add_ramp(&mut basis[k], &old[k - 1], &t[0], &(t[0].clone() + 1));
            continue;
        }
        for i in 0..=n {
            basis[i] = zero();
            add_ramp(&mut basis[i], &old[i], &t[i], &t[i + k]);
            add_ramp(&mut basis[i], &old[i + 1], &t[i + k + 1], &t[i + 1]);
        }
    }
    let term = |k: usize| c.iter().zip(&basis).map(|(&c, b)| exact(c) * &b[k]).sum();
    (0..=n).map(term).collect()
}

/// Every piece by VAS-CF, and then the rules for knots. No piece is 0.
fn twin(s: &Spline, range: &Range) -> Vec<f64> {
    let margin = if s.form == Form::B { s.degree } else { 0 };
    let pieces = (margin..s.knots.len() - 1 - margin).filter(|&j| s.knots[j] != s.knots[j + 1]);
    let ends = |j: usize| [f64::min, f64::max].map(|end| end(s.knots[j], s.knots[j + 1]));
    let mut pieces: Vec<_> = pieces.map(|j| (ends(j), piece(s, j))).collect();
    pieces.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    let (mut found, meter) = (Vec::new(), &Meter::unlimited());
    for (i, ([a, b], p)) in pieces.iter().enumerate() {
        let at = exact(*a);
        if i > 0 && range.contains(&at) && value(&pieces[i - 1].1, &at) * value(p, &at) < 0 {
            found.push(*a);
        }
        let lo = (i > 0 || !s.extrapolate)
            .then_some(at)
            .max(range.lo.clone());
        let hi = (i + 1 < pieces.len() || !s.extrapolate).then(|| exact(*b));
        let hi = hi.into_iter().chain(range.hi.clone()).min();
        if hi.is_none() || lo <= hi {
            let degree = p.iter().rposition(|c| !c.is_zero()).unwrap();
            let p = from_rationals(p[..=degree].into(), 1 << 22, meter).unwrap();
            let query = Query {
                range: Range { lo, hi, ..*range },
                algorithm: Algorithm::VasCf,
                ..Query::default()
            };
            found.extend(doubles(&p, &query, meter).unwrap());
        }
    }
    found.dedup_by(|a, b| a == b && pieces.iter().any(|piece| piece.0.contains(a)));
    found
}

fn solve(spline: &Spline, range: &Range) -> Result<std::result::Result<Vec<f64>, usize>> {
    let query = Query {
        range: range.clone(),
        ..Query::default()
    };
    let queries = |_: &[Integer]| Ok(Cow::Borrowed(&query));
    metered(&Limits::DEFAULT, |meter| {
        let found = roots(spline, range, &queries, meter)?;
        // The exact numbers must round to the same.
        if let Ok(doubles) = &found {
            let mut again = Vec::new();
            for root in numbers(spline, doubles, &queries, meter)? {
                again.extend(vec![root.number.to_f64(meter)?; root.multiplicity]);
            }
            assert_eq!(again, *doubles);
        }
        Ok(found)
    })
}

fn uniform(rng: &mut Rng) -> f64 {
    rng.word() as i64 as f64 / i64::MAX as f64
}

#[test]
fn random_splines_agree_with_the_twin() {
    let (rng, mut total) = (&mut Rng(7), 0);
    for round in 0..1500 {
        let form = [Form::Power, Form::Bernstein, Form::B][round % 3];
        let degree = rng.pick(&[0, 1, 2, 3, 3, 3, 3, 4, 5, 5]) + 4 * usize::from(round % 100 < 3);
        let (is_whole, len) = (rng.below(3) == 0, 2 + rng.below(6));
        let mut x = rng.pick(&[-3.0, 0.0, 100.0, -1e4, 1e9, 1e15]);
        let mut knots = Vec::new();
        for i in 0..len + 2 * degree * usize::from(form == Form::B) {
            let step = if is_whole { 1.0 } else { 1.5 + uniform(rng) };
            x += if i != 1 && i != degree + 1 && rng.below(4) == 0 {
                0.0
            } else {
                step
            };
            knots.push(x);
        }
        if form != Form::B && rng.below(4) == 0 {
            knots.reverse();
        }
        let size = rng.pick(&[1.0, 1.0, 1.0, 1.0, 1.0, 1e-305, 1e307]);
        let mut coefficient = |_| {
            if is_whole {
                rng.below(7) as f64 - 3.0
            } else {
                uniform(rng) * size
            }
        };
        let coeffs: Vec<_> = (0..knots.len() * (degree + 1))
            .map(&mut coefficient)
            .collect();
        let spline = Spline {
            form,
            knots: &knots,
            coeffs: &coeffs,
            degree,
            extrapolate: rng.below(4) == 0,
        };
        let mut ends =
            [(); 2].map(|()| exact(rng.pick(&knots)) + Rational::from((rng.below(3), 3)));
        ends.sort();
        let [lo, hi] = ends.map(|end| (rng.below(4) == 0).then_some(end));
        let positive = rng.below(8) == 0;
        let range = Range { lo, hi, positive };
        let margin = if form == Form::B { degree } else { 0 };
        let is_zero =
            |j: usize| knots[j] != knots[j + 1] && piece(&spline, j).iter().all(Rational::is_zero);
        match solve(&spline, &range).unwrap() {
            Err(j) => assert!(is_zero(j)),
            Ok(_) if (margin..knots.len() - 1 - margin).any(is_zero) => {}
            Ok(found) => {
                assert_eq!(found, twin(&spline, &range), "{spline:?} {range:?}");
                total += found.len();
            }
        }
    }
    assert!(total > 2000, "{total}");
}

fn plain<'a>(form: Form, knots: &'a [f64], coeffs: &'a [f64], degree: usize) -> Spline<'a> {
    Spline {
        form,
        knots,
        coeffs,
        degree,
        extrapolate: false,
    }
}

/// Each root is at, or within a few units in the last place of a coefficient from, halfway between
/// two doubles, so the signs that round it are as small as the balls' radii.
#[test]
fn roots_beside_a_tie_round_as_in_the_twin() {
    let rng = &mut Rng(8);
    for round in 0..4000 {
        let start = 2f64.powi(round % 20 + 1);
        let x = start + 0.5 + uniform(rng) / 3.0;
        let u = x - start + (x.next_up() - x) / 2.0;
        let [b, c] = [(); 2].map(|()| uniform(rng) * f64::from(round % 3));
        let nudge = 1.0 + f64::EPSILON * f64::from(rng.pick(&[0, 0, 1, -1, 4, -16, 64, -256]));
        let (knots, coeffs) = (
            [start, start + 1.0],
            [-u * (1.0 + u * (b + u * c)) * nudge, 1.0, b, c],
        );
        let (spline, all) = (plain(Form::Power, &knots, &coeffs, 3), &Range::default());
        assert_eq!(
            solve(&spline, all),
            Ok(Ok(twin(&spline, all))),
            "{spline:?}"
        );
    }
}

/// The pieces cross, touch or just miss 0 at the knots, by less than balls can tell.
#[test]
fn roots_beside_a_knot_are_as_in_the_twin() {
    let rng = &mut Rng(11);
    for round in 0..500 {
        let knots = [0.0, 0.1, 1.0, 1.7, 3.0].map(|x| x + 4f64.powi(round % 12));
        let mut coeffs = Vec::new();
        for pair in knots.windows(2) {
            let (h, b, c) = (pair[1] - pair[0], uniform(rng), uniform(rng));
            let a = rng.pick(&[0.0, 0.0, 1e-20, -1e-20, 0.5]);
            coeffs.extend([a, b, c, -(a / h / h + b / h + c) / h]);
        }
        let (spline, all) = (plain(Form::Power, &knots, &coeffs, 3), &Range::default());
        assert_eq!(
            solve(&spline, all),
            Ok(Ok(twin(&spline, all))),
            "{spline:?}"
        );
    }
}

#[test]
fn a_ball_holds_the_result_at_every_corner_and_little_more() {
    let (rng, mut tight) = (&mut Rng(9), 0);
    for round in 0..20_000 {
        let [a, b] = [(); 2].map(|()| {
            let mid = uniform(rng) * rng.pick(&[0.0, 1.0, 1.0, 1.0, 1e-160, 1e-310, 1e154, 1e308]);
            let radius =
                mid.abs() * rng.pick(&[0.0, 1e-16, 1e-3, 0.49, 2.0]) + rng.pick(&[0.0, 5e-324]);
            Ball {
                mid,
                radius: radius.min(f64::MAX),
            }
        });
        let ball = [a + b, a - b, a * b, a / b][round % 4];
        if !ball.radius.is_finite() {
            assert_eq!(ball.is_negative(), None);
            continue;
        }
        let error = |corner: i32| {
            let x = exact(a.mid) + exact(a.radius) * (corner % 2 * 2 - 1);
            let y = exact(b.mid) + exact(b.radius) * (corner / 2 * 2 - 1);
            let result = match round % 4 {
                0 => x + y,
                1 => x - y,
                2 => x * y,
                _ => x / y,
            };
            (result - exact(ball.mid)).abs()
        };
        let worst = (0..4).map(error).max().unwrap();
        assert!(worst <= ball.radius, "{a:?} {b:?} {round}");
        tight += usize::from(worst >= ball.radius * (1.0 - 1e-14));
    }
    assert!(tight > 1000, "{tight}");
}

#[test]
fn the_rules_for_knots() {
    let within = |coeffs: &[f64], lo: i32| {
        let range = Range {
            lo: Some(lo.into()),
            ..Range::default()
        };
        solve(&plain(Form::Power, &[0.0, 1.0, 2.0], coeffs, 2), &range).unwrap()
    };
    // A double root at a knot and one inside; a jump; a limit from one side; a root that rounds to a knot.
    assert_eq!(
        within(&[1.0, -2.0, 1.0, 0.25, -1.0, 1.0], 0),
        Ok(vec![1.0, 1.5, 1.5])
    );
    assert_eq!(within(&[1.0, 0.0, 0.0, -1.0, 0.0, 0.0], 1), Ok(vec![1.0]));
    assert_eq!(within(&[1.0, -1.0, 0.0, 5.0, 0.0, 0.0], 0), Ok(vec![1.0]));
    assert_eq!(within(&[1.0, 0.0, 0.0, -1e-30, 1.0, 0.0], 0), Ok(vec![1.0]));
    let starts_flat = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    let found = [0, 1, 2].map(|lo| within(&starts_flat, lo));
    assert_eq!(found, [Err(0), Ok(vec![1.0]), Ok(vec![])]);
}

#[test]
fn what_is_no_spline_is_refused() {
    for (form, knots, len, error) in [
        (Form::Power, &[0.0, 2.0, 1.0][..], 4, Error::BadSpline),
        (Form::Power, &[0.0, 1.0, 2.0], 3, Error::BadSpline),
        (Form::Power, &[1.0, 1.0], 2, Error::BadSpline),
        (Form::Power, &[], 2, Error::BadSpline),
        (Form::B, &[3.0, 2.0, 1.0, 0.0], 2, Error::BadSpline),
        (Form::B, &[0.0, 1.0, 2.0], 2, Error::BadSpline),
        (Form::Bernstein, &[0.0, f64::NAN], 2, Error::NotFinite),
    ] {
        let found = solve(&plain(form, knots, &vec![1.0; len], 1), &Range::default());
        assert_eq!(found, Err(error));
    }
}

#[test]
fn a_root_that_the_end_of_a_bernstein_form_hides() {
    let coeffs = [
        117.11706850363589,
        39.0399142482629,
        -2.3525217329734005e-06,
        -2.352663614146877e-06,
    ];
    let found = solve(
        &plain(Form::Bernstein, &[0.0, 1.0], &coeffs, 3),
        &Range::default(),
    );
    assert_eq!(found, Ok(Ok(vec![0.9998582690020499])));
}

#[test]
fn a_bernstein_series_keeps_its_coefficients() {
    let rng = &mut Rng(10);
    for round in 0..200 {
        let mut coeffs: Vec<_> = (0..round % 12).map(|_| rng.below(3) as f64 / 4.0).collect();
        coeffs.insert(0, 0.25);
        let knots = [uniform(rng), uniform(rng)];
        let mut expected = piece(&plain(Form::Bernstein, &knots, &coeffs, round % 12), 0);
        while expected.pop_if(|c| c.is_zero()).is_some() {}
        let map = [knots, [0.0, 1.0]].map(|ends| ends.map(exact));
        let coeffs = coeffs.into_iter().map(exact).collect();
        let (p, scale) = from_bernstein(coeffs, &map, 1 << 22, &Meter::unlimited()).unwrap();
        assert!(scale > 0 && p.into_iter().map(|c| c * scale.clone()).eq(expected));
    }
}
