//! The choice of instruction set.

use super::lanes::{Floats, Words};
use super::portable;
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};
use std::ffi::CStr;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A loop to compile for each instruction set. `run`, and all it calls with a vector, must be
/// `#[inline(always)]`, or it is compiled for the baseline processor and is slow.
pub trait Kernel {
    type Output;
    fn run<F: Floats, W: Words>(self) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(u8);

const PORTABLE: u8 = 0;
const AVX2: u8 = 1;
const AVX512: u8 = 2;
const NAMES: [&CStr; 3] = [c"portable", c"avx2", c"avx512"];

impl Isa {
    /// Every instruction set this processor has, narrowest first.
    pub fn available() -> impl Iterator<Item = Isa> {
        (PORTABLE..=widest()).map(Isa)
    }

    /// The widest one, unless the environment variable `ROOTBOUND_KERNEL` names a narrower.
    #[inline]
    pub fn current() -> Isa {
        // Not a lock: a child forked during the first call must be able to go on.
        static CHOSEN: AtomicU8 = AtomicU8::new(u8::MAX);
        if CHOSEN.load(Relaxed) == u8::MAX {
            CHOSEN.store(requested().min(widest()), Relaxed);
        }
        Isa(CHOSEN.load(Relaxed))
    }

    pub fn name(self) -> &'static CStr {
        NAMES[usize::from(self.0)]
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            // SAFETY: an `Isa` is never wider than `widest()`, which checked the features.
            #[cfg(target_arch = "x86_64")]
            AVX512 => unsafe { avx512::run(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            AVX2 => unsafe { avx2::run(kernel) },
            _ => portable::run(kernel),
        }
    }
}

#[cold]
fn requested() -> u8 {
    let name = std::env::var_os("ROOTBOUND_KERNEL").unwrap_or_default();
    let is_named = |&level: &u8| Isa(level).name().to_bytes() == name.as_encoded_bytes();
    [PORTABLE, AVX2]
        .into_iter()
        .find(is_named)
        .unwrap_or(AVX512)
}

#[cold]
fn widest() -> u8 {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        let wide = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq");
        return if wide { AVX512 } else { AVX2 };
    }
    PORTABLE
}
