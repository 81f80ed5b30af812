//! Real root isolation.

mod query;

pub use query::{Algorithm, Pick, Query, Range, Root, Work};
