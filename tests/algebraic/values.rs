//! Signs and values at a root, and a root's own digits.

use crate::common::families::dense;
use crate::common::naive::{multiply, poly, power, sign_at};
use crate::common::rng::Rng;
use crate::twin::{Line, largest, numbers, related, value_at};
use rootbound::algebraic::{Number, Rounding, evaluate, sign_of};
use rootbound::approx::{dyadic, floor_log2};
use rootbound::control::{Limits, Meter};
use rug::{Integer, Rational};
use std::cmp::Ordering;

#[test]
fn signs_and_values_are_those_in_the_product() {
    let (rng, meter) = (&mut Rng(10), &Meter::unlimited());
    let mut zeros = 0;
    for _ in 0..100 {
        let line = Line::new(related(rng, 4));
        for (x, place) in line.numbers() {
            let near = line.narrow(place, 3000).lo;
            for (i, q) in line.polys.iter().enumerate() {
                let (sign, scale) = (line.sign(i, place), Rational::from((rng.nonzero(9), 1009)));
                assert_eq!(sign_of(&x, q, meter), Ok(sign));
                let found = evaluate(&x, q, &scale, meter).unwrap();
                if sign.is_eq() {
                    zeros += 1;
                    assert_eq!(found.to_bits(), 0);
                } else if found.is_finite() {
                    let value = value_at(q, &near) * scale;
                    let error = |x: f64| (Rational::from_f64(x).unwrap() - &value).abs();
                    assert!(error(found) <= error(found.next_up()).min(error(found.next_down())));
                    assert_eq!(found.is_sign_negative(), value < 0);
                }
            }
        }
    }
    assert!(zeros > 500);
}

/// Points so near a multiple root that Horner's rule in doubles is at the edge of its error bound.
#[test]
fn signs_hold_where_doubles_begin_to_fail() {
    let (rng, meter) = (&mut Rng(11), &Meter::unlimited());
    for _ in 0..20_000 {
        let (k, degree, bits) = (1 + rng.below(7), rng.below(30), rng.pick(&[3, 20, 70]));
        let root = Rational::from((rng.nonzero(bits), rng.nonzero(bits)))
            << rng.pick(&[0, 0, 40, -40, -200]);
        let q = multiply(
            &power(&crate::common::naive::linear(&root), k),
            &dense(rng, degree, 3),
        );
        let offset = Rational::from((rng.nonzero(20), 1_000_003)) >> ((40 + rng.below(24)) / k);
        let x = (offset + 1) * root;
        let sign = sign_at(&q, &x);
        assert_eq!(sign_of(&Number::from_rational(x), &q, meter), Ok(sign));
    }
}

#[test]
fn signs_hold_beyond_the_range_of_doubles() {
    let (rng, meter) = (&mut Rng(13), &Meter::unlimited());
    for _ in 0..20 {
        let (degree, bits) = rng.pick(&[(900, 10), (6, 3000)]);
        let (p, q) = (poly(&[-200, 1, 3]), dense(rng, degree, bits));
        let line = Line::new(vec![p.clone()]);
        for (x, place) in line.numbers() {
            let near = line.narrow(place, 100);
            assert_eq!(sign_at(&q, &near.lo), sign_at(&q, &near.hi));
            assert_eq!(sign_of(&x, &q, meter), Ok(sign_at(&q, &near.lo)));
            assert!(sign_of(&x, &multiply(&p, &q), meter).unwrap().is_eq());
        }
    }
}

#[test]
fn values_on_a_tie_and_beyond_the_doubles_round_correctly() {
    let meter = &Meter::unlimited();
    let root = largest(&[-2, 0, 1]);
    // x² − 2 vanishes, so this is the constant, and then that nudged by ±√2.
    let at = |constant: Rational, nudge: i32| {
        let constant = constant << 3000u32;
        let q = [constant.numer().clone() - 14, nudge.into(), 7.into()];
        evaluate(&root, &q, &dyadic(1, -3000), meter).unwrap()
    };
    let odd = 1.0f64.next_up();
    for (below, above, even) in [
        (1.0, odd, 1.0),
        (odd, odd.next_up(), odd.next_up()),
        (-odd, -1.0, -1.0),
        (0.0, 5e-324, 0.0),
        (-5e-324, -0.0, -0.0),
    ] {
        let tie = (Rational::from_f64(below).unwrap() + Rational::from_f64(above).unwrap()) / 2u32;
        let found = [-1, 0, 1].map(|nudge| at(tie.clone(), nudge).to_bits());
        assert_eq!(found, [below, even, above].map(f64::to_bits));
    }
    let overflow = dyadic(1, 1024) - dyadic(1, 970);
    let found = [-1, 0, 1].map(|nudge| at(overflow.clone(), nudge));
    assert_eq!(found, [f64::MAX, f64::INFINITY, f64::INFINITY]);
    let found = [-1, 0, 1].map(|nudge| at(Rational::new(), nudge).to_bits());
    assert_eq!(found, [-0.0, 0.0, 0.0].map(f64::to_bits));

    let mut steep = vec![Integer::new(); 100_000];
    steep.push((-1).into());
    let far = Number::from_rational(dyadic(3, 1_000_000));
    assert_eq!(
        evaluate(&far, &steep, Rational::ONE, meter),
        Ok(f64::NEG_INFINITY)
    );
    let zero = Number::from_rational(Rational::new());
    assert_eq!(
        evaluate(&zero, &poly(&[1, 5]), &(1, 3).into(), meter),
        Ok(1.0 / 3.0)
    );
    assert_eq!(evaluate(&root, &[], Rational::ONE, meter), Ok(0.0));
}

#[test]
fn rounding_goes_the_way_asked() {
    let (rng, meter) = (&mut Rng(12), &Meter::unlimited());
    for _ in 0..200 {
        let line = Line::new(related(rng, 2));
        for (x, place) in line.numbers() {
            let bits = rng.pick(&[1, 2, 3, 24, 53, 200]);
            let round = |way| x.round(bits, way, meter).unwrap();
            let (down, up) = (round(Rounding::Down), round(Rounding::Up));
            let (inner, outer) = if down < 0 { (&up, &down) } else { (&down, &up) };
            assert_eq!(round(Rounding::TowardZero), *inner);
            assert_eq!(round(Rounding::AwayFromZero), *outer);
            if down == up {
                assert!(line.against(place, &up).is_eq() && round(Rounding::Nearest) == up);
                continue;
            }
            assert!(line.against(place, &down).is_gt() && line.against(place, &up).is_lt());
            let unit = dyadic(1, floor_log2(inner) + 1 - bits as i64);
            assert_eq!(Rational::from(&up - &down), unit);
            let steps = down.clone() / unit;
            assert!(steps.is_integer());
            let side = line.against(place, &(Rational::from(&up + &down) / 2));
            let goes_up = side.is_gt() || (side.is_eq() && steps.numer().is_odd());
            assert_eq!(round(Rounding::Nearest), if goes_up { up } else { down });
        }
    }
    // 5/8 hidden in a longer polynomial: a tie at two bits, and exact at three.
    let x = numbers(&multiply(&poly(&[-5, 8]), &poly(&[7, 1, 3]))).remove(0);
    assert_eq!(x.round(2, Rounding::Nearest, meter), Ok((1, 2).into()));
    assert_eq!(x.round(3, Rounding::Up, meter), Ok((5, 8).into()));
}

/// q is far longer than the root's polynomial, and has a few long coefficients.
#[test]
fn a_long_sparse_polynomial_takes_little_memory() {
    let limits = Limits {
        memory: 16 << 20,
        ..Limits::DEFAULT
    };
    let n = 30_000;
    for (top, bottom) in [(2, 1), (3, 2)] {
        let x = numbers(&multiply(&poly(&[-top, 0, bottom]), &poly(&[1, 1])))
            .pop()
            .unwrap();
        let mut q = vec![Integer::new(); n + 1];
        let raised = |c| Integer::from(Integer::u_pow_u(c as u32, n as u32 / 2));
        (q[0], q[n]) = (-raised(top), raised(bottom));
        assert_eq!(sign_of(&x, &q, &Meter::new(&limits)), Ok(Ordering::Equal));
        q[0] -= raised(top) >> 100;
        assert_eq!(sign_of(&x, &q, &Meter::new(&limits)), Ok(Ordering::Less));
    }
}
