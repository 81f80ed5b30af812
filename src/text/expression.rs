//! Evaluating an expression, with a stack in place of recursion.

use super::fault::{Fault, Parsed, quoted};
use super::limits::{MAX_NESTING, too_deep};
use super::names::is_unit;
use super::number;
use super::scan::{Gap, Kind, Scanner, Token, closing};
use super::sum::Sum;
use crate::control::Meter;

/// What waits for its right operand.
enum Waiting<'a> {
    Bracket(&'a str),
    Negation,
    Operator(Sum, Kind),
}

/// A product that is implied binds as one that is written, so `1/2x` is x/2.
fn precedence(kind: Kind) -> u8 {
    match kind {
        Kind::Plus | Kind::Minus => 1,
        Kind::Times | Kind::Over => 2,
        _ => 4,
    }
}
const NEGATION: u8 = 3;

struct Stack<'a> {
    /// Each with its offset in the text.
    waiting: Vec<(Waiting<'a>, usize)>,
    brackets: usize,
    /// The blank that ends an entry of a list, outside brackets.
    limit: Option<Gap>,
    meter: &'a Meter,
}

impl<'a> Stack<'a> {
    fn push(&mut self, item: Waiting<'a>, offset: usize) -> Parsed<()> {
        if self.waiting.len() == MAX_NESTING {
            return Err(too_deep().at(offset));
        } else if self.waiting.len() == self.waiting.capacity() {
            self.meter.reserve(2 * size_of_val(&self.waiting[..]))?;
        }
        self.brackets += usize::from(matches!(item, Waiting::Bracket(_)));
        self.waiting.push((item, offset));
        Ok(())
    }

    /// Applies to `value` what has been waiting since the last bracket, and binds at least so tightly.
    fn reduce(&mut self, mut value: Sum, least: u8) -> Parsed<Sum> {
        let meter = self.meter;
        let is_due = |(item, _): &mut (Waiting, usize)| match item {
            Waiting::Bracket(_) => false,
            Waiting::Negation => NEGATION >= least,
            Waiting::Operator(_, kind) => precedence(*kind) >= least,
        };
        while let Some((item, offset)) = self.waiting.pop_if(is_due) {
            value = match item {
                Waiting::Operator(left, kind) => apply(left, kind, value, meter),
                _ => value.negated(meter),
            }
            .map_err(|fault| fault.at(offset))?;
        }
        Ok(value)
    }

    fn close(&mut self, value: Sum, token: &Token) -> Parsed<Sum> {
        let value = self.reduce(value, 0)?;
        self.brackets -= 1;
        match self.waiting.pop() {
            Some((Waiting::Bracket(open), _)) if closing(open) == token.text => Ok(value),
            Some((Waiting::Bracket(open), offset)) if token.kind == Kind::End => Err(
                Fault::syntax(offset, format!("this {} is never closed", quoted(open))),
            ),
            Some((Waiting::Bracket(open), _)) => Err(stray(token, &quoted(closing(open)))),
            _ => unreachable!("a bracket is open"),
        }
    }

    /// Takes an operator, whose operand may not be in a list's next cell.
    fn operator(&self, scanner: &mut Scanner<'a>) -> Parsed<Token<'a>> {
        let token = scanner.advance()?;
        let is_cut = |limit: Gap| scanner.token.gap >= limit.max(Gap::Tab);
        if self.brackets == 0 && self.limit.is_some_and(is_cut) && scanner.token.kind != Kind::End {
            let cause = format!("no number follows this {}", quoted(token.text));
            return Err(Fault::syntax(token.offset, cause));
        }
        Ok(token)
    }

    /// Takes signs and opening brackets, and then a number or a name.
    fn operand(&mut self, scanner: &mut Scanner<'a>, variable: Option<&str>) -> Parsed<Sum> {
        let meter = self.meter;
        loop {
            let token = match scanner.token.is_sign() {
                true => self.operator(scanner)?,
                false => scanner.advance()?,
            };
            let (degree, imaginary, value) = match token.kind {
                Kind::Plus => continue,
                Kind::Minus | Kind::Open => {
                    let item = match token.kind {
                        Kind::Open => Waiting::Bracket(token.text),
                        _ => Waiting::Negation,
                    };
                    self.push(item, token.offset)?;
                    continue;
                }
                Kind::Number => (0, false, number::value(&token, meter)?),
                Kind::Name if Some(token.text) == variable => (1, false, 1.into()),
                Kind::Name if is_unit(token.text) => (0, true, 1.into()),
                _ if variable.is_some() => return Err(token.unexpected("a term")),
                _ => return Err(token.unexpected("a number")),
            };
            return Sum::term(degree, imaginary, value, meter).map_err(|f| f.at(token.offset));
        }
    }
}

fn apply(left: Sum, kind: Kind, right: Sum, meter: &Meter) -> Parsed<Sum> {
    match kind {
        Kind::Plus => left.plus(right, meter),
        Kind::Minus => left.plus(right.negated(meter)?, meter),
        Kind::Times => left.times(right, meter),
        Kind::Over => left.times(right.reciprocal(meter)?, meter),
        _ => left.power(right, meter),
    }
}

/// The fault of a token that follows a whole expression.
fn stray(token: &Token, wanted: &str) -> Fault {
    let cause = match token.kind {
        Kind::Number | Kind::Name | Kind::Open if token.gap == Gap::Line => {
            "this line starts a second polynomial, or an operator is missing before it".into()
        }
        Kind::Number => format!("an operator is missing before {}", quoted(token.text)),
        Kind::Comma => "a comma in an expression: write a decimal point as `.`, and no \
            separator of thousands"
            .into(),
        _ => return token.unexpected(wanted),
    };
    Fault::syntax(token.offset, cause)
}

/// Reads as far as an expression goes. Outside brackets it also ends at a blank as wide as `limit`,
/// unless that is a space and an operator follows with a space of its own.
pub fn evaluate(scanner: &mut Scanner, variable: Option<&str>, limit: Option<Gap>) -> Parsed<Sum> {
    let meter = scanner.meter;
    let mut stack = Stack {
        waiting: Vec::new(),
        brackets: 0,
        limit,
        meter,
    };
    let mut value = stack.operand(scanner, variable)?;
    loop {
        let token = scanner.token;
        if stack.brackets == 0 && limit.is_some_and(|limit| token.gap >= limit) {
            let goes_on = match token.kind {
                Kind::Plus | Kind::Minus => scanner.peek()?.gap == Gap::Space,
                kind => matches!(kind, Kind::Times | Kind::Over | Kind::Power),
            };
            if token.gap > Gap::Space || !goes_on {
                return stack.reduce(value, 0);
            }
        }
        let kind = match token.kind {
            Kind::Plus | Kind::Minus | Kind::Times | Kind::Over | Kind::Power => {
                stack.operator(scanner)?.kind
            }
            // Across lines it would join two polynomials into one.
            Kind::Name | Kind::Open if token.gap < Gap::Line || stack.brackets > 0 => Kind::Times,
            Kind::Superscript => {
                let exponent = number::value(&scanner.advance()?, meter)?;
                let power = value.power(Sum::term(0, false, exponent, meter)?, meter);
                value = power.map_err(|fault| fault.at(token.offset))?;
                continue;
            }
            _ if stack.brackets > 0 => {
                value = stack.close(value, &scanner.advance()?)?;
                continue;
            }
            _ => return stack.reduce(value, 0),
        };
        // Powers group to the right.
        let left = stack.reduce(value, precedence(kind) + u8::from(kind == Kind::Power))?;
        stack.push(Waiting::Operator(left, kind), token.offset)?;
        value = stack.operand(scanner, variable)?;
    }
}

/// Reads a whole text: an expression, or an equation as its left side less its right.
pub fn read(mut scanner: Scanner, variable: Option<&str>) -> Parsed<Sum> {
    let meter = scanner.meter;
    // A spreadsheet may have quoted it, and put empty cells after it.
    let is_quoted = scanner.take(Kind::Quote)?;
    let mut sum = evaluate(&mut scanner, variable, None)?;
    let offset = scanner.token.offset;
    if scanner.take(Kind::Equals)? {
        let right = evaluate(&mut scanner, variable, None)?;
        sum = apply(sum, Kind::Minus, right, meter).map_err(|fault| fault.at(offset))?;
    }
    if is_quoted && !scanner.take(Kind::Quote)? {
        return Err(stray(&scanner.token, "the closing quote"));
    }
    let after = scanner.token;
    while scanner.take(Kind::Comma)? || scanner.take(Kind::Semicolon)? {}
    match scanner.token {
        token if token.kind == Kind::End => Ok(sum),
        token if token.gap == Gap::Line => Err(stray(&token, "an operator")),
        _ => Err(stray(&after, "an operator")),
    }
}
