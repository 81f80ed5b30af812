//! Polynomials read from text.
