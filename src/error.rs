//! Every way a call can fail.

/// Why a call gave no result. Each has a status and a message in the C ABI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    NullPointer,
    Empty,
    ZeroPolynomial,
    UnknownMethod,
    UnknownAlgorithm,
    MalformedInteger,
    ZeroDenominator,
    NotFinite,
    ReversedRange,
    IndexOutOfRange,
    InvalidArgument,
    BufferTooSmall,
    DegreeLimit,
    CoefficientLimit,
    PrecisionLimit,
    StepsLimit,
    TermsLimit,
    ThreadsLimit,
    MemoryLimit,
    TimeLimit,
    Cancelled,
    Internal,
    NotIsolating,
    NothingBetween,
    Undecided,
    BadEnclosure,
    NotExact,
    UnknownBasis,
    UnknownRounding,
    CountLimit,
    Syntax,
    TextLimit,
    ZeroPiece,
    BadSpline,
}

pub type Result<T> = std::result::Result<T, Error>;

/// `None` in place of [`Error::Undecided`].
pub fn decided<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Undecided) => Ok(None),
        result => result.map(Some),
    }
}
