//! Sharing a list of independent items among threads.

use crate::control::{Meter, drain};
use crate::error::Result;
use crate::kernel::lanes::MAX_WIDTH;

/// The work in one task: a fraction of a millisecond.
const TASK: usize = 1 << 19;

/// Runs `step` on pieces of `items`, with the index of each piece's first. An item takes about
/// `work` limb operations. The pieces do not depend on the number of threads.
#[inline]
pub fn in_chunks<T: Send>(
    items: &mut [T],
    work: usize,
    threads: usize,
    meter: &Meter,
    step: impl Fn(usize, &mut [T], &Meter) -> Result<()> + Sync,
) -> Result<()> {
    let len = (TASK / work.max(1)).max(1).next_multiple_of(MAX_WIDTH);
    let run = |(index, piece): (usize, &mut [T]), meter: &Meter| {
        meter.tick(work.saturating_mul(piece.len()))?;
        step(index * len, piece, meter)
    };
    let is_alone = threads < 2 || items.len() <= len;
    let mut pieces = items.chunks_mut(len).enumerate();
    if is_alone {
        return pieces.try_for_each(|piece| run(piece, meter));
    }
    meter.reserve(24 * pieces.len())?;
    let tasks = pieces.rev().collect();
    drain::<_, ()>(tasks, threads, meter, |piece, _, _, meter| {
        run(piece, meter)
    })?;
    Ok(())
}
