//! What separates the entries of a list, and whether its commas can be told from decimal ones.

use super::fault::{Fault, Parsed, quoted};
use super::scan::{Gap, Kind, Scanner, Token};

/// A line's end separates too. Beside semicolons or tabs, and in quotes, a comma is a decimal one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Semicolon,
    Tab,
    Comma,
    Space,
}

impl Separator {
    /// The narrowest blank that ends an entry.
    pub fn gap(self) -> Gap {
        match self {
            Separator::Space => Gap::Space,
            Separator::Tab => Gap::Tab,
            _ => Gap::Line,
        }
    }
}

/// Commas that have a digit on each side.
#[derive(Default)]
struct Tight<'a> {
    /// The first, with its digits.
    first: Option<(Token<'a>, Token<'a>)>,
    /// One cannot separate thousands.
    is_decimal: bool,
}

fn ambiguous((whole, fraction): (Token, Token), advice: &str) -> Fault {
    let [whole_text, fraction] = [whole.text, fraction.text].map(|t| &t[..t.len().min(8)]);
    let number = quoted(&format!("{whole_text},{fraction}"));
    Fault::syntax(whole.offset, format!("{number} is ambiguous: {advice}"))
}

/// Whether the two could be groups of digits of one number.
fn are_thousands(left: &str, right: &str) -> bool {
    let digits = right.bytes().take(4).take_while(u8::is_ascii_digit).count();
    left.len() <= 3 && !left.starts_with('0') && !left.contains('.') && digits == 3
}

pub fn separator(mut scanner: Scanner) -> Parsed<Separator> {
    use Kind::*;
    let is_enclosed = matches!(scanner.token.text, "[" | "{");
    let [mut bare, mut in_quotes] = [Tight::default(), Tight::default()];
    let [mut semicolons, mut tabs, mut commas, mut spaced, mut points] = [false; 5];
    let (mut is_quoted, mut waiting, mut grouped) = (false, [false; 2], None);
    let mut last = scanner.token;
    while scanner.token.kind != End {
        let (token, next) = (scanner.advance()?, scanner.token);
        let is_inline = |gap| Gap::None < gap && gap < Gap::Line;
        match token.kind {
            Quote => is_quoted = !is_quoted,
            Semicolon => waiting[0] = true,
            Comma => waiting[1] |= !is_quoted,
            Number | Name => {
                // A mark at the end of the text, or in an empty row, separates nothing.
                semicolons |= waiting[0];
                commas |= waiting[1];
                points |= token.text.bytes().take(1 << 12).any(|byte| byte == b'.');
            }
            _ => {}
        }
        if token.gap == Gap::Line && matches!(token.kind, Comma | Semicolon) {
            waiting = [false; 2];
        }
        tabs |= matches!(next.gap, Gap::Tab | Gap::Tabs)
            && ![token, next]
                .iter()
                .any(|t| matches!(t.kind, Comma | Open | End))
            && next.kind != Close;
        spaced |= token.kind == Comma && is_inline(next.gap) && !matches!(next.kind, Close | End);
        let joins = token.kind == Comma && (token.gap, next.gap) == (Gap::None, Gap::None);
        if joins && (last.kind, next.kind) == (Number, Number) {
            let tight = if is_quoted { &mut in_quotes } else { &mut bare };
            tight.first.get_or_insert((last, next));
            tight.is_decimal |= !are_thousands(last.text, next.text);
            if are_thousands(last.text, next.text) && next.text.starts_with('0') && !is_quoted {
                grouped.get_or_insert(last.offset);
            }
        } else if (token.kind, next.kind, next.gap) == (Number, Number, Gap::Space)
            && next.offset - token.offset <= token.text.len() + 3
            && are_thousands(token.text, next.text)
            && (next.text.starts_with('0') || scanner.before() != Some(' '))
        {
            grouped.get_or_insert(token.offset);
        }
        last = token;
    }
    let separator = match (semicolons, tabs && !spaced, commas) {
        (true, _, _) => Separator::Semicolon,
        (_, true, _) => Separator::Tab,
        (_, _, true) => Separator::Comma,
        _ => Separator::Space,
    };
    let mut decimal = in_quotes;
    if matches!(separator, Separator::Semicolon | Separator::Tab) {
        decimal.first = bare.first.or(decimal.first);
        decimal.is_decimal |= bare.is_decimal;
    } else if let Some(offset) = grouped {
        let cause = "this looks like one number in groups of thousands: write it without them";
        return Err(Fault::syntax(offset, cause));
    } else if let Some(pair) = bare.first.filter(|_| spaced && !is_enclosed) {
        let advice = "write a decimal point as `.`, and a space after every comma or none";
        return Err(ambiguous(pair, advice));
    }
    match decimal.first {
        Some(pair) if points || is_enclosed || !decimal.is_decimal => Err(ambiguous(
            pair,
            "write a decimal point as `.`, and no separator of thousands",
        )),
        _ => Ok(separator),
    }
}
