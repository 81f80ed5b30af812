//! The enumerations and limits of the C ABI.

/// The smaller of the LMQ and LQ bounds. The default.
pub const ROOTBOUND_LMQ_LQ: u32 = 0;
/// Lagrange's bound with the best partner for each negative term, in linear time.
pub const ROOTBOUND_LQ: u32 = 1;
/// Local-max quadratic (Algorithm 2 of the 2018 paper).
pub const ROOTBOUND_LMQ: u32 = 2;
/// Lagrange's bound against the leading coefficient.
pub const ROOTBOUND_LL: u32 = 3;
/// Hong's bound, in linear time.
pub const ROOTBOUND_HONG: u32 = 4;
/// Local-max quadratic as first published.
pub const ROOTBOUND_LMQ_ORIGINAL: u32 = 5;
/// Kioustelidis's bound.
pub const ROOTBOUND_KIOUSTELIDIS: u32 = 6;
/// The Lagrange-Maclaurin bound.
pub const ROOTBOUND_LAGRANGE_MACLAURIN: u32 = 7;
/// Rolle's bound.
pub const ROOTBOUND_ROLLE: u32 = 8;
/// The first-lambda bound.
pub const ROOTBOUND_FIRST_LAMBDA: u32 = 9;
/// The local-max bound.
pub const ROOTBOUND_LOCAL_MAX: u32 = 10;
/// The smaller of the first-lambda and local-max bounds.
pub const ROOTBOUND_FL_LM: u32 = 11;

/// Graeffe steps, then Cauchy's bound on the modulus.
pub const ROOTBOUND_MODULUS_CAUCHY: u32 = 0;
/// Graeffe steps, then Knuth's bound on the modulus.
pub const ROOTBOUND_MODULUS_KNUTH: u32 = 1;

/// The fastest certified route. The default.
pub const ROOTBOUND_ALGORITHM_AUTO: u32 = 0;
/// Plain exact continued fractions (Vincent, Akritas, Strzebonski).
pub const ROOTBOUND_ALGORITHM_VAS_CF: u32 = 1;

/// The bound of `rootbound_upper`.
pub const ROOTBOUND_KIND_UPPER: u32 = 0;
/// The bound of `rootbound_lower`.
pub const ROOTBOUND_KIND_LOWER: u32 = 1;
/// The first bound of `rootbound_real_bounds`.
pub const ROOTBOUND_KIND_REAL_LO: u32 = 2;
/// The second bound of `rootbound_real_bounds`.
pub const ROOTBOUND_KIND_REAL_HI: u32 = 3;
/// The bound of `rootbound_modulus_bound`.
pub const ROOTBOUND_KIND_MODULUS: u32 = 4;

/// Round to the nearest, with ties to even.
pub const ROOTBOUND_ROUND_NEAREST: u32 = 0;
/// Round toward 0.
pub const ROOTBOUND_ROUND_TOWARD_ZERO: u32 = 1;
/// Round toward +infinity.
pub const ROOTBOUND_ROUND_UP: u32 = 2;
/// Round toward -infinity.
pub const ROOTBOUND_ROUND_DOWN: u32 = 3;
/// Round away from 0.
pub const ROOTBOUND_ROUND_AWAY_FROM_ZERO: u32 = 4;

/// The powers of t.
pub const ROOTBOUND_BASIS_POWER: u32 = 0;
/// Chebyshev's polynomials of the first kind: 1, t, 2t^2 - 1, ...
pub const ROOTBOUND_BASIS_CHEBYSHEV: u32 = 1;
/// Legendre's polynomials: 1, t, (3t^2 - 1)/2, ...
pub const ROOTBOUND_BASIS_LEGENDRE: u32 = 2;
/// The physicists' Hermite polynomials: 1, 2t, 4t^2 - 2, ...
pub const ROOTBOUND_BASIS_HERMITE: u32 = 3;
/// The probabilists' Hermite polynomials: 1, t, t^2 - 1, ...
pub const ROOTBOUND_BASIS_HERMITE_E: u32 = 4;
/// Laguerre's polynomials: 1, 1 - t, (t^2 - 4t + 2)/2, ...
pub const ROOTBOUND_BASIS_LAGUERRE: u32 = 5;

/// Counter: nodes of the search tree.
pub const ROOTBOUND_WORK_NODES: u32 = 0;
/// Counter: Taylor shifts.
pub const ROOTBOUND_WORK_TAYLOR_SHIFTS: u32 = 1;
/// Counter: root bounds computed.
pub const ROOTBOUND_WORK_BOUND_CALLS: u32 = 2;

/// The largest `len - 1` for the bounds on real roots and for the conversions of coefficients.
pub const ROOTBOUND_MAX_BOUND_DEGREE: usize = 1_000_000;
/// The largest `len - 1` for isolation, counting, variations and the modulus bound.
pub const ROOTBOUND_MAX_DEGREE: usize = 100_000;
/// The most bits in a coefficient, or in a numerator or denominator. The bounds on real roots
/// take coefficients of any size.
pub const ROOTBOUND_MAX_COEFFICIENT_BITS: usize = 4_194_304;
/// The most bits of precision.
pub const ROOTBOUND_MAX_PRECISION_BITS: u64 = 4_194_304;
/// The most decimal digits.
pub const ROOTBOUND_MAX_DIGITS: usize = 1_000_000;
/// The most Graeffe steps.
pub const ROOTBOUND_MAX_GRAEFFE_STEPS: u32 = 30;
/// The most terms of a continued fraction.
pub const ROOTBOUND_MAX_TERMS: usize = 1_000_000;
/// The most threads.
pub const ROOTBOUND_MAX_THREADS: u32 = 256;
/// The most numbers to sort, or polynomials in a sign chart.
pub const ROOTBOUND_MAX_COUNT: usize = 10_000_000;
/// The `max_bits` of `rootbound_numbers_enclosed`, where none is given.
pub const ROOTBOUND_DEFAULT_ENCLOSURE_BITS: u64 = 16_384;

/// The bytes that `rootbound_roots_decimal` needs beside the digits.
pub const ROOTBOUND_DECIMAL_EXTRA: usize = 32;
