//! macOS.

use std::ffi::{CStr, c_int};
use std::mem::MaybeUninit;
use std::ptr;

pub use libc::__error as errno;

pub const CANCEL_DISABLE: c_int = 0;

/// A thread maps no heap of its own here, so this is its stack and a wide margin.
pub const THREAD_ADDRESS_SPACE: usize = 64 << 20;

macro_rules! on_load {
    ($function:path) => {
        #[used]
        #[unsafe(link_section = "__DATA,__mod_init_func,mod_init_funcs")]
        static ON_LOAD: extern "C" fn() = $function;
    };
}
pub(crate) use on_load;

/// The share of physical memory that the kernel counts as available, by which it judges memory
/// pressure. Where a sandbox hides that share, all of physical memory is still a limit.
pub fn spare_memory() -> Option<usize> {
    let percent = setting(c"kern.memorystatus_level").filter(|level| (1..=100).contains(level));
    Some(setting(c"hw.memsize")? / 100 * percent.unwrap_or(100))
}

/// A kernel that enforces the limit refuses to set it below the size already mapped. So one that
/// is below it is not enforced.
pub fn left_of_address_space(limit: usize) -> Option<usize> {
    limit.checked_sub(mapped().unwrap_or(0))
}

/// The kernel holds all mappings against this limit too.
pub use left_of_address_space as left_of_data;

fn mapped() -> Option<usize> {
    let mut task = MaybeUninit::<libc::proc_taskinfo>::uninit();
    let (buffer, size) = (task.as_mut_ptr().cast(), size_of_val(&task) as c_int);
    // SAFETY: the buffer has `size` bytes, and is read only if all of them were written.
    unsafe {
        let written = libc::proc_pidinfo(libc::getpid(), libc::PROC_PIDTASKINFO, 0, buffer, size);
        (written == size).then(|| task.assume_init().pti_virtual_size as usize)
    }
}

/// An unsigned `sysctl` of four or eight bytes. Every Mac is little-endian, so both read alike.
fn setting(name: &CStr) -> Option<usize> {
    let (mut value, mut size) = (0usize, size_of::<usize>());
    let buffer = (&raw mut value).cast();
    // SAFETY: writes at most `size` bytes to `value`, and sets nothing.
    let error = unsafe { libc::sysctlbyname(name.as_ptr(), buffer, &mut size, ptr::null_mut(), 0) };
    (error == 0).then_some(value)
}

pub fn will_fill<T>(_: &mut [T]) {}
