//! Questions about one isolated root.

mod continued_fraction;
mod euclid;
mod rational;
mod round;

pub use continued_fraction::{Expansion, continued_fraction, convergent};
pub use rational::make_exact;
pub use round::{to_decimal, to_f64};

/// Narrows the entry to a relative width of 2^-bits, by bisection.
pub fn refine(
    poly: &[rug::Integer],
    root: &mut crate::isolate::Root,
    bits: u64,
    meter: &crate::control::Meter,
) -> crate::error::Result<()> {
    use rug::Rational;
    let at_lo = crate::poly::sign_at(poly, &root.lo, meter)?;
    while Rational::from(&root.hi - &root.lo) << bits as usize
        > root.lo.clone().abs().min(root.hi.clone().abs())
    {
        let middle = Rational::from(&root.lo + &root.hi) >> 1u32;
        match crate::poly::sign_at(poly, &middle, meter)? {
            std::cmp::Ordering::Equal => (root.lo, root.hi) = (middle.clone(), middle),
            sign if sign == at_lo => root.lo = middle,
            _ => root.hi = middle,
        }
    }
    Ok(())
}
