//! The bounds on positive roots and on the modulus of all roots.

#[path = "../common/mod.rs"]
mod common;
mod contract;
mod limits;
mod modulus;
mod papers;
mod scan;
mod twin;

use rootbound::bound::Value;
use rug::Rational;

fn rational(value: Value) -> Rational {
    Rational::from_f64(value.mantissa).unwrap() << value.exponent as i32
}

/// Asserts that `value` rounds to the digits of `printed`.
#[track_caller]
fn assert_prints_as(value: Value, printed: f64, digits: usize) {
    let round = |x: f64| format!("{x:.0$e}", digits - 1);
    assert_eq!(round(rational(value).to_f64()), round(printed));
}
