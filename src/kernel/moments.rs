//! The Taylor coefficients of Σ a_i x^(i − μ) about a point, over a run of terms whose sizes may be
//! far outside a double's range (proofs: "Pieces").

use super::Kernel;
use super::bernstein::ORDER;
use super::lanes::{Floats, MAX_WIDTH, Words};

/// With x = c(1 + ρτ), term i has weight w_i = a_i c^i / 2^scale and power d_i = `first_power` + i.
pub struct Moments<'a> {
    /// a_i = mantissas[i] × 2^exponents[i]. The length is a multiple of `MAX_WIDTH`.
    pub mantissas: &'a [f64],
    pub exponents: &'a [f64],
    /// The uncertainty of each mantissa, or nothing if they are exact.
    pub radii: &'a [f64],
    /// c as a positive double times a power of two.
    pub centre: (f64, i64),
    pub rho: f64,
    pub first_power: f64,
    /// An integer, large enough that no weight is much above 1.
    pub scale: f64,
}

/// g_i is the largest value of (1 + ρτ)^(d_i) over |τ| ≤ 1.
pub struct Sums {
    /// Σ w_i d_i (d_i − 1) … (d_i − k + 1), for each k: over the even i, and over the odd.
    pub falling: [[f64; 2]; ORDER],
    /// Σ |w_i d_i (d_i − 1) … (d_i − ORDER + 1)| g_i.
    pub next: f64,
    /// Σ |w_i| g_i.
    pub size: f64,
    /// The same over the radii.
    pub noise: f64,
}

/// The running power of c is brought back near 1 after this many vectors.
pub(super) const STRETCH: usize = 256;
/// Smaller weights are raised to this power of two, which keeps clear of subnormals.
pub(super) const FLOOR: f64 = -700.0;

impl Kernel for Moments<'_> {
    type Output = Sums;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Sums {
        let index = F::load(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        let (centre, more) = normalise(self.centre.0);
        let centre_exponent = self.centre.1 as f64 + more;
        let (mut power, step) = geometric::<F>(1.0, centre);
        let (step, step_exponent) = normalise(step);
        let step_exponent = F::splat(step_exponent + F::WIDTH as f64 * centre_exponent);
        let mut exponent = index.mul_add(F::splat(centre_exponent), F::splat(-self.scale));
        let (high, low) = (1.0 + self.rho, 1.0 - self.rho);
        let (mut right, right_step) = geometric::<F>(pow(high, self.first_power), high);
        let (mut left, left_step) = geometric::<F>(pow(low, self.first_power), low);
        let mut d = index.add(F::splat(self.first_power));

        let zero = F::splat(0.0);
        let (mut falling, mut next, mut size, mut noise) = ([zero; ORDER], zero, zero, zero);
        for block in 0..self.mantissas.len() / F::WIDTH {
            let i = block * F::WIDTH;
            if block % STRETCH == STRETCH - 1 {
                let mut lanes = [0.0; MAX_WIDTH];
                power.store(&mut lanes);
                let excess = normalise(lanes[0]).1;
                power = power.mul(F::splat(-excess).exp2());
                exponent = exponent.add(F::splat(excess));
            }
            let twos = F::load(&self.exponents[i..])
                .add(exponent)
                .max(F::splat(FLOOR));
            let factor = power.mul(twos.exp2());
            let growth = right.max(left);
            let mut term = F::load(&self.mantissas[i..]).mul(factor);
            size = term.abs().mul_add(growth, size);
            if !self.radii.is_empty() {
                noise = F::load(&self.radii[i..]).mul(factor).mul_add(growth, noise);
            }
            // Two at a time, which halves the chain of dependent products.
            for k in (0..ORDER).step_by(2) {
                let (even, odd) = (d.sub(F::splat(k as f64)), d.sub(F::splat(k as f64 + 1.0)));
                falling[k] = falling[k].add(term);
                falling[k + 1] = term.mul_add(even, falling[k + 1]);
                term = term.mul(even.mul(odd));
            }
            next = term.abs().mul_add(growth, next);

            power = power.mul(F::splat(step));
            exponent = exponent.add(step_exponent);
            right = right.mul(F::splat(right_step));
            left = left.mul(F::splat(left_step));
            d = d.add(F::splat(F::WIDTH as f64));
        }
        let mut sums = [[0.0; 2]; ORDER];
        for k in 0..ORDER {
            sums[k] = falling[k].sums();
        }
        Sums {
            falling: sums,
            next: next.sum(),
            size: size.sum(),
            noise: noise.sum(),
        }
    }
}

/// A positive double as a mantissa in [1, 2) and an exponent.
#[inline(always)]
pub(super) fn normalise(x: f64) -> (f64, f64) {
    let exponent = (x.to_bits() >> 52) as i64 - 1023;
    (
        f64::from_bits((x.to_bits() as i64 - (exponent << 52)) as u64),
        exponent as f64,
    )
}

/// first × ratio^lane, and ratio^WIDTH.
#[inline(always)]
fn geometric<F: Floats>(first: f64, ratio: f64) -> (F, f64) {
    let mut lanes = [1.0; MAX_WIDTH];
    let (mut filled, mut step) = (1, ratio);
    while filled < F::WIDTH {
        for i in 0..filled {
            lanes[filled + i] = lanes[i] * step;
        }
        (filled, step) = (2 * filled, step * step);
    }
    (F::load(&lanes).mul(F::splat(first)), step)
}

/// base^exponent for an integer exponent, within 2 |exponent| roundings.
#[inline(always)]
fn pow(base: f64, exponent: f64) -> f64 {
    let (mut square, mut product) = (base, 1.0);
    let mut rest = exponent.abs() as u32;
    while rest > 0 {
        product *= if rest & 1 == 1 { square } else { 1.0 };
        (square, rest) = (square * square, rest >> 1);
    }
    if exponent < 0.0 {
        1.0 / product
    } else {
        product
    }
}
