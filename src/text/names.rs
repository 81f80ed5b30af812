//! Which name in a text is the variable.

use super::fault::{Fault, Parsed, quoted};
use super::scan::{Dialect, Gap, Kind, Scanner, Token};

/// The imaginary unit, as mathematics, SymPy, Python, Julia and MATLAB write it.
pub fn is_unit(name: &str) -> bool {
    matches!(name, "i" | "I" | "j" | "J" | "im" | "ⅈ")
}

/// What programs write in place of a number.
pub fn is_missing(name: &str) -> bool {
    let words = ["nan", "na", "inf", "infinity", "null", "none", "missing"];
    words.iter().any(|word| word.eq_ignore_ascii_case(name))
}

fn is_function(name: &str) -> bool {
    let words = [
        "sqrt", "cbrt", "exp", "log", "ln", "sin", "cos", "tan", "abs",
    ];
    words.iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Skips `p =` or `p(x) =`, where that names what follows and is no side of an equation.
pub fn skip_definition(scanner: &mut Scanner) -> Parsed<()> {
    let mut body = scanner.clone();
    let name = body.advance()?;
    let has_argument = body.take(Kind::Open)?;
    if name.kind != Kind::Name
        || is_function(name.text)
        || (has_argument && !(body.take(Kind::Name)? && body.take(Kind::Close)?))
        || !body.take(Kind::Equals)?
    {
        return Ok(());
    }
    let (mut rest, mut is_polynomial) = (body.clone(), false);
    while rest.token.kind != Kind::End {
        let token = rest.advance()?;
        match token.kind {
            Kind::Name if token.text == name.text => return Ok(()),
            Kind::Name => is_polynomial |= !is_unit(token.text),
            // `x = 1,5` is no list.
            Kind::Comma => is_polynomial |= rest.token.gap > Gap::None,
            _ => {}
        }
    }
    if is_polynomial || body.token.text == "[" {
        *scanner = body;
    }
    Ok(())
}

/// What one pass over a text finds.
#[derive(Default)]
struct Survey<'a> {
    /// The first two names that are not the imaginary unit's.
    names: [Option<Token<'a>>; 2],
    /// The name of the unit that is most like a variable, after how much it is.
    unit: Option<(u8, &'a str)>,
    /// The first number with each letter before its exponent.
    exponents: Vec<(char, Token<'a>)>,
    is_list: bool,
    /// Commas and semicolons before an entry.
    separators: usize,
    has_power: bool,
    /// A blank may separate two entries of a list.
    has_break: bool,
}

impl<'a> Survey<'a> {
    fn note(&mut self, token: Token<'a>, scanner: &Scanner) -> Parsed<()> {
        use Kind::*;
        let next = scanner.token;
        let is_operand = matches!(token.kind, Number | Name | Close);
        self.separators += usize::from(
            matches!(token.kind, Comma | Semicolon)
                && !matches!(next.kind, Comma | Semicolon | End),
        );
        self.is_list |= (is_operand && next.kind == Number) || self.separators > 0;
        self.has_power |= matches!(token.kind, Power | Superscript);
        self.has_break |= is_operand
            && next.kind != End
            && (next.gap > Gap::Space
                || (next.gap == Gap::Space && next.is_sign() && scanner.peek()?.gap == Gap::None));
        let refuse = |cause| Err(Fault::syntax(token.offset, quoted(token.text) + cause));
        match token.kind {
            Number => {
                let mark = token
                    .text
                    .bytes()
                    .rev()
                    .take(24)
                    .find(u8::is_ascii_alphabetic);
                let is_new = |&mark: &char| self.exponents.iter().all(|seen| seen.0 != mark);
                let mark = mark.map(char::from).filter(is_new);
                self.exponents.extend(mark.map(|mark| (mark, token)));
            }
            Name if is_unit(token.text) => {
                let is_raised = matches!(next.kind, Power | Superscript);
                let rank = 2 * u8::from(is_raised) + u8::from(token.text != "i");
                // `i` is a variable if it comes twice, as in (i - 1)(i + 1).
                let rank = rank.max(self.unit.is_some_and(|unit| unit.0 == 0).into());
                if self.unit.is_none_or(|unit| unit.0 < rank) {
                    self.unit = Some((rank, token.text));
                }
            }
            Equals => self.unit = self.unit.map(|(rank, name)| (rank.max(2), name)),
            Name if is_missing(token.text) => return refuse(" is not a finite number"),
            Name if is_function(token.text) => {
                return refuse(" is a function: a text has only rational coefficients");
            }
            Other => return Err(token.unexpected("a number or an operator")),
            Name => {
                let is_second = self.names[0].is_some_and(|first| first.text != token.text);
                self.names[usize::from(is_second)].get_or_insert(token);
            }
            _ => {}
        }
        Ok(())
    }

    fn with_exponent(&self, mark: &str) -> Option<Token<'a>> {
        let found = self.exponents.iter().find(|seen| mark.chars().eq([seen.0]));
        found.map(|seen| seen.1)
    }

    /// With no other name, one expression is in the unit's, unless it is a lone number like `1+2i`.
    fn implied(&self) -> Option<&'a str> {
        let is_linear = |mark: &&str| {
            self.with_exponent(mark)
                .is_some_and(|n| !n.text.contains('.'))
        };
        match self.unit {
            _ if self.is_list => None,
            Some((2.., name)) => Some(name),
            _ if self.has_break => None,
            Some((1, name)) => Some(name),
            // `2d+1` is no number of Fortran's.
            _ => ["d", "D"].into_iter().find(is_linear),
        }
    }
}

/// The variable of an expression, or `None` for a list or a constant.
pub fn variable<'a>(mut scanner: Scanner<'a>) -> Parsed<Option<&'a str>> {
    scanner.switch(Dialect {
        d_exponent: true,
        ..scanner.dialect
    })?;
    let mut survey = Survey::default();
    while scanner.token.kind != Kind::End {
        survey.note(scanner.advance()?, &scanner)?;
    }
    let Some(name) = survey.names[0] else {
        return Ok(survey.implied());
    };
    let shown = quoted(name.text);
    if survey.separators > 1 && !survey.has_power {
        let cause = format!("{shown} stands among the numbers of a list");
        return Err(Fault::syntax(name.offset, cause));
    } else if let Some(second) = survey.names[1] {
        let other = quoted(second.text);
        let cause = format!(
            "a second name, {other}, beside {shown}: a text has one variable, and rational coefficients"
        );
        return Err(Fault::syntax(second.offset, cause));
    } else if let ("e" | "E", Some(number)) = (name.text, survey.with_exponent(name.text)) {
        let cause = format!(" is ambiguous, as the variable is {shown}: write `*` before it");
        return Err(Fault::syntax(number.offset, quoted(number.text) + &cause));
    }
    Ok(Some(name.text))
}
