//! Base-2 logarithms in fixed point. The errors stated here are proved in docs/proofs.md,
//! "Fixed-point logarithms".

use rug::Integer;

/// A base-2 logarithm, in units of 2^-40. That of a GMP integer is below 2^77 units.
pub type Log = i128;

pub const FRACTION_BITS: u32 = 40;

/// The logarithm of 2.
pub const ONE: Log = 1 << FRACTION_BITS;

/// ln 2 and 1/ln 2 − 1, times 2^64.
const LN_2: u64 = 0xb172_17f7_d1cf_79ab;
const LOG2_E_FRACTION: u64 = 0x7154_7652_b82f_e177;

/// For c = 1 + i/256: 2^63/c rounded up, and 2^63 log2 c.
static KNOTS: [(u64, u64); 256] = {
    let mut knots = [(0, 0); 256];
    let mut i = 0;
    while i < 256 {
        // Squaring a number doubles its logarithm, which moves the next bit into the integer part.
        let (mut power, mut log, mut bit) = ((256 + i as u128) << 55, 0, 63);
        while bit > 0 {
            bit -= 1;
            power = (power * power) >> 63;
            let carry = power >> 64;
            power >>= carry;
            log |= (carry as u64) << bit;
        }
        knots[i] = ((1u128 << 71).div_ceil(256 + i as u128) as u64, log);
        i += 1;
    }
    knots
};

/// 2^63/k! for k = 0..=13.
const INVERSE_FACTORIALS: [u64; 14] = {
    let mut table = [1 << 63; 14];
    let mut k = 1;
    while k < 14 {
        table[k] = table[k - 1] / k as u64;
        k += 1;
    }
    table
};

#[inline]
fn mul_high(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// log2(m/2^63) for m ≥ 2^63, within 0.8 units.
#[inline]
fn log2_mantissa(m: u64) -> Log {
    let (inverse, knot) = KNOTS[usize::from((m >> 55) as u8)];
    // m/2^63 = c(1 + z) with 0 ≤ z ≤ 2^-8; the cast drops the 1.
    let z = ((u128::from(m) * u128::from(inverse)) >> 62) as u64;
    let square = mul_high(z, z);
    let ln = z - square / 2 + mul_high(square, mul_high(z, u64::MAX / 3) - square / 4);
    let log = knot + (ln + mul_high(ln, LOG2_E_FRACTION)) / 2;
    Log::from((log + (1 << (62 - FRACTION_BITS))) >> (63 - FRACTION_BITS))
}

/// log2 of a nonzero word, within one unit.
pub fn log2_word(word: u64) -> Log {
    Log::from(word.ilog2()) * ONE + log2_mantissa(word << word.leading_zeros())
}

/// log2 |a| for a ≠ 0, within one unit. Doubling `a` adds exactly [`ONE`].
#[inline]
pub fn log2(a: &Integer) -> Log {
    let limbs: &[u64] = a.as_limbs();
    let top = limbs[limbs.len() - 1];
    let next = limbs.len().checked_sub(2).map_or(0, |i| limbs[i]);
    let window = (u128::from(top) << 64 | u128::from(next)) << (top.leading_zeros() % 64);
    let exponent = 64 * (limbs.len() as u64 - 1) + u64::from(top.ilog2());
    Log::from(exponent) * ONE + log2_mantissa((window >> 64) as u64)
}

/// 2^(63 + the fractional part of `log`), too low by less than a relative 2^-43.
pub fn exp2_mantissa(log: Log) -> u64 {
    let y = mul_high((log as u64) << (64 - FRACTION_BITS), LN_2);
    let horner = |sum, &coefficient| coefficient + mul_high(sum, y);
    INVERSE_FACTORIALS.iter().rev().fold(0, horner)
}

/// log2(2^a + 2^b), within one unit.
pub fn log_sum(a: Log, b: Log) -> Log {
    let (larger, ratio) = (a.max(b), -(a - b).abs());
    let halvings = -(ratio >> FRACTION_BITS);
    if halvings >= 62 {
        return larger;
    }
    larger + log2_word((1 << 62) + (exp2_mantissa(ratio) >> (halvings + 1))) - 62 * ONE
}
