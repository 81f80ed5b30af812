//! The exact value of a numeral.

use super::fault::{Fault, Parsed};
use super::limits::{MAX_BITS, too_long};
use super::scan::{Kind, RAISED_DIGITS, Token};
use crate::control::Meter;
use crate::fraction::times;
use crate::poly::lowest_terms;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// No number of more digits than this is within the limit on bits.
const MAX_DIGITS: usize = (MAX_BITS as f64 * std::f64::consts::LOG10_2) as usize + 1;

/// The value of a `Number` or a `Superscript`.
pub fn value(token: &Token, meter: &Meter) -> Parsed<Rational> {
    if token.text.len() > 2 * MAX_DIGITS {
        return Err(too_long().at(token.offset));
    }
    meter.reserve(16 * token.text.len())?;
    meter.tick(64 * token.text.len())?;
    match token.kind {
        Kind::Superscript => raised(token),
        _ => decimal(token.text, meter),
    }
    .map_err(|fault| fault.at(token.offset))
}

fn raised(token: &Token) -> Parsed<Rational> {
    let digit = |c| RAISED_DIGITS.chars().position(|digit| digit == c);
    let push = |sum: i64, digit| sum.saturating_mul(10).saturating_add(digit as i64);
    if !token.text.ends_with(|c| digit(c).is_some()) {
        return Err(Fault::syntax(token.offset, "a raised sign has no digits"));
    }
    let size = token.text.chars().filter_map(digit).fold(0, push);
    let sign = if token.text.starts_with('⁻') { -1 } else { 1 };
    Ok((sign * size).into())
}

fn decimal(text: &str, meter: &Meter) -> Parsed<Rational> {
    if let Ok(short) = text.parse::<u64>() {
        return Ok(short.into());
    }
    let (mantissa, exponent) = text.split_once(char::is_alphabetic).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let digits = [whole, fraction].concat();
    let digits = digits.trim_start_matches('0');
    if digits.is_empty() {
        return Ok(Rational::new());
    }
    let size = exponent.trim_start_matches(|c: char| !c.is_ascii_digit());
    let is_negative = size.len() < exponent.len() && !exponent.starts_with('+');
    let size = i64::from(size.parse().unwrap_or(u32::MAX));
    let exponent = if is_negative { -size } else { size } - fraction.len() as i64;
    if (digits.len() as i64 + exponent.max(0)).max(-exponent) > MAX_DIGITS as i64 {
        return Err(too_long());
    }
    meter.reserve(8 * exponent.unsigned_abs() as usize)?;
    let mantissa: Integer = digits.parse().expect("only digits");
    meter.tick(64 * digits.len())?;
    let power = Integer::from(10).pow(exponent.unsigned_abs() as u32);
    Ok(match exponent {
        0.. => times(&mantissa, &power, meter)?.into(),
        _ => lowest_terms(&mantissa, &power, meter)?,
    })
}
