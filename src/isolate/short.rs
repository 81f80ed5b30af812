//! A short polynomial's entries, from its roots as doubles.

use super::query::{Algorithm, Pick, Query};
use crate::approx::small_fraction;
use crate::entry::Root;
use crate::kernel::Isa;
use crate::small::Solution;
use rug::{Integer, Rational};

/// Past this many coefficients a survey is quicker, as it need not find the roots' digits.
const LONGEST: usize = 9;
/// The significant bits of an end, unless a neighbour is nearer than they can tell.
const END_BITS: u32 = 4;

/// The entries of the roots of p, with p(0) ≠ 0, and if it has repeated factors a divisor in which
/// those roots are simple. `None` leaves the work to the general isolator.
pub fn entries(p: &[Integer], query: &Query) -> Option<(Vec<Root>, Option<Vec<Integer>>)> {
    let range = &query.range;
    let plain = query.algorithm == Algorithm::Auto && query.pick == Pick::All && !query.tight;
    if !plain || p.len() > LONGEST || range.lo.is_some() || range.hi.is_some() {
        return None;
    }
    let solution = Solution::of(p, Isa::current())?;
    let all = solution.roots();
    let mut roots = Vec::with_capacity(all.len());
    let mut at = if range.positive {
        all.partition_point(|&x| x < 0.0)
    } else {
        0
    };
    while let Some(&x) = all.get(at) {
        let multiplicity = all[at..].iter().take_while(|&&y| y == x).count();
        // Doubles of one sign are in the order of their bits.
        let others = [at.wrapping_sub(1), at + multiplicity].map(|i| all.get(i).unwrap_or(&0.0));
        let distances = others.map(|y| y.to_bits().abs_diff(x.to_bits()));
        // An end is at most a step away, and so less than half way to the next root.
        let step = (distances[0].min(distances[1]) / 4)
            .checked_ilog2()?
            .min(53 - END_BITS);
        let size = x.abs().to_bits();
        let [near, far] = [(size - 1) >> step, (size >> step) + 1].map(|end| exactly(end << step));
        let mut root = Root {
            lo: near,
            hi: far,
            multiplicity,
        };
        if x < 0.0 {
            root.negate();
        }
        roots.push(root);
        at += multiplicity;
    }
    let divisor = solution
        .divisor()
        .map(|words| words.iter().map(|&c| c.into()).collect());
    Some((roots, divisor))
}

/// The positive normal double with these bits.
fn exactly(bits: u64) -> Rational {
    let mantissa = bits & ((1 << 52) - 1) | 1 << 52;
    let twos = mantissa.trailing_zeros();
    small_fraction((
        mantissa >> twos,
        1,
        (bits >> 52) as i64 - 1075 + i64::from(twos),
    ))
}
