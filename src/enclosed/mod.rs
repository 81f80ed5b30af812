//! Boxes of polynomials, and coefficients that a host encloses.
