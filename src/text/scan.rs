//! From characters to tokens, for every format.

use super::fault::{Fault, quoted};
use crate::control::Meter;
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    /// Raised digits, with their sign.
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Equals,
    Open,
    Close,
    Comma,
    Semicolon,
    Quote,
    Other,
    End,
}

/// The widest blank before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Tab,
    Tabs,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
    pub gap: Gap,
}

impl Token<'_> {
    /// The fault of finding this token, where `wanted` should be.
    pub fn unexpected(&self, wanted: &str) -> Fault {
        let cause = match self.text {
            "" => format!("the text ends where {wanted} should be"),
            "#" => "this is a spreadsheet's error, and no number".into(),
            "\u{fffd}" => "a character in an unknown encoding: save the file as UTF-8".into(),
            "<" | ">" | "≤" | "≥" | "≠" => {
                "an inequality has no roots: give an equation".into()
            }
            found => format!("{} stands where {wanted} should be", quoted(found)),
        };
        Fault::syntax(self.offset, cause)
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.kind, Kind::Plus | Kind::Minus)
    }
}

/// What only some formats allow.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    /// `1,5` is one number.
    pub decimal_comma: bool,
    /// `1.5D+3` is one number, as Fortran writes it.
    pub d_exponent: bool,
    /// `!` starts a comment anywhere, and not only at the start of a line.
    pub bang_comment: bool,
}

#[derive(Clone)]
pub struct Scanner<'a> {
    /// The next token.
    pub token: Token<'a>,
    /// It holds for the tokens after that one.
    pub dialect: Dialect,
    pub meter: &'a Meter,
    text: &'a str,
    at: usize,
}

pub const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub const MINUSES: &str = "-−–—‐‑‒﹣－";

pub fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// With the invisible marks of pasted text, and the one that ends a DOS file.
fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2062}')
        || matches!(c, '\u{feff}' | '\u{1a}')
}

/// A raised letter is an exponent, and no part of a name.
pub fn is_letter(c: char) -> bool {
    let raised = matches!(c, '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ' | 'ⁿ');
    c == '_' || (c.is_alphabetic() && !raised)
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, meter: &'a Meter) -> Result<Self> {
        let token = Token {
            kind: Kind::End,
            text: "",
            offset: 0,
            gap: Gap::Line,
        };
        let mut scanner = Scanner {
            token,
            dialect: Dialect::default(),
            meter,
            text,
            at: 0,
        };
        scanner.advance()?;
        Ok(scanner)
    }

    /// Reads the next token again, in another dialect.
    pub fn switch(&mut self, dialect: Dialect) -> Result<()> {
        let gap = self.token.gap;
        (self.dialect, self.at) = (dialect, self.token.offset);
        self.advance()?;
        self.token.gap = self.token.gap.max(gap);
        Ok(())
    }

    /// The text from the next token on.
    pub fn rest(&self) -> &'a str {
        &self.text[self.token.offset..]
    }

    /// The character before the next token.
    pub fn before(&self) -> Option<char> {
        self.text[..self.token.offset].chars().next_back()
    }

    /// The token after the next.
    pub fn peek(&self) -> Result<Token<'a>> {
        let mut ahead = self.clone();
        ahead.advance()?;
        Ok(ahead.token)
    }

    /// Takes the next token, if it is of this kind.
    pub fn take(&mut self, kind: Kind) -> Result<bool> {
        let found = self.token.kind == kind;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        let gap = self.blanks()?;
        let offset = self.at;
        let kind = self.kind()?;
        let token = Token {
            kind,
            text: &self.text[offset..self.at],
            offset,
            gap,
        };
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn ahead(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip(&mut self, mut wanted: impl FnMut(char) -> bool) -> Result<()> {
        for c in self.ahead().chars().take_while(|&c| wanted(c)) {
            self.meter.tick(0)?;
            self.at += c.len_utf8();
        }
        Ok(())
    }

    /// Skips blanks and comments. `!`, `%` and `//` mean other things after a number.
    fn blanks(&mut self) -> Result<Gap> {
        let mut gap = if self.at == 0 { Gap::Line } else { Gap::None };
        loop {
            self.skip(|c| {
                gap = gap.max(match c {
                    _ if !is_blank(c) => return false,
                    _ if ends_line(c) => Gap::Line,
                    '\t' if gap == Gap::Tab => Gap::Tabs,
                    '\t' => Gap::Tab,
                    _ => Gap::Space,
                });
                true
            })?;
            let is_comment = match self.ahead().as_bytes() {
                // A spreadsheet's failed cell, as #N/A, must not hide the rest of its row.
                [b'#', b'N', b'/', ..] | [b'#', b'D', b'I', b'V', b'/', ..] => false,
                [b'#', rest @ ..] => ![&b"REF!"[..], b"NUM!", b"VALUE!", b"NAME?", b"NULL!"]
                    .iter()
                    .any(|failure| rest.starts_with(failure)),
                [b'!', ..] => gap == Gap::Line || self.dialect.bang_comment,
                [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => gap == Gap::Line,
                _ => false,
            };
            if !is_comment {
                return Ok(gap);
            }
            self.skip(|c| !ends_line(c))?;
        }
    }

    fn kind(&mut self) -> Result<Kind> {
        self.meter.tick(16)?;
        let Some(first) = self.ahead().chars().next() else {
            return Ok(Kind::End);
        };
        let (kind, len) = match self.ahead().as_bytes() {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return self.number(),
            [b'*', b'*', ..] | [b'.', b'^', ..] => (Kind::Power, 2),
            [b'.', b'*', ..] => (Kind::Times, 2),
            [b'=' | b':', b'=', ..] => (Kind::Equals, 2),
            _ => (symbol(first), first.len_utf8()),
        };
        self.at += len;
        match kind {
            Kind::Name => self.skip(|c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉'))?,
            Kind::Superscript => self.skip(|c| RAISED_DIGITS.contains(c))?,
            _ => {}
        }
        Ok(kind)
    }

    fn number(&mut self) -> Result<Kind> {
        let is_digit = |c: char| c.is_ascii_digit();
        self.skip(is_digit)?;
        self.at += match self.ahead().as_bytes() {
            [b'.', ..] => 1,
            [b',', b'0'..=b'9', ..] => usize::from(self.dialect.decimal_comma),
            _ => 0,
        };
        self.skip(is_digit)?;
        let d = self.dialect.d_exponent;
        let is_mark = |c| matches!(c, 'e' | 'E') || (d && matches!(c, 'd' | 'D'));
        if let Some(signed) = self.ahead().strip_prefix(is_mark) {
            let digits = signed.strip_prefix(|c| c == '+' || MINUSES.contains(c));
            let digits = digits.unwrap_or(signed);
            if digits.starts_with(is_digit) {
                self.at = self.text.len() - digits.len();
                self.skip(is_digit)?;
            }
        }
        Ok(Kind::Number)
    }
}

fn symbol(c: char) -> Kind {
    match c {
        '+' | '＋' => Kind::Plus,
        '*' | '·' | '⋅' | '∙' | '•' | '×' | '∗' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Over,
        '^' | 'ˆ' => Kind::Power,
        '=' | '＝' => Kind::Equals,
        '(' | '[' | '{' => Kind::Open,
        ')' | ']' | '}' => Kind::Close,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '"' | '\'' | '“' | '”' | '‘' | '’' => Kind::Quote,
        '⁺' | '⁻' => Kind::Superscript,
        _ if is_letter(c) => Kind::Name,
        _ if MINUSES.contains(c) => Kind::Minus,
        _ if RAISED_DIGITS.contains(c) => Kind::Superscript,
        _ => Kind::Other,
    }
}

/// The bracket that closes `open`.
pub fn closing(open: &str) -> &'static str {
    match open {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}
