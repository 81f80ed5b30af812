//! The C ABI: checks pointers, catches panics, calls safe Rust.
