//! The names of the bounds on positive roots.

use std::ffi::CStr;

/// A bound on positive roots, as defined in docs/bounds.md. The discriminants are the C constants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    LmqLq = 0,
    Lq,
    Lmq,
    Ll,
    Hong,
    LmqOriginal,
    Kioustelidis,
    LagrangeMaclaurin,
    Rolle,
    FirstLambda,
    LocalMax,
    FlLm,
}

impl Method {
    /// Every method, in the order of the C constants.
    pub const ALL: [Method; 12] = [
        Self::LmqLq,
        Self::Lq,
        Self::Lmq,
        Self::Ll,
        Self::Hong,
        Self::LmqOriginal,
        Self::Kioustelidis,
        Self::LagrangeMaclaurin,
        Self::Rolle,
        Self::FirstLambda,
        Self::LocalMax,
        Self::FlLm,
    ];

    pub fn from_u32(constant: u32) -> Option<Method> {
        Self::ALL.get(constant as usize).copied()
    }

    /// What the bindings call it.
    pub fn name(self) -> &'static CStr {
        match self {
            Self::LmqLq => c"lmq+lq",
            Self::Lq => c"lq",
            Self::Lmq => c"lmq",
            Self::Ll => c"ll",
            Self::Hong => c"hong",
            Self::LmqOriginal => c"lmq-original",
            Self::Kioustelidis => c"kioustelidis",
            Self::LagrangeMaclaurin => c"lagrange-maclaurin",
            Self::Rolle => c"rolle",
            Self::FirstLambda => c"fl",
            Self::LocalMax => c"lm",
            Self::FlLm => c"fl+lm",
        }
    }
}
