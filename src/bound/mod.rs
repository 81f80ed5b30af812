//! Certified bounds on roots.

/// A bound on positive roots. The discriminants are the C constants.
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
