//! The Taylor shift.

use super::{limbs, max_bits};
use crate::control::Meter;
use crate::error::Result;
use rug::Integer;

/// p(x) ← p(x + 1). Any entry may be zero, the last too.
pub fn shift_by_one(p: &mut [Integer], meter: &Meter) -> Result<()> {
    meter.reserve(p.len() * ((max_bits(p) + p.len()) / 8))?;
    for start in 0..p.len() {
        for i in (start + 1..p.len()).rev() {
            let (low, high) = p.split_at_mut(i);
            meter.tick(limbs(&high[0]) + 8)?;
            low[i - 1] += &high[0];
        }
    }
    Ok(())
}
