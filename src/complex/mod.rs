//! Complex roots, and counts of them in regions.
