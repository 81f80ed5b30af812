//! The C ABI, and nothing else: it checks what it is given and calls safe Rust.
//!
//! cbindgen writes `include/rootbound.h` from this directory, in the order of the modules below,
//! so the comments on public items speak to C programmers.
//!
//! # Safety
//! Every `unsafe` function here has one contract, given at the top of the header: a pointer is
//! null, or is valid for what its type and length say and is not written by others meanwhile.
#![allow(clippy::missing_safety_doc)]

pub mod constants;

pub mod status;

pub mod library;

pub mod options;

pub mod coefficients;

pub mod bounds;

pub mod isolate;

pub mod roots;

pub mod descartes;

pub mod doubles;

pub mod expansion;

pub mod number;

pub mod numeral;

pub mod predicates;

pub mod chart;

pub mod approximate;

pub mod enclosed;

pub mod questions;

pub mod hosted;

pub mod complex;

pub mod series;

pub mod text;

pub mod signals;

mod call;
/// cbindgen:ignore
mod input;
/// cbindgen:ignore
mod lists;
mod output;
/// cbindgen:ignore
mod short;
