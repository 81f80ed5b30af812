//! Counts the bytes that each thread allocates, through Rust and through the private GMP. In
//! someone else's program neither is routed here, unless it asks, and the count stays 0.

use gmp_mpfr_sys::gmp;
use std::alloc::{GlobalAlloc, Layout, System, handle_alloc_error};
use std::cell::Cell;
use std::ffi::c_void;

/// About what malloc adds to a block. It is most of the cost of a small integer.
const OVERHEAD: usize = 16;
const PAGE: usize = 4096;

thread_local! {
    // No destructor, so nothing ties a thread to this library after `dlclose`.
    static LIVE: Cell<isize> = const { Cell::new(0) };
    #[cfg(debug_assertions)]
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

/// Bytes that this thread has allocated, less those it has freed. Only differences mean anything.
#[inline]
pub fn live_bytes() -> isize {
    LIVE.get()
}

#[inline]
fn record(change: isize) {
    LIVE.with(|live| live.set(live.get().wrapping_add(change)));
    #[cfg(debug_assertions)]
    PEAK.set(PEAK.get().max(LIVE.get()));
}

/// The most that [`live_bytes`] has been since this was last called.
#[cfg(debug_assertions)]
pub(super) fn take_peak() -> isize {
    PEAK.replace(LIVE.get())
}

/// What a block takes from the system. On a thread that `ulimit -v` leaves no room for a heap,
/// glibc maps whole pages for each block, which shows in its address. One ordinary block in 256
/// has such an address too, and is overcounted.
#[inline]
fn cost<T>(block: *mut T, size: usize) -> isize {
    let unit = if block.addr() % PAGE == OVERHEAD {
        PAGE
    } else {
        1
    };
    ((size + OVERHEAD + unit - 1) & !(unit - 1)) as isize
}

/// Records `block`, in place of one that cost `replaced`, unless the allocation failed.
#[inline]
fn counted<T>(block: *mut T, size: usize, replaced: isize) -> *mut T {
    if !block.is_null() {
        record(cost(block, size) - replaced);
    }
    block
}

struct Counting;

#[cfg(counted)]
#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is `System`'s.
        let block = unsafe { System.alloc(layout) };
        counted(block, layout.size(), 0)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is `System`'s.
        let block = unsafe { System.alloc_zeroed(layout) };
        counted(block, layout.size(), 0)
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's contract is `System`'s.
        let moved = unsafe { System.realloc(block, layout, size) };
        counted(moved, size, cost(block, layout.size()))
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(-cost(block, layout.size()));
        // SAFETY: the caller's contract is `System`'s.
        unsafe { System.dealloc(block, layout) }
    }
}

/// GMP has no way to fail. The meter's job is to stop a call before it comes to this.
fn or_abort(block: *mut c_void) -> *mut c_void {
    if block.is_null() {
        handle_alloc_error(Layout::new::<gmp::limb_t>());
    }
    block
}

extern "C" fn allocate(size: usize) -> *mut c_void {
    // SAFETY: malloc takes any size.
    or_abort(counted(unsafe { libc::malloc(size) }, size, 0))
}

unsafe extern "C" fn reallocate(block: *mut c_void, old: usize, new: usize) -> *mut c_void {
    // SAFETY: GMP passes a block from `allocate`.
    let moved = unsafe { libc::realloc(block, new) };
    or_abort(counted(moved, new, cost(block, old)))
}

unsafe extern "C" fn free(block: *mut c_void, size: usize) {
    record(-cost(block, size));
    // SAFETY: GMP passes a block from `allocate`.
    unsafe { libc::free(block) }
}

/// Routes the private GMP through the counter. The host's GMP is another copy, and is not touched.
pub(super) fn count_gmp() {
    // SAFETY: these use malloc, as GMP's own do, so blocks of either may be freed by the other.
    unsafe { gmp::set_memory_functions(Some(allocate), Some(reallocate), Some(free)) }
}

#[cfg(all(test, counted))]
mod tests {
    use super::*;
    use rug::Integer;

    #[test]
    fn counts_rust_and_gmp_and_returns_to_zero() {
        let before = live_bytes();
        let mut bytes = std::hint::black_box(vec![0u8; 1000]);
        bytes.reserve_exact(9000);
        assert!((10_000..15_000).contains(&(live_bytes() - before)));
        let mut number = Integer::from(3);
        number <<= 800_000;
        number.square_mut();
        assert!((210_000..220_000).contains(&(live_bytes() - before)));
        drop((bytes, number));
        assert_eq!(live_bytes(), before);
    }
}
