//! Horner's rule in fixed point at a short point in each lane. A digit is a whole number in a
//! double, so short that every product and sum is exact (proofs: "Long values").

use crate::complex::exact::Gaussian;
use crate::complex::lanes::{Lanes, spill};
use crate::complex::number::{Complex, Point, Size, Wide, two_to};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::Kernel;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Words};

use std::cmp::Ordering;

const DIGIT: i64 = 25;
/// A point is short if it has no more bits than this below the leading one of its larger part.
pub const SHORT: i64 = 2 * DIGIT - 2;

/// A short point, at which a value is wanted.
#[derive(Clone, Copy)]
pub struct Task {
    /// The point is (whole + fraction·2^-25) × 2^(octave − 25), and below 2^octave.
    whole: Complex,
    fraction: Complex,
    octave: i64,
    size: Size,
    error: Size,
    /// Within `error` and a relative 2^-50.
    pub value: Wide,
}

impl Task {
    /// `None` if the point is not short.
    pub fn new(z: &Point, error: Size) -> Option<Task> {
        if z.near().is_zero() || z.near().exponent - z.exponent() > SHORT {
            return None;
        }
        let size = z.size().times(1.0 + two_to(-40));
        let octave = size.exponent() + 1;
        let scaled = z.near().over(octave - DIGIT);
        let whole = Complex::new(scaled.re.round(), scaled.im.round());
        Some(Task {
            whole,
            fraction: (scaled - whole).times(two_to(DIGIT)),
            octave,
            size,
            error,
            value: Wide::ZERO,
        })
    }

    pub fn order(&self, other: &Task) -> Ordering {
        self.size
            .partial_cmp(&other.size)
            .unwrap_or(Ordering::Equal)
    }
}

/// The values at tasks, of which those of about one size should come together.
pub struct Values<'a, T>(pub &'a Gaussian<'a>, pub &'a mut [(Task, T)], pub &'a Meter);

impl<T> Kernel for Values<'_, T> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) -> Result<()> {
        let Values(p, tasks, meter) = self;
        let mut digits = Vec::new();
        for octave in tasks.chunk_by_mut(|a, b| a.0.octave == b.0.octave) {
            for tasks in octave.chunks_mut(F::WIDTH) {
                let unit = horner::<F, T>(p, tasks, &mut digits, meter)?;
                read(&digits, unit, tasks);
            }
        }
        Ok(())
    }
}

/// Leaves the values in `digits`, and returns the exponent of the first of those.
#[inline(always)]
fn horner<F: Floats, T>(
    p: &Gaussian,
    tasks: &[(Task, T)],
    digits: &mut Vec<Lanes<F>>,
    meter: &Meter,
) -> Result<i64> {
    let whole = Lanes::<F>::gather(tasks, |task| task.0.whole);
    let fraction = Lanes::<F>::gather(tasks, |task| task.0.fraction);
    let each = || tasks.iter().map(|task| task.0);
    let (octave, guard) = (tasks[0].0.octave, i64::from(p.terms().ilog2()) + 1);
    let unit = each().map(|task| task.error.exponent()).min().unwrap_or(0) - guard - DIGIT - 3;
    // The polynomial in z/2^octave, whose modulus is at most 2^-fall.
    let largest = each().map(|task| task.size).fold(Size::ZERO, Size::max);
    let fall = (-largest.shifted(-octave).log2() - 1e-9).max(0.0);
    let bias = F::splat(3.0 * two_to(51 + DIGIT));
    let mut height = f64::MIN;
    let mut end = 0;
    digits.clear();
    for k in (0..p.terms()).rev() {
        // Each term of the sum so far is below 2^height units.
        let offset = k as i64 * octave - unit;
        height -= fall;
        if !p.is_zero(k) {
            height = height.max((p.bits(k) + offset + 1) as f64);
        }
        if end == 0 && height < k as f64 * fall {
            continue;
        }
        // The digits that can reach the result, up to those that the sum or its error can fill.
        let first = (k as f64 * fall) as usize / DIGIT as usize;
        let top = (height + (guard + 3) as f64) as usize / DIGIT as usize;
        let last = std::mem::replace(&mut end, top.max(first + 2) + 1).max(end);
        if digits.len() < last + 2 {
            meter.reserve(2 * (last + 2) * size_of::<Lanes<F>>())?;
            digits.resize(last + 2, Lanes::zero());
        }
        meter.tick(8 * (last - first))?;
        let [re, im] = p
            .coefficient(k)
            .map(|part| (part.as_limbs(), part.cmp0() as i64));
        let mut position = first as i64 * DIGIT - offset;
        let mut carry = Lanes::<F>::zero();
        let digits = &mut digits[first..last + 2];
        for i in 0..digits.len() - 2 {
            let added = Lanes::splat(Complex::new(digit(re, position), digit(im, position)));
            let sum = digits[i + 1].mul_add(whole, digits[i + 2].mul_add(fraction, added));
            let sum = carry.scale_add(F::splat(two_to(-DIGIT)), sum);
            carry = Lanes::new(sum.re.add(bias).sub(bias), sum.im.add(bias).sub(bias));
            digits[i] = sum.sub(carry);
            position += DIGIT;
        }
    }
    Ok(unit)
}

/// The 25 bits of a number from this place up, with its sign.
#[inline(always)]
fn digit((limbs, sign): (&[u64], i64), position: i64) -> f64 {
    if position <= -DIGIT || position >= 64 * limbs.len() as i64 {
        return 0.0;
    }
    let limb = |index: i64| u128::from(limbs.get(index as usize).copied().unwrap_or(0));
    let pair = limb((position >> 6) + 1) << 64 | limb(position >> 6);
    let size = (pair >> (position & 63)) as i64 & ((1 << DIGIT) - 1);
    (size * sign) as f64
}

/// Each value from its four leading digits.
#[inline(always)]
fn read<F: Floats, T>(digits: &[Lanes<F>], unit: i64, tasks: &mut [(Task, T)]) {
    let mut left = [4; MAX_WIDTH];
    for (i, digit) in digits.iter().enumerate().rev() {
        let (re, im) = (spill(digit.re), spill(digit.im));
        for (lane, (task, _)) in tasks.iter_mut().enumerate() {
            let digit = Complex::new(re[lane], im[lane]);
            if left[lane] > 0 && (left[lane] < 4 || digit != Complex::ZERO) {
                task.value = task.value + Wide::new(digit, unit + i as i64 * DIGIT);
                left[lane] -= 1;
            }
        }
    }
}
