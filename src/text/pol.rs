//! MPSolve's `.pol` files: the format of version 2, which starts with three letters, and that of
//! version 3, which starts with options. A stated precision is ignored, as every number is exact.

use super::fault::{Fault, Parsed, quoted};
use super::limits::{MAX_BITS, MAX_DEGREE, too_high};
use super::number;
use super::scan::{Dialect, Gap, Kind, Scanner};
use super::sum::Sum;
use crate::basis::{Basis, from_series};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::fraction::{product, quotient};
use rug::Rational;

const OPTIONS: [&str; 12] = [
    "degree",
    "precision",
    "monomial",
    "chebyshev",
    "secular",
    "real",
    "complex",
    "integer",
    "rational",
    "floatingpoint",
    "dense",
    "sparse",
];

const DIALECT: Dialect = Dialect {
    decimal_comma: false,
    d_exponent: true,
    bang_comment: true,
};

#[derive(Default)]
struct Layout {
    degree: usize,
    is_real: bool,
    is_sparse: bool,
    is_chebyshev: bool,
    /// A numerator and a denominator stand apart.
    in_pairs: bool,
    /// How many coefficients there are, if that is known.
    terms: Option<usize>,
}

fn option(name: &str) -> Option<&'static str> {
    let mut options = OPTIONS.into_iter();
    options.find(|option| option.eq_ignore_ascii_case(name))
}

fn letters(name: &str) -> Option<[u8; 3]> {
    let letters = <[u8; 3]>::try_from(name.as_bytes()).ok()?;
    let letters = letters.map(|letter| letter.to_ascii_lowercase());
    matches!(
        letters,
        [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f']
    )
    .then_some(letters)
}

pub fn starts(scanner: &Scanner) -> Result<bool> {
    let mut ahead = scanner.clone();
    ahead.dialect = DIALECT;
    let name = ahead.advance()?.text;
    if letters(name).is_some() {
        return Ok(ahead.token.kind == Kind::Number);
    }
    Ok(option(name).is_some()
        && (!ahead.take(Kind::Equals)? || ahead.take(Kind::Number)?)
        && ahead.take(Kind::Semicolon)?)
}

pub fn read(mut scanner: Scanner) -> Parsed<Sum> {
    let meter = scanner.meter;
    scanner.dialect = DIALECT;
    let layout = match letters(scanner.token.text) {
        Some(letters) => old_layout(letters, &mut scanner)?,
        None => new_layout(&mut scanner)?,
    };
    meter.reserve(layout.degree)?;
    let (mut sum, mut seen) = (Sum::default(), vec![false; layout.degree + 1]);
    for k in 0..layout.terms.unwrap_or(usize::MAX) {
        let first = scanner.token;
        if first.kind == Kind::End {
            let Some(terms) = layout.terms else { break };
            let unit = if layout.is_real { "real" } else { "complex" };
            let cause = format!("the file ends after {k} of its {terms} {unit} coefficients");
            return Err(Fault::syntax(first.offset, cause));
        }
        let degree = match layout.is_sparse {
            true => count(&mut scanner, "the degree of a term")?,
            false => k,
        };
        if degree > layout.degree || std::mem::replace(&mut seen[degree], true) {
            let cause = "this degree is above the polynomial's, or has been given before";
            return Err(Fault::syntax(first.offset, cause));
        }
        for imaginary in [false, true]
            .into_iter()
            .take(2 - usize::from(layout.is_real))
        {
            let wanted = ["a coefficient", "an imaginary part"][usize::from(imaginary)];
            let value = fraction(&mut scanner, layout.in_pairs, wanted)?;
            (sum.add_term(degree, imaginary, value, meter)).map_err(|f| f.at(first.offset))?;
        }
    }
    if scanner.token.kind != Kind::End {
        let cause = "there is more here than the coefficients that the header announces";
        return Err(Fault::syntax(scanner.token.offset, cause));
    }
    match layout.is_chebyshev {
        true => in_powers(sum, meter),
        false => Ok(sum),
    }
}

fn no_polynomial(offset: usize, what: &str) -> Fault {
    Fault::syntax(
        offset,
        format!("this file holds {what}, and no coefficients of a polynomial"),
    )
}

fn old_layout([density, field, kind]: [u8; 3], scanner: &mut Scanner) -> Parsed<Layout> {
    let offset = scanner.advance()?.offset;
    if density == b'u' {
        return Err(no_polynomial(offset, "the name of a user's function"));
    }
    count(scanner, "the precision")?;
    let (degree, is_sparse) = (degree(scanner)?, density == b's');
    let terms = match is_sparse {
        true => count(scanner, "the number of terms")?,
        false => degree + 1,
    };
    Ok(Layout {
        degree,
        is_real: field == b'r',
        is_sparse,
        is_chebyshev: false,
        in_pairs: kind == b'q',
        terms: Some(terms),
    })
}

/// Coefficients are complex unless an option says otherwise.
fn new_layout(scanner: &mut Scanner) -> Parsed<Layout> {
    let (mut layout, mut stated) = (Layout::default(), None);
    while scanner.token.kind == Kind::Name {
        let name = scanner.advance()?;
        match option(name.text) {
            Some(option @ ("degree" | "precision")) => {
                expect(scanner, Kind::Equals, "`=`")?;
                match option {
                    "degree" => stated = Some(degree(scanner)?),
                    _ => drop(count(scanner, "the precision")?),
                }
            }
            Some("secular") => return Err(no_polynomial(name.offset, "a secular equation")),
            Some(option @ ("real" | "complex")) => layout.is_real = option == "real",
            Some(option @ ("sparse" | "dense")) => layout.is_sparse = option == "sparse",
            Some("chebyshev") => layout.is_chebyshev = true,
            Some(_) => {}
            None => {
                let cause = format!("{} is no option of a .pol file", quoted(name.text));
                return Err(Fault::syntax(name.offset, cause));
            }
        }
        expect(scanner, Kind::Semicolon, "`;`")?;
    }
    layout.degree = stated.ok_or_else(|| scanner.token.unexpected("`Degree=n;`"))?;
    layout.terms = (!layout.is_sparse).then_some(layout.degree + 1);
    Ok(layout)
}

fn expect(scanner: &mut Scanner, kind: Kind, wanted: &str) -> Parsed<()> {
    match scanner.take(kind)? {
        true => Ok(()),
        false => Err(scanner.token.unexpected(wanted)),
    }
}

fn count(scanner: &mut Scanner, wanted: &str) -> Parsed<usize> {
    let token = scanner.advance()?;
    let is_count = token.kind == Kind::Number && token.text.len() < 100;
    if !is_count || !token.text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(token.unexpected(wanted));
    }
    Ok(token.text.parse().unwrap_or(usize::MAX))
}

fn degree(scanner: &mut Scanner) -> Parsed<usize> {
    let offset = scanner.token.offset;
    let degree = Some(count(scanner, "the degree")?).filter(|&degree| degree <= MAX_DEGREE);
    degree.ok_or_else(|| too_high().at(offset))
}

fn signed(scanner: &mut Scanner, wanted: &str) -> Parsed<Rational> {
    let first = scanner.token;
    if first.is_sign() {
        scanner.advance()?;
    }
    let token = scanner.advance()?;
    if token.kind != Kind::Number {
        return Err(token.unexpected(wanted));
    }
    let next = scanner.token;
    if next.gap == Gap::None && !matches!(next.kind, Kind::Over | Kind::End) {
        return Err(next.unexpected("a space"));
    }
    let value = number::value(&token, scanner.meter)?;
    Ok(if first.kind == Kind::Minus {
        -value
    } else {
        value
    })
}

fn fraction(scanner: &mut Scanner, in_pairs: bool, wanted: &str) -> Parsed<Rational> {
    let numerator = signed(scanner, wanted)?;
    if !scanner.take(Kind::Over)? && !in_pairs {
        return Ok(numerator);
    }
    let offset = scanner.token.offset;
    match signed(scanner, "a denominator")? {
        zero if zero.is_zero() => {
            Err(Fault::new(Error::ZeroDenominator, "division by zero").at(offset))
        }
        denominator => Ok(quotient(&numerator, &denominator, scanner.meter)?),
    }
}

/// From Chebyshev's basis, a part at a time.
fn in_powers(series: Sum, meter: &Meter) -> Parsed<Sum> {
    meter.reserve(256 * series.degree())?;
    let mut parts = [Vec::new(), Vec::new()];
    for term in series.into_terms() {
        meter.tick(64)?;
        let part = &mut parts[usize::from(term.imaginary)];
        part.resize(term.degree, Rational::new());
        part.push(term.value);
    }
    let map = [[-1, 1]; 2].map(|ends| ends.map(Rational::from));
    let mut sum = Sum::default();
    for (part, imaginary) in parts.into_iter().zip([false, true]) {
        if !part.is_empty() {
            let convert = || from_series(Basis::Chebyshev, part, &map, MAX_BITS, meter);
            let (p, scale) = meter.stage(0.5, convert)?;
            for (degree, c) in p.into_iter().enumerate() {
                sum.add_term(degree, imaginary, product(&c.into(), &scale, meter)?, meter)?;
            }
        }
    }
    Ok(sum)
}
