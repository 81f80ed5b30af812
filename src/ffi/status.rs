//! Statuses and their messages.

use crate::error::{Error, Result};
use std::ffi::c_char;

/// `ROOTBOUND_OK`, or why a call gave no result. Later releases may add values.
pub type Status = i32;

/// The call succeeded.
pub const ROOTBOUND_OK: Status = 0;
/// A pointer that may not be null is null.
pub const ROOTBOUND_ERROR_NULL_POINTER: Status = 1;
/// `len` is 0.
pub const ROOTBOUND_ERROR_EMPTY: Status = 2;
/// Every coefficient is 0.
pub const ROOTBOUND_ERROR_ZERO_POLYNOMIAL: Status = 3;
/// No bound has this number or name.
pub const ROOTBOUND_ERROR_UNKNOWN_METHOD: Status = 4;
/// No algorithm has this number.
pub const ROOTBOUND_ERROR_UNKNOWN_ALGORITHM: Status = 5;
/// A nonzero `mpz_t` has no limbs, or its top limb is 0.
pub const ROOTBOUND_ERROR_MALFORMED_INTEGER: Status = 6;
/// An `mpq_t` has the denominator 0.
pub const ROOTBOUND_ERROR_ZERO_DENOMINATOR: Status = 7;
/// A double is NaN, or is infinite where it may not be.
pub const ROOTBOUND_ERROR_NOT_FINITE: Status = 8;
/// The lower end of a range is above the upper.
pub const ROOTBOUND_ERROR_REVERSED_RANGE: Status = 9;
/// There is no such root or term.
pub const ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE: Status = 10;
/// A number is below the least that has a meaning.
pub const ROOTBOUND_ERROR_INVALID_ARGUMENT: Status = 11;
/// The buffer has less than `digits + ROOTBOUND_DECIMAL_EXTRA` bytes.
pub const ROOTBOUND_ERROR_BUFFER_TOO_SMALL: Status = 12;
/// Past `ROOTBOUND_MAX_DEGREE` or `ROOTBOUND_MAX_BOUND_DEGREE`.
pub const ROOTBOUND_ERROR_DEGREE_LIMIT: Status = 13;
/// Past `ROOTBOUND_MAX_COEFFICIENT_BITS`.
pub const ROOTBOUND_ERROR_COEFFICIENT_LIMIT: Status = 14;
/// Past `ROOTBOUND_MAX_PRECISION_BITS` or `ROOTBOUND_MAX_DIGITS`.
pub const ROOTBOUND_ERROR_PRECISION_LIMIT: Status = 15;
/// Past `ROOTBOUND_MAX_GRAEFFE_STEPS`, as asked or as the tolerance would need.
pub const ROOTBOUND_ERROR_STEPS_LIMIT: Status = 16;
/// Past `ROOTBOUND_MAX_TERMS`.
pub const ROOTBOUND_ERROR_TERMS_LIMIT: Status = 17;
/// Past `ROOTBOUND_MAX_THREADS`.
pub const ROOTBOUND_ERROR_THREADS_LIMIT: Status = 18;
/// The work needs more than the memory limit, or than the system has to spare.
pub const ROOTBOUND_ERROR_MEMORY_LIMIT: Status = 19;
/// The time limit passed.
pub const ROOTBOUND_ERROR_TIME_LIMIT: Status = 20;
/// The callback returned nonzero.
pub const ROOTBOUND_ERROR_CANCELLED: Status = 21;
/// A bug in the library, which is still usable.
pub const ROOTBOUND_ERROR_INTERNAL: Status = 22;
/// The interval does not hold exactly one root.
pub const ROOTBOUND_ERROR_NOT_ISOLATING: Status = 23;
/// The first number is not below the second.
pub const ROOTBOUND_ERROR_NOTHING_BETWEEN: Status = 24;
/// Enclosed coefficients left the question open at their limit of precision.
pub const ROOTBOUND_ERROR_UNDECIDED: Status = 25;
/// An enclosure is reversed or missing, or contradicts an earlier one.
pub const ROOTBOUND_ERROR_BAD_ENCLOSURE: Status = 26;
/// The number is enclosed, and so has no integer polynomial.
pub const ROOTBOUND_ERROR_NOT_EXACT: Status = 27;
/// No basis has this number.
pub const ROOTBOUND_ERROR_UNKNOWN_BASIS: Status = 28;
/// No direction of rounding has this number.
pub const ROOTBOUND_ERROR_UNKNOWN_ROUNDING: Status = 29;
/// Past `ROOTBOUND_MAX_COUNT`.
pub const ROOTBOUND_ERROR_COUNT_LIMIT: Status = 30;
/// The text is not a polynomial that can be read.
pub const ROOTBOUND_ERROR_SYNTAX: Status = 31;
/// The text is too long, or nested too deeply.
pub const ROOTBOUND_ERROR_TEXT_LIMIT: Status = 32;
/// A piece of a spline is 0 throughout.
pub const ROOTBOUND_ERROR_ZERO_PIECE: Status = 33;
/// The form, the knots or the coefficients make no spline.
pub const ROOTBOUND_ERROR_BAD_SPLINE: Status = 34;

#[inline]
pub(crate) fn status(result: Result<()>) -> Status {
    let Err(error) = result else {
        return ROOTBOUND_OK;
    };
    match error {
        Error::NullPointer => ROOTBOUND_ERROR_NULL_POINTER,
        Error::Empty => ROOTBOUND_ERROR_EMPTY,
        Error::ZeroPolynomial => ROOTBOUND_ERROR_ZERO_POLYNOMIAL,
        Error::UnknownMethod => ROOTBOUND_ERROR_UNKNOWN_METHOD,
        Error::UnknownAlgorithm => ROOTBOUND_ERROR_UNKNOWN_ALGORITHM,
        Error::MalformedInteger => ROOTBOUND_ERROR_MALFORMED_INTEGER,
        Error::ZeroDenominator => ROOTBOUND_ERROR_ZERO_DENOMINATOR,
        Error::NotFinite => ROOTBOUND_ERROR_NOT_FINITE,
        Error::ReversedRange => ROOTBOUND_ERROR_REVERSED_RANGE,
        Error::IndexOutOfRange => ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE,
        Error::InvalidArgument => ROOTBOUND_ERROR_INVALID_ARGUMENT,
        Error::BufferTooSmall => ROOTBOUND_ERROR_BUFFER_TOO_SMALL,
        Error::DegreeLimit => ROOTBOUND_ERROR_DEGREE_LIMIT,
        Error::CoefficientLimit => ROOTBOUND_ERROR_COEFFICIENT_LIMIT,
        Error::PrecisionLimit => ROOTBOUND_ERROR_PRECISION_LIMIT,
        Error::StepsLimit => ROOTBOUND_ERROR_STEPS_LIMIT,
        Error::TermsLimit => ROOTBOUND_ERROR_TERMS_LIMIT,
        Error::ThreadsLimit => ROOTBOUND_ERROR_THREADS_LIMIT,
        Error::MemoryLimit => ROOTBOUND_ERROR_MEMORY_LIMIT,
        Error::TimeLimit => ROOTBOUND_ERROR_TIME_LIMIT,
        Error::Cancelled => ROOTBOUND_ERROR_CANCELLED,
        Error::Internal => ROOTBOUND_ERROR_INTERNAL,
        Error::NotIsolating => ROOTBOUND_ERROR_NOT_ISOLATING,
        Error::NothingBetween => ROOTBOUND_ERROR_NOTHING_BETWEEN,
        Error::Undecided => ROOTBOUND_ERROR_UNDECIDED,
        Error::BadEnclosure => ROOTBOUND_ERROR_BAD_ENCLOSURE,
        Error::NotExact => ROOTBOUND_ERROR_NOT_EXACT,
        Error::UnknownBasis => ROOTBOUND_ERROR_UNKNOWN_BASIS,
        Error::UnknownRounding => ROOTBOUND_ERROR_UNKNOWN_ROUNDING,
        Error::CountLimit => ROOTBOUND_ERROR_COUNT_LIMIT,
        Error::Syntax => ROOTBOUND_ERROR_SYNTAX,
        Error::TextLimit => ROOTBOUND_ERROR_TEXT_LIMIT,
        Error::ZeroPiece => ROOTBOUND_ERROR_ZERO_PIECE,
        Error::BadSpline => ROOTBOUND_ERROR_BAD_SPLINE,
    }
}

/// A static message for any status; never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn rootbound_status_message(status: Status) -> *const c_char {
    let message = match status {
        ROOTBOUND_OK => c"success",
        ROOTBOUND_ERROR_NULL_POINTER => c"a required pointer is null",
        ROOTBOUND_ERROR_EMPTY => c"the polynomial has no coefficients",
        ROOTBOUND_ERROR_ZERO_POLYNOMIAL => c"the polynomial is zero, so every number is a root",
        ROOTBOUND_ERROR_UNKNOWN_METHOD => c"unknown bound method",
        ROOTBOUND_ERROR_UNKNOWN_ALGORITHM => c"unknown isolation algorithm",
        ROOTBOUND_ERROR_MALFORMED_INTEGER => {
            c"malformed GMP integer: no limbs, or a top limb of zero"
        }
        ROOTBOUND_ERROR_ZERO_DENOMINATOR => c"a rational has a zero denominator",
        ROOTBOUND_ERROR_NOT_FINITE => c"a floating-point value is NaN or infinite",
        ROOTBOUND_ERROR_REVERSED_RANGE => c"the lower end of the range is above the upper end",
        ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE => c"index out of range",
        ROOTBOUND_ERROR_INVALID_ARGUMENT => c"an argument is zero or negative where it may not be",
        ROOTBOUND_ERROR_BUFFER_TOO_SMALL => {
            c"the buffer is too small: it needs 32 bytes beside the digits"
        }
        ROOTBOUND_ERROR_DEGREE_LIMIT => {
            c"the degree is above the limit of 100000 (1000000 for bounds on real roots)"
        }
        ROOTBOUND_ERROR_COEFFICIENT_LIMIT => {
            c"a coefficient or an end of the range is above the limit of 4194304 bits"
        }
        ROOTBOUND_ERROR_PRECISION_LIMIT => {
            c"the precision is above the limit of 4194304 bits (1000000 digits)"
        }
        ROOTBOUND_ERROR_STEPS_LIMIT => c"the number of Graeffe steps is above the limit of 30",
        ROOTBOUND_ERROR_TERMS_LIMIT => {
            c"the number of continued-fraction terms is above the limit of 1000000"
        }
        ROOTBOUND_ERROR_THREADS_LIMIT => c"the number of threads is above the limit of 256",
        ROOTBOUND_ERROR_MEMORY_LIMIT => {
            c"the work needs more memory than the memory limit or the system allows"
        }
        ROOTBOUND_ERROR_TIME_LIMIT => c"the time limit was reached",
        ROOTBOUND_ERROR_CANCELLED => c"cancelled by the callback",
        ROOTBOUND_ERROR_INTERNAL => c"internal error in rootbound; please report the input",
        ROOTBOUND_ERROR_NOT_ISOLATING => {
            c"the interval does not hold exactly one root of the polynomial"
        }
        ROOTBOUND_ERROR_NOTHING_BETWEEN => {
            c"no number lies between: the first is not below the second"
        }
        ROOTBOUND_ERROR_UNDECIDED => {
            c"undecided at the limit on the bits of enclosed coefficients: a root may be multiple, \
            or equal to what it is compared with or rounded at, or a coefficient may be zero; \
            give such coefficients exactly, or raise the limit"
        }
        ROOTBOUND_ERROR_BAD_ENCLOSURE => {
            c"the enclosure of a coefficient is reversed or missing, or contradicts an earlier one"
        }
        ROOTBOUND_ERROR_NOT_EXACT => {
            c"the number is known only through enclosed coefficients, so it has no exact form"
        }
        ROOTBOUND_ERROR_UNKNOWN_BASIS => c"unknown polynomial basis",
        ROOTBOUND_ERROR_UNKNOWN_ROUNDING => c"unknown direction of rounding",
        ROOTBOUND_ERROR_COUNT_LIMIT => {
            c"the count of numbers or polynomials is above the limit of 10000000"
        }
        ROOTBOUND_ERROR_SYNTAX => c"the text is not a polynomial that can be read",
        ROOTBOUND_ERROR_TEXT_LIMIT => {
            c"the text is above a limit on its size, its nesting or what its powers expand to"
        }
        ROOTBOUND_ERROR_ZERO_PIECE => {
            c"a piece of the spline is zero throughout, so every number in it is a root"
        }
        ROOTBOUND_ERROR_BAD_SPLINE => {
            c"not a spline: unknown form, knots out of order, no piece of positive length, \
            or too few coefficients"
        }
        _ => c"unknown status",
    };
    message.as_ptr()
}
