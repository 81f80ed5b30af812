//! Why a text was refused, and where.

use crate::control::Meter;
use crate::error::Error;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub error: Error,
    /// The cause, for the user. Empty if `error` says all that is known.
    pub cause: String,
    /// Both count from 1, the column in characters; or both are 0.
    pub line: usize,
    pub column: usize,
    /// The place as an offset in the decoded text, until it is located.
    offset: Option<usize>,
}

pub type Parsed<T> = Result<T, Fault>;

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        Fault::new(error, "")
    }
}

impl Fault {
    pub(super) fn new(error: Error, cause: impl Into<String>) -> Fault {
        Fault {
            error,
            cause: cause.into(),
            line: 0,
            column: 0,
            offset: None,
        }
    }

    pub fn not_real() -> Fault {
        let cause = "a coefficient is not real: ask for the complex roots";
        Fault::new(Error::Syntax, cause)
    }

    pub(super) fn syntax(offset: usize, cause: impl Into<String>) -> Fault {
        Fault::new(Error::Syntax, cause).at(offset)
    }

    /// Gives it a place, unless it has one, or is the call's fault and not the text's.
    pub(super) fn at(mut self, offset: usize) -> Fault {
        if !self.cause.is_empty() {
            self.offset.get_or_insert(offset);
        }
        self
    }

    pub(super) fn located(mut self, text: &str, meter: &Meter) -> Fault {
        let Some(offset) = self.offset else {
            return self;
        };
        (self.line, self.column) = (1, 1);
        let mut last = ' ';
        for c in text[..offset].chars() {
            if let Err(error) = meter.tick(0) {
                return error.into();
            }
            if !super::scan::ends_line(c) {
                self.column += 1;
            } else if (last, c) != ('\r', '\n') {
                (self.line, self.column) = (self.line + 1, 1);
            }
            last = c;
        }
        self
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.line > 0 {
            write!(f, "line {}, column {}: ", self.line, self.column)?;
        }
        f.write_str(&self.cause)
    }
}

/// The user's text for a message: short, and with nothing that a terminal would obey.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 16;
    let mut shown = String::from("`");
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == LONGEST || shown.len() > 2 * LONGEST => return shown + "...`",
            '\'' | '"' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown + "`"
}
