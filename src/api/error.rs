//! The error of the Rust API.

use crate::error::Error as Inner;
use crate::ffi::constants::*;
use crate::text::Fault;
use std::fmt;

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text, a coefficient or an option has no meaning.
    Invalid,
    /// The polynomial is 0, so every number is a root.
    ZeroPolynomial,
    /// A degree, a number, a precision or a text is past a fixed limit.
    TooLarge,
    /// The work needs more than the memory limit, or than the system has to spare.
    MemoryLimit,
    /// The time limit passed.
    TimeLimit,
    /// The function that is told the progress asked to stop.
    Cancelled,
    /// A bug in the library, which is still usable.
    Internal,
}

/// Why a call gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    position: Option<(usize, usize)>,
    pub(super) row: Option<usize>,
}

impl Error {
    /// What sort of failure it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and the column of a fault in a text, each from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    /// The index of the row of a batch that is zero or not finite.
    pub fn row(&self) -> Option<usize> {
        self.row
    }

    pub(super) fn invalid(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Invalid, message)
    }

    fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error {
            kind,
            message: message.into(),
            position: None,
            row: None,
        }
    }

    pub(super) fn of(error: Inner) -> Error {
        use ErrorKind::*;
        let past = |what: &str, limit: usize| {
            Error::new(TooLarge, format!("the limit on {what} is {limit}"))
        };
        match error {
            Inner::Empty | Inner::ZeroPolynomial => Error::new(
                ZeroPolynomial,
                "every number is a root of the zero polynomial",
            ),
            Inner::NotFinite => Error::invalid("a number is NaN or infinite"),
            Inner::ReversedRange => Error::invalid("the range ends before it starts"),
            Inner::InvalidArgument => Error::invalid("a count or a tolerance is not positive"),
            Inner::Syntax | Inner::ZeroDenominator => Error::invalid("the text is no polynomial"),
            Inner::DegreeLimit => past(
                "the degree, but for bounds on real roots,",
                ROOTBOUND_MAX_DEGREE,
            ),
            Inner::CoefficientLimit => past("the bits of a number", ROOTBOUND_MAX_COEFFICIENT_BITS),
            Inner::PrecisionLimit => past("the digits of precision", ROOTBOUND_MAX_DIGITS),
            Inner::StepsLimit => past("Graeffe steps", ROOTBOUND_MAX_GRAEFFE_STEPS as usize),
            Inner::ThreadsLimit => past("threads", ROOTBOUND_MAX_THREADS as usize),
            Inner::TextLimit => Error::new(TooLarge, "the text is too large"),
            Inner::MemoryLimit => Error::new(
                MemoryLimit,
                "the memory limit, or the system's, is too low for this",
            ),
            Inner::TimeLimit => Error::new(TimeLimit, "the time limit passed"),
            Inner::Cancelled => Error::new(Cancelled, "cancelled"),
            _ => Error::new(Internal, "a bug in rootbound: please report the input"),
        }
    }

    pub(super) fn in_text(fault: Fault) -> Error {
        let mut error = Error::of(fault.error);
        error.position = (fault.line > 0).then_some((fault.line, fault.column));
        if !fault.cause.is_empty() {
            error.message = fault.cause;
        }
        error
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.position, self.row) {
            (Some((line, column)), _) => write!(f, "line {line}, column {column}: ")?,
            (_, Some(row)) => write!(f, "row {row}: ")?,
            _ => {}
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
