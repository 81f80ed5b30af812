//! LMQ's scan: which points lie above a line. It multiplies and compares, and never divides.

use super::Kernel;
use super::lanes::{Floats, Words};

/// The most points in one scan.
pub const BLOCK: usize = 64;

/// Gives a mask whose bit i < `len` is set when `ys[i] − slope·xs[i] > intercept`, the left side
/// being rounded once or twice.
pub struct Above<'a> {
    /// At least [`BLOCK`] entries, like `ys`. Those past `len` do not matter.
    pub xs: &'a [f64],
    pub ys: &'a [f64],
    /// In 1..=[`BLOCK`].
    pub len: usize,
    pub slope: f64,
    pub intercept: f64,
}

impl Kernel for Above<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> u64 {
        let (xs, ys) = (&self.xs[..BLOCK], &self.ys[..BLOCK]);
        let (descent, intercept) = (F::splat(-self.slope), F::splat(self.intercept));
        let mut mask = 0;
        for i in (0..BLOCK).step_by(F::WIDTH) {
            if i >= self.len {
                break;
            }
            let height = F::load(&xs[i..]).mul_add(descent, F::load(&ys[i..]));
            mask |= u64::from(intercept.less(height)) << i;
        }
        mask & (u64::MAX >> (BLOCK - self.len))
    }
}
