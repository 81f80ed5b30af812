//! The checkpoint that long operations pass through.

use crate::error::Result;
use std::cell::Cell;

/// One thread's view of a call's limits.
#[derive(Default)]
pub struct Meter {
    work: Cell<u64>,
}

impl Meter {
    /// A meter that never stops the work.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Records about `work` limb operations. Cheap enough for any loop over coefficients.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        self.work.set(self.work.get().wrapping_add(work as u64));
        Ok(())
    }

    /// Asks whether `bytes` more may be allocated. Nothing needs to be given back.
    #[inline]
    pub fn reserve(&self, _bytes: usize) -> Result<()> {
        Ok(())
    }

    /// Adds `share` (the whole call is 1) to the progress that the callback is told.
    pub fn advance(&self, _share: f64) {}
}
