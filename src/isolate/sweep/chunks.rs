//! The moments of a long window in chunks, so that its rounding error does not grow with its
//! length (proofs: "Pieces").

use crate::kernel::Isa;
use crate::kernel::moments::{Moments, Sums};

/// The terms in a chunk: enough to hide the kernel's fixed cost. It is a power of two.
pub const CHUNK: usize = 1024;

/// mantissa × 2^(exponent − 63), with the mantissa's top bit set.
#[derive(Clone, Copy)]
struct Power(u64, i64);

impl Power {
    /// Too low by less than a relative 2^-63.
    fn times(self, other: Power) -> Power {
        let product = u128::from(self.0) * u128::from(other.0);
        let carry = (product >> 127) as i64;
        Power((product >> (63 + carry)) as u64, self.1 + other.1 + carry)
    }
}

/// As the kernel, for a centre whose mantissa is an integer.
pub fn sums(whole: Moments, isa: Isa) -> Sums {
    let odd = whole.centre.0 as u64;
    let centre = Power(
        odd << odd.leading_zeros(),
        whole.centre.1 + i64::from(odd.ilog2()),
    );
    let step = (0..CHUNK.ilog2()).fold(centre, |power, _| power.times(power));
    let mut power = Power(1 << 63, 0);
    let mut total = Sums {
        falling: Default::default(),
        next: 0.0,
        size: 0.0,
        noise: 0.0,
    };
    for start in (0..whole.mantissas.len()).step_by(CHUNK) {
        let run = start..whole.mantissas.len().min(start + CHUNK);
        let sums = isa.run(Moments {
            mantissas: &whole.mantissas[run.clone()],
            exponents: &whole.exponents[run.clone()],
            radii: whole.radii.get(run).unwrap_or_default(),
            first_power: whole.first_power + start as f64,
            scale: whole.scale - power.1 as f64,
            ..whole
        });
        let factor = power.0 as f64 / (1u64 << 63) as f64;
        for (total, sum) in total
            .falling
            .iter_mut()
            .flatten()
            .zip(sums.falling.as_flattened())
        {
            *total += sum * factor;
        }
        total.next += sums.next * factor;
        total.size += sums.size * factor;
        total.noise += sums.noise * factor;
        power = power.times(step);
    }
    total
}
