//! The reader of text.

#[path = "../common/mod.rs"]
mod common;
mod expressions;
mod files;
mod limits;

use rootbound::control::{Limits, metered};
use rootbound::text::{Fault, read};
use rug::{Integer, Rational};

/// The real and the imaginary parts, under the audit.
fn parts(text: impl AsRef<[u8]>, descending: bool) -> Result<[Vec<Rational>; 2], Fault> {
    let call = |meter: &_| Ok(read(text.as_ref(), descending, meter));
    let found = metered(&Limits::DEFAULT, call).unwrap()?;
    let exact = |c: Integer| Rational::from((c, &found.denominator));
    Ok([found.re, found.im].map(|part| part.into_iter().map(exact).collect()))
}

/// Each case is a text and its coefficients, with `|` before the imaginary parts.
fn all_give(cases: &[(&str, &str)]) {
    let numbers = |part: &str| {
        part.split_whitespace()
            .map(|c| c.parse().unwrap())
            .collect()
    };
    let is_wrong = |&&(text, expected): &&(&str, &str)| {
        let (re, im) = expected.split_once('|').unwrap_or((expected, ""));
        parts(text, false) != Ok([numbers(re), numbers(im)])
    };
    let wrong = cases.iter().filter(is_wrong);
    let wrong: Vec<_> = wrong.map(|case| (case.0, parts(case.0, false))).collect();
    assert_eq!(wrong, []);
}

/// Each case is a text, the line and the column of its fault, and words of the message.
fn all_fail(cases: &[(&str, usize, usize, &str)]) {
    let is_wrong = |&&(text, line, column, words): &&(&str, usize, usize, &str)| {
        let is_it = |f: Fault| (f.line, f.column) == (line, column) && f.cause.contains(words);
        !parts(text, false).is_err_and(is_it)
    };
    let wrong = cases.iter().filter(is_wrong);
    let wrong: Vec<_> = wrong.map(|case| (case.0, parts(case.0, false))).collect();
    assert_eq!(wrong, []);
}
