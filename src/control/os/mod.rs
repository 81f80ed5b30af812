//! All that depends on the operating system. Each system's file has:
//!
//! - `errno()`: the address of this thread's `errno`.
//! - `CANCEL_DISABLE`: the state for `pthread_setcancelstate` that holds a cancellation off.
//! - `THREAD_ADDRESS_SPACE`: what must be left to map for one more thread to be of use.
//! - `on_load!(function)`: has the loader call the function.
//! - `will_fill(block)`: a hint that all of a new block is about to be written.
//! - `spare_memory()`: how many more bytes the system can give, if it says.
//! - `left_of_address_space(limit)`, `left_of_data(limit)`: the bytes left under that resource
//!   limit, if the system enforces it.
//!
//! The last three may pass cancellation points.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(target_os = "macos", path = "macos.rs")]
#[cfg(any(target_os = "linux", target_os = "macos"))]
mod system;

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
compile_error!("rootbound runs on Linux and macOS: another system needs a file in src/control/os");

pub use system::will_fill;
pub(super) use system::{
    CANCEL_DISABLE, THREAD_ADDRESS_SPACE, errno, left_of_address_space, left_of_data, on_load,
    spare_memory,
};
