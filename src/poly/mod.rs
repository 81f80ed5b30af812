//! Exact arithmetic on integer polynomials.
