//! The values printed in the papers, and in Sage's manual.

use crate::assert_prints_as;
use crate::common::families::{chebyshev, dense, laguerre, mignotte, wilkinson};
use crate::common::{naive::poly, rng::Rng};
use crate::twin::{ONE, log_of_value};
use rootbound::bound::{Method, Value, upper};
use rootbound::control::Meter;
use rug::Integer;

fn bound(p: &[Integer], method: Method) -> Value {
    upper(p, method, &Meter::unlimited()).unwrap()
}

#[track_caller]
fn assert_row(p: &[Integer], [lmq, ll, lq]: [f64; 3], digits: usize) {
    assert_prints_as(bound(p, Method::Lmq), lmq, digits);
    assert_prints_as(bound(p, Method::Ll), ll, digits);
    assert_prints_as(bound(p, Method::Lq), lq, digits);
    assert_prints_as(bound(p, Method::LmqLq), lmq.min(lq), digits);
}

#[test]
fn example_1() {
    assert_row(
        &poly(&[-1, -1_000_000, 1_000_000, 1]),
        [2.0, 1001.0, 1.001],
        6,
    );
    assert_row(
        &poly(&[-10_000_000, 10_000_000, -1, 1]),
        [2.0, 216.44, 1.0],
        5,
    );
}

#[test]
fn table_3() {
    assert_row(&laguerre(10), [200.0, 144.208, 100.0], 6);
    assert_row(&laguerre(100), [20000.0, 15393.3, 10000.0], 6);
    assert_row(&laguerre(1000), [2e6, 1.54922e6, 1e6], 6);
    assert_row(&chebyshev(10), [2.23607, 2.54083, 1.58114], 6);
    assert_row(&chebyshev(100), [7.07107, 8.65267, 5.0], 6);
    assert_row(&chebyshev(1000), [22.3607, 27.5232, 15.8114], 6);
    assert_row(&wilkinson(10), [110.0, 81.28, 55.0], 6);
    assert_row(&wilkinson(100), [10100.0, 7792.13, 5050.0], 6);
    assert_row(&wilkinson(1000), [1.001e6, 775569.0, 500500.0], 6);
    assert_row(&mignotte(10, 5), [1.77828, 2.70246, 1.63069], 6);
    assert_row(&mignotte(100, 5), [1.04811, 2.04768, 1.04073], 6);
    assert_row(&mignotte(1000, 5), [1.00463, 2.00462, 1.00393], 6);
}

/// The second row has one sign variation, where Algorithm 3's shortcut would give 1, below the root.
#[test]
fn table_4() {
    let googol = Integer::from(Integer::u_pow_u(10, 100));
    assert_row(
        &[(-1).into(), -googol.clone(), googol, 1.into()],
        [2.0, 1e50, 1.0],
        6,
    );
    let mut p = poly(&[0; 101]);
    (p[0], p[1], p[100]) = ((-1).into(), (-1).into(), 1.into());
    assert_row(&p, [1.01396, 2.0, 2.0], 6);
}

#[test]
fn theorem_3_puts_lq_within_a_factor_of_two_of_lmq() {
    let mut rng = Rng(3);
    for round in 0..2000 {
        let p = dense(&mut rng, 1 + round % 40, 1 + round % 23);
        let (lmq, lq) = (bound(&p, Method::Lmq), bound(&p, Method::Lq));
        if lmq.mantissa != 0.0 {
            assert!((log_of_value(lmq) - log_of_value(lq)).abs() < ONE + (ONE >> 36));
        }
    }
}

/// Mehlhorn and Ray's algorithm gives 1.5422 for the first.
#[test]
fn koprowskis_example() {
    for (alpha, hong) in [(-1, 2f64.cbrt()), (-8, 2.0)] {
        let p = poly(&[alpha, 0, 0, 4, -2, 4, 0, 0, 8]);
        assert_prints_as(bound(&p, Method::Hong), hong, 9);
    }
}

#[test]
fn first_lambda_and_local_max_agree_with_sage() {
    let (cubic, square) = (poly(&[-6, 11, -6, 1]), poly(&[-1, 0, 1]));
    assert_prints_as(bound(&cubic, Method::FirstLambda), 6.0, 9);
    assert_prints_as(bound(&cubic, Method::LocalMax), 12.0, 9);
    assert_prints_as(bound(&square, Method::FirstLambda), 1.0, 9);
    assert_prints_as(bound(&square, Method::LocalMax), 2f64.sqrt(), 9);
    assert_prints_as(
        bound(&poly(&[-6, -1, 1]), Method::FlLm),
        3.46410161513776,
        9,
    );
    let mut p = poly(&[0; 998]);
    (p[0], p[995], p[997]) = ((-1).into(), (-9999).into(), 1.into());
    assert_prints_as(bound(&p, Method::FlLm), 141.414284992713, 9);
}
