//! A list of coefficients: one row, one column, or anything between brackets.

use super::expression::evaluate;
use super::fault::{Fault, Parsed, quoted};
use super::limits::{MAX_DEGREE, too_high};
use super::scan::{Dialect, Gap, Kind, Scanner, Token, closing};
use super::separators::{Separator, separator};
use super::sum::Sum;

/// The coefficients, and how many were written.
pub fn read(mut scanner: Scanner, descending: bool) -> Parsed<(Sum, usize)> {
    let meter = scanner.meter;
    let separator = separator(scanner.clone())?;
    scanner.switch(Dialect {
        decimal_comma: matches!(separator, Separator::Semicolon | Separator::Tab),
        d_exponent: true,
        bang_comment: false,
    })?;
    let bracket = enclosing(&mut scanner)?;
    let mut entries = Vec::new();
    let mut shape = Shape::default();
    loop {
        let mark = skip_marks(&mut scanner, separator, !entries.is_empty())?;
        let first = scanner.token;
        if first.kind == Kind::End || (first.kind == Kind::Close && bracket.is_some()) {
            shape.check(bracket.is_some(), mark.is_some())?;
            break;
        }
        let is_apart = mark.is_some() || first.gap >= separator.gap();
        if !entries.is_empty() && !is_apart {
            return Err(unseparated(&first));
        } else if entries.len() > MAX_DEGREE {
            return Err(too_high().at(first.offset));
        }
        let entry = entry(&mut scanner, separator)?;
        // NumPy prints one number as `1. +2.j`.
        let is_half = first.is_sign() && first.gap == Gap::Space && !entry.has(false);
        if is_half && mark.is_none() && entry.has(true) {
            let cause = "is this a coefficient, or part of the last? Separate them by commas";
            return Err(Fault::syntax(first.offset, cause));
        }
        shape.add(&first, entries.is_empty(), mark.is_some());
        if entries.len() == entries.capacity() {
            meter.reserve(2 * size_of_val(&entries[..]))?;
        }
        // A map for each would take ten times the room.
        entries.push(entry.into_terms().collect::<Box<[_]>>());
    }
    if let Some(open) = bracket {
        if scanner.token.text != closing(open) {
            return Err(scanner.token.unexpected(&quoted(closing(open))));
        }
        scanner.advance()?;
        while scanner.take(Kind::Semicolon)? || scanner.take(Kind::Comma)? {}
        if scanner.token.kind != Kind::End {
            return Err(scanner.token.unexpected("the end of the text"));
        }
    }
    let (mut sum, len) = (Sum::default(), entries.len());
    for (k, entry) in entries.into_iter().enumerate() {
        let degree = if descending { len - 1 - k } else { k };
        for term in entry {
            sum.add_term(degree, term.imaginary, term.value, meter)?;
        }
    }
    Ok((sum, len))
}

/// Takes a bracket that encloses the whole list, as `(` does not in `(1+2j), (3+4j)` or `(1+2)/3`.
fn enclosing<'a>(scanner: &mut Scanner<'a>) -> Parsed<Option<&'a str>> {
    if scanner.token.text == "(" {
        let (mut ahead, mut depth) = (scanner.clone(), 0);
        loop {
            match ahead.advance()?.kind {
                Kind::Open => depth += 1,
                Kind::Close if depth > 1 => depth -= 1,
                Kind::Close | Kind::End => break,
                _ => {}
            }
        }
        ahead.take(Kind::Semicolon)?;
        if ahead.token.kind != Kind::End {
            return Ok(None);
        }
    } else if scanner.token.kind != Kind::Open {
        return Ok(None);
    }
    Ok(Some(scanner.advance()?.text))
}

/// Skips separators, and returns the offset of the first. A cell may be empty only if the rest of
/// its row is.
fn skip_marks(scanner: &mut Scanner, kind: Separator, has_begun: bool) -> Parsed<Option<usize>> {
    let (mut first, mut empty) = (None, None);
    loop {
        let token = scanner.token;
        if token.gap == Gap::Line {
            empty = None;
        }
        let is_mark = token.kind == Kind::Semicolon
            || (token.kind == Kind::Comma && !scanner.dialect.decimal_comma);
        if !is_mark {
            let is_entry = !matches!(token.kind, Kind::End | Kind::Close);
            if kind == Separator::Tab && token.gap == Gap::Tabs && has_begun {
                empty = Some(token.offset - 1);
            }
            return match empty.filter(|_| is_entry) {
                Some(offset) => Err(missing(offset)),
                None => Ok(first),
            };
        }
        if first.is_some() || token.gap == Gap::Line || !has_begun {
            empty.get_or_insert(token.offset);
        }
        first.get_or_insert(scanner.advance()?.offset);
    }
}

fn missing(offset: usize) -> Fault {
    Fault::syntax(offset, "a coefficient is missing: write 0")
}

fn unseparated(token: &Token) -> Fault {
    match token.kind {
        Kind::Number | Kind::Comma => Fault::syntax(
            token.offset,
            "the separators are mixed: use one kind, `.` for a decimal point, and none for thousands",
        ),
        _ => token.unexpected("a separator"),
    }
}

fn entry(scanner: &mut Scanner, separator: Separator) -> Parsed<Sum> {
    let outer = scanner.dialect;
    let is_quoted = scanner.token.kind == Kind::Quote;
    if is_quoted {
        scanner.dialect.decimal_comma = true;
        let offset = scanner.advance()?.offset;
        if scanner.token.kind == Kind::Quote {
            return Err(missing(offset));
        }
    }
    refuse_lookalike(scanner.clone())?;
    let limit = if is_quoted {
        Gap::Line
    } else {
        separator.gap()
    };
    let value = evaluate(scanner, None, Some(limit))?;
    scanner.dialect = outer;
    if is_quoted && !scanner.take(Kind::Quote)? {
        return Err(unseparated(&scanner.token));
    }
    Ok(value)
}

/// Refuses what a spreadsheet would not mean as arithmetic.
fn refuse_lookalike(mut scanner: Scanner) -> Parsed<()> {
    use Kind::*;
    let offset = scanner.token.offset;
    let mut kinds = [End; 6];
    for (i, kind) in kinds.iter_mut().enumerate() {
        let token = scanner.advance()?;
        if (i > 0 && token.gap > Gap::None) || matches!(token.kind, Comma | Semicolon | Quote) {
            break;
        }
        *kind = token.kind;
    }
    let cause = match kinds {
        [Open, Number, Close, End, ..] => "does this bracket mean a minus? Write the sign alone",
        [Number, Minus, Number, Minus, Number, End] | [Number, Over, Number, Over, Number, End] => {
            "this is a date, and no coefficient"
        }
        _ => return Ok(()),
    };
    Err(Fault::syntax(offset, cause))
}

/// What tells a list from a table.
#[derive(Default)]
struct Shape {
    /// The first entry that shares a line with the last.
    beside: Option<usize>,
    has_lines: bool,
    /// Some line does not end in a separator, and is followed by another.
    is_broken: bool,
}

impl Shape {
    fn add(&mut self, first: &Token, is_first: bool, is_marked: bool) {
        if is_first {
        } else if first.gap == Gap::Line {
            self.has_lines = true;
            self.is_broken |= !is_marked;
        } else {
            self.beside.get_or_insert(first.offset);
        }
    }

    /// A row may go on over lines if each ends in a separator, but for the last.
    fn check(&self, is_enclosed: bool, ends_marked: bool) -> Parsed<()> {
        match self.beside {
            Some(offset) if self.has_lines && !is_enclosed && (self.is_broken || ends_marked) => {
                let cause = "several rows and columns: is this a table, or are these decimal \
                    commas? Give one row or one column, with `.` for a point, or a list in brackets";
                Err(Fault::syntax(offset, cause))
            }
            _ => Ok(()),
        }
    }
}
