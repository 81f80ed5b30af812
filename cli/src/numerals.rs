//! Numbers as they are printed.

use rootbound::rug::ops::Pow;
use rootbound::rug::{Integer, Rational};
use std::f64::consts::LOG10_2;

/// `-1.414e+0` as `-1.414`, unless that needs zeros that are not among its digits, or many before them.
pub fn plain(scientific: &str) -> String {
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((scientific, "0"));
    let (sign, mantissa) = mantissa.split_at(usize::from(mantissa.starts_with('-')));
    let mut digits = mantissa.replace('.', "");
    match exponent.parse::<isize>() {
        _ if digits.starts_with('0') => return "0".into(),
        Ok(exponent @ -4..0) => digits.insert_str(0, &"0.000"[..1 + exponent.unsigned_abs()]),
        Ok(exponent) if exponent + 1 == digits.len() as isize => {}
        Ok(exponent @ 0..) if exponent < digits.len() as isize => {
            digits.insert(exponent as usize + 1, '.')
        }
        _ => return scientific.into(),
    }
    format!("{sign}{digits}")
}

/// Whether the double says as much of a number that is not 0 as a double can.
pub fn is_faithful(x: f64, is_zero: bool) -> bool {
    x.is_normal() || is_zero
}

/// About ten digits, rounded up or down, so that a bound stays one.
pub fn directed(x: &Rational, up: bool) -> String {
    let bits = |n: &Integer| f64::from(n.significant_bits());
    let exponent = ((bits(x.numer()) - bits(x.denom())) * LOG10_2).floor() as i32 - 9;
    let scaled = x / Rational::from(10).pow(exponent);
    let whole = if up { scaled.ceil() } else { scaled.floor() };
    let digits = whole.numer().as_abs().to_string();
    let exponent = exponent + digits.len() as i32 - 1;
    let sign = if whole < 0 { "-" } else { "" };
    plain(&format!(
        "{sign}{}.{}e{exponent:+}",
        &digits[..1],
        &digits[1..]
    ))
}
