//! Working arrays that stay on the stack while they are short.

use crate::control::Meter;
use crate::error::Result;

/// Polynomials with at most this many terms are bounded without allocating.
pub const INLINE: usize = 64;

pub struct Scratch<T> {
    inline: [T; INLINE],
    heap: Vec<T>,
}

impl<T: Copy + Default> Scratch<T> {
    #[inline]
    pub fn new() -> Self {
        Scratch {
            inline: [T::default(); INLINE],
            heap: Vec::new(),
        }
    }

    /// `len` default values. Call it once.
    #[inline]
    pub fn take(&mut self, len: usize, meter: &Meter) -> Result<&mut [T]> {
        if len <= INLINE {
            return Ok(&mut self.inline[..len]);
        }
        meter.reserve(len * size_of::<T>())?;
        meter.tick(len)?;
        self.heap = vec![T::default(); len];
        Ok(&mut self.heap)
    }

    /// Twice as many values as last time, starting with those.
    #[cold]
    pub fn double(&mut self, meter: &Meter) -> Result<&mut [T]> {
        let len = 2 * self.heap.len().max(INLINE);
        meter.reserve(len * size_of::<T>())?;
        if self.heap.is_empty() {
            self.heap = self.inline.to_vec();
        }
        self.heap.resize(len, T::default());
        Ok(&mut self.heap)
    }
}
