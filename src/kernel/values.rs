//! The value and the slope of a run of terms, whose sizes may be far outside a double's range, in
//! doubles or in pairs of doubles (proofs: "Polishing").

use super::Kernel;
use super::lanes::{Floats, MAX_WIDTH, Words};
use super::moments::{FLOOR, STRETCH, normalise};

/// Term i has the weight w_i = a_i x^i / 2^scale and the power d_i = `first_power` + i.
pub struct Values<'a, const PRECISE: bool> {
    /// a_i = (mantissas[i] + tails[i]) × 2^exponents[i]. The length is a multiple of `MAX_WIDTH`.
    pub mantissas: &'a [f64],
    pub tails: &'a [f64],
    pub exponents: &'a [f64],
    /// The uncertainty of each mantissa, or nothing if they are exact.
    pub radii: &'a [f64],
    /// x as a pair of doubles, whose sum is in [1/8, 16], times a power of two.
    pub point: ([f64; 2], i64),
    pub first_power: f64,
    /// An integer, large enough that no weight is much above 1.
    pub scale: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Sums {
    /// Σ w_i and Σ d_i w_i.
    pub value: f64,
    pub slope: f64,
    /// Σ |w_i|.
    pub size: f64,
    /// Σ d_i |w_i|, unless `PRECISE`.
    pub size_slope: f64,
    /// If `PRECISE`, a bound on the error in `value` before its last rounding, noise included.
    pub error: f64,
}

/// high + low, with |low| at most about 2^-52 |high|. Unless `PRECISE`, `low` is idle.
#[derive(Clone, Copy)]
struct Pair<F, const PRECISE: bool> {
    high: F,
    low: F,
}

impl<F: Floats, const PRECISE: bool> Pair<F, PRECISE> {
    #[inline(always)]
    fn splat([high, low]: [f64; 2]) -> Self {
        Pair {
            high: F::splat(high),
            low: F::splat(low),
        }
    }

    /// Its `low` may be four times too large.
    #[inline(always)]
    fn loose_product(self, other: Self) -> Self {
        let high = self.high.mul(other.high);
        if !PRECISE {
            return Pair { high, ..self };
        }
        let low = self.high.product_error(other.high, high);
        Pair {
            high,
            low: self
                .low
                .mul_add(other.high, self.high.mul_add(other.low, low)),
        }
    }

    #[inline(always)]
    fn product(self, other: Self) -> Self {
        let loose = self.loose_product(other);
        if !PRECISE {
            return loose;
        }
        let high = loose.high.add(loose.low);
        Pair {
            high,
            low: loose.low.sub(high.sub(loose.high)),
        }
    }

    /// By powers of two.
    #[inline(always)]
    fn scaled(self, factor: F) -> Self {
        Pair {
            high: self.high.mul(factor),
            low: self.low.mul(factor),
        }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let (high, lost) = self.high.two_sum(other.high);
        Pair {
            high,
            low: self.low.add(lost.add(other.low)),
        }
    }

    #[inline(always)]
    fn total(self) -> f64 {
        if !PRECISE {
            return self.high.sum();
        }
        let mut lanes = [0.0; MAX_WIDTH];
        self.high.store(&mut lanes);
        let (mut high, mut low) = (F::splat(lanes[0]), F::splat(self.low.sum()));
        for &lane in &lanes[1..F::WIDTH] {
            let (sum, lost) = high.two_sum(F::splat(lane));
            (high, low) = (sum, low.add(lost));
        }
        first_lane(high.add(low))
    }
}

impl<const PRECISE: bool> Kernel for Values<'_, PRECISE> {
    type Output = Sums;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Sums {
        const HAS_BIT: [[f64; MAX_WIDTH]; 3] = [
            [0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0],
            [0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0],
            [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0],
        ];
        let (zero, twos) = (F::splat(0.0), self.point.1 as f64);
        let index = F::load(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        let mut power = Pair::<F, PRECISE>::splat([1.0, 0.0]);
        let mut step = Pair::splat(self.point.0);
        for has_bit in &HAS_BIT[..F::WIDTH.ilog2() as usize] {
            let (lanes, raised) = (zero.below(F::load(has_bit)), power.product(step));
            power.high = F::select(lanes, raised.high, power.high);
            power.low = F::select(lanes, raised.low, power.low);
            step = step.product(step);
        }
        let excess = normalise(first_lane(step.high)).1;
        step = step.scaled(F::splat(-excess).exp2());
        let step_exponent = F::splat(excess + F::WIDTH as f64 * twos);
        let mut exponent = index.mul_add(F::splat(twos), F::splat(-self.scale));
        let mut d = index.add(F::splat(self.first_power));

        let [mut value, mut slope] = [Pair::<F, PRECISE>::splat([0.0; 2]); 2];
        let (mut size, mut size_slope, mut noise) = (zero, zero, zero);
        let blocks = self.mantissas.len() / F::WIDTH;
        for block in 0..blocks {
            let i = block * F::WIDTH;
            if block % STRETCH == STRETCH - 1 {
                let excess = F::splat(normalise(first_lane(power.high)).1);
                (power, exponent) = (power.scaled(excess.neg().exp2()), exponent.add(excess));
            }
            let twos = F::load(&self.exponents[i..]).add(exponent);
            let factor = power.scaled(twos.max(F::splat(FLOOR)).exp2());
            let high = F::load(&self.mantissas[i..]);
            let low = if PRECISE {
                F::load(&self.tails[i..])
            } else {
                zero
            };
            let term = Pair { high, low }.loose_product(factor);
            size = size.add(term.high.abs());
            if PRECISE {
                value = value.plus(term);
                let high = term.high.mul(d);
                let low = term.low.mul_add(d, term.high.product_error(d, high));
                slope = slope.plus(Pair { high, low });
                if !self.radii.is_empty() {
                    noise = F::load(&self.radii[i..]).mul_add(factor.high, noise);
                }
            } else {
                value.high = value.high.add(term.high);
                slope.high = term.high.mul_add(d, slope.high);
                size_slope = term.high.abs().mul_add(d, size_slope);
            }
            power = power.product(step);
            exponent = exponent.add(step_exponent);
            d = d.add(F::splat(F::WIDTH as f64));
        }
        let (size, noise) = (size.sum(), noise.sum());
        let roundings = (8 * self.mantissas.len() + (blocks + 16) * (blocks + 16)) as f64;
        Sums {
            value: value.total(),
            slope: slope.total(),
            size,
            size_slope: size_slope.sum(),
            error: roundings * (f64::EPSILON * f64::EPSILON / 4.0) * (size + noise) + noise,
        }
    }
}

#[inline(always)]
fn first_lane<F: Floats>(vector: F) -> f64 {
    let mut lanes = [0.0; MAX_WIDTH];
    vector.store(&mut lanes);
    lanes[0]
}
