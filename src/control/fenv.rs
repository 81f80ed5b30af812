//! The thread's floating-point state: rounding, flush-to-zero, traps and flags.
//!
//! Every error bound in the crate assumes the default state.

pub(super) use system::State;

#[cfg(target_arch = "x86_64")]
mod system {
    use std::arch::asm;

    /// MXCSR. Nothing in the library computes on the x87 unit, so its state stays as it is.
    #[derive(Clone, Copy)]
    pub struct State(u32);

    const DEFAULT: u32 = 0x1f80;
    const FLAGS: u32 = 0x3f;

    impl State {
        #[inline]
        fn current() -> Self {
            let mut word = 0u32;
            // SAFETY: stores four bytes to `word`.
            unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack)) };
            Self(word)
        }

        #[inline]
        fn load(self) {
            // SAFETY: the word is the default or one that the processor gave. No floating-point
            // code of ours runs under another state than the default.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const self.0, options(nostack)) };
        }

        /// Sets the default state, and returns the one it replaced.
        #[inline]
        pub fn take() -> Self {
            let found = Self::current();
            if found.0 & !FLAGS != DEFAULT {
                Self(DEFAULT).load();
            }
            found
        }

        #[inline]
        pub fn restore(self) {
            if Self::current().0 != self.0 {
                self.load();
            }
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod system {
    use std::arch::asm;

    /// FPCR, whose default is 0 on every system, and the flags in FPSR.
    #[derive(Clone, Copy)]
    pub struct State {
        control: u64,
        flags: u64,
    }

    impl State {
        #[inline]
        fn current() -> Self {
            let (control, flags);
            // SAFETY: reads two registers.
            unsafe {
                asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack));
            }
            Self { control, flags }
        }

        /// Writes only what differs from `present`, since a write stalls the processor.
        #[inline]
        fn load(self, present: Self) {
            // SAFETY: each word is the default or one that the processor gave. No floating-point
            // code of ours runs under another state than the default.
            unsafe {
                if self.control != present.control {
                    asm!("msr fpcr, {}", in(reg) self.control, options(nostack));
                }
                if self.flags != present.flags {
                    asm!("msr fpsr, {}", in(reg) self.flags, options(nostack));
                }
            }
        }

        /// Sets the default state, and returns the one it replaced.
        #[inline]
        pub fn take() -> Self {
            let found = Self::current();
            let flags = found.flags;
            Self { control: 0, flags }.load(found);
            found
        }

        #[inline]
        pub fn restore(self) {
            self.load(Self::current());
        }
    }
}

/// Of our systems, only Linux runs on other processors.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod system {
    use std::ffi::c_int;

    /// Room for the C library's `fenv_t`.
    #[derive(Clone, Copy)]
    #[repr(C, align(16))]
    pub struct State([u8; 64]);

    /// As glibc and musl define it.
    const FE_DFL_ENV: *const State = std::ptr::without_provenance(usize::MAX);

    unsafe extern "C" {
        fn fegetenv(state: *mut State) -> c_int;
        fn fesetenv(state: *const State) -> c_int;
    }

    impl State {
        /// Sets the default state, and returns the one it replaced.
        pub fn take() -> Self {
            let mut found = Self([0; 64]);
            // SAFETY: `found` has room for a `fenv_t`.
            unsafe {
                fegetenv(&mut found);
                fesetenv(FE_DFL_ENV);
            }
            found
        }

        pub fn restore(self) {
            // SAFETY: `fegetenv` wrote this state.
            unsafe { fesetenv(&self) };
        }
    }
}
